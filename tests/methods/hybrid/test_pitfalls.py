"""Faults that users report in similar tools, and ways in which something unchecked could pass."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx

from sandwich_gui.errors import InputError
from sandwich_gui.methods.hybrid import METHOD
from sandwich_gui.methods.hybrid.settings import BestAngle, GivenLeg, Plates, Slenderness, Studs
from sandwich_gui.methods.hybrid.templates import TEMPLATES, BarbellWall, CCore, HybridColumn, LCore, RectangularWall
from sandwich_gui.methods.registry import GRADES, from_template
from sandwich_gui.methods.run import check_member
from sandwich_gui.model.fields import value_at
from sandwich_gui.model.loads import Loads
from sandwich_gui.model.parts import Box, ConcreteShape, IProfile, Plate, SteelShape, Tube
from sandwich_gui.model.shapes import rectangle
from sandwich_gui.model.transform import mirrored, moved, turned
from tests.methods.hybrid.walls import CONCRETE, EXTERNAL, SHEAR, W, remarks, run, utilisations
from tests.methods.probing import assert_sound

LOAD = {"N": 9000, "My": 7000, "Mz": 300, "Vz": 2600, "Vy": 150}
EVERYTHING = {"connectors": Studs(), "slenderness": Slenderness(4000.0), "chord_tension": True}


@pytest.mark.parametrize("angle", [-90, 30, 180, 233.7])
@pytest.mark.parametrize("parts", [W, LCore().parts(), HybridColumn().parts()], ids=["W", "L", "column"])
def test_a_member_turned_and_moved_with_its_loads_gives_the_same_results(parts, angle):
    turn = complex(math.cos(math.radians(angle)), math.sin(math.radians(angle)))
    M, V = complex(LOAD["Mz"], LOAD["My"]) * turn, complex(LOAD["Vy"], LOAD["Vz"]) * turn
    load = {"N": LOAD["N"], "Mz": M.real, "My": M.imag, "Vy": V.real, "Vz": V.imag}
    elsewhere = [moved(turned(part, angle, (0, 0)), 10000, 5000) for part in parts]
    expected = utilisations(run(parts, LOAD, **EVERYTHING))
    assert utilisations(run(elsewhere, load, **EVERYTHING)) == approx(expected, rel=1e-4)


def test_a_mirrored_core_gives_the_same_results():
    parts, load = LCore().parts(), LOAD | {"Mz": -LOAD["Mz"], "Vy": -LOAD["Vy"]}
    image = run([mirrored(part, (0, 0), (0, 1)) for part in parts], load, **EVERYTHING)
    assert utilisations(image) == approx(utilisations(run(parts, LOAD, **EVERYTHING)), rel=1e-4)


@pytest.mark.parametrize("N", [1.05 * 41943, -1.05 * 10938])
def test_past_its_axial_strength_a_wall_fails_and_shows_no_moment_resistance(N):
    check = run(W, {"N": N}).check("hybrid.bending")
    assert (check.status.key, check.utilisation) == ("fail", approx(1.05, rel=1e-3))
    assert "M_Rd_at_N" not in check.values()


@pytest.mark.parametrize("deleted", ["stirrups", "connectors"])
def test_a_failing_wall_with_something_deleted_does_not_pass(deleted):
    settings = {"connectors": Studs(per_row=1, spacing=900.0), "painted": True}
    assert run(W, {"Vz": 2000}, **settings).status == "fail"
    assert run(W, {"Vz": 2000}, **settings | {deleted: None}).status != "pass"


def test_missing_stirrups_are_named_even_under_no_shear():
    result = run(W, {"N": 1000}, stirrups=None)
    message = 'No stirrups are given for the wall. Give them under "Stirrups" in the method\'s settings.'
    assert (result.status, result.check(SHEAR).messages) == ("incomplete", (message,))


def test_a_sweep_of_axial_force_jumps_only_where_the_strut_takes_over():
    forces = np.linspace(-12000, 45000, 1141)
    result = run(W, *({"N": N, "My": 2000, "Vz": 1200} for N in forces), slenderness=Slenderness(3000.0))
    jumps = {}
    for check in (check for check in result.checks if check.per_load and check.utilisation is not None):
        rated = ~np.isnan(check.utilisations)
        assert (check.utilisations[rated] >= 0).all()
        jumps[check.topic.id] = forces[rated][1:][np.abs(np.diff(np.minimum(check.utilisations[rated], 1.2))) > 0.05]
    # V_Rd,max falls to V_Rd,s at σcp/fcd = 0.9024, which is 32355 kN.
    assert list(jumps.pop(SHEAR)) in ([], approx([32355], abs=50))
    assert not any(map(len, jumps.values()))


@pytest.mark.parametrize("load", [{"T": 500}, {"N": 5000, "state": "sls"}, {"N": 5000, "state": "steel-uls"}])
def test_a_force_that_no_check_covers_never_passes(load):
    assert run(W, {"N": 1000}).status == "pass"
    assert run(W, {"N": 1000}, load).status == "incomplete"


def test_seismic_loads_are_checked_with_a_warning():
    result = run(W, {"Vz": 4000, "state": "seismic"})
    assert result.status == "fail"
    assert "EN 1998" in remarks(result, "warning")


def test_steel_alone_and_concrete_past_c90_are_outside_the_scope():
    assert run(W[1:2], {"N": 100}).status == "incomplete"
    member = replace(from_template(RectangularWall()), name="C100")
    assert check_member(member, GRADES | {"C40": replace(GRADES["C40"], fck=100.0)}).status == "incomplete"


@pytest.mark.parametrize(
    "template", [*(each() for each in TEMPLATES), RectangularWall(axis="y"), BarbellWall(axis="y")]
)
def test_each_template_starts_sound_and_well_used(template):
    result = check_member(from_template(template), GRADES)
    assert (result.status, result.problems) == ("pass", ())
    assert 0.7 <= result.utilisation <= 0.95
    assert all(each.length == approx(value_at(template, (each.parameter,))) for each in template.dimensions())
    assert_sound(result)


@pytest.mark.parametrize(
    "template",
    [
        RectangularWall(thickness=300.0),
        RectangularWall(count=20),
        RectangularWall(edge=1600.0),
        BarbellWall(end_width=300.0),
        CCore(width=1000.0),
        HybridColumn(across_width=5),
    ],
)
def test_a_template_refuses_what_does_not_fit(template):
    with pytest.raises(InputError):
        from_template(template)


def test_the_pictures_show_the_checked_numbers():
    result = run(W, {"Vz": 100}, {"Vz": 2000}, {"N": 1, "state": "sls"}, connectors=Studs())
    truss, shares, grips = (picture.draw(None) for picture in result.outcome.pictures)
    forces = {label.symbol: label.value for label in truss.labels}
    assert (forces["V_c"], forces["V_a"], forces["F_diag"]) == approx((1072.8e3, 927.2e3, 1517.1e3), rel=1e-4)
    assert shares.series[0].y[-1] == approx(0.53638, rel=1e-4)
    assert sum(stack.values[0] for stack in grips.stacks) == approx(
        1072.8e3 / result.check(EXTERNAL).utilisation, rel=1e-4
    )
    assert [picture.draw(2) for picture in result.outcome.pictures] == [None] * 3


_PLACES = st.tuples(
    st.sampled_from([0.0, 90.0, 200.0, 600.0]), st.sampled_from([-1500.0, -1200.0, -500.0, 0.0, 700.0, 1400.0])
)
_STEEL = st.one_of(
    st.builds(
        lambda at, angle: IProfile("S355", at, 160, 160, 8, 13, 15, angle), _PLACES, st.sampled_from([0, 90, 40])
    ),
    st.builds(lambda at: Tube("S460", at, 150, 8), _PLACES),
    st.builds(lambda at: Box("S235", at, 150, 100, 6, 12), _PLACES),
    st.builds(lambda at: Plate("S355", "web", at, (at[0], at[1] + 250), 12), _PLACES),
    st.builds(lambda at: SteelShape("S275", rectangle(*at, at[0] + 50, at[1] + 50)), _PLACES),
)
_CONCRETES = [
    (CONCRETE,),
    (CONCRETE, ConcreteShape("C70", rectangle(200, 1100, 2000, 1500))),
    (ConcreteShape("C20", CONCRETE.outline, (rectangle(-60, 200, 60, 400),)),),
    (ConcreteShape("C40", ((-900, -1600), (900, -1600), (0, 1900))),),
    (ConcreteShape("C40", rectangle(-800, -1500, 800, 1500)),),
    (),
]
_SETTINGS = st.fixed_dictionaries(
    {},
    optional={
        "connectors": st.sampled_from([Studs(on_web=True), Plates()]),
        "slenderness": st.sampled_from([Slenderness(0.1), Slenderness(4000.0), Slenderness(1e6, -1.0, 6.0)]),
        "best_theta": st.just(BestAngle(21.8)),
        "height": st.sampled_from([1.0, 4000.0]),
        "chord_length": st.sampled_from([750.0, 1e6]),
        "legs": st.just((GivenLeg((0, -900), (0, 100), 300.0),)),
        **dict.fromkeys(("painted", "plastic_blocks", "chord_tension"), st.just(True)),
    },
)
_FORCE = st.sampled_from([0, 0, 1e-3, 300, -300, 8000, 1e7])


@given(
    st.sampled_from(_CONCRETES),
    st.lists(_STEEL, max_size=4, unique_by=lambda part: round(getattr(part, "at", (0, 0))[1])),
    st.booleans(),
    _SETTINGS,
    st.lists(st.tuples(*[_FORCE] * 6), max_size=3),
)
def test_any_drawing_settings_and_loads_give_a_sound_result(concrete, steel, has_bars, settings, forces):
    loads = Loads.of([""] * len(forces), forces).rows()
    result = run((*concrete, *steel, *W[4:] * has_bars), *loads, **settings)
    assert result.about is METHOD.about
    assert_sound(result)
