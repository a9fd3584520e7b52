"""Shear and bending of piles that stand apart: rolled sections and tubes (NF EN 1993-1-1, 6.2), per metre of wall."""

import math
from dataclasses import dataclass

import numpy as np

from notecompiler.catalog.rolled import Rolled
from notecompiler.checks.check import Check, Reason
from notecompiler.checks.effects import Effects, first_peak
from notecompiler.checks.section import REFERENCE_STRENGTH
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    AREA,
    BEAM_MODULUS,
    COEFFICIENT,
    FORCE,
    LINE_FORCE,
    LINE_MOMENT,
    SIZE,
    STRENGTH,
    STRESS,
    WIDTH,
    Array,
    Kind,
)
from notecompiler.messages import msg

SHEAR_CLAUSE, BENDING_CLAUSE, AXIAL_CLAUSE = (f"NF EN 1993-1-1, {number}" for number in ("6.2.6", "6.2.5", "6.2.9"))
TOO_SLENDER = Reason(
    "slender_section", msg("a plate of the section is so thin that it buckles, which is not calculated")
)
FLANGE_LIMITS = (10, 14)  # of c/t in classes 2 and 3, times ε
WEB_SHEAR_LIMIT = 72  # of h_w/t_w, times ε
_NEAR_LIMIT = 0.05  # the margin on a limit of c/t, over which a web passes from one class to the next
_AREA = Kind("cm2", 2, 1e4)

PLASTIC_SHEAR = Formula("V_pl_Rd = A_v * f_y / (sqrt(3) * gamma_M0)", V_pl_Rd=FORCE, A_v=_AREA, f_y=STRENGTH)
PER_METRE = Formula("V_Rd = V_pl_Rd / e", V_Rd=LINE_FORCE, V_pl_Rd=FORCE, e=WIDTH)
_MOMENT = {"W": BEAM_MODULUS, "f_y": STRESS, "e": WIDTH}
BENDING = Formula("M_c_Rd = W * f_y / (gamma_M0 * e)", M_c_Rd=LINE_MOMENT, **_MOMENT)
SHEAR_SHARE = Formula("rho = min(2 * V_Ed / V_Rd - 1, 1) ** 2", rho=COEFFICIENT, V_Ed=LINE_FORCE, V_Rd=LINE_FORCE)
BENDING_WITH_SHEAR = Formula(
    "M_V_Rd = (W - rho * W_w) * f_y / (gamma_M0 * e)", M_V_Rd=LINE_MOMENT, rho=COEFFICIENT, W_w=BEAM_MODULUS, **_MOMENT
)
WEB_SLENDERNESS = Formula(
    "lambda_p = c / (56.8 * epsilon * t_w)", lambda_p=COEFFICIENT, c=SIZE, epsilon=COEFFICIENT, t_w=SIZE
)
EFFECTIVE_AREA = Formula(
    "A_eff = A - (1 - (lambda_p - 0.22) / lambda_p ** 2) * c * t_w",
    A_eff=AREA,
    A=AREA,
    lambda_p=COEFFICIENT,
    c=SIZE,
    t_w=SIZE,
)


@dataclass(frozen=True)
class Beam:
    """One pile. `shear_modulus` is the part of `modulus` that a full shear takes; `strength_steps` lead to `f_y`."""

    spacing: float
    shear_steps: tuple[Worked, ...]  # they end with V_Rd
    modulus: float
    shear_modulus: float
    f_y: float
    strength_steps: tuple[Worked, ...] = ()


def _web_limits(section: Rolled, f_y: float, compression: float) -> tuple[float, float]:
    """Return the limits of c/t in classes 2 and 3, over ε."""
    compressed = min((1 + compression / (section.web_flat * section.t_w * f_y)) / 2, 1.0)
    stress_ratio = min(2 * compression / (section.area * f_y) - 1, 1.0)
    return 456 / (13 * compressed - 1), 42 / (0.67 + 0.33 * stress_ratio)


def class_of(section: Rolled, f_y: float, compression: float = 0.0) -> int:
    """2 (which stands for 1 too), 3 or 4, in bending with an axial force (table 5.2)."""
    epsilon = math.sqrt(REFERENCE_STRENGTH / f_y)
    web_limits = _web_limits(section, f_y, compression)
    plates = (section.outstand / section.t_f, FLANGE_LIMITS), (section.web_flat / section.t_w, web_limits)
    return max(2 + sum(slenderness > limit * epsilon for limit in limits) for slenderness, limits in plates)


