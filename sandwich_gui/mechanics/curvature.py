"""First yield and moment-curvature, at constant N and a fixed direction of the moment.

Curvature is the component in the plane of the moment, in 1/mm.
"""

from dataclasses import dataclass

import numpy as np

from .body import Body
from .integration import Strengths
from .laws import Array
from .limits import NO_LIMITS
from .path import Ends, Lines, follow
from .resistance import AXIAL, bend, bending_axes, moment_along
from .section import Scales, Section

# The steel's law has no end, so a curve on which no concrete crushes is ended at this strain.
LAST_STEEL_STRAIN = 0.15


@dataclass(frozen=True)
class CurvePoint:
    curvature: float
    moment: float
    plane: tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    """From no curvature to the ultimate state. Empty if the section cannot carry N."""

    curvature: Array
    moment: Array
    planes: Array
    first_yield: CurvePoint | None
    peak: CurvePoint | None  # the last point, as no law softens
    ductility: float | None  # curvature at crushing over that at first yield
    crushes: bool  # whether the concrete's limit ends the curve


def first_yield(section: Section, N: float, direction: float, scales: Scales = None) -> CurvePoint | None:
    """The most curvature with no steel yielded. None if N always yields some, or concrete crushes first."""
    body = section.body
    strengths = body.strengths(scales, 1)
    columns = _yield_columns(body, strengths)
    ends = bend(body, section.limits.including(columns), np.array([N]), np.array([direction]), strengths)
    return _yield_point(body, ends, columns, direction)


def moment_curvature(
    section: Section, N: float, direction: float, points: int = 100, scales: Scales = None
) -> MomentCurvature:
    """Moment against curvature, with every point in equilibrium with N."""
    body = section.body
    strengths = body.strengths(scales, 1)
    steel, _ = body.corners(body.pieces.is_steel)
    limits = section.limits.including(np.hstack([steel, -steel]) / LAST_STEEL_STRAIN)
    last = bend(body, limits, np.array([N]), np.array([direction]), strengths)
    if not last.converged[0]:
        return MomentCurvature(np.empty(0), np.empty(0), np.empty((0, 3)), None, None, None, False)
    columns = _yield_columns(body, strengths)
    lines, guesses = _steps_to(body, last.planes[0], columns, N, direction, max(points, 3))
    ends = follow(body, NO_LIMITS, lines, guesses, strengths)
    ends.put(slice(-1, None), last)

    yielding = None
    yielded = (ends.planes @ columns).max(axis=1, initial=0.0) > 1
    if yielded[-1]:
        after = np.array([np.flatnonzero(~yielded).max(initial=0) + 1])
        first = follow(body, NO_LIMITS.including(columns), lines.take(after), ends.planes[after], strengths, 30)
        if yielding := _yield_point(body, first, columns, direction):
            ends.put(np.minimum(after, len(yielded) - 2), first)
        else:
            yielding = first_yield(section, N, direction, scales)

    planes = body.planes_out(ends.planes[ends.converged])
    curvature = moment_along(planes, direction)
    moment = moment_along(body.forces_out(ends.forces[ends.converged]), direction)
    peak = CurvePoint(float(curvature[-1]), float(moment[-1]), tuple(planes[-1].tolist()))
    crushes = bool(section.limits.usage(last.planes)[0] > 1 - 1e-6)
    ductility = peak.curvature / yielding.curvature if yielding and crushes else None
    return MomentCurvature(curvature, moment, planes, yielding, peak, ductility, crushes)


def _steps_to(body: Body, last: Array, columns: Array, N: float, direction: float, points: int) -> tuple[Lines, Array]:
    """Lines that end at curvatures from 0 to the `last` plane's, closer up to first yield, and guesses at them."""
    knee = 1 / (last @ columns).max(initial=1.0)
    parts = np.sinh(np.linspace(0, np.arcsinh(1 / knee), points)) * knee
    axes = bending_axes(body, np.full(points, direction))
    origin = body.forces_in(N * AXIAL)
    lines = Lines(np.tile(origin, (points, 1)), axes, parts * (last @ axes[0, 0]))
    return lines, np.outer(parts, last) + np.outer(1 - parts, origin * AXIAL * body.flexibility)


def _yield_point(body: Body, ends: Ends, columns: Array, direction: float) -> CurvePoint | None:
    yields = (ends.planes[0] @ columns > 1 - 1e-6).any()
    return _point(body, ends.planes[0], ends.forces[0], direction) if yields else None


def _yield_columns(body: Body, strengths: Strengths | None) -> Array:
    """Strain over yield strain at each corner of the steel, in each sense that has a strength."""
    pieces = body.pieces
    corners, owners = body.corners(pieces.is_steel)
    factors = 1.0 if strengths is None else strengths.factors[0, strengths.columns[owners]]
    ramps = [law.ramp for law in pieces.laws]
    yields = np.array([(r.base / law.E, (r.base + r.rise) / law.E) for r, law in zip(ramps, pieces.laws, strict=True)])
    strains = (yields[pieces.law_of[owners]].T * factors).reshape(-1)
    strong = strains != 0
    columns: Array = np.hstack([corners, corners])[:, strong] / strains[strong]
    return columns


def _point(body: Body, plane: Array, forces: Array, direction: float) -> CurvePoint:
    plane = body.planes_out(plane)
    moment = moment_along(body.forces_out(forces), direction)
    return CurvePoint(float(moment_along(plane, direction)), float(moment), tuple(plane.tolist()))
