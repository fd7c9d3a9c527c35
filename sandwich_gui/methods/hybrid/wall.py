"""Reads the drawing as straight legs, each with its profiles, chords and bars."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations
from string import ascii_uppercase

import numpy as np
import shapely

from sandwich_gui.calc.figures import Floats
from sandwich_gui.methods.hybrid.profiles import Form, Profile, read_profiles
from sandwich_gui.methods.hybrid.settings import GivenLeg, HybridSettings, Stirrups
from sandwich_gui.methods.hybrid.strips import SLENDER, Strip, slender_strips, strips_in
from sandwich_gui.model.fields import Point
from sandwich_gui.model.layout import TOUCH, Layout
from sandwich_gui.model.shapes import Points, polygons_in, ring_of

COLUMN = 4.0
"""A column is at most this many times as long as it is thick, EN 1992-1-1 5.3.1(7)."""
MOST_LEGS = len(ascii_uppercase)
_GIVE_LEGS = 'Give the legs under "Legs" in the settings.'


@dataclass(frozen=True, eq=False)
class Seat:
    """A profile's place in a leg."""

    profile: Profile
    form: Form
    u: float
    span: Point
    """From where to where along the leg it reaches."""
    width: float
    """Its size across the leg."""
    room: float
    """The width of wall that it stands in: less than all of it where profiles stand abreast."""
    share: float
    """`room` over the whole width there."""


@dataclass(frozen=True, eq=False)
class Group:
    """Profiles that act as one: a chord, or an internal profile with those abreast of it."""

    seats: tuple[Seat, ...]

    @cached_property
    def area(self) -> float:
        return sum(seat.profile.area for seat in self.seats)

    @cached_property
    def u(self) -> float:
        return sum(seat.profile.area * seat.u for seat in self.seats) / self.area


@dataclass(frozen=True, eq=False)
class Leg:
    name: str
    """A letter, or "" for the only one."""
    strip: Strip
    groups: tuple[Group, ...]
    """In order along the leg. The first and last are its chords."""
    bars: Floats
    """For each bar in the strip: its distances along and across, and its area."""
    chord_bars: Point
    """The area of the bars that are marked as in each chord."""
    stirrups: Stirrups | None
    voids: Point
    """What ducts take from its length, and what ducts and notches take from its thickness between the chords."""
    ducts: float
    """What ducts alone take from that thickness."""

    @property
    def label(self) -> str:
        return f"leg {self.name}" if self.name else "the wall"

    @property
    def has_chords(self) -> bool:
        return len(self.groups) > 1

    @property
    def z(self) -> float:
        return self.groups[-1].u - self.groups[0].u

    @cached_property
    def seats(self) -> tuple[Seat, ...]:
        return tuple(seat for group in self.groups for seat in group.seats)

    @property
    def parts(self) -> tuple[int, ...]:
        return tuple(seat.profile.index for seat in self.seats)

    def tension_bars(self, axis: int) -> list[Point]:
        """For each half of the leg, along it (0) or across it (1): the area of its bars, and their effective depth."""
        reach = (self.strip.length, self.strip.thickness)[axis] / 2
        halves = [self.bars[sign * self.bars[:, axis] >= -TOUCH] for sign in (1, -1)]
        if not all(len(half) for half in halves):
            return []
        return [(half[:, 2].sum(), reach + abs(np.average(half[:, axis], weights=half[:, 2]))) for half in halves]


@dataclass(frozen=True, eq=False)
class Wall:
    profiles: tuple[Profile, ...]
    legs: tuple[Leg, ...]
    fault: str = ""
    """Why there are no legs."""
    is_joined: bool = True
    """Its concrete is in one piece."""
    omits_a_leg: bool = False
    """The drawing has a leg that the given ones leave out."""

    @cached_property
    def is_column(self) -> bool:
        """Its two legs are the same concrete, taken each way."""
        return len(self.legs) == 2 and self.legs[0].strip.overlap(self.legs[1].strip) > 0.5

    @property
    def is_core(self) -> bool:
        return len(self.legs) > 1 and not self.is_column

    @property
    def is_straight(self) -> bool:
        return all(leg.strip.is_parallel_to(self.legs[0].strip) for leg in self.legs)

    @property
    def outside(self) -> tuple[int, ...]:
        return tuple(profile.index for profile in self.profiles if profile.is_outside)

    @property
    def strays(self) -> tuple[int, ...]:
        """Profiles in the concrete that belong to no leg."""
        seated = {index for leg in self.legs for index in leg.parts}
        return tuple(each.index for each in self.profiles if not each.is_outside and each.index not in seated)


