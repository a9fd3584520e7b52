"""The limit states of the water in one stage: heave, uplift and internal erosion."""

from notecompiler.analysis.situation import Situation
from notecompiler.checks import water
from notecompiler.checks.check import Check
from notecompiler.checks.heave import heave as heave_check


def brings_new_ground(situation: Situation) -> bool:
    """Say whether the checks of water and of the dig's floor could govern in this stage.

    An earthquake or an accident that leaves the ground, the water and the loads as they were gives the figures of the
    stage that it follows.
    """
    phase = situation.phase
    return situation.is_in_service or phase.parent is None or (phase.state != phase.before and phase.lost is None)


def heave(situation: Situation) -> list[Check]:
    """Check heave, unless no water rises through soil that could boil or lift."""
    site = situation.site
    if site.leaks:
        return [Check("heave", water.HYDRAULIC, reason=water.LEAKS)]
    if flowing := water.flowing(site):
        check = water.at_worst(heave_check, flowing)
    elif water.confined_heads(site, None) or (site.is_dug_behind and water.confined_heads(site.mirrored(), None)):
        check = heave_check(site)
    else:
        return []
    return [] if check.utilisation == 0 else [check]


def uplift(situation: Situation) -> list[Check]:
    """Check the floor in front of the wall against confined water, and that behind it where it is the lower."""
    site = situation.site
    checks = []
    for seen in (site, site.mirrored()) if site.is_dug_behind else (site,):
        if heads := water.confined_heads(seen, situation.model.wall.aquifer):
            checks.append(water.uplift(seen, heads))
    return checks


def erosion(situation: Situation) -> list[Check]:
    rules, flowing = situation.model.wall.erosion, water.flowing(situation.site)
    if rules is None or flowing is None or water.share_at_exit(flowing) == 0:
        return []
    return [water.lane(flowing, rules), water.at_worst(water.exit_gradient, flowing)]
