"""The ultimate state, against hand calculations and the properties that any section must have."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from msgspec import structs
from scipy.optimize import brentq, fsolve

from sandwich_gui.mechanics import (
    Bar,
    ParabolaRectangle,
    Section,
    axial_limits,
    integrate,
    moment_resistance,
    solve,
    surface,
)
from tests.mechanics import shapes
from tests.mechanics.shapes import CONCRETE, REBAR, STEEL

seeds = st.integers(0, 10_000)
MY = [0, 1e9, 0]


def resisting_moment(section, scales=None):
    return solve(section, MY, scales).resistance[0, 1]


def test_a_reinforced_beam():
    tension = 942 * 435
    x = tension / (17 / 21 * 300 * 20)
    found = solve(shapes.beam(), MY)
    assert 1e9 / found.utilisation[0] == pytest.approx(tension * (550 - 99 / 238 * x), rel=1e-7)
    assert found.planes[0] == pytest.approx([0.0035 * (x - 300) / x, 0.0035 / x, 0], rel=1e-6)
    assert not found.plastic[0]


def test_the_limit_strain_is_at_the_face_of_the_concrete_and_not_of_the_skin():
    eps0, ky, _ = solve(shapes.sandwich(9, 20), MY).planes[0]
    x = 300 * (20 - 9) / (17 / 21 * 20)
    assert (eps0 + ky * 250, ky) == pytest.approx((0.0035, 0.0035 / x), rel=1e-6)


def test_a_strong_compression_skin_holds_the_neutral_axis():
    # Of the 25 mm skin, 17 mm is compressed and 8 mm pulls with the 9 mm skin.
    found = solve(shapes.sandwich(25, 9), MY)
    eps0, ky, _ = found.planes[0]
    assert found.resistance[0, 1] == pytest.approx(300_000 * (17 * 266.5 - 8 * 254 + 9 * 254.5), rel=1e-6)
    assert -eps0 / ky == pytest.approx(258, rel=1e-6)
    assert found.plastic[0]


def test_a_skin_with_no_strength_in_compression_leaves_it_to_the_concrete():
    tension = 12_000 * 300
    x = tension / (17 / 21 * 1000 * 20)
    section = shapes.sandwich(top_law=replace(STEEL, f_c=0.0))
    assert resisting_moment(section) == pytest.approx(tension * (506 - 99 / 238 * x), rel=1e-7)


def test_bare_steel_is_fully_plastic():
    section = Section(shapes.regions(shapes.i_shape(0, 0), STEEL, 0), [], (0, 0))
    found = solve(section, np.eye(3))
    moduli = [2 * 200 * 15 + 170 * 9, 200 * 15 * 185 + 9 * 170**2 / 4, 15 * 200**2 / 2 + 170 * 9**2 / 4]
    assert 1 / found.utilisation == pytest.approx(300 * np.array(moduli), rel=1e-6)
    assert found.plastic.all()


def test_stress_blocks_with_bars_on_the_neutral_axis():
    # The bars at mid-depth take whatever N needs, so the moment is that of half the concrete.
    section = shapes.rigid(shapes.composite(shapely.box(-150, -300, 150, 300), bars=[(-100, 0), (100, 0)]))
    block = 17 * 300 * 300
    loads = [[block + extra, 1, 0] for extra in (-250e3, 0, 100e3)]
    assert moment_resistance(section, loads) == pytest.approx(block * 150, rel=1e-6)


def test_stress_blocks_in_a_beam():
    tension = 942 * 435
    expected = tension * (550 - tension / (17 * 300) / 2)
    assert resisting_moment(shapes.rigid(shapes.beam())) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(("pivot", "steel_stress"), [(True, 400), (False, 435)])
def test_the_pivot_holds_a_squashed_section_to_the_peak_strain(pivot, steel_stress):
    concrete = replace(CONCRETE, pivot=pivot)
    section = shapes.composite(shapely.box(-150, -300, 150, 300), bars=[(0, -250), (0, 250)], concrete=concrete)
    squash = 20 * (180_000 - 628) + 628 * steel_stress
    assert 1 / solve(section, [1, 0, 0]).utilisation[0] == pytest.approx(squash)
    assert axial_limits(section) == pytest.approx((-628 * 435, squash))


def test_a_wholly_compressed_section_turns_about_the_pivot():
    eps0, ky, _ = solve(shapes.plain(), [1e6, 1e7, 0]).planes[0]
    assert eps0 - 300 * ky > 0
    assert eps0 + ky * (300 - 600 * 3 / 7) == pytest.approx(0.002)


def test_the_first_concrete_to_reach_its_own_limit_governs():
    brittle, beam = ParabolaRectangle(40, 0.0015, 0.002, 40_000), shapes.beam()
    lower = shapes.regions(shapely.box(-150, -300, 150, 290), brittle, 0)
    topping = shapes.regions(shapely.box(-150, 290, 150, 300), CONCRETE, 1)
    bars = [structs.replace(bar, displaces=brittle) for bar in beam.bars]
    eps0, ky, _ = solve(Section(lower + topping, bars, (0, 0)), MY).planes[0]
    assert eps0 + 290 * ky == pytest.approx(0.002)
    assert eps0 + 300 * ky < 0.0035


def test_plain_concrete_resists_only_a_thrust_inside_it():
    found = solve(shapes.plain(), [[-1e3, 0, 0], [0, 1e6, 0], [1e3, 301e3, 0], [1e3, 250e3, 0]])
    x = 50 * 238 / 99
    assert found.utilisation == pytest.approx([np.inf, np.inf, np.inf, 1e3 / (17 / 21 * 300 * x * 20)])
    assert found.converged.all()
    assert np.isnan(moment_resistance(shapes.plain(), [[0, 1, 0], [-1, 1, 0]])).all()


def test_bars_alone_on_one_line():
    section = Section([], [Bar(0, z, 100, REBAR, 0) for z in (-100, 100)], (0, 0))
    assert solve(section, np.eye(3)).utilisation == pytest.approx([1 / 87_000, 1 / 8_700_000, np.inf])


def test_no_load_uses_nothing_and_a_load_that_is_no_number_is_not_converged():
    found = solve(shapes.wall(), [[0, 0, 0], [np.nan, 0, 0], [0, np.inf, 0], [1e-200, 0, 0], [1e200, 0, 0]])
    assert found.converged.tolist() == [True, False, False, True, True]
    assert found.utilisation[0] == 0
    assert found.utilisation[3:] * axial_limits(shapes.wall())[1] == pytest.approx([1e-200, 1e200], rel=1e-6, abs=0)
    assert solve(shapes.wall(), np.empty((0, 3))).planes.shape == (0, 3)


def test_each_load_has_its_own_strengths():
    section, count = shapes.sandwich(9, 25), 500
    loads, factors = shapes.random_loads(section, count), np.linspace(0, 1, count)
    found = solve(section, loads, {2: factors, 1: 0.5})
    for row in range(0, count, 50):
        top, bottom = (replace(STEEL, f_t=300 * k, f_c=300 * k) for k in (0.5, factors[row]))
        alone = solve(shapes.sandwich(9, 25, CONCRETE, top, bottom), loads[row])
        assert found.utilisation[row] == pytest.approx(alone.utilisation[0], rel=1e-5)


def test_progress_runs_to_the_end_and_can_cancel():
    section, seen = shapes.beam(), []
    loads = shapes.random_loads(section, 6000)
    solve(section, loads, progress=seen.append)
    assert seen == sorted(seen)
    assert (seen[0], seen[-1]) == (0, 1)
    assert len(seen) > 3

    def cancel(done):
        if done > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(section, loads, progress=cancel)


def test_threads_can_share_a_section():
    loads, shared = shapes.random_loads(shapes.l_wall(), 40), shapes.l_wall()
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda _: solve(shared, loads).utilisation, range(4)))
    assert all(np.array_equal(each, solve(shapes.l_wall(), loads).utilisation) for each in found)


def first_crossing(section, load):
    """The load factor at which the concrete first crushes, by loading in small steps with SciPy."""
    size = axial_limits(section)[1] * np.array([1, 500, 500])
    units = np.array([1e-3, 1e-6, 1e-6])
    corners = np.vstack([r.outline for r in section.regions if isinstance(r.law, ParabolaRectangle)])
    basis = np.column_stack([np.ones(len(corners)), (corners - section.moment_point)[:, ::-1]])
    guess = np.full(3, 0.01)

    def spare_strain(factor):
        guess[:] = fsolve(lambda x: (integrate(section, x * units) - factor * load) / size, guess, xtol=1e-10)
        return 0.0035 - (basis @ (guess * units)).max()

    factors = np.concatenate([np.linspace(0.05, 0.97, 12), np.arange(0.98, 1.02, 0.0005)])
    past = next(step for step, factor in enumerate(factors) if spare_strain(factor) < 0)
    return brentq(spare_strain, factors[past - 1], factors[past], xtol=1e-8)


def test_the_nearer_crossing_of_a_fold_is_taken():
    section = shapes.l_wall()
    far = integrate(section, [-1.035170915e-2, 4.3718205103e-6, 1.8243636519e-5])
    nearer = first_crossing(section, far)
    assert nearer < 0.999
    crowd = np.vstack([far, shapes.random_loads(section, 500)])
    assert [1 / solve(section, loads).utilisation[0] for loads in (far, crowd)] == pytest.approx([nearer] * 2)


@given(seeds)
def test_every_plane_integrates_to_the_scaled_load_within_the_strain_limits(seed):
    section = shapes.random_section(seed)
    loads, scales = shapes.random_loads(section, 30, seed), np.linspace(0.2, 1, 30)
    found = solve(section, loads, {1: scales})
    assert found.converged.all()
    rated = (found.utilisation > 0) & np.isfinite(found.utilisation)
    size = axial_limits(section)[1] * np.array([1, 1000, 1000])
    forces = integrate(section, found.planes, {1: scales})[rated]
    assert forces / size == pytest.approx(loads[rated] / found.utilisation[rated, None] / size, abs=1e-6)
    for region in section.regions:
        if isinstance(region.law, ParabolaRectangle):
            strains = found.planes[:, :1] + found.planes[:, :0:-1] @ (region.outline - section.moment_point).T
            assert strains.max() <= region.law.eps_cu * (1 + 1e-6)


@given(seeds, st.floats(0, 2 * np.pi), st.booleans(), st.tuples(*[st.floats(-1e5, 1e5)] * 2))
def test_turning_mirroring_and_moving_change_nothing(seed, angle, mirrored, shift):
    section = shapes.random_section(seed)
    loads = shapes.random_loads(section, 15, seed)
    c, s = np.cos(angle), np.sin(angle)
    matrix = np.array([[c, -s], [s, c]]) * [-1 if mirrored else 1, 1]
    turned = np.column_stack([loads[:, 0], (loads[:, :0:-1] @ matrix.T)[:, ::-1]])
    found = solve(shapes.mapped(section, matrix, shift), turned)
    assert found.utilisation == pytest.approx(solve(section, loads).utilisation, rel=1e-5)


@given(seeds, st.floats(1e-6, 1e6))
def test_utilisation_is_in_proportion_to_the_load(seed, factor):
    section = shapes.random_section(seed)
    loads = shapes.random_loads(section, 15, seed)
    assert solve(section, loads * factor).utilisation == pytest.approx(factor * solve(section, loads).utilisation, 1e-5)


@given(seeds)
def test_the_moment_point_is_only_a_way_of_stating_the_load(seed):
    section = shapes.random_section(seed)
    loads = shapes.random_loads(section, 15, seed)
    y0, z0 = section.moment_point
    far = Section(section.regions, section.bars, (y0 + 40_000, z0 - 25_000))
    found = solve(far, loads + loads[:, :1] * [0, 25_000, -40_000])
    assert found.utilisation == pytest.approx(solve(section, loads).utilisation, rel=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_a_load_has_the_same_utilisation_in_a_large_batch(seed):
    section = shapes.random_section(seed)
    loads = shapes.random_loads(section, 600, seed)
    assert solve(section, loads).utilisation[:60] == pytest.approx(solve(section, loads[:60]).utilisation, rel=1e-5)


@given(seeds)
def test_a_load_that_is_carried_has_a_moment_resistance_on_the_surface(seed):
    section = shapes.random_section(seed)
    loads = 0.97 * solve(section, shapes.random_loads(section, 12, seed)).resistance
    loads = loads[np.hypot(loads[:, 1], loads[:, 2]) > 1e-4 * axial_limits(section)[1] * 1000]
    growth = moment_resistance(section, loads) / np.hypot(loads[:, 1], loads[:, 2])
    assert (growth > 1).all()
    loads[:, 1:] *= growth[:, None]
    assert solve(section, loads).utilisation == pytest.approx(1, abs=1e-4)


def test_a_moment_resistance_is_found_close_to_the_ends_of_a_lopsided_curve():
    wall = shapes.l_wall()
    section = Section(wall.regions, wall.bars, (2000, -1000))
    loads = 0.995 * surface(section, 12, 12).reshape(-1, 3)
    loads[:, 1:] *= (moment_resistance(section, loads) / np.hypot(loads[:, 1], loads[:, 2]))[:, None]
    assert solve(section, loads).utilisation == pytest.approx(1, abs=1e-4)
