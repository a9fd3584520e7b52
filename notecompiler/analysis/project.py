"""A whole project."""

from collections.abc import Iterator

from notecompiler.analysis.anchorages import lone_anchorage
from notecompiler.analysis.programme import programme
from notecompiler.analysis.results import Results, WallResults
from notecompiler.analysis.runs import located
from notecompiler.analysis.walls import analyse_wall
from notecompiler.errors import Problem, ProjectError
from notecompiler.project.root import Project
from notecompiler.soil.earthquake import coefficients

_LARGE_DISPLACEMENT = 0.1  # of the wall's length


def analyse(project: Project) -> Results:
    """Calculate every wall and anchorage. Raises ProjectError for what the methods cannot treat."""
    walls: dict[str, WallResults] = {}
    problems: list[Problem] = []
    for name in project.walls:
        try:
            with located(project, "walls", name):
                walls[name] = analyse_wall(project, name)
        except ProjectError as error:
            problems += error.problems
    if problems:
        raise ProjectError(*problems)
    anchorages = {}
    for name in project.anchorages:
        with located(project, "anchorages", name):
            anchorages[name] = lone_anchorage(project, name)
    advice = (project.source.locate(problem) for wall in walls.values() for problem in _advice(wall))
    return Results(
        project=project,
        walls=walls,
        anchorages=anchorages,
        seismic=coefficients(project.seismic) if project.seismic else None,
        programme=programme(project),
        warnings=(*project.source.warnings, *advice),
    )


def _advice(wall: WallResults) -> Iterator[Problem]:
    for name, support in wall.supports.items():
        if support.wedge and support.wedge.bond < support.wedge.wedge:
            yield Problem(
                ("walls", wall.id, "supports", name, "free_length"),
                f"the bond starts inside the active wedge: {support.wedge.bond:.2f} m from the wall, where the wedge "
                f"of stage '{support.wedge.stage}' reaches {support.wedge.wedge:.2f} m",
                "lengthen the free length",
            )
    for stage in wall.stages:
        key = ("walls", wall.id, "stages", stage.phase.number - 1)
        if stage.site.slope_slides:
            yield Problem(
                key,
                "the slope behind the wall is steeper than φ − θ: it does not stand the earthquake by itself, and the "
                "thrust is that of the second branch of Mononobe-Okabe's formula",
                "check the slope's stability",
            )
        if stage.sls and stage.sls.peak("displacement") > _LARGE_DISPLACEMENT * (
            wall.wall.pile.head - wall.wall.pile.toe
        ):
            yield Problem(
                key, "the wall moves by more than a tenth of its length, which is beyond the model's validity"
            )
