"""Text as LaTeX. Whatever is not `Markup` is users' text, and is escaped."""

import re

from markupsafe import Markup

from notecompiler import glyphs
from notecompiler.formulas.kinds import Kind
from notecompiler.note import numbers
from notecompiler.paths import TEMPLATES

# Visible signs stay as they are in note.tex, and the preamble declares them.
DECLARED = {char: code for char, code in glyphs.TEX.items() if not char.isascii() and char.isprintable()}
_ESCAPES = str.maketrans({char: code for char, code in glyphs.TEX.items() if char not in DECLARED})
_LIGATURE = re.compile(r"(?<=[-,!?’‘–])(?=[-,’‘])")
_LONG_WORD = re.compile(r"([^ \n\t]{21,})")


def escape(text: object) -> Markup:
    if isinstance(text, Markup):
        return text
    if isinstance(text, float) or text is None:
        raise TypeError(f"{text!r} cannot be printed as it is: give it a kind, as in value|q('length')")
    pieces = _LONG_WORD.split(str(text))
    # A word too long for a table's column may break anywhere.
    pieces[1::2] = (r"\ncbreak{}".join(map(_escaped, re.findall(".{1,2}", word))) for word in pieces[1::2])
    pieces[::2] = map(_escaped, pieces[::2])
    return Markup(re.sub(" +", " ", "".join(pieces)))


def _escaped(text: str) -> str:
    return "{}".join(part.translate(_ESCAPES) for part in _LIGATURE.split(text))


def num(text: str) -> Markup:
    """A formatted number, which TeX and the redline keep whole."""
    return Markup(rf"\num{{{_escaped(text)}}}")


def qty(value: float, kind: Kind) -> Markup:
    text = numbers.number(value, kind)
    if kind.unit in ("", "deg"):
        return num(text + numbers.unit(kind.unit))
    return Markup(rf"\qty{{{_escaped(text)}}}{{{_escaped(numbers.unit(kind.unit))}}}")


def constructs() -> str:
    """The macros and the characters that the program's LaTeX uses. They can follow any preamble, and themselves."""
    characters = "".join(f"\\DeclareUnicodeCharacter{{{ord(char):04X}}}{{{code}}}\n" for char, code in DECLARED.items())
    return (TEMPLATES / "constructs.tex").read_text(encoding="utf-8") + characters


def shorten(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1].rstrip()}…"
