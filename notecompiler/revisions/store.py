"""Writing a frozen revision, and the register of those that were frozen."""

import json
import shutil
import time
import unicodedata
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from notecompiler.analysis.export import to_json
from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import msg
from notecompiler.paths import checksum, own_templates, subfolder, write_files
from notecompiler.project.dump import fingerprint
from notecompiler.project.reader import load
from notecompiler.project.root import Project
from notecompiler.retrying import retried
from notecompiler.revisions import resolved
from notecompiler.revisions.frozen import FORMAT, MANIFEST, Frozen, frozen_revisions, previous, seal
from notecompiler.version import VERSION

REGISTER = "frozen.json"
_STAGING = ".freezing-"


def input_files(project: Project) -> dict[str, bytes]:
    """Every file of the project, under the name that a frozen revision gives it."""
    source = project.source
    paths = {path.relative_to(source.folder).as_posix(): path for path in (source.path, *source.files.values())}
    paths |= own_templates(source.folder)
    return {unicodedata.normalize("NFC", f"inputs/{name}"): path.read_bytes() for name, path in paths.items()}


def store(project: Project, index: str, outputs: Mapping[str, bytes]) -> Frozen:
    """All or nothing: the folder is filled under another name, and renamed once it is whole."""
    source, home, before = project.source, project.source.folder, previous(project)
    files = input_files(project) | dict(outputs) | {resolved.FILE: to_json(resolved.resolved(project)).encode()}
    manifest = {
        "format": FORMAT,
        "index": index,
        "previous": before.index if before else None,
        "program": VERSION,
        "project": unicodedata.normalize("NFC", source.path.name),
        "fingerprint": fingerprint(project),
        "files": {name: checksum(files[name]) for name in sorted(files)},
    }
    files[MANIFEST] = to_json(manifest | {"seal": seal(manifest)}).encode()
    files |= _for_git(files)
    for left in home.glob(f"{_STAGING}*"):  # by a freeze that was killed
        if time.time() - left.stat().st_mtime > 600:
            shutil.rmtree(left, ignore_errors=True)
    staging, target = home / f"{_STAGING}{uuid.uuid4().hex}", subfolder(home, "revisions") / index
    try:
        write_files(staging, files)
        if fingerprint(load(staging / "inputs" / str(manifest["project"]))) != manifest["fingerprint"]:
            raise ProjectError(
                Problem(
                    (), msg("the inputs changed while they were being frozen"), msg("freeze again"), str(source.path)
                )
            )
        target.parent.mkdir(exist_ok=True)
        with suppress(OSError):
            target.rmdir()  # only an empty folder gives way
        if target.exists():
            raise ProjectError(
                Problem((), msg("this folder exists already"), msg("move it, or add a new revision"), str(target))
            )
        retried(staging.rename, target)
        _register(home, index, staging)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
    return Frozen(target)


def _for_git(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Git must keep the line ends, or the checksums would fail, and every file, whatever rule ignores `*.pdf`."""
    suffixes = sorted({PurePosixPath(name).suffix for name in files} - {""})
    kept = "".join(f"!*{suffix}\n" for suffix in ("/", *suffixes))
    return {".gitattributes": b"* -text\n", ".gitignore": kept.encode()}


def register(project_folder: Path) -> dict[str, str]:
    """The seal of every revision that was frozen, by index, which outlives its folder."""
    path = subfolder(project_folder, "revisions") / REGISTER
    try:
        return {str(index): str(digest) for index, digest in json.loads(path.read_bytes()).items()}
    except FileNotFoundError:
        return {}
    except (OSError, ValueError, AttributeError):
        remedy = msg("restore it from git; after a merge conflict, keep the lines of both sides")
        raise ProjectError(
            Problem((), msg("the register of frozen revisions cannot be read"), remedy, str(path))
        ) from None


def _register(project_folder: Path, index: str, scratch: Path) -> None:
    """Revisions that were frozen before there was a register join it too."""
    seals = register(project_folder)
    for name, frozen in frozen_revisions(project_folder).items():
        with suppress(ProjectError):
            if name == index or name not in seals:
                seals[name] = frozen.manifest["seal"]
    write_files(scratch, {REGISTER: to_json(seals).encode()})
    retried((scratch / REGISTER).replace, subfolder(project_folder, "revisions") / REGISTER)
