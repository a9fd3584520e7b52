"""A concrete wall in shear (NF EN 1992-1-1, 6.2)."""

import math
from dataclasses import replace

import numpy as np

from notecompiler.checks.check import Check, rounded_up
from notecompiler.checks.concrete import DEPTH, FINE_STRESS, NO_STEEL, TOO_THIN, Member
from notecompiler.checks.effects import Demands, Effects, first_peak
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    COEFFICIENT,
    LINE_FORCE,
    STRENGTH,
    STRESS,
    WALL_AREA,
    WIDTH,
    Array,
    Kind,
)
from notecompiler.project.design import Factors

PLAIN_CLAUSE = "NF EN 1992-1-1, 6.2.2"
LINKS_CLAUSE = "NF EN 1992-1-1, 6.2.3"
FLATTEST_STRUT = 2.0  # cot θ, for which the moment is shifted by less than d
MEGAPASCAL = 1e3  # kPa
SIZE_EFFECT = 0.2  # m
_MOST_RATIO = 0.02
_SHEAR_STRESS, _RATIO = Kind("MPa", 4, 1e-3), Kind("", 5)

_CONCRETE = {"f_ck_star": FINE_STRESS, "f_0": STRENGTH}
SIZE_FACTOR = Formula("k = min(1 + sqrt(d_0 / d), 2)", k=COEFFICIENT, d_0=DEPTH, d=DEPTH)
LEAST_STRESS = Formula(
    "v_min = 0.035 * k ** (3 / 2) * sqrt(f_ck_star * f_0)", v_min=_SHEAR_STRESS, k=COEFFICIENT, **_CONCRETE
)
PLAIN_STRESS = Formula(
    "v_Rd_c = max(0.18 * k * (100 * rho_l * f_ck_star / f_0) ** (1 / 3) * f_0 / gamma_c, v_min) - 0.15 * sigma_t",
    v_Rd_c=_SHEAR_STRESS,
    k=COEFFICIENT,
    rho_l=_RATIO,
    v_min=_SHEAR_STRESS,
    sigma_t=FINE_STRESS,
    **_CONCRETE,
)
_WEB = {"d": DEPTH, "e": WIDTH}
PLAIN = Formula("V_Rd_c = v_Rd_c * b_w * d / e", V_Rd_c=LINE_FORCE, v_Rd_c=_SHEAR_STRESS, b_w=WIDTH, **_WEB)
STRUT_FACTOR = Formula("nu = 0.6 * (1 - f_ck / (250 * f_0))", nu=COEFFICIENT, f_ck=STRENGTH, f_0=STRENGTH)
_ANGLE = {"theta": Kind("deg", 2)}
OF_LINKS = Formula(
    "V_Rd_s = A_sw * 0.9 * d * f_yd / (tan(theta) * e)",
    V_Rd_s=LINE_FORCE,
    A_sw=WALL_AREA,
    f_yd=STRESS,
    **_ANGLE,
    **_WEB,
)
OF_STRUTS = Formula(
    "V_Rd_max = b_w * 0.9 * d * nu * f_cd * sin(theta) * cos(theta) / e",
    V_Rd_max=LINE_FORCE,
    b_w=WIDTH,
    nu=COEFFICIENT,
    f_cd=FINE_STRESS,
    **_ANGLE,
    **_WEB,
)
WITH_LINKS = Formula("V_Rd = min(V_Rd_s, V_Rd_max)", **dict.fromkeys(("V_Rd", "V_Rd_s", "V_Rd_max"), LINE_FORCE))


def _least_stress(member: Member) -> tuple[Worked, Worked]:
    size = SIZE_FACTOR(d_0=SIZE_EFFECT, d=member.shape.web[1])
    return size, LEAST_STRESS(k=size, f_ck_star=member.strength, f_0=MEGAPASCAL)


def without_links(member: Member, steel: float, tension: float, factors: Factors) -> tuple[Worked, ...]:
    """The lines down to V_Rd,c. `steel` is that of the face in tension, or of the whole pile."""
    (width, depth, share), (size, least) = member.shape.web, _least_stress(member)
    stress = PLAIN_STRESS(
        k=size,
        rho_l=min(share * steel / (width * depth), _MOST_RATIO),
        f_ck_star=member.strength,
        f_0=MEGAPASCAL,
        gamma_c=factors.concrete,
        v_min=least,
        sigma_t=tension * member.spacing / member.shape.area,
    )
    return size, least, stress, PLAIN(v_Rd_c=stress, b_w=width, d=depth, e=member.spacing)


