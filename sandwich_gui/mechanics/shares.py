"""The forces of one strain plane, part by part, so that a checker can add them up."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .integration import Integrator, Strengths
from .laws import LEAST_WIDTH, Array, Index
from .path import NO_FORCE
from .pieces import Bar, Region
from .section import Scales, Section

Sense = Literal["compression", "tension"]
SENSES: tuple[Sense, Sense] = ("compression", "tension")


@dataclass(frozen=True)
class Share:
    """What one tag carries in one sense, over `area`. Moments are about the moment point."""

    tag: int
    sense: Sense
    area: float
    N: float
    My: float
    Mz: float


def breakdown(section: Section, plane: ArrayLike, scales: Scales = None) -> list[Share]:
    """A share for each tag and sense that carries force. They add up to `integrate`."""
    body = section.body
    tags, column_of = np.unique(_booked_tags(section), return_inverse=True)
    planes = np.tile(body.planes_in(np.asarray(plane, dtype=float)), (len(tags), 1))
    # A row for each tag, in which all else has no strength.
    factors = (column_of == np.arange(len(tags))[:, None]).astype(float)
    if (strengths := body.strengths(scales, 1)) is not None:
        factors *= strengths.factors[:, strengths.columns]

    def forces(ramps: Array, factors: Array) -> Array:
        alone = Strengths(np.column_stack([np.ones(len(tags)), factors]), 1 + np.arange(len(column_of)))
        return body.forces_out(Integrator(body.places, ramps).respond(planes, alone, with_energy=False).forces)

    halves, steps = _halves(body.ramps, body.unit_stress)
    sums = [forces(ramps, factors) for ramps in halves]
    areas = [np.abs(forces(ramps, np.sign(factors))[:, 0]) for ramps in steps]
    return [
        Share(int(tag), sense, float(areas[side][row]), *sums[side][row].tolist())
        for row, tag in enumerate(tags)
        for side, sense in enumerate(SENSES)
        if abs(sums[side][row, 0]) > NO_FORCE * body.force
    ]


def compression(section: Section, planes: Array) -> Array:
    """The forces of all that each plane compresses: the sum of the shares in compression."""
    body = section.body
    above_zero = Integrator(body.places, _halves(body.ramps, body.unit_stress)[0][0])
    forces = above_zero.respond(body.planes_in(planes), with_energy=False).forces
    return body.forces_out(forces * (forces[:, :1] > NO_FORCE))


def _halves(ramps: Array, unit_stress: float) -> tuple[Array, Array]:
    """The ramps above and below zero strain, and steps of 1 MPa wherever those carry stress."""
    start, width, base, rise, power = ramps.T
    zero = np.zeros_like(start)
    least = zero + LEAST_WIDTH
    pushes, pulls = np.where([base + rise > 0, base < 0], unit_stress, 0.0)
    halves = [
        (zero, np.maximum(start + width, least), zero, base + rise, power),
        (start, np.maximum(-start, least), base, -base, power),
    ]
    steps = [(zero, least, zero, pushes, zero + 1), (-least, least, -pulls, pulls, zero + 1)]
    return np.array(halves).mT, np.array(steps).mT


def _booked_tags(section: Section) -> Index:
    """The tag of each piece, where displaced concrete takes that of the region round its bar."""
    tags: Index = section.pieces.tags.copy()
    bars = [bar for bar in section.bars if bar.displaces is not None]
    tags[section.pieces.displaced] = [_host_tag(section, bar) for bar in bars]
    return tags


def _host_tag(section: Section, bar: Bar) -> int:
    hosts = [region for region in section.regions if region.law == bar.displaces]
    if len({region.tag for region in hosts}) > 1:
        hosts = [region for region in hosts if _holds(region, bar)] or hosts
    return hosts[0].tag if hosts else bar.tag


def _holds(region: Region, bar: Bar) -> bool:
    return sum(_crossings(ring, bar) for ring in (region.outline, *region.holes)) % 2 == 1


def _crossings(ring: Array, bar: Bar) -> int:
    """How many edges a ray from the bar along +y crosses."""
    y, z = (ring - (bar.y, bar.z)).T
    y_next, z_next = np.roll(y, -1), np.roll(z, -1)
    straddles = (z > 0) != (z_next > 0)
    return int(np.sum(straddles & ((y * z_next - y_next * z > 0) == (z_next > z))))
