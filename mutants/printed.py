"""Whether a fault changes what a user reads, on the examples and the hard cases."""

from collections.abc import Iterator
from pathlib import Path

from notecompiler import analyse, load
from notecompiler.project.root import Project
from validation.random_walls import random_project

TOLERANCE = 0.01  # a finer or coarser grid moves a figure by less, and no reference can tell which is right
_OTHER_BODIES = (1, 5, 13, 32, 52)  # random walls, for what no example has
_SEARCHED = ("overall_stability", "basal_heave", "heave")


def projects() -> list[Project]:
    paths = [*Path("tests/analysis/verdicts").glob("*.yaml"), *Path("projects").glob("*/project.yaml")]
    return [*map(load, sorted(paths)), *map(random_project, _OTHER_BODIES)]


def figures(project: Project) -> list[object]:
    """All of results.json, and every worked line.

    Of a check that is the worst of a search, only the utilisation counts: near a flat minimum, two searches that are
    both right stop at different places.
    """
    results = analyse(project)
    data, lines = results.to_dict(), []
    for name, part in (results.walls | results.anchorages).items():
        for check in part.checks.values():
            if check.name in _SEARCHED:
                data["walls"][name]["checks"][check.id] = [check.verdict, check.utilisation]
            else:
                lines += [round(line.value * line.kind.scale, line.kind.decimals) for line in check.steps]
    return [*_leaves(data), *lines]


def _leaves(data: object) -> Iterator[object]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from (key, *_leaves(value))
    elif isinstance(data, list):
        yield from (leaf for value in data for leaf in _leaves(value))
    else:
        yield data


def same(before: list[object], after: list[object]) -> bool:
    return len(before) == len(after) and all(map(_close, before, after))


def _close(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return abs(one - other) <= max(TOLERANCE * abs(one), 0.011)
    return one == other
