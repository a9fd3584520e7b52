"""From the tree of text to the models: the schema types every value, and every fault is kept with its place."""

import datetime
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

from notecompiler.catalog import bars, corrosion, ground, materials, piles, rolled, steels, tables
from notecompiler.errors import Key, Problem, ProjectError
from notecompiler.messages import msg
from notecompiler.project import files, french, hints, pictures, spreadsheet, units, values
from notecompiler.project.annotations import Shape, shapes
from notecompiler.project.fields import Lookup, Model, Unit, Word
from notecompiler.project.note import Prose
from notecompiler.project.soils import Layer
from notecompiler.project.source import Place
from notecompiler.project.stages import Relief
from notecompiler.project.texts import Texts
from notecompiler.project.tree import Node
from notecompiler.project.values import BadValue, shown

MOST_PROBLEMS = 100
_LONGEST_ID = 80
_LONGEST_LINE = 1_000
_TABLES = {
    "profile": msg("profile"),
    "section": msg("section"),
    "steel": msg("steel"),
    "structural steel": msg("structural steel"),
    "concrete": msg("concrete"),
    "bar": msg("bar"),
    "exposure": msg("exposure"),
    "bond soil": msg("bond soil"),
    "bearing soil": msg("bearing soil"),
    "Lane soil": msg("Lane soil"),
}


class Unreadable(Exception):
    """A rule touched a value that could not be read, and so has nothing to say."""


class _Broken:
    """Stands for a value that could not be read, so that the rules can still check the rest."""

    def _refuse(self, *arguments: object) -> NoReturn:
        raise Unreadable

    __getattr__ = __bool__ = __iter__ = __len__ = __getitem__ = __contains__ = __hash__ = __format__ = _refuse
    __eq__ = __lt__ = __le__ = __gt__ = __ge__ = __float__ = __neg__ = __abs__ = __round__ = __pow__ = _refuse
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = __rtruediv__ = _refuse


BROKEN: Any = _Broken()


