"""Where many lines meet the resistance surface: first guesses, batches, and folds in the surface."""

from collections.abc import Callable, Iterator

import numpy as np

from .body import Body
from .crowd import Crowd
from .integration import Strengths, take
from .laws import Array, Index
from .limits import Limits
from .path import MOST_STEPS, NO_FORCE, Ends, Lines, axes_along, follow, predict

Progress = Callable[[float], None]

CHUNK = 2500
LEAST_FOR_GUIDES = 200  # rays in a batch, from which it pays to solve a few first and start the rest from them
MOST_GUIDES = 1000
GUIDED_STEPS = 25
# Where probes for a nearer crossing start, as parts of the way down from the far one, in log w.
PROBES = np.array([0.01, 0.07, 0.16, 0.3, 0.48, 0.72, 1.0])


def chunks(count: int, size: int = CHUNK) -> Iterator[slice]:
    return (slice(first, min(first + size, count)) for first in range(0, count, size))


def lines_from(origins: Array, axes: Array, most_work: float) -> Lines:
    return Lines(origins + np.zeros((len(axes), 3)), axes, np.full(len(axes), most_work))


def walk(
    body: Body | Crowd, limits: Limits | Crowd, lines: Lines, strengths: Strengths | None, steps: int = MOST_STEPS
) -> Ends:
    """Follow lines from the elastic plane that has begun to yield."""
    planes = lines.axes[:, 0] * np.minimum(1.3 * body.yield_strain, lines.most_work)[:, None]
    planes[:, 0] += lines.origins[:, 0] * body.flexibility
    return follow(body, limits, lines, planes, strengths, steps)


def cast_rays(
    body: Body,
    limits: Limits,
    directions: Array,
    most_work: float,
    strengths: Strengths | None = None,
    progress: Progress | None = None,
) -> Ends:
    """The first end of each ray from the origin."""
    count = len(directions)
    if progress:
        progress(0.0)
    if count < LEAST_FOR_GUIDES:
        ends = cast_few(body, limits, directions, most_work, strengths)
        if progress and count:
            progress(1.0)
        return ends
    rays, ends = lines_from(np.zeros(3), axes_along(directions), most_work), Ends.blank(count)
    guides = np.linspace(0, count - 1, min(count // 16, MOST_GUIDES)).astype(np.intp)
    known = walk(body, limits, rays.take(guides), take(strengths, guides))
    guides, known = guides[known.converged], known.take(known.converged)
    for part in chunks(count):
        lines, scales = rays.take(part), take(strengths, part)
        if len(guides):
            nearest = known.take(_nearest(rays.axes[guides, 0], lines.axes[:, 0]))
            ends.put(part, _guided(body, limits, lines, scales, nearest))
        left = np.flatnonzero(~ends.converged[part])
        ends.put(part.start + left, walk(body, limits, lines.take(left), take(scales, left)))
        take_nearer_crossings(body, limits, lines, scales, ends.take(part))
        if progress:
            progress(part.stop / count)
    return ends


def cast_few(
    body: Body | Crowd, limits: Limits | Crowd, directions: Array, most_work: float, strengths: Strengths | None = None
) -> Ends:
    """As `cast_rays`, in one batch and with no guides."""
    rays = lines_from(np.zeros(3), axes_along(directions), most_work)
    ends = walk(body, limits, rays, strengths)
    take_nearer_crossings(body, limits, rays, strengths, ends)
    return ends


def _nearest(known: Array, directions: Array) -> Index:
    # Small products stay in cache, and on one thread.
    return np.concatenate([(directions[part] @ known.T).argmax(axis=1) for part in chunks(len(directions), 64)])


def _guided(body: Body, limits: Limits, lines: Lines, strengths: Strengths | None, nearest: Ends) -> Ends:
    planes = predict(limits, lines, nearest)
    astray = np.vecdot(planes, lines.axes[:, 0]) <= 0
    planes[astray] = lines.axes[astray, 0] * np.minimum(body.yield_strain, lines.most_work[astray, None])
    return follow(body, limits, lines, planes, strengths, GUIDED_STEPS)


def take_nearer_crossings(
    body: Body | Crowd, limits: Limits | Crowd, lines: Lines, strengths: Strengths | None, ends: Ends
) -> None:
    """Where the surface folds, replace each of the `ends` by the first crossing of its line.

    In a fold the neutral axis turns so fast that the concrete's strain passes its limit, falls
    back, and rises again. Probes look for that along the way to each end that may lie beyond one.
    """
    rows = _suspects(limits, lines, ends)
    if not len(rows):
        return
    along = lines.axes[rows, 0]
    work = np.vecdot(ends.planes[rows], along)
    top = np.where(ends.limited[rows], work, 10 * body.yield_strain)
    marks = top[:, None] * (np.minimum(top, body.yield_strain) / (2 * top))[:, None] ** PROBES
    probed = np.repeat(rows, len(PROBES) - 1)
    probes = Lines(lines.origins[probed], lines.axes[probed], marks[:, :-1].ravel())
    guesses = (ends.planes[rows, None] * (marks[:, 1:] / work[:, None])[..., None]).reshape(-1, 3)
    found = follow(body.take(probed), limits.take(probed), probes, guesses, take(strengths, probed), 60, probing=True)
    reach = np.where(found.limited, np.vecdot(found.forces, probes.axes[:, 0]), np.inf).reshape(len(rows), -1)
    nearer = reach.min(axis=1) < np.vecdot(ends.forces[rows], along)
    best = np.arange(len(rows)) * reach.shape[1] + reach.argmin(axis=1)
    ends.put(rows[nearer], found.take(best[nearer]))


def _suspects(limits: Limits | Crowd, lines: Lines, ends: Ends) -> Index:
    """The ends at which some strain is growing little or falling, above all if the forces have stopped growing."""
    if not limits.corners.size:
        return np.arange(0)
    rows = np.flatnonzero(ends.converged & (np.vecdot(ends.forces, ends.planes) > 1e-3 * NO_FORCE))
    planes, along = ends.planes[rows], lines.axes[rows, 0]
    work = np.vecdot(planes, along)
    secant = np.vecdot(ends.forces[rows], planes) / np.vecdot(planes, planes)
    stiffness = ends.stiffness[rows] + np.eye(3) * (1e-6 * secant)[:, None, None]
    tangent = np.linalg.solve(stiffness, along[..., None])[..., 0]
    flexibility = np.vecdot(tangent, along)
    soft = np.abs(flexibility) * np.abs(np.vecdot(ends.forces[rows], along)) > 10 * work
    ratios, rates = limits.take(rows).ratios(np.array([planes, tangent * (work / flexibility)[:, None]]))
    earlier = (ratios - rates).max(axis=0)  # along the tangent, back at w = 0; nought if all were in proportion
    suspects: Index = rows[(earlier > 0.85) | (soft & ((earlier > 0.45) | ~ends.limited[rows]))]
    return suspects
