"""One wall: its stages in order, then each check at its governing stage."""

from dataclasses import replace

from notecompiler.analysis import doubts, tendons
from notecompiler.analysis.limit_states import CHECK_NAMES, READS
from notecompiler.analysis.model import WallModel
from notecompiler.analysis.programme import programme
from notecompiler.analysis.results import StageResults, SupportResults, WallResults
from notecompiler.analysis.runs import Runner
from notecompiler.analysis.stages import analyse_stage
from notecompiler.checks import anchor_tests, displacement, water
from notecompiler.checks.check import AFTER_COLLAPSE, AFTER_UNSOLVED, Check, Reason, governing, reserved
from notecompiler.messages import msg
from notecompiler.project.phasing import Phase
from notecompiler.project.root import Project
from notecompiler.project.soils import Layer
from notecompiler.project.supports import Anchor

_EMBEDMENT = ("embedment", "counter_passive", "passive")


def analyse_wall(project: Project, wall_id: str, refinement: float = 1.0, quick: bool = False) -> WallResults:
    """A `quick` analysis leaves out what is slow: it can show that a wall fails, and never that it passes."""
    wall = project.walls[wall_id]
    model = WallModel(project, wall, refinement)
    supports = tendons.support_results(model)
    stages = _stages(model, supports, quick)
    gradings = _gradings(model)

    checks = _with_lost_stages(governing(check for stage in stages for check in stage.checks), stages, model)
    checks |= {check.id: check for check in _tests(project, wall_id, supports)}
    checks |= {f"{name}.kenney_lau": replace(grading.check, subject=name) for name, (_, grading) in gradings.items()}
    if wall.erosion and not gradings:
        checks["kenney_lau"] = Check("kenney_lau", water.GRADING_CLAUSE, reason=water.NO_GRADING)
    checks = reserved(checks, wall.reservations)
    if not quick:
        checks |= reserved(_doubtful(model, stages, refinement), wall.reservations)
    subjects = [None, *supports, *gradings]
    ordered = sorted(checks.values(), key=lambda check: (subjects.index(check.subject), CHECK_NAMES.index(check.name)))
    return WallResults(
        id=wall_id,
        wall=wall,
        structure=model.structure,
        stability=model.stability,
        mesh=model.mesh,
        stages=stages,
        supports={name: _with_governing_bond(name, support, stages, checks) for name, support in supports.items()},
        gradings=gradings,
        checks={check.id: check for check in ordered},
    )


def _stages(model: WallModel, supports: dict[str, SupportResults], quick: bool) -> tuple[StageResults, ...]:
    runner = Runner(model)
    return tuple(_stage(runner, phase, supports, quick) for phase in model.phases)


def _stage(runner: Runner, phase: Phase, supports: dict[str, SupportResults], quick: bool) -> StageResults:
    stage = analyse_stage(runner, phase, supports, quick)
    checks = reserved({check.id: check for check in stage.checks}, runner.model.wall.reservations)
    return replace(stage, checks=tuple(checks.values()))


def _with_lost_stages(checks: dict[str, Check], stages: tuple[StageResults, ...], model: WallModel) -> dict[str, Check]:
    """What passes in the stages that have a run says nothing of those that have none.

    Stages that are not calculated, and that the engineer has reserved, leave the others' figures standing.
    """
    counted = [stage for stage in stages if not (stage.unsolved and "equilibrium" in model.wall.reservations)]
    lost = {
        "uls": next((stage for stage in counted if stage.uls is None), None),
        "sls": next((stage for stage in counted if stage.sls is None and not stage.phase.is_exceptional), None),
        "pressures": next((stage for stage in counted if stage.unsolved and not stage.phase.state.supports), None),
    }
    of_body = model.structure.parts[0].body.clause
    always = {"shear": of_body, "bending": of_body, "displacement_permanent": displacement.CLAUSE}
    absent = {name: Check(name, clause) for name, clause in always.items() if name not in checks and lost[READS[name]]}
    known = {}
    for check_id, check in (checks | absent).items():
        stage = lost.get(READS.get(check.name, ""))
        if stage is None or (check_id in checks and check.verdict == "fail"):
            known[check_id] = check
        else:
            reason = AFTER_UNSOLVED if stage.unsolved else AFTER_COLLAPSE
            known[check_id] = Check(check.name, check.clause, reason=reason, subject=check.subject, stage=stage.id)
    return known


