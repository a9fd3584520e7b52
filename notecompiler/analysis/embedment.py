"""The embedment in one stage: limit equilibrium where no support holds the wall, and else the passive check."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from notecompiler.analysis.model import wall_actions, wall_pressure
from notecompiler.analysis.results import Balance
from notecompiler.analysis.situation import Situation
from notecompiler.checks import lagging, passive
from notecompiler.checks.check import COLLAPSE, Check
from notecompiler.formulas.kinds import Array
from notecompiler.project.loads import SideName
from notecompiler.soil.pressures import Face, Pressures, wall_pressures
from notecompiler.soil.site import Site
from notecompiler.wall.limit_equilibrium import Cantilever, cantilever
from notecompiler.wall.staged import Action, Restraint

FURTHER_MOVEMENT = 0.01  # of the retained height: how far the wall may go to load a support. In radians for a fixed end
_LEAST_HEIGHT = 0.25  # of the wall's length, in place of a retained height that is less
_PRESSED = 0.1  # of the thrust at rest
_SIGNS: dict[SideName, int] = {"front": 1, "back": -1}  # of a movement towards that side


def may_stand_free(situation: Situation) -> bool:
    """Tell whether limit equilibrium can be tried: with supports, it needs the forces of the ultimate run."""
    return situation.uls is not None or not situation.model.support_levels(situation.phase.state)


def limit_equilibrium(situation: Situation) -> list[Check]:
    """Check the wall as a cantilever, in each direction in which its supports are unable to hold it."""
    balances = [balance for side in _SIGNS if (balance := _balance(situation, side))]
    worst = max(balances, key=lambda balance: balance.checks[0].severity, default=None)
    situation.details.balance = worst
    return [check for balance in balances for check in balance.checks]


def utilisation(situation: Situation) -> float:
    """Return the greatest utilisation of the embedment and of the passive resistance, and 1 for a failure."""
    balances = (_balance(situation, side) for side in _SIGNS)
    checks = [*passive_resistance(situation), *(balance.checks[0] for balance in balances if balance)]
    return max(1.0 if check.utilisation is None else check.utilisation for check in checks)


def _factor(situation: Situation, nature: str, harms: ArrayLike) -> Array:
    """On an action: nothing for a variable one that helps, and 1 for a permanent one that does."""
    effects = situation.model.effects_factor(situation.phase)
    if nature == "variable":
        return np.where(harms, effects * situation.model.design.factors.variable, 0.0)
    return np.where(harms, effects, 1.0)


def _actions(situation: Situation, pressures: Pressures) -> list[tuple[Action, str]]:
    """The forces and couples on the wall, towards the front and unfactored, each with its nature."""
    model = situation.model
    actions = [(action, "permanent") for action in model.on_head(model.site(situation.phase), pressures)]
    for load in model.loads(situation.phase.state):
        actions += [(action, load.nature) for action in wall_actions(load, 1.0)]
    return actions


def _balance(situation: Situation, side: SideName) -> Balance | None:
    """`side` resists, and its variable loads are left out. None where nothing tips the wall towards it."""
    model, runner, phase = situation.model, situation.runner, situation.phase
    site, loads = model.site(phase, runner.with_all_loads), model.loads(phase.state)
    if (
        site.back == site.front
        and not site.quake
        and not any(load.type in ("line", "moment", "pressure") for load in loads)
    ):
        return None
    sign, effects, resisting = _SIGNS[side], model.effects_factor(phase), model.passive_factor(phase)
    site = site.without_variable_loads(side)
    levels, pressures = model.mesh.levels, runner.pressures(site)
    actions = [
        replace(action, value=sign * action.value * float(_factor(situation, nature, sign * action.value > 0)))
        for action, nature in _actions(situation, pressures)
    ]
    helps = _help_of_supports(situation, sign)
    actions += helps
    for is_extended in (False, True):
        if is_extended:  # the wall is too short: go on below the toe, to say by how much
            levels = np.append(levels, site.toe - (levels[0] - site.toe) * np.linspace(0.005, 2, 400))
            pressures = wall_pressures(site, levels)
        pushing, holding = (pressures.back, pressures.front) if side == "front" else (pressures.front, pressures.back)
        water = pushing.water - holding.water
        z = (levels[1:] + levels[:-1]) / 2
        net = effects * (pushing.active + sign * model.seismic_load(site, pressures, z)) - holding.passive / resisting
        net += water * _factor(situation, "permanent", water > 0)
        for load in loads:
            pressure = sign * wall_pressure(load, z)
            net += pressure * _factor(situation, load.nature, pressure > 0)
        balance = cantilever(levels, net, tuple(actions), site.ground(side).surface.level)
        if balance is None or (helps and not _tips(balance, helps)):
            return None
        if balance.pivot is not None:
            break
    # Under the pivot the wall moves the other way, so the water that drove it now helps.
    counter = (
        pushing.passive / resisting - effects * holding.active + water * _factor(situation, "permanent", water < 0)
    )
    assert balance is not None
    return Balance(side, balance, passive.embedment(balance, site.toe, counter))


def _capacities(situation: Situation) -> Iterator[tuple[Restraint, float, float]]:
    """Yield each support, with the most that it can give against a movement towards the front and towards the back.

    That is its design force once the wall has moved by a further `FURTHER_MOVEMENT`, up to its yield force.
    """
    uls = situation.uls
    if uls is None:
        return
    height = abs(situation.phase.state.retained_height)
    height = max(height, _LEAST_HEIGHT * (situation.model.wall.pile.head - uls.site.toe))
    for name, held in uls.loading.restraints.items():
        force = uls.equilibrium.reactions[name]
        gain = held.stiffness * FURTHER_MOVEMENT * (1.0 if held.turning else height)
        against_front = -max(uls.factor * (force - gain), held.low)
        against_back = min(uls.factor * (force + gain), held.high)
        yield held, max(against_front, 0.0), max(against_back, 0.0)


def _help_of_supports(situation: Situation, sign: int) -> list[Action]:
    """Return the most that the supports can give against a wall that tips one way. A fixed end is left out."""
    helps = []
    for held, against_front, against_back in _capacities(situation):
        force = against_front if sign > 0 else against_back
        if force > 1e-9 and not held.turning:
            helps.append(Action(held.level, -force))
    return helps


def _tips(balance: Cantilever, helps: list[Action]) -> bool:
    """Tell whether the wall still tips over its supports, and so needs the ground to clamp it.

    Where it does not, the supports hold it with the ground in front alone, which the passive check covers.
    """
    if balance.zero is None:
        return True
    lowest = min(balance.zero, *(action.level for action in helps))
    is_below = np.repeat(balance.levels, 2)[1:-1] < lowest
    return bool((is_below & (balance.shear > 0) & (balance.moment > 0))[: _first_held(balance, is_below)].any())


def _first_held(balance: Cantilever, is_below: NDArray[np.bool_]) -> int:
    """Return the index of the first of these stations at which the shear no longer drives the wall."""
    held = np.flatnonzero(is_below & (balance.shear <= 0))
    return int(held[0]) if len(held) else len(is_below)


def passive_resistance(situation: Situation) -> list[Check]:
    """Check the sum of the mobilised pressures, in front and behind, and the rotations about each support."""
    model = situation.model
    uls = situation.uls
    if uls is None:
        return [Check("passive", passive.CLAUSE, reason=COLLAPSE)]
    factor = model.passive_factor(situation.phase)

    def total(pressure: Array) -> float:
        return float(pressure @ model.mesh.heights)

    checks = [passive.passive(total(uls.equilibrium.front), total(uls.pressures.front.passive), uls.factor, factor)]
    # The ground behind resists only where the wall presses on it, and comes to count over the first tenth above rest.
    at_rest = total(np.maximum(uls.pressures.back.rest, uls.pressures.back.active))
    mobilised = total(uls.equilibrium.back)
    if mobilised > at_rest + 1e-6:
        share = min((mobilised - at_rest) / max(_PRESSED * at_rest, 1e-9), 1.0)
        behind = passive.passive(share * mobilised, total(uls.pressures.back.passive), uls.factor, factor)
        checks.append(replace(behind, mode="behind"))
    for level in model.support_levels(situation.phase.state):
        checks += _rotation(situation, level, "front") + _rotation(situation, level, "back")
    return checks


def stands_apart(situation: Situation) -> bool:
    """Whether some of the wall lets the soil through under the dig."""
    site = situation.ultimate.site
    return bool(site.openings and site.widths) and situation.phase.state.retained_height != 0


def open_ground(situation: Situation) -> list[Check]:
    """The model's pressures are those on the acting width, so dividing by it gives those of a continuous wall."""
    uls, mesh = situation.ultimate, situation.model.mesh
    width, pressures = uls.site.width(mesh.middles), uls.pressures
    pushing, holding, mobilised = pressures.back, pressures.front, uls.equilibrium.front
    shaking = pressures.increment + pressures.hydrodynamic
    if situation.phase.state.retained_height < 0:
        pushing, holding, mobilised, shaking = holding, pushing, uls.equilibrium.back, 0 * shaking
    thrust = (pushing.active + shaking + pushing.water - holding.water) * (1 / width - 1)
    forces = (float(pressure @ mesh.heights) for pressure in (mobilised, thrust, holding.passive / width))
    on_piles, between, capacity = forces
    return [
        lagging.open_ground(
            on_piles, max(between, 0.0), capacity, uls.factor, situation.model.passive_factor(situation.phase)
        )
    ]


