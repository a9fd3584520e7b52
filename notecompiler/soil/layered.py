"""The limit thrust of layered ground under berms, banks and loads, each layer with its own strength.

A mechanism is a line from a level of the wall to the surface, cut into vertical slices whose thrusts add up. It may dip
to a weak layer, slide along any level, and rise at any slope in each layer: plane wedges, and a block between two
wedges, are among these lines. Since thrusts add up, the worst line from each point of a grid follows from those of the
row above, and one sweep finds it for every level of the wall.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.soil import slices
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, Limit, cohesion_coefficient, earth_coefficient
from notecompiler.soil.evening import evened
from notecompiler.soil.ground import Ground
from notecompiler.soil.slices import Row, Strength

_DEPTHS = np.concatenate((np.arange(0.0, 6.0, 0.25), 6.0 * 1.04 ** np.arange(130)))
_DISTANCES = 0.12 / 0.025 * (1.025 ** np.arange(330) - 1)  # 0.12 m apart at the wall, and 2.5 % more at each step
_RISING = np.radians((2, 4.5, 7, 10, 13, 16, 19.5, 23, 26.5, 30, 34, 38, 42, 45, 50, 58))
_DIPPING = -np.radians((3, 7, 12, 18, 24, 30, 37, 45))
_PLANES = np.radians(np.arange(20.0, 89.0, 1.5))
_FAR = 1e5  # m
_WHOLLY_WEAK = 0.2  # the loss of strength from which a layer counts wholly as a weak one
_FELT_ABOVE = 0.25  # of a weak layer's depth: the height above it over which it is felt less and less
_ROUGH = 1.0  # δ/φ between two parts of the ground


def hold_active(
    ground: Ground, levels: Array, pressure: Array, least: Array, shaking: tuple[float, float] = (0.0, 0.0)
) -> Array:
    """Return the pressure in each cell, raised until its thrust down to every level is that of the worst mechanism.

    What a mechanism brings on early is not counted again further down, but no cell falls below its `least` pressure.
    `levels` fall from the surface or above it. `shaking` is (k_h, k_v).
    """
    heights = -np.diff(levels)
    shortfall = np.maximum(_gap(ground, ACTIVE, levels, pressure, shaking), 0)
    above_least = np.concatenate(([0.0], ((pressure - least) * heights).cumsum())) + shortfall
    change = least + np.diff(np.maximum.accumulate(above_least)) / heights - pressure
    return np.maximum(pressure + evened(change, levels, ground.surface.level), least)


def hold_passive(
    ground: Ground, levels: Array, pressure: Array, active: Array, shaking: tuple[float, float] = (0.0, 0.0)
) -> Array:
    """The pressure in each cell, lowered until its thrust down to no level is above that of the worst mechanism.

    A cell takes what the mechanism at its foot leaves. Where that is less than the `active` pressure, all the ground
    above slides on a weak layer, and gives up the same share of its resistance.
    """
    heights = -np.diff(levels)
    spare = (pressure - active) * heights
    allowed = spare.cumsum() + _gap(ground, PASSIVE, levels, pressure, shaking)[1:]
    total = 0.0
    for cell, limit in enumerate(np.maximum(allowed, 0).tolist()):
        if limit < total:
            spare[:cell] *= limit / total
            total = limit
        spare[cell] = min(spare[cell], limit - total)
        total += spare[cell]
    return np.asarray(active + spare / heights)


def _gap(ground: Ground, limit: Limit, levels: Array, pressure: Array, shaking: tuple[float, float]) -> Array:
    """At each level, the thrust of the worst mechanism less that of `pressure`."""
    depth = ground.surface.level - levels[-1]
    if depth <= 0:
        return np.zeros_like(levels)
    rows, worst = limit_thrusts(ground, limit, 1.3 ** math.ceil(math.log(max(depth, 1.0), 1.3)), shaking)
    own = np.concatenate(([0.0], (pressure * -np.diff(levels)).cumsum()))
    # Thrusts curve between two rows, and their difference hardly does. The last pressure runs on to the next row.
    rows = rows[: int(np.searchsorted(-rows, -levels[-1])) + 1]
    at_rows = np.interp(-rows, -levels, own)
    beyond = max(levels[-1] - rows[-1], 0.0)
    gradient = (pressure[-1] - pressure[-2]) / (levels[-3] - levels[-1]) * 2 if len(pressure) > 1 else 0.0
    at_rows[-1] += beyond * (pressure[-1] + max(gradient, 0) * (beyond + levels[-2] - levels[-1]) / 2)
    return np.asarray(np.interp(-levels, -rows, worst[: len(rows)] - at_rows))


@lru_cache(maxsize=256)
def limit_thrusts(ground: Ground, limit: Limit, depth: float, shaking: tuple[float, float]) -> tuple[Array, Array]:
    """Levels from the ground at the wall down to `depth` at least, and the thrust of the worst mechanism from each."""
    if ground.is_plain:
        return _on_level_ground(ground, limit, depth, shaking)
    grid = _Grid(ground, limit, depth, shaking)
    if limit == ACTIVE and ground.local_loads:
        # Smooth slices underrate what a footing can bear. Its load slides a block only as far as the ground weakens.
        at_wall = grid.planes()
        weakness = _weakness_felt(ground, grid.levels)
        if weakness.any():
            at_wall += weakness * np.minimum(grid.broken_lines() - at_wall, 0)
        if not ground.surface.is_level:
            levels, unloaded = limit_thrusts(ground.without_local_loads(), limit, depth, shaking)
            at_wall = np.minimum(at_wall, -np.interp(-grid.levels, -levels, unloaded))
    else:
        at_wall = grid.broken_lines()
    on_wall = grid.levels <= ground.surface.level
    return grid.levels[on_wall], limit * at_wall[on_wall]


def _on_level_ground(ground: Ground, limit: Limit, depth: float, shaking: tuple[float, float]) -> tuple[Array, Array]:
    """Return what the grid would, for ground that is the same at every distance: each band has its own worst slope."""
    levels = _levels(ground, ground.surface.level, 1.5 * depth + 2)
    heights = -np.diff(levels)
    z = levels[1:] + heights / 2
    k_h, k_v = shaking
    weight = ground.weight(ground.surface.level, z) + ground.uniform_surcharge
    vertical = np.maximum((1 + k_v) * weight - ground.excess_pressure(z), 0)
    inertia = k_h * (ground.inertial_weight(ground.surface.level, z) + ground.uniform_surcharge)
    of_band = np.zeros_like(z)
    index = ground.stratum_at(z)
    for number in np.unique(index).tolist():
        strength = slices.strength(ground, ground.strata[number], limit)
        slopes = _rising_slopes(limit, strength)[:, None]
        inside = index == number
        run = heights[inside] / np.tan(slopes)
        loads = vertical[inside] * run, inertia[inside] * run, run
        of_band[inside] = slices.thrust(limit, strength, slopes, loads).min(axis=0)
    total = np.concatenate(([0.0], of_band.cumsum()))
    if limit == ACTIVE:
        total -= np.maximum.accumulate(total)  # the ground cracks, and does not pull
    return levels, limit * total


def _rising_slopes(limit: Limit, strength: Strength) -> Array:
    """Return the slopes to try. An active slice steeper than Rankine's would shed its load on its neighbours."""
    return _RISING if limit == PASSIVE else np.linspace(0.07, 1, 14) * (math.pi / 4 + strength.phi / 2)


