import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from notecompiler.soil import culmann
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, earth_coefficient
from notecompiler.soil.ground import Ground, Stratum, Surcharge, Surface, Wedges
from notecompiler.soil.pressures import held_face

SAND = Stratum("", 0, 20, 20, 20, 30, 0, 0.5)
LEVEL = Ground((SAND,), Surface(((0, 0),)), passive_friction=0, ka_min=0, wedges=Wedges(10, cautious=False))
FOOT = np.array([-5.0])


def coulomb(limit, phi, delta, beta):
    phi, delta, beta = map(math.radians, (phi, delta, beta))
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi + limit * beta) / (math.cos(delta) * math.cos(beta)))
    return math.cos(phi) ** 2 / (1 - limit * root) ** 2


@pytest.mark.parametrize("limit", [ACTIVE, PASSIVE])
@pytest.mark.parametrize(("delta", "beta"), [(0, 0), (15, 0), (10, 15), (10, -15)])
def test_uniform_ground_gives_coulombs_thrust(limit, delta, beta):
    ground = replace(LEVEL, surface=Surface(((0, 0),), beta), active_friction=delta / 30, passive_friction=delta / 30)
    assert culmann.thrusts(ground, limit, FOOT)[0] == approx(250 * coulomb(limit, 30, delta, beta), 0.002)


def test_cohesion_water_and_a_surcharge_give_rankines_passive_thrust():
    ground = replace(LEVEL, strata=(replace(SAND, c=10),), water=-2, surcharges=(Surcharge(15),))
    stress = 15 * 5 + 20 * 2**2 / 2 + 40 * 3 + 10 * 3**2 / 2
    assert culmann.thrusts(ground, PASSIVE, FOOT)[0] == approx(3 * stress + 2 * math.sqrt(3) * 10 * 5, 0.001)


def test_at_rest_a_line_load_adds_boussinesqs_stress_and_a_narrow_strip_the_same():
    expected = 0.5 * 40 + 1.8 * 2 * 100 * 2**2 * 2 / (math.pi * 8**2)
    for load in (Surcharge(100, 2, 2), Surcharge(1e4, 1.995, 2.005)):
        assert culmann.at_rest(replace(LEVEL, surcharges=(load,)), 10, np.array([-2.0]))[0] == approx(expected, 1e-4)


def test_the_ultimate_run_does_not_count_on_the_excess_of_a_rough_plane():
    rough, levels = replace(LEVEL, strata=(replace(SAND, phi=40),), passive_friction=2 / 3), np.linspace(0, -5, 51)
    plain, cautious = (
        held_face(replace(rough, wedges=Wedges(10, flag)), levels).passive.sum() / 10 for flag in (False, True)
    )
    assert cautious == approx(250 * earth_coefficient(PASSIVE, 40, 2 / 3), 0.005)
    assert plain > 1.3 * cautious


def test_cracked_clay_does_not_pull_on_the_wall_in_the_ultimate_run():
    clay = replace(LEVEL, strata=(replace(SAND, phi=0, c=45),), wedges=Wedges(10, cautious=True))
    levels = np.linspace(0, -10, 201)
    assert held_face(clay, levels).active == approx(np.maximum(-10 * (levels[1:] + levels[:-1]) - 90, 0), abs=0.5)


def test_the_ultimate_run_spreads_the_thrust_of_a_line_load():
    loaded, levels = replace(LEVEL, surcharges=(Surcharge(200, 2, 2),)), np.linspace(0, -10, 201)
    bare, cautious = (held_face(replace(loaded, wedges=Wedges(10, flag)), levels).active for flag in (False, True))
    assert cautious.sum() == approx(bare.sum(), 0.01)
    assert np.abs(np.diff(cautious)).max() < 3 < 20 < np.abs(np.diff(bare)).max()
