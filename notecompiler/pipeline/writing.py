"""One document in its outputs: LaTeX always, a PDF by either engine, and Word on request."""

import copy
import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from notecompiler.analysis.results import Results
from notecompiler.document.blocks import Document
from notecompiler.errors import Problem
from notecompiler.messages import NOTHING, msg
from notecompiler.note import tex, typeset
from notecompiler.note.compose import Composed, Composer
from notecompiler.note.figures.scene import Scene
from notecompiler.note.overrides import WORD_TEMPLATES, own_files
from notecompiler.note.typst import Typesetter
from notecompiler.note.words import outdated_words
from notecompiler.note.writers import latex, typst
from notecompiler.note.writers.latex_templates import LatexTemplates
from notecompiler.pipeline.options import Engine, Options
from notecompiler.project.root import Project
from notecompiler.revisions import frozen, standing, wording
from notecompiler.revisions.diff import compare
from notecompiler.revisions.snapshots import Snapshot
from notecompiler.studies import sensitivity, tornado


@dataclass(frozen=True)
class Pdf:
    """`sources` are those of the engine, beside the LaTeX; `references` spare TeX a pass the next time."""

    content: bytes
    engine: Engine
    sources: dict[str, bytes]
    references: dict[str, bytes]


class Written:
    def __init__(self, composer: Composer, composed: Composed, name: str = "note") -> None:
        self.project = composer.project
        self.name = name
        self.scenes = composed.scenes
        self.pictures = composed.pictures
        self.overrides = composer.overrides
        self._templates = LatexTemplates(composer)
        self._preamble = self._templates.preamble(composed.document)  # first: the rest is dropped if it fails
        self.document = self._templates.applied(composed.document)

    def with_document(self, document: Document, name: str) -> "Written":
        """Another document, in the same look."""
        other = copy.copy(self)
        other.document, other.name = document, name
        other._preamble = self._templates.preamble(document)
        vars(other).pop("tex", None)
        return other

    @cached_property
    def tex(self) -> str:
        return latex.write(self.document, self._preamble)

    @property
    def date(self) -> datetime.date | None:
        return self.project.note.revision.date if self.project.note.revision else None

    def pdf(
        self,
        figures: typeset.Figures,
        options: Options,
        references: Mapping[str, bytes] | None = None,
        kept: Typesetter | None = None,
    ) -> Pdf:
        """Unless LaTeX is asked for, or the firm has its own, Typst also stands in for a TeX that lacks a package."""
        if options.first_choice == Engine.latex:
            try:
                content, settled = typeset.with_latex(self.name, self.tex, figures, self.date, references)
                return Pdf(content, Engine.latex, {}, settled)
            except tex.Incomplete:
                if options.engine or self._templates.has_own:
                    raise
        source = typst.write(self.document)
        content = typeset.with_typst(source, figures, self.date, kept)
        return Pdf(content, Engine.typst, {f"{self.name}.typ": source.encode()}, {})

    def word(self, figures: typeset.Figures) -> bytes:
        from notecompiler.note.writers import word  # slow to import, and seldom asked for

        return word.write(self.document, figures.all(), word_template(self.project), self.date)

    def warnings(self, engine: Engine | None, word: bool) -> list[Problem]:
        """Tell what became of the project's own templates in the outputs that were written."""
        by_typst = engine == Engine.typst
        if by_typst and word:
            outputs = msg("PDF and the Word file")
        else:
            outputs = msg("Word file") if word else msg("PDF") if by_typst else NOTHING
        left_out = self._templates.left_out(self.document, outputs) if outputs else ()
        return [*self.overrides.warnings(), *outdated_words(self.project), *left_out]


def word_template(project: Project) -> Path | None:
    own = own_files(project.source.folder)
    return next((own[name] for name in WORD_TEMPLATES if name in own), None)


def note(
    results: Results,
    sweeps: list[sensitivity.Sweep] | None = None,
    draft: standing.Draft | None = None,
    scenes: dict[str, Scene] | None = None,
) -> Written:
    """With what the revisions and the study add to it. `scenes` are those already drawn, and gets the others."""
    composer, changes = Composer(results.project, results, (tornado.tornado,), draft, scenes), None
    if last := frozen.previous(results.project):
        diff = compare(Snapshot.of_frozen(last), Snapshot.of_results(results))
        changes = wording.facts(composer.words, diff, diff.utilisations)
    return Written(composer, composer.note(results, changes, tornado.facts(results, sweeps) if sweeps else None))
