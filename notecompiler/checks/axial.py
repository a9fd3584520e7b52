"""Steel walls under an axial force (NF EN 1993-5, 5.2.3), at every level with the forces of that level.

The standard waives buckling under 4 % of the critical force, and lets a sheet pile of class 3 ignore 10 % of its
squash load. Each waiver is given up gradually over the last quarter of its range, so that no result jumps and none is
under the standard's.
"""

from dataclasses import dataclass, replace

import numpy as np

from notecompiler.catalog.steels import YOUNG_MODULUS
from notecompiler.checks.check import Check
from notecompiler.checks.effects import Demands, first_peak
from notecompiler.checks.section import Section
from notecompiler.checks.steel import yield_strength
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
    Array,
)

CLAUSE = "NF EN 1993-5, 5.2.3"
BORROWED_CLAUSE = "NF EN 1993-5, 5.2.3, règle étendue aux pieux"
_CURVE_D = 0.76
NO_BUCKLING_BELOW = 0.03  # of the critical force
FULL_BUCKLING_FROM = 0.04
_ELASTIC_WAIVER = (0.075, 0.1)  # of the squash load: where it starts to fade, and where it ends
_PLASTIC_INTERACTION = {"Z": 1.11, "U": 1.33}
AMPLIFICATION = 1.15

SQUASH = Formula("N_pl_Rd = A * f_y / gamma_M0", N_pl_Rd=LINE_FORCE, A=WALL_AREA, f_y=STRENGTH)
_FORCES = {"N_Ed": LINE_FORCE, "N_pl_Rd": LINE_FORCE}
_MOMENTS = {"M_Ed": LINE_MOMENT, "M_Rd": LINE_MOMENT}
BENDING_WITH_AXIAL = Formula(
    "M_N_Rd = min(k_N * (1 - N_Ed / N_pl_Rd), 1) * M_Rd",
    M_N_Rd=LINE_MOMENT,
    M_Rd=LINE_MOMENT,
    k_N=COEFFICIENT,
    **_FORCES,
)
ON_SPRINGS = Formula("N_cr = alpha_cr * N_Ed", N_cr=LINE_FORCE, N_Ed=LINE_FORCE)
CRITICAL = Formula("N_cr = pi ** 2 * E * beta_D * I / l_f ** 2", N_cr=LINE_FORCE, E=STRENGTH, I=INERTIA, l_f=LENGTH)
EULER = Formula("N_cr = pi ** 2 * E * I / l_f ** 2", N_cr=LINE_FORCE, E=STRENGTH, I=INERTIA, l_f=LENGTH)
SLENDERNESS = Formula(
    "lambda_bar = sqrt(A * f_y / N_cr)", lambda_bar=COEFFICIENT, A=WALL_AREA, f_y=STRENGTH, N_cr=LINE_FORCE
)
CURVE = Formula(
    f"Phi = (1 + {_CURVE_D} * (lambda_bar - 0.2) + lambda_bar ** 2) / 2", Phi=COEFFICIENT, lambda_bar=COEFFICIENT
)
REDUCTION = Formula(
    "chi = min(1 / (Phi + sqrt(Phi ** 2 - lambda_bar ** 2)), 1)", chi=FINE, Phi=COEFFICIENT, lambda_bar=COEFFICIENT
)
AMPLIFICATION_LEFT = Formula(f"k_M = max({AMPLIFICATION} * (1 - 1 / alpha_cr_0), 1)", k_M=COEFFICIENT)
INTERACTION = Formula(
    "eta_f = (N_Ed / (chi * N_pl_Rd) + k_M * M_Ed / M_Rd) * gamma_M1 / gamma_M0",
    eta_f=COEFFICIENT,
    chi=FINE,
    k_M=COEFFICIENT,
    **_MOMENTS,
    **_FORCES,
)
WITHOUT_BUCKLING = Formula(
    "eta_0 = max(M_Ed / M_Rd, N_Ed / N_pl_Rd + M_Ed / (k_N * M_Rd))",
    eta_0=COEFFICIENT,
    k_N=COEFFICIENT,
    **_MOMENTS,
    **_FORCES,
)
BUCKLING_SHARE = Formula(
    f"k_f = min(max((N_Ed / N_cr - {NO_BUCKLING_BELOW}) / {FULL_BUCKLING_FROM - NO_BUCKLING_BELOW:g}, 0), 1)",
    k_f=COEFFICIENT,
    N_Ed=LINE_FORCE,
    N_cr=LINE_FORCE,
)
JOINED = Formula("eta = eta_0 + k_f * (eta_f - eta_0)", **dict.fromkeys(("eta", "eta_0", "eta_f", "k_f"), COEFFICIENT))


