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


def checks(rod: TieRod, force: float, site: Site, wedge_foot: float, factors: tuple[float, float]) -> list[Check]:
    """Check a deadman's resistance and its distance from the wall. `factors` are γ_E and γ_pb."""
    if rod.length is None or rod.deadman is None:
        reason = missing(length=rod.length, deadman=rod.deadman)
        return [Check("deadman", CLAUSE, reason=reason), Check("deadman_distance", DISTANCE_CLAUSE, reason=reason)]
    slope = math.radians(rod.inclination)
    distance = rod.length * math.cos(slope)
    pressures = _pressures(site.back, site.quake, distance, rod.deadman)
    rod_level = rod.level - rod.length * math.sin(slope)
    width = min(rod.deadman.width or math.inf, rod.spacing)
    demand = Value("F_h_Ed", force * math.cos(slope), FORCE)
    least = _least_distance(site, wedge_foot, distance, rod.deadman)
    return [
        _against_turning(demand, pressures, rod_level, width, factors),
        Check("deadman_distance", DISTANCE_CLAUSE, least, Value("L", distance, LENGTH), (least,)),
    ]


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
