"""Follow a line in force space, from inside the resistance surface out to it.

Stress never falls as strain grows, so the strain energy is convex. Among the planes that do a
given work w on the line's direction, the one of least energy has its forces on the line, and they
move outwards as w grows. So two safe searches nest: a descent onto the line at constant w, and a
bracketed search for the w at which a limit is reached. Near the answer they merge into one Newton
step. Flat facets and corners of the surface need no special treatment.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .body import Body
from .crowd import Crowd
from .integration import Response, Strengths, take
from .laws import Array, Index, Mask
from .limits import Limits

TOLERANCE = 1e-8  # forces off the line, as a part of their size
NO_FORCE = 1e-11  # as a part of the squash load
LIMIT_TOLERANCE = 1e-7
MOST_STEPS = 400
NEAR = 0.2  # forces this far off the line, as a part of their size, allow a bold move along it
BOLD_MOVES = 12  # after so many, a path moves only when it knows on which side of the limit it is
GROWTH = 5.0  # of w in one move, or more from a point that is well on the line


class Lines(NamedTuple):
    """Lines in the solver's axes, and the most work w to be done along each.

    `axes` holds three orthonormal rows: the direction, then the two in which forces must balance.
    A row of zeros leaves its force free, and holds its strain instead.
    """

    origins: Array
    axes: Array
    most_work: Array

    def take(self, rows: Index | Mask | slice) -> "Lines":
        return Lines(self.origins[rows], self.axes[rows], self.most_work[rows])


class Ends(NamedTuple):
    """Where each path ended. `limited` says that a limit stopped it, and not `most_work`."""

    planes: Array
    forces: Array
    stiffness: Array
    converged: Mask
    limited: Mask

    @classmethod
    def blank(cls, count: int) -> "Ends":
        planes, forces = np.full((2, count, 3), np.nan)
        converged, limited = np.zeros((2, count), dtype=bool)
        return cls(planes, forces, np.zeros((count, 3, 3)), converged, limited)

    def take(self, rows: Index | Mask | slice) -> "Ends":
        return Ends._make(column[rows] for column in self)

    def put(self, rows: Index | Mask | slice, other: "Ends") -> None:
        for column, values in zip(self, other, strict=True):
            column[rows] = values


def length(vectors: Array) -> Array:
    lengths: Array = np.sqrt(np.vecdot(vectors, vectors))
    return lengths


def unit(vectors: Array) -> Array:
    return vectors / length(vectors)[..., None]


def axes_along(directions: Array) -> Array:
    """Orthonormal rows, of which the first is the direction: a Householder reflection."""
    along = unit(directions)
    sign = np.where(along[:, :1] < 0, -1.0, 1.0)
    mirror = along.copy()
    mirror[:, :1] += sign
    axes: Array = np.eye(3) - mirror[:, :, None] * (mirror / np.abs(mirror[:, :1]))[:, None, :]
    axes[:, 0] = along
    return axes


@dataclass
class _Walkers:
    """The state of the paths that have not ended."""

    origins: Array
    axes: Array
    most_work: Array
    planes: Array  # to be tried next
    step: Array  # the descent that led to them, or zero after a move along the line
    energy: Array  # before that step
    slope: Array  # of the energy along that step, at its start
    reach: Array  # the longest descent, as a part of the plane's size
    low: Array  # w known to be short of the limit
    high: Array  # w known to be past it
    moves: Array

    @classmethod
    def start(cls, lines: Lines, planes: Array) -> "_Walkers":
        zero = np.zeros(len(planes))
        return cls(*lines, planes, 0 * planes, zero, zero, zero + 1, zero, zero + np.inf, zero)

    def take(self, rows: Index) -> "_Walkers":
        return _Walkers(*[column.take(rows, axis=0) for column in vars(self).values()])


class _Reading:
    """How the present planes stand to their lines."""

    def __init__(self, state: _Walkers, response: Response, limits: Limits | Crowd) -> None:
        planes = state.planes
        self.stiffness = response.stiffness
        self.excess = response.forces - state.origins
        self.energy = response.energy - np.vecdot(state.origins, planes)
        self.size = length(planes) + 1e-15
        self.work = np.maximum(np.vecdot(state.axes[:, 0], planes), 1e-12 * self.size)
        self.force = length(response.forces) + 0.1 * NO_FORCE
        self.slope = np.vecdot(self.excess, state.step)
        self._energy_before = state.energy
        self.components = np.matvec(state.axes, self.excess)
        self.error = np.hypot(self.components[:, 1], self.components[:, 2]) / self.force
        self.balanced = self.error <= TOLERANCE + 0.01 * NO_FORCE / self.force
        self.at_end = self.work >= state.most_work - 1e-10 * self.size
        self.done = self.limited = self.balanced
        if np.count_nonzero(self.balanced):
            usage = limits.usage(planes)
            self.limited = np.abs(usage - 1) <= LIMIT_TOLERANCE
            self.done = self.balanced & (self.limited | (self.at_end & (usage < 1)) | (self.force <= NO_FORCE))

    @cached_property
    def rise(self) -> Array:
        rise: Array = self.energy - self._energy_before
        return rise

    @cached_property
    def measurable(self) -> Mask:
        return np.abs(self.rise) > 1e-11 * self.force * self.size


def follow(
    body: Body | Crowd,
    limits: Limits | Crowd,
    lines: Lines,
    planes: Array,
    strengths: Strengths | None = None,
    steps: int = MOST_STEPS,
    probing: bool = False,
) -> Ends:
    """Follow each line from a first guess at its plane, which must do positive work on it.

    A `probing` path is given up as soon as it shows no sign of a limit before `most_work`.
    """
    ends = Ends.blank(len(planes))
    rows = np.arange(len(planes))
    state = _Walkers.start(lines, planes)
    for _ in range(steps if len(rows) else 0):
        planes = state.planes
        response = body.respond(planes, strengths)
        now = _Reading(state, response, limits)
        done = over = now.done
        if len(ended := done.nonzero()[0]):
            ends.put(rows[ended], Ends(planes, response.forces, response.stiffness, done, now.limited).take(ended))
            if len(ended) == len(rows):
                break
        clear = _advance(state, now, limits, probing)
        if probing:
            over = done | clear
        if np.count_nonzero(over):
            left = (~over).nonzero()[0]
            if not len(left):
                break
            rows, state, strengths = rows[left], state.take(left), take(strengths, left)
            body, limits = body.take(left), limits.take(left)
    return ends


def predict(limits: Limits, lines: Lines, known: Ends) -> Array:
    """First guesses, by one step from the known ends of lines that lie close to these."""
    state = _Walkers.start(lines, known.planes)
    _advance(state, _Reading(state, Response(state.energy, known.forces, known.stiffness), limits), limits)
    return state.planes


def _advance(state: _Walkers, now: _Reading, limits: Limits | Crowd, probing: bool = False) -> Mask:
    """Choose the next planes. Return which `probing` paths are known to be heading past `most_work`."""
    descent, tangent = _newton(state, now)
    ratios, rates, changes = limits.ratios(np.array([state.planes + descent, tangent, descent]))
    margin = 1 - ratios.max(axis=0)
    stride = length(descent) / now.size
    if np.count_nonzero(overshot := now.slope > 0):
        overshot &= np.where(now.measurable, now.rise > 0.05 * state.slope, now.slope > -0.9 * state.slope)

    near = (now.error <= NEAR * (np.abs(now.components[:, 0]) / now.force + 0.1)) & (stride <= 0.5) & ~overshot
    settled = (now.error * (1 + state.moves) <= 0.02) & (np.abs(changes).max(axis=0) < 0.2 * np.abs(margin))
    sure = now.balanced | (near & settled)
    to_limit = ((1 - ratios) / np.maximum(rates, 1e-100)).min(axis=0)
    if probing:
        # Creep up on the limit, so as not to jump over a narrow fold.
        to_limit *= np.where(margin > 0.003, 0.8, 1.0)
    move = _next_work(state, now, to_limit, margin, sure) - now.work
    moving = sure if probing else sure | (near & (state.moves < BOLD_MOVES))
    if np.count_nonzero(now.at_end):
        moving = moving & ~(now.at_end & (move > -1e-9 * now.size))

    state.moves = state.moves + moving
    if np.count_nonzero(overshot | (state.reach < 1.0)):
        state.reach = np.minimum(state.reach * np.where(overshot, 0.7, 1 + (stride > 0.5 * state.reach)), 1.0)

    _descend(state, now, descent, overshot)
    state.planes += tangent * (moving * move)[:, None]
    state.step *= ~moving[:, None]
    clear: Mask = sure & (margin > 0) & (now.work + to_limit > state.most_work) if probing else now.done
    return clear


def _descend(state: _Walkers, now: _Reading, step: Array, overshot: Mask) -> None:
    """Take the step, or where the last one `overshot`, only a part of that one instead."""
    start, energy, slope = state.planes, now.energy, np.vecdot(now.excess, step)
    if np.count_nonzero(overshot):
        part = _better_part(state, now)
        start = start - state.step * overshot[:, None]
        step = np.where(overshot[:, None], state.step * part[:, None], step)
        energy, slope = np.where(overshot, [state.energy, state.slope * part], [energy, slope])
    state.planes, state.step, state.energy, state.slope = start + step, step, energy, slope


def _newton(state: _Walkers, now: _Reading) -> tuple[Array, Array]:
    """The step onto the line at constant w, and the change of plane along it for a unit of w."""
    damping = (now.error / state.reach + 1e-9) * now.force / now.size
    radial = state.planes / now.work[:, None]
    across = state.axes[:, 1:]
    rows = across @ now.stiffness
    block = rows @ across.mT
    # Concrete that a yielded bar displaces has a negative stiffness, which must not turn the step uphill.
    aa, bb = np.abs(block[:, 0, 0]), np.abs(block[:, 1, 1])
    bound = np.sqrt(aa * bb) * (1 - 1e-14)
    ab = np.minimum(np.maximum(block[:, 0, 1], -bound), bound)
    aa += damping
    bb += damping
    flexibility = (np.array([[-bb, ab], [ab, -aa]]) / (aa * bb - ab * ab)).T
    loads = np.array([now.components[:, 1:], np.matvec(rows, radial)]).transpose(1, 0, 2)
    steps = loads @ flexibility @ across
    return steps[:, 0], radial + steps[:, 1]


def _better_part(state: _Walkers, now: _Reading) -> Array:
    """The part of the last step at which the energy seems least."""
    before, after = state.slope, now.slope
    with np.errstate(all="ignore"):
        # Newton's step back, if convexity allows what it predicts; else where the two tangents cross.
        back = after / np.vecdot(state.step, np.matvec(now.stiffness, state.step))
        credible = (back > 0) & (back < 1) & (now.rise - after * back / 2 >= before * (1 - back) * 1.01)
        crossing = np.where(now.measurable, now.rise - after, before) / (before - after)
    part: Array = np.where(credible, 1 - back, crossing).clip(1e-4, 0.95)
    return part


def _next_work(state: _Walkers, now: _Reading, to_limit: Array, margin: Array, sure: Mask) -> Array:
    """Narrow the bracket on w where its side is `sure`, and go as far towards the limit as is safe."""
    work = now.work
    low, high = state.low, state.high
    if np.count_nonzero(sure):
        low, high = np.where(sure & (margin > 0), work, low), np.where(sure & (margin <= 0), work, high)
    # A bracket that closes with the limit not reached was wrong, and is opened again.
    if np.count_nonzero(closed := high - low <= 1e-4 * np.minimum(np.abs(margin), 1.0) * work):
        low, high = low * ~closed, np.where(closed, np.inf, high)
    state.low, state.high = low, high

    least = work / GROWTH
    growth = np.minimum(GROWTH + 0.4 / np.sqrt(now.error + 1e-12), 100.0)
    target = np.minimum(np.maximum(work + to_limit, least), work * growth)
    halve = (target < low) | (target > high)
    if np.count_nonzero(slow := state.moves > BOLD_MOVES):
        halve |= slow & (state.moves % 3 == 0) & (high < np.inf)
    if np.count_nonzero(halve):
        target = np.where(halve, np.sqrt(np.maximum(low, least) * np.minimum(high, work * GROWTH)), target)
    capped: Array = np.minimum(target, state.most_work)
    return capped
