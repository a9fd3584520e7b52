"""One stage of the wall, from the state that the stage before it left."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from notecompiler.formulas.kinds import Array
from notecompiler.wall.mesh import Mesh, Points, statics
from notecompiler.wall.solver import Beam, Springs, solve


@dataclass(frozen=True)
class Branch:
    """Above the pressure `start`, the soil has this tangent stiffness."""

    start: Array
    stiffness: Array


@dataclass(frozen=True)
class Bed:
    """One side's soil in each cell: p = clip(starting pressure + stiffness × movement into it, active, passive)."""

    stiffness: Array
    rest: Array
    active: Array
    passive: Array
    fresh: NDArray[np.bool_]  # new fill, which starts at rest where the wall now stands
    branches: tuple[Branch, ...] = ()

    def start(self, above_rest: Array) -> Array:
        """The last pressure plus the change at rest, clipped before the wall moves.

        The ground cannot keep a pressure beyond its new limits, to give it back when the wall moves the other way.
        """
        return np.clip(self.rest + np.where(self.fresh, 0.0, above_rest), self.active, self.passive)

    def springs(self, above_rest: Array, standing: Array) -> Array:
        """Rows of the pressure at no movement, the stiffness and the two bounds. `standing` is away from the soil.

        Each branch is a spring of its own, which takes up its range of pressure where the one before leaves off.
        """
        start = self.start(above_rest)
        if not self.branches:
            return np.array((start + self.stiffness * standing, self.stiffness, self.active, self.passive))
        starts = (np.clip(branch.start, self.active, self.passive) for branch in self.branches)
        edges = np.array((self.active, *starts, self.passive))
        stiffness = np.array((self.stiffness, *(branch.stiffness for branch in self.branches)))
        ranges, flexibility = np.diff(edges, axis=0), 1 / np.maximum(stiffness, 1e-9)
        travelled = (np.clip(start - edges[:-1], 0, ranges) * flexibility).sum(axis=0)  # from the active state
        before = (ranges * flexibility).cumsum(axis=0) - ranges * flexibility
        low = np.vstack((self.active, np.zeros_like(ranges[1:])))
        rest = low + stiffness * (travelled - before + standing)
        return np.array((rest, stiffness, low, low + ranges)).reshape(4, -1)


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

    def settled(self) -> "Loading":
        """The same once more, with the fill already placed and the jacks locked off."""
        back, front = (replace(bed, fresh=np.zeros_like(bed.fresh)) for bed in (self.back, self.front))
        restraints = {name: replace(held, jacked=None) for name, held in self.restraints.items()}
        return replace(self, back=back, front=front, restraints=restraints)


@dataclass(frozen=True)
class Memory:
    """What a stage hands to the next: the wall's shape and forces, the soil's pressures, and the supports'."""

    dofs: Array
    bending: Array  # the nodal forces of the bent wall, which a change of its rigidity leaves as they are
    back_above_rest: Array
    front_above_rest: Array
    offsets: Mapping[str, float]  # each support's force at no movement

    @classmethod
    def untouched(cls, beam: Beam) -> "Memory":
        cells = len(beam.mesh.middles)
        return cls(np.zeros(beam.size), np.zeros(beam.size), np.zeros(cells), np.zeros(cells), {})

    def relaxed(self, before: Beam, after: Beam, crept: Array | float = 0.0) -> "Memory":
        """Return the state in which creep has taken its share of the wall's forces, at its present shape.

        The part `crept` of that shape has done its creeping already, and loses nothing.
        """
        shape = self.dofs - crept
        return replace(self, bending=self.bending + after.forces(shape) - before.forces(shape))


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


@dataclass(frozen=True)
class Hold:
    """Linear springs that stand for the soil and the supports, round an equilibrium."""

    points: Points
    stiffness: Array


