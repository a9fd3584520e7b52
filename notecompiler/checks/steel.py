"""Shear and bending of the corroded piles (NF EN 1993-5, 5.2.2)."""

import math
from functools import lru_cache

import numpy as np

from notecompiler.catalog.reductions import GREATEST_HEAD_ON_U, water_pressure_factor
from notecompiler.catalog.steels import STEELS, YOUNG_MODULUS
from notecompiler.checks.check import Check, Reason
from notecompiler.checks.effects import Effects, first_peak
from notecompiler.checks.section import CLASS_LIMITS, EPSILON, REFERENCE_STRENGTH, Section
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    ANGLE,
    AREA,
    COEFFICIENT,
    COUNT,
    FORCE,
    LINE_FORCE,
    LINE_MOMENT,
    LOSS,
    SECTION_MODULUS,
    SIZE,
    SLENDERNESS,
    STRENGTH,
    STRESS,
    WIDTH,
    Array,
)
from notecompiler.messages import msg

CLAUSE = "NF EN 1993-5, 5.2.2"
BARE_STIFFNESS = Reason("bare_stiffness", msg("the pile has only a stiffness; missing input"), ("profile", "steel"))
BEYOND_WATER_TABLE = Reason("beyond_rho_p", msg("the water head or the slenderness is beyond the table of ρ_P"))

_WEB = {"t_w": SIZE, "h": SIZE, "t_f": SIZE}
SHEAR_AREA = Formula("A_v = t_w * (h - t_f)", A_v=AREA, **_WEB)
PLASTIC_SHEAR = Formula("V_pl_Rd = A_v * f_y / (sqrt(3) * gamma_M0)", V_pl_Rd=FORCE, A_v=AREA, f_y=STRESS)
WEB_LENGTH = {
    "Z": Formula("c = (h - t_f) / sin(alpha)", c=SIZE, h=SIZE, t_f=SIZE, alpha=ANGLE),
    "U": Formula("c = (h - t_f) / (2 * sin(alpha))", c=SIZE, h=SIZE, t_f=SIZE, alpha=ANGLE),
}
WEB_SLENDERNESS = Formula("lambda_w = c / t_w", lambda_w=SLENDERNESS, c=SIZE, t_w=SIZE)
WEB_LIMIT = Formula("lambda_w_lim = 72 * epsilon", lambda_w_lim=SLENDERNESS, epsilon=COEFFICIENT)
REDUCED_SLENDERNESS = Formula(
    "lambda_bar = 0.346 * lambda_w * sqrt(f_y / E)",
    lambda_bar=COEFFICIENT,
    lambda_w=SLENDERNESS,
    f_y=STRENGTH,
    E=STRENGTH,
)
_BUCKLING = {"f_bv": STRESS, "f_y": STRENGTH}
BUCKLING_STRENGTHS = (
    (0.83, Formula("f_bv = 0.58 * f_y", **_BUCKLING)),
    (1.40, Formula("f_bv = 0.48 * f_y / lambda_bar", lambda_bar=COEFFICIENT, **_BUCKLING)),
    (np.inf, Formula("f_bv = 0.67 * f_y / lambda_bar ** 2", lambda_bar=COEFFICIENT, **_BUCKLING)),
)
BUCKLING_SHEAR = Formula("V_b_Rd = A_v * f_bv / gamma_M0", V_b_Rd=FORCE, A_v=AREA, f_bv=STRESS)
PER_METRE = Formula("V_Rd = V_pl_Rd / b", V_Rd=LINE_FORCE, V_pl_Rd=FORCE, b=WIDTH)
PER_METRE_BUCKLING = Formula("V_Rd = min(V_pl_Rd, V_b_Rd) / b", V_Rd=LINE_FORCE, V_pl_Rd=FORCE, V_b_Rd=FORCE, b=WIDTH)

