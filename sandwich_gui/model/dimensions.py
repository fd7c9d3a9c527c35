"""Dimensions and marked zones of a drawing, and where their lines go on screen and on paper."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sandwich_gui.model.editing.picking import bounds_of
from sandwich_gui.model.fields import Point, Ring
from sandwich_gui.model.layout import Layout


@dataclass(frozen=True)
class Dimension:
    """The distance between two points. Its line is drawn clear of the section, on the left going from start to end."""

    start: Point
    end: Point
    symbol: str = ""
    parameter: str = ""
    """The template's field that equals this distance, if the user can type over it."""
    override: float | None = None
    """The value that the user gave in place of the drawn one."""

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Zone:
    """An area that a method has recognised, such as a leg of a core, or a skin with its area."""

    label: str
    outline: Ring


@dataclass(frozen=True)
class DimensionLine:
    dimension: Dimension
    start: Point
    end: Point


@lru_cache(maxsize=4)
def overall_dimensions(layout: Layout) -> tuple[Dimension, ...]:
    """The width below the section, and the depth on its left."""
    if not len(layout.hull):
        return ()
    # The hull has only the polygon of a circle, which is a little smaller.
    solids = np.reshape(bounds_of(piece.part for piece in layout.pieces) if layout.pieces else (), (-1, 2))
    points = np.vstack([layout.hull, solids])
    (y0, z0), (y1, z1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return Dimension((y1, z0), (y0, z0)), Dimension((y0, z0), (y0, z1))


def place_dimensions(dimensions: Iterable[Dimension], layout: Layout, pitch: float) -> list[DimensionLine]:
    """Lines in tiers `pitch` apart, the shortest innermost. A repeat that says nothing new is dropped."""
    taken: list[tuple[Point, int, float, float]] = []
    lines: list[DimensionLine] = []
    for dimension, (dy, dz), clearance in _distinct(tuple(dimensions), layout):
        side, (low, high) = (round(dy, 3), round(dz, 3)), _span(dimension, (dy, dz))
        # A short line's text is longer than the line.
        spare = max(0.0, 3.5 * pitch - dimension.length) / 2 - 1e-3
        low, high = low - spare, high + spare
        busy = {tier for other, tier, start, end in taken if other == side and start < high and low < end}
        tier = min(set(range(1, len(busy) + 2)) - busy)
        taken.append((side, tier, low, high))
        out = clearance + tier * pitch
        start, end = ((y - dz * out, z + dy * out) for y, z in (dimension.start, dimension.end))
        lines.append(DimensionLine(dimension, start, end))
    return lines


@lru_cache(maxsize=4)
def _distinct(dimensions: tuple[Dimension, ...], layout: Layout) -> list[tuple[Dimension, Point, float]]:
    """Shortest first, each with its direction and how far the section reaches to its left."""
    wanted = [dimension for dimension in dimensions if dimension.length > 1e-6 and len(layout.hull)]
    kept: list[tuple[Dimension, Point, float]] = []
    for dimension in sorted(wanted, key=lambda each: (round(each.length, 3), not each.parameter, not each.symbol)):
        (y0, z0), (y1, z1) = dimension.start, dimension.end
        dy, dz = along = (y1 - y0) / dimension.length, (z1 - z0) / dimension.length
        is_plain = not dimension.parameter and dimension.override is None
        if not (is_plain and any(_repeats(dimension, other, along) for other, _, _ in kept)):
            kept.append((dimension, along, float(layout.hull.dot((-dz, dy)).max()) + y0 * dz - z0 * dy))
    return kept


def _span(dimension: Dimension, along: Point) -> list[float]:
    return sorted(y * along[0] + z * along[1] for y, z in (dimension.start, dimension.end))


def _repeats(dimension: Dimension, other: Dimension, along: Point) -> bool:
    return (
        abs(other.length - dimension.length) < 1e-3
        and dimension.symbol in ("", other.symbol)
        and math.dist(_span(other, along), _span(dimension, along)) < 0.01
    )
