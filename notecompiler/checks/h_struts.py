"""A strut of I or H section, web upright, under its force, its weight and its heating (NF EN 1993-1-1, 6.3.3).

It buckles either way, and twists under its own weight. The elastic modulus and a uniform moment are on the safe side.
A web of class 4 in compression counts for its effective width (NF EN 1993-1-5, 4.4).
"""

from notecompiler.catalog import rolled, steels
from notecompiler.checks import beams, tubes
from notecompiler.checks.axial import REDUCTION
from notecompiler.checks.check import Check, missing
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    BEAM_INERTIA,
    BEAM_MODULUS,
    COEFFICIENT,
    FINE,
    FORCE,
    MOMENT,
    SIZE,
    STRENGTH,
    Kind,
)
from notecompiler.project.design import Factors
from notecompiler.project.supports import Strut

_IMPERFECTIONS = {"a": 0.21, "b": 0.34, "c": 0.49}
_DEEP = 1.2  # h/b, above which a section takes the better curves (table 6.2)

CURVE = Formula("Phi = (1 + alpha * (lambda_bar - 0.2) + lambda_bar ** 2) / 2", Phi=COEFFICIENT, lambda_bar=COEFFICIENT)
# The load is taken at the centre of the section, where the strut's own weight is.
TWISTING = Formula(
    "M_cr = sqrt(N_cr * (G * I_t + N_cr * (h - t_f) ** 2 / 4))",
    M_cr=MOMENT,
    N_cr=FORCE,
    G=STRENGTH,
    I_t=Kind(BEAM_INERTIA.unit, 1, BEAM_INERTIA.scale),
    h=SIZE,
    t_f=SIZE,
)
TWIST_SLENDERNESS = Formula(
    "lambda_bar = sqrt(W_el * f_y / M_cr)", lambda_bar=COEFFICIENT, W_el=BEAM_MODULUS, f_y=STRENGTH, M_cr=MOMENT
)
BENDING = Formula("M_Rd = chi * W_el * f_y / gamma_M1", M_Rd=MOMENT, chi=FINE, W_el=BEAM_MODULUS, f_y=STRENGTH)
SIDEWAYS = Formula(
    "eta = N_Ed / N_b_Rd + M_Ed / M_Rd", eta=COEFFICIENT, N_Ed=FORCE, N_b_Rd=FORCE, M_Ed=MOMENT, M_Rd=MOMENT
)


def _reduced(slenderness: Worked, curve: str) -> tuple[Worked, Worked, Worked]:
    phi = CURVE(alpha=_IMPERFECTIONS[curve], lambda_bar=slenderness)
    return slenderness, phi, REDUCTION(Phi=phi, lambda_bar=slenderness)


def buckling(strut: Strut, profile: str, push: float, factors: Factors) -> Check:
    """`push` is the design force that the wall gives it. The lines are those of the worse direction."""
    if strut.steel is None or strut.buckling_length is None:
        reason = missing(steel=strut.steel, buckling_length=strut.buckling_length)
        return Check("buckling", tubes.CLAUSE, reason=reason)
    section, f_y, young = rolled.sections()[profile], steels.STRUCTURAL_STRENGTHS[strut.steel], steels.YOUNG_MODULUS
    heated = tubes.design_force(strut, push, factors)
    push = heated[-1].value if heated else push
    if beams.class_of(section, f_y) == 4:
        return Check("buckling", tubes.CLAUSE, reason=beams.TOO_SLENDER)
    effective = beams.effective_area(section, f_y)
    area = effective[-1].value if effective else section.area
    factor, span = max(factors.m1, factors.m0), strut.buckling_length
    moment = tubes.OWN_WEIGHT(gamma_G=factors.effects, gamma_a=steels.UNIT_WEIGHT, A=section.area, l_f=span)
    upright = tubes.CRITICAL(E=young, I=section.inertia, l_f=span)
    sideways = tubes.CRITICAL(E=young, I=section.weak_inertia, l_f=strut.lateral_length or span)
    twisting = TWISTING(
        N_cr=sideways, G=steels.SHEAR_MODULUS, I_t=section.torsion_constant, h=section.height, t_f=section.t_f
    )
    twisted = _reduced(TWIST_SLENDERNESS(W_el=section.w_el, f_y=f_y, M_cr=twisting), "b")
    in_bending = BENDING(chi=twisted[-1], W_el=section.w_el, f_y=f_y, gamma_M1=factor)
    curves = "ab" if section.height / section.width > _DEEP else "bc"
    checks = []
    for mode, critical, curve in zip(("upright", "sideways"), (upright, sideways), curves, strict=True):
        bowed = _reduced(tubes.SLENDERNESS(A=area, f_y=f_y, N_cr=critical), curve)
        in_compression = tubes.BUCKLING(chi=bowed[-1], A=area, f_y=f_y, gamma_M1=factor)
        terms = {"N_Ed": push, "N_b_Rd": in_compression.value, "M_Ed": moment.value, "M_Rd": in_bending.value}
        total = tubes.INTERACTION(lambda_bar=bowed[0], **terms) if mode == "upright" else SIDEWAYS(**terms)
        steps = *heated, *effective, critical, *bowed, in_compression, moment, twisting, *twisted, in_bending, total
        checks.append(Check("buckling", tubes.CLAUSE, total, Value("eta_lim", 1.0, COEFFICIENT), steps, mode=mode))
    return max(checks, key=lambda check: check.severity)
