"""Each block against its polygon of forces, solved as two equations in the base's reaction and the pull."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from notecompiler.analysis import pivots
from notecompiler.checks import kranz
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Surcharge
from notecompiler.soil.pore_water import PoreWater
from notecompiler.soil.site import Site
from validation.closed_forms import soil, tan
from validation.common import SAND, dig, wall

WALL = kranz.Thrust(300.0, 40.0)
UNIT = 1.0, 1.0


def anchor(corner=(10.0, -4.0), force=100.0, inclination=20.0, name="t", half=2.0):
    return kranz.Pull(name, force, inclination, corner[0] - half, corner[0] + half, corner)


def limit_pull(weight, forwards, theta, phi=30, cohesion=0.0, inclination=20):
    """`forwards` is the sum of the known horizontal forces, and `cohesion` the force along the base."""
    slope, lean, pull = map(math.radians, (theta, theta - phi, inclination))
    matrix = [[math.sin(lean), math.cos(pull)], [math.cos(lean), math.sin(pull)]]
    return np.linalg.solve(matrix, [cohesion * math.cos(slope) - forwards, weight - cohesion * math.sin(slope)])[1]


def block(ground, pivot=-9.0, pull=None, others=(), quake=None, factors=UNIT):
    pull = pull or anchor()
    return kranz.block(ground, quake, pivot, WALL, pull, [pull, *others], factors)


THETA = math.degrees(math.atan(0.5))
REAR = 20 * 16 / 6


def test_a_cohesive_block_with_its_factors():
    found = block(soil(c=8, ka_min=0.5), factors=(1.35, 1.1))
    limit = limit_pull(1300 - 40, 20 * 16 / 4 - 300, THETA, cohesion=8 * math.hypot(10, 5))
    assert (found.check.demand.value, found.check.resistance.value) == approx((135, limit / 1.1), 1e-4)


def test_friction_on_the_rear_adds_to_the_weight():
    found = block(soil(active_friction=2 / 3))
    rear = found.rear_thrust
    assert rear.vertical == approx(rear.horizontal * tan(20))
    assert found.check.resistance.value == approx(limit_pull(1260 + rear.vertical, rear.horizontal - 300, THETA))


@pytest.mark.parametrize(
    ("pivot", "variable", "counted"), [(-9, False, 150), (-9, True, 0), (-10.5, True, 150), (-9.6, True, 0)]
)
def test_a_variable_surcharge_counts_on_a_base_steeper_than_friction_holds(pivot, variable, counted):
    found = block(soil(surcharges=(Surcharge(15, variable=variable),)), pivot)
    theta = math.degrees(math.atan((-4 - pivot) / 10))
    limit = limit_pull(100 * (4 - pivot) + counted - 40, REAR + 15 * 4 / 3 - 300, theta)
    assert found.check.resistance.value == approx(limit, 1e-4)


def test_an_earthquake_shakes_the_block_with_its_water_and_its_loads():
    ground = soil(water=-4, surcharges=(Surcharge(15, variable=True),))
    found = block(ground, quake=Quake(0.1, -0.05, 0.1))
    weight, phi = 0.95 * (1300 - 250 + 150) - 40, math.degrees(math.atan(tan(30) / 1.25))
    limit = limit_pull(weight, found.rear_thrust.horizontal + 0.1 * 1450 - 300, THETA, phi)
    assert found.check.resistance.value == approx(limit, 1e-4)


def test_a_variable_load_harms_once_gravity_is_tilted_past_friction():
    ground = soil(surcharges=(Surcharge(15, variable=True),))
    loads = [block(ground, quake=Quake(kh, 0, kh, 1.0)).slices[0].surcharge for kh in (tan(3), tan(4))]
    assert loads == approx([0, 150])


def test_each_slice_slides_on_its_own_layer():
    sand = soil().strata[0]
    ground = replace(soil(), strata=(sand, replace(sand, top=-7, phi=20)))
    found = block(ground)
    from_weak_slice = (20 * 4 * 8 - 40) * tan(THETA - 20)
    assert [piece.far for piece in found.slices] == approx([4, 10])
    assert found.check.resistance.value == approx(limit_pull(20 * 6 * 5.5, REAR + from_weak_slice - 300, THETA), 1e-4)


def test_an_excess_of_pore_pressure_lifts_the_base():
    lifted = replace(soil(), pore_water=PoreWater(typed_excess=((-4, 0), (-9, 20))))
    assert block(lifted).check.resistance.value == approx(limit_pull(1260 - 100, REAR - 300, THETA), 1e-3)


def test_seepage_pushes_the_block_towards_the_wall():
    class Rising:
        """The head gains 0.1 m for each metre from the wall."""

        def at(self, x, z):
            return 0.1 * x + 0 * z

    found = block(replace(soil(water=0), pore_water=PoreWater(Rising())))
    thrust = (10 * 4 - 10) ** 2 / 10 / 2 / 3  # of the effective stress, which the excess of 10 kPa lowers
    assert found.rear_thrust.horizontal == approx(thrust + 1.0 * 65, 0.01)  # i γ_w times the block's area


@pytest.mark.parametrize(
    ("other", "share"),
    [
        (anchor((6, -3), 50, 10, "u"), 1),
        (anchor((11, -2), 50, 0, "u"), 0.25),
        (anchor((6, -7), 50, 0, "u", half=4), 0.25),
        (anchor((6, -6.5), 50, 30, "u", half=2), (2 - 0.5 / (0.5 + tan(30))) / 4),
        (anchor((14, -2), 50, 0, "u"), 0),
        (anchor((8, -2), 50, 0, "u", half=0), 1),
        (anchor((12, -2), 50, 0, "u", half=0), 1 - 2 / (2 * tan(60))),
        (anchor((14, -2), 50, 0, "u", half=0), 0),
        (anchor((10, -2), 50, 0, "u"), 1),
        (anchor((10.2, -2), 50, 0, "u"), 0.7),
    ],
)
def test_another_tendon_loads_the_block_by_what_it_has_inside(other, share):
    same_effect = limit_pull(0, -1, THETA) / limit_pull(0, -1, THETA, inclination=other.inclination)
    assert block(soil(), others=[other]).check.demand.value == approx(100 + 50 * share * same_effect, abs=0.5)


def test_a_base_too_steep_for_the_method_fails():
    assert block(soil(phi=10), pull=anchor((1, -1), inclination=40, half=0.5)).check.verdict == "fail"


def test_a_base_out_of_the_ground_has_no_cohesion():
    dike = soil(((0, 0), (5, 0), (5.001, -8)), phi=0, c=10)
    assert block(dike, -6, anchor((10, -6))).slices[0].reaction.inputs["C_i"] == approx(50)


@pytest.mark.parametrize(
    ("lower", "reach"), [({"phi": 20}, 3), ({"phi": 0, "c": 50}, 3), ({"phi": 29.9}, 0), ({"phi": 35}, 0)]
)
def test_lower_pivots_are_tried_as_far_as_the_ground_weakens(lower, reach):
    sand = soil().strata[0]
    ground = replace(soil(), strata=(sand, replace(sand, top=-7, **lower)))
    assert min(pivots.lower_pivots(Site(ground, ground, -9), -6), default=-6) == approx(-6 - reach, abs=0.01)


def test_a_block_does_not_jump_as_its_corner_enters_another_layer():
    sand = soil().strata[0]
    grounds = (replace(soil(), strata=(replace(sand, phi=20), replace(sand, top=top))) for top in (-3.999, -4.001))
    inside, outside = (block(ground).check.resistance.value for ground in grounds)
    assert inside == approx(outside, 2e-3)


def test_the_wedges_follow_each_layer():
    sand = soil().strata[0]
    ground = replace(soil(), strata=(sand, replace(sand, top=-3, phi=20)))
    assert kranz.wedge_width(ground, -5, -1) == approx(2 * tan(30) + 2 * tan(35))
    assert kranz.wedge_width(ground, -5, -4, passive=True) == approx(tan(55))
    assert kranz.wedge_width(ground, -2, -1, tilt=6) == approx(tan(36))


def test_on_a_wall_the_block_runs_from_zero_shear_to_the_middle_of_the_bond():
    tendon = {"type": "anchor", "level": -1, "inclination": 20, "spacing": 2, "stiffness": 9e3}
    tendon |= {"free_length": 8, "bond_length": 6}
    rough = {"design": {"wall_friction": "rough_active"}}
    found = wall([SAND], rough, supports={"t": tendon}, stages=[dig(-5, add=["t"])])
    (stage,), (sliding,) = found.stages, found.stages[0].blocks
    assert sliding.corner == approx((11 * math.cos(math.radians(20)), -1 - 11 * math.sin(math.radians(20))))
    assert np.interp(-sliding.pivot, -found.mesh.stations, stage.uls.shear) == approx(0, abs=1e-6)
    assert -12 < sliding.pivot < -5
    behind = stage.uls.equilibrium.back @ (found.mesh.heights * (found.mesh.middles > sliding.pivot))
    assert sliding.wall_thrust == approx((behind, behind * tan(20)), 0.01)
    assert sliding.check.demand.value == approx(stage.design_forces["t"] / 2)
