"""A section in the solver's own axes, in which its elastic stiffness is the same every way.

There, planes and forces are vectors of like components, whatever the section's size, slenderness
and moment point. A plane's length is its root-mean-square strain, and the squash load is about 1.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from .integration import Integrator, Places, Strengths
from .laws import RIGID_STRAIN, Array, Index, Mask, Ramp
from .pieces import Pieces

# Steel counts as fully plastic at this multiple of its yield strain. What is still elastic there
# takes less than a millionth from the resistance.
PLASTIC_MULTIPLE = 1e4


class Body:
    def __init__(self, pieces: Pieces, ramps: Sequence[Ramp]) -> None:
        self.pieces = pieces
        table = np.array(ramps, dtype=float)
        start, width, base, rise, _ = table.T
        self.yield_strain = float(np.maximum(-start, start + width).max(initial=RIGID_STRAIN))
        self.plastic_strain = PLASTIC_MULTIPLE * self.yield_strain
        self.force = float(pieces.inertia(np.maximum(-base, base + rise))[0, 0]) or 1.0

        inertia = pieces.inertia(np.array([law.E for law in pieces.laws]))
        centre, whiten, root = _round_axes(inertia)
        self.flexibility = self.force / float(inertia[0, 0])
        self.first = (pieces.first - centre) @ whiten
        self.points = (pieces.points - centre) @ whiten
        self._axes, self._inverse = np.eye(3), np.eye(3)
        self._axes[1:, 0], self._axes[1:, 1:] = (pieces.moment_point - centre) @ whiten, whiten.T
        self._inverse[1:, 0], self._inverse[1:, 1:] = centre - pieces.moment_point, root

        stretch = float(whiten[0, 0] * whiten[1, 1])
        table[:, 2:4] /= self.force * stretch
        self.ramps = table.take(pieces.law_of, axis=0)
        # The curved laws meet in the middle, and so make one run of places.
        edges = self.ramps[:, 4].take(pieces.edge_piece).argsort(kind="stable")
        points = (-self.ramps[:, 4].take(pieces.point_piece)).argsort(kind="stable")
        self.places = Places(
            np.concatenate([self.first.take(edges, axis=0), self.points.take(points, axis=0)]),
            np.concatenate([pieces.edge_piece[edges], pieces.point_piece[points]]),
            edges.argsort(kind="stable")[pieces.following[edges]],
            pieces.areas[points] * stretch,
        )
        self.integrator = Integrator(self.places, self.ramps)
        self.respond = self.integrator.respond
        self.unit_stress = 1 / (self.force * stretch)

    def take(self, _: Index) -> "Body":
        """It is the same for every row, unlike a `Crowd`."""
        return self

    def planes_in(self, planes: Array) -> Array:
        return planes @ self._inverse

    def planes_out(self, planes: Array) -> Array:
        return planes @ self._axes

    def forces_in(self, forces: Array) -> Array:
        return forces @ self._axes.T / self.force

    def forces_out(self, forces: Array) -> Array:
        return forces @ self._inverse.T * self.force

    def corners(self, chosen: Mask) -> tuple[Array, Index]:
        """(1, a, b) at every outer corner and point of the chosen pieces, and the piece of each."""
        pieces = self.pieces
        edges = chosen[pieces.edge_piece] & pieces.on_outline
        points = (chosen & ~pieces.displaced)[pieces.point_piece]
        places = np.concatenate([self.first[edges], self.points[points]])
        owners = np.concatenate([pieces.edge_piece[edges], pieces.point_piece[points]])
        return np.vstack([np.ones(len(places)), places.T]), owners

    def strengths(self, scales: Mapping[int, float | Array] | None, count: int) -> Strengths | None:
        """The scales for `count` loads as a table, or None if they change nothing."""
        if not scales:
            return None
        rows = [np.asarray(scale, dtype=float).reshape(-1) for scale in scales.values()]
        factors = np.ones((count if any(len(row) != 1 for row in rows) else 1, 1 + len(rows)))
        for column, row in enumerate(rows, 1):
            factors[:, column] = row if len(row) in (1, count) else np.nan
        tags = np.array(list(scales))
        if len(refused := (~((factors >= 0) & (factors <= 1))).nonzero()[1]):
            raise ValueError(f"Tag {tags[refused[0] - 1]} needs a scale from 0 to 1, or one for each load.")
        weakening = np.flatnonzero((factors < 1).any(axis=0))
        columns = weakening.dot(tags.take(weakening - 1)[:, None] == self.pieces.tags) * self.pieces.is_steel
        return Strengths(factors, columns) if np.count_nonzero(columns) else None


def _round_axes(inertia: Array) -> tuple[Array, Array, Array]:
    """The centroid, the matrix that makes the radius of gyration 1 in every direction, and its transpose's inverse."""
    if not (np.isfinite(inertia).all() and inertia[0, 0] > 0):
        raise ValueError("A section needs finite coordinates, and some area with a stiffness.")
    (_, a, b), (_, aa, ab), (_, _, bb) = (inertia / inertia[0, 0]).tolist()
    aa, ab, bb = aa - a * a, ab - a * b, bb - b * b
    # Bars alone may lie on one line.
    least = 1e-10 * (aa + bb) + 1e-6
    # Cholesky's factor, written out: LAPACK takes longer to call.
    p = math.sqrt(aa + least)
    q = ab / p
    r = math.sqrt(bb + least - q * q)
    return np.array([a, b]), np.array([[1 / p, -q / (p * r)], [0.0, 1 / r]]), np.array([[p, 0.0], [q, r]])
