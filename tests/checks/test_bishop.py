"""One circle in clay, whose moments have a closed form; and circles in sand, against plain slices."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from notecompiler.checks.bishop import critical_circle, factors_of_safety
from notecompiler.project.stability import Stability
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Surcharge, Surface
from notecompiler.soil.pore_water import PoreWater
from notecompiler.soil.site import Site
from notecompiler.wall.staged import Action
from validation.closed_forms import soil, tan
from validation.common import SAND, dig, wall

RULES = Stability.model_construct()
HOLDING = 10 * 2 * math.acos(0.6) * 100  # c R² times the angle, for a centre 6 m above the ground and R = 10 m


def clay(undrained=False, **keys):
    ground = soil(phi=0, c=10, **keys)
    return replace(ground, strata=(replace(ground.strata[0], undrained=undrained),))


def trial(site, actions=(), circle=(0, 6, 10)):
    found = factors_of_safety(site, actions, RULES, *np.array([circle], dtype=float).T)
    return float(found.safety[0]), float(found.driving[0])


@pytest.mark.parametrize(("undrained", "divisor"), [(False, 1.25), (True, 1.4)])
def test_a_variable_load_is_factored_where_it_drives_and_left_out_where_it_holds(undrained, divisor):
    load = (Surcharge(40, variable=True),)
    site = Site(clay(undrained, surcharges=load), clay(undrained, surcharges=load), -1)
    assert trial(site) == approx((HOLDING / divisor / (1.3 * 40 * 32), 1.3 * 40 * 32), 2e-3)


def test_an_earthquake_divides_c_u_by_1_4_and_does_not_factor_the_loads():
    site = Site(clay(True, surcharges=(Surcharge(40, variable=True),)), clay(True), -1, Quake(0.1, 0.05, 0.1, 1.1))
    driving = 1.05 * 40 * 32 + 0.1 * (20 * 2 / 3 * 8**3 + 40 * 8 * 6)
    assert trial(site) == approx((HOLDING / 1.4 / driving, driving), 2e-3)


def test_forces_and_couples_on_the_wall_and_a_line_load():
    site = Site(clay(surcharges=(Surcharge(50, 3, 3),)), clay(), -1)
    assert trial(site, (Action(-1, 100), Action(0, 60, turning=True)))[1] == approx(150 + 700 - 60, 1e-3)


@pytest.mark.parametrize(("behind", "in_front"), [(3, 0), (3, 1), (2, -2)])
def test_a_difference_of_water_levels(behind, in_front):
    """Water pushes on the wall with the difference of its pressures, and weighs on each side of the centre."""
    z = np.arange(3, -4, -0.001) - 0.0005
    on_wall = (10 * (np.maximum(behind - z, 0) - np.maximum(in_front - z, 0)) * (6 - z) * (z > 0)).sum() * 0.001
    on_ground = 10 * (max(behind, 0) - max(in_front, 0)) * 32
    assert trial(Site(clay(water=behind), clay(water=in_front), -1))[1] == approx(on_wall + on_ground, 5e-3)


def sliced(centre, radius, height, excess=0.0, kh=0.0, kv=0.0):
    """Bishop's equation on 4 000 slices of dry sand with φ = 30° and c = 5 kPa, behind and before a step."""
    edges = np.linspace(centre[0] - radius, centre[0] + radius, 4001)
    x, width = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    base, top = centre[1] - np.sqrt(radius**2 - (x - centre[0]) ** 2), np.where(x > 0, height(x), -4)
    x, base, top = (one[top > base] for one in (x, base, top))
    weight, sine = 20 * (top - base) * width, (x - centre[0]) / radius
    driving = ((1 + kv) * weight * sine * radius + kh * weight * (centre[1] - (top + base) / 2)).sum()
    normal, friction = np.maximum((1 + kv) * weight - excess * width * (base < -6), 0), tan(30) / 1.25

    def balance(safety):
        m_alpha = np.sqrt(1 - sine**2) + sine * friction / safety
        return radius * ((4 * width + normal * friction) / m_alpha).sum() / driving - safety

    return brentq(balance, 0.6, 20)


