"""Moving, turning and mirroring parts, or any other record that has points."""

import math
from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from sandwich_gui.model.fields import Point, R, fields_of
from sandwich_gui.model.parts import Box, IProfile, Plate

_DECIMALS = 9


def point_of(number: complex) -> Point:
    """The point y + iz, rounded so that sums and turns leave no noise in the file."""
    return round(number.real, _DECIMALS) + 0.0, round(number.imag, _DECIMALS) + 0.0


def moved(part: R, dy: float, dz: float) -> R:
    return _mapped(part, lambda point: point + complex(dy, dz))


def turned(part: R, angle: float, about: Point) -> R:
    """Anticlockwise, in degrees."""
    centre, turn = complex(*about), _unit(angle)
    part = _mapped(part, lambda point: centre + (point - centre) * turn)
    return replace(part, angle=_within_a_turn(part.angle + angle)) if isinstance(part, IProfile | Box) else part


def mirrored(part: R, start: Point, end: Point) -> R:
    """In the line through two points."""
    origin, angle = complex(*start), math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
    part = _mapped(part, lambda point: origin + (point - origin).conjugate() * _unit(2 * angle))
    if isinstance(part, IProfile | Box):
        return replace(part, angle=_within_a_turn(2 * angle - part.angle) % 180)
    if isinstance(part, Plate) and part.flange and part.flange.side != "both":
        return replace(part, flange=replace(part.flange, side="left" if part.flange.side == "right" else "right"))
    return part


def _unit(angle: float) -> complex:
    return complex(math.cos(math.radians(angle)), math.sin(math.radians(angle)))


def _within_a_turn(angle: float) -> float:
    return round(angle, _DECIMALS) % 360


def _mapped(part: R, mapping: Callable[[complex], complex]) -> R:
    def point(old: Point) -> Point:
        return point_of(mapping(complex(*old)))

    changes: dict[str, Any] = {}
    for field in fields_of(type(part)):
        value = getattr(part, field.name)
        if field.kind == "point":
            changes[field.name] = point(value)
        elif field.kind == "ring":
            changes[field.name] = tuple(map(point, value))
        elif field.kind == "rings":
            changes[field.name] = tuple(tuple(map(point, ring)) for ring in value)
    return replace(part, **changes)
