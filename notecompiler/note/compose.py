"""From results to the document: which chapters the note has, in what order, and the figures that they call for."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from markupsafe import Markup

from notecompiler.analysis.results import Results
from notecompiler.document.blocks import (
    Block,
    Chapter,
    Contents,
    Cover,
    Document,
    Figure,
    Frame,
    Heading,
    Paragraph,
    Span,
    Table,
)
from notecompiler.document.numbering import numbered
from notecompiler.note import bodies, numbers
from notecompiler.note.chapters import assumptions, method, opening, scope, wall
from notecompiler.note.engineer import Attached, Engineer
from notecompiler.note.figures import bodies as plans
from notecompiler.note.figures import charts, diagrams, piles, walls
from notecompiler.note.figures.scene import Scene
from notecompiler.note.names import Names
from notecompiler.note.overrides import Overrides
from notecompiler.note.templating import Wording
from notecompiler.note.words import filled, project_words, shorten
from notecompiler.paths import slug
from notecompiler.project.dump import fingerprint
from notecompiler.project.note import CHAPTERS, Note
from notecompiler.project.root import Project
from notecompiler.project.walls import Wall
from notecompiler.version import VERSION

Drawing = Callable[..., Scene]
Facts = Mapping[str, object]
_DRAWINGS: tuple[Drawing, ...] = (
    *(walls.cross_section, walls.overview, walls.sequence, walls.anchor_block, walls.slip_circle),
    *(diagrams.stage_diagrams, diagrams.envelopes, diagrams.limit_equilibrium),
    *(charts.bond_chart, charts.grading_chart, piles.profile, piles.connection),
    *(plans.soldier_piles, plans.tubes, plans.diaphragm, plans.secant_piles, plans.reinforcement),
)


@dataclass(frozen=True)
class Composed:
    """`scenes` are to be drawn, and `pictures` made fit to print, each to its path beside the note."""

    document: Document
    scenes: dict[str, Scene]
    pictures: dict[str, Attached]


class Composer:
    """`drawings` come from the packages that add a part to the note.

    `draft` is what keeps the note from being the issued one: its `inputs`, or the `program`.
    `known` holds the scenes that need not be drawn again, by their path, and gets the others.
    """

    def __init__(
        self,
        project: Project,
        results: Results | None,
        drawings: tuple[Drawing, ...] = (),
        draft: str | None = None,
        known: dict[str, Scene] | None = None,
    ) -> None:
        self.project, self.draft, self.words = project, draft, project_words(project)
        self.names = Names(self.words, results.live_values if results else {})
        self.engineer, self.scenes = Engineer(project, self.names), dict[str, Scene]()
        self._known = {} if known is None else known
        self.topics, self.fingerprint = scope.topics(results) if results else set(), fingerprint(project)
        self.overrides = Overrides(project.source.folder)
        self.wording = Wording(self.overrides, self.names.line)
        self.wording.environment.globals.update(
            results=results,
            project=project,
            note=project.note,
            design=project.design,
            topics=self.topics,
            words=self.words,
            names=self.names,
            formulas=method.FORMULAS,
            constants=method.CONSTANTS,
            own=self.engineer.place,
            prose=self.engineer.prose,
            draw={
                drawing.__name__: partial(partial, drawing, self.words["figures"])
                for drawing in (*_DRAWINGS, *drawings)
            },
            figure=self._figure,
            bodies={
                "designation": bodies.designation,
                "grade": bodies.grade,
                "grades": bodies.grades,
                "loss": bodies.loss,
                "products": bodies.products,
            },
            slug=slug,
            filled=filled,
            side_changes=wall.side_changes,
            branches_from=wall.branches_from,
            with_verdict=opening.with_verdict,
            confirmed_clause=partial(method.confirmed_clause, project.note),
        )
        self.wording.environment.tests.update(staged=wall.is_staged, filled=is_filled, checked_for=wall.is_checked_for)

    def _figure(self, name: str, drawing: Callable[[], Scene], caller: Callable[[], str]) -> Markup:
        """The body is the caption."""
        path = f"figures/{name}.pdf"
        scene = self.scenes[path] = self._known[path] = self._known.get(path) or drawing()
        return self.wording.printed(Figure(f"fig-{name}", self.wording.text(caller()), path, scene.width, scene.height))

    def chapter(self, template: str, facts: Facts | None = None, name: str = "", is_annex: bool = False) -> Chapter:
        return Chapter(name or template, _kept_together(self.wording.render(template, **facts or {})), is_annex)

    def finished(self, chapters: list[Chapter]) -> Composed:
        note, line, patterns = self.project.note, self.names.line, self.words["document"]
        index = note.revision.index if note.revision else ""
        issue = (shorten(line(note.reference), 30), index and filled(patterns["index"], shorten(index, 12)))
        stamp = self.words["drafts"][self.draft].replace("{index}", index) if self.draft else ""
        document = Document(
            title=line(note.title),
            author=line(note.company),
            colour=note.colour,
            header=(shorten(line(note.title), 70), " – ".join(filter(None, issue))),
            footer=filled(patterns["footer"], VERSION, self.fingerprint[:12]),
            words=dict(self.words["writers"]),
            chapters=tuple(chapters),
            stamp=stamp and f"{self.words['drafts']['mark']} – {stamp}",
        )
        return Composed(numbered(document), self.scenes, self.engineer.attached)

    def note(self, results: Results, changes: Facts | None, study: Facts | None) -> Composed:
        """Compose the note. `changes` and `study` are the facts of those two parts, where the note has them.

        Where one of the project's templates fails on the way, the note is composed again, so that no part uses it.
        """
        while True:
            failures = len(self.overrides.failures)
            chapters = self._chapters(results, changes, study)
            if len(self.overrides.failures) == failures:
                return self.finished(chapters)
            self.scenes.clear()
            self.engineer.attached.clear()

    def _chapters(self, results: Results, changes: Facts | None, study: Facts | None) -> list[Chapter]:
        summary = {
            "parts": opening.parts(results),
            "tally": opening.tally(results),
            "caveats": opening.caveats(results),
            "governing": opening.governing,
            "not_made": opening.not_made,
        }
        chapters = [Chapter("cover", self._cover()), self.chapter("revisions"), self.chapter("conclusion", summary)]
        chapters += [self.chapter("changes", changes)] if changes else []
        chapters.append(Chapter("contents", (Contents(),)))
        for name, chapter in self._body(results, summary):
            chapters += [chapter] if chapter else []
            chapters += self._own_chapters(name)
        chapters += [self.chapter("study", study, is_annex=True)] if study else []
        for number, annex in enumerate(self.project.note.annexes, start=1):
            title, name = filled(self.words["document"]["annex"], self.names.line(annex.title)), slug("annex", number)
            chapters.append(Chapter(name, self.engineer.chapter(annex, title, name), is_annex=True))
        if changes and changes["in_annex"]:
            chapters.append(self.chapter("changes_annex", changes, is_annex=True))
        return chapters

    def _body(self, results: Results, summary: Facts) -> Iterator[tuple[str, Chapter | None]]:
        """Every place in the order of the chapters. One with nothing to say has no chapter."""
        note = self.project.note
        yield "introduction", self.chapter("introduction")
        has_geometry = results.walls or is_filled(note, "geometry")
        yield "geometry", self.chapter("geometry", {"sequences": wall.sequences}) if has_geometry else None
        yield "assumptions", self.chapter("assumptions", assumptions.facts(results))
        yield "method", self.chapter("method", method.facts(results, self.topics))
        for name, solved in results.walls.items():
            yield f"walls.{name}", self.chapter("wall", wall.facts(self.project, solved), f"wall.{name}")
        for name, lone in results.anchorages.items():
            yield f"walls.{name}", self.chapter("anchorage", {"lone": lone}, f"anchorage.{name}")
        yield "walls", None
        proofs = [proof for solved in results.walls.values() for proof in wall.proof_loads(solved)]
        has_programme = results.programme or proofs or is_filled(note, "tests")
        yield "programme", self.chapter("programme", {"proofs": proofs}) if has_programme else None
        has_erosion = self.topics & {"lane", "kenney_lau"} or is_filled(note, "erosion")
        # Version 0.1.0 had this chapter wherever there is water, and a firm's own LaTeX for it counts on that.
        has_erosion = has_erosion or ("water" in self.topics and self.overrides.file("erosion.tex.j2") is not None)
        yield "erosion", self.chapter("erosion") if has_erosion else None
        closing = {
            "findings": partial(opening.findings, results),
            "not_covered": opening.not_covered(results),
            "supports": opening.supports(results),
        }
        yield "synthesis", self.chapter("synthesis", {**summary, **closing})

    def _own_chapters(self, after: str) -> Iterator[Chapter]:
        for number, chapter in enumerate(self.project.note.chapters, start=1):
            if after == (chapter.after if chapter.after in CHAPTERS else f"walls.{chapter.after}"):
                name = slug("chapter", number)
                yield Chapter(name, self.engineer.chapter(chapter, self.names.line(chapter.title), name))

    def _cover(self) -> tuple[Block, ...]:
        note, line, labels = self.project.note, self.names.line, self.words["cover"]
        fields = {"client": note.client, "reference": note.reference}
        warning = None
        if revision := note.revision:
            fields |= {"index": revision.index, "date": numbers.day(revision.date), "status": revision.status}
            if self.draft:
                mark = Span(f"{self.words['drafts']['mark']}.", styles=("fail",))
                warning = Frame("fail", (mark, Span(" " + filled(labels[self.draft], revision.index))))
        shown = tuple((labels[key], line(value)) for key, value in fields.items() if value)
        subtitle = line(note.subtitle) or labels["subtitle"]
        cover = Cover(line(note.title), subtitle, line(note.company), shown, self.engineer.logo(), warning)
        return cover, *self.engineer.place(note, "cover")


def _kept_together(blocks: tuple[Block, ...]) -> tuple[Block, ...]:
    """A title and its one paragraph stay with their drawing, which would else stand under the next page's title."""
    kept = list(blocks)
    for at, (first, second, third) in enumerate(zip(blocks, blocks[1:], blocks[2:], strict=False), start=1):
        if isinstance(first, Heading) and isinstance(second, Paragraph) and isinstance(third, Figure | Table):
            kept[at] = replace(second, leads=True)
    return tuple(kept)


def is_filled(owner: Note | Wall, place: str) -> bool:
    """Whether the engineer has a text or a figure there."""
    return place in owner.text or any(figure.place == place for figure in owner.figures)
