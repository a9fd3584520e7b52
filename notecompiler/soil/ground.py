"""The ground on one side of a wall: horizontal strata under a surface, with water and surcharges.

`x` is the distance from the wall, on either side, and `z` the level.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from notecompiler.formulas.kinds import Array
from notecompiler.soil.coefficients import PASSIVE, Limit
from notecompiler.soil.pore_water import PoreWater, along

_FAR_LEVELS = -1e7, -1e2, 0.0, 1e2, 1e7  # m, from the surface


def layer_at(tops: list[float], z: Array) -> NDArray[np.intp]:
    """Indices into falling `tops`. The first layer reaches up without end."""
    return np.searchsorted([-top for top in tops[1:]], -z, side="right")


@dataclass(frozen=True)
class Stratum:
    """A layer with the strength of the stage at hand: an undrained one has φ = 0 and c = c_u."""

    name: str
    top: float
    gamma: float
    gamma_sat: float
    gamma_dry: float
    phi: float
    c: float
    k0: float
    ka: float | None = None  # typed, for level ground
    kp: float | None = None
    permeability: float | None = None
    pervious: bool = True
    undrained: bool = False
    active_friction: float | None = None  # |δ|/φ, in place of the ground's
    passive_friction: float | None = None
    kac: float | None = None  # typed, for level ground
    kpc: float | None = None
    growth: tuple[float, float] | None = (
        None  # c_u at the top of its layer and its gradient, where it is a slice of one
    )
    continues: bool = False  # it is a slice of the same layer as the stratum above

    @property
    def is_cohesive(self) -> bool:
        """Whether cohesion is its only strength."""
        return self.phi == 0 and self.c > 0

    def shear_strength(self, effective_stress: Array) -> Array:
        return self.c + effective_stress * math.tan(math.radians(self.phi))

    @property
    def drains(self) -> bool:
        """Whether its water moves freely in an earthquake."""
        return self.pervious and not self.undrained

    @property
    def shaken_weight(self) -> float:
        """Under water: the grains alone in pervious soil, and the water too in impervious soil."""
        return self.gamma_dry if self.drains else self.gamma_sat


@dataclass(frozen=True)
class Surface:
    """A polyline of (x, z) from x = 0, which goes on at `slope` degrees beyond its last point."""

    points: tuple[tuple[float, float], ...]
    slope: float = 0.0

    @property
    def level(self) -> float:
        """At the wall."""
        return self.points[0][1]

    @property
    def is_level(self) -> bool:
        return self.slope == 0 and all(z == self.level for _, z in self.points)

    @property
    def lowest(self) -> float:
        """Of its points."""
        return min(z for _, z in self.points)

    def at(self, x: Array | float) -> Array:
        xs, zs = zip(*self.points, strict=True)
        return np.asarray(np.interp(x, xs, zs) + np.maximum(x - xs[-1], 0) * math.tan(math.radians(self.slope)))

    def beyond(self, x: float) -> "Surface":
        return Surface(((0.0, float(self.at(x))), *((px - x, pz) for px, pz in self.points if px > x)), self.slope)

    def lowered(self, depth: float) -> "Surface":
        return Surface(tuple((x, z - depth) for x, z in self.points), self.slope)


@dataclass(frozen=True)
class Surcharge:
    """A pressure `q` from `start` to `end`, or a line load `q` where the two are equal; on the surface by default."""

    q: float
    start: float = 0.0
    end: float = math.inf
    level: float | None = None
    variable: bool = False

    @property
    def is_uniform(self) -> bool:
        return self.start == 0 and self.end == math.inf and self.level is None

    def force_within(self, reach: Array) -> Array:
        """The part that stands between the wall and each distance."""
        if self.start == self.end:
            return np.where(reach > self.start, self.q, 0.0)
        return self.q * np.maximum(np.minimum(reach, self.end) - self.start, 0.0)

    def force(self, near: float, far: float) -> float:
        """The part that stands between two distances from the wall."""
        return float(np.diff(self.force_within(np.array((near, far))))[0])


@dataclass(frozen=True)
class Wedges:
    """Culmann's method. Planes overrate the passive pressure and miss weak layers, which a `cautious` run mends."""

    wall_length: float
    cautious: bool


@dataclass(frozen=True)
class _Weights:
    """The weight of a column from the surface down to each of the rising `levels`; negative above the surface."""

    levels: Array
    weights: Array

    def between(self, top: Array | float, bottom: Array | float) -> Array:
        difference = np.interp(bottom, self.levels, self.weights) - np.interp(top, self.levels, self.weights)
        return np.asarray(np.maximum(difference, 0))


