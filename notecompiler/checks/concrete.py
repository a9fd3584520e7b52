"""A concrete wall in bending and in service (NF EN 1992-1-1), per metre.

Where its steel is not typed, each check gives the least that would pass, and fails if no wall could hold that much.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from notecompiler.catalog.materials import Concrete
from notecompiler.checks import cracked
from notecompiler.checks.check import Check, Reason, lacking, rounded_up
from notecompiler.checks.cracked import Circle, Law, Shape
from notecompiler.checks.effects import Demands, Effects, first_peak
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    BEAM_AREA,
    COUNT,
    FORCE,
    INERTIA,
    LENGTH,
    LINE_FORCE,
    LINE_MOMENT,
    MOMENT,
    RIGIDITY,
    STRENGTH,
    STRESS,
    WALL_AREA,
    WIDTH,
    Array,
    Kind,
)
from notecompiler.messages import msg
from notecompiler.project.design import Factors
from notecompiler.project.piles import Reinforcement

BENDING_CLAUSE, AXIAL_CLAUSE, STRESS_CLAUSE, LEAST_CLAUSE = (
    f"NF EN 1992-1-1, {number}" for number in ("6.1", "5.8.7 et 6.1", "7.2", "9.2.1.1")
)
NO_STEEL = lacking("reinforcement")
TOO_THIN = Reason("thin_concrete", msg("no reinforcement is enough for this section of concrete"), fails=True)
CRUSHED = Reason("crushed", msg("the axial force by itself breaks or buckles the wall"), fails=True)
# Of concrete cast in the ground, by whether it is placed through an auger: k_1, and the most of f_ck that counts.
PLACING_FACTORS = {False: 1.3, True: 1.35}
HIGHEST_STRENGTHS = {False: 35e3, True: 30e3}  # kPa
_LEAST_SIZE_FACTOR = 1.05  # k_2
_SLENDER = (18, 20)  # length over width: where k_2 starts to rise to that of a slender member, and where it gets there
CONCRETE_LIMIT, STEEL_LIMIT = 0.6, 0.8  # in service: of f*_ck, and of f_yk
MOST_STEEL = 0.04  # of the section, both faces together
_LEAST_IN_LARGE_PILE = 25e-4  # m²
_BUCKLING_CREEP = 2.0
_LEAST_ECCENTRICITY = 0.020  # m
FINE_STRESS, DEPTH = Kind("MPa", 2, 1e-3), Kind("mm", 1, 1e3)

CAST_STRENGTH = Formula(
    "f_ck_star = min(f_ck, C_max) / k_c", f_ck_star=FINE_STRESS, f_ck=STRENGTH, C_max=STRENGTH, k_c=Kind("", 3)
)
DESIGN_STRENGTH = Formula("f_cd = f_ck_star / gamma_c", f_cd=FINE_STRESS, f_ck_star=FINE_STRESS)
STEEL_STRENGTH = Formula("f_yd = f_yk / gamma_s", f_yd=STRESS, f_yk=STRENGTH)
_STRIP = {"x": DEPTH, "N": LINE_FORCE, "f_cd": FINE_STRESS}
NEUTRAL_AXIS = Formula(
    f"x = (A_s * sigma_s + N) / ({cracked.BLOCK_DEPTH} * f_cd)", A_s=WALL_AREA, sigma_s=STRESS, **_STRIP
)
OF_STRIP = Formula(
    f"M_Rd = {cracked.BLOCK_DEPTH} * x * f_cd * (d - {cracked.BLOCK_DEPTH / 2} * x) - N * (d - h / 2)",
    M_Rd=LINE_MOMENT,
    d=DEPTH,
    h=DEPTH,
    **_STRIP,
)
OF_PILE = Formula("M_Rd = (F_c * z_c + M_s) / e", M_Rd=LINE_MOMENT, F_c=FORCE, z_c=DEPTH, M_s=MOMENT, e=WIDTH)
NOMINAL_RIGIDITY = Formula(
    "EI_n = 0.3 * E_cm * I / (1.2 * (1 + 0.5 * phi_ef))", EI_n=RIGIDITY, E_cm=STRENGTH, I=INERTIA
)
CRITICAL = Formula("N_B = pi ** 2 * EI_n / l_f ** 2", N_B=LINE_FORCE, EI_n=RIGIDITY, l_f=LENGTH)
ON_SPRINGS = Formula("N_B = alpha_cr * N", N_B=LINE_FORCE, N=LINE_FORCE)
EQUIVALENT_LENGTH = Formula("l_f = pi * sqrt(EI_n / N_B)", l_f=LENGTH, EI_n=RIGIDITY, N_B=LINE_FORCE)
FIRST_ORDER = Formula(
    "M_1 = M_2 * (1 - min(1 / alpha_cr_0, N / N_B))", M_1=LINE_MOMENT, M_2=LINE_MOMENT, N=LINE_FORCE, N_B=LINE_FORCE
)
ECCENTRICITY = Formula("e_0 = max(l_f / 400, h / 30, e_min)", e_0=DEPTH, l_f=LENGTH, h=DEPTH, e_min=DEPTH)
MAGNIFIED = Formula(
    "M_Ed = (M_1 + N * e_0) / (1 - N / N_B)", M_Ed=LINE_MOMENT, M_1=LINE_MOMENT, N=LINE_FORCE, e_0=DEPTH, N_B=LINE_FORCE
)
_SERVICE = {"M_x": LINE_MOMENT, "x": DEPTH, "I_x": INERTIA}
ABOUT_AXIS = Formula("M_x = M + N * (x - h / 2)", M_x=LINE_MOMENT, M=LINE_MOMENT, N=LINE_FORCE, x=DEPTH, h=DEPTH)
IN_CONCRETE = Formula("sigma_c = M_x * x / I_x", sigma_c=FINE_STRESS, **_SERVICE)
IN_STEEL = Formula("sigma_s = max(n * M_x * (d - x) / I_x, 0)", sigma_s=STRESS, n=COUNT, d=DEPTH, **_SERVICE)
CONCRETE_STRESS_LIMIT = Formula(
    f"sigma_c_lim = {CONCRETE_LIMIT} * f_ck_star", sigma_c_lim=FINE_STRESS, f_ck_star=FINE_STRESS
)
STEEL_STRESS_LIMIT = Formula(f"sigma_s_lim = {STEEL_LIMIT} * f_yk", sigma_s_lim=STRESS, f_yk=STRENGTH)
LEAST_IN_STRIP = Formula(
    "A_s_min = max(0.26 * f_ctm / f_yk, 0.0013) * d", A_s_min=WALL_AREA, f_ctm=FINE_STRESS, f_yk=STRENGTH, d=DEPTH
)
LEAST_IN_CIRCLE = Formula(
    "A_s_min = min(0.005 * A_c, max(A_0, 0.0025 * A_c))", A_s_min=BEAM_AREA, A_c=BEAM_AREA, A_0=BEAM_AREA
)


def casting_factor(width: float, length: float, by_auger: bool) -> float:
    """Return k_1 k_2, which divides the strength of concrete cast in the ground. It grows under a width of 0.6 m."""
    of_small_section = float(np.interp(length / width, _SLENDER, (1.3, 1.35))) - width / 2
    return PLACING_FACTORS[by_auger] * max(of_small_section, _LEAST_SIZE_FACTOR)


@dataclass(frozen=True)
class Member:
    """A strip of one metre, or a pile that stands for `spacing` of wall. `steel_stress` is the project's own limit."""

    shape: Shape
    spacing: float
    concrete: Concrete
    steel: Reinforcement
    casting_factor: float
    steel_stress: float | None = None
    by_auger: bool = False

    @property
    def is_round(self) -> bool:
        return isinstance(self.shape, Circle)

    @property
    def cover(self) -> float:
        return self.shape.inset - self.steel.link_diameter - self.steel.bar_diameter / 2

    @property
    def steel_kind(self) -> Kind:
        return BEAM_AREA if self.is_round else WALL_AREA

    @property
    def most_steel(self) -> float:
        return MOST_STEEL * self.shape.area / (1 if self.is_round else 2)

    @property
    def inertia(self) -> float:
        """Uncracked, per metre of wall."""
        return self.shape.inertia / self.spacing

    def typed(self, face: str) -> float | None:
        return self.steel.total if self.is_round else self.steel.back if face == "back" else self.steel.front

    @cached_property
    def strength(self) -> Worked:
        return CAST_STRENGTH(f_ck=self.concrete.f_ck, C_max=HIGHEST_STRENGTHS[self.by_auger], k_c=self.casting_factor)

    @cached_property
    def nominal_rigidity(self) -> Worked:
        """Of the cracked and crept wall, against buckling (5.8.7.2)."""
        return NOMINAL_RIGIDITY(E_cm=self.concrete.modulus, I=self.inertia, phi_ef=_BUCKLING_CREEP)

    def design_strengths(self, factors: Factors) -> tuple[Worked, Worked]:
        """f_cd and f_yd."""
        f_cd = DESIGN_STRENGTH(f_ck_star=self.strength, gamma_c=factors.concrete)
        return f_cd, STEEL_STRENGTH(f_yk=self.steel.fyk, gamma_s=factors.rebar)

    @cached_property
    def concrete_limit(self) -> Worked:
        return CONCRETE_STRESS_LIMIT(f_ck_star=self.strength)

    @cached_property
    def steel_limit(self) -> Value:
        usual = STEEL_STRESS_LIMIT(f_yk=self.steel.fyk)
        is_lower = self.steel_stress is not None and self.steel_stress < usual.value
        return Value(usual.symbol, self.steel_stress or 0.0, STRESS) if is_lower else usual

    @cached_property
    def least_steel(self) -> Worked:
        if self.is_round:
            return LEAST_IN_CIRCLE(A_c=self.shape.area, A_0=_LEAST_IN_LARGE_PILE)
        return LEAST_IN_STRIP(f_ctm=self.concrete.f_ctm, f_yk=self.steel.fyk, d=self.shape.depth)

    def at_failure(self, factors: Factors) -> Law:
        return cracked.at_failure(self.shape, *map(float, self.design_strengths(factors)))

    @property
    def at_concrete_limit(self) -> Law:
        return cracked.elastic(self.shape, lambda x: np.asarray(self.concrete_limit.value / x))

    @property
    def at_steel_limit(self) -> Law:
        stress = self.steel_limit.value / cracked.MODULAR_RATIO
        return cracked.elastic(self.shape, lambda x: np.asarray(stress / (self.shape.depth - x)))

    def steel_for(self, law: Law, moment: ArrayLike, axial: Array | float) -> Array:
        return cracked.steel_for(self.shape, law, np.asarray(moment) * self.spacing, axial * self.spacing)


