"""Each leg's share of the shear."""

from dataclasses import dataclass

import numpy as np

from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.record import reading
from sandwich_gui.calc.terms import Note, Term, cos, greatest, sin, total
from sandwich_gui.methods.hybrid.basis import Basis
from sandwich_gui.methods.hybrid.stiffness import Web
from sandwich_gui.units.table import kN, kNm, kNm2, mm, permille

_SHARED = reading("Where the floors keep a core from twisting, its legs share the shear by their stiffness.")
_TWISTED = reading(
    "The shear acts at the moment point, off the legs' centre of stiffness. Each leg is checked for the worse of two "
    "cases: the floors take that torque, or the legs do."
)
_UNRESISTED = (
    "The shear acts at the moment point, off the centre of legs that can't resist a torque by their shear. "
    "Confirm that the floors and the other walls keep this core from twisting."
)
_CENTRED = 1.0
"""An offset under this, in mm, makes no torque."""


@dataclass(frozen=True, eq=False)
class Share:
    V_Ed: Term
    webs: tuple[Web, ...]
    """The legs whose stiffness enters it."""
    torque: Term | None = None
    """What the legs can't resist."""


def shares_of(basis: Basis, webs: list[Web]) -> list[Share]:
    GA = {web: web.lines.let("GA", web.S * web.cell, kN, "Shear stiffness per unit height") for web in webs}
    held = _untwisted(basis, GA)
    torque, notes = None, _SHARED if basis.wall.is_core else ()
    if basis.wall.is_core:
        offset, levers = _centre_of(basis, webs, _stiffnesses(GA))
        if np.abs(offset).max() > _CENTRED:
            if _resists_torque(basis, webs):
                return _twisted(basis, GA, held, _torque(basis, offset), levers)
            torque = _torque(basis, offset, Note(_UNRESISTED, "confirm"))
    return [
        Share(web.lines.let("V_Ed", abs(V), kN, f"Shear along {web.leg.label}", notes=notes), peers, torque)
        for web, (V, peers) in held.items()
    ]


_Held = dict[Web, tuple[Term, tuple[Web, ...]]]
"""Each leg's shear, with its sign, and the legs that it is shared with."""


def _untwisted(basis: Basis, GA: dict[Web, Term]) -> _Held:
    strips = {web: web.leg.strip for web in GA}
    first = next(iter(strips.values()))
    if not all(strip.is_parallel_to(first) or strip.is_parallel_to(first.crosswise()) for strip in strips.values()):
        gamma_y, gamma_z = _shear_strains(basis, GA)
        return {web: (GA[web] * web.direction.component(gamma_y, gamma_z), tuple(GA)) for web in GA}
    held: _Held = {}
    for web, strip in strips.items():
        V = web.direction.component(basis.V_y, basis.V_z)
        peers = tuple(other for other in GA if strips[other].is_parallel_to(strip))
        held[web] = V * GA[web] / total(*(GA[each] for each in peers)) if len(peers) > 1 else V, peers
    return held


def _shear_strains(basis: Basis, GA: dict[Web, Term]) -> tuple[Term, Term]:
    """Of a section whose legs are not square to each other."""
    lines, legs = basis.lines, [(stiffness, web.direction.alpha) for web, stiffness in GA.items()]
    yy = lines.let("GA_yy", total(*(k * cos(alpha) ** 2 for k, alpha in legs)), kN, "Stiffness along y")
    zz = lines.let("GA_zz", total(*(k * sin(alpha) ** 2 for k, alpha in legs)), kN, "Stiffness along z")
    yz = lines.let("GA_yz", total(*(k * sin(alpha) * cos(alpha) for k, alpha in legs)), kN, "Coupling of y and z")
    return (
        lines.let("gamma_y", (zz * basis.V_y - yz * basis.V_z) / (yy * zz - yz**2), permille, "Shear strain along y"),
        lines.let("gamma_z", (yy * basis.V_z - yz * basis.V_y) / (yy * zz - yz**2), permille, "Shear strain along z"),
    )


def _stiffnesses(GA: dict[Web, Term]) -> Floats:
    """The last axis runs over the legs; any before it, over the angles that are tried."""
    return np.stack([each.value for each in GA.values()], axis=-1)


def _centre_of(basis: Basis, webs: list[Web], stiffnesses: Floats) -> tuple[Floats, Floats]:
    """The moment point's offset (y, z) from it, and each leg's lever about it, positive from y towards z."""
    along = np.array([web.direction.vector for web in webs])
    centres = np.array([web.leg.strip.centre for web in webs]) - basis.job.moment_point
    levers = centres[:, 0] * along[:, 1] - centres[:, 1] * along[:, 0]
    weights = np.sqrt(stiffnesses)
    # Legs that are all but parallel fix the centre only across themselves.
    fit = np.linalg.pinv(weights[..., None] * along, 0.005 if basis.wall.is_straight else 1e-9)
    arms = (fit @ (weights * levers)[..., None])[..., 0]
    return (arms[..., ::-1] * (-1, 1)).round(3) + 0.0, (levers - arms @ along.T).round(3) + 0.0


def _resists_torque(basis: Basis, webs: list[Web]) -> bool:
    """Not if the legs' centre lines meet within a wall's thickness, as in an L or a T.

    By the shape alone: a leg that is made weaker must not escape the torque.
    """
    _, levers = _centre_of(basis, webs, np.ones(len(webs)))
    return bool(np.abs(levers).max() > max(web.leg.strip.thickness for web in webs) / 2)


def _torque(basis: Basis, offset: Floats, *notes: Note) -> Term:
    e_y = basis.lines.given("e_y", offset[..., 0][()], mm, "Centre of stiffness to moment point")
    e_z = basis.lines.given("e_z", offset[..., 1][()], mm, "Centre of stiffness to moment point")
    return basis.lines.let("T_V", basis.V_z * e_y - basis.V_y * e_z, kNm, "Torque of the shear", notes=notes)


def _twisted(basis: Basis, GA: dict[Web, Term], held: _Held, T: Term, levers: Floats) -> list[Share]:
    r = {
        web: web.lines.given("r_T", levers[..., number][()], mm, f"Lever of {web.leg.label} about that centre")
        for number, web in enumerate(GA)
    }
    GJ = basis.lines.let("GJ", total(*(GA[web] * r[web] ** 2 for web in GA)), kNm2, "Stiffness against twisting")
    shares = []
    for web, (formula, _) in held.items():
        V_0 = web.lines.let("V_0", formula, kN, "Shear with no twist", notes=_SHARED)
        V_T = web.lines.let("V_T", T * GA[web] * r[web] / GJ, kN, "Shear from the torque")
        worse = greatest(abs(V_0), abs(V_0 + V_T))
        shares.append(
            Share(web.lines.let("V_Ed", worse, kN, f"Shear along {web.leg.label}", notes=_TWISTED), tuple(GA))
        )
    return shares
