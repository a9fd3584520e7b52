"""From a document to its files: the figures, drawn on all cores, and the PDF."""

import datetime
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path

from notecompiler.note import tex
from notecompiler.note.document import Document
from notecompiler.paths import write_files
from notecompiler.progress import Progress, silent
from notecompiler.workers import Pool

_FIGURES_A_WORKER = 12  # fewer do not pay for a second worker's start


def draw(
    document: Document, pool: Pool, known: Mapping[str, bytes], progress: Progress = silent
) -> Callable[[], dict[str, bytes]]:
    """Start drawing the scenes whose keys are not `known`. The function returned waits for all the figures."""
    scenes = {scene.key: scene for scene in document.scenes.values() if scene.key not in known}
    pool.start(-(-len(scenes) // _FIGURES_A_WORKER))
    drawn = pool.map("render", (scene.content for scene in scenes.values()), grow=False)
    found = dict(known)

    def wait() -> dict[str, bytes]:
        for count, (key, figure) in enumerate(zip(scenes, drawn, strict=False), start=1):
            found[key] = figure
            progress("Drawing the figures", count, len(scenes))
        figures = {path: found[scene.key] for path, scene in document.scenes.items()}
        return figures | {path: source.read_bytes() for path, source in document.pictures.items()}

    return wait


def typeset(
    name: str,
    source: str,
    figures: Callable[[], Mapping[str, bytes]],
    date: datetime.date | None,
    references: Mapping[str, bytes] | None = None,
) -> tuple[bytes, dict[str, bytes]]:
    """The PDF, and the references that let the next run of the same document do with one pass."""
    with tempfile.TemporaryDirectory(prefix="notecompiler-") as temporary:
        folder = Path(temporary)
        write_files(folder, {f"{name}.tex": source.encode(), **(references or {})})
        job = tex.Job(folder, name, date)
        try:
            return job.compile(lambda: write_files(folder, figures())), job.references()
        except tex.TypesettingError:
            if not references:
                raise
    return typeset(name, source, figures, date)  # the last run's references may not suit a changed preamble
