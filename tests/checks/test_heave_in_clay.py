"""Heave and erosion where clay is undrained, and how they hold still under small changes of input.

Under a tight plug the water has the whole head, so the utilisation is 1.35 γ_w Δh / (0.9 γ' t) = 1.5 Δh / t at γ = 20.
"""

import pytest
from pytest import approx

from notecompiler.analysis import hydraulics
from notecompiler.analysis.model import WallModel
from notecompiler.analysis.runs import Runner
from notecompiler.analysis.situation import Situation
from validation.common import SAND, project

CLAY = SAND | {"phi": 25, "c": 10, "cu": 80}


def checks(layers, toe=-8, drainage="undrained", ground=-4, front_water=-4, **keys):
    """The checks of water in a dig 4 m deep and 8 m wide, under 3 m of head."""
    stage = {"id": "dig", "front": {"ground": ground, "water": front_water}, "drainage": drainage}
    usual = {"water": -1, "dig_width": 8, "erosion": {"lane_soil": "fine_sand"}, "stages": [stage]}
    typed = project(layers, pile={"ei": 1e5, "head": 0, "toe": toe}, **usual | keys)
    model = WallModel(typed, typed.walls["w"])
    situation = Situation(Runner(model), model.phases[0], {})
    found = [*hydraulics.heave(situation), *hydraulics.uplift(situation), *hydraulics.erosion(situation)]
    return {check.name: check for check in found}


def used(*layers, **keys):
    return {name: check.utilisation for name, check in checks(list(layers), **keys).items()}


def at(top, soil, **keys):
    return soil | {"top": top} | keys


@pytest.mark.parametrize("top_of_clay", [-2, -3.99, -4, -4.01, -7])
def test_a_toe_in_endless_undrained_clay_lets_nothing_boil_until_it_drains(top_of_clay):
    assert used(SAND, at(top_of_clay, CLAY)) == {}
    assert set(used(SAND, at(top_of_clay, CLAY), drainage="drained")) == {"heave", "lane", "exit_gradient"}


@pytest.mark.parametrize("toe", [-6, -8.99, -9.01, -12])
def test_sand_under_the_clay_lifts_it_wherever_the_toe_is(toe):
    check = checks([CLAY, at(-9, SAND)], toe=toe)["heave"]
    assert check.utilisation == approx(1.5 * 3 / 5, 0.01)


def test_a_seam_of_sand_lifts_the_clay_only_if_the_wall_does_not_cut_it_off():
    layers = CLAY, at(-7, SAND), at(-7.5, CLAY)
    assert used(*layers, toe=-6)["heave"] == approx(1.5 * 3 / 3, 0.02)
    assert used(*layers, toe=-9) == {}


def test_a_confined_layer_still_lifts_undrained_clay():
    assert used(CLAY, aquifer={"top": -10, "head": 0}) == approx({"uplift": 100 / (0.9 * 120)})


def test_a_toe_in_sand_above_the_clay_boils_as_it_does_in_the_long_term():
    layers = SAND | {"permeability": 1e-4}, at(-9, CLAY, permeability=1e-9)
    assert used(*layers) == approx(used(*layers, drainage="drained"), 0.001)


def test_clay_behind_the_wall_does_not_starve_the_sand_under_it():
    assert used(CLAY, at(-3, SAND)) == approx(used(SAND, drainage="drained"))


@pytest.mark.parametrize("drainage", ["drained", "undrained"])
def test_the_flow_fades_as_the_toe_enters_the_clay(drainage):
    layers = SAND | {"permeability": 1e-4}, at(-7, CLAY, permeability=1e-9)
    above, inside, keyed = (used(*layers, toe=toe, drainage=drainage) for toe in (-6.995, -7.005, -7.45))
    assert inside == approx(above, 0.05)
    assert keyed.get("exit_gradient", 0) < 0.01 * above["exit_gradient"]


def test_a_plug_is_checked_beyond_a_wide_berm_whatever_the_embedment():
    berm = [[0, -2], [6, -2], [8, -4]]
    for toe in (-6, -16):
        assert used(CLAY, at(-9, SAND), toe=toe, ground=berm, dig_width=24)["heave"] == approx(1.5 * 3 / 5, 0.02)


def test_a_deep_plug_of_unknown_permeability_counts_for_a_short_wall_as_for_a_long_one():
    layers = SAND, at(-9, CLAY), at(-10, SAND)
    assert used(*layers, toe=-20, drainage="drained")["heave"] == approx(1.5 * 3 / 6, 0.02)
    assert used(*layers, toe=-5.5, drainage="drained", water=-3)["heave"] >= 0.98 * 1.5 * 1 / 6


@pytest.mark.parametrize("level", [-2, -4.001, -6, -8.2, -15])
@pytest.mark.parametrize("soil", [SAND, CLAY])
@pytest.mark.parametrize("keys", [{}, {"aquifer": {"top": -20, "head": 0}, "front_water": -2}])
def test_a_thin_slice_of_the_same_soil_changes_nothing(level, soil, keys):
    cut = soil, at(level, soil, name="slice", phi=soil["phi"] - 0.1), at(level - 0.1, soil, name="rest")
    assert used(*cut, drainage="drained", **keys) == approx(used(soil, drainage="drained", **keys), 0.005)


def test_a_confined_layer_that_is_dug_into_is_not_confined_by_its_own_upper_half():
    sand = at(-3, SAND, head=0)
    assert used(CLAY, sand, at(-5, sand)) == approx(used(CLAY, sand))


def test_a_trace_of_cohesion_does_not_stop_sand_from_boiling():
    keys = {"drainage": "drained", "water": -4, "aquifer": {"top": -14, "head": -1}}
    assert used(SAND | {"c": 0.1}, **keys)["heave"] == approx(1.5 * 3 / 10, 0.01)


@pytest.mark.parametrize("water", [-4.001, -4, -3.999])
def test_confined_water_under_the_dig_is_checked_whichever_way_a_millimetre_of_head_drives(water):
    found = used(SAND, drainage="drained", water=water, aquifer={"top": -14, "head": -1})
    assert found["heave"] == approx(1.5 * 3 / 10, 0.01)
