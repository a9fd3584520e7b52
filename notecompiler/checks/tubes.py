"""A tubular strut under its axial force, its own weight and its heating (NF EN 1993-1-1, 6.3.3 and annex B).

The curve of cold-formed tubes, the elastic modulus and a uniform moment are on the safe side in classes 1 to 3.
A tube of class 4 is checked likewise, with the strength that local buckling leaves it.
"""

from notecompiler.catalog import rolled, steels
from notecompiler.checks import shells
from notecompiler.checks.axial import REDUCTION
from notecompiler.checks.check import Check, missing
from notecompiler.checks.section import REFERENCE_STRENGTH
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    AREA,
    BEAM_INERTIA,
    BEAM_MODULUS,
    COEFFICIENT,
    FINE,
    FORCE,
    LENGTH,
    MOMENT,
    SIZE,
    STRENGTH,
    UNIT_WEIGHT,
    Kind,
)
from notecompiler.project.design import Factors
from notecompiler.project.supports import Strut, Tube

CLAUSE = "NF EN 1993-1-1, 6.3.3"
CLASS_3_LIMIT = shells.CLASS_LIMITS[1]  # of d/t, times ε²
_CURVE_C = 0.49

SECTION = Formula("A = pi * (d - t) * t", A=AREA, d=SIZE, t=SIZE)
INERTIA = Formula("I = pi * (d ** 4 - (d - 2 * t) ** 4) / 64", I=BEAM_INERTIA, d=SIZE, t=SIZE)
MODULUS = Formula("W_el = 2 * I / d", W_el=BEAM_MODULUS, I=BEAM_INERTIA, d=SIZE)
HEATED = Formula(
    "N_Ed = N_0 + gamma_T * alpha_T * Delta_T * E * A", N_Ed=FORCE, N_0=FORCE, alpha_T=Kind("", 6), E=STRENGTH, A=AREA
)
OWN_WEIGHT = Formula(
    "M_Ed = gamma_G * gamma_a * A * l_f ** 2 / 8", M_Ed=MOMENT, gamma_a=UNIT_WEIGHT, A=AREA, l_f=LENGTH
)
CRITICAL = Formula("N_cr = pi ** 2 * E * I / l_f ** 2", N_cr=FORCE, E=STRENGTH, I=BEAM_INERTIA, l_f=LENGTH)
SLENDERNESS = Formula("lambda_bar = sqrt(A * f_y / N_cr)", lambda_bar=COEFFICIENT, A=AREA, f_y=STRENGTH, N_cr=FORCE)
CURVE = Formula(
    f"Phi = (1 + {_CURVE_C} * (lambda_bar - 0.2) + lambda_bar ** 2) / 2", Phi=COEFFICIENT, lambda_bar=COEFFICIENT
)
BUCKLING = Formula("N_b_Rd = chi * A * f_y / gamma_M1", N_b_Rd=FORCE, chi=FINE, A=AREA, f_y=STRENGTH)
BENDING = Formula("M_Rd = W_el * f_y / gamma_M1", M_Rd=MOMENT, W_el=BEAM_MODULUS, f_y=STRENGTH)
INTERACTION = Formula(
    "eta = N_Ed / N_b_Rd + (1 + 0.6 * min(lambda_bar, 1) * N_Ed / N_b_Rd) * M_Ed / M_Rd",
    eta=COEFFICIENT,
    lambda_bar=COEFFICIENT,
    N_Ed=FORCE,
    N_b_Rd=FORCE,
    M_Ed=MOMENT,
    M_Rd=MOMENT,
)


def area(tube: Tube) -> Worked:
    return SECTION(d=tube.diameter, t=tube.thickness)


def section_area(strut: Strut) -> float | None:
    if strut.profile:
        return rolled.sections()[strut.profile].area
    return area(strut.tube).value if strut.tube else strut.area


def design_force(strut: Strut, push: float, factors: Factors) -> tuple[Worked, ...]:
    """The line that adds its heating to the wall's push, if it has any."""
    section = section_area(strut)
    if not strut.heating or section is None:
        return ()
    variable, young = factors.effects * factors.variable, steels.YOUNG_MODULUS
    return (HEATED(N_0=push, gamma_T=variable, alpha_T=steels.EXPANSION, Delta_T=strut.heating, E=young, A=section),)


def buckling(strut: Strut, tube: Tube, push: float, factors: Factors) -> Check:
    """`push` is the design force that the wall gives it."""
    if strut.steel is None or strut.buckling_length is None:
        return Check("buckling", CLAUSE, reason=missing(steel=strut.steel, buckling_length=strut.buckling_length))
    f_y, span, young = steels.STRUCTURAL_STRENGTHS[strut.steel], strut.buckling_length, steels.YOUNG_MODULUS
    thinness = tube.diameter / tube.thickness * f_y / REFERENCE_STRENGTH
    if thinness > shells.CLASS_LIMITS[-1]:
        return Check("buckling", CLAUSE, reason=shells.BEYOND_RANGE)
    weakened: tuple[Worked, ...] = ()
    if thinness > CLASS_3_LIMIT:
        weakened = shells.bending_strength((tube.diameter - tube.thickness) / 2, tube.thickness, f_y, factors.m1)
        f_y = weakened[-1].value
    section, inertia = area(tube), INERTIA(d=tube.diameter, t=tube.thickness)
    modulus = MODULUS(I=inertia, d=tube.diameter)
    heated = design_force(strut, push, factors)
    steps, push = [section, inertia, modulus, *weakened, *heated], heated[-1].value if heated else push
    moment = OWN_WEIGHT(gamma_G=factors.effects, gamma_a=steels.UNIT_WEIGHT, A=section, l_f=span)
    critical = CRITICAL(E=young, I=inertia, l_f=span)
    slenderness = SLENDERNESS(A=section, f_y=f_y, N_cr=critical)
    curve = CURVE(lambda_bar=slenderness)
    chi = REDUCTION(Phi=curve, lambda_bar=slenderness)
    factor = max(factors.m1, factors.m0)  # the member's check then covers that of its section
    in_compression = BUCKLING(chi=chi, A=section, f_y=f_y, gamma_M1=factor)
    in_bending = BENDING(W_el=modulus, f_y=f_y, gamma_M1=factor)
    total = INTERACTION(N_Ed=push, N_b_Rd=in_compression, lambda_bar=slenderness, M_Ed=moment, M_Rd=in_bending)
    steps += [moment, critical, slenderness, curve, chi, in_compression, in_bending, total]
    return Check(
        "buckling",
        CLAUSE,
        total,
        Value("eta_lim", 1.0, COEFFICIENT),
        tuple(steps),
        mode="thin_tube" if weakened else "",
    )
