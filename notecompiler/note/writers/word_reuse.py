"""A built note that serves as a template: what its headers and footers say of its project is found and replaced.

The firm may have changed those lines in Word, so only the old project's words are replaced, and the rest stays.
"""

import re
from dataclasses import dataclass
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from notecompiler.document.blocks import Cover, Document
from notecompiler.note.writers.word_xml import characters, descendants, remove, replace_text, text_of

_STAMP = "mention de brouillon"  # the names of styles
_COVER_FIELD = "champ de la page de garde"
_DIGEST = r"\b[0-9a-f]{12}\b"
_OUR_FINGERPRINT = re.compile(rf"notecompiler\s[^\t\n]*?{_DIGEST}")
_REWORDED_FINGERPRINT = re.compile(r"[^\t\n]*\b(?=\d*[a-f])[0-9a-f]{12}\b[^\t\n]*")  # by a firm's words.yaml
_ISSUE = re.compile(r"(.{1,31} – )?Indice\s.{1,13}")
_SHORTENED_TITLE = 30  # characters that a header keeps of a long title, at the least
_SHORTEST_VALUE = 4  # characters: a shorter one, such as an index, is only looked for after its label


def _fingerprint(text: str) -> re.Match[str] | None:
    return _OUR_FINGERPRINT.search(text) or _REWORDED_FINGERPRINT.search(text)


def _starts(whole: str, shown: str) -> bool:
    """Tell whether `shown` is `whole`, or its beginning with an ellipsis."""
    return shown == whole or (len(shown) > 1 and shown.endswith("…") and whole.startswith(shown[:-1].rstrip()))


@dataclass(frozen=True)
class EarlierNote:
    """What a built note says of its project. `fields` are those of its cover, by label.

    `has_our_header` is false if it was built on a firm's own template. `is_second_hand` is true if version 0.1.0 built
    it on another note, whose header and fingerprint it then kept.
    """

    titles: frozenset[str]
    fields: dict[str, str]
    stamp_style: str
    has_our_header: bool
    is_second_hand: bool

    @classmethod
    def of(cls, template: Any) -> "EarlierNote | None":
        """Read what a template says of its project, or return None if it is not a built note."""
        styles = template.styles.element.findall(qn("w:style"))
        ids = {style.name_val.lower(): style.styleId for style in styles if style.name_val}
        footers = [
            paragraph
            for link in template.part.rels.values()
            if link.reltype == RELATIONSHIP_TYPE.FOOTER
            for paragraph in descendants(link.target_part.element, "w:p")
        ]
        if _STAMP not in ids and not any(_OUR_FINGERPRINT.search(text_of(paragraph)) for paragraph in footers):
            return None
        body = [paragraph for paragraph in descendants(template.element.body, "w:p") if paragraph.style]
        titles = {text_of(paragraph) for paragraph in body if paragraph.style == ids.get("title")}
        titles.add(template.core_properties.title)
        lines = [text_of(paragraph).partition("\t") for paragraph in body if paragraph.style == ids.get(_COVER_FIELD)]
        fingerprints = [found for paragraph in footers if (found := _fingerprint(text_of(paragraph)))]
        return cls(
            titles=frozenset(titles - {"", "Word Document"}),  # the library's title for a file that has none
            fields={label: value for label, _, value in lines if value},
            stamp_style=ids.get(_STAMP, ""),
            has_our_header=any("\t" in found.string[found.end() :] for found in fingerprints),
            is_second_hand=len({found[0] for found in fingerprints}) > 1,
        )

    def renew(self, margin: Any, document: Document) -> None:
        """Make a header or a footer speak of `document`, and take the old draft mark out of it."""
        has_fingerprint = False
        for paragraph in descendants(margin, "w:p"):
            text = text_of(paragraph)
            if self.stamp_style and paragraph.style == self.stamp_style:
                _clear(paragraph, 0, len(text))
            elif found := _fingerprint(text):
                if has_fingerprint:
                    _clear(paragraph, *found.span())
                else:
                    replace_text(paragraph, *found.span(), document.footer)
                    self._renew_values(paragraph, document, [(found.start(), found.start() + len(document.footer))])
                has_fingerprint = True
            else:
                is_header = margin.tag == qn("w:hdr")
                self._renew_values(paragraph, document, self._renew_line(paragraph, document) if is_header else [])

    def _renew_line(self, paragraph: Any, document: Document) -> list[tuple[int, int]]:
        """Renew the title, and the reference and index after the last tab. Return the stretches that are new."""
        text = text_of(paragraph)
        if "\t" not in text:
            return []
        left = text.partition("\t")[0]
        right = text.rpartition("\t")[2]
        is_title = any(_starts(title, left) for title in self.titles)
        reference = right.rpartition(" – ")[0] or right
        reads_as_issue = bool(_ISSUE.fullmatch(right)) or any(_starts(old, reference) for old in self.fields.values())
        is_stale = self.has_our_header and self.is_second_hand
        is_issue = (
            is_stale
            or (reads_as_issue and (is_title or self.has_our_header or not self.fields))
            or (is_title and not (right and self.fields))  # it had no issue, or its cover was deleted
        )
        title, issue = document.header
        renewed = []
        if is_issue:
            replace_text(paragraph, len(text) - len(right), len(text), issue)
        if left and (is_title or is_stale or (is_issue and not self.titles)):
            replace_text(paragraph, 0, len(left), title)
            renewed.append((0, len(title)))
        if is_issue:
            end = len(text_of(paragraph))
            renewed.append((end - len(issue), end))
        return renewed

    def _renew_values(self, paragraph: Any, document: Document, renewed: list[tuple[int, int]]) -> None:
        """Replace the old title and the old cover's values wherever the firm has typed or moved them."""
        fields = next((dict(block.fields) for block in document.blocks if isinstance(block, Cover)), {})
        changes = dict.fromkeys(self.titles, document.header[0])
        for title in self.titles:
            if shortened := re.search(re.escape(title[:_SHORTENED_TITLE]) + "[^\t]*?…", text_of(paragraph)):
                changes[shortened[0]] = document.header[0]
        for label, old in self.fields.items():
            new = fields.get(label, "")
            if len(old) >= _SHORTEST_VALUE:
                changes[old] = new
            for separator in (" ", "\u00a0", " : ", "\u00a0: "):
                changes[label + separator + old] = new and label + separator + new
        if not changes:
            return
        pattern = "|".join(map(re.escape, sorted(changes, key=len, reverse=True)))
        for found in reversed(list(re.finditer(rf"(?<!\w)(?:{pattern})(?!\w)", text_of(paragraph)))):
            if not any(found.start() < end and found.end() > start for start, end in renewed):
                replace_text(paragraph, *found.span(), changes[found[0]])


def _clear(paragraph: Any, start: int, end: int) -> None:
    """Remove a stretch of text, and its paragraph too unless something else is in it, such as a logo."""
    replace_text(paragraph, start, end, "")
    has_picture = paragraph.xpath(".//w:drawing | .//w:pict")
    is_in_margin = paragraph.getparent().tag in (qn("w:hdr"), qn("w:ftr"))
    if is_in_margin and not has_picture and not any(element.text for element in characters(paragraph)):
        remove(paragraph)