def weakness_of(loss: float) -> float:
    """Return how far, from 0 to 1, ground that has lost this share of strength counts as weak. It starts slowly."""
    return min(max(loss, 0.0) / _WHOLLY_WEAK, 1.0) ** 2


def _weak_layers(ground: Ground, lowest: float) -> Iterator[tuple[float, float, float]]:
    """Yield the top, the bottom and the weakness of each layer that is weaker than some layer above it.

    Strengths are compared under the same stress.
    """
    bands = [band for band in ground.bands if band[2] < ground.surface.level and band[1] >= lowest]
    for number, (stratum, top, bottom) in enumerate(bands[1:], start=1):
        stresses = ground.effective_stress(np.array([top, max(bottom, lowest)]))
        strongest = np.max([upper.shear_strength(stresses) for upper, _, _ in bands[:number]], axis=0)
        loss = float((1 - stratum.shear_strength(stresses) / np.maximum(strongest, 1e-9)).max())
        if loss > 1e-9:
            yield top, bottom, weakness_of(loss)


def _weakness_felt(ground: Ground, levels: Array) -> Array:
    """Return, from 0 to 1 at each level, how much the ground has weakened above it or weakens just under it."""
    felt = np.zeros_like(levels)
    for top, _, weakness in _weak_layers(ground, levels[-1]):
        nearness = np.clip(1 - (levels - top) / (_FELT_ABOVE * (ground.surface.level - top)), 0, 1)
        felt = np.maximum(felt, weakness * nearness)
    return felt


