"""What a file leaves unsaid is doubted stage by stage. Each doubt is held against the wall typed the other way."""

import pytest

from validation.common import SAND, wall

NEW = {"design": {"corrosion": {"back": 0, "front": 0}}}
PILE = {"profile": "AZ 26-700", "steel": "S355GP", "head": 0, "toe": -11, "bearing": 500}
STRUT = {"type": "strut", "level": 0, "stiffness": 1e5, "resistance": 5_000}
SOFT = [SAND | {"cu": 12}]
STIFF = [SAND | {"phi": 14, "cu": 80}]
START = {"id": "start", "situation": "transient", "add": ["b"]}
DRY_DIG = {"id": "dig", "situation": "transient", "front": {"ground": -5}}
WET_DIG = {"id": "dig", "front": {"ground": -5, "water": -5}}
LATER = {"id": "later"}


def checked(layers, *stages, strut=STRUT, **keys):
    return wall(layers, NEW, **{"pile": PILE, "dig_width": 3} | keys, supports={"b": strut}, stages=list(stages))


def asked(found):
    doubts = (found.checks.get(name) for name in ("seepage", "short_term", "long_term"))
    return {check.name: (check.stage, check.reason.keys) for check in doubts if check}


def test_the_walls_of_these_tests_fail_one_way_and_pass_the_other():
    def verdicts(layers, stage, key, values, **keys):
        return [checked(layers, START, stage | {key: value}, **keys).verdict for value in values]

    assert verdicts(SOFT, DRY_DIG, "drainage", ("drained", "undrained"), dig_width=20) == ["pass", "fail"]
    assert verdicts(None, WET_DIG, "flow", ("hydrostatic", "seepage"), water=-2) == ["pass", "fail"]


@pytest.mark.parametrize(
    "stages",
    [
        (START, DRY_DIG),
        (START, DRY_DIG, LATER | {"drainage": "drained"}),
        (START | {"drainage": "drained"}, DRY_DIG),
        (START, LATER | {"drainage": "drained"}, DRY_DIG | {"after": "start"}),
    ],
)
def test_drainage_typed_on_another_stage_does_not_answer_for_a_dig(stages):
    assert asked(checked(SOFT, *stages, dig_width=20)) == {"short_term": ("dig", ("drainage",))}


@pytest.mark.parametrize(
    "stages",
    [
        (START, WET_DIG, LATER | {"flow": "hydrostatic"}),
        (START, WET_DIG, LATER | {"flow": "seepage", "front": {"water": -2}}),
        (START | {"flow": "hydrostatic"}, WET_DIG),
        (START | {"flow": "hydrostatic", "front": {"water": -2.5}}, WET_DIG),
    ],
)
def test_flow_typed_on_another_stage_does_not_answer_for_a_dig(stages):
    assert asked(checked(None, *stages, water=-2)) == {"seepage": ("dig", ("flow",))}


def test_a_typed_value_answers_for_the_stages_that_ask_nothing_new():
    assert checked(SOFT, START, DRY_DIG | {"drainage": "drained"}, LATER, dig_width=20).verdict == "pass"
    assert checked(None, START, WET_DIG | {"flow": "hydrostatic"}, LATER, water=-2).verdict == "pass"


def test_undrained_is_doubted_in_a_durable_stage_that_only_inherits_it():
    def with_later(layers=STIFF, **keys):
        short = PILE | {"toe": -7.5}
        return checked(layers, START, DRY_DIG | {"drainage": "undrained"}, LATER | keys, pile=short)

    assert with_later(drainage="drained").verdict == "fail"
    assert asked(with_later()) == {"long_term": ("later", ("drainage",))}
    assert asked(with_later(drainage="undrained")) == {}
    assert asked(with_later(situation="transient")) == {}
    assert asked(with_later([SAND | {"phi": 35, "cu": 80}])) == {}


def test_an_unrelated_failure_or_a_later_collapse_hides_no_doubt():
    weak = checked(None, START, WET_DIG, water=-2, strut=STRUT | {"resistance": 1})
    collapsing = checked(None, START, WET_DIG, LATER | {"front": {"ground": -10.5, "water": -10.5}}, water=-2)
    for found in (weak, collapsing):
        assert found.verdict == "fail"
        assert asked(found) == {"seepage": ("dig", ("flow",))}


@pytest.mark.parametrize(("phi", "keys"), [(30, None), (29.9, None), (27, ("flow", "permeability"))])
def test_permeability_is_asked_for_only_where_there_are_two_soils(phi, keys):
    layers = [SAND, SAND | {"name": "slice", "top": -5.5, "phi": phi}, SAND | {"name": "rest", "top": -6}]
    found = checked(layers, START, WET_DIG, water=-2, pile=PILE | {"toe": -20})
    assert asked(found) == ({"seepage": ("dig", keys)} if keys else {})


def test_a_deeper_dig_under_the_same_head_asks_for_the_flow_again():
    pumped = START | {"flow": "hydrostatic", "front": {"water": -5}}
    assert asked(checked(None, pumped, WET_DIG, water=-2)) == {"seepage": ("dig", ("flow",))}


def test_a_variable_load_is_sudden_on_drained_clay_even_in_a_durable_stage():
    lorry = {"q": {"type": "uniform", "q": 10, "nature": "variable"}}
    found = checked(SOFT, START, DRY_DIG | {"drainage": "drained"}, LATER | {"add": ["q"]}, dig_width=20, loads=lorry)
    assert asked(found) == {"short_term": ("later", ("drainage",))}


def test_clay_that_drains_in_the_long_term_also_lets_water_flow():
    clay, undrained = [SAND | {"cu": 150}], WET_DIG | {"situation": "transient", "drainage": "undrained"}
    assert (
        checked(clay, START, undrained, LATER | {"drainage": "drained", "flow": "seepage"}, water=-2).verdict == "fail"
    )
    assert asked(checked(clay, START, undrained, LATER, water=-2)) == {"long_term": ("later", ("drainage", "flow"))}
