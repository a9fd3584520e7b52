"""Equations, in a safe subset of TeX's notation. Each is read into a tree, and no writer ever sees its source."""

import re
from functools import lru_cache
from typing import NamedTuple

from notecompiler import glyphs
from notecompiler.messages import msg

LETTERS = {name: char for char, name in reversed(glyphs.GREEK.items())} | {"vartheta": "θ", "varrho": "ρ"}
SIGNS = {name: char for char, name in reversed(glyphs.SIGNS.items()) if char not in "∑√"}
SIGNS |= {"times": "×", "pm": "±", "div": "÷", "neq": "≠", "rightarrow": "→", "leftarrow": "←", "circ": "∘"}
SIGNS |= {"sum": "∑", "prod": "∏", "int": "∫", "ldots": "…", "prime": "′", "nabla": "∇", "ast": "*"}
FUNCTIONS = {"sin", "cos", "tan", "cot", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "exp", "ln", "log"}
FUNCTIONS |= {"min", "max", "lim"}
ACCENTS = {"bar": "\u0304", "hat": "\u0302", "tilde": "\u0303", "dot": "\u0307", "ddot": "\u0308", "vec": "\u20d7"}
SPACES = {"\\,": "\u2009", "\\ ": "\u00a0", "\\quad": "\u2003", "\\qquad": "\u2003\u2003"}
_ALIASES = {"le": "leq", "ge": "geq", "ne": "neq", "to": "rightarrow", "dots": "ldots", "cdots": "ldots"}
_ALIASES |= {"leqslant": "leq", "geqslant": "geq", "overline": "bar", "tg": "tan", "textrm": "text", ";": " ", ":": ","}
_WORDS = {"text": "text", "mathrm": "upright", "operatorname": "upright", "mathit": "italic", "mathbf": "bold"}
_TOKEN = re.compile(r"\s*(\\[a-zA-Z]+|\\.|\d+(?:(?:[.,]|\{,\})\d+)?|\S)", re.DOTALL)
_GROUP = re.compile(r"\s*(?:\{((?:\\.|[^{}\\])*)\}|(\w))", re.DOTALL)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_DEEPEST, _LONGEST = 12, 3_000


class Node(NamedTuple):
    """A leaf is a letter, sign, number, function or space, or words: text, upright, italic or bold.

    Others are a row, fraction, fence, accent or mark; a `root`, of its radicand and index; and `scripts`, of a base,
    a subscript and a superscript.
    """

    kind: str
    text: str = ""
    children: tuple["Node", ...] = ()


EMPTY = Node("row")


class BadMaths(ValueError):
    """Its message says what is outside the subset."""


@lru_cache(maxsize=8192)
def parse(notation: str) -> Node:
    if len(notation) > _LONGEST:
        raise BadMaths(msg("it is too long"))
    return _Reader(re.sub("[⁰¹²³⁴-⁹⁻]+", _superscript, notation) if "\\num" not in notation else notation).row("")


def _superscript(found: re.Match[str]) -> str:
    is_in_words = re.search(r"\\(?:text|mathrm|qty\{[^}]*\})\{[^}]*$", found.string[: found.start()])
    return found[0] if is_in_words else f"^{{{found[0].translate(_RAISED)}}}"


def quoted(text: str) -> str:
    """As the argument of \\text or \\num."""
    return re.sub(r"([\\{}])", r"\\\1", text)


def notation_of(node: Node) -> str:
    """Write a tree in the notation that `parse` reads back."""
    parts = [
        f"{{{notation_of(child)}}}" if child.kind in ("row", "scripts") else notation_of(child)
        for child in (() if node.kind == "row" else node.children)
    ]
    match node.kind:
        case "row":
            return "".join(
                f"{{{notation_of(one)}}}" if one.kind == "row" else notation_of(one) for one in node.children
            )
        case "letter" | "sign":
            return {"{": r"\{", "}": r"\}", "′": r"\prime "}.get(node.text, node.text)
        case "space":
            return next(f"{command} " for command, space in SPACES.items() if space == node.text)
        case "function" | "fraction" | "accent" | "mark":
            return f"\\{node.text} {''.join(parts)}"
        case "root":
            return rf"\sqrt {parts[0]}" if node.children[1] == EMPTY else rf"\sqrt[{parts[1]}]{parts[0]}"
        case "scripts":
            scripts = zip("_^", parts[1:], strict=True)
            return parts[0] + "".join(sign + part for sign, part in scripts if part != "{}")
        case "fence":
            left, right = map(quoted, node.text)
            return rf"\left{left}{notation_of(node.children[0])}\right{right}"
    command = next((name for name, kind in _WORDS.items() if kind == node.kind), "num")
    return f"\\{command}{{{quoted(node.text)}}}"