def _peaks(effects: Effects) -> Iterator[tuple[str, float, float]]:
    """Each face, with the largest moment that pulls on it and its level."""
    for face, moments in (("back", effects.moment), ("front", -effects.moment)):
        pulling = np.maximum(moments, 0)
        at = first_peak(pulling)
        yield face, float(pulling[at]), float(effects.z[at])


def _on_worse_face(member: Member, effects: Effects, judge: Callable[[float, float | None], Check]) -> Check:
    """`judge` takes a moment, and the steel that it pulls on where that is typed."""
    checks = (
        replace(judge(moment, member.typed(face)), level=level, mode="" if member.is_round else f"{face}_in_tension")
        for face, moment, level in _peaks(effects)
    )
    return max(checks, key=lambda check: (check.severity, float(check.demand or 0)))


def _asking(name: str, clause: str, member: Member, needed: Array | float, demand: Value | None = None) -> Check:
    if needed > member.most_steel:
        return Check(name, clause, demand, reason=TOO_THIN)
    least = rounded_up(Value("A_s", max(float(needed), member.least_steel.value), member.steel_kind))
    return Check(name, clause, demand, reason=NO_STEEL, needs=least)


def resistance(member: Member, steel: float, axial: float, factors: Factors) -> tuple[Worked, ...]:
    """The lines down to M_Rd; none where the axial force leaves no resistance."""
    shape, (f_cd, _) = member.shape, member.design_strengths(factors)
    balanced = cracked.balance(shape, member.at_failure(factors), steel, axial * member.spacing)
    if balanced is None:
        return ()
    _, state = balanced
    if member.is_round:
        concrete = float(state.concrete)
        lever = float(state.concrete_moment) / concrete
        return (OF_PILE(F_c=concrete, z_c=lever, M_s=steel * float(state.steel_moment), e=member.spacing),)
    axis = NEUTRAL_AXIS(A_s=steel, sigma_s=float(state.steel), N=axial, f_cd=f_cd)
    return axis, OF_STRIP(x=axis, f_cd=f_cd, d=shape.depth, h=shape.height, N=axial)


