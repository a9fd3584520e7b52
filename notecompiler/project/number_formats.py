"""What a number format makes of a number, and how a cell that shows something else than it holds is read."""

import operator
import re
from typing import NamedTuple

from notecompiler.project.cells import Look

# The parts of one of Excel's formats. Colours, locales and padding match no named group.
_PART = re.compile(
    r"(?P<digits>[0#?.](?:[0#?.,]| (?=[0#?])|/[0#?\d]+)*(?:e[-+][0#]+)?|general|@)"
    r'|"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^]-]*)[^]]*]|(?P<elapsed>\[[hms]+])|\[[^]]*]|[_*].'
    r"|(?P<sign>.)",
    re.IGNORECASE,
)
_SECTION = re.compile(r'(?:"[^"]*"|\\.|[^;])*')
_COMPARISON = r"(<=|>=|<>|<|>|=) *(-?\d+(?:\.\d+)?)"
_CONDITION = re.compile(rf"\[{_COMPARISON}]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_SHOWN = re.compile(
    r"(?P<before>\D*?)(?P<digits>[.,]?\d(?:[\d.,/]|[\s'’](?=\d))*)(?P<power>[eE][-+]?\d{1,2})?(?P<after>.*)", re.DOTALL
)
_FINE_ROUNDING = 0.02  # 1/3 shown as 0.33 is the same number to its author, and 0.4 shown as 0 is not


class Display(NamedTuple):
    """The text that a cell shows for its number, which the format has first divided by `divisor`."""

    text: str
    divisor: float = 1.0


def sections(code: str) -> list[str]:
    """Split one of Excel's formats into those for positive numbers, negative ones, zero and text."""
    found = []
    start = 0
    while start <= len(code) and (section := _SECTION.match(code, start)):
        found.append(section[0])
        start = section.end() + 1
    return found


def holds(condition: str, value: float) -> bool:
    """Tell whether a number meets the condition of a format, such as `[>=0]` or `value()>=0`."""
    parts = re.search(_COMPARISON, condition.replace("!=", "<>"))
    return parts is not None and bool(_TESTS[parts[1]](value, float(parts[2])))


def _section_for(value: float, code: str) -> tuple[str, bool]:
    """Return the section that shows the number, and whether a minus sign is added to it."""
    choices = sections(code)[:3]
    if not _CONDITION.search(code):
        if value < 0 and len(choices) > 1:
            return choices[1], False
        return choices[2] if value == 0 and len(choices) > 2 else choices[0], value < 0
    for section in choices:
        condition = _CONDITION.search(section)
        if condition is None or holds(condition[0], value):
            return section, value < 0
    return "General", value < 0


def is_date(value: float, code: str) -> bool:
    """Tell whether one of Excel's formats shows the number as a date or a time."""
    parts = list(_PART.finditer(_section_for(value, code)[0]))
    letters = "".join(part["sign"] or part["elapsed"] or "" for part in parts).lower()
    has_digits = any(part["digits"] and part["digits"].strip(".") for part in parts)
    return bool(re.search("[dmyhs]", letters)) and (not has_digits or "ss" in letters)


def display(value: float, code: str) -> Display:
    """Show a number in one of Excel's formats, with a decimal point and without grouping its thousands."""
    section, is_signed = _section_for(value, code or "General")
    parts = list(_PART.finditer(section))
    patterns = [part["digits"] for part in parts if part["digits"]]
    pattern = "".join(patterns)
    divisor = 1000.0 ** (len(pattern) - len(pattern.rstrip(",")))
    number = abs(value) / divisor * 100 ** sum(part["sign"] == "%" for part in parts)
    if re.search("[e@/]", pattern, re.IGNORECASE):
        digits = f"{number:.12g}"
    else:
        digits = f"{number:.{len(re.findall('[0#?]', pattern.partition('.')[2]))}f}"
    words = [part["quoted"] or part["escaped"] or part["currency"] or part["sign"] or "" for part in parts]
    places = [index for index, part in enumerate(parts) if part["digits"]]
    if places:
        words[places[0] : places[-1] + 1] = [digits]
    return Display(("-" if is_signed and places else "") + "".join(words).strip(), divisor)


def read(value: float, shown: Display) -> tuple[str, Look]:
    """Return the text that a number is read as: its full value, in the scale and with the unit that the cell shows."""
    parts = _SHOWN.fullmatch(shown.text)
    if parts is None:
        if value == 0:  # which is often shown as a dash, or not at all
            return "0", Look()
        return f"{value:.12g}", Look(displayed=shown.text, is_hidden=not shown.text)
    number = value / shown.divisor
    unit = parts["after"].strip()
    if "%" in unit and _is_shown(number * 100, parts):
        number *= 100
    text = f"{number:.12g} {unit}" if re.search(r"[^\W\d_]|[°%]", unit) else f"{number:.12g}"
    is_bound = re.search("[<>≤≥]", parts["before"]) is not None
    if shown.divisor != 1:
        return text, Look(stored=f"{value:.12g}")
    return text, Look() if _is_shown(number, parts) and not is_bound else Look(displayed=shown.text)


def _is_shown(number: float, parts: re.Match[str]) -> bool:
    """Tell whether the digits shown are the number's, whichever of the comma and the point is the decimal mark."""
    if "/" in parts["digits"]:
        return True
    is_negative = re.search(r"[-−–]\s*$|^-", parts["before"]) or (parts["before"] == "(" and number < 0)
    sign = "-" if is_negative else ""
    for mark in ".,":
        digits = re.sub(rf"[^\d{mark}]", "", parts["digits"]).replace(mark, ".")
        if digits.count(".") <= 1:
            seen = float(sign + digits + (parts["power"] or ""))
            if abs(seen - number) <= _FINE_ROUNDING * abs(number) + 1e-12:
                return True
    return False
