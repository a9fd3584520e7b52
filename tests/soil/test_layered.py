import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from notecompiler.soil import layered, slices
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, cohesion_coefficient, earth_coefficient, mononobe_okabe
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Surcharge, Surface
from notecompiler.soil.mechanisms import Mass, _work_across
from notecompiler.soil.pore_water import PoreWater
from notecompiler.soil.pressures import face, held_face
from validation.closed_forms import at, soil, tan

LEVELS = -np.arange(0, 6.01, 0.05)
STILL = 0.0, 0.0


def thrust(ground, limit, shaking=STILL, depth=5):
    rows, worst = layered.limit_thrusts(ground, limit, 6.0, shaking)
    return float(np.interp(depth, -rows, worst))


@pytest.mark.parametrize(("limit", "k"), [(ACTIVE, 1 / 3), (PASSIVE, 3)])
def test_the_mechanisms_give_rankine_with_cohesion_water_and_a_load(limit, k):
    ground = soil(c=5, water=-2, surcharges=(Surcharge(30),), passive_friction=0)
    assert thrust(ground, limit) == approx(k * (250 - 45 + 150) + limit * 2 * 5 * math.sqrt(k) * 5, 5e-3)
    raised = replace(ground, pore_water=PoreWater(typed_excess=((0, 0), (-10, 40))))
    assert thrust(raised, limit) - thrust(ground, limit) == approx(-k * 50, 0.01)


@pytest.mark.parametrize(("limit", "k"), [(ACTIVE, 0.4856), (PASSIVE, 2.600)])
def test_shaken_they_give_mononobe_okabe(limit, k):
    ground = soil(surcharges=(Surcharge(10),), passive_friction=0)
    assert thrust(ground, limit, (0.24, 0.12)) == approx(1.12 * k * 300, 5e-3)


@pytest.mark.parametrize("limit", [ACTIVE, PASSIVE])
def test_with_wall_friction_or_a_typed_coefficient_they_give_the_layers_own(limit):
    ground = soil(active_friction=2 / 3)
    assert thrust(ground, limit) == approx(250 * earth_coefficient(limit, 30, 2 / 3), 0.02)
    typed = replace(ground, strata=(replace(ground.strata[0], ka=0.2, kp=12),))
    strength = slices.strength(typed, typed.strata[0], limit)
    phi, delta = math.degrees(strength.phi), math.degrees(strength.delta)
    assert mononobe_okabe(limit, phi, delta, 0, 0) * math.cos(strength.delta) == approx(12 if limit == PASSIVE else 0.2)


@pytest.mark.parametrize(("phi", "k_c"), [(0, 2 * math.sqrt(1 + 2 / 3)), (30, None)])
def test_adhesion_follows_the_wall_friction(phi, k_c):
    """In clay, by the worst plane; with friction, by corresponding states."""
    k_c = k_c or (earth_coefficient(PASSIVE, 30, 2 / 3) - 1) / tan(30)
    with_cohesion, without = (thrust(soil(phi=phi, c=c), PASSIVE) for c in (20, 1e-6))
    assert with_cohesion - without == approx(20 * 5 * k_c, 0.02)


def test_a_berm_slides_on_a_weak_seam_and_the_ground_above_gives_up_its_resistance():
    sand = soil().strata[0]
    seam = replace(sand, top=-2, phi=0, c=3)
    berm = replace(soil(((0, 0), (3, 0), (7, -2.2)), passive_friction=0), strata=(sand, seam, replace(sand, top=-2.2)))
    found, is_above = held_face(berm, LEVELS), LEVELS[1:] > -2.11
    assert found.passive[is_above].sum() * 0.05 <= max(3 * 7 * 1.05, found.active[is_above].sum() * 0.05 + 1e-9)
    assert (found.passive >= found.active).all()
    assert found.passive[-1] > 150


def test_a_footing_punches_through_a_crust_onto_soft_clay():
    sand = soil().strata[0]
    footing = Surcharge(200, 1, 3)
    ground = replace(soil(surcharges=(footing,)), strata=(sand, replace(sand, top=-2, phi=0, c=15)))
    # A plane at 60° in the sand, from the footing's far edge, then one down to 5 m on the wall.
    run = 3 - 2 / tan(60)
    upper = (20 * 2 / tan(60) + 200 * 2 / tan(60)) * tan(30)
    lower = (20 * 3.5 * run + 200 * (run - 1)) * 3 / run - 15 * (9 + run**2) / run
    assert held_face(ground, LEVELS[:101]).active.sum() * 0.05 >= 0.99 * (upper + lower)


