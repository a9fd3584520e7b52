"""Both sides of a wall in one stage."""

import math
from dataclasses import dataclass, replace

import numpy as np

from notecompiler.errors import MethodError
from notecompiler.formulas.kinds import Array
from notecompiler.messages import msg
from notecompiler.project.loads import SideName
from notecompiler.soil.earthquake import Quake
from notecompiler.soil.ground import Ground
from notecompiler.soil.seepage import flow_net, media


@dataclass(frozen=True)
class Site:
    """Strengths are characteristic: an earthquake's friction factor is applied by whoever uses them."""

    back: Ground
    front: Ground
    toe: float
    quake: Quake | None = None
    dig_width: float | None = None  # None where it is not known
    widths: tuple[tuple[float, float], ...] = ()  # falling levels, each with the acting width under it
    openings: tuple[tuple[float, float], ...] = ()  # the top and the bottom of each height that lets water through

    def width(self, z: Array) -> Array:
        width = np.ones_like(z)
        for top, share in self.widths:
            width[z < top] = share
        return width

    @property
    def dig(self) -> float:
        """The lower of the two grounds at the wall."""
        return min(self.back.surface.level, self.front.surface.level)

    @property
    def cutoff(self) -> float:
        """The bottom of the wall that is continuous from the dig down."""
        return next((min(top, self.dig) for top, bottom in self.openings if bottom < self.dig), self.toe)

    @property
    def leaks(self) -> bool:
        """Whether water stands against an opening, above both the dig and the water of the other side."""
        low, high = sorted((self.back.water_table, self.front.water_table))
        return any(min(top, high) > max(bottom, low, self.dig) + 1e-9 for top, bottom in self.openings)

    def ground(self, side: SideName) -> Ground:
        return self.back if side == "back" else self.front

    @property
    def is_dug_behind(self) -> bool:
        """Whether the back is the lower side, and so the one that `dig_width` bounds."""
        return self.back.surface.level < self.front.surface.level

    def mirrored(self) -> "Site":
        return replace(self, back=self.front, front=self.back)

    def without_variable_loads(self, side: SideName) -> "Site":
        ground = self.ground(side).without_variable_loads()
        return replace(self, back=ground) if side == "back" else replace(self, front=ground)

    @property
    def flows(self) -> bool:
        return self.back.pore_water.flow is not None

    @property
    def downstream(self) -> SideName:
        """The side whose water is the lower."""
        return "front" if self.front.water_table <= self.back.water_table else "back"

    @property
    def flows_into_dig(self) -> bool:
        """Whether water flows towards the side that `dig_width` bounds."""
        return (self.downstream == "back") == self.is_dug_behind

    @property
    def can_flow(self) -> bool:
        """Whether a difference of level drives water round the bottom of a continuous wall."""
        low, high = sorted((self.back.water_table, self.front.water_table))
        return self.cutoff < self.dig and high > low > self.cutoff

    def with_seepage(self) -> "Site":
        """With water flowing under the toe. A dig of unknown width is taken as endless."""
        if self.back.water == self.front.water or max(self.back.water_table, self.front.water_table) <= self.toe:
            return self
        if self.cutoff >= self.dig:
            cause = msg("water passes between the piles, so it does not flow round the toe")
            raise MethodError(
                "open_seepage", cause, msg("remove `flow`, and type the level that drains keep behind the wall")
            )
        back, front = media(self.back, self.front)
        if self.is_dug_behind:
            in_front, behind = flow_net(front, back, self.cutoff, self.dig_width or math.inf)
        else:
            behind, in_front = flow_net(back, front, self.cutoff, self.dig_width or math.inf)
        return replace(
            self,
            back=replace(self.back, pore_water=replace(self.back.pore_water, flow=behind)),
            front=replace(self.front, pore_water=replace(self.front.pore_water, flow=in_front)),
        )

    def head_difference(self, levels: Array) -> float:
        """The largest difference of water pressure across the wall, in m of water. Seepage is not counted as relief."""
        still = self.back.still_pressure(levels) - self.front.still_pressure(levels)
        acting = still + self.back.excess_pressure(levels) - self.front.excess_pressure(levels)
        return float(max(np.abs(still).max(), np.abs(acting).max())) / self.back.gamma_w

    @property
    def slope_slides(self) -> bool:
        """Whether an endless slope behind the wall is steeper than φ − θ in the earthquake."""
        if self.quake is None or self.back.surface.slope <= 0:
            return False
        ground = self.quake.weakened(self.back)
        for stratum, top, bottom in ground.bands:
            if top > self.toe and bottom < ground.surface.level:
                theta = self.quake.theta(ground, stratum, submerged=max(bottom, self.toe) < ground.water_table)
                if ground.surface.slope > stratum.phi - theta:
                    return True
        return False
