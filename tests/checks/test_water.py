import math

import pytest
from pytest import approx

from notecompiler.checks.water import kenney_lau
from validation.common import SAND, wall

PLUG = [SAND | {"c": 10, "permeability": 1e-9}, SAND | {"top": -9, "gamma": 22, "permeability": 1e-3}]
STRUTS = {name: {"type": "strut", "level": level, "stiffness": 1e5} for name, level in (("a", -0.5), ("b", -3))}


def dug(layers=None, stage=None, water=-2, front_water=-4, **keys):
    front = {"ground": -4, "water": front_water} | (stage or {}).pop("front", {})
    stages = [{"id": "dig", "front": front, "add": [*STRUTS, *keys.get("loads", ())]} | (stage or {})]
    return wall(layers, water=water, supports=STRUTS, stages=stages, **keys)


def without_permeability(layers):
    return [{key: value for key, value in layer.items() if key != "permeability"} for layer in layers]


def test_a_plug_takes_the_whole_head_and_permanent_ballast_holds_it():
    loads = {
        "slab": {"type": "uniform", "side": "front", "q": 10, "nature": "permanent"},
        "stock": {"type": "uniform", "side": "front", "q": 50, "nature": "variable"},
    }
    check = dug(PLUG, {"flow": "seepage"}, dig_width=6, loads=loads).checks["heave"]
    assert (check.level, check.demand.value, check.resistance.value) == approx((-9, 1.35 * 20, 0.9 * 60), 0.01)


def test_a_plug_under_the_toe_is_found():
    layers = [SAND | {"permeability": 1e-3}, PLUG[0] | {"top": -11}, PLUG[1] | {"top": -13}]
    assert dug(layers, dig_width=6).checks["heave"].utilisation == approx(1.5 * 20 / 90, 0.01)


@pytest.mark.parametrize("front_water", [-4, "dry"])
def test_heave_is_checked_whatever_the_pressures_assume(front_water):
    checks = dug(PLUG, front_water=front_water, dig_width=6).checks
    assert checks["heave"].utilisation == approx(1.5 * 20 / 50, 0.01)


def test_a_berm_is_no_weight_against_heave():
    berm = {"front": {"ground": [[0, -3], [1, -3], [3, -4]]}}
    assert dug(PLUG, berm, dig_width=8).checks["heave"].utilisation == approx(1.5 * 20 / 50, 0.02)


def test_an_unknown_width_is_taken_at_its_narrowest_or_asked_for():
    low, high = (dug(water=water).checks["heave"] for water in (-2, 1.9))
    assert (low.assumed, low.utilisation) == (("dig_width",), approx(1.5 * 2 / 8, 0.1))
    assert (high.verdict, high.reason.keys) == ("not_checked", ("dig_width",))


def test_an_unknown_permeability_is_taken_at_its_worst_or_asked_for():
    low, high = (dug(without_permeability(PLUG), water=water, dig_width=6).checks["heave"] for water in (-2, 0))
    assert (low.assumed, low.utilisation) == (("permeability",), approx(1.5 * 20 / 50, 0.01))
    assert (high.verdict, high.reason.keys) == ("not_checked", ("permeability",))


def test_no_difference_of_head_asks_for_no_heave():
    assert "heave" not in dug(water=-4).checks


def test_an_aquifer_under_sand_makes_the_floor_boil():
    checks = dug(water=-4, aquifer={"top": -14, "head": -1}).checks
    assert (checks["heave"].utilisation, checks["uplift"].utilisation) == approx((1.5 * 0.3, 130 / 180))


def test_a_layers_head_lifts_its_cover_with_the_free_water_on_it():
    layers = [PLUG[0], PLUG[1] | {"head": 0}]
    checks = dug(layers, water=-3, front_water=-3).checks
    assert (checks["uplift"].level, checks["uplift"].utilisation) == approx((-9, 90 / (0.9 * 110)))
    assert "heave" not in checks


def test_a_typed_excess_of_pressure_is_checked_for_uplift():
    excess = {"front": {"excess_pressure": [[-6, 0], [-8, 25], [-10, 0]]}}
    assert dug(PLUG, excess, water=-4).checks["uplift"].utilisation == approx(65 / (0.9 * 80))


def test_lanes_path_and_the_exit_gradient():
    checks = dug(PLUG, dig_width=6, front_water=-4.5, erosion={"lane_soil": "fine_sand", "horizontal_path": 6}).checks
    assert checks["lane"].utilisation == approx(7 / ((2 + 10 + 7.5) / 2.5))
    assert checks["exit_gradient"].utilisation == approx(2.5 / 4.5 * 1.5, 0.01)


def test_the_allowed_gradient_is_two_thirds_of_the_critical_one():
    checks = dug([SAND | {"gamma": 18}], dig_width=6, erosion={"lane_soil": "fine_sand"}).checks
    assert checks["exit_gradient"].resistance.value == approx(0.8 / 1.5)
    assert checks["kenney_lau"].reason.keys == ("grading",)


@pytest.mark.parametrize(("decades", "bound"), [(0.9, 0.3), (1.0, 0.2)])
def test_a_uniform_soil_is_judged_further_up_its_curve(decades, bound):
    grading = kenney_lau(((0.1, 0), (0.1 * 10**decades, 100)))
    assert (grading.uniformity, grading.bound) == approx((10 ** (decades / 2), bound))
    assert grading.check.utilisation == approx(bound / (math.log10(4) / decades))


def test_the_least_ratio_may_lie_a_factor_of_four_under_a_corner():
    assert kenney_lau(((0.1, 0), (0.2, 10), (0.4, 12), (1, 14), (1.2, 100))).check.resistance.value == approx(
        (14 - (10 + 2 * math.log2(1.25))) / (10 + 2 * math.log2(1.25))
    )


@pytest.mark.parametrize(("first", "last", "judged"), [(10, 60, True), (11, 60, False), (10, 59, False)])
def test_a_curve_must_run_from_10_to_60_per_cent(first, last, judged):
    assert (kenney_lau(((0.1, first), (1, last))).check.reason is None) == judged


def test_a_check_that_fails_on_the_usual_assumptions_fails():
    assert dug(water=6, pile={"ei": 1e5, "head": 6, "toe": -7}).checks["heave"].verdict == "fail"


def test_an_earthquake_that_changes_the_water_is_checked_for_heave_and_no_other_is():
    stages = [{"id": "s1"}, {"id": "q", "seismic": "up", "back": {"water": 0}}, {"id": "again", "seismic": "down"}]
    found = wall(None, {"seismic": {"zone": 2, "soil_class": "A"}}, water=-1, stages=stages)
    assert [stage.check("heave") is not None for stage in found.stages] == [False, True, False]


def test_the_worst_of_several_confined_levels_governs_and_a_flood_in_front_is_checked_behind():
    layers = [PLUG[0], PLUG[0] | {"top": -6, "head": -3}, PLUG[1] | {"head": 0}]
    assert dug(layers, water=-4).checks["uplift"].level == -9
    flood = [{"id": "f", "front": {"water": 2}}]
    checks = wall(
        water=0, pile={"ei": 1e5, "head": 3, "toe": -6}, erosion={"lane_soil": "fine_sand"}, stages=flood
    ).checks
    assert (checks["lane"].resistance.value, checks["heave"].utilisation) == approx((6, 0.25), 0.02)
    assert checks["heave"].assumed == ()
