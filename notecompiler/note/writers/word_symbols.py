"""Simple symbols as ordinary text, for the cells of a table.

LibreOffice sets every equation in 12 points, and cuts off what a narrow cell cannot hold. Text takes the table's size.
"""

from notecompiler.document.blocks import Span, Text
from notecompiler.document.maths import EMPTY, Node

_PRIME = Node("sign", "′")
_SPACED = frozenset("+−±=<>≤≥×")
_STYLES = {"letter": ("italic",), "italic": ("italic",), "bold": ("bold",)}


def as_text(node: Node, level: str = "") -> Text | None:
    """Return an equation as text, or None if it has a fraction, a root, an accent or scripts one above the other.

    `level` is "sub" or "super" inside a script.
    """
    match node.kind:
        case "row":
            parts = [as_text(child, level) for child in node.children]
            for at, child in enumerate(node.children):
                if at and not level and child.kind == "sign" and child.text in _SPACED:
                    parts[at] = (Span(f" {child.text} "),)
            return _joined(parts)
        case "scripts":
            base, lower, upper = node.children
            if level or (EMPTY not in (lower, upper) and upper != _PRIME):
                return None
            raised = as_text(upper, "" if upper == _PRIME else "super")
            return _joined([as_text(base), raised, as_text(lower, "sub")])
        case "fraction" | "root" | "accent" | "fence" | "mark" | "function":
            return None
    return (Span(node.text, styles=_STYLES.get(node.kind, ()) + (level,) * bool(level)),)


def _joined(parts: list[Text | None]) -> Text | None:
    if None in parts:
        return None
    return tuple(span for part in parts for span in part or ())
