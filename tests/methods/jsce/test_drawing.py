"""What is a sandwich, and that nothing unchecked passes."""

import math

import pytest
from msgspec.structs import replace
from pytest import approx

from sandwich_gui.files.project_file import open_project, save_project
from sandwich_gui.methods.jsce.settings import (
    Corrosion,
    Deflection,
    Fatigue,
    LoadRange,
    Overrides,
    Pressure,
    SideOverrides,
)
from sandwich_gui.methods.run import check_member
from sandwich_gui.model.loads import FORCES, STATES
from sandwich_gui.model.materials import Concrete
from sandwich_gui.model.parts import ConcreteShape, Flange, IProfile, Plate
from sandwich_gui.model.project import Project
from sandwich_gui.model.shapes import rectangle
from sandwich_gui.model.transform import mirrored, moved, turned
from tests.methods.jsce.specimens import (
    BOX,
    DIAPHRAGMS,
    MATERIALS,
    WEBBED,
    S,
    U,
    checked,
    flats,
    member,
    skin,
    strip,
    utilisations,
    web,
)

LOAD = {"My": 100, "Vz": 50}
LOPSIDED = (*U, web(-300.0), web(400.0, 14.0), *(replace(each, flange=Flange(60.0, 8.0)) for each in flats(0)))
EVERYTHING = {
    "shear_span": 1200.0,
    "diaphragms": DIAPHRAGMS,
    "deflection": Deflection(6000.0),
    "pressure": Pressure(),
    "corrosion": Corrosion(1.0, 1.0),
    "fatigue": Fatigue(80.0, ranges=(LoadRange(-150.0, 150.0, 1e6),)),
}


