"""Each feature against a closed form, or against a limit that it must reach."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from notecompiler.checks.bishop import factors_of_safety
from notecompiler.checks.water import kenney_lau
from notecompiler.project.stability import Stability
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, cohesion_coefficient, mononobe_okabe
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Ground, Stratum, Surcharge, Surface
from notecompiler.soil.local_loads import stresses
from notecompiler.soil.pressures import Face, face, held_face
from notecompiler.soil.site import Site
from validation.common import NO_FACTORS, RANKINE, SAND, Comparison, dig, wall
from validation.trials import coefficient_table

Comparisons = Iterator[Comparison]
LEVEL = ((0.0, 0.0),)
PLAIN = {"design": RANKINE | NO_FACTORS}
# Springs that never yield, under a wall long enough to be a beam on an endless elastic bed.
ELASTIC = [SAND | {"ka": 0, "k0": 20, "kp": 1000, "c": 0, "subgrade": 10_000}]
BEAM = {"ground": 40, "pile": {"ei": 50_000, "head": 0, "toe": -40}}
BED, WAVE = 20_000, (20_000 / (4 * 50_000)) ** 0.25


def tan(angle: float) -> float:
    return math.tan(math.radians(angle))


def soil(points: Any = LEVEL, phi: float = 30, c: float = 0, slope: float = 0, **keys: Any) -> Ground:
    return Ground((Stratum("", 1e4, 20, 20, 18, phi, c, 0.5),), Surface(points, slope), **{"ka_min": 0.0} | keys)


def at(ground: Ground, level: float, quake: Quake | None = None, in_front: bool = False) -> Face:
    return face(ground, np.array([float(level)]), quake, in_front)


def long_slope(angle: float) -> Any:
    return (0.0, 0.0), (2_000.0, 2_000 * tan(angle))


def _pressure(found: Any, stage: int, side: str, name: str, level: float) -> float:
    values = getattr(getattr(found.stages[stage].sls.pressures, side), name)
    return float(np.interp(-level, -found.mesh.middles, values))


def ground() -> Comparisons:
    """Ground

    Pressures in kPa. Broken ground goes through the trial surfaces, and an endless slope through the stress field.
    """
    rows = [row for row in coefficient_table() if row[3] and row[1] in (20, 30, 40) and row[2] in (0, 2 / 3)]
    for limit, name, allowed in ((PASSIVE, "passive", 0.05), (ACTIVE, "active", 0.05)):
        ratios = sorted(
            float(getattr(at(soil(long_slope(beta), phi, active_friction=delta, passive_friction=delta), -3), name)[0])
            / (60 * k)
            for own, phi, delta, beta, k in rows
            if own == limit
        )
        for word, ratio in (("highest", ratios[-1]), ("lowest", ratios[0])):
            yield Comparison(
                f"long polyline slope over the table, {name}: {word} of {len(ratios)}",
                ratio,
                1,
                allowed,
                "stress field",
                only_above=limit == PASSIVE,
            )
    rankine = (
        math.cos(math.radians(20)) ** 2
        * (1 - (root := math.sqrt(1 - (math.cos(math.radians(30)) / math.cos(math.radians(20))) ** 2)))
        / (1 + root)
    )
    yield Comparison(
        "endless slope of 20°, δ = β: active at 3 m",
        at(soil(slope=20, active_friction=2 / 3), -3).active[0],
        60 * rankine,
        0.02,
        "Rankine",
    )
    level = at(soil(), -5)
    for label, points, depth in (
        ("very wide berm", ((0, 0), (300, 0), (304, -2)), 5),
        ("vanishing berm", ((0, 0), (0.001, -2)), 3),
    ):
        found = at(soil(points, c=1e-6), -5)
        yield Comparison(
            f"{label} of 2 m: passive at 5 m", found.passive[0], level.passive[0] * depth / 5, 0.01, "level ground"
        )
        yield Comparison(
            f"{label} of 2 m: at rest at 5 m", found.rest[0], level.rest[0] * depth / 5, 0.01, "level ground"
        )
    quake = Quake(0.1, 0.05, 0.1, friction_factor=1.0)
    increment = 60 * (
        1.05 * mononobe_okabe(ACTIVE, 30, 0, 10, math.degrees(math.atan(0.1 / 1.05)))
        - mononobe_okabe(ACTIVE, 30, 0, 10, 0)
    )
    yield Comparison(
        "long polyline slope of 10°: seismic increment at 3 m",
        at(soil(long_slope(10)), -3, quake).increment[0],
        increment,
        0.02,
        "Mononobe-Okabe",
    )
    yield Comparison(
        "K_pc at φ = 0, rough wall", cohesion_coefficient(PASSIVE, 0, 1), 1 + math.pi / 2, 0.001, "Prandtl"
    )
    yield Comparison(
        "K_pc at φ = 0.1°, δ = 2φ/3",
        cohesion_coefficient(PASSIVE, 0.1, 2 / 3),
        cohesion_coefficient(PASSIVE, 0, 2 / 3),
        0.005,
        "its limit at φ = 0",
    )
    z, slopes = -np.arange(0.025, 8, 0.05), np.radians(np.arange(1, 89, 0.01))
    shaken = face(soil(phi=0, c=30), z, Quake(0.15, 0.0, 0.15, friction_factor=1.0))
    added = (640 * (1 + 0.15 / np.tan(slopes)) - 30 * 8 * 2 / np.sin(2 * slopes)).max() - (640 - 2 * 30 * 8)
    yield Comparison(
        "clay at φ = 0, k_h = 0.15: seismic increment on 8 m (kN/m)",
        shaken.increment.sum() * 0.05,
        added,
        0.005,
        "the worst plane wedge",
    )
    clay = wall(
        [SAND | {"cu": 20, "ocr": 4}],
        PLAIN,
        water=0,
        stages=[dig(-2, drainage="undrained"), {"id": "long", "drainage": "drained"}],
    )
    total = _pressure(clay, 0, "back", "active", -8) + _pressure(clay, 0, "back", "water", -8)
    yield Comparison("undrained: total active at 8 m", total, 160 - 2 * 20, 0.001, "σ_v − 2 c_u")
    yield Comparison(
        "drained again: effective active at 8 m", _pressure(clay, 1, "back", "active", -8), 80 / 3, 0.001, "Rankine"
    )
    yield Comparison(
        "OCR 4: at rest at 8 m", _pressure(clay, 1, "back", "rest", -8), 80 * 0.5 * 2, 0.001, "(1 − sin φ) √OCR"
    )
    overdug, deeper = wall(overdig=0.5, stages=[dig(-3)]), wall(stages=[dig(-3.5)])
    yield Comparison(
        "overdig: ULS moment (kN·m/m)",
        overdug.stages[0].uls.peak("moment"),
        deeper.stages[0].uls.peak("moment"),
        0.001,
        "the deeper dig",
    )
    two = wall(None, PLAIN | {"soils": {"s": [SAND], "f": [SAND | {"phi": 36}]}}, front={"soil": "f"}, stages=[dig(-2)])
    yield Comparison(
        "another soil in front: passive 4 m under the dig",
        _pressure(two, 0, "front", "passive", -6),
        80 * tan(63) ** 2,
        0.001,
        "Rankine",
    )
    filled = wall(None, PLAIN, ground=-3, stages=[{"id": "fill", "back": {"ground": 0}}])
    yield Comparison(
        "backfill of 3 m: shear at its foot (kN/m)",
        float(np.interp(3, -filled.mesh.stations, filled.stages[0].sls.shear)),
        30,
        0.005,
        "K_a γ H²/2",
    )


def loads() -> Comparisons:
    """Loads and supports

    The wall is a long beam on an elastic bed (Hetényi). Displacements are in mm, forces in kN/m and moments in kN·m/m.
    """
    down, across = (value[0] for value in stresses(Surcharge(10, 0, 1e5), np.array([3.0])))
    yield Comparison("very wide strip of 10 kPa: vertical stress", down, 10, 0.001, "the uniform load")
    flamant = quad(lambda x: 2 * 2 * 10 / math.pi * x**2 * 3 / (x**2 + 9) ** 2, 2, 5)[0]
    across = stresses(Surcharge(10, 2, 5), np.array([3.0]))[1][0]
    yield Comparison(
        "strip from 2 to 5 m: horizontal stress at 3 m", across, flamant, 0.001, "Flamant, integrated and doubled"
    )
    thrust = quad(lambda z: stresses(Surcharge(100, 2, 2), np.array([z]))[1][0], 0, np.inf)[0]
    yield Comparison("line load of 100 kN/m: elastic thrust", thrust, 200 / math.pi, 0.001, "2 Q/π")

    z = -np.arange(0, 6.01, 0.05)
    slopes = np.radians(np.arange(1, 89, 0.01))
    wedge = (360 / np.tan(slopes) + 150 * (6 / np.tan(slopes) > 2)) * np.tan(slopes - math.radians(30))
    thrust = held_face(soil(surcharges=(Surcharge(150, 2, 2),)), z).active.sum() * 0.05
    yield Comparison("line load of 150 kN/m at 2 m: active thrust on 6 m", thrust, wedge.max(), 0.02, "Culmann's wedge")
    thrust = held_face(soil(surcharges=(Surcharge(100, 0, 1),), passive_friction=0), z).passive.sum() * 0.05
    wedge = ((360 / np.tan(slopes) + 100) * np.tan(slopes + math.radians(30)))[slopes < 1]
    yield Comparison(
        "strip of 100 kPa on the first metre: passive thrust",
        thrust,
        wedge.min(),
        0.02,
        "Culmann's wedge",
        only_above=True,
    )
    wide, uniform = (at(soil(surcharges=(Surcharge(50, 0, end),)), -3) for end in (1e4, math.inf))
    yield Comparison(
        "very wide strip: active pressure at 3 m", wide.active[0], uniform.active[0], 0.002, "the uniform load"
    )
    yield Comparison(
        "very wide strip: passive pressure at 3 m", wide.passive[0], uniform.passive[0], 0.002, "the uniform load"
    )

    def beam(load: dict[str, Any], stages: Any = None, **supports: Any) -> Any:
        stages = stages or [{"id": "s1", "add": ["p", *supports]}]
        return wall(
            ELASTIC, PLAIN, **BEAM, loads={"p": load | {"nature": "permanent"}}, supports=supports, stages=stages
        ).stages

    push, free = {"type": "line", "level": 0, "force": 100}, BED / (2 * WAVE)
    yield Comparison(
        "force at the head: displacement", beam(push)[0].sls.displacement[0] * 1e3, 1e5 / free, 0.002, "2 P λ/k"
    )
    yield Comparison(
        "force at the head: largest moment", beam(push)[0].sls.peak("moment"), 0.3224 * 100 / WAVE, 0.002, "0.3224 P/λ"
    )
    couple = beam({"type": "moment", "level": 0, "moment": 100})[0].sls
    yield Comparison(
        "couple at the head: displacement", couple.displacement[0] * 1e3, 2e5 * WAVE**2 / BED, 0.002, "2 M λ²/k"
    )
    trapezoid = beam({"type": "pressure", "top": 0, "bottom": -40, "q_top": 10, "q_bottom": 50})[0].sls
    yield Comparison(
        "trapezoidal pressure: displacement at the toe", trapezoid.displacement[-1] * 1e3, 5e4 / BED, 0.002, "q/k"
    )
    strut = {"type": "strut", "level": 0, "stiffness": free}
    yield Comparison("strut as stiff as the bed: force", beam(push, b=strut)[0].sls.supports["b"], 50, 0.002, "P/2")
    pull = push | {"force": -100}
    yield Comparison(
        "the same strut, pulled: force", beam(pull, b=strut)[0].sls.supports["b"], 0, 0.002, "it only pushes", 1e-9
    )
    yield Comparison(
        "a slab, pulled: force", beam(pull, b=strut | {"type": "slab"})[0].sls.supports["b"], -50, 0.002, "−P/2"
    )
    fixed = beam(push, r={"type": "rotation", "level": 0, "stiffness": 1e10})[0].sls
    yield Comparison(
        "stiff rotational spring: moment at the head", fixed.moment[0], -100 / (2 * WAVE), 0.002, "−P/(2 λ)"
    )
    cycle = beam(
        push,
        [{"id": "on", "add": ["p", "b"]}, {"id": "off", "remove": ["p"]}],
        b=strut | {"type": "slab", "yield_force": 20},
    )
    yield Comparison(
        "yield at 20 kN: displacement", cycle[0].sls.displacement[0] * 1e3, 8e4 / free, 0.002, "(P − F_y)/k"
    )
    yield Comparison("then unloaded: locked-in force", cycle[1].sls.supports["b"], -20, 0.002, "reverse yield")
    steps = [
        {"id": "a", "add": ["b"]},
        {"id": "b", "add": ["p"]},
        {"id": "c", "restress": {"b": 120}},
        {"id": "d", "remove": ["b"]},
    ]
    jacked = beam(push, steps, b=strut | {"prestress": 30})
    yield Comparison("prestress of 30 kN, then the load: force", jacked[1].sls.supports["b"], 80, 0.002, "30 + P/2")
    yield Comparison(
        "re-stressed to 120 kN: displacement", jacked[2].sls.displacement[0] * 1e3, -2e4 / free, 0.002, "(P − 120)/k"
    )
    yield Comparison("removed: displacement", jacked[3].sls.displacement[0] * 1e3, 1e5 / free, 0.002, "as without it")


def anchors() -> Comparisons:
    """Anchor blocks, tie rods and steel"""
    anchor = {"type": "anchor", "level": -1, "inclination": 20, "stiffness": 9_000, "free_length": 7, "bond_length": 6}
    rules = {"design": PLAIN["design"] | {"kranz_point": "toe"}}
    pile = {"ei": 60_000, "head": 0, "toe": -9}
    found = wall(None, rules, pile=pile, supports={"t": anchor}, stages=[dig(-5, add=["t"])])
    block, (x, depth) = (
        found.stages[0].blocks[0],
        (10 * math.cos(math.radians(20)), 1 + 10 * math.sin(math.radians(20))),
    )
    friction = tan(30 - math.degrees(math.atan((9 - depth) / x)))
    horizontal = block.wall_thrust[0] - 10 * depth**2 / 3 + 10 * (9 + depth) * x * friction
    limit = horizontal / (math.cos(math.radians(20)) + math.sin(math.radians(20)) * friction)
    yield Comparison("Kranz in one sand: T_dsb (kN/m)", block.check.resistance.value, limit, 0.002, "polygon of forces")
    halves = {name: anchor | {"stiffness": 4_500} for name in "ab"}
    twins = wall(None, rules, pile=pile, supports=halves, stages=[dig(-5, add=["a", "b"])])
    yield Comparison(
        "the same anchor as two halves: utilisation",
        twins.checks["kranz"].utilisation,
        block.check.utilisation,
        0.002,
        "one anchor",
    )
    sloping = wall(
        None,
        rules,
        pile=pile,
        back={"ground": {"level": 0, "slope": 10}},
        supports={"t": anchor},
        stages=[dig(-5, add=["t"])],
    )
    weight = 10 * (9 + depth + x * tan(10)) * x
    yield Comparison(
        "under a slope of 10°: the block's weight (kN/m)",
        sloping.stages[0].blocks[0].slices[0].weight,
        weight,
        0.002,
        "its area",
    )

    rod = {
        "type": "tie_rod",
        "level": -1,
        "length": 15,
        "spacing": 2,
        "diameter": 52,
        "thread_area": 1_760,
        "fy": 500,
        "fu": 660,
    }
    rod |= {"corrosion": 1, "deadman": {"top": 0, "bottom": -2}}
    checks = wall(None, rules, pile=pile, supports={"t": rod}, stages=[dig(-5, add=["t"])]).checks
    thread = math.pi / 4 * (math.sqrt(4 * 1_760 / math.pi) - 2) ** 2
    yield Comparison("shaft of 52 mm less 2 mm (kN)", checks["t.shaft"].resistance.value, 981.75, 0.001, "A_g f_y")
    yield Comparison(
        "its thread (kN)", checks["t.thread"].resistance.value, 0.6 * 0.66 * thread / 1.25, 0.001, "k_t f_u A_s/1.25"
    )
    pivot = max(np.roots((2 / 3, -1, 0, -2 / 3)).real)  # 2 m(p) = m(h), with m(z) = z³/3 − z²/2 about the rod
    yield Comparison(
        "deadman 2 m high and wide, tied at mid-height (kN)",
        checks["t.deadman"].resistance.value,
        2 * 20 * (3 - 1 / 3) * (pivot**2 - 2),
        0.001,
        "(K_p − K_a) γ (p² − h²/2), where the pivot p balances the moments",
    )
    yield Comparison(
        "its least distance (m)",
        checks["t.deadman_distance"].demand.value,
        9 * tan(30) + 2 * tan(60),
        0.001,
        "Rankine's wedges",
    )

    steel = {"profile": "AZ 26-700", "steel": "S355GP", "head": 0, "toe": -11, "bearing": 2_000, "buckling_length": 10}
    load = {"n": {"type": "axial", "force": 900, "nature": "permanent"}}
    found = wall(None, PLAIN, pile=steel, supports={"t": anchor}, loads=load, stages=[dig(-5, add=["t", "n"])])
    force = 900 + 146.9 * 9.81e-3 * 11 + found.stages[0].uls.supports["t"] * math.sin(math.radians(20))
    euler = math.pi**2 * 210e6 * 59_720e-8 / 10**2
    yield Comparison(
        "vertical force (kN/m)", found.checks["vertical"].demand.value, force, 0.001, "load, weight and T sin α"
    )
    yield Comparison("AZ 26-700 over 10 m: N_cr (kN/m)", found.checks["buckling"].steps[0].value, euler, 0.001, "Euler")
    yield Comparison(
        "its χ at λ = 0.733",
        found.checks["buckling"].steps[3].value,
        0.622,
        0.005,
        "buckling curve d, between 0.643 and 0.580",
    )
    reduced = 1.11 * 3_070 * 0.355 * (1 - force / (187.2 * 35.5))
    yield Comparison("its M_N,Rd (kN·m/m)", found.checks["axial"].resistance.value, reduced, 0.001, "EN 1993-5, 5.2.3")
    dam = wall(
        None,
        PLAIN,
        pile=steel | {"toe": -30},
        ground=-10,
        water=-10,
        supports={"t": {"type": "strut", "level": 0, "stiffness": 1e5}},
        stages=[{"id": "flood", "back": {"water": 0}, "add": ["t"]}],
    )
    ratio = (460 - 12.2) / math.sin(math.radians(55.2)) / math.sqrt(2) / 12.2 * math.sqrt(235 / 355)
    yield Comparison(
        "ρ_P under 10 m of water",
        dam.checks["bending"].steps[0].inputs["rho_P"],
        0.99 - 0.002 * (ratio - 20),
        0.001,
        "the table, interpolated",
    )


def water() -> Comparisons:
    """Water, erosion and overall stability"""
    for embedment in (1, 5, 25):
        site = Site(soil(((0, 5),), water=5), soil(water=0), -embedment).with_seepage()
        share = brentq(lambda a, f=embedment: math.tan(a * math.pi) - a * math.pi - math.pi * f / 5, 0, 0.4999)
        ours = site.front.excess_pressure(np.array([-float(embedment)]))[0] / 50
        yield Comparison(f"share of the head lost in front, f/h = {embedment / 5:g}", ours, share, 0.01, "Mandel")
    flood = {
        "pile": {"ei": 1e5, "head": 3, "toe": -6},
        "water": 0,
        "dig_width": "endless",
        "erosion": {"lane_soil": "fine_sand", "horizontal_path": 3},
    }
    found = wall(None, PLAIN, **flood, stages=[{"id": "flood", "back": {"water": 2}, "flow": "seepage"}])
    yield Comparison(
        "cut-off of 6 m under 2 m of head: exit gradient",
        found.checks["exit_gradient"].demand.value,
        2 / (6 * math.pi),
        0.02,
        "H/(π d)",
    )
    yield Comparison("its heave utilisation", found.checks["heave"].utilisation, 1.5 * 1 / 6, 0.02, "1.5 (H/2)/d")
    yield Comparison("its Lane ratio", found.checks["lane"].resistance.value, (1 + 12) / 2, 0.001, "(L_h/3 + 2 d)/H")
    yield Comparison(
        "effective stress in front at 3 m (kPa)",
        _pressure(found, 0, "front", "vertical", -3),
        30 - 20 * math.asin(0.5) / math.pi,
        0.01,
        "conformal map",
    )
    layered = [SAND | {"permeability": 1e-8}, SAND | {"top": -3, "permeability": 1e-2}]
    found = wall(layered, PLAIN, **flood, stages=[{"id": "flood", "back": {"water": 2}, "flow": "seepage"}])
    yield Comparison(
        "3 m of silt over gravel: exit gradient",
        found.checks["exit_gradient"].demand.value,
        1 / 3,
        0.02,
        "flow in series",
    )
    river, mirror = (wall(None, PLAIN, **flood, stages=[{"id": "f", side: {"water": 2}}]) for side in ("front", "back"))
    yield Comparison(
        "flood in front: embedment needed (m)",
        river.checks["embedment"].demand.value,
        mirror.checks["embedment"].demand.value,
        0.001,
        "its mirror image",
    )
    drawn = wall(None, PLAIN, water=0, stages=[dig(-2), {"id": "drawdown", "front": {"water": -2}}])
    yield Comparison(
        "rapid drawdown of 2 m: net water pressure (kPa)", drawn.stages[1].sls.loading.pressure[-1], 20, 0.001, "γ_w ΔH"
    )
    lifted = wall(None, PLAIN, aquifer={"top": -8, "head": -1}, stages=[dig(-3)])
    yield Comparison("uplift utilisation", lifted.checks["uplift"].utilisation, 70 / (0.9 * 100), 0.001, "u/(0.9 σ_v)")
    straight = kenney_lau(((0.001, 0.0), (0.1, 50.0), (10.0, 100.0))).check.resistance.value
    yield Comparison(
        "H/F of a straight grading curve over four decades", straight, math.log10(4) / 4 / 0.2, 0.001, "log 4/(4 × 0.2)"
    )

    unit = Stability.model_construct(friction_factor=1.0, undrained_factor=1.0, variable_factor=1.0, model_factor=1.0)

    def safety(site: Site, x: float, z: float, radius: float) -> float:
        return float(factors_of_safety(site, (), unit, *np.array([[x], [z], [radius]])).safety[0])

    footing = Site(soil(phi=0, c=10, surcharges=(Surcharge(40),)), soil(phi=0, c=10), -1)
    angle = math.radians(66.8)
    yield Comparison(
        "surcharge on clay: N_c on the critical circle",
        safety(footing, 0, 10 * math.cos(angle), 10) * 4,
        5.52,
        0.005,
        "Fellenius",
    )
    stability = {"friction_factor": 1, "model_factor": 1}
    clay, load = [SAND | {"phi": 0, "c": 10}], {"q": {"type": "uniform", "q": 40, "nature": "permanent"}}
    searched = wall(clay, PLAIN, stability=stability, loads=load, stages=[{"id": "s1", "add": ["q"]}])
    yield Comparison("the same, found by the search", searched.stages[0].circle.safety * 4, 5.52, 0.01, "Fellenius")
    shaken = Site(footing.back, footing.front, -1, quake=Quake(0.1, 0.0, 0.1, friction_factor=1.0))
    chord = 10 * math.sin(angle)
    driving = 20 * chord**2 + 0.1 * (20 * 2 / 3 * chord**3 + 40 * chord * 10 * math.cos(angle))
    yield Comparison(
        "the same circle with k_h = 0.1: F",
        safety(shaken, 0, 10 * math.cos(angle), 10),
        10 * 2 * angle * 100 / driving,
        0.005,
        "moments of a segment",
    )
    # Fredlund and Krahn's slope of 40 ft at 2:1, c = 600 psf and γ = 120 pcf; x = 0 is under the centre.
    foot, strata = 0.3048, (Stratum("", 1e4, 18.85, 18.85, 18.85, 20, 28.73, 0.5),)
    back, front = (Surface(((0, 30 * foot), (run * foot, top * foot))) for run, top in ((60, 60), (20, 20)))
    slope = Site(Ground(strata, back), Ground(strata, front), 25 * foot)
    yield Comparison(
        "slope at 2:1, φ = 20°: Bishop's F",
        safety(slope, 0, 90 * foot, 80 * foot),
        2.08,
        0.01,
        "Fredlund and Krahn (1977), recalled",
    )


SECTIONS = ground, loads, anchors, water
