"""The deadman of a tie rod: the ground's resistance to it, and its distance from the wall.

Its own strength in bending and shear is not checked.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from notecompiler.checks.check import Check, missing
from notecompiler.checks.kranz import wedge_width
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import FORCE, LENGTH, LINE_FORCE, SEISMIC_COEFFICIENT, Array
from notecompiler.project.supports import Deadman, TieRod
from notecompiler.soil.coefficients import ACTIVE, PASSIVE
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Ground, Stratum, Surface
from notecompiler.soil.pressures import cells_down_to, held_face
from notecompiler.soil.site import Site

CLAUSE = "Équilibre limite, coefficients partiels de la NF P94-282"
DISTANCE_CLAUSE = "Coins de Rankine"
_CELLS = 80

RESISTANCE = Formula(
    "R_c_d = (P_p / gamma_pb - gamma_E * P_a - C_d) * b_c",
    R_c_d=FORCE,
    P_p=LINE_FORCE,
    P_a=LINE_FORCE,
    C_d=LINE_FORCE,
    b_c=LENGTH,
)
LEAST_DISTANCE = Formula("L_min = l_a + l_p", L_min=LENGTH, l_a=LENGTH, l_p=LENGTH)
LEAST_DISTANCE_SHAKEN = Formula(
    "L_min = (1 + 1.5 * a_S) * (l_a + l_p)", L_min=LENGTH, a_S=SEISMIC_COEFFICIENT, l_a=LENGTH, l_p=LENGTH
)


@dataclass(frozen=True)
class _Pressures:
    """The limit pressures on a deadman, in the cells between `levels`. Ahead of it is towards the wall."""

    levels: Array
    passive_ahead: Array
    active_behind: Array
    passive_behind: Array
    active_ahead: Array


@dataclass(frozen=True)
class Pull:
    """A row of rods with its design force, along one rod."""

    rod: TieRod
    force: float

    @property
    def distance(self) -> float:
        """From the wall to the deadman."""
        return (self.rod.length or 0.0) * math.cos(math.radians(self.rod.inclination))

    @property
    def level(self) -> float:
        """At the deadman."""
        return self.rod.level - (self.rod.length or 0.0) * math.sin(math.radians(self.rod.inclination))

    @property
    def horizontal(self) -> float:
        """Per metre of wall."""
        return self.force * math.cos(math.radians(self.rod.inclination)) / self.rod.spacing


def checks(pull: Pull, others: list[Pull], site: Site, wedge_foot: float, factors: tuple[float, float]) -> list[Check]:
    """Check a deadman's resistance and its distance from the wall. `factors` are γ_E and γ_pb.

    The deadman also takes the force of the `others` that lean on the same ground.
    """
    rod = pull.rod
    if rod.length is None or rod.deadman is None:
        reason = missing(length=rod.length, deadman=rod.deadman)
        return [Check("deadman", CLAUSE, reason=reason), Check("deadman_distance", DISTANCE_CLAUSE, reason=reason)]
    shares = [1.0, *(_share(other, pull.distance, rod.deadman, site.back) for other in others)]
    forces = np.array([row.horizontal for row in (pull, *others)]) * shares
    levels = np.clip([row.level for row in (pull, *others)], rod.deadman.bottom, rod.deadman.top)
    forces[0] += 1e-9  # so that slack rods still have a resultant, at this one's level
    demand = Value("F_h_Ed", float(forces.sum()) * rod.spacing, FORCE)
    pressures = _pressures(site.back, site.quake, pull.distance, rod.deadman)
    width = min(rod.deadman.width or math.inf, rod.spacing)
    least = _least_distance(site, wedge_foot, pull.distance, rod.deadman)
    return [
        _against_turning(demand, pressures, float(np.average(levels, weights=forces)), width, factors),
        Check("deadman_distance", DISTANCE_CLAUSE, least, Value("L", pull.distance, LENGTH), (least,)),
    ]


def _share(other: Pull, distance: float, plate: Deadman, ground: Ground) -> float:
    """Return how much of another row's force leans on the ground that holds the deadman `plate`.

    That is the part of its height that lies beside `plate`, less and less as one leaves the other's passive wedge.
    Separate plates that leave each other room along the wall do not share their ground.
    """
    theirs = other.rod.deadman
    if theirs is None or other.rod.length is None:
        return 0.0
    overlap = max(min(plate.top, theirs.top) - max(plate.bottom, theirs.bottom), 0.0) / (theirs.top - theirs.bottom)
    surface = float(ground.surface.at(max(distance, other.distance)))
    reach = float(wedge_width(ground, min(plate.bottom, theirs.bottom), surface, passive=True))
    nearness = max(1 - abs(other.distance - distance) / max(reach, 1e-6), 0.0)
    if plate.width is None or theirs.width is None:
        return overlap * nearness
    room = max(other.rod.spacing - theirs.width, 0.0)
    return overlap * nearness * max(1 - room / plate.width, 0.0)


def _against_turning(
    demand: Value, pressures: _Pressures, rod_level: float, width: float, factors: tuple[float, float]
) -> Check:
    """Hold the rod's force against the most that the ground can give with no moment about the rod.

    Unless the rod meets the centre of the net pressure, the deadman turns. Its far edge then moves away from the wall,
    and the pressures are reversed between that edge and the pivot, whose level balances the moments.
    """
    effects_factor, passive_factor = factors
    levels = pressures.levels
    heights = -np.diff(levels)
    below_rod = rod_level - (levels[1:] + levels[:-1]) / 2
    holding = (pressures.passive_ahead / passive_factor - effects_factor * pressures.active_behind) * heights
    pushing = (
        np.maximum(pressures.passive_behind / passive_factor - effects_factor * pressures.active_ahead, 0) * heights
    )
    moment = float(holding @ below_rod)

    # Cells are reversed one after the other from the far edge, each taking its own part off the moment.
    from_far_edge = slice(None, None, -1 if moment > 0 else 1)
    relief = (np.maximum(holding + pushing, 0) * np.maximum(math.copysign(1, moment) * below_rod, 0))[from_far_edge]
    left = abs(moment) - (relief.cumsum() - relief)
    is_reversed = np.clip(left / np.maximum(relief, 1e-12), 0, 1)[from_far_edge]

    kept = (1 - is_reversed) * heights
    resistance = RESISTANCE(
        P_p=float(pressures.passive_ahead @ kept),
        gamma_pb=passive_factor,
        gamma_E=effects_factor,
        P_a=float(pressures.active_behind @ kept),
        C_d=float(pushing @ is_reversed),
        b_c=width,
    )
    reversed_height = float(is_reversed @ heights)
    pivot = levels[-1] + reversed_height if moment > 0 else levels[0] - reversed_height
    mode = "foot_kicks" if moment > 0 else "top_kicks"
    return Check("deadman", CLAUSE, demand, resistance, (resistance,), level=float(pivot), mode=mode)


def _least_distance(site: Site, wedge_foot: float, distance: float, plate: Deadman) -> Worked:
    """Return the distance at which the wall's active wedge and the deadman's passive one meet at the surface."""
    ground = site.back
    top = float(ground.surface.at(np.linspace(0, distance, 41)).max())
    active = float(wedge_width(ground, wedge_foot, top))
    passive = float(wedge_width(ground, plate.bottom, top, passive=True))
    if site.quake is None:
        return LEAST_DISTANCE(l_a=active, l_p=passive)
    return LEAST_DISTANCE_SHAKEN(a_S=site.quake.kh_free_water, l_a=active, l_p=passive)


def _within_rankine(stratum: Stratum) -> Stratum:
    """Cap typed passive coefficients, which may count on a wall friction that a light deadman cannot give."""
    root = math.tan(math.radians(45 + stratum.phi / 2))
    return replace(stratum, kp=stratum.kp and min(stratum.kp, root**2), kpc=stratum.kpc and min(stratum.kpc, 2 * root))


@lru_cache(maxsize=64)
def _pressures(ground: Ground, quake: Quake | None, distance: float, plate: Deadman) -> _Pressures:
    """Return the pressures over the deadman's own height, with no wall friction and no surcharge ahead of it."""
    on_plate = np.linspace(plate.top, plate.bottom, _CELLS + 1)
    levels = np.append(cells_down_to(ground.beyond(distance), plate.top), on_plate[1:])
    seen = [(distance - x, level) for x, level in reversed(ground.surface.points) if x < distance]
    towards_wall = Surface(((0.0, float(ground.surface.at(distance))), *seen))
    smooth = ground.without_friction(ACTIVE).without_friction(PASSIVE)
    smooth = replace(smooth, strata=tuple(map(_within_rankine, smooth.strata)))
    ground_behind = smooth.beyond(distance)
    ahead = held_face(replace(ground_behind, surface=towards_wall, surcharges=()), levels, quake, in_front=True)
    behind = held_face(ground_behind, levels, quake)
    return _Pressures(
        levels=on_plate,
        passive_ahead=ahead.passive[-_CELLS:],
        active_behind=(behind.active + behind.increment)[-_CELLS:],
        passive_behind=behind.passive[-_CELLS:],
        active_ahead=ahead.active[-_CELLS:],
    )
