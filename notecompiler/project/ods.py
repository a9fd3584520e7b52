"""The sheets of a LibreOffice workbook.

They are read from the XML itself, since the libraries at hand read a cell with an error as an empty one.
"""

import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from notecompiler.project import number_formats
from notecompiler.project.cells import Look
from notecompiler.project.sheets import MOST_COLUMNS, MOST_ROWS, NO_RESULT, Content, Run, Sheet, of_runs

Properties = dict[str, str]
_STRIKE = ("text-line-through-style", "text-line-through-type")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    """Read the sheets, hidden ones included."""
    content = fromstring(archive.read("content.xml"))
    shared = [fromstring(archive.read("styles.xml"))] if "styles.xml" in archive.namelist() else []
    styles = _Styles([*shared, content])
    return [_sheet(table, styles) for table in content.iterfind(".//{*}spreadsheet/{*}table")]


def _attributes(element: Element) -> Properties:
    """Return the attributes without their namespaces."""
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


class _Styles:
    def __init__(self, roots: list[Element]) -> None:
        self.own: dict[tuple[str, str], Properties] = {}
        self.conditions: dict[str, list[str]] = {}
        self.number_formats: dict[str, Element] = {}
        for root in roots:
            for style in root.iterfind("*/{*}style"):
                properties = _attributes(style)
                name = properties.get("name", "")
                family = properties.get("family", "")
                for part in style:
                    properties |= _attributes(part)
                # LibreOffice may write either of the two alone, and it then overrides both of the parent's.
                if strike := [properties[key] for key in _STRIKE if key in properties]:
                    properties[_STRIKE[0]] = "none" if "none" in strike else "solid"
                self.own[family, name] = properties
                rules = map(_attributes, style.iterfind("{*}map"))
                self.conditions.setdefault(name, []).extend(rule.get("apply-style-name", "") for rule in rules)
            for style in (*root.iterfind("*/{*}number-style"), *root.iterfind("*/{*}text-style")):
                self.number_formats[_attributes(style).get("name", "")] = style

    def divisor(self, name: str, value: float) -> float:
        """Return what a number format divides this value by, as when it shows thousands."""
        style = self.number_formats.get(name, Element("none"))
        for rule in map(_attributes, style.iterfind("{*}map")):
            if number_formats.holds(rule.get("condition", ""), value):
                style = self.number_formats.get(rule.get("apply-style-name", ""), Element("none"))
                break
        factors = (_attributes(number).get("display-factor", 1) for number in style.iterfind("{*}number"))
        return float(next(factors, 1)) or 1.0

    def properties(self, family: str, name: str) -> Properties:
        """Return what a style says, with what it inherits."""
        found: Properties = {}
        seen = set()
        while (family, name) in self.own and name not in seen:
            seen.add(name)
            found = self.own[family, name] | found
            name = self.own[family, name].get("parent-style-name", "")
        return found

    def may_strike(self, name: str) -> bool:
        """Tell whether a conditional format of this style strikes a cell out."""
        return any(_is_struck(self.properties("table-cell", other)) for other in self.conditions.get(name, ()))


def _sheet(table: Element, styles: _Styles) -> Sheet:
    own = _attributes(table)
    is_hidden = styles.properties("table", own.get("style-name", "")).get("display") == "false"
    sheet = Sheet(own.get("name", ""), is_hidden)
    column_styles: list[str] = []
    for column in map(_attributes, table.iterfind(".//{*}table-column")):
        columns = _repeated(len(column_styles), column, "columns", MOST_COLUMNS)
        column_styles += [column.get("default-cell-style-name", "")] * len(columns)
        if column.get("visibility", "visible") != "visible":
            sheet.hidden_columns.update(columns)
    rows = range(0)
    for line in table.iterfind(".//{*}table-row"):
        row = _attributes(line)
        rows = _repeated(rows.stop, row, "rows", MOST_ROWS)
        if row.get("visibility", "visible") != "visible":
            sheet.hidden_rows.update(rows)
        row_style = row.get("default-cell-style-name")
        _fill(sheet, line, rows, [row_style] * MOST_COLUMNS if row_style else column_styles, styles)
    return sheet


