"""How many anchors a project has, and how many tests they call for."""

import math
from collections import defaultdict

from notecompiler.analysis.results import AnchorGroup, Programme
from notecompiler.checks.anchor_tests import control_tests, failure_tests
from notecompiler.checks.anchors import layers_along, whole_bond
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


def bonded_ground(project: Project, wall: Wall, name: str) -> tuple[str, int | None] | None:
    """The soil, and the index of the layer that holds most of an anchor's bond. None if no stage adds the anchor."""
    anchor = wall.supports[name]
    soils = [phase.state.back.soil for phase in phases(wall) if name in phase.state.supports]
    if not soils or not isinstance(anchor, Anchor):
        return None
    lengths: defaultdict[int, float] = defaultdict(float)
    for index, length in layers_along(anchor, whole_bond(anchor), project.soils[soils[-1]]):
        lengths[index] += length
    return soils[-1], max(lengths, key=lengths.__getitem__, default=None)


def programme(project: Project) -> Programme | None:
    """For the anchors that a stage adds and whose number is known. Each bonded layer is a ground of its own."""
    members: dict[tuple[str, int | None, str | None], dict[tuple[str, str], int]] = {}
    for wall_id, wall in project.walls.items():
        for name, support in wall.supports.items():
            ground = bonded_ground(project, wall, name)
            if isinstance(support, Anchor) and ground and (number := count(wall, support)):
                members.setdefault((*ground, support.injection), {})[wall_id, name] = number
    groups = tuple(
        AnchorGroup(soil, layer, injection, tuple(counts), sum(counts.values()), failure_tests(sum(counts.values())))
        for (soil, layer, injection), counts in members.items()
    )
    total = sum(group.count for group in groups)
    return Programme(groups, total, control_tests(total)) if groups else None
