"""The sheets of an Excel workbook, in transitional or Strict Open XML.

Only the parts that say what a cell shows are opened. openpyxl's reader opens them all, and gives up on sound pivot
tables, charts and styles; it does not read Strict Open XML either.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, fromstring

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.datetime import from_excel

from notecompiler.project import number_formats
from notecompiler.project.cells import Look
from notecompiler.project.sheets import MOST_COLUMNS, MOST_ROWS, NO_RESULT, Content, Run, Sheet, of_runs

_TRUE = ("1", "true")
_HEIGHTS = {"superscript": 1, "subscript": -1}
_LAST_DATE = 2_958_465  # 31 December 9999, in days
_UNSEEN_SIZE = 0.5  # the height of a row in points, or the width of a column in characters


class _Style(NamedTuple):
    font: Element | None = None
    number_format: str = "General"
    is_crossed: bool = False  # by a diagonal border
    is_invisible: bool = False  # written in the colour of its background


def sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    """Read the worksheets, hidden ones included."""
    return list(_Workbook(archive).sheets())


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.members = {name.replace("\\", "/").lstrip("/").lower(): name for name in archive.namelist()}
        main = dict(self._links("").values()).get("officeDocument", "xl/workbook.xml")
        self.root = fromstring(archive.read(self.members[main]))
        self.links = self._links(main)
        parts = dict(self.links.values())
        self.strings = self._part(parts.get("sharedStrings", "xl/sharedstrings.xml")).findall("{*}si")
        styles = self._part(parts.get("styles", "xl/styles.xml"))
        self.styles = _styles(styles)
        self.conditional_styles = styles.findall("{*}dxfs/{*}dxf")
        calculation = _child(self.root, "calcPr")
        self.awaits_calculation = calculation.get("fullCalcOnLoad") in _TRUE
        self.is_manual = calculation.get("calcMode") == "manual" and calculation.get("calcOnSave", "1") not in _TRUE

    def _part(self, name: str) -> Element:
        """Parse a part that a workbook may lack."""
        return fromstring(self.archive.read(self.members[name])) if name in self.members else Element("absent")

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """Return the kind and the name of each part that this one refers to, by the link's id."""
        folder, name = posixpath.split(part)
        links = {}
        for link in self._part(posixpath.join(folder, "_rels", f"{name}.rels")):
            target = posixpath.join(folder, unquote(link.get("Target", "")).replace("\\", "/"))
            kind = link.get("Type", "").rpartition("/")[2]
            links[link.get("Id", "")] = kind, posixpath.normpath(target).lstrip("/").lower()
        return links

    def sheets(self) -> Iterator[Sheet]:
        for entry in self.root.iterfind("{*}sheets/{*}sheet"):
            link = next((value for key, value in entry.items() if key.endswith("}id")), "")
            kind, part = self.links.get(link, ("", ""))
            if kind == "worksheet":
                sheet = Sheet(_unescaped(entry.get("name", "")), is_hidden=entry.get("state", "visible") != "visible")
                self._fill(sheet, fromstring(self.archive.read(self.members[part])))
                yield sheet

    def _fill(self, sheet: Sheet, root: Element) -> None:
        for columns in root.iterfind("{*}cols/{*}col"):
            if _is_hidden(columns, "width"):
                last = min(int(columns.get("max", 0)), MOST_COLUMNS)
                sheet.hidden_columns.update(range(int(columns.get("min", 1)) - 1, last))
        sheet.merged = [_area(merge.get("ref", "")) for merge in root.iterfind("{*}mergeCells/{*}mergeCell")]
        conditional = list(self._conditional_areas(root))
        row = -1
        for line in root.iterfind("{*}sheetData/{*}row"):
            row = int(line.get("r", row + 2)) - 1
            if _is_hidden(line, "ht"):
                sheet.hidden_rows.add(row)
            column = -1
            for cell in line.iterfind("{*}c"):
                column = _area(cell.attrib["r"])[1].start if "r" in cell.attrib else column + 1
                if len(cell):
                    is_conditional = any(row in rows and column in columns for rows, columns in conditional)
                    sheet.put(row, column, self._content(cell).marked(is_conditional=is_conditional))
            if sheet.is_cut and row >= MOST_ROWS:
                break

    def _conditional_areas(self, root: Element) -> Iterator[tuple[range, range]]:
        """Yield the areas where a rule may strike a cell out, or change its number format."""
        changing = {
            str(index)
            for index, style in enumerate(self.conditional_styles)
            if _run("", style.find("{*}font")).is_struck or style.find("{*}numFmt") is not None
        }
        for rules in root.iterfind("{*}conditionalFormatting"):
            if any(rule.get("dxfId") in changing for rule in rules):
                yield from map(_area, rules.get("sqref", "").split())

    def _content(self, cell: Element) -> Content:
        style = self.styles.get(cell.get("s", "0"), _Style())
        kind = cell.get("t", "n")
        value = (cell.findtext("{*}v") or "").strip()
        is_formula = cell.find("{*}f") is not None
        if is_formula and not value and (kind != "str" or cell.find("{*}v") is None):
            content = Content(NO_RESULT, Look(is_uncalculated=True))
        elif kind == "n" and value:
            content = _number(float(value), style.number_format)
        else:
            content = of_runs(self._runs(cell, kind, value, style.font))
            hides_text = number_formats.sections(style.number_format)[3:] == [""]
            return content.marked(is_hidden=style.is_invisible or hides_text, is_struck=style.is_crossed)
        # A program that writes formulas without calculating them stores 0, and asks Excel to calculate on opening.
        if is_formula and (self.is_manual or (self.awaits_calculation and value == "0")):
            content = Content(content.text, replace(content.look, is_stale=True))
        is_struck = style.is_crossed or _run("", style.font).is_struck
        return content.marked(is_hidden=style.is_invisible, is_struck=is_struck)

    def _runs(self, cell: Element, kind: str, value: str, font: Element | None) -> list[Run]:
        """Return the runs of a text. One that names no font has the cell's."""
        if kind == "b":
            return [_run(str(value in _TRUE), font)]
        text = self.strings[int(value)] if kind == "s" and value else cell.find("{*}is")
        if text is None:
            return [_run(value, font)]
        runs = [_run(text.findtext("{*}t") or "", font)]
        for run in text.iterfind("{*}r"):
            own_font = run.find("{*}rPr")
            runs.append(_run(run.findtext("{*}t") or "", font if own_font is None else own_font))
        return runs


