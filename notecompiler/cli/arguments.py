"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from notecompiler.errors import Problem, ProjectError

ProjectPath = Annotated[
    Path, typer.Argument(metavar="PROJECT", help="A YAML file, or a folder that holds project.yaml.")
]
Out = Annotated[
    Path | None, typer.Option("--out", metavar="DIR", help="Where to write; under build/<name> by default.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON alone on standard output.")]
Annex = Annotated[bool, typer.Option(help="Include the sensitivity annex, if the project has one.")]


def number_range(option: str, text: str, unit: str = "") -> tuple[float, float]:
    """`8..12`."""
    from notecompiler.project.values import BadValue, number

    try:
        low, high = (number(part, unit) for part in text.split(".."))
        if low <= high:
            return low, high
    except (BadValue, ValueError):
        pass
    raise ProjectError(
        Problem((option,), f"expected a range, not '{text}'", "write the least value first, as in 8..12")
    )