def _doubtful(model: WallModel, stages: tuple[StageResults, ...], refinement: float) -> dict[str, Check]:
    """Run the wall again with each untyped assumption at its worst, and report those that make a check fail."""
    checks: dict[str, Check] = {}
    for doubt in doubts.doubts(model):
        if doubt.check not in checks and (check := _first_failure(doubt, stages, refinement)):
            checks[doubt.check] = check
    return checks


def _first_failure(doubt: doubts.Doubt, as_typed: tuple[StageResults, ...], refinement: float) -> Check | None:
    """Return the request for a doubt's keys, if it makes a check fail that did not in the same stage as typed.

    The request names the last stage that the doubt changes on the way to the failure, since that is where to type.
    """
    model = WallModel(doubt.project, doubt.wall, refinement)
    runner = Runner(model)
    supports = tendons.support_results(model)
    last_changed: dict[str | None, str | None] = {None: None}
    for phase, typed in zip(model.phases, as_typed, strict=True):
        stage_id = phase.stage.id
        to_type = stage_id if stage_id in doubt.stages else last_changed[phase.parent]
        last_changed[stage_id] = to_type
        if to_type is None or _is_too_short(typed):
            continue
        reported = {check.id for check in typed.checks if check.reason or check.verdict == "fail"}
        for check in _stage(runner, phase, supports, quick=False).checks:
            may_boil = check.name == "heave" and check.verdict == "not_checked"
            if (check.verdict == "fail" or may_boil) and check.id not in reported:
                cause = msg(
                    "'{id}' fails at the worst value of what is not typed for the stage '{stage}'; missing input",
                    id=check.id,
                    stage=to_type,
                )
                return Check(doubt.check, doubts.CLAUSE, reason=Reason("depends_on", cause, doubt.keys), stage=to_type)
    return None


def _is_too_short(stage: StageResults) -> bool:
    """Say whether the embedment already fails in a stage, so that a worse assumption has nothing to add."""
    return stage.uls is None or any(check.name in _EMBEDMENT and check.verdict == "fail" for check in stage.checks)


def _with_governing_bond(
    name: str, support: SupportResults, stages: tuple[StageResults, ...], checks: dict[str, Check]
) -> SupportResults:
    """An anchor is described in the stage that governs its bond, and placed against the widest active wedge."""
    laid = [stage for stage in stages if name in stage.resistances]
    if not laid:
        return support
    governs = next((stage for stage in laid if stage.id == checks[f"{name}.bond_uls"].stage), laid[-1])
    bonds = [(stage.id, stage.bonds[name]) for stage in laid if name in stage.bonds]
    worst = max(bonds, key=lambda item: (-round(item[1].counted_length, 6), round(item[1].wedge, 6)), default=None)
    return replace(
        support, resistances=governs.resistances[name], bond=worst and worst[1], bond_stage=worst and worst[0]
    )


def _tests(project: Project, wall_id: str, supports: dict[str, SupportResults]) -> list[Check]:
    checks = []
    for name, results in supports.items():
        if isinstance(results.support, Anchor) and (tests := results.support.tests):
            planned = programme(project)
            groups = planned.groups if planned else ()
            count = next((group.count for group in groups if (wall_id, name) in group.members), None)
            made = min(len(tests.pull_out), len(tests.creep))
            checks.append(replace(anchor_tests.enough_tests(made, count), subject=name))
    return checks


def _gradings(model: WallModel) -> dict[str, tuple[Layer, water.Grading]]:
    """By `<soil>-<layer number>`."""
    soils = dict.fromkeys(side.soil for phase in model.phases for side in (phase.state.back, phase.state.front))
    return {
        f"{soil}-{number}": (layer, water.kenney_lau(layer.grading))
        for soil in soils
        for number, layer in enumerate(model.project.soils[soil], start=1)
        if layer.grading
    }
