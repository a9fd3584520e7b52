"""Earlier texts of the project's file, from which the page can restore one."""

import threading
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

from notecompiler.errors import Problem, ProjectError, ToolError, described
from notecompiler.messages import Message, msg
from notecompiler.pipeline.output import reported
from notecompiler.web.private import PrivateFolder

LATEST = 30  # versions that are all kept
EARLIER_HOURS = 20  # before those, the first version of each of this many hours of work is kept
_PAUSE = 5.0  # seconds: a text that stood for less was only a step in the typing of a line
_HOUR = 3_600_000  # milliseconds


class History:
    """The kept versions, each named by the moment at which it was put aside, in milliseconds since 1970.

    A history that cannot be written never stops a save. `failure` then says why.
    """

    def __init__(self, folder: PrivateFolder) -> None:
        self.failure: Message | None = None
        self._folder = folder
        self._lock = threading.RLock()
        self._current: str | None = None
        self._typed_at: float | None = None  # None for a text that the page did not write

    def follow(self, text: str | None, *, is_typed: bool) -> None:
        """Note what the file now holds, and keep the text that this replaces unless it was a step in typing a line."""
        with self._lock:
            if text == self._current:
                return
            if self._current is not None and not (is_typed and self._continues_a_line(text or "")):
                self.keep(self._current)
            self._current = text
            self._typed_at = time.monotonic() if is_typed else None

    def _continues_a_line(self, text: str) -> bool:
        if self._typed_at is None or time.monotonic() - self._typed_at > _PAUSE:
            return False
        old_lines = Counter((self._current or "").split("\n"))
        new_lines = Counter(text.split("\n"))
        return (old_lines - new_lines).total() <= min(1, (new_lines - old_lines).total())

    def close(self) -> None:
        """Keep the last text, since the file may be changed while the program is not running."""
        self.follow(None, is_typed=False)

    def keep(self, text: str) -> None:
        """Add a text to the history, unless it is the latest there already."""
        with self._lock:
            latest = max(self.moments(), default=0)
            with suppress(ProjectError):
                if self.text(latest) == text:
                    return
            try:
                with reported():
                    self._folder.write(self._path(max(int(time.time() * 1000), latest + 1)).name, text)
                    self._thin_out()
                self.failure = None
            except ToolError as error:
                self.failure = described(error)

    def moments(self) -> list[int]:
        """Return the moments of the kept versions, latest first."""
        with suppress(OSError):
            names = [path.stem for path in self._folder.path.glob("*.yaml")]
            return sorted((int(name) for name in names if name.isdecimal()), reverse=True)
        return []

    def text(self, moment: int) -> str:
        """Return the text that was kept at this moment."""
        try:
            return self._path(moment).read_bytes().decode()
        except (OSError, UnicodeDecodeError):
            raise ProjectError(Problem((), msg("this version is no longer in the history"))) from None

    def _path(self, moment: int) -> Path:
        return self._folder.path / f"{moment}.yaml"

    def _thin_out(self) -> None:
        earlier = self.moments()[LATEST:]
        first_of_each_hour = {moment // _HOUR: moment for moment in earlier}
        kept = list(first_of_each_hour.values())[:EARLIER_HOURS]
        for moment in earlier:
            if moment not in kept:
                self._path(moment).unlink(missing_ok=True)
