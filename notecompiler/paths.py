"""Where files are, and plain ways to list and write them. Nothing here is slow to import."""

import hashlib
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from notecompiler import filenames

PACKAGE = Path(__file__).parent
# A wheel holds the templates inside the package; a checkout holds them beside it.
TEMPLATES = PACKAGE / "templates" if (PACKAGE / "templates").is_dir() else PACKAGE.parent / "templates"


def project_file(path: str | Path) -> Path:
    path = Path(path)
    return (filenames.find(path, "project.yaml") or path / "project.yaml") if path.is_dir() else path


def project_name(file: Path) -> str:
    """The folder's name for a `project.yaml`, or else the file's."""
    return (file.resolve().parent.name or "project") if file.name.lower() == "project.yaml" else file.stem


def default_output(file: Path) -> Path:
    return Path("build") / project_name(file)


def subfolder(folder: Path, name: str) -> Path:
    """One of the folders that a project may have, such as `templates`, in whatever case it is spelt."""
    return filenames.find(folder, name) or folder / name


def files_under(folder: Path) -> list[Path]:
    """In an order that is the same on every system, without hidden files, caches and other litter."""
    files = (path for path in folder.rglob("*") if path.is_file())
    kept = (path for path in files if not any(map(filenames.is_litter, path.relative_to(folder).parts)))
    return sorted(kept, key=Path.as_posix)


def own_templates(folder: Path) -> dict[str, Path]:
    """A project's templates by name, as `templates/cover.tex.j2`. A stray copy of one is left out."""
    home = subfolder(folder, "templates")
    return {
        unicodedata.normalize("NFC", f"templates/{path.relative_to(home).as_posix()}"): path
        for path in files_under(home)
        if (original := filenames.original_of(path.name)) == path.name or not path.with_name(original).exists()
    }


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
    joined = "_".join(parts)
    return f"{joined}-{checksum(joined.encode())[:6]}" if filenames.is_device(joined) else joined
