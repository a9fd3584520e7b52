"""Walings, their bolts and plates, and struts of H section."""

import math

import numpy as np
import pytest
from pytest import approx

from notecompiler import ProjectError
from notecompiler.checks import beams, h_struts, walings
from notecompiler.project.anchorages import FrontWaling
from notecompiler.project.supports import Strut
from tests.bodies.common import DIAPHRAGM, SHEET, SOLDIER, STRUT, built, lines
from validation.structures import FACTORS

PAIR = {"profile": "UPN 200", "steel": "S235", "gap": 80}
PLATE = {"width": 200, "length": 200, "thickness": 40, "steel": "S355GP", "hole": 50, "nut": 70}
ANCHOR = {"type": "anchor", "level": -1.5, "spacing": 2.8, "inclination": 20, "stiffness": 1e4, "drill": 150}
H_STRUT = {
    "type": "strut",
    "level": -1,
    "spacing": 4,
    "length": 5,
    "profile": "HEB 300",
    "steel": "S355",
    "buckling_length": 10,
}


def anchored(body, **keys):
    found = built(body, depth=5, supports={"t": ANCHOR | keys.pop("anchor")}, **keys)
    return found, found.final.design_forces["t"]


def test_a_pair_of_channels_in_front_of_sheet_piles():
    found, force = anchored(SHEET, anchor={"waling": PAIR, "plate": PLATE})
    bending, plate, holed = (
        found.checks[f"t.{name}"] for name in ("waling_bending", "plate_bending", "bending_at_anchor")
    )
    assert (bending.demand.value, bending.resistance.value) == approx((force * 2.8 * 3 / 28, 2 * 191.4 * 0.235))
    assert (plate.demand.value, lines(plate)["X"]) == approx((force, 0.200 - 0.060))
    assert holed.resistance.value == approx((1 - 1.3 * 0.15) * found.checks["bending"].resistance.value)


def test_a_plate_spans_a_wide_gap():
    found, _ = anchored(SHEET, anchor={"waling": PAIR | {"gap": 150}, "plate": PLATE})
    assert lines(found.checks["t.plate_bending"])["X"] == approx(2 * 0.1585 - 0.060)


def test_a_waling_corrodes_on_all_its_faces():
    found, _ = anchored(SHEET, anchor={"waling": PAIR, "plate": PLATE}, corrosion={"back": 3, "front": 1})
    thinner = (73 * 198**3 - 66.5 * 179**3) / 198 / ((75 * 200**3 - 66.5 * 177**3) / 200)
    assert found.checks["t.waling_bending"].resistance.inputs["W_el"] == approx(thinner * 191.4e-6, 0.015)


@pytest.mark.parametrize("ratio", [1, 2, 3, 4])
def test_no_place_of_the_piles_on_a_simple_span_gives_more_than_is_checked(ratio):
    span, x = 2.0 * ratio, np.linspace(0, 2.0 * ratio, 241)[:, None]
    shear, bending = walings.in_front(
        FrontWaling.model_construct(profile="HEB 300", steel="S355"), 100, span, 2.0, 1, 0
    )
    moments, reactions = [], []
    for first in np.linspace(0, 2, 41):
        piles = np.arange(first, span + 1e-9, 2.0)
        moments.append(200 * (np.minimum(x, piles) * (span - np.maximum(x, piles))).sum(axis=1).max() / span)
        reactions.append(200 * (1 - piles / span).sum())
    assert 0.75 * bending.demand.value < max(moments) <= bending.demand.value + 1e-9
    assert max(reactions) == approx(shear.demand.value)


def test_the_waling_of_soldier_piles_takes_point_loads():
    found, force = anchored(SOLDIER, anchor={"spacing": 2, "waling": PAIR, "plate": PLATE})
    assert found.checks["t.waling_bending"].demand.value == approx(force * 2 / 4)


def test_a_waling_too_thin_to_reach_its_yield_is_not_checked():
    checks = walings.in_front(FrontWaling.model_construct(profile="HEA 300", steel="S355"), 1, 2, None, 1, 0.003)
    assert [check.reason for check in checks] == [beams.TOO_SLENDER] * 2


@pytest.mark.parametrize(
    ("body", "keys", "asked"),
    [(SOLDIER, {}, ("waling", "plate")), (DIAPHRAGM, {}, ("plate",)), (SHEET, {"waling": PAIR}, ("plate",))],
)
def test_a_head_that_is_not_typed_is_asked_for(body, keys, asked):
    assert anchored(body, anchor=keys)[0].checks["t.anchorage"].reason.keys == asked


def test_a_plate_on_concrete_takes_the_whole_force_round_the_bore():
    found, force = anchored(DIAPHRAGM, anchor={"plate": PLATE})
    bearing = found.checks["t.concrete_bearing"]
    assert (bearing.demand.value, bearing.resistance.inputs["phi_p"]) == approx((force, 0.15))
    assert found.checks["t.punching"].demand.value == approx(1.15 * force)


