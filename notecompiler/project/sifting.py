"""Decide which rows, columns and cells of a table of layers count, and report each decision that could be wrong.

What is struck out does not count. What is hidden does, since a filter or a folded group only changes the view, unless
it has no place in the table. Every warning here has a code, and so is printed in the note.
"""

import re
import unicodedata
from dataclasses import replace
from itertools import pairwise

from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import Message, msg
from notecompiler.project import marks, units, values
from notecompiler.project.cells import DITTO, Cell, Row
from notecompiler.project.headings import REMARKS, Heading
from notecompiler.project.values import BadValue, shown

_FOOTNOTE = re.compile(
    r"\(?\*|\((?:\d\d?|[a-f])\)|[⁽⁰¹²³⁴-⁹†‡]|(?:nota|n\.?b|notes?|sources?|remarques?|l[ée]gende|avec)\b", re.IGNORECASE
)
_SUMMARY = re.compile(r"(?:(?:sous-)?tota(?:l|ux)|somme|moyennes?|m[ée]diane|min|max|m(?:in|ax)imum)\W*", re.IGNORECASE)
_NUMBERING = re.compile(r"\(\w\w?\)")


class Sieve:
    """`columns` are the table's own, and one that is passed over becomes a column of remarks."""

    def __init__(self, header: Row, columns: list[Heading], own_datum: str, warnings: list[Problem]) -> None:
        self.header = header
        self.columns = columns
        self.own_datum = own_datum
        self.warnings = warnings
        self.notes: list[Cell] = []  # titles and footnotes
        self._hidden_columns: set[int] = set()

    def sift_columns(self, body: list[Row]) -> None:
        """Pass over a hidden or struck-out column that is unknown, or whose key a plain column gives too."""
        is_all_hidden = all(cell.look.is_hidden for cell in self.header if cell.text)
        aside = [
            index
            for index, cell in enumerate(self.header)
            if (cell.look.is_hidden and not is_all_hidden) or (cell.text and cell.look.is_struck)
        ]
        plain_keys = {column.key for index, column in enumerate(self.columns) if index not in aside}
        for index in aside:
            column = self.columns[index]
            filled = [row[index] for row in body if row[index].text]
            if column.key == REMARKS or not filled:
                continue
            cell = self.header[index] if self.header[index].text else filled[0]
            name = _on_one_line(cell.text)
            if not column.is_known or column.key in plain_keys:
                self.columns[index] = Heading(REMARKS)
                cause = msg("the column {name} is hidden or struck out, and is passed over", name=shown(name))
                self._warn(cell, cause, msg("delete it if it is of no use"), "column_passed_over", name)
            elif not all(one.look.is_struck for one in filled):
                self._hidden_columns.add(index)
                cause = msg("the column {name} is hidden or its heading is struck out, yet it counts", name=shown(name))
                self._warn(cell, cause, msg("show it plainly, or delete it"), "hidden_column", name)

    def check_units(self, row: Row) -> None:
        """Report a row of units, or of further headings, that is hidden."""
        if _is_hidden(row):
            said = _on_one_line(" ".join(cell.text for cell in row))
            cause = msg("the row of headings {said} is hidden, yet it counts", said=shown(said))
            self._warn(_first(row), cause, msg("show it plainly, or delete it"), "hidden_column", said)

    def has_footnote(self, call: str) -> bool:
        """Tell whether a footnote starts with a mark such as (1)."""
        return any(unicodedata.normalize("NFKC", cell.text).startswith(call) for cell in (*self.notes, *self.header))

    def check_titles(self, titles: list[Row]) -> None:
        """Report a row above the headings that has the figures of a layer."""
        for row in titles:
            self.notes += row
            if self._top(row) is not None and sum(self._is_figure(cell.text) for cell in self._data(row)) > 2:
                self.pass_over(row, msg("it is above the headings"))

    def layers(self, body: list[Row]) -> list[Row]:
        """Return the rows that are layers."""
        rows = []
        footnotes = []
        for row in body:
            data = self._data(row) or [cell for cell in row if cell.text]
            if self._is_footnote(row):
                footnotes.append(row)
            elif all(cell.look.is_struck for cell in data):
                cause = msg("{name} is struck out, and is passed over", name=shown(self._name(row)))
                self._warn(_first(row), cause, msg("delete it if it is of no use"), "struck_layer", self._name(row))
            elif _SUMMARY.fullmatch(self._name(row)):
                self.pass_over(row, msg("it is taken for a total or a mean"))
            else:
                rows.append(row)
        for row in footnotes:
            self.notes += row
            if self._may_be_layer(row, body, rows):
                self.pass_over(row, msg("it is taken for a footnote"))
        rows = [row for index, row in enumerate(rows) if self._counts(row, rows[:index], rows[index:])]
        self._refuse_lost_dittos([row for row in body if row not in footnotes], rows)
        return [self._as_seen(row) for row in rows]

    def _refuse_lost_dittos(self, rows: list[Row], layers: list[Row]) -> None:
        """Refuse a ditto mark under a row that does not count, since it could stand for either of two values."""
        for above, row in pairwise(rows):
            dittos = [cell for cell in self._data(row) if DITTO.fullmatch(cell.text)]
            if dittos and above not in layers and row in layers:
                cause = msg("this ditto mark follows a layer that is passed over")
                raise ProjectError(dittos[0].place.problem((), cause, msg("type the value")))

    def pass_over(self, row: Row, reason: Message) -> None:
        """Report a row that could be a layer, and is not read as one."""
        name = self._name(row)
        cause = msg("{name} is passed over, since {reason}", name=shown(name), reason=reason)
        remedy = msg("if it is a layer, give it its figures and its place among the others")
        self._warn(_first(row), cause, remedy, "row_passed_over", name)

    def _is_footnote(self, row: Row) -> bool:
        """Tell whether a row starts as a footnote does, and has neither a bare number nor two figures after that."""
        first, *others = (cell.text for cell in row if cell.text)
        has_number = any(re.fullmatch(r"[-+−]?[\d ,.]+", text) for text in others)
        return _FOOTNOTE.match(first) is not None and not has_number and sum(map(self._is_figure, others)) < 2

    def _may_be_layer(self, footnote: Row, body: list[Row], layers: list[Row]) -> bool:
        """Tell whether a footnote stands among the layers, fills their columns, or has a number that nothing calls."""
        if layers and body.index(footnote) < body.index(layers[-1]):
            return True
        first = _first(footnote)
        others = [cell for cell in self._data(footnote) if cell is not first]
        if len(others) > 1 or any(re.match(r"\W*\d", cell.text) for cell in others):
            return True
        number = _NUMBERING.match(first.text)
        if number is None:
            return False
        texts = [cell.text for row in (self.header, *layers) for cell in row]
        calls = [call for text in texts for call in re.findall(rf"(?<=.)(?:{marks.CALL}|\(\w\))", text)]
        return not any(number[0].strip("()") in unicodedata.normalize("NFKC", call) for call in calls)

    def _counts(self, row: Row, above: list[Row], below: list[Row]) -> bool:
        """Tell whether a row counts. A hidden one does if its top lies between those of the rows that are shown."""
        if not _is_hidden(row):
            return True
        top = self._top(row)
        if (
            top is None
            or any(upper <= top for upper in self._shown_tops(above))
            or any(lower >= top for lower in self._shown_tops(below))
        ):
            self.pass_over(row, msg("it is hidden, and has no top that fits between those of the other layers"))
            return False
        cause = msg("the layer {name} is hidden or filtered out, yet it counts", name=shown(self._name(row)))
        self._warn(_first(row), cause, msg("show it plainly, or delete it"), "hidden_layer", self._name(row))
        return True

    def _shown_tops(self, rows: list[Row]) -> list[float]:
        return [top for row in rows if not _is_hidden(row) and (top := self._top(row)) is not None]

    def _as_seen(self, row: Row) -> Row:
        """Empty the cells that are struck out, and report those that do not show what is read."""
        name = self._name(row)
        seen = list(row)
        for index, (column, cell) in enumerate(zip(self.columns, row, strict=False)):
            if not column.key and cell.text and (cell.look.is_copy or cell.look.is_struck):
                seen[index] = cell._replace(text="")
            elif column.key not in ("", REMARKS) and cell.text:
                if _is_hidden(row) or index in self._hidden_columns:
                    cell = cell._replace(look=replace(cell.look, is_hidden=False))  # which is said once for all
                seen[index] = self._cell(index, cell, name)
        return seen

    def _cell(self, index: int, cell: Cell, name: str) -> Cell:
        key = self.columns[index].key
        label = _on_one_line(self.header[index].text) or key
        look = cell.look
        text = _on_one_line(cell.text)
        if look.is_struck and key == "name":
            cause = msg("the name {name} is struck out but its figures are not, so the layer counts", name=shown(text))
            self._warn(cell, cause, msg("strike out the whole layer, or none of it"), "struck_name", text)
            return cell
        if look.is_struck and self._is_needed(key):
            cause = msg("{text} is struck out, and the layer needs its `{key}`", text=shown(text), key=key)
            raise ProjectError(cell.place.problem((), cause, msg("type the value, or strike out the whole layer")))
        if look.is_struck or look.deleted:
            deleted = _on_one_line(look.deleted) or text
            cause = msg("{name} is struck out, and is passed over", name=shown(deleted))
            self._warn(
                cell, cause, msg("delete it if it is of no use"), "struck_value", name, label, with_comma(deleted)
            )
        if look.is_struck:
            return cell._replace(text="")
        if look.is_uncalculated:
            cause = msg("this formula has no stored result")
            problem = cell.place.problem((), cause, msg("open the workbook, recalculate it and save it"))
            if key != "name":
                raise ProjectError(problem)
            self.warnings.append(problem)
        elif doubt := _doubt(cell):
            self._warn(cell, *doubt, name, label, with_comma(text), with_comma(look.stored or look.displayed))
        return cell

    def _is_needed(self, key: str) -> bool:
        has_subgrade = any(column.key == "subgrade" for column in self.columns)
        return key in ("top", "gamma", "phi") or (key in ("em", "alpha") and not has_subgrade)

    def _data(self, row: Row) -> list[Cell]:
        """Return the filled cells of a row, without its name and its remarks."""
        pairs = zip(self.columns, row, strict=False)
        return [cell for column, cell in pairs if cell.text and column.key not in ("", "name", REMARKS)]

    def _name(self, row: Row) -> str:
        pairs = zip(self.columns, row, strict=False)
        cell = next((cell for column, cell in pairs if column.key == "name" and cell.text), _first(row))
        return _on_one_line(cell.text)

    def _top(self, row: Row) -> float | None:
        text = next((cell.text for column, cell in zip(self.columns, row, strict=False) if column.key == "top"), "")
        try:
            return values.split(text, "m")[0]
        except BadValue:
            return None

    def _is_figure(self, text: str) -> bool:
        """Tell whether a cell holds a number, with or without a unit, or a ditto mark."""
        try:
            unit = values.split(marks.number_without_calls(text)[0])[1]
        except BadValue:
            return DITTO.fullmatch(text) is not None
        return not unit or units.is_unit(unit) or units.datum(unit, self.own_datum) is not None

    def _warn(self, cell: Cell, cause: Message, remedy: Message, code: str, *figures: str) -> None:
        self.warnings.append(cell.place.problem((), cause, remedy, code, *figures))


