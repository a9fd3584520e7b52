"""The two runs of the staged model."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from notecompiler.analysis.model import WallModel, wall_actions, wall_pressure
from notecompiler.analysis.results import Run
from notecompiler.analysis.supports import axial_force
from notecompiler.errors import MethodError, Problem, ProjectError
from notecompiler.project.phasing import Phase
from notecompiler.project.root import Project
from notecompiler.soil.pressures import Pressures, wall_pressures
from notecompiler.soil.site import Site
from notecompiler.wall.solver import Beam
from notecompiler.wall.staged import Memory, advance


@contextmanager
def located(project: Project, *key: str | int) -> Iterator[None]:
    """Report what a method cannot treat as bad input, at its place. No NaN or infinity gets through."""
    try:
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            yield
    except MethodError as error:
        raise ProjectError(project.source.locate(Problem(key, error.cause, error.remedy))) from error
    except ArithmeticError as error:
        problem = Problem(key, f"the calculation has no value here: {error}", "check the orders of magnitude")
        raise ProjectError(project.source.locate(problem)) from error


class Runner:
    """Runs stages in order. ULS: new steel, factored variable loads, then factored forces. SLS: corroded steel."""

    def __init__(self, model: WallModel) -> None:
        self.model = model
        self._rigidities = {ultimate: model.rigidity(ultimate).value for ultimate in (False, True)}
        self._beams = {ultimate: Beam(model.mesh, rigidity) for ultimate, rigidity in self._rigidities.items()}
        self._memories: dict[tuple[bool, str | None], Memory | None] = {
            (ultimate, None): Memory.untouched(beam) for ultimate, beam in self._beams.items()
        }
        self._pressures: dict[Site, Pressures] = {}

    def design_site(self, phase: Phase) -> Site:
        return self.model.site(phase, self.model.design.factors.variable, overdug=True)

    def site(self, phase: Phase, ultimate: bool) -> Site:
        """The ULS run does not count on a variable load that stands on the resisting side."""
        if not ultimate:
            return self.model.site(phase)
        return self.design_site(phase).without_variable_loads("back" if self.pushed_back(phase) else "front")

    def pushed_back(self, phase: Phase) -> bool:
        """Whether, without the earthquake, a flood or a load outweighs the active thrust."""
        pressures, mesh = self.pressures(replace(self.design_site(phase), quake=None)), self.model.mesh
        back, front, loads = pressures.back, pressures.front, self.model.loads(phase.state)
        net = back.active + back.water - front.active - front.water
        net = net + sum(wall_pressure(load, mesh.middles) for load in loads)
        forces = sum(action.value for load in loads for action in wall_actions(load, 1.0) if not action.turning)
        return bool(net @ mesh.heights + forces < -1e-6)

    def follows_collapse(self, phase: Phase) -> bool:
        return self._memories[True, phase.parent] is None

    def pressures(self, site: Site) -> Pressures:
        if site not in self._pressures:
            self._pressures[site] = wall_pressures(site, self.model.mesh.levels)
        return self._pressures[site]

    def run(self, phase: Phase, ultimate: bool) -> Run | None:
        """None where the wall collapses, in this stage or in one that it follows."""
        model, site = self.model, self.site(phase, ultimate)
        if site.quake and self.pushed_back(phase):
            raise MethodError(
                "the wall is pushed towards the back in this stage, and the earthquake, which acts towards the front, "
                "would relieve it",
                "describe this case as another wall, with the two sides swapped",
            )
        pressures, memory = self.pressures(site), self._memories[ultimate, phase.parent]
        loading = model.loading(phase, site, pressures, self._rigidities[ultimate], ultimate)
        equilibrium = advance(self._beams[ultimate], loading, memory) if memory else None
        self._memories[ultimate, phase.stage.id] = equilibrium.memory if equilibrium else None
        if equilibrium is None:
            return None
        factor = model.effects_factor(phase) if ultimate else 1.0
        reactions = equilibrium.reactions.items()
        supports = {name: factor * axial_force(model.wall.supports[name], force) for name, force in reactions}
        return Run(site, pressures, loading, equilibrium, factor, supports)