def _in_bending(
    name: str, clause: str, member: Member, demand: Value, steel: float | None, axial: float, factors: Factors
) -> Check:
    if steel is None:
        return _asking(name, clause, member, member.steel_for(member.at_failure(factors), demand.value, axial), demand)
    steps = resistance(member, steel, axial, factors)
    return Check(name, clause, demand, steps[-1], steps) if steps else Check(name, clause, demand, reason=CRUSHED)


def bending(member: Member, demands: Demands) -> Check:
    """With the least axial force: the wall's weight, which helps, is left out, and the lift of raking struts is not."""

    def judge(moment: float, steel: float | None) -> Check:
        demand = Value("M_Ed", moment, LINE_MOMENT)
        return _in_bending("bending", BENDING_CLAUSE, member, demand, steel, -demands.tension + 0.0, demands.factors)

    return _on_worse_face(member, demands.effects, judge)


def _critical_forces(member: Member, demands: Demands) -> Array:
    """Return N_B at each station: Euler's over a typed length, or else α_cr times the station's own axial force."""
    forces = demands.effects.axial
    if demands.buckling_length:
        return np.full_like(forces, CRITICAL(EI_n=member.nominal_rigidity, l_f=demands.buckling_length).value)
    return np.asarray(demands.critical_factor * np.maximum(forces, 1e-9))


