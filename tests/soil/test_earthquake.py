import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from notecompiler.project.design import Seismic
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, earth_coefficient, mononobe_okabe
from notecompiler.soil.earthquake import Quake, quake
from notecompiler.soil.ground import Surcharge
from validation.closed_forms import at, soil, tan

DESIGN_PHI = math.degrees(math.atan(tan(30) / 1.25))


def with_stratum(ground, **changes):
    return replace(ground, strata=(replace(ground.strata[0], **changes),))


def test_the_seismic_coefficients():
    typed = Seismic(agr=1.6, soil_class="B", soil_factor=1.35, importance=1.2, topography=1.1, r=2)
    found, k_h = quake(typed, "up"), 1.2 * 1.6 * 1.35 * 1.1 / 9.81
    assert (found.kh, found.kv, found.kh_free_water, found.friction_factor) == approx((k_h / 2, -k_h / 4, k_h, 1.25))


@pytest.mark.parametrize(("undrained", "divisor"), [(True, 1.4), (False, 1.25)])
def test_the_design_strength(undrained, divisor):
    (weak,) = Quake(0.1, 0, 0.1, 1.25).weakened(with_stratum(soil(c=35), undrained=undrained)).strata
    assert (weak.c, weak.phi, weak.k0) == approx((35 / divisor, DESIGN_PHI, 1 - math.sin(math.radians(DESIGN_PHI))))


@pytest.mark.parametrize(("front", "kp", "share"), [(True, 5, 1), (True, 2.4, 0.8), (False, 5, None)])
def test_a_typed_coefficient_weakens_as_the_computed_one(front, kp, share):
    (weak,) = Quake(0.1, 0, 0.1, 1.25).weakened(with_stratum(soil(), ka=0.4, kp=kp), front).strata
    rough = kp * earth_coefficient(PASSIVE, DESIGN_PHI, 2 / 3) / earth_coefficient(PASSIVE, 30, 2 / 3)
    smooth = share and share * tan(45 + DESIGN_PHI / 2) ** 2
    assert (weak.ka, weak.kp) == approx((1.2 * tan(45 - DESIGN_PHI / 2) ** 2, smooth or rough))


def test_the_increment_on_a_rough_wall_is_its_horizontal_part():
    """K_ae = 0.478 is FHWA's, and K_a = 0.297 Coulomb's, for φ = δ = 30°."""
    increment = at(soil(active_friction=1), -3, Quake(0.206, 0, 0.206, 1)).increment[0]
    assert increment == approx(60 * (0.478 - 0.2972) * math.cos(math.radians(30)), 0.015)
    assert at(soil(active_friction=0.5), -3, Quake(0.2, 0, 0.2, 1)).increment[0] == approx(
        60 * math.cos(math.radians(15)) * np.subtract(*(mononobe_okabe(ACTIVE, 30, 15, 0, t) for t in (11.31, 0))), 1e-3
    )


@pytest.mark.parametrize(("changes", "weight"), [({}, 18), ({"pervious": False}, 20), ({"undrained": True}, 20)])
def test_water_that_cannot_drain_is_shaken_with_the_soil(changes, weight):
    ground, shaking = with_stratum(soil(water=0), **changes), Quake(0.1, 0, 0.1)
    assert tan(shaking.theta(ground, ground.strata[0], submerged=True)) == approx(weight / 100)
    assert shaking.hydrodynamic(ground, -9, np.array([-4.0]))[0] == approx(7 / 8 * 6 * (weight == 18))


@pytest.mark.parametrize("kv", [-0.05, 0.05])
def test_clay_with_a_load_on_it(kv):
    ground, shaking = soil(phi=0, c=40, surcharges=(Surcharge(20),), passive_friction=0), Quake(0.1, kv, 0.1, 1)
    left = (1 - 0.75 * 0.3) / math.sqrt(1 - 0.3 / 2)  # the column's inertia is 0.3 c
    assert at(ground, -5, shaking).increment[0] == approx(kv * 120 + 80 * (1 - left))
    assert at(ground, -5, shaking, in_front=True).passive[0] == approx((1 + min(kv, 0)) * (120 + 80 * left))


def test_cohesion_stays_whole_where_there_is_friction_and_a_load_is_shaken():
    ground, shaking = soil(c=10, surcharges=(Surcharge(30, 0, 1e5),), passive_friction=0), Quake(0.24, 0.12, 0.24, 1)
    assert at(ground, -3, shaking).increment[0] == approx(90 * (1.12 * 0.4856 - 1 / 3), 1e-3)
    assert at(ground, -3, shaking, in_front=True).passive[0] == approx(1.12 * 2.6 / 3 * (270 + 20 * math.sqrt(3)), 1e-3)
