"""What is checked unasked, what is asked for, and what a stage with no result leaves standing."""

import pytest
from pytest import approx

from notecompiler import ProjectError, analyse
from validation.common import SAND, dig, project, wall

PILE = {"profile": "AZ 26-700", "steel": "S355GP", "head": 0, "toe": -12}
STRUT = {"b": {"type": "strut", "level": -0.5, "stiffness": 1e5, "resistance": 2_000}}
NEW = {"design": {"corrosion": {"back": 0, "front": 0}}}
QUAKE = NEW | {"seismic": {"zone": 4, "soil_class": "D"}}
DEEP_CLAY = [SAND | {"cu": 45}]


def shaken_clay(**keys):
    stages = [dig(-2, drainage="undrained"), {"id": "quake", "seismic": "up"}, {"id": "later"}]
    return analyse(project(DEEP_CLAY, QUAKE, pile=PILE, stages=stages[: keys.pop("count", 2)], **keys))


def test_a_stage_that_cannot_be_solved_is_reported_and_nothing_passes_for_it():
    results = shaken_clay(count=3)
    checks, stages = results.walls["w"].checks, results.to_dict()["walls"]["w"]["stages"]
    assert (checks["equilibrium"].stage, checks["equilibrium"].reason.code) == ("quake", "sheared_clay")
    assert {checks[name].verdict for name in ("bending", "embedment", "displacement_permanent")} == {"not_checked"}
    assert (stages["dig"]["uls"]["moment"] > 0, stages["later"]["uls"]) == (True, {"unsolved": True})
    assert [(one.path, one.values) for one in results.warnings[1:]] == [("walls.w.stages[1]", (2,))]


def test_an_unsolved_earthquake_leaves_the_service_checks_and_may_be_reserved():
    assert shaken_clay().walls["w"].checks["displacement_permanent"].verdict == "pass"
    checks = shaken_clay(reservations={"equilibrium": "Étude dynamique à part"}).walls["w"].checks
    assert (checks["equilibrium"].verdict, checks["bending"].verdict) == ("reserved", "pass")


def test_a_reservation_covers_a_check_that_is_not_made_and_never_one_that_fails():
    strut = {"b": {"type": "strut", "level": 0, "stiffness": 1e5}}
    keys = {"pile": PILE, "stages": [dig(-4, add=["b"])], "reservations": {"b.resistance": "Note du charpentier"}}
    data = analyse(project(None, NEW, supports=strut, **keys)).to_dict()
    check = data["walls"]["w"]["checks"]["b.resistance"]
    assert (data["verdict"], check["reason"], check["missing"]) == ("reserved", "Note du charpentier", ["resistance"])
    weak = analyse(project(None, NEW, supports={"b": strut["b"] | {"resistance": 30}}, **keys))
    assert (weak.verdict, [one.path for one in weak.warnings]) == ("fail", ["walls.w.reservations.b.resistance"])


@pytest.mark.parametrize("name", ["bendng", "x.resistance"])
def test_a_reservation_must_name_a_check(name):
    with pytest.raises(ProjectError, match="unknown check"):
        wall(reservations={name: "Ailleurs"})


def wet_dig(toe, **keys):
    stage = {"id": "dig", "add": ["b"], "front": {"ground": -5, "water": -5}} | keys.pop("stage", {})
    return wall(
        keys.pop("layers", None), NEW, pile=PILE | {"toe": toe}, water=-2, supports=STRUT, stages=[stage], **keys
    )


def test_seepage_that_would_fail_the_wall_is_asked_for():
    assert wet_dig(-11, dig_width=3, stage={"flow": "seepage"}).verdict == "fail"
    assert wet_dig(-11, dig_width=3, stage={"flow": "hydrostatic"}).verdict == "pass"
    assert wet_dig(-11, dig_width=3).checks["seepage"].reason.keys == ("flow",)
    assert wet_dig(-11, stage={"flow": "seepage"}).checks["seepage"].reason.keys == ("dig_width",)
    layers = [SAND, SAND | {"top": -6, "phi": 33}]
    assert wet_dig(-20, dig_width=3, layers=layers).checks["seepage"].reason.keys == ("flow", "permeability")
    assert wet_dig(-20).verdict == "pass"


@pytest.mark.parametrize(("cu", "verdict"), [(12, "not_checked"), (80, "pass")])
def test_clay_that_would_fail_in_the_short_term_is_asked_for(cu, verdict):
    keys = {"pile": PILE, "supports": STRUT, "dig_width": 10}
    assert wall([SAND | {"cu": cu}], NEW, stages=[dig(-4, add=["b"])], **keys).verdict == verdict
    assert wall([SAND | {"cu": cu}], NEW, stages=[dig(-4, add=["b"], drainage="drained")], **keys).verdict == "pass"


