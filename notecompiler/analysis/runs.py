"""The runs of the staged model: every stage in order, under one combination each."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from notecompiler.analysis.combinations import GROUPS, Combination, Group, group, ultimate
from notecompiler.analysis.compression import active_friction, compression
from notecompiler.analysis.model import Rigidities, WallModel, wall_actions, wall_pressure
from notecompiler.analysis.results import Run
from notecompiler.analysis.supports import axial_force, bearing_levels
from notecompiler.bodies.body import Age
from notecompiler.errors import MethodError
from notecompiler.formulas.kinds import Array
from notecompiler.messages import msg
from notecompiler.project.phasing import Phase
from notecompiler.soil.pressures import Pressures, wall_pressures
from notecompiler.soil.site import Site
from notecompiler.wall.second_order import advance_deflected
from notecompiler.wall.solver import Beam
from notecompiler.wall.staged import Equilibrium, Memory, advance

AFTER_UNSOLVED = "after_unsolved"


@contextmanager
def guarded() -> Iterator[None]:
    """No NaN or infinity gets through: the case is one that the method cannot treat."""
    try:
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            yield
    except ArithmeticError as error:
        cause = msg("the calculation has no value here: {error}", error=error)
        raise MethodError("no_solution", cause, msg("check the orders of magnitude")) from error


class Runner:
    """A run is made when it is first asked for, after those of the stages that it follows."""

    def __init__(self, model: WallModel) -> None:
        self.model = model
        self.usual = ultimate(model.design.factors.variable)
        self.with_all_loads = replace(self.usual, groups=GROUPS)
        self._at_age: dict[Age, Rigidities] = {}
        self._beams: dict[Rigidities, Beam] = {}
        self._pressures, self._pushed_back = model.groundwork.pressures, model.groundwork.pushed_back
        self._groups: dict[str, tuple[Group, ...]] = {}
        self._runs: dict[tuple[Combination, str], Run | MethodError | None] = {}

    def pushed_back(self, phase: Phase) -> bool:
        """Whether, without the earthquake, a flood or a load outweighs the active thrust."""
        if phase.stage.id not in self._pushed_back:
            pressures = self.pressures(replace(self.model.site(phase, self.with_all_loads), quake=None))
            back, front, mesh = pressures.back, pressures.front, self.model.mesh
            total = (back.active + back.water - front.active - front.water) @ mesh.heights + pressures.above_head[0]
            for load in self.model.loads(phase.state):
                total += wall_pressure(load, mesh.middles) @ mesh.heights
                total += sum(action.value for action in wall_actions(load, 1.0) if not action.turning)
            self._pushed_back[phase.stage.id] = bool(total < -1e-6)
        return self._pushed_back[phase.stage.id]

    def pressures(self, site: Site) -> Pressures:
        if site not in self._pressures:
            self._pressures[site] = wall_pressures(site, self.model.mesh.levels)
        return self._pressures[site]

    def groups_so_far(self, phase: Phase) -> tuple[Group, ...]:
        """Return the groups of the variable loads that act in a stage, or acted in one that it follows."""
        if phase.stage.id not in self._groups:
            parent = self.model.parent(phase)
            found = set(self.groups_so_far(parent) if parent else ())
            loads = (load for load in self.model.loads(phase.state) if load.nature == "variable")
            found |= {group(load, self.pushed_back(phase)) for load in loads}
            self._groups[phase.stage.id] = tuple(name for name in GROUPS if name in found)
        return self._groups[phase.stage.id]

    def follows_collapse(self, phase: Phase) -> bool:
        parent = self.model.parent(phase)
        return parent is not None and self.run(parent, self.usual) is None

    def run(self, phase: Phase, combination: Combination) -> Run | None:
        """None where the wall collapses, in this stage or in one that it follows. Raises MethodError likewise."""
        with guarded():
            in_play = tuple(name for name in self.groups_so_far(phase) if name in combination.groups)
        combination = replace(combination, groups=in_play)  # two that differ by absent loads share their run
        key = combination, phase.stage.id
        if key not in self._runs:
            try:
                with guarded():
                    self._runs[key] = self._run(phase, combination)
            except MethodError as error:
                self._runs[key] = error
        run = self._runs[key]
        if isinstance(run, MethodError):
            raise run
        return run

    def _run(self, phase: Phase, combination: Combination) -> Run | None:
        parent = self.model.parent(phase)
        last = None
        if parent is not None:
            try:
                last = self.run(parent, combination)
            except MethodError:
                raise MethodError(AFTER_UNSOLVED, msg("it follows a stage that is not calculated")) from None
            if last is None:
                return None
        if phase.stage.seismic and self.pushed_back(phase):
            raise MethodError(
                "quake_relieves",
                msg(
                    "the wall is pushed towards the back in this stage, and the earthquake, which acts towards the "
                    "front, would relieve it"
                ),
                msg("describe this case as another wall, with the two sides swapped"),
            )
        # The rigidity of U piles follows the supports that bear, which only a run can tell.
        levels: float = min(len(self.model.support_levels(phase.state)), 2)
        while True:
            run = self._solve(phase, combination, last, levels)
            if run is None or run.bearing >= levels:
                return run
            levels = run.bearing
            if self._rigidities(self._age(phase, combination, levels)) == self._rigidities(
                (run.before_creep or run).age
            ):
                return run

    def _age(self, phase: Phase, combination: Combination, levels: float) -> Age:
        return Age(combination.ultimate, levels, self.model.creep[phase.stage.id].start)

    def _rigidities(self, age: Age) -> Rigidities:
        if age not in self._at_age:
            self._at_age[age] = tuple(map(float, self.model.structure.rigidities(age)))
        return self._at_age[age]

    def _beam(self, age: Age) -> Beam:
        rigidities, mesh = self._rigidities(age), self.model.mesh
        if rigidities not in self._beams:
            elements = (mesh.nodes[1:] + mesh.nodes[:-1]) / 2
            self._beams[rigidities] = Beam(mesh, self.model.structure.along(rigidities, elements))
        return self._beams[rigidities]

    def _solve(self, phase: Phase, combination: Combination, last: Run | None, levels: float) -> Run | None:
        """Apply the stage's changes to the wall as the `last` run left it; then, for concrete, let it creep."""
        creep = self.model.creep[phase.stage.id]
        young = self._age(phase, combination, levels)
        old = replace(young, creep=creep.end)
        memory = last.equilibrium.memory if last else Memory.untouched(self._beam(young))
        crept_shape = last.crept_shape if last else 0.0
        loaded = self._step(phase, combination, young, memory)
        if loaded is None or self._beam(old) is self._beam(young):
            return loaded and replace(loaded, crept_shape=crept_shape)
        relaxed = loaded.equilibrium.memory.relaxed(self._beam(young), self._beam(old), crept_shape)
        crept = self._step(phase, combination, old, relaxed, is_settled=True)
        if crept is None:
            return None
        crept_shape = crept.equilibrium.memory.dofs if creep.is_final else crept_shape
        return replace(crept, before_creep=loaded, crept_shape=crept_shape)

    def _step(
        self, phase: Phase, combination: Combination, age: Age, memory: Memory, is_settled: bool = False
    ) -> Run | None:
        model, pushed_back = self.model, self.pushed_back(phase)
        site = model.site(phase, combination, pushed_back)
        pressures = self.pressures(site)
        loading = model.loading(phase, combination, pushed_back, pressures, self._rigidities(age))
        factor = model.effects_factor(phase) if combination.ultimate else 1.0

        def design_compression(found: Equilibrium) -> Array:
            """Return the axial force with γ_E, which is the one that amplifies the design moments."""
            forces = {name: axial_force(model.wall.supports[name], force) for name, force in found.reactions.items()}
            friction = active_friction(model.mesh, site, pressures, found)
            return factor * compression(model, phase, combination, forces, friction)

        applied = loading.settled() if is_settled else loading
        if model.wall.second_order:
            equilibrium = advance_deflected(self._beam(age), applied, memory, design_compression)
        else:
            equilibrium = advance(self._beam(age), applied, memory)
        if equilibrium is None:
            return None
        reactions = equilibrium.reactions.items()
        supports = {name: factor * axial_force(model.wall.supports[name], force) for name, force in reactions}
        bearing = bearing_levels(model.mesh, site, loading, equilibrium)
        return Run(combination, site, pressures, loading, equilibrium, factor, supports, age, bearing)
