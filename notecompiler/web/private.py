"""What the page remembers of a project from one start to the next, in the user's own folders.

It is kept away from the project, so that it goes neither into git nor into a copy made for another client.
"""

import os
import sys
import uuid
from contextlib import suppress
from pathlib import Path

from notecompiler.paths import checksum
from notecompiler.retrying import retried

_MOST_CLOSED_PAGES = 50


def _state_home() -> Path:
    """Return the folder in which this system keeps the state of the user's programs."""
    if chosen := os.environ.get("XDG_STATE_HOME"):
        return Path(chosen)
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 (`Path.home` raises for an account that has none)
    usual = {"win32": "AppData/Local", "darwin": "Library/Application Support"}
    return home / usual.get(sys.platform, ".local/state")


class PrivateFolder:
    """The folder of one project. `project_id` names it, and tells the project's pages from those of another."""

    def __init__(self, project_file: Path) -> None:
        self.project_id = checksum(os.fsencode(os.path.normcase(project_file.resolve())))[:24]
        self.path = _state_home() / "notecompiler" / self.project_id

    def write(self, name: str, text: str) -> None:
        """Write one file, whole or not at all."""
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        (self.path / ".gitignore").write_bytes(b"*\n")  # some people keep their home folder in git
        draft = self.path / f"{uuid.uuid4().hex}.tmp"
        try:
            draft.write_bytes(text.encode(errors="replace"))
            retried(draft.replace, self.path / name)
        finally:
            draft.unlink(missing_ok=True)

    def last_port(self) -> int:
        """Return the port on which the project was last served, or 0."""
        with suppress(OSError, ValueError):
            port = int((self.path / "port").read_bytes())
            if 0 < port < 2**16:
                return port
        return 0

    def remember_port(self, port: int) -> None:
        """Note the port for the next start, if the folder can be written."""
        with suppress(OSError):
            self.write("port", str(port))

    def closed_pages(self) -> list[str]:
        """Return the pages whose last work was saved as they closed, and so needs no recovery."""
        with suppress(OSError, ValueError):
            return (self.path / "closed").read_text(encoding="utf-8").split()
        return []

    def remember_closed(self, page: str) -> None:
        """Add a page to `closed_pages`, if the folder can be written."""
        with suppress(OSError):
            self.write("closed", "\n".join([*self.closed_pages(), page][-_MOST_CLOSED_PAGES:]))
