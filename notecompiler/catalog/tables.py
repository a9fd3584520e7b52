"""Reading the data files, and matching the names that users type."""

import csv
import re
from collections.abc import Iterable
from pathlib import Path


def rows(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _plain(name: str) -> str:
    return re.sub(r"[\s_]|(?<=[a-z])-", "", re.sub("[‐‑‒–—−]", "-", name.casefold())).replace(",", ".")


def match(typed: str, names: Iterable[str]) -> str | None:
    """The name meant by `typed`, whatever its case, spaces and decimal mark."""
    wanted = _plain(typed)
    return next((name for name in names if _plain(name) == wanted), None)
