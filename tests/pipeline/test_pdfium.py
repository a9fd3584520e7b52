"""PDFium is not safe in two threads at once."""

import io
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
from pypdf import PdfWriter

from notecompiler.project import plans


def test_no_other_thread_gets_in_from_the_opening_of_a_document_to_its_closing(tmp_path, monkeypatch):
    writer = PdfWriter()
    writer.add_blank_page(123, 456)
    content = io.BytesIO()
    writer.write(content)
    path = tmp_path / "plan.pdf"
    path.write_bytes(content.getvalue())
    calls = []

    def is_free():
        if acquired := plans._PDFIUM.acquire(blocking=False):
            plans._PDFIUM.release()
        return acquired

    def watch(name):
        original = getattr(pypdfium2.PdfDocument, name)

        def watched(*arguments, **keys):
            with ThreadPoolExecutor(1) as other:
                calls.append((name, other.submit(is_free).result()))
            return original(*arguments, **keys)

        monkeypatch.setattr(pypdfium2.PdfDocument, name, watched)

    for name in ("__init__", "get_page", "get_page_size", "save", "close"):
        watch(name)
    assert plans.check(path, True) == []
    assert plans.sizes(path) == [(123, 456)]
    assert plans.as_png(plans.page(path, 0, True), 50).startswith(b"\x89PNG")
    assert [name for name, was_free in calls if was_free] == []
    assert calls.count(("__init__", False)) == calls.count(("close", False)) > 4
