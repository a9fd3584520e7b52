"""One stage under one combination: all that a limit state may read."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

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
    def pivots(self) -> list[float]:
        """Where an anchor block may meet the wall, from the top down.

        That is the first point of zero shear under the dig and the span. Where weaker ground lies between it and the
        toe, the lower points of zero shear and the toe may be worse.
        """
        site = self.ultimate.site
        if self.model.design.kranz_point == "toe":
            return [site.toe]
        zeros = [*self._zero_shears(), site.toe]
        return zeros if kranz.weakens(site.back, zeros[0], site.toe) else zeros[:1]

    def _zero_shears(self) -> list[float]:
        """At the span's peak the shear turns positive; the first point sought is where it turns back."""
        uls, z = self.ultimate, self.model.mesh.stations
        lowest_support = min(held.level for held in uls.loading.restraints.values() if not held.turning)
        is_below = z[1:] < min(lowest_support, uls.site.front.surface.level)
        shear = uls.shear
        is_positive = shear > 1e-6 * np.abs(shear).max()
        changes = np.flatnonzero(is_below & (is_positive[:-1] != is_positive[1:]))
        first = next((number for number, at in enumerate(changes) if is_positive[at]), len(changes))
        zeros = []
        for at in changes[first:]:
            share = float(np.clip(shear[at] / (shear[at] - shear[at + 1]), 0, 1))
            zeros.append(float(z[at] + share * (z[at + 1] - z[at])))
        return [level for level in zeros if level > uls.site.toe + 1e-3]

    @cached_property
    def bonds(self) -> dict[str, Bond]:
        """Of the anchors whose lengths are typed. A slack anchor tells nothing of the wedge that it would hold."""
        run = self.uls or self.service
        site, laid = run.site, {}
        ground = site.quake.weakened(site.back) if site.quake else site.back
        for name, force in run.supports.items():
            anchor = self.model.wall.supports[name]
            if isinstance(anchor, Anchor):
                pivot = None
                if not math.isclose(force, 0, abs_tol=1e-3):
                    pivot = self.pivots[-1] if self.uls else site.toe
                if bond := bonds.bond(anchor, ground, pivot, site.quake.tilt if site.quake else 0.0):
                    laid[name] = bond
        return laid
