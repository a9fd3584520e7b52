"""A wall that is dug on its back is the mirror of one that is dug in front, and gets the same checks."""

import pytest
from pytest import approx

from validation.common import SAND, wall

SLAB = {"b": {"type": "slab", "level": 0, "stiffness": 1e5}}
SITES = {
    "seepage": ([SAND], {"water": -1}, {"flow": "seepage"}, ("passive", "heave", "overall_stability")),
    "aquifer": ([SAND | {"c": 10}], {"water": -5, "aquifer": {"top": -9, "head": -1}}, {}, ("uplift",)),
    "soft clay": ([SAND | {"cu": 30}], {}, {"drainage": "undrained"}, ("basal_heave", "overall_stability")),
}


@pytest.mark.parametrize("name", SITES)
def test_a_dig_behind_the_wall_is_checked_as_one_in_front(name):
    layers, keys, stage, checks = SITES[name]
    dig = {"ground": -5} | ({"water": -5} if "water" in keys else {})
    in_front, behind = (
        wall(layers, dig_width=5, supports=SLAB, stages=[{"id": "dig", "add": ["b"], side: dig} | stage], **keys).checks
        for side in ("front", "back")
    )
    for check in checks:
        assert behind[check].utilisation == approx(in_front[check].utilisation, 1e-3), check


def test_the_far_bank_of_a_trench_is_the_ground_that_it_was_dug_from():
    trench = {"dig_width": 3, "stages": [{"id": "dig", "front": {"ground": -4.5}, "drainage": "undrained"}]}
    one = wall([SAND | {"cu": 25}], front={"ground": -4}, **trench)
    other = wall([SAND | {"cu": 25}], ground=-4, back={"ground": 0}, **trench)
    assert one.checks["overall_stability"].utilisation == other.checks["overall_stability"].utilisation
