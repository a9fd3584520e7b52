"""What a run asks of a length of wall, per metre."""

from dataclasses import dataclass

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.project.design import Factors


@dataclass(frozen=True)
class Effects:
    """Shear and moment at the stations of the mesh. The moment is positive when the back is in tension."""

    z: Array
    shear: Array
    moment: Array

    def between(self, top: float, bottom: float) -> "Effects":
        """Both sides of a level count, so a force at a joint loads the two lengths that meet there."""
        kept = (self.z <= top + 1e-6) & (self.z >= bottom - 1e-6)
        return Effects(self.z[kept], self.shear[kept], self.moment[kept])


@dataclass(frozen=True)
class Demands:
    """Design values in an ultimate run, and unfactored ones in service. Axial forces are the largest along the wall."""

    effects: Effects
    factors: Factors
    compression: float = 0.0
    tension: float = 0.0
    carries_a_load: bool = False  # an axial load is typed
    buckling_length: float = 1.0
    support_levels: float = 0
    water_head: float = 0.0  # the largest difference across the wall, in m
    water_pressure: float = 0.0  # the same, in kPa
    on_lagging: tuple[float, float] | None = None  # the largest pressure above the dig, and its level


def first_peak(values: Array) -> int:
    """The highest station at which the largest value is reached, whatever the noise."""
    return int(np.argmax(values >= values.max() * (1 - 1e-9)))
