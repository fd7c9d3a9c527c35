"""The elastic stresses that the checks of bending assume, for the overlays."""

import numpy as np
import shapely

from sandwich_gui.calc.checks import Check, Status
from sandwich_gui.calc.record import Calc
from sandwich_gui.mechanics import ElasticPlastic
from sandwich_gui.methods.deck_slab import construction, service
from sandwich_gui.methods.deck_slab.slab import Slab
from sandwich_gui.model.shapes import polygons_in
from sandwich_gui.results.state import Areas, Caption, State, elastic
from sandwich_gui.units.table import kNm

_CRACKED = "The cracked section, with a modular ratio of 15. Concrete in tension and in the troughs is left out."
_UNCRACKED = "The uncracked section, with a modular ratio of 15."
_BARE = "The deck alone, under wet concrete and the working load. The middles of wide compressed flats are left out."


def state(slab: Slab, checks: tuple[Check, ...], load: int | None, check_id: str | None) -> State | str:
    """That of a check under the floor's own loads if one is chosen, or else that of a load of the table."""
    by_id = {check.topic.id: check for check in checks}
    own = {each.id: make for each, make in _UNDER_FLOOR_LOADS.items()}
    if check_id in own or load is None:
        check_id = check_id if check_id in own else service.BENDING.id
        check = by_id[check_id]
        return "the span or the imposed load is not given" if check.utilisation is None else own[check_id](slab, check)
    name, M = slab.job.member.loads.names[load], float(slab.job.column("My")[load])
    if by_id[service.MOMENTS.id].status_at(load) is Status.NOT_APPLICABLE:
        return f'"{name}" has no service moment'
    return (_sagging if M > 0 else _hogging)(slab, M, f"of {name}")


def _in_the_span(slab: Slab, check: Check) -> State:
    return _sagging(slab, check.values()["M"] * kNm.scale, "of the floor's loads, at mid-span")


def _over_the_beams(slab: Slab, check: Check) -> State:
    return _hogging(slab, -check.values()["M"] * kNm.scale, "over the beams, uncracked")


def _bare_deck(slab: Slab, check: Check) -> State:
    values = check.values()
    sagging = "M_2" not in values or values["M_1"] / values["Z_sagging"] >= values["M_2"] / values["Z_hogging"]
    M, place = (values["M_1"], "in the span") if sagging else (-values["M_2"], "over a support")
    z_e, I_e = slab.effective_section(Calc(), sagging)
    return _state(slab, M * kNm.scale, z_e.value, I_e.value, (), f"in the bare deck, {place}", _BARE)


_UNDER_FLOOR_LOADS = {
    service.BENDING: _in_the_span,
    service.CRACKING: _over_the_beams,
    construction.BENDING: _bare_deck,
}


def _sagging(slab: Slab, M: float, subject: str) -> State:
    drawing, n = slab.drawing, slab.n.value
    left, bottom = drawing.corner
    topping = shapely.box(left, bottom + drawing.deck_depth, left + drawing.width, bottom + drawing.depth)
    concrete = ((topping, elastic(slab.E.value / n, cracks=True)),)
    axis = drawing.depth - slab.cracked.x_n.value
    return _state(slab, M, axis, slab.cracked.I_n.value / n, concrete, subject, _CRACKED)


def _hogging(slab: Slab, M: float, subject: str) -> State:
    (z_u, I_u), n = slab.uncracked, slab.n.value
    fill = shapely.union_all([each for piece in slab.job.layout.pieces if piece.is_concrete for each in piece.net])
    concrete = tuple((polygon, elastic(slab.E.value / n)) for polygon in polygons_in(fill))
    return _state(slab, M, z_u.value, I_u.value / n, concrete, subject, _UNCRACKED)


def _state(slab: Slab, M: float, axis: float, inertia: float, concrete: Areas, subject: str, explanation: str) -> State:
    """`axis` is above the underside, and `inertia` is in units of steel."""
    (left, bottom), E = slab.drawing.corner, slab.E.value
    deck = next(piece.shape for piece in slab.job.layout.pieces if piece.index == slab.drawing.deck)
    return State(
        Caption("Elastic stresses", subject, explanation, (("Drawn width carries", M, kNm),)),
        np.array([0, M / (E * inertia), 0]),
        (left, bottom + axis),
        concrete,
        ((deck, ElasticPlastic(slab.F.value, slab.F.value, E)),),
        is_elastic=True,
    )
