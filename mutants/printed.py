"""Whether a fault changes what a user reads, on the examples and the hard cases."""

from collections.abc import Iterator
from pathlib import Path

from notecompiler import analyse, load
from notecompiler.project.root import Project

TOLERANCE = 0.01  # a finer or coarser grid moves a figure by less, and no reference can tell which is right


def projects() -> list[Project]:
    paths = [*Path("tests/analysis/false_passes").glob("*.yaml"), *Path("projects").glob("*/project.yaml")]
    return [load(path) for path in sorted(paths)]


def figures(project: Project) -> list[object]:
    """All of results.json, and every worked line."""
    results = analyse(project)
    checks = (
        check for part in (*results.walls.values(), *results.anchorages.values()) for check in part.checks.values()
    )
    lines = [round(line.value * line.kind.scale, line.kind.decimals) for check in checks for line in check.steps]
    return [*_leaves(results.to_dict()), *lines]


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
