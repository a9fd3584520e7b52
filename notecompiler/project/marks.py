"""Raised and lowered characters in a table, which are footnote marks, exponents, or parts of a unit or a symbol.

A workbook's raised runs are first written as Unicode superscripts, so that they are read like those of a CSV file.
"""

import re
import unicodedata

from notecompiler.messages import msg
from notecompiler.project.values import BadValue, shown

_SUPERSCRIPTS = str.maketrans("0123456789+-−–‑()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁻⁽⁾")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_DIGITS = "[⁰¹²³⁴-⁹]+"
# A call to a footnote. Raised digits after a minus sign are an exponent, and 2, 3 or 4 after a metre make a unit.
_NOT_A_POWER = r"(?<![-−–⁻⁺^⁰¹²³⁴-⁹])(?!(?i:(?<=[\W\d]m)|(?<=^m)|(?<=\bm )|(?<=[\W\d][cdm]m)|(?<=^[cdm]m))[²³⁴])"
_LABEL = rf"(?:[a-zA-Z*†‡]|{_DIGITS})"
CALL = rf"(?:⁽{_LABEL}(?:[,;] ?{_LABEL})*⁾|{_NOT_A_POWER}{_DIGITS}⁾?|\((?:[1-9]|\*+)\)|[†‡ᵃᵇᶜᵈ])"
_CALLS_AT_END = re.compile(rf"(?<=\S)(?: ?(?:{CALL}|\([a-f]\)|\*|(?<=\d)[₀-₉]+))+$")
_CALL_BEFORE_UNIT = re.compile(rf"(?<=\d){CALL}(?= ?(?:[^\W\d¹²³⁰⁴-⁹]|°))")
_CALL_IN_HEADING = re.compile(rf"(?<=[^\d\s]) ?{CALL}")
_POWER_OF_TEN = re.compile(rf"(?:(?P<factor>\d+(?:[.,]\d+)?) ?(?P<times>[.·×x*]) ?)?10(?P<power>[⁺⁻]?{_DIGITS})")
_FRACTION = re.compile(rf"{_DIGITS}[/⁄][\d₀-₉]+")


def raised(text: str) -> str:
    """Write a raised run with the characters that keep it apart from what it follows."""
    bare = text.strip()
    if re.fullmatch(r"[*'’′°º]*|\(\*+\)|i?[èe]?(?:me|re?|nde?)|[eè]", bare):
        return text  # stars, primes, degrees and the endings of ordinals read the same on the line
    if bare in ("o", "O"):
        return text.replace(bare, "°")
    if re.fullmatch(r"[-−–‑+]?\d*|\(?\d+\)", bare):
        return text.translate(_SUPERSCRIPTS)
    return text.replace(bare, f"⁽{bare.strip('()').translate(_SUPERSCRIPTS)}⁾")


def lowered(text: str, before: str) -> str:
    """Write a lowered run. It is the index of a symbol, as in K0, unless it would lengthen a number."""
    return text.translate(_SUBSCRIPTS) if re.search(r"\d[.,]?\s*$", before) else text


def heading_without_calls(text: str) -> str:
    """Remove the footnote marks of a heading or of a unit."""
    return _CALL_IN_HEADING.sub("", text)


def number_without_calls(text: str) -> tuple[str, str]:
    """Return a cell's number with any power of ten spelt out, and the footnote marks that were taken off it."""
    if _FRACTION.fullmatch(text):
        return unicodedata.normalize("NFKC", text), ""
    if power := _POWER_OF_TEN.match(text):
        exponent = unicodedata.normalize("NFKC", power["power"]).replace("−", "-")
        if exponent.isdecimal() and power["times"] not in ("×", "x", "*", "·"):
            if power[0] != "10¹":  # which is 10 either way
                cause = msg("in {text}, the raised figure may be an exponent or a footnote mark", text=shown(text))
                raise BadValue(cause, msg("write the number in full, and use a star as a footnote mark"))
        else:
            text = f"{power['factor'] or 1}e{exponent}{text[power.end() :]}"
    calls = ""
    for pattern in (_CALLS_AT_END, _CALL_BEFORE_UNIT):
        if found := pattern.search(text[:200]):
            calls += found[0].strip()
            text = text[: found.start()] + text[found.end() :]
    return text, calls