@lru_cache(maxsize=32)
def read_wall(layout: Layout, given: tuple[GivenLeg, ...], chord_length: float) -> Wall:
    body, profiles = read_profiles(layout)
    inside = [profile for profile in profiles if not profile.is_outside]
    strips = [Strip.between(leg.start, leg.end, leg.thickness) for leg in given] or _found(body, inside, chord_length)
    is_joined = sum(each.area > 1 for each in polygons_in(body)) <= 1
    if fault := _fault(strips, body, bool(given)):
        return Wall(profiles, (), fault, is_joined)
    centres = np.array([profile.centre for profile in inside]).reshape(-1, 2)
    bars = np.array([(*bar.at, bar.area, bar.part.chord) for bar in layout.bars]).reshape(-1, 4)
    holes = [shapely.Polygon(ring) for polygon in polygons_in(body) for ring in polygon.interiors]
    legs = []
    memberships = zip(strips, _members(strips, centres), _members(strips, bars[:, :2]), strict=True)
    for number, (strip, has_profile, has_bar) in enumerate(memberships):
        groups = _groups(strip, [inside[each] for each in np.flatnonzero(has_profile)], body, chord_length)
        local = np.column_stack([strip.local(bars[:, :2]), bars[:, 2]])
        within = (np.abs(local[:, :2]) <= (strip.length / 2, strip.thickness / 2)).all(axis=1)
        marked = _chord_bars(groups, local[has_bar & (bars[:, 3] > 0)])
        name = ascii_uppercase[number] if len(strips) > 1 else ""
        stirrups = given[number].stirrups if given else None
        legs.append(Leg(name, strip, groups, local[within], marked, stirrups, *_voids(strip, groups, body, holes)))
    return Wall(profiles, tuple(legs), "", is_joined, bool(given) and _omits_a_leg(strips, body))


def found_legs(layout: Layout, settings: HybridSettings) -> tuple[GivenLeg, ...]:
    """The legs of the drawing, as they would be given."""
    strips = [leg.strip for leg in read_wall(layout, (), settings.chord_length).legs]
    ends = [ring_of([each.point(-each.length / 2, 0), each.point(each.length / 2, 0)]) for each in strips]
    return tuple(GivenLeg(start, end, each.thickness) for (start, end), each in zip(ends, strips, strict=True))


def _voids(
    strip: Strip, groups: tuple[Group, ...], body: shapely.Geometry, holes: list[shapely.Polygon]
) -> tuple[Point, float]:
    ends = (groups[0].u, groups[-1].u) if len(groups) > 1 else (-0.45 * strip.length, 0.45 * strip.length)
    ducts = [hole for hole in holes if hole.area < 2 * strip.area and (hole & strip.polygon).area > hole.area / 2]
    web, along, across = strip.part(*ends), 0.0, 0.0
    if ducts:
        pierced = strip.polygon.buffer(1) - shapely.union_all(ducts)
        along, across = strip.voids(pierced)[0], web.voids(pierced)[1]
    return (along, web.voids(body)[1]), across


def _omits_a_leg(given: list[Strip], body: shapely.Geometry) -> bool:
    held = shapely.union_all([strip.polygon for strip in given])
    return any((found.polygon & held).area < 0.5 * found.area for found in slender_strips(strips_in(body)))


def _found(body: shapely.Geometry, profiles: list[Profile], chord_length: float) -> list[Strip]:
    strips = strips_in(body)
    block = max(strips, key=lambda strip: (round(strip.area), strip.length), default=None)
    if block is None or block.area < 0.9 * body.area or block.length > COLUMN * block.thickness:
        return slender_strips(strips)
    both = [block, block.crosswise()]
    trusses = [strip for strip in both if len(_groups(strip, profiles, body, chord_length)) > 1]
    return trusses or (both if block.length < SLENDER * block.thickness else [block])


