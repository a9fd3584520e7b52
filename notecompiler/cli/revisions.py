"""The commands that freeze, verify and compare revisions."""

from __future__ import annotations

import json as json_format
import re
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from notecompiler.cli import terminal
from notecompiler.cli.arguments import Json, Out, PdfEngine, ProjectPath, Word, decimal
from notecompiler.cli.terminal import say
from notecompiler.errors import Problem, ProjectError
from notecompiler.paths import default_output, project_file
from notecompiler.pipeline.options import Options

if TYPE_CHECKING:
    from notecompiler.revisions.diff import Diff
    from notecompiler.revisions.verification import Recalculation

_REVISION = "A frozen index, a git reference, or a folder or file."


def freeze(project: ProjectPath, out: Out = None, word: Word = False, engine: PdfEngine = None) -> None:
    """Store the current revision, with its inputs, results and PDF, under revisions/<index>/, and build its note."""
    from notecompiler.analysis.project import read
    from notecompiler.pipeline import freezing

    folder = out or default_output(project_file(project))
    with terminal.progress_display() as progress:
        done = freezing.freeze(read(project), folder, Options(word=word, engine=engine), progress)
    terminal.show_problems(done.warnings, "warning")
    frozen = done.revision
    say(f"Revision {frozen.index} {'is' if done.is_new else 'was already'} frozen in {frozen.folder}")
    terminal.show_engine(done.engine, engine)
    if done.refreshed:
        say(f"Written: {folder / 'note.pdf'}")
    if done.outdated:
        say(terminal.DRAFTS["program"], "yellow")
    say(f"Verdict: {frozen.results['verdict']}", "red" if frozen.results["verdict"] == "fail" else None)


def verify(
    project: ProjectPath,
    index: Annotated[str | None, typer.Argument(help="One revision; all by default.")] = None,
    intact: Annotated[
        bool, typer.Option("--intact", help="Checksums and completeness alone: the gate that survives an upgrade.")
    ] = False,
) -> int:
    """Tell whether frozen revisions are intact, and whether this program still gets their results. Exits 1 if not."""
    from notecompiler.revisions import verification

    file = project_file(project)
    archive = verification.archive(file)
    indices = sorted({*archive.present, *archive.lost})
    if not indices or (index is not None and index not in indices):
        known = f"the frozen revisions are: {', '.join(indices)}" if indices else "run `notecompiler freeze`"
        raise ProjectError(
            Problem((), f"unknown revision '{index}'" if index else "no revision is frozen", known, str(file))
        )
    for name in archive.never_frozen if index is None else ():
        say(
            f"{name}: listed in note.revisions, but missing from revisions/; nothing shows that it was frozen", "yellow"
        )
    good = []
    for name in indices if index is None else [index]:
        damage = archive.damage(name)
        if damage:
            say(f"{name}: NOT INTACT: {'; '.join(damage)}", "red")
        elif intact:
            say(f"{name}: intact", "green")
        good.append(
            not damage and (intact or _show_recalculation(name, verification.recalculate(archive.present[name])))
        )
    return 0 if all(good) else terminal.FAILED


def _show_recalculation(name: str, done: Recalculation) -> bool:
    """Whether it agrees with the frozen revision."""
    if done.diff is None:
        say(f"{name}: intact, but not recalculated: this program refuses its inputs", "red")
        terminal.show_problems(done.refusals, "warning")
    elif done.agrees:
        say(f"{name}: intact, and this program gets the same results", "green")
        if done.diff.verdicts:
            say(f"  It also makes checks that the note lacks, and they pass: {len(done.diff.verdicts)}")
    else:
        versions = done.diff.new.program, done.diff.old.program
        say(f"{name}: intact, but this program ({versions[0]}) gets other results than {versions[1]}", "red")
        _show(done.diff)
        if done.diff.lost:
            terminal.table(
                "Results that are gone", ("Path", "Was"), ((one.path, _cell(one.old)) for one in done.diff.lost)
            )
    return done.agrees


