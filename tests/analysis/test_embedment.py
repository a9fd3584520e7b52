"""Limit equilibrium and rotation in dry Rankine sand (K_a = 1/3, K_p = 3, γ = 20), against their integrals."""

import numpy as np
import pytest
from pytest import approx

from notecompiler.analysis import embedment
from notecompiler.analysis.model import WallModel
from notecompiler.analysis.runs import Runner
from notecompiler.analysis.situation import Situation
from validation.common import RANKINE, SAND, dig, project, wall

DEPTH = np.arange(0.0005, 30, 0.001)
DESIGN = {"design": RANKINE}


def needed(net, force=0.0, couple=0.0, start=4):
    """f_0, the depth of C and the force there, for a net pressure by depth, and a force and a couple at the head."""
    shear = force + net.cumsum() * 0.001
    moment = couple + shear.cumsum() * 0.001
    zero, pivot = (int(np.argmax((start < DEPTH) & (values < 0))) for values in (net, moment))
    return DEPTH[pivot] - DEPTH[zero], DEPTH[pivot], -shear[pivot]


def earth(passive=1.4, surcharge=0.0, dug=4):
    return 1.35 * (20 * DEPTH + surcharge) / 3 - 60 * np.maximum(DEPTH - dug, 0) / passive


def cantilever(load=None, nature="variable", stage=None, **keys):
    loads = {"p": load | {"nature": nature}} if load else {}
    stages = [dig(-4, add=[*loads, *keys.get("supports", ())]) | (stage or {})]
    return wall([SAND], DESIGN, loads=loads, stages=stages, **{"pile": {"ei": 6e4, "head": 0, "toe": -14}} | keys)


@pytest.mark.parametrize(("situation", "passive"), [("durable", 1.4), ("transient", 1.1)])
def test_the_embedment_and_the_counter_passive_force(situation, passive):
    checks = cantilever(stage={"situation": situation}).checks
    least, pivot, force = needed(earth(passive))
    reversed_pressure = 60 * DEPTH / passive - 1.35 * 20 * (DEPTH - 4) / 3
    available = reversed_pressure[(pivot - 0.2 * least < DEPTH) & (DEPTH < 14)].sum() * 0.001
    assert checks["embedment"].utilisation == approx(1.2 * least / (14 - pivot + least), 2e-3)
    assert (checks["counter_passive"].demand.value, checks["counter_passive"].resistance.value) == approx(
        (force, available), 2e-3
    )


LINE, COUPLE = {"type": "line", "level": 0}, {"type": "moment", "level": 0}
PRESSURE = {"type": "pressure", "top": 0, "bottom": -2}
VARIABLE = 1.35 * 1.11


@pytest.mark.parametrize(
    ("load", "nature", "expected"),
    [
        (LINE | {"force": 20}, "variable", {"force": 20 * VARIABLE}),
        (LINE | {"force": 20}, "permanent", {"force": 27}),
        (LINE | {"force": -10}, "permanent", {"force": -10}),
        (LINE | {"force": -10}, "variable", {}),
        (COUPLE | {"moment": 50}, "variable", {"couple": 50 * VARIABLE}),
        (COUPLE | {"moment": -50}, "variable", {}),
        (PRESSURE | {"q_top": 10, "q_bottom": 10}, "variable", {"net": earth() + 10 * VARIABLE * (DEPTH < 2)}),
        (PRESSURE | {"q_top": -5, "q_bottom": -5}, "permanent", {"net": earth() - 5 * (DEPTH < 2)}),
        ({"type": "uniform", "q": 15}, "variable", {"net": earth(surcharge=15 * 1.11)}),
        ({"type": "uniform", "q": 15, "side": "front"}, "variable", {}),
    ],
)
def test_each_load_takes_its_own_factor(load, nature, expected):
    least, _, _ = needed(**{"net": earth()} | expected)
    assert cantilever(load, nature).checks["embedment"].demand.value == approx(1.2 * least, 2e-3)


@pytest.mark.parametrize(("behind", "in_front", "factor"), [(-3, -4, 1.35), (-4, -3, 1.0)])
def test_water_is_factored_only_where_it_harms(behind, in_front, factor):
    under = [np.maximum(DEPTH + level, 0) for level in (behind, in_front)]
    stresses, water = (20 * DEPTH - 10 * under[0], 10 * np.maximum(DEPTH - 4, 0)), 10 * (under[0] - under[1])
    least, pivot, _ = needed(1.35 * stresses[0] / 3 - 3 * stresses[1] / 1.4 + factor * water)
    pile = {"ei": 6e4, "head": 0, "toe": -20}
    checks = cantilever(back={"water": behind}, front={"water": in_front}, pile=pile).checks
    assert checks["embedment"].demand.value == approx(1.2 * least, 2e-3)
    reversed_pressure = 3 * stresses[0] / 1.4 - 1.35 * stresses[1] / 3 + (2.35 - factor) * water
    available = reversed_pressure[(pivot - 0.2 * least < DEPTH) & (DEPTH < 20)].sum() * 0.001
    assert checks["counter_passive"].resistance.value == approx(available, 2e-3)


