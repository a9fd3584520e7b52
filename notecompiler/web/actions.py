"""What the page may ask for. Each action takes a checked request, and gives plain data or a file."""

import re
import threading
import uuid
from contextlib import suppress
from dataclasses import astuple, dataclass
from typing import Literal

from pydantic import BaseModel, Field

from notecompiler.errors import Problem, ProjectError, ToolError
from notecompiler.messages import language, local, msg
from notecompiler.paths import project_name
from notecompiler.pipeline.starting import Kind, start
from notecompiler.project import decoding, editing
from notecompiler.project.root import Project
from notecompiler.revisions.frozen import frozen_revisions
from notecompiler.studies.search import Design, Ranges
from notecompiler.web import comparison, completion, labels, proposals, tables, views
from notecompiler.web.changes import Changes
from notecompiler.web.cursor import cursor
from notecompiler.web.losses import Loss, losses
from notecompiler.web.textfile import Conflict
from notecompiler.web.views import Data
from notecompiler.web.workspace import Workspace


class Nothing(BaseModel):
    pass


class Save(BaseModel):
    text: str
    base: str
    page: str = Field(default="", pattern=r"^[\w-]{0,64}$")  # the tab that asks


class View(BaseModel):
    part: str = ""
    stage: str = ""
    check: str = ""


class Typing(BaseModel):
    before: str
    after: str = ""


class Text(BaseModel):
    text: str


class Tables(Text):
    columns: dict[str, list[str]] = {}  # those on show, by the table's key, joined with dots


class Edit(BaseModel):
    columns: list[str] = []
    key: tuple[str, ...]
    action: Literal["type", "paste", "insert", "delete"]
    row: int = Field(ge=0)
    column: str = ""
    cells: str = ""


class TableEdit(Text, Edit):
    pass


class Leave(Save):
    edits: list[Edit] = []  # those of the tables that are not in the text yet


class Version(BaseModel):
    moment: int = Field(ge=0, lt=10**15)


class Size(BaseModel):
    wall: str
    profiles: str = ""
    anchors: bool = False


class Apply(Text):
    search: str
    design: int = Field(ge=0)


class Compare(BaseModel):
    revision: str


class Output(BaseModel):
    kind: Literal["pdf", "docx", "xlsx"]


class Start(BaseModel):
    kind: Kind


@dataclass(frozen=True)
class Download:
    name: str
    content: bytes


@dataclass(frozen=True)
class _Proposal:
    project: Project
    wall_id: str
    designs: list[Design]


def _edited(text: str, edit: Edit) -> tuple[Changes, list[Loss]]:
    """Make one edit of a table. The losses are those of a paste, to which the user must first agree."""
    changes = Changes(text, edit.key, edit.columns)
    before = changes.editor.data
    match edit.action:
        case "type":
            changes.type(edit.row, edit.column, edit.cells)
        case "paste":
            changes.paste(edit.row, edit.column, edit.cells)
            return changes, losses(changes.table, before, changes.editor.data)
        case "insert":
            changes.insert(edit.row)
        case "delete":
            changes.delete(edit.row)
    return changes, []


