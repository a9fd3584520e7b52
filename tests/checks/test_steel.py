import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from notecompiler.catalog.piles import profiles
from notecompiler.catalog.steels import STEELS
from notecompiler.checks import steel
from notecompiler.checks.section import Section


def effects(shear, moment):
    return steel.Effects(
        np.arange(len(shear), dtype=float), np.array(shear, dtype=float), np.array(moment, dtype=float)
    )


def section(name="AZ 26-700", grade="S240GP", loss=0.0):
    return Section(profiles()[name], STEELS[grade], loss)


PLASTIC_SHEAR = 12.2 * (460 - 12.2) * 0.240 / math.sqrt(3) / 0.7


def test_shear_is_compared_per_metre_of_wall():
    assert steel.shear(section(), effects([10, -50], [0, 0]), 1).utilisation == pytest.approx(50 / PLASTIC_SHEAR)


def test_a_slender_web_buckles():
    depth, t_w = 449 - 8.5 - 0, 8.5 - 2
    worn = section("AZ 18-800", "S355GP", 0.002)
    f_y = 235 * (66 * 6.5 / (1e3 * worn.flange_width)) ** 2  # which brings its flange to class 3
    slenderness = 0.346 * depth / math.sin(math.radians(51.8)) / t_w * math.sqrt(f_y / 210_000)
    resistance = steel.shear(worn, effects([1], [0]), 1).resistance.value
    assert 0.83 < slenderness < 1.4
    assert resistance == pytest.approx(depth * t_w * 0.48 / slenderness * f_y / 1e3 / 0.8)


def test_the_weaker_steel_of_class_4_counts_in_shear():
    assert steel.shear(section("AU 14", "S355GP", 0.003), effects([1], [0]), 1).resistance.value == pytest.approx(
        419, 1e-3
    )


def test_shear_lowers_the_moment_resistance_only_where_it_acts():
    web = 12.2 * (460 - 12.2) ** 2 / (4 * math.sin(math.radians(55.2))) / 700  # cm³/m
    together = steel.bending(section(), effects([0.75 * PLASTIC_SHEAR, 0], [700, 710]), 1, 0, 1)
    assert (together.level, together.resistance.value) == (0, pytest.approx((3070 - 0.25 * web) * 0.240))
    apart = steel.bending(section(), effects([0.75 * PLASTIC_SHEAR, 0], [100, 710]), 1, 0, 1)
    assert (apart.level, apart.resistance.value) == (1, pytest.approx(3070 * 0.240))


def test_class_3_takes_the_elastic_modulus_and_class_4_a_weaker_steel():
    assert steel.bending(section("AZ 18-800"), effects([0], [1]), 1, 0, 1).resistance.value == pytest.approx(
        1840 * 0.240
    )
    slender = section("AZ 18-800", "S355GP", loss=0.0026)
    strength = steel.bending(slender, effects([0], [1]), 1, 0, 1).resistance.value / slender.corroded.w_el
    assert 435.8 / 5.9 / math.sqrt(235e3 / strength) == pytest.approx(66)  # just of class 3


def test_a_stronger_steel_never_gives_less_in_any_class_or_under_any_head():
    for name, head in product(("AZ 18-800", "AZ 26-700", "GU 8S"), (0, 12)):
        checks = [steel.bending(section(name, grade, 0.001), effects([0], [1]), 1, head, 1) for grade in STEELS]
        strengths = [check.steps[-1].inputs["f_y"] for check in checks if check.steps]
        assert strengths == sorted(strengths)


@pytest.mark.parametrize(("levels", "beta"), [(0, 0.6), (1, 0.7), (2, 0.8)])
def test_beta_b_follows_the_support_levels(levels, beta):
    assert steel.bending(section("PU 22"), effects([0], [1]), levels, 0, 1).resistance.value == pytest.approx(
        beta * 2580 * 0.240
    )


