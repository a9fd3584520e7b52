"""A folder of output files, with what the last run left in it. Nothing here is slow to import."""

import errno
import json
import os
import shutil
import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from notecompiler.errors import ToolError
from notecompiler.messages import as_is, msg, of_system
from notecompiler.paths import checksum, write_files
from notecompiler.retrying import retried

CACHE = ".cache"
_HOLDERS = {
    ".pdf": msg("your PDF viewer"),
    ".docx": as_is("Word"),
    ".xlsx": as_is("Excel"),
    ".csv": msg("Excel, or whatever has it open"),
}


class Output:
    """The record lists the files of the last run with their checksums: a file that no longer matches is not reused."""

    def __init__(self, folder: Path, name: str = "build") -> None:
        self.folder, self._record = folder, f"{CACHE}/{name}.json"
        try:
            self.record: dict[str, Any] = json.loads((folder / self._record).read_bytes())
            self.files: dict[str, str] = dict(self.record["files"])
        except (OSError, ValueError, KeyError, TypeError):
            self.record, self.files = {}, {}

    def kept(self, name: str) -> bytes | None:
        with suppress(OSError):
            if name in self.files and checksum(content := (self.folder / name).read_bytes()) == self.files[name]:
                return content
        return None

    def publish(self, files: Mapping[str, bytes], **record: Any) -> None:
        """Write everything aside first, then rename it into place. If one file is locked, the others are put back."""
        record["files"] = {name: checksum(files[name]) for name in sorted(files)}
        staging = self.folder / CACHE / "staging"
        with reported(), self._lock():
            last = Output(self.folder, Path(self._record).stem)
            fresh = {name: content for name, content in files.items() if last.kept(name) != content}
            stale = [name for name in last.files if name not in files and last.kept(name) is not None]
            names = [*sorted(fresh, key=lambda name: ("/" in name, not name.endswith(".pdf"))), self._record]
            shutil.rmtree(staging, ignore_errors=True)  # what a killed run left
            try:
                write_files(staging, fresh | {self._record: json.dumps(record, indent=1).encode()})
                for name in names:
                    (self.folder / name).parent.mkdir(exist_ok=True)
                    if (self.folder / name).is_dir():
                        raise IsADirectoryError(errno.EISDIR, msg("a folder has its name"), str(self.folder / name))
                self._swap(staging, names, stale)
            finally:
                shutil.rmtree(staging, ignore_errors=True)

    def _swap(self, staging: Path, names: list[str], stale: list[str]) -> None:
        """A file is replaced in one step, so that a build killed midway leaves none missing."""
        stale = [name for name in stale if (self.folder / name).resolve().is_relative_to(self.folder.resolve())]
        backup = staging / CACHE / "backup"
        for name in (*names, *stale):
            if (self.folder / name).is_file():
                (backup / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(self.folder / name, backup / name)
        changed: list[str] = []
        with _uninterrupted():
            try:
                for name in (*stale, *names):
                    if name in stale:
                        retried((self.folder / name).unlink)
                    else:
                        retried((staging / name).replace, self.folder / name)
                    changed.append(name)
            except OSError:
                for name in changed:
                    if (backup / name).is_file():
                        retried((backup / name).replace, self.folder / name)
                    else:
                        retried((self.folder / name).unlink)
                raise

    @contextmanager
    def _lock(self) -> Iterator[None]:
        """Two runs on one folder publish one after the other."""
        from filelock import FileLock

        (self.folder / CACHE).mkdir(parents=True, exist_ok=True)
        with FileLock(self.folder / CACHE / "lock"):
            yield


@contextmanager
def reported() -> Iterator[None]:
    """Turn a fault of the file system into one message."""
    try:
        yield
    except OSError as error:
        path = error.filename2 or error.filename
        name = os.fsdecode(path) if path else msg("the files")
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise ToolError(msg("cannot write {name}: the disk is full", name=name)) from error
        holder = _HOLDERS.get(Path(name).suffix) if isinstance(error, PermissionError) else None
        cause = msg("it is locked; close it in {holder}", holder=holder) if holder else of_system(error)
        raise ToolError(msg("cannot write {name}: {cause}", name=name, cause=cause)) from error


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and a polite kill for the instant that the renames take."""
    held: list[int] = []
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {number: signal.signal(number, lambda caught, _: held.append(caught)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler or signal.SIG_DFL)
        for caught in held:
            signal.raise_signal(caught)
