import math

import numpy as np
import pytest
import shapely
from msgspec.structs import replace
from pytest import approx

from sandwich_gui import mechanics
from sandwich_gui.methods.hybrid.screening import upper_bounds
from sandwich_gui.methods.hybrid.settings import GivenLeg, HybridSettings, Slenderness, Stirrups, Studs
from sandwich_gui.methods.hybrid.templates import BarbellWall, BoxCore, CCore, HybridColumn, LCore, TCore
from sandwich_gui.methods.hybrid.wall import found_legs, read_wall
from sandwich_gui.model.layout import lay_out
from sandwich_gui.model.parts import BarRing, ConcreteShape, IProfile, Tube
from sandwich_gui.model.shapes import circle, rectangle, ring_of
from sandwich_gui.model.transform import moved, turned
from sandwich_gui.results.overlay import overlay_of
from tests.methods.hybrid.walls import EXTERNAL, SHEAR, W, heb200, printed, remarks, run, utilisations


def legs_of(parts):
    return [(leg.strip.length, leg.strip.thickness, len(leg.seats)) for leg in read_wall(lay_out(parts), (), 0.0).legs]


def concrete(*outline):
    return ConcreteShape("C40", ring_of(outline))


def shears(result):
    (table,) = (line for line in result.check(SHEAR).working() if hasattr(line, "rows"))
    return [row[4] / 1000 for row in table.rows]


@pytest.mark.parametrize("angle", [0, 27.3])
@pytest.mark.parametrize(
    ("template", "legs"),
    [
        (BarbellWall(), [(5000, 300, 2)]),
        (BarbellWall(end_length=1800.0), [(5000, 300, 2)]),
        (LCore(), [(4000, 400, 3), (3000, 400, 3)]),
        (TCore(), [(4000, 400, 3), (3000, 400, 3)]),
        (CCore(), [(4000, 400, 3), (3000, 400, 3), (3000, 400, 3)]),
        (BoxCore(), [(4000, 400, 3), (4000, 400, 3), (3000, 400, 3), (3000, 400, 3)]),
        (BoxCore(depth=1200.0), [(4000, 400, 3), (4000, 400, 3), (1200, 400, 2), (1200, 400, 2)]),
        (HybridColumn(width=1500.0), [(1500, 1200, 4), (1200, 1500, 4)]),
    ],
)
def test_the_legs_that_are_found(template, legs, angle):
    parts = tuple(turned(part, angle, (700, 100)) for part in template.parts())
    assert np.array(legs_of(parts)) == approx(np.array(legs))


def test_legs_are_found_across_touching_pieces_and_under_chamfers():
    pieces = (concrete(*rectangle(0, 0, 3000, 300)), concrete(*rectangle(0, 300, 250, 2000)))
    assert np.array(legs_of(pieces)) == approx(np.array([(3000, 300, 0), (2000, 250, 0)]))
    chamfered = concrete((20, 0), (2980, 0), (3000, 20), (3000, 280), (2980, 300), (20, 300), (0, 280), (0, 20))
    assert np.array(legs_of((chamfered,))) == approx(np.array([(2961, 300, 0)]))


def test_each_leg_of_an_l_takes_the_shear_along_it():
    result = run(LCore().parts(), {"Vy": -900, "Vz": 400})
    assert shears(result) == approx([900, 400])
    assert [zone.label for zone in result.outcome.zones] == ["Leg A", "Leg B"]
    assert result.check("hybrid.shear.across") is None


def test_parallel_legs_share_by_stiffness_per_unit_height():
    # Plain legs with η = 1 have the same S_RC, so at 45° they share as their lever arms, 1980 and 1025.
    short = (
        concrete(*rectangle(2000, -750, 2400, 750)),
        BarRing("B500", rectangle(2000, -750, 2400, 750), 16, 42, 100),
    )
    result = run((W[0], *W[4:], *short), {"Vz": 900})
    lines = printed(result, SHEAR)
    assert lines["V_0,A"] == approx(900 * 1980 / (1980 + 1025))
    assert "unequal length" in remarks(result, "confirm")
    assert "unequal length" not in remarks(run(BoxCore().parts(), {"Vz": 900}), "confirm")
    # The centroid is a third of the way to the short leg, so free to twist they take 600 and 300.
    assert shears(result) == approx([600, 900 * 1025 / (1980 + 1025)], rel=1e-5)


