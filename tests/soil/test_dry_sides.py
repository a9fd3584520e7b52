"""A dry side is saturated under its floor."""

import numpy as np
import pytest
from pytest import approx

from notecompiler.project.phasing import phases
from validation.common import RANKINE, dig, project, wall

STRUT = {"b": {"type": "strut", "level": 0, "stiffness": 1e5}}
BERM = [[0, -3], [1, -3], [3, -4]]


def levels(stages, **keys):
    states = [phase.state for phase in phases(project(stages=stages, **keys).walls["w"])]
    return [(state.back.water, state.front.water) for state in states]


def figures(ground, water, **stage):
    stages = [{"id": "dig", "add": ["b"], "front": {"ground": ground, "water": water}} | stage]
    found = wall(water=-2, dig_width=12, supports=STRUT, stages=stages)
    return {name: check.utilisation for name, check in found.checks.items()}


def test_the_water_follows_the_floor_and_never_passes_the_water_that_feeds_it():
    stages = [
        {"id": "above", "front": {"ground": -1, "water": "dry"}},
        {"id": "deeper", "front": {"ground": -5}},
        {"id": "backfill", "front": {"ground": -3}},
        {"id": "drought", "back": {"water": -4}},
        {"id": "wells", "front": {"water": -7}},
        {"id": "again", "front": {"ground": -6}},
    ]
    assert levels(stages, water=-2) == [(-2, -2), (-2, -5), (-2, -3), (-4, -4), (-4, -7), (-4, -7)]


def test_a_side_that_is_given_no_water_takes_that_of_the_other():
    assert levels([dig(-4)], back={"water": -2}) == [(-2, -4)]
    assert levels([dig(-4)], front={"water": -3}) == [(-3, -3)]


def test_two_dry_sides_have_no_water():
    dry = {"water": "dry"}
    assert levels([{"id": "a", "front": dry}]) == [(None, None)]
    assert levels([{"id": "a", "front": dry}, {"id": "b", "back": dry}], water=-2) == [(-2, -2), (None, None)]


@pytest.mark.parametrize("ground", [-4, BERM])
@pytest.mark.parametrize("flow", ["hydrostatic", "seepage"])
def test_every_check_is_that_of_water_typed_at_the_floor(ground, flow):
    assert figures(ground, "dry", flow=flow) == figures(ground, -4, flow=flow)


def test_under_the_overdig_the_passive_pressure_is_rankines_on_the_submerged_weight():
    stages = [{"id": "dig", "add": ["b"], "front": {"ground": -4, "water": "dry"}}]
    found = wall(None, {"design": RANKINE}, water=-2, overdig=0.5, supports=STRUT, stages=stages)
    face = found.stages[0].uls.pressures.front
    depth = np.maximum(-4.5 - found.mesh.middles, 0)
    assert face.water == approx(10 * depth)
    assert face.passive == approx(3 * 10 * depth)
