"""One stage of the wall, from the state that the stage before it left."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from notecompiler.formulas.kinds import Array
from notecompiler.wall.mesh import statics
from notecompiler.wall.solver import Beam, Springs, solve


@dataclass(frozen=True)
class Bed:
    """One side's soil in each cell: p = clip(rest + stiffness × (movement into it − slip), active, passive)."""

    stiffness: Array
    rest: Array
    active: Array
    passive: Array
    fresh: NDArray[np.bool_]  # new fill, which starts at rest where the wall now stands


@dataclass(frozen=True)
class Restraint:
    """A support, per metre of wall. Its force is positive towards the front, and lies between `low` and `high`."""

    level: float
    stiffness: float
    low: float
    high: float
    jacked: float | None = None  # the force that a jack imposes in this stage
    turning: bool = False


@dataclass(frozen=True)
class Action:
    """A force towards the front, or a couple that tips the head that way."""

    level: float
    value: float
    turning: bool = False


@dataclass(frozen=True)
class Loading:
    back: Bed
    front: Bed
    pressure: Array
    actions: tuple[Action, ...] = ()
    restraints: Mapping[str, Restraint] = field(default_factory=dict)


@dataclass(frozen=True)
class Memory:
    """What a stage hands to the next: the wall's shape, the soil's slip, and each support's force at no movement."""

    dofs: Array
    back_slip: Array
    front_slip: Array
    offsets: Mapping[str, float]

    @classmethod
    def untouched(cls, beam: Beam) -> "Memory":
        cells = len(beam.mesh.middles)
        return cls(np.zeros(beam.size), np.zeros(cells), np.zeros(cells), {})


@dataclass(frozen=True)
class Equilibrium:
    """Displacement, shear and moment at the mesh's stations; soil pressures in its cells."""

    displacement: Array
    shear: Array
    moment: Array
    back: Array
    front: Array
    reactions: dict[str, float]
    memory: Memory
    iterations: int
    residual: float


def advance(beam: Beam, loading: Loading, memory: Memory) -> Equilibrium | None:
    """None where the wall collapses."""
    mesh, back, front = beam.mesh, loading.back, loading.front
    count, heights = len(mesh.middles), mesh.heights
    items: list[Restraint | Action] = [*loading.restraints.values(), *loading.actions]
    places = mesh.points(np.array([item.level for item in items]), np.array([item.turning for item in items], bool))

    standing = mesh.cells.movement(memory.dofs)
    back_slip = np.where(back.fresh, -standing, memory.back_slip)
    front_slip = np.where(front.fresh, standing, memory.front_slip)
    soil = (
        (back.rest - back.stiffness * back_slip, back.stiffness, back.active, back.passive),
        (front.stiffness * front_slip - front.rest, front.stiffness, -front.passive, -front.active),
    )
    rows = [
        (memory.offsets.get(name, held.stiffness * moved), held.stiffness, held.low, held.high)
        if held.jacked is None
        else (held.jacked, 0.0, held.jacked, held.jacked)
        for (name, held), moved in zip(loading.restraints.items(), places.movement(memory.dofs), strict=False)
    ]
    rows += [(action.value, 0.0, action.value, action.value) for action in loading.actions]
    table = np.hstack((*(np.array(side) * heights for side in soil), np.array(rows).reshape(-1, 4).T))
    load = np.concatenate((loading.pressure * heights, np.zeros(len(items))))
    at = np.concatenate((np.arange(count), np.arange(count + len(items))))  # a cell has a spring on each side
    springs = Springs(mesh.cells + places, load, at, *table)
    solution = solve(beam, springs, memory.dofs)
    if solution is None:
        return None

    on_back, on_front = solution.forces[:count] / heights, -solution.forces[count : 2 * count] / heights
    actions, moves = solution.forces[2 * count :], solution.movement[2 * count :]
    offsets = {}
    for (name, held), force, moved, row in zip(loading.restraints.items(), actions, moves, rows, strict=False):
        slack = force == 0 and held.jacked is None  # a slack support keeps its length; a yielded one does not
        offsets[name] = row[0] if slack else float(force + held.stiffness * moved)
    moved = solution.movement[:count]
    shear, moment = statics(mesh.levels, loading.pressure + on_back - on_front, places.z, places.turning, actions)
    return Equilibrium(
        displacement=np.repeat(mesh.edges.movement(solution.dofs), 2)[1:-1],
        shear=shear,
        moment=moment,
        back=on_back,
        front=on_front,
        reactions={name: float(force) for name, force in zip(loading.restraints, actions, strict=False)},
        memory=Memory(solution.dofs, _slip(back, on_back, -moved), _slip(front, on_front, moved), offsets),
        iterations=solution.iterations,
        residual=solution.residual,
    )


def _slip(bed: Bed, pressure: Array, movement: Array) -> Array:
    elastic = np.divide(pressure - bed.rest, bed.stiffness, out=np.zeros_like(movement), where=bed.stiffness > 0)
    return np.asarray(movement - elastic)
