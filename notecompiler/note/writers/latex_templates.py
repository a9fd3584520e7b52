"""The templates that are LaTeX: the preamble, the cover, and the chapters that a firm writes itself."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from jinja2 import TemplateNotFound, pass_context
from markupsafe import Markup

from notecompiler.document.blocks import Chapter, Cover, Document, Span
from notecompiler.errors import Problem
from notecompiler.messages import msg
from notecompiler.note import templating, vocabulary, words
from notecompiler.note.compose import Composer, is_filled
from notecompiler.note.overrides import LATEX_CHAPTERS, LATEX_LOOK, LATEX_SUFFIX
from notecompiler.note.writers import latex
from notecompiler.note.writers.latex_text import DECLARED, escape, inline
from notecompiler.version import VERSION

_SYNTAX = {"variable": ("<<", ">>"), "block": ("<%", "%>"), "comment": ("<#", "#>")}


class _Loader(templating.Loader):
    """Stands in for the macros of version 0.1.0, which its covers import for `own`."""

    def get_source(self, environment: Any, template: str) -> tuple[str, str, Callable[[], bool]]:
        try:
            return super().get_source(environment, template)
        except TemplateNotFound:
            if template != "macros.tex.j2":
                raise
        return "<% set own = place %>", template, lambda: False


class LatexTemplates:
    def __init__(self, composer: Composer) -> None:
        self._composer = composer
        self._overrides = composer.overrides
        syntax = {
            f"{kind}_{end}_string": sign
            for kind, signs in _SYNTAX.items()
            for end, sign in zip(("start", "end"), signs, strict=True)
        }
        loader = _Loader(self._overrides, "", latex.FOLDER)
        self._environment = templating.sandbox(loader, pass_context(lambda _, value: self._printed(value)), **syntax)
        self._environment.filters.update(
            vocabulary.FILTERS,
            oneline=self._printed,
            shorten=lambda text, length: words.shorten(composer.names.line(text), length),
            join=lambda items, separator=", ": Markup(separator.join(map(self._printed, items))),
        )
        self._environment.tests.update(filled=is_filled)
        self._environment.globals.update(
            note=composer.project.note,
            words=composer.words,
            picture=self._picture,
            place=lambda *place: Markup(latex.body(composer.engineer.place(*place)) + "\n"),
            draft=composer.draft == "inputs",  # the copied covers of firms give that cause for it
            draft_cause=composer.draft,
            version=VERSION,
            fingerprint=composer.fingerprint,
            declared=[(f"{ord(char):04X}", Markup(code)) for char, code in DECLARED.items()],
        )

    def _printed(self, value: object) -> Markup:
        if isinstance(value, Markup):
            return value
        if isinstance(value, float) or value is None:
            raise TypeError(
                msg("{value} cannot be printed as it is: give it a kind, as in value|q('length')", value=repr(value))
            )
        return Markup(inline((value,)) if isinstance(value, Span) else escape(self._composer.names.line(str(value))))

    def _picture(self, name: str | None) -> Markup:
        if name is None or name not in self._composer.project.source.files:
            raise ValueError(msg("picture() needs a file that the project gives, as its `logo` or among its `figures`"))
        return Markup(self._composer.engineer.attach(name))

    @property
    def has_own(self) -> bool:
        """Whether the firm's own LaTeX is part of the document."""
        return bool(self._overrides.latex_names())

    def _render(self, name: str, **facts: object) -> str:
        """Return the LaTeX of a template, or nothing for a chapter that the firm does not replace."""

        def attempt() -> str:
            if name not in LATEX_LOOK and not self._overrides.file(name + LATEX_SUFFIX):
                return ""
            return self._environment.get_template(name + LATEX_SUFFIX).render(facts)

        return self._overrides.rendered(attempt)

    def preamble(self, document: Document) -> str:
        """Return the preamble. If the firm's fails, its other LaTeX goes too, since that may call its macros."""
        name = "preamble" + LATEX_SUFFIX
        was_own = self._overrides.file(name) is not None
        preamble = self._render("preamble", document=document)
        if was_own and not self._overrides.file(name):
            for other in self._overrides.latex_names():
                cause = msg("this template may need the project's preamble, which fails, so the program's own is used")
                self._overrides.set_aside(other, cause, msg("mend templates/preamble.tex.j2"))
        return preamble

    def applied(self, document: Document) -> Document:
        """With the LaTeX of its cover, and of the chapters that the firm replaces."""
        return replace(document, chapters=tuple(map(self._chapter, document.chapters)))

    def _chapter(self, chapter: Chapter) -> Chapter:
        name, first = chapter.name.partition(".")[0], chapter.blocks[0] if chapter.blocks else None
        if isinstance(first, Cover):
            warning = Markup(latex.body([first.warning] if first.warning else []))
            return replace(chapter, latex=self._render("cover", cover=first, warning=warning))
        own = self._render(name) if name in LATEX_CHAPTERS else ""
        return replace(chapter, latex=own) if own else chapter

    def left_out(self, document: Document, output: str) -> Iterator[Problem]:
        """Warn of each LaTeX template of the document, which another `output` cannot use."""
        printed = {chapter.name.partition(".")[0] for chapter in document.chapters}
        for name in (*LATEX_LOOK, *filter(printed.__contains__, LATEX_CHAPTERS)):
            if path := self._overrides.file(name + LATEX_SUFFIX):
                cause = msg("this template is LaTeX, so the {output} has the program's own", output=output)
                remedy = msg("to change every output, copy fr/{name}.md.j2", name=name)
                yield Problem((), cause, msg("see docs/customising.md") if name in LATEX_LOOK else remedy, str(path))
