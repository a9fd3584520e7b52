"""Running Typst, which comes with the program as a library. It reads no font of the system, and no network."""

import datetime
import tempfile
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from notecompiler.errors import ToolError


@cache
def _fonts() -> Any:
    """Its own, and the sans-serif one of the figures, which Matplotlib ships."""
    import typst

    matplotlib = find_spec("matplotlib")
    assert matplotlib is not None and matplotlib.origin is not None
    folder = Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf"
    return typst.Fonts(include_system_fonts=False, font_paths=[str(folder)])


def trial() -> None:
    with tempfile.TemporaryDirectory(prefix="notecompiler-") as folder:
        (Path(folder) / "trial.typ").write_text('#text(font: "DejaVu Sans")[Été] $phi$', encoding="utf-8")
        compile(Path(folder) / "trial.typ", None)


def compile(file: Path, date: datetime.date | None) -> bytes:
    """The date stands for the clock, so that the PDF does not depend on when it is made."""
    try:
        import typst
    except ImportError as error:
        raise ToolError(f"Typst cannot be loaded: {error}. Install the program again, or install TeX") from None
    day = date or datetime.date(1970, 1, 1)
    moment = datetime.datetime(day.year, day.month, day.day, tzinfo=datetime.UTC)
    try:
        compiler = typst.Compiler(str(file), root=str(file.parent), font_paths=_fonts())
        pdf = compiler.compile(format="pdf", timestamp=moment, pdf_tags=False)
    except typst.TypstError as error:
        raise ToolError(f"Typst failed: {' '.join(error.diagnostic.split())[:600]}") from None
    assert isinstance(pdf, bytes)
    return pdf
