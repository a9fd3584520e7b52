"""What one build hands to the next in the same process, so that an edit of the text redoes little."""

import json
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Self

from notecompiler.analysis.project import analyse, with_walls
from notecompiler.analysis.results import Results, WallResults
from notecompiler.note.figures.scene import Scene
from notecompiler.note.typst import Typesetter
from notecompiler.project.dump import attachments, calculation_data, plain_data
from notecompiler.project.root import Project


class Memory:
    """The walls and the `scenes` are forgotten as soon as anything but a text or a title changes."""

    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="notecompiler-")
        self.typesetter = Typesetter(Path(self._folder.name))
        self.scenes: dict[str, Scene] = {}
        self._key, self._walls = "", dict[str, WallResults]()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self._folder.cleanup()

    def results(self, project: Project) -> Results:
        reservations = [wall.reservations for wall in project.walls.values()]
        key = json.dumps(
            [calculation_data(project), reservations, plain_data(project).get("study"), attachments(project)]
        )
        if key == self._key:
            return with_walls(
                project, {name: replace(one, wall=project.walls[name]) for name, one in self._walls.items()}
            )
        results = analyse(project)
        self._key, self._walls, self.scenes = key, results.walls, {}
        return results
