"""The pressures on both faces of a wall."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from notecompiler.formulas.kinds import Array
from notecompiler.soil import culmann, layered, relief, seams
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, Limit, cohesion_coefficient, earth_coefficient
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.evening import evened
from notecompiler.soil.ground import Ground, Stratum, Surface, Wedges
from notecompiler.soil.local_loads import local_stresses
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

    def narrowed(self, width: Array) -> "Face":
        """Per metre of a wall on which soil and water only act over that share of its length."""
        pressures = (self.water, self.active, self.rest, self.passive, self.increment)
        return Face(self.in_soil, self.vertical, *(pressure * width for pressure in pressures))

    def under(self, count: int) -> "Face":
        """Without its first cells."""
        return Face(*(getattr(self, field.name)[count:] for field in fields(self)))


@dataclass(frozen=True)
class Pressures:
    """`increment` and `hydrodynamic` are the earthquake's loads towards the front, zero without one."""

    back: Face
    front: Face
    increment: Array
    hydrodynamic: Array
    above_head: tuple[float, float] = (0.0, 0.0)  # the thrust of the ground above the head, and its moment about it


def wall_pressures(site: Site, levels: Array) -> Pressures:
    """For the cells between `levels`, which fall from the head; they may go on below the toe."""
    above = _levels_above((site.back, site.front), levels[0])
    levels, count = np.concatenate((above, levels)), len(above)
    z, heights, quake = (levels[1:] + levels[:-1]) / 2, -np.diff(levels), site.quake
    back, front = held_face(site.back, levels, quake), held_face(site.front, levels, quake, in_front=True)
    increment, hydrodynamic = back.increment.copy(), np.zeros_like(z)
    if quake:
        is_spread = back.in_soil & (z > (site.toe if quake.whole_wall else site.front.surface.level))
        if is_spread.any():
            increment[is_spread] = np.average(increment[is_spread], weights=heights[is_spread])
        hydrodynamic = quake.hydrodynamic(site.back, site.toe, z) + quake.hydrodynamic(site.front, site.toe, z)
    if site.widths:
        width = site.width(z)
        back, front = back.narrowed(width), front.narrowed(width)
        increment, hydrodynamic = increment * width, hydrodynamic * width
    # Whatever holds the ground above the head, a capping or a bank, leans on the wall.
    net = back.active + back.water + increment + hydrodynamic - front.active - front.water
    forces = (net * heights)[:count]
    above_head = float(forces.sum()), float(forces @ (z[:count] - levels[count]))
    return Pressures(back.under(count), front.under(count), increment[count:], hydrodynamic[count:], above_head)


def _levels_above(grounds: tuple[Ground, ...], level: float) -> Array:
    """Falling edges of cells from the highest ground at the wall down to `level`, which is left out."""
    top = max(ground.surface.level for ground in grounds)
    if top <= level + 1e-9:
        return np.array([])
    marks = [
        mark
        for ground in grounds
        for mark in (ground.surface.level, ground.water_table, *(stratum.top for stratum in ground.strata))
        if level + 1e-6 < mark < top
    ]
    evenly = np.linspace(level, top, min(math.ceil((top - level) / 0.05), 60) + 1)[1:]
    return np.unique(np.concatenate((evenly, marks)).round(9))[::-1]


def cells_down_to(ground: Ground, bottom: float) -> Array:
    """Falling edges of cells from the surface to `bottom`, for a plane that is not the wall."""
    return np.append(_levels_above((ground,), bottom), bottom)


@lru_cache(maxsize=256)
def active_thrust(ground: Ground, bottom: float, quake: Quake | None) -> tuple[float, float]:
    """The effective horizontal and downward thrust on the plane x = 0, from the surface to `bottom`."""
    levels = cells_down_to(ground, bottom)
    if len(levels) < 2:
        return 0.0, 0.0
    pressures = held_face(ground, levels, quake, with_passive=False)
    forces = (pressures.active + pressures.increment) * -np.diff(levels)
    design = quake.weakened(ground) if quake else ground
    return float(forces.sum()), float(forces @ wall_friction(design, ACTIVE, (levels[1:] + levels[:-1]) / 2))


