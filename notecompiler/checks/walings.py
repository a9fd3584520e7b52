"""Walings, in their elastic range (NF EN 1993-1-1), and the bolts that hold sheet piles to one."""

import math
from dataclasses import dataclass

from notecompiler.catalog import materials, rolled, steels
from notecompiler.checks import beams, tie_rods
from notecompiler.checks.check import Check, Reason, missing
from notecompiler.formulas.formula import Formula, Worked
from notecompiler.formulas.kinds import COEFFICIENT, COUNT, FORCE, LENGTH, LINE_FORCE, MOMENT, STRENGTH, Kind
from notecompiler.messages import msg
from notecompiler.project.anchorages import Bolts, FrontWaling, Waling

CLAUSE = "NF EN 1993-1-1"
NO_WALING = Reason("no_waling", msg("not every double pile is anchored; missing input"), ("waling",))
UNHELD_PILES = Reason("unheld_piles", msg("some piles have no support of their own; missing input"), ("waling",))
CORRODED_BOLT = Reason("corroded_bolt", msg("corrosion goes through the bolts"), fails=True)

# The envelope of a beam continuous over three equal spans or more: four spans give the most, at the second support.
_SPAN = {"q_Ed": LINE_FORCE, "e": LENGTH}
SPREAD_MOMENT = Formula("M_Ed = 3 * q_Ed * e ** 2 / 28", M_Ed=MOMENT, **_SPAN)
SPREAD_SHEAR = Formula("V_Ed = 17 * q_Ed * e / 28", V_Ed=FORCE, **_SPAN)
# Piles e_p apart are point loads. These bound a simple span, wherever they fall on it.
POINT_MOMENT = Formula("M_Ed = q_Ed * (e ** 2 + e_p ** 2) / 8", M_Ed=MOMENT, e_p=LENGTH, **_SPAN)
POINT_SHEAR = Formula("V_Ed = q_Ed * max((e + e_p) / 2, 17 * e / 28)", V_Ed=FORCE, e_p=LENGTH, **_SPAN)
SHEAR = Formula(
    "V_Rd = n * A_v * f_y / (sqrt(3) * gamma_M0)", V_Rd=FORCE, n=COUNT, A_v=Kind("cm2", 2, 1e4), f_y=STRENGTH
)
SHEAR_SHARE = Formula("rho = min(max(2 * V_Ed / V_Rd - 1, 0), 1) ** 2", rho=COEFFICIENT, V_Ed=FORCE, V_Rd=FORCE)
BENDING = Formula(
    "M_Rd = n * (W_el - rho * W_w) * f_y / gamma_M0",
    M_Rd=MOMENT,
    n=COUNT,
    rho=COEFFICIENT,
    W_el=Kind("cm3", 1, 1e6),
    W_w=Kind("cm3", 1, 1e6),
    f_y=STRENGTH,
)
ON_BOLT = Formula("F_t_Ed = F_Ed / n", F_t_Ed=FORCE, F_Ed=FORCE, n=COUNT)


@dataclass(frozen=True)
class _Member:
    """`count` like sections side by side, after corrosion. `web_modulus` is the part of `w_el` that shear can take."""

    count: int
    w_el: float
    web_modulus: float
    shear_area: float
    f_y: float


def behind(waling: Waling | None, load: float, spacing: float, gamma_m0: float, loss: float) -> list[Check]:
    """`load` is per metre, along the tendons, with which the waling is aligned."""
    member: _Member | Reason
    if waling is None:
        member = NO_WALING
    elif waling.profile and waling.steel:
        member = _from_catalogue(waling.profile, waling.steel, 2, loss)
    elif waling.w_el and waling.shear_area and waling.fy:
        # Typed properties do not tell the web from the flanges, so shear weakens the whole section.
        member = _Member(2, waling.w_el, waling.w_el, waling.shear_area, waling.fy)
    else:
        member = missing(w_el=waling.w_el, shear_area=waling.shear_area, fy=waling.fy) or NO_WALING
    return _checks(member, load, spacing, None, gamma_m0)


def in_front(
    waling: FrontWaling, load: float, spacing: float, between_piles: float | None, gamma_m0: float, loss: float
) -> list[Check]:
    """`between_piles` is given where the wall bears on it at points."""
    member = _from_catalogue(waling.profile, waling.steel, 1 if waling.gap is None else 2, loss)
    return _checks(member, load, spacing, between_piles, gamma_m0)


def unchecked(reason: Reason) -> list[Check]:
    """Return the checks of a waling that cannot be calculated."""
    return [Check(name, CLAUSE, reason=reason) for name in ("waling_shear", "waling_bending")]


def plate_span(waling: FrontWaling) -> float:
    """Between the middles of the two webs."""
    section = rolled.sections()[waling.profile]
    return (waling.gap or 0.0) + (section.t_w if section.is_channel else section.width)


def _from_catalogue(profile: str, steel: str, count: int, loss: float) -> _Member | Reason:
    section, f_y = rolled.sections()[profile].corroded(loss), steels.STRUCTURAL_STRENGTHS[steel]
    if beams.class_of(section, f_y) == 4 or beams.web_buckles(section, f_y):
        return beams.TOO_SLENDER
    return _Member(count, section.w_el, section.web_modulus, section.shear_area, f_y)


def _checks(
    member: _Member | Reason, load: float, spacing: float, between_piles: float | None, gamma_m0: float
) -> list[Check]:
    if isinstance(member, Reason):
        return unchecked(member)
    moment, shear = SPREAD_MOMENT(q_Ed=load, e=spacing), SPREAD_SHEAR(q_Ed=load, e=spacing)
    if between_piles:
        moment, shear = (formula(q_Ed=load, e=spacing, e_p=between_piles) for formula in (POINT_MOMENT, POINT_SHEAR))
    in_shear = SHEAR(n=member.count, A_v=member.shear_area, f_y=member.f_y, gamma_M0=gamma_m0)
    rho = SHEAR_SHARE(V_Ed=shear, V_Rd=in_shear)
    in_bending = BENDING(
        n=member.count, rho=rho, W_el=member.w_el, W_w=member.web_modulus, f_y=member.f_y, gamma_M0=gamma_m0
    )
    return [
        Check("waling_shear", CLAUSE, shear, in_shear, (shear, in_shear)),
        Check("waling_bending", CLAUSE, moment, in_bending, (moment, rho, in_bending)),
    ]


def bolts(typed: Bolts, on_pile: Worked, loss: float, gamma_m2: float) -> Check:
    """As the thread of a tie rod that may bend."""
    new_area = materials.BOLTS[typed.size]
    if 2 * loss >= math.sqrt(4 * new_area / math.pi):
        return Check("waling_bolts", tie_rods.CLAUSE, reason=CORRODED_BOLT)
    demand, area = ON_BOLT(F_Ed=on_pile, n=typed.count), tie_rods.THREAD_AREA(A_s_0=new_area, Delta_t=loss)
    strength, notch = materials.BOLT_GRADES[typed.grade], tie_rods.NOTCH_FACTORS[False]
    resistance = tie_rods.THREAD(k_t=notch, f_u=strength, A_s=area, gamma_M2=gamma_m2)
    return Check("waling_bolts", tie_rods.CLAUSE, demand, resistance, (on_pile, demand, area, resistance))
