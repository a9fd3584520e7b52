"""Where a sliding mass of ground meets the wall: the pivots of the anchor block, and the foot of the active wedge."""

import numpy as np

from notecompiler.analysis.results import Run
from notecompiler.soil.ground import Ground
from notecompiler.soil.layered import weakness_of
from notecompiler.soil.site import Site
from notecompiler.wall.mesh import Mesh

_LOWER_PIVOTS = 12
_JUST_ABOVE = 1.0  # m: the height of ground above a pivot with which the ground under it is compared
_DEEPEST_WEDGE = 2.0  # under the dig, in retained heights
_SOIL_WEIGHT = 20.0  # kN/m³, which turns a surcharge into a height of ground


def zero_shear(run: Run, mesh: Mesh) -> float:
    """Return the level of Kranz's point: where the shear falls back to zero, under the dig and under the span.

    Under the lowest support the shear rises, to a peak where the ground in front starts to hold the wall. Where that
    peak stays under zero, it is the point itself, so that the point moves smoothly as the peak crosses zero.
    """
    lowest_support = min(held.level for held in run.loading.restraints.values() if not held.turning)
    is_below = mesh.levels <= min(lowest_support, run.site.front.surface.level) + 1e-9
    levels = mesh.levels[is_below]
    shear = np.append(run.shear[::2], 0.0)[is_below]  # just under each level
    noise = 1e-6 * np.abs(run.shear).max() + 1e-9
    falling = np.flatnonzero(np.diff(shear) < -noise)
    if not len(falling):
        return float(levels[-1] if shear[0] < -noise else levels[0])
    peak = int(falling[0])
    at = peak + int(np.argmax(shear[peak:] <= noise))
    if at == peak:
        return float(levels[peak])
    share = min(shear[at - 1] / (shear[at - 1] - shear[at]), 1.0)
    return float(levels[at - 1] + share * (levels[at] - levels[at - 1]))


def lower_pivots(site: Site, pivot: float) -> list[float]:
    """Return the other levels from which a block is tried, where weaker ground lies under `pivot`.

    They are evenly spaced down to the toe, with the bottom of each layer. Each is drawn back towards `pivot` as far as
    the ground above it is no weaker, so that a slight weakening makes a slight change.
    """
    bottoms = (stratum.top for stratum in site.back.strata if not stratum.continues)
    evenly = np.linspace(site.toe, pivot, _LOWER_PIVOTS + 1).tolist()
    levels = (level for level in {*evenly, *bottoms} if site.toe <= level < pivot)
    drawn_back = (pivot - _weakness(site.back, pivot, level) * (pivot - level) for level in levels)
    return sorted((level for level in drawn_back if level < pivot - 0.01), reverse=True)


def _weakness(ground: Ground, top: float, bottom: float) -> float:
    """Return, from 0 to 1, how much weaker the ground between two levels is than that just above, under one stress."""
    middle_stress = ground.effective_stress(np.array((top + bottom) / 2))

    def mean_strength(high: float, low: float) -> float:
        heights = [max(min(upper, high) - max(lower, low), 0.0) for _, upper, lower in ground.bands]
        strengths = [stratum.shear_strength(middle_stress) for stratum in ground.strata]
        return float(np.dot(heights, strengths)) / (high - low)

    above = mean_strength(top + _JUST_ABOVE, top)
    loss = 1 - mean_strength(top, bottom) / above if above > 0 else 0.0
    return weakness_of(loss)


def wedge_foot(site: Site, pivot: float) -> float:
    """Return the level from which the active wedge rises: `pivot`, unless the wall retains too little for that.

    A wall with the same ground on both sides has no wedge at all, whatever the shape of its shear diagram.
    """
    back = site.back
    highest = float(back.surface.at(np.linspace(0, back.surface.level - site.toe, 21)).max())
    in_front = float(site.front.surface.at(np.linspace(0, site.front.surface.level - site.toe, 21)).min())
    water = max(back.water_table, site.toe) - max(site.front.water_table, site.toe)
    load = back.uniform_surcharge + back.gamma_w * max(water, 0.0)
    retained = max(highest - in_front, 0.0) + load / _SOIL_WEIGHT
    return max(pivot, site.dig - _DEEPEST_WEDGE * retained)