def _repeated(start: int, attributes: Properties, way: str, most: int) -> range:
    """Return the rows or the columns that one element stands for, up to the first that is not read."""
    count = int(attributes.get(f"number-{way}-repeated", 1))
    return range(min(start, most), min(start + count, most + 1))


def _fill(sheet: Sheet, line: Element, rows: range, default_styles: list[str], styles: _Styles) -> None:
    columns = range(0)
    for cell in line:
        own = _attributes(cell)
        columns = _repeated(columns.stop, own, "columns", MOST_COLUMNS)
        height = int(own.get("number-rows-spanned", 1))
        width = int(own.get("number-columns-spanned", 1))
        if height * width > 1:
            sheet.merged.append((range(rows.start, rows.start + height), range(columns.start, columns.start + width)))
        if _tag(cell) != "table-cell" or not (len(cell) or own.keys() & {"value-type", "formula"}):
            continue
        for column in columns:
            style = own.get("style-name") or "".join(default_styles[column : column + 1])
            content = _content(cell, style, styles)
            for row in rows:
                sheet.put(row, column, content)


def _content(cell: Element, style_name: str, styles: _Styles) -> Content:
    own = _attributes(cell)
    style = styles.properties("table-cell", style_name)
    runs: list[Run] = []
    for paragraph in cell.iterfind("{*}p"):
        runs += [*_runs(paragraph, style, styles), Run("\n")]
    content = of_runs(runs)
    is_struck = content.look.is_struck if content.text else _is_struck(style)
    is_error = content.text.startswith(("#", "Err")) and content.text.strip("#") != ""
    if "date-value" in own or "time-value" in own:
        content = Content(own.get("date-value", content.text), Look(is_date=True))
    elif own.get("value") and not is_error:
        value = float(own["value"])
        has_text = content.text or "data-style-name" in style  # some programs write the value alone
        shown = content.text if has_text else f"{value:.12g}"
        divisor = styles.divisor(style.get("data-style-name", ""), value)
        content = Content(*number_formats.read(value, number_formats.Display(shown, divisor)))
    elif not content.text and own.get("string-value"):
        content = of_runs([Run(own["string-value"])]).marked(is_hidden="data-style-name" in style)
    elif "formula" in own and not runs and "string-value" not in own:
        content = Content(NO_RESULT, Look(is_uncalculated=True))
    background = style.get("background-color", "transparent").replace("transparent", "#ffffff")
    is_crossed = any(style.get(diagonal, "none") != "none" for diagonal in ("diagonal-bl-tr", "diagonal-tl-br"))
    return content.marked(
        is_hidden=style.get("use-window-font-color") != "true" and style.get("color", "").lower() == background.lower(),
        is_struck=is_struck or is_crossed,
        is_conditional=styles.may_strike(style_name),
    )


def _runs(element: Element, inherited: Properties, styles: _Styles) -> Iterator[Run]:
    font = inherited | styles.properties("text", _attributes(element).get("style-name", ""))
    height = _height(font)
    is_struck = _is_struck(font)
    yield Run(_SPACES.get(_tag(element)) or element.text or "", height, is_struck)
    for child in element:
        if _tag(child) != "annotation":
            yield from _runs(child, font, styles)
        yield Run(child.tail or "", height, is_struck)


def _height(font: Properties) -> int:
    """Read a position such as `super 58%`, `-33% 58%` or `0% 100%`."""
    position = font.get("text-position", "0%")
    if re.match(r"-?0+(?:\.0*)?%", position):
        return 0
    return -1 if position.startswith(("sub", "-")) else 1


def _is_struck(font: Properties) -> bool:
    return font.get(_STRIKE[0], "none") != "none"
