"""Typed data with labels, units and ranges, from which forms, the file's schema and input tables all follow."""

import math
import types
import typing
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from functools import cache, lru_cache
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

import msgspec

from sandwich_gui.errors import InputError
from sandwich_gui.units.table import System, Unit, one
from sandwich_gui.units.text import Side, limit_text, number_text, with_unit
from sandwich_gui.units.wording import Wording

Point = tuple[float, float]
Ring = tuple[Point, ...]
Path = tuple[str | int, ...]
"""Where a value is inside a record, such as ("stirrups", "spacing")."""

LARGEST_COORDINATE = 1e8
LARGEST_NUMBER = 1e15
LONGEST_TEXT = 1000
MOST_VERTICES = 5000
MOST_ROWS = 1000


class Record(msgspec.Struct, frozen=True, forbid_unknown_fields=True, tag_field=None):
    """Immutable data whose fields are each `Annotated` with a `Spec`. Values are in the file's units."""

    def validate(self) -> None:
        """Raise `InputError` if fields that are each in range don't fit together."""


R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class Spec:
    """What the user is told about a field, and what it may hold."""

    label: str
    unit: Unit = one
    symbol: str = ""
    _: KW_ONLY
    help: str = ""
    above: float | None = None
    least: float | None = None
    most: float | None = None
    start: Any = None
    """What a form first offers for a field that has no default, or whose default is None."""
    material: tuple[str, ...] = ()
    """The field names a material of one of these types."""
    stock: tuple[float | str, ...] = ()
    """The sizes that sizing may choose from."""
    assumed: bool = False
    """The default was not checked against its standard, so it is shown as an assumption."""
    absent: str = "None"
    """What leaving an optional field empty means, such as "From the drawing"."""
    names: tuple[str, ...] = ()
    """What to call each choice of a `Literal`, or each record of a union."""


Kind = Literal["number", "integer", "flag", "text", "choice", "material", "point", "ring", "rings", "group", "table"]


@dataclass(frozen=True)
class Field:
    name: str
    spec: Spec
    kind: Kind
    optional: bool
    default: Any
    """`msgspec.NODEFAULT` for a required field."""
    options: tuple[Any, ...] = ()
    """The values of a choice, or the record types of a group or table."""

    def option_name(self, option: Any) -> str:
        if self.spec.names:
            return self.spec.names[self.options.index(option)]
        text = str(tag_of(option) or self.spec.label if isinstance(option, type) else option)
        return text[:1].upper() + text[1:].replace("-", " ") if text.islower() else text


_PLAIN_KINDS: dict[Any, Kind] = {
    float: "number",
    int: "integer",
    bool: "flag",
    str: "text",
    Point: "point",
    Ring: "ring",
    tuple[Ring, ...]: "rings",
}


def tag_of(record: type[Record]) -> str:
    """The record's `type` in the file, or "" if it has none."""
    return str(record.__struct_config__.tag or "")


@cache
def fields_of(record: type[Record]) -> tuple[Field, ...]:
    """The fields that carry a `Spec`."""
    hints = typing.get_type_hints(record, include_extras=True)
    return tuple(
        _field(info.name, hints[info.name], info.default)
        for info in msgspec.structs.fields(record)
        if get_origin(hints[info.name]) is Annotated
    )


def _field(name: str, hint: Any, default: Any) -> Field:
    inner, *_, spec = get_args(hint)
    union = get_args(inner) if get_origin(inner) in (types.UnionType, typing.Union) else (inner,)
    members = tuple(member for member in union if member is not types.NoneType)
    first, optional = members[0], len(members) < len(union)
    if get_origin(first) is Literal:
        return Field(name, spec, "choice", optional, default, get_args(first))
    if first in _PLAIN_KINDS:
        return Field(name, spec, "material" if spec.material else _PLAIN_KINDS[first], optional, default)
    if get_origin(first) is tuple:
        return Field(name, spec, "table", optional, default, get_args(first)[:1])
    return Field(name, spec, "group", optional, default, members)


