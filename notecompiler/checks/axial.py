"""Piles under an axial force (NF EN 1993-5, 5.2.3)."""

from dataclasses import dataclass, replace

import numpy as np

from notecompiler.catalog.steels import YOUNG_MODULUS
from notecompiler.checks.check import Check
from notecompiler.checks.effects import Demands
from notecompiler.checks.section import Section
from notecompiler.checks.steel import class_strength
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    COEFFICIENT,
    FINE,
    INERTIA,
    LENGTH,
    LINE_FORCE,
    LINE_MOMENT,
    STRENGTH,
    WALL_AREA,
)
from notecompiler.project.design import Factors

CLAUSE = "NF EN 1993-5, 5.2.3"
_CURVE_D = 0.76
NO_BUCKLING_BELOW = 0.04  # of the critical force
_NO_INTERACTION_BELOW = 0.1  # of the squash load
_PLASTIC_INTERACTION = {"Z": 1.11, "U": 1.33}

SQUASH = Formula("N_pl_Rd = A * f_y / gamma_M0", N_pl_Rd=LINE_FORCE, A=WALL_AREA, f_y=STRENGTH)
_FORCES = {"N_Ed": LINE_FORCE, "N_pl_Rd": LINE_FORCE}
BENDING_WITH_AXIAL = Formula(
    "M_N_Rd = min(k_N * (1 - N_Ed / N_pl_Rd), 1) * M_Rd",
    M_N_Rd=LINE_MOMENT,
    M_Rd=LINE_MOMENT,
    k_N=COEFFICIENT,
    **_FORCES,
)
CRITICAL = Formula("N_cr = pi ** 2 * E * beta_D * I / l_f ** 2", N_cr=LINE_FORCE, E=STRENGTH, I=INERTIA, l_f=LENGTH)
EULER = Formula("N_cr = pi ** 2 * E * I / l_f ** 2", N_cr=LINE_FORCE, E=STRENGTH, I=INERTIA, l_f=LENGTH)
NEGLIGIBLE = Formula(f"N_lim = {NO_BUCKLING_BELOW} * N_cr", N_lim=LINE_FORCE, N_cr=LINE_FORCE)
SLENDERNESS = Formula(
    "lambda_bar = sqrt(A * f_y / N_cr)", lambda_bar=COEFFICIENT, A=WALL_AREA, f_y=STRENGTH, N_cr=LINE_FORCE
)
CURVE = Formula(
    f"Phi = (1 + {_CURVE_D} * (lambda_bar - 0.2) + lambda_bar ** 2) / 2", Phi=COEFFICIENT, lambda_bar=COEFFICIENT
)
REDUCTION = Formula(
    "chi = min(1 / (Phi + sqrt(Phi ** 2 - lambda_bar ** 2)), 1)", chi=FINE, Phi=COEFFICIENT, lambda_bar=COEFFICIENT
)
INTERACTION = Formula(
    "eta = (N_Ed / (chi * N_pl_Rd) + 1.15 * M_Ed / M_Rd) * gamma_M1 / gamma_M0",
    eta=COEFFICIENT,
    chi=FINE,
    M_Ed=LINE_MOMENT,
    M_Rd=LINE_MOMENT,
    **_FORCES,
)


@dataclass(frozen=True)
class Column:
    """A steel wall in compression, per metre. `k_n` is 1 for an elastic section, and more for a plastic one."""

    area: float
    inertia: float
    f_y: float
    k_n: float
    beta_d: float | None = None  # of sheet piles alone
    section_clause: str = CLAUSE
    ignored_below: float = 0.0  # the share of the squash load that the standard lets any class ignore

    def critical(self, length: float) -> Worked:
        if self.beta_d is None:
            return EULER(E=YOUNG_MODULUS, I=self.inertia, l_f=length)
        return CRITICAL(E=YOUNG_MODULUS, beta_D=self.beta_d, I=self.inertia, l_f=length)


def sheet_piles(section: Section, beta_d: float) -> Column:
    pile, weakened = section.corroded, class_strength(section)
    f_y = weakened[-1].value if weakened else section.steel.f_y
    k_n = 1.0 if section.design_class > 2 else _PLASTIC_INTERACTION[pile.shape]
    return Column(pile.area, pile.inertia, f_y, k_n, beta_d, ignored_below=_NO_INTERACTION_BELOW)


def matters(column: Column, force: float, length: float, factors: Factors) -> bool:
    """Whether a force is large enough to lower the moment resistance, or to ask for a buckling check."""
    squash = SQUASH(A=column.area, f_y=column.f_y, gamma_M0=factors.m0)
    critical = column.critical(length)
    harmless = column.ignored_below or 1 - 1 / column.k_n
    return force > min(harmless * squash.value, NO_BUCKLING_BELOW * critical.value)


def where_it_matters(column: Column, bending: Check, demands: Demands) -> list[Check]:
    """The two checks under a typed axial load, and under any force that is large enough in a wall that bends."""
    force, length, factors = demands.compression, demands.buckling_length, demands.factors
    bends = float(np.abs(demands.effects.moment).max()) > 1e-3
    if demands.carries_a_load or (bends and matters(column, force, length, factors)):
        return list(with_axial_force(column, bending, force, length, factors))
    return []


def with_axial_force(
    column: Column, bending: Check, force: float, length: float, factors: Factors
) -> tuple[Check, Check]:
    """The section and the member, under the largest axial force together with the governing moment."""
    if bending.demand is None or bending.resistance is None or bending.resistance.value <= 0:
        return replace(bending, name="axial", clause=column.section_clause), replace(
            bending, name="buckling", clause=CLAUSE
        )
    squash = SQUASH(A=column.area, f_y=column.f_y, gamma_M0=factors.m0)
    reduced = BENDING_WITH_AXIAL(k_N=column.k_n, N_Ed=force, N_pl_Rd=squash, M_Rd=bending.resistance)
    cross_section = Check(
        "axial", column.section_clause, bending.demand, reduced, (squash, reduced), level=bending.level
    )

    critical = column.critical(length)
    negligible = NEGLIGIBLE(N_cr=critical)
    if force <= negligible.value:
        return cross_section, Check(
            "buckling", CLAUSE, Value("N_Ed", force, LINE_FORCE), negligible, (critical, negligible)
        )
    slenderness = SLENDERNESS(A=column.area, f_y=column.f_y, N_cr=critical)
    curve = CURVE(lambda_bar=slenderness)
    chi = REDUCTION(Phi=curve, lambda_bar=slenderness)
    total = INTERACTION(
        N_Ed=force,
        chi=chi,
        N_pl_Rd=squash,
        M_Ed=bending.demand,
        M_Rd=bending.resistance,
        gamma_M1=factors.m1,
        gamma_M0=factors.m0,
    )
    steps = critical, slenderness, curve, chi, total
    return cross_section, Check("buckling", CLAUSE, total, Value("eta_lim", 1.0, COEFFICIENT), steps)
