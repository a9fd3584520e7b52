"""Soil layers from a table, as a French spreadsheet saves it. What could be read two ways is refused or reported."""

import re
import unicodedata
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import Message, joined, msg
from notecompiler.project import cells, marks, sheets, units, values, workbooks
from notecompiler.project.annotations import shapes
from notecompiler.project.cells import DITTO, Cell, Row
from notecompiler.project.fields import Unit
from notecompiler.project.files import read_text
from notecompiler.project.headings import BOTTOM, REMARKS, THICKNESS, Heading, heading, unit_in, with_unit
from notecompiler.project.sifting import Sieve, with_comma
from notecompiler.project.soils import Layer
from notecompiler.project.source import Place
from notecompiler.project.tree import Node
from notecompiler.project.values import BadValue, shown

_TEXT_KEYS = ("name", "bond_soil", "bearing_soil", "pervious")
_MOST_TITLES, _MOST_COLUMNS = 50, 100
NO_VALUE = re.compile(r"[-–—/]+|n/?[acd]|n\.[acd]\.?|s\.?o\.?|sans objet|néant", re.IGNORECASE)
_ROUGHLY = re.compile(r"^[~≈] ?| ?\?$| \([^)]{8,}\)$")  # as in "≈ 93" and "93 (fin du sondage)"
_DATE = re.compile(
    r"\d\d?[-/ ](?:janv?|f[ée][vb]r?|mars?|a[vp]r)\b.*|\d\d?/\d\d?/\d{2,4}|\d{4}-\d\d-\d\d.*", re.IGNORECASE
)


class Base(NamedTuple):
    """The level at which a table ends its last layer, which the calculation carries on downwards."""

    level: float
    place: Place


class Soil(NamedTuple):
    """The layers of a table, and the base of the last where the table gives it."""

    layers: Node
    base: Base | None


def layers(path: Path, warnings: list[Problem], own_datum: str = "", sheet: str | None = None) -> Node:
    """Read the layers of a CSV file or of a workbook."""
    return soil(path, warnings, own_datum, sheet).layers


def soil(path: Path, warnings: list[Problem], own_datum: str = "", sheet: str | None = None) -> Soil:
    """Read the layers of a CSV file or of a workbook, with their base."""
    if path.suffix.lower() in workbooks.SUFFIXES:
        return _of_workbook(path, warnings, own_datum, sheet)
    if sheet is not None:
        raise BadValue(msg("only a workbook has sheets"), msg("remove `sheet`"))
    if table := _table_in_text(read_text(path, warnings), str(path), warnings, own_datum):
        return table.soil()
    raise _no_headings(path)


def of_text(text: str, file: str, warnings: list[Problem], own_datum: str = "") -> Node | None:
    """Read the layers of a pasted table. The project file has no key for their base, so a warning names it."""
    table = _table_in_text(text, file, warnings, own_datum)
    if table is None:
        return None
    pasted = table.soil()
    if pasted.base:
        cause = msg("the last layer's base, {base:g}, is not kept: that layer has no end", base=pasted.base.level)
        warnings.append(pasted.base.place.problem((), cause, msg("add the layer below it if a wall goes deeper")))
    return pasted.layers


def _table_in_text(text: str, file: str, warnings: list[Problem], own_datum: str) -> "_Table | None":
    """Find a row for each layer, under the first row that names the column `top`; or a column for each."""
    start = Place(file, text.split("\n"))
    for turned in (False, True):
        for delimiter in (delimiter for delimiter in ";\t,|" if delimiter in text):
            if table := _table(cells.rows(text, delimiter, start), turned, delimiter, own_datum, warnings):
                return table
    return None


