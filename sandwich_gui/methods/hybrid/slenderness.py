"""Buckling out of the wall's plane, by second-order moments."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
import shapely
from msgspec.structs import replace as changed

from sandwich_gui.calc.checks import Check, Gap, Status, Topic, unchecked, verdict, worst_of
from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.record import Calc, reading
from sandwich_gui.calc.terms import Mask, Term, constant, greatest, least, ratio, where
from sandwich_gui.methods.bending import Bent, solve_bendings, ultimate_state, unsolved
from sandwich_gui.methods.hybrid.amounts import Amounts
from sandwich_gui.methods.hybrid.basis import Basis
from sandwich_gui.methods.hybrid.bending import Flexure, Sections, merged, show_section
from sandwich_gui.methods.hybrid.lines import EC4, Direction, Lines, publish
from sandwich_gui.methods.hybrid.screening import upper_bounds
from sandwich_gui.methods.hybrid.second_order import Bow, Panel, composite, reinforced
from sandwich_gui.methods.hybrid.settings import Slenderness
from sandwich_gui.methods.hybrid.strips import Strip
from sandwich_gui.methods.hybrid.wall import COLUMN, Leg
from sandwich_gui.methods.plug import Job, setting
from sandwich_gui.model.shapes import polygons_in
from sandwich_gui.results.bending import Bending
from sandwich_gui.units.table import kN, kNm, mm, one

SLENDERNESS = Topic("hybrid.slenderness", "Buckling out of plane", f"{EC4} 6.7.3")
NO_LENGTH = "No buckling length is given, so buckling is not checked: the loads must include second-order moments."
_FEW_LOADS, _WORTH_SCREENING = 200, 2000
_BOTH_WAYS = "A column is taken to bow both ways at once, though the standards ask for one imperfection at a time."
_BRACED = "The wall buckles as one with its thickened ends or short returns: confirm that it can't buckle between them."
_LEG_ALONE = (
    "Each leg of a core buckles as a wall of its own, with no support from the others. Its forces are those in it at "
    "the section's ultimate state, scaled back to the load."
)


@dataclass(frozen=True, eq=False)
class Trial:
    """A panel bowed to one side, with the moments that its section must then carry."""

    panel: Panel
    calc: Calc
    applies: Mask
    stable: Term
    N_cr: Term
    M_y: Term
    M_z: Term
    gaps: list[Gap]

    @cached_property
    def loads(self) -> Floats:
        return np.column_stack([self.panel.N.value, self.M_y.value, self.M_z.value])


def slenderness_check(basis: Basis, flexure: Flexure, bending: Bending) -> Check:
    given, wall = basis.settings.slenderness, basis.wall
    if given is None:
        return unchecked(SLENDERNESS, Status.NOT_APPLICABLE, NO_LENGTH, basis.applies)
    if wall.fault or wall.outside:
        return unchecked(SLENDERNESS, Status.OUTSIDE_SCOPE, wall.fault or basis.outside.message, basis.applies)
    if wall.omits_a_leg:
        message = "The drawing has a leg that the settings leave out, so its buckling is unknown."
        return unchecked(SLENDERNESS, Status.OUTSIDE_SCOPE, message, basis.applies)
    trials = [
        _trial(basis, given, panel, senses)
        for panel in _panels(basis, flexure, bending)
        for senses in product(*((1,) if _is_symmetric(panel, strip) else (1, -1) for strip in panel.strips))
    ]
    solved = _solve(flexure.sections, trials)
    return worst_of([_check(basis, flexure, trial, each) for trial, each in zip(trials, solved, strict=True)])


def _solve(sections: Sections, trials: list[Trial]) -> list[Bending]:
    """With many loads, each is solved where it is likely to be worst, and then only where it might still be worse."""

    def solve(masks: Iterable[Mask]) -> list[Bending]:
        pairs = zip(trials, masks, strict=True)
        return [sections.solve(trial.panel.job, SLENDERNESS.id, mask, trial.loads) for trial, mask in pairs]

    wanted = np.array([trial.applies & trial.stable.value for trial in trials])
    if wanted.shape[1] <= _FEW_LOADS:
        cases = [
            Bent(sections.model(each.panel.job), rows, each.loads) for each, rows in zip(trials, wanted, strict=True)
        ]
        return solve_bendings(SLENDERNESS.id, cases, sections.scales)
    if len(trials) == 1 or wanted.sum() < _WORTH_SCREENING:
        return solve(wanted)
    bounds = np.where(wanted, [_upper_bounds(sections, trial) for trial in trials], -1)
    likely = wanted & (np.arange(len(trials))[:, None] == bounds.argmax(axis=0))
    first = solve(likely)
    found = np.nan_to_num([bending.utilisation for bending in first]).max(axis=0)
    return list(map(merged, first, solve(wanted & ~likely & (bounds > found))))


def _upper_bounds(sections: Sections, trial: Trial) -> Floats:
    if any(gap.loads for gap in trial.gaps):
        return np.full(len(trial.loads), np.inf)
    section = sections.model(trial.panel.job).section
    bounds = np.empty(len(trial.loads))
    for rows, scales in ((sections.intact, {}), (~sections.intact, sections.scales)):
        bounds[rows] = upper_bounds(section, scales, trial.panel.strips[0].axes, trial.loads[rows])
    return bounds


def _panels(basis: Basis, flexure: Flexure, bending: Bending) -> list[Panel]:
    if basis.wall.is_core:
        return [_leg_panel(basis, leg, flexure, bending) for leg in basis.wall.legs]
    strip = basis.wall.legs[0].strip
    is_column = basis.wall.is_column or strip.length <= COLUMN * strip.thickness
    strips = (strip, strip.crosswise()) if is_column else (strip,)
    return [Panel("the section", basis.job, basis.amounts, strips, basis.N, flexure.M_y, flexure.M_z)]


def _leg_panel(basis: Basis, leg: Leg, flexure: Flexure, bending: Bending) -> Panel:
    layout, area = basis.job.layout, leg.strip.polygon
    pieces = [piece for piece in layout.pieces if piece.index in leg.parts]
    for piece in (piece for piece in layout.pieces if piece.is_concrete):
        if net := [each for polygon in piece.net for each in polygons_in(polygon & area) if each.area > 1]:
            pieces.append(replace(piece, shape=piece.shape & area, net=tuple(net)))
    inside = shapely.intersects_xy(area, layout.bar_centres)
    cut = replace(
        layout, pieces=tuple(pieces), bars=tuple(layout.bars[each] for each in np.flatnonzero(inside).tolist())
    )
    job = Job(changed(basis.job.member, moment_point=None), basis.job.materials, cut, basis.job.progress)

    planes = np.where(np.isnan(bending.planes), 0.0, bending.planes)
    dy, dz = np.subtract(cut.centroid, basis.job.moment_point)
    planes[:, 0] += planes[:, 1] * dz + planes[:, 2] * dy
    corners = shapely.get_coordinates(cut.gross) - cut.centroid
    compressed = (planes[:, :1] + planes[:, :0:-1] @ corners.T > 0).any(axis=1)
    forces = flexure.sections.integrate(job, planes, compressed) * bending.utilisation[:, None]
    forces[np.abs(forces) < 1e-7 * np.abs(forces).max(axis=1, keepdims=True) * (1e-3, 1, 1)] = 0
    calc = Calc()
    N = calc.given(f"N_{leg.name}", forces[:, 0], kN, f"Axial force in {leg.label}", notes=reading(_LEG_ALONE))
    M_y = calc.given(f"M_y,{leg.name}", forces[:, 1], kNm, "Moment about its centroid")
    M_z = calc.given(f"M_z,{leg.name}", forces[:, 2], kNm, "Moment about its centroid")
    return Panel(leg.label, job, Amounts(cut, basis.design, leg.name), (leg.strip,), N, M_y, M_z)


def _is_symmetric(panel: Panel, strip: Strip) -> bool:
    """Whether the bow is worst on the moment's side: no material puts the stiffness off centre by 0.2% of b_w."""
    (along, across), portions = strip.axes, panel.amounts.portions
    lopsided = sum(
        each.E.value * (abs(each.moments[0, 1:] @ across) + abs(along @ each.moments[1:, 1:] @ across) / strip.length)
        for each in portions
    )
    return bool(lopsided < 0.002 * strip.thickness * sum(each.E.value * each.A.value for each in portions))


