import math

import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004

from notecompiler.checks import punching
from notecompiler.formulas.formula import Value
from notecompiler.formulas.kinds import FORCE
from notecompiler.project.anchorages import Plate
from validation.structures import FACTORS, member

PLATE = Plate.model_construct(width=0.3, length=0.4)
WHOLE = 1.4 + 2.8 * math.pi  # m, at 2 d from the plate
LEAST = 255.09  # v_min d, in kN/m
BARS = {"back": 40e-4, "front": 10e-4}


def punched(spacing=20, depth=8, force=1_000, plate=PLATE, **steel):
    seat = punching.Seat(plate, spacing, depth, 0.15)
    return punching.punching(member(**steel), seat, Value("F_Ed", force, FORCE), FACTORS)


@pytest.mark.parametrize(
    ("spacing", "depth", "perimeter", "spread"),
    [(6, 5, WHOLE, 3), (6, 0.3, 1.3 + 1.4 * math.pi, 1.5), (0.6, 5, 1.2, 2)],
)
def test_a_plate_bears_on_the_concrete_and_punches_it(spacing, depth, perimeter, spread):
    seat = punching.Seat(PLATE, spacing, depth, 0.15)
    bearing = punching.bearing(member(), seat, Value("F_Ed", 1_000, FORCE), FACTORS)
    assert bearing.resistance.value == approx(spread * (0.12 - 0.01767) * 20e3, 1e-4)
    assert punched(spacing, depth, back=1e-4, front=1e-4).utilisation == approx(1_150 / (LEAST * perimeter), 1e-4)


def test_a_cone_counts_on_the_bars_of_both_directions():
    assert punched(**BARS).resistance.value == approx(LEAST * WHOLE, 1e-4)
    both = ec2_2004.VRdc(30, 700, math.sqrt(4_000 * 2_500), 1_000, 0, 8e5, 20) / 1e3
    assert punched(horizontal=25e-4, **BARS).resistance.value == approx(both * WHOLE, 1e-4)


def test_links_count_in_a_cone_up_to_half_as_much_again():
    band = math.pi * (1.05**2 - 0.21**2) + 1.4 * 0.84  # m², from 0.3 d to 1.5 d
    assert punched(shear=9e-4, **BARS).resistance.value == approx(0.75 * LEAST * WHOLE + band * 9e-4 * 425e3, 1e-4)
    assert punched(shear=40e-4, **BARS).resistance.value == approx(1.5 * LEAST * WHOLE, 1e-4)


def test_a_row_counts_on_the_links():
    found = punched(spacing=1.5, shear=15e-4, **BARS)
    assert (found.mode, found.resistance.value) == ("along_row", approx(2 * 1.5 * 821.74, 1e-4))


def test_no_steel_saves_the_struts_under_a_small_plate():
    small = Plate.model_construct(width=0.15, length=0.15)
    found = punched(plate=small, force=1_700)
    assert (found.mode, found.verdict) == ("at_plate", "fail")
    assert found.resistance.value == approx(0.4 * 0.528 * 20e3 * 0.6 * 0.7)


def test_bars_that_are_not_typed_are_asked_for():
    assert punched(spacing=2).reason.keys == ("reinforcement",)
