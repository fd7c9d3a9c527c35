"""The outline of each part. Arcs become polygons that keep the true area."""

import math
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely import Polygon

from sandwich_gui.errors import InputError
from sandwich_gui.model.fields import Point, Ring
from sandwich_gui.model.parts import Bar, BarLine, Bars, Box, IProfile, Plate, Solid, Tube

CIRCLE_SIDES = 48
MOST_BARS_IN_GROUP = 2000
_FILLET_SIDES, _CORNER_SIDES = 4, 8
_SHARP_CORNER = math.radians(20)

Points = NDArray[np.float64]


def ring_of(points: ArrayLike) -> Ring:
    return tuple([(y, z) for y, z in np.asarray(points, float).tolist()])


def rectangle(y0: float, z0: float, y1: float, z1: float) -> Ring:
    y0, z0, y1, z1 = map(float, (y0, z0, y1, z1))
    return (y0, z0), (y1, z0), (y1, z1), (y0, z1)


def circle(centre: Point, d: float, sides: int = CIRCLE_SIDES) -> Ring:
    step = 2 * math.pi / sides
    radius = d / 2 * math.sqrt(step / math.sin(step))
    # Half a step round, so that the extreme points along the axes stay inside the true circle.
    angles = (np.arange(sides) + 0.5) * step
    return ring_of(centre + radius * np.column_stack([np.cos(angles), np.sin(angles)]))


def placed(points: ArrayLike, at: Point, angle: float) -> Points:
    """Points turned anticlockwise by `angle` degrees about the origin, which then moves to `at`."""
    return np.asarray(np.asarray(points, float).dot(turning(angle)) + at)


@lru_cache(maxsize=64)
def turning(angle: float) -> Points:
    """The two axes, as rows, turned anticlockwise by `angle` degrees."""
    cos, sin = (round(f(math.radians(angle)), 15) for f in (math.cos, math.sin))
    axes = np.array([[cos, sin], [-sin, cos]])
    axes.flags.writeable = False
    return axes


def _quarter(r: float, sides: int) -> Points:
    """From (r, 0) to (0, r), enclosing exactly a quarter of the circle's area."""
    if r <= 0:
        return np.zeros((1, 2))
    step, inner = math.pi / 2 / sides, sides - 2
    stretch = (math.sqrt(1 + inner * math.pi / 2 / math.sin(step)) - 1) / inner
    radii = r * np.array([1, *[stretch] * (sides - 1), 1])
    angles = np.arange(sides + 1) * step
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


def _four_quadrants(first: Points) -> Points:
    half = np.vstack([first, first[::-1] * (-1, 1)])
    return np.vstack([half, -half])


def rounded_rectangle(b: float, h: float, r: float) -> Points:
    r = max(r, 0)
    return _four_quadrants(_quarter(r, _CORNER_SIDES) + np.array([b / 2 - r, h / 2 - r]))


@lru_cache(maxsize=64)
def _i_profile(h: float, b: float, tw: float, tf: float, r: float) -> Points:
    under_flange = h / 2 - tf
    fillet = _quarter(r, _FILLET_SIDES) * (-1, 1) + np.array([tw / 2 + r, under_flange - r])
    return _four_quadrants(np.vstack([fillet, [(b / 2, under_flange), (b / 2, h / 2)]]))


def _plate(plate: Plate) -> Points:
    length, half = plate.length, plate.t / 2
    right, left = [(0, -half), (length, -half)], [(length, half), (0, half)]
    if flange := plate.flange:
        reach = flange.b / 2 if flange.side == "both" else flange.b - half
        root = length - flange.t
        if flange.side != "left":
            right = [(0, -half), (root, -half), (root, -reach), (length, -reach)]
        if flange.side != "right":
            left = [(length, reach), (root, reach), (root, half), (0, half)]
    angle = math.atan2(plate.end[1] - plate.start[1], plate.end[0] - plate.start[0])
    return placed(right + left, plate.start, math.degrees(angle))


