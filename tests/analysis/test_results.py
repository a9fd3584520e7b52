import csv
import io

import numpy as np
import pytest

from notecompiler import analyse, load
from notecompiler.analysis import export
from notecompiler.checks import passive
from notecompiler.project.dump import calculation_data
from tests.helpers import ROOT, results_of
from validation.common import DATA, SAND, dig, wall

MAGLAND = ROOT / "projects" / "magland"
LIMIT = "    stages:", "    limits: {displacement: 1}\n    stages:"


def test_results_follow_the_public_contract(tmp_path):
    data = results_of(tmp_path).to_dict()
    found = data["walls"]["w"]
    assert (data["format"], data["verdict"]) == (1, "not_checked")
    assert list(found["stages"]["final"]["sls"]) == ["moment", "shear", "displacement", "supports"]
    assert list(found["stages"]["final"]["uls"]) == ["moment", "shear", "supports"]
    assert list(found["checks"]["bending"]) == [
        "stage",
        "demand",
        "resistance",
        "unit",
        "utilisation",
        "verdict",
        "clause",
    ]
    assert (found["checks"]["bending"]["unit"], found["checks"]["bending"]["clause"]) == (
        "kN.m/m",
        "NF EN 1993-5, 5.2.2",
    )
    assert set(found["checks"]) == {
        *("embedment", "counter_passive", "passive", "kranz", "shear", "bending", "displacement_permanent"),
        *("displacement_total", "t1.tendon_uls", "t1.bond_uls", "t1.tendon_sls", "t1.creep"),
        *("vertical", "overall_stability", "axial", "buckling", "t1.bore", "t1.anchorage"),
    }


def test_a_reservation_turns_only_an_excess_into_reserved(tmp_path):
    reserved = (
        "    stages:",
        "    reservations: {displacement_limit: Accepté, displacement_total: Inutile}\n    stages:",
    )
    assert results_of(tmp_path, *LIMIT).verdict == "fail"
    checks = results_of(tmp_path, *LIMIT, *reserved).to_dict()["walls"]["w"]["checks"]
    assert (checks["displacement_limit"]["verdict"], checks["displacement_limit"]["reason"]) == ("reserved", "Accepté")
    assert checks["displacement_total"]["verdict"] == "pass"


def test_a_collapse_is_a_result_and_nothing_after_it_passes(tmp_path):
    data = results_of(tmp_path, "toe: 500", "toe: 504.2").to_dict()
    found = data["walls"]["w"]
    assert data["verdict"] == found["checks"]["equilibrium"]["verdict"] == "fail"
    assert found["stages"]["final"]["uls"] == found["stages"]["final"]["sls"] == {"collapse": True}
    assert found["checks"]["bending"]["verdict"] == "not_checked"
    assert found["checks"]["bending"]["utilisation"] is None


def test_a_missing_input_is_named():
    found = wall(supports={"t": {"type": "anchor", "level": -1, "stiffness": 5_000}}, stages=[dig(-4, add=["t"])])
    assert found.verdict == "not_checked"
    assert [found.checks[name].reason.keys for name in ("bending", "t.tendon_uls", "kranz")] == [
        ("profile", "steel"),
        ("bar",),
        ("free_length", "bond_length"),
    ]


def test_a_short_cantilever_is_told_how_much_it_lacks():
    short, long = (
        wall(pile={"ei": 60_000, "head": 0, "toe": toe}, stages=[dig(-4)]).checks["embedment"] for toe in (-6.5, -14)
    )
    assert (short.verdict, long.verdict) == ("fail", "pass")
    assert short.demand.value == pytest.approx(long.demand.value, rel=2e-3)


def test_the_counter_passive_force_comes_from_the_ground_around_and_under_the_pivot():
    found = wall(stages=[dig(-4)]).stages[0].balance.cantilever
    weak, strong = (passive.embedment(found, -12, np.full(len(found.net), pressure))[1] for pressure in (10.0, 500.0))
    assert (weak.verdict, strong.verdict) == ("fail", "pass")
    assert weak.resistance.value == pytest.approx(10 * (found.pivot + 0.2 * (found.zero - found.pivot) + 12))
    assert wall([SAND | {"c": 30}], stages=[dig(-3)]).checks["counter_passive"].verdict == "pass"


def test_a_variable_load_in_front_is_no_resistance():
    def passive_check(nature, added):
        load, strut = (
            {"type": "uniform", "side": "front", "q": 20, "nature": nature},
            {"type": "strut", "level": -1, "stiffness": 1e5},
        )
        return (
            wall(supports={"b": strut}, loads={"q": load}, stages=[dig(-8, add=["b", *added])])
            .checks["passive"]
            .utilisation
        )

    assert passive_check("permanent", "q") < passive_check("variable", "q") == passive_check("variable", "")


def test_overall_stability_is_the_same_for_a_levee_and_its_mirror_image():
    levee = {
        "ground": [[0, 3], [2, 3], [11, 0]],
        "water": 0,
        "pile": {"ei": 1e5, "head": 4, "toe": -3},
        "stability": {},
    }
    clay = [SAND | {"phi": 0, "c": 20}]
    one, other = (
        wall(clay, **levee, stages=[{"id": "f", side: {"water": 3.8}}]).stages[0].circle for side in ("back", "front")
    )
    assert (one.safety, one.x) == pytest.approx((other.safety, -other.x))


def test_an_earthquake_may_not_relieve_a_wall_that_is_pushed_back():
    quake = {"seismic": {"zone": 2, "soil_class": "A"}}
    found = wall(None, quake, water=-1, stages=[{"id": "f", "front": {"water": 0}, "seismic": "up"}])
    assert (found.verdict, found.checks["equilibrium"].reason.code) == ("not_checked", "quake_relieves")


def test_an_anchor_does_not_hold_a_wall_that_a_flood_pushes_back():
    stages = [{"id": "flood", "add": ["t"], "front": {"water": 3}}]
    found = wall(
        pile={"ei": 60_000, "head": 3, "toe": -9},
        water=0,
        supports={"t": {"type": "anchor", "level": 0, "stiffness": 5_000}},
        stages=stages,
    )
    assert (found.stages[0].sls.supports["t"], found.stages[0].balance.side) == (0, "back")


def test_profiles_hold_the_peaks_and_no_formula(tmp_path):
    found = results_of(tmp_path, "id: final", 'id: "=1+1"').walls["w"]
    rows = [row for row in csv.DictReader(io.StringIO(export.profiles(found))) if row["stage"] == "'=1+1"]
    assert max(abs(float(row["uls_shear_kN_m"])) for row in rows) == pytest.approx(
        found.stages[1].uls.peak("shear"), abs=1e-3
    )


def test_magland_keeps_the_published_inputs_and_no_check_fails():
    issued, published = (
        calculation_data(load(path)) for path in (MAGLAND / "revisions" / "A" / "inputs", DATA / "magland.yaml")
    )
    for found in issued["walls"].values():
        found["reservations"], found["loads"]["traffic"]["title"] = {}, ""
    assert issued == published
    results = analyse(load(MAGLAND))
    verdicts = [check.verdict for found in results.walls.values() for check in found.checks.values()]
    assert (verdicts.count("fail"), verdicts.count("reserved"), results.verdict) == (0, 9, "reserved")
    assert [found["stages"] for found in results.to_dict()["walls"].values()] == [
        found["stages"] for found in analyse(load(DATA / "magland.yaml")).to_dict()["walls"].values()
    ]
