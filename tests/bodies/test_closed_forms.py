"""The figures of each body per metre of wall, against section tables and closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from notecompiler.catalog import rolled
from notecompiler.checks import beams, concrete_shear
from notecompiler.checks.effects import Effects
from notecompiler.project.soils import Layer
from notecompiler.soil import layers
from tests.bodies.common import COMBINED, DIAPHRAGM, SECANT, SHEET, SOLDIER, STRUT, built, lines
from validation.common import dig
from validation.structures import FACTORS

LOADED = {"loads": {"n": {"type": "axial", "force": 200, "nature": "permanent"}}}
TUBES = COMBINED | {"tube": {"diameter": 1_016, "thickness": 20}}
AREA, INERTIA = math.pi * (1.016**2 - 0.976**2) / 4, math.pi * (1.016**4 - 0.976**4) / 64
ANCHOR = {"type": "anchor", "level": -1.5, "spacing": 2, "stiffness": 2e4}
PLATE = {"width": 250, "length": 250, "thickness": 40, "steel": "S355", "hole": 50, "nut": 80}


def member_of(body):
    return built(body).structure.parts[0].body.member


@pytest.mark.parametrize(
    ("body", "area", "inertia"),
    [(SOLDIER, 84.46e-4 / 2, 23_130e-8 / 2), (TUBES, AREA / 2.45, INERTIA / 2.45)],
    ids=["IPE 400", "tube"],
)
def test_piles_buckle_under_eulers_load(body, area, inertia):
    found = lines(built(body | {"buckling_length": 40}, **LOADED).checks["buckling"])
    assert found["N_cr"] == approx(math.pi**2 * 210e6 * inertia / 40**2, 2e-3)
    assert found["lambda_bar"] == approx(math.sqrt(area * 355e3 / found["N_cr"]), 2e-3)


def test_a_tube_of_class_3_bends_elastically_with_no_plastic_reserve():
    checks = built(TUBES, **LOADED).checks
    elastic = INERTIA / 0.508 * 355e3 / 2.45
    assert (checks["bending"].mode, checks["bending"].resistance.value) == ("elastic", approx(elastic))
    compression = next(step.inputs["N_Ed"] for step in checks["axial"].steps if "N_Ed" in step.inputs)
    assert checks["axial"].resistance.value == approx(elastic * (1 - compression * 2.45 / (AREA * 355e3)))


def strut_lines(**member):
    strut = {"type": "strut", "level": -1, "spacing": 4, "length": 4, "steel": "S355", "buckling_length": 8}
    return lines(built(SHEET, depth=5, supports={"b": strut | member}).checks["b.buckling"])


def test_the_modulus_of_a_tubular_strut():
    assert strut_lines(tube={"diameter": 508, "thickness": 10})["W_el"] == approx(1_910e-6, 1e-3)


def test_the_critical_moment_of_an_h_strut():
    """The classic form, with the tabled I_z, I_t and I_w of an HEB 300."""
    euler = math.pi**2 * 210e6 * 8_563e-8 / 8**2
    classic = euler * math.sqrt(1_688e-9 / 8_563e-8 + 81e6 * 185e-8 / euler)
    assert strut_lines(profile="HEB 300")["M_cr"] == approx(classic, 0.12)
    section = rolled.sections()["HEB 300"]
    own = euler * math.sqrt(1_688e-9 / 8_563e-8 + 81e6 * section.torsion_constant / euler)
    assert strut_lines(profile="HEB 300")["M_cr"] == approx(own, 5e-3)


def test_a_waling_names_the_properties_that_it_lacks():
    anchorage = {"type": "centred", "plate": PLATE, "hole": 60, "waling": {"gap": 80, "fy": 235}}
    found = built(SHEET, supports={"t": ANCHOR | {"spacing": 2.8, "anchorage": anchorage}})
    assert found.checks["t.waling_bending"].reason.keys == ("w_el", "shear_area")


@pytest.mark.parametrize("sign", [1, -1])
def test_a_beam_is_checked_whichever_way_it_is_loaded(sign):
    beam = beams.Beam(1.0, beams.plastic_shear(40e-4, 355e3, 1.0, 1.0), 1e-3, 2e-4, 355e3)
    effects = Effects(np.array([0.0, -1, -2]), sign * np.array([10.0, -90, 20]), sign * np.array([5.0, 30, -120]))
    in_shear, in_bending = beams.shear(beam, effects), beams.bending(beam, effects, 1.0, "plastic")
    assert (in_shear.demand.value, in_shear.level, in_bending.demand.value, in_bending.level) == (90, -1, 120, -2)


@pytest.mark.parametrize(("spacing", "pitch"), [(1.3, 0.65), (0.7, 0.7)])
def test_secant_piles_hold_their_discs_less_the_lenses_that_they_share(spacing, pitch):
    radius = 0.41
    lens = 2 * radius**2 * math.acos(pitch / 2 / radius) - pitch / 2 * math.sqrt(4 * radius**2 - pitch**2)
    volume = built(SECANT | {"spacing": spacing}).structure.concrete_volume
    assert volume == approx(10 * (math.pi * radius**2 - lens) / pitch, 1e-3)


def test_a_capping_adds_its_concrete():
    assert built(DIAPHRAGM | {"capping": {"width": 900, "height": 600}}).structure.concrete_volume == approx(8.54)


def test_a_pile_resists_as_much_at_any_spacing():
    """What it gives per metre falls as the piles part."""
    steel = {"reinforcement": {"total": 60, "shear": 10}}
    near, far = (built(SECANT | steel | {"spacing": spacing}).checks["bending"] for spacing in (1.2, 1.5))
    assert near.resistance.value * 1.2 == approx(far.resistance.value * 1.5, 1e-6)
    near, far = (concrete_shear.with_links(member_of(SECANT | {"spacing": one}), 1e-3, FACTORS) for one in (1.2, 1.5))
    assert [near[at].value * 1.2 for at in (0, 2)] == approx([far[at].value * 1.5 for at in (0, 2)])


def test_the_least_links_are_a_share_of_the_web():
    pile = member_of(SECANT)
    assert concrete_shear.least_links(pile) == approx(0.08 * math.sqrt(30) / 500 * pile.shape.web[0])


def test_links_are_asked_for_only_where_the_concrete_is_not_enough():
    (shallow,) = built(DIAPHRAGM, depth=2).reinforcement
    (deep,) = built(DIAPHRAGM, depth=14, toe=-26, supports={"b": STRUT | {"level": -3}}).reinforcement
    assert (shallow.greatest("links"), deep.links[0]) == (0, 0)
    assert deep.greatest("links") > 0


def test_the_steel_that_is_asked_for_is_not_rounded_up_twice():
    (curves,) = built(DIAPHRAGM, depth=1).reinforcement
    curves.back[:] = 12e-4
    assert curves.greatest("back") == approx(12e-4)


def test_a_section_of_concrete_carries_the_moments_a_depth_beyond_its_ends():
    """In a cantilever the moment grows downwards to its peak, and then falls."""
    steel = {"reinforcement": {"back": 40, "front": 20}}
    whole, deep = built(DIAPHRAGM | steel, depth=4, toe=-12), {"depth": 6, "toe": -17}
    z, moment = whole.mesh.stations, whole.stages[0].uls.moment
    upper, _ = built(DIAPHRAGM | {"sections": [{"top": 0}, {"top": -6, "cover": 76}]}, **deep).reinforcement
    (uncut,) = built(DIAPHRAGM, **deep).reinforcement
    assert upper.back[-1] == approx(np.interp(6, -uncut.z, uncut.back), 0.1)
    assert upper.back[-1] > 1.2 * upper.member.least_steel.value
    weak_below = [{"top": 0}, {"top": -9, "reinforcement": {"back": 3, "front": 20}}]
    check = built(DIAPHRAGM | steel | {"sections": weak_below}, depth=4, toe=-12).checks["bending"]
    assert (check.part, check.demand.value) == (1, approx(np.interp(9 - 0.697, -z, moment), 0.06))


def test_lagging_is_checked_down_to_the_deepest_dig_and_no_further():
    lagged = SOLDIER | {"lagging": {"thickness": 100}}
    refilled = built(lagged, stages=[dig(-3, id="deep"), dig(-1, id="refilled")])
    assert [stage.check("lagging").level for stage in refilled.stages] == [approx(-3, abs=0.1), approx(-1, abs=2.1)]
    assert built(lagged, overdig=0.5).checks["lagging"].level == approx(-3.5, abs=0.1)


def test_a_plate_punches_concrete_only_where_it_bears_on_it():
    waling = {"waling": {"profile": "UPN 200", "steel": "S355", "gap": 80}}
    direct, on_waling = (built(DIAPHRAGM, supports={"t": ANCHOR | {"plate": PLATE} | more}) for more in ({}, waling))
    assert ("t.punching" in direct.checks, "t.punching" in on_waling.checks) == (True, False)


def test_a_growing_undrained_strength_is_followed_within_a_quarter_of_a_metre():
    clay = Layer.model_construct(top=6.0, gamma=18.0, phi=22.0, cu=20.0, cu_gradient=4.0)
    strata = layers.strata((clay,), True, 10.0, 0.0, -12.0)
    along = [stratum for stratum in strata if -12 < stratum.top <= 0]
    assert [stratum.top for stratum in along] == approx(np.arange(0, -12, -0.5))
    assert [stratum.c for stratum in along] == approx([20 + 4 * (6.25 - stratum.top) for stratum in along])
    assert min(stratum.top for stratum in strata) < -12 - 12
