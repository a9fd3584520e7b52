"""A project as plain data in the file's units, and the fingerprint of what it says."""

import datetime
import json
from typing import Any

from notecompiler.paths import checksum, files_under
from notecompiler.project.annotations import Shape, shapes
from notecompiler.project.fields import Model, Unit
from notecompiler.project.root import Project
from notecompiler.project.stages import Relief


class Measure(float):
    """A plain number that knows the unit it is in."""

    unit = ""

    @classmethod
    def of(cls, value: float, unit: str) -> "Measure":
        measure = cls(value)
        measure.unit = unit
        return measure


def plain_data(project: Project, defaults: bool = False) -> dict[str, Any]:
    """What `from_data` reads back. Keys left at their default are given only on request."""
    data: dict[str, Any] = _plain(project, Shape(Project), defaults)
    return data


def _plain(value: Any, shape: Shape, defaults: bool) -> Any:
    if isinstance(value, Relief) and not value.points and not value.slope:
        return Measure.of(value.level, "m")
    if isinstance(value, Relief) and value.points:
        return [list(point) for point in value.points]
    if isinstance(value, Model):
        fields = type(value).model_fields
        return {
            name: _plain(getattr(value, name), inner, defaults)
            for name, inner in shapes(type(value)).items()
            if getattr(value, name) is not None
            and (
                defaults
                or fields[name].is_required()
                or getattr(value, name) != fields[name].get_default(call_default_factory=True)
            )
        }
    if isinstance(value, dict):
        return {name: _plain(item, shape.arguments[1], defaults) for name, item in value.items()}
    if isinstance(value, tuple):
        return [
            _plain(item, shape.arguments[index if shape.fixed else 0], defaults) for index, item in enumerate(value)
        ]
    if isinstance(value, float) and (unit := (shape.options[0] if shape.options else shape).mark(Unit)):
        return Measure.of(unit.dump(value), unit.name)
    return value.isoformat() if isinstance(value, datetime.date) else value


def calculation_data(project: Project) -> dict[str, Any]:
    """`plain_data` with every default, and without the text and figures, on which no result depends."""
    data = plain_data(project, defaults=True) | {"note": {"title": "-"}}
    data.pop("study", None)
    for part in (*data["walls"].values(), *data["anchorages"].values()):
        for key in ("text", "figures", "title"):
            part.pop(key, None)
    return data


def attachments(project: Project) -> dict[str, str]:
    """The checksums of the inputs that `plain_data` does not hold: pictures, and the project's own templates."""
    note, folder = project.note, project.source.folder
    figures = [*note.figures, *(figure for wall in project.walls.values() for figure in wall.figures)]
    names = [figure.file for figure in figures] + ([note.logo] if note.logo else [])
    contents = {name: project.source.files[name].read_bytes() for name in sorted(names)}
    for path in files_under(folder / "templates"):
        contents[path.relative_to(folder).as_posix()] = path.read_bytes().replace(b"\r\n", b"\n")
    return {name: checksum(content) for name, content in contents.items()}


def fingerprint(project: Project) -> str:
    """The same for two files that say the same, however they are laid out, encoded or commented."""
    content = [list(project.walls), list(project.anchorages), plain_data(project), attachments(project)]
    return checksum(json.dumps(content, sort_keys=True).encode())
