"""A document as JSON, with a block a line. Frozen revisions hold it, so a type or a field is never renamed."""

import json
from dataclasses import MISSING, fields, is_dataclass
from typing import Any, get_args

from notecompiler.document.blocks import Block, Chapter, Document, Span

FILE = "document.json"
_TYPES = {kind.__name__: kind for kind in (*get_args(Block), Chapter, Document, Span)}
_DEFAULTS = {kind: [(field.name, field.default) for field in fields(kind)] for kind in _TYPES.values()}


def dumps(document: Document) -> bytes:
    text = json.dumps(document, default=_as_data, ensure_ascii=False, separators=(",", ":"))
    for name in _TYPES.keys() - {"Span", "Document"}:
        text = text.replace(f'{{"type":"{name}"', f'\n{{"type":"{name}"')
    return f"{text}\n".encode()


def _as_data(item: Any) -> dict[str, Any]:
    assert is_dataclass(item)
    data = {"type": type(item).__name__}
    for name, default in _DEFAULTS[type(item)]:
        if default is MISSING or getattr(item, name) != default:
            data[name] = getattr(item, name)
    return data


def loads(content: bytes) -> Document:
    document: Document = json.loads(content, object_hook=_from_data)
    return document


def _from_data(data: dict[str, Any]) -> Any:
    kind = _TYPES.get(data.get("type", ""))
    return kind(**{name: _tuples(value) for name, value in data.items() if name != "type"}) if kind else data


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
