"""The widths of a table's columns, from what they hold. Lengths are first counted in widths of a digit."""

import re
from dataclasses import dataclass
from functools import lru_cache

from notecompiler.document import maths
from notecompiler.document.blocks import TEXT_WIDTH, VERDICTS, Span, Table, Text

PADDING = 1.4  # mm, on each side of a cell
INDENT = 2.5  # mm: text that follows a column of figures is indented, or the two would touch
_SIZES = {9: 1.72, 8: 1.56, 7: 1.40}  # points, with the width of a digit in mm
_LONGEST_UNBROKEN = 9  # lines
LONG_WORD = re.compile(r"([^ ]{21,})")  # it may break anywhere


@dataclass(frozen=True)
class Layout:
    """`kinds` has L, C or R for each column, or I for one that is indented. A `long` table may break across pages."""

    size: int
    kinds: str
    widths: list[float]
    is_long: bool


def split_unit(heading: Text) -> tuple[Text, Text]:
    """A heading's unit, between its last brackets, goes on a line of its own."""
    if heading and heading[-1].kind == "text" and (unit := re.search(r" (\([^()]*\))$", heading[-1].text)):
        name = Span(heading[-1].text[: unit.start()], styles=heading[-1].styles)
        return (*heading[:-1], name), (Span(unit[1]),)
    return heading, ()


def maths_length(node: maths.Node) -> float:
    lengths = [maths_length(child) for child in node.children]
    match node.kind:
        case "fraction":
            return max(lengths) + 0.5
        case "scripts":
            return lengths[0] + 0.75 * max(lengths[1:])
        case "sign":
            return 0.8 if node.text in "(),;′|" else 2.6
        case "row" | "accent" | "mark":
            return sum(lengths)
        case "root" | "fence":
            return sum(lengths) + 2
    return _text_length(node.text) + 2 * node.text.count("\u2003")


@lru_cache(maxsize=8192)
def _text_length(text: str) -> float:
    """A little on the high side."""
    return sum(
        1.85
        if char in "MWmw%—"
        else 1.5
        if char.isupper()
        else 0.62
        if char in " \u00a0\u202f,.;:iljtfr’'()/·"
        else 1.05
        for char in text
    )


@lru_cache(maxsize=8192)
def _lengths(text: Text) -> tuple[float, float]:
    """Of its longest line, and of its longest word."""
    lines, words = [0.0], [0.0]
    for span in text:
        scale = 1.12 if span.styles else 1.0
        if span.kind == "break":
            lines.append(0.0)
            words.append(0.0)
            continue
        if span.kind == "maths":
            pieces = [1.1 * maths_length(maths.parse(span.text))]
        elif span.kind == "number" or VERDICTS.intersection(span.styles):
            pieces = [scale * _text_length(span.text)]
        else:
            parts = LONG_WORD.sub(lambda word: " ".join(re.findall(".{1,8}", word[0])), span.text or "0").split(" ")
            pieces = [scale * _text_length(part) for part in parts]
        lines[-1] += sum(pieces) + 0.62 * (len(pieces) - 1)
        words[-1:] = [words[-1] + pieces[0], *pieces[1:]]
    return max(lines), max(words)


def layout(table: Table, text_width: float = TEXT_WIDTH) -> Layout:
    kinds = table.alignments.upper().replace("RL", "RI")
    columns = [[_lengths(row[at]) for row in table.rows] for at in range(len(kinds))]
    least = [
        max(1.15 * _lengths(heading)[1], *(word for _, word in column), 3) + 0.7
        for heading, column in zip(table.header, columns, strict=True)
    ]
    wanted = [
        max(low, min(max((line for line, _ in column), default=0) + 0.7, 70))
        for low, column in zip(least, columns, strict=True)
    ]
    room = max(text_width - 2 * PADDING * len(kinds) - INDENT * kinds.count("I") - 0.5, len(kinds))
    needed = sum(low + min(high - low, 8) for low, high in zip(least, wanted, strict=True))
    size = next((size for size, digit in _SIZES.items() if needed * digit <= room), min(_SIZES))
    widths = _shared(least, wanted, room / _SIZES[size])
    heights = ([line // width + 1 for line, _ in column] for column, width in zip(columns, widths, strict=True))
    in_mm = [width * _SIZES[size] - 0.05 + INDENT * (kind == "I") for kind, width in zip(kinds, widths, strict=True)]
    return Layout(size, kinds, in_mm, sum(map(max, zip(*heights, strict=True))) > _LONGEST_UNBROKEN)


def _shared(least: list[float], wanted: list[float], room: float) -> list[float]:
    """Short columns get all that they want first, and the long ones share the rest."""
    if room >= sum(wanted):
        return [width + (room - sum(wanted)) / len(wanted) for width in wanted]
    if room <= sum(least):
        return [width * room / sum(least) for width in least]
    widths, spare = least.copy(), room - sum(least)
    for rank, at in enumerate(sorted(range(len(least)), key=lambda at: wanted[at] - least[at])):
        given = min(wanted[at] - least[at], spare / (len(least) - rank))
        widths[at], spare = widths[at] + given, spare - given
    return widths