def _buckles(member: Member, demands: Demands) -> bool:
    return bool((demands.effects.axial >= _critical_forces(member, demands)).any())


def _second_order(member: Member, moment: float, force: float, demands: Demands) -> tuple[Worked, ...]:
    """Return the lines down to the moment with its imperfection and its magnification, at one station.

    A run of the second order has already magnified the moment, with a stiffer wall. That part is taken out first.
    """
    rigidity = member.nominal_rigidity
    if demands.buckling_length:
        length = demands.buckling_length
        critical = CRITICAL(EI_n=rigidity, l_f=length)
        steps = [rigidity, critical]
    else:
        critical = ON_SPRINGS(alpha_cr=demands.critical_factor, N=max(force, 1e-9))
        steps = [rigidity, critical, EQUIVALENT_LENGTH(EI_n=rigidity, N_B=critical)]
        length = steps[-1].value
    if demands.run_critical_factor:
        steps.append(FIRST_ORDER(M_2=moment, alpha_cr_0=demands.run_critical_factor, N=force, N_B=critical))
        moment = steps[-1].value
    offset = ECCENTRICITY(l_f=length, h=member.shape.height, e_min=_LEAST_ECCENTRICITY)
    return *steps, offset, MAGNIFIED(M_1=moment, N=force, e_0=offset, N_B=critical)


def magnified(member: Member, moments: Array, demands: Demands) -> Array:
    """Return the moments of `_second_order` at every station; they are beyond any section where the wall buckles."""
    if _buckles(member, demands):
        return np.full_like(moments, 1e9)
    forces = demands.effects.axial
    criticals = _critical_forces(member, demands)
    lengths = EQUIVALENT_LENGTH.over(EI_n=member.nominal_rigidity.value, N_B=criticals)
    offsets = ECCENTRICITY.over(l_f=lengths, h=member.shape.height, e_min=_LEAST_ECCENTRICITY)
    if demands.run_critical_factor:
        moments = FIRST_ORDER.over(M_2=moments, alpha_cr_0=demands.run_critical_factor, N=forces, N_B=criticals)
    return MAGNIFIED.over(M_1=moments, N=forces, e_0=offsets, N_B=criticals)


