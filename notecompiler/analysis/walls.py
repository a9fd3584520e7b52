"""One wall: its stages in order, then each check at its governing stage."""

from dataclasses import replace

from notecompiler.analysis import ground, piles, tendons
from notecompiler.analysis.model import WallModel
from notecompiler.analysis.programme import programme
from notecompiler.analysis.results import StageResults, SupportResults, WallResults
from notecompiler.analysis.runs import Runner, located
from notecompiler.checks import anchor_tests, displacement, steel, water
from notecompiler.checks.check import AFTER_COLLAPSE, COLLAPSE, Check, governing
from notecompiler.project.phasing import Phase
from notecompiler.project.root import Project
from notecompiler.project.soils import Layer
from notecompiler.project.supports import Anchor

EQUILIBRIUM_CLAUSE = "Modèle MISS"
_ORDER = (
    *("equilibrium", "embedment", "counter_passive", "passive", "kranz", "vertical", "heave", "uplift"),
    *("overall_stability", "shear", "bending", "axial", "buckling", "bending_in_span"),
    *("displacement_permanent", "displacement_total", "displacement_limit", "lane", "exit_gradient"),
)
_WITHOUT_RUNS = {"embedment", "counter_passive", "heave", "uplift", "overall_stability", "lane", "exit_gradient"}
_IN_SERVICE = {
    "tendon_sls",
    "creep",
    "rod_sls",
    "proof_tendon",
    "proof_bond",
    *displacement.LIMITS,
    "displacement_limit",
}


def analyse_wall(project: Project, wall_id: str, refinement: float = 1.0) -> WallResults:
    wall = project.walls[wall_id]
    model = WallModel(project, wall, refinement)
    runner, supports = Runner(model), tendons.support_results(model)
    found = []
    for phase in model.phases:
        with located(project, "walls", wall_id, "stages", phase.number - 1):
            found.append(_stage(runner, phase, supports))
    stages = tuple(found)
    supports = {name: replace(one, wedge=tendons.wedge(name, one, stages)) for name, one in supports.items()}
    gradings = _gradings(model)

    checks = _after_collapse(governing(check for stage in stages for check in stage.checks), stages)
    checks |= {check.id: check for check in _tests(project, wall_id, supports)}
    checks |= {f"{name}.kenney_lau": replace(grading.check, subject=name) for name, (_, grading) in gradings.items()}
    if wall.erosion and not gradings:
        checks["kenney_lau"] = Check("kenney_lau", water.GRADING_CLAUSE, reason=water.NO_GRADING)
    subjects = [None, *supports, *gradings]
    ordered = sorted(
        checks.values(),
        key=lambda one: (subjects.index(one.subject), _ORDER.index(one.name) if one.name in _ORDER else 99),
    )
    return WallResults(
        id=wall_id,
        wall=wall,
        section=model.section,
        uls_rigidity=model.rigidity(ultimate=True),
        sls_rigidity=model.rigidity(ultimate=False),
        mesh=model.mesh,
        stages=stages,
        supports=supports,
        gradings=gradings,
        checks={check.id: check for check in ordered},
    )


def _stage(runner: Runner, phase: Phase, supports: dict[str, SupportResults]) -> StageResults:
    model = runner.model
    sls, uls = runner.run(phase, ultimate=False), runner.run(phase, ultimate=True)
    balance, checks = ground.embedment(runner, phase, uls)
    circle, stability = ground.overall_stability(model, phase)
    checks += stability + ground.water_checks(model, phase)
    results = StageResults(phase, model.site(phase), sls, uls, (), balance, circle=circle)
    if runner.follows_collapse(phase):
        results = replace(results, follows_collapse=True)
        checks = [check for check in checks if check.reason != COLLAPSE]
    elif results.collapsed:
        checks.append(Check("equilibrium", EQUILIBRIUM_CLAUSE, reason=COLLAPSE))
    if uls:
        blocks, kranz = ground.anchor_blocks(model, phase, uls)
        vertical = piles.vertical_forces(model, phase, uls)
        checks += kranz + piles.strength(model, phase, uls, vertical) + tendons.ultimate(model, phase, uls, supports)
        results = replace(results, blocks=blocks, vertical=vertical)
    if sls:
        checks += piles.displacements(model, phase, sls) + tendons.in_service(model, phase, sls, supports)
    reservations = {str(name): reason for name, reason in model.wall.reservations.items()}
    staged = (replace(check, stage=phase.stage.id, reservation=reservations.get(check.id)) for check in checks)
    return replace(results, checks=tuple(governing(staged).values()))


def _after_collapse(checks: dict[str, Check], stages: tuple[StageResults, ...]) -> dict[str, Check]:
    """What passes in the stages that stand says nothing of those that do not."""
    lost = {
        in_service: next((stage.id for stage in stages if (stage.sls if in_service else stage.uls) is None), None)
        for in_service in (False, True)
    }
    always = {"shear": steel.CLAUSE, "bending": steel.CLAUSE, "displacement_permanent": displacement.CLAUSE}
    absent = {
        name: Check(name, clause, reason=AFTER_COLLAPSE)
        for name, clause in always.items()
        if name not in checks and lost[name in _IN_SERVICE]
    }
    return {
        name: Check(check.name, check.clause, reason=AFTER_COLLAPSE, subject=check.subject, stage=stage)
        if (stage := lost[check.name in _IN_SERVICE]) and check.verdict != "fail" and check.name not in _WITHOUT_RUNS
        else check
        for name, check in (checks | absent).items()
    }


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
