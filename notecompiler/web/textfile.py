"""The project's file, as the page edits it: saved whole or not at all, and never over an edit made elsewhere."""

import codecs
import os
import shutil
import threading
import uuid
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import msg
from notecompiler.paths import checksum
from notecompiler.pipeline.output import reported
from notecompiler.project import decoding, files
from notecompiler.retrying import retried
from notecompiler.web.history import History


class Conflict(Exception):
    """The file is no longer the one that the edit started from."""


@dataclass(frozen=True)
class Reading:
    """`text` is None where there is no file, or one that is not text. `version` is then empty, or still its own."""

    text: str | None
    version: str


class TextFile:
    """Reads and saves the file, and tells `history` of each text that it is seen to hold."""

    def __init__(self, path: Path, history: History) -> None:
        self.path = path
        self._history = history
        self._lock = threading.Lock()

    def _content(self) -> bytes | None:
        try:
            with self.path.open("rb") as file:
                return file.read(files.LARGEST_TEXT + 1)
        except FileNotFoundError:
            return None

    def version(self) -> str:
        return _version(self._content())

    def read(self) -> Reading:
        with self._lock:
            content = retried(self._content)
            reading = Reading(_text(content), _version(content))
            self._history.follow(reading.text, is_typed=False)
            return reading

    def save(self, text: str, base: str) -> str:
        """Returns the new version. The file keeps its line ends, its encoding where that will do, and its rights."""
        with self._lock, reported():
            old = retried(self._content)
            self._history.follow(_text(old), is_typed=False)
            if _version(old) != base or (old is not None and _text(old) is None):
                raise Conflict
            if text == _text(old):
                return base
            content = _encoded(text, old or b"")
            if len(content) > files.LARGEST_TEXT:
                raise ProjectError(Problem((), msg("the file is over the limit of 2 MB"), msg("split the project")))
            if _text(content) is None:  # the file could not be read back, nor saved again
                raise ProjectError(Problem((), msg("the text holds a control character"), msg("delete it")))
            self._replace(content, base)
            self._history.follow(_text(content), is_typed=True)
            return _version(content)

    def _replace(self, content: bytes, base: str) -> None:
        target = self.path.resolve()  # a link stays a link
        if base:
            retried(lambda: target.open("r+b").close())  # a rename would get round a file that is read-only
        draft = target.with_name(f".{target.name}.{uuid.uuid4().hex[:8]}.tmp")
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            with suppress(OSError):
                shutil.copymode(target, draft)
            retried(self._rename, draft, target, base)
        finally:
            retried(draft.unlink, missing_ok=True)

    def _rename(self, draft: Path, target: Path, base: str) -> None:
        """Put the draft in place. Each try checks the version, since whatever held the file may have written it."""
        if self.version() != base:
            raise Conflict
        draft.replace(target)


def _version(content: bytes | None) -> str:
    return "" if content is None else checksum(content)


def _text(content: bytes | None) -> str | None:
    if content is None or len(content) > files.LARGEST_TEXT:
        return None
    with suppress(UnicodeDecodeError):
        text = decoding.decode(content)[0]
        return None if "\0" in text else text
    return None


def _encoded(text: str, like: bytes) -> bytes:
    if 2 * like.count(b"\r") > like.count(b"\n"):
        text = text.replace("\n", "\r\n")
    if decoding.decode(like)[1] == decoding.WINDOWS:
        with suppress(UnicodeError):
            if decoding.decode(content := text.encode("cp1252"))[0] == text.replace("\r", ""):
                return content
    return codecs.BOM_UTF8 * like.startswith(codecs.BOM_UTF8) + text.encode(errors="replace")
