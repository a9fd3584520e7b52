"""From results and templates to the LaTeX of a document, with the figures that it calls for."""

import re
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import yaml
from jinja2 import FileSystemBytecodeCache, FileSystemLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from notecompiler.analysis.results import Results
from notecompiler.errors import Problem, ProjectError
from notecompiler.note import prose, scope, tables, vocabulary
from notecompiler.note.figures import charts, diagrams, piles, walls
from notecompiler.note.figures.scene import Scene
from notecompiler.note.latex import constructs, escape
from notecompiler.paths import TEMPLATES, slug, subfolder
from notecompiler.project import files, pictures
from notecompiler.project.dump import fingerprint
from notecompiler.project.root import Project
from notecompiler.project.tree import Node, Parser
from notecompiler.project.values import suggestion
from notecompiler.version import VERSION

Drawing = Callable[..., Scene]
_DRAWINGS: tuple[Drawing, ...] = (
    *(walls.cross_section, walls.sequence, walls.anchor_block, walls.slip_circle),
    *(diagrams.stage_diagrams, diagrams.envelopes, diagrams.limit_equilibrium),
    *(charts.bond_chart, charts.grading_chart, piles.profile, piles.connection),
)


@dataclass
class Document:
    """`scenes` are to be drawn and `pictures` to be copied, each to its path beside the LaTeX."""

    tex: str = ""
    scenes: dict[str, Scene] = field(default_factory=dict)
    pictures: dict[str, Path] = field(default_factory=dict)


class _Loader(FileSystemLoader):
    """A project's own templates may be saved in any encoding that its other files may."""

    def get_source(self, environment: Any, template: str) -> tuple[str, str, Callable[[], bool]]:
        _, path, fresh = super().get_source(environment, template)
        # Jinja would swallow the blank line after a statement, and with it the end of a paragraph.
        return re.sub(r"(?m)^(%%.*\n)\n", "\\1<##>\n", files.read_text(Path(path))), path, fresh


def compose(
    project: Project,
    results: Results | None,
    template: str = "note.tex.j2",
    drawings: tuple[Drawing, ...] = (),
    draft: str | None = None,
    **extras: object,
) -> Document:
    """`drawings` and `extras` are more names for the templates, from the packages that add a part to the note.

    `draft` is what keeps the note from being the issued one: its `inputs`, or the `program`.
    """
    document, own = Document(), subfolder(project.source.folder, "templates")
    words = project_words(project)
    environment = _environment(own)
    environment.globals.update(
        vocabulary.GLOBALS | extras,
        results=results,
        project=project,
        note=project.note,
        design=project.design,
        factors=project.design.factors,
        topics=scope.topics(results) if results else set(),
        draft=draft == "inputs",  # the copied covers of firms give that cause for it
        draft_cause=draft,
        words=words,
        version=VERSION,
        fingerprint=fingerprint(project),
        draw={drawing.__name__: partial(drawing, words["figures"]) for drawing in (*_DRAWINGS, *drawings)},
        figure=partial(_figure, document),
        picture=partial(_picture, document, project),
        paragraphs=prose.paragraphs,
        table=_table,
    )
    try:
        text = environment.get_template(template).render()
    except ProjectError:
        raise
    except Exception as error:
        raise _blame(error, own) from error
    lines = "\n".join(line.strip() for line in text.split("\n"))
    stamp = ""
    if draft and project.note.revision:
        said = words["drafts"][draft].replace("{index}", project.note.revision.index)
        stamp = f"\\ncstamp{{\\textbf{{{escape(words['drafts']['mark'])}}} – {escape(said)}}}\n"
    text = re.sub(r"\n{3,}", "\n\n", lines).strip() + "\n"
    document.tex = re.sub(r"(?m)^(?=\\begin\{document\})", lambda _: constructs() + stamp, text, count=1)
    return document