def axial(member: Member, demands: Demands) -> Check:
    """Check each level under its greatest axial force. Between that and the least, none is worse than both."""
    if _buckles(member, demands) or not resistance(member, member.most_steel, demands.compression, demands.factors):
        return Check("axial", AXIAL_CLAUSE, reason=CRUSHED)
    faces = (_axial_on_face(member, demands, face, sign) for face, sign in (("back", 1), ("front", -1)))
    return max(faces, key=lambda check: (check.severity, float(check.demand or 0)))


def _axial_on_face(member: Member, demands: Demands, face: str, sign: int) -> Check:
    """Check the station that is nearest to failure, or that needs the most steel where none is typed."""
    forces = demands.effects.axial
    pulling = np.maximum(sign * demands.effects.moment, 0)
    moments = magnified(member, pulling, demands)
    law = member.at_failure(demands.factors)
    steel = member.typed(face)
    if steel is None:
        needed = member.steel_for(law, moments, forces)
        station = first_peak(needed if needed.any() else moments)
    else:
        carried = cracked.resistances(member.shape, law, steel, forces * member.spacing)
        station = first_peak(moments / np.maximum(carried, 1e-9))
    force = float(forces[station])
    steps = _second_order(member, float(pulling[station]), force, demands)
    check = _in_bending("axial", AXIAL_CLAUSE, member, steps[-1], steel, force, demands.factors)
    mode = "" if member.is_round else f"{face}_in_tension"
    return replace(check, steps=(*steps, *check.steps), level=float(demands.effects.z[station]), mode=mode)


def least_steel(member: Member) -> list[Check]:
    """Against a brittle failure, on both faces."""
    typed = [steel for face in ("back", "front") if (steel := member.typed(face)) is not None]
    if not typed:
        return []
    least, provided = member.least_steel, Value("A_s", min(typed), member.steel_kind)
    return [
        Check("least_steel", "NF EN 1992-1-1, 9.8.5" if member.is_round else LEAST_CLAUSE, least, provided, (least,))
    ]


def _about_axis(member: Member, steel: float, moment: float, axial: float) -> tuple[Worked, dict[str, float]]:
    """The moment about the neutral axis, and what the stresses are worked out from."""
    x, inertia = cracked.in_service(member.shape, steel, moment * member.spacing, axial * member.spacing)
    about = ABOUT_AXIS(M=moment, N=axial, x=x, h=member.shape.height)
    return about, {"M_x": about.value, "x": x, "I_x": inertia / member.spacing}


def concrete_stress(member: Member, demands: Demands) -> Check:
    """The worse of the greatest and the least axial force."""
    forces = demands.compression, -demands.tension + 0.0

    def judge(moment: float, steel: float | None) -> Check:
        if steel is None:
            needed = np.max([member.steel_for(member.at_concrete_limit, moment, force) for force in forces])
            return _asking("concrete_stress", STRESS_CLAUSE, member, needed)
        states = (_about_axis(member, steel, moment, force) for force in forces)
        about, stress = max(((about, IN_CONCRETE(**terms)) for about, terms in states), key=lambda pair: pair[1].value)
        limit = member.concrete_limit
        return Check("concrete_stress", STRESS_CLAUSE, stress, limit, (about, stress, limit))

    return _on_worse_face(member, demands.effects, judge)


def steel_stress(member: Member, demands: Demands) -> Check:
    force = -demands.tension + 0.0

    def judge(moment: float, steel: float | None) -> Check:
        if steel is None:
            return _asking(
                "steel_stress", STRESS_CLAUSE, member, member.steel_for(member.at_steel_limit, moment, force)
            )
        about, terms = _about_axis(member, steel, moment, force)
        stress, limit = IN_STEEL(n=cracked.MODULAR_RATIO, d=member.shape.depth, **terms), member.steel_limit
        steps = (about, stress, limit) if isinstance(limit, Worked) else (about, stress)
        return Check("steel_stress", STRESS_CLAUSE, stress, limit, steps)

    return _on_worse_face(member, demands.effects, judge)
