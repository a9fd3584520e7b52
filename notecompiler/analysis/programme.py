"""How many anchors a project has, and how many tests they call for."""

import math

from notecompiler.analysis.results import AnchorGroup, Programme
from notecompiler.checks.anchor_tests import control_tests, failure_tests
from notecompiler.project.phasing import phases
from notecompiler.project.root import Project
from notecompiler.project.supports import Anchor, AxialSupport, Slab
from notecompiler.project.walls import Wall


def count(wall: Wall, support: AxialSupport) -> int | None:
    if isinstance(support, Anchor) and support.count:
        return support.count
    if isinstance(support, Slab):
        return None
    return math.ceil(wall.length / support.spacing - 1e-9) if wall.length else None


def programme(project: Project) -> Programme | None:
    """For the anchors that a stage adds and whose number is known. One entry of `soils` is one ground."""
    members: dict[tuple[str, str | None], dict[tuple[str, str], int]] = {}
    for wall_id, wall in project.walls.items():
        if not any(isinstance(support, Anchor) and count(wall, support) for support in wall.supports.values()):
            continue
        soils = {name: phase.state.back.soil for phase in phases(wall) for name in phase.state.supports}
        for name, support in wall.supports.items():
            if isinstance(support, Anchor) and name in soils and (number := count(wall, support)):
                members.setdefault((soils[name], support.injection), {})[wall_id, name] = number
    groups = tuple(
        AnchorGroup(soil, injection, tuple(counts), sum(counts.values()), failure_tests(sum(counts.values())))
        for (soil, injection), counts in members.items()
    )
    total = sum(group.count for group in groups)
    return Programme(groups, total, control_tests(total)) if groups else None
