"""What is in place in each stage, once the changes typed in the stages are added up."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count

from notecompiler.errors import Key
from notecompiler.project.stages import Drainage, Flow, Relief, Side, Stage
from notecompiler.project.supports import Strut, Tendon
from notecompiler.project.walls import Wall


@dataclass(frozen=True)
class SideState:
    """One side of the wall. A dry side has no water level of its own, and takes one from the other side."""

    soil: str
    ground: Relief
    water: float | None
    excess_pressure: tuple[tuple[float, float], ...] = ()
    heads: tuple[tuple[str, float], ...] = ()  # by the name of the layer
    is_dry: bool = False

    @property
    def floor(self) -> float:
        """The lowest point of its ground, at the foot of any berm."""
        return min([self.ground.level, *(level for _, level in self.ground.points)])

    def changed(self, side: Side) -> "SideState":
        """Return this side with what a stage types for it."""
        changed = replace(
            self,
            soil=side.soil or self.soil,
            ground=side.ground or self.ground,
            excess_pressure=self.excess_pressure if side.excess_pressure is None else side.excess_pressure,
            heads=tuple((dict(self.heads) | side.heads).items()),
        )
        if side.water is None:
            return changed
        if side.water == "dry":
            return replace(changed, water=None, is_dry=True)
        return replace(changed, water=side.water, is_dry=False)

    def fed_by(self, other: "SideState") -> "SideState":
        """Return this side with the water that the other one brings it.

        Pumping keeps a dig dry down to its floor and no further: the ground under it stays saturated.
        """
        if not self.is_dry:
            return self
        if other.is_dry or other.water is None:
            return replace(self, water=None)
        return replace(self, water=min(self.floor, other.water))


@dataclass(frozen=True)
class State:
    """The two sides, and the ids of the supports and loads in play."""

    back: SideState
    front: SideState
    supports: tuple[str, ...] = ()
    loads: tuple[str, ...] = ()
    drainage: Drainage = "drained"
    flow: Flow = "hydrostatic"

    @property
    def retained_height(self) -> float:
        return self.back.ground.level - self.front.ground.level

    @property
    def dig(self) -> float:
        """The lower of the two grounds at the wall."""
        return min(self.back.ground.level, self.front.ground.level)

    def with_sides(self, back: Side, front: Side) -> "State":
        """Return this state with what is typed for each side."""
        new_back = self.back.changed(back)
        new_front = self.front.changed(front)
        return replace(self, back=new_back.fed_by(new_front), front=new_front.fed_by(new_back))


@dataclass(frozen=True)
class Phase:
    """A stage, numbered from 1, with the state it starts from and the one it reaches."""

    number: int
    stage: Stage
    parent: str | None
    before: State
    state: State
    deepest: float  # the lowest ground that the wall has had against it so far
    key: Key = ()  # where the wall types it
    lost: str | None = None  # the support whose accidental loss it is

    @property
    def situation(self) -> str:
        return "seismic" if self.stage.seismic else self.stage.situation

    @property
    def is_exceptional(self) -> bool:
        """An earthquake or an accident: no service situation, and never the final state."""
        return self.situation in ("seismic", "accidental")


def initial_state(wall: Wall) -> State:
    both = SideState(wall.soil, wall.ground, wall.water, is_dry=wall.water is None)
    return State(both, both).with_sides(wall.back, wall.front)


def phases(wall: Wall) -> tuple[Phase, ...]:
    """Unknown names are passed over here: the reader reports them."""
    states: dict[str | None, State] = {None: initial_state(wall)}
    deepest: dict[str | None, float] = {None: states[None].dig}
    previous: str | None = None
    found = []
    for number, stage in enumerate(wall.stages, start=1):
        parent = stage.after if stage.after is not None and stage.after in states else previous
        before = states[parent]
        in_play = {*before.supports, *before.loads}.difference(stage.remove).union(stage.add)
        states[stage.id] = replace(
            before.with_sides(stage.back, stage.front),
            supports=tuple(name for name in wall.supports if name in in_play),
            loads=tuple(name for name in wall.loads if name in in_play),
            drainage=stage.drainage or before.drainage,
            flow=stage.flow or before.flow,
        )
        deepest[stage.id] = min(deepest[parent], states[stage.id].dig)
        found.append(Phase(number, stage, parent, before, states[stage.id], deepest[stage.id], ("stages", number - 1)))
        previous = stage.id
    return (*found, *_losses(wall, found))


def _losses(wall: Wall, typed: list[Phase]) -> Iterator[Phase]:
    """They come after the typed stages, and each starts from the stage that it names."""
    numbers, by_id = count(len(typed) + 1), {phase.stage.id: phase for phase in typed}
    for index, parent in enumerate(wall.support_loss):
        for name in by_id[parent].state.supports if parent in by_id else ():
            if isinstance(wall.supports[name], Tendon | Strut):
                before, deepest = by_id[parent].state, by_id[parent].deepest
                stage = Stage.model_construct(
                    id=f"{parent}-without-{name}", situation="accidental", remove=(name,), after=parent
                )
                state = replace(before, supports=tuple(other for other in before.supports if other != name))
                yield Phase(next(numbers), stage, parent, before, state, deepest, ("support_loss", index), name)
