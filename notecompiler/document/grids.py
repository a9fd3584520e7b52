"""Tables in a text: between bars, as in Markdown, or with tabs, as Excel and Word copy them."""

import re
from dataclasses import dataclass

from notecompiler import glyphs

_RULE = re.compile(r" *\|? *:?-+:? *(?:\| *:?-+:? *)*\|? *")
_CELL = re.compile(r"(?:\\.|\$[^$\s][^$]*?(?<=\S)\$|[^|])*")
_QUOTED = re.compile(r'(?:^|(?<=\t))"([^"\t\n][^\t]*?)"(?=\t|$)', re.MULTILINE)
_FIGURE = re.compile(r"[<>≤≥≈±+−-]? ?\d[\d\s.,]*(?:[eE][-−+]?\d+)? ?[%°]?\**|[-–—]?|\{\{.*\}\}")
_TALLEST_CELL = 12  # lines


@dataclass(frozen=True)
class Grid:
    """Its rows all have the same number of cells. It takes the lines of the text up to `end`."""

    rows: list[list[str]]
    alignments: str
    end: int


def grid_at(lines: list[str], start: int) -> Grid | None:
    if "\t" in lines[start]:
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
        row, taken = _row(lines[at : at + _TALLEST_CELL])
        if len(row) < 2:
            break
        rows.append(row)
        at += taken
    filled = [row for row in rows if any(row)]
    is_indented_text = all(sum(map(bool, row)) < 2 for row in rows)
    return None if len(filled) < 2 or is_indented_text else _grid(filled, [], at)


def _row(lines: list[str]) -> tuple[list[str], int]:
    """With the lines that it takes: Excel puts a cell of several lines between quotes."""

    def on_one_line(cell: re.Match[str]) -> str:
        return cell[1].replace('""', '"').replace("\n", glyphs.LINE_BREAK) if "\n" in cell[1] else cell[0]

    first = _QUOTED.sub(on_one_line, "\n".join(lines)).split("\n")[0]
    taken = 1 + first.count(glyphs.LINE_BREAK) - lines[0].count(glyphs.LINE_BREAK)
    return [cell.strip() for cell in first.split("\t")], taken


def _grid(rows: list[list[str]], asked: list[str], end: int) -> Grid:
    """Columns of figures go to the right, unless the table says otherwise."""
    width = max(index + 1 for row in rows for index, cell in enumerate(row) if cell or not index)
    rows = [[*row, *[""] * width][:width] for row in rows]
    alignments = ""
    for index, typed in enumerate([*asked, *[""] * width][:width]):
        alignments += typed or ("r" if index and all(_FIGURE.fullmatch(row[index]) for row in rows[1:]) else "l")
    return Grid(rows, alignments, end)
