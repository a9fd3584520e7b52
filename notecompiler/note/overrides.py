"""A project's own templates: which of them replace the program's, which fail, and which are never used."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from jinja2 import TemplateAssertionError, TemplateSyntaxError
from jinja2.exceptions import SecurityError

from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import Message, joined, msg
from notecompiler.note import released_templates
from notecompiler.paths import TEMPLATES, files_under, own_templates, subfolder
from notecompiler.project import files

Rendered = TypeVar("Rendered")
WORDS = "words.yaml"
WORD_TEMPLATES = ("note.docx", "note.dotx")
LATEX_SUFFIX = ".tex.j2"
LATEX_LOOK = ("preamble", "cover")
LATEX_CHAPTERS = (
    *("revisions", "changes", "contents", "introduction", "geometry", "assumptions", "method", "wall"),
    *("anchorage", "programme", "erosion", "synthesis", "study"),
)
# The program keeps these three in a subfolder, and a project at the top of its `templates/`.
_PROGRAM_NAMES = {
    "cover.tex.j2": "latex/cover.tex.j2",
    "preamble.tex.j2": "latex/preamble.tex.j2",
    WORDS: "fr/words.yaml",
}
_OUTSIDE_THE_NOTE = ("fr/report.md.j2", "fr/changes_tables.md.j2", "fr/one_check.md.j2")
_MOST_NAMES = 5


def own_files(project_folder: Path) -> dict[str, Path]:
    """Return a project's templates by their path under `templates/`, in lower case since Windows ignores case."""
    return {name.removeprefix("templates/").lower(): path for name, path in own_templates(project_folder).items()}


class Overrides:
    """Decides, for one document, which of a project's templates stand for the program's.

    An unedited copy of one of the program's templates says nothing of the firm's wishes, so today's is used.
    A template that fails is set aside, and `failures` gets its warning.
    """

    def __init__(self, project_folder: Path) -> None:
        self.failures: list[Problem] = []
        self._folder = subfolder(project_folder, "templates")
        self._files = own_files(project_folder)
        self._active: dict[str, Path] = {}
        self._superseded: list[str] = []
        self._asked_for: list[str] = []
        for name, path in self._files.items():
            text = _text(path) if name.endswith((".j2", ".yaml", ".tex", ".typ", ".xml")) else None
            if not text or text.isspace() or name == WORDS:  # the words are sorted out entry by entry
                self._active[name] = path
            elif text.strip() == _program_text(name).strip():
                continue
            elif any(released_templates.is_unedited(known, text) for known in (name, _program_name(name))):
                self._superseded.append(name)
            else:
                self._active[name] = path

    def file(self, name: str) -> Path | None:
        """Return the project's file that stands for the template of that name, if there is one."""
        return self._active.get(name.lower())

    def latex_names(self) -> list[str]:
        """Return the names of the project's LaTeX templates that are in force."""
        return [name for name in self._active if name.endswith(LATEX_SUFFIX) and "/" not in name]

    def note_use(self, name: str) -> None:
        """Record that the document asks for a template."""
        if self.file(name):
            self._asked_for.append(name.lower())

    def set_aside(self, name: str, cause: Message, remedy: Message, line: int = 0) -> None:
        """Stop using one of the project's templates, with a warning."""
        self.failures.append(_at_line(self._active.pop(name), line, cause, remedy))

    def rendered(self, render: Callable[[], Rendered]) -> Rendered:
        """Call `render` until it succeeds, setting aside each of the project's templates that makes it fail.

        A template that no release could have built is still bad input. A fault that remains without the project's
        templates is the program's.
        """
        while True:
            start = len(self._asked_for)
            try:
                return render()
            except Exception as error:
                suspects = list(dict.fromkeys(reversed(self._asked_for[start:])))
                self._blame(error, suspects, render)
                del self._asked_for[start:]

    def _blame(self, error: Exception, suspects: list[str], render: Callable[[], object]) -> None:
        """Set aside the one of the `suspects` that caused a fault, or raise if the build cannot go on."""
        is_unreadable = any(_text(self._active[name]) is None for name in suspects)
        if isinstance(error, ProjectError) and (is_unreadable or not suspects):
            raise error
        if not suspects:
            raise RuntimeError(f"the note's template failed: {error!r}") from error
        name, line = self._culprit(error, suspects, render)
        if _was_never_valid(error):
            cause = msg("the template fails: {error}", error=error)
            raise ProjectError(_at_line(self._active[name], line, cause, msg("see docs/customising.md"))) from error
        said = joined("; ", (one.cause for one in error.problems)) if isinstance(error, ProjectError) else error
        cause = msg("the template fails, so the program's own is used: {error}", error=said)
        self.set_aside(name, cause, _starting_point(name), line)

    def _culprit(self, error: Exception, suspects: list[str], render: Callable[[], object]) -> tuple[str, int]:
        """Return the template that caused a fault, and its line or else 0.

        One of the program's templates may fail for want of a macro that the project's copy lacks. The culprit is then
        the template without which all goes well.
        """
        frames = [(Path(frame.filename), frame.lineno or 0) for frame in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, TemplateSyntaxError):
            frames.append((Path(error.filename or ""), error.lineno))
        lines = dict(frames)  # the innermost line of each file
        innermost = next((path for path, _ in reversed(frames) if path.suffix.lower() == ".j2"), None)
        culprit = next((name for name in suspects if self._active[name] == innermost), None)
        culprit = culprit or next((name for name in suspects if self._succeeds_without(name, render)), suspects[0])
        return culprit, lines.get(self._active[culprit], 0)

    def _succeeds_without(self, name: str, render: Callable[[], object]) -> bool:
        active = self._active
        self._active = {other: path for other, path in active.items() if other != name}
        try:
            render()
        except Exception:  # any fault clears this suspect, and `rendered` reports the first one
            return False
        finally:
            self._active = active
        return True

    def warnings(self) -> Iterator[Problem]:
        """Name each file of `templates/` that the note does not use, and each outdated copy that it does use."""
        yield from self.failures
        if self._superseded:
            names = self._superseded[:_MOST_NAMES] + (["…"] if self._superseded[_MOST_NAMES:] else [])
            cause = msg(
                "unedited copies of an earlier release's templates are ignored, and today's are used: {names}",
                names=", ".join(names),
            )
            yield Problem((), cause, msg("keep only the templates that you changed"), str(self._folder))
        word_template = next((name for name in WORD_TEMPLATES if name in self._active), None)
        for name, path in self._active.items():
            if name not in (*self._asked_for, *_OUTSIDE_THE_NOTE, WORDS, word_template):
                yield Problem((), *_why_unused(name), str(path))
            elif name.endswith(".md.j2") and released_templates.is_outdated(
                name, _text(path) or "", _program_text(name)
            ):
                cause = msg(
                    "this template was copied from an earlier release, and the program's has changed since: "
                    "it may describe another method than the one calculated, or leave out results"
                )
                yield Problem((), cause, _starting_point(name), str(path))
        for path in files_under(self._folder):
            if path not in self._files.values():
                cause = msg("this copy of another template is not used")
                yield Problem((), cause, msg("keep one of the two, under the template's name"), str(path))