def test_a_load_is_shaken_with_its_wedge():
    slopes, quake = np.radians(np.arange(5, 85, 0.01)), Quake(0.15, 0, 0.15, friction_factor=1)
    weight = 360 / np.tan(slopes) + 150 * (6 / np.tan(slopes) > 5)
    found = held_face(soil(surcharges=(Surcharge(150, 5, 5),)), LEVELS, quake)
    wedge = (weight * (np.tan(slopes - math.radians(30)) + 0.15)).max()
    assert 0.99 * wedge < (found.active + found.increment).sum() * 0.05 < 1.15 * wedge


def test_a_distant_line_load_does_not_push_the_top_of_the_wall():
    found = held_face(soil(surcharges=(Surcharge(150, 5, 5),)), LEVELS)
    assert found.active[:10].sum() * 0.05 < 2 * 20 * 0.5**2 / 6


def test_a_buried_load_pushes_only_below_its_level():
    found = held_face(soil(surcharges=(Surcharge(100, 0.5, 2, level=-3),)), LEVELS)
    unloaded = face(soil(), (LEVELS[1:] + LEVELS[:-1]) / 2)
    assert found.active[:60] == approx(unloaded.active[:60], 0.01)
    assert (found.active - unloaded.active).sum() * 0.05 > 0.99 * 100 * (3 * tan(30) - 0.5) * tan(30)


@pytest.mark.parametrize("level", [-1, -4, -9])
def test_rising_ground_raises_the_pressure_at_rest_as_its_weight_would(level):
    bank, load = soil(((0, 0), (3, 0), (3.001, 2)), c=1e-6), soil(surcharges=(Surcharge(40, 3, 1e5),))
    assert at(bank, level).rest == approx(at(load, level).rest, 0.02)


def test_an_endless_slope_raises_it_by_its_sine():
    assert at(soil(slope=20), -3).rest == approx(30 * (1 + math.sin(math.radians(20))))


def on_seam(ground, level, strength):
    """A seam of clay 1 cm thick."""
    sand = ground.strata[0]
    seam = replace(sand, top=level + 0.01, phi=0, c=strength)
    return replace(ground, strata=(sand, seam, replace(sand, top=level)))


@pytest.mark.parametrize("width", [3, 25])
def test_a_block_slides_along_a_seam_to_the_foot_of_a_berm(width):
    berm = on_seam(soil(((0, 0), (width, 0), (width + 6, -3)), passive_friction=0), -3, 2)
    assert 2 * (width + 5) < thrust(berm, PASSIVE, depth=3) < 2 * (width + 6)  # it comes out just before the foot


def test_a_block_carries_the_thrust_of_a_bank_along_a_seam():
    bank = on_seam(soil(((0, 0), (4, 0), (4.001, 3))), -3, 2)
    assert thrust(bank, ACTIVE, depth=3) == approx(20 * 36 / 6 - 2 * 4, 0.01)
    assert thrust(replace(bank, surcharges=(Surcharge(1e-3, 1, 2),)), ACTIVE, depth=3) == approx(112, 0.01)


def test_a_block_carries_the_thrust_of_a_load_along_a_seam_and_not_in_ground_that_strengthens():
    loaded = soil(surcharges=(Surcharge(90, 6, 30),))
    assert thrust(on_seam(loaded, -3, 2), ACTIVE, depth=3) == approx((90 + 270) / 3 - 2 * 6, 0.01)
    sand = loaded.strata[0]
    firmer = replace(loaded, strata=(sand, replace(sand, top=-2.99, phi=35)))
    assert thrust(firmer, ACTIVE, depth=2.99) == approx(20 * 2.99**2 / 6, 0.01)


def test_clay_that_is_weaker_only_at_depth_counts_as_weak():
    sand = soil().strata[0]
    ground = replace(soil(), strata=(sand, replace(sand, top=-1, phi=0, c=15)))
    assert list(layered._weak_layers(ground, -6)) == [(-1, -math.inf, 1)]


