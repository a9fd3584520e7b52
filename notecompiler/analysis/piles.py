"""The checks of the piles in one stage: steel, vertical forces and displacements."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from notecompiler.analysis.combinations import PERMANENT
from notecompiler.analysis.results import Run
from notecompiler.analysis.situation import Situation
from notecompiler.checks import axial, steel
from notecompiler.checks.check import COLLAPSE, Check
from notecompiler.checks.displacement import displacement
from notecompiler.project.loads import AxialLoad
from notecompiler.project.supports import Prop, Tendon
from notecompiler.project.walls import Pile
from notecompiler.soil.coefficients import ACTIVE, PASSIVE
from notecompiler.soil.pressures import wall_friction

EQUILIBRIUM_CLAUSE = "Modèle MISS"


def vertical_forces(situation: Situation) -> axial.VerticalForces:
    if situation.details.vertical is None:
        model, combination = situation.model, situation.ultimate.combination
        loads = [load for load in model.loads(situation.phase.state) if isinstance(load, AxialLoad)]
        active_friction, passive_friction, holding_friction = _frictions(situation)
        situation.details.vertical = axial.VerticalForces(
            axial=sum(load.force * combination.factor(load) for load in loads),
            weight=model.weight * (model.wall.pile.head - model.wall.pile.toe),
            supports=_from_supports(situation),
            active_friction=active_friction,
            passive_friction=passive_friction,
            permanent_axial=sum(load.force for load in loads if load.nature == "permanent"),
            holding_friction=holding_friction,
        )
    return situation.details.vertical


def _from_supports(situation: Situation) -> float:
    """Downwards, before γ_E. A tendon that dips pulls the wall down, and a strut that dips lifts it."""
    total = 0.0
    for name, force in situation.design_forces.items():
        support = situation.model.wall.supports[name]
        if isinstance(support, Tendon | Prop):
            vertical = force / situation.ultimate.factor / support.spacing * math.sin(math.radians(support.inclination))
            total += vertical if isinstance(support, Tendon) else -vertical
    return total


def _frictions(situation: Situation) -> tuple[float, float, float]:
    """Active, passive, and what could hold the wall down. The first two grow from nothing at rest to each limit."""
    uls, mesh = situation.ultimate, situation.model.mesh
    quake = uls.site.quake
    active = passive = holding = 0.0
    for ground, face, pressure, is_front in (
        (uls.site.back, uls.pressures.back, uls.equilibrium.back, False),
        (uls.site.front, uls.pressures.front, uls.equilibrium.front, True),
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
    return axial.downward(forces, situation.model.wall.pile.bearing, *factors) + axial.upward(forces, *factors)


def strength(situation: Situation) -> list[Check]:
    """Shear and bending; and the section and the member under the axial force, once that force is large enough."""
    model, uls = situation.model, situation.ultimate
    section, factors = model.section, model.design.factors
    if section is None:
        return [Check(name, steel.CLAUSE, reason=steel.BARE_STIFFNESS) for name in ("shear", "bending")]
    effects = steel.Effects(model.mesh.stations, uls.shear, uls.moment)
    bending = steel.bending(section, effects, len(uls.bearing), uls.site.head_difference(model.mesh.levels), factors.m0)
    checks = [steel.shear(section, effects, factors.m0), bending]
    forces = vertical_forces(situation)
    force = uls.factor * (forces.axial + forces.weight + max(forces.supports, 0) + forces.active_friction)
    length, (_, beta_d) = buckling_length(model.wall.pile, uls.bearing), section.betas(len(uls.bearing))
    is_loaded = bool(forces.axial) or uls.peak("moment") > 1e-3
    if is_loaded and (forces.axial or axial.matters(section, force, length, beta_d, factors)):
        checks += axial.with_axial_force(section, bending, force, length, beta_d, factors)
    return checks


def buckling_length(pile: Pile, levels: tuple[float, ...]) -> float:
    """The longest span down to the toe, or twice the overhang: the soil's restraint is not counted."""
    points = [*levels, pile.toe]
    overhang, spans = pile.head - points[0], [high - low for high, low in pairwise(points)]
    return pile.buckling_length or max([2 * overhang, *spans])


def displacements(situation: Situation) -> list[Check]:
    """A stage with variable loads is also run without them, unless another stage already shows it so."""
    runner, phase = situation.runner, situation.phase
    if all(load.nature == "permanent" for load in situation.model.loads(phase.state)):
        return _displacement(situation, situation.service, with_variable_loads=False)
    checks = _displacement(situation, situation.service, with_variable_loads=True)
    if runner.is_also_run_unloaded(phase):
        return checks
    permanent = runner.run(phase, PERMANENT)
    if permanent is None:
        return [*checks, Check("equilibrium", EQUILIBRIUM_CLAUSE, reason=COLLAPSE, variable_loads=())]
    unloaded = _displacement(situation, permanent, with_variable_loads=False)
    return [*checks, *(replace(check, variable_loads=()) for check in unloaded)]


def _displacement(situation: Situation, run: Run, with_variable_loads: bool) -> list[Check]:
    model = situation.model
    level = float(model.mesh.stations[steel.first_peak(np.abs(run.displacement))])
    height = abs(model.final.retained_height)
    return displacement(run.peak("displacement"), level, height, with_variable_loads, model.wall.limits.displacement)
