"""One stage under one combination: all that a limit state may read."""

from dataclasses import dataclass, field
from functools import cached_property

from notecompiler.analysis import pivots
from notecompiler.analysis.combinations import GROUPS, Combination
from notecompiler.analysis.model import WallModel
from notecompiler.analysis.results import Balance, Run, SupportResults
from notecompiler.analysis.runs import Runner
from notecompiler.checks import bonds, kranz
from notecompiler.checks.bishop import Circle
from notecompiler.checks.bonds import Bond
from notecompiler.checks.effects import Demands
from notecompiler.checks.vertical import VerticalForces
from notecompiler.project.phasing import Phase
from notecompiler.project.supports import Anchor
from notecompiler.soil.site import Site

_AS_TYPED = Combination(ultimate=True, variable_factor=1.0, groups=GROUPS)


@dataclass
class Details:
    """What the checks found on their way, which the note prints and draws."""

    balance: Balance | None = None
    blocks: tuple[kranz.Block, ...] = ()
    vertical: VerticalForces | None = None
    circle: Circle | None = None
    demands: Demands | None = None
    service_demands: Demands | None = None


@dataclass
class Situation:
    """`uls` and `sls` are None where the wall collapses, and the limit states that read them are then not asked."""

    runner: Runner
    phase: Phase
    supports: dict[str, SupportResults]
    uls: Run | None = None
    sls: Run | None = None
    details: Details = field(default_factory=Details)

    @property
    def model(self) -> WallModel:
        return self.runner.model

    @property
    def ultimate(self) -> Run:
        assert self.uls is not None
        return self.uls

    @property
    def service(self) -> Run:
        assert self.sls is not None
        return self.sls

    def before_creep(self) -> "Situation":
        """With no run, where the wall does not creep in this stage."""
        uls, sls = (run and run.before_creep for run in (self.uls, self.sls))
        return Situation(self.runner, self.phase, self.supports, uls, sls)

    @property
    def is_in_service(self) -> bool:
        return not self.phase.is_exceptional

    @property
    def site(self) -> Site:
        """With the overdig and every load as typed, for the checks that bring their own factors."""
        return self.model.site(self.phase, _AS_TYPED)

    def candidate_forces(self, name: str) -> list[float]:
        """A support's ULS force, and its factored service force: the softer, corroded wall may load it more."""
        forces = [self.ultimate.supports[name]]
        return forces if self.sls is None else [*forces, self.ultimate.factor * self.sls.supports[name]]

    @cached_property
    def design_forces(self) -> dict[str, float]:
        return {name: max(self.candidate_forces(name), key=abs) for name in self.ultimate.supports}

    @cached_property
    def pivot(self) -> float:
        """The level at which an anchor block meets the wall, by the project's rule."""
        run = self.uls or self.service
        return run.site.toe if self.model.design.kranz_point == "toe" else pivots.zero_shear(run, self.model.mesh)

    @cached_property
    def wedge_foot(self) -> float:
        """The level from which the active wedge rises behind the wall."""
        return pivots.wedge_foot((self.uls or self.service).site, self.pivot)

    @cached_property
    def bonds(self) -> dict[str, Bond]:
        """Where the bond of each anchor lies, for the anchors whose lengths are typed."""
        site = (self.uls or self.service).site
        ground = site.quake.weakened(site.back) if site.quake else site.back
        tilt = site.quake.tilt if site.quake else 0.0
        laid = {}
        for name in self.phase.state.supports:
            anchor = self.model.wall.supports[name]
            if isinstance(anchor, Anchor) and (bond := bonds.bond(anchor, ground, self.wedge_foot, tilt)):
                laid[name] = bond
        return laid
