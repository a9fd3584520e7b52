"""A sheet as its author sees it, whichever program saved it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from notecompiler.project import headings, marks, units
from notecompiler.project.cells import Cell, Look, Row
from notecompiler.project.source import Place

MOST_ROWS = 1_000
MOST_COLUMNS = 256
NO_RESULT = "#N/A"  # stands for a formula that was never calculated, so that it never passes for an empty cell


class Run(NamedTuple):
    """A stretch of a cell's text in one font. `height` is 1 where it is raised, and -1 where it is lowered."""

    text: str
    height: int = 0
    is_struck: bool = False


class Content(NamedTuple):
    """What one cell holds, and what its formatting says of that."""

    text: str
    look: Look = Look()

    def marked(self, *, is_hidden: bool = False, is_struck: bool = False, is_conditional: bool = False) -> "Content":
        """Add what the cell's row, column or style says."""
        look = replace(
            self.look,
            is_hidden=self.look.is_hidden or is_hidden,
            is_struck=self.look.is_struck or is_struck,
            is_conditional=self.look.is_conditional or is_conditional,
        )
        return Content(self.text, look)


def of_runs(runs: Sequence[Run]) -> Content:
    """Join the runs of a text. Those that are struck out are left out, unless they all are."""
    is_struck = all(run.is_struck for run in runs if run.text.strip())
    kept = [run for run in runs if is_struck or not run.is_struck]
    is_level = len({run.height for run in kept if run.text.strip()}) <= 1
    text = ""
    for height, group in groupby(kept, key=lambda run: 0 if is_level else run.height):
        words = "".join(run.text for run in group)
        if height > 0:
            words = marks.raised(words)
        elif height < 0:
            words = marks.lowered(words, text)
        text += words
    deleted = "" if is_struck else "".join(run.text for run in runs if run.is_struck)
    return Content(_plain(text), Look(is_struck=is_struck, deleted=_plain(deleted)))


def _plain(text: str) -> str:
    """Compose the accents, and leave no other line end or control character than a line feed."""
    text = re.sub("\r*\n|[\r\x0b\u2028\u2029]", "\n", text)
    text = re.sub("[\x00-\x08\x0c-\x1f\x7f\ud800-\udfff]", " ", text)
    return unicodedata.normalize("NFC", text).strip()


@dataclass
class Sheet:
    """Rows and columns are counted from 0. `is_cut` says that something is written beyond those that are read."""

    name: str
    is_hidden: bool = False
    is_cut: bool = False
    contents: dict[tuple[int, int], Content] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[tuple[range, range]] = field(default_factory=list)

    def put(self, row: int, column: int, content: Content) -> None:
        """Keep a cell, unless it is empty or out of bounds."""
        if content.text and row < MOST_ROWS and column < MOST_COLUMNS:
            self.contents[row, column] = content
        elif content.text:
            self.is_cut = True

    def rows(self, file: str) -> list[Row]:
        """Return the rows that hold something of their own. A message quotes one with a bar between its cells."""
        contents = self._with_merged_cells()
        width = max((column + 1 for _, column in contents), default=0)
        filled = sorted({row for (row, _), content in contents.items() if not content.look.is_copy})
        lines = [""] * (filled[-1] + 1 if filled else 0)
        rows = []
        for row in filled:
            cells = []
            line = ""
            for column in range(width):
                content = contents.get((row, column), Content(""))
                if row in self.hidden_rows or column in self.hidden_columns:
                    content = content.marked(is_hidden=True)
                cells.append(Cell(content.text, Place(file, lines, row + 1, len(line) + 1), content.look))
                line += " ".join(content.text.split()) + " | "
            lines[row] = line.rstrip(" |")
            rows.append(cells)
        return rows

    def _with_merged_cells(self) -> dict[tuple[int, int], Content]:
        """Repeat a merged value in each of its rows, and a number in each of its columns too. A heading stays put."""
        contents = dict(self.contents)
        for rows, columns in self.merged:
            first = contents.get((rows.start, columns.start), Content(""))
            copy = Content(first.text, replace(first.look, is_copy=True))
            is_number = _is_number(first.text)
            is_repeated = bool(first.text) and (is_number or not headings.heading(first.text).is_known)
            for row in range(rows.start, min(rows.stop, MOST_ROWS)):
                for column in range(columns.start, min(columns.stop, MOST_COLUMNS)):
                    if (row, column) == (rows.start, columns.start):
                        continue
                    contents.pop((row, column), None)  # what a merge covers is not seen
                    if is_repeated and (is_number or column == columns.start):
                        contents[row, column] = copy
        return contents


def _is_number(text: str) -> bool:
    """Tell a number, with or without a unit, from a sentence that starts with one."""
    words = re.findall(r"[^\W\d]{4,}", text)
    return text.lstrip("+-−")[:1].isnumeric() and all(units.is_unit(word) for word in words)