@pytest.mark.parametrize(
    "load",
    [
        {"type": "line", "level": 0, "force": -20},
        {"type": "moment", "level": 0, "moment": -40},
        {"type": "pressure", "top": 0, "bottom": -3, "q_top": 2, "q_bottom": -12},
        {"type": "uniform", "side": "front", "q": 20},
    ],
)
def test_a_variable_load_that_resists_counts_for_nothing(load):
    loaded = wall(None, NEW, pile=PILE, loads={"p": load | {"nature": "variable"}}, stages=[dig(-4, add=["p"])])
    assert loaded.checks["bending"].utilisation == approx(
        wall(None, NEW, pile=PILE, stages=[dig(-4)]).checks["bending"].utilisation
    )


def test_a_load_that_relieves_the_span_is_also_left_out():
    def moment(*added):
        loads = {
            "push": {"type": "line", "level": 0, "force": 30, "nature": "variable"},
            "road": {"type": "uniform", "q": 20, "nature": "variable"},
        }
        strut = {"b": STRUT["b"] | {"level": -1}}
        return wall(None, NEW, pile=PILE, supports=strut, loads=loads, stages=[dig(-7, add=["b", *added])]).checks[
            "bending"
        ]

    both = moment("push", "road")
    assert (both.variable_loads, both.demand.value) == (("ground",), approx(moment("road").demand.value))


def test_variable_loads_are_factored_in_the_uls_run_alone():
    def stage(nature, scale):
        loads = {
            "line": {"type": "line", "level": 0, "force": 10 * scale},
            "couple": {"type": "moment", "level": 0, "moment": 10 * scale},
            "band": {"type": "pressure", "top": 0, "bottom": -2, "q_top": 5 * scale, "q_bottom": 0},
            "road": {"type": "uniform", "q": 10 * scale},
            "strip": {"type": "strip", "q": 20 * scale, "distance": 1, "width": 2},
            "rail": {"type": "ground_line", "force": 20 * scale, "distance": 2},
        }
        loads = {name: load | {"nature": nature} for name, load in loads.items()}
        return wall(loads=loads, stages=[dig(-3, add=list(loads))]).stages[0]

    variable = stage("variable", 1)
    assert variable.uls.peak("moment") == approx(1.35 * stage("permanent", 1.11).sls.peak("moment"))
    assert variable.sls.peak("moment") == approx(stage("permanent", 1).sls.peak("moment"))
    assert [(load.start, load.end) for load in variable.site.back.local_loads] == [(1, 3), (2, 2)]


def test_a_slope_that_slides_and_a_wall_that_runs_away_get_warnings():
    def codes(top, stage, **keys):
        return [one.code for one in analyse(project(None, top, stages=[stage], **keys)).warnings]

    quake = {"seismic": {"agr": 0.981, "soil_class": "A", "friction_factor": 1}}  # θ = 6.0°
    for slope, warned in ((23.5, ["no_seismic_down"]), (24.5, ["no_seismic_down", "sliding_slope"])):
        assert codes(quake, dig(-1, seismic="up"), back={"ground": {"level": 0, "slope": slope}}) == warned
    moved = wall(stages=[dig(-4)], pile={"ei": 1e3, "head": 1, "toe": -12}).stages[0].sls.peak("displacement")
    assert 1.3 < moved < 2.6
    assert codes(None, dig(-4), pile={"ei": 1e3, "head": 1, "toe": -12}) == ["large_displacement"]


def test_a_stage_whose_embedment_fails_is_asked_for_nothing_more():
    assert "seepage" not in wet_dig(-9).checks


def test_a_support_is_checked_for_its_worst_group_of_variable_loads():
    def force(*added):
        loads = {
            "pull": {"type": "pressure", "top": 0, "bottom": -3, "q_top": -12, "q_bottom": 2, "nature": "variable"},
            "push": {"type": "line", "level": -11, "force": 30, "nature": "variable"},
        }
        return wall(None, NEW, pile=PILE, supports=STRUT, loads=loads, stages=[dig(-7, add=["b", *added])]).stages[0]

    alone = force().uls.supports["b"]
    assert force("pull").design_forces["b"] == approx(alone)
    assert force("pull").check("b.resistance").variable_loads is None
    assert force("push").design_forces["b"] == approx(max(alone, force("push").check("b.resistance").demand.value))


def test_a_stage_is_also_run_without_a_variable_load_that_relieves_it():
    def bending(*added):
        loads = {"push": {"type": "line", "level": 0, "force": 30, "nature": "variable"}}
        strut = {"b": STRUT["b"] | {"level": -1}}
        return wall(None, NEW, pile=PILE, supports=strut, loads=loads, stages=[dig(-7, add=["b", *added])]).checks[
            "bending"
        ]

    assert (bending("push").variable_loads, bending("push").demand.value) == ((), approx(bending().demand.value))


def test_the_seismic_factor_and_the_walls_inertia_act_in_the_earthquake_alone():
    quake = NEW | {"seismic": {"agr": 0.981, "soil_class": "A", "effects_factor": 1.1}}
    still, shaken = wall(None, quake, pile=PILE | {"head": 2}, stages=[dig(-3), {"id": "q", "seismic": "up"}]).stages
    assert (still.uls.factor, shaken.uls.factor) == (1.35, 1.1)
    assert shaken.uls.loading.pressure[0] == approx(0.1 * 146.9 * 9.81e-3)