def advance(beam: Beam, loading: Loading, memory: Memory, sway: Array | None = None) -> Equilibrium | None:
    """Return the equilibrium of a stage, or None where the wall collapses.

    `sway` is a further force towards the front at each of the mesh's levels.
    """
    mesh, count = beam.mesh, len(beam.mesh.middles)
    if sway is not None:
        loading = replace(loading, actions=(*loading.actions, *map(Action, mesh.levels.tolist(), sway.tolist())))
    items: list[Restraint | Action] = [*loading.restraints.values(), *loading.actions]
    places = mesh.points(np.array([item.level for item in items]), np.array([item.turning for item in items], bool))
    soil = _soil_springs(loading, memory, mesh.cells.movement(memory.dofs))
    in_soil, behind = soil.shape[1], count * (1 + len(loading.back.branches))
    cell = np.arange(in_soil) % count  # each has a spring a side, or one for each branch
    others = _other_springs(loading, memory, places.movement(memory.dofs))
    load = np.concatenate((loading.pressure * mesh.heights, np.zeros(len(items))))
    at = np.concatenate((cell, count + np.arange(len(items))))
    springs = Springs(mesh.cells + places, load, at, *np.hstack((soil * mesh.heights[cell], others)))
    locked = memory.bending - beam.forces(memory.dofs)
    solution = solve(beam, springs, memory.dofs, locked)
    if solution is None:
        return None

    on_back = solution.forces[:behind].reshape(-1, count).sum(axis=0) / mesh.heights
    on_front = -solution.forces[behind:in_soil].reshape(-1, count).sum(axis=0) / mesh.heights
    forces, movements = solution.forces[in_soil:], solution.movement[in_soil:]
    offsets = {}
    for index, (name, held) in enumerate(loading.restraints.items()):
        is_slack = forces[index] == 0 and held.jacked is None  # it keeps its length; a yielded support does not
        offsets[name] = float(others[0, index] if is_slack else forces[index] + held.stiffness * movements[index])
    shear, moment = statics(mesh.levels, loading.pressure + on_back - on_front, places.z, places.turning, forces)
    return Equilibrium(
        displacement=np.repeat(mesh.edges.movement(solution.dofs), 2)[1:-1],
        shear=shear,
        moment=moment,
        back=on_back,
        front=on_front,
        reactions={name: float(force) for name, force in zip(loading.restraints, forces, strict=False)},
        memory=Memory(
            dofs=solution.dofs,
            bending=beam.forces(solution.dofs) + locked,
            back_above_rest=on_back - loading.back.rest,
            front_above_rest=on_front - loading.front.rest,
            offsets=offsets,
        ),
        iterations=solution.iterations,
        residual=solution.residual,
    )


def hold(mesh: Mesh, loading: Loading, equilibrium: Equilibrium, probe: float) -> Hold:
    """Return the secant stiffness of each cell and of each support, over a further movement `probe`.

    Each is moved both ways, and the weaker way counts. Soil at its limit pressure thus gives nothing, nor does a slack
    or a yielded support, and one that is near its limit gives only the force that it has left. Jacks are locked off.
    """
    settled = replace(loading.settled(), actions=())
    memory = equilibrium.memory
    count = len(mesh.middles)
    restraints = settled.restraints.values()
    places = mesh.points(
        np.array([held.level for held in restraints]), np.array([held.turning for held in restraints], bool)
    )
    points = mesh.cells + places
    standing = points.movement(memory.dofs)
    soil = _soil_springs(settled, memory, standing[:count])
    cell = np.arange(soil.shape[1]) % count
    at = np.concatenate((cell, np.arange(count, len(standing))))
    rest, stiffness, low, high = np.hstack(
        (soil * mesh.heights[cell], _other_springs(settled, memory, standing[count:]))
    )
    backwards, still, forwards = (
        np.bincount(at, np.clip(rest - stiffness * (standing[at] + movement), low, high))
        for movement in (-probe, 0.0, probe)
    )
    return Hold(points, np.minimum(backwards - still, still - forwards) / probe)


def _soil_springs(loading: Loading, memory: Memory, standing: Array) -> Array:
    """Rows of the pressure at no movement, the stiffness and the two bounds: behind the wall, then in front of it."""
    rest, stiffness, low, high = loading.front.springs(memory.front_above_rest, -standing)
    return np.hstack((loading.back.springs(memory.back_above_rest, standing), (-rest, stiffness, -high, -low)))


def _other_springs(loading: Loading, memory: Memory, standing: Array) -> Array:
    """The same rows for the supports, then for the loads. A jack or a load is a spring whose bounds are equal."""
    springs = []
    for (name, held), moved in zip(loading.restraints.items(), standing, strict=False):
        if held.jacked is None:
            springs.append((memory.offsets.get(name, held.stiffness * moved), held.stiffness, held.low, held.high))
        else:
            springs.append((held.jacked, 0.0, held.jacked, held.jacked))
    springs += [(action.value, 0.0, action.value, action.value) for action in loading.actions]
    return np.array(springs).reshape(-1, 4).T