def _rotation(situation: Situation, level: float, side: SideName) -> list[Check]:
    """Check the wall as it turns whole about a support, its toe moving towards `side`, which resists under it.

    The other supports resist with all that they can give, or go slack. Above the support, the ground only counts for
    its active pressure.
    """
    model, phase, uls = situation.model, situation.phase, situation.ultimate
    sign = _SIGNS[side]
    z = model.mesh.middles
    heights = model.mesh.heights
    pressures = uls.pressures
    forwards = sign * (level - z)  # each cell's movement towards the front, for a unit rotation
    is_below = z < level
    holding = pressures.front if side == "front" else pressures.back
    pushing = pressures.back if side == "front" else pressures.front
    shared = _shared_pressure(uls.site, side, holding, pushing, z) * is_below
    # Where a side resists, its passive pressure stands in place of its active one.
    net_active = sign * (pushing.active - shared - np.where(is_below, 0.0, holding.active))
    earth = (net_active + model.seismic_load(uls.site, pressures, z)) * forwards @ heights
    water = (pressures.back.water - pressures.front.water) * forwards @ heights
    moment = uls.factor * earth + water * _factor(situation, "permanent", water > 0)
    for load in model.loads(phase.state):
        work = float(wall_pressure(load, z) * forwards @ heights)
        moment += work * _factor(situation, load.nature, work > 0)
    for action, nature in _actions(situation, pressures):
        work = action.value * (-sign if action.turning else sign * (level - action.level))
        moment += work * _factor(situation, nature, work > 0)
    for held, against_front, against_back in _capacities(situation):
        movement = -sign if held.turning else sign * (level - held.level)
        moment -= against_front * movement if movement > 0 else -against_back * movement
    limit = (holding.passive - shared) * heights * is_below
    if moment <= 0:
        return []
    if limit.sum() <= 0:
        return [Check("passive", passive.CLAUSE, reason=passive.NO_BALANCE)]
    capacity, capacity_moment = float(limit.sum()), float(limit @ (level - z))
    check = passive.rotation(float(moment), capacity, capacity_moment, model.passive_factor(phase), level)
    return [replace(check, mode=f"toe_to_{side}")]


def _shared_pressure(site: Site, side: SideName, holding: Face, pushing: Face, z: Array) -> Array:
    """Return the part of the limit pressures that is the same on both faces, and so takes no factor.

    Clay without friction hands on its vertical stress as a liquid does. Factored up on one face and down on the other,
    that stress would overturn any deep wall, even one that retains nothing.
    """
    ground = site.ground(side)
    in_clay = np.array([stratum.is_cohesive for stratum in ground.strata])[ground.stratum_at(z)]
    return np.asarray(
        in_clay * np.minimum(holding.vertical * site.width(z), np.minimum(pushing.active, holding.passive))
    )
