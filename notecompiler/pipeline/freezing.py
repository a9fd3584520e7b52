"""Freezing a revision, and verifying a frozen one."""

from notecompiler.errors import Problem, ProjectError, ToolError
from notecompiler.note import tex
from notecompiler.pipeline import building
from notecompiler.pipeline.output import CACHE, reported
from notecompiler.progress import Progress, silent
from notecompiler.project.root import Project
from notecompiler.revisions import store
from notecompiler.revisions.store import Frozen
from notecompiler.workers import RENDERER, Pool


def freeze(project: Project, progress: Progress = silent) -> tuple[Frozen, bool]:
    """The frozen revision, and whether it is new: freezing the same inputs again changes nothing."""
    revision, locate = project.note.revision, project.source.locate
    if revision is None:
        problem = Problem(
            ("note", "revisions"), "the note has no revision to freeze", "add one, with its index and date"
        )
        raise ProjectError(locate(problem))
    if frozen := store.current(project):
        key = ("note", "revisions", len(project.note.revisions) - 1, "index")
        if damage := frozen.damage():
            cause = f"revision {revision.index} is frozen, and no longer intact: {'; '.join(damage[:5])}"
            raise ProjectError(locate(Problem(key, cause, "restore it from git or from a backup")))
        if store.is_draft(project):
            cause = f"revision {revision.index} is already frozen, with other inputs"
            raise ProjectError(locate(Problem(key, cause, "add a new revision at the end of `note.revisions`")))
        return frozen, False
    if tex.find() is None:
        raise ToolError(f"pdflatex (TeX) is not installed, and a frozen revision holds its PDF. {tex.ADVICE}")
    with Pool(RENDERER) as pool:
        note = building.produce(project, None, pool, progress=progress)
    outputs = {name: content for name, content in note.files.items() if not name.startswith(CACHE)}
    with reported():
        return store.store(project, revision.index, outputs), True
