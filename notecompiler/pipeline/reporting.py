"""The PDFs of a comparison, and the files of a study."""

from collections.abc import Callable, Sequence
from pathlib import Path

from notecompiler.analysis.results import Results
from notecompiler.document import storage
from notecompiler.document.blocks import Document
from notecompiler.errors import Problem
from notecompiler.messages import msg
from notecompiler.note.compose import Composer
from notecompiler.note.typeset import Figures, draw
from notecompiler.note.words import project_words
from notecompiler.paths import slug
from notecompiler.pipeline import building, writing
from notecompiler.pipeline.options import DEFAULTS, Options
from notecompiler.pipeline.output import Output, reported
from notecompiler.progress import Progress, silent
from notecompiler.project.study import Study
from notecompiler.revisions import latex_reader, overlays, redline, standing, wording
from notecompiler.revisions.diff import Diff
from notecompiler.revisions.snapshots import Snapshot
from notecompiler.studies import sensitivity, tornado
from notecompiler.workers import RENDERER, Pool


def _note(
    snapshot: Snapshot, like: Document, pool: Pool, progress: Progress, failures: list[Problem]
) -> tuple[Document, dict[str, bytes]]:
    """Return the document and its figures: those that a frozen revision stored, or else today's.

    `failures` gets the warnings of the project's templates that fail.
    """
    if frozen := snapshot.frozen:
        if storage.FILE in frozen.checksums:
            return storage.loads(frozen.read(storage.FILE)), frozen.files("figures/")
        return latex_reader.document(frozen.read("note.tex").decode(), like), frozen.files("figures/")
    sweeps, _ = building.annex(snapshot.project, None, progress)
    note = writing.note(snapshot.today, sweeps, standing.draft(snapshot))
    failures += note.overrides.failures
    return note.document, draw(note.scenes, note.pictures, pool, {}, progress).all()


def change_report(
    diff: Diff,
    folder: Path,
    options: Options = DEFAULTS,
    progress: Progress = silent,
    warn: Callable[[Sequence[Problem]], None] = lambda _: None,
) -> list[Path]:
    """Write changes.pdf and redline.pdf, with their LaTeX. `warn` is told of the project's templates that fail."""
    composer = Composer(diff.new.project, diff.new.drawable, (overlays.both_sections, overlays.both_envelopes))
    walls = [
        (name, wall)
        for name, wall in diff.new.project.walls.items()
        if name in diff.old.project.walls and diff.touches(name)
    ]
    facts = wording.facts(composer.words, diff, diff.results) | {
        "walls": walls,
        "sides": wording.sides(composer.words, diff),
    }
    report = writing.Written(composer, composer.finished([composer.chapter("report", facts)]), "changes")
    failures = list(report.overrides.failures)
    with Pool(RENDERER) as pool, reported():
        (old, old_figures), (new, new_figures) = (
            _note(side, report.document, pool, progress, failures) for side in (diff.old, diff.new)
        )
        progress(msg("Typesetting the change report"), 0, 0)
        own_figures = draw(report.scenes, report.pictures, pool, {}).all()
        files = {"changes.pdf": report.pdf(Figures(own_figures), options).content}
        progress(msg("Typesetting the redline"), 0, 0)
        changed = {path for path, figure in new_figures.items() if old_figures.get(path) != figure}
        marked = report.with_document(redline.redline(old, new, changed, composer.words["redline"]), "redline")
        figures = (
            own_figures | new_figures | {f"{redline.OLD_FIGURES}/{path}": one for path, one in old_figures.items()}
        )
        files["redline.pdf"] = marked.pdf(Figures(figures), options).content
    Output(folder, "diff").publish(files | {"changes.tex": report.tex.encode(), "redline.tex": marked.tex.encode()})
    warn(list(dict.fromkeys(failures)))
    return [folder / name for name in files]


def study_files(results: Results, plan: Study, sweeps: list[sensitivity.Sweep], folder: Path) -> list[Path]:
    """Writes study.csv, and a tornado chart for each wall or anchorage."""
    words, titles = project_words(results.project)["figures"], [one.title or one.path for one in plan.parameters]
    charts = {}
    for block, part in dict.fromkeys((sweep.block, sweep.part) for sweep in sweeps):
        own = [sweep for sweep in sweeps if (sweep.block, sweep.part) == (block, part)]
        charts[f"tornado_{slug(part) if block == 'walls' else slug('anchorage', part)}.pdf"] = tornado.tornado(
            words, own, titles
        )
    with Pool(RENDERER) as pool:
        files = {"study.csv": sensitivity.table(sweeps)} | draw(charts, {}, pool, {}).all()
    Output(folder, "study").publish(files)
    return [folder / name for name in files]