def _trial(basis: Basis, given: Slenderness, panel: Panel, senses: tuple[int, ...]) -> Trial:
    calc, N, M_y, M_z = Calc(), panel.N, panel.M_y, panel.M_z
    calc.heading(f"First-order forces in {panel.label}")
    calc.show(N, M_y, M_z, *([panel.amounts.delta] if panel.amounts.has("a") else []))
    calc.note(_BOTH_WAYS, "reading", len(senses) > 1)
    calc.note(_BRACED, "confirm", len(senses) == 1 and panel.job.layout.gross.area > 1.1 * panel.strips[0].area)
    rules = composite if panel.amounts.delta.value >= 0.2 else reinforced
    ways = []
    for name, strip, sense in zip(("1", "2") if len(senses) > 1 else ("",), panel.strips, senses, strict=True):
        lines = Lines(name)
        direction = Direction(lines, strip.angle + 90, "Direction of the bow, from y", "alpha_b")
        lines.heading(f"Bowing at {direction.angle:.4g}° to the y axis")
        side, M_0 = _first_order(lines, panel, direction, sense)
        bow = Bow(lines, strip, panel.amounts.second_moments(direction.vector, name), M_0)
        ways.append(rules(basis, given, panel, bow))
        M_z, M_y = direction.added(M_z, M_y, side * (ways[-1].M_II - M_0))
        calc.entries += lines.entries
    N_cr = least(*(way.N_cr for way in ways))
    # A load whose section state is unknown stays in, to be reported as not converged.
    applies, stable = basis.applies & ~(N.value <= 0), N_cr > N
    calc.note("The axial force reaches the critical load.", when=N.value >= N_cr.value)
    with calc.only(stable.value):
        calc.heading("The section under second-order moments")
        if (alpha_M := _on_blocks(calc, basis, panel)) is not None:
            M_y, M_z = M_y / alpha_M, M_z / alpha_M
        M_y, M_z = calc.let("M_y,II", M_y, kNm, "Moment checked"), calc.let("M_z,II", M_z, kNm, "Moment checked")
    return Trial(panel, calc, applies, stable, N_cr, M_y, M_z, [gap for way in ways for gap in way.gaps])