def test_oblique_legs_are_in_equilibrium_with_the_load():
    second = [moved(turned(part, -60, (0, 0)), 2500, 0) for part in W]
    # The second leg lies at 30° to y, so it alone takes Vy, and the first takes back its z component.
    expected = [abs(100 - 600 * math.tan(math.radians(30))), 600 / math.cos(math.radians(30))]
    assert shears(run((*W, *second), {"Vy": 600, "Vz": 100})) == approx(expected)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_flanges_of_a_c_take_the_torque_of_the_shear_along_its_web(sign):
    # The centroid is 1047.8 mm from the back face, so 847.8 from the web's centre; the flanges are 3600 apart.
    couple = 3000 * 847.83 / 3600
    assert shears(run(CCore().parts(), {"Vy": sign * 3000})) == approx([3000, couple, couple], rel=1e-4)
    assert shears(run(CCore().parts(), {"Vy": sign * 3000, "Vz": 2000})) in (
        approx([3000, 1000 + couple, 1000], rel=1e-4),
        approx([3000, 1000, 1000 + couple], rel=1e-4),
    )


def test_three_oblique_legs_take_what_statics_gives_them():
    corners = np.array([(0, 0), (6000, 0), (1500, 4000)])
    centre_lines = shapely.Polygon(corners)
    outer, inner = (ring_of(centre_lines.buffer(t, join_style="mitre").exterior.coords[:-1]) for t in (150, -150))
    parts = (ConcreteShape("C40", outer, (inner,)), *(Tube("S355", tuple(at), 120, 8) for at in corners.tolist()))
    result = run(parts, {"Vy": 700, "Vz": -400})
    along = np.roll(corners, -1, axis=0) - corners
    order = np.argsort(-np.hypot(*along.T))
    along = along / np.hypot(*along.T)[:, None]
    y, z = (corners - result.moment_point).T
    expected = np.linalg.solve([*along.T, y * along[:, 1] - z * along[:, 0]], [700, -400, 0])
    lines = printed(result, SHEAR)
    assert (np.array(shears(result)) >= 0.9999 * np.abs(expected)[order]).all()
    (leg,) = (number for number, name in enumerate("ABC") if f"V_T,{name}" in lines)
    worst = lines[f"V_0,{'ABC'[leg]}"] + lines[f"V_T,{'ABC'[leg]}"]
    assert abs(worst) == approx(abs(expected[order][leg]), rel=1e-4)


def test_an_l_says_what_torque_the_floors_must_take_and_a_box_has_none():
    # The centroid is 590.9 mm above the centre line of the long leg.
    result = run(LCore().parts(), {"Vy": 1000})
    assert printed(result, SHEAR)["T_V"] == approx(-1000 * (2600 * 1500 / 6600) / 1000, rel=1e-4)
    assert "twisting" in remarks(result, "confirm")
    assert "T_V" not in printed(run(BoxCore().parts(), {"Vy": 1000, "Vz": 700}), SHEAR)


def test_a_corner_profile_adds_its_utilisations():
    loads = {"Vy": 1500}, {"Vz": 1100}, {"Vy": 1500, "Vz": 1100}
    result = run(LCore().parts(), *loads, connectors=Studs())
    both = printed(result, EXTERNAL, 2)
    assert result.check(EXTERNAL).parts(2) == (1,)
    assert both["u_A"] == approx(printed(result, EXTERNAL, 0)["u_A"])
    assert both["u_B"] == approx(result.check(EXTERNAL).utilisations[1], rel=0.01)
    assert result.check(EXTERNAL).utilisations[2] == approx(both["u_A"] + both["u_B"])


def test_the_struts_of_a_core_feel_their_own_legs_compression():
    # I_y by hand: 6.161e12 of concrete, 0.394e12 more for the profiles and 0.15e12 for the bars.
    lines = printed(run(BoxCore().parts(), {"My": 30000, "Vy": 1000}), SHEAR)
    assert abs(lines["sigma_cp,A"]) == approx(30000e6 * 1300 / lines["I_y"])
    assert lines["I_y"] == approx(6.705e12, rel=1e-3)


