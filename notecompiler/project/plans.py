"""A page of a PDF as a viewer shows it: with its mark-up, without its hidden layers, and at a size that prints.

Typesetters copy a page's content alone. They would drop its annotations, and show every layer.
"""

import io
import logging
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

from notecompiler.messages import Message, msg
from notecompiler.project.values import BadValue

MOST_PAGES = 300
_LONGEST_SIDE = 842.0  # points: that of A4
_PIXELS = 4_200  # on the longest side of a page that has to be printed as an image
_DRAWN_BY_VIEWERS = ("/Highlight", "/Underline", "/StrikeOut", "/Squiggly", "/Square", "/Circle", "/Ink", "/Text")
_HIDDEN = 2 | 32  # the flags of an annotation that is not shown
_WITHOUT_SECURITY = 3  # PDFium's flag
_PDFIUM = threading.RLock()


@contextmanager
def _opened(content: bytes | None) -> Iterator[Any]:
    """Open a PDF, or a new one for None, and keep PDFium to this thread until it is closed.

    PDFium cannot be called from two threads at once, even on different documents, and the page's server has several.
    The document is closed here, with its pages, since the garbage collector would close it outside the lock.
    """
    with _PDFIUM:
        import pypdfium2

        document = pypdfium2.PdfDocument.new() if content is None else pypdfium2.PdfDocument(content)
        try:
            if content is not None:
                document.init_forms()
            yield document
        finally:
            document.close()


def _saved(document: Any) -> Any:
    """Read again by pypdf, free of the restrictions that its author may have set."""
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    saved = io.BytesIO()
    document.save(saved, flags=_WITHOUT_SECURITY)
    return PdfReader(saved)


@lru_cache(maxsize=4)
def _survey(content: bytes) -> tuple[list[set[str]], bool]:
    """For each page, the kinds of mark-up that come with no drawing of their own; and whether a layer is hidden."""
    with _opened(content) as document:
        reader = _saved(document)
    undrawn = []
    for page in reader.pages:
        annotations = [annotation.get_object() for annotation in page.annotations or ()]
        shown = (one for one in annotations if one and not one.get("/F", 0) & _HIDDEN and "/AP" not in one)
        undrawn.append({one.get("/Subtype", "") for one in shown} - {"/Link", "/Popup", "/Widget"})
    root = reader.trailer["/Root"]
    layers = root["/OCProperties"]["/D"] if "/OCProperties" in root and "/D" in root["/OCProperties"] else {}
    return undrawn, bool(layers.get("/OFF")) or layers.get("/BaseState") == "/OFF" or "/AS" in layers


def check(path: Path, all_pages: bool) -> list[tuple[Message, Message]]:
    import pypdfium2

    content = path.read_bytes()
    try:
        with _opened(content) as document:
            count = len(document)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            raise BadValue(
                msg("'{name}' asks for a password to open", name=path.name), msg("export it without one")
            ) from None
        raise
    if b"%%EOF" not in content[-4096:] or not count:
        raise BadValue(msg("'{name}' is damaged or incomplete", name=path.name), msg("export it again"))
    if all_pages and count > MOST_PAGES:
        raise BadValue(
            msg(
                "'{name}' has {count} pages, over the limit of {most_pages}",
                name=path.name,
                count=count,
                most_pages=MOST_PAGES,
            ),
            msg("split it"),
        )
    doubts = []
    if count > 1 and not all_pages:
        doubts.append(
            (
                msg("only the first of the {count} pages of '{name}' is printed", count=count, name=path.name),
                msg("make it an annex for all"),
            )
        )
    for number, kinds in enumerate(_survey(content)[0][: None if all_pages else 1], start=1):
        if lost := sorted(kind[1:] for kind in kinds if kind not in _DRAWN_BY_VIEWERS):
            cause = msg(
                "some mark-up ({names}) on page {number} of '{name}' holds no drawing, and is left out",
                names=", ".join(lost),
                number=number,
                name=path.name,
            )
            doubts.append((cause, msg("print the file to a new PDF from your viewer")))
    return doubts


def sizes(path: Path) -> list[tuple[float, float]]:
    with _opened(path.read_bytes()) as document:
        return [document.get_page_size(index) for index in range(len(document))]


def page(path: Path, index: int, turned: bool) -> bytes:
    return _page(path.read_bytes(), index, turned)


@lru_cache(maxsize=MOST_PAGES)
def _page(content: bytes, index: int, turned: bool) -> bytes:
    from pypdf import PdfWriter

    undrawn, hides_layers = _survey(content)
    as_image = hides_layers or bool(undrawn[index].intersection(_DRAWN_BY_VIEWERS))
    with _opened(content) as source, _opened(None) as sheet:
        _place(source, index, sheet, as_image, turned)
        placed = _saved(sheet)
    writer = PdfWriter()  # PDFium would add the date and a random id
    writer.add_page(placed.pages[0])
    written = io.BytesIO()
    writer.write(written)
    return written.getvalue()


def _place(source: Any, index: int, sheet: Any, as_image: bool, turned: bool) -> None:
    """Draw a page of `source` on a new page of `sheet`."""
    import pypdfium2

    original = source[index]
    width, height = original.get_size()
    scale = _LONGEST_SIDE / max(width, height)
    if as_image:
        drawing = pypdfium2.PdfImage.new(sheet)
        with closing(original.render(scale=_PIXELS / max(width, height))) as bitmap:
            drawing.set_bitmap(bitmap)
        drawing.set_matrix(pypdfium2.PdfMatrix().scale(width, height))
    else:
        pypdfium2.raw.FPDFPage_Flatten(original, pypdfium2.raw.FLAT_NORMALDISPLAY)
        drawing = source.page_as_xobject(index, sheet).as_pageobject()
    placing = pypdfium2.PdfMatrix().scale(scale, scale)
    if turned:
        placing, (width, height) = placing.rotate(90, ccw=True).translate(scale * height, 0), (height, width)
    drawing.transform(placing)
    target = sheet.new_page(scale * width, scale * height)
    target.insert_obj(drawing)
    target.gen_content()


def as_png(pdf: bytes, pixels: int) -> bytes:
    """`pixels` wide."""
    written = io.BytesIO()
    with _opened(pdf) as document:
        first = document[0]
        with closing(first.render(scale=pixels / first.get_width())) as bitmap:
            picture = bitmap.to_pil().copy()  # it would else share the bitmap's memory
    picture.save(written, "PNG", compress_level=3)
    return written.getvalue()
