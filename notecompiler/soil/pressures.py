"""The pressures on both faces of a wall."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from notecompiler.formulas.kinds import Array
from notecompiler.soil import relief
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, Limit, cohesion_coefficient, earth_coefficient
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Ground, Stratum
from notecompiler.soil.local_loads import added_pressure, local_stresses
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
    share = ground.passive_friction if limit == PASSIVE else ground.active_friction
    return np.asarray(np.tan(np.radians(phi * share)))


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
    column = np.maximum(ground.weight(surface.level, z) + ground.uniform_surcharge + still - water, 0) * in_soil
    loaded, pushing = (column + local * in_soil for local in local_stresses(ground, z))
    if surface.slope or surface.is_level:
        at_rest = pushing * (1 + math.sin(math.radians(surface.slope)))
    else:
        at_rest = np.maximum(pushing + relief.added_stress(ground, z), 0) * in_soil

    active, rest, passive, increment = np.zeros((4, len(z)))
    for stratum, submerged, at in _zones(ground, z, in_soil):
        zone = _Zone(ground, stratum, z[at], column[at])
        theta = quake.theta(ground, stratum, submerged) if quake else 0.0
        active[at], rest[at] = zone.active(), stratum.k0 * at_rest[at]
        passive[at] = zone.passive(quake, theta) if in_front else zone.passive(None, 0.0)
        if quake and not in_front:
            increment[at] = zone.increment(quake, theta)
    active = np.maximum(active, ground.ka_min * (pushing if surface.slope else at_rest))
    return Face(in_soil, loaded, water, active, rest, np.maximum(passive, active), increment)


@dataclass(frozen=True)
class _Zone:
    """Cells of one stratum, all above water or all below. `column` is their σ'_v without strip and line loads."""

    ground: Ground
    stratum: Stratum
    z: Array
    column: Array

    def active(self) -> Array:
        k, k_c = coefficients(self.ground, self.stratum, ACTIVE)
        return k * self.column - k_c * self.stratum.c + self._extra(k, 0.0)

    def increment(self, quake: Quake, theta: float) -> Array:
        ground, stratum = self.ground, self.stratum
        (k, k_c), rise = coefficients(ground, stratum, ACTIVE), quake.increment(ground, stratum, theta)
        lost = k_c * stratum.c * (1 - quake.cohesion_left(ground, stratum, self.z))
        shaken = (1 + quake.kv) * self._extra((k + rise) / (1 + quake.kv), theta, k)
        return np.asarray(rise * self.column + lost + shaken - self._extra(k, 0.0))

    def passive(self, quake: Quake | None, theta: float) -> Array:
        ground, stratum = self.ground, self.stratum
        k, k_c = coefficients(ground, stratum, PASSIVE)
        cohesion = k_c * stratum.c * (quake.cohesion_left(ground, stratum, self.z) if quake else 1.0)
        pressure = k * self.column + cohesion + added_pressure(ground, stratum, PASSIVE, k, 0.0, self.z)
        if quake:
            pressure *= quake.passive_ratio(ground, stratum, theta)
        if not ground.surface.is_level:
            # Under an endless slope Mononobe-Okabe already sees the ground; a polyline is shaken in the trial surfaces.
            pressure *= relief.passive_ratio(ground, stratum, 0.0 if ground.surface.slope else theta, self.z)
        return pressure

    def _extra(self, k: float, theta: float, static: float | None = None) -> Array | float:
        """What local loads and relief add to the active pressure. In an earthquake, `k` stands for the `static` one."""
        ground, stratum = self.ground, self.stratum
        extra = added_pressure(ground, stratum, ACTIVE, k, theta, self.z)
        if ground.surface.slope:
            return extra + relief.active_addition(ground, stratum, 0.0, self.z) * (k / static if static else 1.0)
        return extra if ground.surface.is_level else extra + relief.active_addition(ground, stratum, theta, self.z)


def _zones(ground: Ground, z: Array, in_soil: Mask) -> Iterator[tuple[Stratum, bool, Mask]]:
    """Each stratum's cells above water, and below."""
    index, wet = ground.stratum_at(z), z < ground.water_table
    zone = np.where(in_soil, 2 * index + wet, -1)
    for number in sorted(set(zone.tolist()) - {-1}):
        yield ground.strata[number // 2], bool(number % 2), zone == number
