"""A cracked section of reinforced concrete: a strip of wall, or a round pile.

A strip has only the bars of its face in tension. A pile has its whole ring, since hoops hold the compressed bars.

`x` is the depth of the neutral axis under the compressed face. Axial forces are positive in compression, and moments
are taken about the centre. Every function takes arrays as well as numbers.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from notecompiler.catalog.materials import REBAR_MODULUS
from notecompiler.formulas.kinds import Array

BLOCK_DEPTH = 0.8  # of x
CRUSHING_STRAIN = 3.5e-3
MODULAR_RATIO = 15.0
_BARS_IN_RING = 24
_HALVINGS = 32
_DIAGRAM_POINTS = 80


@dataclass(frozen=True)
class Shape(ABC):
    """`inset` runs from the face to the axis of the bars."""

    height: float
    inset: float

    holds_compressed_bars: ClassVar[bool] = False

    @property
    def depth(self) -> float:
        """Of the farthest bar."""
        return self.height - self.inset

    @property
    @abstractmethod
    def bar_depths(self) -> Array:
        """Each of these holds an equal share of the steel."""

    @property
    @abstractmethod
    def block_strength(self) -> float:
        """The share of f_cd in the rectangular stress block."""

    @abstractmethod
    def compressed(self, depth: Array) -> tuple[Array, Array, Array]:
        """The area down to a depth, and its first and second moments about the centre."""

    @property
    @abstractmethod
    def web(self) -> tuple[float, float, float]:
        """For shear: the width, the effective depth, and the share of the steel that is in tension."""

    @cached_property
    def area(self) -> float:
        return float(self.compressed(np.array(self.height))[0])

    @cached_property
    def inertia(self) -> float:
        return float(self.compressed(np.array(self.height))[2])


@dataclass(frozen=True)
class Strip(Shape):
    """One metre wide, with the bars of the face in tension."""

    @property
    def bar_depths(self) -> Array:
        return np.array([self.depth])

    @property
    def block_strength(self) -> float:
        return 1.0

    def compressed(self, depth: Array) -> tuple[Array, Array, Array]:
        half = self.height / 2
        return depth, depth * (half - depth / 2), (half**3 - (half - depth) ** 3) / 3

    @property
    def web(self) -> tuple[float, float, float]:
        return 1.0, self.depth, 1.0


@dataclass(frozen=True)
class Circle(Shape):
    """With its bars evenly spread on a ring."""

    holds_compressed_bars = True

    @cached_property
    def bar_depths(self) -> Array:
        angles = (np.arange(_BARS_IN_RING) + 0.5) * 2 * math.pi / _BARS_IN_RING
        return np.asarray(self.height / 2 + (self.height / 2 - self.inset) * np.cos(angles))

    @property
    def block_strength(self) -> float:
        """Less, since the section narrows towards its compressed face (3.1.7)."""
        return 0.9

    def compressed(self, depth: Array) -> tuple[Array, Array, Array]:
        radius = self.height / 2
        angle = np.arccos(np.clip(1 - depth / radius, -1, 1))
        return (
            radius**2 * (angle - np.sin(2 * angle) / 2),
            2 / 3 * radius**3 * np.sin(angle) ** 3,
            radius**4 / 4 * (angle - np.sin(4 * angle) / 4),
        )

    @property
    def web(self) -> tuple[float, float, float]:
        """The side of the inscribed square, and the depth of the centre of the half ring."""
        radius = self.height / 2
        return self.height / math.sqrt(2), radius + 2 * (radius - self.inset) / math.pi, 0.5


class State(NamedTuple):
    """The force and the moment of the concrete, and those of the bars for each m² of steel, with tension positive."""

    concrete: Array
    concrete_moment: Array
    steel: Array
    steel_moment: Array


Law = Callable[[Array], State]  # of x


def _with_bars(shape: Shape, concrete: Array, moment: Array, stresses: Array) -> State:
    if not shape.holds_compressed_bars:
        stresses = np.maximum(stresses, 0)
    return State(concrete, moment, stresses.mean(-1), (stresses * (shape.bar_depths - shape.height / 2)).mean(-1))


def at_failure(shape: Shape, f_cd: float, f_yd: float) -> Law:
    """The concrete crushes, under a rectangular stress block; the steel is elastic, then plastic."""

    def state(x: Array) -> State:
        area, first_moment, _ = shape.compressed(BLOCK_DEPTH * x)
        strains = CRUSHING_STRAIN * (shape.bar_depths / x[..., None] - 1)
        stress = shape.block_strength * f_cd
        return _with_bars(shape, stress * area, stress * first_moment, np.clip(REBAR_MODULUS * strains, -f_yd, f_yd))

    return state


def elastic(shape: Shape, gradient: Callable[[Array], Array]) -> Law:
    """The concrete's stress grows by `gradient(x)` for each metre above the neutral axis."""

    def state(x: Array) -> State:
        (area, first, second), axis, slope = shape.compressed(x), shape.height / 2 - x, gradient(x)
        stresses = MODULAR_RATIO * slope[..., None] * (shape.bar_depths - x[..., None])
        return _with_bars(shape, slope * (first - axis * area), slope * (second - axis * first), stresses)

    return state


