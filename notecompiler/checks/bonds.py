"""Where a grouted bond lies: only what is in the ground and outside the active wedge holds the wall."""

import math
from dataclasses import dataclass

import numpy as np

from notecompiler.checks.kranz import wedge_width
from notecompiler.formulas.kinds import Array
from notecompiler.project.supports import Anchor
from notecompiler.soil.ground import Ground

Stretch = tuple[float, float]  # between two distances from the head, along the tendon


@dataclass(frozen=True)
class Bond:
    """In one stage. `start` and `wedge` are distances from the wall, at the level where the bond starts."""

    length: float
    buried: tuple[Stretch, ...]
    counted: tuple[Stretch, ...]
    pivot: float
    start: float
    wedge: float

    @property
    def counted_length(self) -> float:
        return sum(far - near for near, far in self.counted)

    @property
    def in_air(self) -> float:
        return self.length - sum(far - near for near, far in self.buried)

    @property
    def in_wedge(self) -> float:
        return self.length - self.in_air - self.counted_length


def along(anchor: Anchor, distance: Array) -> tuple[Array, Array]:
    """(x, z) at distances from the head."""
    slope = math.radians(anchor.inclination)
    return distance * math.cos(slope), anchor.level - distance * math.sin(slope)


def bond(anchor: Anchor, ground: Ground, pivot: float, tilt: float = 0.0) -> Bond | None:
    """Lay the bond against the wedge that rises from `pivot`. Return None where the lengths are not typed."""
    if anchor.free_length is None or anchor.bond_length is None:
        return None
    distance = anchor.free_length + np.linspace(0, anchor.bond_length, 201)
    x, z = along(anchor, distance)
    cover = ground.surface.at(x) - z
    wedge = wedge_width(ground, pivot, z, tilt=tilt)
    buried, counted = _where_positive(distance, cover), _where_positive(distance, np.minimum(cover, x - wedge))
    return Bond(anchor.bond_length, buried, counted, pivot, float(x[0]), float(wedge[0]))


def _where_positive(distance: Array, margin: Array) -> tuple[Stretch, ...]:
    inside = margin > 0
    at = np.flatnonzero(inside[1:] != inside[:-1])
    crossings = distance[at] + (distance[at + 1] - distance[at]) * margin[at] / (margin[at] - margin[at + 1])
    ends = [*distance[:1][inside[:1]], *crossings, *distance[-1:][inside[-1:]]]
    return tuple((float(near), float(far)) for near, far in zip(ends[::2], ends[1::2], strict=True))


def gap(one: Anchor, other: Anchor) -> float | None:
    """The least distance between two bonds, in the section."""
    lines = []
    for anchor in (one, other):
        if anchor.free_length is None or anchor.bond_length is None:
            return None
        lines.append(along(anchor, anchor.free_length + np.linspace(0, anchor.bond_length, 201)))
    (x, z), (other_x, other_z) = lines
    return float(np.hypot(x[:, None] - other_x, z[:, None] - other_z).min())
