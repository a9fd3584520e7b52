import math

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
    slenderness = 0.346 * depth / math.sin(math.radians(51.8)) / t_w * math.sqrt(355 / 210_000)
    resistance = steel.shear(section("AZ 18-800", "S355GP", 0.002), effects([1], [0]), 1).resistance.value
    assert 0.83 < slenderness < 1.4
    assert resistance == pytest.approx(depth * t_w * 0.48 / slenderness * 0.355 / 0.8)


def test_shear_lowers_the_moment_resistance_only_where_it_acts():
    web = 12.2 * (460 - 12.2) ** 2 / (4 * math.sin(math.radians(55.2))) / 700  # cm³/m
    together = steel.bending(section(), effects([0.75 * PLASTIC_SHEAR, 0], [700, 710]), 1, 0, 1)
    assert (together.level, together.resistance.value) == (0, pytest.approx((3070 - 0.25 * web) * 0.240))
    apart = steel.bending(section(), effects([0.75 * PLASTIC_SHEAR, 0], [100, 710]), 1, 0, 1)
    assert (apart.level, apart.resistance.value) == (1, pytest.approx(3070 * 0.240))


def test_class_3_takes_the_elastic_modulus_and_class_4_is_never_passed():
    assert steel.bending(section("AZ 18-800"), effects([0], [1]), 1, 0, 1).resistance.value == pytest.approx(
        1840 * 0.240
    )
    slender = steel.bending(section("AZ 18-800", loss=0.0026), effects([0], [1]), 1, 0, 1)
    assert (slender.verdict, slender.reason) == ("not_checked", steel.CLASS_4)


@pytest.mark.parametrize(("levels", "beta"), [(0, 0.6), (1, 0.7), (2, 0.8)])
def test_beta_b_follows_the_support_levels(levels, beta):
    assert steel.bending(section("PU 22"), effects([0], [1]), levels, 0, 1).resistance.value == pytest.approx(
        beta * 2580 * 0.240
    )
