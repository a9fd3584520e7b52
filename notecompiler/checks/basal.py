"""Basal failure in soft clay: the retained ground punches into the clay under the toe, and the dig's floor rises.

It is Terzaghi's mechanism: a strip of the retained ground, held up by the shear on its far side, bears on Prandtl's
fan. The strip's width is searched, within what the clay's thickness and the dig's width allow.
"""

import math

import numpy as np

from notecompiler.checks.check import Check
from notecompiler.formulas.formula import Formula
from notecompiler.formulas.kinds import LENGTH, LINE_FORCE, PRESSURE, Array
from notecompiler.project.stability import Stability
from notecompiler.soil.ground import Ground
from notecompiler.soil.site import Site

CLAUSE = "Mécanisme de Terzaghi ; NF EN 1997-1, approche 3"
_FAN_DEPTH = 1 / math.sqrt(2)  # against the strip's width
_WIDEST = 3.0  # strip, in heights from the ground to the toe, where the dig's width is not typed

_STRESSES = {"q_d": PRESSURE, "sigma_v_1": PRESSURE, "sigma_v_2": PRESSURE}
NET_LOAD = Formula("q_d = sigma_v_1 - sigma_v_2", **_STRESSES)
BEARING = Formula(
    "q_R_d = ((pi + 2) * c_u_d + T_d / B) / gamma_R_d", q_R_d=PRESSURE, c_u_d=PRESSURE, T_d=LINE_FORCE, B=LENGTH
)


def clays(site: Site) -> list[tuple[float, float]]:
    """The top and the bottom of each body of frictionless ground under the toe."""
    bodies: list[tuple[float, float]] = []
    for stratum, top, bottom in site.back.bands:
        if stratum.is_cohesive and bottom < site.toe:
            if bodies and bodies[-1][1] == top:
                bodies[-1] = bodies[-1][0], bottom
            else:
                bodies.append((min(top, site.toe), bottom))
    return bodies


def basal_heave(site: Site, rules: Stability) -> Check:
    """At the top of each body of clay, and of each of its layers. Stresses are total."""
    widest = _WIDEST * (site.back.surface.level - site.toe)
    if site.dig_width is not None:
        widest = min(widest, _FAN_DEPTH * site.dig_width)
    checks = []
    for top, bottom in clays(site):
        for level in (top, *(stratum.top for stratum in site.back.strata if bottom < stratum.top < top)):
            widths = min(widest, (level - bottom) / _FAN_DEPTH) * np.linspace(0.1, 1, 10)
            checks += [_strip(site, rules, level, float(width)) for width in widths]
    return max(checks, key=lambda check: check.severity)


def _strip(site: Site, rules: Stability, level: float, width: float) -> Check:
    back, front = site.back, site.front.without_variable_loads()
    demand = NET_LOAD(
        sigma_v_1=_mean_stress(back, level, width, rules.variable_factor),
        sigma_v_2=_mean_stress(front, level, width, 0.0),
    )
    in_fan = level - _FAN_DEPTH * width * (np.arange(20) + 0.5) / 20
    top = float(back.surface.at(width))
    on_side = level + (top - level) * (np.arange(60) + 0.5) / 60
    resistance = BEARING(
        c_u_d=float(_design_strength(back, rules, top, in_fan).mean()),
        T_d=float(_design_strength(back, rules, top, on_side).mean()) * max(top - level, 0.0),
        B=width,
        gamma_R_d=rules.model_factor,
    )
    return Check("basal_heave", CLAUSE, demand, resistance, (demand, resistance), level=level)


def _mean_stress(ground: Ground, level: float, width: float, variable_factor: float) -> float:
    """The total vertical stress on a level, over a width from the wall."""
    tops = ground.surface.at(width * (np.arange(20) + 0.5) / 20)
    soil_and_water = ground.weight(tops, level).mean() + ground.still_pressure(np.array(level))
    loads = sum(load.force(0, width) * (variable_factor if load.variable else 1.0) for load in ground.surcharges)
    return float(soil_and_water) + loads / width


def _design_strength(ground: Ground, rules: Stability, top: float, z: Array) -> Array:
    """On a vertical plane: c_u, or c' and the friction of the pressure at rest."""
    index = ground.stratum_at(z)
    factor = np.array([rules.undrained_factor if one.undrained else rules.friction_factor for one in ground.strata])
    cohesion = np.array([stratum.c for stratum in ground.strata])
    friction = np.array([min(stratum.k0, 1.0) * math.tan(math.radians(stratum.phi)) for stratum in ground.strata])
    effective = np.maximum(ground.weight(top, z) - ground.excess_pressure(z), 0)
    return np.asarray((cohesion[index] + friction[index] * effective) / factor[index])
