"""The checks of the piles in one stage: steel, vertical forces and displacements."""

import math
from itertools import pairwise

import numpy as np

from notecompiler.analysis.model import WallModel
from notecompiler.analysis.results import Run
from notecompiler.checks import axial, steel
from notecompiler.checks.check import Check
from notecompiler.checks.displacement import displacement
from notecompiler.project.loads import AxialLoad, SideName
from notecompiler.project.phasing import Phase
from notecompiler.project.supports import Prop, Tendon
from notecompiler.soil.coefficients import ACTIVE, PASSIVE
from notecompiler.soil.pressures import wall_friction


def vertical_forces(model: WallModel, phase: Phase, uls: Run) -> axial.VerticalForces:
    """Wall friction grows from nothing at rest to its full value at each limit pressure."""
    mesh, quake, variable = model.mesh, uls.site.quake, model.design.factors.variable
    supports = 0.0
    for name, force in uls.supports.items():
        support = model.wall.supports[name]
        if isinstance(support, Tendon | Prop):  # a tendon that dips pulls the wall down, and such a strut lifts it
            sign = 1 if isinstance(support, Tendon) else -1
            supports += sign * force / uls.factor / support.spacing * math.sin(math.radians(support.inclination))
    friction = {ACTIVE: 0.0, PASSIVE: 0.0}
    sides: tuple[SideName, ...] = ("back", "front")
    for side in sides:
        ground = quake.weakened(uls.site.ground(side), side == "front") if quake else uls.site.ground(side)
        face, pressure = getattr(uls.pressures, side), getattr(uls.equilibrium, side)
        for limit, bound in ((ACTIVE, face.active), (PASSIVE, face.passive)):
            share = np.clip(limit * (pressure - face.rest) / np.maximum(limit * (bound - face.rest), 1e-9), 0, 1)
            friction[limit] += float((share * pressure * wall_friction(ground, limit, mesh.middles)) @ mesh.heights)
    loads = [load for load in model.loads(phase.state) if isinstance(load, AxialLoad)]
    return axial.VerticalForces(
        axial=sum(load.force * (variable if load.nature == "variable" else 1.0) for load in loads),
        weight=model.weight * (model.wall.pile.head - model.wall.pile.toe),
        supports=supports,
        active_friction=friction[ACTIVE],
        passive_friction=friction[PASSIVE],
    )


def strength(model: WallModel, phase: Phase, uls: Run, forces: axial.VerticalForces) -> list[Check]:
    """The axial force is checked where the wall carries a vertical load, or where its anchors bring a large one."""
    section, factors, pile = model.section, model.design.factors, model.wall.pile
    checks = []
    if forces.axial or pile.bearing is not None:
        checks.append(axial.vertical(forces, pile.bearing, uls.factor, model.passive_factor(phase)))
    if section is None:
        return [*checks, *(Check(name, steel.CLAUSE, reason=steel.BARE_STIFFNESS) for name in ("shear", "bending"))]
    levels = model.support_levels(phase.state)
    effects = steel.Effects(model.mesh.stations, uls.shear, uls.moment)
    bending = steel.bending(section, effects, len(levels), uls.site.head_difference(model.mesh.levels), factors.m0)
    checks += [steel.shear(section, effects, factors.m0), bending]
    length, beta_d = buckling_length(model, levels), section.betas(len(levels))[1]
    if forces.axial or axial.matters(section, uls.factor * forces.supports, length, beta_d, factors):
        force = uls.factor * (forces.axial + forces.weight + max(forces.supports, 0) + forces.active_friction)
        checks += axial.with_axial_force(section, bending, force, length, beta_d, factors)
    return checks


def buckling_length(model: WallModel, levels: list[float]) -> float:
    """The longest span down to the toe, or twice the overhang: the soil's restraint is not counted."""
    pile = model.wall.pile
    points = [*levels, pile.toe]
    return pile.buckling_length or max([2 * (pile.head - points[0]), *(high - low for high, low in pairwise(points))])


def displacements(model: WallModel, phase: Phase, sls: Run) -> list[Check]:
    if phase.stage.seismic:
        return []
    level = float(model.mesh.stations[steel.first_peak(np.abs(sls.displacement))])
    variable = any(load.nature == "variable" for load in model.loads(phase.state))
    height = abs(model.final.retained_height)
    return displacement(sls.peak("displacement"), level, height, variable, model.wall.limits.displacement)
