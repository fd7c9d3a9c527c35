"""A drawing resolved into net areas and bars. The canvas, the sheet and the methods all read this."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from msgspec import Struct
from shapely import Polygon

from sandwich_gui.errors import InputError
from sandwich_gui.model.fields import Point
from sandwich_gui.model.parts import Bars, ConcreteShape, Part, Plate, Solid, part_label
from sandwich_gui.model.shapes import Points, bar_centres, polygons_in, rings_in, shape_of

TOUCH = 0.02
"""Parts nearer than this, in mm, touch; and an overlap thinner than this is none."""
MOST_BARS = 20_000
MOST_PAIRS = 100_000
_SLIVER = 1e-6
_BATCH = 200


@dataclass(frozen=True)
class Problem:
    message: str
    parts: tuple[int, ...] = ()
    at: Point | None = None
    error: bool = True
    """An error stops the checks; a warning doesn't."""


@dataclass(frozen=True)
class Piece:
    index: int
    """Its part's place in the member."""
    part: Solid
    shape: Polygon
    """As drawn."""
    net: tuple[Polygon, ...]
    """Less the steel that lies in it. Bars are not cut out."""

    @property
    def is_concrete(self) -> bool:
        return isinstance(self.part, ConcreteShape)

    @cached_property
    def rings(self) -> list[list[Points]]:
        """The corners of each `net` polygon: its outline, then its holes."""
        return [rings_in(polygon) for polygon in self.net]


class PlacedBar(Struct, frozen=True):
    index: int
    part: Bars
    at: Point
    host: int | None
    """The index of the concrete that it lies in."""
    area: float


@dataclass(frozen=True, eq=False)
class Layout:
    parts: tuple[Part, ...]
    pieces: tuple[Piece, ...]
    bars: tuple[PlacedBar, ...]
    malformed: tuple[Problem, ...]
    """Parts that have no shape, and are left out of `pieces` and `bars`."""

    def label(self, index: int) -> str:
        return part_label(self.parts[index], index)

    @cached_property
    def gross(self) -> shapely.Geometry:
        """All parts as one material, each place once."""
        steel = np.array([piece.shape for piece in self.pieces if not piece.is_concrete], object)
        if shapely.contains_properly(self.concrete, steel).all():
            return self.concrete
        return shapely.union_all([piece.shape for piece in self.pieces])

    @cached_property
    def concrete(self) -> shapely.Geometry:
        """All concrete as drawn, with the steel in it not cut out."""
        shapes = [piece.shape for piece in self.pieces if piece.is_concrete]
        return shapes[0] if len(shapes) == 1 else shapely.union_all(shapes)

    @cached_property
    def centroid(self) -> Point:
        return (0.0, 0.0) if self.gross.is_empty else ((centre := self.gross.centroid).x, centre.y)

    @cached_property
    def bar_centres(self) -> np.ndarray:
        """A row of y and z for each of `bars`."""
        return np.array([bar.at for bar in self.bars], float).reshape(-1, 2)

    @cached_property
    def hull(self) -> np.ndarray:
        """The corners of the convex hull of everything drawn."""
        points = np.vstack([shapely.get_coordinates([piece.shape for piece in self.pieces]), self.bar_centres])
        # One line through all the points is far quicker to build than a geometry for each.
        line = shapely.LineString(np.vstack([points, points[:1]]))
        return np.asarray(shapely.get_coordinates(line.convex_hull))

    @cached_property
    def width(self) -> float:
        """What a load per metre acts on: the extent along the longest skin, or along y if there is no skin."""
        skins = [part for part in self.parts if isinstance(part, Plate) and part.role == "skin"]
        skin = max(skins, key=lambda plate: plate.length, default=None)
        along = np.subtract(skin.end, skin.start) / skin.length if skin else np.array([1.0, 0.0])
        return float(np.ptp(self.hull @ along)) if len(self.hull) else 0.0

    def net_area(self, index: int) -> float:
        """Of one part: concrete is less the steel and bars in it."""
        return self._net_areas[index]

    @cached_property
    def _net_areas(self) -> list[float]:
        areas = [0.0] * len(self.parts)
        for piece in self.pieces:
            areas[piece.index] += sum(polygon.area for polygon in piece.net)
        for bar in self.bars:
            areas[bar.index] += bar.area
            if bar.host is not None:
                areas[bar.host] -= bar.area
        return areas


