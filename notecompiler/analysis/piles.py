"""The checks of the wall itself in one stage: its strength, and the stresses of concrete in service."""

from dataclasses import replace

import numpy as np

from notecompiler.analysis.compression import active_friction, compression
from notecompiler.analysis.results import Run
from notecompiler.analysis.situation import Situation
from notecompiler.analysis.vertical import downward_force
from notecompiler.bodies.structure import Part
from notecompiler.checks.check import Check
from notecompiler.checks.effects import Demands, Effects, first_peak
from notecompiler.formulas.kinds import Array
from notecompiler.project.design import Factors
from notecompiler.soil.pressures import Face
from notecompiler.wall.buckling import critical_factor
from notecompiler.wall.solver import Beam
from notecompiler.wall.staged import hold

EQUILIBRIUM_CLAUSE = "Modèle MISS"
# The movement over which the soil and the supports must keep up their stiffness, for it to count against buckling.
BUCKLING_PROBE = 0.010  # m


def member_factors(situation: Situation) -> Factors:
    """Return the factors on a member's materials, weight and heating, in the situation of the stage."""
    phase = situation.phase
    factors = situation.model.design.factors.of_materials(phase.situation)
    if not phase.is_exceptional:
        return factors
    return factors.model_copy(update={"effects": situation.model.effects_factor(phase), "variable": 1.0})


def _compression(situation: Situation, run: Run, supports: dict[str, float]) -> Array:
    """Return the axial force of each cell. It includes the run's factor, as the forces of `supports` do."""
    model = situation.model
    friction = active_friction(model.mesh, run.site, run.pressures, run.equilibrium)
    unfactored = {name: force / run.factor for name, force in supports.items()}
    return run.factor * compression(model, situation.phase, run.combination, unfactored, friction)


def _demands(situation: Situation, run: Run, axial: Array) -> Demands:
    """On the whole wall. An inclined support may pull alone on the length beside it, whatever the others do."""
    model = situation.model
    pulls = [downward_force(model.wall.supports[name], force) for name, force in run.supports.items()]
    return Demands(
        effects=Effects(model.mesh.stations, run.shear, run.moment, np.repeat(axial, 2)),
        factors=member_factors(situation),
        tension=-sum(min(pull, 0.0) for pull in pulls) + 0.0,
        support_levels=run.bearing,
    )


def _with_buckling(situation: Situation, demands: Demands, axial: Array) -> Demands:
    """Add what the checks of buckling need. A typed length stands for a column under the wall's largest force."""
    model = situation.model
    run = situation.ultimate
    springs = hold(model.mesh, run.loading, run.equilibrium, BUCKLING_PROBE)
    elements = (model.mesh.nodes[1:] + model.mesh.nodes[:-1]) / 2

    def factor_with(rigidities: tuple[float, ...]) -> float:
        return critical_factor(Beam(model.mesh, model.structure.along(rigidities, elements)), springs, axial)

    if model.wall.second_order:
        of_run = tuple(map(float, model.structure.rigidities(run.age)))
        demands = replace(demands, run_critical_factor=factor_with(of_run))
    if length := model.wall.pile.buckling_length:
        effects = replace(demands.effects, compression=demands.compression)
        return replace(demands, effects=effects, buckling_length=length)
    rigidities = tuple(part.body.buckling_rigidity(demands.support_levels) for part in model.structure.parts)
    return replace(demands, critical_factor=factor_with(rigidities))


def ultimate_demands(situation: Situation) -> Demands:
    """Return what the ultimate run asks of the whole wall."""
    if situation.details.demands is None:
        axial = _compression(situation, situation.ultimate, situation.design_forces)
        situation.details.demands = _with_buckling(situation, _demands(situation, situation.ultimate, axial), axial)
    return situation.details.demands


def _unreacting(pressure: Array, face: Face) -> Array:
    """What the soil gives above its pressure at rest answers the piles' movement, and lagging sheds it by bending."""
    return np.minimum(pressure, np.maximum(face.rest, face.active))


def on_part(situation: Situation, part: Part, top: float, bottom: float) -> Demands:
    """The ultimate demands between two levels, with the water and the earth that press on the part."""
    uls, mesh, whole = situation.ultimate, situation.model.mesh, ultimate_demands(situation)
    head = uls.site.head_difference(mesh.levels[(mesh.levels <= part.top + 1e-6) & (mesh.levels >= part.bottom - 1e-6)])
    is_lagged = (mesh.middles < part.top) & (
        mesh.middles > max(part.bottom, min(situation.phase.deepest, uls.site.dig))
    )
    on_lagging = None
    if part.body.is_open and is_lagged.any():
        back, front = (
            _unreacting(uls.equilibrium.back, uls.pressures.back),
            _unreacting(uls.equilibrium.front, uls.pressures.front),
        )
        net = uls.factor * np.abs(back - front + uls.loading.pressure) * is_lagged
        on_lagging = float(net.max()), float(mesh.middles[first_peak(net)])
    effects, pressure = whole.effects.between(top, bottom), head * uls.site.back.gamma_w
    return replace(whole, effects=effects, water_head=head, water_pressure=pressure, on_lagging=on_lagging)


def strength(situation: Situation) -> list[Check]:
    """Each part under its own forces."""
    checks = []
    for index, part in enumerate(situation.model.structure.parts):
        demands = on_part(situation, part, part.top + part.body.shift, part.bottom - part.body.shift)
        checks += [replace(check, part=index) for check in part.body.checks(demands)]
    return checks


def is_of_concrete(situation: Situation) -> bool:
    return any(part.body.concrete_area for part in situation.model.structure.parts)


def service_stresses(situation: Situation) -> list[Check]:
    run, checks = situation.service, []
    whole = situation.details.service_demands = _demands(situation, run, _compression(situation, run, run.supports))
    for index, part in enumerate(situation.model.structure.parts):
        effects = whole.effects.between(part.top + part.body.shift, part.bottom - part.body.shift)
        checks += [replace(check, part=index) for check in part.body.service_checks(replace(whole, effects=effects))]
    return checks
