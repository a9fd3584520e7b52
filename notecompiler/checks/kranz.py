"""The stability of the soil block that holds the anchors, by Kranz's method (NF P94-282, annex G)."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from notecompiler.checks.check import Check, Reason
from notecompiler.formulas.formula import Formula, Worked
from notecompiler.formulas.kinds import LINE_FORCE, SEISMIC_COEFFICIENT, Array, Kind
from notecompiler.messages import msg
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Ground, Stratum
from notecompiler.soil.pressures import active_thrust

CLAUSE = "NF P94-282, annexe G"
TOO_STEEP = Reason(
    "kranz_too_steep", msg("the base of the block is too steep for the method: lengthen the anchor"), fails=True
)
_SAMPLES = (np.arange(40) + 0.5) / 40
_END = 0.25  # of the base: the length at each end that carries the vertical forces applied there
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


class Thrust(NamedTuple):
    horizontal: float
    vertical: float


@dataclass(frozen=True)
class Slice:
    """The part of the block that slides on one stratum."""

    near: float
    far: float
    weight: float
    surcharge: float
    shaken: float  # the whole weight that an earthquake moves, with the water in it and the loads on it
    reaction: Worked  # the horizontal resistance of its base


@dataclass(frozen=True)
class Block:
    """`wall_thrust` is that of the wall on the block, and `rear_thrust` that of the ground behind it."""

    support: str
    pull: float
    pivot: float
    corner: tuple[float, float]
    theta: float
    wall_thrust: Thrust
    rear_thrust: Thrust
    slices: tuple[Slice, ...]
    check: Check


@dataclass(frozen=True)
class _Base:
    """The straight line on which a block slides, from the pivot on the wall to its rear corner."""

    pivot: float
    width: float
    rear_level: float

    @property
    def theta(self) -> float:
        return math.degrees(math.atan2(self.rear_level - self.pivot, self.width))

    def at(self, x: Array) -> Array:
        return self.pivot + (self.rear_level - self.pivot) * x / self.width

    def cuts(self, ground: Ground) -> list[float]:
        """Its two ends, and the distances at which it changes layer."""
        low, high = sorted((self.pivot, self.rear_level))
        tops = [stratum.top for stratum in ground.strata[1:] if low < stratum.top < high]
        crossings = (self.width * (top - self.pivot) / (self.rear_level - self.pivot) for top in tops)
        return sorted({0.0, self.width, *crossings})


def block(
    ground: Ground,
    quake: Quake | None,
    pivot: float,
    wall_thrust: Thrust,
    pull: Pull,
    pulls: list[Pull],
    factors: tuple[float, float],
) -> Block:
    """The block behind `pull`, loaded by every tendon that is held inside it. `factors` are γ_E and γ_krz."""
    effects_factor, kranz_factor = factors
    base = _Base(pivot, *pull.corner)
    rear = Thrust(*active_thrust(ground.beyond(base.width), base.rear_level, quake))
    rear = Thrust(rear.horizontal + _seepage_force(ground, base), rear.vertical)
    design = quake.weakened(ground) if quake else ground

    slices = []
    at_rear = []  # the share of the rear's forces that each slice carries
    end_length = _END * base.width
    for number, (near, far) in enumerate(pairwise(base.cuts(design)), start=1):
        at_wall = max(min(far, end_length) - near, 0.0) / end_length
        at_rear.append(max(far - max(near, base.width - end_length), 0.0) / end_length)
        from_thrusts = at_rear[-1] * rear.vertical - at_wall * wall_thrust.vertical
        piece = _slice(design, quake, base, near, far, from_thrusts)
        slices.append(replace(piece, reaction=replace(piece.reaction, symbol=f"R_{number}")))

    # The tendon's vertical pull comes off the rear of the base, whose mean friction is that of the angle `phi`.
    frictions = [math.tan(math.radians(piece.reaction.inputs["phi"] - base.theta)) for piece in slices]
    friction = float(np.dot(at_rear, frictions))
    phi = base.theta + math.degrees(math.atan(friction))

    def effect(inclination: float) -> float:
        """What a unit pull adds to the sliding force."""
        return math.cos(math.radians(inclination)) + math.sin(math.radians(inclination)) * friction

    if effect(pull.inclination) <= 0:
        check = Check("kranz", CLAUSE, reason=TOO_STEEP)
        return Block(pull.name, pull.force, pivot, pull.corner, base.theta, wall_thrust, rear, tuple(slices), check)
    reactions = tuple(piece.reaction for piece in slices)
    inertia = [INERTIA(k_h=quake.kh, W_s=sum(piece.shaken for piece in slices))] if quake else []
    limit = DESTABILISING(
        P_1h=wall_thrust.horizontal,
        P_2h=rear.horizontal,
        I=inertia[0] if inertia else 0.0,
        R_h=sum(reaction.value for reaction in reactions),
        alpha=pull.inclination,
        phi=phi,
        theta=base.theta,
    )
    from_others = 0.0
    for other in pulls:
        if other is not pull:
            from_others += other.force * _share(other, base, design) * max(effect(other.inclination), 0)
    demand = DEMAND(gamma_E=effects_factor, T_ref=pull.force + from_others / effect(pull.inclination))
    resistance = RESISTANCE(T_dsb=limit, gamma_krz=kranz_factor)
    check = Check("kranz", CLAUSE, demand, resistance, (*reactions, *inertia, limit, resistance, demand))
    return Block(pull.name, pull.force, pivot, pull.corner, base.theta, wall_thrust, rear, tuple(slices), check)


def _slice(ground: Ground, quake: Quake | None, base: _Base, near: float, far: float, from_thrusts: float) -> Slice:
    width, x = far - near, near + (far - near) * _SAMPLES
    top, bottom = ground.surface.at(x), base.at(x)
    stratum = ground.strata[int(ground.stratum_at(base.at(np.array([(near + far) / 2])))[0])]
    effective = np.maximum(ground.weight(top, bottom) - ground.excess_pressure(bottom, x), 0)
    weight = float(effective.mean()) * width
    surcharge = _surcharge(ground, quake, stratum, base.theta, near, far)
    shaken = float(ground.total_weight(top, bottom).mean()) * width + surcharge
    vertical = (weight + surcharge) * (1 + (quake.kv if quake else 0.0)) + from_thrusts
    buried_length = width / math.cos(math.radians(base.theta)) * float((top > bottom).mean())
    reaction = SLICE(V_i=vertical, C_i=stratum.c * buried_length, phi=stratum.phi, theta=base.theta)
    return Slice(near, far, weight, surcharge, shaken, reaction)


def _surcharge(ground: Ground, quake: Quake | None, stratum: Stratum, theta: float, near: float, far: float) -> float:
    """A variable load counts only where it harms: on a base steeper than friction holds, once gravity is tilted."""
    harms = theta + (quake.tilt if quake else 0.0) > stratum.phi
    return sum(load.force(near, far) for load in ground.surcharges if harms or not load.variable)


def _seepage_force(ground: Ground, base: _Base) -> float:
    """Towards the wall: the excess of pore pressure on the rear and on the base, less that on the wall."""

    def resultant(x: Array, z: Array, height: float) -> float:
        return float(ground.excess_pressure(z, x).mean()) * height

    top, at_wall = ground.surface.level, np.zeros_like(_SAMPLES)
    rear_height, rise = max(top - base.rear_level, 0.0), base.rear_level - base.pivot
    on_rear = resultant(at_wall + base.width, base.rear_level + rear_height * _SAMPLES, rear_height)
    on_base = resultant(base.width * _SAMPLES, base.pivot + rise * _SAMPLES, rise)
    on_wall = resultant(at_wall, base.pivot + (top - base.pivot) * _SAMPLES, top - base.pivot)
    return max(on_rear + on_base - on_wall, 0.0)


def _share(other: Pull, base: _Base, ground: Ground) -> float:
    """Return how much of another tendon's force loads a block.

    A bond loads it by the part that is inside, and wholly once its middle is; the last tenth of its length joins the
    two rules. A deadman behind the block loads it by the part of its passive wedge that reaches inside.
    """
    middle_x, middle_z = other.corner
    if other.near == other.far:
        reach = float(wedge_width(ground, middle_z, float(ground.surface.at(middle_x)), passive=True))
        return float(np.clip(1 - (middle_x - base.width) / max(reach, 1e-6), 0, 1))
    edges = np.linspace(other.near, other.far, 201)
    z = middle_z - (edges - middle_x) * math.tan(math.radians(other.inclination))
    margin = np.minimum(base.width - edges, z - base.at(edges))
    # The share of each short length that is inside, where the margin changes sign along it.
    inside = np.clip(np.maximum(margin[1:], margin[:-1]) / np.maximum(np.abs(np.diff(margin)), 1e-12), 0, 1)
    return float(np.interp(inside.mean(), (0.0, 0.4, 0.5), (0.0, 0.4, 1.0)))


def wedge_width(ground: Ground, bottom: float, top: Array | float, passive: bool = False, tilt: float = 0.0) -> Array:
    """The horizontal run of Rankine's slip line between two levels, stratum by stratum.

    An earthquake that tilts gravity flattens the line by about as much.
    """
    run = np.zeros(np.shape(top))
    for stratum, upper, lower in ground.bands:
        from_vertical = 45 + (stratum.phi if passive else -stratum.phi) / 2 + tilt
        height = np.maximum(np.minimum(top, upper) - max(bottom, lower), 0)
        run += height * math.tan(math.radians(min(from_vertical, 85)))
    return run
