"""The widths of a table's columns, from what they hold. Lengths are first counted in widths of a digit."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from notecompiler.document import maths
from notecompiler.document.blocks import TEXT_WIDTH, VERDICTS, Span, Table, Text

PADDING = 1.4  # mm, on each side of a cell
INDENT = 2.5  # mm: text that follows a column of figures is indented, or the two would touch
_SIZES = {9: 1.72, 8: 1.56, 7: 1.40}  # points, with the width of a digit in mm
_LONGEST_UNBROKEN = 9  # lines
_SPACE = 0.62  # the length of a space
_NARROWEST_PROSE = 20  # a column of sentences reads badly under this width
_SLACK = 0.5  # mm, of the text's width
LONG_WORD = re.compile(r"([^ ]{21,})")  # it may break anywhere


@dataclass(frozen=True)
class Layout:
    """`kinds` has L, C or R for each column, or I for one that is indented. A `long` table may break across pages.

    `widths` are those of the columns in mm, and `digits` the room for their text in widths of a digit.
    """

    size: int
    kinds: str
    widths: list[float]
    is_long: bool
    digits: list[float]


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
def _word_lengths(text: Text) -> list[list[float]]:
    """Return, for each typed line, the length of each piece that cannot break."""
    lines = [[0.0]]
    for span in text:
        scale = 1.12 if span.styles else 1.0
        if span.kind == "break":
            lines.append([0.0])
            continue
        if span.kind == "maths":
            pieces = [1.1 * maths_length(maths.parse(span.text))]
        elif span.kind == "number" or VERDICTS.intersection(span.styles):
            pieces = [scale * _text_length(span.text)]
        else:
            parts = LONG_WORD.sub(lambda word: " ".join(re.findall(".{1,8}", word[0])), span.text or "0").split(" ")
            pieces = [scale * _text_length(part) for part in parts]
        lines[-1][-1] += pieces[0]
        lines[-1] += pieces[1:]
    return lines


@lru_cache(maxsize=8192)
def _lengths(text: Text) -> tuple[float, float]:
    """Return the length of a text's longest line, and that of its longest word."""
    lines = _word_lengths(text)
    return max(sum(words) + _SPACE * (len(words) - 1) for words in lines), max(map(max, lines))


def height(text: Text, width: float) -> int:
    """Return the number of lines that a text takes in a column. A fraction counts for one more."""
    count = sum(span.kind == "maths" and "frac" in span.text for span in text)
    for words in _word_lengths(text):
        filled = math.inf
        for word in words:
            filled += _SPACE + word
            if filled > width:
                count += 1
                filled = word
    return count


def row_height(row: tuple[Text, ...], widths: list[float]) -> int:
    """Return the number of lines of a row's tallest cell."""
    return max(height(cell, width) for cell, width in zip(row, widths, strict=True))


def _kinds(table: Table) -> str:
    return table.alignments.upper().replace("RL", "RI")


def _least(table: Table) -> list[float]:
    """Return the width under which each column's longest word would run into the next column."""
    return [
        max(1.15 * _lengths(heading)[1], *(_lengths(row[at])[1] for row in table.rows), 3) + 0.7
        for at, heading in enumerate(table.header)
    ]


def _margins(kind: str) -> float:
    return 2 * PADDING + INDENT * (kind == "I")


def needs(table: Table, size: int) -> list[float]:
    """Return the width in mm that each column needs to read well at a size of type, with its margins."""
    widths = []
    for at, (kind, least) in enumerate(zip(_kinds(table), _least(table), strict=True)):
        longest_line = max((_lengths(row[at])[0] for row in table.rows), default=0)
        widths.append(max(least, min(longest_line, _NARROWEST_PROSE)) * _SIZES[size] + _margins(kind))
    return widths


def fits(table: Table, text_width: float) -> bool:
    """Whether every column can hold its longest word, in the smallest type."""
    needed = sum(_least(table)) * min(_SIZES.values()) + sum(map(_margins, _kinds(table)))
    return needed <= text_width - _SLACK


def layout(table: Table, text_width: float = TEXT_WIDTH) -> Layout:
    """Choose a table's size of type, and share the width of the text between its columns."""
    kinds = _kinds(table)
    columns = [[_lengths(row[at]) for row in table.rows] for at in range(len(kinds))]
    least = _least(table)
    wanted = [
        max(low, min(max((line for line, _ in column), default=0) + 0.7, 70))
        for low, column in zip(least, columns, strict=True)
    ]
    room = max(text_width - sum(map(_margins, kinds)) - _SLACK, len(kinds))
    needed = sum(low + min(high - low, 8) for low, high in zip(least, wanted, strict=True))
    size = next((size for size, digit in _SIZES.items() if needed * digit <= room), min(_SIZES))
    widths = _shared(least, wanted, room / _SIZES[size])
    lines = sum(row_height(row, widths) for row in table.rows)
    in_mm = [width * _SIZES[size] - 0.05 + INDENT * (kind == "I") for kind, width in zip(kinds, widths, strict=True)]
    return Layout(size, kinds, in_mm, lines > _LONGEST_UNBROKEN, widths)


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
