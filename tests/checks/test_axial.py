import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from notecompiler.bodies.sheet_piles import SheetPiles
from notecompiler.bodies.soldier_piles import SoldierPiles
from notecompiler.catalog.rolled import sections
from notecompiler.checks.effects import Demands, Effects
from notecompiler.project.design import Factors
from tests.checks.test_steel import effects, section

FACTORS = Factors.model_construct(m0=1.05, m1=1.2)
PLAIN = Factors.model_construct()
SQUASH = 187.2 * 24  # of a new AZ 26-700 in S240GP, kN/m
EULER = math.pi**2 * 210e6 * 59_720e-8  # times the square of its length
PLASTIC_MOMENT = 3_070 * 0.240


def under(force, name="AZ 26-700", moment=300, factors=FACTORS, **others):
    """Return bending, axial and buckling."""
    demands = Demands(replace(effects([0], [moment]), compression=force), factors, support_levels=1, **others)
    return SheetPiles(section(name)).checks(demands)[1:]


@pytest.mark.parametrize(
    ("name", "area", "slope"), [("AZ 26-700", 187.2, 1.11), ("PU 22", 182.9, 1.33), ("AZ 18-800", 128.6, 1.0)]
)
def test_an_axial_force_lowers_the_moment_resistance_by_shape_and_class(name, area, slope):
    bending, cross_section, _ = under(1_500, name)
    assert cross_section.resistance.value == approx(slope * (1 - 1_500 * 1.05 / (area * 24)) * bending.resistance.value)


@pytest.mark.parametrize("name", ["AZ 26-700", "AZ 18-800"])
def test_a_small_axial_force_takes_nothing_from_sheet_piles(name):
    bending, cross_section, _ = under(200, name)
    assert cross_section.resistance.value == bending.resistance.value


def test_class_3_gives_up_its_waiver_without_a_jump():
    squash = 128.6 * 24 / 1.05
    left = [under(share * squash, "AZ 18-800")[1].resistance.value for share in np.linspace(0.07, 0.1, 31)]
    assert left[-1] / left[0] == approx(0.9, 1e-3)
    assert np.abs(np.diff(left)).max() < 0.006 * left[0]


@pytest.mark.parametrize(("slenderness", "chi"), [(0.5, 0.7793), (1.0, 0.4671), (2.0, 0.1766)])
def test_buckling_follows_curve_d(slenderness, chi):
    """χ is from the usual tables of the European buckling curves."""
    critical = SQUASH / slenderness**2
    for given in ({"buckling_length": math.sqrt(EULER / critical)}, {"critical_factor": critical / 900}):
        bending, _, buckling = under(900, **given)
        expected = (900 * 1.05 / (chi * SQUASH) + 1.15 * bending.utilisation) * 1.2 / 1.05
        assert buckling.utilisation == approx(expected, 1e-3)


def test_buckling_joins_the_waiver_to_the_whole_interaction():
    shares = np.linspace(0.025, 0.045, 201)
    rates = [
        under(100, moment=0.95 * PLASTIC_MOMENT, factors=PLAIN, critical_factor=1 / share)[2].utilisation
        for share in shares
    ]
    assert rates[:50] == approx([0.95] * 50)
    assert min(rates[150:]) > 1.15 * 0.95 + 100 / SQUASH
    assert 0 <= np.diff(rates).min() + 1e-12 < np.diff(rates).max() < 0.003


@pytest.mark.parametrize(("of_run", "factor"), [(20, 1.15 * 0.95), (4, 1.0)])
def test_a_run_of_the_second_order_is_not_amplified_twice(of_run, factor):
    first = under(900, factors=PLAIN, critical_factor=4)[2]
    second = under(900, factors=PLAIN, critical_factor=4, run_critical_factor=of_run)[2]
    assert first.utilisation - second.utilisation == approx((1.15 - factor) * 300 / PLASTIC_MOMENT)


def test_each_level_is_checked_under_its_own_forces():
    along = Effects(np.array([0.0, -1.0]), np.zeros(2), np.array([400.0, 300.0]), np.array([10.0, 0.5 * SQUASH]))
    _, bending, cross_section, _ = SheetPiles(section()).checks(Demands(along, PLAIN))
    assert (bending.level, cross_section.level) == (0, -1)
    assert cross_section.utilisation == approx(300 / (1.11 * 0.5 * PLASTIC_MOMENT))


def test_a_squashed_section_fails_with_no_moment():
    assert [check.verdict for check in under(1.01 * SQUASH, moment=0)] == ["pass", "fail", "fail"]


def test_a_section_with_no_moment_resistance_has_none_under_an_axial_force():
    demands = Demands(replace(effects([0], [1]), compression=500), PLAIN, water_head=12)
    checks = SheetPiles(section("AZ 18-800", loss=0.0026)).checks(demands)[1:]
    assert [check.verdict for check in checks] == ["not_checked"] * 3


def test_a_web_goes_from_class_2_to_class_3_without_a_jump():
    """The tabled moduli of an IPE 600 are 3 510 and 3 070 cm³."""
    pile = SoldierPiles(sections()["IPE 600"], "S355", 1.0)
    found = [
        pile.checks(Demands(replace(effects([0], [1]), compression=force), PLAIN)) for force in range(800, 1_200, 5)
    ]
    moments = [checks[1].resistance.value for checks in found]
    assert (moments[0], moments[-1]) == approx((3_510 * 0.355, 3_070 * 0.355), 0.002)
    assert np.abs(np.diff(moments)).max() < 0.01 * moments[0]
    assert "étendue aux pieux" in found[0][3].clause
