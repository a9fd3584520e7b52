import pytest

from notecompiler.catalog import corrosion
from notecompiler.catalog.ground import bond_curve, bond_widening
from notecompiler.catalog.piles import corroded, profiles
from notecompiler.catalog.reductions import interlock_factors, water_pressure_factor
from notecompiler.catalog.steels import STEELS
from notecompiler.checks.section import Section


def test_corrosion_follows_the_table_and_stops_with_it():
    assert corrosion.loss("sea_water_splash", 50) == pytest.approx(3.75e-3)
    assert corrosion.loss("fresh_water", 37.5) == pytest.approx(0.725e-3)
    assert corrosion.loss("polluted_soil", 2) == pytest.approx(0.15e-3)
    with pytest.raises(ValueError, match="100 years"):
        corrosion.loss("fresh_water", 120)


def test_a_loss_cannot_go_through_a_pile():
    with pytest.raises(ValueError, match="goes through"):
        corroded(profiles()["GU 6N"], 0.006)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (("Z", "single", True, 0), (1, 1)),
        (("U", "single", True, 1), (0.7, 0.5)),
        (("U", "double", True, 0), (0.7, 0.6)),
        (("U", "double", False, 3), (1, 0.9)),
    ],
)
def test_interlock_factors(arguments, expected):
    assert interlock_factors(*arguments) == expected


def test_rho_p_is_not_extended_beyond_its_table():
    assert water_pressure_factor(5, 90) == 1
    assert water_pressure_factor(15, 40) == 0.92
    assert water_pressure_factor(21, 30) is None
    assert water_pressure_factor(10, 51) is None


def test_new_classes_are_the_catalogues_or_on_the_safe_side_of_a_limit():
    for profile in profiles().values():
        for grade, listed in profile.classes.items():
            section = Section(profile, STEELS[grade])
            limit = {"Z": (45, 66), "U": (37, 49)}[profile.shape][min(listed, 3) - 2]
            assert section.design_class == listed or limit < section.slenderness(profile).value < 1.04 * limit


def test_the_bond_chart_gives_maglands_friction():
    curve = bond_curve("fine_sand", "IGU")
    assert (curve.name, curve.at(1_500), bond_widening("fine_sand", "IGU")) == ("SG2", 150, 1.1)
    assert curve.at(100) is None
    assert curve.at(20_000) == curve.qs[-1]