CLASS_4_STRENGTH = Formula(
    "f_y_4 = min(f_ref * (lambda_3 * t_f / b_f) ** 2, f_y)",
    f_y_4=STRESS,
    f_ref=STRENGTH,
    lambda_3=COUNT,
    t_f=LOSS,
    b_f=SIZE,
    f_y=STRENGTH,
)
REDUCED_STRENGTH = Formula("f_y_red = rho_P * f_y", f_y_red=STRESS, rho_P=COEFFICIENT, f_y=STRESS)
BENDING = Formula("M_c_Rd = beta_B * W * f_y / gamma_M0", M_c_Rd=LINE_MOMENT, W=SECTION_MODULUS, f_y=STRESS)
SHEAR_SHARE = Formula(
    "rho = min(2 * V_Ed * b / V_pl_Rd - 1, 1) ** 2", rho=COEFFICIENT, V_Ed=LINE_FORCE, b=WIDTH, V_pl_Rd=FORCE
)
SHEAR_LOSS = Formula(
    "W_V = rho * A_v ** 2 / (4 * t_w * b * sin(alpha))",
    W_V=SECTION_MODULUS,
    rho=COEFFICIENT,
    A_v=AREA,
    t_w=SIZE,
    b=WIDTH,
    alpha=ANGLE,
)
BENDING_WITH_SHEAR = Formula(
    "M_V_Rd = (beta_B * W - W_V) * f_y / gamma_M0",
    M_V_Rd=LINE_MOMENT,
    W=SECTION_MODULUS,
    W_V=SECTION_MODULUS,
    f_y=STRESS,
)


@lru_cache(maxsize=256)
def shear_resistance(section: Section, gamma_m0: float) -> tuple[Worked, ...]:
    """The lines from A_v and V_pl,Rd, which are per web, to V_Rd, which is per metre of wall."""
    pile = section.corroded
    f_y = yield_strength(section)
    area = SHEAR_AREA(t_w=pile.t_w, h=pile.height, t_f=pile.t_f)
    plastic = PLASTIC_SHEAR(A_v=area, f_y=f_y, gamma_M0=gamma_m0)
    web = WEB_LENGTH[pile.shape](h=pile.height, t_f=pile.t_f, alpha=section.web_angle)
    slenderness = WEB_SLENDERNESS(c=web, t_w=pile.t_w)
    limit = WEB_LIMIT(epsilon=EPSILON(f_ref=REFERENCE_STRENGTH, f_y=f_y))
    steps = area, plastic, web, slenderness, limit
    if slenderness.value <= limit.value:
        return *steps, PER_METRE(V_pl_Rd=plastic, b=pile.width)
    reduced = REDUCED_SLENDERNESS(lambda_w=slenderness, f_y=f_y, E=YOUNG_MODULUS)
    formula = next(formula for bound, formula in BUCKLING_STRENGTHS if reduced.value <= bound)
    strength = formula(f_y=f_y, **({"lambda_bar": reduced} if "lambda_bar" in formula.kinds else {}))
    buckling = BUCKLING_SHEAR(A_v=area, f_bv=strength, gamma_M0=gamma_m0)
    return *steps, reduced, strength, buckling, PER_METRE_BUCKLING(V_pl_Rd=plastic, V_b_Rd=buckling, b=pile.width)


def shear(section: Section, effects: Effects, gamma_m0: float) -> Check:
    steps = shear_resistance(section, gamma_m0)
    at = first_peak(np.abs(effects.shear))
    demand = Value("V_Ed", abs(float(effects.shear[at])), LINE_FORCE)
    return Check("shear", CLAUSE, demand, steps[-1], (*class_strength(section), *steps), level=float(effects.z[at]))


def shear_loss(section: Section, shear_force: float, gamma_m0: float) -> tuple[Worked, ...]:
    """ρ, and the part of the section modulus that a shear force takes; nothing up to half the plastic shear."""
    area, plastic, *_ = shear_resistance(section, gamma_m0)
    pile = section.corroded
    if abs(shear_force) * pile.width <= plastic.value / 2:
        return ()
    rho = SHEAR_SHARE(V_Ed=abs(shear_force), b=pile.width, V_pl_Rd=plastic)
    return rho, SHEAR_LOSS(rho=rho, A_v=area, t_w=pile.t_w, b=pile.width, alpha=section.web_angle)