def loads_turned(angle, mirror=1):
    """N, a moment and a shear across the skins, a smaller moment along them, and torsion, in every state."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    moments = {"My": 400 * cos + mirror * 60 * sin, "Mz": mirror * 60 * cos - 400 * sin}
    return [{"N": 500, **moments, "Vz": 200 * cos, "Vy": -200 * sin, "T": 90, "state": state} for state in STATES]


@pytest.mark.parametrize("parts", [U, LOPSIDED])
@pytest.mark.parametrize(
    ("change", "angle", "mirror"),
    [
        (lambda part: moved(part, 10_000, 5000), 0, 1),
        (lambda part: mirrored(part, (0, 0), (0, 1)), 0, -1),
        (lambda part: mirrored(part, (0, 0), (1, 0)), 180, -1),
        *((lambda part, angle=angle: turned(part, angle, (300, 100)), angle, 1) for angle in (30, 90, 137, 180, 270)),
    ],
)
def test_moving_turning_or_mirroring_a_member_with_its_loads_changes_nothing(parts, change, angle, mirror):
    before = checked(parts, *loads_turned(0), **EVERYTHING)
    after = checked(map(change, parts), *loads_turned(angle, mirror), **EVERYTHING)
    assert not after.problems
    assert utilisations(after) == approx(utilisations(before), rel=1e-4)
    assert [check.status for check in after.checks] == [check.status for check in before.checks]


def test_loads_per_metre_give_the_same_result_on_any_width():
    loads = {"N": 500, **LOAD}, {"My": 80, "state": "sls"}
    narrow, wide = (checked(strip(width=width), *loads, per_metre=True, **EVERYTHING) for width in (1000.0, 2500.0))
    assert utilisations(wide) == approx(utilisations(narrow), rel=1e-5)
    assert any(getattr(line, "unit", "") == "kN·m/m" for line in wide.check("jsce.bending").working())


def test_skins_of_two_grades_survive_saving(tmp_path):
    original = member((S[0], S[1], skin(-256, 12.0, material="W")), LOAD, **EVERYTHING)
    save_project(Project(materials=MATERIALS, members=(original,)), tmp_path / "two.sandwich")
    reopened = open_project(tmp_path / "two.sandwich")
    assert reopened.members == (original,)
    lines = check_member(reopened.members[0], reopened.materials).check("jsce.bending").working()
    assert {"Yield strength of S", "Yield strength of W"} <= {getattr(line, "description", "") for line in lines}


CELLS = ConcreteShape("C", rectangle(-500, -250, -5, 250)), ConcreteShape("C", rectangle(5, -250, 500, 250))


@pytest.mark.parametrize(
    "parts",
    [
        (S[0], skin(256, 12.0, end=100.0), skin(256, 12.0, start=500.0, end=100.0), S[2], web()),
        (*CELLS, *S[1:], web()),
        (ConcreteShape("C", rectangle(-500, -262, 500, 262)), *S[1:], web()),
        (ConcreteShape("C", rectangle(-500, -256, 500, 256)), *S[1:], web()),
    ],
)
@pytest.mark.parametrize("angle", [0, 30])
def test_other_ways_to_draw_the_same_section(parts, angle):
    drawn = checked([turned(part, angle, (0, 0)) for part in parts], *loads_turned(angle), **EVERYTHING)
    assert utilisations(drawn) == approx(utilisations(checked(WEBBED, *loads_turned(0), **EVERYTHING)), rel=1e-4)


def test_webs_may_run_past_the_ends_of_the_skins():
    sides = [Plate("S", "web", (y, -262.0), (y, 262.0), 10.0) for y in (-505.0, 505.0)]
    assert checked((*S, *sides), LOAD).status == "pass"


@pytest.mark.parametrize(
    ("parts", "reason"),
    [
        (S[:1], "no plate"),
        ((*S[1:], web()), "no concrete"),
        (S[:2], "neither a skin nor bars"),
        ((S[0], skin(256.5, 12.0), S[2]), "does not touch the core: it is 0.5 mm away"),
        ((S[0], skin(200, 12.0), S[2]), "outer face"),
        ((*S, skin(268, 12.0)), "does not touch"),
        ((S[0], skin(256, 12.0, end=300.0), S[2]), "bare"),
        ((S[0], skin(256, 12.0, end=-10.0), skin(256, 12.0, start=10.0), S[2]), "bare"),
        ((S[0], skin(256, 12.0, end=800.0), S[2]), "whole width"),
        ((*CELLS[:1], ConcreteShape("C", rectangle(300, -250, 500, 250)), *S[1:]), "whole width"),
        ((*S, Plate("S", "skin", (506.0, -250.0), (506.0, 250.0), 12.0)), "parallel"),
        ((*S, Plate("S", "web", (0.0, -250.0), (0.0, 200.0), 10.0)), "must join both skins"),
        ((*S, Plate("S", "web", (0.0, -240.0), (200.0, 240.0), 10.0)), "square"),
        ((*S, Plate("S", "stiffener", (0.0, 262.0), (0.0, 362.0), 10.0)), "does not lie in the core"),
        ((*S, Plate("S", "stiffener", (0.0, 249.0), (0.0, 150.0), 10.0)), "is not joined"),
        ((*S, IProfile("S", (0.0, 0.0), 200.0, 200.0, 9.0, 15.0)), "not a skin, a web or a stiffener"),
    ],
)
def test_a_drawing_that_is_not_a_sandwich_says_why_and_never_passes(parts, reason):
    result = checked(parts, LOAD)
    assert (result.status, result.utilisation) == ("incomplete", None)
    assert reason in result.check("jsce.scope").messages[0]


def test_a_plate_that_lies_flat_on_a_skin_does_not_stiffen_it():
    doubler = Plate("S", "stiffener", (-50.0, 245.0), (50.0, 245.0), 10.0)
    assert checked((*S, doubler), LOAD, connectors=None).check("jsce.bending").values()["f_ud"] == 0


@pytest.mark.parametrize("parts", [S, WEBBED, BOX])
@pytest.mark.parametrize("state", STATES)
def test_no_huge_force_passes_in_any_state(parts, state):
    base = [{"My": 10}, *[{"My": 10, "state": "steel-uls"}] * (len(parts) > 3)]
    assert checked(parts, *base, deflection=Deflection(6000.0)).status == "pass"
    huge = [{force: sign * 1e5, "state": state} for force in FORCES for sign in (1, -1)]
    result = checked(parts, *base, *huge, deflection=Deflection(6000.0))
    assert all(status > result.check("jsce.thickness").status for status in result.load_statuses[len(base) :])


@pytest.mark.parametrize(("angle", "shear"), [(0, {"Vy": 30}), (90, {"Vz": 30}), (30, {"Vz": 60})])
def test_shear_along_the_skins_is_outside_scope(angle, shear):
    result = checked([turned(part, angle, (0, 0)) for part in S], {"N": 100, **shear})
    assert (result.status, result.check("jsce.scope").status.key) == ("incomplete", "outside-scope")


def test_an_analysis_s_noise_along_the_skins_is_let_through():
    assert checked(S, LOAD | {"Vy": 1}).status == "pass"


@pytest.mark.parametrize(
    "states", [("sls",), ("steel-sls", "uls"), ("construction-sls", "steel-uls"), ("sls", "construction-uls")]
)
def test_service_loads_alone_do_not_pass(states):
    result = checked(WEBBED, *({"My": 10, "state": state} for state in states), deflection=Deflection(6000.0))
    assert result.status == "incomplete"


@pytest.mark.parametrize(
    "settings",
    [
        {"corrosion": Corrosion(top=12.0)},
        {"overrides": Overrides(width=1001.0)},
        {"overrides": Overrides(SideOverrides(d=600.0))},
        {"overrides": Overrides(hogging=SideOverrides(z=520.0))},
        {"overrides": Overrides(SideOverrides(A_s=25_000.0))},
    ],
)
def test_settings_that_the_drawing_can_t_hold_never_pass(settings):
    assert checked(S, LOAD, **settings).status == "incomplete"


@pytest.mark.parametrize("fck", [15.0, 90.0])
def test_concrete_outside_the_code_s_range_is_outside_scope(fck):
    assert check_member(member(S, LOAD), MATERIALS | {"C": Concrete(fck)}).status == "incomplete"


def test_what_is_read_is_dimensioned_for_each_sign_of_the_moment():
    result = checked((*U, *flats(-250, 250)), {"My": 100}, {"My": -100})
    found = [(each.symbol, round(each.length, 1)) for each in result.outcome.dimensions]
    z = [round(result.check("jsce.shear").values(load)["z"], 1) for load in (0, 1)]
    assert found == [("d", 521.5), ("z", z[0]), ("b", 500), ("d", 529.5), ("z", z[1]), ("b", 500)]


def test_a_gap_that_runs_past_the_edge_is_dimensioned_in_two_pieces_on_the_section():
    """By hand: the strip runs from -500 to 500, so flats at -100 and 200 leave 400 and 300 at its edges."""
    result = checked((*U, *flats(-100, 200)), {"My": 100})
    found = {each.symbol: (each.start[0], each.end[0]) for each in result.outcome.dimensions if each.symbol[0] == "b"}
    assert found == {"b_1": (-500, -100), "b_2": (200, 500)}
