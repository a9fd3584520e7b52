import io

import pytest
from PIL import Image

import notecompiler
from notecompiler.project.pictures import printable
from tests.helpers import edited, line_of, refusal, write

WITH_LOGO = edited("  revisions:", "  logo: logo\n  revisions:")


def picture(kind, size=(60, 30), **options):
    saved = io.BytesIO()
    Image.effect_noise(size, 50).save(saved, kind, **options)
    return saved.getvalue()


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "PDF"])
def test_a_truncated_picture_is_refused_at_its_line(tmp_path, kind):
    whole = picture(kind)
    (tmp_path / "logo").write_bytes(whole[: len(whole) * 2 // 3])
    (problem,) = refusal(tmp_path, WITH_LOGO).problems
    assert (problem.line, "damaged" in problem.cause) == (line_of(WITH_LOGO, "logo:"), True)


def test_a_photograph_stored_on_its_side_is_turned_upright(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    (tmp_path / "photo").write_bytes(picture("JPEG", exif=exif))
    assert Image.open(io.BytesIO(printable(tmp_path / "photo"))).size == (30, 60)


def test_an_ordinary_picture_is_left_as_it_is(tmp_path):
    (tmp_path / "photo").write_bytes(original := picture("JPEG"))
    assert printable(tmp_path / "photo") == original


@pytest.mark.parametrize(
    ("kind", "size", "options"), [("JPEG", (600, 300), {"dpi": (1, 1)}), ("PNG", (18_000, 200), {})]
)
def test_a_picture_too_large_for_tex_still_builds(tmp_path, kind, size, options):
    (tmp_path / "logo").write_bytes(picture(kind, size, **options))
    notecompiler.build(notecompiler.load(write(tmp_path, WITH_LOGO)), tmp_path / "out")
    assert (tmp_path / "out" / "note.pdf").read_bytes().startswith(b"%PDF")
