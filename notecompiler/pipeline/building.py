"""The note, from a project to its files."""

import json
import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from notecompiler.analysis import export
from notecompiler.analysis.project import analyse
from notecompiler.analysis.results import Results
from notecompiler.document import storage
from notecompiler.errors import Problem, ToolError
from notecompiler.messages import msg
from notecompiler.note import tex, workbook
from notecompiler.note.typeset import draw
from notecompiler.paths import checksum
from notecompiler.pipeline import stamps, writing
from notecompiler.pipeline.memory import Memory
from notecompiler.pipeline.options import DEFAULTS, Engine, Options
from notecompiler.pipeline.output import CACHE, Output, reported
from notecompiler.progress import Progress, silent
from notecompiler.project.dump import calculation_data, plain_data
from notecompiler.project.root import Project
from notecompiler.revisions import standing
from notecompiler.revisions.snapshots import Snapshot
from notecompiler.studies import sensitivity
from notecompiler.workers import RENDERER, Pool

_STUDY = f"{CACHE}/study.json"
_WITHOUT_PDF = "without-pdf"


@dataclass(frozen=True)
class Note:
    """`files` has no PDF where LaTeX is asked for and TeX is missing; `record` lets the next build reuse them."""

    results: Results
    draft: standing.Draft | None
    files: dict[str, bytes]
    record: dict[str, Any]
    warnings: tuple[Problem, ...]


def build(project: Project, folder: Path, options: Options = DEFAULTS) -> None:
    """Build for a Python caller. The warnings that its results do not hold, on templates, become Python's."""
    output = Output(folder)
    with Pool(RENDERER) as pool:
        note = produce(project, output, pool, options)
    for problem in note.warnings:
        if problem not in note.results.warnings:
            warnings.warn(str(problem), stacklevel=3)
    publish(note, output, None)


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
    project: Project,
    output: Output | None,
    pool: Pool,
    options: Options = DEFAULTS,
    progress: Progress = silent,
    memory: Memory | None = None,
) -> Note:
    """Reuses from `output` the figures, the study and the references that are still good."""
    progress(msg("Calculating"), 0, 0)
    results = memory.results(project) if memory else analyse(project)
    draft = standing.draft(Snapshot.of_results(results))
    sweeps, study_key = annex(project, output, progress) if options.annex else (None, "")
    progress(msg("Writing the note"), 0, 0)
    written = writing.note(results, sweeps, draft, memory.scenes(project) if memory else None)
    last = output if output and output.record.get("program") == stamps.program() else None
    known = {key: figure for path, key in last.record["figures"].items() if (figure := last.kept(path))} if last else {}
    with reported():
        figures = draw(written.scenes, written.pictures, pool, known, progress)
    files = export.files(results) | {"note.tex": written.tex.encode(), storage.FILE: storage.dumps(written.document)}
    if sweeps:
        files |= {"study.csv": sensitivity.table(sweeps), _STUDY: sensitivity.dumps(sweeps)}
    profiles = {name: checksum(files[export.profile_path(name)]) for name in results.walls}
    sheets_key = checksum(json.dumps([profiles, workbook.summary(results)]).encode())
    kept_sheets = last.kept(workbook.FILE) if last and last.record.get("workbook") == sheets_key else None
    engine = None
    with ThreadPoolExecutor(1) as meanwhile:  # the typesetter leaves Python idle
        sheets = meanwhile.submit(lambda: kept_sheets or workbook.write(results))
        if options.first_choice == Engine.typst or tex.find():
            progress(msg("Typesetting"), 0, 0)
            names = [f"note{suffix}" for suffix in tex.AUXILIARY]
            references = {name: kept for name in names if last and (kept := last.kept(f"{CACHE}/{name}")) is not None}
            with reported():
                pdf = written.pdf(figures, options, references, memory.typesetter if memory else None)
            files |= {
                "note.pdf": pdf.content,
                **pdf.sources,
                **{f"{CACHE}/{name}": kept for name, kept in pdf.references.items()},
            }
            engine = pdf.engine
    files[workbook.FILE] = sheets.result()
    if options.word:
        progress(msg("Writing the Word file"), 0, 0)
        files["note.docx"] = written.word(figures)
    keys = {path: scene.key for path, scene in written.scenes.items()}
    record = {
        "program": stamps.program(),
        "figures": keys,
        "study": study_key,
        "workbook": sheets_key,
        "engine": engine,
    }
    problems = (*results.warnings, *written.warnings(engine, options.word))
    return Note(results, draft, files | figures.all(), record, problems)


def publish(note: Note, output: Output, source: dict[str, Any] | None) -> None:
    """Without TeX the rest is still written, but never beside the PDF of an earlier build."""
    if "note.pdf" in note.files:
        output.publish(note.files, **note.record, source=source)
        return
    if (output.folder / "note.pdf").exists():
        output = Output(output.folder / _WITHOUT_PDF)
    output.publish(note.files, **note.record)
    raise ToolError(
        msg(
            "pdflatex (TeX) is not installed, so there is no new PDF. The LaTeX, the figures and the "
            "results are in {folder}. Leave out `--engine latex` to get it from Typst. {advice}",
            folder=output.folder,
            advice=tex.ADVICE,
        )
    )
