import math
from dataclasses import replace

import numpy as np
import pytest

from notecompiler import analyse
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, earth_coefficient
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Surcharge
from notecompiler.soil.local_loads import stresses
from notecompiler.soil.pressures import face
from validation.closed_forms import at, soil
from validation.common import SAND, dig, project, wall


@pytest.mark.parametrize("limit", [ACTIVE, PASSIVE])
def test_k_is_continuous_where_the_stress_field_gains_a_discontinuity(limit):
    slope = -10 * limit
    assert earth_coefficient(limit, 30, 1 / 3, slope - 0.01) == pytest.approx(
        earth_coefficient(limit, 30, 1 / 3, slope + 0.01), rel=2e-3
    )


def test_passive_pressure_grows_with_the_width_of_a_berm():
    depths = -np.arange(0.25, 6, 0.5)

    forces = [face(soil(((0, 0), (width, 0), (width + 4, -2))), depths).passive.sum() for width in (0.1, 2, 6, 40)]
    assert forces == sorted(forces)
    assert face(soil(((0, -2),)), depths).passive.sum() < forces[0]
    assert forces[-1] == pytest.approx(face(soil(), depths).passive.sum(), rel=0.005)


def test_cohesion_with_typed_coefficients_and_the_floor_of_the_active_pressure():
    found = wall([SAND | {"c": 10, "ka": 0.25, "kp": 4}])
    back, depth = found.stages[0].sls.pressures.back, -found.mesh.middles
    assert back.active == pytest.approx(np.maximum(5 * depth - 10, 2 * depth))
    assert back.passive == pytest.approx(80 * depth + 40)


def test_westergaards_force_on_free_water():
    z = -np.arange(0.005, 4, 0.01)
    pressure = Quake(0.05, 0.025, 0.1).hydrodynamic(soil(((0, -4),), water=0), -10, z)
    assert pressure.sum() * 0.01 == pytest.approx(7 / 12 * 0.1 * 10 * 4**2, rel=1e-3)


def test_gravity_tilts_more_under_water():
    ground, quake = soil(water=0), Quake(0.1, -0.05, 0.1)
    assert math.tan(math.radians(quake.theta(ground, ground.strata[0], submerged=True))) == pytest.approx(
        18 / 10 * 0.1 / 0.95
    )


def test_no_shaking_leaves_the_static_pressures():
    still, shaken = (
        at(soil(), -3),
        at(soil(), -3, Quake(0, 0, 0, friction_factor=1, passive_friction=True), in_front=True),
    )
    assert shaken.passive == pytest.approx(still.passive)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"back": {"ground": {"level": 0, "slope": 32}}}, "steeper than the friction angle"),
        (
            {"water": 0, "top": {"seismic": {"zone": 5, "soil_class": "E"}}, "stages": [dig(-2, seismic="up")]},
            "beyond Mononobe-Okabe",
        ),
        ({"water": -1, "stages": [{"id": "s", "front": {"water": -13}, "flow": "seepage"}]}, "both sides"),
    ],
)
def test_what_a_method_cannot_treat_is_reported_at_its_stage(keys, said):
    results = analyse(project(**keys))
    assert results.walls["w"].checks["equilibrium"].verdict == "not_checked"
    assert [(one.path, said in one.cause) for one in results.warnings if one.code == "unsolved"] == [
        ("walls.w.stages[0]", True)
    ]


def test_schmitts_modulus():
    layer = {key: value for key, value in SAND.items() if key != "subgrade"} | {"em": 8, "alpha": 0.5}
    assert wall([layer]).stages[0].sls.loading.back.stiffness[0] == pytest.approx(
        2 * 16_000 ** (4 / 3) / 60_000 ** (1 / 3)
    )


def test_a_line_load_is_a_narrow_strip():
    depth = np.array([0.5, 2, 5])
    assert np.array(stresses(Surcharge(100, 3, 3), depth)) == pytest.approx(
        np.array(stresses(Surcharge(1e5, 2.9995, 3.0005), depth)), 1e-4
    )


def test_the_ground_seen_from_further_back():
    ground = soil(((0, 0), (4, 0), (8, 2)), slope=10, surcharges=(Surcharge(10, 1, 2), Surcharge(20, 3, 9)))
    seen, x = ground.beyond(6), np.array([0.0, 1, 2, 12])
    assert seen.surface.at(x) == pytest.approx([1, 1.5, 2, 2 + 10 * math.tan(math.radians(10))])
    assert (seen.surcharges, ground.surface.lowest) == ((Surcharge(20, 0, 3),), 0)


def test_a_typed_coefficient_follows_an_endless_slope():
    ground = soil(slope=15, c=4)
    typed = replace(ground, strata=(replace(ground.strata[0], ka=0.4),))
    k = 0.4 * 3 * earth_coefficient(ACTIVE, 30, 0, 15)
    assert at(typed, -5).active[0] == pytest.approx(100 * k - 8 * math.sqrt(k))


def test_another_soil_starts_at_rest_only_where_it_differs():
    soils = {
        "soils": {"s": [SAND, SAND | {"top": -2, "phi": 35}], "f": [SAND | {"top": 40}, SAND | {"top": -3, "phi": 35}]}
    }
    found = wall(None, soils, stages=[dig(-4), {"id": "swap", "back": {"soil": "f"}}])
    z = found.mesh.middles
    assert (found.stages[1].sls.loading.back.fresh == ((z < -2) & (z > -3))).all()


def test_an_overdig_is_refilled_with_the_dig():
    found = wall(overdig=0.5, stages=[dig(-3), {"id": "refill", "front": {"ground": -1}}])
    assert (found.stages[1].uls.loading.front.fresh == (found.mesh.middles > -3.5)).all()
