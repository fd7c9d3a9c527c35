"""Bending with axial force, with the profiles weakened by their shear."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from sandwich_gui import mechanics
from sandwich_gui.calc.checks import Check, Topic, verdict
from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.record import Calc, reading
from sandwich_gui.calc.terms import Mask, Term, Value, cot, ratio, where
from sandwich_gui.methods.bending import (
    SectionModel,
    build_section,
    cut_from,
    resistance_at_same_axial_force,
    solve_bending,
    ultimate_state,
    unsolved,
    zone_tag,
)
from sandwich_gui.methods.hybrid.basis import Basis
from sandwich_gui.methods.hybrid.lines import EC2, PAPER
from sandwich_gui.methods.hybrid.profiles import Profile
from sandwich_gui.methods.hybrid.stiffness import Kind
from sandwich_gui.methods.hybrid.truss import Truss
from sandwich_gui.methods.plug import Job
from sandwich_gui.results.bending import Bending
from sandwich_gui.units.table import MPa, kN, kNm, one

BENDING = Topic("hybrid.bending", "Bending with axial force", f"{EC2} 6.1", covers=("N", "My", "Mz"))
_WORTH_SORTING = 300
"""From this many loads that weaken nothing, it pays to solve them apart, on a section with no shear areas."""
_LEFT_AFTER_A_SOLVE = 0.6
_TWO_WAYS = "A profile sheared in two legs takes the greater ρ on its smaller shear area, and the other ρ on the rest."


class Sections:
    """Builds and solves the section, or a leg cut from it, with each load's weakening of the shear areas."""

    def __init__(self, basis: Basis, zones: dict[int, shapely.Geometry], scales: dict[int, Value]) -> None:
        self._basis, self.zones, self.scales = basis, zones, scales
        self._models: dict[tuple[Job, bool], SectionModel] = {}
        self._solves = 0
        self.intact: Mask = np.all([basis.applies, *(scale == 1 for scale in scales.values())], axis=0)
        """The loads that weaken no profile."""

    def model(self, job: Job, zoned: bool = True) -> SectionModel:
        if (job, zoned) not in self._models:
            self._models[job, zoned] = self._built(job, zoned)
        return self._models[job, zoned]

    def _built(self, job: Job, zoned: bool) -> SectionModel:
        if job is not self._basis.job:
            return cut_from(self.model(self._basis.job, zoned), job)
        design, blocks = self._basis.design, self._basis.settings.plastic_blocks
        return build_section(job, lambda _, part: design.of_part(part).law(blocks), self.zones if zoned else {})

    def solve(self, job: Job, check: str, applies: Mask, loads: Floats) -> Bending:
        whole = applies & self.intact
        if not self.scales or whole.sum() < _WORTH_SORTING:
            return solve_bending(self._staged(job), check, self.model(job), applies, scales=self.scales, loads=loads)
        plain = solve_bending(self._staged(job), check, self.model(job, zoned=False), whole, loads=loads)
        bending = solve_bending(
            self._staged(job), check, self.model(job), applies & ~whole, scales=self.scales, loads=loads
        )
        return merged(bending, plain)

    def integrate(self, job: Job, planes: Floats, wanted: Mask) -> Floats:
        """The forces of the wanted loads' strain planes; none for the others."""
        forces, whole = np.zeros_like(planes), wanted & self.intact
        if self.scales and whole.sum() >= _WORTH_SORTING:
            forces[whole] = mechanics.integrate(self.model(job, zoned=False).section, planes[whole])
            wanted = wanted & ~whole
        if wanted.any():
            scales = {tag: scale[wanted] for tag, scale in self.scales.items()}
            forces[wanted] = mechanics.integrate(self.model(job).section, planes[wanted], scales or None)
        return forces

    def _staged(self, job: Job) -> Job:
        """The number of solves is not known beforehand, so each reports a share of the progress that is left."""
        left = _LEFT_AFTER_A_SOLVE**self._solves
        self._solves += 1
        return replace(job, progress=lambda done: job.progress(1 - left * (1 - done * (1 - _LEFT_AFTER_A_SOLVE))))


def merged(first: Bending, second: Bending) -> Bending:
    """The first's section, with the loads that either has solved."""
    rows = second.applies
    return replace(
        first,
        applies=first.applies | rows,
        utilisation=np.where(rows, second.utilisation, first.utilisation),
        planes=np.where(rows[:, None], second.planes, first.planes),
        resistance=np.where(rows[:, None], second.resistance, first.resistance),
        plastic=np.where(rows, second.plastic, first.plastic),
    )


