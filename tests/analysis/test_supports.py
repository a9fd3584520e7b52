import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from notecompiler import analyse
from validation.closed_forms import BEAM, BED, ELASTIC, WAVE, tan
from validation.common import RANKINE, SAND, dig, project, wall

STRUT = {"type": "strut", "level": -1, "stiffness": 1e5, "spacing": 3}
U_PILE = {"profile": "PU 22", "steel": "S355GP", "head": 0, "toe": -12}
CORRODED = {"design": {"corrosion": {"back": 1, "front": 1}}}


def held(support, pile=None, top=CORRODED, **keys):
    pile = U_PILE | (pile or {})
    return wall(
        [SAND], top, pile=pile, supports={"s": support}, stages=[dig(-5, add=["s", *keys.get("loads", ())])], **keys
    )


@pytest.mark.parametrize(("kind", "sign"), [("strut", -1), ("anchor", 1)])
def test_a_tendon_that_dips_pulls_the_wall_down_and_a_strut_lifts_it(kind, sign):
    (stage,) = held(STRUT | {"type": kind, "inclination": 30}, {"bearing": 1}).stages
    assert stage.vertical.supports == approx(sign * stage.design_forces["s"] / 1.35 / 3 / 2)
    assert stage.check("vertical").mode == ("up" if sign < 0 else "down")


def test_a_support_takes_the_greater_of_its_two_forces():
    (stage,) = held(STRUT | {"resistance": 500}).stages
    assert stage.design_forces["s"] == max(stage.uls.supports["s"], 1.35 * stage.sls.supports["s"])
    assert stage.check("s.resistance").utilisation == approx(stage.design_forces["s"] / 500)


def test_the_stiffness_of_a_strut_and_of_an_inclined_one():
    assert held({"type": "strut", "level": -1, "spacing": 4, "area": 100, "length": 5}).supports[
        "s"
    ].stiffness.value == approx(105_000)
    push = {"p": {"type": "line", "level": 0, "force": 100, "nature": "permanent"}}
    strut = {"type": "strut", "level": 0, "inclination": 60, "spacing": 2, "stiffness": 4 * BED / (2 * WAVE)}
    found = wall(ELASTIC, **BEAM, loads=push, supports={"s": strut}, stages=[{"id": "s1", "add": ["p", "s"]}])
    assert found.stages[0].sls.supports["s"] == approx(50 * 2 / 0.5, 2e-3)


def test_a_slab_in_tension_and_a_fixed_end_ask_for_their_own_resistances():
    pull = {"p": {"type": "line", "level": 0, "force": -100, "nature": "permanent"}}
    slab = {"type": "slab", "level": 0, "stiffness": 1e9, "resistance": 900}
    fixed = {"type": "rotation", "level": 0, "stiffness": 1e10, "resistance": 400}

    def checks(support):
        return wall(
            ELASTIC, **BEAM, loads=pull, supports={"s": support}, stages=[{"id": "s1", "add": ["p", "s"]}]
        ).checks

    assert (checks(slab)["s.resistance"].utilisation, checks(slab)["s.tension"].reason.keys) == (
        0,
        ("tension_resistance",),
    )
    assert checks(slab | {"tension_resistance": 270})["s.tension"].utilisation == approx(0.5, 1e-3)
    assert "s.tension" not in held(slab).checks
    assert checks(fixed)["s.resistance"].utilisation == approx(1.35 * 100 / (2 * WAVE) / 400, 2e-3)


@pytest.mark.parametrize(
    ("forces", "levels"),
    [((4,), 0), ((25 / 3,), 0.5), ((13,), 1), ((60, 6), 1), ((60, 9), 1.5), ((60, 12), 2), ((2, 2), 0), ((7, 7), 2)],
)
def test_a_level_counts_only_if_it_bears(forces, levels):
    """Around a tenth of the thrust of 83 kN/m, and around 15 % of the force of the first level."""
    supports = {f"s{at}": STRUT | {"level": -1 - 2 * at, "prestress": 3 * force} for at, force in enumerate(forces)}
    layer = SAND | {"ka": 1 / 3, "k0": 1 / 3, "kp": 6, "subgrade": 2e3}
    found = wall([layer], pile=U_PILE, supports=supports, stages=[dig(-5, add=list(supports))])
    stage = found.final
    assert found.structure.rigidities(found.final.sls.age)[0].value == approx((0.4 + 0.1 * levels) * 210e6 * 49_460e-8)
    assert stage.check("bending").resistance.value == approx((0.6 + 0.1 * levels) * 2_580 * 0.355)


