"""The piezometric levels of confined layers, and of the ground between them."""

import math
from dataclasses import dataclass

import numpy as np

from notecompiler.soil.ground import Ground
from notecompiler.soil.permeability import bed_of, is_same_soil
from notecompiler.soil.pore_water import Profile

_THIN_WATER = 1.0  # m: less water than this over a confined layer cannot be trusted to drain its cover


@dataclass(frozen=True)
class Confined:
    """Ground between two levels whose water rises to `head`."""

    top: float
    bottom: float
    head: float


def piezometric_profile(ground: Ground, zones: list[Confined], is_dry: bool = False) -> Profile:
    """From the side's own water down through each zone. Under the last one its head goes on."""
    surface, points = ground.surface.level, []
    for zone in sorted(zones, key=lambda zone: -zone.top):
        if zone.bottom >= surface:
            continue
        if zone.top >= surface:  # it is open to the air here, and whatever stood above the ground is pumped or drained
            head = ground.water_table if zone.head > surface and not is_dry else zone.head
            points += _within(surface, zone.bottom, max(min(head, surface), ground.water_table))
            continue
        is_first = not points
        if is_first:
            start = _top_of_flow(ground, zone)
            points.append((start, max(ground.water_table, start)))
        top = min(zone.top, points[-1][0])
        points += [
            *_across_cover(ground, points[-1], (top, zone.head), is_first),
            *_within(top, min(zone.bottom, top), zone.head),
        ]
    return tuple(points)


def _top_of_flow(ground: Ground, zone: Confined) -> float:
    """Return the level up to which the first confined layer is felt.

    That is the side's own water level. It rises to the surface as that water sinks to the top of the layer.
    """
    surface = ground.surface.level
    depth_of_water = ground.water_table - zone.top
    if depth_of_water <= 0:
        return surface
    own = min(surface, ground.water_table)
    trusted = min(_THIN_WATER, zone.head - zone.top)
    if depth_of_water >= trusted:
        return own
    return surface + (own - surface) * depth_of_water / trusted


def _within(top: float, bottom: float, head: float) -> list[tuple[float, float]]:
    return [(level, head) for level in (top, bottom) if math.isfinite(level)]


def _across_cover(
    ground: Ground, upper: tuple[float, float], lower: tuple[float, float], is_first: bool
) -> list[tuple[float, float]]:
    """Return the head at each change of soil between two (level, head), as water flows through the layers in series.

    With no permeability the cautious share is taken: an excess reaches through all the soils, and a relief only through
    the last. A cover that has no water of its own is never filled above the head under it.
    """
    crossed = [
        (stratum, min(top, upper[0]) - max(bottom, lower[0]), max(bottom, lower[0]))
        for stratum, top, bottom in ground.bands
        if min(top, upper[0]) > max(bottom, lower[0])
    ]
    if len(crossed) < 2:
        return []
    strata = [stratum for stratum, _, _ in crossed]
    heights = np.array([height for _, height, _ in crossed])
    resistances = heights / np.array([stratum.permeability or 1.0 for stratum in strata])
    is_relief = lower[1] < upper[1]
    if is_relief and is_first and upper[0] > ground.water_table:
        resistances = heights
    elif is_relief and strata[0].permeability is None:
        resistances = heights * bed_of(strata[-1], strata)
    heads = upper[1] + (lower[1] - upper[1]) * resistances.cumsum() / resistances.sum()
    return [
        (bottom, float(head))
        for (stratum, _, bottom), below, head in zip(crossed, strata[1:], heads, strict=False)
        if not is_same_soil(stratum, below)
    ]
