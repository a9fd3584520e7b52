"""The piezometric levels of confined layers, and of the ground between them."""

import math
from dataclasses import dataclass

import numpy as np

from notecompiler.soil.ground import Ground
from notecompiler.soil.pore_water import Profile


@dataclass(frozen=True)
class Confined:
    """Ground between two levels whose water rises to `head`."""

    top: float
    bottom: float
    head: float


def piezometric_profile(ground: Ground, zones: list[Confined]) -> Profile:
    """From the side's own water down through each zone. Under the last one its head goes on."""
    surface, points = ground.surface.level, []
    for zone in sorted(zones, key=lambda zone: -zone.top):
        if zone.bottom >= surface:
            continue
        if zone.top >= surface:  # it is open to the air here, and whatever stood above the ground is pumped or drained
            head = ground.water_table if zone.head > surface and ground.water is not None else zone.head
            points += _within(surface, zone.bottom, max(min(head, surface), ground.water_table))
            continue
        if not points:
            start = min(surface, ground.water_table) if ground.water_table > zone.top else surface
            points.append((start, max(ground.water_table, start)))
        top = min(zone.top, points[-1][0])
        points += [
            *_across_cover(ground, points[-1], (top, zone.head)),
            *_within(top, min(zone.bottom, top), zone.head),
        ]
    return tuple(points)


def _within(top: float, bottom: float, head: float) -> list[tuple[float, float]]:
    return [(level, head) for level in (top, bottom) if math.isfinite(level)]


def _across_cover(ground: Ground, upper: tuple[float, float], lower: tuple[float, float]) -> list[tuple[float, float]]:
    """The head at each change of layer between two (level, head), as water flows through the layers in series.

    With no permeability the cautious share is taken: an excess reaches through all of them, and a relief only the last.
    """
    crossed = [
        (stratum, min(top, upper[0]) - max(bottom, lower[0]), max(bottom, lower[0]))
        for stratum, top, bottom in ground.bands
        if min(top, upper[0]) > max(bottom, lower[0])
    ]
    if len(crossed) < 2:
        return []
    resistances = np.array([height / (stratum.permeability or 1.0) for stratum, height, _ in crossed])
    shares = resistances.cumsum() / resistances.sum()
    if crossed[0][0].permeability is None and lower[1] < upper[1]:
        shares[:-1] = 0.0
    levels = [level for *_, level in crossed[:-1]]
    return [
        (level, upper[1] + float(share) * (lower[1] - upper[1])) for level, share in zip(levels, shares, strict=False)
    ]
