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

DOWNWARD = Formula(
    "V_d = gamma_E * (N + G + T_v + P_a_v)",
    V_d=LINE_FORCE,
    N=LINE_FORCE,
    G=LINE_FORCE,
    T_v=LINE_FORCE,
    P_a_v=LINE_FORCE,
)
UPWARD = Formula("R_v_d = P_p_v / gamma_pb + R_b_d", R_v_d=LINE_FORCE, P_p_v=LINE_FORCE, R_b_d=LINE_FORCE)
_LIFTS = dict.fromkeys(("V_d", "T_v", "P_p_v"), LINE_FORCE)
LIFT = Formula("V_d = gamma_E * T_v + P_p_v", **_LIFTS)
HOLD_DOWN = Formula("R_v_d = G + N + F_v / gamma_pb", **dict.fromkeys(("R_v_d", "G", "N", "F_v"), LINE_FORCE))


@dataclass(frozen=True)
class VerticalForces:
    """Per metre of wall, before γ_E. All act downwards, but the passive friction."""

    axial: float
    weight: float
    supports: float
    active_friction: float
    passive_friction: float
    permanent_axial: float = 0.0
    holding_friction: float = 0.0  # what the faces that are not pressed can give against a wall that rises

    @property
    def at_toe(self) -> float:
        return self.axial + self.weight + self.supports + self.active_friction - self.passive_friction


def downward(
    forces: VerticalForces, bearing: float | None, effects_factor: float, passive_factor: float
) -> list[Check]:
    """Against the friction that the passive pressure mobilises, and the toe's typed resistance.

    A pile that was driven carries its own weight, so that alone asks for no check.
    """
    if bearing is None and max(forces.axial, forces.supports, forces.active_friction) < 1e-6:
        return []
    demand = DOWNWARD(
        gamma_E=effects_factor, N=forces.axial, G=forces.weight, T_v=forces.supports, P_a_v=forces.active_friction
    )
    resistance = UPWARD(P_p_v=forces.passive_friction, gamma_pb=passive_factor, R_b_d=bearing or 0.0)
    if bearing is None and demand.value > resistance.value:
        return [Check("vertical", CLAUSE, reason=NO_BEARING)]
    return [Check("vertical", CLAUSE, demand, resistance, (demand, resistance), mode="down")]


def upward(forces: VerticalForces, effects_factor: float, passive_factor: float) -> list[Check]:
    """Raking struts and the passive friction lift the wall, against its weight and the friction of its other faces."""
    if forces.supports < -1e-6:
        demand = LIFT(gamma_E=effects_factor, T_v=-forces.supports, P_p_v=forces.passive_friction)
        resistance = HOLD_DOWN(
            G=forces.weight, N=forces.permanent_axial, F_v=forces.holding_friction, gamma_pb=passive_factor
        )
        return [Check("vertical", CLAUSE, demand, resistance, (demand, resistance), mode="up")]
    held = forces.weight + forces.permanent_axial + forces.supports + forces.holding_friction
    return [Check("vertical", CLAUSE, reason=UNBALANCED_FRICTION)] if forces.passive_friction > held else []
