"""Coverage-guided fuzzing of the readers, with Atheris: `python -m validation.fuzz number -max_total_time=600`."""

import math
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["notecompiler.project", "notecompiler.document", "notecompiler.note.writers"]):
    from notecompiler import ProjectError, glyphs
    from notecompiler.document import markdown
    from notecompiler.document.inline import Picture
    from notecompiler.note.writers import latex
    from notecompiler.project import spreadsheet, values
    from notecompiler.project.reader import load

UNITS = ("m", "mm", "kPa", "MPa", "kN", "kN/m", "kN/m3", "kN.m2/m", "deg", "m/s", "cm2", "years", "%")
SCRATCH = Path(tempfile.mkdtemp()) / "project.yaml"


def number(data: bytes, unit: str = "") -> None:
    with suppress(values.BadValue):
        value = values.number(data.decode(errors="replace"), unit)
        assert math.isfinite(value)
        assert values.number(repr(value).replace(".", ","), unit) == value


def unit(data: bytes) -> None:
    number(data[1:], UNITS[sum(data[:1]) % len(UNITS)])


def date(data: bytes) -> None:
    with suppress(values.BadValue):
        day = values.date(data.decode(errors="replace"))
        assert values.date(day.isoformat()) == day


def text(data: bytes) -> None:
    """Whole files, as a project, as layers and as prose."""
    SCRATCH.write_bytes(data)
    for reader in (load, lambda path: spreadsheet.layers(path, [])):
        with suppress(ProjectError):
            reader(SCRATCH)
    prose = "".join(char for char in data.decode(errors="replace") if char in glyphs.PRINTABLE)
    written = latex.body([block for block in markdown.read(prose[:600]).blocks if not isinstance(block, Picture)])
    bare = written.replace("\\\\", "").replace(r"\{", "").replace(r"\}", "")
    assert bare.count("{") == bare.count("}")


if __name__ == "__main__":
    atheris.Setup([sys.argv[0], *sys.argv[2:]], {one.__name__: one for one in (number, unit, date, text)}[sys.argv[1]])
    atheris.Fuzz()