@dataclass(frozen=True)
class Ground:
    """The first stratum reaches up to the surface, and the last down without end."""

    strata: tuple[Stratum, ...]
    surface: Surface
    water: float | None = None
    surcharges: tuple[Surcharge, ...] = ()
    gamma_w: float = 10.0
    active_friction: float = 0.0  # |δ|/φ
    passive_friction: float = 2 / 3
    ka_min: float = 0.1
    pore_water: PoreWater = field(default_factory=PoreWater)
    wedges: Wedges | None = None

    def friction(self, stratum: Stratum, limit: Limit) -> float:
        """|δ|/φ. An angle that is typed for the drained soil never raises the adhesion of the undrained one."""
        usual = self.passive_friction if limit == PASSIVE else self.active_friction
        typed = stratum.passive_friction if limit == PASSIVE else stratum.active_friction
        if typed is None:
            return usual
        return min(typed, usual) if stratum.undrained else typed

    def without_friction(self, limit: Limit) -> "Ground":
        if limit == PASSIVE:
            strata = tuple(replace(stratum, passive_friction=None) for stratum in self.strata)
            return replace(self, strata=strata, passive_friction=0.0)
        strata = tuple(replace(stratum, active_friction=None) for stratum in self.strata)
        return replace(self, strata=strata, active_friction=0.0)

    @property
    def water_table(self) -> float:
        return -math.inf if self.water is None else self.water

    @property
    def uniform_surcharge(self) -> float:
        return sum(load.q for load in self.surcharges if load.is_uniform)

    @property
    def local_loads(self) -> list[Surcharge]:
        return [load for load in self.surcharges if not load.is_uniform]

    @property
    def is_plain(self) -> bool:
        """Level, and with no strip or line load: the closed forms then hold as they are."""
        return self.surface.is_level and not self.local_loads

    @property
    def bands(self) -> list[tuple[Stratum, float, float]]:
        """Each stratum with its top and its bottom, which are infinite at the two ends."""
        limits = [math.inf, *(stratum.top for stratum in self.strata[1:]), -math.inf]
        return list(zip(self.strata, limits, limits[1:], strict=False))

    def still_pressure(self, z: Array) -> Array:
        """Of water that stands at this side's level."""
        return self.gamma_w * np.maximum(self.water_table - z, 0)

    def pore_pressure(self, z: Array, x: Array | float = 0.0) -> Array:
        """The one groundwater model: the pressures and every check read it."""
        head = self.pore_water.head(self.water_table, x, z)
        return self.gamma_w * np.maximum(head - z, 0) + along(self.pore_water.typed_excess, z)

    def excess_pressure(self, z: Array, x: Array | float = 0.0) -> Array:
        """Above that of still water. It comes off the effective stress."""
        if self.pore_water.is_still:
            return np.zeros(np.shape(z))
        return self.pore_pressure(z, x) - self.still_pressure(z)

    def effective_stress(self, z: Array) -> Array:
        """σ'_v of the column at the wall, under its uniform loads."""
        column = self.weight(self.surface.level, z) + self.uniform_surcharge - self.excess_pressure(z)
        return np.asarray(np.maximum(column, 0) * (z < self.surface.level))

    def level_of(self, load: Surcharge) -> float:
        return float(self.surface.at(load.start)) if load.level is None else load.level

    def stratum_at(self, z: Array) -> NDArray[np.intp]:
        """Indices into `strata`."""
        return layer_at([stratum.top for stratum in self.strata], z)

    def weight(self, top: Array | float, bottom: Array | float) -> Array:
        """Return the effective weight of a column of unit area, and nothing where `top` is under `bottom`."""
        return self._effective_weights.between(top, bottom)

    @cached_property
    def _effective_weights(self) -> "_Weights":
        return self._weights([stratum.gamma_sat - self.gamma_w for stratum in self.strata])

    def _weights(self, submerged: list[float]) -> "_Weights":
        """Tabulate the weight above each level, where each stratum weighs `submerged` under water."""
        surface = self.surface.level
        marks = {surface + offset for offset in _FAR_LEVELS} | {stratum.top for stratum in self.strata[1:]}
        levels = np.array(sorted(marks if self.water is None else marks | {self.water}))
        middles = (levels[1:] + levels[:-1]) / 2
        index = self.stratum_at(middles)
        moist = np.array([stratum.gamma for stratum in self.strata])
        slices = np.where(middles < self.water_table, np.array(submerged)[index], moist[index]) * np.diff(levels)
        # The sums run outwards from the surface, so that the far levels cost the near ones no precision.
        start = int(np.searchsorted(levels, surface))
        return _Weights(levels, np.concatenate((slices[:start][::-1].cumsum()[::-1], [0.0], -slices[start:].cumsum())))

    def beyond(self, x: float) -> "Ground":
        """The ground as a vertical plane at `x` sees it."""
        kept = (load for load in self.surcharges if load.end > x)
        moved = tuple(replace(load, start=max(load.start - x, 0.0), end=load.end - x) for load in kept)
        pore_water = replace(self.pore_water, offset=self.pore_water.offset + x) if self.pore_water.flow else None
        return replace(self, surface=self.surface.beyond(x), surcharges=moved, pore_water=pore_water or self.pore_water)

    def whole_layers(self) -> "Ground":
        """With one stratum for each layer, for whoever does not read their strength."""
        return replace(self, strata=tuple(stratum for stratum in self.strata if not stratum.continues))

    def without_local_loads(self) -> "Ground":
        return replace(self, surcharges=tuple(load for load in self.surcharges if load.is_uniform))

    def without_variable_loads(self) -> "Ground":
        return replace(self, surcharges=tuple(load for load in self.surcharges if not load.variable))

    def inertial_weight(self, top: Array | float, bottom: Array | float) -> Array:
        """The weight of the part of a column that an earthquake shakes."""
        return self._weights([stratum.shaken_weight for stratum in self.strata]).between(top, bottom)

    def total_weight(self, top: Array | float, bottom: Array | float) -> Array:
        """Of a column of soil with the water in it."""
        return self._weights([stratum.gamma_sat for stratum in self.strata]).between(top, bottom)
