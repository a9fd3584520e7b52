"""A document as Typst. Every text is a string, and so is never read as Typst's markup."""

import re
from functools import lru_cache

from notecompiler.document import maths
from notecompiler.document.blocks import (
    COLOURS,
    VERDICTS,
    Block,
    CheckTitle,
    Contents,
    Cover,
    Document,
    Equation,
    Figure,
    Frame,
    Heading,
    Item,
    Paragraph,
    Span,
    Table,
    Text,
)
from notecompiler.document.maths import EMPTY, Node
from notecompiler.note.writers import columns, fitting
from notecompiler.paths import TEMPLATES

_STYLES = {"bold": "strong", "italic": "emph", "sub": "sub", "super": "super", "code": "code"}
_STYLES |= {"added": "added", "removed": "removed"}
_ALIGNMENTS = {"L": "left", "I": "left", "C": "center", "R": "right"}
_ACCENTS = {"bar": "macron", "hat": "hat", "tilde": "tilde", "dot": "dot", "ddot": "dot.double", "vec": "arrow"}
_SPACES = dict(zip(maths.SPACES.values(), ("thin", "space", "quad", "wide"), strict=True))
_FENCES = {"(": "paren.l", ")": "paren.r", "[": "bracket.l", "]": "bracket.r", "{": "brace.l", "}": "brace.r"}
_FENCES |= {"|": "bar.v", ".": '""'}


def write(document: Document) -> str:
    settings = {"title": document.title, "author": document.author, "stamp": document.stamp}
    settings |= {"left": document.header[0], "right": document.header[1], **document.words}
    colours = ", ".join(f'{name}: rgb("{code}")' for name, code in (COLOURS | {"main": document.colour}).items())
    words = ", ".join(f"{name}: {_string(text)}" for name, text in settings.items())
    lines = [f"#let colours = ({colours})", f"#let words = ({words})"]
    lines.append((TEMPLATES / "typst" / "look.typ").read_text(encoding="utf-8"))
    for chapter in document.chapters:
        blocks = list(map(_block, fitting.fitted_blocks(chapter.blocks)))
        if chapter.blocks and isinstance(chapter.blocks[0], Cover):
            blocks = [f"{blocks[0]}[", *blocks[1:], "]"]
        lines += blocks
    # The footer changes with every edit. Among the settings, it would have every page laid out again.
    lines.append(f"#metadata({_string(document.footer)})<footer>")
    return "\n".join(lines) + "\n"


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


def _words(text: str) -> str:
    """Write a text whose long words can break, with no character added to them."""
    pieces = columns.LONG_WORD.split(text)
    if len(pieces) == 1:
        return _string(text)
    calls = (f"#long-word({_string(piece)});" if at % 2 else f"#{_string(piece)};" for at, piece in enumerate(pieces))
    return f"[{''.join(calls)}]"


def _text(text: Text) -> str:
    return f"[{''.join(map(_span, text))}]"


@lru_cache(maxsize=16_384)
def _span(span: Span) -> str:
    match span.kind:
        case "number":
            written = f"box({_string(span.text)})"
        case "maths":
            written = f"[${_equation(span.text)}$]"
        case "reference":
            written = f"link(label({_string(span.target)}), {_string(span.text)})"
        case "link":
            written = f"web({_string(span.target)}, {_words(span.text)})"
        case "footnote":
            written = f"footnote({_text(span.note)})"
        case "break":
            written = "linebreak()"
        case _:
            written = _words(re.sub(" +", " ", span.text))
    for style in span.styles:
        if style in VERDICTS:
            marks = [mark for mark in span.styles if mark in ("added", "removed")]
            written = f"verdict({_string([*marks, style][0])}, {written})"
        else:
            written = f"{_STYLES[style]}({written})"
    return f"#{written};"