def test_ground_above_the_head_still_tips_the_wall():
    low_head = cantilever(pile={"ei": 6e4, "head": -1.5, "toe": -14}).checks
    assert low_head["embedment"].demand.value == approx(1.2 * needed(earth())[0], 2e-3)
    assert low_head["counter_passive"].demand.value == approx(needed(earth())[2], 2e-3)


def test_a_support_that_has_yielded_leaves_a_cantilever_with_its_force():
    strut = {"b": {"type": "strut", "level": 0, "stiffness": 1e5, "spacing": 2, "yield_force": 16}}
    assert cantilever(supports=strut).checks["embedment"].demand.value == approx(1.2 * needed(earth(), -8)[0], 2e-3)


def test_a_force_alone_tips_a_wall_in_level_ground_either_way():
    one, other = (cantilever(LINE | {"force": force}, stage={"front": {}}).stages[0].balance for force in (40, -40))
    assert (one.side, other.side) == ("front", "back")
    least = needed(earth(dug=0), 40 * VARIABLE, start=0)[0]
    assert [balance.checks[0].demand.value for balance in (one, other)] == approx([1.2 * least] * 2, 5e-3)


def test_an_earthquake_loads_the_cantilever_with_its_increment():
    quake = {"seismic": {"agr": 0.24 * 9.81, "soil_class": "A", "friction_factor": 1, "effects_factor": 1.2}}
    pile = {"ei": 6e4, "head": 0, "toe": -16}
    found = wall([SAND], DESIGN | quake, pile=pile, stages=[dig(-4, seismic="down")])
    increment = (1.12 * 0.4856 - 1 / 3) * np.where(DEPTH < 4, 40, 20 * DEPTH)
    net = 1.2 * (20 * DEPTH / 3 + increment) - 1.12 * 2.6 * 20 * np.maximum(DEPTH - 4, 0) / 1.1
    assert found.checks["embedment"].demand.value == approx(1.2 * needed(net)[0], 3e-3)


def propped(load=None, nature="variable", level=-1, toe=-7.5, stage=None, mode="toe_to_front", **keys):
    """The passive check in one of its ways of failing, whether that governs or not."""
    loads = {"p": load | {"nature": nature}} if load else {}
    keys |= {"supports": {"b": {"type": "strut", "level": level, "stiffness": 1e5}}, "loads": loads}
    stages = [dig(-4, add=["b", *loads]) | (stage or {})]
    data = project([SAND], DESIGN, stages=stages, pile={"ei": 1e6, "head": 0, "toe": toe}, **keys)
    runner = Runner(WallModel(data, data.walls["w"]))
    (phase,) = runner.model.phases
    situation = Situation(runner, phase, {}, runner.run(phase, runner.with_all_loads))
    return next(check for check in embedment.passive_resistance(situation) if check.mode == mode)


def about(level, pressure, toe=7.5):
    return (pressure * (DEPTH - level) * (toe > DEPTH)).sum() * 0.001


@pytest.mark.parametrize(
    ("load", "nature", "moment"),
    [
        (None, "", 0),
        (LINE | {"level": -3, "force": 30}, "variable", 60 * VARIABLE),
        (LINE | {"force": 5}, "permanent", -5),
        (COUPLE | {"moment": -20}, "permanent", 27),
        (PRESSURE | {"top": -2, "bottom": -4, "q_top": 10, "q_bottom": 10}, "variable", 40 * VARIABLE),
    ],
)
def test_rotation_about_the_support(load, nature, moment):
    check = propped(load, nature, toe=-6.3)
    driving, holding = about(1, 9 * DEPTH, 6.3) + moment, about(1, 60 * np.maximum(DEPTH - 4, 0), 6.3) / 1.4
    assert (check.mode, check.level, check.utilisation) == ("toe_to_front", -1, approx(driving / holding, 2e-3))


def test_water_turns_the_wall_about_its_support():
    check = propped(back={"water": -2}, front={"water": -9}, toe=-9)
    water = 10 * np.maximum(DEPTH - 2, 0)
    driving = 1.35 * about(1, (20 * DEPTH - water) / 3 + water, 9)
    assert check.utilisation == approx(driving / about(1, 60 * np.maximum(DEPTH - 4, 0), 9) * 1.4, 2e-3)


def test_a_low_support_lets_the_toe_kick_back():
    check = propped(LINE | {"force": 30}, level=-4, toe=-6, mode="toe_to_back")
    above, below = DEPTH < 4, DEPTH > 4
    driving = 1.35 * -about(4, 20 * DEPTH / 3 * above, 6) + 1.35 * about(4, 20 * (DEPTH - 4) / 3 * below, 6)
    driving += 120 * VARIABLE
    assert (check.mode, check.utilisation) == (
        "toe_to_back",
        approx(driving / about(4, 60 * DEPTH * below, 6) * 1.4, 2e-3),
    )


