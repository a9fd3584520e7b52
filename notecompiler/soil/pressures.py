"""The pressures on both faces of a wall."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from notecompiler.formulas.kinds import Array
from notecompiler.soil import relief
from notecompiler.soil.boussinesq import local_stresses
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, Limit, cohesion_coefficient, earth_coefficient
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Ground, Stratum
from notecompiler.soil.site import Site

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Face:
    """One face, at the middle of each cell. Soil pressures are effective and horizontal, and zero above the ground."""

    in_soil: Mask
    vertical: Array
    water: Array
    active: Array
    rest: Array
    passive: Array
    increment: Array  # of the active pressure, in an earthquake


@dataclass(frozen=True)
class Pressures:
    """`increment` and `hydrodynamic` are the earthquake's loads towards the front, zero without one."""

    back: Face
    front: Face
    increment: Array
    hydrodynamic: Array


def wall_pressures(site: Site, levels: Array) -> Pressures:
    """For the cells between `levels`, which fall from the head; they may go on below the toe."""
    z = (levels[1:] + levels[:-1]) / 2
    quake = site.quake
    back = face(site.back, z, quake, excess_head=site.excess_head("back", z))
    front = face(site.front, z, quake, in_front=True, excess_head=site.excess_head("front", z))
    if quake is None:
        return Pressures(back, front, back.increment, np.zeros_like(z))
    increment = back.increment.copy()
    evened = back.in_soil & (z > (site.toe if quake.whole_wall else site.front.surface.level))
    if evened.any():
        increment[evened] = np.average(increment[evened], weights=-np.diff(levels)[evened])
    water = quake.hydrodynamic(site.back, site.toe, z) + quake.hydrodynamic(site.front, site.toe, z)
    return Pressures(back, front, increment, water)


def active_thrust(ground: Ground, bottom: float, quake: Quake | None) -> tuple[float, float]:
    """The effective horizontal and downward thrust on the plane x = 0, from the surface to `bottom`."""
    top = ground.surface.level
    if bottom >= top:
        return 0.0, 0.0
    cuts = [
        level for level in (ground.water_table, *(stratum.top for stratum in ground.strata)) if bottom < level < top
    ]
    levels = np.unique(np.concatenate((np.linspace(bottom, top, 41), cuts)))
    z = (levels[1:] + levels[:-1]) / 2
    pressures = face(ground, z, quake)
    force = (pressures.active + pressures.increment) * np.diff(levels)
    design = quake.weakened(ground) if quake else ground
    return float(force.sum()), float(force @ wall_friction(design, ACTIVE, z))


def wall_friction(ground: Ground, limit: Limit, z: Array) -> Array:
    """tan |δ| at each level."""
    phi = np.array([stratum.phi for stratum in ground.strata])[ground.stratum_at(z)]
    return np.tan(np.radians(phi * (ground.passive_friction if limit == PASSIVE else ground.active_friction)))


def coefficients(ground: Ground, stratum: Stratum, limit: Limit) -> tuple[float, float]:
    """(K, K_c) of a stratum. On an endless slope a typed K changes in the same ratio as the computed one."""
    friction, typed = (
        (ground.passive_friction, stratum.kp) if limit == PASSIVE else (ground.active_friction, stratum.ka)
    )
    beta = ground.surface.slope
    if typed is None:
        k = earth_coefficient(limit, stratum.phi, friction, beta)
        return k, cohesion_coefficient(limit, stratum.phi, friction, beta)
    if beta:
        typed *= earth_coefficient(limit, stratum.phi, friction, beta) / earth_coefficient(limit, stratum.phi, friction)
    return typed, 2 * math.sqrt(typed)


def face(
    ground: Ground, z: Array, quake: Quake | None = None, in_front: bool = False, excess_head: Array | float = 0.0
) -> Face:
    """An earthquake adds an increment behind the wall, and lowers the passive pressure in front of it."""
    relief.refuse_steep_slopes(ground)
    if quake:
        ground = quake.weakened(ground, in_front)
    surface = ground.surface
    in_soil = z < surface.level
    still = ground.gamma_w * np.maximum(ground.water_table - z, 0)
    water = np.maximum(still + ground.gamma_w * excess_head, 0)
    column = ground.weight(surface.level, z) + ground.uniform_surcharge + still - water
    loaded, pushing = (np.where(in_soil, np.maximum(column + local, 0), 0.0) for local in local_stresses(ground, z))
    if surface.slope or surface.is_level:
        at_rest = pushing * (1 + math.sin(math.radians(surface.slope)))
    else:
        at_rest = np.where(in_soil, np.maximum(pushing + relief.added_stress(ground, z), 0), 0.0)

    active, rest, passive, increment = np.zeros((4, len(z)))
    for stratum, submerged, at in _zones(ground, z, in_soil):
        theta = quake.theta(ground, stratum, submerged) if quake else 0.0
        k_a, k_ac = coefficients(ground, stratum, ACTIVE)
        k_p, k_pc = coefficients(ground, stratum, PASSIVE)
        active[at] = k_a * pushing[at] - k_ac * stratum.c
        rest[at] = stratum.k0 * at_rest[at]
        passive[at] = k_p * loaded[at] + k_pc * stratum.c
        if quake and in_front:
            passive[at] *= quake.passive_ratio(ground, stratum, theta)
        elif quake:
            increment[at] = quake.increment(ground, stratum, theta) * pushing[at]
        if not surface.is_level:
            # Under an endless slope Mononobe-Okabe already sees the ground; a polyline is shaken in the trial surfaces.
            passive[at] *= relief.passive_ratio(ground, stratum, theta if in_front and not surface.slope else 0, z[at])
            extra = relief.active_addition(ground, stratum, 0.0, z[at])
            active[at] += extra
            if quake and not in_front and surface.slope:
                increment[at] += extra * quake.increment(ground, stratum, theta) / max(k_a, ground.ka_min, 1e-3)
            elif quake and not in_front:
                increment[at] += (1 + quake.kv) * relief.active_addition(ground, stratum, theta, z[at]) - extra
    active = np.maximum(active, ground.ka_min * (pushing if surface.slope else at_rest))
    return Face(in_soil, loaded, water, active, rest, np.maximum(passive, active), increment)


def _zones(ground: Ground, z: Array, in_soil: Mask) -> Iterator[tuple[Stratum, bool, Mask]]:
    """Each stratum's cells above water, and below."""
    index, wet = ground.stratum_at(z), z < ground.water_table
    zone = np.where(in_soil, 2 * index + wet, -1)
    for number in sorted(set(zone.tolist()) - {-1}):
        yield ground.strata[number // 2], bool(number % 2), zone == number
