"""Writing to the terminal. Users' text is never read as markup."""

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from itertools import islice
from typing import Any, ParamSpec

import typer

from notecompiler.errors import Problem, ProjectError, ToolError
from notecompiler.progress import Progress

FAILED, BAD_INPUT, TOOL_FAILED, INTERNAL = 1, 2, 3, 4
Arguments = ParamSpec("Arguments")
_COLOURS = {"pass": "green", "reserved": "yellow", "not_checked": "magenta", "fail": "red"}
_EXCERPT = 110
DRAFTS = {
    "inputs": "The note is marked as a draft: its index is frozen with other inputs. Add a revision to issue it.",
    "program": "The note is marked as a draft: its inputs are those frozen under its index, but this program gets "
    "other results from them. `notecompiler verify` shows which. Add a revision to issue them.",
}


def say(text: str = "", colour: str | None = None, error: bool = False) -> None:
    typer.secho(re.sub("[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text), fg=colour, bold=colour == "red", err=error)


def show_problems(problems: Iterable[Problem], level: str) -> None:
    """Each with its line, a caret, the cause and the remedy."""
    for problem in problems:
        parts = (problem.place, level, problem.path, problem.cause)
        say(": ".join(filter(None, parts)), "red" if level == "error" else "yellow", error=True)
        if problem.excerpt.strip():
            start = max(problem.column - _EXCERPT // 2, 0) if len(problem.excerpt) > _EXCERPT else 0
            gutter = f"{problem.line:>6} | "
            say(gutter + problem.excerpt[start : start + _EXCERPT].replace("\t", "→"), error=True)
            say(f"{'| ':>{len(gutter)}}{'^':>{max(problem.column - start, 1)}}", error=True)
        if problem.remedy:
            say(f"  help: {problem.remedy}", error=True)


def explain(error: Exception) -> int:
    """Print a fault without a traceback, and give the exit status that goes with it."""
    if isinstance(error, ProjectError):
        show_problems(error.problems, "error")
        return BAD_INPUT
    if isinstance(error, ToolError | OSError):
        say(f"error: {error}", "red", error=True)
        return TOOL_FAILED
    if os.environ.get("NOTECOMPILER_DEBUG"):
        raise error
    say(
        f"internal error: {error!r}. Please report it with the project; NOTECOMPILER_DEBUG=1 shows where.",
        "red",
        error=True,
    )
    return INTERNAL


def guarded(command: Callable[Arguments, int | None]) -> Callable[Arguments, None]:
    """A command returns its exit status."""

    @wraps(command)
    def run(*arguments: Arguments.args, **options: Arguments.kwargs) -> None:
        try:
            status = command(*arguments, **options)
        except BrokenPipeError:
            raise
        except Exception as error:
            status = explain(error)
        raise typer.Exit(status or 0)

    return run


@contextmanager
def progress_display() -> Iterator[Progress]:
    """A bar on a terminal, and a line for each task elsewhere."""
    if not sys.stderr.isatty():
        seen: set[str] = set()

        def announce(task: str, done: int, total: int) -> None:
            if task not in seen:
                seen.add(task)
                say(f"{task}...", error=True)

        yield announce
        return
    from rich import console, progress

    columns = progress.SpinnerColumn(), progress.TextColumn("{task.description}", markup=False), progress.BarColumn()
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as display:
        bar = display.add_task("Starting", total=None)
        yield lambda task, done, total: display.update(bar, description=task, completed=done, total=total or 1)


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> None:
    """On a terminal a verdict gets its colour, and long cells wrap. In a pipe a row is one plain line."""
    if not sys.stdout.isatty():
        lines = [header, *rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        padded = (
            (cell.rjust if at in right else cell.ljust)(widths[at]) for line in lines for at, cell in enumerate(line)
        )
        say("\n".join(("", title, *("   ".join(islice(padded, len(header))).rstrip() for _ in lines))))
        return
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, name in enumerate(header):
        grid.add_column(name, justify="right" if index in right else "left", overflow="fold")
    for row in rows:
        grid.add_row(*(Text(cell, _COLOURS.get(cell, "")) for cell in row))
    console = Console()
    console.print(Text(f"\n{title}", "bold"))
    console.print(grid)


def show_verdicts(results: dict[str, Any]) -> None:
    """From the content of results.json."""
    notes: dict[str, list[str]] = {"fail": [], "not_checked": [], "reserved": [], "pass": []}
    for name, part in (*results["walls"].items(), *results["anchorages"].items()):
        rows = []
        for check_id, check in part["checks"].items():
            figures = ["-" if check[key] is None else f"{check[key]:.2f}" for key in ("demand", "resistance")]
            rate = check["utilisation"]
            shown = "-" if rate is None else f"{max(rate, 1.01) if rate > 1 else rate:.2f}"
            rows.append((check_id, check["stage"] or "", *figures, check["unit"] or "", shown, check["verdict"]))
            detail = check.get("not_checked" if check["verdict"] == "reserved" else "reason")
            notes[check["verdict"]].append(f"{name}: {check_id}: {detail or f'utilisation {shown}'}")
        table(name, ("Check", "Stage", "Demand", "Resistance", "Unit", "Use", "Verdict"), rows, right=(2, 3, 5))
    say()
    for verdict, lead in (("reserved", "Reserved"), ("not_checked", "Not checked"), ("fail", "FAILED")):
        for line in notes[verdict]:
            say(f"{lead}  {line}", _COLOURS[verdict])
    say(f"Verdict: {results['verdict']}", _COLOURS[results["verdict"]])


def show_engine(used: str | None, asked: str | None) -> None:
    if used == "typst":
        say("Typeset by Typst." if asked else "Typeset by Typst, since TeX or one of its packages is not installed.")
    elif used:
        say("Typeset by LaTeX.")


def write(text: str) -> None:
    """For other programs: UTF-8, and nothing else on standard output."""
    typer.echo(text.encode(), nl=False)
