"""The faults that can be planted in a module.

A general mutation tool leaves module constants and the text of a `Formula` alone, and most of our figures are there.
"""

import ast
import copy
from collections.abc import Iterator
from dataclasses import dataclass

_OPPOSITE_OPERATORS = {
    **{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult},
    **{ast.And: ast.Or, ast.Or: ast.And},
    **{ast.Lt: ast.GtE, ast.GtE: ast.Lt, ast.Gt: ast.LtE, ast.LtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq},
}
_OPPOSITE_NAMES = {
    **{"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum", "argmin": "argmax", "argmax": "argmin"},
    **{"sin": "cos", "cos": "sin", "any": "all", "all": "any"},
}
_NOISE = 1e-3  # a smaller constant is a tolerance on rounding, and no figure of the method


@dataclass(frozen=True)
class Fault:
    """`statement` is the top-level statement number `position` of the file, with the fault in it."""

    path: str
    line: int
    change: str
    position: int
    statement: ast.stmt


def faults(path: str, source: str) -> Iterator[Fault]:
    for position, statement in enumerate(ast.parse(source).body):
        for node in _calculating(statement):
            for changed in _changed(node):
                before, after = ast.unparse(node), ast.unparse(changed)
                yield Fault(path, node.lineno, f"{before} → {after}", position, _replaced(statement, node, changed))


def _calculating(node: ast.AST) -> Iterator[ast.AST]:
    """Every node but those of annotations, assertions, messages, and the printed decimals of a `Kind`."""
    is_kind = isinstance(node, ast.Call) and ast.unparse(node.func) == "Kind"
    if is_kind or isinstance(node, ast.Assert | ast.Raise | ast.JoinedStr):
        return
    yield node
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns", "decorator_list"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from _calculating(child)


def _changed(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.BinOp(op=op) | ast.AugAssign(op=op) | ast.BoolOp(op=op) if type(op) in _OPPOSITE_OPERATORS:
            yield _with(node, op=_OPPOSITE_OPERATORS[type(op)]())
        case ast.Compare(ops=[op, *others]) if type(op) in _OPPOSITE_OPERATORS:
            yield _with(node, ops=[_OPPOSITE_OPERATORS[type(op)](), *others])
        case ast.UnaryOp(op=ast.USub() | ast.Not(), operand=operand):
            yield operand
        case ast.Constant(value=float(value)) if value > _NOISE:
            yield ast.Constant(round(value * 1.25, 6))
        case ast.Constant(value=int(value)) if value > 1 and not isinstance(value, bool):
            yield ast.Constant(value + max(value // 4, 1))
        case ast.Call(func=ast.Name("Formula"), args=[ast.Constant(str(definition))]):
            yield from (_with(node, args=[ast.Constant(text)]) for text in _formulas(definition))
        case ast.Call(func=ast.Name("abs") | ast.Attribute(attr="abs"), args=[argument]):
            yield argument
        case ast.Call(func=ast.Name(name)) if name in _OPPOSITE_NAMES:
            yield _with(node, func=ast.Name(_OPPOSITE_NAMES[name], ast.Load()))
        case ast.Call(func=ast.Attribute(attr=name) as method) if name in _OPPOSITE_NAMES:
            yield _with(node, func=_with(method, attr=_OPPOSITE_NAMES[name]))


def _formulas(definition: str) -> Iterator[str]:
    (statement,) = ast.parse(definition).body
    for node in ast.walk(statement):
        yield from (ast.unparse(_replaced(statement, node, changed)) for changed in _changed(node))


def _with(node: ast.AST, **fields: object) -> ast.AST:
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _replaced(statement: ast.stmt, node: ast.AST, changed: ast.AST) -> ast.stmt:
    return copy.deepcopy(statement, {id(node): changed})