@pytest.mark.parametrize(
    ("slenderness", "strength"),
    [(0.85, 0.48 / 0.85), (1.35, 0.48 / 1.35), (1.45, 0.67 / 1.45**2), (2.0, 0.67 / 4)],
)
def test_each_branch_of_shear_buckling(slenderness, strength):
    depth = 0.460 - 0.0122
    t_w = 0.346 * depth / math.sin(math.radians(55.2)) * math.sqrt(355 / 210_000) / slenderness
    thin = Section(replace(profiles()["AZ 26-700"], t_w=t_w), STEELS["S355GP"])
    resistance = steel.shear(thin, effects([1], [0]), 1.1).resistance.value
    assert resistance == pytest.approx(depth * t_w * strength * 355e3 / 1.1 / 0.7)


def test_a_u_pile_has_half_a_web_between_its_flange_and_its_interlock():
    steps = {line.symbol: line.value for line in steel.shear_resistance(section("PU 22"), 1.1)}
    assert steps["c"] == pytest.approx((0.450 - 0.0121) / 2 / math.sin(math.radians(62.4)))
    assert steps["lambda_w_lim"] == pytest.approx(72 * math.sqrt(235 / 240))
    assert steps["V_Rd"] == pytest.approx(9.5 * (450 - 12.1) * 0.240 / math.sqrt(3) / 1.1 / 0.6)


@pytest.mark.parametrize(("share", "rho"), [(0.49, 0), (0.55, 0.01), (-0.9, 0.64), (1.2, 1)])
def test_shear_and_bending_together_in_a_u_pile(share, rho):
    plastic = 9.5 * (450 - 12.1) * 0.240 / math.sqrt(3) / 1.1 / 0.6
    web = 9.5 * (450 - 12.1) ** 2 / (4 * math.sin(math.radians(62.4))) / 600
    check = steel.bending(section("PU 22"), effects([0, share * plastic], [-99.9, -100]), 1, 0, 1.1)
    assert (check.demand.value, check.resistance.value) == pytest.approx((100, (0.7 * 2580 - rho * web) * 0.240 / 1.1))


def test_the_level_where_shear_leaves_the_least_governs():
    web = 12.2 * (460 - 12.2) ** 2 / (4 * math.sin(math.radians(55.2))) / 700
    even = 700 * (3070 - 0.25 * web) / 3070
    shears = [0, -0.75 * PLASTIC_SHEAR]
    assert [steel.bending(section(), effects(shears, [700, even + more]), 1, 0, 1).level for more in (-1, 1)] == [0, 1]


def test_water_pressure_lowers_the_strength_of_z_piles_that_are_not_welded():
    web = (460 - 12.2) / math.sin(math.radians(55.2))  # over √2, it is wider than the flange
    ratio = web / math.sqrt(2) / 10 * math.sqrt(235 / 355)
    thin_web = Section(replace(profiles()["AZ 26-700"], t_w=0.010), STEELS["S355GP"])
    assert steel.bending_strength(thin_web, 10)[0] == pytest.approx(355e3 * (0.97 - 0.002 * (ratio - 30)))
    assert steel.bending_strength(replace(thin_web, welded=True), 25) == (355e3, ())
    assert steel.bending_strength(section("PU 22"), 20) == (240e3, ())
    assert steel.bending_strength(section("PU 22"), 20.1) == steel.BEYOND_WATER_TABLE


def test_a_class_4_of_the_catalogue_takes_its_strongest_grade_of_class_3():
    listed = replace(profiles()["AZ 26-700"], classes={"S355GP": 3, "S390GP": 4, "S430GP": 4})
    assert steel.bending_strength(Section(listed, STEELS["S430GP"]), 0)[0] == 355e3


@pytest.mark.parametrize(
    ("name", "slenderness", "found"),
    [("AZ 26-700", *one) for one in ((44.9, 2), (45.1, 3), (65.9, 3), (66.1, 4))]
    + [("PU 22", *one) for one in ((36.9, 2), (37.1, 3), (48.9, 3), (49.1, 4))],
)
def test_the_limits_of_the_classes(name, slenderness, found):
    new = profiles()[name]
    profile = replace(new, t_f=new.flange_width / slenderness / math.sqrt(235 / 355), classes={})
    assert Section(profile, STEELS["S355GP"]).design_class == found


def test_a_web_of_unknown_slope_is_taken_as_flat_as_the_pile_allows():
    assert math.tan(math.radians(section("AZ 36").web_angle)) == pytest.approx((460 - 18) / 630)
