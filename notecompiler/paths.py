"""Where files are, and plain ways to list and write them. Nothing here is slow to import."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

PACKAGE = Path(__file__).parent
# A wheel holds the templates inside the package; a checkout holds them beside it.
TEMPLATES = PACKAGE / "templates" if (PACKAGE / "templates").is_dir() else PACKAGE.parent / "templates"


def project_file(path: str | Path) -> Path:
    return Path(path) / "project.yaml" if Path(path).is_dir() else Path(path)


def project_name(file: Path) -> str:
    """The folder's name for a `project.yaml`, or else the file's."""
    return (file.resolve().parent.name or "project") if file.name == "project.yaml" else file.stem


def default_output(file: Path) -> Path:
    return Path("build") / project_name(file)


def files_under(folder: Path) -> list[Path]:
    """In an order that is the same on every system, without hidden files and caches."""
    found = (path for path in folder.rglob("*") if path.is_file())
    kept = (
        path
        for path in found
        if not any(part.startswith((".", "__pycache__")) for part in path.relative_to(folder).parts)
    )
    return sorted(kept, key=Path.as_posix)


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def slug(*names: object) -> str:
    """A label or a file name from ids, which stays the same from one revision to the next."""
    parts = []
    for name in map(str, names):
        safe = re.sub("[^a-z0-9]+", "-", name.lower()).strip("-")[:30]
        parts.append(safe if safe == name else f"{safe}-{checksum(name.encode())[:6]}")
    return "_".join(parts)
