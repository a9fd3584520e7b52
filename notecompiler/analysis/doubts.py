"""What a wall's file leaves unsaid, stage by stage, and that could change its verdict.

Water is hydrostatic, a dig endless, the ground evenly pervious and clay drained unless the file says otherwise. Each of
these may flatter the wall, so it is also calculated the other way. If it then fails, the key is asked for.

A typed `flow` or `drainage` answers for its own stage, and for those that follow until one of them raises the question
anew. It never answers for an earlier stage.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from notecompiler.analysis.model import WallModel
from notecompiler.analysis.sites import still_site
from notecompiler.checks.water import NARROWEST_DIG
from notecompiler.project.phasing import Phase, State
from notecompiler.project.root import Project
from notecompiler.project.walls import Wall
from notecompiler.soil import layers, sealing
from notecompiler.soil.ground import Stratum
from notecompiler.soil.permeability import with_tight_bed
from notecompiler.soil.site import Site

CLAUSE = "Hypothèse non précisée par le projet"


@dataclass(frozen=True)
class Doubt:
    """`project` and `wall` have the keys at their worst, and `stages` are the ids of those that this changes."""

    check: str
    keys: tuple[str, ...]
    stages: frozenset[str]
    project: Project
    wall: Wall


def doubts(model: WallModel) -> Iterator[Doubt]:
    """Yield each other way of reading the wall. Those of one check come from the fewest keys to the most."""
    yield from _water(model)
    if any(layer.cu for soil in _soils(model.phases) for layer in model.project.soils[soil]):
        yield from _short_term(model)
        for drained in _long_term(model):
            yield drained
            # Clay that has drained no longer seals the toe, so the water's doubts arise again.
            for doubt in _water(WallModel(drained.project, drained.wall)):
                yield replace(drained, keys=(*drained.keys, *doubt.keys), project=doubt.project, wall=doubt.wall)


def _soils(phases: Sequence[Phase]) -> list[str]:
    return list(dict.fromkeys(side.soil for phase in phases for side in (phase.state.back, phase.state.front)))


def _typed_phases(model: WallModel) -> tuple[Phase, ...]:
    """Return the stages of the file, without the losses of supports that follow from them."""
    return model.phases[: len(model.wall.stages)]


def _unanswered(model: WallModel, key: str, asks_anew: Callable[[Phase, Phase], bool]) -> list[Phase]:
    """Return the stages for which no typed value of `key` answers.

    `asks_anew` is given a stage, and the earlier one whose value it inherits.
    """
    answers: dict[str | None, Phase | None] = {None: None}
    for phase in _typed_phases(model):
        answer = answers[phase.parent]
        if getattr(phase.stage, key):
            answer = phase
        elif answer and asks_anew(phase, answer):
            answer = None
        answers[phase.stage.id] = answer
    return [phase for phase in _typed_phases(model) if answers[phase.stage.id] is None]


def _with_value(model: WallModel, key: str, value: str, stage_ids: frozenset[str]) -> Wall:
    """Return the wall with `key` set to `value` in some stages. The others keep the value that they had."""
    stages = tuple(
        phase.stage.model_copy(update={key: value if phase.stage.id in stage_ids else getattr(phase.state, key)})
        for phase in _typed_phases(model)
    )
    return model.wall.model_copy(update={"stages": stages})


def _ids(phases: list[Phase]) -> frozenset[str]:
    return frozenset(phase.stage.id for phase in phases)


def _water(model: WallModel) -> Iterator[Doubt]:
    """Let the water flow where nothing says that it does not, in the narrowest dig, and then through uneven ground."""
    sites = {phase.stage.id: _site(model, phase) for phase in _typed_phases(model)}
    driven = [phase for phase in _typed_phases(model) if sites[phase.stage.id].can_flow]
    unsealed = _ids([phase for phase in driven if not sealing.is_toe_sealed(sites[phase.stage.id])])
    unsaid = _ids(_unanswered(model, "flow", _has_more_head)) & unsealed
    flowing = unsaid | _ids([phase for phase in driven if phase.state.flow == "seepage"])
    wall = _with_value(model, "flow", "seepage", unsaid)
    seepage = Doubt("seepage", ("flow",) if unsaid else (), unsaid, model.project, wall)

    into_dig = frozenset(stage_id for stage_id in flowing if sites[stage_id].flows_into_dig)
    if into_dig and wall.dig_width is None:
        narrowest = wall.model_copy(update={"dig_width": NARROWEST_DIG})
        seepage = replace(seepage, keys=(*seepage.keys, "dig_width"), stages=unsaid | into_dig, wall=narrowest)
    if seepage.keys:
        yield seepage
    wet = [phase for phase in driven if sealing.lets_water_through(sites[phase.stage.id])]
    for project in _with_tight_beds(model, wet):
        yield replace(seepage, keys=(*seepage.keys, "permeability"), stages=_ids(wet), project=project)


def _site(model: WallModel, phase: Phase) -> Site:
    return still_site(model.project, model.wall, model.structure, phase, (), model.overdig(phase.state))


def _has_more_head(phase: Phase, answer: Phase) -> bool:
    """Say whether a stage has a greater head, or a shorter path, than the one that was typed as hydrostatic."""
    head = _head(phase.state)
    answered = _head(answer.state)
    is_greater = not min(answered, 0.0) - 1e-9 <= head <= max(answered, 0.0) + 1e-9
    return answer.state.flow == "hydrostatic" and (is_greater or phase.state.dig < answer.state.dig)


def _head(state: State) -> float:
    """Return the height of the water behind the wall over that in front."""
    if state.back.water is None or state.front.water is None:
        return 0.0
    return state.back.water - state.front.water


def _with_tight_beds(model: WallModel, phases: list[Phase]) -> Iterator[Project]:
    """With no permeability, let each bed of soil near the wall in turn hold back all the head."""
    project = model.project
    columns = {soil: _strata(project, soil) for soil in _soils(phases)}
    if any(stratum.permeability for column in columns.values() for stratum in column):
        return
    tried = []
    for reference in _wet_strata_near_wall(model.wall, phases, columns):
        trial = {soil: with_tight_bed(reference, column) for soil, column in columns.items()}
        is_uniform = len({value for column in trial.values() for value in column}) == 1
        if is_uniform or trial in tried:
            continue
        tried.append(trial)
        soils = {
            soil: tuple(
                layer.model_copy(update={"permeability": value})
                for layer, value in zip(project.soils[soil], values, strict=True)
            )
            for soil, values in trial.items()
        }
        yield project.model_copy(update={"soils": project.soils | soils})


def _wet_strata_near_wall(wall: Wall, phases: list[Phase], columns: dict[str, list[Stratum]]) -> Iterator[Stratum]:
    """Yield the strata between the highest water and one length of wall under the toe."""
    levels = [side.water for phase in phases for side in (phase.state.back, phase.state.front)]
    highest = max((level for level in levels if level is not None), default=-math.inf)
    reach = wall.pile.toe - (wall.pile.head - wall.pile.toe)
    for column in columns.values():
        bottoms = [*(stratum.top for stratum in column[1:]), -math.inf]
        for stratum, bottom in zip(column, bottoms, strict=True):
            if bottom < highest and stratum.top > reach:
                yield stratum


def _strata(project: Project, soil: str) -> list[Stratum]:
    """Return the layers with their drained strength. One that has c_u is a clay, and so is marked as not pervious."""
    gamma_w = project.design.water_unit_weight
    return [
        replace(layers.stratum(layer, False, gamma_w), pervious=layer.pervious and not layer.cu)
        for layer in project.soils[soil]
    ]


def _short_term(model: WallModel) -> Iterator[Doubt]:
    """Make the clay undrained where nothing says that it has had the time to drain."""
    if unsaid := _ids(_unanswered(model, "drainage", partial(_loads_drained_clay, model.wall))):
        wall = _with_value(model, "drainage", "undrained", unsaid)
        yield Doubt("short_term", ("drainage",), unsaid, model.project, wall)


def _loads_drained_clay(wall: Wall, phase: Phase, answer: Phase) -> bool:
    """Say whether earthworks, a change of water, an earthquake or a passing load follows a stage typed as drained."""
    before = phase.before
    state = phase.state
    moves_ground_or_water = state.back != before.back or state.front != before.front
    added = (wall.loads[name] for name in state.loads if name not in before.loads)
    adds_passing_load = any(load.nature == "variable" or phase.situation != "durable" for load in added)
    is_sudden = moves_ground_or_water or adds_passing_load or phase.situation == "seismic"
    return answer.state.drainage == "drained" and is_sudden


def _long_term(model: WallModel) -> Iterator[Doubt]:
    """Drain the clay in the durable stages that are only undrained because an earlier stage was."""
    inheriting = [phase for phase in _typed_phases(model) if not phase.stage.drainage]
    lasting = [phase for phase in inheriting if phase.state.drainage == "undrained" and phase.situation == "durable"]
    if lasting:
        wall = _with_value(model, "drainage", "drained", _ids(lasting))
        yield Doubt("long_term", ("drainage",), _ids(lasting), model.project, wall)