def diff(
    project: ProjectPath,
    old: Annotated[str, typer.Option("--from", metavar="REV", help=_REVISION)],
    new: Annotated[
        str | None, typer.Option("--to", metavar="REV", help="The same; the working files by default.")
    ] = None,
    json: Json = False,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print Markdown, for a merge request.")] = False,
    pdf: Annotated[bool, typer.Option("--pdf", help="Write a French change report and a redline of the note.")] = False,
    threshold: Annotated[float, decimal(0, 100, "Leave out results that move by less, in per cent.")] = 1.0,
    out: Out = None,
    engine: PdfEngine = None,
) -> None:
    """Compare two revisions: verdicts, inputs, then results."""
    from notecompiler.analysis.export import to_json
    from notecompiler.revisions.diff import compare
    from notecompiler.revisions.snapshots import resolve

    file = project_file(project)
    with tempfile.TemporaryDirectory(prefix="notecompiler-") as scratch:
        found = compare(resolve(file, old, Path(scratch)), resolve(file, new, Path(scratch)), threshold)
        terminal.show_problems((*found.old.warnings, *found.new.warnings), "warning")
        if json or markdown:
            terminal.write(to_json(found.to_dict()) if json else _markdown(found))
        else:
            _show(found)
        if pdf:
            from notecompiler.pipeline.reporting import change_report

            with terminal.progress_display() as progress:
                written = change_report(found, out or default_output(file) / "diff", Options(engine=engine), progress)
            for path in written:
                say(f"Written: {path}", error=json or markdown)


def _cell(value: Any, unit: str = "") -> str:
    if isinstance(value, float):
        return f"{value:.10g} {unit}".strip()
    text = "-" if value is None else value if isinstance(value, str) else json_format.dumps(value, ensure_ascii=False)
    text = " ".join(text.split())
    return text if len(text) <= 70 else f"{text[:67]}..."


def _tables(found: Diff) -> list[tuple[str, list[str], list[list[str]]]]:
    tables = []
    for title, changes in (
        ("Verdicts", found.verdicts),
        ("Inputs", found.inputs),
        (f"Results that moved by more than {found.threshold:g} %", found.results),
    ):
        rows = []
        for change in changes:
            old, new = change.old, change.new
            if isinstance(old, str) and isinstance(new, str) and max(len(old), len(new)) > 70:  # show where they part
                start = max(
                    next(
                        (at for at, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]),
                        min(len(old), len(new)),
                    )
                    - 20,
                    0,
                )
                old, new = ("..." * (start > 0) + text[start:] for text in (old, new))
            rows.append(
                [change.path + " (program)" * change.by_program, _cell(old, change.unit), _cell(new, change.unit)]
            )
            rows[-1] += ["" if change.percent is None else f"{change.percent:+.1f} %"] * (changes is found.results)
        if rows:
            tables.append((title, ["Path", "From", "To", "Change"][: len(rows[0])], rows))
    return tables


def _remarks(found: Diff) -> list[str]:
    remarks = []
    if found.old.program != found.new.program:
        remarks.append(
            f"The results come from two versions of the program: {found.old.program} and {found.new.program}."
        )
    if found.due_to_program:
        remarks.append("No input was edited: these differences are due to the program.")
    if not found.verdicts:
        remarks.append("No verdict changed." if found.inputs or found.results else "No change.")
    return remarks


def _show(found: Diff) -> None:
    say(f"From {found.old.name} to {found.new.name or 'the working files'}")
    for remark in _remarks(found):
        say(remark)
    for title, header, rows in _tables(found):
        terminal.table(title, header, rows, right=(1, 2, 3) if len(header) > 3 else ())


def _markdown(found: Diff) -> str:
    def plain(text: str) -> str:
        return re.sub(r"([\\`*\[\]<>|&~$#@!]|(?<![a-z0-9])_|_(?![a-z0-9]))", r"\\\1", text)

    lines = [
        f"## From {plain(found.old.name or '')} to {plain(found.new.name or 'the working files')}",
        "",
        *_remarks(found),
    ]
    for title, header, rows in _tables(found):
        lines += ["", f"### {title}", "", f"| {' | '.join(header)} |", "|---" * len(header) + "|"]
        lines += [f"| {' | '.join(map(plain, row))} |" for row in rows]
    return "\n".join(lines).replace("\n\n\n", "\n\n") + "\n"