@dataclass(frozen=True)
class Column:
    """A steel wall in compression, per metre. `k_n` is 1 for an elastic section, and more for a plastic one."""

    area: float
    inertia: float
    f_y: float
    k_n: float
    beta_d: float | None = None  # of sheet piles alone
    section_clause: str = CLAUSE

    @property
    def is_of_sheet_piles(self) -> bool:
        return self.beta_d is not None

    @property
    def buckling_clause(self) -> str:
        return CLAUSE if self.is_of_sheet_piles else BORROWED_CLAUSE

    def critical(self, length: float) -> Worked:
        """Return Euler's force, over a typed buckling length."""
        if self.beta_d is None:
            return EULER(E=YOUNG_MODULUS, I=self.inertia, l_f=length)
        return CRITICAL(E=YOUNG_MODULUS, beta_D=self.beta_d, I=self.inertia, l_f=length)

    def interaction_factors(self, shares: Array) -> Array:
        """Return k_N under each of these shares of the squash load."""
        if self.is_of_sheet_piles and self.k_n == 1:
            return np.interp(shares, _ELASTIC_WAIVER, (_PLASTIC_INTERACTION["Z"], 1.0))
        return np.full_like(shares, self.k_n)


def sheet_piles(section: Section, beta_d: float) -> Column:
    """Return the column that corroded sheet piles make."""
    pile = section.corroded
    k_n = 1.0 if section.design_class > 2 else _PLASTIC_INTERACTION[pile.shape]
    return Column(pile.area, pile.inertia, yield_strength(section), k_n, beta_d)


def unchecked(column: Column, bending: Check) -> list[Check]:
    """Return the two checks of a wall that has no moment resistance: they share the fate of its bending."""
    return [
        replace(bending, name="axial", clause=column.section_clause),
        replace(bending, name="buckling", clause=column.buckling_clause),
    ]


def checks(column: Column, resistances: Array, demands: Demands) -> list[Check]:
    """Check the section and the member. `resistances` are the moments that each station carries with no axial force."""
    squash = SQUASH(A=column.area, f_y=column.f_y, gamma_M0=demands.factors.m0)
    forces = demands.effects.axial
    along = {
        "N_Ed": forces,
        "N_pl_Rd": np.full_like(forces, squash.value),
        "M_Ed": np.abs(demands.effects.moment),
        "M_Rd": resistances,
        "k_N": column.interaction_factors(forces / squash.value),
    }
    return [_cross_section(column, squash, along, demands.effects.z), _buckling(column, along, demands)]


def _only(formula: Formula, terms: dict[str, Array]) -> dict[str, Array]:
    return {name: values for name, values in terms.items() if name in formula.kinds}


def _line(formula: Formula, terms: dict[str, Array], station: int, **others: float | Value) -> Worked:
    """Work a formula out at one station."""
    return formula(**{name: float(values[station]) for name, values in _only(formula, terms).items()}, **others)


def _cross_section(column: Column, squash: Worked, along: dict[str, Array], z: Array) -> Check:
    left = BENDING_WITH_AXIAL.over(**_only(BENDING_WITH_AXIAL, along))
    station = int(left.argmin()) if left.min() <= 0 else first_peak(along["M_Ed"] / left)
    reduced = _line(BENDING_WITH_AXIAL, along, station)
    demand = Value("M_Ed", float(along["M_Ed"][station]), LINE_MOMENT)
    return Check("axial", column.section_clause, demand, reduced, (squash, reduced), level=float(z[station]))


def _buckling(column: Column, along: dict[str, Array], demands: Demands) -> Check:
    """Check the member at its worst station. The critical force of a station is α_cr times its own axial force."""
    forces = along["N_Ed"]
    euler = column.critical(demands.buckling_length) if demands.buckling_length else None
    criticals = np.full_like(forces, euler.value) if euler else demands.critical_factor * np.maximum(forces, 1e-9)
    lowered = (AMPLIFICATION_LEFT(alpha_cr_0=demands.run_critical_factor),) if demands.run_critical_factor else ()
    factors = {
        "k_M": lowered[0].value if lowered else AMPLIFICATION,
        "gamma_M1": demands.factors.m1,
        "gamma_M0": demands.factors.m0,
    }
    slendernesses = SLENDERNESS.over(A=column.area, f_y=column.f_y, N_cr=criticals)
    reductions = REDUCTION.over(Phi=CURVE.over(lambda_bar=slendernesses), lambda_bar=slendernesses)
    totals = JOINED.over(
        eta_0=WITHOUT_BUCKLING.over(**along),
        eta_f=INTERACTION.over(chi=reductions, **_only(INTERACTION, along), **factors),
        k_f=BUCKLING_SHARE.over(N_Ed=forces, N_cr=criticals),
    )
    station = first_peak(totals)

    critical = euler or _line(ON_SPRINGS, along, station, alpha_cr=demands.critical_factor)
    share = _line(BUCKLING_SHARE, along, station, N_cr=criticals[station])
    plain = _line(WITHOUT_BUCKLING, along, station)
    steps: tuple[Worked, ...] = (critical, share, plain)
    mode = "buckling_waived"
    if share.value > 0:
        slenderness = SLENDERNESS(A=column.area, f_y=column.f_y, N_cr=critical)
        curve = CURVE(lambda_bar=slenderness)
        chi = REDUCTION(Phi=curve, lambda_bar=slenderness)
        buckled = _line(INTERACTION, along, station, chi=chi, **factors)
        steps = (critical, slenderness, curve, chi, *lowered, buckled)
        mode = ""
        if share.value < 1:
            steps += (share, plain, JOINED(eta_0=plain, eta_f=buckled, k_f=share))
    limit = Value("eta_lim", 1.0, COEFFICIENT)
    level = float(demands.effects.z[station])
    return Check("buckling", column.buckling_clause, steps[-1], limit, steps, level=level, mode=mode)
