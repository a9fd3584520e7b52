"""Where a project came from: its files, and the line of every key."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from notecompiler.errors import Key, Problem


class Place(NamedTuple):
    """A line and a column, counted from 1, among the `lines` of a file."""

    file: str
    lines: Sequence[str]
    line: int = 1
    column: int = 1

    @property
    def text(self) -> str:
        return self.lines[self.line - 1] if 0 < self.line <= len(self.lines) else ""

    def problem(self, key: Key, cause: str, remedy: str = "", code: str = "", *values: str | float) -> Problem:
        return Problem(key, cause, remedy, self.file, self.line, self.column, self.text, code, values)


@dataclass(frozen=True)
class Source:
    """`files` maps each file that the project names, as it names it, to where that file is."""

    path: Path = Path("project.yaml")
    places: Mapping[Key, Place] = field(default_factory=dict, repr=False)
    files: Mapping[str, Path] = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()
    attachments: Mapping[str, str] | None = None  # the checksums that a frozen revision stored, in place of its files'

    @property
    def folder(self) -> Path:
        return self.path.parent

    def locate(self, problem: Problem) -> Problem:
        """The problem with the place of its key, or of the nearest enclosing one."""
        key = problem.key
        while key and key not in self.places:
            key = key[:-1]
        if key not in self.places:
            return replace(problem, file=str(self.path))
        return self.places[key].problem(problem.key, problem.cause, problem.remedy, problem.code, *problem.values)
