"""The PDFs of a comparison, and the files of a study."""

from pathlib import Path

from notecompiler.analysis.results import Results
from notecompiler.note.document import Document, compose, project_words
from notecompiler.note.typeset import Figures, draw, typeset
from notecompiler.paths import slug
from notecompiler.pipeline import building
from notecompiler.pipeline.output import Output, reported
from notecompiler.progress import Progress, silent
from notecompiler.project.study import Study
from notecompiler.revisions import french, overlays, redline, standing
from notecompiler.revisions.diff import Diff
from notecompiler.revisions.snapshots import Snapshot
from notecompiler.studies import sensitivity, tornado
from notecompiler.workers import RENDERER, Pool


def _note(snapshot: Snapshot, pool: Pool, progress: Progress) -> tuple[str, dict[str, bytes]]:
    """The LaTeX and the figures: those that a frozen revision stored, or else today's."""
    if snapshot.frozen:
        return snapshot.frozen.read("note.tex").decode(), snapshot.frozen.files("figures/")
    sweeps, _ = building.annex(snapshot.project, None, progress)
    document = building.document(snapshot.today, sweeps, standing.draft(snapshot))
    return document.tex, draw(document, pool, {}, progress).all()


def change_report(diff: Diff, folder: Path, progress: Progress = silent) -> list[Path]:
    """Writes changes.pdf and redline.pdf, with their LaTeX."""
    revision = diff.new.project.note.revision
    date = revision.date if revision else None
    with Pool(RENDERER) as pool, reported():
        (old, old_figures), (new, new_figures) = (_note(side, pool, progress) for side in (diff.old, diff.new))
        drawings = overlays.both_sections, overlays.both_envelopes
        report = compose(diff.new.project, diff.new.drawable, "report.tex.j2", drawings, changes=diff, french=french)
        progress("Typesetting the change report", 0, 0)
        files = {"changes.pdf": typeset("changes", report.tex, draw(report, pool, {}), date)[0]}
        progress("Typesetting the redline", 0, 0)
        marked = redline.redline(
            old, new, {path for path, figure in new_figures.items() if old_figures.get(path) != figure}
        )
        figures = new_figures | {f"{redline.OLD_FIGURES}/{path}": figure for path, figure in old_figures.items()}
        files["redline.pdf"] = typeset("redline", marked, Figures(figures), date)[0]
    Output(folder, "diff").publish(files | {"changes.tex": report.tex.encode(), "redline.tex": marked.encode()})
    return [folder / name for name in files]


def study_files(results: Results, plan: Study, sweeps: list[sensitivity.Sweep], folder: Path) -> list[Path]:
    """Writes study.csv, and a tornado chart for each wall or anchorage."""
    words, titles = project_words(results.project)["figures"], [one.title or one.path for one in plan.parameters]
    charts = Document()
    for block, part in dict.fromkeys((sweep.block, sweep.part) for sweep in sweeps):
        own = [sweep for sweep in sweeps if (sweep.block, sweep.part) == (block, part)]
        charts.scenes[f"tornado_{slug(part) if block == 'walls' else slug('anchorage', part)}.pdf"] = tornado.tornado(
            words, own, titles
        )
    with Pool(RENDERER) as pool:
        files = {"study.csv": sensitivity.table(sweeps)} | draw(charts, pool, {}).all()
    Output(folder, "study").publish(files)
    return [folder / name for name in files]
