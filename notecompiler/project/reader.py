"""From a path to a validated project."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import msg
from notecompiler.paths import project_file
from notecompiler.project import rules, tree, wall_rules
from notecompiler.project.annotations import Shape
from notecompiler.project.convert import MOST_PROBLEMS, Converter
from notecompiler.project.files import conflicting_copies, read_text
from notecompiler.project.root import Project
from notecompiler.project.source import Place, Source

FORMAT = 1


class UnprintableText(ProjectError):
    """Its only faults are in the texts, so `project` can still be calculated."""

    project: Project


def load(path: str | Path) -> Project:
    """Read a YAML file, or the `project.yaml` of a folder. Raises ProjectError with every fault found."""
    file = project_file(path)
    warnings: list[Problem] = []
    parser = tree.Parser(str(file), read_text(file, warnings))
    root = parser.parse()
    return _project(root, file, parser.problems, [*warnings, *conflicting_copies(file), *parser.warnings])


def from_data(data: dict[str, Any], file: Path) -> Project:
    """A project from plain data in the file's units, such as a changed `plain_data`, under the same rules."""
    return _project(tree.of_data(data, Place(str(file), (), 0, 0)), file, [], [])


def _child(node: tree.Node | None, name: str) -> tree.Node | None:
    return node.value.get(name) if node and isinstance(node.value, dict) else None


def _project(root: tree.Node, file: Path, problems: list[Problem], warnings: list[Problem]) -> Project:
    version = _child(root, "format")
    if version and isinstance(version.value, str) and version.value.isdecimal() and int(version.value[:9]) > FORMAT:
        cause = msg(
            "the file is in format {newer}, and this program reads format {format}: a newer program is needed",
            newer=version.value,
            format=FORMAT,
        )
        raise ProjectError(version.place.problem(("format",), cause, msg("upgrade notecompiler")))
    blocks = {kind: _child(_child(root, "catalog"), f"{kind}s") for kind in ("profile", "bar")}
    own = {kind: list(block.value) for kind, block in blocks.items() if block and isinstance(block.value, dict)}
    datum = _child(_child(root, "note"), "datum")
    converter = Converter(file.parent, own, datum.value if datum and isinstance(datum.value, str) else "")
    project: Project = converter.convert(root, Shape(Project), ())
    source = Source(
        file,
        converter.places,
        converter.files,
        pictures=frozenset(converter.texts.pictures),
        absent=frozenset(converter.texts.absent),
        live_values=tuple(converter.texts.live_values),
    )
    problems, warnings = [*problems, *converter.problems], [*warnings, *converter.warnings]
    toes = partial(wall_rules.toes_below_bases, project, converter.bases)
    try:
        for finding in rules.each(partial(rules.general, project), partial(wall_rules.walls, project), toes):
            (warnings if isinstance(finding, rules.Advice) else problems).append(source.locate(finding))
    except TypeError:  # a built-in function was handed a value that could not be read
        if not converter.problems:
            raise
    if problems:
        raise ProjectError(*_in_order([*problems, *converter.texts.problems], file)[:MOST_PROBLEMS])
    project._source = replace(source, warnings=tuple(_in_order(warnings, file)))
    if converter.texts.problems:
        error = UnprintableText(*_in_order(converter.texts.problems, file)[:MOST_PROBLEMS])
        error.project = project
        raise error
    return project


def _in_order(problems: list[Problem], file: Path) -> list[Problem]:
    """By line, and once each: a block that YAML repeats has its fault in one place."""
    unique: dict[tuple[object, ...], Problem] = {}
    for one in problems:
        unique.setdefault((one.file, one.line, one.column, one.cause, one.line or one.key), one)
    return sorted(unique.values(), key=lambda one: (one.file != str(file), one.file, one.line, one.column))