@dataclass(frozen=True, eq=False)
class Flexure:
    """The section and its loads, as the checks of bending and of slenderness both need them."""

    sections: Sections
    reduced: tuple[Term, ...]
    """The strength that shear leaves, for each kind of profile that some load weakens."""
    M_y: Term
    M_z: Term


def flexure_of(basis: Basis, trusses: Sequence[Truss]) -> Flexure:
    sheared: dict[Profile, list[tuple[float, Truss, Term]]] = {}
    reduced = []
    for truss in trusses:
        for kind, rho in truss.split.rho.items() if truss.split else ():
            assert kind.shearing
            if rho.value[basis.applies].any():
                reduced.append(_reduced_strength(kind, rho))
            for seat in kind.seats:
                sheared.setdefault(seat.profile, []).append((kind.shearing.A_v.value, truss, rho))
    zones: dict[int, shapely.Geometry] = {}
    scales: dict[int, Value] = {}
    for profile, ways in sheared.items():
        ways.sort(key=lambda way: round(way[0], 3))
        losses = np.array([rho.value for _, _, rho in ways])
        if losses[:, basis.applies].any():
            zones[profile.index] = profile.shear_zone(ways[0][1].web.leg.strip)
            scales[zone_tag(basis.job, profile.index)] = 1 - losses.max(axis=0)
            if len(ways) > 1:
                scales[profile.index] = 1 - losses[1:].max(axis=0)
    return Flexure(Sections(basis, zones, scales), tuple(reduced), *_moments(basis, trusses))


def _reduced_strength(kind: Kind, rho: Term) -> Term:
    with kind.lines.only(rho.value > 0):
        left = (1 - rho) * kind.steel.f_yd
        return kind.lines.let("f_yd,V", left, MPa, "Strength of the shear area", ref=f"{PAPER} (50)")


def _moments(basis: Basis, trusses: Sequence[Truss]) -> tuple[Term, Term]:
    if not (basis.settings.chord_tension and trusses):
        return basis.M_y, basis.M_z
    M_z, M_y = basis.M_z, basis.M_y
    notes = reading("The truss's tension is added as a moment ΔF·z, in the sense of the load's moment along the leg.")
    for truss in trusses:
        web = truss.web
        tension = 0.5 * truss.V_truss * cot(web.theta)
        F = web.lines.let("F_td", tension, kN, "Truss's tension in the chord", ref=f"{EC2} (6.18)")
        sense = web.direction.component(basis.M_z, basis.M_y) >= 0
        added = web.lines.let("M_td", where(sense, F * web.z, -F * web.z), kNm, "As a moment", notes=notes)
        M_z, M_y = web.direction.added(M_z, M_y, added)
    about = "With the truss's tension"
    return basis.lines.let("M_y", M_y, kNm, about), basis.lines.let("M_z", M_z, kNm, about)


def show_section(calc: Calc, basis: Basis, flexure: Flexure) -> None:
    """Print the stress-strain laws, and what shear takes from them."""
    blocks = basis.settings.plastic_blocks
    basis.design.show_laws(calc, basis.job.layout.parts, blocks)
    calc.note("Stresses are rigid-plastic blocks, with 0.85·fcd in the concrete.", when=blocks)
    scales = flexure.sections.scales
    calc.note("Weakening by shear", "heading", basis.applies & ~flexure.sections.intact)
    calc.show(*flexure.reduced)
    two_ways = [scales[index] < 1 for index in flexure.sections.zones if index in scales]
    calc.note(_TWO_WAYS, "reading", np.any(two_ways, axis=0))


def bending_check(basis: Basis, flexure: Flexure, has_truss: bool) -> tuple[Check, Bending]:
    loads = np.column_stack([basis.N.value, flexure.M_y.value, flexure.M_z.value])
    bending = flexure.sections.solve(basis.job, BENDING.id, basis.applies, loads)
    calc, has_shear = Calc(), (basis.V_y.value != 0) | (basis.V_z.value != 0)
    show_section(calc, basis, flexure)
    calc.heading("Load")
    calc.show(basis.N, flexure.M_y, flexure.M_z)
    if not has_truss:
        calc.note("The effect of shear on bending is unknown until the shear can be checked.", "warning", has_shear)
    elif not basis.settings.chord_tension:
        text = "The section is taken as that of the greatest moment, so the truss adds no tension to the chord."
        calc.note(text, "assumption", has_shear)
    factor = ultimate_state(calc, bending)
    resistance_at_same_axial_force(calc, bending)
    utilisation = calc.let("u", ratio(1, factor), one, "Utilisation")
    return verdict(BENDING, calc, utilisation, basis.applies, gaps=[*basis.not_one_section, unsolved(bending)]), bending