@pytest.mark.parametrize(("gap", "levels"), [(0.4, 1), (0.6, 2)])
def test_two_supports_close_together_are_one_level(gap, levels):
    supports = {"a": STRUT | {"prestress": 90}, "b": STRUT | {"prestress": 90, "level": -1 - gap}}
    assert wall(supports=supports, stages=[dig(-5, add=["a", "b"])]).stages[0].uls.bearing == levels


def test_wall_friction_is_that_of_the_pressures_at_their_limits():
    """Just below the free-earth depth, the whole back is active and the whole front passive."""
    rough = {"design": {"wall_friction": "rough_active"}}
    layer = SAND | {"ka": 0.3, "kp": 4, "subgrade": 1e6}
    strut = STRUT | {"level": 0, "stiffness": 1e3}
    depth = 1.001 * brentq(lambda d: 0.3 * (5 + d) ** 3 / 3 - 4 * d**2 / 2 * (5 + 2 * d / 3), 0.1, 5)
    pile = {"ei": 1e7, "head": 0, "toe": -5 - depth}
    found = wall([layer], rough, pile=pile, supports={"s": strut}, stages=[dig(-5, add=["s"])])
    forces, active = found.stages[0].vertical, 3 * (5 + depth) ** 2
    assert (forces.active_friction, forces.holding_friction) == approx([active * tan(20)] * 2, 0.01)
    assert forces.passive_friction == approx(40 * depth**2 * tan(15), 0.05)


def test_no_friction_acts_at_rest_and_half_of_it_halfway():
    push = {"p": {"type": "pressure", "top": 0, "bottom": -10, "q_top": 8, "q_bottom": 8, "nature": "permanent"}}
    layer = SAND | {"top": 0, "gamma": 0.01 + 10, "ka": 0.42, "k0": 0.5, "kp": 0.66}
    cover = {side: {"type": "uniform", "side": side, "q": 100, "nature": "permanent"} for side in ("back", "front")}
    stages = [{"id": "rest", "add": list(cover)}, {"id": "push", "add": ["p"]}]
    pile, rough = {"ei": 1e9, "head": 0, "toe": -10}, {"design": {"wall_friction": "rough_active"}}
    rest, pushed = wall([layer], rough, water=0, pile=pile, loads=push | cover, stages=stages).stages
    assert (rest.vertical.active_friction, rest.vertical.passive_friction) == approx((0, 0), abs=1e-6)
    assert (pushed.vertical.active_friction, pushed.vertical.passive_friction) == approx(
        (0.5 * 460 * tan(20), 0.25 * 540 * tan(15)), 0.01
    )


@pytest.mark.parametrize(("levels", "length"), [((), 24), ((-1,), 11), ((-4.5,), 9), ((-0.5, -4.5), 7.5)])
def test_a_typed_buckling_length_and_the_axial_force(levels, length):
    supports = {
        f"s{at}": STRUT | {"type": "anchor", "inclination": 30, "level": level, "prestress": 150}
        for at, level in enumerate(levels)
    }
    load, pile = (
        {"n": {"type": "axial", "force": 400, "nature": "variable"}},
        U_PILE | {"bearing": 900, "buckling_length": length},
    )
    rough = {"design": {"wall_friction": "rough_active"}}
    found = wall([SAND], rough, pile=pile, supports=supports, loads=load, stages=[dig(-4.6, add=["n", *supports])])
    steps, friction = found.checks["buckling"].steps, found.stages[0].vertical.active_friction
    force = 1.35 * (444 + 143.6 * 9.81e-3 * 12 + 25 * len(levels) + friction)
    assert (steps[0].inputs["l_f"], steps[0].inputs["beta_D"]) == approx((length, 0.4 + 0.1 * len(levels)))
    assert (steps[-1].inputs["N_Ed"], found.checks["vertical"].demand.value) == approx((force, force))
    assert found.stages[0].vertical.permanent_axial == 0


def test_a_wall_with_nothing_on_it_does_not_buckle():
    assert wall(pile=U_PILE | {"toe": -40}).checks["buckling"].utilisation < 0.03


