import math

import pytest
from pytest import approx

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


def test_a_deadman_has_no_wall_friction_no_help_from_loads_and_its_own_width():
    load = {"q": {"type": "uniform", "q": 10, "nature": "permanent"}}
    deadman = {"deadman": {"top": -0.5, "bottom": -3, "width": 1.5}, "inclination": 5}
    found = tied(deadman, [SAND | {"kp": 5}], loads=load)
    stress, cosine = 10 * (9 - 0.25), math.cos(math.radians(5))
    assert found.checks["t.deadman"].resistance.value == approx(1.5 * (3 * stress / 1.4 - 1.35 * (stress + 25) / 3))
    assert found.checks["t.deadman"].demand.value == approx(found.stages[0].design_forces["t"] * cosine)
    assert found.checks["t.deadman_distance"].utilisation == approx((12 * tan(30) + 3 * tan(60)) / (15 * cosine))
    assert found.stages[0].blocks[0].corner == approx((15 * cosine, -3))


def test_a_deadman_on_a_bank_has_less_ground_before_it():
    on_edge, on_plateau = (
        tied({"deadman": {"top": 2, "bottom": -1.5}}, back={"ground": [[0, 0], [foot, 0], [foot + 5, 2]]})
        for foot in (10, 0.5)
    )
    assert on_edge.checks["t.deadman"].resistance.inputs["P_p"] < 0.7 * 30 * 3.5**2
    assert on_plateau.checks["t.deadman"].resistance.inputs["P_p"] == approx(30 * 3.5**2, 0.02)
    assert on_edge.checks["t.deadman_distance"].demand.value == approx(14 * tan(30) + 3.5 * tan(60))


def test_an_earthquake_raises_the_thrust_behind_a_deadman():
    quake = {"seismic": {"agr": 0.24 * 9.81, "soil_class": "A", "friction_factor": 1}}
    inputs = tied(top=quake, stage={"seismic": "down"}, pile={"ei": 1e5, "head": 0, "toe": -16}).checks["t.deadman"]
    stress = 1.12 * 10 * (4 - 0.25)  # K_ae and K_pe are those of the validation page's textbook case
    assert (inputs.resistance.inputs["P_a"], inputs.resistance.inputs["P_p"]) == approx(
        (0.4856 * stress, 2.6 * stress), 1e-3
    )
