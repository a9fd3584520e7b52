"""Critical forces and the second order, against closed forms."""

import math
from collections.abc import Iterator

import numpy as np

from notecompiler.analysis.results import WallResults
from notecompiler.wall.buckling import critical_factor
from notecompiler.wall.mesh import Mesh
from notecompiler.wall.solver import Beam
from notecompiler.wall.staged import Hold
from validation.common import Comparison, wall

RIGIDITY = 50_000.0
BED = 10_000.0  # kN/m³, both sides together
FREE_END = math.sqrt(BED * RIGIDITY)  # the critical force of a long beam on that bed, kN/m
_PUSH = 50.0  # kN/m
_RIGID = 1e11


def beam_column(force: float, push: float = _PUSH, second_order: bool = True) -> WallResults:
    """Return a long wall in elastic ground, pushed at its head in a first stage and loaded there in a second."""
    layer = {"top": 0, "gamma": 18, "phi": 30, "ka": 0.1, "k0": 1, "kp": 3, "subgrade": BED / 2}
    loads = {
        "behind": {"type": "uniform", "side": "back", "q": 200},
        "in_front": {"type": "uniform", "side": "front", "q": 200},
        "push": {"type": "line", "level": 0, "force": push},
        "load": {"type": "axial", "force": force},
    }
    return wall(
        [layer],
        {"design": {"ka_min": 0}},
        pile={"ei": RIGIDITY, "head": 0, "toe": -30},
        second_order=second_order,
        loads={name: load | {"nature": "permanent"} for name, load in loads.items()},
        stages=[{"id": "pushed", "add": ["behind", "in_front", "push"]}, {"id": "loaded", "add": ["load"]}],
    )


def hetenyi(force: float) -> tuple[float, float]:
    """Return the displacement of the head of `beam_column`, and its largest moment, by Hetényi's closed form."""
    decay = math.sqrt(math.sqrt(BED / (4 * RIGIDITY)) - force / (4 * RIGIDITY))
    wave = math.sqrt(math.sqrt(BED / (4 * RIGIDITY)) + force / (4 * RIGIDITY))
    amplification = 1 / (1 - force / FREE_END)
    depth = math.atan(wave / decay) / wave
    moment = _PUSH * amplification / wave * math.exp(-decay * depth) * math.sin(wave * depth)
    return 2 * _PUSH * decay / BED * amplification, moment


def _column(length: float, bed: float, pins: list[float], clamps: list[float], own_weight: bool = False) -> float:
    """Return the critical force at the foot of a column that is held at these depths."""
    mesh = Mesh(0.0, -length)
    turning = np.array([False] * len(pins) + [True] * len(clamps), dtype=bool)
    points = mesh.cells + mesh.points(-np.array([*pins, *clamps]), turning)
    springs = Hold(points, np.concatenate((bed * mesh.heights, np.full(len(turning), _RIGID))))
    shares = -mesh.middles / length if own_weight else np.ones_like(mesh.middles)
    return critical_factor(Beam(mesh, RIGIDITY), springs, shares)


def buckling() -> Iterator[Comparison]:
    """Buckling and second order

    The wall has EI = 50 000 kN·m²/m, and the bed 10 000 kN/m³. The long wall is pushed at its head by 50 kN/m.
    """
    euler = math.pi**2 * RIGIDITY / 10**2
    yield Comparison("N_cr (kN/m), pinned over 10 m", _column(10, 0, [0, 10], []), euler, 0.001, "Euler")
    yield Comparison("fixed at its foot", _column(10, 0, [10], [10]), euler / 4, 0.001, "Euler")
    heavy = _column(10, 0, [10], [10], own_weight=True)
    yield Comparison("the same, under its own weight", heavy, 7.837 * RIGIDITY / 10**2, 0.001, "Greenhill")
    on_bed = min(euler * waves**2 + BED * (10 / (math.pi * waves)) ** 2 for waves in range(1, 6))
    yield Comparison("pinned, on the bed", _column(10, BED, [0, 10], []), on_bed, 0.001, "Engesser")
    yield Comparison("40 m long and free, on the bed", _column(40, BED, [], []), FREE_END, 0.001, "Hetényi")
    for stage, force in zip(beam_column(FREE_END / 2).stages, (0.0, FREE_END / 2), strict=True):
        assert stage.sls
        displacement, moment = hetenyi(force)
        name = f"long wall under {force:.0f} kN/m: displacement (mm)"
        yield Comparison(name, 1e3 * stage.sls.peak("displacement"), 1e3 * displacement, 0.001, "Hetényi")
        yield Comparison("moment (kN·m/m)", stage.sls.peak("moment"), moment, 0.001, "Hetényi")