@pytest.mark.parametrize(
    ("behind", "height"),
    [
        ({}, lambda x: 0 * x),
        ({"slope": 12}, lambda x: x * tan(12)),
        ({"points": ((0, 0), (3, 0), (8, 2), (30, 3))}, lambda x: np.interp(x, (0, 3, 8, 30), (0, 0, 2, 3))),
    ],
)
@pytest.mark.parametrize("quake", [None, Quake(0.15, -0.075, 0.15)])
def test_sand_behind_a_step(behind, height, quake):
    site = Site(soil(c=5, **behind), soil(((0, -4),), c=5), -8, quake)
    shaking = {"kh": quake.kh, "kv": quake.kv} if quake else {}
    assert trial(site, circle=(-2, 7, 16))[0] == approx(sliced((-2, 7), 16, height, **shaking), 4e-3)


def test_an_excess_of_pore_pressure_takes_friction_from_the_base():
    sand, pore_water = soil(c=5).strata[0], PoreWater(typed_excess=((-6, 40), (-20, 40)))
    back, front = (
        replace(soil(points), strata=(sand, replace(sand, top=-6)), pore_water=pore_water)
        for points in (((0, 0),), ((0, -4),))
    )
    assert trial(Site(back, front, -8), circle=(-2, 7, 16))[0] == approx(sliced((-2, 7), 16, lambda x: 0, 40), 4e-3)


def test_the_critical_circle_passes_under_the_toe_and_takes_the_model_factor():
    circle = critical_circle(Site(soil(c=5), soil(((0, -4),), c=5), -8), (), RULES)
    assert math.hypot(circle.x, circle.z + 8) == approx(circle.radius)
    assert math.hypot(circle.back - circle.x, circle.z) == approx(circle.radius)
    assert math.hypot(circle.front - circle.x, circle.z + 4) == approx(circle.radius)
    assert circle.check.utilisation == approx(1.1 / sliced((circle.x, circle.z), circle.radius, lambda x: 0), 5e-3)


@pytest.mark.parametrize(
    ("one", "other", "actions"),
    [
        (clay(points=((0, 2),)), clay(), ()),
        (soil(slope=10), soil(), ()),
        (soil(), soil(slope=-10), ()),
        (clay(water=2), clay(water=0), ()),
        (clay(surcharges=(Surcharge(30),)), clay(), ()),
        (clay(), clay(), (Action(0, 80),)),
    ],
)
def test_a_site_and_its_mirror_image_slip_alike(one, other, actions):
    mirrored = tuple(replace(action, value=-action.value) for action in actions)
    first, second = (
        critical_circle(Site(one, other, -5), actions, RULES),
        critical_circle(Site(other, one, -5), mirrored, RULES),
    )
    assert (first.safety, first.x, first.back) == approx((second.safety, -second.x, -second.front))


@pytest.mark.parametrize(
    "load",
    [
        {"type": "line", "level": -1, "force": 60},
        {"type": "pressure", "top": 0, "bottom": -2, "q_top": 30, "q_bottom": 30},
    ],
)
def test_on_a_wall_a_variable_load_is_factored_and_never_holds(load):
    def safety(nature, scale):
        scaled = {key: scale * value for key, value in load.items() if key in ("force", "q_top", "q_bottom")}
        loads = {"p": load | scaled | {"nature": nature}}
        return wall([SAND], loads=loads, stages=[dig(-4, add=["p"])]).stages[0].circle.safety

    assert safety("variable", 1) == approx(safety("permanent", 1.3))
    assert safety("permanent", 1) < safety("variable", -1) < safety("permanent", -1)
    assert safety("variable", -1) == approx(safety("permanent", 1e-9))


