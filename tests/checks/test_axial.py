import math

import pytest
from pytest import approx

from notecompiler.checks import axial, steel
from notecompiler.project.design import Factors
from tests.checks.test_steel import effects, section

FACTORS = Factors.model_construct(m0=1.05, m1=1.2)
SQUASH = 187.2 * 24  # of a new AZ 26-700 in S240GP, kN/m
EULER = math.pi**2 * 210e6 * 59_720e-8  # times the square of its length


def under(force, length, name="AZ 26-700", beta_d=1.0, moment=300):
    bending = steel.bending(section(name), effects([0], [moment]), 1, 0, FACTORS.m0)
    return bending, *axial.with_axial_force(axial.sheet_piles(section(name), beta_d), bending, force, length, FACTORS)


@pytest.mark.parametrize(
    ("name", "area", "slope"), [("AZ 26-700", 187.2, 1.11), ("PU 22", 182.9, 1.33), ("AZ 18-800", 128.6, 1.0)]
)
def test_an_axial_force_lowers_the_moment_resistance_by_shape_and_class(name, area, slope):
    bending, cross_section, _ = under(1_500, 5, name)
    assert cross_section.resistance.value == approx(slope * (1 - 1_500 * 1.05 / (area * 24)) * bending.resistance.value)


def test_a_small_axial_force_takes_nothing_from_a_plastic_section():
    bending, cross_section, buckling = under(100, 5)
    assert cross_section.resistance.value == bending.resistance.value
    assert buckling.utilisation == approx(100 / (0.04 * EULER / 25))


@pytest.mark.parametrize(("slenderness", "chi"), [(0.5, 0.7793), (1.0, 0.4671), (2.0, 0.1766)])
def test_buckling_follows_curve_d(slenderness, chi):
    """χ is from the usual tables of the European buckling curves."""
    bending, _, buckling = under(900, slenderness * math.sqrt(0.8 * EULER / SQUASH), beta_d=0.8)
    assert buckling.utilisation == approx((900 * 1.05 / (chi * SQUASH) + 1.15 * bending.utilisation) * 1.2 / 1.05, 1e-3)


@pytest.mark.parametrize(("length", "threshold"), [(2, 0.1 * SQUASH / 1.05), (20, 0.04 * EULER / 400)])
def test_the_force_from_which_the_checks_are_made(length, threshold):
    matter = [
        axial.matters(axial.sheet_piles(section(), 1.0), share * threshold, length, FACTORS) for share in (0.99, 1.01)
    ]
    assert matter == [False, True]


def test_a_section_with_no_moment_resistance_has_none_under_an_axial_force():
    slender = section("AZ 18-800", loss=0.0026)
    bending, column = steel.bending(slender, effects([0], [1]), 1, 12, 1), axial.sheet_piles(slender, 1)
    assert {one.verdict for one in axial.with_axial_force(column, bending, 500, 5, FACTORS)} == {"not_checked"}