class _Grid:
    """Rows lie on every change of layer. All thrusts here are times `limit`, so that the worst is the least."""

    def __init__(self, ground: Ground, limit: Limit, depth: float, shaking: tuple[float, float]) -> None:
        self.ground, self.limit, self.shaking = ground, limit, shaking
        self.x = _distances(ground, 6 * depth + 10)
        self.surface = ground.surface.at(np.minimum(self.x, self.x[-2]))
        self.levels = _levels(ground, float(self.surface.max()), 1.5 * depth + 2)
        self.heights = -np.diff(self.levels)
        middles = self.levels[1:] + self.heights / 2
        strengths = [slices.strength(ground, stratum, limit) for stratum in ground.strata]
        self.strengths: list[Strength] = [strengths[index] for index in ground.stratum_at(middles)]
        self.bands = self._rows(middles, self.heights)  # for slices that cross from one row to the next
        self.rows = self._rows(self.levels, np.full_like(self.levels, 1e-6))  # for slices that slide along one
        self.caps = self._caps(middles) if limit == ACTIVE and ground.local_loads else None

    def _caps(self, middles: Array) -> Array:
        """The most that the ground above each point can hand on towards the wall: its passive resistance.

        A heavy load on a thin slab of ground heaves the slab beside it, and does not slide it whole against the wall.
        """
        caps = np.zeros((len(self.levels), len(self.x)))
        for band, index in enumerate(self.ground.stratum_at(middles)):
            stratum, stress = self.ground.strata[index], np.diff(self.bands[band].vertical) / np.diff(self.x)
            pressure = earth_coefficient(PASSIVE, stratum.phi, _ROUGH) * stress
            pressure += cohesion_coefficient(PASSIVE, stratum.phi, _ROUGH) * stratum.c
            caps[band + 1] = caps[band] + np.append(pressure[0], pressure) * self.heights[band]
        return caps

    def _rows(self, levels: Array, heights: Array) -> list[Row]:
        ground, (k_h, k_v), widths = self.ground, self.shaking, np.diff(self.x)
        top, z = (self.surface[1:] + self.surface[:-1]) / 2, levels[:, None]
        buried = np.clip((top - z - 1e-6) / heights[:, None] + 0.5, 0, 1)
        loads = np.zeros_like(buried)
        for load in ground.surcharges:
            is_above = buried if load.level is None else buried * (z < load.level)
            loads += is_above * np.diff(load.force_within(self.x))
        weight = _columns(ground.weight, top, levels) * widths + loads
        vertical = np.maximum((1 + k_v) * weight - ground.excess_pressure(levels)[:, None] * buried * widths, 0)
        inertia = k_h * (_columns(ground.inertial_weight, top, levels) * widths + loads) if k_h else 0 * weight
        sums = (np.pad(cells.cumsum(axis=1), ((0, 0), (1, 0))) for cells in (vertical, inertia, buried * widths))
        return [Row(self.x, *row) for row in zip(*sums, strict=True)]

    def broken_lines(self) -> Array:
        """From each level of the wall, the worst line.

        In an earthquake none dips: a deep weak layer that it shears by itself is a matter of overall stability.
        """
        worst = self.rising()
        return (worst if self.shaking[0] else self.dipping(worst))[:, 0]

    def rising(self) -> Array:
        """From each point, the worst line that only slides and rises."""
        worst = np.zeros((len(self.levels), len(self.x)))
        for band, strength in enumerate(self.strengths):
            slopes = _rising_slopes(self.limit, strength)
            worst[band + 1] = self._slid(band + 1, self._crossed(band, slopes, worst[band]))
        return worst

    def dipping(self, rising: Array) -> Array:
        """From each point, the worst line that may first dip.

        Under a footing a line dips down to a weak layer, and not through it. One that did would heave the ground
        beside the wall: that is the footing's own failure, and no thrust.
        """
        barred = np.zeros_like(self.heights)
        if self.caps is not None:
            for top, bottom, weakness in _weak_layers(self.ground, self.levels[-1]):
                middles = self.levels[1:] + self.heights / 2
                barred[(bottom < middles) & (middles < top)] = weakness
        worst = rising.copy()
        for band in reversed(range(len(self.heights))):
            gain = np.minimum(self._crossed(band, _DIPPING, worst[band + 1]) - rising[band], 0)
            worst[band] = self._slid(band, rising[band] + (1 - barred[band]) * gain)
        return worst

    def _crossed(self, band: int, slopes: Array, onward: Array) -> Array:
        """The worst way across a band, with the thrust of the line that goes on from its other side."""
        near = self.x[:-1]
        far = near + self.heights[band] / np.tan(np.abs(slopes))[:, None]
        own = slices.thrust(self.limit, self.strengths[band], slopes[:, None], self.bands[band].between(near, far))
        worst = (own + np.interp(far, self.x, onward)).min(axis=0)
        return np.append(worst, worst[-1])

    def _slid(self, row: int, onward: Array) -> Array:
        """The same, where a line may first slide along the row, on either of the layers that meet there."""
        in_air = self.surface <= self.levels[row] + 1e-9
        onward = np.where(in_air, 0.0, onward)
        worst, sums = onward, self.rows[row]
        for strength in set(self.strengths[max(row - 1, 0) : row + 1]):
            from_wall = slices.thrust(self.limit, strength, 0.0, (sums.vertical, sums.horizontal, sums.buried))[:-1]
            if not np.isfinite(from_wall[0]):
                continue
            if self.caps is not None:
                worst = np.minimum(worst, _capped_slide(onward, np.diff(from_wall), self.caps[row]))
            else:
                best_end = np.minimum.accumulate((from_wall + onward[:-1])[::-1])[::-1]
                worst = np.minimum(worst, np.append(best_end - from_wall, onward[-1]))
        if self.caps is not None:
            worst = np.maximum(worst, -self.caps[row])
        if self.limit == ACTIVE:
            worst = np.minimum(worst, 0.0)  # the ground cracks, and does not pull
        return np.where(in_air, 0.0, worst)

    def planes(self) -> Array:
        """From each level of the wall, the worst plane. It often ends at the edge of a load, so those are tried too."""
        ground, z = self.ground, self.levels[:, None]
        to_edges = [
            np.arctan2(ground.level_of(load) - z, min(edge, _FAR) + 2e-6)
            for load in ground.local_loads
            for edge in (load.start, load.end)
        ]
        slopes = np.clip(np.hstack((np.tile(_PLANES, (len(z), 1)), *to_edges)), 0.05, _PLANES[-1])
        total, in_ground = np.zeros_like(slopes), np.ones(slopes.shape, dtype=bool)
        for band in reversed(range(len(self.heights))):
            below = slice(band + 1, None)
            near, far = ((self.levels[edge] - z[below]) / np.tan(slopes[below]) for edge in (band + 1, band))
            in_ground[below] &= ground.surface.at(near) > self.levels[band + 1]
            own = slices.thrust(self.limit, self.strengths[band], slopes[below], self.bands[band].between(near, far))
            total[below] += np.where(in_ground[below], own, 0.0)
        return np.asarray(total.min(axis=1))


