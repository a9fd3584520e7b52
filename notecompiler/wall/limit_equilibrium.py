"""Limit equilibrium of a wall with no support (MEL): the point of zero pressure O and the pivot C."""

from dataclasses import dataclass

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.wall.mesh import statics
from notecompiler.wall.staged import Action


@dataclass(frozen=True)
class Cantilever:
    """The design pressure in each cell, positive where it drives, and what it does down to C.

    `zero` and `pivot` are None where the soil never comes to resist, or never balances the moment.
    """

    levels: Array
    net: Array
    shear: Array  # at the top and bottom of each cell
    moment: Array
    zero: float | None
    pivot: float | None
    peak_moment: float | None = None
    counter_force: float | None = None


def cantilever(levels: Array, net: Array, actions: tuple[Action, ...], ground: float) -> Cantilever | None:
    """`ground` is that of the resisting side. None where nothing tips the wall towards it."""
    z = np.array([action.level for action in actions])
    turning = np.array([action.turning for action in actions], dtype=bool)
    shear, moment = statics(levels, net, z, turning, np.array([action.value for action in actions]))
    zero = _zero_pressure(levels, net, ground)
    if zero is None:
        return Cantilever(levels, net, shear, moment, None, None)
    stations = np.repeat(levels, 2)[1:-1]
    lowest = min([zero, *(action.level for action in actions)])
    first = max(int(np.searchsorted(-stations, -lowest, side="right")) - 1, 0)
    if moment[first] <= 1e-9 and shear[first] <= 1e-9:
        return None
    balanced = np.flatnonzero((moment[first + 1 :] <= 0) & (shear[first + 1 :] <= 0))
    if not len(balanced):
        return Cantilever(levels, net, shear, moment, zero, None)
    last = first + 1 + int(balanced[0])
    share = max(moment[last - 1], 0) / max(moment[last - 1] - moment[last], 1e-12)
    pivot, force = (float(row[last - 1] + share * (row[last] - row[last - 1])) for row in (stations, shear))
    return Cantilever(levels, net, shear, moment, zero, min(pivot, zero), float(moment[:last].max()), max(-force, 0.0))


def _zero_pressure(levels: Array, net: Array, ground: float) -> float | None:
    middles = (levels[1:] + levels[:-1]) / 2
    resisting = np.flatnonzero((middles < ground) & (net < 0))
    if not len(resisting):
        return None
    cell = int(resisting[0])
    edge = float(levels[cell])
    if cell < 2 or cell == len(net) - 1:
        return edge

    def crossing(one: int, other: int) -> float:
        """The zero of the line through two cells, where the pressure falls with depth."""
        gradient = (net[one] - net[other]) / (middles[one] - middles[other])
        return float(middles[one] - net[one] / gradient) if gradient > 0 else edge

    # The pressure may jump at the edge, so each cell is extended along its own side's line.
    if middles[cell] <= (below := crossing(cell, cell + 1)) < edge:
        return below
    above = crossing(cell - 1, cell - 2)
    return above if edge < above <= min(middles[cell - 1], ground) else edge


def resultant(levels: Array, pressure: Array, top: float, bottom: float) -> float:
    """Of a pressure in each cell, between two levels."""
    return float(pressure @ np.maximum(np.minimum(levels[:-1], top) - np.maximum(levels[1:], bottom), 0))
