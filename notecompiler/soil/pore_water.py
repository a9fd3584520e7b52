"""The pore water on one side of a wall, where it does not simply stand at that side's level."""

from dataclasses import dataclass

import numpy as np

from notecompiler.formulas.kinds import Array

Profile = tuple[tuple[float, float], ...]  # (level, value) from the top down; a repeated level is a jump


@dataclass(frozen=True, eq=False)
class Flow:
    """Piezometric levels at the centres of a flow net's cells, `heads[row, column]`; columns leave the wall."""

    x: Array
    z: Array
    heads: Array

    def at(self, x: Array | float, z: Array) -> Array:
        """Linear between two rows, in the nearest column."""
        column = np.searchsorted((self.x[1:] + self.x[:-1]) / 2, x)
        lower = np.clip(np.searchsorted(-self.z, -z), 1, len(self.z) - 1)
        share = np.clip((self.z[lower - 1] - z) / (self.z[lower - 1] - self.z[lower]), 0, 1)
        return np.asarray((1 - share) * self.heads[lower - 1, column] + share * self.heads[lower, column])


@dataclass(frozen=True)
class PoreWater:
    """What makes it differ: seepage under the toe, confined layers, and a typed excess of pressure."""

    flow: Flow | None = None
    confined: Profile = ()  # piezometric levels, from where the side's own level stops holding
    confined_only_raises: bool = False  # an aquifer is typed at its highest, and is never counted as a relief
    typed_excess: Profile = ()  # in kPa, and nothing outside its levels
    offset: float = 0.0  # from the wall to the plane that x is counted from

    @property
    def is_still(self) -> bool:
        return self.flow is None and not self.confined and not self.typed_excess

    def head(self, water_table: float, x: Array | float, z: Array) -> Array:
        """Return the piezometric level. Where seepage and a confined layer both give one, the higher holds.

        A layer whose head is under the side's water level lowers the head of the seepage by as much.
        """
        head = np.full(np.shape(z), water_table) if self.flow is None else self.flow.at(x + self.offset, z)
        if not self.confined:
            return head
        confined = along(self.confined, z, below=self.confined[-1][1])
        if self.confined_only_raises:
            confined = np.maximum(confined, head)
        elif self.flow:
            confined = np.maximum(confined, head - np.maximum(water_table - confined, 0))
        return np.where(z <= self.confined[0][0], confined, head)


def along(profile: Profile, z: Array, below: float = 0.0) -> Array:
    """Linear between the points, and zero above the first."""
    if not profile:
        return np.zeros(np.shape(z))
    levels, values = zip(*profile, strict=True)
    return np.asarray(np.interp(-z, np.negative(levels), values, left=0.0, right=below))
