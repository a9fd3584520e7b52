"""The values that texts ask for with `{{ path }}`: results and inputs, by the paths of `diff`."""

import re
from collections.abc import Iterator
from typing import Any

from notecompiler.analysis import export
from notecompiler.analysis.results import LiveValue, Results
from notecompiler.errors import Problem
from notecompiler.messages import msg
from notecompiler.project.dump import plain_data
from notecompiler.project.supports import RotationalSpring
from notecompiler.project.values import did_you_mean, nearest

_WORD_FIRST = re.compile(r"[^\W\d][\w-]{2,}|[^\W\d]\w*\.[^\W\d]")
_DECIMALS = {"": 3, "m": 2, "m/m": 2, "kg": 0, "kg/m": 0, "kN/m/m": 0}  # and one for any other unit
_NO_RESULT = ("collapse", "unsolved")
Path = tuple[str, ...]


def resolved(results: Results) -> tuple[dict[str, LiveValue], list[Problem]]:
    """Return the values by their path, with a warning for each that is not calculated or that leads nowhere.

    A path that leads nowhere gets no value, so it is printed as typed. Braces around a figure or a short symbol, as in
    the equation `x^{{2}}`, ask for no value.
    """
    asked = [(key, path, place) for key, path, place in results.project.source.live_values if _WORD_FIRST.match(path)]
    if not asked:
        return {}, []
    outputs = export.document(results)
    inputs = plain_data(results.project, defaults=True)
    values = {}
    warnings = []
    for key, path, place in asked:
        value = _result(results, outputs, path) or _input(inputs, path)
        if value is None:
            cause = msg(
                "'{path}' leads to no value of the project or of its results, and is printed as typed", path=path
            )
            known = [*_paths(outputs, ""), *_paths(inputs, "")]
            below = [longer for longer in known if longer.startswith((f"{path}.", f"{path}["))]
            remedy = did_you_mean(below[0] if below else nearest(path, known))
            warnings.append(place.problem(key, cause, remedy or msg("see the live values in docs/writing.md")))
            continue
        if value.value is None:
            cause = msg("'{path}' is not calculated, and the text says so in its place", path=path)
            warnings.append(place.problem(key, cause))
        values[path] = value
    return values, list(dict.fromkeys(warnings))


def _result(results: Results, outputs: dict[str, Any], typed: str) -> LiveValue | None:
    for path, beside, value in _follow(outputs, typed, ()):
        if len(path) == 5 and path[2] == "checks" and path[4] in ("demand", "resistance", "utilisation") and value:
            figure = getattr(getattr(results, path[0])[path[1]].checks[path[3]], path[4])  # unrounded, as in the note
            if path[4] == "utilisation":
                return LiveValue(path[4], figure, "", 2)
            return LiveValue(path[4], figure.value * figure.kind.scale, figure.kind.unit, figure.kind.decimals)
        unit = export.unit_of(path, beside)
        if path[0] == "walls" and isinstance(
            results.project.walls[path[1]].supports.get(_support(path)), RotationalSpring
        ):
            unit = {"kN": "kN.m/m", "kN/m/m": "kN.m/rad/m"}.get(unit, unit)
        decimals = 0 if isinstance(value, int) else 4 if path[0] == "seismic" else _DECIMALS.get(unit, 1)
        return LiveValue(path[-1], value, unit, decimals)
    return None


def _support(path: Path) -> str:
    return path[-2] if path[-1] == "stiffness" else path[-1]


def _input(inputs: dict[str, Any], typed: str) -> LiveValue | None:
    for path, _, value in _follow(inputs, typed, ()):
        return LiveValue(path[-1], value, getattr(value, "unit", ""))
    return None


def _children(data: Any) -> Iterator[tuple[str, Any]]:
    """An item of a list goes by its number, and by its id or name."""
    if isinstance(data, dict):
        yield from data.items()
    for number, item in enumerate(data) if isinstance(data, list) else ():
        yield f"[{number}]", item
        names = (item.get(key) for key in ("id", "name", "index") if isinstance(item, dict))
        yield from ((name, item) for name in names if name)


def _follow(data: Any, typed: str, path: Path) -> Iterator[tuple[Path, Any, Any]]:
    """The single values that a path leads to, each with the block that holds it. A name may itself hold a dot."""
    if isinstance(data, dict) and any(data.get(key) is True for key in _NO_RESULT) and path[-1] in ("sls", "uls"):
        yield (*path, typed), data, None
    for name, child in _children(data):
        rest = typed.removeprefix(name)
        if typed == name and not isinstance(child, dict | list):
            yield (*path, name), data, child
        elif rest != typed and rest.startswith((".", "[")):
            yield from _follow(child, rest.removeprefix("."), (*path, name))


def _paths(data: Any, path: str) -> Iterator[str]:
    if not isinstance(data, dict | list):
        yield path.replace(".[", "[").lstrip(".")
    for name, child in _children(data):
        yield from _paths(child, f"{path}.{name}")
