"""A plan prints as a viewer shows it."""

import pypdfium2
import pytest
from pypdf import PdfWriter

from notecompiler.project import plans

SQUARE = "0 0 0 rg 10 10 80 80 re f"


def stream(content, keys=""):
    return f"<< {keys} /Length {len(content)} >>\nstream\n{content}\nendstream"


def plan(folder, content="", page="", root="", extra="null", size="100 100"):
    """One page, written out by hand. `extra` is object 5."""
    objects = [
        f"<< /Type /Catalog /Pages 2 0 R {root} >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {size}] /Contents 4 0 R {page} >>",
        stream(content),
        extra,
    ]
    text, table = "%PDF-1.6\n", "0000000000 65535 f \n"
    for number, body in enumerate(objects, start=1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    text += f"xref\n0 6\n{table}trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n{len(text)}\n%%EOF\n"
    (folder / "plan.pdf").write_bytes(text.encode())
    return folder / "plan.pdf"


def is_inked(path):
    """At the centre of the page's own content, which is all that a typesetter copies."""
    assert plans.check(path, all_pages=False) == []
    picture = pypdfium2.PdfDocument(plans.page(path, 0, False))[0].render(scale=0.2, draw_annots=False).to_pil()
    return picture.convert("L").getpixel((picture.width // 2, picture.height // 2)) < 128


@pytest.mark.parametrize(("flags", "shown"), [(4, True), (2, False)])
def test_mark_up_is_printed_unless_it_is_hidden(tmp_path, flags, shown):
    annotation = f"/Annots [<< /Type /Annot /Subtype /Stamp /F {flags} /Rect [0 0 100 100] /AP << /N 5 0 R >> >>]"
    drawing = stream(SQUARE, "/Type /XObject /Subtype /Form /BBox [0 0 100 100]")
    assert is_inked(plan(tmp_path, page=annotation, extra=drawing)) is shown


@pytest.mark.parametrize(("state", "shown"), [("ON", True), ("OFF", False)])
def test_a_layer_is_printed_unless_it_is_hidden(tmp_path, state, shown):
    root, page = (
        f"/OCProperties << /OCGs [5 0 R] /D << /{state} [5 0 R] >> >>",
        "/Resources << /Properties << /L 5 0 R >> >>",
    )
    assert is_inked(plan(tmp_path, f"/OC /L BDC {SQUARE} EMC", page, root, "<< /Type /OCG /Name (Calque) >>")) is shown


def test_a_plan_of_six_metres_is_scaled(tmp_path):
    path = plan(tmp_path, "0 0 0 rg 0 0 17000 850 re f", size="17000 850")
    assert is_inked(path)
    assert max(pypdfium2.PdfDocument(plans.page(path, 0, False)).get_page_size(0)) == pytest.approx(842)


def test_a_plan_with_restrictions_but_no_password_to_open_is_printed(tmp_path):
    writer = PdfWriter(clone_from=plan(tmp_path, SQUARE))
    writer.encrypt("", "owner", algorithm="RC4-128")
    writer.write(tmp_path / "locked.pdf")
    assert is_inked(tmp_path / "locked.pdf")