@lru_cache(maxsize=64)
def lay_out(parts: tuple[Part, ...]) -> Layout:
    malformed: list[Problem] = []
    solids: list[tuple[int, Solid, Polygon]] = []
    centres: list[tuple[int, Bars, Point]] = []
    for index, part in enumerate(parts):
        try:
            part.validate()
            if not isinstance(part, Bars):
                solids.append((index, part, _valid_shape(part)))
            elif len(centres) <= MOST_BARS:
                centres += [(index, part, centre) for centre in bar_centres(part)]
        except InputError as error:
            at = error.at if isinstance(error, _BadOutline) else None
            malformed.append(Problem(f"{part_label(part, index)}: {str(error).rstrip('.')}.", (index,), at))
    if len(centres) > MOST_BARS:
        malformed.append(Problem(f"A member can have at most {MOST_BARS:,} bars."))
        centres = []
    if _is_a_heap([shape for _, _, shape in solids]):
        malformed.append(Problem(f"At most {MOST_PAIRS:,} pairs of parts can lie on or round one another."))
        solids = []
    pieces = _net_pieces(solids)
    return Layout(parts, pieces, _placed_bars(centres, pieces), tuple(malformed))


def _is_a_heap(shapes: list[Polygon]) -> bool:
    """By their bounding boxes, as measuring every pair of a heap would take minutes."""
    if len(shapes) ** 2 <= 2 * MOST_PAIRS:
        return False
    tree, found = shapely.STRtree(shapes), -len(shapes)
    for start in range(0, len(shapes), _BATCH):
        found += tree.query(shapes[start : start + _BATCH]).shape[1]
        if found > 2 * MOST_PAIRS:
            return True
    return False


class _BadOutline(InputError):
    at: Point | None = None


@lru_cache(maxsize=4096)
def _valid_shape(part: Solid) -> Polygon:
    shape = shape_of(part)
    if shape.is_valid and shape.area > _SLIVER:
        if shape.area < shape.length * TOUCH / 2:
            raise InputError(f"the outline is thinner than {TOUCH:g} mm")
        return shape
    outline = Polygon(shape.exterior)
    if outline.convex_hull.area <= _SLIVER:
        error = _BadOutline("the outline has no area")
    elif outline.is_valid:
        error = _BadOutline("a hole crosses itself or another hole, or is not inside the outline")
    else:
        error = _BadOutline("the outline crosses itself")
    # GEOS says where, as "Self-intersection[y z]".
    place = shapely.is_valid_reason(shape).partition("[")[2].rstrip("]").split()
    error.at = (float(place[0]), float(place[1])) if place else None
    raise error


def _net_pieces(solids: list[tuple[int, Solid, Polygon]]) -> tuple[Piece, ...]:
    shapes = [shape for _, part, shape in solids if not isinstance(part, ConcreteShape)]
    steel = shapely.disjoint_subset_union_all(shapes)

    def net(part: Solid, shape: Polygon) -> tuple[Polygon, ...]:
        if not isinstance(part, ConcreteShape):
            return (shape,)
        return tuple(each for each in polygons_in(_without_hairlines(shape.difference(steel))) if each.area > _SLIVER)

    return tuple(Piece(index, part, shape, net(part, shape)) for index, part, shape in solids)


def _without_hairlines(concrete: shapely.Geometry) -> shapely.Geometry:
    """Concrete drawn over a turned plate keeps a hair's breadth round it, which would pass for its top fibre."""
    opened = concrete.buffer(-TOUCH / 4, join_style="mitre").buffer(TOUCH / 4, join_style="mitre")
    return concrete if concrete.length - opened.length < 1 else opened


def _placed_bars(centres: list[tuple[int, Bars, Point]], pieces: tuple[Piece, ...]) -> tuple[PlacedBar, ...]:
    points = np.array([centre for _, _, centre in centres], float).reshape(-1, 2)
    hosts = np.full(len(centres), -1)
    for piece in pieces:
        if piece.is_concrete:
            hosts[shapely.intersects_xy(piece.shape, *points.T)] = piece.index
    return tuple(
        PlacedBar(index, part, at, None if host < 0 else host, math.pi * part.d**2 / 4)
        for (index, part, at), host in zip(centres, hosts.tolist(), strict=True)
    )
