import math

import numpy as np
import pytest
from pytest import approx

from notecompiler.checks import concrete, concrete_shear
from notecompiler.checks.effects import Demands, Effects
from tests.bodies.common import DIAPHRAGM, SECANT, STRUT, built, lines
from validation.common import dig
from validation.structures import FACTORS, demands, member

STEEL = {"reinforcement": {"back": 40, "front": 20}}
PROPPED = {"depth": 9, "toe": -17, "supports": {"b": STRUT}}
WORKS = [
    dig(-1.5, situation="transient"),
    {"id": "deep", "situation": "transient", "add": ["b"], "front": {"ground": -6}},
]


def test_bending_by_hand():
    """d = 800 − 75 − 12 − 16, and the concrete counts for 30 / (1.3 × 1.05) / 1.5."""
    found, pull = built(DIAPHRAGM | STEEL), 40 * 50 / 1.15
    assert found.checks["bending"].resistance.value == approx(pull * (0.697 - pull / 2 / (30e3 / 1.365 / 1.5)))
    assert found.checks["bending"].mode == "back_in_tension"
    assert (found.mass, found.structure.concrete_volume) == approx((2_500 * 8, 8))


def test_each_face_has_its_own_steel():
    check = built(DIAPHRAGM | STEEL, **PROPPED).checks["bending"]
    assert (check.mode, check.steps[0].inputs["A_s"], check.verdict) == ("front_in_tension", approx(20e-4), "fail")


def test_no_more_than_35_mpa_count():
    assert (
        built(DIAPHRAGM | {"concrete": "C50/60", "casting_factor": 1.25}).structure.parts[0].body.member.strength.value
        == 28e3
    )


def test_steel_that_does_not_yield_counts_for_its_elastic_stress():
    axis, _ = concrete.resistance(member(), 300e-4, 0, FACTORS)
    assert axis.inputs["sigma_s"] == approx(700e3 * (0.7 - axis.value) / axis.value, 1e-6)
    assert axis.inputs["sigma_s"] < 500e3 / 1.15


@pytest.mark.parametrize("body", [DIAPHRAGM, SECANT | {"diameter": 1_020, "spacing": 1.6}], ids=["diaphragm", "secant"])
@pytest.mark.parametrize("limits", [{}, {"steel_stress": 160}], ids=["uls", "sls"])
def test_the_steel_that_the_note_asks_for_passes_and_a_little_less_fails(body, limits):
    keys = PROPPED | {
        "depth": 8,
        "supports": {"b": STRUT | {"spacing": 1.6}},
        "limits": limits,
        "loads": {"n": {"type": "axial", "force": 300, "nature": "permanent"}},
    }
    body = body | {"bearing": 2_000}
    asked = built(body, **keys)
    assert (asked.verdict, asked.checks["bending"].reason.keys) == ("not_checked", ("reinforcement",))
    (curves,) = asked.reinforcement
    names = {"total": "back"} if curves.member.is_round else {"back": "back", "front": "front"}
    steel = {key: curves.greatest(name) * 1e4 for key, name in names.items()}
    links = {"shear": curves.greatest("links") * 1e4}
    assert built(body | {"reinforcement": steel | links}, **keys).verdict == "pass"
    less = {key: 0.98 * area if area == max(steel.values()) else area for key, area in steel.items()}
    failed = [
        check.id
        for check in built(body | {"reinforcement": less | links}, **keys).checks.values()
        if check.verdict == "fail"
    ]
    assert failed
    assert set(failed) <= {"bending", "axial", "concrete_stress", "steel_stress", "shear"}


@pytest.mark.parametrize(
    ("judge", "forces"),
    [
        (concrete.bending, {"moment": 700, "tension": 100}),
        (concrete.axial, {"moment": 1_400, "compression": 2_000, "buckling_length": 10}),
        (concrete.steel_stress, {"moment": 700, "tension": 100}),
        (concrete.concrete_stress, {"moment": 1_400, "compression": 500}),
    ],
)
def test_each_check_asks_for_the_steel_that_just_passes_it(judge, forces):
    needed = judge(member(), demands(**forces)).needs.value
    assert judge(member(back=needed, front=needed), demands(**forces)).utilisation == approx(0.998, abs=0.002)


