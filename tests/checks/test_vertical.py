import pytest
from pytest import approx

from notecompiler.checks import vertical
from validation.common import SAND, dig, wall


def test_the_downward_balance():
    forces = vertical.VerticalForces(100, 15, 40, active_friction=25, passive_friction=60, bearing_friction=70)
    (check,) = vertical.downward(forces, 200, 1.35, 1.4)
    assert (check.demand.value, check.resistance.value, forces.at_toe) == approx((1.35 * 180, 250, 120))
    assert vertical.downward(forces, None, 1.35, 1.4)[0].reason.keys == ("bearing",)


@pytest.mark.parametrize(("load", "demand"), [(0.1, 0.2), (10, 20), (30, 50)])
def test_without_a_toe_resistance_the_weight_counts_up_to_the_other_forces(load, demand):
    (check,) = vertical.downward(vertical.VerticalForces(load, 20, 0, 0, 0, bearing_friction=140), None, 1.35, 1.4)
    assert check.utilisation == approx(1.35 * demand / 100)


def test_its_own_weight_asks_a_wall_for_no_toe_resistance():
    assert vertical.downward(vertical.VerticalForces(0, 15, 0, 0, 0), None, 1.35, 1.4) == []


def test_rakers_lift_the_wall_with_all_of_the_passive_friction():
    raked = vertical.VerticalForces(80, 15, -40, 0, 30, permanent_axial=50, holding_friction=70, more_buoyancy=3)
    check = vertical.raked(raked, 0.2, 1.35, 1.4)
    assert (check.demand.value, check.resistance.value) == approx((1.35 * 40 + 30, 12 + 50 + 50))


def test_a_slack_raker_leaves_the_balance_of_a_wall_without_one():
    forces = vertical.VerticalForces(0, 15, -1e-6, 0, 100, holding_friction=70)
    assert vertical.raked(forces, 0.5, 1.35, 1.4).utilisation == approx(50 / 85, 1e-4)
    assert [vertical.friction_is_held(forces, share) for share in (0.84, 0.86)] == [True, False]


def strutted_in_wet_sand(toe, **keys):
    stages = [dig(-5.5, add=["b"], flow="seepage", situation="transient")]
    stages[0]["front"]["water"] = -5.5
    keys = {"pile": {"profile": "AZ 18-700", "steel": "S355GP", "head": 0, "toe": toe}} | keys
    strut = {"type": "strut", "level": -1, "stiffness": 1e5}
    return wall([SAND | {"phi": 32}], water=0, dig_width=12, supports={"b": strut}, stages=stages, **keys)


def test_only_the_friction_that_the_embedment_needs_must_be_held():
    ample, tight = strutted_in_wet_sand(-13.5), strutted_in_wet_sand(-12.3)
    assert not vertical.friction_is_held(ample.stages[0].vertical)
    assert "vertical" not in ample.checks
    assert (tight.checks["passive"].verdict, tight.checks["vertical"].reason.code) == ("pass", "unbalanced_friction")


def test_water_lifts_concrete_by_archimedes():
    pile = {"type": "diaphragm", "thickness": 800, "concrete": "C30/37", "cover": 75, "head": 0, "toe": -12}
    stage = {"id": "pump", "front": {"water": -5}, "flow": "hydrostatic"}
    forces = wall(water=-2, pile=pile, stages=[stage]).stages[0].vertical
    dry = 2.5 * 9.81 * 0.8 * 12
    assert (forces.weight, forces.least_weight) == approx((dry - 10 * 0.8 * 7, dry - 10 * 0.8 * 10))
