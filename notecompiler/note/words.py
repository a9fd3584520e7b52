"""The note's short terms: the program's, and those that a project replaces."""

import re
from collections.abc import Iterator

from notecompiler import glossary, glyphs
from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import Language, msg
from notecompiler.note import numbers, overrides, released_templates
from notecompiler.paths import TEMPLATES
from notecompiler.project import files
from notecompiler.project.root import Project
from notecompiler.project.tree import Node, Parser
from notecompiler.project.values import suggestion

LANGUAGE = TEMPLATES / "fr"
Words = glossary.Words


def project_words(project: Project) -> Words:
    """Return the note's words. The project's own `words.yaml` replaces the entries that it changes."""
    words = dict(glossary.groups(Language.fr))
    for group, nodes in _own_groups(project).items():
        outdated = _outdated(group, nodes)
        own = {key: glyphs.normalised(str(node.value)) for key, node in nodes.items() if key not in outdated}
        words[group] = {**words[group], **own}
    return words


def outdated_words(project: Project) -> Iterator[Problem]:
    """Warn of each entry of the project's `words.yaml` that gives way to today's wording."""
    for group, nodes in _own_groups(project).items():
        for key in _outdated(group, nodes):
            cause = msg("this is an earlier release's wording, unedited, so today's is used")
            yield nodes[key].place.problem((group, key), cause, msg("keep only the entries that you changed"))


def _outdated(group: str, nodes: dict[str, Node]) -> list[str]:
    """Return the keys that were copied from an earlier release, and that the program now words otherwise."""
    current = glossary.groups(Language.fr)[group]
    entries = {key: str(node.value) for key, node in nodes.items()}
    copied = released_templates.copied_words(group, entries)
    return [key for key, word in entries.items() if key in copied and current.get(key, word) != word]


def _own_groups(project: Project) -> dict[str, dict[str, Node]]:
    """Read the project's own `words.yaml`, if it has one. Every entry of the result is a text."""
    path = overrides.own_files(project.source.folder).get(overrides.WORDS)
    if path is None:
        return {}
    parser = Parser(str(path), files.read_text(path))
    groups = _block(parser.parse())
    if parser.problems:
        raise ProjectError(*parser.problems)
    known = glossary.groups(Language.fr)
    for group, node in groups.items():
        if group not in known:
            cause = msg("unknown group '{group}'", group=group)
            raise ProjectError(node.place.problem((group,), cause, suggestion(group, known)))
        for key, word in _block(node).items():
            if not isinstance(word.value, str):
                raise ProjectError(word.place.problem((group, key), msg("expected text"), msg("put it between quotes")))
    return {group: _block(node) for group, node in groups.items()}


def _block(node: Node) -> dict[str, Node]:
    if not isinstance(node.value, dict):
        raise ProjectError(
            node.place.problem((), msg("expected a block of keys"), msg("follow the program's words.yaml"))
        )
    return node.value


def filled(pattern: str, *values: str | float) -> str:
    """With each of {0}, {1}… replaced."""

    def value(found: re.Match[str]) -> str:
        given = values[int(found[1])] if int(found[1]) < len(values) else found[0]
        return given if isinstance(given, str) else numbers.shortest(round(given, 9))

    return re.sub(r"\{(\d)\}", value, unbreakable(pattern))


def unbreakable(text: str) -> str:
    """French keeps its high punctuation, and its quotation marks, on the line of their word."""
    return re.sub(r" (?=[:;?!»%])|(?<=[«§]) ", "\u00a0", text)


def lowered(text: str) -> str:
    """For use inside a sentence. An abbreviation or a name such as PT46 keeps its capital."""
    return text[:1].lower() + text[1:] if text[1:2].islower() or text[1:2] in "’'" else text


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def shorten(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1].rstrip()}…"
