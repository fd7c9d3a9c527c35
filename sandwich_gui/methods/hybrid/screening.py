"""A quick upper bound on the utilisation of a section, to spare solving the legs that can't govern."""

import numpy as np

from sandwich_gui import mechanics
from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.terms import Value
from sandwich_gui.mechanics import Section

_LEVELS = np.linspace(0, 0.98, 9)
_MARGIN = 1.02
"""For folds in the resistance surface. With no margin, the bound is up to 0.1% too low on random walls."""
_SMALLEST, _LARGEST, _HALVINGS = 1e-3, 1e3, 12


def upper_bounds(section: Section, scales: dict[int, Value], axes: Floats, loads: Floats) -> Floats:
    """For loads in compression; infinite where nothing can be said.

    At each of a few axial forces, an octagon is drawn inside the resistance surface. Its corners lie along the two
    `axes`, which are directions (y, z), and between them.
    """
    weakest = {tag: float(np.min(scale)) for tag, scale in scales.items()} or None
    forces = _LEVELS / mechanics.solve(section, [(1.0, 0, 0)], weakest).utilisation[0]

    def reach(moments: Floats) -> Floats:
        """How many times each moment (Mz, My) is carried at each level, either way."""
        vectors = np.broadcast_to(np.array([moments, -moments]), (2, 2, len(forces), 2))
        probes = np.insert(vectors[..., ::-1], 0, forces, axis=-1)
        carried = mechanics.moment_resistance(section, probes, weakest).reshape(2, 2, -1)
        return np.asarray((carried / np.linalg.norm(vectors, axis=-1)).min(axis=0))

    bounds, M_Rd = np.full(len(loads), np.inf), reach(axes[:, None])
    if not (M_Rd > 0).all():
        return bounds
    first, second = M_Rd[:, :, None] * axes[:, None]
    diagonal = np.nan_to_num(reach(np.array([first + second, first - second])).min(axis=0)).clip(0.5, 1)
    slopes = 1 / np.minimum(diagonal[:-1], diagonal[1:]) - 1

    N, moments = loads[:, 0], np.abs(axes @ loads[:, :0:-1].T)
    low, high = np.full((2, len(loads)), [[_SMALLEST], [_LARGEST]])
    for _ in range(_HALVINGS):
        u = np.sqrt(low * high)
        a, b = (M / np.interp(N / u, forces, resisted) for M, resisted in zip(moments, M_Rd, strict=True))
        slope = slopes[np.searchsorted(forces[1:-1], N / u)]
        inside = (np.maximum(a, b) + slope * np.minimum(a, b) <= u) & (forces[-1] * u >= N)
        low, high, bounds = np.where(inside, low, u), np.where(inside, u, high), np.where(inside, u, bounds)
    return np.asarray(_MARGIN * bounds)
