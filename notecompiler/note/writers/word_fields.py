"""The fields and content controls of a firm's headers, which show what the template's own project once put in them."""

import re
from typing import Any

from docx.oxml.ns import qn

from notecompiler.note.writers.word_xml import descendants, remove, unwrap

_TIMELESS = re.compile(r"\s*(PAGE|NUMPAGES|SECTION|SECTIONPAGES|HYPERLINK|SYMBOL|INCLUDEPICTURE|=)", re.IGNORECASE)
_COMPUTED = re.compile(r"\s*(STYLEREF|FILENAME|DATE|TIME|CREATEDATE|SAVEDATE|PRINTDATE|IF)\b", re.IGNORECASE)
_TITLE = re.compile(r'\s*(DOCPROPERTY\s+"?)?TITLE\b', re.IGNORECASE)
_AUTHOR = re.compile(r'\s*(DOCPROPERTY\s+"?)?(AUTHOR|COMPANY)\b', re.IGNORECASE)
_SOURCELESS = re.compile(r"\b(DOCPROPERTY|DOCVARIABLE|REF|PAGEREF|MERGEFIELD)\b", re.IGNORECASE)


def renew(margin: Any, title: str, author: str) -> None:
    """Show this note's title and author where a property gave the template's, and empty any other property."""
    for control in descendants(margin, "w:sdt"):
        _renew_control(control, title, author)
    for field in descendants(margin, "w:fldSimple"):
        shown, stays = _fate(field.get(qn("w:instr"), ""), title, author)
        if shown is not None:
            _show(descendants(field, "w:t"), shown)
        if not stays:
            unwrap(field)
    for pieces in _complex_fields(margin):
        instruction = "".join(piece.text or "" if piece.tag == qn("w:instrText") else " " for piece in pieces)
        shown, stays = _fate(instruction, title, author)
        texts = [piece for piece in pieces if piece.tag == qn("w:t")]
        if shown is not None:
            _show(texts, shown)
        for piece in pieces:
            if not stays and piece not in texts:
                remove(piece)


def _fate(instruction: str, title: str, author: str) -> tuple[str | None, bool]:
    """Return what a field is to show, or None to leave that as it is, and whether it stays a field.

    A field whose source is not copied must go, or Word would print an error in its place.
    """
    if _TITLE.match(instruction):
        return title, False
    if _AUTHOR.match(instruction):
        return author, False
    if _TIMELESS.match(instruction) and not re.match(r"\s*PAGEREF", instruction, re.IGNORECASE):
        return None, "INCLUDEPICTURE" not in instruction.upper()
    return "", bool(_COMPUTED.match(instruction)) and not _SOURCELESS.search(instruction)


def _complex_fields(margin: Any) -> list[list[Any]]:
    """Return the marks, instructions and texts of each outermost field."""
    fields: list[list[Any]] = []
    depth = 0
    for piece in margin.iter(qn("w:fldChar"), qn("w:instrText"), qn("w:t")):
        mark = piece.get(qn("w:fldCharType"))
        if mark == "begin":
            if depth == 0:
                fields.append([])
            depth += 1
        if depth:
            fields[-1].append(piece)
            depth -= mark == "end"
    return fields


def _renew_control(control: Any, title: str, author: str) -> None:
    """Untie a content control from the property or the custom XML that it shows."""
    properties = control.find(qn("w:sdtPr"))
    binding = None if properties is None else properties.find("{*}dataBinding")
    if binding is None:
        return
    name = re.sub(r".*[:/]|\[.*", "", binding.get(qn("w:xpath"), "")).lower()
    _show(descendants(control, "w:t"), {"title": title, "creator": author, "company": author}.get(name, ""))
    properties[:] = properties.findall(qn("w:rPr"))


def _show(texts: list[Any], shown: str) -> None:
    for at, text in enumerate(texts):
        text.text = "" if at else shown
