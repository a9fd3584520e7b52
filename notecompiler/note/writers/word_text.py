"""Runs of text, fields and bookmarks, in Word's XML."""

import re
import zlib
from dataclasses import dataclass, field
from itertools import groupby
from urllib.parse import quote
from xml.sax.saxutils import escape

from notecompiler.document import maths
from notecompiler.document.blocks import VERDICTS, Span, Text
from notecompiler.note.writers import word_maths, word_symbols
from notecompiler.note.writers.word_package import Package

_FORMATS = {"bold": "<w:b/>", "italic": "<w:i/>", "sub": '<w:vertAlign w:val="subscript"/>'}
_FORMATS |= {"super": '<w:vertAlign w:val="superscript"/>'}
_INDENTS = 25  # mm: the deepest that a list is indented
TAB = "<w:r><w:tab/></w:r>"


def run(text: str, properties: str = "") -> str:
    properties = properties and f"<w:rPr>{properties}</w:rPr>"
    return f'<w:r>{properties}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def field_start(instruction: str) -> str:
    code = f'<w:r><w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText></w:r>'
    return f'<w:r><w:fldChar w:fldCharType="begin"/></w:r>{code}<w:r><w:fldChar w:fldCharType="separate"/></w:r>'


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def computed(instruction: str, shown: str) -> str:
    """A field, with the runs that stand for it until Word updates it."""
    return field_start(instruction) + shown + FIELD_END


def bookmark_name(target: str, prefix: str = "_Ref") -> str:
    return f"{prefix}{zlib.crc32(target.encode()):010}"


@dataclass
class Runs:
    package: Package
    _bookmarks: list[str] = field(default_factory=list)

    def bookmarked(self, name: str, runs: str) -> str:
        self._bookmarks.append(name)
        number = 1_000 + len(self._bookmarks)
        return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{runs}<w:bookmarkEnd w:id="{number}"/>'

    def paragraph(self, style: str, runs: str, properties: str = "") -> str:
        return f'<w:p><w:pPr><w:pStyle w:val="{escape(self.package.styles[style])}"/>{properties}</w:pPr>{runs}</w:p>'

    def styled(self, text: str, style: str) -> str:
        return run(text, self._style(style))

    def _style(self, style: str) -> str:
        return f'<w:rStyle w:val="{escape(self.package.styles[style])}"/>'

    def of(self, text: Text, width: float | None = None) -> str:
        """Return the runs of a text, whose equations are cut to `width`, in mm."""
        room = self.package.width - _INDENTS if width is None else width
        xml = ""
        for _, spans in groupby(text, key=lambda span: span.kind == "break"):
            line = list(spans)
            xml += "".join(self._span(span, room) for span in line)
            if {span.kind for span in line if span.text} == {"maths"}:
                xml += run(" ")  # Word centres an equation that is alone on its line
        return xml

    def of_cell(self, text: Text, width: float) -> str:
        """Return the runs of a table's cell, whose simple symbols are written as text."""
        spans: list[Span] = []
        for span in text:
            symbols = word_symbols.as_text(maths.parse(span.text)) if span.kind == "maths" else None
            spans += [symbol.styled(*span.styles) for symbol in symbols] if symbols else [span]
        return self.of(tuple(spans), width)

    def _span(self, span: Span, room: float) -> str:
        named = [style for style in span.styles if style in VERDICTS or style == "code"]
        named += ["Hyperlink"] * (span.kind == "link")
        styles = set(span.styles) - ({"super"} if "sub" in span.styles else set())
        formats = [xml for style, xml in _FORMATS.items() if style in styles]
        shown = run(re.sub(" +", " ", span.text), "".join((*map(self._style, named[-1:]), *formats)))
        match span.kind:
            case "maths":
                return run(" ").join(word_maths.inline(span.text, room))
            case "reference":
                return computed(
                    f"REF {bookmark_name(span.target)}" + r" \r" * span.target.startswith("sec") + r" \h", shown
                )
            case "link":
                address = quote(span.target, safe=":/?#&=%+@,;!()")
                return computed(f'HYPERLINK "{address}"', shown)
            case "footnote":
                raised = f"<w:rPr>{self._style('FootnoteReference')}</w:rPr>"
                note = self.paragraph(
                    "FootnoteText", f"<w:r>{raised}<w:footnoteRef/></w:r>{run(' ')}{self.of(span.note)}"
                )
                return f'<w:r>{raised}<w:footnoteReference w:id="{self.package.add_footnote(note)}"/></w:r>'
            case "break":
                return "<w:r><w:br/></w:r>"
        return shown
