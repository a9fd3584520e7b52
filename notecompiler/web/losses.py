"""The values of a table that a paste would overwrite or remove."""

from dataclasses import dataclass
from typing import Any

from notecompiler.project.editing import Value, inline
from notecompiler.web.tables import ID, Table, label


@dataclass(frozen=True)
class Loss:
    """One value, as the page words it. `new` is empty where the value is removed."""

    row: str
    column: str
    old: str
    new: str


def losses(table: Table, before: Value, after: Value) -> list[Loss]:
    """List each value of the table that is no longer the same, whether or not the page has a column for it."""
    new_rows = _rows(table, after)
    lost = []
    for index, old_row in enumerate(_rows(table, before)):
        new_row = new_rows[index] if index < len(new_rows) else {}
        name = old_row.get("name") or old_row.get(ID)
        title = f"{index + 1} – {name}" if name else str(index + 1)
        for column, old in old_row.items():
            new = new_row.get(column, "")
            if old and new != old:
                lost.append(Loss(title, label(column), old, new))
    return lost


def _rows(table: Table, data: Value) -> list[dict[str, str]]:
    rows = table.rows(data).items()
    return [({ID: str(name)} if table.kind == "supports" else {}) | _cells(row, "") for name, row in rows]


def _cells(value: Any, column: str) -> dict[str, str]:
    """Flatten nested keys into columns such as `front.ground`."""
    if not isinstance(value, dict):
        return {column: value if isinstance(value, str) else inline(value)}
    cells: dict[str, str] = {}
    for name, inner in value.items():
        cells |= _cells(inner, f"{column}.{name}" if column else name)
    return cells
