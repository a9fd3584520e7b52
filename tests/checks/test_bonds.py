import math

import pytest
from pytest import approx

from notecompiler import analyse
from validation.closed_forms import tan
from validation.common import SAND, dig, project

ANCHOR = {"type": "anchor", "level": -1, "inclination": 20, "spacing": 2, "bar": "DYWIDAG 32"}
ANCHOR |= {"free_length": 8, "bond_length": 6, "drill": 150, "qs": 150, "alpha_s": 1.2}
PER_METRE = math.pi * 0.15 * 1.2 * 150 / 1.54
SINE, COSINE = math.sin(math.radians(20)), math.cos(math.radians(20))
OUT_OF_WEDGE = 11 * tan(30) / (COSINE + SINE * tan(30))  # along the tendon, with the wedge from the toe


def anchored(layers=None, top=None, stages=None, other=None, wall=None, **changes):
    supports = {"t": ANCHOR | changes} | ({"u": ANCHOR | other} if other else {})
    design = {"design": {"kranz_point": "toe"}} | (top or {})
    stages = [{"id": "first", "front": {"ground": -2}}, dig(-5, add=list(supports)), *(stages or ())]
    return analyse(project(layers, design, supports=supports, stages=stages, **(wall or {})))


def warned(results):
    return {warning.code: warning.values for warning in results.warnings}


def test_only_what_is_outside_the_active_wedge_counts():
    results = anchored(free_length=4)
    assert results.walls["w"].checks["t.bond_uls"].resistance.value == approx(PER_METRE * (10 - OUT_OF_WEDGE))
    assert warned(results) == {"short_free_length": ("t", 4, 5), "bond_in_wedge": ("t", round(OUT_OF_WEDGE - 4, 2))}
    assert results.walls["w"].supports["t"].bond.wedge == approx((11 - 4 * SINE) * tan(30))


def test_a_sound_anchor_counts_whole_and_gets_no_warning():
    results = anchored(free_length=6)
    assert (results.walls["w"].checks["t.bond_uls"].resistance.value, warned(results)) == (approx(6 * PER_METRE), {})


def test_a_bond_wholly_in_the_wedge_fails():
    assert anchored(free_length=1, bond_length=3).walls["w"].checks["t.bond_uls"].reason.code == "no_bond"


def test_a_later_stage_that_uncovers_the_bond_governs():
    cut = {"id": "cut", "back": {"ground": [[0, 0], [9, 0], [9.001, -8]]}}
    results = anchored([SAND | {"c": 1}], stages=[cut])
    check = results.walls["w"].checks["t.bond_uls"]
    assert (check.stage, check.resistance.value) == ("cut", approx(PER_METRE * (9 / COSINE - 8), 0.02))
    assert warned(results)["bond_in_air"] == ("t", approx(14 - 9 / COSINE, abs=0.03))
    assert "bond_in_wedge" not in warned(results)
    assert results.walls["w"].supports["t"].bond_stage == "cut"


def test_an_earthquake_widens_the_wedge():
    quake = {"seismic": {"agr": 0.981, "soil_class": "A"}}
    bond = anchored(top=quake, stages=[{"id": "q", "seismic": "up"}]).walls["w"].supports["t"].bond
    from_vertical = 45 - math.degrees(math.atan(tan(30) / 1.25)) / 2 + math.degrees(math.atan(0.1 / 0.95))
    assert bond.wedge == approx((11 - 8 * SINE) * tan(from_vertical))


def test_a_test_counts_for_the_share_of_the_bond_that_holds():
    checks = anchored(free_length=4, tests={"pull_out": [660, 700], "creep": [480, 500]}).walls["w"].checks
    share = (10 - OUT_OF_WEDGE) / 6
    assert (checks["t.bond_uls"].resistance.value, checks["t.creep"].resistance.value) == approx(
        (600 * share, 400 * share)
    )


