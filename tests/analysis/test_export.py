import math

import pytest
from pytest import approx

from notecompiler import analyse, load
from notecompiler.analysis.export import rounded_utilisation
from notecompiler.checks.check import Check
from notecompiler.formulas.formula import Value
from notecompiler.formulas.kinds import FORCE
from tests.checks.test_anchorage import on_wall
from tests.helpers import ROOT, results_of


@pytest.mark.parametrize(("demand", "written"), [(0.123456, 0.1235), (1.0, 1.0), (1.00001, 1.0001), (1.1, 1.1)])
def test_an_excess_never_rounds_down_to_one(demand, written):
    assert rounded_utilisation(Check("a", "", Value("F", demand, FORCE), Value("R", 1.0, FORCE))) == written


def test_a_wall_is_written_in_the_units_of_the_file(tmp_path):
    results = results_of(tmp_path, *on_wall(), "    ground: 509.5", "    ground: 509.5\n    length: 14")
    found, stage = results.to_dict()["walls"]["w"], results.walls["w"].stages[1]
    assert found["mass"] == approx(180.6 * 10)
    assert found["checks"]["displacement_total"]["resistance"] == approx(100)
    assert found["stages"]["final"]["sls"]["displacement"] == approx(1e3 * stage.sls.peak("displacement"), abs=1e-3)
    assert found["supports"]["t1"]["count"] == 10
    assert found["supports"]["t1"]["anchorage"]["r_web"] == approx(0.3 * (12.2 - 1.5) * 240)
    assert "not_checked" not in found["checks"]["t1.interlock"]
    assert found["checks"]["t1.proof_bond"]["demand"] == approx(1.25 * stage.sls.supports["t1"], abs=1e-3)
    assert results.walls["w"].drilling == approx(14 / 1.4)


def test_an_anchorages_values():
    values = analyse(load(ROOT / "projects" / "az36-anchorage")).to_dict()["anchorages"]["example"]["values"]
    assert values["beta_ex"] == approx(math.sqrt(1 - (1 - values["alpha_ex"]) * 366 / (9.6 * 270)), abs=1e-4)
