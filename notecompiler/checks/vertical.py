"""The vertical equilibrium of the wall."""

from dataclasses import dataclass

from notecompiler.checks.check import Check, Reason
from notecompiler.formulas.formula import Formula
from notecompiler.formulas.kinds import (
    LINE_FORCE,
)
from notecompiler.messages import msg

CLAUSE = "NF P94-282"
NO_BEARING = Reason(
    "no_bearing", msg("wall friction alone does not carry the vertical force; missing input"), ("bearing",)
)
UNBALANCED_FRICTION = Reason(
    "unbalanced_friction",
    msg("nothing holds the wall down against the friction that its passive pressure counts on; lower it with"),
    ("wall_friction",),
)

WHOLLY_RAKED = 0.25  # of the passive friction: the lift of struts from which none of that friction may be shed

DOWNWARD = Formula(
    "V_d = gamma_E * (N + G + T_v + P_a_v)",
    V_d=LINE_FORCE,
    N=LINE_FORCE,
    G=LINE_FORCE,
    T_v=LINE_FORCE,
    P_a_v=LINE_FORCE,
)
UPWARD = Formula("R_v_d = F_s / gamma_pb + R_b_d", R_v_d=LINE_FORCE, F_s=LINE_FORCE, R_b_d=LINE_FORCE)
_LIFTS = dict.fromkeys(("V_d", "T_v", "P_p_v"), LINE_FORCE)
LIFT = Formula("V_d = gamma_E * T_v + P_p_v", **_LIFTS)
HOLD_DOWN = Formula("R_v_d = G + N + F_v / gamma_pb", **dict.fromkeys(("R_v_d", "G", "N", "F_v"), LINE_FORCE))


@dataclass(frozen=True)
class VerticalForces:
    """The vertical forces per metre of wall, before γ_E. All act downwards, but the passive friction."""

    axial: float
    weight: float  # less the water's least lift on the wall
    supports: float
    active_friction: float
    passive_friction: float
    permanent_axial: float = 0.0
    holding_friction: float = 0.0  # what the faces that are not pressed can give against a wall that rises
    bearing_friction: float = 0.0  # what the ground can give against a wall that sinks
    more_buoyancy: float = 0.0  # what the higher of the two pore pressures would also take off the weight

    @property
    def at_toe(self) -> float:
        return self.axial + self.weight + self.supports + self.active_friction - self.passive_friction

    @property
    def least_weight(self) -> float:
        return self.weight - self.more_buoyancy


def downward(
    forces: VerticalForces, bearing: float | None, effects_factor: float, passive_factor: float
) -> list[Check]:
    """Check the forces that push the wall down against the ground's friction and the toe's typed resistance.

    A wall that has been set in the ground carries its own weight. With no typed resistance, that weight therefore
    counts only up to the other forces, and by itself it asks for no check.
    """
    others = forces.axial + max(forces.supports, 0.0) + forces.active_friction
    if bearing is None and others < 1e-6:
        return []
    weight = min(forces.weight, others) if bearing is None else forces.weight
    demand = DOWNWARD(
        gamma_E=effects_factor, N=forces.axial, G=weight, T_v=forces.supports, P_a_v=forces.active_friction
    )
    resistance = UPWARD(F_s=forces.bearing_friction, gamma_pb=passive_factor, R_b_d=bearing or 0.0)
    if demand.value <= 0:
        return []
    if bearing is None and demand.value > resistance.value:
        return [Check("vertical", CLAUSE, reason=NO_BEARING)]
    mode = "down" if weight == forces.weight else "down_self_borne"
    return [Check("vertical", CLAUSE, demand, resistance, (demand, resistance), mode=mode)]


def friction_is_held(forces: VerticalForces, share: float = 1.0) -> bool:
    """Tell whether the wall is held down against a share of the friction that its passive pressure mobilises."""
    held = forces.least_weight + forces.permanent_axial + max(forces.supports, 0.0) + forces.holding_friction
    return share * forces.passive_friction <= held + 1e-9


def raked(forces: VerticalForces, needed_share: float, effects_factor: float, passive_factor: float) -> Check:
    """Check a wall that raking struts lift, against its weight and the friction of its other faces.

    A wall that rises a little sheds the friction that it does not need, which is all but `needed_share`. One that leans
    on rakers would slacken them by rising, so it must hold all of it, and with a margin. The two rules meet as the
    rakers' lift grows to `WHOLLY_RAKED` of that friction.
    """
    lift = max(-forces.supports, 0.0)
    raking = min(lift / max(WHOLLY_RAKED * forces.passive_friction, 1e-9), 1.0)
    friction = (needed_share + raking * (1 - needed_share)) * forces.passive_friction
    demand = LIFT(gamma_E=effects_factor, T_v=lift, P_p_v=friction)
    resistance = HOLD_DOWN(
        G=forces.least_weight,
        N=forces.permanent_axial + max(forces.supports, 0.0),
        F_v=forces.holding_friction,
        gamma_pb=1 + raking * (passive_factor - 1),
    )
    return Check("vertical", CLAUSE, demand, resistance, (demand, resistance), mode="up")