def _of_workbook(path: Path, warnings: list[Problem], own_datum: str, name: str | None) -> Soil:
    """Read the sheet of that name or, with no name, the only visible one that holds a table of layers."""
    candidates = {sheet.name: sheet for sheet in workbooks.sheets(path)}
    tables = {}
    for candidate in candidates if name is None else [values.choice(name, candidates, msg("sheet"))]:
        rows = candidates[candidate].rows(str(path))
        readings = (_table(rows, turned, "\t", own_datum, warnings) for turned in (False, True))
        if table := next(filter(None, readings), None):
            tables[candidate] = table
    if not tables:
        raise _no_headings(path)
    hidden = [candidate for candidate in tables if candidates[candidate].is_hidden and name is None]
    chosen = [candidate for candidate in tables if candidate not in hidden]
    remedy = msg("name one, as in {{file: {file}, sheet: {name}}}", file=path.name, name=(chosen or hidden)[0])
    if not chosen:
        raise BadValue(msg("only hidden sheets hold layers: {names}", names=", ".join(hidden)), remedy)
    if len(chosen) > 1:
        raise BadValue(msg("several sheets hold layers: {names}", names=", ".join(chosen)), remedy)
    if hidden:
        cause = msg("hidden sheets hold layers too, and are passed over: {names}", names=", ".join(hidden))
        warnings.append(Problem((), cause, remedy, str(path)))
    warnings += _doubts_about(candidates[chosen[0]], path)
    return tables[chosen[0]].soil()


def _doubts_about(sheet: sheets.Sheet, path: Path) -> list[Problem]:
    """Warn of a sheet that is read although it is hidden, or that is not read to its end."""
    doubts = []
    if sheet.is_hidden:
        cause = msg("the sheet {name} is hidden, yet it counts", name=shown(sheet.name))
        doubts.append(Problem((), cause, msg("show it"), str(path), code="hidden_sheet", values=(sheet.name,)))
    if sheet.is_cut:
        cause = msg(
            "what the sheet {name} holds beyond row {rows} or column {columns} is passed over",
            name=shown(sheet.name),
            rows=sheets.MOST_ROWS,
            columns=sheets.MOST_COLUMNS,
        )
        remedy = msg("keep the layers alone")
        doubts.append(Problem((), cause, remedy, str(path), code="cut_sheet", values=(sheet.name,)))
    return doubts


def _table(rows: list[Row], turned: bool, delimiter: str, own_datum: str, warnings: list[Problem]) -> "_Table | None":
    if turned and len(rows) > _MOST_TITLES:
        return None
    rows = cells.transposed([row for row in rows if len(row) > 1]) if turned else rows
    first = _header_row(rows, own_datum)
    return None if first is None else _Table(rows, first, delimiter, own_datum, warnings)


def _no_headings(path: Path) -> ProjectError:
    remedy = msg("add a row such as: name;top;gamma;phi;c;em;alpha. `top` is a level, not a depth")
    return ProjectError(Place(str(path), ()).problem((), msg("no row names the columns"), remedy))


def _header_row(rows: list[Row], own_datum: str) -> int | None:
    """Find the first row of headings, preferring one that is neither hidden nor struck out."""
    set_aside = None
    for index, row in enumerate(rows[:_MOST_TITLES]):
        columns = [heading(cell.text, own_datum) for cell in row[:_MOST_COLUMNS]]
        keys = {column.key for column in columns if column.key in Layer.model_fields or column.lost_its_greek}
        if "top" in keys and len(keys) > 1:
            if not all(cell.look.is_hidden or cell.look.is_struck for cell in row if cell.text):
                return index
            set_aside = index if set_aside is None else set_aside
    return set_aside


def _refusal(cell: Cell, cause: Message, remedy: Message) -> ProjectError:
    return ProjectError(cell.place.problem((), cause, remedy))


