import csv
import io
import math

import numpy as np
import pytest
from pytest import approx

from notecompiler import analyse, load
from notecompiler.analysis.export import profiles, rounded_utilisation
from notecompiler.checks.check import Check
from notecompiler.formulas.formula import Value
from notecompiler.formulas.kinds import FORCE
from tests.checks.test_anchorage import on_wall
from tests.helpers import ROOT, results_of
from validation.common import dig, wall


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


def test_the_profiles_are_those_of_the_runs(tmp_path):
    found = results_of(tmp_path).walls["w"]
    rows = [row for row in csv.DictReader(io.StringIO(profiles(found))) if row["stage"] == "final"]
    columns = {name: np.array([float(row[name]) for row in rows]) for name in list(rows[0])[1:]}
    sls, z = found.stages[1].sls, columns["level_m"]
    assert columns["sls_displacement_mm"].max() == approx(1e3 * sls.displacement.max(), abs=1e-3)
    assert sorted(z[1:][np.diff(z) == 0]) == [508]  # the anchor's level alone has two rows
    assert columns["sls_back_pressure_kPa"][-1] == approx(sls.equilibrium.back[-1], abs=1e-3)
    assert columns["sls_back_pressure_kPa"][0] == 0


def test_a_run_that_collapses_leaves_its_columns_empty():
    found = wall(overdig=2, pile={"ei": 1e5, "head": 0, "toe": -6.5}, stages=[dig(-3)])
    first = next(csv.DictReader(io.StringIO(profiles(found))))
    assert [name for name, value in first.items() if not value] == ["uls_shear_kN_m", "uls_moment_kNm_m"]
    assert (found.collapsed, found.checks["equilibrium"].verdict) == (True, "fail")


def test_what_sums_up_a_wall(tmp_path):
    quake = (
        "soils:",
        "seismic: {zone: 2, soil_class: A}\nsoils:",
        "{ground: 504.5}\n",
        "{ground: 504.5}\n      - {id: q, seismic: up}\n",
    )
    found = results_of(tmp_path, *on_wall(), *quake).walls["w"]
    rates = {check.id: check.utilisation for check in found.checks.values() if check.verdict == "pass"}
    assert rates["t1.plate_thickness"] == approx(1)
    assert found.hardest.utilisation == max(rate for name, rate in rates.items() if "plate_" not in name)
    assert (found.final.id, found.collapsed, found.overloaded_in_limit_equilibrium) == ("final", False, [])
    assert found.checks["displacement_total"].resistance.value == approx(0.1)
    assert (found.stage("q").check("t1.creep"), found.stage("final").check("t1.creep").verdict) == (None, "pass")
    low, high = found.envelope("uls", "moment", exceptional=False)
    moments = [run.moment for stage in found.stages[:2] for run in stage.ultimate_runs]
    assert len(moments) == 3
    assert high - low == approx(np.ptp(moments, axis=0))


def test_a_limit_equilibrium_moment_above_the_resistance_is_flagged():
    found = wall(
        pile={"profile": "PU 12", "steel": "S240GP", "head": 0, "toe": -14}, stages=[dig(-2), dig(-4.2, id="b")]
    )
    assert [stage.id for stage in found.overloaded_in_limit_equilibrium] == ["b"]
