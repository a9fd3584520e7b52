"""Each check of a member sees every action, with the factors of its stage's situation."""

import pytest
from pytest import approx

from tests.bodies.common import COMBINED, DIAPHRAGM, SECANT, SHEET, SOLDIER, STRUT, TYPED_SAND, built, lines
from validation.common import RANKINE, dig, wall

TUBE = {
    "type": "strut",
    "level": -1,
    "spacing": 4,
    "length": 5,
    "tube": {"diameter": 508, "thickness": 10},
    "steel": "S355",
    "buckling_length": 10,
    "heating": 20,
}
THERMAL = 50_400 * 0.015645  # kN, for 20 degrees
PLATE = {"width": 300, "length": 300, "thickness": 60, "steel": "S355", "hole": 60, "nut": 120}
ANCHOR = {"type": "anchor", "level": -1.5, "spacing": 2.6, "stiffness": 2e4, "plate": PLATE}


def in_three_situations(body, support):
    stages = [
        dig(-5, add=["b"]),
        {"id": "shock", "situation": "accidental"},
        {"id": "quake", "seismic": "up", "after": "dig"},
    ]
    blocks = {"design": RANKINE, "seismic": {"kh": 0.05}}
    return wall(
        [TYPED_SAND], blocks, pile=body | {"head": 0, "toe": -12}, supports={"b": support}, stages=stages
    ).stages


def test_heating_and_weight_are_factored_by_situation_in_every_check():
    strut = TUBE | {"resistance": 3_000, "waling": {"profile": "HEB 400", "steel": "S355"}}
    factors = ((1.35, 1.35 * 1.11), (1, 1), (1, 1))
    for stage, (on_weight, on_heating) in zip(in_three_situations(SHEET, strut), factors, strict=True):
        force = stage.design_forces["b"] + on_heating * THERMAL
        assert lines(stage.check("b.buckling"))["M_Ed"] == approx(on_weight * 1.228 * 100 / 8, 1e-3)
        assert lines(stage.check("b.buckling"))["N_Ed"] == approx(force, 1e-4)
        assert stage.check("b.resistance").demand.value == approx(force, 1e-4)
        assert stage.check("b.waling_shear").demand.value == approx(force * 17 / 28, 1e-4)


def test_concrete_takes_the_factors_of_its_situation():
    body = DIAPHRAGM | {"reinforcement": {"back": 40, "front": 40}}
    stages = in_three_situations(body, ANCHOR | {"spacing": 1.5})
    for stage, (gamma_c, gamma_s) in zip(stages, ((1.5, 1.15), (1.2, 1), (1.3, 1)), strict=True):
        pull = 40 * 50 / gamma_s
        assert stage.check("bending").resistance.value == approx(pull * (0.697 - pull / 2 / (30e3 / 1.365 / gamma_c)))
        for name in ("shear", "b.concrete_bearing", "b.punching"):
            assert stage.check(name).resistance.value * gamma_c == approx(stages[0].check(name).resistance.value * 1.5)


def test_the_steel_that_an_accident_needs_just_passes():
    stages = [dig(-6, add=["b"]), {"id": "lost", "situation": "accidental", "remove": ["b"]}]
    keys = {"toe": -16, "supports": {"b": STRUT}, "stages": stages}
    (curves,) = built(DIAPHRAGM, **keys).reinforcement
    steel = {face: curves.greatest(face) * 1e4 for face in ("back", "front")}
    bending = built(DIAPHRAGM | {"reinforcement": steel}, **keys).checks["bending"]
    assert (bending.stage, bending.utilisation) == ("lost", approx(0.995, abs=0.005))


@pytest.mark.parametrize(
    ("body", "support", "is_asked"),
    [
        (SOLDIER, STRUT, True),
        (SOLDIER, STRUT | {"spacing": 2}, False),
        (COMBINED, TUBE | {"spacing": 4.9}, True),
        (SECANT, STRUT, True),
        (SECANT, ANCHOR, True),
        (SECANT, ANCHOR | {"spacing": 1.3}, False),
        (SECANT, STRUT | {"type": "slab"}, False),
        (SHEET, TUBE, True),
        (SHEET, STRUT, False),
        (DIAPHRAGM, TUBE, False),
    ],
)
def test_a_waling_is_asked_for_where_some_piles_have_no_support(body, support, is_asked):
    check = built(body, depth=4, supports={"b": support}).checks.get("b.waling_bending")
    assert (check and check.reason.keys) == (("waling",) if is_asked else None)
