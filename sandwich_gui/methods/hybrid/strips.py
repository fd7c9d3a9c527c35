"""Finds the straight strips of constant thickness in a concrete outline."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike

from sandwich_gui.model.fields import Point, Ring
from sandwich_gui.model.shapes import Points, polygons_in, ring_of, turning

SLENDER = 2.5
"""A leg is at least this many times as long as it is thick."""
PARALLEL = math.sin(math.radians(0.5))
DUCT = 500.0
"""A hole that fits in a circle of this diameter, in mm, is a duct in a leg, not a space between legs."""
_UNEVENNESS = 0.5
"""A face may stray into its strip by this much, in mm."""
_MOST_FACES, _MOST_PAIRS = 200, 400
_NOTHING = shapely.Polygon()


@dataclass(frozen=True)
class Strip:
    centre: Point
    angle: float
    """Of its length, anticlockwise from y: from 0 up to 180°."""
    length: float
    thickness: float

    @classmethod
    def between(cls, start: Point, end: Point, thickness: float) -> "Strip":
        angle = round(math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])), 7) % 180
        centre = (round((start[0] + end[0]) / 2, 6), round((start[1] + end[1]) / 2, 6))
        return cls(centre, angle, round(math.dist(start, end), 6), round(thickness, 6))

    @cached_property
    def axes(self) -> Points:
        """The unit vectors along it and across it."""
        return turning(self.angle)

    @cached_property
    def outline(self) -> Ring:
        u, v = self.length / 2, self.thickness / 2
        return self.point(-u, -v), self.point(u, -v), self.point(u, v), self.point(-u, v)

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(self.outline)

    @property
    def area(self) -> float:
        return self.length * self.thickness

    def point(self, u: float, v: float) -> Point:
        (y, z), (cos, sin) = self.centre, self.axes[0].tolist()
        return y + u * cos - v * sin, z + u * sin + v * cos

    def local(self, points: ArrayLike) -> Points:
        """As distances along it and across it, from its centre."""
        return np.asarray(np.subtract(points, self.centre).dot(self.axes.T).round(6))

    def crosswise(self) -> "Strip":
        return Strip(self.centre, round(self.angle + 90, 7) % 180, self.thickness, self.length)

    def is_parallel_to(self, other: "Strip") -> bool:
        return abs(math.sin(math.radians(self.angle - other.angle))) <= PARALLEL

    def overlap(self, other: "Strip") -> float:
        """The share of the smaller one that lies in both."""
        return float(self.polygon.intersection(other.polygon).area / min(self.area, other.area))

    def part(self, start: float, end: float) -> "Strip":
        """Between two distances along it, which may lie past its ends."""
        return Strip(self.point((start + end) / 2, 0), self.angle, end - start, self.thickness)

    def voids(self, body: shapely.Geometry) -> Point:
        """The most of its length, and of its thickness, that one straight cut finds empty."""
        corners = [self.local(shapely.get_coordinates(each)) for each in polygons_in(self.polygon - body)]
        spans = [(each.min(axis=0), each.max(axis=0)) for each in corners if np.ptp(each, axis=0).min() > 1]
        if not spans:
            return 0.0, 0.0
        low, high = np.array(spans).transpose(1, 2, 0)
        # Voids in line with each other add up.
        in_line = (low[:, :, None] < high[:, None]) & (low[:, None] < high[:, :, None])
        along, across = (float((in_line[1 - axis] @ (high - low)[axis]).max().round(3)) for axis in (0, 1))
        return along, across

    def gap_to(self, other: "Strip") -> shapely.Geometry:
        """What lies between it and a parallel strip beside it. Empty for any other."""
        if not self.is_parallel_to(other):
            return _NOTHING
        u, v = self.local(other.centre).tolist()
        start, end = max(-self.length / 2, u - other.length / 2), min(self.length / 2, u + other.length / 2)
        near, far = self.thickness / 2, abs(v) - other.thickness / 2
        if end - start < min(self.length, other.length) / 2 or far < near + 1:
            return _NOTHING
        return Strip(
            self.point((start + end) / 2, math.copysign((near + far) / 2, v)), self.angle, end - start, far - near
        ).polygon


def strips_in(body: shapely.Geometry) -> list[Strip]:
    """Each strip between two parallel faces, carried on both ways as far as the concrete goes. Longest first."""
    polygons = polygons_in(shapely.orient_polygons(body.simplify(0.01)))
    rings = [
        shapely.get_coordinates(ring)
        for polygon in polygons
        for number, ring in enumerate(shapely.get_rings(polygon))
        if number == 0 or 2 * shapely.minimum_bounding_radius(ring) > DUCT + _UNEVENNESS
    ]
    if not rings:
        return []
    edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    found = {strip for face, other in _facing(edges) if (strip := _strip_on(edges, face, other))}
    return sorted(found, key=lambda strip: (-round(strip.length, 2), -round(strip.area), strip.centre))


def slender_strips(strips: list[Strip]) -> list[Strip]:
    """Those that are legs: a thickening of a longer leg, such as a barbell's end, is none."""
    legs: list[Strip] = []
    for strip in strips:
        if strip.length >= SLENDER * strip.thickness and not any(
            strip.overlap(leg) > (0.01 if strip.is_parallel_to(leg) else 0.5) for leg in legs
        ):
            legs.append(strip)
    return legs


