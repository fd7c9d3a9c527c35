"""The state of a section under one load, as shapes to lay over its drawing."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Polygon

from sandwich_gui.calc.checks import Status
from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.terms import NO_RESISTANCE
from sandwich_gui.mechanics import ElasticPlastic, Law, ParabolaRectangle
from sandwich_gui.mechanics.laws import is_concrete
from sandwich_gui.model.fields import Point
from sandwich_gui.model.shapes import polygons_in
from sandwich_gui.results.member import MemberResult
from sandwich_gui.results.state import Areas, Caption, State, elastic

_CURVE_POINTS = 12
_MOST_BAR_LEVELS = 300
_ALONG_THE_RAY = (
    "The state in which the section fails, when N, My and Mz of this load all grow or shrink in proportion. "
    "It is not the state under the load itself."
)


@dataclass(frozen=True)
class Yielded:
    areas: tuple[Polygon, ...]
    bars: tuple[tuple[Point, float], ...]
    """Centres and diameters."""


@dataclass(frozen=True, eq=False)
class Overlay:
    """Depths are measured across the neutral axis, from the most compressed fibre. Compression is positive."""

    caption: Caption
    top: Point
    """The most compressed fibre."""
    bottom: Point
    depth: float
    neutral_axis: tuple[Point, Point] | None
    """Across the whole section; None if it lies outside."""
    neutral_depth: float | None
    compressed: tuple[Polygon, ...]
    """Of the concrete."""
    yielded_in_compression: Yielded
    yielded_in_tension: Yielded
    strains: tuple[float, float] | None
    """At the top and the bottom. None in a fully plastic state, where only the neutral axis has a meaning."""
    concrete_stress: tuple[Floats, ...]
    """For each run of one material, rows of depth and stress."""
    steel_stress: tuple[Floats, ...]
    """The same; a bar is a single row."""


@dataclass(frozen=True)
class _Plane:
    """A strain that falls by `slope` for each mm below `top`, where `up` points to more compression."""

    top: Floats
    up: Floats
    strain: float
    slope: float
    size: float

    def depth_of(self, points: Floats) -> Floats:
        return np.asarray((self.top - points) @ self.up)

    def strain_at(self, depths: Floats | float) -> Floats:
        return np.asarray(self.strain - self.slope * depths)

    def depth_at(self, strain: float) -> float:
        """Held to just beyond the section, which also serves a uniform strain."""
        excess = self.strain - strain
        return excess / self.slope if abs(excess) < self.slope * self.size else float(np.copysign(self.size, excess))

    def band(self, first: float, last: float) -> Polygon:
        across = np.array([-self.up[1], self.up[0]]) * 2 * self.size
        corners = ((first, 1), (first, -1), (last, -1), (last, 1))
        return Polygon([self.top - depth * self.up + side * across for depth, side in corners])

    def beyond(self, shape: Polygon, strain: float, sense: int) -> list[Polygon]:
        """Where the strain is above (`sense` 1) or below (-1) this one."""
        return polygons_in(shape & self.band(self.depth_at(strain), -sense * 2 * self.size))


def overlay_of(result: MemberResult, load: int) -> Overlay | None:
    """Of the ultimate state. None if the load has none: it wasn't solved, is zero, or meets no resistance."""
    state = _ultimate_state(result, load)
    return None if isinstance(state, str) else _overlay(state)


def shown_overlay(result: MemberResult, load: int | None, check: str | None = None) -> Overlay | str:
    """Of whatever state the method checks; or why there is none, which may be empty."""
    state = result.outcome.states(load, check) if result.outcome.states else ""
    if not state and load is not None and result.outcome.bendings:
        state = _ultimate_state(result, load)
    return state if isinstance(state, str) else _overlay(state)


def _ultimate_state(result: MemberResult, load: int) -> State | str:
    bending, name = result.bending_for(load), result.member.loads.names[load]
    if bending is None:
        return f'"{name}" is not checked at the ultimate state'
    if (check := result.check(bending.check)) and check.statuses[load] == Status.OUTSIDE_SCOPE:
        return f'"{name}" lies outside the scope of the method'
    if bending.utilisation[load] == 0:
        return f'"{name}" has no axial force or moment'
    if bending.utilisation[load] >= NO_RESISTANCE:
        return f'the section has no resistance to "{name}"'
    if not np.isfinite([bending.utilisation[load], *bending.planes[load]]).all():
        return f'no equilibrium was found for "{name}"'
    section, scales = bending.section, bending.scales_at(load)
    areas = [(Polygon(each.outline, each.holes), _weakened(each.law, scales.get(each.tag))) for each in section.regions]
    return State(
        Caption("Ultimate state", f"along the ray of {name}", _ALONG_THE_RAY),
        bending.planes[load],
        section.moment_point,
        concrete=tuple((shape, law) for shape, law in areas if is_concrete(law)),
        steel=tuple((shape, law) for shape, law in areas if not is_concrete(law)),
        bars=tuple(((bar.y, bar.z), bar.area, _weakened(bar.law, scales.get(bar.tag))) for bar in section.bars),
        is_plastic=bool(bending.plastic[load]),
    )


