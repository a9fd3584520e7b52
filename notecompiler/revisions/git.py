"""Reading a project's folder as it stands in a commit, without touching the working tree or the index."""

import shutil
import subprocess
from pathlib import Path

from notecompiler.errors import ToolError
from notecompiler.paths import write_files
from notecompiler.project import pictures


def in_repository(folder: Path) -> bool:
    folder = folder.resolve()
    return any((parent / ".git").exists() for parent in (folder, *folder.parents))


def _git(folder: Path, *arguments: str, given: bytes = b"", may_fail: bool = False) -> bytes:
    program = shutil.which("git")
    if program is None:
        raise ToolError("git is not installed, so only frozen revisions, folders and files can be compared")
    try:
        done = subprocess.run(
            [program, *arguments], cwd=folder, input=given, capture_output=True, timeout=120, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ToolError(f"git cannot be run: {error}") from None
    if done.returncode and not (may_fail and (done.returncode == 1 or not done.stderr)):
        raise ToolError(f"git failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout


def commit(folder: Path, reference: str) -> str | None:
    if not reference or reference.startswith("-") or "\0" in reference or not in_repository(folder):
        return None
    return (
        _git(folder, "rev-parse", "--verify", "--quiet", f"{reference}^{{commit}}", may_fail=True).decode().strip()
        or None
    )


def references(folder: Path) -> list[str]:
    """The latest branches and tags."""
    if not in_repository(folder):
        return []
    listed = _git(
        folder,
        "for-each-ref",
        "--count=20",
        "--sort=-creatordate",
        "--format=%(refname:short)",
        "refs/heads",
        "refs/tags",
    )
    return ["HEAD", *listed.decode(errors="replace").split()]


def extract(folder: Path, commit_id: str, into: Path) -> None:
    """Plain files alone: a link could lead out of the project."""
    blobs = {}
    for entry in filter(None, _git(folder, "ls-tree", "-r", "-l", "-z", commit_id, "--", ".").split(b"\0")):
        details, name = entry.decode(errors="replace").split("\t", 1)
        mode, _, blob, size = details.split()
        if (
            mode.startswith("100")
            and int(size) <= pictures.LARGEST
            and (into / name).resolve().is_relative_to(into.resolve())
        ):
            blobs[name] = blob, int(size)
    stream = _git(folder, "cat-file", "--batch", given="".join(f"{blob}\n" for blob, _ in blobs.values()).encode())
    files, at = {}, 0
    for name, (_, length) in blobs.items():
        at = stream.index(b"\n", at) + 1
        files[name] = stream[at : at + length]
        at += length + 1
    write_files(into, files)
