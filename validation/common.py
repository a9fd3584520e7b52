"""A comparison, and small projects to compare with."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from notecompiler.analysis.project import analyse
from notecompiler.analysis.results import WallResults
from notecompiler.project.reader import from_data
from notecompiler.project.root import Project

DATA = Path(__file__).parent / "data"
ROOT = Path(__file__).parent.parent
SAND = {"top": 50, "gamma": 20, "phi": 30, "subgrade": 20_000}
RANKINE = {"wall_friction": "none", "ka_min": 0}
NO_FACTORS = {"factors": dict.fromkeys(("effects", "variable", "passive_durable", "passive_transient", "kranz"), 1)}


@dataclass(frozen=True)
class Comparison:
    """`allowed` is a share of the reference, or None for a figure only shown. `floor` is a gap too small to count."""

    quantity: str
    ours: float
    reference: float
    allowed: float | None
    source: str = ""
    floor: float = 0.0
    only_above: bool = False  # a value below the reference is on the safe side

    @property
    def gap(self) -> float | None:
        return self.ours / self.reference - 1 if abs(self.reference) > self.floor else None

    @property
    def holds(self) -> bool:
        excess = self.ours - self.reference if self.only_above else abs(self.ours - self.reference)
        return self.allowed is None or excess <= max(self.allowed * abs(self.reference), self.floor)


def project(layers: list[dict[str, Any]] | None = None, top: dict[str, Any] | None = None, **wall: Any) -> Project:
    """One wall `w`: 12 m of it in level sand, unless told otherwise. `top` holds the project's other blocks."""
    usual = {"soil": "s", "ground": 0, "pile": {"ei": 60_000, "head": 0, "toe": -12}, "stages": [{"id": "s1"}]}
    data = {"format": 1, "note": {"title": "Essai"}, "soils": {"s": layers or [SAND]}, "walls": {"w": usual | wall}}
    return from_data(data | (top or {}), Path("project.yaml"))


def wall(layers: list[dict[str, Any]] | None = None, top: dict[str, Any] | None = None, **keys: Any) -> WallResults:
    return analyse(project(layers, top, **keys)).walls["w"]


def dig(level: Any, **keys: Any) -> dict[str, Any]:
    return {"id": "dig", "front": {"ground": level}} | keys
