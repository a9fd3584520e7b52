"""Heave: water that rises through the ground must not lift any column of it."""

from dataclasses import replace

import numpy as np

from notecompiler.checks.check import Check
from notecompiler.checks.water import HYDRAULIC, SEEPAGE_FORCE, SUBMERGED_WEIGHT
from notecompiler.formulas.kinds import Array
from notecompiler.project.loads import SideName
from notecompiler.soil import sealing
from notecompiler.soil.ground import Ground
from notecompiler.soil.permeability import tightness
from notecompiler.soil.pore_water import PoreWater
from notecompiler.soil.seepage import FULL_SEAL, media
from notecompiler.soil.site import Site

_SHORTEST_COLUMN = 0.02  # m: the flow net cannot tell the gradient over less
_LEVELS_TO_TOE = 40  # and twice as many under it


def heave(site: Site) -> Check:
    """Check the column of soil that is nearest to lifting, wherever seepage or confined water rises."""
    sides = dict.fromkeys((site.downstream if site.flows else "front", *_dug_sides(site)))
    checks = [check for side in sides for check in (_against_wall(site, side), *_plugs_away_from_wall(site, side))]
    return max(checks, key=lambda check: check.severity)


def _dug_sides(site: Site) -> tuple[SideName, ...]:
    """Return the sides on which confined water is checked: the front, and the back too where it is the lower."""
    return ("front", "back") if site.is_dug_behind else ("front",)


def _against_wall(site: Site, side: SideName) -> Check:
    ground = site.ground(side)
    z = _levels(ground, site.toe)
    return _worst_column(site, side, 0.0, _column_tops(ground, z), z)


def _plugs_away_from_wall(site: Site, side: SideName) -> list[Check]:
    """Check each tight layer under the low points of the ground, since its water pushes it up beyond a berm too."""
    surface = site.ground(side).surface
    medium = media(site.back, site.front)[0 if side == "back" else 1]
    checks = []
    for x, top in surface.points:
        z = np.array([base for base in medium.plug_bases if base < top - _SHORTEST_COLUMN])
        if top < surface.level and z.size:
            checks.append(_worst_column(site, side, x, np.full_like(z, top), z))
    return checks


def _levels(ground: Ground, toe: float) -> Array:
    """Return the levels to try: evenly spaced, and wherever the weight or the pore pressure has a corner."""
    surface = ground.surface.level
    evenly = surface - (surface - toe) * np.arange(1, 3 * _LEVELS_TO_TOE + 1) / _LEVELS_TO_TOE
    corners = [toe, *(stratum.top for stratum in ground.strata[1:])]
    for level, _ in ground.pore_water.confined + ground.pore_water.typed_excess:
        corners += [level + 1e-9, level - 1e-9]  # on both sides of a jump
    z = np.concatenate((corners, evenly[np.abs(evenly - toe) > 1e-9]))
    return np.minimum(z[z < surface], surface - _SHORTEST_COLUMN)


def _column_tops(ground: Ground, z: Array) -> Array:
    """Return the top of the column that stands on each level. A berm is no weight to count on.

    The column is half as wide as it is deep, and the lowest ground over that width is its top. Lower ground further
    away counts through a slope of 45°, and a column always keeps a quarter of its height.
    """
    surface = ground.surface
    depth = surface.level - z
    tops = surface.at(depth / 2)
    for x, level in surface.points:
        tops = np.minimum(tops, level + np.maximum(x - depth / 2, 0))
    return np.maximum(tops, z + depth / 4)


def _worst_column(site: Site, side: SideName, x: float, tops: Array, z: Array) -> Check:
    """Check the columns from `tops` down to `z`, at the distance `x` from the wall, and return the worst."""
    ground = site.ground(side).without_variable_loads()
    whole = ground.excess_pressure(z, x)
    of_seepage = replace(ground, pore_water=PoreWater(ground.pore_water.flow)).excess_pressure(z, x)
    of_seepage = np.minimum(of_seepage, whole)
    reached = sealing.open_share(site, z)
    excess = np.maximum(of_seepage, 0) * reached
    if side in _dug_sides(site):
        uncovered = _uncovered_share(ground, z)
        excess = (1 - uncovered) * excess + uncovered * (whole - np.maximum(of_seepage, 0) * (1 - reached))
    weight = ground.weight(tops, z) + ground.uniform_surcharge
    at = int(np.argmax((excess / np.maximum(weight, 1e-9)).round(9)))
    demand = SEEPAGE_FORCE(gamma_w=ground.gamma_w, Delta_h=max(float(excess[at]), 0.0) / ground.gamma_w)
    resistance = SUBMERGED_WEIGHT(sigma_prime_v0=float(weight[at]))
    mode = "thin_seal" if 0 < reached[at] < 1 else "away_from_wall" if x else ""
    return Check("heave", HYDRAULIC, demand, resistance, (demand, resistance), level=float(z[at]), mode=mode)


def _uncovered_share(ground: Ground, z: Array) -> Array:
    """Return how far confined water can make the soil boil at each level, from 0 to 1.

    It cannot in a tight layer, nor under one: that layer lifts whole, which is checked as `uplift`.
    """
    own = np.array([tightness(stratum) for stratum in ground.strata])
    cover = np.zeros_like(z)
    tightest = own[ground.stratum_at(z + 1e-6)]
    for degree, (_, top, bottom) in zip(own, ground.bands, strict=True):
        thickness = np.maximum(min(top, ground.surface.lowest) - np.maximum(bottom, z), 0)
        cover += degree * thickness / FULL_SEAL
        tightest = np.maximum(tightest, np.minimum(degree * (thickness > 0), cover))
    return np.asarray(1 - tightest)
