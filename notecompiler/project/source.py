"""Where a project came from: its files, and the line of every key."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from notecompiler.errors import Key, Problem


@dataclass(frozen=True)
class Source:
    """`files` lists every input but the project file and its templates, relative to `folder`, with forward slashes."""

    path: Path = Path("project.yaml")
    lines: tuple[str, ...] = ()
    positions: Mapping[Key, tuple[int, int]] = field(default_factory=dict)
    files: tuple[str, ...] = ()
    warnings: tuple[Problem, ...] = ()

    @property
    def folder(self) -> Path:
        return self.path.parent

    @property
    def name(self) -> str:
        """The folder's name for a `project.yaml`, or else the file's."""
        return self.path.resolve().parent.name if self.path.name == "project.yaml" else self.path.stem

    def locate(self, problem: Problem) -> Problem:
        """The problem with the place of its key, or of the nearest enclosing one."""
        key = problem.key
        while key and key not in self.positions:
            key = key[:-1]
        line, column = self.positions.get(key, (1, 1))
        excerpt = self.lines[line - 1] if line <= len(self.lines) else ""
        return replace(problem, file=str(self.path), line=line, column=column, excerpt=excerpt)
