"""Soil layers from a CSV file, as a French spreadsheet saves it."""

import csv
import io
import re
import unicodedata
from pathlib import Path

from notecompiler.errors import ProjectError
from notecompiler.project.files import read_text
from notecompiler.project.soils import Layer
from notecompiler.project.source import Place
from notecompiler.project.tree import Node
from notecompiler.project.values import folded

_HEADINGS = {
    "name": "nom couche sol layer",
    "top": "toit cote cote_du_toit",
    "gamma": "γ poids_volumique",
    "gamma_sat": "γsat γ_sat",
    "gamma_dry": "γd γ_d",
    "phi": "φ ϕ angle_de_frottement",
    "c": "cohesion",
    "em": "e_m",
    "pl": "p_l",
    "alpha": "α",
    "permeability": "permeabilite",
}
_KEYS = {heading: key for key, headings in _HEADINGS.items() for heading in headings.split()}
_UNIT = re.compile(r"|[-–°]|m|(?:m )?NGF|deg\w*|[kM]Pa|kN/m[23²³]|m/s")
_REMARKS = re.compile("(?:remark|remarque|comment|commentaire|observation|note|description)s?")
_TEXT_KEYS = ("name", "bond_soil", "bearing_soil", "pervious")


def _heading(cell: str) -> tuple[str, str]:
    """The key and the unit of a heading such as `Toit (m)` or `φ' [°]`. Primes and stars are dropped, but from γ'."""
    found = re.fullmatch(r"(.*?)[(\[](.*)[)\]]", cell[:200].strip(), re.DOTALL)
    name, unit = (found[1], found[2].strip()) if found else (cell, "")
    name = folded(name)
    bare = name if name.startswith(("γ", "gamma")) else name.rstrip("'’′*")
    return _KEYS.get(bare, bare), "" if unit in ("-", "–") else unit


def layers(path: Path) -> Node:
    """A row for each layer, under the first row that names the column `top`. Titles above it are passed over."""
    text = read_text(path)
    start = Place(str(path), text.split("\n"))
    for delimiter in ";\t,|":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader if any(map(str.strip, row))]
        except csv.Error:
            continue
        for index, (_, cells) in enumerate(rows[:50]):
            keys = {_heading(cell)[0] for cell in cells[:100]}
            if "top" in keys and len(keys & Layer.model_fields.keys()) > 1:
                return _table(rows[index:], start, delimiter)
    raise ProjectError(
        start.problem((), "no row names the columns", "add a row such as: name;top;gamma;phi;c;em;alpha")
    )


def _gives_units(row: list[str], top: int) -> bool:
    """Told by a unit under `top`; where that cell is blank, by a usual unit in every other."""
    cells = [cell.strip("()[]") for cell in row]
    return "".join(cells[top : top + 1]) in ("m", "NGF", "m NGF") or all(map(_UNIT.fullmatch, cells))


def _table(rows: list[tuple[int, list[str]]], start: Place, delimiter: str) -> Node:
    (header_line, header), *body = rows
    headings = [_heading(cell) for cell in header[:100]]
    named = [key for key, _ in headings if key]
    if twice := next((key for key in named if named.count(key) > 1), None):
        raise ProjectError(start._replace(line=header_line).problem((), f"two columns give '{twice}'", "keep one"))
    if body and _gives_units(body[0][1], [key for key, _ in headings].index("top")):
        units = body.pop(0)[1] + [""] * len(headings)
        headings = [(key, unit or typed.strip("()[]-–")) for (key, unit), typed in zip(headings, units, strict=False)]
    found = []
    for line, cells in body[:201]:
        place = start._replace(line=line)
        stray = any(cell and (index >= len(headings) or not headings[index][0]) for index, cell in enumerate(cells))
        if stray or (delimiter == "," and len(cells) != len(headings)):
            remedy = "give every column a heading, and separate cells with semicolons if numbers have decimal commas"
            raise ProjectError(place.problem((), "the cells of this row do not match the headings", remedy))
        values, keys, column = {}, {}, 0
        for (key, unit), cell in zip(headings, cells, strict=False):
            column = max(place.text.find(cell, column), column)
            if cell and not _REMARKS.fullmatch(key):
                bare = key not in _TEXT_KEYS and unicodedata.category(cell[-1]) == "Nd"
                values[key] = Node(
                    f"{cell} {unit}" if unit and bare else cell, place._replace(column=column + 1), plain=False
                )
                keys[key] = start._replace(line=header_line)
            column += len(cell)
        found.append(Node(values, place, keys))
    return Node(found, start._replace(line=header_line))
