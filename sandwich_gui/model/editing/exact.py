"""Points as people type them: "100, 200", "@0, 500", "3000 x 400", "500 < 30", or just "500"."""

import cmath
import math
import re

from sandwich_gui.errors import InputError
from sandwich_gui.model.fields import LARGEST_COORDINATE, Point
from sandwich_gui.model.transform import point_of
from sandwich_gui.units.table import System, deg, mm
from sandwich_gui.units.typed import is_one_value, parse_quantity
from sandwich_gui.units.wording import Wording

# A space parts two numbers unless it is inside a sum, as in "300 - 20", or comes before a unit.
_SPACE_BETWEEN = re.compile(r"""(?<=[\w)"'])\s+(?=[-−]?[\d.(])""")
_ROUGHLY = math.tan(math.radians(20))
_BY = re.compile("[xX]")
_LENGTH_OR_POINT = re.compile(r"""([-−]?\d+),(\d+\s*(?:[a-wyz]+|["']))""", re.IGNORECASE)
_VALUE_OR_POINT = re.compile(r"([-−]?\d+),(\d+\s*(?:°|deg)?)")


def is_single(text: str) -> bool:
    """Whether the text is one value, such as a length, and not a point."""
    return not any(mark in text for mark in "@<") and len(_halves(text)) == 1


def refuse_decimal_comma(text: str, value: str) -> None:
    """Where a prompt takes a `value`, such as "an angle", or a point, "22,5" could be either."""
    if found := _VALUE_OR_POINT.fullmatch(text.strip()):
        raise _value_or_point(found, value)


def _value_or_point(found: re.Match[str], value: str, offset: str = "") -> InputError:
    return InputError(f'Type "{found[1]}.{found[2]}" for {value}, or "{offset}{found[1]}, {found[2]}" for a point.')


def parse_point(text: str, last: Point | None, pointer: Point | None, system: System = "si") -> Point:
    """Offsets are from `last`, or else from the origin. A lone length goes from `last` towards `pointer`."""
    body, origin = text.strip().removeprefix("@"), complex(*(last or (0, 0)))
    if found := _LENGTH_OR_POINT.fullmatch(body):
        raise _value_or_point(found, "a length", "@" if "@" in text else "")
    if "<" in body:
        length, _, angle = body.partition("<")
        point = origin + cmath.rect(parse_quantity(length, mm, system), math.radians(parse_quantity(angle, deg)))
    elif len(halves := _halves(body)) == 2:
        is_offset = text.lstrip().startswith("@") or _BY.search(body)
        point = complex(*(parse_quantity(half, mm, system) for half in halves)) + (origin if is_offset else 0)
    elif len(halves) > 2:
        raise InputError('Give two values. With decimal commas, part them with a semicolon: "12,5; 40".')
    else:
        distance = parse_quantity(body, mm, system)
        if last is None:
            raise InputError('Give both coordinates, such as "0, 500".')
        if pointer is None or pointer == last:
            raise InputError('Point the way with the mouse, or give an angle too: "500 < 90".')
        point = origin + cmath.rect(distance, cmath.phase(complex(*pointer) - origin))
    if max(abs(point.real), abs(point.imag)) > LARGEST_COORDINATE:
        raise InputError(Wording(system)("The point must lie within 100 km of the origin."))
    return point_of(point)


def squared(origin: Point, pointer: Point) -> Point:
    """A pointer that is roughly along an axis from the origin is put on that axis."""
    dy, dz = abs(pointer[0] - origin[0]), abs(pointer[1] - origin[1])
    if min(dy, dz) > _ROUGHLY * max(dy, dz):
        return pointer
    return (pointer[0], origin[1]) if dy > dz else (origin[0], pointer[1])


def _halves(text: str) -> list[str]:
    if ";" in text:
        return text.split(";")
    if _BY.search(text):
        return _BY.split(text)
    for mark in (", ", ","):
        if mark in text:
            return text.split(mark)
    return [text] if is_one_value(text) else _SPACE_BETWEEN.split(text.strip())
