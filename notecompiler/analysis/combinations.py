"""What a run is made with: its limit state, and the variable loads that are in play."""

from dataclasses import dataclass
from typing import Literal

from notecompiler.project.loads import AxialLoad, LineLoad, Load, MomentLoad, PressureLoad

Group = Literal["ground", "wall", "resisting"]  # those that drive, on the ground or on the wall; and those that resist
GROUPS: tuple[Group, ...] = ("ground", "wall", "resisting")


@dataclass(frozen=True)
class Combination:
    """An ultimate run has new steel and the overdig, and multiplies its forces by γ_E; any other has corroded steel."""

    ultimate: bool
    variable_factor: float
    groups: tuple[Group, ...]

    def factor(self, load: Load, pushed_back: bool = False) -> float:
        """`pushed_back` says which way the wall is driven."""
        if load.nature == "permanent":
            return 1.0
        return self.variable_factor if group(load, pushed_back) in self.groups else 0.0


SERVICE = Combination(ultimate=False, variable_factor=1.0, groups=GROUPS)


def ultimate(variable_factor: float, groups: tuple[Group, ...] = ("ground", "wall")) -> Combination:
    """By default, with the variable loads that drive and without those that resist."""
    return Combination(ultimate=True, variable_factor=variable_factor, groups=groups)


def group(load: Load, pushed_back: bool) -> Group:
    if isinstance(load, AxialLoad):
        return "wall"
    if _pushes_forwards(load) == pushed_back:
        return "resisting"
    return "wall" if isinstance(load, LineLoad | MomentLoad | PressureLoad) else "ground"


def _pushes_forwards(load: Load) -> bool:
    if isinstance(load, LineLoad):
        return load.force >= 0
    if isinstance(load, MomentLoad):
        return load.moment >= 0
    if isinstance(load, PressureLoad):
        return load.q_top + load.q_bottom >= 0
    return isinstance(load, AxialLoad) or load.side == "back"
