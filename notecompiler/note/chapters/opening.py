"""The opening pages and the synthesis: the conclusion, and what stands in its way."""

from collections import Counter
from dataclasses import dataclass

from notecompiler.analysis.results import Results, WallResults
from notecompiler.checks.check import Check, Verdict, is_detailing
from notecompiler.errors import Problem
from notecompiler.note.chapters.scope import wall_topics
from notecompiler.note.names import Part
from notecompiler.project.supports import Support

_GOVERNING = 5  # checks of a wall on the opening pages, beside any more that fail
_LOST = ("after_collapse", "after_unsolved")
_ABOUT_A_KEY = ("level_unit", "two_units", "unusual", "other_datum", "thousands")
# What is not covered, by the topic that a wall has or lacks.
_LIMITS = {"slips": ("walls", True), "seismic": ("seismic", False), "liquefaction": ("seismic", True)}
_LIMITS |= {"erosion": ("lane", False), "aquifer": ("uplift", False), "strut_ends": ("bare_strut", True)}
_LIMITS |= {"failure_tests": ("untested", True), "waling_bolts": ("unknown_bolts", True)}
_LIMITS |= {"waling_details": ("front_waling", True), "capping": ("capping", True), "tube_details": ("tubes", True)}
_LIMITS |= {"deadman": ("tie_rod", True)}
_LIMITS |= {"concrete_details": ("concrete", True), "settlements": ("walls", True)}


def parts(results: Results) -> list[Part]:
    return [*results.walls.values(), *results.anchorages.values()]


def supports(results: Results) -> list[tuple[WallResults, str, Support]]:
    return [(wall, name, one.support) for wall in results.walls.values() for name, one in wall.supports.items()]


def tally(results: Results) -> dict[str, int]:
    """The number of checks of each verdict, and of `all`."""
    counts = Counter[str](check.verdict for part in parts(results) for check in part.checks.values())
    return {name: counts[name] for name in ("fail", "not_checked", "reserved")} | {"all": counts.total()}


def with_verdict(part: Part, verdict: Verdict) -> list[Check]:
    return [check for check in part.checks.values() if check.verdict == verdict]


def governing(part: Part) -> list[Check]:
    """Those that fail, then those that work the hardest."""
    failed = with_verdict(part, "fail")
    others = (
        one for one in part.checks.values() if one.utilisation and one.verdict != "fail" and not is_detailing(one.id)
    )
    hardest = sorted(others, key=lambda check: check.severity, reverse=True)
    return [*failed, *hardest[: max(_GOVERNING - len(failed), 0)]]


def not_made(part: Part) -> list[Check]:
    return [check for check in part.checks.values() if check.reason and check.verdict != "fail"]


@dataclass(frozen=True)
class Finding:
    """Checks of one part that do not pass, for one and the same reason. The `lost` ones are for want of a stage."""

    part: Part
    checks: list[Check]
    lost: bool


def findings(results: Results, verdict: Verdict) -> list[Finding]:
    found = []
    for part in parts(results):
        groups: dict[object, list[Check]] = {}
        for check in with_verdict(part, verdict):
            shared = check.reason and not check.reason.fails and (check.reservation or check.reason)
            groups.setdefault(shared or check.id, []).append(check)
        for checks in groups.values():
            found.append(Finding(part, checks, checks[0].reason is not None and checks[0].reason.code in _LOST))
    return found


@dataclass(frozen=True)
class Caveat:
    """A warning that bears on a result. `path` is given where its sentence does not say what it is about."""

    problem: Problem
    part: Part | None
    path: str


def caveats(results: Results) -> list[Caveat]:
    found = []
    for warning in results.warnings:
        if warning.code:
            block, name, *_ = (*warning.key, "", "")
            part = getattr(results, str(block)).get(name) if block in ("walls", "anchorages") else None
            found.append(
                Caveat(warning, part, warning.path if block == "soils" or warning.code in _ABOUT_A_KEY else "")
            )
    return found


def not_covered(results: Results) -> list[tuple[str, list[WallResults]]]:
    """Each limit of the note, with the walls that it concerns where that is not all of them."""
    walls = [(wall, wall_topics(wall)) for wall in results.walls.values()]
    limits: list[tuple[str, list[WallResults]]] = []
    for name, (topic, is_present) in _LIMITS.items():
        if concerned := [wall for wall, topics in walls if (topic in topics) == is_present]:
            limits.append((name, concerned if len(concerned) < len(walls) else []))
    return [*limits, *([("given_forces", [])] if results.anchorages else []), ("driving", [])]
