"""Where a long equation is cut into lines. Lengths are in widths of a digit.

A word processor cuts off what it cannot fit. So a bracket, a fraction or a root that is wider than a line is first
written in a form that can be cut, such as (a + b) / (c + d).
"""

import re

from notecompiler.document.maths import EMPTY, Node
from notecompiler.note.writers.columns import maths_length

_NARROWEST = 12  # a symbol in a narrow column is left whole
_CUT_BEFORE = "+−×⋅=<>≤≥≈/\u2003"
_WORDS = ("text", "upright", "italic", "bold")


def lines_of(members: list[list[Node]], room: float) -> list[list[Node]]:
    """Fill lines with the members of an equation. A member is cut only if it is wider than a line."""
    room = max(room, _NARROWEST)
    lines: list[list[Node]] = [[]]
    for member in members:
        for piece in _pieces(member, room):
            if lines[-1] and _length(lines[-1] + piece) > room:
                lines.append([])
            lines[-1] += piece
    return lines


def _length(nodes: list[Node]) -> float:
    return sum(map(maths_length, nodes))


def _pieces(member: list[Node], room: float) -> list[list[Node]]:
    """Cut a member before its signs, and a term that is still too wide between any two symbols."""
    if _length(member) <= room - _NARROWEST:
        return [member]
    terms: list[list[Node]] = [[]]
    nodes = member if _length(member) <= room else _all_opened(member, room - 3)  # a sign may come before each
    for node in nodes:
        if terms[-1] and node.kind in ("sign", "space") and node.text[0] in _CUT_BEFORE:
            terms.append([])
        terms[-1].append(node)
    return [piece for term in terms for piece in ([term] if _length(term) <= room else [[node] for node in term])]


def _all_opened(nodes: list[Node], room: float) -> list[Node]:
    return [part for node in nodes for part in _opened(node, room)]


def _sign(text: str) -> Node:
    return Node("sign", text)


def _bracketed(node: Node, room: float) -> list[Node]:
    if node.kind == "letter" or (node.kind == "fence" and node.text in ("()", "[]")):
        return _opened(node, room)
    return [_sign("("), *_opened(node, room), _sign(")")]


def _opened(node: Node, room: float) -> list[Node]:
    """Return a node as a row of narrower ones that says the same, if it is wider than `room`."""
    if maths_length(node) <= room:
        return [node]
    match node.kind:
        case "row" | "mark":
            return _all_opened(list(node.children), room)
        case "fence":
            left, right = ([] if bracket == "." else [_sign(bracket)] for bracket in node.text)
            return [*left, *_opened(node.children[0], room), *right]
        case "fraction":
            above, below = node.children
            return [_sign("["), *_bracketed(above, room), _sign("/"), *_bracketed(below, room), _sign("]")]
        case "root":
            radicand, index = node.children
            raised = [] if index == EMPTY else [Node("scripts", children=(EMPTY, EMPTY, index))]
            return [*raised, _sign("√"), *_bracketed(radicand, room)]
        case "scripts":
            return _opened_scripts(node, room)
        case "accent":
            return [Node("upright", node.text), *_bracketed(node.children[0], room)]
    if node.kind in _WORDS:
        return [Node(node.kind, word) for word in re.findall(rf"\S{{1,{int(room / 2)}}}\s*|\s+", node.text)]
    return [node]


def _opened_scripts(node: Node, room: float) -> list[Node]:
    """Put the scripts on the end of the opened base, or after the signs _ and ^ if they are too wide themselves."""
    base, lower, upper = node.children
    if maths_length(base) < _NARROWEST and max(maths_length(lower), maths_length(upper)) < 2 * _NARROWEST:
        return [node]
    *first, last = _opened(base, min(room, maths_length(base) - 0.1)) or [EMPTY]
    scripted = Node("scripts", children=(last, lower, upper))
    if maths_length(scripted) <= room:
        return [*first, scripted]
    nodes = [*first, last]
    for sign, script in (("_", lower), ("^", upper)):
        if script != EMPTY:
            nodes += [Node("text", sign), *_bracketed(script, room)]
    return nodes