@pytest.mark.parametrize(("judge", "forces"), [(concrete.bending, (0, 3_800)), (concrete_shear.shear, (3_400, 1))])
def test_a_section_that_no_steel_can_save_fails(judge, forces):
    assert judge(member(), demands(*forces)).reason == concrete.TOO_THIN
    assert judge(member(), demands(*(0.94 * force for force in forces))).verdict == "not_checked"


@pytest.mark.parametrize("forces", [{"compression": 13_000}, {"compression": 2_000, "buckling_length": 30}])
def test_a_wall_that_is_crushed_or_that_buckles_fails(forces):
    assert concrete.axial(member(back=4e-3, front=4e-3), demands(0, 1, **forces)).reason == concrete.CRUSHED


def test_a_pull_beyond_the_steel_fails():
    assert concrete.bending(member(back=1e-3, front=1e-3), demands(0, 1, tension=450)).verdict == "fail"


@pytest.mark.parametrize(("length", "offset"), [(8, 0.8 / 30), (16, 0.04)])
def test_the_moment_grows_with_the_imperfection_and_the_second_order(length, offset):
    critical = math.pi**2 * 0.15 * 32_837e3 / 1.2 * 0.8**3 / 12 / length**2
    found = concrete.axial(member(back=4e-3, front=4e-3), demands(0, 500, compression=1_500, buckling_length=length))
    assert found.demand.value == approx((500 + 1_500 * offset) / (1 - 1_500 / critical), 1e-4)


def test_a_wholly_compressed_section_is_never_underrated():
    for moment in (0, 100, 2_000 * 0.8 / 6):
        stress = concrete.concrete_stress(member(back=4e-3, front=4e-3), demands(0, moment, compression=2_000)).demand
        assert 1 - 1e-6 <= stress.value / (2_000 / 0.8 + 6 * moment / 0.64) <= 1.5 + 1e-6


def test_the_limits_in_service():
    found = built(DIAPHRAGM | STEEL, limits={"steel_stress": 450}).checks
    assert (found["concrete_stress"].resistance.value, found["steel_stress"].resistance.value) == approx(
        (18e3 / 1.365, 4e5)
    )


def test_the_least_steel():
    (wall,), (pile,) = (
        concrete.least_steel(member(back=4e-3, front=1e-3)),
        concrete.least_steel(member(True, total=3e-3)),
    )
    assert (wall.demand.value, wall.verdict) == (approx(0.26 * 2.8965 / 500 * 0.7, 1e-4), "fail")
    assert (pile.demand.value, pile.verdict) == (approx(25e-4), "pass")


@pytest.mark.parametrize(("diameter", "least"), [(600, 14.14), (1_000, 25), (1_500, 44.18)])
def test_the_least_steel_of_a_pile_follows_table_9_6n(diameter, least):
    body = SECANT | {"diameter": diameter, "spacing": 1.5e-3 * diameter, "reinforcement": {"total": 50}}
    assert built(body).checks["least_steel"].demand.value == approx(least * 1e-4, 1e-3)


@pytest.mark.parametrize(
    ("keys", "toe", "strength"),
    [
        ({"auger": True}, -10, 30 / (1.35 * 1.05)),
        ({"diameter": 600, "spacing": 0.9}, -15, 35 / (1.3 * 1.05)),
        ({"diameter": 420, "spacing": 0.7}, -7, 35 / (1.3 * 1.09)),
        ({"diameter": 420, "spacing": 0.7}, -10, 35 / (1.3 * 1.14)),
    ],
)
def test_an_auger_and_a_small_section_lower_the_strength(keys, toe, strength):
    found = built(SECANT | {"concrete": "C40/50"} | keys, toe=toe)
    assert found.structure.parts[0].body.member.strength.value == approx(strength * 1e3)


