"""Resistance at the ultimate state. Forces are (N, My, Mz), in N and N·mm."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .body import Body
from .crowd import Crowd
from .integration import Strengths, take
from .laws import Array, Index, Mask
from .limits import Limits
from .path import Ends, length, unit
from .search import Progress, cast_few, cast_rays, chunks, lines_from, take_nearer_crossings, walk
from .section import Scales, Section

HOPEFUL_STEPS = 20
NO_RESISTANCE = 1e-6  # as a part of the squash load
AXIAL = np.array([1.0, 0.0, 0.0])


@dataclass(frozen=True, eq=False)
class Solution:
    """For each load, the point at which its ray meets the resistance surface."""

    utilisation: Array  # 0 for no load, inf for no resistance, NaN where not converged
    converged: Mask
    planes: Array
    resistance: Array  # what the planes integrate to
    plastic: Mask  # no concrete reaches its limit, and the plane's size means nothing


def as_rows(values: ArrayLike) -> Array:
    rows = np.asarray(values, dtype=float)
    if rows.size and rows.shape[-1:] != (3,):
        raise ValueError(f"Loads and planes have three components each, not shape {rows.shape}.")
    return rows.reshape(-1, 3)


def integrate(section: Section, planes: ArrayLike, scales: Scales = None) -> Array:
    """The forces that each strain plane (eps0, ky, kz) gives."""
    body, rows = section.body, as_rows(planes)
    strengths = body.strengths(scales, len(rows))
    forces = np.empty_like(rows)
    for part in chunks(len(rows)):
        response = body.respond(body.planes_in(rows[part]), take(strengths, part), with_energy=False)
        forces[part] = body.forces_out(response.forces)
    return forces.reshape(np.shape(planes))


def solve(section: Section, loads: ArrayLike, scales: Scales = None, progress: Progress | None = None) -> Solution:
    """Scale each load until it reaches the resistance surface.

    `progress` is called with 0 to 1 as the work goes on, and cancels it by raising.
    """
    rays = _Rays(section.body, loads, scales)
    return rays.solution(
        cast_rays(rays.body, section.limits, rays.demands, rays.body.plastic_strain, rays.strengths, progress)
    )


def solve_each(problems: Sequence[tuple[Section, ArrayLike, Scales]]) -> list[Solution]:
    """As `solve` for each section, loads and scales. It is quicker where there are few loads."""
    sections = [section for section, _, _ in problems]
    if len(problems) < 2 or not Crowd.admits(sections):
        return [solve(*problem) for problem in problems]
    rays = [_Rays(section.body, loads, scales) for section, loads, scales in problems]
    counts = [len(each.demands) for each in rays]
    crowd = Crowd.of(sections, [each.strengths for each in rays], counts)
    ends = cast_few(crowd, crowd, np.concatenate([each.demands for each in rays]), sections[0].body.plastic_strain)
    return [each.solution(ends.take(crowd.owners == number)) for number, each in enumerate(rays)]


class _Rays:
    """The loads that have a direction, in the solver's axes."""

    def __init__(self, body: Body, loads: ArrayLike, scales: Scales) -> None:
        rows = as_rows(loads)
        self.body, self._largest = body, np.abs(rows).max(axis=1)
        self._loaded = np.flatnonzero(np.isfinite(self._largest) & (self._largest != 0))
        self.demands = body.forces_in(rows[self._loaded] / self._largest[self._loaded, None])
        self.strengths = take(body.strengths(scales, len(rows)), self._loaded)

    def solution(self, ends: Ends) -> Solution:
        body, demands, loaded, count = self.body, self.demands, self._loaded, len(self._largest)
        reach = np.vecdot(ends.forces, unit(demands))
        utilisation = np.where(self._largest == 0, 0.0, np.nan)
        planes, resistance = np.zeros((2, count, 3)) + utilisation[:, None]
        with np.errstate(over="ignore"):
            ratio = length(demands) / np.maximum(reach, NO_RESISTANCE) * self._largest[loaded]
        utilisation[loaded] = np.where(reach <= NO_RESISTANCE, np.inf, ratio)
        planes[loaded], resistance[loaded] = body.planes_out(ends.planes), body.forces_out(ends.forces)
        plastic = np.zeros(count, dtype=bool)
        plastic[loaded] = ~ends.limited & (reach > NO_RESISTANCE)
        return Solution(utilisation, ~np.isnan(utilisation), planes, resistance, plastic)


def bending_axes(body: Body, directions: Array) -> Array:
    """Axes for lines of constant N: along the moment, along N, and across the moment."""
    moments = np.stack([np.zeros_like(directions), np.cos(directions), np.sin(directions)], axis=1)
    axes = np.zeros((len(directions), 3, 3))
    axes[:, 0] = unit(body.forces_in(moments))
    axes[:, 1, 0] = 1.0
    axes[:, 2, 1], axes[:, 2, 2] = -axes[:, 0, 2], axes[:, 0, 1]
    return axes


