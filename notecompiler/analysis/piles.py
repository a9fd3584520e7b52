"""The checks of the wall itself in one stage: its strength and its displacements."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from notecompiler.analysis.results import Run
from notecompiler.analysis.situation import Situation
from notecompiler.analysis.vertical import downward_force, forces_in_run, vertical_forces
from notecompiler.bodies.structure import Part
from notecompiler.checks.check import Check
from notecompiler.checks.effects import Demands, Effects, first_peak
from notecompiler.checks.vertical import VerticalForces
from notecompiler.formulas.kinds import Array
from notecompiler.project.piles import Pile
from notecompiler.soil.pressures import Face

EQUILIBRIUM_CLAUSE = "Modèle MISS"


def _demands(situation: Situation, run: Run, forces: VerticalForces) -> Demands:
    """On the whole wall. An inclined support may pull alone on the length beside it, whatever the others do."""
    model = situation.model
    pulls = [downward_force(model.wall.supports[name], force) for name, force in run.supports.items()]
    return Demands(
        effects=Effects(model.mesh.stations, run.shear, run.moment),
        factors=model.design.factors,
        compression=run.factor * (forces.axial + forces.weight + max(forces.supports, 0) + forces.active_friction),
        tension=-sum(min(pull, 0.0) for pull in pulls) + 0.0,
        carries_a_load=bool(forces.axial),
        buckling_length=buckling_length(model.wall.pile, tuple(model.support_levels(situation.phase.state))),
        support_levels=run.bearing,
    )


def ultimate_demands(situation: Situation) -> Demands:
    if situation.details.demands is None:
        situation.details.demands = _demands(situation, situation.ultimate, vertical_forces(situation))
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
    whole = situation.details.service_demands = _demands(situation, run, forces_in_run(situation, run, run.supports))
    for index, part in enumerate(situation.model.structure.parts):
        effects = whole.effects.between(part.top + part.body.shift, part.bottom - part.body.shift)
        checks += [replace(check, part=index) for check in part.body.service_checks(replace(whole, effects=effects))]
    return checks


def buckling_length(pile: Pile, levels: tuple[float, ...]) -> float:
    """The longest span down to the toe, or twice the overhang: the soil's restraint is not counted."""
    points = [*levels, pile.toe]
    overhang, spans = pile.head - points[0], [high - low for high, low in pairwise(points)]
    return pile.buckling_length or max([2 * overhang, *spans])
