"""From a path to a validated project."""

from pathlib import Path

import yaml

from notecompiler.project.root import Project
from notecompiler.project.source import Source


def load(path: str | Path) -> Project:
    """Read a YAML file, or the `project.yaml` of a folder. Raises ProjectError with every fault found."""
    file = Path(path) / "project.yaml" if Path(path).is_dir() else Path(path)
    project = Project.model_validate(yaml.safe_load(file.read_text(encoding="utf-8")))
    project._source = Source(file)
    return project
