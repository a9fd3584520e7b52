"""Every figure and every check of a stage takes the worst of its variable loads, in and out."""

import pytest
from pytest import approx

from notecompiler import analyse
from validation.common import dig, project, wall

STRUTS = {name: {"type": "strut", "level": level, "stiffness": 1e5} for name, level in (("a", -1), ("b", -4))}
LOADS = {
    "road": {"type": "uniform", "q": 20},
    "push": {"type": "line", "level": 0, "force": 60},
    "stock": {"type": "uniform", "q": 30, "side": "front"},
}


def test_each_ultimate_figure_of_the_results_is_the_worst_of_the_combinations():
    def ultimate(loads):
        stages = [dig(-7, add=[*STRUTS, *loads])]
        return analyse(project(supports=STRUTS, loads=loads, stages=stages)).to_dict()["walls"]["w"]["stages"]["dig"][
            "uls"
        ]

    def as_permanent(name):
        key = "q" if "q" in LOADS[name] else "force"
        return LOADS[name] | {"nature": "permanent", key: 1.11 * LOADS[name][key]}

    found = ultimate({name: load | {"nature": "variable"} for name, load in LOADS.items()})
    choices = ([name for bit, name in enumerate(LOADS) if number >> bit & 1] for number in range(8))
    each = [ultimate({name: as_permanent(name) for name in chosen}) for chosen in choices]
    for figure in ("moment", "shear"):
        assert found[figure] == approx(max(one[figure] for one in each), 1e-4)
    assert found["supports"] == approx({name: max(one["supports"][name] for one in each) for name in STRUTS}, 1e-4)


def test_an_anchor_is_checked_in_service_without_the_load_that_relieves_it():
    anchor = {"t": {"type": "anchor", "level": -1, "bar": "DYWIDAG 32", "free_length": 9, "bond_length": 6}}
    stock = {"stock": LOADS["stock"] | {"nature": "variable"}}
    bare = wall(supports=anchor, stages=[dig(-6, add=["t"])])
    relieved = wall(supports=anchor, loads=stock, stages=[dig(-6, add=["t", "stock"])])
    assert relieved.checks["t.tendon_sls"].demand.value == approx(bare.checks["t.tendon_sls"].demand.value)
    assert relieved.checks["t.tendon_sls"].variable_loads == ()


def test_a_backfill_does_not_tighten_the_limit_of_the_dig_before_it():
    found = wall(stages=[dig(-3), {"id": "fill", "front": {"ground": -1}}])
    assert [stage.check("displacement_permanent").resistance.value for stage in found.stages] == approx([0.03, 0.01])


@pytest.mark.parametrize(("stiffness", "stands_free"), [(1e5, False), (20, True)])
def test_a_slack_strut_holds_the_wall_if_it_is_stiff_enough_to_take_up_load(stiffness, stands_free):
    strut = {"b": STRUTS["a"] | {"stiffness": stiffness}}
    found = wall(supports=strut, stages=[dig(-4, situation="transient"), {"id": "propped", "add": ["b"]}])
    assert found.final.uls.supports["b"] == approx(0, abs=1e-3)
    assert (found.final.check("embedment") is not None) == stands_free
