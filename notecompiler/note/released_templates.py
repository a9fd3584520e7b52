"""What the templates of earlier releases said, so that a project's copy of one is told from a firm's own work.

Only checksums are kept, in one `templates-<version>.json` for each release. After a release, record its templates with
`python -m notecompiler.note.released_templates`.
"""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path

import yaml

from notecompiler.paths import TEMPLATES, checksum, files_under
from notecompiler.project import files
from notecompiler.version import VERSION

_FOLDER = Path(__file__).parent / "writers"


@dataclass(frozen=True)
class Release:
    """The checksums of a release's templates. Those of lines and of words are separated by spaces."""

    files: dict[str, str]  # by the path under `templates/`
    lines: dict[str, str]  # by the path of a Markdown template
    words: dict[str, str]  # by the group of `words.yaml`


@cache
def _releases() -> list[Release]:
    records = sorted(_FOLDER.glob("templates-*.json"))
    return [Release(**json.loads(record.read_text(encoding="utf-8"))) for record in records]


def _of_file(text: str) -> str:
    return checksum(text.strip().encode())[:16]


def _of_lines(text: str) -> set[str]:
    return {checksum(line.strip().encode())[:6] for line in text.split("\n") if line.strip()}


def _of_word(key: str, word: str) -> str:
    return checksum(f"{key}: {word}".encode())[:8]


def is_unedited(name: str, text: str) -> bool:
    """Return whether a release had this very text as the template of that name."""
    return any(release.files.get(name) == _of_file(text) for release in _releases())


def was_released(name: str) -> bool:
    """Return whether a release had a template of that name."""
    return any(name in release.files for release in _releases())


def is_outdated(name: str, text: str, current: str) -> bool:
    """Return whether an edited template was copied from a release whose template differs from the `current` one.

    It was if most of its lines are that release's, and it is nearer to that release than to the current template.
    """
    lines = _of_lines(text)
    distance_to_current = len(lines ^ _of_lines(current))
    for release in _releases():
        released = set(release.lines.get(name, "").split())
        if len(lines & released) > len(lines - released) and len(lines ^ released) < distance_to_current:
            return True
    return False


def copied_words(group: str, entries: Mapping[str, str]) -> set[str]:
    """Return the keys of the entries that came unedited with a copy of a release's group of words.

    A group is a copy if it holds most of that release's entries. A few entries typed alone are the firm's choice.
    """
    copied: set[str] = set()
    for release in _releases():
        released = set(release.words.get(group, "").split())
        unedited = {key for key, word in entries.items() if _of_word(key, word) in released}
        if 2 * len(unedited) > len(released):
            copied |= unedited
    return copied


def record(templates: Path, version: str) -> None:
    """Write the checksums of a release's `templates/` folder."""
    texts = {path.relative_to(templates).as_posix(): files.read_text(path) for path in files_under(templates)}
    groups = yaml.load(texts.get("fr/words.yaml") or texts["words.yaml"], yaml.BaseLoader)
    release = Release(
        files={name: _of_file(text) for name, text in texts.items()},
        lines={name: " ".join(sorted(_of_lines(text))) for name, text in texts.items() if name.endswith(".md.j2")},
        words={group: " ".join(_of_word(*entry) for entry in entries.items()) for group, entries in groups.items()},
    )
    (_FOLDER / f"templates-{version}.json").write_text(json.dumps(asdict(release), indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    record(TEMPLATES, VERSION)
