"""Changes in French, for the note's own summary and for the change report."""

import re
from collections.abc import Mapping
from typing import Any

from notecompiler.note import numbers
from notecompiler.note.latex import shorten
from notecompiler.revisions.diff import Change, Id

Words = Mapping[str, Mapping[str, str]]
_RESULT_DECIMALS = {"": 2, "m": 2}


def label(words: Words, change: Change) -> str:
    """The path in words: `Écran pt57 – palplanches – pied`."""
    pieces: list[str] = []
    for before, part in zip(("", *change.parts), change.parts, strict=False):
        if before == "checks" and not isinstance(before, Id):
            subject, _, name = part.rpartition(".")
            pieces[-1] = words["checks"].get(name, name) + (f" ({subject})" if subject else "")
        elif isinstance(part, Id):
            name = f"n° {int(part[1:-1]) + 1}" if part[:1] + part[-1:] == "[]" and part[1:-1].isdecimal() else part
            pieces[-1] += f"{', couche' if isinstance(before, Id) else ''} {name}"
        elif part != "verdict" or not pieces:
            pieces.append(words["keys"].get(part) or words["checks"].get(part, part))
    if change.by_program:
        pieces[-1] += f" ({words['keys']['by_program']})"
    text = " – ".join(piece[:1].lower() + piece[1:] if piece[1:2].islower() else piece for piece in pieces)
    return text[:1].upper() + text[1:]


def typed(words: Words, value: Any, length: int = 260) -> str:
    """An input. A whole block is summed up by the keys that are set."""
    if isinstance(value, dict):
        inner = ((key, typed(words, item)) for key, item in value.items() if item or item is True)
        items = (
            f"{words['keys'].get(key, key)} {f'({text})' if isinstance(value[key], dict) else text}"
            for key, text in inner
            if text
        )
        return shorten(" ; ".join(items), length)
    if isinstance(value, list):
        return shorten(
            " ; ".join(
                f"({typed(words, item)})" if isinstance(item, list | dict) else typed(words, item) for item in value
            ),
            length,
        )
    if isinstance(value, bool):
        return "oui" if value else "non"
    if isinstance(value, int | float):
        return _with_unit(numbers.shortest(value), getattr(value, "unit", ""))
    if value is None:
        return "–"
    text = re.sub(r"^(\d{4})-(\d\d)-(\d\d)$", r"\3/\2/\1", " ".join(value.split()))
    return words["values"].get(text) or words["exposures"].get(text) or shorten(text, length)


def result(words: Words, value: Any, change: Change) -> str:
    if not isinstance(value, float):
        return typed(words, value)
    text = (
        numbers.rate(value)
        if change.parts[-1] == "utilisation"
        else numbers.decimal(value, _RESULT_DECIMALS.get(change.unit, 1))
    )
    return _with_unit(text, change.unit)


def _with_unit(text: str, unit: str) -> str:
    return text + ("" if unit in ("", "deg") else "\u00a0") + numbers.unit(unit)
