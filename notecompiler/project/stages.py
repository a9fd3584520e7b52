"""Construction stages, as typed: each says what changes."""

from typing import Annotated, Literal

from pydantic import Field

from notecompiler.project.fields import Distance, Level, Model, Name, SignedPressure, Text, Unit
from notecompiler.project.supports import Prestress

Flow = Literal["hydrostatic", "seepage"]
Drainage = Literal["drained", "undrained"]


class Relief(Model):
    """The ground of one side: a level, `{level, slope}`, or a list of [distance from the wall, level]."""

    level: Level
    """At the wall."""
    slope: Annotated[float, Unit("deg", ge=-50, le=50)] = 0.0
    """An endless slope, positive when it rises away from the wall."""
    points: Annotated[tuple[tuple[Distance, Level], ...], Field(max_length=50)] = ()
    """A polyline that starts at the wall; the ground is level beyond it. Two points at one distance are a step."""


class Side(Model):
    """What changes on one side of the wall."""

    ground: Relief | None = None
    """The new ground. Raising it is a backfill, made of the soil's layers at those levels."""
    water: Level | Literal["dry"] | None = None
    """The new water level, or `dry`: at this side's floor, and never above the water of the other side."""
    soil: Name | None = None
    """Another entry of `soils` for this side."""
    excess_pressure: Annotated[tuple[tuple[Level, SignedPressure], ...], Field(max_length=200)] | None = None
    """[level, kPa] from the top down: pore pressure above that of the water level, and none outside. `[]` clears it."""
    heads: dict[Name, Level] = Field(default_factory=dict)
    """New piezometric levels, by the name of the layer, as after pumping in it."""


class Stage(Model):
    """What a stage does not mention stays as it was, except `seismic` and `situation`."""

    id: Name
    """Its name in results.json."""
    title: Text = ""
    """Its name in the note; by default, a description of what it changes."""
    situation: Literal["transient", "durable", "accidental"] = "durable"
    """Sets the factors. An accidental stage has no check in service."""
    front: Side = Field(default_factory=Side)
    """Changes on the dug side."""
    back: Side = Field(default_factory=Side)
    """Changes on the retained side."""
    add: tuple[Name, ...] = ()
    """The supports and loads that come into play."""
    remove: tuple[Name, ...] = ()
    """The supports and loads that go."""
    restress: dict[Name, Prestress] = Field(default_factory=dict)
    """Supports in place that are jacked to a new force, in kN per support."""
    drainage: Drainage | None = None
    """`undrained` gives the layers that have `cu` their undrained strength. Walls start drained."""
    flow: Flow | None = None
    """`seepage` lets water flow under the toe. Walls start hydrostatic."""
    creep: Annotated[float, Unit(ge=0, le=5)] | None = None
    """The creep coefficient φ that a concrete wall has reached: its modulus is E_cm / (1 + φ)."""
    seismic: Literal["up", "down"] | None = None
    """An earthquake towards the front: `down` weighs (1 + k_v), `up` (1 − k_v)."""
    after: Name | None = None
    """The stage it starts from; the one before by default."""