class Actions:
    """An edit from a table or from a sizing only gives a new text, which the page then saves like any other."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._path = workspace, workspace.file.path
        self._proposals: dict[str, _Proposal] = {}  # by search, since two pages may be open
        self._saving = threading.RLock()
        self._last_saves: dict[str, tuple[str, str]] = {}  # by page: the version before, and the version after
        self._closed_pages: set[str] = set()

    def hello(self, request: Nothing) -> Data:
        return {
            "language": language(),
            "project": self._workspace.private.project_id,
            "closed": self._workspace.private.closed_pages(),
            "labels": {name: local(text) for name, text in labels.LABELS.items()},
            "phrases": {phrase: local(phrase) for phrase in labels.EDITOR_PHRASES},
            "starters": [[kind, *map(local, texts)] for kind, texts in labels.STARTERS.items()],
        }

    def pulse(self, request: Nothing) -> Data:
        progress = self._workspace.progress
        return {
            "version": self._workspace.file.version(),
            "stamp": self._workspace.stamp(),
            "progress": progress and [local(progress[0]), *progress[1:]],
        }

    def read(self, request: Nothing) -> Data:
        reading = self._workspace.file.read()
        return {"text": reading.text, "version": reading.version}

    def save(self, request: Save) -> Data:
        with self._saving:
            if request.page in self._closed_pages:  # this save is older than the one made by `leave`
                raise Conflict
            version = self._workspace.file.save(request.text, request.base)
            self._last_saves[request.page] = (request.base, version)
        return {"version": version}

    def leave(self, request: Leave) -> Data:
        """Save the last work of a page that is closing. What the file cannot take goes into the history."""
        text = request.text
        is_whole = True
        for edit in request.edits:
            try:
                changes, lost = _edited(text, edit)
            except ProjectError:
                is_whole = False  # the next page finds this work, and says what is wrong with it
                break
            if not lost:
                text = changes.editor.text
        with self._saving:
            self._closed_pages.add(request.page)
            base = request.base
            version = self._workspace.file.version()
            if self._last_saves.get(request.page) == (base, version):  # the page has not heard of its last save
                base = version
            try:
                self._workspace.file.save(text, base)
            except (Conflict, ProjectError, ToolError):
                self._workspace.history.keep(text)
                raise
            if is_whole:
                self._workspace.private.remember_closed(request.page)
        return {}

    def history(self, request: Nothing) -> Data:
        """List the moments of the earlier versions, latest first."""
        history = self._workspace.history
        return {"moments": history.moments(), "failure": local(history.failure or "")}

    def earlier(self, request: Version) -> Data:
        """Give the text of an earlier version. The page restores it like any other edit."""
        return {"text": self._workspace.history.text(request.moment)}

    def keep(self, request: Text) -> Data:
        """Put into the history a text that the user gives up for the file's."""
        self._workspace.history.keep(request.text)
        return {}

    def start(self, request: Start) -> Data:
        start(self._path, request.kind)
        return {}

    def view(self, request: View) -> Data:
        state, shown = self._workspace.state(), None
        errors = state.errors
        try:
            shown = state.results and views.overview(state.results, request.part, request.stage)
        except ProjectError as error:  # in the project's own words.yaml
            errors = errors or error.problems
        warnings = state.results.warnings if state.results and not errors else ()
        return {
            "stamp": state.stamp,
            "version": state.version,
            "stale": bool(errors),
            "problems": views.problems(errors, "error", self._path) + views.problems(warnings, "warning", self._path),
            "results": shown,
        }

    def worked(self, request: View) -> Data:
        results = self._workspace.state().results
        part = views.parts(results).get(request.part) if results else None
        if results is None or part is None or request.check not in part.checks:
            raise ProjectError(Problem((), msg("unknown check '{check_id}'", check_id=request.check)))
        return {"html": views.worked(results, part, part.checks[request.check])}

    def complete(self, request: Typing) -> Data:
        place, results = cursor(request.before), self._workspace.last_results
        options = completion.options(place, results.project if results else None) if place else []
        return {"word": place.word if place else "", "options": options}

    def explain(self, request: Typing) -> Data:
        rest_of_key = re.match(r"\w*:", request.after)
        place = cursor(request.before + (rest_of_key[0] if rest_of_key else ""))
        return {"meaning": place and completion.meaning(place)}

    def tables(self, request: Tables) -> Data:
        with suppress(ProjectError):
            data, shown = editing.data_of(request.text), []
            for table in tables.tables(data):
                columns = request.columns.get(".".join(map(str, table.key)), ())
                shown.append(tables.shown(table, data, self._path.parent, columns))
            return {"tables": shown}
        return {"tables": []}

    def edit(self, request: TableEdit) -> Data:
        changes, lost = _edited(request.text, request)
        return {
            "text": changes.editor.text,
            "problems": views.problems(changes.warnings, "warning", self._path),
            "losses": list(map(astuple, lost)),
        }

    def size(self, request: Size) -> Data:
        results = self._workspace.state().current()
        if request.wall not in results.walls:
            raise ProjectError(Problem((), msg("unknown wall '{wall}'", wall=request.wall)))
        patterns = tuple(filter(None, map(str.strip, re.split("[,;]", request.profiles))))
        sized = self._workspace.size(results, request.wall, Ranges(profiles=patterns, anchors=request.anchors))
        search = uuid.uuid4().hex
        self._proposals[search] = _Proposal(results.project, request.wall, sized.designs)
        return proposals.listed(results.project, request.wall, sized) | {"search": search}

    def apply(self, request: Apply) -> Data:
        proposal, project = self._proposals.get(request.search), self._workspace.state().current().project
        is_saved = decoding.decode(request.text.encode())[0] == self._workspace.file.read().text
        is_current = proposal is not None and is_saved and proposals.is_for(proposal.project, project)
        if proposal is None or not is_current or request.design >= len(proposal.designs):
            raise ProjectError(Problem((), msg("the project has changed since this search"), msg("search again")))
        return {"text": proposals.applied(request.text, project, proposal.wall_id, proposal.designs[request.design])}

    def revisions(self, request: Nothing) -> Data:
        """In the note's order, so that the latest is the last."""
        frozen, results = frozen_revisions(self._path.parent), self._workspace.last_results
        listed = [revision.index for revision in results.project.note.revisions] if results else []
        return {
            "revisions": [*(index for index in frozen if index not in listed), *filter(frozen.__contains__, listed)]
        }

    def compare(self, request: Compare) -> Data:
        return {"tables": comparison.with_revision(self._workspace.state().current(), request.revision)}

    def download(self, request: Output) -> Download:
        content = self._workspace.workbook() if request.kind == "xlsx" else self._workspace.note(request.kind == "docx")
        return Download(f"{project_name(self._path)}.{request.kind}", content)
