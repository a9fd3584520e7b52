import math
from dataclasses import replace

import pytest
from pytest import approx

from notecompiler.checks import basal
from notecompiler.project.stability import Stability
from notecompiler.soil.ground import Surcharge
from notecompiler.soil.pore_water import PoreWater
from notecompiler.soil.site import Site
from validation.closed_forms import soil, tan
from validation.common import SAND, dig, wall

RULES = Stability.model_construct()
SOFT = replace(soil().strata[0], phi=0, c=28, undrained=True)
FIRM = soil().strata[0]


def site(*strata, width=None, loads=(), ballast=(), water=None):
    back, front = soil(surcharges=loads, water=water), soil(((0, -6),), surcharges=ballast, water=water)
    return Site(replace(back, strata=strata), replace(front, strata=strata), -9, dig_width=width)


def test_terzaghis_strip_in_a_dig_of_known_width():
    loads = Surcharge(10), Surcharge(20, variable=True)
    check = basal.basal_heave(site(SOFT, width=10, loads=loads, ballast=(Surcharge(5), loads[1])), RULES)
    assert check.demand.value == approx(120 + 10 + 26 - 5)
    assert check.resistance.value == approx(20 * (math.pi + 2 + 9 / (10 / math.sqrt(2))) / 1.1)


def test_a_firm_layer_bounds_the_strip_and_sand_holds_its_side_by_friction():
    ground = site(replace(FIRM, c=5), replace(SOFT, top=-10), replace(FIRM, top=-13), water=-4)
    check = basal.basal_heave(ground, RULES)
    side = (5 * 10 + 0.5 * tan(30) * (160 + 80 * 6 + 180)) / 1.25
    assert (check.level, check.demand.value) == approx((-10, 120 - 20))
    assert check.resistance.value == approx((20 * (math.pi + 2) + side / (3 * math.sqrt(2))) / 1.1, 1e-3)


def test_an_excess_of_pore_pressure_loosens_the_side():
    ground = site(FIRM, replace(SOFT, top=-10), width=10)
    raised = replace(ground.back, pore_water=PoreWater(typed_excess=((0, 0), (-10, 50))))
    sides = [basal.basal_heave(one, RULES).resistance.inputs["T_d"] for one in (ground, replace(ground, back=raised))]
    assert sides[1] == approx(0.75 * sides[0])


def test_a_softer_clay_further_down_governs():
    check = basal.basal_heave(site(SOFT, replace(SOFT, top=-15, c=7), width=10), RULES)
    assert check.level == -15
    assert check.resistance.value == approx((5 * (math.pi + 2) + 20 * 15 / (10 / math.sqrt(2))) / 1.1)


def test_the_fan_takes_the_mean_strength_over_its_depth():
    check = basal._strip(site(SOFT, replace(SOFT, top=-11, c=42)), RULES, -9, 4 * math.sqrt(2))
    assert check.resistance.inputs["c_u_d"] == approx(25)


def test_an_unknown_width_is_no_help():
    assert basal.basal_heave(site(SOFT), RULES).resistance.value == approx(20 * (math.pi + 2 + 1 / 3) / 1.1)


@pytest.mark.parametrize(("drainage", "checked"), [("undrained", True), ("drained", False)])
def test_a_dig_on_undrained_clay_is_checked_unasked(drainage, checked):
    assert ("basal_heave" in wall([SAND | {"cu": 30}], stages=[dig(-3, drainage=drainage)]).checks) == checked


def test_a_bank_behind_the_wall_weighs_by_its_mean_height_over_the_strip():
    banked = replace(site(SOFT), back=replace(soil(((0, 0), (4, 2), (8, 2))), strata=(SOFT,)))
    assert basal._strip(banked, RULES, -9, 8).demand.value == approx(120 + 20 * 1.5)
