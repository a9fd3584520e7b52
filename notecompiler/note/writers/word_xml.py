"""Small tools to read and change Word's XML."""

from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

NAMESPACES = nsdecls("w", "m", "r", "wp", "a", "pic")


def elements(xml: str) -> list[Any]:
    """Parse a sequence of elements."""
    return list(parse_xml(f"<w:body {NAMESPACES}>{xml}</w:body>"))


def descendants(root: Any, tag: str) -> list[Any]:
    """Return the elements with a tag such as "w:p", as a list, so that the tree may change meanwhile."""
    return list(root.iter(qn(tag)))


def local_name(element: Any) -> str:
    """Return a tag without its namespace."""
    return str(element.tag).rpartition("}")[2]


def is_on(switch: Any) -> bool:
    """Tell whether an element such as <w:titlePg/> is there, and is not switched off by its value."""
    return switch is not None and switch.get(qn("w:val")) not in ("0", "false", "off")


def remove(element: Any) -> None:
    """Remove an element with all that it holds."""
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def unwrap(element: Any) -> None:
    """Put an element's children in its place."""
    for child in list(element):
        element.addprevious(child)
    remove(element)


def characters(paragraph: Any) -> list[Any]:
    """Return the elements that hold a paragraph's text and tabs, without those of a text box inside it."""
    found = paragraph.iter(qn("w:t"), qn("w:tab"), qn("w:ptab"), qn("w:br"))
    return [
        element
        for element in found
        if element.getparent().tag == qn("w:r") and next(element.iterancestors(qn("w:p"))) is paragraph
    ]


def _shown(element: Any) -> str:
    return {"t": element.text or "", "br": "\n"}.get(local_name(element), "\t")


def text_of(paragraph: Any) -> str:
    """Return a paragraph's text, with its tabs and line breaks."""
    return "".join(map(_shown, characters(paragraph)))


def replace_text(paragraph: Any, start: int, end: int, new: str) -> None:
    """Replace a stretch of `text_of(paragraph)` and keep its look. Word may have cut it into several runs."""
    position = 0
    for element in characters(paragraph):
        old = _shown(element)
        if local_name(element) == "t" and position < end and position + len(old) > start:
            element.text = old[: max(start - position, 0)] + new + old[end - position :]
            element.set(qn("xml:space"), "preserve")
            new = ""
        position += len(old)
    if new:  # the stretch was the empty end of the paragraph
        paragraph.add_r().text = new
