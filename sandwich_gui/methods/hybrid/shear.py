"""The checks of shear along the legs, and across a wall's thickness."""

from collections.abc import Sequence

import numpy as np

from sandwich_gui.calc.checks import Check, Gap, Status, Topic, unchecked, verdict, worst_of
from sandwich_gui.calc.record import Calc, Column, Table, reading
from sandwich_gui.calc.terms import Term, at_load, constant, fraction, greatest, least, ratio, sqrt, total, where
from sandwich_gui.methods.coverage import NOISE
from sandwich_gui.methods.hybrid.basis import Basis
from sandwich_gui.methods.hybrid.lines import EC2, PAPER, Direction, Lines, publish
from sandwich_gui.methods.hybrid.stiffness import Web
from sandwich_gui.methods.hybrid.truss import Truss
from sandwich_gui.methods.hybrid.wall import Leg
from sandwich_gui.methods.plug import setting
from sandwich_gui.units.table import MPa, N_per_mm, kN, mm, mm2, one, percent

# Between them, these two answer for both components of the shear.
SHEAR = Topic("hybrid.shear", "Shear along the wall", f"{PAPER} 3 and 5", covers=("Vz", "Vy"))
ACROSS = Topic("hybrid.shear.across", "Shear across the wall", f"{EC2} 6.2.2")
BIAXIAL = Topic("hybrid.shear.biaxial", "Struts in both directions", f"{EC2} 6.2.3")
_GIVE_STIRRUPS = 'Give them under "Stirrups" in the method\'s settings.'


def no_truss(basis: Basis) -> tuple[Status, str] | None:
    """Why the legs can't be taken as trusses, if they can't."""
    if basis.wall.fault:
        return Status.OUTSIDE_SCOPE, basis.wall.fault
    for leg in basis.wall.legs:
        if not basis.stirrups(leg):
            return Status.MISSING_INPUT, f"No stirrups are given for {leg.label}. {_GIVE_STIRRUPS}"
        if not (leg.has_chords or leg.tension_bars(0)):
            return Status.MISSING_INPUT, f"Draw a profile at each end of {leg.label}, or bars in each half of it."
    return None


def cell_fits(basis: Basis, web: Web) -> Gap:
    height = basis.settings.height or np.inf
    message = f"One cell of the truss in {web.leg.label}, z·cot θ, is taller than the wall."
    return Gap(Status.OUTSIDE_SCOPE, bool(web.cell.value > height + 1e-6), message)


def shear_checks(basis: Basis, trusses: Sequence[Truss]) -> list[Check]:
    if why := no_truss(basis):
        checks = [unchecked(SHEAR, *why, basis.applies)]
    else:
        checks = [worst_of([_along(basis, truss, trusses) for truss in trusses])]
    if basis.wall.legs and basis.wall.is_straight:
        checks.append(worst_of([check for leg in basis.wall.legs for check in _across(basis, leg)]))
    if trusses and basis.wall.is_column:
        calc = Calc()
        checks.append(verdict(BIAXIAL, calc, both_struts(calc, trusses), basis.applies))
    return checks


def show_stiffness(calc: Calc, web: Web) -> None:
    calc.heading(f"Stiffness of {web.leg.label}")
    calc.show(web.b_w, web.z, web.theta, web.cell)
    for kind in web.kinds:
        calc.show(kind.n, kind.A, *(vars(kind.size).values() if kind.size else ()))
        calc.show(*([kind.shearing.A_v] if kind.shearing else []), kind.k_a)
    calc.show(web.eta, web.A_sw, web.s, web.S_RC, *([] if web.S_SP is None else [web.S_SP]))


def _along(basis: Basis, truss: Truss, trusses: Sequence[Truss]) -> Check:
    calc, web, split = Calc(), truss.web, truss.split
    if len(trusses) > 1:
        calc.table(lambda load: _legs_table(trusses, load))
    for other in truss.share.webs:
        show_stiffness(calc, other)
    calc.heading(f"Shear in {web.leg.label}")
    calc.show(*([] if truss.share.torque is None else [truss.share.torque]))
    calc.show(truss.V_Ed, truss.V_c, *([split.V_a] if split else []))
    calc.heading("Resistance")
    calc.show(truss.V_Rd_s, truss.V_Rd_max, truss.V_Rd, *(split.rho.values() if split else ()), truss.utilisation)
    nil = constant(0)
    stiffness = {"S_RC": web.S_RC, "S_SP": nil if web.S_SP is None else web.S_SP}
    forces = {"V_Ed": truss.V_Ed, "V_a": split.V_a if split else nil, "V_c": truss.V_c, "V_Rd_s": truss.V_Rd_s}
    forces |= {"V_Rd_max": truss.V_Rd_max, "V_pl_Rd": split.V_pl if split else nil, "V_Rd": truss.V_Rd}
    publish(calc, {"z": (web.z, mm), "theta": (web.theta, one), "eta": (web.eta, one)})
    publish(calc, {key: (term, N_per_mm) for key, term in stiffness.items()})
    publish(calc, {key: (term, kN) for key, term in forces.items()})
    publish(calc, {"rho": (split.largest_rho if split else nil, one)})
    gaps = [cell_fits(basis, web)]
    return verdict(SHEAR, calc, truss.utilisation, basis.applies, parts=web.leg.parts, gaps=gaps)


