"""What a wall's file leaves unsaid, and that could change its verdict.

Water is hydrostatic, a dig endless and clay drained unless the file says otherwise. Each of these flatters the wall, so
where one is not typed the wall is also calculated the other way. If it then fails, the key is asked for.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from notecompiler.checks.water import NARROWEST_DIG
from notecompiler.project.phasing import phases
from notecompiler.project.root import Project
from notecompiler.project.walls import Wall

CLAUSE = "Hypothèse non précisée par le projet"


@dataclass(frozen=True)
class Doubt:
    """`wall` has the keys at their worst."""

    check: str
    keys: tuple[str, ...]
    wall: Wall


def doubts(project: Project, wall: Wall) -> Iterator[Doubt]:
    yield from _seepage(wall)
    yield from _short_term(project, wall)


def _seepage(wall: Wall) -> Iterator[Doubt]:
    flow_is_typed = any(stage.flow for stage in wall.stages)
    stages, keys = [], {}
    for phase in phases(wall):
        back, front = phase.state.back.water, phase.state.front.water
        could_flow = back is not None and front is not None and back != front and min(back, front) > wall.pile.toe
        flows = phase.state.flow == "seepage" if flow_is_typed else could_flow
        stages.append(phase.stage.model_copy(update={"flow": "seepage" if flows else "hydrostatic"}))
        if flows and could_flow and not flow_is_typed:
            keys["flow"] = True
        if flows and back is not None and front is not None and back > front and wall.dig_width is None:
            keys["dig_width"] = True
    if keys:
        width = NARROWEST_DIG if "dig_width" in keys else wall.dig_width
        yield Doubt("seepage", tuple(keys), wall.model_copy(update={"stages": tuple(stages), "dig_width": width}))


def _short_term(project: Project, wall: Wall) -> Iterator[Doubt]:
    soils = {side.soil for phase in phases(wall) for side in (phase.state.back, phase.state.front)}
    has_clay = any(layer.cu for soil in soils for layer in project.soils[soil])
    if has_clay and not any(stage.drainage for stage in wall.stages):
        stages = tuple(stage.model_copy(update={"drainage": "undrained"}) for stage in wall.stages)
        yield Doubt("short_term", ("drainage",), wall.model_copy(update={"stages": stages}))