def shear_losses(section: Section, shear_forces: Array, gamma_m0: float) -> Array:
    """W_V of `shear_loss` at every station."""
    area, plastic, *_ = shear_resistance(section, gamma_m0)
    pile = section.corroded
    forces = np.maximum(np.abs(shear_forces), plastic.value / pile.width / 2)
    rho = SHEAR_SHARE.over(V_Ed=forces, b=pile.width, V_pl_Rd=plastic.value)
    return SHEAR_LOSS.over(rho=rho, A_v=area.value, t_w=pile.t_w, b=pile.width, alpha=section.web_angle)


def class_strength(section: Section) -> tuple[Worked, ...]:
    """A section of class 4 counts as one of class 3, in a steel weak enough for that. Nothing for the other classes."""
    if section.design_class < 4:
        return ()
    pile, f_y = section.corroded, section.steel.f_y
    if pile.classes.get(section.steel.name) == 4:
        f_y = max((STEELS[grade].f_y for grade, listed in pile.classes.items() if listed < 4), default=f_y)
    limit = CLASS_LIMITS[pile.shape][1]
    return (
        CLASS_4_STRENGTH(f_ref=REFERENCE_STRENGTH, lambda_3=limit, t_f=pile.t_f, b_f=section.flange_width, f_y=f_y),
    )


def yield_strength(section: Section) -> float:
    """Return the yield strength that counts in every resistance of the section, which class 4 lowers."""
    weakened = class_strength(section)
    return weakened[-1].value if weakened else section.steel.f_y


def water_factor(section: Section, water_head: float) -> float | None:
    """ρ_P; None beyond its table.

    The plates' transverse stress, against f_y, grows as (b/t)² / f_y. The table's index is therefore (b/t)·ε.
    """
    pile = section.corroded
    if pile.shape == "U":
        return 1.0 if water_head <= GREATEST_HEAD_ON_U else None
    if section.welded:
        return 1.0
    web = WEB_LENGTH["Z"](h=pile.height, t_f=pile.t_f, alpha=section.web_angle)
    widest = max(section.flange_width, web.value / math.sqrt(2))
    return water_pressure_factor(water_head, widest / min(pile.t_f, pile.t_w) * section.epsilon.value)


def bending_strength(section: Section, water_head: float) -> tuple[float, tuple[Worked, ...]] | Reason:
    """The yield strength in bending, which class 4 and a high water head lower, with the lines that do so."""
    steps, factor = class_strength(section), water_factor(section, water_head)
    f_y = yield_strength(section)
    if factor is None:
        return BEYOND_WATER_TABLE
    if factor == 1:
        return f_y, steps
    reduced = REDUCED_STRENGTH(rho_P=factor, f_y=f_y)
    return reduced.value, (*steps, reduced)


def moduli_left(
    section: Section, effects: Effects, support_levels: float, gamma_m0: float, elastic: bool = False
) -> Array:
    """Return the section modulus that slipping interlocks and the shear force leave at each station."""
    whole = section.betas(support_levels)[0] * section.modulus(elastic)[1]
    return np.asarray(np.maximum(whole - shear_losses(section, effects.shear, gamma_m0), 1e-12))


def bending(
    section: Section, effects: Effects, support_levels: float, water_head: float, gamma_m0: float, elastic: bool = False
) -> Check:
    """At the level where the moment is largest against what the shear there leaves of the resistance."""
    strength = bending_strength(section, water_head)
    if isinstance(strength, Reason):
        return Check("bending", CLAUSE, reason=strength)
    f_y, steps = strength
    beta_b, modulus = section.betas(support_levels)[0], section.modulus(elastic)[1]
    at = first_peak(np.abs(effects.moment) / moduli_left(section, effects, support_levels, gamma_m0, elastic))
    steps += (BENDING(beta_B=beta_b, W=modulus, f_y=f_y, gamma_M0=gamma_m0),)
    if loss := shear_loss(section, float(effects.shear[at]), gamma_m0):
        steps += (*loss, BENDING_WITH_SHEAR(beta_B=beta_b, W=modulus, W_V=loss[-1], f_y=f_y, gamma_M0=gamma_m0))
    demand = Value("M_Ed", abs(float(effects.moment[at])), LINE_MOMENT)
    return Check("bending", CLAUSE, demand, steps[-1], steps, level=float(effects.z[at]))
