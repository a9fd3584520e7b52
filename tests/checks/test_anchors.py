import math

import pytest

from notecompiler.checks.anchor_tests import control_tests, failure_tests
from notecompiler.checks.water import kenney_lau
from tests.helpers import results_of


def with_keys(*lines):
    return "alpha_s: 1.1", "\n        ".join(("alpha_s: 1.1", *lines))


@pytest.mark.parametrize(("limit", "tests"), [(200, 2), (500, 3), (1_000, 4), (2_000, 5), (4_000, 6)])
def test_failure_tests_on_both_sides_of_each_limit(limit, tests):
    assert (failure_tests(limit), failure_tests(limit + 1)) == (tests, tests + 1 if tests < 6 else None)


def test_control_tests():
    assert [control_tests(count) for count in (1, 120, 121, 160, 161)] == [3, 3, 4, 4, 5]


@pytest.mark.parametrize(("permanent", "proof", "on_creep"), [("true", 1.25, 1.2), ("false", 1.15, 1.1)])
def test_measured_resistances_replace_the_charts(tmp_path, permanent, proof, on_creep):
    keys = with_keys("count: 30", f"permanent: {permanent}", "tests: {pull_out: [440, 500], creep: [400, 330]}")
    results = results_of(tmp_path, *keys)
    checks = results.walls["w"].checks
    assert checks["t1.bond_uls"].resistance.value == pytest.approx(400)
    assert checks["t1.creep"].resistance.value == pytest.approx(330 / on_creep)
    assert checks["t1.proof_bond"].demand.value == pytest.approx(proof * checks["t1.creep"].demand.value)
    assert checks["t1.failure_tests"].verdict == "pass"
    assert results.to_dict()["test_programme"] == {
        "anchors": 30,
        "failure_tests": {"site": 2},
        "control_tests": 3,
        "acceptance_tests": 30,
    }


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        (("tests: {pull_out: [440], creep: [400]}",), "fail"),
        (("count: 201", "tests: {pull_out: [440, 450], creep: [400, 400]}"), "fail"),
        (("tests: {pull_out: [440, 450], creep: [400, 400]}",), "not_checked"),
    ],
)
def test_too_few_tests(tmp_path, keys, verdict):
    assert results_of(tmp_path, *with_keys(*keys)).walls["w"].checks["t1.failure_tests"].verdict == verdict


def test_friction_is_read_layer_by_layer(tmp_path):
    charts = "        qs: 150\n        alpha_s: 1.1", "        injection: IRS"
    soils = "em: 10", "em: 10\n      pl: 1\n      bond_soil: fine_sand", "em: 20", "em: 20, pl: 2, bond_soil: gravel"
    in_sand = 2.4 / math.sin(math.radians(15)) - 7
    resistance = results_of(tmp_path, *charts, *soils).walls["w"].checks["t1.bond_uls"].resistance.value
    assert resistance == pytest.approx(math.pi * 0.1 * (1.4 * 150 * in_sand + 1.8 * 250 * (7 - in_sand)) / 1.54)
    assert "bond_soil" in str(results_of(tmp_path, *charts).walls["w"].checks["t1.bond_uls"].reason)


def test_strands_add_up(tmp_path):
    found = results_of(tmp_path, "DYWIDAG 26.5", "T15.7\n        strands: 4").walls["w"]
    assert found.checks["t1.tendon_sls"].resistance.value == pytest.approx(0.6 * 4 * 246)
    assert found.supports["t1"].stiffness.value == pytest.approx(195 * 600 / 10.5 / 1.4)


def test_a_gap_graded_soil_is_unstable_and_a_short_curve_is_not_judged():
    assert kenney_lau(((0.05, 0), (0.2, 15), (4, 18), (20, 100))).check.verdict == "fail"
    assert kenney_lau(((0.08, 35), (1, 70), (5, 100))).check.verdict == "not_checked"
