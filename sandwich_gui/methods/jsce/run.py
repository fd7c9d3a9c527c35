"""Runs each check on the loads of each state, and gathers one result for each."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from sandwich_gui.calc.checks import Check, Status, Topic, unchecked, worst_of
from sandwich_gui.methods.jsce import (
    bare_steel,
    bending,
    connectors,
    details,
    pressure,
    scope,
    service,
    states,
    torsion,
)
from sandwich_gui.methods.jsce.actions import actions_on
from sandwich_gui.methods.jsce.anatomy import Sandwich, corroded
from sandwich_gui.methods.jsce.drawing import read_sandwich
from sandwich_gui.methods.jsce.factors import STANDARD
from sandwich_gui.methods.jsce.pictures import ShearPictures
from sandwich_gui.methods.jsce.research import fatigue, rahman_ueda, shioya, wright_oduyemi
from sandwich_gui.methods.jsce.settings import SandwichSettings
from sandwich_gui.methods.jsce.shear import SHEAR, shears_of
from sandwich_gui.methods.jsce.shell import bare_skin
from sandwich_gui.methods.jsce.sides import dimensions_of, sides_of, zone_of
from sandwich_gui.methods.jsce.stage import Stage
from sandwich_gui.methods.plug import Job
from sandwich_gui.model.layout import Problem
from sandwich_gui.results.bending import Bending
from sandwich_gui.results.member import Outcome

_NO_ULTIMATE = "No load is an ultimate one on the composite member."
_CHECKS: tuple[tuple[Topic, str], ...] = (
    (scope.SCOPE, ""),
    (bending.BENDING, _NO_ULTIMATE),
    (bending.AXIAL, "No ultimate load has axial compression."),
    (SHEAR, _NO_ULTIMATE),
    (torsion.TORSION, "No ultimate load has torsion, beyond an analysis's noise."),
    (connectors.CONNECTORS, _NO_ULTIMATE),
    (service.SERVICE, ""),
    (service.DEFLECTION, "No load is a service one on the composite member."),
    (bare_steel.STEEL, "No load acts on the bare steel."),
    (bare_steel.STEEL_DEFLECTION, ""),
    (pressure.PRESSURE, "No pressure on the bare steel is given."),
    (pressure.BULGE, ""),
    (details.THICKNESS, ""),
    (details.CLEARANCE, ""),
    (wright_oduyemi.STUDS, ""),
    (wright_oduyemi.PARTIAL, ""),
    (wright_oduyemi.LINKS, ""),
    (wright_oduyemi.SLIP, ""),
    (fatigue.FATIGUE, ""),
    (rahman_ueda.RAHMAN_UEDA, "The model needs a web, a shear span and an ultimate load."),
    (shioya.SHIOYA, "The equations need two skins, a shear span and an ultimate load."),
)
"""In the order of the sheet, each with what to say when it was not made. One with nothing to say is left out."""


def check(job: Job, settings: SandwichSettings) -> Outcome:
    sandwich = read_sandwich(job.layout)
    problem = sandwich if isinstance(sandwich, Problem) else scope.objection(job, settings, sandwich)
    if problem:
        refusal = unchecked(scope.SCOPE, Status.OUTSIDE_SCOPE, problem.message, parts=problem.parts)
        return Outcome((refusal,), problems=(problem,))
    assert isinstance(sandwich, Sandwich)
    return _Run(job, settings, sandwich).outcome()


def _gathered(checks: Iterable[Check]) -> dict[str, Check]:
    variants: dict[str, list[Check]] = {}
    for each in checks:
        variants.setdefault(each.topic.id, []).append(each)
    gathered = {key: found[0] if len(found) == 1 else worst_of(found) for key, found in variants.items()}
    return {
        key: gathered.get(key) or unchecked(topic, Status.NOT_APPLICABLE, reason)
        for topic, reason in _CHECKS
        if (key := topic.id) in gathered or reason
    }


class _Run:
    def __init__(self, job: Job, settings: SandwichSettings, built: Sandwich) -> None:
        self.settings, self.built, loss = settings, built, settings.corrosion
        aged = (
            corroded(built, *(getattr(loss, face.name) * bool(face.skins) for face in built.faces)) if loss else built
        )
        actions = actions_on(job, built.frame)
        self.stages = {
            state: Stage(job, settings, built if state.startswith("steel") else aged, actions, state)
            for state in STANDARD
        }
        self.bendings: list[Bending] = []
        self.no_double_skin = wright_oduyemi.beyond_scope(self.stages["uls"]) if settings.wright_oduyemi else None

    def outcome(self) -> Outcome:
        stage, settings = self.stages["uls"], self.settings
        sides = sides_of(stage)
        checks = _gathered([*scope.scope_checks(stage, sides), *self._checks()])
        if not self.bendings:
            self.bendings.append(bending.solve(stage, []).bending)
        ultimate = stage.job.in_state("uls", "seismic", "construction-uls")
        shown = [side for side in sides if (ultimate & stage.actions.compress(side.compressed)).any()] or sides[:1]
        return Outcome(
            tuple(checks.values()),
            tuple(self.bendings),
            tuple(dimension for side in shown for dimension in dimensions_of(stage, side)),
            tuple(zone_of(stage, side) for side in shown),
            tuple(ShearPictures(stage, checks[SHEAR.id]).pictures()),
            undrawn=tuple(details.undrawn_steel(self.built, settings)),
            notes=(*scope.remarks_on(stage), *details.to_confirm(self.built, settings)),
            states=partial(states.state, tuple(self.stages.values())),
        )

    def _checks(self) -> Iterator[Check]:
        for state, stage in self.stages.items():
            if not stage.applies.any():
                continue
            if state.startswith("steel"):
                yield from bare_steel.bare_steel_checks(stage)
            else:
                yield from self._ultimate(stage) if state.endswith("uls") else self._service(stage)
        bare = self.stages["steel-uls"]
        yield from (details.thickness_check(bare), details.clearance_check(bare))
        if head := self.settings.pressure:
            for skin in (bare_skin(bare, face) for face in self.built.skinned):
                local = pressure.local_bending(bare, skin, head)
                yield from pressure.pressure_checks(bare, self.stages["steel-sls"], skin, local)
        if self.no_double_skin:
            yield self.no_double_skin
        if self.settings.fatigue:
            yield from fatigue.fatigue_checks(self.stages["sls"], self.settings.fatigue)

    def _double_skin(self, stage: Stage) -> wright_oduyemi.DoubleSkin | None:
        rules = self.settings.wright_oduyemi
        return wright_oduyemi.DoubleSkin(stage, rules) if rules and not self.no_double_skin else None

    def _ultimate(self, stage: Stage) -> Iterator[Check]:
        shears = shears_of(stage)
        flexure, in_shear = bending.solve(stage, shears), worst_of([shear.check() for shear in shears])
        self.bendings.append(flexure.bending)
        yield in_shear
        for shear, applies, f_eyd in flexure.weakened:
            yield bending.bending_check(shear, applies, f_eyd, flexure.bending)
            if (compressed := applies & (stage.actions.N.value > 0)).any():
                yield bending.axial_check(stage, compressed, f_eyd)
        if torsion.twisted(stage).any():
            yield torsion.torsion_check(stage, flexure, in_shear)
        for shear in shears:
            yield from connectors.connector_checks(shear, flexure)
        for side, a in {id(shear.side): (shear.side, shear.a) for shear in shears}.values():
            if a is not None and stage.sandwich.webs:
                yield rahman_ueda.rahman_ueda_check(stage, side, a)
            if a is not None and not stage.sandwich.is_open:
                yield shioya.shioya_check(stage, side, a)
        if double_skin := self._double_skin(stage):
            yield from double_skin.ultimate_checks(shears, flexure)

    def _service(self, stage: Stage) -> Iterator[Check]:
        planes = service.cracked_planes(stage)
        yield from service.stress_checks(stage, planes)
        twisted = torsion.twisted(stage).any()
        if twisted or stage.actions.V_d.value[stage.applies].any():
            shears = shears_of(stage)
            in_shear = worst_of([shear.check() for shear in shears])
            yield replace(in_shear, topic=service.SERVICE)
            if twisted:
                in_torsion = torsion.torsion_check(stage, bending.solve(stage, shears), in_shear)
                yield replace(in_torsion, topic=service.SERVICE)
        double_skin, deflection = self._double_skin(stage), self.settings.deflection
        for face in stage.sandwich.faces:
            if (stage.applies & stage.actions.compress(face)).any():
                yield service.deflection_check(stage, face, planes)
                if double_skin and deflection:
                    yield double_skin.deflection_check(face, deflection)