def test_a_leg_with_one_profile_keeps_the_core_from_passing():
    parts = [part for part in LCore().parts() if not (isinstance(part, IProfile) and part.at[1] > 500)]
    result = run(parts, {"Vy": 500, "Vz": 500})
    assert result.status == "incomplete"
    assert "leg B" in result.check(EXTERNAL).messages[0]


def test_the_user_can_correct_the_legs():
    legs = (
        GivenLeg((0, 200), (4000, 200), 350.0),
        GivenLeg((200, 0), (200, 3000), 400.0, Stirrups(16.0, 2, 150.0, "B500")),
    )
    result = run(LCore().parts(), {"Vy": 1000}, {"Vz": 1000}, legs=legs)
    # 350 × 3550 × 0.504 × 26.67/2; and 402 mm² at 150 over 2550.
    assert result.check(SHEAR).values(0)["V_Rd_max"] == approx(8349.6, rel=1e-4)
    assert result.check(SHEAR).values(1)["V_Rd_s"] == approx(2972.2, rel=1e-4)
    assert "settings" in remarks(result, "override")


@pytest.mark.parametrize(
    ("legs", "words"),
    [
        ([GivenLeg((0, 200), (4000, 200), 500.0)], "doesn't lie in the concrete"),
        ([GivenLeg((0, 200), (4000, 200), 400.0)] * 2, "same concrete twice"),
        ([GivenLeg((0, 200), (4000, 200), 400.0)], "No leg holds"),
    ],
)
def test_wrong_legs_never_pass(legs, words):
    result = run(LCore().parts(), {"Vy": 100}, legs=tuple(legs))
    assert result.status == "incomplete"
    assert words in " ".join(result.check(EXTERNAL).messages)


def test_a_round_column_is_checked_in_bending_but_not_in_shear():
    result = run((concrete(*circle((0, 0), 1200)), heb200(-300), heb200(300)), {"N": 1000, "Vz": 100})
    assert [result.check(each).status.key for each in ("hybrid.bending", SHEAR)] == ["pass", "outside-scope"]


def test_a_barbells_profile_stands_in_its_column():
    lines = printed(run(BarbellWall(profile="HEB 400", thickness=250.0, end_length=700.0).parts(), {"Vz": 1000}), SHEAR)
    assert (lines["b_w"], lines["b_a"], lines["z"], lines["K_c"]) == approx(
        (250, 600, 4300, 35220 * 300 / 400), rel=1e-4
    )


def test_a_column_is_a_truss_each_way_and_its_struts_add():
    result = run(HybridColumn().parts(), {"Vz": 1000}, {"Vy": 1000}, {"Vy": 1000, "Vz": 1000})
    # HEB 260: A = 11845, so A_v is 3760 by the web and 9595 by the flanges.
    shear = [result.check(SHEAR).values(load) for load in (0, 1)]
    assert [each["V_pl_Rd"] for each in shear] == approx([4 * A_v * 0.355 / 3**0.5 for A_v in (3760, 9595)], rel=1e-3)
    assert result.check(EXTERNAL).values(0)["V_la"] == approx(shear[0]["V_c"] / 2)
    along_z, along_y, both = result.check("hybrid.shear.biaxial").utilisations
    assert along_z == approx(shear[0]["V_c"] / (1200 * 660 * 0.504 * 40 / 1.5 / 2000))
    assert both == approx(along_z + along_y)


def test_a_column_bows_both_ways():
    found = (
        run(HybridColumn().parts(), {"N": 20000}, slenderness=Slenderness(6000.0)).check("hybrid.slenderness").values()
    )
    # Bows of L/200 and L/150, with critical loads of 635960 and 616330 kN.
    assert (found["My_II"], found["Mz_II"]) == approx((619.5, 826.8), rel=2e-4)


def test_a_cores_legs_buckle_under_their_own_share():
    settings = {"slenderness": Slenderness(5000.0)}
    alone = run(W, {"N": 12000}, **settings).check("hybrid.slenderness")
    twins = run((*W, *(moved(part, 3000, 0) for part in W)), {"N": 24000}, **settings).check("hybrid.slenderness")
    assert twins.utilisation == approx(alone.utilisation, rel=1e-4)
    assert twins.values()["N_cr"] == approx(alone.values()["N_cr"], rel=1e-6)


