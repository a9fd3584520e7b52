"""The ground checks of one stage: embedment, passive resistance, anchor blocks and water."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from notecompiler.analysis.model import WallModel, wall_actions, wall_pressure
from notecompiler.analysis.results import Balance, Run
from notecompiler.analysis.runs import Runner
from notecompiler.checks import bishop, kranz, passive, water
from notecompiler.checks.check import COLLAPSE, Check, missing
from notecompiler.formulas.kinds import Array
from notecompiler.project.loads import SideName
from notecompiler.project.phasing import Phase
from notecompiler.project.supports import Anchor, Slab, TieRod
from notecompiler.soil.coefficients import ACTIVE
from notecompiler.soil.pressures import wall_friction, wall_pressures
from notecompiler.soil.site import Site
from notecompiler.wall.limit_equilibrium import cantilever, resultant
from notecompiler.wall.staged import Action


def embedment(runner: Runner, phase: Phase, uls: Run | None) -> tuple[Balance | None, list[Check]]:
    """Limit equilibrium where no support holds the wall the way it is pushed, and the passive check where one does."""
    model, site = runner.model, runner.design_site(phase)
    supported = bool(model.support_levels(phase.state))
    sides: list[SideName] = ["front", "back"]
    checks = []
    if supported:
        sides = ["back"] if runner.pushed_back(phase) else []
        compressed = uls and (uls.equilibrium.back - uls.pressures.back.rest) @ model.mesh.heights > 1e-6
        checks.append(_passive(model, phase, uls, ["front", "back"] if sides or compressed else ["front"]))
        if any(isinstance(model.wall.supports[name], Slab) for name in phase.state.supports):
            sides = []
    balances = [found for side in sides if (found := _balance(runner, phase, site, side))]
    balance = max(balances, key=lambda found: found.checks[0].severity, default=None)
    return balance, [*checks, *(balance.checks if balance else ())]


def _passive(model: WallModel, phase: Phase, uls: Run | None, sides: list[SideName]) -> Check:
    if uls is None:
        return Check("passive", passive.CLAUSE, reason=COLLAPSE)
    heights = model.mesh.heights
    checks = (
        passive.passive(
            float(getattr(uls.equilibrium, side) @ heights),
            float(getattr(uls.pressures, side).passive @ heights),
            uls.factor,
            model.passive_factor(phase),
        )
        for side in sides
    )
    return max(checks, key=lambda check: check.severity)


def _balance(runner: Runner, phase: Phase, site: Site, side: SideName) -> Balance | None:
    """`side` resists, and its variable loads are left out. None where nothing tips the wall towards it."""
    model, levels = runner.model, runner.model.mesh.levels
    on_wall = [load for load in model.loads(phase.state) if load.type in ("line", "moment", "pressure")]
    if site.back == site.front and not on_wall and not site.quake:
        return None
    sign, effects, resisting = 1 if side == "front" else -1, model.effects_factor(phase), model.passive_factor(phase)
    site = site.without_variable_loads(side)

    def factor(nature: str, drives: ArrayLike) -> Array:
        if nature == "variable":
            return np.where(drives, effects * model.design.factors.variable, 0.0)
        return np.where(drives, effects, 1.0)

    actions = tuple(
        replace(action, value=action.value * float(factor(load.nature, action.value > 0)))
        for load in on_wall
        for action in wall_actions(load, sign)
    )
    pressures = runner.pressures(site)
    for extended in (False, True):
        if extended:  # the wall is too short: go on below the toe, to say by how much
            levels = np.append(levels, site.toe - (levels[0] - site.toe) * np.linspace(0.005, 2, 400))
            pressures = wall_pressures(site, levels)
        pushing, holding = (pressures.back, pressures.front)[::sign]
        still = pushing.water - holding.water
        net = (
            effects * (pushing.active + still + sign * model.seismic_load(site, pressures))
            - holding.passive / resisting
        )
        for load in on_wall:
            pressure = sign * wall_pressure(load, (levels[1:] + levels[:-1]) / 2)
            net += pressure * factor(load.nature, pressure > 0)
        found = cantilever(levels, net, actions, site.ground(side).surface.level)
        if found is None or found.pivot is not None:
            break
    if found is None:
        return None
    counter = pushing.passive / resisting + effects * (still - holding.active)
    return Balance(side, found, passive.embedment(found, site.toe, counter))


def pivot(model: WallModel, uls: Run) -> float:
    """The first point of zero shear below both the dig and the peak of the span's moment; else the toe."""
    if model.design.kranz_point == "toe":
        return uls.site.toe
    z, shear = model.mesh.stations, uls.shear
    lowest = min(held.level for held in uls.loading.restraints.values() if not held.turning)
    # At the span's peak the shear turns positive; the point sought is where it turns back.
    below = z[1:] < min(lowest, uls.site.front.surface.level)
    noise = 1e-6 * np.abs(shear).max()
    turns = np.flatnonzero(below & (shear[:-1] > noise) & (shear[1:] <= noise))
    if not len(turns):
        return uls.site.toe
    at = int(turns[0])
    return float(z[at] + (z[at + 1] - z[at]) * min(shear[at] / (shear[at] - shear[at + 1]), 1.0))


