"""Text and equations as LaTeX. Every character is escaped, and an equation is written again from its tree."""

import re
from functools import lru_cache
from urllib.parse import quote

from notecompiler import glyphs
from notecompiler.document import maths
from notecompiler.document.blocks import VERDICTS, Span, Text
from notecompiler.document.maths import EMPTY, Node
from notecompiler.note.writers import equations
from notecompiler.note.writers.columns import LONG_WORD

# Visible signs stay as they are in note.tex, and the preamble declares them.
DECLARED = {char: code for char, code in glyphs.TEX.items() if not char.isascii() and char.isprintable()}
_ESCAPES = str.maketrans({char: code for char, code in glyphs.TEX.items() if char not in DECLARED})
_LIGATURE = re.compile(r"(?<=[-,!?’‘–])(?=[-,’‘])")
_STYLES = {"bold": "textbf", "italic": "textit", "sub": "textsubscript", "super": "textsuperscript", "code": "texttt"}
_MARKS = {"added": "ncadd", "removed": "ncdel"}
_COMMANDS = {char: name for name, char in reversed((maths.LETTERS | maths.SIGNS).items())} | glyphs.GREEK
_COMMANDS |= {char: name for char, name in glyphs.SIGNS.items() if char not in "∑√"}
_SPACES = {space: command for command, space in maths.SPACES.items()}
_WIDE_TERM = 12  # widths of a digit: more than the spaces of a justified line can make up for
_FONTS = {"upright": "mathrm", "italic": "mathit", "bold": "mathbf"}


def escape(text: str) -> str:
    pieces = LONG_WORD.split(text.replace("\n", " "))
    pieces[1::2] = (r"\ncbreak{}".join(map(_escaped, re.findall(".{1,2}", word))) for word in pieces[1::2])
    pieces[::2] = map(_escaped, pieces[::2])
    return re.sub(" +", " ", "".join(pieces))


def _escaped(text: str) -> str:
    return "{}".join(part.translate(_ESCAPES) for part in _LIGATURE.split(text))


def _number(text: str) -> str:
    digits, _, unit = text.partition("\u00a0")
    return rf"\qty{{{_escaped(digits)}}}{{{_escaped(unit)}}}" if unit else rf"\num{{{_escaped(text)}}}"


def colour(verdict: str) -> str:
    return {"removed": "fail"}.get(verdict, verdict.replace("_", ""))


def inline(text: Text, with_links: bool = True) -> str:
    return "".join(_span(span, with_links) for span in text)


@lru_cache(maxsize=16_384)
def _span(span: Span, with_links: bool) -> str:
    mark = next((style for style in span.styles if style in _MARKS), None)
    if mark and span.kind == "text" and " " in span.text:  # a mark is a box, which cannot break
        return " ".join(word and _span(Span(word, styles=span.styles), with_links) for word in span.text.split(" "))
    written = _bare(span, with_links)
    for style in span.styles:
        if style in _STYLES:
            written = rf"\{_STYLES[style]}{{{written}}}"
        elif style in VERDICTS:
            written = rf"\ncverdict{{{colour(mark or style)}}}{{{written}}}"
    if mark and (r"\ncbreak" in written or span.kind in ("footnote", "break", "link")):
        return rf"\textcolor{{{colour(mark)}}}{{{written}}}"
    return rf"\{_MARKS[mark]}{{{written}}}" if mark else written


def _bare(span: Span, with_links: bool) -> str:
    match span.kind:
        case "number":
            return _number(span.text)
        case "maths":
            return f"${_in_text(span.text)}$"
        case "reference":
            return rf"\ref{{{span.target}}}"
        case "link" if with_links:
            address = re.sub("([%#&])", r"\\\1", quote(span.target, safe=":/?#&=%+@,;!()").replace("~", "%7E"))
            return rf"\nclink{{{address}}}{{{escape(span.text)}}}"
        case "footnote":
            return rf"\footnote{{{inline(span.note)}}}"
        case "break":
            return r"\newline{}"
    return escape(span.text)


def _in_text(notation: str) -> str:
    """Write an equation of a text. The line may end early before a wide term, which would else run into the margin."""
    terms = equations.terms(equations.items(maths.parse(notation)))
    if all(equations.length(term) <= _WIDE_TERM for term in terms):
        return equation(notation)
    written = (
        r"\ncwide " * (equations.length(term) > _WIDE_TERM) + _maths(Node("row", children=tuple(term)))
        for term in terms
    )
    return re.sub(" +", " ", "".join(written))


@lru_cache(maxsize=8192)
def equation(notation: str) -> str:
    return _maths(maths.parse(notation)).strip() or "{}"


def _maths(node: Node) -> str:
    parts = [_maths(child).strip() for child in node.children] if node.kind != "row" else []
    match node.kind:
        case "row":
            return re.sub(r"(\\[a-zA-Z]+) (?=[^a-zA-Z ])", _tight, "".join(map(_maths, node.children))).replace(
                "  ", " "
            )
        case "letter" | "sign":
            return _symbol(node.text)
        case "number":
            return _number(node.text)
        case "function":
            return rf"\{node.text} "
        case "space":
            return _SPACES[node.text] + " " * _SPACES[node.text][-1].isalpha()
        case "fraction":
            return rf"\{node.text}{{{parts[0]}}}{{{parts[1]}}}"
        case "root":
            return rf"\sqrt[{{{parts[1]}}}]{{{parts[0]}}}" if parts[1] else rf"\sqrt{{{parts[0]}}}"
        case "scripts":
            return _scripts(node, *parts)
        case "fence":
            left, right = (f"\\{bracket}" if bracket in "{}" else bracket for bracket in node.text)
            return rf"\left{left}{parts[0]}\right{right}"
        case "accent":
            return rf"\{node.text}{{{parts[0]}}}"
        case "mark":
            return rf"\{_MARKS[node.text]}{{$\displaystyle {parts[0]}$}}"
    if node.kind in _FONTS and all(
        (char.isascii() and (char.isalnum() or char in ",.")) or char in glyphs.GREEK for char in node.text
    ):
        return rf"\{_FONTS[node.kind]}{{{''.join(map(_symbol, node.text)).strip()}}}"
    return rf"\text{{{_escaped(node.text)}}}"


def _tight(found: re.Match[str]) -> str:
    return found[0] if found[1][1:] in maths.SIGNS else found[1]


def _symbol(char: str) -> str:
    if char in "+−=<>":
        return f" {char.replace('−', '-')} "
    if char in "{}":
        return f"\\{char}"
    if char in _COMMANDS and not char.isascii():
        return rf" \{_COMMANDS[char]} " if char in "×≤≥⋅±" else rf"\{_COMMANDS[char]} "
    return char


def _scripts(node: Node, base: str, lower: str, upper: str) -> str:
    if node.children[0].kind not in ("letter", "sign", "function", "upright", "italic"):
        base = f"{{{base}}}"
    prime = "'" if upper == r"\prime" else ""
    raised = "" if prime or node.children[2] == EMPTY else f"^{{{upper}}}"
    return base + prime + (f"_{{{lower}}}" if lower else "") + raised
