"""Regions and bars, and the same laid out as flat arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple

from .laws import Array, Index, Law, is_concrete


@dataclass(frozen=True, eq=False)
class Region:
    """A polygon of one material, net of whatever lies in it: arrays of (y, z), in any winding."""

    outline: Array
    holes: Sequence[Array]
    law: Law
    tag: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "outline", _ring(self.outline))
        object.__setattr__(self, "holes", tuple(_ring(hole) for hole in self.holes))


class Bar(Struct, frozen=True):
    """An area at a point. It takes the same area away from the concrete that it `displaces`."""

    y: float
    z: float
    area: float
    law: Law
    tag: int
    displaces: Law | None = None


def _ring(points: Array) -> Array:
    ring = np.array(points, dtype=float)
    if ring.ndim != 2 or ring.shape[1] != 2 or len(ring) < 3:
        raise ValueError("An outline or a hole needs at least three points (y, z).")
    ring.flags.writeable = False
    return ring


class Pieces:
    """The regions, then the bars, then the concrete that bars displace, as negative areas.

    Coordinates are (z, y), in the order of a plane's curvatures, from `origin`.
    """

    def __init__(self, regions: Sequence[Region], bars: Sequence[Bar], moment_point: tuple[float, float]) -> None:
        ys, zs, areas, bar_laws, bar_tags, hosts = zip(*map(astuple, bars), strict=True) if bars else [()] * 6
        hosted = np.flatnonzero(list(map(bool, hosts)))
        piece_laws = [*(region.law for region in regions), *bar_laws, *filter(None, hosts)]
        numbers: dict[Law, int] = {}
        # A law is slow to hash, and most pieces share a few.
        keys = list(map(id, piece_laws))
        distinct = dict(zip(keys, piece_laws, strict=True))
        number_of = {key: numbers.setdefault(law, len(numbers)) for key, law in distinct.items()}
        self.law_of = np.array(list(map(number_of.get, keys)))
        self.laws = list(numbers)
        tags = np.array([*(region.tag for region in regions), *bar_tags])
        self.tags = np.concatenate([tags, tags.take(len(regions) + hosted)])
        self.is_steel = np.array([not is_concrete(law) for law in self.laws])[self.law_of]
        self.displaced = np.arange(len(piece_laws)) >= len(tags)

        # A point of the section, so that a distant moment point costs no precision.
        y, z = regions[0].outline[0] if regions else (bars[0].y, bars[0].z)
        self.origin = np.array([z, y], dtype=float)
        self.moment_point = np.array(moment_point[::-1], dtype=float) - self.origin

        table = np.array([zs, ys, areas], dtype=float)
        table = np.concatenate([table, table.take(hosted, axis=1)], axis=1)
        table[2, len(bars) :] *= -1
        self.points, self.areas = table[:2].T - self.origin, table[2]
        self.point_piece = np.arange(len(regions), len(piece_laws))
        self._lay_edges(regions)

    def _lay_edges(self, regions: Sequence[Region]) -> None:
        """Edges from `first` to `last`, clockwise round the material."""
        rings = [ring for region in regions for ring in (region.outline, *region.holes)]
        sizes = np.array([len(ring) for ring in rings], dtype=np.intp)
        places = [(owner, ring) for owner, region in enumerate(regions) for ring in range(1 + len(region.holes))]
        owners, hole_numbers = np.array(places, dtype=np.intp).reshape(-1, 2).T
        is_outline = hole_numbers == 0
        ring_of = np.arange(len(rings)).repeat(sizes)
        corners = np.concatenate([np.empty((0, 2)), *rings])[:, ::-1] - self.origin
        successor = np.arange(1, len(corners) + 1)
        successor[sizes.cumsum() - 1] -= sizes
        clockwise = np.bincount(ring_of, _twice_area(corners, corners.take(successor, axis=0)), len(rings)) > 0
        self.following = np.where((clockwise == is_outline)[ring_of], successor, successor.argsort(kind="stable"))
        self.first, self.last = corners, corners.take(self.following, axis=0)
        self.edge_piece = owners[ring_of]
        self.on_outline = is_outline[ring_of]

    def inertia(self, weights: Array) -> Array:
        """The 3 × 3 integral of weight·φφᵀ, with φ = (1, z, y) and a weight for each law."""
        basis, areas, laws = self._quadrature
        inertia: Array = (basis * (areas * weights.take(laws))).dot(basis.T)
        return inertia

    @cached_property
    def _quadrature(self) -> tuple[Array, Array, Index]:
        """φ, an area and a law at the midpoints of each edge's triangle, which integrate a quadratic exactly."""
        first, last = self.first.T / 2, self.last.T / 2
        basis = np.ones((3, 3 * len(self.first) + len(self.points)))
        np.concatenate([first, last, first + last, self.points.T], axis=1, out=basis[1:])
        thirds = _twice_area(self.first, self.last) / 6
        owners = np.concatenate([self.edge_piece, self.edge_piece, self.edge_piece, self.point_piece])
        return basis, np.concatenate([thirds, thirds, thirds, self.areas]), self.law_of.take(owners)


def _twice_area(first: Array, last: Array) -> Array:
    return first[:, 1] * last[:, 0] - first[:, 0] * last[:, 1]