def test_a_smaller_chord_takes_the_same_force():
    small = replace(heb200(1200), h=140.0, b=140.0, tw=7.0, tf=12.0, r=12.0)
    result = run((W[0], heb200(-1200), small, *W[4:]), {"Vz": 1500})
    assert result.check(EXTERNAL).parts() == (2,)
    assert result.check(EXTERNAL).values()["V_la"] == approx(result.check(SHEAR).values()["V_c"])


def test_screening_many_loads_changes_no_legs_buckling():
    forces = np.random.default_rng(5).uniform((0, -1, -1, -1, -1), 1, (900, 5)) * (50000, 30000, 60000, 4000, 3200)
    loads = [dict(zip(("N", "My", "Mz", "Vz", "Vy"), row, strict=True)) for row in forces]
    many, few = (
        run(CCore().parts(), *each, slenderness=Slenderness(5000.0)).check("hybrid.slenderness")
        for each in (loads, loads[:300])
    )
    assert many.utilisations[:300] == approx(few.utilisations, rel=1e-4)


def test_the_screens_bound_is_above_the_utilisation_and_near_it():
    section = run(W[:-1], {"N": 1}).outcome.bendings[0].section
    loads = np.random.default_rng(7).uniform((0, -1, -1), 1, (300, 3)) * (40e6, 15e9, 2e9)
    excess = upper_bounds(section, {}, np.eye(2), loads) / mechanics.solve(section, loads).utilisation
    assert excess.min() >= 1
    assert np.median(excess) < 1.15


def test_whether_the_legs_take_the_torque_does_not_depend_on_the_stirrups():
    line = shapely.LineString([(0, 2400), (0, 0), (1800, 0), (1800 + 1200 * math.cos(math.pi / 6), 600)])
    outline = ring_of(line.buffer(200, cap_style="flat", join_style="mitre").exterior.coords[:-1])
    profiles = [IProfile("S355", at, 240, 240, 10, 17, 21) for at in ((0, 2200), (0, 0), (1600, 0))]
    parts = (concrete(*outline), *profiles, BarRing("B500", outline, 16, 40, 200))
    for spacing in (150.0, 250.0, 275.0, 400.0):
        result = run(parts, {"Vy": 500, "Vz": 800}, stirrups=Stirrups(10.0, 2, spacing, "B500"))
        # Statics: two legs pass through the origin, so the third, 900 mm from it, takes the moment about it.
        y, z = result.moment_point
        assert shears(result)[2] == approx(abs(800 * y - 500 * z) / 900, rel=1e-3)


def test_a_profile_that_has_strayed_from_the_concrete_makes_no_legs():
    parts = (*LCore().parts(), IProfile("S355", (2000, 1000), 240, 240, 10, 17, 21))
    assert np.array(legs_of(parts)) == approx(np.array([(4000, 400, 3), (3000, 400, 3)]))
    result = run(parts, {"N": 1000})
    assert result.status == "incomplete"
    assert "outside the concrete" in result.worst_first[0].messages[0]


def test_walls_that_are_not_joined_get_no_overlay_as_one_section():
    assert overlay_of(run(W, {"N": 1000}), 0) is not None
    assert overlay_of(run((*W, *(moved(part, 2500, 0) for part in W)), {"N": 1000}), 0) is None


@pytest.mark.parametrize("angle", [0, 37])
@pytest.mark.parametrize("template", [BarbellWall, LCore, TCore, CCore, BoxCore, HybridColumn])
def test_giving_the_legs_that_were_found_changes_no_check(template, angle):
    parts = tuple(turned(part, angle, (0, 0)) for part in template().parts())
    legs = found_legs(lay_out(parts), HybridSettings())
    load, slenderness = {"N": 9000, "My": 2000, "Mz": 1000, "Vy": 500, "Vz": 800}, Slenderness(3500.0)
    found, given = (run(parts, load, legs=each, slenderness=slenderness) for each in ((), legs))
    assert legs
    assert [check.status for check in given.checks] == [check.status for check in found.checks]
    assert utilisations(given) == approx(utilisations(found))
