"""The rows and cells of a CSV file.

The standard reader takes any `"` at the start of a cell as an opening quote. People also type it as a ditto mark, and
the rows down to the next one then vanish into a single cell.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from notecompiler.project.source import Place

DITTO = re.compile(r"""["”“″〃»]|''|""|- ?" ?-|id(?:em|\.)?|d°|dito|ditto""", re.IGNORECASE)


@dataclass(frozen=True)
class Look:
    """What a workbook's formatting says of a cell. A cell of a CSV file has none."""

    is_hidden: bool = False  # by its row, its column, its number format or its colour
    is_struck: bool = False  # as a whole
    deleted: str = ""  # the struck-out part of a text, which the cell's text leaves out
    displayed: str = ""  # what the number format shows, where that is not the number read
    stored: str = ""  # the number that the cell holds, where its format scales it
    is_date: bool = False  # a number that is shown as a date or a time
    is_uncalculated: bool = False  # a formula with no stored result
    is_stale: bool = False  # a formula whose stored result may not be the one that Excel shows
    is_conditional: bool = False  # a rule that is not evaluated here may strike it out or change its format
    is_copy: bool = False  # a merged cell's value, repeated in another of its rows or columns


class Cell(NamedTuple):
    text: str
    place: Place
    look: Look = Look()


Row = list[Cell]


def rows(text: str, delimiter: str, start: Place) -> list[Row]:
    """Without the empty ones."""
    return [row for row in all_rows(text, delimiter, start) if any(cell.text for cell in row)]


def all_rows(text: str, delimiter: str, start: Place) -> list[Row]:
    """A quote opens a cell only if another closes it just before that cell's end."""
    mark = re.escape(delimiter)
    end = rf" *(?={mark}|\n|\Z)"
    pattern = re.compile(rf' *(?:(?P<ditto>"){end}|"(?P<quoted>(?:[^"]|"")*+)"{end}|(?P<plain>[^{mark}\n]*))')
    table: list[Row] = [[]]
    at, line, line_start = 0, 1, 0
    while at <= len(text):
        cell = pattern.match(text, at)
        assert cell is not None, "a cell may be empty"
        content = cell["ditto"] or cell["plain"] or (cell["quoted"] or "").replace('""', '"')
        table[-1].append(Cell(content.strip(), Place(start.file, start.lines, line, at - line_start + 1)))
        passed, at = text[at : cell.end() + 1], cell.end() + 1
        if "\n" in passed:
            line, line_start = line + passed.count("\n"), text.rfind("\n", 0, at) + 1
        if passed.endswith("\n"):
            table.append([])
    return table


def transposed(table: list[Row]) -> list[Row]:
    width = max(map(len, table), default=0)
    padded = [row + [Cell("", row[-1].place)] * (width - len(row)) for row in table]
    return [list(column) for column in zip(*padded, strict=True) if any(cell.text for cell in column)]
