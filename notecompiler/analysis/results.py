"""The results of a project, in kN, m and kPa."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from notecompiler.analysis.combinations import Combination
from notecompiler.bodies.body import Age, Body
from notecompiler.bodies.reinforcement import Needed, needed
from notecompiler.bodies.structure import Structure
from notecompiler.checks.anchorage import Connection
from notecompiler.checks.anchors import Resistances
from notecompiler.checks.bishop import Circle
from notecompiler.checks.bonds import Bond
from notecompiler.checks.check import Check, Verdict, is_detailing, worst
from notecompiler.checks.effects import Demands
from notecompiler.checks.kranz import Block
from notecompiler.checks.vertical import VerticalForces
from notecompiler.checks.water import Grading
from notecompiler.errors import MethodError, Problem
from notecompiler.formulas.formula import Value
from notecompiler.formulas.kinds import Array
from notecompiler.project.anchorages import LoneAnchorage
from notecompiler.project.loads import SideName
from notecompiler.project.phasing import Phase
from notecompiler.project.root import Project
from notecompiler.project.soils import Layer
from notecompiler.project.stability import Stability
from notecompiler.project.supports import Anchor, Support
from notecompiler.project.walls import Wall
from notecompiler.soil.pressures import Pressures
from notecompiler.soil.site import Site
from notecompiler.wall.limit_equilibrium import Cantilever
from notecompiler.wall.mesh import Mesh
from notecompiler.wall.staged import Equilibrium, Loading


@dataclass(frozen=True)
class Run:
    """One stage in one limit state. Shear, moment and support forces include `factor`; pressures do not."""

    combination: Combination
    site: Site
    pressures: Pressures
    loading: Loading
    equilibrium: Equilibrium
    factor: float
    supports: dict[str, float]  # along the axis, per support; for a rotational spring, its couple per metre
    age: Age
    bearing: float  # how many levels of support bear
    before_creep: "Run | None" = None  # the same stage, just after its changes
    crept_shape: Array | float = 0.0  # the part of the wall's shape that has done all its creeping

    @property
    def displacement(self) -> Array:
        return self.equilibrium.displacement

    @cached_property
    def shear(self) -> Array:
        return self.factor * self.equilibrium.shear

    @cached_property
    def moment(self) -> Array:
        return self.factor * self.equilibrium.moment

    def peak(self, quantity: str) -> float:
        """The largest absolute `displacement`, `shear` or `moment`."""
        return float(np.abs(getattr(self, quantity)).max())


@dataclass(frozen=True)
class Balance:
    """A limit equilibrium, with the side that resists."""

    side: SideName
    cantilever: Cantilever
    checks: tuple[Check, Check]


@dataclass(frozen=True)
class StageResults:
    """One stage. `sls` carries every load as typed, and `uls` is the ultimate run with the largest moment.

    A run is None where the wall collapses, or follows a stage in which it did, and in an `unsolved` stage.
    """

    phase: Phase
    site: Site
    sls: Run | None
    uls: Run | None
    checks: tuple[Check, ...]
    balance: Balance | None = None
    blocks: tuple[Block, ...] = ()
    vertical: VerticalForces | None = None
    circle: Circle | None = None
    follows_collapse: bool = False  # in the ULS run
    unsolved: MethodError | None = None
    design_forces: dict[str, float] = field(default_factory=dict)  # of the supports
    vertical_forces: dict[str, float] = field(default_factory=dict)  # the parts of those, for the inclined ones
    bonds: dict[str, Bond] = field(default_factory=dict)
    resistances: dict[str, Resistances] = field(default_factory=dict)  # of the anchors
    demands: tuple[Demands, ...] = ()  # on the whole wall, in each ultimate run
    service_demands: tuple[Demands, ...] = ()  # on a concrete wall
    ultimate_runs: tuple[Run, ...] = ()  # under each combination

    @property
    def id(self) -> str:
        return self.phase.stage.id

    @property
    def seismic(self) -> bool:
        return self.phase.stage.seismic is not None

    @property
    def collapsed(self) -> bool:
        return self.unsolved is None and (self.sls is None or self.uls is None)

    def ultimate_peak(self, quantity: str) -> float:
        """Return the largest absolute `shear` or `moment` of all the ultimate runs."""
        return max(run.peak(quantity) for run in self.ultimate_runs)

    def ultimate_force(self, support: str) -> float:
        """Return the largest force that a support takes in any of the ultimate runs, with its sign."""
        return max((run.supports[support] for run in self.ultimate_runs), key=abs)

    def check(self, name: str) -> Check | None:
        return next((check for check in self.checks if check.id == name), None)


@dataclass(frozen=True)
class SupportResults:
    support: Support
    stiffness: Value
    resistances: Resistances | None = None
    connection: Connection | None = None
    count: int | None = None
    bond: Bond | None = None  # in the stage where the least of it counts
    bond_stage: str | None = None


@dataclass(frozen=True)
class WallResults:
    id: str
    wall: Wall
    structure: Structure
    stability: Stability
    mesh: Mesh
    stages: tuple[StageResults, ...]
    supports: dict[str, SupportResults]
    gradings: dict[str, tuple[Layer, Grading]]
    checks: dict[str, Check]  # each at its governing stage

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks.values())

    @property
    def ages(self) -> list[Age]:
        """Those of its runs, each once: the ultimate ones, then the others."""
        runs = [run for name in ("uls", "sls") for stage in self.stages if (run := getattr(stage, name))]
        ages = [step.age for run in runs for step in (run.before_creep, run) if step]
        ages += [Age(ultimate) for ultimate in (True, False) if all(age.ultimate != ultimate for age in ages)]
        return sorted(dict.fromkeys(ages), key=lambda age: not age.ultimate)

    def rigidities(self, body: Body) -> list[Value]:
        """Those that the runs gave one of its bodies, each once."""
        return list({(value.symbol, value.value): value for value in map(body.rigidity, self.ages)}.values())

    @cached_property
    def reinforcement(self) -> Needed | None:
        """What its concrete needs. None without any, and where a stage has no result."""
        if self.collapsed or any(stage.unsolved for stage in self.stages):
            return None
        ultimate = [demands for stage in self.stages for demands in stage.demands]
        return needed(self.structure, ultimate, [one for stage in self.stages for one in stage.service_demands])

    @property
    def hardest(self) -> Check | None:
        """Among the checks that pass, the one with the highest utilisation."""
        passed = (check for check in self.checks.values() if check.verdict == "pass" and not is_detailing(check.id))
        return max(passed, key=lambda check: check.severity, default=None)

    @property
    def collapsed(self) -> bool:
        return any(stage.collapsed for stage in self.stages)

    @property
    def final(self) -> StageResults:
        """The last stage that is no earthquake and no accident."""
        return next((stage for stage in reversed(self.stages) if not stage.phase.is_exceptional), self.stages[-1])

    @property
    def pile_length(self) -> float:
        return self.wall.pile.head - self.wall.pile.toe

    @property
    def embedment(self) -> float:
        """In the final state."""
        return self.final.phase.state.front.ground.level - self.wall.pile.toe

    @property
    def total_mass(self) -> float | None:
        """In kg, where the wall's length is typed."""
        return self.mass * self.wall.length if self.mass and self.wall.length else None

    @property
    def total_steel(self) -> float | None:
        return self.structure.steel_mass * (self.wall.length or 0.0) or None

    @property
    def support_count(self) -> int | None:
        return sum(support.count or 0 for support in self.supports.values()) or None

    @property
    def seismic_displacement(self) -> float | None:
        return max(
            (stage.sls.peak("displacement") for stage in self.stages if stage.seismic and stage.sls), default=None
        )

    @property
    def mass(self) -> float | None:
        """Of the piles, in kg per metre of wall."""
        return self.structure.mass

    @property
    def overloaded_in_limit_equilibrium(self) -> list[StageResults]:
        """The stages whose MEL moment, which is only given for comparison, is above the moment resistance."""
        return [
            stage
            for stage in self.stages
            if stage.balance
            and (bending := stage.check("bending"))
            and bending.resistance
            and (stage.balance.cantilever.peak_moment or 0) > bending.resistance.value
        ]

    @property
    def drilling(self) -> float:
        """For grouted anchors, in m per metre of wall."""
        anchors = (one.support for one in self.supports.values() if isinstance(one.support, Anchor))
        return sum(((one.free_length or 0) + (one.bond_length or 0)) / one.spacing for one in anchors)

    def stage(self, name: str | None) -> StageResults:
        return next(stage for stage in self.stages if stage.id == name)

    def envelope(self, run: str, quantity: str, exceptional: bool | None = None) -> tuple[Array, Array] | None:
        """The least and greatest values along the wall: over all stages, or the exceptional or the other ones."""
        stages = [stage for stage in self.stages if exceptional in (None, stage.phase.is_exceptional)]
        runs: list[Run | None] = [found for stage in stages for found in stage.ultimate_runs]
        if run == "sls":
            runs = [found for stage in stages if stage.sls for found in (stage.sls, stage.sls.before_creep)]
        values = [getattr(found, quantity) for found in runs if found]
        return (np.min(values, axis=0), np.max(values, axis=0)) if values else None


