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
from notecompiler.messages import Message, figure, joined, local, msg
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
    if done.is_new:
        say(msg("Revision {index} is frozen in {folder}", index=frozen.index, folder=frozen.folder))
    else:
        say(msg("Revision {index} was already frozen in {folder}", index=frozen.index, folder=frozen.folder))
    terminal.show_engine(done.engine, engine)
    if done.refreshed:
        terminal.written(folder / "note.pdf")
    if done.outdated:
        say(terminal.DRAFTS["program"], "yellow")
    terminal.show_verdict(frozen.results["verdict"])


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
        known = (
            msg("the frozen revisions are: {names}", names=", ".join(indices))
            if indices
            else msg("run `notecompiler freeze`")
        )
        raise ProjectError(
            Problem(
                (),
                msg("unknown revision '{name}'", name=index) if index else msg("no revision is frozen"),
                known,
                str(file),
            )
        )
    for name in archive.never_frozen if index is None else ():
        say(
            msg(
                "{name}: listed in note.revisions, but missing from revisions/; nothing shows that it was frozen",
                name=name,
            ),
            "yellow",
        )
    good = []
    for name in indices if index is None else [index]:
        damage = archive.damage(name)
        if damage:
            say(msg("{name}: NOT INTACT: {damage}", name=name, damage=joined("; ", damage)), "red")
        elif intact:
            say(msg("{name}: intact", name=name), "green")
        good.append(
            not damage and (intact or _show_recalculation(name, verification.recalculate(archive.present[name])))
        )
    return 0 if all(good) else terminal.FAILED


def _show_recalculation(name: str, done: Recalculation) -> bool:
    """Whether it agrees with the frozen revision."""
    if done.diff is None:
        say(msg("{name}: intact, but not recalculated: this program refuses its inputs", name=name), "red")
        terminal.show_problems(done.refusals, "warning")
    elif done.agrees:
        say(msg("{name}: intact, and this program gets the same results", name=name), "green")
        if done.diff.verdicts:
            say(
                msg("  It also makes checks that the note lacks, and they pass: {count}", count=len(done.diff.verdicts))
            )
    else:
        say(
            msg(
                "{name}: intact, but this program ({new}) gets other results than {old}",
                name=name,
                new=done.diff.new.program,
                old=done.diff.old.program,
            ),
            "red",
        )
        _show(done.diff)
        if done.diff.lost:
            terminal.table(
                msg("Results that are gone"),
                (msg("Path"), msg("Was")),
                ((one.path, _cell(one.old)) for one in done.diff.lost),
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

            folder = out or default_output(file) / "diff"
            warnings: list[Problem] = []
            with terminal.progress_display() as progress:
                written = change_report(found, folder, Options(engine=engine), progress, warnings.extend)
            terminal.show_problems(warnings, "warning")
            for path in written:
                terminal.written(path, error=json or markdown)


def _cell(value: Any, unit: str = "") -> str:
    if isinstance(value, Message):
        return value
    if isinstance(value, float):
        return joined(" ", filter(None, (figure(value, ".10g"), unit)))
    text = "-" if value is None else value if isinstance(value, str) else json_format.dumps(value, ensure_ascii=False)
    text = " ".join(text.split())
    return text if len(text) <= 70 else f"{text[:67]}..."


def _tables(found: Diff) -> list[tuple[Message, list[str], list[list[str]]]]:
    tables = []
    header: list[str] = [msg("Path"), msg("From"), msg("To"), msg("Change")]
    for title, changes in (
        (msg("Verdicts"), found.verdicts),
        (msg("Inputs"), found.inputs),
        (msg("Results that moved by more than {threshold:g} %", threshold=found.threshold), found.results),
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
            if changes is found.verdicts:
                old, new = (terminal.VERDICTS.get(verdict, verdict) for verdict in (old, new))
            path = msg("{path} (program)", path=change.path) if change.by_program else change.path
            rows.append([path, _cell(old, change.unit), _cell(new, change.unit)])
            if changes is found.results:
                rows[-1].append("" if change.percent is None else msg("{share:+.1f} %", share=change.percent))
        if rows:
            tables.append((title, header[: len(rows[0])], rows))
    return tables


def _remarks(found: Diff) -> list[Message]:
    remarks = []
    if found.old.program != found.new.program:
        remarks.append(
            msg(
                "The results come from two versions of the program: {old} and {new}.",
                old=found.old.program,
                new=found.new.program,
            )
        )
    if found.due_to_program:
        remarks.append(msg("No input was edited: these differences are due to the program."))
    if not found.verdicts:
        remarks.append(msg("No verdict changed.") if found.inputs or found.results else msg("No change."))
    return remarks


def _heading(found: Diff) -> Message:
    if found.new.name:
        return msg("From {old} to {new}", old=found.old.name, new=found.new.name)
    return msg("From {old} to the working files", old=found.old.name)


def _show(found: Diff) -> None:
    say(_heading(found))
    for remark in _remarks(found):
        say(remark)
    for title, header, rows in _tables(found):
        terminal.table(title, header, rows, right=(1, 2, 3) if len(header) > 3 else ())


def _markdown(found: Diff) -> str:
    def plain(text: str) -> str:
        return re.sub(r"([\\`*\[\]<>|&~$#@!]|(?<![a-z0-9])_|_(?![a-z0-9]))", r"\\\1", local(text))

    lines = [f"## {plain(_heading(found))}", "", *map(local, _remarks(found))]
    for title, header, rows in _tables(found):
        lines += ["", f"### {local(title)}", "", f"| {' | '.join(map(local, header))} |", "|---" * len(header) + "|"]
        lines += [f"| {' | '.join(map(plain, row))} |" for row in rows]
    return "\n".join(lines).replace("\n\n\n", "\n\n") + "\n"