def held_face(
    ground: Ground, levels: Array, quake: Quake | None = None, in_front: bool = False, with_passive: bool = True
) -> Face:
    """`face` between `levels`, which start at the surface or above it, held against the layered mechanisms."""
    z = (levels[1:] + levels[:-1]) / 2
    if ground.wedges:
        return _face_of_wedges(ground, ground.wedges, levels)
    closed = face(ground, z, quake, in_front)
    design = quake.weakened(ground, in_front) if quake else ground
    if with_passive:
        closed = replace(closed, passive=np.maximum(closed.passive * seams.share_left(design, levels), closed.active))
    if ground.is_plain and not quake:  # the worst mechanism then gives the closed forms, layer by layer
        return closed
    still = 0.0, 0.0
    shaking = (quake.kh, quake.kv) if quake else still
    unloaded = face(ground.without_local_loads(), z, quake, in_front) if ground.local_loads else closed
    active = closed.active
    if not ground.is_plain:
        active = layered.hold_active(design, levels, active, np.minimum(unloaded.active, active))
    increment = closed.increment
    passive = np.maximum(closed.passive, active)
    if quake and not in_front:
        increment = layered.hold_active(design, levels, active + increment, active + increment, shaking) - active
    if with_passive and (in_front or not ground.is_plain):
        passive = layered.hold_passive(design, levels, passive, active, shaking if in_front else still)
    return replace(closed, active=active, passive=passive, increment=increment)


def _face_of_wedges(ground: Ground, wedges: Wedges, levels: Array) -> Face:
    z = (levels[1:] + levels[:-1]) / 2
    column = ground.effective_stress(z)
    floor = ground.ka_min * column
    if wedges.cautious:
        least = np.maximum(_on_level_ground(ground, ACTIVE, z), floor)
        active = np.maximum(_even_wedges(ground, ACTIVE, levels), floor)
        active = layered.hold_active(ground, levels, active, np.minimum(active, least))
        passive = np.maximum(_even_wedges(ground, PASSIVE, levels) * seams.share_left(ground, levels), active)
        passive = layered.hold_passive(ground, levels, passive, active)
    else:
        active = np.maximum(culmann.pressures(ground, ACTIVE, levels), floor)
        passive = np.maximum(culmann.pressures(ground, PASSIVE, levels), active)
    rest = np.clip(culmann.at_rest(ground, wedges.wall_length, z), active, passive)
    return Face(z < ground.surface.level, column, ground.pore_pressure(z), active, rest, passive, np.zeros_like(z))


def _even_wedges(ground: Ground, limit: Limit, levels: Array) -> Array:
    """Return Culmann's pressure, negative where the ground would pull, with its excess over the closed form evened."""
    closed = _on_level_ground(ground, limit, (levels[1:] + levels[:-1]) / 2)
    excess = culmann.pressures(ground, limit, levels, may_pull=True) - closed
    return closed + evened(excess, levels, ground.surface.level)


def _on_level_ground(ground: Ground, limit: Limit, z: Array) -> Array:
    """Return K σ'_v ± K_c c for the same layers under level ground, with no strip or line load and no floor."""
    level = replace(ground, surface=Surface(((0.0, ground.surface.level),)))
    k, k_c = np.array([coefficients(level, stratum, limit) for stratum in ground.strata])[ground.stratum_at(z)].T
    cohesion = np.array([stratum.c for stratum in ground.strata])[ground.stratum_at(z)]
    return np.asarray((k * ground.effective_stress(z) + limit * k_c * cohesion) * (z < ground.surface.level))


def wall_friction(ground: Ground, limit: Limit, z: Array) -> Array:
    """tan |δ| at each level."""
    deltas = np.array([stratum.phi * ground.friction(stratum, limit) for stratum in ground.strata])
    return np.asarray(np.tan(np.radians(deltas[ground.stratum_at(z)])))


def coefficients(ground: Ground, stratum: Stratum, limit: Limit) -> tuple[float, float]:
    """(K, K_c) of a stratum. On an endless slope a typed one changes in the same ratio as the computed one."""
    k, k_c = (stratum.kp, stratum.kpc) if limit == PASSIVE else (stratum.ka, stratum.kac)
    soil, beta = (limit, stratum.phi, ground.friction(stratum, limit)), ground.surface.slope
    if k is not None and beta:
        k *= earth_coefficient(*soil, beta) / earth_coefficient(*soil)
    if k_c is not None and beta:
        k_c *= cohesion_coefficient(*soil, beta) / cohesion_coefficient(*soil)
    if k_c is None:
        k_c = cohesion_coefficient(*soil, beta) if k is None else 2 * math.sqrt(k)
    return earth_coefficient(*soil, beta) if k is None else k, k_c