def _legs_table(trusses: Sequence[Truss], load: int | None) -> Table:
    columns = (
        Column("Leg"),
        Column("Length", mm, "l_w"),
        Column("Thickness", mm, "b_w"),
        Column("Lever arm", mm, "z"),
        Column("Shear", kN, "V_Ed"),
        Column("Resistance", kN, "V_Rd"),
        Column("Utilisation", one, "u"),
    )
    rows: tuple[tuple[str | float, ...], ...] = tuple(
        (
            each.web.leg.name,
            each.web.leg.strip.length,
            *(at_load(term.value, load) for term in (each.web.b_w, each.web.z, each.V_Ed, each.V_Rd, each.utilisation)),
        )
        for each in trusses
    )
    return Table("Every leg under this load; the working of the worst follows", columns, rows)


def both_struts(calc: Calc, trusses: Sequence[Truss]) -> Term:
    """The utilisation of a column's concrete."""
    shares = [ratio(least(truss.V_truss, truss.V_Rd_s), truss.V_Rd_max) for truss in trusses]
    notes = reading("In a column the struts of both directions load the same concrete, so their utilisations add.")
    return calc.let("u", total(*shares), one, "Utilisation", notes=notes)


def _across(basis: Basis, leg: Leg) -> list[Check]:
    """One variant for each face in tension."""
    lines, strip = Lines(), leg.strip
    V = abs(Direction(lines, strip.angle + 90, "Direction across the wall, from y").component(basis.V_y, basis.V_z))
    # What is left over from resolving a shear along a turned wall is no shear across it.
    applies = basis.applies & (V.value > 1e-3 * np.hypot(basis.V_y.value, basis.V_z.value))
    if not applies.any():
        return [unchecked(ACROSS, Status.NOT_APPLICABLE, "No load has shear across the wall.", applies)]
    if not (faces := leg.tension_bars(1)):
        significant = applies & (V.value >= NOISE * basis.job.layout.gross.area)
        return [unchecked(ACROSS, Status.MISSING_INPUT, f"Draw bars at each face of {leg.label}.", significant)]
    if len(basis.wall.legs) > 1:
        share = strip.area / sum(each.strip.area for each in basis.wall.legs)
        V = V * lines.given("k_A", share, one, f"Share of {leg.label}, by area")
    V_Ed = lines.let("V_Ed", V, kN, f"Shear across {leg.label}")
    checks = []
    for area, depth in {(round(area, 3), round(depth, 3)): None for area, depth in faces}:
        calc = Calc()
        calc.show(V_Ed)
        V_Rd = _without_links(basis, calc, leg, area, depth)
        publish(calc, {"V_Ed": (V_Ed, kN), "V_Rd": (V_Rd, kN)})
        checks.append(verdict(ACROSS, calc, calc.let("u", ratio(V_Ed, V_Rd), one, "Utilisation"), applies))
    return checks


def _without_links(basis: Basis, calc: Calc, leg: Leg, area: float, depth: float) -> Term:
    national, f_ck, f_cd = basis.settings.national, basis.concrete.f_ck, basis.concrete.f_cd
    notes = reading("Across the wall, only the concrete and the bars of the weaker face count: no profile, no link.")
    b = calc.given("l_w", leg.strip.length, mm, f"Length of {leg.label}")
    if leg.voids[0]:
        lost = calc.given("l_void", leg.voids[0], mm, "Ducts, along the wall")
        b = calc.let("l_w,nom", greatest(b - lost, 1e-3 * b), mm, "Net length")
    d = calc.given("d", depth, mm, "Effective depth")
    A_sl = calc.given("A_sl", area, mm2, "Bars at the tension face", notes=notes)
    k = calc.let("k", least(1 + sqrt(constant(200, mm) / d), 2), one, "Size factor", ref=f"{EC2} 6.2.2(1)")
    rho = calc.let("rho_l", least(A_sl / (b * d), 0.02), percent, "Ratio of tension bars")
    if basis.wall.is_core:
        mean = least(basis.axial_stress(leg, Lines(leg.name)), 0.2 * f_cd)
    else:
        tension = basis.N / basis.amounts.sum("c", lambda each: each.A)
        mean = where(basis.N > 0, least(basis.N / basis.A_tr, 0.2 * f_cd), tension)
    sigma_cp = calc.let("sigma_cp,c", mean, MPa, "Compression that counts", ref=f"{EC2} 6.2.2(1)")
    cracked = setting(calc, national, "c_rd") / basis.design.gamma_c * k * (100 * rho * f_ck) ** fraction(1, 3)
    v_c = calc.let("v_c", cracked, MPa, "Shear strength", ref=f"{EC2} (6.2a)", empirical=True)
    lowest = setting(calc, national, "v_min") * k**1.5 * sqrt(f_ck)
    v_min = calc.let("v_min", lowest, MPa, "Least shear strength", ref=f"{EC2} (6.3N)", empirical=True)
    stress = greatest(greatest(v_c, v_min) + setting(calc, national, "k1") * sigma_cp, 0)
    V_Rd_c = calc.let("V_Rd,c", stress * b * d, kN, "Without shear reinforcement", ref=f"{EC2} (6.2)")
    return calc.let("V_Rd", least(V_Rd_c, 0.5 * b * d * basis.nu * f_cd), kN, "Shear resistance", ref=f"{EC2} (6.5)")
