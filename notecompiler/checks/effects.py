"""What a run asks of a length of wall, per metre."""

from dataclasses import dataclass

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.project.design import Factors


@dataclass(frozen=True)
class Effects:
    """Forces at the stations of the mesh. The moment is positive when the back is in tension."""

    z: Array
    shear: Array
    moment: Array
    compression: Array | float = 0.0  # one figure stands for every station

    @property
    def axial(self) -> Array:
        """The compression at each station."""
        return np.zeros(len(self.z)) + self.compression

    def between(self, top: float, bottom: float) -> "Effects":
        """Both sides of a level count, so a force at a joint loads the two lengths that meet there."""
        kept = (self.z <= top + 1e-6) & (self.z >= bottom - 1e-6)
        return Effects(self.z[kept], self.shear[kept], self.moment[kept], self.axial[kept])


@dataclass(frozen=True)
class Demands:
    """Design values in an ultimate run, and unfactored ones in service. `factors` are those of the situation."""

    effects: Effects
    factors: Factors
    tension: float = 0.0  # the largest along the wall
    critical_factor: float = 1e6  # α_cr, of the wall on its soil and its supports
    buckling_length: float | None = None  # typed, in place of that factor
    run_critical_factor: float | None = None  # α_cr with the rigidity of the run, if that is of the second order
    support_levels: float = 0
    water_head: float = 0.0  # the largest difference across the wall, in m
    water_pressure: float = 0.0  # the same, in kPa
    on_lagging: tuple[float, float] | None = None  # the largest pressure above the dig, and its level

    @property
    def compression(self) -> float:
        """The largest along this length of wall."""
        return float(np.max(self.effects.compression))


def first_peak(values: Array) -> int:
    """The highest station at which the largest value is reached, whatever the noise."""
    return int(np.argmax(values >= values.max() * (1 - 1e-9)))
