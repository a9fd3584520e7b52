"""The vertical forces on the wall in one stage, and their balance."""

import math

import numpy as np

from notecompiler.analysis.results import Run
from notecompiler.analysis.situation import Situation
from notecompiler.checks import vertical
from notecompiler.checks.check import Check
from notecompiler.project.loads import AxialLoad
from notecompiler.project.supports import Prop, Support, Tendon
from notecompiler.soil.coefficients import ACTIVE, PASSIVE
from notecompiler.soil.pressures import wall_friction
from notecompiler.wall.mesh import Mesh


def vertical_forces(situation: Situation) -> vertical.VerticalForces:
    if situation.details.vertical is None:
        forces = {name: force / situation.ultimate.factor for name, force in situation.design_forces.items()}
        situation.details.vertical = forces_in_run(situation, situation.ultimate, forces)
    return situation.details.vertical


def forces_in_run(situation: Situation, run: Run, supports: dict[str, float]) -> vertical.VerticalForces:
    """`supports` are their forces before γ_E."""
    model = situation.model
    loads = [load for load in model.loads(situation.phase.state) if isinstance(load, AxialLoad)]
    active_friction, passive_friction, holding_friction = _frictions(run, model.mesh)
    return vertical.VerticalForces(
        axial=sum(load.force * run.combination.factor(load) for load in loads),
        weight=model.structure.weight,
        supports=sum(downward_force(model.wall.supports[name], force) for name, force in supports.items()),
        active_friction=active_friction,
        passive_friction=passive_friction,
        permanent_axial=sum(load.force for load in loads if load.nature == "permanent"),
        holding_friction=holding_friction,
    )


def downward_force(support: Support, force: float) -> float:
    """A tendon that dips pulls the wall down, and a strut that dips lifts it."""
    if not isinstance(support, Tendon | Prop):
        return 0.0
    vertical = force / support.spacing * math.sin(math.radians(support.inclination))
    return vertical if isinstance(support, Tendon) else -vertical


def _frictions(run: Run, mesh: Mesh) -> tuple[float, float, float]:
    """Active, passive, and what could hold the wall down. The first two grow from nothing at rest to each limit."""
    quake = run.site.quake
    active = passive = holding = 0.0
    for ground, face, pressure, is_front in (
        (run.site.back, run.pressures.back, run.equilibrium.back, False),
        (run.site.front, run.pressures.front, run.equilibrium.front, True),
    ):
        design = quake.weakened(ground, is_front) if quake else ground
        force = pressure * mesh.heights
        towards_active = np.clip((face.rest - pressure) / np.maximum(face.rest - face.active, 1e-9), 0, 1)
        towards_passive = np.clip((pressure - face.rest) / np.maximum(face.passive - face.rest, 1e-9), 0, 1)
        on_active, on_passive = (
            wall_friction(design, ACTIVE, mesh.middles),
            wall_friction(design, PASSIVE, mesh.middles),
        )
        active += float(towards_active * on_active @ force)
        passive += float(towards_passive * on_passive @ force)
        holding += float((pressure <= face.rest) * np.maximum(on_active, on_passive) @ force)
    return active, passive, holding


def vertical_balance(situation: Situation) -> list[Check]:
    forces, factors = (
        vertical_forces(situation),
        (situation.ultimate.factor, situation.model.passive_factor(situation.phase)),
    )
    return vertical.downward(forces, situation.model.wall.pile.bearing, *factors) + vertical.upward(forces, *factors)
