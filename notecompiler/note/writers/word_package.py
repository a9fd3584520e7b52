"""The Word file around a note: the program's template or a firm's, with its styles, lists, footnotes and headers."""

import datetime
import io
from pathlib import Path
from typing import Any

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm

from notecompiler.document.blocks import COLOURS
from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import msg
from notecompiler.note.writers import word_template
from notecompiler.note.writers.word_reuse import EarlierNote
from notecompiler.note.writers.word_xml import NAMESPACES, elements, remove
from notecompiler.paths import TEMPLATES

TWIPS = 1440 / 25.4  # in a mm
_SEPARATORS = ("separator", "continuationSeparator")
_HEADINGS = ("Heading1", "Heading2", "Heading3")
_MARGINS = {"top": 25, "right": 20, "bottom": 24, "left": 20, "header": 12.7, "footer": 12.7, "gutter": 0}  # mm


def _inside(size: int, *margins: int) -> float:
    """Return the room between margins, in mm. Word writes a negative margin for one that a header may not push."""
    return (size - sum(map(abs, margins))) / Mm(1)


class Package:
    """A firm's `template` keeps its page, its headers and its styles. It gets those of ours that it lacks."""

    def __init__(self, template: Path | None, colour: str) -> None:
        self.is_firms = template is not None
        self.earlier: EarlierNote | None = None
        if template is None:
            self._start(word_template.with_look_of(None), colour)
            self.section.different_first_page_header_footer = True
            return
        try:
            source = word_template.read(template)
            self.earlier = EarlierNote.of(source)
            self._start(word_template.with_look_of(source), colour)
        except Exception:  # a damaged package raises errors of many types
            cause, remedy = (
                msg("this is no Word document or template"),
                msg("save it from Word as .docx or .dotx, without macros"),
            )
            raise ProjectError(Problem((), cause, remedy, str(template))) from None

    def _start(self, file: Any, colour: str) -> None:
        self.file = file
        self.section = section = file.sections[-1]
        if not section.page_width or not section.page_height:
            section.page_width = Mm(210)
            section.page_height = Mm(297)
        margins = section._sectPr.get_or_add_pgMar()
        for side, size in _MARGINS.items():
            margins.set(qn(f"w:{side}"), margins.get(qn(f"w:{side}"), str(round(size * TWIPS))))
        self.width = _inside(section.page_width, section.left_margin, section.right_margin, section.gutter)
        self.height = _inside(section.page_height, section.top_margin, section.bottom_margin)
        self.styles = self._with_styles(colour)
        self._numbering = file.part.numbering_part.element
        self._footnotes: list[str] = []

    def _with_styles(self, colour: str) -> dict[str, str]:
        """Add the styles that the file lacks, and return the id in this file of each of ours.

        Styles are matched by name: Word names its own in English, whatever their ids are.
        """
        text = (TEMPLATES / "word" / "styles.xml").read_text(encoding="utf-8")
        for name, value in (COLOURS | {"main": colour, "width": str(round(self.width * TWIPS))}).items():
            text = text.replace(f"{{{name}}}", value)
        ours = parse_xml(text.encode()).findall(qn("w:style"))
        root = self.file.styles.element
        theirs = {style.name_val.lower(): style for style in root.findall(qn("w:style")) if style.name_val}
        taken = set(root.xpath("w:style/@w:styleId"))
        ids = {}
        added = []
        for style in ours:
            while (namesake := theirs.get(style.name_val.lower())) is not None and namesake.type != style.type:
                style.name_val += " (note)"
            if namesake is not None:
                ids[style.styleId] = namesake.styleId
                continue
            free = style.styleId
            while free in taken:
                free = f"nc{free}"
            ids[style.styleId] = free
            added.append(style)
        for style in added:
            style.styleId = ids[style.styleId]
            if root.xpath("w:style[@w:type='paragraph'][@w:default='1']"):
                style.attrib.pop(qn("w:default"), None)
            for link in style.xpath("w:basedOn | w:next"):
                link.set(qn("w:val"), ids[link.get(qn("w:val"))])
            root.append(style)
        return ids

    def _style(self, name: str) -> Any:
        return self.file.styles.element.get_by_id(self.styles[name])

    def numbers_headings(self) -> bool:
        """Tell whether the template numbers all three levels of headings. List 0 is Word's name for no list."""
        levels = [self._style(name).xpath("w:pPr/w:numPr[not(w:numId/@w:val='0')]") for name in _HEADINGS]
        return all(levels) and levels[0][0].numId is not None

    def number_style(self, name: str, level: int, number: int) -> None:
        """Tie a style to a level of one list alone, so that a heading that is typed later gets its number too."""
        properties = self._style(name).get_or_add_pPr()
        properties._remove_numPr()
        numbering = properties.get_or_add_numPr()
        numbering.get_or_add_ilvl().val = level
        numbering.get_or_add_numId().val = number
        links = self._numbering.xpath("w:abstractNum/w:lvl/w:pStyle")
        for earlier in [link for link in links if link.get(qn("w:val")) == self.styles[name]][:-1]:
            remove(earlier)

    def margin(self, side: str, kind: str) -> Any:
        """Return the XML of the "header" or the "footer" of a kind of page, which is made if it is missing."""
        part = word_template.margin(self.file, side, kind)
        if part is None:
            tag = "w:hdr" if side == "header" else "w:ftr"
            part = word_template.add_margin(self.file, side, kind, parse_xml(f"<{tag} {NAMESPACES}/>"))
        return part.element

    def add_list(self, levels: str) -> int:
        """Its id, from the XML of its levels."""
        number = 1 + max(map(int, self._numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0)
        (definition,) = elements(
            f'<w:abstractNum w:abstractNumId="{number}"><w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>'
        )
        self._numbering.insert(len(self._numbering.xpath("w:numPicBullet | w:abstractNum")), definition)
        return int(self._numbering.add_num(number).numId)

    def add_footnote(self, paragraph: str) -> int:
        self._footnotes.append(f'<w:footnote w:id="{len(self._footnotes) + 2}">{paragraph}</w:footnote>')
        return len(self._footnotes) + 1

    def add_picture(self, content: bytes) -> str:
        return str(self.file.part.get_or_add_image(io.BytesIO(content))[0])

    def _write_footnotes(self) -> None:
        rules = (
            f'<w:footnote w:type="{kind}" w:id="{at - 1}"><w:p><w:r><w:{kind}/></w:r></w:p></w:footnote>'
            for at, kind in enumerate(_SEPARATORS)
        )
        root = parse_xml(f"<w:footnotes {NAMESPACES}>{''.join((*rules, *self._footnotes))}</w:footnotes>")
        name = PackURI("/word/footnotes.xml")
        part = Part(name, CONTENT_TYPE.WML_FOOTNOTES, serialize_part_xml(root), self.file.part.package)
        self.file.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)

    def saved(self, body: str, title: str, author: str, date: datetime.date | None) -> bytes:
        for element in elements(body):
            self.section._sectPr.addprevious(element)
        self._write_footnotes()
        day = date or datetime.date(2000, 1, 1)
        properties = self.file.core_properties
        properties.title = title[:255]
        properties.author = author[:255]
        properties.last_modified_by = ""
        properties.created = properties.modified = datetime.datetime(day.year, day.month, day.day)
        written = io.BytesIO()
        self.file.save(written)
        return word_template.repacked(written.getvalue())
