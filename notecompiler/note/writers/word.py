"""A document as a Word file that an office can go on editing: styles, fields, real lists and equations."""

import datetime
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from xml.sax.saxutils import quoteattr

from notecompiler.document.blocks import (
    TEXT_WIDTH,
    Block,
    Chapter,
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
    Table,
    Text,
    plain,
)
from notecompiler.note.writers import columns, fitting, word_margins, word_maths
from notecompiler.note.writers.word_package import TWIPS, Package
from notecompiler.note.writers.word_text import FIELD_END, TAB, Runs, bookmark_name, computed, field_start, run
from notecompiler.project import plans

_KEEP = "<w:keepNext/>"
_ALIGNMENTS = {"L": "left", "I": "left", "C": "center", "R": "right"}
_DOTS_AN_INCH = 300
_EMU = 36_000  # in a mm
_TABLE_STYLES = {9: "TableText", 8: "SmallTableText", 7: "SmallerTableText", 6: "SmallestTableText"}  # by points
_CHARACTER = 2.0  # mm, in a table, on the high side
_TALLEST_UNBROKEN = 8  # lines of a row
_TALLEST_REPEATED = 20  # lines of a header
_COUNTED = re.compile(r"(\(?)(\d+|[a-zA-Z])([.)])")


def write(document: Document, figures: Mapping[str, bytes], template: Path | None, date: datetime.date | None) -> bytes:
    """`figures` holds the file of each figure's path."""
    package = Package(template, document.colour)
    document = fitting.fitted(document, package.width)
    writer = _Writer(document, figures, package)
    body = "".join(xml for chapter in document.chapters for xml in writer.chapter(chapter))
    word_margins.fill(writer.runs, document)
    return writer.package.saved(body, document.title, document.author, date)


def _level(
    level: int, kind: str, pattern: str, start: int = 1, indent: float = 0.0, hanging: float = 0.0, style: str = ""
) -> str:
    linked = style and f"<w:pStyle w:val={quoteattr(style)}/>"
    shape = f'<w:ind w:left="{round(indent * TWIPS)}" w:hanging="{round(hanging * TWIPS)}"/>'
    look = f'<w:numFmt w:val="{kind}"/>{linked}<w:lvlText w:val={quoteattr(pattern)}/><w:lvlJc w:val="left"/>'
    return f'<w:lvl w:ilvl="{level}"><w:start w:val="{start}"/>{look}<w:pPr>{shape}</w:pPr></w:lvl>'


def _numbering(level: int, number: int) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>'


def _lines(cells: tuple[Text, ...], widths: list[float]) -> float:
    """Estimate the height of a row. A tall one must be free to break across pages, or Word cuts off its end."""
    return max(
        len(plain(cell)) * _CHARACTER / max(width, _CHARACTER) + sum(span.kind == "break" for span in cell)
        for cell, width in zip(cells, widths, strict=True)
    )


