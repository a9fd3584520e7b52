"""Designs that an easy reading of the method would misjudge. expected.json gives each one's right value, and why."""

import json
from pathlib import Path

import pytest

from notecompiler import analyse, load

FOLDER = Path(__file__).parent / "verdicts"
CASES = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", CASES)
def test_a_design_gets_its_right_verdict(name):
    results = analyse(load(FOLDER / f"{name}.yaml"))
    (part,) = *results.walls.values(), *results.anchorages.values()
    for expected in CASES[name]["expect"]:
        check, why = part.checks.get(expected["check"]), CASES[name]["why"]
        if "passes" in expected or "no_obstacle" in expected:
            assert check.verdict == "pass" if check else "no_obstacle" in expected, why
        elif "not_pass" in expected:
            assert check.verdict in ("fail", "not_checked"), why
        elif check.utilisation is None:
            assert check.verdict == "fail", why
            assert "at_most" not in expected, why
        else:
            assert expected.get("at_least", 0) <= check.utilisation <= expected.get("at_most", float("inf")), why
            assert check.resistance.value <= expected.get("resistance_at_most", float("inf")), why


@pytest.mark.parametrize(
    "name", ["berm-on-weaker-layer", "strip-over-soft-layer", "thin-soft-layer", "low-support", "ground-above-head"]
)
def test_culmanns_wedges_do_not_pass_it_either(name):
    project = load(FOLDER / f"{name}.yaml")
    walls = {key: wall.model_copy(update={"pressures": "culmann"}) for key, wall in project.walls.items()}
    (wall,) = analyse(project.model_copy(update={"walls": walls})).walls.values()
    for expected in CASES[name]["expect"]:
        check = wall.checks[expected["check"]]
        assert check.verdict == "fail" or check.utilisation >= expected["at_least"], CASES[name]["why"]