def test_a_footing_feels_a_layer_that_weakens_by_degrees():
    loaded = soil(surcharges=(Surcharge(200, 3, 5),))
    sand = loaded.strata[0]
    thrusts = [
        thrust(replace(loaded, strata=(sand, replace(sand, top=-2, phi=phi))), ACTIVE, depth=3)
        for phi in np.arange(30, 23, -0.2)
    ]
    assert (np.diff(thrusts) >= 0).all()
    assert (np.diff(np.log(thrusts)) < 0.07).all()


@pytest.mark.parametrize("quake", [None, Quake(0.15, 0.07, 0.15)])
def test_a_slight_load_leaves_the_pressures_of_level_ground_as_they_are(quake):
    sand = soil(c=4).strata[0]
    strata = sand, replace(sand, top=-2, phi=22, c=12, kpc=6), replace(sand, top=-4, phi=36, c=0)
    level = replace(soil(water=-1), strata=strata, pore_water=PoreWater(typed_excess=((-2, 0), (-6, 20))))
    for in_front in (False, True):
        plain, loaded = (
            held_face(replace(level, surcharges=loads), LEVELS, quake, in_front)
            for loads in ((), (Surcharge(0.1, 1, 3),))
        )
        assert (loaded.active + loaded.increment).sum() == approx((plain.active + plain.increment).sum(), 0.01)
        assert loaded.passive.sum() == approx(plain.passive.sum(), 0.01)


def test_a_block_on_a_seam_brings_its_thrust_without_a_spike():
    found = held_face(on_seam(soil(surcharges=(Surcharge(90, 6, 30),)), -3, 2), LEVELS)
    assert found.active.max() < 20 * 6
    assert np.abs(np.diff(found.active[LEVELS[1:] > -2.9])).max() < 5


def test_a_thin_crust_hands_on_no_more_than_its_passive_resistance():
    heavy = on_seam(soil(c=4, surcharges=(Surcharge(600, 3, 6),)), -0.5, 1)
    crust = earth_coefficient(PASSIVE, 30, 1) * 20 * 0.5**2 / 2 + cohesion_coefficient(PASSIVE, 30, 1) * 4 * 0.5
    assert crust - 1 * 3 < thrust(heavy, ACTIVE, depth=0.5) < crust


@pytest.mark.parametrize("toe", [5.05, 5.2, 9.0, 14.0])
def test_the_bound_is_met_at_a_toe_that_lies_between_two_rows(toe):
    levels = np.linspace(0, -toe, 101)
    depth, heights = -(levels[1:] + levels[:-1]) / 2, -np.diff(levels)
    held = layered.hold_passive(soil(passive_friction=0), levels, 120 * depth, 0 * depth)
    assert held @ heights == approx(30 * toe**2, 1e-3)


def test_a_wide_berm_is_read_the_same_alone_or_among_other_levels():
    berm = soil(((0, 0), (2, 0), (6, -2)), phi=20, c=10)
    assert face(berm, np.array([-1.0, -3, -7])).passive == approx(
        [at(berm, level).passive[0] for level in (-1, -3, -7)]
    )


def test_a_falling_slip_line_is_buried_as_a_rising_one_is():
    """Each has 0.9 m under the surface, with a cohesion of 10 kPa."""
    mass = Mass(Surface(((0.0, -1.0),)), np.subtract, 0.0, 0.0, 10.0, 0.0)
    high, low, samples = np.array([0.1]), np.array([-2.1]), (np.arange(4) + 0.5) / 4
    x, still = np.array([[0.0], [1e-9]]), np.zeros(1)
    for start, end in ((high, low), (low, high)):
        assert _work_across(mass, PASSIVE, (x[0], start + 0.2), (x[1], end + 0.2), still, samples) == approx(9)


def test_a_load_never_takes_the_active_pressure_below_that_of_the_bare_ground():
    found = held_face(soil(surcharges=(Surcharge(150, 0.5, 0.5),)), LEVELS)
    bare = face(soil(), (LEVELS[1:] + LEVELS[:-1]) / 2).active
    assert (found.active - bare).min() == approx(0, abs=1e-9)
