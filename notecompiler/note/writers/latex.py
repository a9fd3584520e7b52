"""A document as LaTeX: a sentence, a construct or a table's row on each line, so that it reads well in `git diff`."""

import re
from collections.abc import Iterable

from pylatex import LongTable, NoEscape, Tabular

from notecompiler.document.blocks import (
    TEXT_WIDTH,
    Block,
    CheckTitle,
    Contents,
    Document,
    Equation,
    Figure,
    Frame,
    Heading,
    Item,
    Paragraph,
    Table,
    Text,
)
from notecompiler.note.writers import columns, fitting
from notecompiler.note.writers.latex_text import DECLARED, colour, equation, escape, inline
from notecompiler.paths import TEMPLATES

FOLDER = TEMPLATES / "latex"
_SENTENCE_END = re.compile(r"(?<=[.!?…]) +(?=[A-ZÀ-Ý«])")
_SECTIONS = {1: "section", 2: "subsection", 3: "subsubsection"}
_SIZES = {9: r"\small", 8: r"\footnotesize", 7: r"\scriptsize"}


def constructs() -> str:
    """The macros and the characters that the body uses. They can follow any preamble."""
    characters = "".join(f"\\DeclareUnicodeCharacter{{{ord(char):04X}}}{{{code}}}\n" for char, code in DECLARED.items())
    return (FOLDER / "constructs.tex").read_text(encoding="utf-8") + characters


def write(document: Document, preamble: str) -> str:
    """A chapter's own LaTeX stands for its blocks."""
    parts = [preamble.strip(), constructs().strip()]
    parts += [rf"\ncstamp{{{escape(document.stamp)}}}"] if document.stamp else []
    parts.append(r"\begin{document}")
    first_annex = next((chapter for chapter in document.chapters if chapter.is_annex), None)
    for chapter in document.chapters:
        parts += [r"\appendix"] if chapter is first_annex else []
        parts.append(
            chapter.latex + _lost_labels(chapter.latex, chapter.blocks) if chapter.latex else body(chapter.blocks)
        )
    lines = "\n".join(line.strip() for line in "\n".join((*parts, r"\end{document}")).split("\n"))
    return re.sub(r"\n{3,}", "\n\n", lines) + "\n"


def _lost_labels(own: str, blocks: Iterable[Block]) -> str:
    """Other chapters may refer to the sections that a firm's own chapter replaces."""
    labels = (rf"\label{{{block.id}}}" for block in blocks if isinstance(block, Heading) and block.id)
    return "".join(f"\n{label}" for label in labels if label not in own)


def body(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, fitting.fitted_blocks(blocks)))


def _block(block: Block) -> str:
    match block:
        case Heading():
            return _heading(block)
        case Paragraph():
            sentences = _SENTENCE_END.sub("\n", inline(block.text))
            return f"\n{sentences}\n" + (r"\nclead" if block.leads else "")
        case Item():
            return rf"\ncitem{{{block.depth}}}{{{escape(block.mark)}}}{{{inline(block.text)}}}"
        case Table():
            return _table(block)
        case Figure():
            return _figure(block)
        case Equation():
            macro = r"\ncstep" if len(block.parts) > 1 else r"\ncformula"
            line = macro + "".join(f"{{{equation(part)}}}" for part in block.parts)
            return (rf"\ncmarked{{{colour(block.mark)}}}{{{line}}}" if block.mark else line) + r"\nclead" * block.leads
        case CheckTitle():
            return rf"\nccheck{{{inline(block.text)}}}{{{inline(block.source)}}}"
        case Frame(aside=()):
            return rf"\ncframe{{{colour(block.verdict)}}}{{{inline(block.text)}}}"
        case Frame():
            return rf"\ncresult{{{colour(block.verdict)}}}{{{inline(block.text)}}}{{{inline(block.aside)}}}"
        case Contents():
            return r"\nccontents"
    return ""  # the cover is a template's


def _heading(heading: Heading) -> str:
    title = inline(heading.text, with_links=False)
    if heading.level not in _SECTIONS:
        return rf"\nctitle{{{title}}}"
    if heading.numbered:
        return rf"\{_SECTIONS[heading.level]}{{{title}}}" + (rf"\label{{{heading.id}}}" if heading.id else "")
    bookmark = rf"\pdfbookmark[1]{{{title}}}{{{heading.id}}}" if heading.id and heading.level == 1 else ""
    return rf"{bookmark}\{_SECTIONS[heading.level]}*{{{title}}}"


def _figure(figure: Figure) -> str:
    label, caption = figure.id.removeprefix("fig-"), inline(figure.caption, with_links=False)
    if not caption:
        return rf"\ncplain{{{figure.width:g}mm}}{{{figure.height:g}mm}}{{{figure.path}}}"
    if figure.kind == "drawing":
        return rf"\ncfigure{{{label}}}{{{figure.width:g}mm}}{{{figure.height:g}mm}}{{{figure.path}}}{{{caption}}}"
    return rf"\ncpicture{{{label}}}{{{figure.width / TEXT_WIDTH:.3f}}}{{{figure.path}}}{{{caption}}}"


def _column_heading(heading: Text) -> NoEscape:
    name, unit = columns.split_unit(heading)
    return NoEscape(rf"\nchead{{{inline(name)}" + (rf"\ncunit{{{inline(unit)}}}}}" if unit else "}"))


def _table(table: Table) -> str:
    layout, label = columns.layout(table), table.id.removeprefix("tab-")
    caption, long = inline(table.caption, with_links=False), layout.is_long
    widths = "".join(f"{kind}{{{width:.1f}mm}}" for kind, width in zip(layout.kinds, layout.widths, strict=True))
    grid = (LongTable if long else Tabular)(widths, width=len(layout.kinds))
    if long and caption:
        grid.append(NoEscape(rf"\caption{{{caption}}}\label{{tab-{label}}}\\"))
    for end in (r"\endfirsthead", r"\endhead") if long else ("",):
        grid.append(NoEscape(r"\toprule"))
        grid.add_row(list(map(_column_heading, table.header)))
        grid.append(NoEscape(rf"\midrule{end}"))
    if long:
        grid.append(NoEscape(r"\bottomrule\endfoot"))
    room = r"\rule[-5mm]{0pt}{9mm}" * table.is_signed
    grid.append(NoEscape("\n".join(" & ".join(map(inline, row)) + room + r"\\" for row in table.rows)))
    if not long:
        grid.append(NoEscape(r"\bottomrule"))
    text = re.sub(r"\}&\\nchead", r"} & \\nchead", re.sub(r"(?<!\\)%\n", "\n", grid.dumps()))
    kind, title = (
        "nclongtable" if long else "nctable",
        rf"\nccaption{{{label}}}{{{caption}}}" if caption and not long else "",
    )
    return f"\\begin{{{kind}}}{{{_SIZES[layout.size]}}}{title}\n{text}\n\\end{{{kind}}}\n"