class _Reader:
    def __init__(self, notation: str) -> None:
        self._notation, self._at, self._depth = notation, 0, 0

    def _peek(self) -> str:
        found = _TOKEN.match(self._notation, self._at)
        return found[1] if found else ""

    def _take(self) -> str:
        found = _TOKEN.match(self._notation, self._at)
        if found is None:
            raise BadMaths(msg("it ends too soon"))
        self._at = found.end()
        return found[1]

    def row(self, end: str) -> Node:
        items = []
        while self._peek() != end:
            items.append(self._with_scripts(EMPTY if self._peek() in ("^", "_") else self._atom()))
        if end:
            self._take()
        return items[0] if len(items) == 1 else Node("row", children=tuple(items))

    def _with_scripts(self, base: Node) -> Node:
        primes: list[Node] = []
        scripts: dict[str, Node] = {}
        while (sign := self._peek()) in ("^", "_", "'", "′", "’"):
            self._take()
            if sign in scripts:
                raise BadMaths(msg("'{sign}' comes twice on one symbol", sign=sign))
            if sign in "^_":
                scripts[sign] = self._atom()
            else:
                primes.append(Node("sign", "′"))
        if primes:
            raised = (*primes, *([scripts["^"]] if "^" in scripts else []))
            scripts["^"] = raised[0] if len(raised) == 1 else Node("row", children=raised)
        return Node("scripts", children=(base, scripts.get("_", EMPTY), scripts.get("^", EMPTY))) if scripts else base

    def _atom(self) -> Node:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise BadMaths(msg("it is nested too deeply"))
        token = self._take()
        node = self._command(_ALIASES.get(token[1:], token[1:])) if token[0] == "\\" else self._plain(token)
        self._depth -= 1
        return node

    def _plain(self, token: str) -> Node:
        if token == "{":
            return self.row("}")
        if token in "}^_&#$":
            raise BadMaths(msg("'{token}' is out of place", token=token))
        if token[0].isdecimal():
            return Node("number", token.replace("{,}", ","))
        if token == "~":
            return Node("space", SPACES["\\ "])
        if (token.isascii() and token.isalpha()) or token in glyphs.GREEK:
            return Node("letter", token)
        if token in "+-−=<>()[]|/,;:.!?*·" or token in SIGNS.values():
            return Node("sign", {"-": "−", "·": "⋅"}.get(token, token))
        return Node("text", token)

    def _command(self, name: str) -> Node:
        if name in LETTERS:
            return Node("letter", LETTERS[name])
        if name in SIGNS or name in ("{", "}"):
            return Node("sign", SIGNS.get(name, name))
        if name in FUNCTIONS:
            return Node("function", name)
        if f"\\{name}" in SPACES:
            return Node("space", SPACES[f"\\{name}"])
        if name in _WORDS:
            return Node(_WORDS[name], self._words(name != "text"))
        if name in ACCENTS:
            return Node("accent", name, (self._atom(),))
        match name:
            case "%" | "_" | "&" | "#" | "$":
                return Node("text", name)
            case "!" | "displaystyle" | "limits":
                return EMPTY
            case "num":
                return Node("number", self._words())
            case "qty":
                return Node("number", f"{self._words()}\u00a0{self._words()}")
            case "frac" | "dfrac" | "tfrac":
                return Node("fraction", name, (self._argument(), self._argument()))
            case "sqrt":
                index = self.row("]") if self._peek() == "[" and self._take() else EMPTY
                return Node("root", children=(self._atom(), index))
            case "left":
                left, inside = self._bracket(), self.row("\\right")
                return Node("fence", left + self._bracket(), (inside,))
            case "added" | "removed":
                return Node("mark", name, (self._atom(),))
        raise BadMaths(msg("'\\{name}' is not among the commands that an equation may use", name=name))

    def _argument(self) -> Node:
        """As in TeX, \\frac12 is a half."""
        if digit := re.compile(r"\s*(\d)").match(self._notation, self._at):
            self._at = digit.end()
            return Node("number", digit[1])
        return self._atom()

    def _bracket(self) -> str:
        bracket = self._take().removeprefix("\\")
        if len(bracket) != 1 or bracket not in "()[]{}|.":
            raise BadMaths(msg("\\left and \\right each need a bracket"))
        return bracket

    def _words(self, squeezed: bool = False) -> str:
        found = _GROUP.match(self._notation, self._at)
        if found is None:
            raise BadMaths(msg("a brace is missing, or is nested inside text"))
        self._at = found.end()

        def unescaped(command: re.Match[str]) -> str:
            if len(command[1]) > 1 and command[1] not in LETTERS | SIGNS:
                raise BadMaths(msg("'\\{command}' cannot be used inside text", command=command[1]))
            return SPACES.get(f"\\{command[1]}") or (LETTERS | SIGNS).get(command[1], command[1])

        words = re.sub(r"\\([a-zA-Z]+|.)", unescaped, (found[1] or found[2] or "").replace("~", "\u00a0"))
        if glyphs.unprintable(words):
            raise BadMaths(msg("its text holds a sign that the fonts lack"))
        return words.replace(" ", "") if squeezed else words
