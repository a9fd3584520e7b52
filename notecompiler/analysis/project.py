"""A whole project."""

from dataclasses import replace
from pathlib import Path

from notecompiler.analysis import advice, live, reservations
from notecompiler.analysis.anchorages import lone_anchorage
from notecompiler.analysis.programme import programme
from notecompiler.analysis.results import Results, WallResults
from notecompiler.analysis.runs import guarded
from notecompiler.analysis.walls import analyse_wall
from notecompiler.errors import MethodError, Problem, ProjectError
from notecompiler.project.reader import UnprintableText, load
from notecompiler.project.root import Project
from notecompiler.soil.earthquake import coefficients


def analyse(project: Project, quick: bool = False) -> Results:
    """Calculate every wall and anchorage. A stage that the method cannot solve is a result, and stops nothing."""
    return with_walls(project, {name: analyse_wall(project, name, quick=quick) for name in project.walls})


def with_walls(project: Project, walls: dict[str, WallResults]) -> Results:
    """The results of a project whose walls are calculated already."""
    anchorages, problems = {}, []
    for name in project.anchorages:
        try:
            with guarded():
                anchorages[name] = lone_anchorage(project, name)
        except MethodError as error:
            problems.append(Problem(("anchorages", name), error.cause, error.remedy))
    warnings = list(advice.shared_tests(project))
    for name, wall in walls.items():
        subjects = [*wall.wall.supports, *wall.gradings]
        problems += reservations.unknown(("walls", name), wall.wall.reservations, wall.checks, subjects)
        warnings += advice.of_wall(project, wall)
    for name, lone in anchorages.items():
        problems += reservations.unknown(("anchorages", name), lone.anchorage.reservations, lone.checks, ())
        warnings += advice.of_anchorage(lone)
    if problems:
        raise ProjectError(*map(project.source.locate, problems))
    results = Results(
        project=project,
        walls=walls,
        anchorages=anchorages,
        seismic=coefficients(project.seismic) if project.seismic else None,
        programme=programme(project),
        warnings=(*project.source.warnings, *map(project.source.locate, warnings)),
    )
    values, unprinted = live.resolved(results)
    return replace(results, live_values=values, warnings=(*results.warnings, *unprinted))


def read(path: Path) -> Project:
    """Load a project. If only its texts have faults, those that the calculation finds are reported with them."""
    try:
        return load(path)
    except UnprintableText as error:
        try:
            analyse(error.project)
        except ProjectError as more:
            raise ProjectError(*error.problems, *more.problems) from None
        raise
