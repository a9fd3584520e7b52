"""The ground's own limit states in one stage: anchor blocks, basal failure and overall stability."""

import math
from dataclasses import replace

from notecompiler.analysis import pivots
from notecompiler.analysis.hydraulics import brings_new_ground
from notecompiler.analysis.model import wall_actions, wall_pressure
from notecompiler.analysis.situation import Situation
from notecompiler.checks import basal, bishop, kranz
from notecompiler.checks.anchors import NO_BOND
from notecompiler.checks.check import Check, missing
from notecompiler.project.supports import Anchor, Tendon, TieRod
from notecompiler.soil.coefficients import ACTIVE
from notecompiler.soil.pressures import wall_friction
from notecompiler.soil.site import Site
from notecompiler.wall.limit_equilibrium import resultant
from notecompiler.wall.staged import Action


def anchor_blocks(situation: Situation) -> list[Check]:
    """A block for each tendon, from the worst of the pivots."""
    pulls, checks = [], []
    for name in situation.phase.state.supports:
        tendon = situation.model.wall.supports[name]
        if isinstance(tendon, Tendon):
            pull = _pull(situation, name, tendon)
            if isinstance(pull, Check):
                checks.append(pull)
            else:
                pulls.append(pull)
    site = situation.ultimate.site
    factors = situation.ultimate.factor, situation.model.design.factors.kranz
    levels = [situation.pivot, *pivots.lower_pivots(site, situation.pivot)]
    thrusts = {level: _wall_thrust(situation, level) for level in levels}
    blocks = []
    for pull in pulls:
        trials = (
            kranz.block(site.back, site.quake, level, thrust, pull, pulls, factors) for level, thrust in thrusts.items()
        )
        blocks.append(max(trials, key=lambda block: block.check.severity))
    situation.details.blocks = tuple(blocks)
    return [*checks, *(block.check for block in blocks)]


def _pull(situation: Situation, name: str, tendon: Tendon) -> kranz.Pull | Check:
    """Or the check that says what it lacks. An anchor is held at the middle of what is buried of its bond."""
    force = situation.design_forces[name] / situation.ultimate.factor / tendon.spacing
    cosine, sine = math.cos(math.radians(tendon.inclination)), math.sin(math.radians(tendon.inclination))
    if isinstance(tendon, TieRod):
        if tendon.length is None or tendon.deadman is None:
            return Check("kranz", kranz.CLAUSE, reason=missing(length=tendon.length, deadman=tendon.deadman))
        reach = tendon.length * cosine
        return kranz.Pull(name, force, tendon.inclination, reach, reach, (reach, tendon.deadman.bottom))
    assert isinstance(tendon, Anchor)
    if name not in situation.bonds:
        reason = missing(free_length=tendon.free_length, bond_length=tendon.bond_length)
        return Check("kranz", kranz.CLAUSE, reason=reason)
    if not situation.bonds[name].buried:
        return Check("kranz", kranz.CLAUSE, reason=NO_BOND)
    near, far = situation.bonds[name].buried[0]
    middle = (near + far) / 2
    corner = middle * cosine, tendon.level - middle * sine
    return kranz.Pull(name, force, tendon.inclination, near * cosine, far * cosine, corner)


def _wall_thrust(situation: Situation, level: float) -> kranz.Thrust:
    """Return the wall's thrust on a block that meets it at `level`: the model's pressure, with any seismic increment.

    A block that starts under the usual pivot takes the wall with it. The ground in front of that length of wall then
    gives its design passive resistance, where that is more than it gives already.
    """
    uls = situation.ultimate
    mesh = situation.model.mesh
    ground = uls.site.quake.weakened(uls.site.back) if uls.site.quake else uls.site.back
    pressure = uls.equilibrium.back + uls.pressures.increment
    friction = pressure * wall_friction(ground, ACTIVE, mesh.middles)
    design_passive = uls.pressures.front.passive / (uls.factor * situation.model.passive_factor(situation.phase))
    reserve = resultant(mesh.levels, design_passive - uls.equilibrium.front, situation.pivot, level)
    return kranz.Thrust(
        horizontal=resultant(mesh.levels, pressure, math.inf, level) + max(reserve, 0.0),
        vertical=resultant(mesh.levels, friction, math.inf, level),
    )


def _under_cutoff(site: Site) -> Site:
    """Return the site with its dig in front, and with a wall that ends where clay can flow between its piles."""
    return replace(site.mirrored() if site.is_dug_behind else site, toe=site.cutoff, quake=None)


def stands_on_clay(situation: Situation) -> bool:
    is_dug = situation.phase.state.retained_height != 0
    return brings_new_ground(situation) and is_dug and bool(basal.clays(_under_cutoff(situation.site)))


def basal_heave(situation: Situation) -> list[Check]:
    return [basal.basal_heave(_under_cutoff(situation.site), situation.model.stability)]


def _drives(action: Action, sign: int) -> bool:
    """A slip towards the front, for +1. It tips the wall's head backwards, so a forward couple resists it."""
    pushes_that_way = sign * action.value > 0
    return not pushes_that_way if action.turning else pushes_that_way


def _far_bank(situation: Situation) -> float:
    """Return the level of the ground across the dig: that from which the stages dug, and no higher than the wall holds.

    A dig that is there before the first stage, and has not been deepened, was made from the wall's own `ground`.
    """
    state = situation.phase.state
    first = situation.model.phases[0].before
    start, now = (first.back, state.back) if state.retained_height < 0 else (first.front, state.front)
    is_deepened = now.ground.level < start.ground.level
    bank = start.ground.level if is_deepened else situation.model.wall.ground.level
    return min(bank, max(state.back.ground.level, state.front.ground.level))


def overall_stability(situation: Situation) -> list[Check]:
    """Nothing where nothing drives a slip."""
    model, site, rules = situation.model, situation.site, situation.model.stability
    actions = []
    for load in model.loads(situation.phase.state):
        factor = rules.variable_factor if load.nature == "variable" and not site.quake else 1.0
        forces = factor * wall_pressure(load, model.mesh.middles) * model.mesh.heights
        own = [Action(float(z), float(force)) for z, force in zip(model.mesh.middles, forces, strict=True) if force]
        actions += [(action, load.nature) for action in (*own, *wall_actions(load, factor))]
    if site.back == site.front and site.back.surface.is_level and not actions and not site.quake:
        return []
    circles = []
    far_bank = _far_bank(situation)
    for sign in (1, -1) if any(nature == "variable" for _, nature in actions) else (1,):
        kept = (action for action, nature in actions if nature == "permanent" or _drives(action, sign))
        circles.append(bishop.critical_circle(site, tuple(kept), rules, far_bank))
    circle = min(filter(None, circles), key=lambda circle: circle.safety, default=None)
    situation.details.circle = circle
    return [circle.check] if circle else []
