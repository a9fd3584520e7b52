"""Tables that fit the page. A template writes a row a line; columns take their widths from what they hold."""

import re
from functools import lru_cache

from markupsafe import Markup
from pylatex import LongTable, NoEscape, Tabular

_TEXT_WIDTH = 170.0  # mm
_PADDING = 2.8  # mm, around each cell
_INDENT = 2.5  # mm
_SIZES = ((r"\small", 1.72), (r"\footnotesize", 1.56), (r"\scriptsize", 1.40))  # with the width of a digit, in mm
_LONGEST_UNBROKEN = 12  # lines
_UNIT = re.compile(r" (\([^()]*\))$")
_UNBREAKABLE = re.compile(r"\\ncverdict\{[^}]*\}\{[^}]*\}|\$[^$]*\$|\\qty\{[^}]*\}\{[^}]*\}")


def table(label: str, caption: str, alignments: str, body: str) -> Markup:
    """The first line of `body` is the header. A column with nothing under its header is left out."""
    rows = [[cell.strip() for cell in re.split(r"(?<!\\)&", line)] for line in body.splitlines() if line.strip()]
    if any(len(row) != len(alignments) for row in rows):
        raise ValueError(f"every row of the table '{label}' needs {len(alignments)} cells")
    if len(rows) < 2:
        return Markup("")
    kept = [index for index in range(len(alignments)) if any(row[index] for row in rows[1:])]
    header, *rows = [[row[index] for index in kept] for row in rows]
    # Text that follows a column of figures is indented, or the two would touch.
    kinds = "".join(alignments[index] for index in kept).upper().replace("RL", "RI")
    size, widths, lines = _layout(header, rows, kinds.count("I") * _INDENT)
    widths = [width + _INDENT * (kind == "I") for kind, width in zip(kinds, widths, strict=True)]
    columns = "".join(f"{kind}{{{width:.1f}mm}}" for kind, width in zip(kinds, widths, strict=True))

    long = lines > _LONGEST_UNBROKEN
    grid = (LongTable if long else Tabular)(columns, width=len(kept))
    title = rf"\nccaption{{{label}}}{{{caption}}}" if caption else ""
    head = [NoEscape(r"\nchead{" + _UNIT.sub(r"\\ncunit{\1}", cell) + "}") for cell in header]
    if long and caption:
        grid.append(NoEscape(rf"\caption{{{caption}}}\label{{tab-{label}}}\\"))
    for end in (r"\endfirsthead", r"\endhead") if long else ("",):
        grid.append(NoEscape(r"\toprule"))
        grid.add_row(head)
        grid.append(NoEscape(rf"\midrule{end}"))
    if long:
        grid.append(NoEscape(r"\bottomrule\endfoot"))
    for row in rows:
        grid.add_row([NoEscape(cell) for cell in row])
    if not long:
        grid.append(NoEscape(r"\bottomrule"))
    text = re.sub(r"(?<!\\)&", " & ", grid.dumps().replace("%\n", "\n"))
    kind = "nclongtable" if long else "nctable"
    return Markup(f"\\begin{{{kind}}}{{{size}}}{'' if long else title}\n{text}\n\\end{{{kind}}}\n")


@lru_cache(maxsize=4096)
def _length(tex: str) -> float:
    """In widths of a digit, a little on the high side."""
    text = re.sub(r"\\ncverdict\{[^}]*\}(.*)", r"\1..", tex)  # in bold, which is a little wider
    text = re.sub(r"\\(?:num|qty|mathrm|mathit|textbf|textit|ncbreak|nc[a-z]+)\b|\\ref\{[^}]*", "", text)
    text = re.sub(r"[{}$_^\\]", "", re.sub(r"\\[a-zA-Z]+", "o", text.replace("}{", ",")))
    wide = sum(
        1.85 if char in "MWmw%—" else 1.5 if char.isupper() else 0.62 if char in " ,.;:iljtfr’'()/·" else 1.05
        for char in text
    )
    return wide * (1.15 if "$" in tex else 1.0)


def _words(tex: str) -> list[str]:
    whole = _UNBREAKABLE.sub(lambda found: found[0].replace(" ", ""), tex)
    return re.split(r" |\\ncbreak", whole)


def _layout(header: list[str], rows: list[list[str]], indents: float) -> tuple[str, list[float], float]:
    """The font size, the widths in mm, and about how many lines the rows take."""
    lengths = [[_length(cell) for cell in row] for row in rows]
    least = [
        max(1.15 * max(map(_length, _words(title))), *(max(map(_length, _words(cell))) for cell in set(cells)), 3) + 0.7
        for title, *cells in zip(header, *rows, strict=True)
    ]
    wanted = [max(low, min(max(column) + 0.7, 70)) for low, *column in zip(least, *lengths, strict=True)]
    room = _TEXT_WIDTH - _PADDING * len(header) - indents - 0.5
    needed = sum(low + min(high - low, 8) for low, high in zip(least, wanted, strict=True))
    size, digit = next((entry for entry in _SIZES if needed * entry[1] <= room), _SIZES[-1])
    spare = room / digit - sum(least)
    lacks = [high - low for low, high in zip(least, wanted, strict=True)]
    if spare >= sum(lacks):
        widths = [width + (spare - sum(lacks)) / len(header) for width in wanted]
    elif spare > 0:  # short columns get all that they want first, and the long ones share the rest
        widths = least.copy()
        for rank, index in enumerate(sorted(range(len(header)), key=lacks.__getitem__)):
            given = min(lacks[index], spare / (len(header) - rank))
            widths[index], spare = widths[index] + given, spare - given
    else:
        widths = [width * room / digit / sum(least) for width in least]
    lines = sum(max(length // width + 1 for length, width in zip(row, widths, strict=True)) for row in lengths)
    return size, [width * digit - 0.05 for width in widths], lines
