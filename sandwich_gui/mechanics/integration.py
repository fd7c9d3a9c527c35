"""Exact integration of stress over polygons and points, for many strain planes at once.

A plane x gives the strain x·φ at the point p = (a, b), with φ = (1, a, b), and has the gradient g.
Round a polygon the stress changes only where an edge crosses its law's ramp, and all follows from
the stress at the corners and the moments of that change along each edge:

- the stiffness K from ∮ φ⊗φ⊗φ dσ, by Green's theorem;
- the forces from (2, 3, 3)·F = ∮ σφ p×dp − K·g, by the divergence theorem;
- the energy from 2U = ∮ W p×dp − F·g, likewise.

So each sum over the edges is one product with a constant matrix. Arrays run over (place, plane).
`dot` stands for `@` throughout, as it costs a third as much to call.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .laws import Array, Index, Mask
from .ramp_moments import Runs, ramp_moments

LEAST_SCALE = 1e-9
NEARLY_UNIFORM = 1e-5  # a gradient, as a part of the widest ramp
CACHED_ELEMENTS = 36_000  # planes times places in one pass, so that its arrays stay in cache
LEAST_PASS = 16

# glibc hands freed memory back to the system unless it has seen a larger block freed. Faulting it in
# again at each pass would make integration four times slower. This block is never touched.
np.empty(3_000_000)


class Strengths(NamedTuple):
    """Factors on strength, as (load, column), and the column for each piece of the section. Column 0 is all ones."""

    factors: Array
    columns: Index

    def take(self, rows: Index | Mask | slice) -> "Strengths":
        return self if len(self.factors) == 1 else Strengths(self.factors[rows], self.columns)


def take(strengths: Strengths | None, rows: Index | Mask | slice) -> Strengths | None:
    return None if strengths is None else strengths.take(rows)


class Response(NamedTuple):
    """Strain energy (less a constant), its gradient and its second derivatives."""

    energy: Array
    forces: Array
    stiffness: Array


class Places(NamedTuple):
    """The corners of polygons, then points. Those whose laws share an exponent should stand together."""

    where: Array  # (place, 2)
    pieces: Index  # to which each belongs
    following: Index  # for each corner the next one, clockwise round the material
    areas: Array  # of the points


class _Run(NamedTuple):
    """The run of places in which some are weakened, for one `Strengths.columns`."""

    source: Index
    rows: slice
    columns: Index
    strain: Array  # r, less its value at no strain, from a plane
    unstrained: Array
    extremes: Array  # the least forces and the greatest N, as (force, column)


class _Weakening(NamedTuple):
    """A weakened law has its strain and stress scaled alike."""

    rows: slice
    factors: Array  # (place, load)
    floored: Array  # the same, fit to divide by


# What the places add up to for each plane. From here on, the work doesn't depend on the section.
_EDGES, _FORCES, _LEVERED, _TANGENT, _BASE = slice(0, 9), slice(9, 12), slice(12, 14), slice(14, 23), slice(23, 26)
_PLANE, _GRADIENT, _SLOPE, _STORED, _SUMS = slice(26, 30), slice(27, 29), 30, 31, 32


class Integrator:
    """Places, with a row of `Ramp` for each piece. Over a ramp r runs from 0 to 1, and s = 1 − (1 − r)ⁿ."""

    def __init__(self, places: Places, ramps: Array) -> None:
        start, width, base, rise, n = ramps[places.pieces].T
        self._places, edges = places, len(places.following)
        self._curved, self._curved_edges, self._curved_points = map(_curved_runs, (n, n[:edges], n[edges:]))
        self._least_slope = NEARLY_UNIFORM * width.max()

        phi = np.ones((3, len(n)))
        phi[1:] = places.where.T
        p = phi[1:, :edges]
        e = p[:, places.following] - p
        self._r = (np.concatenate([phi, -start[None]]) / width).T
        self._change = (e / width[:edges]).T

        # A corner stands for the triangle between its edge and the origin.
        fan = (p[1] * e[0] - p[0] * e[1]) / 2
        areas = np.concatenate([fan, places.areas])
        weights = np.zeros((5, len(n)))
        weights[:3] = phi * areas
        weights[1:, :edges] = np.concatenate([2 * p + e, 2 * (e - p)]) * (fan / 3)
        self._by_extreme = np.concatenate([weights[:3] * base, weights[:1] * (base + rise)])
        self._whole = self._by_extreme.sum(axis=1, keepdims=True)
        self._last_run: _Run | None = None
        self._by_stress = weights * rise
        self._by_moment = (_edge_terms(p, e, fan) * rise[:edges]).swapaxes(0, 1)
        self._by_tangent = (weights[:3, None, edges:] * (phi * (rise * n / width))[:, edges:]).reshape(9, -1)
        self._by_energy = areas * rise * width

    def least_forces(self, strengths: Strengths | None) -> Array:
        """With all in tension, as (force, load)."""
        return self._extremes(strengths)[:3]

    def greatest_force(self, strengths: Strengths | None) -> Array:
        """N with all at its strength in compression."""
        return np.asarray(self._extremes(strengths)[3])

    def _extremes(self, strengths: Strengths | None) -> Array:
        extremes: Array = self._whole if strengths is None else self._run(strengths).extremes.dot(strengths.factors.T)
        return extremes

    def respond(self, planes: Array, strengths: Strengths | None = None, with_energy: bool = True) -> Response:
        """To planes of shape (n, 3). Without energy, that is left empty."""
        return response_from(self.sums(planes, strengths, with_energy), planes, with_energy)

    def sums(self, planes: Array, strengths: Strengths | None, with_energy: bool = True) -> Array:
        """For `response_from`, as (sum, plane)."""
        count, size = len(planes), max(CACHED_ELEMENTS // len(self._r), LEAST_PASS)
        if count <= size:
            return self._pass(planes, strengths, with_energy)
        size = -(-count // -(-count // size))
        parts = (slice(first, first + size) for first in range(0, count, size))
        return np.concatenate([self._pass(planes[part], take(strengths, part), with_energy) for part in parts], axis=1)

    def _run(self, strengths: Strengths) -> _Run:
        run = self._last_run
        if run is None or run.source is not strengths.columns:
            columns, count = strengths.columns.take(self._places.pieces), strengths.factors.shape[1]
            weakened = columns.nonzero()[0]
            rows = slice(int(weakened[0]), int(weakened[-1]) + 1) if len(weakened) else slice(0, 0)
            extremes = np.array([np.bincount(columns, each, count) for each in self._by_extreme], float)
            self._last_run = run = _Run(
                strengths.columns, rows, columns[rows], self._r[rows, :3].copy(), self._r[rows, 3:], extremes
            )
        return run

    def _pass(self, planes: Array, strengths: Strengths | None, with_energy: bool) -> Array:
        count, edges = len(planes), len(self._places.following)
        sums = np.empty((_SUMS, count))
        x = sums[_PLANE]
        x[:3], x[3] = planes.T, 1.0
        # r at each place, and the same held within the ramp.
        both = np.empty((2, len(self._r), count))
        r, held = self._r.dot(x, out=both[0]), both[1]
        weak, extremes = None, self._whole
        if strengths is not None:
            run, table = self._run(strengths), strengths.factors.T
            floored = np.maximum(table, LEAST_SCALE).take(run.columns, axis=0)
            weak = _Weakening(run.rows, table.take(run.columns, axis=0), floored)
            extremes = run.extremes.dot(table)
            np.add(run.strain.dot(x[:3]) / floored, run.unstrained, out=r[run.rows])
        r.clip(0.0, 1.0, out=held)

        exact_change = None
        if np.count_nonzero(np.hypot(x[1], x[2], out=sums[_SLOPE]) < self._least_slope):
            sums[_GRADIENT] += _TILT
            np.hypot(x[1], x[2], out=sums[_SLOPE])
            exact_change = self._change.dot(sums[_GRADIENT])
            if weak:
                exact_change[weak.rows] /= weak.floored[: len(exact_change[weak.rows])]
        moments = ramp_moments(both, self._places.following, self._curved_edges, exact_change)
        self._by_tangent.dot(_tangent(r[edges:], held[edges:], self._curved_points), out=sums[_TANGENT])
        s = _climbed(held.copy() if with_energy else held, self._curved)
        if with_energy:
            sums[_STORED] = self._stored(r, held, s, weak)
        if weak:
            s[weak.rows] *= weak.factors
            moments[:, weak.rows] *= weak.factors[: len(moments[0, weak.rows])]

        rows = _LEVERED.stop if with_energy else _FORCES.stop
        # As one product this would be large enough for BLAS to start threads, which cost more than they save.
        np.add.reduce(self._by_moment[:, :rows] @ moments, out=sums[:rows])
        sums[_FORCES.start : rows] += self._by_stress[: rows - _FORCES.start].dot(s)
        sums[_BASE] = extremes[:3]
        return sums

    def _stored(self, r: Array, held: Array, s: Array, weak: _Weakening | None) -> Array:
        """The energy above the ramps' base, as if each corner's strain filled its triangle."""
        stored = held * -0.5
        stored += r
        stored *= held
        for rows, n in self._curved:
            stored[rows] = s[rows] * (r[rows] - 1 / (n + 1)) + (held[rows] - held[rows] * s[rows]) * (n / (n + 1))
        if weak:
            stored[weak.rows] *= weak.factors * weak.floored
        energy: Array = self._by_energy.dot(stored)
        return energy


def response_from(sums: Array, planes: Array, with_energy: bool = True) -> Response:
    """The sums may be those of several sections, side by side."""
    gradient, slope, base = sums[_GRADIENT], sums[_SLOPE], sums[_BASE]
    stiffness, pressure = _across(sums[_EDGES], gradient / slope)
    stiffness /= slope
    stiffness += sums[_TANGENT]
    forces = sums[_FORCES] - pressure
    forces += base
    energy = slope[:0]
    if with_energy:
        bending = np.vecdot((sums[_LEVERED] + pressure[1:]).T, gradient.T)
        energy = sums[_STORED] + (np.vecdot(base.T, planes) + bending / 2)
    return Response(energy, forces.T, stiffness.T.reshape(len(planes), 3, 3))


_TILT = np.array([[1e-100], [0.0]])  # so that a uniform strain has a direction too


def _curved_runs(n: Array) -> Runs:
    bounds = [0, *((n[1:] != n[:-1]).nonzero()[0] + 1).tolist(), len(n)]
    return [(slice(first, last), float(n[first])) for first, last in pairwise(bounds) if first < last and n[first] != 1]


def _climbed(held: Array, curved: Runs) -> Array:
    """Turn r into s, in place."""
    for rows, n in curved:
        part = held[rows]
        if n == 2.0:
            part *= 2.0 - part
        else:
            np.subtract(1.0, np.maximum(1.0 - part, 1e-30) ** n, out=part)
    return held


def _tangent(r: Array, held: Array, curved: Runs) -> Array:
    """ds/dr, over n."""
    tangent: Array = (r == held).astype(float)
    for rows, n in curved:
        left = 1.0 - held[rows]
        tangent[rows] *= left if n == 2.0 else np.maximum(left, 1e-30) ** (n - 1)
    return tangent


def _edge_terms(p: Array, e: Array, fan: Array) -> Array:
    """What each moment of an edge from p to p + e adds to each sum, as (sum, moment, edge).

    The sums are of a, b, a², ab, b², a³, a²b, ab² and b³, then three for the forces and two for the energy.
    """
    terms = np.zeros((14, 4, len(fan)))
    terms[:2, 0], terms[:2, 1] = p, e
    for rows, lower, by in _PRODUCTS:
        lower_terms = terms.take(lower, axis=0)
        terms[rows] = lower_terms * p.take(by, axis=0)[:, None]
        terms[rows, 1:] += lower_terms[:, :3] * e.take(by, axis=0)[:, None]
    terms[9, 0], terms[9, 1] = fan, -fan
    levers = np.array([p * fan, e * fan]).reshape(2, -1)
    terms[10:, :3] = _LEVERS.dot(levers).reshape(2, 3, 2, -1).transpose(0, 2, 1, 3).reshape(4, 3, -1)
    terms *= _HALVES
    return terms


_PRODUCTS = [(slice(2, 5), [0, 0, 1], [0, 1, 1]), (slice(5, 9), [2, 2, 3, 4], [0, 1, 1, 1])]
# Of p and e, with 1, t and t²: in the forces' moments, then in the energy.
_LEVERS = np.array([[2, 1], [-2, 0], [0, -1], [-2, 2], [2, -6], [0, 4]]) / 3
_HALVES = 0.5 ** np.arange(4.0)[:, None]


def _across(sums: Array, axis: Array) -> tuple[Array, Array]:
    """The polygons' K·|g| as nine rows, and K·g/(2, 3, 3), from the sums of a to b³ and the direction of g.

    K·|g| = ∮ (∫ φφᵀ dv) dσ, with v measured across g.
    """
    normal = _QUARTER_TURN.dot(axis)
    terms = sums.take(_TIMES_A_AND_B, axis=0)
    terms *= normal[:, None, None]
    linear = terms[0] + terms[1]
    terms = linear[1:] * normal[:, None]
    square = terms[0] + terms[1]
    square[1:] -= _THIRD_OF_SUM.dot(square[1:] * normal) * normal
    stiffness = linear.reshape(9, -1)
    stiffness -= _SYMMETRISE.dot((square[:, None] * normal).reshape(6, -1))
    return stiffness, _PRESSURE.dot((linear[1:] * axis[:, None]).reshape(6, -1))


_QUARTER_TURN = np.array([[0.0, -1.0], [1.0, 0.0]])
_THIRD_OF_SUM = np.full((2, 2), 1 / 3)
_TIMES_A_AND_B = np.array([[[0, 2, 3], [2, 5, 6], [3, 6, 7]], [[1, 3, 4], [3, 6, 7], [4, 7, 8]]])
_outer = np.eye(9).reshape(3, 3, 3, 3)[..., 1:]
_SYMMETRISE = (_outer + _outer.swapaxes(0, 1)).reshape(9, 6) / 2
_PRESSURE = np.tile(np.diag([1 / 2, 1 / 3, 1 / 3]), 2)