class Converter:
    """`own` holds the names of the project's own profiles and bars, and `datum` is its `note.datum`."""

    def __init__(self, folder: Path, own: dict[str, list[str]], datum: str = "") -> None:
        self.folder, self.own, self.datum = folder, own, datum
        self._levels_datum: str | None = None
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self.places: dict[Key, Place] = {}
        self.files: dict[str, Path] = {}
        self.bases: dict[str, spreadsheet.Base] = {}  # by soil, where a table ends its last layer
        self.texts = Texts(folder, self.files, self.warnings)

    def convert(self, node: Node, shape: Shape, key: Key) -> Any:
        self.places.setdefault(key, node.place)
        if len(self.problems) >= MOST_PROBLEMS:
            return BROKEN
        try:
            return self._value(node, shape, key)
        except BadValue as error:
            self.problems.append(node.place.problem(key, error.cause, error.remedy))
        except ProjectError as error:
            self.problems += error.problems
        return BROKEN

    def _value(self, node: Node, shape: Shape, key: Key) -> Any:
        if shape.optional and node.plain and node.value in ("null", "~"):
            return None
        if shape.options:
            shape = self._option(node, shape, key)
        if shape.is_model and issubclass(shape.base, Prose):
            return self._prose(node, shape.base, key)
        if shape.base is Relief:
            return self._relief(node, key)
        if shape.is_model:
            return self._model(node, shape.base, key)
        if shape.base is dict:
            return self._mapping(node, shape, key)
        if shape.base is tuple:
            return self._sequence(node, shape, key)
        if not isinstance(node.value, str):
            found = msg("a list") if isinstance(node.value, list) else msg("a block of keys")
            raise BadValue(
                msg("expected a single value, not {found}", found=found), msg("if it is text, put it between quotes")
            )
        return (
            self._text(node, node.value, shape, key)
            if shape.base is str
            else self._scalar(node, node.value, shape, key)
        )

    def _option(self, node: Node, shape: Shape, key: Key) -> Shape:
        kinds = shape.kinds
        if not kinds:
            return shape.option(isinstance(node.value, dict), isinstance(node.value, str) and node.value[:1].isalpha())
        typed = _entries(node).get("type")
        if typed is None or not isinstance(typed.value, str):
            raise BadValue(msg("the key 'type' is missing"), msg("the choices are: {names}", names=", ".join(kinds)))
        try:
            return kinds[values.choice(typed.value, kinds, msg("type"))]
        except BadValue as error:
            raise ProjectError(typed.place.problem((*key, "type"), error.cause, error.remedy)) from None

    def _model(self, node: Node, model: type[Model], key: Key) -> Any:
        known, entries = shapes(model), _entries(node)
        found: dict[str, Any] = {}
        if node.empty:
            self.warnings.append(
                node.place.problem(key, msg("the block is empty, so it changes nothing"), msg("fill or remove it"))
            )
        for name, child in entries.items():
            place = (node.keys or {}).get(name, child.place)
            if name in known:
                self.places[(*key, name)] = child.place if isinstance(child.value, str) else place
                found[name] = self.convert(child, known[name], (*key, name))
            elif len(self.problems) < MOST_PROBLEMS:
                remedy = hints.for_key(name, known)
                if meant := hints.meant(name, known):
                    found.setdefault(meant, BROKEN)
                if child.empty and child.after[:1] in (",", "}"):
                    remedy = msg(
                        "a comma inside braces ends the value before it, so quote that value; {remedy}", remedy=remedy
                    )
                self.problems.append(place.problem((*key, name), msg("unknown key {name}", name=shown(name)), remedy))
        for name, field in model.model_fields.items():
            if name not in found and field.is_required():
                self.problems.append(
                    self.places[key].problem((*key, name), msg("the key '{name}' is missing", name=name), msg("add it"))
                )
                found[name] = BROKEN
        return model.model_construct(**found)

    def _mapping(self, node: Node, shape: Shape, key: Key) -> dict[str, Any]:
        entries, found = _entries(node), {}
        _count(len(entries), shape, key)
        for typed, child in entries.items():
            place = self.places[(*key, typed)] = (node.keys or {}).get(typed, child.place)
            name = self.convert(Node(typed, place, plain=False), shape.arguments[0], (*key, typed))
            if name is not BROKEN and name in found:
                self.problems.append(
                    place.problem((*key, typed), msg("the key '{name}' is given twice", name=name), msg("keep one"))
                )
            elif name is not BROKEN:
                found[name] = self.convert(child, shape.arguments[1], (*key, name))
        return found

    def _sequence(self, node: Node, shape: Shape, key: Key) -> tuple[Any, ...]:
        if shape.arguments[0].base is Layer and not isinstance(node.value, list) and not node.empty:
            node = self._table_of_layers(node, key)
        if isinstance(node.value, dict):
            raise BadValue(msg("expected a list, not a block of keys"), msg("start each item with '- '"))
        items = node.value if isinstance(node.value, list) else [] if node.empty else [node]
        if shape.fixed and len(items) != len(shape.arguments):
            raise BadValue(
                msg("expected {wanted} numbers, not {count}", wanted=len(shape.arguments), count=len(items)),
                msg("inside brackets, use decimal points"),
            )
        _count(len(items), shape, key)
        inner = shape.arguments if shape.fixed else shape.arguments * len(items)
        return tuple(self.convert(item, inner[index], (*key, index)) for index, item in enumerate(items))

    def _table_of_layers(self, node: Node, key: Key) -> Node:
        keys = node.value if isinstance(node.value, dict) else {"file": node}
        typed = {name: child.value for name, child in keys.items() if isinstance(child.value, str)}
        if "file" not in typed or not keys.keys() == typed.keys() <= {"file", "sheet"}:
            raise BadValue(
                msg("expected a list of layers"), msg("start each layer with '- ', or write {{file: layers.csv}}")
            )
        warnings: list[Problem] = []
        soil = spreadsheet.soil(self._file(typed["file"]), warnings, self.datum, typed.get("sheet"))
        self.warnings += [replace(warning, key=key) if warning.code else warning for warning in warnings]
        if soil.base:
            self.bases[str(key[-1])] = soil.base
        return soil.layers

    def _prose(self, node: Node, model: type[Prose], key: Key) -> Prose:
        if isinstance(node.value, list):
            raise BadValue(
                msg("expected text, not a list"), msg("write | after the key, and the paragraphs indented below it")
            )
        if isinstance(node.value, str) and model is Prose:
            if not self._names_a_file(node, node.value, key):
                text = self._text(node, node.value, Shape(str), key, longest=files.LARGEST_TEXT)
                self.texts.prose(text, node.place, key)
                return Prose.model_construct(text=text)
            node = Node({"file": node}, node.place)
        prose: Prose = self._model(node, model, key)
        if prose.file is BROKEN or prose.text is BROKEN:
            return prose
        if prose.file is None:
            self.texts.prose(prose.text, self.places.get((*key, "text"), node.place), key)
            return prose
        if prose.text:
            cause = msg("this text is not printed, since `file` stands in its place")
            self.warnings.append(
                self.places[(*key, "text")].problem((*key, "text"), cause, msg("move it into the file"))
            )
        path = self.files[prose.file]
        text = "" if prose.file in self.texts.pictures else files.read_text(path, self.warnings)
        self.texts.prose(text, files.place_in(str(path), text, 0), key, prose.file)
        return prose.model_copy(update={"text": text})

    def _names_a_file(self, node: Node, text: str, key: Key) -> bool:
        """Whether a text is only the name of a Markdown file that is there."""
        if not re.fullmatch(r"(?i)[^\n]{1,200}\.(?:md|txt|markdown)", text):
            return False
        try:
            return bool(files.inside(self.folder, text))
        except BadValue as error:
            if " " not in text:
                cause = msg("{cause}, so its name is printed in place of its text", cause=error.cause)
                self.warnings.append(node.place.problem(key, cause, error.remedy))
            return False

    def _relief(self, node: Node, key: Key) -> Relief:
        known = shapes(Relief)
        if isinstance(node.value, str):
            return Relief.model_construct(level=self.convert(node, known["level"], key))
        if isinstance(node.value, dict):
            relief: Relief = self._model(node, Relief, key)
            return relief
        points = self._sequence(node, known["points"], key)
        if not points:
            raise BadValue(msg("expected at least one point"), msg("write [[0, level], [distance, level]]"))
        return Relief.model_construct(level=BROKEN if points[0] is BROKEN else points[0][1], points=points)

    def _scalar(self, node: Node, text: str, shape: Shape, key: Key) -> Any:
        unit = shape.mark(Unit)
        if node.split:
            cause = msg("a decimal comma inside braces or brackets splits the value after {text}", text=shown(text))
            raise BadValue(
                cause, msg("quote the number or use a decimal point; between two values, put a space after the comma")
            )
        if unit and not text:
            raise BadValue(
                msg("expected a number {bounds}, but the value is empty", bounds=unit.bounds),
                msg("type it, or remove the key"),
            )
        if unit:
            return self._measure(node, text, unit, key)
        if shape.base is bool and key[-1] == "permanent" and french.value_meant(text, ("transient", "durable")):
            raise BadValue(msg("expected true or false, not {text}", text=shown(text)), hints.TEMPORARY)
        if shape.base is bool:
            return values.flag(text)
        if shape.base is datetime.date:
            return values.date(text)
        if shape.choices:
            names = [str(choice) for choice in shape.choices]
            return shape.choices[names.index(values.choice(text, names))]
        count, low, high = values.number(text), shape.bound("ge"), shape.bound("le")
        if count != int(count) or not low <= count <= high:
            raise BadValue(
                msg("expected a whole number from {low} to {high}, not {text}", low=low, high=high, text=shown(text)),
                msg("check the value"),
            )
        return int(count)

    def _measure(self, node: Node, text: str, unit: Unit, key: Key) -> float:
        value = unit.read(text, self.datum)
        suffix, comment = values.split(text, unit.name)[1], re.fullmatch(r" +# *(?:en |in )?(.*?) *", node.after)
        if unit.is_level:
            self._same_datum(node, units.datum(suffix, self.datum), key)
        if unit.is_level and units.size(suffix, "m") not in (None, 1) and not units.datum(suffix, self.datum):
            self.warnings.append(
                node.place.problem(
                    key,
                    msg("the level {text} is {value:g} m", text=shown(text), value=value),
                    msg("type it in m"),
                    "level_unit",
                    text,
                    value,
                )
            )
        if comment and not suffix and units.size(comment[1], unit.name) not in (None, 1):
            if not (unit.is_level and units.datum(comment[1])):
                cause = msg(
                    "the comment says {comment}, but the number is read in {name}", comment=comment[1], name=unit.name
                )
                self.warnings.append(
                    node.place.problem(
                        key, cause, msg("type the unit after the number"), "two_units", comment[1], unit.name
                    )
                )
        elif unit.usual and value and not unit.usual[0] <= value / unit.scale <= unit.usual[1]:
            typed = (
                msg("{value:g} {unit}", value=unit.dump(value), unit=unit.name)
                if unit.name
                else f"{unit.dump(value):g}"
            )
            cause = msg(
                "{typed} is outside the usual {low:g} to {high:g}", typed=typed, low=unit.usual[0], high=unit.usual[1]
            )
            if unit.name:
                cause = msg("{cause}: it may be in another unit", cause=cause)
            self.warnings.append(
                node.place.problem(key, cause, msg("check the value"), "unusual", unit.dump(value), unit.name)
            )
        return value

    def _same_datum(self, node: Node, datum: str | None, key: Key) -> None:
        """Levels are never converted, so all those that name a datum must name the same."""
        if datum is None or datum == self._levels_datum:
            return
        if self._levels_datum:
            raise BadValue(
                msg(
                    "this level is on the datum {datum}, but another is on {other}",
                    datum=datum,
                    other=self._levels_datum,
                ),
                msg("convert it, since the two zeros differ"),
            )
        self._levels_datum = datum
        if self.datum.strip() not in ("", "m", datum) and units.project_datum(self.datum) != datum:
            cause = msg(
                "this level is on the datum {datum}, but `note.datum` is {own}; none is converted",
                datum=datum,
                own=shown(self.datum),
            )
            self.warnings.append(
                node.place.problem(
                    key,
                    cause,
                    msg("give every level on one datum, and name that one"),
                    "other_datum",
                    datum,
                    self.datum,
                )
            )

    def _text(self, node: Node, text: str, shape: Shape, key: Key, longest: int = _LONGEST_LINE) -> str:
        longest = files.LARGEST_TEXT if key[-1] == "text" else longest
        lookup, word = shape.mark(Lookup), shape.mark(Word)
        if lookup and node.split:
            raise BadValue(
                msg("a decimal comma inside braces splits the value"), msg("quote it or use a decimal point")
            )
        if lookup:
            names = [*self.own.get(lookup.table, ()), *catalogue(lookup)]
            return tables.match(text, names) or _entry(text, names, lookup)
        if word and word.kind == "colour":
            if not re.fullmatch("#?[0-9A-Fa-f]{6}", text):
                raise BadValue(
                    msg("expected six hexadecimal digits, not {text}", text=shown(text)),
                    msg('write it as "#1F4E79", with the quotes'),
                )
            return text.lstrip("#").upper()
        if word and word.kind in ("picture", "text file", "annex"):
            path = self._file(text)
            if word.kind == "picture" or (word.kind == "annex" and pictures.is_one(path)):
                self.texts.picture(text, path, node.place, key, all_pages=word.kind == "annex")
            return text
        if node.split:
            raise BadValue(
                msg("a comma inside braces or brackets splits the text"),
                msg("quote it, or put a space after the comma"),
            )
        if longest == _LONGEST_LINE:
            text = self.texts.line(text, node.place, key)
        if word and not 0 < len(text.strip()) <= _LONGEST_ID + 200 * (word.kind == "path"):
            raise BadValue(
                msg("expected a name of 1 to {longest_id} characters", longest_id=_LONGEST_ID), msg("type a short one")
            )
        if len(text) > longest:
            raise BadValue(
                msg("the text is over the limit of {longest} characters", longest=longest),
                msg("move long text to the `text` block"),
            )
        if node.plain and (
            comment := re.match(r" ?(#(?:[^ ]| [0-9]).*)", node.after.lstrip() if not text else node.after)
        ):
            cause = msg("the rest of the line, {comment}, became a comment", comment=shown(comment[1]))
            self.warnings.append(node.place.problem(key, cause, msg("put the whole text between quotes to keep it")))
        return text

    def _file(self, name: str) -> Path:
        self.files[name] = files.inside(self.folder, name)
        self.warnings += files.conflicting_copies(self.files[name])
        return self.files[name]


