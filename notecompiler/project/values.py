"""Numbers, units, dates and choices, as engineers type them."""

import datetime
import difflib
import math
import re
import unicodedata
from collections.abc import Iterable


class BadValue(ValueError):
    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


_STRESS = {
    "Pa": 1e-3,
    "kPa": 1,
    "MPa": 1e3,
    "GPa": 1e6,
    "bar": 100,
    "bars": 100,
    "kN/m2": 1,
    "MN/m2": 1e3,
    "N/mm2": 1e3,
}
_FAMILIES: tuple[dict[str, float], ...] = (
    {"m": 1, "dm": 0.1, "cm": 1e-2, "mm": 1e-3, "µm": 1e-6, "mNGF": 1, "NGF": 1},
    _STRESS,
    {"kN": 1, "N": 1e-3, "daN": 1e-2, "MN": 1e3},
    {"kN/m": 1, "kN/ml": 1, "N/m": 1e-3, "daN/m": 1e-2, "MN/m": 1e3, "MN/ml": 1e3},
    {"kN.m/m": 1, "kN.m/ml": 1, "MN.m/m": 1e3},
    {"kN.m2/m": 1, "kN.m2/ml": 1, "MN.m2/m": 1e3},
    {"kN/m/m": 1, "kN/m/ml": 1, "MN/m/m": 1e3, "MN/m/ml": 1e3},
    {"kN.m/rad/m": 1, "MN.m/rad/m": 1e3},
    {"kN/m3": 1, "N/m3": 1e-3, "MN/m3": 1e3, "kPa/m": 1, "MPa/m": 1e3},
    {"m2": 1, "cm2": 1e-4, "mm2": 1e-6},
    {"cm2/m": 1e-4, "m2/m": 1, "mm2/m": 1e-6},
    {"cm3": 1e-6, "m3": 1, "mm3": 1e-9},
    {"cm3/m": 1e-6, "m3/m": 1, "mm3/m": 1e-9},
    {"cm4/m": 1e-8, "m4/m": 1, "mm4/m": 1e-12},
    {"m/s2": 1},
    {"m/s": 1, "cm/s": 1e-2},
    {"deg": 1, "°": 1, "degrés": 1, "degrees": 1, "rad": 180 / math.pi},
    {"years": 1, "year": 1, "ans": 1, "an": 1},
    {"%": 1},
)
_NUMBER = re.compile(r"([+-]?) ?([0-9.,](?:[0-9.,]|[ '’](?=[0-9]))*)(?:[eE]([+-]?[0-9]{1,3}))? *(.*)", re.DOTALL)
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


def _unit_key(unit: str) -> str:
    return re.sub(r"[\s.·⋅*^]", "", unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°"))).casefold()


def number(text: str, unit: str = "") -> float:
    """In `unit`. A comma or a point is the decimal mark; spaces group thousands; another unit is converted."""
    expected = f"expected a number{f' in {unit}' if unit else ''}, not {shown(text)}"
    plain = re.sub(r"\s+", " ", re.sub("[−–‐‑]", "-", text)).strip()
    if not unit and (ratio := re.fullmatch(r"([0-9]{1,3}) ?/ ?([1-9][0-9]{0,2})", plain)):
        return int(ratio[1]) / int(ratio[2])
    found = _NUMBER.fullmatch(plain) if len(plain) <= 80 else None
    digits = _digits(found[2]) if found else None
    if found is None or digits is None:
        raise BadValue(expected, "write it as 12.5, 12,5, 6 858 or 2.1e5")
    value = float(f"{found[1]}{digits}e{found[3] or 0}")
    if typed := found[4]:
        family = next((family for family in _FAMILIES if unit in family), {})
        factor = next((factor for name, factor in family.items() if _unit_key(name) == _unit_key(typed)), None)
        if factor is None:
            raise BadValue(expected, f"use one of these units: {', '.join(family)}" if family else "it has no unit")
        value = value if factor == family[unit] else float(f"{value * factor / family[unit]:.14g}")
    if not math.isfinite(value):
        raise BadValue(expected, "it is too large")
    return value + 0.0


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