def _overlay(state: State) -> Overlay:
    corners = shapely.get_coordinates([shape for shape, _ in (*state.concrete, *state.steel)])
    bars = _by_law(state.bars)
    points = np.vstack([corners, *(rows[:, :2] for rows in bars.values())])
    plane = _plane(state.plane, np.array(state.origin), points)
    depths = plane.depth_of(points)
    depth, neutral = float(depths.max()), plane.depth_at(0)
    crosses = 0 < neutral < depth
    stressed = _unyielding(state) if state.is_elastic else state
    return Overlay(
        caption=state.caption,
        top=_middle(points[depths < 1e-4 * plane.size]),
        bottom=_middle(points[depths > depth - 1e-4 * plane.size]),
        depth=depth,
        neutral_axis=_across(plane, neutral, points) if crosses else None,
        neutral_depth=neutral if crosses else None,
        compressed=tuple(part for shape, _ in state.concrete for part in plane.beyond(shape, 0, 1)),
        yielded_in_compression=_yielded(plane, state, bars, 1),
        yielded_in_tension=_yielded(plane, state, bars, -1),
        strains=None if state.is_plastic else (plane.strain, float(plane.strain_at(depth))),
        concrete_stress=_stress_runs(plane, state.concrete),
        steel_stress=(*_stress_runs(plane, stressed.steel), *_bar_stresses(plane, _by_law(stressed.bars))),
    )


def _unyielding(state: State) -> State:
    steel = tuple((shape, elastic(law.E)) for shape, law in state.steel)
    return replace(state, steel=steel, bars=tuple((at, area, elastic(law.E)) for at, area, law in state.bars))


def _plane(plane: Floats, origin: Floats, points: Floats) -> _Plane:
    gradient = plane[:0:-1]
    slope, size = float(np.hypot(*gradient)), 1.01 * float(np.hypot(*np.ptp(points, axis=0))) + 1
    is_uniform = slope * size <= 1e-6 * abs(plane[0])
    up = np.array([0.0, 1.0]) if is_uniform else gradient / slope
    top = points[np.argmax(points @ up)]
    return _Plane(top, up, float(plane[0] + (top - origin) @ gradient), 0.0 if is_uniform else slope, size)


def _weakened(law: Law, scale: float | None) -> Law:
    if scale is None or isinstance(law, ParabolaRectangle) or is_concrete(law):
        return law
    # Never quite to nothing, as a law with no tension would be taken for concrete.
    return replace(law, f_t=law.f_t * max(scale, 1e-9), f_c=law.f_c * max(scale, 1e-9))


def _middle(points: Floats) -> Point:
    y, z = ((points.min(axis=0) + points.max(axis=0)) / 2).tolist()
    return y, z


def _across(plane: _Plane, depth: float, points: Floats) -> tuple[Point, Point]:
    along, foot = np.array([plane.up[1], -plane.up[0]]) * plane.size, plane.top - depth * plane.up
    chord = shapely.LineString([foot - along, foot + along]) & shapely.LineString(points).convex_hull
    ends = shapely.get_coordinates(chord).tolist() or [foot.tolist()]
    return (ends[0][0], ends[0][1]), (ends[-1][0], ends[-1][1])


def _yield_strain(law: Law, sense: int) -> float:
    if not isinstance(law, ElasticPlastic):
        return 0.0
    return (law.f_c if sense > 0 else -law.f_t) / law.E


def _by_law(bars: tuple[tuple[Point, float, Law], ...]) -> dict[Law, Floats]:
    """Rows of y, z and diameter."""
    rows: dict[Law, list[tuple[float, float, float]]] = {}
    for at, area, law in bars:
        rows.setdefault(law, []).append((*at, (4 * area / np.pi) ** 0.5))
    return {law: np.array(each) for law, each in rows.items()}


def _yielded(plane: _Plane, state: State, bars: dict[Law, Floats], sense: int) -> Yielded:
    # Steel that is just at its yield strain counts, as in a squashed section.
    def limit(law: Law) -> float:
        return _yield_strain(law, sense) * (1 - 1e-6)

    yielded: list[tuple[Point, float]] = []
    for law, rows in bars.items():
        beyond = sense * (plane.strain_at(plane.depth_of(rows[:, :2])) - limit(law)) > 0
        yielded += [((y, z), d) for y, z, d in rows[beyond].tolist()]
    areas = tuple(part for shape, law in state.steel for part in plane.beyond(shape, limit(law), sense))
    return Yielded(areas, tuple(yielded))


def _stress_runs(plane: _Plane, areas: Areas) -> tuple[Floats, ...]:
    spans: dict[Law, list[list[float]]] = {}
    reaches = [(plane.depth_of(shapely.get_coordinates(shape)), law) for shape, law in areas]
    for depths, law in sorted(reaches, key=lambda reach: float(reach[0].min())):
        runs = spans.setdefault(law, [])
        if runs and depths.min() <= runs[-1][1] + 1e-6:
            runs[-1][1] = max(runs[-1][1], float(depths.max()))
        else:
            runs.append([float(depths.min()), float(depths.max())])
    curves = []
    for law, runs in spans.items():
        bends = [plane.depth_at(law.ramp.start + law.ramp.width * n / _CURVE_POINTS) for n in range(_CURVE_POINTS + 1)]
        for first, last in runs:
            depths = np.unique(np.clip([first, *bends, last], first, last))
            curves.append(np.column_stack([depths, law.stress(plane.strain_at(depths))]))
    return tuple(curves)


def _bar_stresses(plane: _Plane, bars: dict[Law, Floats]) -> list[Floats]:
    """Of bars that a diagram could not tell apart, one stands for all. The extremes are always there."""
    runs: list[Floats] = []
    for law, rows in bars.items():
        depths = np.sort(plane.depth_of(rows[:, :2]).round(6))
        _, firsts = np.unique((depths / plane.size * _MOST_BAR_LEVELS).round(), return_index=True)
        depths = np.unique(depths[[*firsts, -1]])
        runs += list(np.column_stack([depths, law.stress(plane.strain_at(depths))])[:, None])
    return runs
