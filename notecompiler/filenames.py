"""What Windows, macOS, sync folders and archives do to the names of files. Nothing here is slow to import."""

import re
import unicodedata
from contextlib import suppress
from pathlib import Path

_DEVICE = re.compile(r"(?:con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(?:\..*)?", re.IGNORECASE)
_LITTER = re.compile(
    r"""
    \..* | __pycache__ | __macosx | @eadir | \$recycle\.bin | icon\r   # hidden files, and the folders of systems
    | (?:eh)?thumbs(?:_vista)?\.db | desktop\.ini                      # Explorer
    | .*[:\uf03a](?:zone\.identifier|com\.dropbox\.\w+|encryptable)    # NTFS streams, copied to another file system
    | ~.* | .*~ | \#.*\# | .*\.(?:tmp|bak|orig|swp|partial|crdownload|lnk)  # locks, backups and unfinished copies
    """,
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_CONFLICT_MARK = r" ?\([^()]*confli[ct][^()]*\)|[._ -]+(?:sync-)?conflict[\w -]*|-(?:DESKTOP|LAPTOP)-\w+(?:-\d+)?"
_COPY_MARK = r" \(\d+\)| (?:- )?(?:copy|copie)(?: \(?\d+\)?)?| \((?:copy|copie)\)"
_CODE_PAGES = ("cp437", "cp850", "cp866", "cp1252", "mac_roman")


def is_device(name: str) -> bool:
    """Whether Windows keeps this name for a device, whatever its extension."""
    return _DEVICE.fullmatch(name) is not None


def is_litter(name: str) -> bool:
    """Whether a system or an editor left this file or folder, which is nobody's input."""
    return _LITTER.fullmatch(name) is not None


def is_conflicting_copy(name: str, original: str) -> bool:
    """Whether a sync folder kept `name` beside `original` because two people saved at once."""
    return name != original and re.sub(f"(?i){_CONFLICT_MARK}", "", name) == original


def original_of(name: str) -> str:
    """The name without the mark that Explorer, the Finder or a sync folder gives to a copy."""
    return re.sub(f"(?i)(?:{_CONFLICT_MARK}|{_COPY_MARK})(?=\\.|$)", "", name)


def _key(name: str) -> str:
    """Windows and macOS ignore case, macOS decomposes accents, and Windows drops final dots and spaces."""
    return unicodedata.normalize("NFC", name).casefold().rstrip(". ")


def _readings(name: str) -> set[str]:
    """What a name may have been before an archive wrote it in one code page and was read in another."""
    readings = {name, re.sub("#U([0-9a-f]{4})", lambda code: chr(int(code[1], 16)), name)}
    for read_as in () if name.isascii() else _CODE_PAGES:
        for written_as in ("utf-8", "cp850", "cp1252"):
            with suppress(UnicodeError):
                stored = unicodedata.normalize("NFC", name).encode(read_as, "surrogateescape")
                readings.add(stored.decode(written_as))
    return set(map(_key, readings))


def find(folder: Path, relative: str) -> Path | None:
    """The file or folder of that path, however its name was spelt on the way. None unless exactly one fits."""
    path = folder
    for part in relative.split("/"):
        if (path / part).exists():
            path /= part
            continue
        entries = list(path.iterdir()) if path.is_dir() else []
        composed = unicodedata.normalize("NFC", part)
        fitting = (
            [entry for entry in entries if unicodedata.normalize("NFC", entry.name) == composed]
            or [entry for entry in entries if _key(entry.name) == _key(part)]
            or [entry for entry in entries if _key(part) in _readings(entry.name)]
        )
        if len(fitting) != 1:
            return None
        path = fitting[0]
    return path