def _fault(strips: list[Strip], body: shapely.Geometry, given: bool) -> str:
    if not strips:
        return f"No straight leg with parallel faces was found in the concrete. {_GIVE_LEGS}"
    if len(strips) > MOST_LEGS:
        return f"A member can have at most {MOST_LEGS} legs. {_GIVE_LEGS}"
    if not given:
        return (
            f"A hole too large for a duct splits a wall along its length. {_GIVE_LEGS}"
            if _is_slotted(strips, body)
            else ""
        )
    for name, strip in zip(ascii_uppercase, strips, strict=False):
        # A duct may pass through a leg, but an opening must not cut it.
        held = max((shapely.Polygon(piece.exterior).area for piece in polygons_in(strip.polygon & body)), default=0)
        if held < 0.97 * strip.area:
            return f"Leg {name} of the settings doesn't lie in the concrete."
    for (first, one), (second, other) in combinations(zip(ascii_uppercase, strips, strict=False), 2):
        is_column = len(strips) == 2 and one.is_parallel_to(other.crosswise())
        if not is_column and one.overlap(other) > (0.01 if one.is_parallel_to(other) else 0.5):
            return f"Legs {first} and {second} of the settings count the same concrete twice."
    return ""


def _is_slotted(strips: list[Strip], body: shapely.Geometry) -> bool:
    """The concrete on the two sides of a slot is one wall: as two legs it would have its stirrups twice."""
    gaps = [gap for one, other in combinations(strips, 2) if (gap := one.gap_to(other)).area]
    spare = body - shapely.union_all([strip.polygon for strip in strips]) if gaps else body
    return any((gap & spare).area > 0.25 * gap.area for gap in gaps)


def _members(strips: list[Strip], points: Points) -> np.ndarray:
    """Which points each strip has: those in it, and those in no strip that are nearest to it, as in a barbell's end."""
    gaps = np.array(
        [
            np.hypot(*np.maximum(np.abs(strip.local(points)) - (strip.length / 2, strip.thickness / 2), 0).T)
            for strip in strips
        ]
    )
    nearest = np.arange(len(strips))[:, None] == gaps.argmin(axis=0)
    return np.asarray((gaps <= TOUCH) | (nearest & (gaps <= [[strip.thickness] for strip in strips])))


def _groups(strip: Strip, profiles: list[Profile], body: shapely.Geometry, chord_length: float) -> tuple[Group, ...]:
    stations: list[list[Profile]] = []
    spans, reach = {profile: profile.span(strip) for profile in profiles}, -np.inf
    for profile in sorted(profiles, key=spans.__getitem__):
        start, end = spans[profile][0]
        if start > reach + TOUCH:
            stations.append([])
        stations[-1].append(profile)
        reach = max(reach, end)
    groups = [_abreast(strip, {profile: spans[profile] for profile in station}, body) for station in stations]
    first = [group for group in groups if group.u - groups[0].u <= chord_length]
    last = [group for group in groups if groups[-1].u - group.u <= chord_length]
    if len(first) + len(last) > len(groups):
        return (_joined(groups),)
    return (_joined(first), *groups[len(first) : -len(last)], _joined(last)) if groups else ()


def _joined(groups: list[Group]) -> Group:
    return Group(tuple(seat for group in groups for seat in group.seats))


def _abreast(strip: Strip, spans: dict[Profile, tuple[Point, Point]], body: shapely.Geometry) -> Group:
    widths = {profile: across[1] - across[0] for profile, (_, across) in spans.items()}
    places = strip.local(np.array([profile.centre for profile in spans]))[:, 0].tolist()
    thickness = strip.thickness
    if max(abs(v) for _, across in spans.values() for v in across) > thickness / 2 + TOUCH:
        thickness = max(thickness, _thickness_at(strip, places[0], body))
    seats = []
    for (profile, width), u in zip(widths.items(), places, strict=True):
        share = width / sum(widths.values())
        room = round(max(share * thickness, width), 4)
        seats.append(Seat(profile, profile.form(strip), u, spans[profile][0], round(width, 4), room, round(share, 6)))
    return Group(tuple(seats))


def _thickness_at(strip: Strip, u: float, body: shapely.Geometry) -> float:
    cut = shapely.LineString([strip.point(u, -body.length), strip.point(u, body.length)]) & body
    middle = shapely.Point(strip.point(u, 0))
    return float(min(shapely.get_parts(cut), key=middle.distance, default=middle).length)


def _chord_bars(groups: tuple[Group, ...], marked: Floats) -> Point:
    """A marked bar in the middle half of the truss is in neither chord."""
    if len(groups) < 2:
        return 0.0, 0.0
    along = (marked[:, 0] - groups[0].u) / (groups[-1].u - groups[0].u)
    return float(marked[along <= 0.25, 2].sum()), float(marked[along >= 0.75, 2].sum())
