"""Reading the files of a project: their size, their encoding, and where they may lie."""

import codecs
import re
import unicodedata
from pathlib import Path, PureWindowsPath

from notecompiler.errors import Problem, ProjectError
from notecompiler.project.source import Place
from notecompiler.project.values import BadValue

LARGEST_TEXT = 2_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]")


def read_text(path: Path) -> str:
    """With composed accents and plain line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    start = Place(str(path), ())
    try:
        if not path.is_file():
            raise ProjectError(
                Problem((), "no such file", "give a YAML file, or a folder with project.yaml", str(path))
            )
        with path.open("rb") as file:
            data = file.read(LARGEST_TEXT + 1)
    except (OSError, ValueError) as error:
        cause = f"cannot read the file: {getattr(error, 'strerror', None) or error}"
        raise ProjectError(Problem((), cause, "check its permissions", str(path))) from None
    if len(data) > LARGEST_TEXT:
        raise ProjectError(start.problem((), "the file is over the limit of 2 MB", "split the project"))
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ProjectError(
            start.problem((), "this is a Word or Excel document, not text", "save it as plain text or CSV")
        )
    try:
        text = _decode(data)
    except UnicodeDecodeError as error:
        place = start._replace(line=data.count(b"\n", 0, error.start) + 1)
        raise ProjectError(place.problem((), "the file mixes encodings, or is not text", "save it as UTF-8")) from None
    text = unicodedata.normalize("NFC", re.sub("\r*\n|[\r\u2028\u2029]", "\n", text.lstrip("\ufeff").rstrip("\x1a")))
    if found := _CONTROL.search(text):
        cause = f"the file holds the control character U+{ord(found[0]):04X}"
        raise ProjectError(place_in(str(path), text, found.start()).problem((), cause, "delete it, and save as UTF-8"))
    return text


def place_in(file: str, text: str, index: int) -> Place:
    return Place(file, text.split("\n"), text.count("\n", 0, index) + 1, index - text.rfind("\n", 0, index))


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 4:
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        if _UTF8_LETTER.search(data) or data.startswith(codecs.BOM_UTF8):
            raise
        return data.decode("cp1252")


def inside(folder: Path, name: str) -> Path:
    """The file that a project names, with either kind of slash and of accents."""
    outside = BadValue(f"the file '{name}' is outside the project's folder", "move it there, and give a relative path")
    relative = name.replace("\\", "/")
    if relative.startswith("/") or PureWindowsPath(name).drive or ".." in relative.split("/"):
        raise outside
    try:
        for form in ("NFC", "NFD"):
            path = folder / unicodedata.normalize(form, relative)
            if not path.resolve().is_relative_to(folder.resolve()):
                raise outside
            if path.is_file():
                return path
    except (OSError, RuntimeError, UnicodeError):
        pass
    raise BadValue(f"the file '{name}' is missing", "give its path from the project's folder")