def _root(rising: Callable[[Array], Array], highest: float, like: ArrayLike) -> Array:
    """The x at which a function turns positive, or the nearer end of its range."""
    low, high = np.zeros(np.shape(like)), np.full(np.shape(like), highest)
    for _ in range(_HALVINGS):
        middle = np.asarray((low + high) / 2)
        is_beyond = rising(middle) > 0
        low, high = np.where(is_beyond, low, middle), np.where(is_beyond, middle, high)
    return np.asarray((low + high) / 2)


def balance(shape: Shape, law: Law, steel: float, axial: float) -> tuple[float, State] | None:
    """Where the forces balance. None where the axial force alone breaks the section."""

    def excess(x: Array) -> Array:
        state = law(x)
        return state.concrete - steel * state.steel - axial

    x = _root(excess, shape.height, 0.0)
    return (float(x), law(x)) if 1e-6 < x / shape.height < 1 - 1e-6 else None


def resistances(shape: Shape, law: Law, steel: float, axial: Array) -> Array:
    """Return the moment at the law's limit under each axial force, read on a coarse interaction diagram."""
    state = law(np.linspace(1e-3, 1, _DIAGRAM_POINTS) * shape.height)
    forces = state.concrete - steel * state.steel
    return np.asarray(np.interp(axial, forces, state.concrete_moment + steel * state.steel_moment, right=0.0))


def steel_for(shape: Shape, law: Law, moment: ArrayLike, axial: Array | float) -> Array:
    """The steel with which the law's limit is just reached. It grows without bound where none is enough."""

    def for_moment(state: State) -> Array:
        return np.asarray(np.maximum(np.asarray(moment) - state.concrete_moment, 0) / state.steel_moment)

    def excess(x: Array) -> Array:
        state = law(x)
        return np.asarray(state.concrete - for_moment(state) * state.steel - axial)

    deepest = 0.999 * float(shape.bar_depths.max())
    x = _root(excess, deepest, moment)
    state = law(x)
    # At either end of its range, x does not balance the forces, and the axial force may ask for more than the moment.
    is_at_end = np.minimum(x, deepest - x) < 1e-6 * deepest
    for_force = (state.concrete - axial) / np.where(is_at_end, state.steel, np.inf)
    return np.asarray(np.maximum(for_moment(state), for_force))


def in_service(shape: Shape, steel: float, moment: float, axial: float) -> tuple[float, float]:
    """x, and the inertia about the neutral axis. A wholly compressed section gets x = h, which overrates its stress."""
    law = elastic(shape, np.ones_like)

    def forces(x: Array) -> tuple[Array, Array]:
        state = law(x)
        return state.concrete - steel * state.steel, state.concrete_moment + steel * state.steel_moment

    def excess(x: Array) -> Array:
        force, couple = forces(x)
        return force * max(moment, 1e-9) - couple * axial

    x = _root(excess, shape.height, 0.0)
    force, couple = forces(x)
    return float(x), float(couple + force * (x - shape.height / 2))
