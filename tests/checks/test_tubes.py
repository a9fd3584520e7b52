import re

import pytest
from pytest import approx

from notecompiler import analyse, load
from notecompiler.checks import tubes
from notecompiler.project.design import Factors
from notecompiler.project.supports import Strut, Tube
from tests.helpers import SMALL, write


def check(push=1_000, thickness=0.010, **keys):
    tube = Tube.model_construct(diameter=0.508, thickness=thickness)
    strut = Strut.model_construct(**{"tube": tube, "steel": "S355", "buckling_length": 15.0} | keys)
    return tubes.buckling(strut, tube, push, Factors.model_construct())


def steps(found):
    return {step.symbol: step.value for step in found.steps}


def strutted(folder, keys):
    strut = f"{{type: strut, level: 508, spacing: 5, length: 7.5, tube: {{diameter: 508, thickness: 10}}, {keys}}}"
    return analyse(load(write(folder, re.sub(r"t1:\n(?: {8}.*\n)+", f"t1: {strut}\n", SMALL))))


def test_the_section_is_that_of_a_thin_ring():
    found, radius = steps(check()), 0.249
    assert (found["A"], found["I"]) == approx((2 * 3.1416 * radius * 0.01, 3.1416 * radius**3 * 0.01), 0.001)


@pytest.mark.parametrize("span", [5, 15, 30])
def test_the_reduction_is_the_root_of_perrys_equation(span):
    found = steps(check(buckling_length=span))
    chi, slenderness = found["chi"], found["lambda_bar"]
    assert slenderness == approx(span / 0.1761 / 76.41, 0.001)  # l / i, over π √(E / f_y)
    assert (1 - chi) * (1 - chi * slenderness**2) == approx(0.49 * (slenderness - 0.2) * chi)


def test_own_weight_and_heating_count():
    cold, hot = check(), check(heating=20)
    assert steps(cold)["M_Ed"] == approx(1.35 * 1.228 * 15**2 / 8, 0.001)
    assert steps(hot)["N_Ed"] == approx(1_000 + 1.5 * 50_400 * 0.015645, 0.002)  # 50.4 MPa for 20 degrees
    assert check(push=steps(cold)["N_b_Rd"] * 0.99).verdict == "fail"
    assert hot.utilisation > 2 * cold.utilisation * 0.9


@pytest.mark.parametrize("keys", [{"thickness": 0.003}, {"steel": None}, {"buckling_length": None}])
def test_a_very_thin_tube_or_a_missing_key_is_not_checked(keys):
    assert check(**keys).verdict == "not_checked"


def test_a_tube_of_class_4_takes_the_strength_of_a_shell():
    """283 MPa is annex D of EN 1993-1-6, worked by hand for 610 × 10 in S355."""
    tube = Tube.model_construct(diameter=0.610, thickness=0.010)
    strut = Strut.model_construct(steel="S355", buckling_length=1.0)
    found = tubes.buckling(strut, tube, 1_000, Factors.model_construct())
    assert steps(found)["N_b_Rd"] == approx(283e3 * 0.01885, 0.002)


def test_a_tube_on_a_wall_needs_no_typed_resistance_and_fails_when_it_is_long(tmp_path):
    short, long = (strutted(tmp_path, f"steel: S355, buckling_length: {span}") for span in (15, 45))
    assert [one.walls["w"].checks["t1.buckling"].verdict for one in (short, long)] == ["pass", "fail"]
    assert "t1.resistance" not in short.walls["w"].checks
    assert short.walls["w"].supports["t1"].stiffness.value == approx(210e6 * 0.015645 / 7.5 / 5, 0.001)
    assert "no_heating" in [warning.code for warning in short.warnings]
