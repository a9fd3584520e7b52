"""The headers and footers of the Word note. Every kind of page gets the inputs' fingerprint and a draft's mark."""

from typing import Any

from docx.oxml.ns import qn

from notecompiler.document.blocks import Document
from notecompiler.note.writers import word_fields, word_template
from notecompiler.note.writers.word_text import TAB, Runs, computed, run
from notecompiler.note.writers.word_xml import descendants, elements, text_of


def fill(runs: Runs, document: Document) -> None:
    """Write the program's headers and footers, or complete those of a firm."""
    package = runs.package
    for kind in word_template.kinds_of_page(package.file):
        header = package.margin("header", kind)
        footer = package.margin("footer", kind)
        for margin in (header, footer):
            if package.earlier:
                package.earlier.renew(margin, document)
            word_fields.renew(margin, document.title, document.author)
        if document.stamp:
            header.extend(elements(runs.paragraph("Stamp", run(document.stamp))))
        fingerprint = run(document.footer)
        if not package.is_firms and kind == "default":
            title, issue = document.header
            header.extend(elements(runs.paragraph("Header", run(title) + TAB + run(issue))))
            fingerprint += TAB + run(f"{document.words['page']} ") + computed("PAGE", run("1"))
            fingerprint += run(" / ") + computed("NUMPAGES", run("1"))
        if not _says(footer, document.footer):
            footer.extend(elements(runs.paragraph("Footer", fingerprint)))
        for margin in (header, footer):
            if len(margin) == 0 or margin[-1].tag == qn("w:tbl"):  # Word needs a last paragraph
                margin.extend(elements(runs.paragraph("Normal", "")))


def _says(margin: Any, text: str) -> bool:
    return any(text in text_of(paragraph) for paragraph in descendants(margin, "w:p"))
