"""The limit states of the water in one stage: heave, uplift and internal erosion."""

from notecompiler.analysis.situation import Situation
from notecompiler.checks import water
from notecompiler.checks.check import Check


def brings_new_ground(situation: Situation) -> bool:
    """Whether the checks of water and of the dig's floor have a state to read: an earthquake seldom changes it."""
    phase = situation.phase
    return situation.is_in_service or phase.parent is None or (phase.state != phase.before and phase.lost is None)


def heave(situation: Situation) -> list[Check]:
    if situation.site.leaks:
        return [Check("heave", water.HYDRAULIC, reason=water.LEAKS)]
    flowing = water.flowing(situation.site)
    if flowing:
        return [water.at_worst(water.heave, flowing)]
    confined = water.heave(situation.site) if water.confined_heads(situation.site, None) else None
    return [confined] if confined and confined.utilisation != 0 else []


def uplift(situation: Situation) -> list[Check]:
    heads = water.confined_heads(situation.site, situation.model.wall.aquifer)
    return [water.uplift(situation.site, heads)] if heads else []


def erosion(situation: Situation) -> list[Check]:
    rules, flowing = situation.model.wall.erosion, water.flowing(situation.site)
    if rules is None or flowing is None:
        return []
    return [water.lane(flowing, rules), water.at_worst(water.exit_gradient, flowing)]
