"""The commands that freeze, verify and compare revisions."""

from __future__ import annotations

import json as json_format
import re
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from notecompiler.cli import terminal
from notecompiler.cli.arguments import Json, Out, ProjectPath, decimal
from notecompiler.cli.terminal import say
from notecompiler.errors import Problem, ProjectError
from notecompiler.paths import default_output, project_file

if TYPE_CHECKING:
    from notecompiler.revisions.diff import Diff

_REVISION = "A frozen index, a git reference, or a folder or file."
_SAME_RESULTS = 0.1  # per cent: what two machines may differ by


def freeze(project: ProjectPath) -> None:
    """Store the current revision, with its inputs, results and PDF, under revisions/<index>/."""
    from notecompiler.pipeline import freezing
    from notecompiler.project.reader import load

    with terminal.progress_display() as progress:
        frozen, new = freezing.freeze(load(project), progress)
    say(f"Revision {frozen.index} {'is' if new else 'was already'} frozen in {frozen.folder}")
    say(f"Verdict: {frozen.results['verdict']}", "red" if frozen.results["verdict"] == "fail" else None)


def verify(
    project: ProjectPath, index: Annotated[str | None, typer.Argument(help="One revision; all by default.")] = None
) -> int:
    """Tell whether frozen revisions are intact, and whether this program still gets their results. Exits 1 if not."""
    from notecompiler.revisions.diff import compare
    from notecompiler.revisions.snapshots import Snapshot
    from notecompiler.revisions.store import frozen_revisions

    file = project_file(project)
    revisions = frozen_revisions(file.parent)
    if not revisions or (index is not None and index not in revisions):
        known = f"the frozen revisions are: {', '.join(revisions)}" if revisions else "run `notecompiler freeze`"
        raise ProjectError(
            Problem((), f"unknown revision '{index}'" if index else "no revision is frozen", known, str(file))
        )
    status = 0
    for name in revisions if index is None else [index]:
        frozen = revisions[name]
        if damage := frozen.damage():
            say(f"{name}: NOT INTACT: {'; '.join(damage)}", "red")
            status = terminal.FAILED
            continue
        found = compare(Snapshot.of_frozen(frozen), Snapshot(None, frozen.project), _SAME_RESULTS)
        # A check that a later program adds changes no result of the note that was issued.
        if found.results or any(change.old and "checks" in change.parts for change in found.verdicts):
            say(
                f"{name}: intact, but this program ({found.new.program}) gets other results than {found.old.program}",
                "red",
            )
            _show(found)
            status = terminal.FAILED
        else:
            say(f"{name}: intact, and this program gets the same results", "green")
    return status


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
) -> None:
    """Compare two revisions: verdicts, inputs, then results."""
    from notecompiler.analysis.export import to_json
    from notecompiler.revisions.diff import compare
    from notecompiler.revisions.snapshots import resolve

    file = project_file(project)
    with tempfile.TemporaryDirectory(prefix="notecompiler-") as scratch:
        found = compare(resolve(file, old, Path(scratch)), resolve(file, new, Path(scratch)), threshold)
        if json or markdown:
            terminal.write(to_json(found.to_dict()) if json else _markdown(found))
        else:
            _show(found)
        if pdf:
            from notecompiler.pipeline.reporting import change_report

            with terminal.progress_display() as progress:
                written = change_report(found, out or default_output(file) / "diff", progress)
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
            rows.append([change.path, _cell(old, change.unit), _cell(new, change.unit)])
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
        remarks.append("No input changed: these differences are due to the program.")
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
