"""Whole projects: making a wall's lot worse, or saying less about it, never earns it a pass."""

import copy
import random
from pathlib import Path

import pytest

from notecompiler import ProjectError, analyse
from notecompiler.project.reader import from_data

SEEDS = range(17)
CAST = {"concrete": "C30/37", "cover": 75}
TUBES = {"tube": {"diameter": 813, "thickness": 14}, "steel": "S355"}
BODIES = {  # by seed; the others are of sheet piles
    12: {"type": "soldier", "profile": "HEB 360", "steel": "S355", "spacing": 1.6, "lagging": {"resistance": 60}},
    13: {"type": "diaphragm", "thickness": 800, "reinforcement": {"back": 60, "front": 60, "shear": 15}} | CAST,
    14: {"type": "secant", "diameter": 920, "spacing": 1.4, "reinforcement": {"total": 150, "shear": 15}} | CAST,
    15: {"type": "tubes", "spacing": 1.0} | TUBES,
    16: {"type": "combined", "spacing": 2.25, "infill": {"profile": "AZ 26-700"}} | TUBES,
}


def design(seed):
    """A complete wall, cantilevered or strutted, whose toe is still to be chosen."""
    draw = random.Random(seed)
    depth = round(draw.uniform(2.5, 4) if seed % 3 == 0 else draw.uniform(4, 8), 2)
    layers = [
        {"top": top, "gamma": 19, "gamma_sat": 20, "phi": draw.randrange(24, 38), "c": draw.choice((0, 0, 5))}
        | {"em": draw.randrange(6, 30), "alpha": 0.5, "permeability": 10 ** draw.uniform(-6, -4)}
        for top in (2, -round(depth * draw.uniform(0.5, 1.4), 2))
    ]
    supports = {"b": {"type": "strut", "level": -0.5, "spacing": 3, "stiffness": 5e4, "resistance": 1_500}}
    if seed in BODIES:
        supports["b"]["waling"] = {"profile": "HEB 400", "steel": "S355"}
    supports = supports if seed % 3 else {}
    wall = {
        "soil": "s",
        "ground": 0,
        "water": -round(depth * draw.uniform(0.6, 1), 2),
        "dig_width": draw.randrange(4, 20),
        "pile": {"profile": draw.choice(("AZ 26-700", "PU 28")), "steel": "S355GP", "head": 0, "toe": -depth},
        "supports": supports,
        "loads": {
            "q": {"type": "uniform", "q": 10, "nature": draw.choice(("permanent", "variable"))},
            "strip": {"type": "strip", "q": 30, "distance": 2, "width": 2, "nature": "variable"},
            "push": {"type": "line", "level": 0, "force": 5, "nature": "variable"},
        },
        "stages": [
            {"id": "first", "front": {"ground": -1}},
            {"id": "dig", "add": list(supports), "front": {"ground": -depth, "water": -depth}, "flow": "seepage"},
            {"id": "use", "add": ["q", draw.choice(("strip", "push"))]},
        ],
    }
    if seed in BODIES:
        wall["pile"] = BODIES[seed] | {"head": 0, "toe": -depth}
    if wall["pile"].get("type") == "soldier":  # it holds no water back
        wall["water"] = -depth
        del wall["stages"][1]["flow"]
    corrosion = {"corrosion": {"back": 0.5, "front": 0.5}}
    return {"format": 1, "note": {"title": "Essai"}, "design": corrosion, "soils": {"s": layers}, "walls": {"w": wall}}


def verdict(data):
    try:
        return analyse(from_data(data, Path("project.yaml"))).verdict
    except ProjectError:
        return "refused"


@pytest.fixture(scope="module", params=SEEDS)
def barely_failing(request):
    """The design with a toe 0.25 m short of the one that passes, where a flattering change would show."""
    data = design(request.param)
    pile = data["walls"]["w"]["pile"]
    short, long = pile["toe"] - 0.5, 4 * pile["toe"]
    while short - long > 0.1:
        pile["toe"] = (short + long) / 2
        short, long = (short, pile["toe"]) if verdict(data) == "pass" else (pile["toe"], long)
    pile["toe"] = short + 0.15
    assert verdict(data) == "fail"
    return data


def more_load(wall, layers):
    wall["loads"]["q"]["q"] += 10
    wall["loads"]["strip"]["q"] += 30


def one_more_variable_load(wall, layers):
    wall["loads"]["lorry"] = {"type": "uniform", "q": 1, "nature": "variable"}
    wall["stages"][1]["add"].append("lorry")


def a_variable_load_that_resists(wall, layers):
    wall["loads"]["stock"] = {"type": "uniform", "q": 40, "side": "front", "nature": "variable"}
    wall["stages"][1]["add"].append("stock")


def more_head(wall, layers):
    wall["water"] += 0.7


def an_aquifer(wall, layers):
    wall["aquifer"] = {"top": wall["pile"]["toe"] - 1, "head": wall["water"] + 1}


def a_deeper_dig(wall, layers):
    wall["stages"][1]["front"] = {key: level - 0.3 for key, level in wall["stages"][1]["front"].items()}


def weaker_soil(wall, layers):
    for layer in layers:
        layer["phi"], layer["c"] = layer["phi"] - 2, 0


@pytest.mark.parametrize(
    "worsen",
    [more_load, one_more_variable_load, a_variable_load_that_resists, more_head, an_aquifer, a_deeper_dig, weaker_soil],
)
def test_a_worse_lot_never_passes(barely_failing, worsen):
    data = copy.deepcopy(barely_failing)
    worsen(data["walls"]["w"], data["soils"]["s"])
    assert verdict(data) == "fail"


@pytest.mark.parametrize(
    "keys", ["dig_width", "flow", "permeability", "resistance", "flow dig_width permeability", "lagging reinforcement"]
)
def test_leaving_out_a_key_never_passes(barely_failing, keys):
    data = copy.deepcopy(barely_failing)
    wall = data["walls"]["w"]
    for block in (wall, wall["pile"], *wall["stages"], *wall["supports"].values(), *data["soils"]["s"]):
        for key in keys.split():
            block.pop(key, None)
    assert verdict(data) in ("fail", "not_checked")
