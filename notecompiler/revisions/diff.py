"""What changed between two revisions. Data is compared, not text, and items are matched by identity."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from notecompiler.analysis.export import unit_of
from notecompiler.project.dump import Block, attachments, plain_data
from notecompiler.revisions.snapshots import Snapshot

THRESHOLD = 1.0  # per cent
SAME_RESULTS = 0.1  # per cent: what two machines may differ by
_IDENTITIES = {"stages": "id", "revisions": "index", "figures": "file", "parameters": "path"}
_IDENTITIES |= {"chapters": "title", "annexes": "title"}
_BY_ID = ("soils", "walls", "anchorages", "supports", "loads", "restress", "profiles", "bars", "stages", "checks")


class Id(str):
    """A part of a path that the user chose, as against a key of the format."""


Path = tuple[str, ...]


@dataclass(frozen=True)
class Change:
    """`old` is None for what was added, and `new` for what was removed."""

    parts: Path
    old: Any
    new: Any
    unit: str = ""
    by_program: bool = False  # an input that nobody edited: a default, a catalogue figure, or a corrected reading

    @property
    def path(self) -> str:
        return ".".join(self.parts).replace(".[", "[")

    @property
    def percent(self) -> float | None:
        return (
            round(100 * (self.new - self.old) / abs(self.old), 1) if _numbers(self.old, self.new) and self.old else None
        )


@dataclass(frozen=True)
class Diff:
    old: Snapshot
    new: Snapshot
    verdicts: list[Change]
    inputs: list[Change]
    results: list[Change]
    threshold: float

    @property
    def edited(self) -> bool:
        """Whether the user changed an input."""
        return any(not change.by_program for change in self.inputs)

    @cached_property
    def lost(self) -> list[Change]:
        """The results that the old revision has and the new one lacks."""
        return list(_lost((), self.old.results, self.new.results))

    @property
    def due_to_program(self) -> bool:
        """Whether something moved although no input was edited."""
        return not self.edited and bool(self.inputs or self.results or self.verdicts or self.lost)

    @property
    def utilisations(self) -> list[Change]:
        return [change for change in self.results if change.parts[-1] == "utilisation"]

    def touches(self, wall_id: str) -> bool:
        return any(change.parts[:2] == ("walls", wall_id) for change in (*self.verdicts, *self.inputs, *self.results))

    def to_dict(self) -> dict[str, Any]:
        def entry(change: Change, percent: bool = False) -> dict[str, Any]:
            data = {"path": change.path, "from": change.old, "to": change.new}
            data |= {"percent": change.percent} if percent else {}
            return data | ({"by_program": True} if change.by_program else {})

        data: dict[str, Any] = {
            "verdicts": [entry(change) for change in self.verdicts],
            "inputs": [entry(change) for change in self.inputs],
            "results": [entry(change, percent=True) for change in self.results],
        }
        if self.due_to_program or self.old.program != self.new.program:
            data["program"] = {"from": self.old.program, "to": self.new.program}
        return data


def compare(old: Snapshot, new: Snapshot, threshold: float = THRESHOLD) -> Diff:
    inputs = list(_inputs((), plain_data(old.project, defaults=True), plain_data(new.project, defaults=True)))
    old_files, new_files = (
        {Id(name): digest[:12] for name, digest in attachments(one.project).items()} for one in (old, new)
    )
    inputs += _inputs(("files",), old_files, new_files)
    if inputs and old.input_checksums == new.input_checksums:  # the same bytes, read another way
        inputs = [replace(change, by_program=True) for change in inputs]
    inputs += _catalogue(old.catalogue, new.catalogue)
    before, after = dict(_verdicts(old.results)), dict(_verdicts(new.results))
    verdicts = [
        Change(path, before.get(path), after.get(path))
        for path in before | after
        if before.get(path) != after.get(path)
    ]
    return Diff(old, new, verdicts, inputs, list(_results((), old.results, new.results, threshold, "")), threshold)


def _numbers(*values: Any) -> bool:
    return all(isinstance(value, int | float) and not isinstance(value, bool) for value in values)


def _child(path: Path, key: str) -> Path:
    by_id = path and path[-1] in _BY_ID and not isinstance(path[-1], Id)
    return (*path, Id(key) if by_id else key)


def _inputs(path: Path, old: Any, new: Any) -> Iterator[Change]:
    key = path[-1] if path and not isinstance(path[-1], Id) else None
    if key in ("add", "remove"):
        old, new = sorted(old), sorted(new)
    if "text" in path[-2:] and all(
        one is None or (isinstance(one, dict) and isinstance(one.get("text"), str)) for one in (old, new)
    ):
        old, new = (one and one["text"].strip() for one in (old, new))  # wherever the paragraphs are kept
    if isinstance(old, dict) and isinstance(new, dict):
        if key in ("walls", "anchorages"):
            yield from _order(path, list(old), list(new))
        untyped = old.defaults & new.defaults if isinstance(old, Block) and isinstance(new, Block) else ()
        for name in old | new:
            changes = _inputs(_child(path, name), old.get(name), new.get(name))
            yield from (replace(change, by_program=True) if name in untyped else change for change in changes)
    elif isinstance(old, list) and isinstance(new, list) and any(isinstance(item, dict) for item in old + new):
        identity = _IDENTITIES.get(key or "")
        if identity:
            yield from _order(path, [item[identity] for item in old], [item[identity] for item in new])
        for number, before, after in _pairs(old, new, identity):
            name = (after or before)[identity or "name"]
            unique = all(sum(item[identity or "name"] == name for item in items) <= 1 for items in (old, new))
            yield from _inputs((*path, Id(name if name and unique else f"[{number}]")), before, after)
    elif old != new:
        yield Change(path, old, new, getattr(new, "unit", "") or getattr(old, "unit", ""))


def _order(path: Path, old: list[str], new: list[str]) -> Iterator[Change]:
    if [name for name in dict.fromkeys(old) if name in new] != [name for name in dict.fromkeys(new) if name in old]:
        yield Change((*path, "order"), old, new)


def _catalogue(old: dict[str, Any], new: dict[str, Any]) -> Iterator[Change]:
    """The figures that changed in the rows that both revisions use."""
    for table, rows in old.items():
        for name, row in rows.items():
            today = new.get(table, {}).get(name, {})
            for key in filter(today.__contains__, row):
                changes = _inputs(("catalogue", Id(name), key), row[key], today[key])
                yield from (replace(change, by_program=True) for change in changes)


def _lost(path: Path, old: Any, new: Any) -> Iterator[Change]:
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            if name in new:
                yield from _lost(_child(path, name), value, new[name])
            elif name != "reason":  # it goes when a check gets its figures, which shows among the results
                yield Change(_child(path, name), value, None)


def _pairs(old: list[Any], new: list[Any], identity: str | None) -> list[tuple[int, Any, Any]]:
    """Items by their identity. Layers have none: they pair up by name, then by material, by top, and last by order."""
    keys: list[Callable[[Any], Any]] = [lambda item: item]
    if identity:
        keys.append(lambda item: item[identity])
    else:
        keys += [
            lambda item: item["name"] or None,
            lambda item: item | {"top": 0, "name": ""},
            lambda item: item["top"],
        ]
        keys.append(lambda item: not item["name"] or None)
    left, matched = dict(enumerate(old)), {}
    for key in keys:
        for number, item in enumerate(new):
            wanted = key(item)
            twin = next((index for index, other in left.items() if key(other) == wanted), None)
            if number not in matched and wanted is not None and twin is not None:
                matched[number] = left.pop(twin)
    removed = [(number, item, None) for number, item in left.items()]
    return removed + [(number, matched.get(number), item) for number, item in enumerate(new)]


def _verdicts(results: dict[str, Any]) -> Iterator[tuple[Path, str]]:
    yield ("verdict",), results["verdict"]
    for block in ("walls", "anchorages"):
        for name, part in results.get(block, {}).items():
            yield (block, Id(name), "verdict"), part["verdict"]
            for check_id, check in part["checks"].items():
                yield (block, Id(name), "checks", Id(check_id), "verdict"), check["verdict"]


def _results(path: Path, old: Any, new: Any, threshold: float, unit: str) -> Iterator[Change]:
    """What both revisions have. A new wall, stage or check shows among the inputs and the verdicts."""
    if isinstance(old, dict) and isinstance(new, dict):
        units = {side["unit"] for side in (old, new) if isinstance(side.get("unit"), str)}
        for name in old | new:
            if name in ("demand", "resistance") and len(units) > 1:
                continue  # a ratio is not compared with a size: the utilisation tells whether the check moved
            inner = _child(path, name)
            own = unit_of(inner, new if new.get("unit") else old)
            if (name in old and name in new) or (name == "collapse" and path[-1] in ("sls", "uls")):
                yield from _results(inner, old.get(name), new.get(name), threshold, own)
    elif _numbers(old, new):
        # A value that is nearly zero can double and mean nothing.
        if abs(new - old) > max(threshold / 100 * abs(old), threshold * (0.05 if unit else 0.001)):
            yield Change(path, old, new, unit)
    elif old != new and (_numbers(old) or _numbers(new) or path[-1] == "collapse"):
        yield Change(path, old, new, unit)