def walk(record: Record, path: Path = ()) -> Iterator[tuple[Path, Field, Any]]:
    """Every field with its path and value; a group or table comes before its own fields."""
    for field in fields_of(type(record)):
        value, here = getattr(record, field.name), (*path, field.name)
        yield here, field, value
        if field.kind == "group" and value is not None:
            yield from walk(value, here)
        elif field.kind == "table":
            for row, item in enumerate(value or ()):
                yield from walk(item, (*here, row))


def value_at(record: Any, path: Path) -> Any:
    for step in path:
        record = record[step] if isinstance(step, int) else getattr(record, step)
    return record


def with_value(record: R, path: Path, value: Any) -> R:
    """A copy of the record with one value changed."""

    def changed(holder: Any, rest: Path) -> Any:
        if not rest:
            return value
        step, new = rest[0], changed(value_at(holder, rest[:1]), rest[1:])
        if isinstance(step, int):
            return (*holder[:step], new, *holder[step + 1 :])
        return msgspec.structs.replace(holder, **{step: new})

    return typing.cast(R, changed(record, path))


def path_text(path: Path) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def range_fault(field: Field, value: Any, system: System = "si") -> str | None:
    """Why the field can't hold this value, if it can't."""
    if value is None:
        return None
    if field.kind in ("number", "integer"):
        return _number_fault(field.spec, value, system)
    if field.kind in ("text", "material") and len(value) > LONGEST_TEXT:
        return f"is longer than {LONGEST_TEXT} characters"
    if field.kind == "table" and len(value) > MOST_ROWS:
        return f"has more than {MOST_ROWS} rows"
    if field.kind == "point":
        return _points_fault((value,), system)
    if field.kind in ("ring", "rings"):
        rings = (value,) if field.kind == "ring" else value
        if any(len(ring) < 3 for ring in rings):
            return "needs at least 3 points"
        return _points_fault([point for ring in rings for point in ring], system)
    return None


def _number_fault(spec: Spec, value: float, system: System) -> str | None:
    def broken(rule: str, limit: float, side: Side) -> str:
        shown = spec.unit.shown(system)
        if shown is spec.unit:
            texts = number_text(limit), number_text(value)
        else:
            factor = spec.unit.scale / shown.scale
            texts = limit_text(limit * factor, side), number_text(value * factor, 7)
        return "must be {} {}, not {}".format(rule, *(with_unit(text, shown.name) for text in texts))

    if not abs(value) <= LARGEST_NUMBER:
        return "must be a finite number of ordinary size"
    if spec.above is not None and value <= spec.above:
        return broken("more than", spec.above, "lower")
    if spec.least is not None and value < spec.least:
        return broken("at least", spec.least, "lower")
    if spec.most is not None and value > spec.most:
        return broken("at most", spec.most, "upper")
    return None


def _points_fault(points: typing.Sequence[Point], system: System) -> str | None:
    if len(points) > MOST_VERTICES:
        return f"has more than {MOST_VERTICES} points"
    if not all(math.isfinite(y + z) and max(abs(y), abs(z)) <= LARGEST_COORDINATE for y, z in points):
        return Wording(system)("must lie within 100 km of the origin")
    return None


def require_in_range(record: Record, system: System = "si") -> None:
    for path, field, value in walk(record):
        if fault := range_fault(field, value, system):
            raise InputError(f'"{path_text(path)}" ({field.spec.label}) {fault}.')


def validate(record: Record, system: System = "si") -> None:
    """Raise `InputError` for the first value that is out of range or doesn't fit with the others."""
    require_in_range(record, system)
    for _, field, value in walk(record):
        if value is not None and field.kind in ("group", "table"):
            for nested in [value] if field.kind == "group" else value:
                nested.validate()
    record.validate()


@lru_cache(maxsize=64)
def materials_named(record: Record) -> tuple[tuple[Path, Field, str], ...]:
    return tuple(
        (path, each, name) for path, each, name in walk(record) if each.kind == "material" and name is not None
    )
