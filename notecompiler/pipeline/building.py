"""The note, from a project to its files."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from notecompiler.analysis import export
from notecompiler.analysis.project import analyse
from notecompiler.analysis.results import Results
from notecompiler.errors import ToolError
from notecompiler.note import tex
from notecompiler.note.document import Document, compose
from notecompiler.note.typeset import draw, typeset
from notecompiler.paths import checksum
from notecompiler.pipeline import stamps
from notecompiler.pipeline.output import CACHE, Output, reported
from notecompiler.progress import Progress, silent
from notecompiler.project.dump import calculation_data, plain_data
from notecompiler.project.root import Project
from notecompiler.revisions import french, frozen, standing
from notecompiler.revisions.diff import compare
from notecompiler.revisions.snapshots import Snapshot
from notecompiler.studies import sensitivity, tornado
from notecompiler.workers import RENDERER, Pool

_STUDY = f"{CACHE}/study.json"
_WITHOUT_PDF = "without-pdf"


@dataclass(frozen=True)
class Note:
    """`files` has no PDF where TeX is missing; `record` is what the next build needs to reuse them."""

    results: Results
    draft: standing.Draft | None
    files: dict[str, bytes]
    record: dict[str, Any]


def build(project: Project, folder: Path) -> None:
    output = Output(folder)
    with Pool(RENDERER) as pool:
        note = produce(project, output, pool)
    publish(note, output, None)


def document(results: Results, sweeps: list[sensitivity.Sweep] | None, draft: standing.Draft | None) -> Document:
    """The note, with what the revisions and the study add to it."""
    last = frozen.previous(results.project)
    changes = compare(Snapshot.of_frozen(last), Snapshot.of_results(results)) if last else None
    extras = {"french": french, "setting": tornado.setting, "ends": tornado.ends}
    return compose(
        results.project, results, "note.tex.j2", (tornado.tornado,), draft, changes=changes, study=sweeps, **extras
    )


def annex(
    project: Project, output: Output | None, progress: Progress = silent
) -> tuple[list[sensitivity.Sweep] | None, str]:
    """The study, if the note has one, and the key under which it is kept. No edit of the text runs it again."""
    if project.study is None or not project.study.annex:
        return None, ""
    key = checksum(json.dumps([stamps.program(), calculation_data(project), plain_data(project)["study"]]).encode())
    kept = output.kept(_STUDY) if output and output.record.get("study") == key else None
    if kept is None:
        with Pool(sensitivity.__name__) as pool:
            kept = sensitivity.dumps(sensitivity.study(project, project.study, pool, progress))
    return sensitivity.loads(kept), key


def produce(
    project: Project, output: Output | None, pool: Pool, with_annex: bool = True, progress: Progress = silent
) -> Note:
    """Reuses from `output` the figures, the study and the references that are still good."""
    progress("Calculating", 0, 0)
    results = analyse(project)
    draft = standing.draft(Snapshot.of_results(results))
    sweeps, study_key = annex(project, output, progress) if with_annex else (None, "")
    progress("Writing the note", 0, 0)
    written = document(results, sweeps, draft)
    last = output if output and output.record.get("program") == stamps.program() else None
    known = {key: figure for path, key in last.record["figures"].items() if (figure := last.kept(path))} if last else {}
    figures = draw(written, pool, known, progress)
    files = export.files(results) | {"note.tex": written.tex.encode()}
    if sweeps:
        files |= {"study.csv": sensitivity.table(sweeps), _STUDY: sensitivity.dumps(sweeps)}
    if tex.find():
        progress("Typesetting", 0, 0)
        names = [f"note{suffix}" for suffix in tex.AUXILIARY]
        references = {name: kept for name in names if last and (kept := last.kept(f"{CACHE}/{name}")) is not None}
        revision = project.note.revision
        with reported():
            files["note.pdf"], references = typeset(
                "note", written.tex, figures, revision.date if revision else None, references
            )
        files |= {f"{CACHE}/{name}": content for name, content in references.items()}
    keys = {path: scene.key for path, scene in written.scenes.items()}
    return Note(
        results, draft, files | figures.all(), {"program": stamps.program(), "figures": keys, "study": study_key}
    )


def publish(note: Note, output: Output, source: dict[str, Any] | None) -> None:
    """Without TeX the rest is still written, but never beside the PDF of an earlier build."""
    if "note.pdf" in note.files:
        output.publish(note.files, **note.record, source=source)
        return
    if (output.folder / "note.pdf").exists():
        output = Output(output.folder / _WITHOUT_PDF)
    output.publish(note.files, **note.record)
    raise ToolError(
        f"pdflatex (TeX) is not installed, so there is no new PDF. The LaTeX, the figures and the results are in "
        f"{output.folder}. {tex.ADVICE}"
    )