def _doubt(cell: Cell) -> tuple[Message, Message, str] | None:
    """Return the cause, the remedy and the code of a warning, for a cell whose author may see something else."""
    look = cell.look
    text = shown(cell.text)
    plain_format = msg("give the cell a format that shows its value")
    if look.is_hidden:
        return msg("this cell's format hides {text}, yet it counts", text=text), plain_format, "hidden_value"
    if look.stored:
        cause = msg("this cell holds {stored}, which its format scales: {text} is read", stored=look.stored, text=text)
        return cause, plain_format, "scaled_value"
    if look.displayed:
        cause = msg("this cell's format shows {seen}, but {text} is read", seen=shown(look.displayed), text=text)
        return cause, plain_format, "shown_otherwise"
    if look.is_stale:
        cause = msg("this formula was saved without being calculated, and its stored result {text} is read", text=text)
        return cause, msg("open the workbook, recalculate it and save it"), "stale_formula"
    if look.is_conditional:
        cause = msg("a conditional format may strike out or change {text}, which is read as it is", text=text)
        return cause, msg("remove that format from the layers"), "conditional_format"
    return None


def with_comma(text: str) -> str:
    """Give a cell's number the decimal comma of the note."""
    return re.sub(r"^(-?\d+)\.(?=\d+(?:$|[ e°]))", r"\1,", text)


def _is_hidden(row: Row) -> bool:
    return all(cell.look.is_hidden for cell in row if cell.text)


def _first(row: Row) -> Cell:
    return next(cell for cell in row if cell.text)


def _on_one_line(text: str) -> str:
    return " ".join(text.split())[:80]