class _Table:
    def __init__(self, rows: list[Row], first: int, delimiter: str, own_datum: str, warnings: list[Problem]) -> None:
        self.delimiter, self.own_datum, self.warnings = delimiter, own_datum, warnings
        self.header, self.body = rows[first][:_MOST_COLUMNS], rows[first + 1 :]
        self.titles = rows[:first]
        self.columns = [heading(cell.text, own_datum) for cell in self.header]
        self.sieve = Sieve(self.header, self.columns, own_datum, warnings)

    def soil(self) -> Soil:
        self._refuse_stray_quotes()
        while self.body and self._continues_header(self.body[0]):
            row = self.body.pop(0)
            if self._is_bare_name(row):
                self.sieve.pass_over(row, msg("it has no figures"))
            self.sieve.check_units(row)
            self._extend_header(row)
        self.sieve.sift_columns(self.body)
        self._check_columns()
        self.sieve.check_titles(self.titles)
        rows: list[dict[str, Node]] = []
        places: list[Place] = []
        for row in self.sieve.layers(self.body):
            rows.append(self._layer(row, rows[-1] if rows else {}))
            places.append(row[0].place)
        base = self._check_bottoms(rows)
        self._warn_of_thousands(rows)
        self._warn_of_units_in_notes()
        keys = {column.key: cell.place for column, cell in zip(self.columns, self.header, strict=True)}
        nodes = [Node(row, place, keys) for row, place in zip(rows, places, strict=True)]
        return Soil(Node(nodes, self.header[0].place), base)

    def _refuse_stray_quotes(self) -> None:
        for cell in (cell for row in (self.header, *self.body) for cell in row if "\n" in cell.text):
            if any(len(re.findall(rf"{re.escape(self.delimiter)} *-?\d", line)) > 1 for line in cell.text.split("\n")):
                cause = msg("a stray quote makes one cell of this row's end and of the rows below")
                raise _refusal(cell, cause, msg('delete the quote ("), or close it on its own line'))

    def _continues_header(self, row: Row) -> bool:
        """Units, or the headings under a merged one: a row with no number, and a unit or nothing under `top`."""
        texts = [cell.text for cell in row[: len(self.columns)]]
        top = [column.key for column in self.columns].index("top")
        if unit_in("".join(texts[top : top + 1]), self.own_datum) is None or any(text[:1].isdigit() for text in texts):
            return False
        said = [text for text, column in zip(texts, self.columns, strict=False) if text and column.key != "name"]
        return bool(said) or all(unit_in(text) is not None or text.lower().startswith("unit") for text in texts)

    def _is_bare_name(self, row: Row) -> bool:
        """Tell whether a row under the headings has a name, and neither a unit nor a heading."""
        names = [cell.text for column, cell in zip(self.columns, row, strict=False) if column.key == "name"]
        if not any(name and unit_in(name) is None and not name.lower().startswith("unit") for name in names):
            return False
        others = [cell.text for column, cell in zip(self.columns, row, strict=False) if column.key != "name"]
        return not any(unit_in(text, self.own_datum) or heading(text).is_known for text in others)

    def _extend_header(self, row: Row) -> None:
        for index, (column, cell) in enumerate(zip(self.columns, row, strict=False)):
            if (
                not cell.text
                or cell.look.is_struck
                or column.key in ("name", REMARKS)
                or (index == 0 and not column.key)
            ):
                continue
            unit = unit_in(cell.text, self.own_datum)
            if unit is None and (below := heading(cell.text, self.own_datum)).is_known:
                column, unit = Heading(below.key, column.unit), below.unit
            elif unit is None and not (column.key and re.search(r"[/(\[]", cell.text)):
                column, unit = Heading(values.folded(cell.text), column.unit), ""  # refused as an unknown key
            elif unit is None:
                unit = cell.text.strip("()[]")  # the numbers are refused for it
            if unit and column.unit and not self._agree(column, unit):
                cause = msg(
                    "this column is in {unit} by its heading, and in {other} by this row", unit=column.unit, other=unit
                )
                raise _refusal(cell, cause, msg("keep the unit that its numbers are in"))
            stated = max(column.unit, unit, key=lambda text: (bool(units.datum(text, self.own_datum)), len(text)))
            self.columns[index] = with_unit(column, stated)

    def _agree(self, column: Heading, other: str) -> bool:
        """Whether another statement of a column's unit says the same as its heading."""
        if column.key in ("top", "head", BOTTOM):
            datums = [units.datum(text, self.own_datum) for text in (column.unit, other)]
            if all(datums):
                return datums[0] == datums[1]
            if any(datums):
                return units.size(other if datums[0] else column.unit, "m") == 1
        unit = _unit_of(column.key)
        return units.size(column.unit, unit) == units.size(other, unit)

    def _check_columns(self) -> None:
        for column, cell in zip(self.columns, self.header, strict=True):
            if column.lost_its_greek:
                raise _refusal(
                    cell,
                    msg(
                        "the heading {text} has lost its Greek letter, as Excel's plain CSV and the Symbol "
                        "font make it",
                        text=shown(cell.text),
                    ),
                    msg('save the sheet as "CSV UTF-8", or write gamma, phi and alpha in full'),
                )
            if column.key not in ("", "name", REMARKS) and sum(one.key == column.key for one in self.columns) > 1:
                raise _refusal(cell, msg("two columns give '{key}'", key=column.key), msg("keep one"))

    def _layer(self, row: Row, above: dict[str, Node]) -> dict[str, Node]:
        headed = [bool(column.key) for column in self.columns] + [False] * len(row)
        stray = next((cell for cell, has_key in zip(row, headed, strict=False) if cell.text and not has_key), None)
        if stray or (self.delimiter == "," and len(row) != len(self.columns)):
            remedy = msg(
                "give every column a heading, and separate cells with semicolons if numbers have decimal commas"
            )
            raise _refusal(stray or row[0], msg("the cells of this row do not match the headings"), remedy)
        layer: dict[str, Node] = {}
        for column, cell in zip(self.columns, row, strict=False):
            if not cell.text or column.key == REMARKS or (column.key != "name" and NO_VALUE.fullmatch(cell.text)):
                continue
            if DITTO.fullmatch(cell.text):
                if column.key not in above:
                    raise _refusal(cell, msg("this ditto mark (a quote) has no value above it"), msg("type the value"))
                text = str(above[column.key].value)
            elif column.key == "name" and "name" in layer:
                text = f"{layer['name'].value} – {cell.text}"
            else:
                text = cell.text if column.key in _TEXT_KEYS else self._number(column, cell)
            if text:
                layer[column.key] = Node(text, cell.place, plain=False)
        return layer

    def _number(self, column: Heading, cell: Cell) -> str:
        """The cell's text, with its column's unit where it has none."""
        text = self._without_calls(cell)
        if NO_VALUE.fullmatch(text):
            return ""
        if cell.look.is_date or _DATE.fullmatch(text) or (column.key == "alpha" and re.fullmatch(r"4\d{4}", text)):
            cause = msg("{text} is a date: Excel makes one of a fraction such as 1/2", text=shown(text))
            raise _refusal(cell, cause, msg("type the number with decimals, and set the cell's format to Number"))
        if text == "?":
            cause = msg("this cell holds '?', which Excel's plain CSV writes for a fraction such as ⅓")
            raise _refusal(cell, cause, msg('type the number with decimals, or save the sheet as "CSV UTF-8"'))
        try:
            number, own_unit = values.split(text, _unit_of(column.key))
        except BadValue:
            return text
        if own_unit == "%" and not _unit_of(column.key):
            return f"{number / 100:.12g}"
        if own_unit and column.unit and not self._agree(column, own_unit):
            cause = msg(
                "this column is in {unit} by its heading, and this cell in {own_unit}",
                unit=column.unit,
                own_unit=own_unit,
            )
            if column.key == "top":
                raise _refusal(cell, cause, msg("give the whole column in one unit"))
            self.warnings.append(
                cell.place.problem(
                    (),
                    msg("{cause}, as it is read", cause=cause),
                    msg("give the column in one unit"),
                    "two_units",
                    column.unit,
                    own_unit,
                )
            )
        names_datum = column.key == "top" and units.datum(column.unit, self.own_datum)
        bare = text.removesuffix(own_unit).strip()
        return f"{bare} {column.unit}" if column.unit and (names_datum or not own_unit) else text

    def _without_calls(self, cell: Cell) -> str:
        """Return a cell's text without its footnote marks. A raised figure could be meant otherwise, and is named."""
        try:
            text, calls = marks.number_without_calls(cell.text)
        except BadValue as error:
            raise _refusal(cell, error.cause, error.remedy) from None
        if not all(self.sieve.has_footnote(call) for call in re.findall(r"\(\w\)", calls)):
            return cell.text  # "5 (2)" may be two values, and is refused as no number
        if figures := re.search("[⁰¹²³⁴-⁹₀-₉]+", re.sub("⁽[^,⁾]*⁾", "", calls)):
            cause = msg(
                "in {typed}, the raised or lowered figure is taken for a footnote mark, and {text} is read",
                typed=shown(cell.text),
                text=shown(text),
            )
            remedy = msg("write the number in full, and use a star as a footnote mark")
            mark = unicodedata.normalize("NFKC", figures[0])
            self.warnings.append(cell.place.problem((), cause, remedy, "footnote_mark", with_comma(text), mark))
        return text

    def _check_bottoms(self, rows: list[dict[str, Node]]) -> Base | None:
        """Check each typed bottom or thickness against the next top, and return the base of the last layer."""
        bases = [self._bases(row, is_last=row is rows[-1]) for row in rows]
        for stated, below in zip(bases, rows[1:], strict=False):
            with suppress(BadValue, KeyError):  # a top that cannot be read has its own message
                next_top = values.level(str(below["top"].value), self.own_datum)[0]
                for base in (base for base in stated if abs(base.level - next_top) > 0.011):
                    cause = msg(
                        "this layer ends at {bottom:g}, but the next one starts at {next_top:g}",
                        bottom=base.level,
                        next_top=next_top,
                    )
                    raise ProjectError(base.place.problem((), cause, msg("mend the levels, or add the missing layer")))
        return max(bases[-1], key=lambda base: base.level, default=None) if bases else None

    def _bases(self, row: dict[str, Node], is_last: bool) -> list[Base]:
        """Take the bottom and the thickness out of a layer, and return the level that each gives to its base."""
        bases = []
        for key in (BOTTOM, THICKNESS):
            with suppress(BadValue, KeyError):  # such as "> 9", which says that the layer goes on
                node = row.pop(key)
                figure = _ROUGHLY.sub("", str(node.value)) if is_last else str(node.value)
                level = values.level(figure, self.own_datum)[0]
                if key == THICKNESS:
                    level = values.level(str(row["top"].value), self.own_datum)[0] - level
                bases.append(Base(round(level, 6), node.place))
        return bases

    def _warn_of_thousands(self, rows: list[dict[str, Node]]) -> None:
        numbers = [node for row in rows for key, node in row.items() if key not in _TEXT_KEYS]
        for mark, other in (".,", ",."):
            if any(re.search(rf"\d[{other}](?:\d\d?|\d{{4,}})(?!\d)", str(node.value)) for node in numbers):
                for node in numbers:
                    if grouped := re.match(rf"([1-9]\d{{0,2}})[{mark}](\d{{3}})(?![\d.,])", str(node.value)):
                        cause = msg(
                            "{number} is read with decimals, although this table's decimal mark is '{other}': "
                            "it may be thousands",
                            number=grouped[0],
                            other=other,
                        )
                        remedy = msg(
                            "write {whole}{rest}, or {whole}{other}{rest}",
                            whole=grouped[1],
                            rest=grouped[2],
                            other=other,
                        )
                        self.warnings.append(node.place.problem((), cause, remedy, "thousands", grouped[0]))

    def _warn_of_units_in_notes(self) -> None:
        bare = [column.key for column in self.columns if not column.unit and units.size("kPa", _unit_of(column.key))]
        for cell in self.sieve.notes:
            named = re.findall(r"\b(?:[kM]Pa|bars?)\b", cell.text)
            if doubtful := [key for key in bare if named and _unit_of(key) not in named]:
                read = joined(", ", (msg("{key} in {unit}", key=key, unit=_unit_of(key)) for key in doubtful))
                cause = msg(
                    "this line speaks of {named}, but columns with no unit are read in their own: {read}",
                    named=named[0],
                    read=read,
                )
                self.warnings.append(
                    cell.place.problem(
                        (), cause, msg("write the unit in each heading"), "two_units", named[0], _unit_of(doubtful[0])
                    )
                )


def _unit_of(key: str) -> str:
    """The unit in which a column's bare numbers are read."""
    if key in (BOTTOM, THICKNESS):
        return "m"
    shape = shapes(Layer).get(key)
    unit = (shape.options[0] if shape.options else shape).mark(Unit) if shape else None
    return unit.name if unit else ""