def _entries(node: Node) -> dict[str, Node]:
    if node.empty:
        return {}
    if not isinstance(node.value, dict):
        found = msg("a list") if isinstance(node.value, list) else shown(node.value)
        raise BadValue(
            msg("expected a block of keys, not {found}", found=found),
            msg("write each as 'key: value', with a space after the colon"),
        )
    return node.value


def _entry(text: str, names: list[str], lookup: Lookup) -> str:
    try:
        return values.choice(text, names, _TABLES[lookup.table])
    except BadValue as error:
        if lookup.table not in ("profile", "bar"):
            raise
        remedy = msg(
            "{remedy} (a near name is another product: one that the catalogue lacks goes under `catalog`)",
            remedy=error.remedy,
        )
        raise BadValue(error.cause, remedy) from None


def _count(count: int, shape: Shape, key: Key) -> None:
    least, most = shape.bound("min_length") or 0, shape.bound("max_length") or 1_000
    if count > most:
        items = msg("layers") if shape.arguments[0].base is Layer else key[-1]
        raise BadValue(
            msg("{count} {items} are over the limit of {most}", count=count, items=items, most=most),
            msg("split the project"),
        )
    if count < least:
        raise BadValue(
            msg("expected at least {least} items, not {count}", least=least, count=count)
            if least > 1
            else msg("expected at least 1 item, not {count}", count=count),
            msg("add what is missing"),
        )


def catalogue(lookup: Lookup) -> Iterable[str]:
    names: dict[str, Callable[[], Iterable[str]]] = {
        "profile": piles.profiles,
        "steel": steels.STEELS.keys,
        "section": rolled.sections,
        "structural steel": steels.STRUCTURAL_STRENGTHS.keys,
        "concrete": materials.CONCRETES.keys,
        "bar": bars.bars,
        "exposure": corrosion.EXPOSURES.keys,
        "bond soil": ground.bond_soils,
        "bearing soil": ground.BEARING_SOILS.keys,
        "Lane soil": ground.lane_ratios,
    }
    return [*names[lookup.table](), *(names[lookup.also]() if lookup.also else ())]