@dataclass(frozen=True)
class AnchorageResults:
    id: str
    anchorage: LoneAnchorage
    connection: Connection
    checks: dict[str, Check]

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks.values())


@dataclass(frozen=True)
class AnchorGroup:
    """The anchors of one ground and one technique, as (wall, support) pairs."""

    soil: str
    layer: int | None  # the index of the one that holds most of their bonds, where that is known
    injection: str | None
    members: tuple[tuple[str, str], ...]
    count: int
    failure_tests: int | None


@dataclass(frozen=True)
class Programme:
    groups: tuple[AnchorGroup, ...]
    count: int
    control_tests: int


@dataclass(frozen=True)
class LiveValue:
    """An input or a result that a text prints. `value` is None where it is not calculated.

    `decimals` is None for an input, which keeps those that it was typed with.
    """

    key: str
    value: float | str | bool | None
    unit: str = ""
    decimals: int | None = None


@dataclass(frozen=True)
class Results:
    """What `analyse` returns. `verdict`, `warnings` and `to_dict` are public; the other attributes may change."""

    project: Project
    walls: dict[str, WallResults]
    anchorages: dict[str, AnchorageResults]
    seismic: tuple[Value, Value] | None
    programme: Programme | None
    warnings: tuple[Problem, ...]
    live_values: dict[str, LiveValue] = field(default_factory=dict)  # by the path that a text gives

    @property
    def verdict(self) -> Verdict:
        return worst(
            [*(wall.verdict for wall in self.walls.values()), *(one.verdict for one in self.anchorages.values())]
        )

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        from notecompiler.analysis.export import document

        return document(self)