def _capped_slide(onward: Array, steps: Array, caps: Array) -> Array:
    """From the far end to the wall: at each point, go on from there or slide one step further."""
    worst, friction, least = onward.tolist(), steps.tolist(), (-caps).tolist()
    for point in reversed(range(len(friction))):
        worst[point] = max(min(worst[point], worst[point + 1] + friction[point]), least[point])
    return np.array(worst)


def _columns(weight: Callable[[Array | float, Array | float], Array], tops: Array, levels: Array) -> Array:
    """The weight from each top down to each level, a row for each level."""
    highest = max(float(tops.max()), float(levels[0]))
    return np.maximum(weight(highest, levels)[:, None] - weight(highest, tops), 0)


def _distances(ground: Ground, reach: float) -> Array:
    """Graded from the wall, with every corner of the ground and edge of a load, and a last one very far away."""
    marks = [x for x, _ in ground.surface.points]
    for load in ground.local_loads:
        marks += [load.start, load.end if load.end > load.start else load.start + 1e-6]
    x = np.unique(np.concatenate((_DISTANCES, marks)))
    return np.append(x[x <= reach], _FAR)


def _levels(ground: Ground, highest: float, depth: float) -> Array:
    """From the highest ground down to `depth` under the ground at the wall."""
    level = ground.surface.level
    above = np.linspace(level, highest, min(math.ceil((highest - level) / 0.25), 40) + 1)
    marks = [stratum.top for stratum in ground.strata] + [z for _, z in ground.surface.points]
    marks += [ground.water_table, *(load.level for load in ground.surcharges if load.level is not None)]
    levels = np.concatenate((above, level - _DEPTHS, marks))
    levels = np.unique(levels[(levels <= highest) & (levels >= level - depth)] - level).round(6)
    return np.asarray(level + np.unique(levels)[::-1])
