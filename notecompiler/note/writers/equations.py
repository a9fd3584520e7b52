"""Cutting a long equation into pieces that fit a line. Lengths are in widths of a digit."""

import re
from collections.abc import Sequence

from notecompiler.document.maths import EMPTY, Node
from notecompiler.note.writers.columns import maths_length

_RELATIONS = frozenset("=<>≤≥≈≠→⇒")
_SUMS = frozenset("+−±")
_PRODUCTS = frozenset("×⋅*/÷")
_OPENING = frozenset("([{")
_CLOSING = frozenset(")]}")
_SHORTEST_PIECE = 10  # so that a symbol and its equals sign are not left alone on a line
_LAST_RESORT = 100  # the cost of a cut where there is no operator


def items(node: Node) -> tuple[Node, ...]:
    """Return what stands side by side in a node: the children of a row, or else the node itself."""
    return node.children if node.kind == "row" else (node,)


def length(nodes: Sequence[Node]) -> float:
    """Return the length of nodes that stand side by side."""
    return sum(map(maths_length, nodes))


def terms(nodes: Sequence[Node]) -> list[list[Node]]:
    """Group nodes into terms, each of which starts at a relation or at the sign of a sum."""
    found: list[list[Node]] = []
    for node in nodes:
        if not found or _sign(node) in _RELATIONS | _SUMS:
            found.append([])
        found[-1].append(node)
    return found


def opened(nodes: Sequence[Node], longest: float) -> list[Node]:
    """Write each fraction, root, bracket or text that is over `longest` as a run of short nodes of the same value."""
    result: list[Node] = []
    for at, node in enumerate(nodes):
        if maths_length(node) <= longest:
            result.append(node)
            continue
        run = _run(node, longest)
        neighbours = [*nodes[max(at - 1, 0) : at], *nodes[at + 1 : at + 2]]
        is_a_term = all(_sign(other) in _RELATIONS | _SUMS for other in neighbours)
        needs_brackets = node.kind in ("fraction", "row") and _has_slash(node, longest) and not is_a_term
        result += _between("[", run, "]") if needs_brackets else run
    return result


def _has_slash(node: Node, longest: float) -> bool:
    """Whether opening the node turns a fraction bar into a slash, which would bind to what stands beside it."""
    if node.kind == "row":
        return len(terms(node.children)) == 1 and any(_has_slash(child, longest) for child in node.children)
    return node.kind == "fraction" and maths_length(node) > longest


def _run(node: Node, longest: float) -> list[Node]:
    match node.kind:
        case "row":
            return opened(node.children, longest)
        case "fence":
            return _between(node.text[0], opened(items(node.children[0]), longest), node.text[1])
        case "fraction":
            above, below = node.children
            return [*_operand(above, longest), Node("sign", "/"), *_operand(below, longest)]
        case "root":
            radicand, index = node.children
            degree = [Node("number", "2")] if index == EMPTY else _operand(index, longest)
            power = Node("row", children=(Node("number", "1"), Node("sign", "/"), *degree))
            return _with_scripts(_operand(radicand, longest), EMPTY, power)
        case "scripts":
            return _scripts(node, longest)
        case "text" | "upright" | "italic" | "bold" | "number":
            return [Node(node.kind, word) for word in re.findall(r"[^ ]{1,12} *| +", node.text)]
    return [node]


def _scripts(node: Node, longest: float) -> list[Node]:
    base, lower, upper = node.children
    run = _operand(base, longest) if base.kind in ("fraction", "root") else opened([base], longest)
    if maths_length(upper) <= longest:
        return _with_scripts(run, lower, upper)
    return [*_with_scripts(run, lower, EMPTY), Node("text", "^"), *_operand(upper, longest)]


def _with_scripts(run: list[Node], lower: Node, upper: Node) -> list[Node]:
    if lower == upper == EMPTY:
        return run
    return [*run[:-1], Node("scripts", children=(run[-1], lower, upper))]


def _operand(node: Node, longest: float) -> list[Node]:
    """Open one side of a slash or of a power, between brackets unless it is one symbol or has its own."""
    run = opened(items(node), longest)
    is_bare_number = node.kind == "number" and re.fullmatch(r"[\d,.]+", node.text)
    is_whole = node.kind == "letter" or is_bare_number or (node.kind == "fence" and "." not in node.text)
    return run if is_whole else _between("(", run, ")")


def _between(left: str, run: list[Node], right: str) -> list[Node]:
    """Put brackets round a run. As in TeX, a full stop stands for no bracket."""
    before = [] if left == "." else [Node("sign", left)]
    after = [] if right == "." else [Node("sign", right)]
    return [*before, *run, *after]


def _sign(node: Node) -> str:
    """Return the sign that a node is, with or without scripts, or an empty string."""
    if node.kind == "scripts":
        return _sign(node.children[0])
    return node.text if node.kind == "sign" else ""


def pieces(nodes: Sequence[Node], room: float) -> list[Sequence[Node]]:
    """Cut nodes into pieces of about `room` at most, before the weakest operator and outside brackets if possible."""
    costs = _costs(nodes)
    found = []
    start = 0
    while start < len(nodes):
        end = _end_of_piece(nodes, costs, start, room)
        found.append(nodes[start:end])
        start = end
    return found


def _end_of_piece(nodes: Sequence[Node], costs: list[int], start: int, room: float) -> int:
    filled = 0.0
    cuts: list[tuple[int, int]] = []  # a cost and a place
    for at in range(start, len(nodes)):
        if filled >= _SHORTEST_PIECE:
            leaves_a_short_piece = filled < room / 3
            cuts.append((costs[at] + 10 * leaves_a_short_piece, at))
        filled += maths_length(nodes[at])
        if cuts and filled > room:
            return min(reversed(cuts), key=lambda cut: cut[0])[1]
    return len(nodes)


def _costs(nodes: Sequence[Node]) -> list[int]:
    """Return how bad a cut is before each node."""
    costs = []
    depth = 0
    previous = EMPTY
    for node in nodes:
        sign = _sign(node)
        if (
            sign in _CLOSING
            or previous.kind == "function"
            or _sign(previous) in _OPENING | _RELATIONS | _SUMS | _PRODUCTS
        ):
            cost = 2 * _LAST_RESORT
        elif sign in _RELATIONS:
            cost = 0
        elif sign in _SUMS or _sign(previous) == ";":
            cost = 1
        else:
            cost = 2 if sign in _PRODUCTS else _LAST_RESORT
        costs.append(cost + 3 * depth)
        depth = max(depth + (sign in _OPENING) - (sign in _CLOSING), 0)
        previous = node
    return costs
