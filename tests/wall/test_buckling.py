"""The critical force of whole walls, and their runs of the second order."""

import numpy as np
import pytest
from pytest import approx

from notecompiler.wall.staged import hold
from tests.bodies.common import COMBINED, DIAPHRAGM, SECANT, SHEET, SOLDIER, STRUT, built
from validation.buckling import FREE_END, beam_column, hetenyi
from validation.common import dig

BARS = {"reinforcement": {"back": 40, "front": 40, "shear": 10}}
BODIES = {
    "sheet": SHEET,
    "soldier": SOLDIER,
    "combined": COMBINED,
    "diaphragm": DIAPHRAGM | BARS,
    "secant": SECANT | {"reinforcement": {"total": 60, "shear": 10}},
    "mixed": {"sections": [SOLDIER | {"top": 0}, DIAPHRAGM | BARS | {"top": -2}]},
}


def on_head(force):
    return {"n": {"type": "axial", "force": force, "nature": "permanent"}}


def factor_of(found):
    return found.final.demands[0].critical_factor


@pytest.mark.parametrize("share", [0.1, 0.5, 0.7])
def test_the_second_order_follows_hetenyi(share):
    """The ULS run is that of the factored forces."""
    loaded = beam_column(share * FREE_END, push=5).final
    for run, factor in ((loaded.sls, 1.0), (loaded.uls, 1.35)):
        displacement, moment = hetenyi(factor * share * FREE_END)
        assert run.peak("displacement") == approx(displacement / 10, 0.005)
        assert run.peak("moment") == approx(factor * moment / 10, 0.005)
        assert run.moment[-1] == approx(0, abs=1e-3)


def test_the_first_order_ignores_the_axial_force():
    assert beam_column(FREE_END / 2, second_order=False).final.sls.peak("moment") == approx(34.09, 1e-3)


@pytest.mark.parametrize("push", [0, 5])
@pytest.mark.parametrize("share", [1.02, 1.5, 10])
def test_no_unstable_equilibrium_is_accepted(share, push):
    """Above the critical force, the equations still have a solution: straight, or leaning against the load."""
    found = beam_column(share * FREE_END, push=push)
    assert (found.final.sls, found.checks["equilibrium"].verdict) == (None, "fail")


def test_the_critical_force_of_a_wall_in_the_ground():
    assert factor_of(beam_column(1_000, second_order=False)) == approx(FREE_END / 1_350, 0.002)


def test_soil_at_its_limit_holds_nothing():
    found = built(SHEET, depth=4)
    run = found.final.uls
    springs = hold(found.mesh, run.loading, run.equilibrium, 0.01).stiffness / found.mesh.heights
    assert springs[found.mesh.middles > -4.5] == approx(0, abs=1e-6)
    assert springs[found.mesh.middles < -8].min() > 5_000


def test_a_slack_or_a_yielded_strut_holds_nothing():
    def stiffness(**keys):
        found = built(SHEET, depth=4, supports={"b": STRUT | keys.pop("strut", {})}, **keys)
        run = found.final.uls
        return hold(found.mesh, run.loading, run.equilibrium, 1e-4).stiffness[-1]

    assert stiffness() == approx(5e4)
    assert stiffness(strut={"yield_force": 20}) == approx(0, abs=1e-6)
    assert stiffness(stages=[dig(-4), {"id": "idle", "add": ["b"]}]) == approx(0, abs=1e-2)


def test_a_free_height_buckles_between_eulers_bounds():
    """Its fixed end lies between the dig and the toe."""
    critical = factor_of(built(SOLDIER, depth=3, loads=on_head(500))) * 1.35 * 500
    cantilever = np.pi**2 * 210e6 * 23_130e-8 / 2 / 4
    assert cantilever / 10**2 < critical < cantilever / 3**2


@pytest.mark.parametrize("body", BODIES.values(), ids=BODIES)
def test_a_longer_wall_does_not_buckle_after_a_first_dig(body):
    for toe in (-10, -40):
        checks = built(body, depth=1.5, toe=toe, loads=on_head(100)).checks
        assert max(checks[name].utilisation for name in ("axial", "buckling") if name in checks) < 0.35


@pytest.mark.parametrize("body", BODIES.values(), ids=BODIES)
def test_a_heavy_load_on_a_free_height_fails(body):
    checks = built(body, depth=5, toe=-14, loads=on_head(6_000)).checks
    assert checks["buckling" if "buckling" in checks else "axial"].verdict == "fail"


def test_the_axial_force_enters_where_it_acts():
    anchor = {"type": "anchor", "level": -2, "inclination": 30, "stiffness": 1e4, "prestress": 100}
    effects = built(SHEET, depth=4, supports={"t": anchor}, loads=on_head(200)).final.demands[0].effects
    weight = 146.9 * 9.81e-3
    for level, pull in ((-1, 0), (-3, 50), (-9, 50)):
        assert np.interp(-level, -effects.z, effects.axial) == approx(1.35 * (200 + pull - weight * level), 1e-3)


@pytest.mark.parametrize("name", ["sheet", "diaphragm"])
def test_the_checks_do_not_count_the_second_order_twice(name):
    first, second = (
        built(BODIES[name], depth=4, toe=-12, loads=on_head(400), second_order=flag).checks for flag in (False, True)
    )
    check = "buckling" if name == "sheet" else "axial"
    growth = second["bending"].utilisation / first["bending"].utilisation
    assert growth > 1.01
    assert 0.97 < second[check].utilisation / first[check].utilisation < 1 + (growth - 1) / 2