@pytest.mark.parametrize("centre", [(-9, 1), (-2, 7), (4, 3)])
def test_a_circle_comes_out_on_the_sloping_parts_of_the_ground(centre):
    corners = ((0, 0), (3, 0), (30, 9)), ((0, -4), (2, -4), (40, -9))
    site = Site(*(soil(points, c=5) for points in corners), -8)
    found = factors_of_safety(site, (), RULES, *np.array([[centre[0]], [centre[1] + 8], [25.0]]))
    for side, points, x in ((1, corners[0], found.behind[0]), (-1, corners[1], found.in_front[0])):
        assert math.hypot(side * x - centre[0], np.interp(x, *zip(*points, strict=True)) - centre[1] - 8) == approx(25)


def test_a_circle_in_a_thin_seam_is_the_same_among_other_circles():
    sand = soil().strata[0]
    strata = sand, replace(sand, top=-9, phi=0, c=10), replace(sand, top=-9.5)
    site = Site(replace(soil(), strata=strata), replace(soil(((0, -4),)), strata=strata), -6)
    together = factors_of_safety(site, (), RULES, np.zeros(2), np.full(2, 5.0), np.array([11.0, 14.49])).safety[1]
    assert together == approx(trial(site, circle=(0, 5, 14.49))[0], 1e-3)


def test_an_earthquake_has_no_model_factor():
    circle = critical_circle(Site(soil(c=5), soil(((0, -4),), c=5), -8, Quake(0.1, 0.05, 0.1)), (), RULES)
    assert circle.check.utilisation == approx(1 / circle.safety)


def test_on_a_wall_a_variable_surcharge_takes_the_factor_of_overall_stability_alone():
    def safety(nature, q):
        loads = {"q": {"type": "uniform", "q": q, "nature": nature}}
        return wall([SAND | {"phi": 0, "c": 40}], loads=loads, stages=[dig(-2, add=["q"])]).stages[0].circle.safety

    assert safety("variable", 20) == approx(safety("permanent", 26), 2e-3)


@pytest.mark.parametrize(("moment", "counted"), [(-200, 1.3), (200, 0)])
def test_a_variable_couple_counts_where_it_turns_the_wall_as_the_slip_does(moment, counted):
    def safety(nature, scale):
        loads = {"m": {"type": "moment", "level": 0, "moment": scale * moment, "nature": nature}}
        return wall([SAND], loads=loads, stages=[dig(-4, add=["m"])]).stages[0].circle.safety

    assert safety("variable", 1) == approx(safety("permanent", counted))


def test_level_ground_is_checked_only_once_something_drives_it():
    loads = {"p": {"type": "line", "level": 0, "force": -50, "nature": "variable"}}
    stages = [{"id": "bare"}, {"id": "pulled", "add": ["p"]}, {"id": "shaken", "after": "bare", "seismic": "up"}]
    found = wall([SAND], {"seismic": {"zone": 3, "soil_class": "A"}}, loads=loads, stages=stages)
    assert [stage.circle is not None for stage in found.stages] == [False, True, True]


def trench(width, far_bank=0.0, load=0.0):
    back = clay(True, surcharges=(Surcharge(load),))
    front = replace(clay(True), surface=Surface(((0.0, -2.0),)))
    return critical_circle(Site(back, front, -4, dig_width=width), (), RULES, far_bank)


def test_a_slip_fits_in_the_dig_or_lifts_the_ground_beyond_it():
    endless, narrow = trench(math.inf), trench(3)
    assert -endless.front > 3
    assert narrow.safety > 1.03 * endless.safety
    assert -narrow.front <= 3 + 0.02
    assert trench(3, far_bank=-2).safety == endless.safety


def test_a_narrower_dig_is_never_less_safe():
    safeties = [trench(width).safety for width in (60, 30, 20, 12, 8, 5, 3)]
    assert (np.diff(np.log(safeties)) > -0.01).all()


def test_a_heavy_load_still_slides_under_a_narrow_dig():
    """Prandtl's load is 5.14 c_u, and the worst circle's 5.52, whatever small trench lies beside it."""
    assert trench(0.5, load=100).safety == approx(5.52 * 10 / 1.4 / 100, 0.08)
