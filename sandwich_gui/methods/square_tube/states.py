"""The elastic stresses and the plastic stress blocks that the checks assume, for the overlays."""

from dataclasses import replace

import numpy as np
from msgspec import structs

from sandwich_gui import mechanics
from sandwich_gui.calc.checks import Check, Status
from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.terms import Term, at_load
from sandwich_gui.mechanics import ElasticPlastic, RigidPlastic
from sandwich_gui.methods.bending import build_section
from sandwich_gui.methods.square_tube.filled import FilledColumn, Interaction
from sandwich_gui.methods.square_tube.hollow import Case, Column
from sandwich_gui.methods.square_tube.tube import Forces, Tube
from sandwich_gui.model.shapes import placed, shape_of
from sandwich_gui.results.state import Caption, State
from sandwich_gui.units.table import kNm

_HALVINGS = 40
_ELASTIC = (
    "The stresses of the load's axial force and moments, with any seismic increment of route 1. "
    "As in the check, the bending stresses are added at the corner as if it were sharp."
)
_BLOCKS = "The fully plastic section at this load's axial force, bent about the axis of its greater moment. "
_HOLLOW = _BLOCKS + "The check allows the manual's formula for a thin wall, less any reduction for a partial collapse."
_FILLED = _BLOCKS + "For the second-order moment, the check allows less: αM times a polygon inside such states."


def hollow_state(
    column: Column, cases: list[Case], checks: list[Check], reduction: Term | None, load: int | None
) -> State | str:
    """`checks` are those of the allowable stress and of the plastic moment."""
    if load is None:
        return ""
    stress, plastic = checks
    tube, name = column.tube, column.tube.job.member.loads.names[load]
    if stress.utilisation_at(load) is None and plastic.utilisation_at(load) is None:
        return f'"{name}" is not checked for bending'
    forces = next(case.forces for case in cases if case.applies[load])
    if plastic.status_at(load) is Status.NOT_APPLICABLE:
        return _elastic_state(column, forces, load)
    if not _moments(forces, load).any():
        return f'"{name}" has no moment'
    allowed = plastic.values(load)["M_pc"] * kNm.scale * (1 if reduction is None else reduction.value)
    return _blocks(tube, forces, load, column.F.value, 0.0, allowed, _HOLLOW)


def filled_state(column: FilledColumn, interaction: Interaction, load: int | None) -> State | str:
    if load is None:
        return ""
    tube, name = column.tube, column.tube.job.member.loads.names[load]
    if interaction.check.utilisation_at(load) is None:
        return f'"{name}" is not checked for bending'
    if not at_load(interaction.moment.value, load):
        return f'"{name}" has no moment'
    values = interaction.check.values(load)
    allowed = values["alpha_M"] * values["mu_d"] * values["M_pl"] * kNm.scale
    f_yd = at_load(interaction.polygon.N_t.value, load) / tube.A.value
    if not f_yd:
        return f'the shear of "{name}" leaves the tube no strength'
    return _blocks(tube, column.forces, load, f_yd, column.concrete.f_cd.value, allowed, _FILLED)


def _moments(forces: Forces, load: int) -> Floats:
    """In the order of `_axes`."""
    return np.array([at_load(forces.M_y.value, load), at_load(forces.M_z.value, load)])


def _axes(tube: Tube) -> Floats:
    """The directions, as rows of y and z, in which the two moments of `Tube.forces` compress."""
    return placed([(0, 1), (1, 0)], (0, 0), tube.box.angle if tube.box.angle % 90 else 0)


def _elastic_state(column: Column, forces: Forces, load: int) -> State | str:
    tube, E, name = column.tube, column.E.value, column.tube.job.member.loads.names[load]
    gradient = _moments(forces, load) @ _axes(tube) / tube.I.value
    plane = np.array([at_load(forces.N.value, load) / tube.A.value, *gradient[::-1]]) / E
    if not plane.any():
        return f'"{name}" has no axial force or moment'
    steel = ((shape_of(structs.replace(tube.box, r=0.0)), ElasticPlastic(column.F.value, column.F.value, E)),)
    caption = Caption("Elastic stresses", f"of {name}", _ELASTIC)
    return State(caption, plane, tube.box.at, (), steel, is_elastic=True)


def _blocks(
    tube: Tube, forces: Forces, load: int, f_y: float, f_c: float, allowed: float, explanation: str
) -> State | str:
    job, N, moments = tube.job, at_load(forces.N.value, load), _moments(forces, load)
    name = job.member.loads.names[load]
    if not -tube.A.value * f_y < N < tube.A.value * f_y + tube.A_i.value * f_c:
        return f'the axial force of "{name}" leaves no moment'
    greater = int(np.abs(moments).argmax())
    up = _axes(tube)[greater] * (np.sign(moments[greater]) or 1)
    steel, concrete = RigidPlastic(f_y, f_y, 1.0), RigidPlastic(0.0, f_c, 1.0)
    section = build_section(job, lambda index, _: steel if index == tube.index else concrete).section
    plane, M = _carrying(replace(section, moment_point=tube.box.at), N, up, tube.box.b)
    figures = (("These blocks give", M, kNm), ("The check allows", allowed, kNm))
    return State(
        Caption("Stress blocks", f"at the axial force of {name}", explanation, figures),
        plane,
        tube.box.at,
        tuple((polygon, concrete) for piece in job.layout.pieces if piece.is_concrete for polygon in piece.net),
        ((shape_of(tube.box), steel),),
        is_plastic=True,
    )


def _carrying(section: mechanics.Section, N: float, up: Floats, width: float) -> tuple[Floats, float]:
    """The plane that grows towards `up` and sums to N, and its moment."""
    low, high = -width / 2, width / 2
    for _ in range(_HALVINGS):
        plane = np.array([-(low + high) / 2, *up[::-1]]) / width
        carried, My, Mz = mechanics.integrate(section, plane[None])[0]
        low, high = ((low + high) / 2, high) if carried > N else (low, (low + high) / 2)
    return plane, float(np.hypot(My, Mz))
