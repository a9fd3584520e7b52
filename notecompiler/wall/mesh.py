"""Beam elements, and the finer cells over which pressures are uniform."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from notecompiler.formulas.kinds import Array

CELLS_PER_ELEMENT = 4
_LARGEST_ELEMENT = 0.2
_FEWEST_ELEMENTS = 60


@dataclass(frozen=True)
class Points:
    """Places on the beam. Each follows four degrees of freedom; a `turning` one follows the slope."""

    z: Array
    turning: NDArray[np.bool_]
    element: NDArray[np.intp]
    shape: Array  # a row for each of the four

    @cached_property
    def dofs(self) -> NDArray[np.intp]:
        return 2 * self.element + np.arange(4)[:, None]

    def movement(self, dofs: Array) -> Array:
        return np.asarray((self.shape * dofs.take(self.dofs)).sum(axis=0))

    def __add__(self, other: "Points") -> "Points":
        return Points(
            np.concatenate((self.z, other.z)),
            np.concatenate((self.turning, other.turning)),
            np.concatenate((self.element, other.element)),
            np.hstack((self.shape, other.shape)),
        )


class Mesh:
    """Levels fall from the head. Every key level is the edge of a cell.

    It is a node too, unless another node is very near: a sliver of an element would ruin the matrix's conditioning.
    A node's degrees of freedom are its displacement towards the front and its derivative with the level.
    """

    def __init__(self, head: float, toe: float, key_levels: Iterable[float] = (), refinement: float = 1.0) -> None:
        size = min(_LARGEST_ELEMENT, (head - toe) / _FEWEST_ELEMENTS) / refinement
        keys = sorted({level for level in key_levels if toe < level < head}, reverse=True)
        corners = [head]
        for level in keys:
            if min(corners[-1] - level, level - toe) > size / 10:
                corners.append(level)
        corners.append(toe)
        counts = np.concatenate(([0], np.ceil(-np.diff(corners) / size - 1e-6).cumsum()))
        edges = np.interp(np.arange(counts[-1] * CELLS_PER_ELEMENT + 1) / CELLS_PER_ELEMENT, counts, corners)
        self.nodes: Array = edges[::CELLS_PER_ELEMENT]
        extra = [level for level in keys if np.abs(edges - level).min() > 1e-7]
        self.levels: Array = np.sort(np.concatenate((edges, extra)))[::-1]
        self.heights: Array = -np.diff(self.levels)
        self.middles: Array = self.levels[1:] + self.heights / 2
        self.stations: Array = np.repeat(self.levels, 2)[1:-1]  # the top and the bottom of every cell
        self.cells = self.points(self.middles)
        self.edges = self.points(self.levels)

    @cached_property
    def slopes(self) -> Points:
        """The middles of the cells, as points that follow the slope."""
        return self.points(self.middles, np.ones(len(self.middles), dtype=bool))

    def points(self, z: Array, turning: NDArray[np.bool_] | None = None) -> Points:
        element = np.clip(np.searchsorted(-self.nodes, -z) - 1, 0, len(self.nodes) - 2)
        span = self.nodes[element + 1] - self.nodes[element]
        t = (z - self.nodes[element]) / span
        rest = 1 - t
        shape = np.array((rest**2 * (1 + 2 * t), span * t * rest**2, t**2 * (3 - 2 * t), -span * t**2 * rest))
        if turning is None:
            turning = np.zeros(len(z), dtype=bool)
        elif turning.any():
            slope = (-6 * t * rest / span, rest * (1 - 3 * t), 6 * t * rest / span, t * (3 * t - 2))
            shape = np.where(turning, slope, shape)
        return Points(z, turning, element, shape)


def statics(
    levels: Array, pressure: Array, z: Array, turning: NDArray[np.bool_], actions: Array
) -> tuple[Array, Array]:
    """Shear and moment at the top and bottom of each cell, from what acts above.

    The shear is the force towards the front; the moment is positive when the back is in tension.
    """
    heights = -np.diff(levels)
    edge = np.searchsorted(-levels, -z - 1e-6)
    forces = np.bincount(edge, actions * ~turning, len(levels))[:-1]
    couples = np.bincount(edge, actions * turning, len(levels))[:-1]
    shear = np.column_stack((forces, pressure * heights)).ravel().cumsum()
    moment = np.column_stack((couples, heights * (shear[::2] + shear[1::2]) / 2)).ravel().cumsum()
    return shear, moment
