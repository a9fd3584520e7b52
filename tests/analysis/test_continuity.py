"""Whole projects of every body: a small change of input makes a small change of result, and never a new question."""

import copy
from functools import cache
from pathlib import Path

import pytest

from notecompiler import analyse
from notecompiler.project.reader import from_data
from validation.ordinary_walls import ordinary_data

SEEDS = range(12)
STABILITY = ("equilibrium", "embedment", "counter_passive", "passive", "open_ground", "kranz", "vertical", "heave")
STABILITY += ("uplift", "basal_heave", "overall_stability", "seepage", "short_term")
SLIGHT = 0.03  # of a utilisation; and of 0.3 for a smaller one, which is far from any verdict


def results(data):
    return analyse(from_data(data, Path("project.yaml"))).walls["w"]


@cache
def unchanged(seed):
    return results(ordinary_data(seed))


def cut(data, level):
    """Cut the layer at a level, and return the lower part."""
    layers = data["soils"]["s"]
    index = max(number for number, layer in enumerate(layers) if layer["top"] > level)
    lower = layers[index] | {"top": level, "name": f"Couche à {level}"}
    layers.insert(index + 1, lower)
    return lower


def between_dig_and_toe(data, share):
    wall = data["walls"]["w"]
    dig = next(stage["front"]["ground"] for stage in wall["stages"] if stage["id"] == "final")
    return round(dig + share * (wall["pile"]["toe"] - dig), 3) + 0.0004


def a_layer_cut_in_two(data):
    cut(data, between_dig_and_toe(data, 0.4))


def a_tenth_of_a_degree_less_above_the_toe(data):
    level = between_dig_and_toe(data, 0.9)
    cut(data, level - 0.3)
    cut(data, level)["phi"] -= 0.1


def a_tenth_of_a_degree_less_behind_the_wall(data):
    cut(data, -1.8004)
    cut(data, -1.5004)["phi"] -= 0.1


def a_slight_strip_behind(data, side="back"):
    wall = data["walls"]["w"]
    wall["loads"]["slight"] = {
        "type": "strip",
        "q": 0.1,
        "distance": 1,
        "width": 2,
        "side": side,
        "nature": "permanent",
    }
    wall["stages"][0].setdefault("add", []).append("slight")


def a_slight_strip_in_front(data):
    a_slight_strip_behind(data, "front")


def a_slight_variable_load(data):
    wall = data["walls"]["w"]
    wall["loads"]["slight"] = {"type": "uniform", "q": 0.1, "nature": "variable"}
    wall["stages"][0].setdefault("add", []).append("slight")


SLIGHT_CHANGES = (
    a_layer_cut_in_two,
    a_tenth_of_a_degree_less_above_the_toe,
    a_tenth_of_a_degree_less_behind_the_wall,
    a_slight_strip_behind,
    a_slight_strip_in_front,
    a_slight_variable_load,
)


def keys_asked_for(wall):
    return {key for check in wall.checks.values() if check.reason for key in check.reason.keys}


def jumps(before, after):
    """The checks whose utilisation moves by more than a little. A check that comes or goes must be nearly idle."""
    found = {}
    for name in before.checks.keys() | after.checks.keys():
        old, new = (wall.checks[name].utilisation if name in wall.checks else 0.0 for wall in (before, after))
        if name == "displacement_total" and name not in before.checks:  # it comes with the first variable load
            continue
        if (old is None) != (new is None) or (old is not None and abs(new - old) > SLIGHT * max(old, 0.3)):
            found[name] = old, new
    return found


@pytest.mark.parametrize("seed", SEEDS)
def test_a_slight_change_moves_no_check_and_asks_for_no_key(seed):
    for change in SLIGHT_CHANGES:
        data = ordinary_data(seed)
        change(data)
        changed = results(data)
        assert jumps(unchanged(seed), changed) == {}, change.__name__
        assert keys_asked_for(changed) <= keys_asked_for(unchanged(seed)), change.__name__


def later_stages(final):
    ground = final["front"]["ground"]
    trench = [[0, ground], [1, ground], [2, ground - 0.4], [3, ground - 0.4], [4, ground]]
    yield {"id": "later", "situation": "transient", "front": {"ground": trench}, "remove": ["q"]}
    yield {"id": "later", "front": {"ground": ground + 1}, "remove": ["q"]}
    yield {"id": "later", "remove": ["q"], "creep": 3}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_later_stage_changes_no_earlier_one(seed):
    data = ordinary_data(seed)
    stages = data["walls"]["w"]["stages"]
    final = next(stage for stage in stages if stage["id"] == "final")
    later = list(later_stages(final))[seed % 3]
    stages.append(later | {"after": "use"})
    for old, new in zip(unchanged(seed).stages, results(data).stages, strict=False):
        assert {check.id for check in new.checks} == {check.id for check in old.checks}, old.id
        # The later stage's levels join the mesh, which moves the figures by a hair.
        for check in (check for check in old.checks if check.utilisation is not None):
            expected = pytest.approx(check.utilisation, rel=0.01, abs=0.003)
            assert new.check(check.id).utilisation == expected, (old.id, check.id)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_longer_pile_turns_no_check_of_stability_to_a_failure(seed):
    shorter = unchanged(seed)
    data = ordinary_data(seed)
    for extra in (0.7, 6):
        longer = copy.deepcopy(data)
        longer["walls"]["w"]["pile"]["toe"] -= extra
        for name, check in results(longer).checks.items():
            if name in STABILITY and (name not in shorter.checks or shorter.checks[name].verdict == "pass"):
                assert check.verdict == "pass", (name, extra)