def test_the_mobilised_passive_force_is_what_the_strut_leaves():
    strut = {
        "b": {"type": "slab", "level": -1, "stiffness": 1e5},
        "r": {"type": "rotation", "level": 0, "stiffness": 1},
    }
    found = cantilever(supports=strut)
    uls, check = found.stages[0].uls, found.checks["passive"]
    behind = uls.equilibrium.back @ found.mesh.heights
    assert (check.demand.value, check.resistance.value) == approx((1.35 * behind - uls.supports["b"], 3_000 / 1.4))


def test_the_printed_parts_of_the_counter_passive_check():
    check, (least, pivot, _) = cantilever().checks["counter_passive"], needed(earth())
    assert check.resistance.inputs["h_c"] == approx(14 - pivot + 0.2 * least, 2e-3)
    assert check.demand.inputs["P_d"] == approx(np.maximum(earth(), 0).sum() * 0.001, 2e-3)


@pytest.mark.parametrize(
    ("load", "back"),
    [
        (LINE | {"force": -315}, False),
        (LINE | {"force": -325}, True),
        (PRESSURE | {"q_top": -165, "q_bottom": -165}, True),
        (COUPLE | {"moment": -1_000}, False),
    ],
)
def test_a_wall_is_pushed_back_once_its_loads_outweigh_the_net_active_thrust(load, back):
    """That is 20 (14² − 10²)/6 = 320 kN/m, with the ground above the head."""
    keys = {"loads": {"p": load | {"nature": "permanent"}}, "pile": {"ei": 1e5, "head": 0, "toe": -13}}
    data = project([SAND], DESIGN, ground=1, stages=[dig(-3, add=["p"])], **keys)
    runner = Runner(WallModel(data, data.walls["w"]))
    assert runner.pushed_back(runner.model.phases[0]) == back


@pytest.mark.parametrize(("kind", "free"), [("strut", True), ("slab", False)])
def test_a_jacked_strut_does_not_hold_a_wall_that_is_pushed_back_and_a_slab_does(kind, free):
    supports = {"b": {"type": kind, "level": 0, "stiffness": 1e5} | ({"prestress": 30} if free else {})}
    stage = {"front": {"water": 2}}
    found = cantilever(stage=stage, supports=supports, water=0, pile={"ei": 1e5, "head": 2, "toe": -12})
    assert (found.stages[0].balance is not None, found.checks["passive"].mode) in (
        (free, "behind"),
        (free, "toe_to_back"),
    )


@pytest.mark.parametrize(("stiffness", "turns"), [(10, True), (1e6, False)])
def test_a_slab_at_another_level_stops_the_rotation_if_it_is_stiff_enough(stiffness, turns):
    supports = {
        "b": {"type": "slab", "level": -1, "stiffness": 1e6},
        "s": {"type": "slab", "level": -2, "stiffness": stiffness},
    }
    data = project([SAND], DESIGN, supports=supports, stages=[dig(-4, add=["b", "s"])])
    runner = Runner(WallModel(data, data.walls["w"]))
    situation = Situation(runner, runner.model.phases[0], {}, runner.run(runner.model.phases[0], runner.usual))
    assert ("toe_to_front" in [check.mode for check in embedment.passive_resistance(situation)]) == turns


def test_an_earthquake_turns_the_wall_about_its_support_and_tips_one_in_level_ground():
    quake = DESIGN | {"seismic": {"agr": 0.24 * 9.81, "soil_class": "A", "friction_factor": 1}}
    data = project(
        [SAND],
        quake,
        supports={"b": {"type": "strut", "level": 0, "stiffness": 1e5}},
        stages=[dig(-4, add=["b"], seismic="down")],
    )
    runner = Runner(WallModel(data, data.walls["w"]))
    situation = Situation(runner, runner.model.phases[0], {}, runner.run(runner.model.phases[0], runner.usual))
    driving = about(0, 20 * DEPTH / 3 + (1.12 * 0.4856 - 1 / 3) * np.where(DEPTH < 4, 40, 20 * DEPTH), 12)
    holding = about(0, 1.12 * 2.6 * 20 * np.maximum(DEPTH - 4, 0), 12) / 1.1
    assert embedment.passive_resistance(situation)[1].utilisation == approx(driving / holding, 3e-3)


def test_a_deep_wall_in_soft_clay_that_retains_nothing_does_not_overturn():
    strut = {"b": {"type": "strut", "level": 0, "stiffness": 1e5}}
    found = wall(
        [SAND | {"cu": 12}],
        supports=strut,
        stages=[{"id": "set", "add": ["b"], "drainage": "undrained", "situation": "transient"}],
    )
    assert found.checks["passive"].mode == ""
