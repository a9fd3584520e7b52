"""The vertical forces on the wall in one stage, and their balance."""

import math
from dataclasses import dataclass

import numpy as np

from notecompiler.analysis import embedment
from notecompiler.analysis.compression import active_friction
from notecompiler.analysis.model import WallModel
from notecompiler.analysis.results import Run
from notecompiler.analysis.situation import Situation
from notecompiler.analysis.tendons import in_place
from notecompiler.catalog import steels
from notecompiler.checks import vertical
from notecompiler.checks.check import Check
from notecompiler.project.loads import AxialLoad
from notecompiler.project.supports import AxialSupport, Prop, Support, Tendon
from notecompiler.soil import seams
from notecompiler.soil.coefficients import ACTIVE, PASSIVE
from notecompiler.soil.ground import Ground
from notecompiler.soil.pressures import wall_friction
from notecompiler.wall.mesh import Mesh

_BARELY_PRESSED = 0.02  # of the way from rest to the passive limit: beyond it, a face no longer holds the wall down


@dataclass
class _Frictions:
    """The resultants of wall friction on both faces. `VerticalForces` says what each is."""

    passive: float = 0.0
    holding: float = 0.0
    bearing: float = 0.0


def vertical_forces(situation: Situation) -> vertical.VerticalForces:
    """Return those of the ultimate run, with the design forces of the supports."""
    if situation.details.vertical is None:
        situation.details.vertical = _forces(situation)
    return situation.details.vertical


def _forces(situation: Situation) -> vertical.VerticalForces:
    run = situation.ultimate
    supports = {name: force / run.factor for name, force in situation.design_forces.items()}
    model = situation.model
    loads = [load for load in model.loads(situation.phase.state) if isinstance(load, AxialLoad)]
    frictions = _frictions(run, model.mesh)
    least_lift, most_lift = sorted(_buoyancy(model, ground) for ground in (run.site.back, run.site.front))
    return vertical.VerticalForces(
        axial=sum(load.force * run.combination.factor(load) for load in loads),
        weight=model.structure.weight - least_lift,
        supports=sum(downward_force(model.wall.supports[name], force) for name, force in supports.items()),
        active_friction=float(active_friction(model.mesh, run.site, run.pressures, run.equilibrium).sum()),
        passive_friction=frictions.passive,
        permanent_axial=sum(load.force for load in loads if load.nature == "permanent"),
        holding_friction=frictions.holding,
        bearing_friction=frictions.bearing,
        more_buoyancy=most_lift - least_lift,
    )


def downward_force(support: Support | AxialSupport, force: float) -> float:
    """Return a support's vertical force per metre: a tendon that dips pulls down, and a strut that dips lifts."""
    if not isinstance(support, Tendon | Prop):
        return 0.0
    along_wall = force / support.spacing * math.sin(math.radians(support.inclination))
    return along_wall if isinstance(support, Tendon) else -along_wall


def _buoyancy(model: WallModel, ground: Ground) -> float:
    """Return the lift on the wall's own volume, if the pore water of one side stood all round it."""
    structure = model.structure
    blocks = [
        (part.top, part.bottom, part.body.concrete_area or unit_weight / steels.UNIT_WEIGHT)
        for part, unit_weight in zip(structure.parts, structure.unit_weights, strict=True)
    ]
    if structure.capping:
        head = structure.parts[0].top
        blocks.append((head, head - structure.capping.height, structure.capping.width))
    tops, bottoms, areas = np.array(blocks).T
    return float((ground.pore_pressure(bottoms) - ground.pore_pressure(tops)) @ areas)


def _frictions(run: Run, mesh: Mesh) -> _Frictions:
    """Add up the friction of both faces. The passive one grows from nothing at rest to its limit."""
    quake = run.site.quake
    frictions = _Frictions()
    is_embedded = mesh.middles < run.site.dig
    lower_is_front = run.site.front.surface.level <= run.site.back.surface.level
    for ground, face, pressure, is_front in (
        (run.site.back, run.pressures.back, run.equilibrium.back, False),
        (run.site.front, run.pressures.front, run.equilibrium.front, True),
    ):
        design = quake.weakened(ground, is_front) if quake else ground
        force = pressure * mesh.heights
        towards_active = np.clip((face.rest - pressure) / np.maximum(face.rest - face.active, 1e-9), 0, 1)
        towards_passive = np.clip((pressure - face.rest) / np.maximum(face.passive - face.rest, 1e-9), 0, 1)
        on_active = wall_friction(design, ACTIVE, mesh.middles)
        on_passive = wall_friction(design, PASSIVE, mesh.middles)
        frictions.passive += float(towards_passive * on_passive @ force)
        is_unpressed = np.clip(1 - towards_passive / _BARELY_PRESSED, 0, 1)
        frictions.holding += float(is_unpressed * np.maximum(on_active, on_passive) @ force)
        # A wall that sinks mobilises all the friction of its dug face, and that of the other where it presses on it.
        bears = np.maximum(towards_passive, (1 - towards_active) * is_embedded * (is_front == lower_is_front))
        # That holds in an earthquake too, although the passive pressure is then found without friction.
        on_sinking = wall_friction(quake.weakened(ground), PASSIVE, mesh.middles) if quake else on_passive
        frictions.bearing += float(bears * on_sinking @ force)
    return frictions


def vertical_balance(situation: Situation) -> list[Check]:
    """Check the wall against sinking, and against rising."""
    forces = vertical_forces(situation)
    effects_factor = situation.ultimate.factor
    passive_factor = situation.model.passive_factor(situation.phase)
    checks = vertical.downward(forces, situation.model.wall.pile.bearing, effects_factor, passive_factor)
    lifts = any(downward_force(support, 1.0) < 0 for _, support in in_place(situation, AxialSupport))
    if lifts and forces.supports <= 0:
        checks.append(vertical.raked(forces, _friction_needed(situation), effects_factor, passive_factor))
    elif not vertical.friction_is_held(forces) and not vertical.friction_is_held(forces, _friction_needed(situation)):
        checks.append(Check("vertical", vertical.CLAUSE, reason=vertical.UNBALANCED_FRICTION))
    return checks


def _friction_needed(situation: Situation) -> float:
    """Return the share of its passive friction without which the wall's embedment would not be enough."""
    uls = situation.ultimate
    mesh = situation.model.mesh
    is_front = not situation.runner.pushed_back(situation.phase)
    ground = uls.site.front if is_front else uls.site.back
    passive = (uls.pressures.front if is_front else uls.pressures.back).passive
    design = uls.site.quake.weakened(ground, is_front) if uls.site.quake else ground
    smooth = float(passive * seams.smooth_share(design, mesh.levels) @ mesh.heights)
    rough = float(passive @ mesh.heights)
    needed = embedment.utilisation(situation) * rough
    return float(np.clip((needed - smooth) / max(rough - smooth, 1e-9), 0, 1))