def _check(basis: Basis, flexure: Flexure, trial: Trial, bending: Bending) -> Check:
    calc, N, stable = trial.calc, trial.panel.N, trial.stable
    with calc.only(stable.value):
        show_section(calc, basis, flexure)
        factor = ultimate_state(calc, bending)
    utilisation = calc.let("u", where(stable, ratio(1, factor), ratio(N, constant(0, kN))), one, "Utilisation")
    publish(calc, {"N_cr": (trial.N_cr, kN)})
    for key, moment in (("My_II", trial.M_y), ("Mz_II", trial.M_z)):
        publish(calc, {key: (where(stable, moment, np.nan), kNm)})
    lost = np.isnan(N.value) | (stable.value & np.isnan(bending.utilisation))
    applies = trial.applies & (bending.applies | ~stable.value)
    return verdict(SLENDERNESS, calc, utilisation, applies, gaps=[*trial.gaps, replace(unsolved(bending), loads=lost)])


def _first_order(lines: Lines, panel: Panel, direction: Direction, sense: int) -> tuple[Term, Term]:
    """The side to which the panel bows, as ±1, and the moment that bends it to that side."""
    moment = direction.component(panel.M_z, panel.M_y)
    offset = (panel.amounts.centroid + panel.job.layout.centroid - panel.job.moment_point) @ direction.vector
    if abs(offset) > 0.01:
        moment -= panel.N * lines.given("e_tr", float(offset), mm, "Moment point to transformed centroid")
    M = lines.let("M_b", moment, kNm, "Moment in that direction")
    side = lines.given("s_b", sense * np.where(M.value < 0, -1.0, 1.0), one, "Side to which it bows")
    return side, lines.let("M_0", greatest(side * M, 0), kNm, "First-order moment to that side")


def _on_blocks(calc: Calc, basis: Basis, panel: Panel) -> Term | None:
    if not basis.settings.plastic_blocks:
        return None
    high = any(each.f_k.value > 355 for each in panel.amounts.portions if each.kind == "a")
    return setting(calc, basis.settings.assumptions, "alpha_m_high" if high else "alpha_m", ref=f"{EC4} 6.7.3.6")