def _tip(body: Body, limits: Limits, bending: Array, signs: Array, strengths: Strengths | None) -> Array:
    """N at an end of each N-M curve, in the solver's units: the limit with no curvature in the moment's plane."""
    axial = body.forces_in(AXIAL) * signs[:, None]
    along = unit(axial - np.vecdot(axial, bending[:, 0])[:, None] * bending[:, 0])
    axes = np.stack([along, np.cross(along, bending[:, 0]), np.zeros_like(along)], axis=1)
    return walk(body, limits, lines_from(np.zeros(3), axes, body.plastic_strain), strengths).forces[:, 0]


def _within_plastic_range(body: Body, N: Array, strengths: Strengths | None) -> Mask:
    least, most = body.integrator.least_forces(strengths)[0], body.integrator.greatest_force(strengths)
    axial = N / (body.force * (1 - 1e-7))
    within: Mask = (least + 1e-9 < axial) & (axial < most)
    return within


def bend(body: Body, limits: Limits, N: Array, directions: Array, strengths: Strengths | None) -> Ends:
    """Bend at constant N until a limit is reached. Not converged where N alone is too much."""
    lines = lines_from(body.forces_in(N[:, None] * AXIAL), bending_axes(body, directions), body.plastic_strain)
    ends = Ends.blank(len(N))
    rows = np.flatnonzero(_within_plastic_range(body, N, strengths))
    ends.put(rows, walk(body, limits, lines.take(rows), take(strengths, rows), HOPEFUL_STEPS))
    # A line that misses the surface never ends, so the slow ones must first show that they meet it.
    rows = rows[~ends.converged[rows]]
    if len(rows):
        tip = _tip(body, limits, lines.axes[rows], np.where(N[rows] < 0, -1.0, 1.0), take(strengths, rows))
        rows = rows[np.abs(lines.origins[rows, 0]) < np.abs(tip) * (1 - 1e-7)]
        ends.put(rows, walk(body, limits, lines.take(rows), take(strengths, rows)))
    take_nearer_crossings(body, limits, lines, strengths, ends)
    return ends


def moment_along(forces: Array, directions: Array | float) -> Array:
    moment: Array = forces[..., 1] * np.cos(directions) + forces[..., 2] * np.sin(directions)
    return moment


def moment_resistance(section: Section, loads: ArrayLike, scales: Scales = None) -> Array:
    """The greatest moment at each load's N, in its moment's direction (+My if it has none).

    NaN where no moment in that direction can be carried with that N.
    """
    body, rows = section.body, as_rows(loads)
    strengths = body.strengths(scales, len(rows))
    directions = np.arctan2(rows[:, 2], rows[:, 1] + 0.0)
    moments = np.full(len(rows), np.nan)
    finite = np.flatnonzero(np.isfinite(rows).all(axis=1))
    for part in chunks(len(finite)):
        chosen = finite[part]
        ends = bend(body, section.limits, rows[chosen, 0], directions[chosen], take(strengths, chosen))
        moments[chosen] = moment_along(body.forces_out(ends.forces), directions[chosen])
    missed = finite[np.isnan(moments[finite]) & _within_plastic_range(body, rows[finite, 0], take(strengths, finite))]
    if len(missed):
        moments[missed] = _moment_by_rays(section, rows[missed], directions[missed], take(strengths, missed))
    return np.where(moments >= 0, moments, np.nan)


def _moment_by_rays(section: Section, loads: Array, directions: Array, strengths: Strengths | None) -> Array:
    """Raise the moment of each load that is carried until it is not.

    Close to an end of a lopsided N-M curve, the greatest moment can come with a curvature of the
    other sign, which `bend` does not look for.
    """
    body = section.body

    def carried(forces: Array, rows: Index) -> Mask:
        ends = cast_rays(body, section.limits, forces, body.plastic_strain, take(strengths, rows))
        spare: Array = np.vecdot(ends.forces - forces, forces)
        return spare >= 0

    moments = np.full(len(loads), np.nan)
    forces = body.forces_in(loads)
    rows = np.flatnonzero(carried(forces, np.arange(len(loads))))
    forces, step = forces[rows], bending_axes(body, directions[rows])[:, 0] * 8.0
    for _ in range(6 if len(rows) else 0):
        step /= 16
        trials = forces[:, None] + np.arange(1, 17)[:, None] * step[:, None]
        passed = carried(trials.reshape(-1, 3), rows.repeat(16)).reshape(-1, 16)
        forces += passed.cumprod(axis=1).sum(axis=1)[:, None] * step
    moments[rows] = moment_along(body.forces_out(forces), directions[rows])
    return moments
