"""Culmann's method: from each level of the wall, the worst plane wedge, cut vertically where its base changes layer."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from notecompiler.errors import MethodError
from notecompiler.formulas.kinds import Array
from notecompiler.messages import msg
from notecompiler.soil import slices
from notecompiler.soil.coefficients import PASSIVE, Limit
from notecompiler.soil.evening import integral
from notecompiler.soil.ground import Ground, Stratum, Surface
from notecompiler.soil.slices import Strength

_SLOPES = np.radians(np.arange(0.25, 90.0, 0.25))
_JUST_BELOW = 1e-4  # m
_FAR = 1e5  # m
_REACH = 5  # wall lengths, beyond which a load adds nothing at rest


def pressures(ground: Ground, limit: Limit, levels: Array, may_pull: bool = False) -> Array:
    """Return the pressure in each cell between `levels`: the increase of the thrust across it, over its height.

    With `may_pull`, neither the thrust nor the pressure is kept above zero, so that the caller can open the cracks.
    """
    in_soil = np.minimum(levels, ground.surface.level - _JUST_BELOW)
    feet, of_level = np.unique(in_soil, return_inverse=True)
    heights = np.maximum(-np.diff(in_soil), 1e-9)
    thrust = thrusts(ground, limit, feet)[of_level]
    if may_pull:
        return np.asarray(np.diff(thrust) / heights)
    return np.asarray(np.maximum(np.diff(np.maximum(thrust, 0)), 0) / heights)


def thrusts(ground: Ground, limit: Limit, feet: Array) -> Array:
    """Return the thrust of the worst wedge from each level. It is negative where cohesion holds the wedge up."""
    foot, slopes = feet[:, None], _slopes(ground, feet[:, None])
    gradient = np.tan(slopes)
    reach = _outcrop(ground.surface, foot, gradient)
    total = np.where(reach < _FAR, 0.0, np.inf)
    for stratum, top, bottom in ground.bands:
        near, far = (np.clip((level - foot) / gradient, 0, reach) for level in (bottom, top))
        if (far > near).any():
            weight = _weight(ground, foot, gradient, near, far)
            own = slices.thrust(limit, _strength(ground, stratum, limit), slopes, (weight, 0 * weight, far - near))
            total += np.where(far > near, own, 0.0)
    worst = total.min(axis=1)
    if not np.isfinite(worst).all():
        raise MethodError("steep_slope", msg("no plane wedge comes out of this ground"), msg("flatten the slope"))
    return np.asarray(limit * worst)


def _strength(ground: Ground, stratum: Stratum, limit: Limit) -> Strength:
    """A cautious wedge has no more wall friction than gives the passive pressure of the stress field."""
    phi = math.radians(stratum.phi)
    strength = Strength(phi, stratum.c, phi * ground.friction(stratum, limit), 0.0)
    if limit == PASSIVE and ground.wedges and ground.wedges.cautious:
        return replace(strength, delta=min(strength.delta, slices.strength(ground, stratum, limit).delta))
    return strength


def _slopes(ground: Ground, foot: Array) -> Array:
    """The worst plane often ends at a corner of the ground or at the edge of a load, so those are tried too."""
    corners = [x for x, _ in ground.surface.points[1:]]
    aims = [(x, float(ground.surface.at(x))) for x in corners]
    for load in ground.local_loads:
        aims += [(x, ground.level_of(load)) for x in (load.start, load.end) if 0 < x < _FAR]
    aimed = [np.arctan2(z - foot, x) + side for x, z in aims for side in (-1e-7, 1e-7)]
    return np.asarray(np.clip(np.hstack((np.tile(_SLOPES, (len(foot), 1)), *aimed)), 1e-5, _SLOPES[-1]))


def _outcrop(surface: Surface, foot: Array, gradient: Array) -> Array:
    """The distance at which each plane first meets the ground; very far for one that never does."""
    reach = np.full(gradient.shape, _FAR)
    corners = [*(x for x, _ in surface.points), _FAR]
    for near, far in reversed(list(pairwise(corners))):
        cover_near, cover_far = (surface.at(x) - foot - gradient * x for x in (near, far))
        crossing = near + (far - near) * cover_near / np.maximum(cover_near - cover_far, 1e-12)
        reach = np.where((cover_near > 0) & (cover_far <= 0), crossing, reach)
    return reach


def _weight(ground: Ground, foot: Array, gradient: Array, near: Array, far: Array) -> Array:
    """Of the slices between two distances: effective soil and loads, less the excess pressure on their base."""
    level, surface = ground.surface.level, ground.surface

    def stress(z: Array) -> Array:
        """Under the level of the ground at the wall; negative above it."""
        return ground.weight(level, z) - ground.weight(z, level)

    x = np.unique([0.0, *np.geomspace(0.01, _FAR, 600), *(x for x, _ in surface.points)])
    highest = max(float((foot + gradient * far)[far < _FAR].max(initial=level)), level)
    z = np.concatenate((np.linspace(foot.min(), level, 2_000), np.linspace(level, highest, 500)[1:]))
    on_base = integral(z, stress(z) - ground.excess_pressure(z), foot + gradient * near, foot + gradient * far)
    weight = on_base / gradient - integral(x, stress(surface.at(x)), near, far)
    for load in ground.surcharges:
        end = far if load.level is None else np.clip((load.level - foot) / gradient, near, far)
        weight += load.force_within(end) - load.force_within(near)
    return np.asarray(np.maximum(weight, 0))


def at_rest(ground: Ground, wall_length: float, z: Array) -> Array:
    """K_0 σ'_v, and the elastic horizontal stress of the loads and of the relief, which the wall doubles near it."""
    level, reach = ground.surface.level, _REACH * wall_length
    k0 = np.array([stratum.k0 for stratum in ground.strata])[ground.stratum_at(z)]
    stress = k0 * ground.effective_stress(z)
    for load in (load for load in ground.local_loads if load.start <= reach):
        depth = ground.level_of(load) - z
        if load.start == load.end:
            x, y = load.start, np.maximum(depth, 1e-9)
            stress += (
                (depth > 0)
                * _reflection(np.array(x), wall_length)
                * 2
                * load.q
                * x**2
                * y
                / (math.pi * (x**2 + y**2) ** 2)
            )
        else:
            edges = np.linspace(load.start, min(load.end, reach), 101)
            stress += _from_strips(edges, np.full(100, load.q), depth, wall_length)
    if not ground.surface.is_level:
        edges = np.concatenate(([0.0], np.geomspace(0.01, reach, 300)))
        surface = ground.surface.at((edges[1:] + edges[:-1]) / 2)
        stress += _from_strips(
            edges, ground.weight(surface, level) - ground.weight(level, surface), level - z, wall_length
        )
    return np.asarray(stress * (z < level))


def _reflection(x: Array, wall_length: float) -> Array:
    return np.asarray(np.maximum(2 - x / wall_length, 1))


def _from_strips(edges: Array, loads: Array, depth: Array, wall_length: float) -> Array:
    """The line load's stress, integrated across each strip."""
    angle = np.arctan2(edges, np.maximum(depth, 1e-9)[:, None])
    influence = np.diff(angle - np.sin(angle) * np.cos(angle), axis=1) / math.pi
    return np.asarray((depth > 0) * (influence @ (loads * _reflection((edges[1:] + edges[:-1]) / 2, wall_length))))
