"""Frozen revisions, each in `revisions/<index>/` beside the project file."""

import json
import shutil
import time
import uuid
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from notecompiler.analysis.export import to_json
from notecompiler.errors import Problem, ProjectError
from notecompiler.paths import checksum, files_under, write_files
from notecompiler.project.dump import fingerprint
from notecompiler.project.reader import load
from notecompiler.project.root import Project
from notecompiler.version import VERSION

FORMAT = 1
MANIFEST = "manifest.json"
_STAGING = ".freezing-"
_LITTER = ("Thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Frozen:
    folder: Path

    @property
    def index(self) -> str:
        return self.folder.name

    @cached_property
    def manifest(self) -> dict[str, Any]:
        try:
            manifest: dict[str, Any] = json.loads((self.folder / MANIFEST).read_bytes())
            if manifest["format"] > FORMAT:
                raise self._fault(MANIFEST, "a newer program froze this revision", "upgrade notecompiler")
            if manifest["seal"] != _seal(manifest):
                raise ValueError
        except (OSError, ValueError, KeyError, TypeError):
            raise self._fault(MANIFEST, "the manifest of this frozen revision is missing or was altered") from None
        return manifest

    def read(self, name: str) -> bytes:
        """One of its files, as it was frozen."""
        path = self.folder / name
        content = path.read_bytes() if name in self.manifest["files"] and path.is_file() else None
        if content is None or checksum(content) != self.manifest["files"][name]:
            raise self._fault(name, "this file of a frozen revision is missing or was altered")
        return content

    def files(self, prefix: str) -> dict[str, bytes]:
        return {name: self.read(name) for name in self.manifest["files"] if name.startswith(prefix)}

    @cached_property
    def project(self) -> Project:
        self.files("inputs/")
        return load(self.folder / "inputs" / self.manifest["project"])

    @cached_property
    def results(self) -> dict[str, Any]:
        results: dict[str, Any] = json.loads(self.read("results.json"))
        return results

    def damage(self) -> list[str]:
        """What differs from the day it was frozen."""
        try:
            listed = self.manifest["files"]
        except ProjectError as error:
            return [f"{MANIFEST}: {error.problems[0].cause}"]
        found = [f"it was frozen as '{self.manifest['index']}'"] * (self.manifest["index"] != self.index)
        for name, expected in listed.items():
            if not (self.folder / name).is_file():
                found.append(f"{name} is missing")
            elif checksum((self.folder / name).read_bytes()) != expected:
                found.append(f"{name} was altered")
        present = (
            path.relative_to(self.folder).as_posix() for path in files_under(self.folder) if path.name not in _LITTER
        )
        return found + [f"{name} was added" for name in present if name not in listed and name != MANIFEST]

    def _fault(self, name: str, cause: str, remedy: str = "restore it from git or from a backup") -> ProjectError:
        return ProjectError(Problem((), cause, remedy, str(self.folder / name)))


def frozen_revisions(project_folder: Path) -> dict[str, Frozen]:
    folder = project_folder / "revisions"
    found = sorted(folder.iterdir()) if folder.is_dir() else []
    return {path.name: Frozen(path) for path in found if (path / MANIFEST).is_file() or (path / "inputs").is_dir()}


def current(project: Project) -> Frozen | None:
    """The frozen revision that has the project's current index."""
    revision = project.note.revision
    return frozen_revisions(project.source.folder).get(revision.index) if revision else None


def previous(project: Project) -> Frozen | None:
    """The last one frozen before the current index."""
    frozen = frozen_revisions(project.source.folder)
    return next((frozen[one.index] for one in reversed(project.note.revisions[:-1]) if one.index in frozen), None)


def is_draft(project: Project) -> bool:
    frozen = current(project)
    return frozen is not None and fingerprint(frozen.project) != fingerprint(project)


def store(project: Project, index: str, outputs: Mapping[str, bytes]) -> Frozen:
    """All or nothing: the folder is filled under another name, and renamed once it is whole."""
    source, home = project.source, project.source.folder
    inputs = [source.path, *source.files.values(), *files_under(home / "templates")]
    files = {f"inputs/{path.relative_to(home).as_posix()}": path.read_bytes() for path in inputs} | dict(outputs)
    manifest = {
        "format": FORMAT,
        "index": index,
        "program": VERSION,
        "project": source.path.name,
        "fingerprint": fingerprint(project),
        "files": {name: checksum(files[name]) for name in sorted(files)},
    }
    files[MANIFEST] = to_json(manifest | {"seal": _seal(manifest)}).encode()
    files[".gitattributes"] = b"* -text\n"  # git must not change line ends, or the checksums would fail
    for left in home.glob(f"{_STAGING}*"):  # by a freeze that was killed
        if time.time() - left.stat().st_mtime > 600:
            shutil.rmtree(left, ignore_errors=True)
    staging, target = home / f"{_STAGING}{uuid.uuid4().hex}", home / "revisions" / index
    try:
        write_files(staging, files)
        if fingerprint(Frozen(staging).project) != manifest["fingerprint"]:
            raise ProjectError(
                Problem((), "the inputs changed while they were being frozen", "freeze again", str(source.path))
            )
        target.parent.mkdir(exist_ok=True)
        with suppress(OSError):
            target.rmdir()  # only an empty folder gives way
        if target.exists():
            raise ProjectError(Problem((), "this folder exists already", "move it, or add a new revision", str(target)))
        staging.rename(target)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
    return Frozen(target)


def _seal(manifest: Mapping[str, Any]) -> str:
    return checksum(
        json.dumps({key: value for key, value in manifest.items() if key != "seal"}, sort_keys=True).encode()
    )
