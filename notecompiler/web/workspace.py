"""The project behind the page: its latest results, and the long work that the buttons ask for."""

import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from notecompiler.analysis.project import read
from notecompiler.analysis.results import Results
from notecompiler.errors import Problem, ProjectError, described
from notecompiler.filenames import is_litter
from notecompiler.messages import Message, msg
from notecompiler.note import workbook
from notecompiler.paths import checksum, own_templates
from notecompiler.pipeline import quick
from notecompiler.pipeline.memory import Memory
from notecompiler.pipeline.options import Options
from notecompiler.studies import sizing
from notecompiler.studies.search import Ranges
from notecompiler.web.history import History
from notecompiler.web.private import PrivateFolder
from notecompiler.web.textfile import TextFile
from notecompiler.workers import Pool


@dataclass(frozen=True)
class State:
    """With `errors`, the `results` are those of the last text that had none, if there was one."""

    stamp: str = ""
    version: str = ""
    results: Results | None = None
    errors: tuple[Problem, ...] = ()

    def current(self) -> Results:
        if self.errors or self.results is None:
            raise ProjectError(Problem((), msg("the project has errors"), msg("mend them first")))
        return self.results


class Workspace:
    """Notes are built in a temporary folder, so that the page writes nothing in the project but its file."""

    def __init__(self, path: Path) -> None:
        self.private = PrivateFolder(path)
        self.history = History(self.private)
        self.file = TextFile(path, self.history)
        self._state = State()
        self.progress: tuple[Message, int, int] | None = None
        self._calculating, self._working, self._kept = threading.Lock(), threading.Lock(), ExitStack()
        self._memory = self._kept.enter_context(Memory())
        folder = tempfile.TemporaryDirectory(prefix="notecompiler-", ignore_cleanup_errors=True)
        self._out = Path(self._kept.enter_context(folder))
        self._inputs: set[Path] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.history.close()
        self._kept.close()

    def stamp(self) -> str:
        """It changes with any file that the project reads. The folders tell of one that was missing."""
        folder, marks = self.file.path.parent, [self.file.version()]
        with suppress(OSError):
            folders = (path for path in folder.iterdir() if path.is_dir() and not is_litter(path.name))
            for path in sorted({folder, *folders, *self._inputs, *own_templates(folder).values()}):
                with suppress(OSError):
                    marks.append(f"{(status := path.stat()).st_mtime_ns} {status.st_size}")
        return checksum(" ".join(marks).encode())

    @property
    def last_results(self) -> Results | None:
        """Without waiting for a calculation."""
        return self._state.results

    def state(self) -> State:
        with self._calculating:
            while (stamp := self.stamp()) != self._state.stamp:
                inputs = self._inputs
                self._state = self._calculated(stamp)
                if inputs == self._inputs:  # else the stamp was taken without a file that is now known
                    break
            return self._state

    def _calculated(self, stamp: str) -> State:
        last = replace(self._state, stamp=stamp, version=self.file.version())
        try:
            project = read(self.file.path)
            self._inputs = set(project.source.files.values())
            return replace(last, results=self._memory.results(project), errors=())
        except ProjectError as error:
            self._inputs = self._inputs | {Path(problem.file) for problem in error.problems} - {self.file.path, Path()}
            return replace(last, errors=error.problems)
        except Exception as error:  # the last results must not pass for those of this text
            return replace(last, errors=(Problem((), described(error)),))

    @contextmanager
    def _long_work(self) -> Iterator[None]:
        with self._working:
            try:
                yield
            finally:
                self.progress = None

    def _report(self, task: Message, done: int, total: int) -> None:
        self.progress = task, done, total

    def note(self, word: bool) -> bytes:
        self.state().current()
        with self._long_work():
            quick.build(self.file.path, self._out, Options(word=word), self._report)
            return (self._out / ("note.docx" if word else "note.pdf")).read_bytes()

    def workbook(self) -> bytes:
        return workbook.write(self.state().current())

    def size(self, results: Results, wall_id: str, ranges: Ranges) -> sizing.Sizing:
        with self._long_work(), Pool(sizing.__name__) as pool:
            return sizing.size(results.project, wall_id, ranges, pool, self._report)