def _facing(edges: Points) -> Iterator[tuple[int, int]]:
    """Pairs of edges that run opposite ways with concrete on the inner side of each. The nearest come first."""
    vectors = edges[:, 1] - edges[:, 0]
    lengths = np.hypot(*vectors.T)
    faces = np.argsort(-lengths, kind="stable")[: min(_MOST_FACES, int((lengths > 1).sum()))]
    along = vectors[faces] / lengths[faces, None]
    inward = along[:, ::-1] * (-1, 1)
    gaps = inward @ edges[faces, 0].T - np.vecdot(inward, edges[faces, 0])[:, None]
    pairs = np.argwhere(np.triu((along @ along.T < 0) & (np.abs(inward @ along.T) <= PARALLEL) & (gaps > 0)))
    nearest = pairs[np.argsort(gaps[*pairs.T], kind="stable")[:_MOST_PAIRS]]
    return ((face, other) for face, other in faces[nearest].tolist())


def _strip_on(edges: Points, face: int, other: int) -> Strip | None:
    origin, vector = edges[face, 0], edges[face, 1] - edges[face, 0]
    along = vector / np.hypot(*vector)
    inward = along[::-1] * (-1, 1)
    u, v = (edges - origin) @ along, (edges - origin) @ inward
    span, thickness = u[other].tolist(), min(v[other].tolist())
    low, high = max(min(span), 0), min(max(span), float(u[face, 1]))
    if high - low < 1 or thickness < 4 * _UNEVENNESS:
        return None
    middle, before, after = (low + high) / 2, -math.inf, math.inf
    for first, last in _spans_within(u, v, _UNEVENNESS, thickness - _UNEVENNESS):
        if first <= middle <= last:
            return None
        before, after = (max(before, last), after) if last < middle else (before, min(after, first))
    if math.isinf(after - before):
        return None
    start, end = ring_of([origin + at * along + thickness / 2 * inward for at in (before, after)])
    return Strip.between(start, end, thickness)


def _spans_within(u: Points, v: Points, low: float, high: float) -> Iterator[list[float]]:
    """From where to where along u each edge lies between two levels of v, for the edges that do."""
    inside = (np.maximum(*v.T) > low) & (np.minimum(*v.T) < high)
    for (u0, u1), (v0, v1) in zip(u[inside].tolist(), v[inside].tolist(), strict=True):
        shares = (0, 1) if abs(v1 - v0) < 1e-9 else ((min(max(each, low), high) - v0) / (v1 - v0) for each in (v0, v1))
        yield sorted(u0 + share * (u1 - u0) for share in shares)