@pytest.mark.parametrize("axial", [-800, 0, 1_500, 5_000])
def test_the_steel_of_a_ring_is_found_under_any_axial_force(axial):
    pile = member(True)
    moment = concrete.resistance(pile, 90e-4, axial, FACTORS)[-1].value
    assert pile.steel_for(pile.at_failure(FACTORS), moment, axial) == approx(90e-4, 1e-4)


def test_a_moment_of_the_second_order_is_magnified_only_for_the_softer_wall():
    forces = demands(0, 500 / (1 - 1 / 20), compression=1_500, critical_factor=5, run_critical_factor=20)
    found = concrete.axial(member(back=4e-3, front=4e-3), forces)
    assert found.demand.value == approx((500 + 1_500 * lines(found)["e_0"]) / (1 - 1 / 5))


def test_shear_passes_from_one_face_to_the_other_without_a_jump():
    wall = member(back=8e-3, front=1e-3)
    rates = [concrete_shear.shear(wall, demands(300, moment)).utilisation for moment in range(-10, 250, 2)]
    assert (rates[0], rates[-1]) == approx((300 / 255.09, 300 / (332.36 * 2 ** (1 / 3))), 1e-4)
    assert np.abs(np.diff(rates)).max() < 0.012


def test_shear_counts_on_the_bars_of_the_face_in_tension():
    effects = Effects(np.array([0.0, -1.0]), np.array([310.0, -300.0]), np.array([50.0, -50.0]))
    found = concrete_shear.shear(member(back=8e-3, front=1e-3), Demands(effects, FACTORS))
    assert (found.level, found.verdict, found.resistance.value) == (-1, "fail", approx(255.09, 1e-4))


def test_links_count_from_their_minimum_up_and_never_lower_the_resistance():
    least = 0.08 * math.sqrt(30) / 500
    resistances = [
        concrete_shear.shear(member(back=4e-3, front=4e-3, shear=share * least), demands(1, 1)).resistance.value
        for share in (0, 0.99, 1.01)
    ]
    assert resistances == approx([332.36, 332.36, 1.01 * least * 0.63 * 500e3 / 1.15 * 2], 1e-4)


@pytest.mark.parametrize("is_round", [False, True])
@pytest.mark.parametrize("share", [0.4, 0.95])
def test_the_links_that_are_asked_for_just_pass(is_round, share):
    force = share * (1_594 if is_round else 3_326)  # of what crushes the struts at 45°
    links = concrete_shear.shear(member(is_round), demands(force, 1)).needs.value
    typed = member(is_round, back=4e-3, front=4e-3, total=4e-3, shear=links)
    assert concrete_shear.shear(typed, demands(force, 1)).utilisation == approx(0.997, abs=0.003)


def test_a_round_pile_in_shear():
    plain = concrete_shear.without_links(member(True), 60e-4, 0, FACTORS)
    depth, width = 0.4 + 0.6 / math.pi, 0.8 / math.sqrt(2)
    stress = 0.12 * (1 + math.sqrt(0.2 / depth)) * (100 * 30e-4 / (width * depth) * 30) ** (1 / 3)
    assert plain[-1].value == approx(stress * 1e3 * width * depth)
    assert concrete_shear.with_links(member(True), 1e-3, FACTORS)[0].inputs["A_sw"] == approx(1e-3 * math.pi / 4)


def test_a_section_carries_the_moment_of_its_neighbour_up_to_d_away():
    def top_steel_works(joint):
        sections = [
            {"top": 0, "reinforcement": {"back": 11, "front": 11}},
            {"top": joint, "reinforcement": {"back": 150, "front": 150}},
        ]
        found = built(DIAPHRAGM | {"sections": sections}, depth=4)
        moments = found.final.uls.moment[found.mesh.stations >= joint - 0.697]
        return found.checks["bending"].part, found.checks["bending"].demand.value / moments.max()

    assert top_steel_works(-3) == (0, approx(1))


