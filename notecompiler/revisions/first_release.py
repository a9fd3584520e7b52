"""The resolved inputs of a revision frozen by version 0.1.0, which stored only the files as they were typed.

They are read here as that version read them, with its defaults and its mistakes, since that is what its results came
from. It had accepted them, so nothing is checked. This module must not follow changes in the reader.
"""

import csv
import io
import json
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from notecompiler.catalog import tables
from notecompiler.project import decoding, units, values
from notecompiler.project.annotations import Shape, shapes
from notecompiler.project.convert import catalogue
from notecompiler.project.fields import Lookup, Model, Unit, Word
from notecompiler.project.note import Prose
from notecompiler.project.root import Project
from notecompiler.project.soils import Layer
from notecompiler.project.stages import Relief
from notecompiler.project.tree import Node, Parser, of_data

_HEADINGS = {
    **dict.fromkeys(("nom", "couche", "sol", "layer"), "name"),
    **dict.fromkeys(("toit", "cote", "cote_du_toit"), "top"),
    **dict.fromkeys(("φ", "angle_de_frottement"), "phi"),
    **{"γ": "gamma", "poids_volumique": "gamma", "γsat": "gamma_sat", "γ_sat": "gamma_sat", "γd": "gamma_dry"},
    **{"γ_d": "gamma_dry", "cohesion": "c", "e_m": "em", "p_l": "pl", "α": "alpha", "permeabilite": "permeability"},
}
_UNIT_CELL = re.compile(r"|[-–°]|m|(?:m )?NGF|deg\w*|[kM]Pa|kN/m[23²³]|m/s")


@cache
def _defaults() -> dict[str, dict[str, Any]]:
    """By the name of the model."""
    defaults: dict[str, dict[str, Any]] = json.loads(Path(__file__).with_name("defaults-0.1.0.json").read_bytes())
    return defaults


def resolved(project_file: str, read: Callable[[str], bytes]) -> dict[str, Any]:
    """`inputs` and `typed`. `read` gives a file's content from its path in the project."""
    root = Parser(project_file, decoding.decode(read(project_file))[0]).parse()
    return {
        key: _Reader(root, read, with_defaults).value(root, Shape(Project))
        for key, with_defaults in (("inputs", True), ("typed", False))
    }


class _Reader:
    def __init__(self, root: Node, read: Callable[[str], bytes], with_defaults: bool) -> None:
        self._read, self._with_defaults = read, with_defaults
        products = _entries(_entries(root).get("catalog"))
        self._own = {kind: list(_entries(products.get(f"{kind}s"))) for kind in ("profile", "bar")}

    def _file(self, name: str) -> str:
        return decoding.decode(self._read(name))[0]

    def value(self, node: Node, shape: Shape) -> Any:
        if shape.optional and node.plain and node.value in ("null", "~"):
            return None
        text = node.value if isinstance(node.value, str) else ""
        if shape.kinds:
            shape = shape.kinds[values.folded(str(_entries(node)["type"].value))]
        elif shape.options:
            shape = shape.option(isinstance(node.value, dict), text[:1].isalpha())
        if shape.base is Prose and not isinstance(node.value, dict):
            return {"text": text}
        if shape.base is Relief and not isinstance(node.value, dict):
            return self.value(node, shapes(Relief)["level" if text else "points"])
        if shape.is_model:
            return self._block(_entries(node), shape.base)
        if shape.base is dict:
            return {
                self._scalar(name, shape.arguments[0]): self.value(item, shape.arguments[1])
                for name, item in _entries(node).items()
            }
        if shape.base is tuple:
            if shape.arguments[0].base is Layer and not isinstance(node.value, list):
                node = of_data(_layers(self._file(text or str(_entries(node)["file"].value))), node.place)
            items = node.value if isinstance(node.value, list) else [] if node.empty else [node]
            return [self.value(item, shape.arguments[at if shape.fixed else 0]) for at, item in enumerate(items)]
        return self._scalar(text, shape)

    def _block(self, entries: dict[str, Node], model: type[Model]) -> dict[str, Any]:
        keys = shapes(model)
        block = {name: self.value(node, keys[name]) for name, node in entries.items()}
        if model is Prose and block.get("file"):
            block["text"] = self._file(block["file"])
        for name, default in _defaults()[model.__name__].items() if self._with_defaults else ():
            if name not in block:
                block[name] = self._block({}, keys[name].base) if default == {} and keys[name].is_model else default
        return block

    def _scalar(self, text: str, shape: Shape) -> Any:
        if unit := shape.mark(Unit):
            number, suffix = values.split(text, unit.name)
            metres = "m" if suffix.upper().endswith("NGF") else suffix
            return float(f"{number * (units.size(metres, unit.name) or 1):.14g}")
        if shape.base is bool:
            return values.flag(text)
        if shape.base is int:
            return int(values.number(text))
        if shape.choices:
            return next((one for one in shape.choices if values.folded(str(one)) == values.folded(text)), text)
        if lookup := shape.mark(Lookup):
            return tables.match(text, [*self._own.get(lookup.table, ()), *catalogue(lookup)]) or text
        if shape.mark(Word) == Word("colour"):
            return text.lstrip("#").upper()
        return text if shape.base is str else values.date(text).isoformat()


def _entries(node: Node | None) -> dict[str, Node]:
    return node.value if node and isinstance(node.value, dict) else {}


def _heading(cell: str) -> tuple[str, str]:
    parts = re.fullmatch(r"(.*?)[(\[](.*)[)\]]", cell, re.DOTALL)
    name, unit = (values.folded(parts[1]), parts[2].strip()) if parts else (values.folded(cell), "")
    name = name.rstrip("'’′*")
    return _HEADINGS.get(name, name), unit.strip("-–")


def _layers(text: str) -> list[dict[str, str]]:
    for delimiter in ";\t,|":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows = [[cell.strip() for cell in row] for row in reader if any(map(str.strip, row))]
        for index, row in enumerate(rows):
            keys = {_heading(cell)[0] for cell in row} & Layer.model_fields.keys()
            if "top" in keys and len(keys) > 1:
                return _table([_heading(cell) for cell in row], rows[index + 1 :])
    raise ValueError("no row names the columns")


def _table(headings: list[tuple[str, str]], body: list[list[str]]) -> list[dict[str, str]]:
    first, top = [cell.strip("()[]") for cell in body[0]], [key for key, _ in headings].index("top")
    if "".join(first[top : top + 1]) in ("m", "NGF", "m NGF") or all(map(_UNIT_CELL.fullmatch, first)):
        below, body = first + [""] * len(headings), body[1:]
        headings = [(key, unit or typed.strip("-–")) for (key, unit), typed in zip(headings, below, strict=False)]
    words = ("name", "bond_soil", "bearing_soil", "pervious")
    return [
        {
            key: f"{cell} {unit}" if unit and key not in words and cell[-1].isdecimal() else cell
            for (key, unit), cell in zip(headings, row, strict=False)
            if cell and key in Layer.model_fields
        }
        for row in body
    ]