@pytest.mark.parametrize(
    ("pull_out", "creep", "codes"),
    [
        ([500, 990], [400, 400], set()),
        ([500, 1_010], [400, 400], {"scattered_tests"}),
        ([500, 600], [400, 610], {"creep_above"}),
        ([500, 600], [400], {"uneven_tests"}),
    ],
)
def test_tests_that_contradict_each_other(pull_out, creep, codes):
    assert set(warned(anchored(tests={"pull_out": pull_out, "creep": creep}))) == codes


@pytest.mark.parametrize(("level", "meet"), [(-2, {"bonds_meet": ("t", "u", 0.94)}), (-1.99, None)])
def test_bonds_that_meet(level, meet):
    other = {"level": level} if meet else {"level": level, "inclination": 25}
    assert warned(anchored(other=other)) == (meet or {})


def test_each_bonded_layer_needs_its_own_tests():
    tests = {"tests": {"pull_out": [500, 600], "creep": [400, 400]}, "count": 10}
    results = anchored([SAND, SAND | {"top": -6.5}], other=tests | {"inclination": 40}, **tests)
    assert set(warned(results)) == {"borrowed_tests"}
    assert results.to_dict()["test_programme"]["failure_tests"] == {"s": 4}
    assert warned(anchored(other=tests | {"inclination": 40}, **tests)) == {}


def test_the_number_of_anchors_follows_the_walls_length():
    assert anchored(wall={"length": 41}).programme.count == 21


@pytest.mark.parametrize(
    ("changes", "use"), [({"drill": 30}, 32 / 30), ({"bar": "T15.7", "strands": 9}, 3 * 15.7 / 150)]
)
def test_a_tendon_must_fit_its_bore(changes, use):
    assert anchored(**changes).walls["w"].checks["t.bore"].utilisation == approx(use)


@pytest.mark.parametrize(
    ("typed", "friction"), [({"qs": 100}, 1.4 * 100), ({"alpha_s": 1.1}, 1.1 * 150), ({}, 1.4 * 150)]
)
def test_what_is_not_typed_is_read_from_the_charts(typed, friction):
    anchor = {key: value for key, value in ANCHOR.items() if key not in ("qs", "alpha_s")} | {"injection": "IRS"}
    layers = [SAND | {"pl": 1, "bond_soil": "fine_sand"}]
    checks = analyse(project(layers, supports={"t": anchor | typed}, stages=[dig(-4, add=["t"])])).walls["w"].checks
    assert checks["t.bond_uls"].resistance.value == approx(math.pi * 0.15 * friction * 6 / 1.54)


@pytest.mark.parametrize("key", ["free_length", "bond_length", "drill", "bar"])
def test_each_missing_key_is_named(key):
    anchor = {name: value for name, value in ANCHOR.items() if name != key} | {"stiffness": 1e4, "count": 3}
    results = analyse(project(supports={"t": anchor, "u": ANCHOR}, stages=[dig(-4, add=["t", "u"])]))
    assert results.walls["w"].checks["t.tendon_uls" if key == "bar" else "t.bond_uls"].reason.keys == (key,)


def test_the_bonded_ground_is_the_layer_that_holds_most_of_the_bond():
    """The bond runs from −3.74 to −5.79 m."""
    layers = [anchored([SAND, SAND | {"top": top}], count=5).programme.groups[0].layer for top in (-4.7, -4.85)]
    assert layers == [1, 0]


def test_half_a_bond_beyond_anothers_block_loads_it_by_half():
    other = {"level": -1.5, "inclination": 0, "free_length": 9, "bond_length": 4}
    (stage,) = anchored(other=other | {"inclination": 10}).walls["w"].stages[1:]
    share, block = (11 * COSINE / math.cos(math.radians(10)) - 9) / 4, stage.blocks[0]
    effects = [math.cos(math.radians(a)) + math.sin(math.radians(a)) * tan(30 - block.theta) for a in (10, 20)]
    forces = stage.design_forces
    assert block.check.demand.value == approx((forces["t"] + share * forces["u"] * effects[0] / effects[1]) / 2, 5e-3)