def face(ground: Ground, z: Array, quake: Quake | None = None, in_front: bool = False) -> Face:
    """The closed forms. An earthquake adds an increment behind the wall, and lowers the passive pressure in front."""
    if quake:
        ground = quake.weakened(ground, in_front)
    surface = ground.surface
    in_soil = z < surface.level
    column = ground.effective_stress(z)
    load_vertical, load_pushing = (stress * in_soil for stress in local_stresses(ground, z))
    pushing = column + load_pushing
    if surface.slope or surface.is_level:
        at_rest = pushing * (1 + math.sin(math.radians(surface.slope)))
    else:
        at_rest = np.maximum(pushing + relief.added_stress(ground, z), 0) * in_soil

    active, rest, passive, increment = np.zeros((4, len(z)))
    for stratum, submerged, at in _zones(ground, z, in_soil):
        zone = _Zone(ground, stratum, z[at], column[at], load_vertical[at], load_pushing[at])
        theta = quake.theta(ground, stratum, submerged) if quake else 0.0
        active[at] = zone.active()
        rest[at] = stratum.k0 * at_rest[at]
        passive[at] = zone.passive(quake, theta) if in_front else zone.passive(None, 0.0)
        if quake and not in_front:
            increment[at] = zone.increment(quake, theta)
    active = np.maximum(active, ground.ka_min * (pushing if surface.slope else at_rest))
    water = ground.pore_pressure(z)
    return Face(in_soil, column + load_vertical, water, active, rest, np.maximum(passive, active), increment)


@dataclass(frozen=True)
class _Zone:
    """Cells of one stratum, all above water or all below. `column` is their σ'_v without strip and line loads."""

    ground: Ground
    stratum: Stratum
    z: Array
    column: Array
    load_vertical: Array
    load_pushing: Array

    def active(self) -> Array:
        k, k_c = coefficients(self.ground, self.stratum, ACTIVE)
        return k * (self.column + self.load_pushing) - k_c * self.stratum.c + self._relief(0.0)

    def increment(self, quake: Quake, theta: float) -> Array:
        ground, stratum = self.ground, self.stratum
        k, k_c = coefficients(ground, stratum, ACTIVE)
        rise = quake.increment(ground, stratum, theta)
        lost_cohesion = k_c * stratum.c * (1 - quake.cohesion_left(ground, stratum, self.z))
        if ground.surface.slope:  # Mononobe-Okabe already sees an endless slope
            from_relief = self._relief(0.0) * rise / k if k else 0.0
        else:
            from_relief = (1 + quake.kv) * self._relief(theta) - self._relief(0.0)
        return np.asarray(rise * (self.column + self.load_pushing) + lost_cohesion + from_relief)

    def passive(self, quake: Quake | None, theta: float) -> Array:
        ground, stratum = self.ground, self.stratum
        k, k_c = coefficients(ground, stratum, PASSIVE)
        cohesion = k_c * stratum.c * (quake.cohesion_left(ground, stratum, self.z) if quake else 1.0)
        pressure = k * (self.column + self.load_vertical) + cohesion
        if quake:
            pressure *= quake.passive_ratio(ground, stratum, theta)
        if not ground.surface.is_level:
            # Under an endless slope Mononobe-Okabe already sees the ground; a polyline is shaken in the trial surfaces.
            pressure *= relief.passive_ratio(ground, stratum, 0.0 if ground.surface.slope else theta, self.z)
        return pressure

    def _relief(self, theta: float) -> Array | float:
        """What the shape of the ground adds to the active pressure, with gravity tilted by θ."""
        if self.ground.surface.is_level:
            return 0.0
        return relief.active_addition(self.ground, self.stratum, theta, self.z)


def _zones(ground: Ground, z: Array, in_soil: Mask) -> Iterator[tuple[Stratum, bool, Mask]]:
    """Each stratum's cells above water, and below."""
    index, wet = ground.stratum_at(z), z < ground.water_table
    zone = np.where(in_soil, 2 * index + wet, -1)
    for number in sorted(set(zone.tolist()) - {-1}):
        yield ground.strata[number // 2], bool(number % 2), zone == number