def _block(block: Block) -> str:
    match block:
        case Heading():
            label = f"#label({_string(block.id)})" if block.id else ""
            return f"#section({block.level}, {_string(block.number)}, {_text(block.text)})" + (
                label and f"#metadata(none){label}"
            )
        case Paragraph():
            return f"#paragraph({_flag(block.leads)}, {_text(block.text)})"
        case Item():
            return f"#item({block.depth}, {_string(block.mark)}, {_text(block.text)})"
        case Table():
            return _table(block) + f"#metadata(none)#label({_string(block.id)})" * bool(block.number)
        case Figure():
            drawing = f"#drawing({_image(block)}, {_string(block.number)}, {_text(block.caption)})"
            return drawing + f"#metadata(none)#label({_string(block.id)})" * bool(block.number)
        case Equation():
            parts = ", ".join(f"${_equation(part)}$" for part in block.parts)
            return f"#worked({_flag(block.leads)}, {_string(block.mark)}, {parts})"
        case CheckTitle():
            return f"#check({_text(block.text)}, {_text(block.source)})"
        case Frame():
            return f"#frame({_string(block.verdict)}, {_text(block.text)}, {_text(block.aside)})"
        case Contents():
            return "#contents()"
    fields = "".join(f"({_string(label)}, {_words(value)})," for label, value in block.fields)
    titles = ", ".join(_text((Span(title),)) for title in (block.company, block.title, block.subtitle))
    logo, warning = _image(block.logo) if block.logo else "none", _block(block.warning) if block.warning else ""
    return f"#cover({logo}, {titles}, {len(block.title)}, ({fields}), [{warning}])"


def _flag(value: bool) -> str:
    return str(value).lower()


def _image(figure: Figure) -> str:
    return f'image({_string(figure.path)}, width: {figure.width:g}mm, height: {figure.height:g}mm, fit: "contain")'


def _table(table: Table) -> str:
    layout = columns.layout(table)
    shapes = "".join(
        f"({width + 2 * columns.PADDING:.1f}mm, {_ALIGNMENTS[kind]}, {columns.INDENT * (kind == 'I'):g}mm),"
        for kind, width in zip(layout.kinds, layout.widths, strict=True)
    )
    header = "".join(f"({_text(name)}, {_text(unit)})," for name, unit in map(columns.split_unit, table.header))
    rows = "".join(f"\n  {', '.join(map(_text, row))}," for row in table.rows)
    options = f"{layout.size}pt, {_flag(layout.is_long)}, {_flag(table.is_signed)}"
    return f"#tabular({_string(table.number)}, {_text(table.caption)}, {options}, ({shapes}), ({header}),{rows}\n)"


@lru_cache(maxsize=8192)
def _equation(notation: str) -> str:
    return _maths(maths.parse(notation))


def _maths(node: Node) -> str:
    """Every piece is a call, so that no two run together, and no space is taken for one of the text."""
    parts = [_maths(child) for child in node.children]
    match node.kind:
        case "row":
            return "".join(parts) or '""'
        case "letter":
            return (
                f"upright({node.text})" if node.text.isupper() and not node.text.isascii() else f"italic({node.text})"
            )
        case "sign":
            return f"#symbol({_string(node.text)});"
        case "function":
            return f"op({_string(node.text)})"
        case "space":
            return f"#math.{_SPACES[node.text]};" if node.text != "\u00a0" else "#h(0.3em);"
        case "fraction":
            size = {"dfrac": "display", "tfrac": "inline"}.get(node.text)
            fraction = f"frac({parts[0]}, {parts[1]})"
            return f"{size}({fraction})" if size else fraction
        case "root":
            return f"sqrt({parts[0]})" if node.children[1] == EMPTY else f"root({parts[1]}, {parts[0]})"
        case "scripts":
            scripts = (
                f", {place}: {part}"
                for place, part, child in zip("bt", parts[1:], node.children[1:], strict=True)
                if child != EMPTY
            )
            return f"attach({parts[0]}{''.join(scripts)})"
        case "fence":
            return f"lr({_FENCES[node.text[0]]} {parts[0]} {_FENCES[node.text[1]]})"
        case "accent":
            return f"accent({parts[0]}, {_ACCENTS[node.text]})"
        case "mark":
            return f"#marked({_string(node.text)}, ${parts[0]}$);"
        case "italic" | "bold":
            return f"{node.kind}({_string(node.text)})"
    return f"upright({_string(node.text)})"
