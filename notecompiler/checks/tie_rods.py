"""A tie rod's shaft and thread (NF EN 1993-5)."""

import math

from notecompiler.checks.anchors import Lines, against
from notecompiler.checks.check import Check, Reason, missing
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import AREA, FORCE, LOSS, SIZE, STRENGTH
from notecompiler.messages import msg
from notecompiler.project.design import Factors
from notecompiler.project.supports import TieRod

CLAUSE = "NF EN 1993-5"
CORRODED_THROUGH = Reason("corroded_through", msg("corrosion goes through the rod"), fails=True)
NOTCH_FACTORS = {False: 0.6, True: 0.9}  # k_t, by whether bending is prevented

SHAFT_AREA = Formula("A_g = pi * (d - 2 * Delta_t) ** 2 / 4", A_g=AREA, d=SIZE, Delta_t=LOSS)
THREAD_AREA = Formula("A_s = pi * (sqrt(4 * A_s_0 / pi) - 2 * Delta_t) ** 2 / 4", A_s=AREA, A_s_0=AREA, Delta_t=LOSS)
SHAFT = Formula("F_tg_Rd = A_g * f_y / gamma_M0", F_tg_Rd=FORCE, A_g=AREA, f_y=STRENGTH)
THREAD = Formula("F_tt_Rd = k_t * f_u * A_s / gamma_M2", F_tt_Rd=FORCE, f_u=STRENGTH, A_s=AREA)
IN_SERVICE = Formula("F_ser = f_y * min(A_s, A_g) / 1.1", F_ser=FORCE, f_y=STRENGTH, A_s=AREA, A_g=AREA)


def _resistances(rod: TieRod, losses: tuple[float, float], factors: Factors) -> tuple[Lines | Reason, ...]:
    """Shaft, thread and service. `losses` are those of the wall's back, and of its front, where the head is."""
    if rod.diameter is None or rod.thread_area is None or rod.fy is None or rod.fu is None:
        reason = missing(diameter=rod.diameter, thread_area=rod.thread_area, fy=rod.fy, fu=rod.fu)
        assert reason is not None
        return (reason,) * 3
    shaft_loss, head_loss = (losses[0], max(losses)) if rod.corrosion is None else (rod.corrosion, rod.corrosion)
    thread_diameter = math.sqrt(4 * rod.thread_area / math.pi)
    if 2 * shaft_loss >= rod.diameter or 2 * head_loss >= thread_diameter:
        return (CORRODED_THROUGH,) * 3
    shaft = SHAFT_AREA(d=rod.diameter, Delta_t=shaft_loss)
    thread = THREAD_AREA(A_s_0=rod.thread_area, Delta_t=head_loss)
    return (
        (shaft, SHAFT(A_g=shaft, f_y=rod.fy, gamma_M0=factors.m0)),
        (thread, THREAD(k_t=NOTCH_FACTORS[rod.bending_prevented], f_u=rod.fu, A_s=thread, gamma_M2=factors.m2)),
        (IN_SERVICE(f_y=rod.fy, A_s=thread, A_g=shaft),),
    )


def ultimate(rod: TieRod, force: float, losses: tuple[float, float], factors: Factors) -> list[Check]:
    shaft, thread, _ = _resistances(rod, losses, factors)
    demand = Value("F_Ed", force, FORCE)
    return [against("shaft", CLAUSE, demand, shaft), against("thread", CLAUSE, demand, thread)]


def in_service(rod: TieRod, force: float, losses: tuple[float, float], factors: Factors) -> list[Check]:
    *_, resistance = _resistances(rod, losses, factors)
    return [against("rod_sls", CLAUSE, Value("F_k", force, FORCE), resistance)]


def width(rod: TieRod) -> Value | None:
    """What must pass through a hole: the shaft, or a thread that is rolled on an upset end."""
    if rod.diameter is None:
        return None
    return Value("d_t", max(rod.diameter, math.sqrt(4 * (rod.thread_area or 0) / math.pi)), SIZE)
