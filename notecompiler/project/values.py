"""Numbers, units, dates and choices, as engineers type them."""

import datetime
import difflib
import math
import re
import unicodedata
from collections.abc import Iterable

from notecompiler.project import units


class BadValue(ValueError):
    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


_NUMBER = re.compile(r"([+-]?) ?([0-9.,](?:[0-9.,]|[ '’](?=[0-9]))*)(?:[eE]([+-]?[0-9]{1,3}))? *(.*)", re.DOTALL)
_FRACTION = re.compile(r"([0-9]{1,3}) ?[/⁄] ?([1-9][0-9]{0,2})")
# 5.10-6 and 5 × 10⁻⁶, as reports write a permeability.
_POWER_OF_TEN = re.compile(r"(?:([0-9]+(?:[.,][0-9]+)?) ?[.·×x*] ?)?10 ?\^? ?-([0-9]{1,2})(?![0-9.,])")
_MONTHS = (
    *("janvier january janv jan", "fevrier february fevr fev feb", "mars march mar", "avril april avr apr", "mai may"),
    *("juin june jun", "juillet july juil jul", "aout august aug", "septembre september sept sep"),
    *("octobre october oct", "novembre november nov", "decembre december dec"),
)
_FLAGS = dict.fromkeys(("true", "yes", "oui", "vrai"), True) | dict.fromkeys(("false", "no", "non", "faux"), False)


def shown(text: str) -> str:
    """Users' text in a message."""
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def folded(text: str) -> str:
    """Without case or accents, and with one spelling for spaces and hyphens."""
    bare = "".join(char for char in unicodedata.normalize("NFD", text.casefold()) if not unicodedata.combining(char))
    return re.sub(r"[\s_-]+", "_", bare.strip())


def split(text: str, unit: str = "") -> tuple[float, str]:
    """The number, and whatever follows it. A comma or a point is the decimal mark, and spaces group thousands."""
    plain = re.sub(r"\s+", " ", re.sub("[−–‐‑⁻]", "-", text[:200])).strip()
    if not unit and (ratio := _FRACTION.fullmatch(unicodedata.normalize("NFKC", plain) if len(plain) == 1 else plain)):
        return int(ratio[1]) / int(ratio[2]), ""
    if unit == "m/s" and (power := _POWER_OF_TEN.match(spelt := unicodedata.normalize("NFKC", plain))):
        plain = f"{power[1] or 1}e-{power[2]}{spelt[power.end() :]}"
    parts = _NUMBER.fullmatch(plain) if len(plain) <= 80 else None
    digits = _digits(parts[2]) if parts else None
    if parts is None or digits is None:
        raise BadValue(_expected(text, unit), "write it as 12.5, 12,5, 6 858 or 2.1e5")
    return float(f"{parts[1]}{digits}e{parts[3] or 0}"), parts[4]


def number(text: str, unit: str = "") -> float:
    """In `unit`: another unit of the same quantity is converted."""
    value, suffix = split(text, unit)
    if suffix:
        size, choices = units.size(suffix, unit), ", ".join(units.family(unit))
        if size is None:
            raise BadValue(_expected(text, unit), f"use one of these units: {choices}" if choices else "it has no unit")
        value = value if size == 1 else float(f"{value * size:.14g}")
    if not math.isfinite(value):
        raise BadValue(_expected(text, unit), "it is too large")
    return value + 0.0


def level(text: str, own_datum: str = "") -> tuple[float, str | None]:
    """In m, with the datum that it names, if it does. `own_datum` is the project's."""
    value, suffix = split(text, "m")
    if datum := units.datum(suffix, own_datum):
        return value + 0.0, datum
    if suffix and units.size(suffix, "m") is None:
        raise BadValue(
            f"expected a level in m, not {shown(text)}",
            "give a level, not a depth; its datum, such as NGF or CM, may follow it, and a local one is `note.datum`",
        )
    on_chart_datum = units.project_datum(own_datum) == units.CHART_DATUM
    if units.size(suffix, "m") == 0.01 and (on_chart_datum or abs(value) < 100 or re.search("[0-9][.,][0-9]", text)):
        raise BadValue(
            f"in the level {shown(text)}, 'cm' may be centimetres or CM, the chart datum (cote marine)",
            "give the level in m, with no unit or with CM in capitals",
        )
    return number(text, "m"), None


def _expected(text: str, unit: str) -> str:
    return f"expected a number{f' in {unit}' if unit else ''}, not {shown(text)}"


def _digits(text: str) -> str | None:
    """With a point as its decimal mark and no grouping; None where the groups are not thousands."""
    for pattern in (
        r"([0-9]*)(?:[.,]([0-9]*))?",
        r"([0-9]{1,3}(?:[ '’][0-9]{3})+)(?:[.,]([0-9]*))?",
        r"([1-9][0-9]{0,2}(?:\.[0-9]{3})+),([0-9]+)",
        r"([1-9][0-9]{0,2}(?:,[0-9]{3})+)\.([0-9]+)",
    ):
        if (found := re.fullmatch(pattern, text)) and (found[1] or found[2]):
            return f"{re.sub('[^0-9]', '', found[1]) or 0}.{found[2] or 0}"
    return None


def date(text: str) -> datetime.date:
    """The day comes first, unless the year does."""
    plain = re.sub(r"[t_]0?0:00(:00)?$", "", folded(text[:80]))
    remedy = "write it as 2024-07-18, 18/07/2024 or 18 juillet 2024"
    if found := re.fullmatch(r"([0-9]{4})[_/.]([0-9]{1,2})[_/.]([0-9]{1,2})", plain):
        year, month, day = found.groups()
    elif found := re.fullmatch(r"([0-9]{1,2})(?:er)?[_/.]+([0-9]{1,2}|[a-z]+)[_/.]+([0-9]{4})", plain):
        day, month, year = found.groups()
    else:
        raise BadValue(f"expected a date with a four-digit year, not {shown(text)}", remedy)
    numbered = next((index for index, names in enumerate(_MONTHS, start=1) if month in names.split()), month)
    try:
        return datetime.date(int(year), int(numbered), int(day))
    except ValueError:
        raise BadValue(f"expected a date that exists, not {shown(text)}", f"the day comes first; {remedy}") from None


def flag(text: str) -> bool:
    if folded(text) not in _FLAGS:
        raise BadValue(f"expected true or false, not {shown(text)}", "write true or false")
    return _FLAGS[folded(text)]


def choice(text: str, choices: Iterable[str], what: str = "value") -> str:
    names = list(choices)
    wanted = folded(text)
    found = next((name for name in names if folded(name) == wanted), None)
    if found is None:
        raise BadValue(f"unknown {what} {shown(text)}", suggestion(text, names))
    return found


def suggestion(text: str, choices: Iterable[str]) -> str:
    """The nearest valid name, and all of them where they are few."""
    names = {folded(name): name for name in choices}
    near = difflib.get_close_matches(folded(text[:80]), names, n=1, cutoff=0.6)
    parts = [f"did you mean '{names[near[0]]}'?"] if near else []
    if len(names) <= 30:
        parts.append(f"the choices are: {', '.join(names.values())}" if names else "there is none to choose from")
    elif not near:
        parts.append(f"the choices begin with: {', '.join(list(names.values())[:8])}")
    return " ".join(parts)
