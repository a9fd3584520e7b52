"""From a typed wall to the solver's input, stage by stage."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from notecompiler.analysis import creep, factors
from notecompiler.analysis.combinations import SERVICE, Combination
from notecompiler.analysis.sites import still_site
from notecompiler.analysis.supports import restraint, stiffness
from notecompiler.bodies.structure import structure
from notecompiler.formulas.kinds import Array
from notecompiler.project.loads import LineLoad, Load, MomentLoad, PressureLoad
from notecompiler.project.phasing import Phase, SideState, State, phases
from notecompiler.project.root import Project
from notecompiler.project.soils import Layer
from notecompiler.project.stability import Stability
from notecompiler.project.supports import RotationalSpring
from notecompiler.project.walls import Wall
from notecompiler.soil import layers
from notecompiler.soil.pressures import Face, Pressures
from notecompiler.soil.site import Site
from notecompiler.wall.mesh import Mesh
from notecompiler.wall.staged import Action, Bed, Branch, Loading

Rigidities = tuple[float, ...]  # of each part of the wall


@dataclass
class Groundwork:
    """What is worked out from the ground, the loads and the mesh alone, and is kept from one run to the next."""

    sites: dict[tuple[str, tuple[float, ...], float, bool], Site] = field(default_factory=dict)
    pressures: dict[Site, Pressures] = field(default_factory=dict)
    pushed_back: dict[str, bool] = field(default_factory=dict)


class WallModel:
    """One wall of a project. All its stages and all its runs share one mesh."""

    def __init__(self, project: Project, wall: Wall, refinement: float = 1.0) -> None:
        self.project, self.wall, self.design = project, wall, project.design
        self.phases = phases(wall)
        self.structure, self.creep = structure(project, wall), creep.by_stage(self.phases)
        self.stiffnesses = {name: stiffness(project, support) for name, support in wall.supports.items()}
        self.mesh = Mesh(wall.pile.head, wall.pile.toe, self._key_levels(), refinement)
        self._moduli: dict[tuple[str, Rigidities], list[Array]] = {}
        self.groundwork = Groundwork()

    @cached_property
    def stability(self) -> Stability:
        return self.wall.stability or Stability.model_construct()

    def losses(self, level: float) -> tuple[float, float]:
        """Of thickness, on the back and on the front."""
        return self.design.losses(self.wall.corrosion, level)

    def support_levels(self, state: State) -> list[float]:
        """Of those in place, whether they bear or not."""
        supports = (self.wall.supports[name] for name in state.supports)
        return sorted({one.level for one in supports if not isinstance(one, RotationalSpring)}, reverse=True)

    def loads(self, state: State) -> list[Load]:
        return [self.wall.loads[name] for name in state.loads]

    def parent(self, phase: Phase) -> Phase | None:
        return next((other for other in self.phases if other.stage.id == phase.parent), None)

    def effects_factor(self, phase: Phase) -> float:
        return factors.of_situation(self.project, phase.situation).effects

    def passive_factor(self, phase: Phase) -> float:
        return factors.of_situation(self.project, phase.situation).passive

    def site(self, phase: Phase, combination: Combination = SERVICE, pushed_back: bool = False) -> Site:
        """Raises MethodError where its seepage cannot be calculated."""
        loads = self.loads(phase.state)
        weights = tuple(combination.factor(load, pushed_back) for load in loads)
        overdig = self.overdig(phase.state) if combination.ultimate else 0.0
        key = phase.stage.id, weights, overdig, combination.ultimate and self.wall.pressures == "culmann"
        if key not in self.groundwork.sites:
            factored = zip(loads, weights, strict=True)
            site = still_site(self.project, self.wall, self.structure, phase, factored, overdig, combination.ultimate)
            self.groundwork.sites[key] = site.with_seepage() if phase.state.flow == "seepage" else site
        return self.groundwork.sites[key]

    def overdig(self, state: State) -> float:
        return self.wall.overdig if state.retained_height > 0 else 0.0

    def loading(
        self, phase: Phase, combination: Combination, pushed_back: bool, pressures: Pressures, rigidity: Rigidities
    ) -> Loading:
        state, before, site = phase.state, phase.before, self.site(phase, combination, pushed_back)
        pressure = pressures.back.water - pressures.front.water + self.seismic_load(site, pressures, self.mesh.middles)
        actions = self.on_head(site, pressures)
        for load in self.loads(state):
            factor = combination.factor(load, pushed_back)
            pressure = pressure + factor * wall_pressure(load, self.mesh.middles)
            actions += wall_actions(load, factor)
        overdug_before = self.overdig(before) if combination.ultimate else 0.0
        width = site.width(self.mesh.middles)
        return Loading(
            back=self._bed(pressures.back, state.back, before.back, 0.0, rigidity, width),
            front=self._bed(pressures.front, state.front, before.front, overdug_before, rigidity, width),
            pressure=pressure,
            actions=tuple(actions),
            restraints={
                name: restraint(self.wall.supports[name], self.stiffnesses[name].value, name, phase.stage)
                for name in state.supports
            },
        )

    def on_head(self, site: Site, pressures: Pressures) -> list[Action]:
        """The thrust of any ground above the head, and the inertia of the capping."""
        force, moment = pressures.above_head
        force += site.quake.kh * self.structure.capping_weight if site.quake else 0.0
        head = self.wall.pile.head
        return [Action(head, force), Action(head, moment, turning=True)] if force or moment else []

    def seismic_load(self, site: Site, pressures: Pressures, z: Array) -> Array:
        inertia = site.quake.kh * self.structure.along(self.structure.unit_weights, z) if site.quake else 0.0
        return pressures.increment + pressures.hydrodynamic + inertia

    def _bed(
        self, face: Face, side: SideState, before: SideState, lowered_before: float, rigidity: Rigidities, width: Array
    ) -> Bed:
        z, soils = self.mesh.middles, self.project.soils
        if (side.soil, rigidity) not in self._moduli:
            self._moduli[side.soil, rigidity] = self._branch_moduli(soils[side.soil], rigidity)
        fresh = z > before.ground.level - lowered_before
        if side.soil != before.soil:
            fresh |= layers.differ(soils[side.soil], soils[before.soil], z)
        first, *later = (moduli * width * face.in_soil for moduli in self._moduli[side.soil, rigidity])
        starts = (share * face.passive for share in (layers.branch_starts(soils[side.soil], z) if later else ()))
        return Bed(first, face.rest, face.active, face.passive, fresh, tuple(map(Branch, starts, later)))

    def _branch_moduli(self, column: tuple[Layer, ...], by_part: Rigidities) -> list[Array]:
        """Schmitt's modulus follows the rigidity of the wall at each level."""
        z, toe = self.mesh.middles, self.wall.pile.toe
        rigidities = self.structure.along(by_part, z)
        return [
            np.sum(
                [
                    layers.subgrade(column, ei, toe, z, branch) * (rigidities == ei)
                    for ei in np.unique(rigidities).tolist()
                ],
                axis=0,
            )
            for branch in range(1 + max(len(layers.breaks(layer)) for layer in column))
        ]

    def _key_levels(self) -> set[float]:
        levels = {support.level for support in self.wall.supports.values()}
        levels |= {self.wall.aquifer.top} if self.wall.aquifer else set()
        levels |= {part.top for part in self.structure.parts}
        for load in self.wall.loads.values():
            levels |= {level for key in ("level", "top", "bottom") if (level := getattr(load, key, None)) is not None}
        for state in (self.phases[0].before, *(phase.state for phase in self.phases)):
            levels.add(state.front.ground.level - self.overdig(state))
            for side in (state.back, state.front):
                levels |= {side.ground.level, *(layer.top for layer in self.project.soils[side.soil])}
                levels |= {side.water} if side.water is not None else set()
                levels |= {level for level, _ in side.excess_pressure}
        return levels


def wall_pressure(load: Load, z: Array) -> Array:
    if not isinstance(load, PressureLoad):
        return np.zeros_like(z)
    return np.interp(z, (load.bottom, load.top), (load.q_bottom, load.q_top), left=0.0, right=0.0)


def wall_actions(load: Load, factor: float) -> list[Action]:
    if isinstance(load, LineLoad):
        return [Action(load.level, factor * load.force)]
    if isinstance(load, MomentLoad):
        return [Action(load.level, factor * load.moment, turning=True)]
    return []
