"""Splitting a table that is wider than the page into several, and a row that is too tall into several rows."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from notecompiler.document.blocks import VERDICTS, Span, Table, Text, joined
from notecompiler.document.markdown import trimmed
from notecompiler.note.writers import columns

# In lines. A page holds about 60, so a row still fits where a wider font makes each of its lines wrap.
_TALLEST_ROW = 24
_TALLEST_HEADER = 12
_PIECE = 12
_SIZE_OF_PARTS = 8  # points
_WORD = re.compile(r"[^ ]{1,60} *| +")
Row = tuple[Text, ...]


def split(table: Table, text_width: float) -> list[Table]:
    """Return tables that fit the page and hold every cell. Only the first has the caption."""
    parts = [table] if columns.fits(table, text_width) else _side_by_side(table, text_width)
    return [_with_short_rows(part, text_width) for part in parts]


def _side_by_side(table: Table, text_width: float) -> list[Table]:
    """Share the columns evenly between as few tables as will do."""
    # The first column tells the rows apart, which a single row does not need.
    repeated = [0] if len(table.rows) > 1 and len(table.header) > 1 else []
    needs = columns.needs(table, _SIZE_OF_PARTS)
    room = text_width - sum(needs[at] for at in repeated)
    shared = range(len(repeated), len(needs))

    def grouped(limit: float) -> list[list[int]]:
        groups: list[list[int]] = []
        for at in shared:
            if not groups or sum(needs[other] for other in groups[-1]) + needs[at] > limit:
                groups.append([])
            groups[-1].append(at)
        return groups

    fewest = len(grouped(room))
    while room > 1 and len(grouped(room - 1)) == fewest:
        room -= 1
    first, *others = (_with_columns(table, repeated + group) for group in grouped(room))
    return [first, *(replace(other, id="", caption=(), number="") for other in others)]


def _with_columns(table: Table, kept: list[int]) -> Table:
    return replace(
        table,
        alignments="".join(table.alignments[at] for at in kept),
        header=tuple(table.header[at] for at in kept),
        rows=tuple(tuple(row[at] for at in kept) for row in table.rows),
    )


def _with_short_rows(table: Table, text_width: float) -> Table:
    """Cut the tall rows. The header is repeated on each page, so the end of a tall one becomes a row."""
    widths = columns.layout(table, text_width).digits
    header = table.header
    rows: list[Row] = []
    if columns.row_height(header, widths) > _TALLEST_HEADER:
        header, *rows = _cut_row(header, widths, _TALLEST_HEADER)
    for row in table.rows:
        rows += _cut_row(row, widths, _PIECE) if columns.row_height(row, widths) > _TALLEST_ROW else [row]
    return replace(table, header=header, rows=tuple(rows))


def _cut_row(row: Row, widths: list[float], lines: int) -> list[Row]:
    cells = (_cut_cell(cell, width, lines) for cell, width in zip(row, widths, strict=True))
    return list(zip_longest(*cells, fillvalue=()))


def _cut_cell(cell: Text, width: float, lines: int) -> Iterator[Text]:
    """Cut a cell into pieces of at most so many lines, at a line break or the end of a sentence if there is one."""
    words = [word for span in cell for word in _words(span)]
    while words:
        end = _words_that_fit(words, width, lines)
        if end < len(words):
            places = range(end, end // 2, -1)
            breaks = (at for at in places if words[at].kind == "break")
            sentences = (at for at in places if words[at - 1].text.endswith((". ", "; ")))
            spaces = (at for at in places if words[at - 1].text.endswith(" "))
            end = next(breaks, 0) or next(sentences, 0) or next(spaces, end)
        yield trimmed(joined(words[:end]))
        words = words[end:]
        if words and words[0].kind == "break":
            del words[0]  # the new row stands for it


def _words(span: Span) -> list[Span]:
    if span.kind not in ("text", "link") or VERDICTS.intersection(span.styles) or not span.text:
        return [span]
    return [replace(span, text=word) for word in _WORD.findall(span.text)]


def _words_that_fit(words: list[Span], width: float, lines: int) -> int:
    """Return how many of the first words take at most so many lines, and at least one."""
    low = 1
    high = len(words)
    while low < high:
        middle = min((low + high + 1) // 2, 2 * low)
        if columns.height(joined(words[:middle]), width) <= lines:
            low = middle
        else:
            high = middle - 1
    return low