def test_displacements_are_held_against_the_final_height_with_and_without_variable_loads():
    load = {"q": {"type": "uniform", "q": 20, "nature": "variable"}}
    loaded, bare = wall(loads=load, stages=[dig(-3, add=["q"])]), wall(stages=[dig(-3)])
    assert loaded.checks["displacement_total"].resistance.value == approx(0.06)
    assert loaded.checks["displacement_permanent"].utilisation == approx(bare.stages[0].sls.peak("displacement") / 0.03)
    assert wall(stages=[{"id": "s", "back": {"ground": -3}}]).checks["displacement_permanent"].utilisation == approx(
        bare.checks["displacement_permanent"].utilisation
    )
    assert wall().checks["displacement_permanent"].reason.code == "no_height"


def test_an_anchorage_on_a_wall_takes_the_walls_forces():
    plate = {"width": 280, "length": 300, "thickness": 40, "steel": "S355GP", "hole": 41, "nut": 60}
    waling = {"gap": 100, "w_el": 200, "shear_area": 20, "fy": 275}
    anchorage = {"type": "centred", "plate": plate, "hole": 30, "waling": waling}
    anchor = STRUT | {"type": "anchor", "inclination": 30, "spacing": 2.4, "bar": "DYWIDAG 32", "anchorage": anchorage}
    found = held(anchor, {"head": 0.5})
    (stage,), at = found.stages, abs(found.mesh.stations + 1) < 1e-9
    force = stage.design_forces["s"]
    expected = {
        "plate_bending": force * math.cos(math.radians(30)),
        "waling_shear": 17 / 28 * force,
        "shear_at_anchor": abs(stage.uls.shear[at]).max(),
        "bending_at_anchor": abs(stage.uls.moment[at]).max(),
    }
    assert {name: found.checks[f"s.{name}"].demand.value for name in expected} == approx(expected)
    assert (found.checks["s.plate_hole"].utilisation, found.supports["s"].connection.depth) == approx((32 / 30, 1.5))
    rod = {"type": "tie_rod", "level": -1, "length": 15, "diameter": 30, "thread_area": math.pi * 20**2}
    assert held(rod | {"anchorage": anchorage}).checks["s.plate_hole"].utilisation == approx(40 / 30)


def test_the_manufacturers_modulus_is_averaged_over_one_elastic_length_each_way():
    layers = [SAND | {"bearing_soil": "loose_sand"}, SAND | {"top": -2, "bearing_soil": "medium_dense_sand"}]
    plate = {"width": 140, "length": 220, "thickness": 40, "steel": "S355GP", "hole": 41, "nut": 60}
    anchor = STRUT | {"type": "anchor", "level": -1.5, "anchorage": {"plate": plate, "hole": 41}}
    pile = U_PILE | {"profile": "AZ 26-700"}
    found = wall(layers, pile=pile, supports={"s": anchor}, stages=[dig(-5, add=["s"])])
    modulus = found.supports["s"].connection.subgrade
    reach = (4 * 210e6 * 59_720e-8 / modulus) ** 0.25
    assert modulus == approx((40_000 * 2 + 80_000 * (reach - 0.5)) / (1.5 + reach))


@pytest.mark.parametrize(("corrosion", "warned"), [(0.5, [("s", 1)]), (1, [])])
def test_a_rod_that_corrodes_less_than_its_face_gets_a_warning(corrosion, warned):
    rod = {"type": "tie_rod", "level": 0, "stiffness": 1e4, "corrosion": corrosion}
    results = analyse(
        project(
            [SAND],
            CORRODED | {"design": CORRODED["design"] | RANKINE},
            supports={"s": rod},
            stages=[dig(-4, add=["s"])],
        )
    )
    assert [one.values for one in results.warnings if one.code == "exposed_head"] == warned


@pytest.mark.parametrize(("jack", "levels"), [(4, 0), (11, 0.6)])
@pytest.mark.parametrize("sign", [1, -1])
def test_loads_on_the_wall_count_in_the_thrust_that_a_support_must_share(jack, levels, sign):
    loads = {
        "line": {"type": "line", "level": 1, "force": 40 * sign, "nature": "permanent"},
        "band": {
            "type": "pressure",
            "top": 2,
            "bottom": 0,
            "q_top": 30 * sign,
            "q_bottom": 30 * sign,
            "nature": "permanent",
        },
        "couple": {"type": "moment", "level": 2, "moment": 50, "nature": "permanent"},
    }
    supports = {"s": STRUT | {"level": 1, "spacing": 1, "prestress": jack}}
    found = wall(pile=U_PILE | {"head": 2}, loads=loads, supports=supports, stages=[{"id": "s1", "add": ["s", *loads]}])
    assert found.stages[0].sls.bearing == levels
