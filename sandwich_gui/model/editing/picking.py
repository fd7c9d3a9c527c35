"""Which parts are under the pointer, or inside a box."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
import shapely

from sandwich_gui.errors import InputError
from sandwich_gui.model.editing.outlines import Shape, circle_of
from sandwich_gui.model.fields import Point, Ring
from sandwich_gui.model.parts import BarLine, BarRing, Bars, Box, ConcreteShape, IProfile, Part, Tube
from sandwich_gui.model.shapes import bar_centres, shape_of
from sandwich_gui.model.transform import point_of

Bounds = tuple[float, float, float, float]
"""The least y and z, then the greatest."""


def drawn_bars(part: Bars) -> Ring:
    """The centres of the bars; none for a group that can't be laid out."""
    try:
        return bar_centres(part)
    except InputError:
        return ()


@lru_cache(maxsize=8192)
def _footprint(part: Part) -> shapely.Geometry:
    """Valid even for a part that is not, so that it can be picked and mended. Bars are their centres."""
    if not isinstance(part, Bars):
        return shapely.make_valid(shape_of(part))
    if not drawn_bars(part) and isinstance(part, BarRing | BarLine):
        return shapely.LineString(
            (*part.outline, part.outline[0]) if isinstance(part, BarRing) else (part.start, part.end)
        )
    return shapely.multipoints(np.array(drawn_bars(part)).reshape(-1, 2))


def _radius(part: Part) -> float:
    return part.d / 2 if isinstance(part, Bars) else 0.0


@lru_cache(maxsize=8192)
def _bounds(part: Part) -> Bounds:
    """A circle has its true size, not that of its polygon."""
    if isinstance(part, Tube):
        (y0, z0), (y1, z1), r = part.at, part.at, part.d / 2
    elif isinstance(part, Shape) and (found := circle_of(part.outline)):
        (y0, z0), (y1, z1), r = found[0], found[0], found[1] / 2
    elif isinstance(part, Bars) and (centres := drawn_bars(part)):
        ys, zs = zip(*centres, strict=True)
        y0, z0, y1, z1, r = min(ys), min(zs), max(ys), max(zs), part.d / 2
    else:
        (y0, z0, y1, z1), r = _footprint(part).bounds, _radius(part)
    return y0 - r, z0 - r, y1 + r, z1 + r


def bounds_of(parts: Iterable[Part]) -> Bounds:
    """Of one part or more."""
    y0, z0, y1, z1 = zip(*map(_bounds, parts), strict=True)
    return min(y0), min(z0), max(y1), max(z1)


def centre_of(parts: Iterable[Part]) -> Point:
    y0, z0, y1, z1 = bounds_of(parts)
    return point_of(complex(y0 + y1, z0 + z1) / 2)


@lru_cache(maxsize=4)
def _footprints(parts: tuple[Part, ...]) -> tuple[np.ndarray, np.ndarray]:
    return np.array([_footprint(part) for part in parts], object), np.array([_radius(part) for part in parts])


def part_at(parts: tuple[Part, ...], point: Point, reach: float) -> int | None:
    """The nearest steel or bar within reach; else the smallest concrete or profile that the point is inside."""
    if not parts:
        return None
    (shapes, radii), spot = _footprints(parts), shapely.Point(point)
    gaps = shapely.distance(shapes, spot) - radii
    near = np.flatnonzero(gaps <= reach).tolist()
    if steel := [i for i in near if not isinstance(parts[i], ConcreteShape)]:
        return int(min(steel, key=lambda i: (max(gaps[i], 0), shapes[i].area, -i)))
    around = {i: (gaps[i] > 0, shapes[i].area) for i in near}
    for i, part in enumerate(parts):
        if isinstance(part, IProfile | Tube | Box) and (hull := shapes[i].convex_hull).covers(spot):
            around[i] = (False, hull.area)
    return min(around, key=lambda i: (around[i], -i), default=None)


def parts_in_box(parts: tuple[Part, ...], first: Point, second: Point) -> tuple[int, ...]:
    """Left to right takes what is wholly inside. Right to left also takes whatever has an edge in the box."""
    if not parts:
        return ()
    shapes, _ = _footprints(parts)
    box = shapely.MultiPoint([first, second]).envelope
    if first[0] <= second[0]:
        return tuple(np.flatnonzero(shapely.covers(box, shapes)).tolist())
    return tuple(np.flatnonzero(shapely.intersects(box, shapes) & ~shapely.contains_properly(shapes, box)).tolist())
