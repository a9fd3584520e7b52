"""Tables in a text: between bars, as in Markdown, or with tabs, as Excel and Word copy them."""

import re
from dataclasses import dataclass

from notecompiler import glyphs

_RULE = re.compile(r" *\|? *:?-+:? *(?:\| *:?-+:? *)*\|? *")
_CELL = re.compile(r"(?:\\.|\$[^$\s][^$]*?(?<=\S)\$|[^|])*")
_FIGURE = re.compile(r"[<>≤≥≈±+−-]? ?\d[\d\s.,]*(?:[eE][-−+]?\d+)? ?[%°]?\**|[-–—]?|\{\{.*\}\}")


@dataclass(frozen=True)
class Grid:
    """Its rows all have the same number of cells. It takes the lines of the text up to `end`."""

    rows: list[list[str]]
    alignments: str
    end: int


def grid_at(lines: list[str], start: int) -> Grid | None:
    if len(_row(lines, start)[0]) > 1:
        return _with_tabs(lines, start)
    return _with_bars(lines, start) if "|" in lines[start] else None


def _with_bars(lines: list[str], start: int) -> Grid | None:
    end = next((at for at in range(start, len(lines)) if "|" not in lines[at]), len(lines))
    typed = [line.strip() for line in lines[start:end]]
    has_rule = len(typed) > 1 and _RULE.fullmatch(typed[1])
    if not has_rule and (len(typed) < 2 or not all(line[0] == line[-1] == "|" for line in typed)):
        return None
    rules = _between_bars(typed.pop(1)) if has_rule else []
    asked = [
        "c" if rule[0] == rule[-1] == ":" else "r" if rule[-1] == ":" else "l" * (rule[0] == ":") for rule in rules
    ]
    return _grid(list(map(_between_bars, typed)), asked, end)


def _between_bars(line: str) -> list[str]:
    line, cells, at = re.sub(r"^\||(?<!\\)\|$", "", line), [], 0
    while at <= len(line) and (cell := _CELL.match(line, at)):
        cells.append(cell[0].strip())
        at = cell.end() + 1
    return cells


def _with_tabs(lines: list[str], start: int) -> Grid | None:
    rows, at = [], start
    while at < len(lines):
        row, end = _row(lines, at)
        if len(row) < 2:
            break
        rows.append(row)
        at = end
    filled = [row for row in rows if any(row)]
    is_indented_text = all(sum(map(bool, row)) < 2 for row in rows)
    return None if len(filled) < 2 or is_indented_text else _grid(filled, [], at)


def _row(lines: list[str], start: int) -> tuple[list[str], int]:
    """Return the cells of a row, and the line that follows it. Excel puts a cell of several lines between quotes."""
    cells = lines[start].split("\t")
    at = start
    while (last := _last_line_of_cell(cells[-1], lines, at)) is not None:
        ending, *others = lines[last].split("\t")
        quoted = glyphs.LINE_BREAK.join([cells[-1], *lines[at + 1 : last], ending])
        cells[-1:] = [quoted[1:-1].replace('""', '"'), *others]
        at = last
        if not others:
            break
    return [cell.strip() for cell in cells], at + 1


def _last_line_of_cell(beginning: str, lines: list[str], start: int) -> int | None:
    """Return the line that closes the quote which a cell opens, or None for a cell of one line."""
    if not beginning.startswith('"') or beginning.count('"') % 2 == 0:
        return None
    for at in range(start + 1, len(lines)):
        text, tab, _ = lines[at].partition("\t")
        is_ditto_mark = beginning == '"' and at == start + 1 and not text.strip('" ')
        if is_ditto_mark:
            return None
        if text.count('"') % 2:
            return at if text.endswith('"') else None
        if tab:
            return None
    return None


def _grid(rows: list[list[str]], asked: list[str], end: int) -> Grid:
    """Columns of figures go to the right, unless the table says otherwise."""
    width = max(index + 1 for row in rows for index, cell in enumerate(row) if cell or not index)
    rows = [[*row, *[""] * width][:width] for row in rows]
    alignments = ""
    for index, typed in enumerate([*asked, *[""] * width][:width]):
        alignments += typed or ("r" if index and all(_FIGURE.fullmatch(row[index]) for row in rows[1:]) else "l")
    return Grid(rows, alignments, end)
