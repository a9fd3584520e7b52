"""The stability of the soil block that holds the anchors, by Kranz's method (NF P94-282, annex G)."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from notecompiler.checks.check import Check, Reason
from notecompiler.formulas.formula import Formula, Worked
from notecompiler.formulas.kinds import LINE_FORCE, SEISMIC_COEFFICIENT, Kind
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Ground
from notecompiler.soil.pressures import active_thrust

CLAUSE = "NF P94-282, annexe G"
TOO_STEEP = Reason(
    "kranz_too_steep", "the base of the block is too steep for the method: lengthen the anchor", fails=True
)
_ANGLE = Kind("deg", 2)
_ANGLES = {"phi": _ANGLE, "theta": _ANGLE}
_FORCES = dict.fromkeys(("P_1h", "P_2h", "I", "R_h", "T_dsb"), LINE_FORCE)

SLICE = Formula(
    "R_i = V_i * tan(phi - theta) + C_i * cos(phi) / cos(phi - theta)",
    R_i=LINE_FORCE,
    V_i=LINE_FORCE,
    C_i=LINE_FORCE,
    **_ANGLES,
)
DESTABILISING = Formula(
    "T_dsb = (P_1h - P_2h - I + R_h) / (cos(alpha) + sin(alpha) * tan(phi - theta))", alpha=_ANGLE, **_ANGLES, **_FORCES
)
INERTIA = Formula("I = k_h * W_s", I=LINE_FORCE, k_h=SEISMIC_COEFFICIENT, W_s=LINE_FORCE)
DEMAND = Formula("T_d = gamma_E * T_ref", T_d=LINE_FORCE, T_ref=LINE_FORCE)
RESISTANCE = Formula("T_dsb_d = T_dsb / gamma_krz", T_dsb_d=LINE_FORCE, T_dsb=LINE_FORCE)


@dataclass(frozen=True)
class Pull:
    """A tendon's axial force per metre of wall, held by the ground between two distances from the wall."""

    name: str
    force: float
    inclination: float
    near: float
    far: float
    corner: tuple[float, float]  # the middle of its bond, or the foot of its deadman


@dataclass(frozen=True)
class Slice:
    """The part of the block that slides on one stratum."""

    near: float
    far: float
    weight: float
    surcharge: float
    reaction: Worked  # the horizontal resistance of its base


@dataclass(frozen=True)
class Block:
    """Thrusts are (horizontal, vertical): that of the wall on the block, and that of the ground behind it."""

    support: str
    pull: float
    pivot: float
    corner: tuple[float, float]
    theta: float
    wall_thrust: tuple[float, float]
    rear_thrust: tuple[float, float]
    slices: tuple[Slice, ...]
    check: Check


def block(
    ground: Ground,
    quake: Quake | None,
    pivot: float,
    wall_thrust: tuple[float, float],
    pull: Pull,
    pulls: list[Pull],
    factors: tuple[float, float],
) -> Block:
    """The block behind `pull`, loaded by every tendon that is held inside it. `factors` are γ_E and γ_krz."""
    width, level = pull.corner
    theta = math.degrees(math.atan2(level - pivot, width))
    rear_thrust = active_thrust(ground.beyond(width), level, quake)
    design = quake.weakened(ground) if quake else ground
    crossings = (stratum.top for stratum in design.strata[1:] if min(pivot, level) < stratum.top < max(pivot, level))
    edges = sorted({0.0, width, *(width * (top - pivot) / (level - pivot) for top in crossings)})

    slices: list[Slice] = []
    shaken = 0.0
    for near, far in pairwise(edges):
        x = near + (far - near) * (np.arange(40) + 0.5) / 40
        top, base = design.surface.at(x), pivot + (level - pivot) * x / width
        stratum = design.strata[int(design.stratum_at(base[20:21])[0])]
        weight = float(design.weight(top, base).mean()) * (far - near)
        # A variable load counts only where it harms: on a base steeper than friction holds, once gravity is tilted.
        tilt = math.degrees(math.atan(quake.kh / (1 + quake.kv))) if quake else 0.0
        loads = (load for load in design.surcharges if not load.variable or theta + tilt > stratum.phi)
        surcharge = sum(load.force(near, far) for load in loads)
        if quake:
            shaken += float(design.inertial_weight(top, base).mean()) * (far - near) + surcharge
        vertical = (weight + surcharge) * (1 + (quake.kv if quake else 0.0))
        vertical += rear_thrust[1] * (far == width) - wall_thrust[1] * (near == 0)
        cohesion = stratum.c * (far - near) / math.cos(math.radians(theta)) * float((top > base).mean())
        reaction = SLICE(V_i=vertical, C_i=cohesion, phi=stratum.phi, theta=theta)
        slices.append(Slice(near, far, weight, surcharge, replace(reaction, symbol=f"R_{len(slices) + 1}")))

    phi = slices[-1].reaction.inputs["phi"]
    friction = math.tan(math.radians(phi - theta))

    def effect(inclination: float) -> float:
        return math.cos(math.radians(inclination)) + math.sin(math.radians(inclination)) * friction

    reactions = tuple(piece.reaction for piece in slices)
    inertia = [INERTIA(k_h=quake.kh, W_s=shaken)] if quake else []
    limit = DESTABILISING(
        P_1h=wall_thrust[0],
        P_2h=rear_thrust[0],
        I=inertia[0] if inertia else 0.0,
        R_h=sum(reaction.value for reaction in reactions),
        alpha=pull.inclination,
        phi=phi,
        theta=theta,
    )
    others = (other for other in pulls if other is not pull)
    loading = sum(
        other.force * _share(other, pivot, pull.corner) * max(effect(other.inclination), 0) for other in others
    )
    demand = DEMAND(gamma_E=factors[0], T_ref=pull.force + loading / abs(effect(pull.inclination)))
    resistance = RESISTANCE(T_dsb=limit, gamma_krz=factors[1])
    check = Check("kranz", CLAUSE, demand, resistance, (*reactions, *inertia, limit, resistance, demand))
    if effect(pull.inclination) <= 0:
        check = Check("kranz", CLAUSE, reason=TOO_STEEP)
    return Block(pull.name, pull.force, pivot, pull.corner, theta, wall_thrust, rear_thrust, tuple(slices), check)


def _share(other: Pull, pivot: float, corner: tuple[float, float]) -> float:
    """How much of another tendon loads a block: all if the middle of its bond is inside, or else the part inside."""
    x = other.near + (other.far - other.near) * (np.arange(101) + 0.5) / 101
    z = other.corner[1] - (x - other.corner[0]) * math.tan(math.radians(other.inclination))
    inside = (x <= corner[0] + 1e-6) & (z >= pivot + (corner[1] - pivot) * x / corner[0] - 1e-6)
    if other.near == other.far:  # a deadman stands above its foot
        return float(other.near <= corner[0] + 1e-6)
    return 1.0 if inside[50] else float(inside.mean())


def wedge_width(ground: Ground, bottom: float, top: float, passive: bool = False) -> float:
    """The horizontal run of Rankine's slip line between two levels, stratum by stratum."""
    limits = [math.inf, *(stratum.top for stratum in ground.strata[1:]), -math.inf]
    return sum(
        max(min(top, upper) - max(bottom, lower), 0)
        * math.tan(math.radians(45 + (stratum.phi if passive else -stratum.phi) / 2))
        for stratum, (upper, lower) in zip(ground.strata, pairwise(limits), strict=True)
    )
