"""From a template, in Markdown and Jinja, to blocks.

Whatever a template prints is kept aside, and only a key to it goes into the Markdown. So no value is read as a mark.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from jinja2 import (
    BaseLoader,
    FileSystemBytecodeCache,
    StrictUndefined,
    Template,
    TemplateNotFound,
    Undefined,
    pass_context,
)
from jinja2.loaders import split_template_path
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from notecompiler.document import markdown
from notecompiler.document.blocks import (
    Block,
    CheckTitle,
    Frame,
    Heading,
    Item,
    Paragraph,
    Span,
    Table,
    Text,
    plain,
)
from notecompiler.document.inline import Inline, Picture
from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import joined, msg
from notecompiler.note import maths, vocabulary
from notecompiler.note.overrides import Overrides
from notecompiler.note.words import LANGUAGE, unbreakable
from notecompiler.project import files
from notecompiler.version import VERSION

_KEY = re.compile(r"\{\{(\d+)\}\}")
_BLOCKS = re.compile(r"\x01(\d+)\x01")
Caller = Callable[..., str]


class Loader(BaseLoader):
    """Finds a template among the project's, under `prefix`, and else in the program's `folder`.

    A project's own templates may be saved in any encoding that its other files may.
    """

    def __init__(self, overrides: Overrides, prefix: str, folder: Path) -> None:
        self._overrides = overrides
        self._prefix = prefix
        self._folder = folder

    def _own_name(self, template: str) -> str:
        return self._prefix + "/".join(split_template_path(template))

    def _path(self, template: str) -> Path:
        return self._overrides.file(self._own_name(template)) or self._folder.joinpath(*split_template_path(template))

    def note_use(self, template: str) -> None:
        self._overrides.note_use(self._own_name(template))

    def get_source(self, environment: Any, template: str) -> tuple[str, str, Callable[[], bool]]:
        path = self._path(template)
        if not path.is_file():
            raise TemplateNotFound(template)
        # Jinja would swallow the blank line after a statement, and with it the end of a paragraph.
        comment = environment.comment_start_string + environment.comment_end_string
        source = re.sub(r"(?m)^(%%.*\n)\n", f"\\1{comment}\n", files.read_text(path))
        return source, str(path), lambda: self._path(template) == path


class _Sandbox(ImmutableSandboxedEnvironment):
    """Tells its loader of every template that is asked for, even of one that is compiled already."""

    loader: Loader

    def get_template(self, name: str | Template, *arguments: Any, **keys: Any) -> Template:
        if isinstance(name, str):
            self.loader.note_use(name)
        return super().get_template(name, *arguments, **keys)

    def select_template(self, names: Iterable[str | Template], *arguments: Any, **keys: Any) -> Template:
        template = super().select_template(names, *arguments, **keys)
        self.loader.note_use(template.name or "")
        return template


class _CompiledTemplates(FileSystemBytecodeCache):
    def dump_bytecode(self, bucket: Any) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def sandbox(loader: Loader, finalize: Callable[..., Markup], **syntax: Any) -> ImmutableSandboxedEnvironment:
    environment = _Sandbox(
        loader=loader,
        undefined=StrictUndefined,
        autoescape=True,
        finalize=finalize,
        line_statement_prefix="%%",
        keep_trailing_newline=True,
        auto_reload=True,  # a template that is set aside gives way to the program's
        optimized=False,  # it would print constants as it compiles them
        **syntax,
    )
    with suppress(OSError, RuntimeError):  # compiled templates are a saving, not a need
        environment.bytecode_cache = _CompiledTemplates(pattern=f"notecompiler-{VERSION}-%s.cache")
    return environment


class Wording:
    """Renders the templates of one document. `line` prepares a string that they print."""

    def __init__(self, overrides: Overrides, line: Callable[[str], str]) -> None:
        self._overrides = overrides
        self._line = line
        self._texts: list[Text] = []
        self._blocks: list[Sequence[Block]] = []
        self._inline = Inline(self._kept)
        loader = Loader(overrides, f"{LANGUAGE.name}/", LANGUAGE)
        self.environment = sandbox(loader, pass_context(lambda _, value: self.printed(value)))
        self.environment.filters.update(vocabulary.FILTERS, join=self._join)
        self.environment.globals.update(
            table=self._table,
            frame=self._frame,
            check_title=self._check_title,
            step=maths.step,
            kinds=vocabulary.KINDS,
            label=lambda name: Span("", target=name),
            unnumbered=Span("", target="-"),
            ref=lambda name: Span("", "reference", target=name),
            verdict=lambda name, text: Span(text, styles=(name,)),
        )

    def render(self, template: str, **facts: object) -> tuple[Block, ...]:
        return self._overrides.rendered(lambda: self._rendered(template, facts))

    def _rendered(self, template: str, facts: dict[str, object]) -> tuple[Block, ...]:
        self._inline = Inline(self._kept)  # without the faults of an attempt that failed
        parts = _BLOCKS.split(self.environment.get_template(f"{template}.md.j2").render(facts))
        blocks: list[Block] = []
        for text, key in zip(parts[::2], [*parts[1::2], None], strict=True):
            blocks += self._written(text, template) if text.strip() else ()
            blocks += self._blocks[int(key)] if key else ()
        return tuple(blocks)

    def printed(self, value: object) -> Markup:
        if isinstance(value, Markup):
            return value
        if isinstance(value, list | Block):
            self._blocks.append(value if isinstance(value, list) else [value])
            return Markup(f"\x01{len(self._blocks) - 1}\x01")
        if isinstance(value, float) or value is None:
            raise TypeError(
                msg("{value} cannot be printed as it is: give it a kind, as in value|q('length')", value=repr(value))
            )
        if isinstance(value, int):
            value = Span(str(value), "number")
        if isinstance(value, str | Undefined) and not str(value):
            return Markup("")
        self._texts.append((value if isinstance(value, Span) else Span(self._line(str(value))),))
        return Markup(f"{{{{{len(self._texts) - 1}}}}}")

    def text(self, written: str) -> Text:
        """Of one line of a template."""
        written = written.strip()
        if alone := _KEY.fullmatch(written):
            return self._texts[int(alone[1])]
        return _tied(self._inline.read(unbreakable(re.sub(r"\s*\n\s*", " ", written)))) if written else ()

    def _kept(self, key: str) -> Text | None:
        return self._texts[int(key)] if key.isdecimal() and int(key) < len(self._texts) else None

    def _written(self, text: str, template: str) -> Iterator[Block]:
        reading = markdown.read(unbreakable(text), self._kept)
        if faults := [*reading.faults, *self._inline.faults]:
            raise ProjectError(
                *(
                    Problem((), joined(": ", (one.cause, one.fragment)), one.remedy, f"{template}.md.j2")
                    for one in faults
                )
            )
        for block in reading.blocks:
            if isinstance(block, Heading):
                labels = [span.target for span in block.text if span.kind == "text" and span.target]
                words = markdown.trimmed(tuple(span for span in block.text if not span.target or span.kind != "text"))
                yield Heading(block.level, _tied(words), "".join(set(labels) - {"-"}), "-" not in labels)
            elif isinstance(block, Paragraph | Item):
                yield replace(block, text=_tied(block.text))
            elif not isinstance(block, Picture):
                yield block

    def _join(self, items: Iterable[object], separator: str = ", ", last: str | None = None) -> Markup:
        *others, final = [str(self.printed(item)) for item in items] or [""]
        return Markup(f"{separator.join(others)}{separator if last is None else last}{final}" if others else final)

    def _frame(self, verdict: str, aside: str = "", *, caller: Caller) -> Markup:
        return self.printed(Frame(verdict, self.text(caller()), self.text(aside)))

    def _check_title(self, title: str, *, caller: Caller) -> Markup:
        return self.printed(CheckTitle(self.text(self.printed(title)), self.text(caller())))

    def _table(self, name: str, rows: Iterable[object], is_signed: bool = False, *, caller: Caller) -> Markup:
        """The body is run for each row. It gives the caption, or a dash; then `heading | cell` for each column.

        A column with nothing in it is left out, and so is a table with no row.
        """
        written = [_columns(caller(row)) for row in rows]
        if not written:
            return Markup("")
        caption, headings, _ = written[0]
        columns = [list(map(self.text, cells)) for cells in zip(*(cells for *_, cells in written), strict=True)]
        kept = [at for at, column in enumerate(columns) if any(column) or (is_signed and at == len(columns) - 1)]
        header = tuple(self.text(headings[at]) for at in kept)
        alignments = "".join(_alignment(columns[at], is_first=not at) for at in kept)
        cells = tuple(zip(*(columns[at] for at in kept), strict=True))
        title = () if caption == "-" else self.text(caption)
        return self.printed(Table(f"tab-{name}", title, alignments, header, cells, is_signed=is_signed))


def _columns(body: str) -> tuple[str, list[str], list[str]]:
    """A line with no bar goes on from the one above."""
    caption, *columns = re.split(r"\n(?=[^\n]* \|)", body.strip())
    pairs = [column.split(" |", 1) for column in columns]
    return caption.strip(), [heading for heading, _ in pairs], [cell for _, cell in pairs]


def _alignment(column: list[Text], is_first: bool) -> str:
    figures = [cell for cell in column if plain(cell) not in ("", vocabulary.NO_VALUE)]
    if not all(len(cell) == 1 and (cell[0].kind == "number" or "\\num" in cell[0].text[:4]) for cell in figures):
        mostly_figures = 2 * sum(cell[0].kind == "number" and len(cell) == 1 for cell in figures) > len(figures)
        return "r" if mostly_figures and not is_first else "l"
    return "c" if is_first or all(len(cell[0].text) < 3 for cell in figures) else "r"


def _tied(text: Text) -> Text:
    """A reference, or a stage's number, stays on the line of the word before it."""
    spans = list(text)
    for at, (span, following) in enumerate(pairwise(text)):
        is_index = following.kind == "reference" or (following.kind == "number" and following.text.isdecimal())
        if is_index and span.kind == "text" and span.text.endswith(" ") and span.text[-2:-1].isalpha():
            spans[at] = replace(span, text=f"{span.text[:-1]}\u00a0")
    return tuple(spans)
