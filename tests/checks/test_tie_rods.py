import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from validation.closed_forms import tan
from validation.common import SAND, dig, wall

ROD = {"type": "tie_rod", "level": -1, "length": 15, "spacing": 2, "diameter": 52, "thread_area": 1_760}
ROD |= {"fy": 500, "fu": 660, "deadman": {"top": -0.5, "bottom": -2}}
DESIGN = {"corrosion": {"back": 1, "front": 3}, "factors": {"m0": 1.05}, "kranz_point": "toe"}


def tied(rod=None, layers=None, top=None, stage=None, **keys):
    stages = [dig(-5, add=["t", *keys.get("loads", ())]) | (stage or {})]
    return wall(layers, {"design": DESIGN} | (top or {}), supports={"t": ROD | (rod or {})}, stages=stages, **keys)


def area(diameter):
    return math.pi * diameter**2 / 4


def test_the_shaft_corrodes_as_the_back_and_the_head_as_the_front():
    found = tied({"bending_prevented": True})
    thread = area(math.sqrt(4 * 1_760 / math.pi) - 6)
    resistances = [found.checks[f"t.{name}"].resistance.value for name in ("shaft", "thread", "rod_sls")]
    assert resistances == approx([area(50) * 0.5 / 1.05, 0.9 * 0.66 * thread / 1.25, 0.5 * thread / 1.1])
    assert found.supports["t"].stiffness.value == approx(210 * area(52) / 15 / 2)
    assert found.checks["t.rod_sls"].demand.value == found.stages[0].sls.supports["t"]


@pytest.mark.parametrize(
    ("rod", "through"),
    [({"corrosion": 23.5}, False), ({"corrosion": 24}, True), ({"corrosion": 26.1, "thread_area": 3_000}, True)],
)
def test_a_rod_that_corrodes_through_fails(rod, through):
    check = tied(rod).checks["t.thread"]
    assert (check.verdict, check.reason is not None) == ("fail", through)


@pytest.mark.parametrize("key", ["thread_area", "fy", "fu", "deadman"])
def test_a_missing_key_is_named(key):
    rod = {name: value for name, value in ROD.items() if name != key}
    found = wall(supports={"t": rod}, stages=[dig(-5, add=["t"])])
    assert found.checks["t.deadman" if key == "deadman" else "t.shaft"].reason.keys == (key,)


def resultants(found):
    """The passive and the active thrust over the whole height, which a deadman tied at their centre keeps."""
    inputs = found.checks["t.deadman"].resistance.inputs
    assert inputs["C_d"] < 0.002 * inputs["P_p"]
    return inputs["P_p"], inputs["P_a"]


def test_a_deadman_has_no_wall_friction_no_help_from_loads_and_its_own_width():
    load = {"q": {"type": "uniform", "q": 10, "nature": "permanent"}}
    depth = np.linspace(0.5, 3, 2_001)
    net = 3 * 20 * depth / 1.4 - 1.35 * (20 * depth + 10) / 3
    slope = math.asin((np.trapezoid(net * depth) / np.trapezoid(net) - 1) / 15)  # to the centre of the net pressure
    deadman = {"deadman": {"top": -0.5, "bottom": -3, "width": 1.5}, "inclination": math.degrees(slope)}
    found, cosine = tied(deadman, [SAND | {"kp": 5}], loads=load), math.cos(slope)
    assert found.checks["t.deadman"].resistance.value == approx(1.5 * np.trapezoid(net, depth), 1e-3)
    assert found.checks["t.deadman"].demand.value == approx(found.stages[0].design_forces["t"] * cosine)
    assert found.checks["t.deadman_distance"].utilisation == approx((12 * tan(30) + 3 * tan(60)) / (15 * cosine))
    assert found.stages[0].blocks[0].corner == approx((15 * cosine, -3))


@pytest.mark.parametrize(("level", "mode"), [(-0.01, "foot_kicks"), (-1, "foot_kicks"), (-2.5, "top_kicks")])
def test_a_deadman_that_is_tied_off_centre_turns(level, mode):
    """The net pressure is k z on one side of the pivot and its opposite on the other, with no moment about the rod."""

    def about_rod(depth):
        return depth**3 / 3 + level * depth**2 / 2

    span = (-level, 3) if mode == "foot_kicks" else (0, -level)
    pivot = brentq(lambda depth: 2 * about_rod(depth) - about_rod(3), *span)
    k = 20 * (3 / 1.4 - 1.35 / 3)
    check = tied({"level": level, "deadman": {"top": 0, "bottom": -3}}).checks["t.deadman"]
    assert (check.mode, check.level) == (mode, approx(-pivot, abs=0.01))
    assert check.resistance.value == approx(2 * k * abs(pivot**2 - 4.5), 3e-3)


def test_a_deadman_on_a_bank_has_less_ground_before_it():
    centred = {"deadman": {"top": 2, "bottom": -2.5}}
    on_edge, on_plateau = (tied(centred, back={"ground": [[0, 0], [foot, 0], [foot + 5, 2]]}) for foot in (10, 0.5))
    assert on_edge.checks["t.deadman"].resistance.value < 0.7 * on_plateau.checks["t.deadman"].resistance.value
    assert on_plateau.checks["t.deadman"].resistance.value == approx(2 * 10 * 4.5**2 * (3 / 1.4 - 1.35 / 3), 0.03)
    assert on_edge.checks["t.deadman_distance"].demand.value == approx(14 * tan(30) + 4.5 * tan(60))


def test_an_earthquake_raises_the_thrust_behind_a_deadman_and_its_least_distance():
    quake = {"seismic": {"agr": 0.24 * 9.81, "soil_class": "A", "friction_factor": 1}}
    centred, pile = {"deadman": {"top": 0, "bottom": -1.5}}, {"ei": 1e5, "head": 0, "toe": -14}
    found = tied(centred, top=quake, stage={"seismic": "down"}, pile=pile)
    stress = 1.12 * 10 * 1.5**2  # K_ae and K_pe are those of the validation page's textbook case
    assert resultants(found) == approx((2.6 * stress, 0.4856 * stress), 3e-3)
    assert found.checks["t.deadman_distance"].demand.value == approx(1.36 * (14 * tan(30) + 1.5 * tan(60)))


def test_a_wall_that_retains_nothing_has_no_active_wedge():
    slight = {"q": {"type": "uniform", "q": 0.1, "nature": "permanent"}}
    for loads in ({}, slight):
        found = wall(supports={"t": ROD}, loads=loads, stages=[{"id": "rod", "add": ["t", *loads]}])
        assert found.checks["t.deadman_distance"].demand.value == approx(2 * tan(60), abs=0.01)


@pytest.mark.parametrize(("further", "share"), [(0, 1), (tan(60), 0.5), (5, 0)])
def test_rods_that_lean_on_the_same_ground_add_their_forces(further, share):
    rods = {"t": ROD, "u": ROD | {"length": 15 + further, "spacing": 4}}
    (stage,) = wall(supports=rods, stages=[dig(-5, add=list(rods))]).stages
    expected = stage.design_forces["t"] + share * stage.design_forces["u"] / 2
    assert stage.check("t.deadman").demand.value == approx(expected)
