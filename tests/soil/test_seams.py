"""The passive pressure of a rough wall above weaker ground."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from notecompiler.soil.coefficients import PASSIVE, earth_coefficient
from notecompiler.soil.ground import Surcharge
from notecompiler.soil.pressures import face, held_face
from validation.closed_forms import soil, tan

LEVELS = np.linspace(0, -3, 61)
RANKINE, ROUGH = (90 * earth_coefficient(PASSIVE, 36, friction) for friction in (0, 2 / 3))


def over(top, base=None, **lower):
    ground = base or soil(phi=36)
    return replace(ground, strata=(ground.strata[0], replace(ground.strata[0], top=top, **lower)))


def thrust(ground, levels=LEVELS):
    return held_face(ground, levels).passive @ -np.diff(levels)


@pytest.mark.parametrize("strength", [0.01, 10, 25])
def test_a_seam_under_the_toe_holds_rankines_thrust_and_its_own_shear(strength):
    assert thrust(over(-3, phi=0, c=strength)) == approx(RANKINE + strength * 3 * tan(63), 1e-3)


def test_a_seam_is_felt_less_as_it_lies_deeper():
    thrusts = [thrust(over(top, phi=0, c=10)) for top in np.arange(-3, -5.01, -0.02)]
    assert (np.diff(thrusts) >= -1e-9).all()
    assert np.diff(thrusts).max() < 0.012 * ROUGH
    assert thrusts[-1] == approx(ROUGH)


def test_a_smooth_wall_loses_nothing():
    assert thrust(over(-3, soil(phi=36, passive_friction=0), phi=0, c=1)) == approx(RANKINE)


@pytest.mark.parametrize("phi", [15, 30, 42])
@pytest.mark.parametrize(
    "keys", [{}, {"c": 30}, {"surcharges": (Surcharge(200),)}, {"water": -1}, {"passive_friction": 1}]
)
def test_ground_that_is_nearly_uniform_keeps_its_closed_form(phi, keys):
    ground = over(-2, soil(phi=phi, **keys), phi=phi - 0.01)
    assert held_face(ground, LEVELS).passive == approx(face(ground, (LEVELS[1:] + LEVELS[:-1]) / 2).passive, 1e-3)


def test_a_deeper_toe_never_has_less_in_all():
    ground = over(-3, phi=0, c=10)
    thrusts = [thrust(ground, np.linspace(0, toe, round(-toe * 20) + 1)) for toe in np.arange(-1, -5, -0.1)]
    assert (np.diff(thrusts) > -1e-6).all()
