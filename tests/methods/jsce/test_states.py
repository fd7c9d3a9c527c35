"""The overlays of loads in service and on the bare steel. Expected values are by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from sandwich_gui.methods.jsce.settings import Corrosion
from sandwich_gui.results.overlay import shown_overlay
from tests.methods.jsce.specimens import WEBBED, S, checked

E_C = 28_750.0
N = 200_000 / E_C
X = (-24_000 * N + math.sqrt((24_000 * N) ** 2 + 2000 * 12_000 * N * 500)) / 1000
I_CR = 1000 * X**3 / 3 + N * (12_000 * ((X + 6) ** 2 + (506 - X) ** 2) + 288_000)
I_BARE = 2 * (12_000 * 256**2 + 144_000) + 10 * 500**3 / 12


def overlay(parts, load, **settings):
    return shown_overlay(checked(parts, {"My": 10}, load, **settings), 1)


def extremes(runs):
    stresses = np.concatenate(runs)[:, 1]
    return stresses.min(), stresses.max()


@pytest.mark.parametrize("state", ["sls", "construction-sls"])
def test_a_service_load_shows_the_cracked_elastic_section(state):
    found, gradient = overlay(S, {"My": 400, "state": state}), 400e6 / I_CR
    assert (found.caption.title, found.neutral_depth) == ("Cracked elastic section", approx(X + 12))
    assert extremes(found.concrete_stress) == approx((0, gradient * X))
    assert extremes(found.steel_stress) == approx((-N * gradient * (512 - X), N * gradient * (X + 12)))
    assert sum(each.area for each in found.compressed) == approx(1000 * X)
    assert (found.yielded_in_tension.areas, found.yielded_in_compression.areas) == ((), ())


def test_steel_past_its_strength_is_marked_and_its_stress_is_not_capped():
    found = overlay(S, {"My": 2500, "state": "sls"})
    assert extremes(found.steel_stress)[0] == approx(-N * 2500e6 / I_CR * (512 - X))
    assert [each.area for each in found.yielded_in_tension.areas] == approx([12_000])
    assert found.yielded_in_compression.areas == ()


def test_the_overlay_is_of_the_corroded_section_that_the_check_reads():
    result = checked(S, {"My": -400, "N": 300, "state": "sls"}, corrosion=Corrosion(top=3.0))
    stress = result.check("jsce.service").values()["sigma"]
    assert stress in [approx(each) for each in extremes(shown_overlay(result, 0).steel_stress)]


@pytest.mark.parametrize("state", ["steel-uls", "steel-sls"])
def test_a_load_on_the_bare_steel_leaves_the_concrete_out(state):
    found, mean, bending = overlay(WEBBED, {"N": 290, "My": 200, "state": state}), 10.0, 200e6 * 262 / I_BARE
    assert (found.caption.title, found.compressed, found.concrete_stress) == ("Bare steel, elastic", (), ())
    assert extremes(found.steel_stress) == approx((mean - bending, mean + bending))


def test_a_load_with_no_state_says_why():
    assert overlay(S, {"Vz": 50, "state": "sls"}) == '"L2" has no axial force or moment'
    assert overlay(S, {"My": 50, "state": "steel-uls"}).startswith("with no web")


@pytest.mark.parametrize("state", ["uls", "seismic", "construction-uls"])
def test_an_ultimate_load_shows_the_ultimate_state(state):
    assert overlay(S, {"My": 400, "state": state}).caption.title == "Ultimate state"