class _Writer:
    def __init__(self, document: Document, figures: Mapping[str, bytes], package: Package) -> None:
        self.document, self.figures, self.package, self.runs = document, figures, package, Runs(package)
        self._pictures = 0
        self._bullets: dict[str, int] = {}
        self._counted: dict[int, tuple[int, str, int]] = {}  # by depth: a list, its pattern and its last rank
        self._annexes = package.add_list(self._outline("upperLetter", linked=False))
        if not package.numbers_headings():
            chapters = package.add_list(self._outline("decimal", linked=True))
            for level in range(3):
                package.number_style(f"Heading{level + 1}", level, chapters)

    def _outline(self, first: str, linked: bool) -> str:
        levels = ""
        for level, (pattern, indent) in enumerate((("%1", 10), ("%1.%2", 12), ("%1.%2.%3", 14))):
            style = self.package.styles[f"Heading{level + 1}"] if linked else ""
            levels += _level(level, "decimal" if level else first, pattern, 1, indent, indent, style)
        return levels

    def chapter(self, chapter: Chapter) -> Iterator[str]:
        for block in chapter.blocks:
            if not isinstance(block, Item):
                self._counted = {}
            yield self._block(block, chapter)
        if chapter.blocks and isinstance(chapter.blocks[0], Cover):
            yield self.runs.paragraph("Normal", '<w:r><w:br w:type="page"/></w:r>')

    def _block(self, block: Block, chapter: Chapter) -> str:
        line, of = self.runs.paragraph, self.runs.of
        match block:
            case Heading():
                return self._heading(block, chapter)
            case Paragraph():
                return line("BodyText", of(block.text), _KEEP * block.leads)
            case Item():
                return line("ListParagraph", of(block.text), self._item(block))
            case Table():
                return self._table(block)
            case Figure():
                caption = self._caption("figure", block) if block.number else ""
                return line("Figure", self._picture(block), _KEEP * bool(caption)) + caption
            case Equation():
                *first, last = word_maths.displayed(block.parts, self.package.width - 8)
                return "".join(line("Equation", xml, _KEEP) for xml in first) + line(
                    "Equation", last, _KEEP * block.leads
                )
            case CheckTitle():
                return line("CheckTitle", of(block.text) + TAB + self.runs.styled(plain(block.source), "Source"))
            case Frame():
                return line(f"Frame_{block.verdict}", of(block.text) + (TAB + of(block.aside) if block.aside else ""))
            case Contents():
                return self._contents()
        return self._cover(block)

    def _cover(self, cover: Cover) -> str:
        line = self.runs.paragraph
        logo = line("Normal", self._picture(cover.logo)) if cover.logo else ""
        titles = (
            line("Company", run(cover.company))
            + line("Title", run(cover.title))
            + line("Subtitle", run(cover.subtitle))
        )
        fields = (
            line("CoverField", self.runs.styled(label, "Source") + TAB + run(value)) for label, value in cover.fields
        )
        warning = line("Frame_fail", self.runs.of(cover.warning.text)) if cover.warning else ""
        return logo + titles + "".join(fields) + line("Company", "") + warning

    def _heading(self, heading: Heading, chapter: Chapter) -> str:
        runs = self.runs.of(heading.text)
        if not heading.number:
            return self.runs.paragraph({1: "FrontHeading", 2: "FrontSubheading"}.get(heading.level, "Heading4"), runs)
        runs = self.runs.bookmarked(bookmark_name(heading.number, "_Toc"), runs)
        runs = self.runs.bookmarked(bookmark_name(heading.id), runs) if heading.id else runs
        numbering = _numbering(heading.level - 1, self._annexes) if chapter.is_annex else ""
        return self.runs.paragraph(f"Heading{heading.level}", runs, numbering)

    def _item(self, item: Item) -> str:
        """Its list's properties. Word counts the items, for as long as they follow each other as they are typed."""
        level, indent = item.depth - 1, 6.0 * item.depth
        self._counted = {depth: state for depth, state in self._counted.items() if depth <= item.depth}
        if not item.mark:
            return f'<w:ind w:left="{round(indent * TWIPS)}"/>'
        if counted := _COUNTED.fullmatch(item.mark):
            typed = counted[2]
            kind = "decimal" if typed.isdecimal() else "lowerLetter" if typed.islower() else "upperLetter"
            rank, pattern = (
                int(typed) if typed.isdecimal() else ord(typed.lower()) - 96,
                f"{counted[1]}%{item.depth}{counted[3]}",
            )
            number, last_pattern, last_rank = self._counted.get(item.depth, (0, "", 0))
            if (last_pattern, last_rank + 1) != (kind + pattern, rank):
                number = self.package.add_list(_level(level, kind, pattern, rank, indent, 6))
            self._counted[item.depth] = number, kind + pattern, rank
            return _numbering(level, number)
        if item.mark not in self._bullets:
            levels = (_level(at, "bullet", item.mark, 1, 6.0 * (at + 1), 4) for at in range(4))
            self._bullets[item.mark] = self.package.add_list("".join(levels))
        return _numbering(level, self._bullets[item.mark])

    def _caption(self, kind: str, block: Table | Figure) -> str:
        word = self.document.words[kind]
        number = self.runs.bookmarked(
            bookmark_name(block.id), computed(rf"SEQ {word} \* ARABIC", self.runs.styled(block.number, "Label"))
        )
        runs = self.runs.styled(f"{word}\u00a0", "Label") + number + run("\u00a0– ") + self.runs.of(block.caption)
        return self.runs.paragraph(
            "Caption", self.runs.bookmarked(bookmark_name(block.id, "_Toc"), runs), _KEEP * (kind == "table")
        )

    def _contents(self) -> str:
        words, blocks = self.document.words, list(self.document.blocks)
        headings = [
            (f"TOC{block.level}", block.number, run(block.number) + TAB + self.runs.of(block.text))
            for block in blocks
            if isinstance(block, Heading) and block.number and block.level < 3
        ]
        xml = self._listing(words["contents"], r'TOC \o "1-2" \h \z', headings)
        for kind, name in ((Figure, "figure"), (Table, "table")):
            entries = [
                (
                    "TableofFigures",
                    block.id,
                    run(f"{words[name]}\u00a0{block.number}\u00a0– ") + self.runs.of(block.caption),
                )
                for block in blocks
                if isinstance(block, Figure | Table) and isinstance(block, kind) and block.number
            ]
            xml += self._listing(words[f"{name}s"], rf'TOC \h \z \c "{words[name]}"', entries)
        return xml

    def _listing(self, title: str, instruction: str, entries: list[tuple[str, str, str]]) -> str:
        xml = self.runs.paragraph("FrontHeading", run(title)) if entries else ""
        for at, (style, target, runs) in enumerate(entries):
            name = bookmark_name(target, "_Toc")
            page = computed(rf"PAGEREF {name} \h", run(" "))
            entry = f'<w:hyperlink w:anchor="{name}">{runs}{TAB}{page}</w:hyperlink>'
            xml += self.runs.paragraph(
                style, field_start(instruction) * (at == 0) + entry + FIELD_END * (at == len(entries) - 1)
            )
        return xml

    def _table(self, table: Table) -> str:
        layout = columns.layout(table, self.package.width)
        widths = [round((width + 2 * columns.PADDING) * TWIPS) for width in layout.widths]
        text_style = _TABLE_STYLES[min(_TABLE_STYLES, key=lambda size: abs(size - layout.size))]

        def row(cells: Iterable[str], properties: str, keeps: bool) -> str:
            xml = ""
            for runs, kind, width in zip(cells, layout.kinds, widths, strict=True):
                indent = f'<w:ind w:left="{round(columns.INDENT * TWIPS)}"/>' * (kind == "I")
                look = f'{_KEEP * keeps}{indent}<w:jc w:val="{_ALIGNMENTS[kind]}"/>'
                text = self.runs.paragraph(text_style, runs, look)
                xml += f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr>{text}</w:tc>'
            return f"<w:tr>{properties and f'<w:trPr>{properties}</w:trPr>'}{xml}</w:tr>"

        is_repeated = _lines(table.header, layout.widths) <= _TALLEST_REPEATED
        headings = map(self._column_heading, table.header, layout.widths)
        rows = row(headings, "<w:cantSplit/><w:tblHeader/>" * is_repeated, keeps=is_repeated)
        height = f'<w:trHeight w:val="{round(10 * TWIPS)}"/>' * table.is_signed
        for at, cells in enumerate(table.rows, start=1):
            is_whole = _lines(cells, layout.widths) <= _TALLEST_UNBROKEN
            keeps = is_whole and not layout.is_long and at < len(table.rows)
            rows += row(map(self.runs.of_cell, cells, layout.widths), "<w:cantSplit/>" * is_whole + height, keeps)
        style = f"<w:tblStyle w:val={quoteattr(self.package.styles['NoteTable'])}/>"
        look = f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:jc w:val="center"/>'
        look += '<w:tblLayout w:type="fixed"/><w:tblLook w:val="0020" w:firstRow="1"/>'
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        caption = self._caption("table", table) if table.number else ""
        gap = self.runs.paragraph("AfterTable", "")
        return f"{caption}<w:tbl><w:tblPr>{style}{look}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>{gap}"

    def _column_heading(self, heading: Text, width: float) -> str:
        name, unit = columns.split_unit(heading)
        below = f"<w:r><w:br/></w:r>{self.runs.of(unit)}" if unit else ""
        return self.runs.of_cell(tuple(span.styled("bold") for span in name), width) + below

    def _picture(self, figure: Figure) -> str:
        scale = min(self.package.width / TEXT_WIDTH, (self.package.height - 20) / figure.height, 1.0)
        content = self.figures[figure.path]
        if figure.path.endswith(".pdf"):
            content = plans.as_png(content, round(figure.width / 25.4 * _DOTS_AN_INCH))
        self._pictures += 1
        size = f'cx="{round(scale * figure.width * _EMU)}" cy="{round(scale * figure.height * _EMU)}"'
        name = f'id="{1_000 + self._pictures}" name={quoteattr(figure.id)} descr={quoteattr(plain(figure.caption))}'
        image = f'<a:blip r:embed="{self.package.add_picture(content)}"/>'
        fill = f"<pic:blipFill>{image}<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
        shape = f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
        picture = f"<pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>{fill}{shape}</pic:pic>"
        data = (
            f'<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">{picture}</a:graphicData>'
        )
        inline = f"<wp:inline><wp:extent {size}/><wp:docPr {name}/><a:graphic>{data}</a:graphic></wp:inline>"
        return f"<w:r><w:drawing>{inline}</w:drawing></w:r>"