def least_links(member: Member) -> float:
    """Fewer do not count (9.2.2)."""
    return 0.08 * math.sqrt(member.concrete.f_ck * MEGAPASCAL) / member.steel.fyk * member.shape.web[0]


def strut_factor(member: Member) -> Worked:
    """Return ν, the share of its strength that cracked concrete keeps in a strut."""
    return STRUT_FACTOR(f_ck=member.concrete.f_ck, f_0=MEGAPASCAL)


def _hoop_share(member: Member) -> float:
    """A hoop crosses a crack at every angle, which leaves π/4 of the force of straight legs."""
    return math.pi / 4 if member.is_round else 1.0


def with_links(member: Member, links: float, factors: Factors) -> tuple[Worked, ...]:
    """The lines down to V_Rd, at the angle for which the links and the struts are as near to equal as is allowed."""
    (width, depth, _), (f_cd, f_yd) = member.shape.web, member.design_strengths(factors)
    nu = strut_factor(member)
    links *= _hoop_share(member)
    balanced = math.sqrt(max(width * nu.value * f_cd.value / (links * f_yd.value) - 1, 1))
    angle = math.degrees(math.atan(1 / min(balanced, FLATTEST_STRUT)))
    of_links = OF_LINKS(A_sw=links, d=depth, f_yd=f_yd, theta=angle, e=member.spacing)
    of_struts = OF_STRUTS(b_w=width, d=depth, nu=nu, f_cd=f_cd, theta=angle, e=member.spacing)
    return of_links, nu, of_struts, WITH_LINKS(V_Rd_s=of_links, V_Rd_max=of_struts)


def links_for(member: Member, forces: Array, factors: Factors) -> Array:
    """Those that carry each force by themselves; infinite where the struts crush."""
    (width, depth, _), (f_cd, f_yd) = member.shape.web, member.design_strengths(factors)
    nu = strut_factor(member)
    steepest = OF_STRUTS(b_w=width, d=depth, nu=nu, f_cd=f_cd, theta=45.0, e=member.spacing).value
    angles = np.maximum(np.arcsin(np.minimum(forces / steepest, 1)) / 2, math.atan(1 / FLATTEST_STRUT))
    of_unit = OF_LINKS.over(
        A_sw=_hoop_share(member), d=depth, f_yd=f_yd.value, theta=np.degrees(angles), e=member.spacing
    )
    return np.where(forces > steepest, np.inf, np.maximum(forces / of_unit, least_links(member)))


def resistance(member: Member, steel: float, tension: float, factors: Factors) -> tuple[Worked, ...]:
    """Return the lines down to the resistance of the concrete alone, or to that of the links if it is greater."""
    plain = without_links(member, steel, tension, factors)
    if member.steel.shear < least_links(member):
        return plain
    return max(plain, with_links(member, member.steel.shear, factors), key=lambda steps: steps[-1].value)


def on_face(member: Member, effects: Effects, sign: int) -> Array:
    """Return the shear force that counts on the bars of a face. `sign` is that of the moments that pull on it.

    It is the whole force where the face is in tension. A crack runs aslant, so it then fades over the distance d.
    """
    forces = np.abs(effects.shear)
    return np.asarray(np.clip(forces + sign * effects.moment / member.shape.web[1], 0, forces))


def shear(member: Member, demands: Demands) -> Check:
    """Check each face, since the concrete's own resistance counts on the bars of the face in tension."""
    checks = []
    for face, sign in (("back", 1), ("front", -1)):
        forces = on_face(member, demands.effects, sign)
        at = first_peak(forces)
        check = _against(member, Value("V_Ed", float(forces[at]), LINE_FORCE), member.typed(face), demands)
        checks.append(replace(check, level=float(demands.effects.z[at])))
    return max(checks, key=lambda check: check.severity)


def _against(member: Member, demand: Value, steel: float | None, demands: Demands) -> Check:
    steps = resistance(member, steel or 0.0, demands.tension, demands.factors)
    best = Check("shear", PLAIN_CLAUSE if steps[-1].formula is PLAIN else LINKS_CLAUSE, demand, steps[-1], steps)
    if best.verdict == "pass" or steel is not None:
        return best
    needed = float(links_for(member, np.array(demand.value), demands.factors))
    if math.isinf(needed):
        return Check("shear", LINKS_CLAUSE, demand, reason=TOO_THIN)
    return Check("shear", LINKS_CLAUSE, demand, reason=NO_STEEL, needs=rounded_up(Value("A_sw", needed, WALL_AREA)))