def anchor_blocks(model: WallModel, phase: Phase, uls: Run) -> tuple[tuple[kranz.Block, ...], list[Check]]:
    pulls, checks = [], []
    for name in phase.state.supports:
        support = model.wall.supports[name]
        if not isinstance(support, Anchor | TieRod):
            continue
        force, inclination = uls.supports[name] / uls.factor / support.spacing, support.inclination
        cosine, sine = math.cos(math.radians(inclination)), math.sin(math.radians(inclination))
        if isinstance(support, Anchor) and support.free_length and support.bond_length:
            near, far = support.free_length, support.free_length + support.bond_length
            corner = (near + far) / 2 * cosine, support.level - (near + far) / 2 * sine
            pulls.append(kranz.Pull(name, force, inclination, near * cosine, far * cosine, corner))
        elif isinstance(support, TieRod) and support.length and support.deadman:
            reach = support.length * cosine
            pulls.append(kranz.Pull(name, force, inclination, reach, reach, (reach, support.deadman.bottom)))
        else:
            keys = ("free_length", "bond_length") if isinstance(support, Anchor) else ("length", "deadman")
            checks.append(Check("kranz", kranz.CLAUSE, reason=missing(**{key: getattr(support, key) for key in keys})))
    if not pulls:
        return (), checks
    site, mesh, level = uls.site, model.mesh, pivot(model, uls)
    pressure = uls.equilibrium.back + uls.pressures.increment
    friction = wall_friction(site.quake.weakened(site.back) if site.quake else site.back, ACTIVE, mesh.middles)
    thrust = (
        resultant(mesh.levels, pressure, math.inf, level),
        resultant(mesh.levels, pressure * friction, math.inf, level),
    )
    factors = uls.factor, model.design.factors.kranz
    blocks = tuple(kranz.block(site.back, site.quake, level, thrust, pull, pulls, factors) for pull in pulls)
    return blocks, [*checks, max((block.check for block in blocks), key=lambda check: check.severity)]


def water_checks(model: WallModel, phase: Phase) -> list[Check]:
    wall, site = model.wall, model.site(phase, overdug=True)
    if phase.stage.seismic:
        return []
    checks = [water.heave(site)] if site.flow else []
    if wall.aquifer:
        checks.append(water.uplift(site, wall.aquifer))
    if wall.erosion and site.head_difference(model.mesh.levels) > 0:
        checks += [water.lane(site, wall.erosion), water.exit_gradient(site)]
    return checks


def overall_stability(model: WallModel, phase: Phase) -> tuple[bishop.Circle | None, list[Check]]:
    rules = model.wall.stability
    if rules is None:
        return None, []
    site = model.site(phase, overdug=True)
    if phase.stage.id not in rules.stages if rules.stages else site.back == site.front:
        return None, []
    actions = []
    for load in model.loads(phase.state):
        factor = rules.variable_factor if load.nature == "variable" and not site.quake else 1.0
        actions += wall_actions(load, factor)
        forces = factor * wall_pressure(load, model.mesh.middles) * model.mesh.heights
        actions += [
            Action(float(z), float(force)) for z, force in zip(model.mesh.middles, forces, strict=True) if force
        ]
    circle = bishop.critical_circle(site, tuple(actions), rules)
    return circle, [circle.check if circle else Check("overall_stability", bishop.CLAUSE, reason=bishop.NO_CIRCLE)]