def test_the_bolts_of_a_waling_behind_the_piles():
    waling = PAIR | {"bolts": {"size": "M36", "grade": "8.8", "count": 2}, "bolt_plate": PLATE}
    anchorage = {"type": "centred", "plate": PLATE, "hole": 60, "waling": waling}
    found, force = anchored(SHEET, anchor={"anchorage": anchorage})
    bolts = found.checks["t.waling_bolts"]
    on_pile = force * math.cos(math.radians(20)) / 2
    assert (bolts.demand.value, bolts.resistance.value) == approx((on_pile / 2, 0.6 * 800 * 0.817 / 1.25), 1e-3)
    assert found.checks["t.waling_bending"].resistance.value == approx(2 * 191.4 * 0.235)


def test_a_heated_strut_loads_its_waling_too():
    strut = H_STRUT | {"heating": 10, "waling": {"profile": "HEB 400", "steel": "S355"}}
    found = built(SHEET, depth=5, supports={"b": strut})
    force = found.final.design_forces["b"] + 1.35 * 1.11 * 25_200 * 149.1e-4
    assert found.supports["b"].stiffness.value == approx(210e6 * 149.1e-4 / 5 / 4, 1e-3)
    assert lines(found.checks["b.buckling"])["N_Ed"] == approx(force, 1e-3)
    assert found.checks["b.waling_bending"].demand.value == approx(force * 4 * 3 / 28, 1e-3)
    assert found.checks["b.waling_bending"].resistance.inputs["n"] == 1


def test_an_h_strut_buckles_sideways_unless_it_is_braced():
    def check(**keys):
        return h_struts.buckling(
            Strut.model_construct(steel="S355", buckling_length=10.0, **keys), "HEB 300", 1_000, FACTORS
        )

    free, braced, own_weight = check(), check(lateral_length=2.0), 1.35 * 1.17 * 100 / 8
    assert (free.mode, braced.mode) == ("sideways", "upright")
    slenderness = math.sqrt(1_678 * 0.355 / lines(free)["M_cr"])
    chi = lines(free)["M_Rd"] / (1_678 * 0.355)
    assert (1 - chi) * (1 - chi * slenderness**2) == approx(0.34 * (slenderness - 0.2) * chi, 2e-3)
    assert free.utilisation == approx(1_000 / 1_329.3 + own_weight / lines(free)["M_Rd"], 1e-3)
    assert braced.utilisation == approx(0.319 + (1 + 0.6 * 0.319) * own_weight / lines(braced)["M_Rd"], 2e-3)


def test_shear_weakens_the_web_of_a_waling_and_not_its_flanges():
    """An HEB 400 has W_el = 2 884 cm³, A_v = 69.98 cm², and a web of 352 × 13.5 mm."""
    load = 0.9 * 69.98 * 35.5 / math.sqrt(3) * 28 / 17 / 3
    _, bending = walings.in_front(FrontWaling.model_construct(profile="HEB 400", steel="S355"), load, 3, None, 1, 0)
    assert bending.resistance.value == approx((2_884 - 0.64 * 1.35 * 35.2**2 / 4) * 0.355, 1e-3)


def test_a_strut_whose_web_buckles_counts_its_effective_width():
    """The flat of an IPE 400 is 331 × 8.6 mm. In S355, λ_p is 0.833 and ρ is 0.883."""
    strut = Strut.model_construct(steel="S355", buckling_length=0.5)
    found = lines(h_struts.buckling(strut, "IPE 400", 10, FACTORS))
    assert found["N_b_Rd"] == approx((84.46 - 0.117 * 33.1 * 0.86) * 35.5, 1e-3)


@pytest.mark.parametrize(
    ("body", "support", "said"),
    [
        (SOLDIER, ANCHOR | {"anchorage": {"plate": PLATE, "hole": 60}}, "for sheet piles"),
        (SHEET, ANCHOR | {"plate": PLATE}, "no waling and on no concrete"),
        (SHEET, ANCHOR | {"waling": {"profile": "HEB 200", "steel": "S355"}}, "in pairs"),
        (SHEET, ANCHOR | {"waling": PAIR | {"gap": 190}, "plate": PLATE}, "207 mm"),
        (SHEET, STRUT | {"waling": {"profile": "UPN 200", "steel": "S355"}}, "in pairs"),
        (SHEET, H_STRUT | {"tube": {"diameter": 508, "thickness": 10}}, "either `tube` or `profile`"),
        (SHEET, H_STRUT | {"profile": "UPN 300"}, "no I or H"),
    ],
)
def test_what_does_not_hold_together_is_refused(body, support, said):
    with pytest.raises(ProjectError, match=said):
        built(body, supports={"s": support})


@pytest.mark.parametrize(("thickness", "f_y"), [(40, 355e3), (45, 335e3)])
def test_a_thick_plate_of_structural_steel_is_weaker(thickness, f_y):
    found, _ = anchored(DIAPHRAGM, anchor={"plate": PLATE | {"steel": "S355", "thickness": thickness}})
    assert found.checks["t.plate_bending"].resistance.inputs["f_y"] == f_y