def _within_class(section: Rolled, f_y: float, compression: float, number: int) -> float:
    """Return 1 for a web well within class 2 or 3, falling to 0 at the limit of that class.

    A growing axial force takes a web from one class to the next. It gives way just before, so that nothing jumps.
    """
    limit = _web_limits(section, f_y, compression)[number - 2] * math.sqrt(REFERENCE_STRENGTH / f_y)
    return min(max((limit * section.t_w / section.web_flat - 1) / _NEAR_LIMIT, 0.0), 1.0)


def plastic_share(section: Rolled, f_y: float, compression: float) -> float:
    """Return the share of the plastic reserve that counts: all of it in class 2, and none in class 3."""
    return 0.0 if class_of(section, f_y) > 2 else _within_class(section, f_y, compression, 2)


def effective_area(section: Rolled, f_y: float) -> tuple[Worked, ...]:
    """Return the lines down to the area that carries a pure compression (NF EN 1993-1-5, 4.4); none if all does."""
    if class_of(section, f_y, section.area * f_y) < 4:
        return ()
    web = {"c": section.web_flat, "t_w": section.t_w}
    slenderness = WEB_SLENDERNESS(epsilon=math.sqrt(REFERENCE_STRENGTH / f_y), **web)
    return slenderness, EFFECTIVE_AREA(A=section.area, lambda_p=slenderness, **web)


def compressed_area(section: Rolled, f_y: float, compression: float) -> float:
    """Return the area that carries this axial force: the effective one, once the force takes the web to class 4."""
    effective = effective_area(section, f_y)
    lost = section.area - effective[-1].value if effective else 0.0
    return section.area - (1 - _within_class(section, f_y, compression, 3)) * lost


def web_buckles(section: Rolled, f_y: float) -> bool:
    return section.web_height / section.t_w > WEB_SHEAR_LIMIT * math.sqrt(REFERENCE_STRENGTH / f_y)


def plastic_shear(shear_area: float, f_y: float, spacing: float, gamma_m0: float) -> tuple[Worked, Worked]:
    of_pile = PLASTIC_SHEAR(A_v=shear_area, f_y=f_y, gamma_M0=gamma_m0)
    return of_pile, PER_METRE(V_pl_Rd=of_pile, e=spacing)


def unchecked(reason: Reason) -> list[Check]:
    return [Check("shear", SHEAR_CLAUSE, reason=reason), Check("bending", BENDING_CLAUSE, reason=reason)]


def shear(beam: Beam, effects: Effects) -> Check:
    at = first_peak(np.abs(effects.shear))
    demand = Value("V_Ed", abs(float(effects.shear[at])), LINE_FORCE)
    return Check("shear", SHEAR_CLAUSE, demand, beam.shear_steps[-1], beam.shear_steps, level=float(effects.z[at]))


def resistances(beam: Beam, effects: Effects, gamma_m0: float) -> Array:
    """Return the moment resistance that the shear force leaves at each station."""
    in_shear = beam.shear_steps[-1].value
    shares = SHEAR_SHARE.over(V_Ed=np.maximum(np.abs(effects.shear), in_shear / 2), V_Rd=in_shear)
    moduli = np.maximum(beam.modulus - shares * beam.shear_modulus, 1e-12)
    return BENDING.over(W=moduli, f_y=beam.f_y, gamma_M0=gamma_m0, e=beam.spacing)


def bending(beam: Beam, effects: Effects, gamma_m0: float, mode: str) -> Check:
    """At the level where the moment is largest against what the shear there leaves of the resistance."""
    in_shear = beam.shear_steps[-1].value
    at = first_peak(np.abs(effects.moment) / resistances(beam, effects, gamma_m0))
    section = {"W": beam.modulus, "f_y": beam.f_y, "gamma_M0": gamma_m0, "e": beam.spacing}
    steps = [*beam.strength_steps, BENDING(**section)]
    if abs(effects.shear[at]) > in_shear / 2:
        rho = SHEAR_SHARE(V_Ed=abs(float(effects.shear[at])), V_Rd=in_shear)
        steps += [rho, BENDING_WITH_SHEAR(rho=rho, W_w=beam.shear_modulus, **section)]
    demand = Value("M_Ed", abs(float(effects.moment[at])), LINE_MOMENT)
    return Check("bending", BENDING_CLAUSE, demand, steps[-1], tuple(steps), level=float(effects.z[at]), mode=mode)
