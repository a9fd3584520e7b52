"""A project as plain data in the file's units, and the fingerprint of what it says."""

import datetime
import json
from collections.abc import Callable
from typing import Any

from notecompiler.paths import checksum, own_templates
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


class Block(dict[str, Any]):
    """The keys of a model, which knows those that were left at their default."""

    defaults: frozenset[str] = frozenset()


Keep = Callable[[Model, str], bool]


def plain_data(project: Project, defaults: bool = False) -> dict[str, Any]:
    """What `from_data` reads back. Keys that equal their default are given only on request."""
    return plain_model(project, _has_value if defaults else _differs_from_default)


def plain_model(model: Model, keep: Keep) -> dict[str, Any]:
    """With the keys that `keep` accepts, at every depth."""
    data: dict[str, Any] = _plain(model, Shape(type(model)), keep)
    return data


def _has_value(model: Model, name: str) -> bool:
    return getattr(model, name) is not None


def _differs_from_default(model: Model, name: str) -> bool:
    field, value = type(model).model_fields[name], getattr(model, name)
    return value is not None and (field.is_required() or value != field.get_default(call_default_factory=True))


def _plain(value: Any, shape: Shape, keep: Keep) -> Any:
    if isinstance(value, Relief) and not value.points and not value.slope:
        return Measure.of(value.level, "m")
    if isinstance(value, Relief) and value.points:
        return [list(point) for point in value.points]
    if isinstance(value, Model):
        keys = shapes(type(value))
        block = Block({name: _plain(getattr(value, name), keys[name], keep) for name in keys if keep(value, name)})
        block.defaults = frozenset(keys.keys() - value.model_fields_set)
        return block
    if isinstance(value, dict):
        return {name: _plain(item, shape.arguments[1], keep) for name, item in value.items()}
    if isinstance(value, tuple):
        return [_plain(item, shape.arguments[index if shape.fixed else 0], keep) for index, item in enumerate(value)]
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
        part["reservations"] = dict.fromkeys(part["reservations"], "-")
    return data


def attachments(project: Project) -> dict[str, str]:
    """The checksums of the inputs that `plain_data` does not hold: pictures, and the project's own templates."""
    if project.source.attachments is not None:
        return dict(project.source.attachments)
    contents = {name: project.source.files[name].read_bytes() for name in sorted(project.source.pictures)}
    for name, path in own_templates(project.source.folder).items():
        contents[name] = path.read_bytes().replace(b"\r\n", b"\n")
    return {name: checksum(content) for name, content in contents.items()}


def fingerprint(project: Project) -> str:
    """The same for two files that say the same, however they are laid out, encoded or commented."""
    content = [list(project.walls), list(project.anchorages), plain_data(project), attachments(project)]
    return checksum(json.dumps(content, sort_keys=True).encode())