@lru_cache(maxsize=4096)
def shape_of(part: Solid) -> Polygon:
    """As drawn: it may be invalid, and concrete still includes the steel that lies in it."""
    match part:
        case Plate():
            return Polygon(_plate(part))
        case IProfile(h=h, b=b, tw=tw, tf=tf, r=r):
            return Polygon(placed(_i_profile(h, b, tw, tf, r), part.at, part.angle))
        case Tube():
            return Polygon(circle(part.at, part.d), [circle(part.at, part.d - 2 * part.t)])
        case Box(b=b, h=h, t=t, r=r):
            outer, inner = rounded_rectangle(b, h, r), rounded_rectangle(b - 2 * t, h - 2 * t, r - t)
            return Polygon(placed(outer, part.at, part.angle), [placed(inner, part.at, part.angle)])
    return Polygon(part.outline, part.holes)


@lru_cache(maxsize=4096)
def thickness_of(part: Solid) -> float:
    """The thickness that sets a steel's strength."""
    match part:
        case Plate():
            return max(part.t, part.flange.t if part.flange else 0)
        case IProfile():
            return max(part.tf, part.tw)
        case Tube() | Box():
            return part.t
    return round(2 * float(shapely.maximum_inscribed_circle(shape_of(part), 0.01).length), 1)


def polygons_in(geometry: shapely.Geometry) -> list[Polygon]:
    parts = [geometry] if isinstance(geometry, Polygon) else shapely.get_parts(geometry)
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def rings_in(polygon: Polygon) -> list[Points]:
    """Its outline, then its holes. None repeats its first corner."""
    corners = shapely.get_coordinates(polygon)
    if not shapely.get_num_interior_rings(polygon):
        return [corners[:-1]]
    ends = shapely.get_num_coordinates(shapely.get_rings(polygon)).cumsum().tolist()
    return [corners[start : end - 1] for start, end in pairwise([0, *ends])]


@lru_cache(maxsize=4096)
def bar_centres(part: Bars) -> Ring:
    """Raises `InputError` if a group has no room for bars, or too many."""
    if isinstance(part, Bar):
        return (part.at,)
    if isinstance(part, BarLine):
        if part.start == part.end:
            return (part.start,)
        return (*_spread(np.array([part.start, part.end], float), part.spacing), part.end)
    inset = part.cover + math.copysign(part.d / 2, part.cover)
    tracks = polygons_in(Polygon(part.outline).buffer(-inset, join_style="mitre"))
    if not tracks:
        raise InputError("there is no room for bars at this cover")
    if sum(track.length for track in tracks) > MOST_BARS_IN_GROUP * part.spacing:
        raise InputError(f"a group can have at most {MOST_BARS_IN_GROUP} bars")
    return tuple(centre for track in tracks for side in _sides(track) for centre in _spread(side, part.spacing))


def _sides(track: Polygon) -> list[Points]:
    """The outline, cut at its sharp corners."""
    points = shapely.get_coordinates(track.exterior)[:-1]
    twice = np.concatenate([points, points, points[:1]])
    edges = (twice[1:] - twice[:-1])[len(points) - 1 :].dot([1, 1j])
    corners = np.flatnonzero(np.abs(np.angle(edges[1:] / edges[:-1])) > _SHARP_CORNER).tolist() or [0]
    return [twice[first : last + 1] for first, last in pairwise([*corners, corners[0] + len(points)])]


def _spread(path: Points, spacing: float) -> Ring:
    """Evenly along the path, from its start up to but not including its end."""
    along = np.zeros(len(path))
    np.hypot(*(path[1:] - path[:-1]).T).cumsum(out=along[1:])
    count = max(1, math.ceil(along[-1] / spacing - 1e-6))
    if count > MOST_BARS_IN_GROUP:
        raise InputError(f"a group can have at most {MOST_BARS_IN_GROUP} bars")
    stations = np.arange(count) * along[-1] / count
    return tuple(zip(*(np.interp(stations, along, path[:, axis]).tolist() for axis in (0, 1)), strict=True))