def _environment(own: Path) -> ImmutableSandboxedEnvironment:
    environment = ImmutableSandboxedEnvironment(
        loader=_Loader([own, TEMPLATES], encoding="latin-1"),
        undefined=StrictUndefined,
        autoescape=True,
        finalize=vocabulary.finalize,
        variable_start_string="<<",
        variable_end_string=">>",
        block_start_string="<%",
        block_end_string="%>",
        comment_start_string="<#",
        comment_end_string="#>",
        line_statement_prefix="%%",
        keep_trailing_newline=True,
        auto_reload=False,
    )
    with suppress(OSError, RuntimeError):  # compiled templates are a saving, not a need
        environment.bytecode_cache = _CompiledTemplates(pattern=f"notecompiler-{VERSION}-%s.cache")
    environment.filters.update(vocabulary.FILTERS)
    environment.tests.update(vocabulary.TESTS)
    return environment


class _CompiledTemplates(FileSystemBytecodeCache):
    def dump_bytecode(self, bucket: Any) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def project_words(project: Project) -> dict[str, Mapping[str, str]]:
    """The project's own `words.yaml` replaces the entries that it gives."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    words: dict[str, Mapping[str, str]] = yaml.load((TEMPLATES / "words.yaml").read_text(encoding="utf-8"), loader)
    path = subfolder(project.source.folder, "templates") / "words.yaml"
    if path.is_file():
        parser = Parser(str(path), files.read_text(path))
        groups = _block(parser.parse())
        if parser.problems:
            raise ProjectError(*parser.problems)
        for group, node in groups.items():
            if group not in words:
                raise ProjectError(node.place.problem((group,), f"unknown group '{group}'", suggestion(group, words)))
            for key, word in _block(node).items():
                if not isinstance(word.value, str):
                    raise ProjectError(word.place.problem((group, key), "expected text", "put it between quotes"))
                words[group] = {**words[group], key: word.value}
    return words


def _block(node: Node) -> dict[str, Node]:
    if not isinstance(node.value, dict):
        raise ProjectError(node.place.problem((), "expected a block of keys", "follow the program's words.yaml"))
    return node.value


def _blame(error: Exception, own: Path) -> Exception:
    """A fault that passes through one of the project's own templates is bad input; any other is ours."""
    frames = [(frame.filename, frame.lineno or 1) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, TemplateSyntaxError):
        frames.append((error.filename or "", error.lineno))
    for file, line in reversed(frames):
        if file.endswith(".j2") and Path(file).resolve().is_relative_to(own.resolve()):
            excerpt = "".join(files.read_text(Path(file)).split("\n")[line - 1 : line])
            return ProjectError(
                Problem((), f"the template fails: {error}", "see docs/customising.md", file, line, 1, excerpt)
            )
    return RuntimeError(f"the note's template failed: {error!r}")


def _table(label: str, alignments: str, caller: Callable[[], str]) -> Markup:
    """The body's first line is the caption, or a dash for none."""
    caption, _, body = str(caller()).strip().partition("\n")
    return tables.table(label, "" if caption == "-" else caption, alignments, body)


def _figure(document: Document, label: str, scene: Scene, caller: Callable[[], str]) -> Markup:
    """The body is the caption."""
    path = f"figures/{label}.pdf"
    document.scenes[path] = scene
    caption = " ".join(escape(caller()).split())
    return Markup(f"\\ncfigure{{{label}}}{{{scene.width:g}mm}}{{{scene.height:g}mm}}{{{path}}}{{{caption}}}\n")


def _picture(document: Document, project: Project, name: str | None) -> Markup:
    """The path of one of the engineer's pictures, under a name that TeX can take."""
    if name is None or name not in project.source.files:
        raise ValueError("picture() needs a file that the project gives, as its `logo` or among its `figures`")
    source = project.source.files[name]
    path = f"figures/{slug('picture', name)}{pictures.suffix(source)}"
    document.pictures[path] = source
    return Markup(path)
