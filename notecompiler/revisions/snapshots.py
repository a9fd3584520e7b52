"""One side of a comparison: a frozen index, a git reference, a folder or a file."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from notecompiler.analysis.project import analyse
from notecompiler.analysis.results import Results
from notecompiler.errors import Problem, ProjectError
from notecompiler.project.reader import load
from notecompiler.project.root import Project
from notecompiler.revisions import git
from notecompiler.revisions.store import MANIFEST, Frozen, frozen_revisions
from notecompiler.version import VERSION


@dataclass
class Snapshot:
    """`name` is None for the working files. A frozen revision has the results that it stored."""

    name: str | None
    project: Project
    frozen: Frozen | None = None

    @classmethod
    def of_frozen(cls, frozen: Frozen) -> "Snapshot":
        return cls(frozen.index, frozen.project, frozen)

    @classmethod
    def of_results(cls, results: Results) -> "Snapshot":
        snapshot = cls(None, results.project)
        snapshot.today = results
        return snapshot

    @cached_property
    def today(self) -> Results:
        """As this program calculates it."""
        return analyse(self.project)

    @cached_property
    def results(self) -> dict[str, Any]:
        return self.frozen.results if self.frozen else self.today.to_dict()

    @property
    def program(self) -> str:
        return str(self.frozen.manifest["program"]) if self.frozen else VERSION


def resolve(file: Path, name: str | None, scratch: Path) -> Snapshot:
    """A commit's files are laid out under `scratch`, which must last as long as the snapshot."""
    if name is None:
        return Snapshot(None, load(file))
    frozen = frozen_revisions(file.parent)
    if name in frozen:
        return Snapshot.of_frozen(frozen[name])
    path = Path(name)
    if (path / MANIFEST).is_file():
        return Snapshot.of_frozen(Frozen(path))
    for candidate in (path, path / file.name, path / "project.yaml") if name else ():
        if candidate.is_file():
            return Snapshot(name, load(candidate))
    commit = git.commit(file.parent, name)
    if commit is None:
        known = f"the frozen revisions are: {', '.join(frozen)}" if frozen else "no revision is frozen"
        if references := git.references(file.parent):
            known += f"; git has: {', '.join(references)}"
        raise ProjectError(
            Problem((), f"unknown revision '{name}'", f"{known}; a folder or a file will do too", str(file))
        )
    folder = scratch / commit
    git.extract(file.parent, commit, folder)
    if not (folder / file.name).is_file():
        raise ProjectError(Problem((), f"the project is not in '{name}'", "choose a later commit", str(file)))
    try:
        return Snapshot(name, load(folder / file.name))
    except ProjectError as error:
        raise ProjectError(*(replace(one, file=f"{name}:{Path(one.file).name}") for one in error.problems)) from None