def _number(value: float, code: str) -> Content:
    if not number_formats.is_date(value, code):
        return Content(*number_formats.read(value, number_formats.display(value, code)))
    if 1 <= value <= _LAST_DATE:
        return Content(from_excel(int(value)).isoformat()[:10], Look(is_date=True))
    return Content(f"{value:.12g}", Look(is_date=True))


def _styles(root: Element) -> dict[str, _Style]:
    """Return the styles of cells by their number. A font or a format that is referred to but absent is the default."""
    fonts, fills, borders = (_numbered(root, name) for name in ("fonts", "fills", "borders"))
    formats = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    formats |= {own.get("numFmtId", ""): own.get("formatCode", "") for own in root.iterfind("{*}numFmts/{*}numFmt")}
    styles = {}
    for number, style in _numbered(root, "cellXfs").items():
        font = fonts.get(style.get("fontId", "0"), Element("font"))
        fill = fills.get(style.get("fillId", "0"), Element("fill"))
        border = borders.get(style.get("borderId", "0"), Element("border"))
        has_diagonal = border.get("diagonalUp") in _TRUE or border.get("diagonalDown") in _TRUE
        styles[number] = _Style(
            font,
            formats.get(style.get("numFmtId", "0"), "General"),
            is_crossed=has_diagonal and _child(border, "diagonal").get("style", "none") != "none",
            is_invisible=_colour(_child(font, "color")) == _background(fill),
        )
    return styles


def _numbered(root: Element, name: str) -> dict[str, Element]:
    return {str(number): element for number, element in enumerate(_child(root, name))}


def _background(fill: Element) -> str | None:
    pattern = _child(fill, "patternFill")
    if pattern.get("patternType") == "solid":
        return _colour(_child(pattern, "fgColor")) or None
    return "FFFFFF" if fill.find("{*}gradientFill") is None else None


def _colour(colour: Element) -> str:
    """Name a colour, so that two can be compared. The first colour of a theme is white."""
    if colour.attrib in ({"theme": "0"}, {"indexed": "1"}, {"indexed": "9"}):
        return "FFFFFF"
    return colour.get("rgb", "")[-6:].upper() or " ".join(map("=".join, sorted(colour.items())))


def _run(text: str, font: Element | None) -> Run:
    if font is None:
        return Run(_unescaped(text))
    strike = font.find("{*}strike")
    height = _HEIGHTS.get(_child(font, "vertAlign").get("val", ""), 0)
    return Run(_unescaped(text), height, strike is not None and strike.get("val", "1") in _TRUE)


def _unescaped(text: str) -> str:
    """Decode the characters that XML cannot hold, such as the carriage return `_x000D_`."""
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda escape: chr(int(escape[1], 16)), text)


def _child(element: Element, name: str) -> Element:
    """Return the child of that name, or an empty one."""
    child = element.find(f"{{*}}{name}")
    return Element(name) if child is None else child


def _is_hidden(line: Element, size: str) -> bool:
    return line.get("hidden") in _TRUE or float(line.get(size) or "inf") < _UNSEEN_SIZE


def _area(reference: str) -> tuple[range, range]:
    """Return the rows and the columns of `B2:C5`."""
    left, top, right, bottom = range_boundaries(reference)
    return range((top or 1) - 1, bottom or MOST_ROWS), range((left or 1) - 1, right or MOST_COLUMNS)