def _text(path: Path) -> str | None:
    """Return a file's text, or None if it has none. The fault is reported when the file is used."""
    with suppress(ProjectError):
        return files.read_text(path)
    return None


def _program_name(name: str) -> str:
    return _PROGRAM_NAMES.get(name, name)


def _program_text(name: str) -> str:
    """Return the text of the program's template that a project's file stands for, or nothing."""
    path = TEMPLATES / _program_name(name)
    return files.read_text(path) if path.is_file() else ""


def _at_line(path: Path, line: int, cause: Message, remedy: Message) -> Problem:
    excerpt = "".join((_text(path) or "").split("\n")[line - 1 : line]) if line else ""
    return Problem((), cause, remedy, str(path), line, 1 if line else 0, excerpt)


def _was_never_valid(error: Exception) -> bool:
    """Return whether a fault is bad syntax or a breach of the sandbox. An unknown filter may once have existed."""
    return isinstance(error, TemplateSyntaxError | SecurityError) and not isinstance(error, TemplateAssertionError)


def _starting_point(name: str) -> Message:
    """Name the program's template from which to write a project's template again."""
    if _program_text(name):
        return msg("make your changes again in a copy of the program's templates/{name}", name=_program_name(name))
    in_markdown = f"fr/{name.removesuffix(LATEX_SUFFIX)}.md.j2"
    if name.endswith(LATEX_SUFFIX) and _program_text(in_markdown):
        return msg(
            "a chapter in LaTeX may read `note`, `picture` and `words` alone: start from the program's "
            "templates/{name}, saved under the same path in the project, and delete this file",
            name=in_markdown,
        )
    return msg("see docs/customising.md")


def _why_unused(name: str) -> tuple[Message, Message]:
    """Return the cause and the remedy for a file of `templates/` that the note never asked for."""
    is_latex_chapter = name in (chapter + LATEX_SUFFIX for chapter in LATEX_CHAPTERS)
    if is_latex_chapter or (name.endswith(".md.j2") and _program_text(name)):
        return msg("the note has no such part, so this template is not printed"), msg("use `note.chapters`")
    places = {program: own for own, program in _PROGRAM_NAMES.items()}
    if name.endswith(LATEX_SUFFIX) and name not in places and released_templates.was_released(name):
        return msg("this template is no longer read, so the program's own is used"), _starting_point(name)
    cause = msg("the program does not read this file")
    if name in places or _program_text(f"fr/{name}"):
        return cause, msg("move it to templates/{name}", name=places.get(name, f"fr/{name}"))
    return cause, msg("see docs/customising.md")