@pytest.mark.parametrize(
    ("later", "creeps"),
    [
        ([{"id": "use"}], [0.5, 0.5, 2]),
        ([{"id": "use"}, {"id": "more", "front": {"ground": -6.5}}], [0.5, 0.5, 2, 2]),
        ([{"id": "wait", "situation": "transient", "creep": 0.8}, {"id": "use"}], [0.5, 0.5, 0.8, 2]),
        ([{"id": "use", "creep": 1.2}, {"id": "late"}], [0.5, 0.5, 1.2, 1.2]),
        (
            [{"id": "use"}, {"id": "shock", "situation": "accidental", "remove": ["b"]}, {"id": "on"}],
            [0.5, 0.5, 2, 0, 2],
        ),
        (
            [{"id": "use"}, {"id": "shock", "situation": "accidental", "creep": 0.2}, {"id": "on"}],
            [0.5, 0.5, 2, 0.2, 2],
        ),
    ],
)
def test_the_creep_of_each_stage(later, creeps):
    found = built(DIAPHRAGM, toe=-16, supports={"b": STRUT}, stages=[*WORKS, *later])
    assert [stage.sls.age.creep for stage in found.stages] == creeps
    assert float(found.structure.rigidities(found.stages[0].sls.age)[0]) == approx(32_837e3 / 1.5 * 0.8**3 / 12, 1e-4)


def test_creep_moves_the_wall_and_a_stiffer_modulus_by_itself_does_not():
    stages = [*WORKS, {"id": "use"}, {"id": "shock", "situation": "accidental"}]
    _, dug, crept, shocked = (
        stage.sls for stage in built(DIAPHRAGM, toe=-12, supports={"b": STRUT}, stages=stages).stages
    )
    assert crept.peak("displacement") > 1.05 * dug.peak("displacement")
    assert crept.peak("moment") < dug.peak("moment")
    assert shocked.displacement == approx(crept.displacement, abs=1e-9)


def test_a_wall_creeps_once_and_a_later_stage_does_not_undo_it():
    stages = [*WORKS, {"id": "use"}, {"id": "repair", "situation": "transient"}, {"id": "again"}]
    *_, crept, repaired, again = (
        one.sls for one in built(DIAPHRAGM, toe=-12, supports={"b": STRUT}, stages=stages).stages
    )
    assert repaired.displacement == approx(crept.displacement, abs=1e-9)
    assert again.displacement == approx(crept.displacement, abs=1e-9)


def test_the_moment_before_creep_is_checked_even_in_a_single_durable_stage():
    keys = {"toe": -12, "supports": {"b": STRUT}}
    durable, transient = (
        built(DIAPHRAGM | STEEL, stages=[dig(-6, add=["b"], situation=name)], **keys)
        for name in ("durable", "transient")
    )
    for name in ("bending", "steel_stress"):
        assert durable.checks[name].demand.value == approx(transient.checks[name].demand.value)
    assert durable.final.sls.peak("moment") < transient.final.sls.peak("moment")


def test_a_jack_is_locked_off_before_the_wall_creeps():
    found = built(DIAPHRAGM, depth=6, toe=-12, supports={"b": STRUT | {"prestress": 400}}).final.sls
    assert found.before_creep.supports["b"] == approx(400)
    assert found.supports["b"] != approx(400, 1e-3)


def test_a_raking_strut_pulls_on_the_wall():
    found = built(DIAPHRAGM | STEEL, depth=5, supports={"b": STRUT | {"inclination": 30}})
    lift = found.final.uls.supports["b"] / 4 / 2
    assert found.checks["bending"].steps[0].inputs["N"] == approx(-lift, 0.05)


def test_secant_piles():
    found = built(SECANT | {"reinforcement": {"total": 60}})
    assert float(found.structure.rigidities(found.ages[0])[0]) == approx(
        32_837e3 / 1.5 * math.pi * 0.82**4 / 64 / 1.3, 1e-4
    )
    assert 0.65 < found.structure.concrete_volume / 10 < 0.82  # between the joint's width and the diameter
    assert lines(found.checks["bending"]).keys() == {"M_Rd"}
