"""Both sides of a wall in one stage."""

from dataclasses import dataclass, replace

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.project.loads import SideName
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Ground
from notecompiler.soil.seepage import FlowNet, flow_net


@dataclass(frozen=True)
class Site:
    """Strengths are characteristic: an earthquake's friction factor is applied by whoever uses them."""

    back: Ground
    front: Ground
    toe: float
    seepage: bool = False
    quake: Quake | None = None

    def ground(self, side: SideName) -> Ground:
        return self.back if side == "back" else self.front

    def without_variable_loads(self, side: SideName) -> "Site":
        ground = self.ground(side).without_variable_loads()
        return replace(self, back=ground) if side == "back" else replace(self, front=ground)

    @property
    def flow(self) -> FlowNet | None:
        """None where the water stands still."""
        if not self.seepage or self.back.water == self.front.water:
            return None
        return flow_net(replace(self.back, surcharges=()), replace(self.front, surcharges=()), self.toe)

    def excess_head(self, side: SideName, z: Array) -> Array:
        """How far seepage raises the piezometric level on a face above that side's water level."""
        flow = self.flow
        return np.zeros_like(z) if flow is None else flow.on_wall(side, z) - self.ground(side).water_table

    def head_difference(self, levels: Array) -> float:
        """The largest difference of water pressure across the wall, in m of water."""
        back, front = (np.maximum(self.ground(side).water_table - levels, 0) for side in ("back", "front"))
        return float(np.abs(back - front).max())

    @property
    def slope_slides(self) -> bool:
        """Whether an endless slope behind the wall is steeper than φ − θ in the earthquake."""
        if self.quake is None or self.back.surface.slope <= 0:
            return False
        ground = self.quake.weakened(self.back)
        bottoms = [*(stratum.top for stratum in ground.strata[1:]), self.toe]
        return any(
            ground.surface.slope
            > stratum.phi - self.quake.theta(ground, stratum, max(bottom, self.toe) < ground.water_table)
            for stratum, bottom in zip(ground.strata, bottoms, strict=True)
            if stratum.top > self.toe and bottom < ground.surface.level
        )
