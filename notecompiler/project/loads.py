"""Loads on the ground and on the wall. Horizontal forces are positive towards the front."""

from typing import Annotated, Literal

from pydantic import Field

from notecompiler.project.fields import (
    Distance,
    Length,
    Level,
    LineForce,
    LineMoment,
    Model,
    Pressure,
    SignedPressure,
    Text,
    Unit,
)

SideName = Literal["back", "front"]
Downward = Annotated[float, Unit("kN/m", ge=0, le=1e6)]


class _Load(Model):
    title: Text = ""
    """Its name in the note."""
    nature: Literal["permanent", "variable"]
    """Sets its partial factor and its displacement limit."""


class UniformLoad(_Load):
    """A surcharge over the whole ground of one side."""

    type: Literal["uniform"]
    q: Pressure
    """The pressure."""
    side: SideName = "back"
    """The side that carries it."""


class StripLoad(_Load):
    """A surcharge on a strip of ground parallel to the wall."""

    type: Literal["strip"]
    q: Pressure
    """The pressure."""
    distance: Distance
    """From the wall to the near edge."""
    width: Length
    """Across the strip."""
    side: SideName = "back"
    """The side that carries it."""
    level: Level | None = None
    """The level of a buried footing; the ground by default."""

    @property
    def end(self) -> float:
        return self.distance + self.width


class GroundLineLoad(_Load):
    """A vertical line load on the ground, parallel to the wall."""

    type: Literal["ground_line"]
    force: Downward
    """Downwards."""
    distance: Length
    """From the wall."""
    side: SideName = "back"
    """The side that carries it."""
    level: Level | None = None
    """The level of a buried footing; the ground by default."""


class LineLoad(_Load):
    """A horizontal force on the wall."""

    type: Literal["line"]
    level: Level
    """Where it acts."""
    force: LineForce
    """Positive towards the front."""


class PressureLoad(_Load):
    """A trapezoidal horizontal pressure on the wall."""

    type: Literal["pressure"]
    top: Level
    """Its upper level."""
    bottom: Level
    """Its lower level."""
    q_top: SignedPressure
    """At the upper level, positive towards the front."""
    q_bottom: SignedPressure
    """At the lower level."""


class MomentLoad(_Load):
    """A couple on the wall."""

    type: Literal["moment"]
    level: Level
    """Where it acts."""
    moment: LineMoment
    """Positive when it tips the head towards the front."""


class AxialLoad(_Load):
    """A vertical force on the head of the wall."""

    type: Literal["axial"]
    force: Downward
    """Downwards."""


Load = Annotated[
    UniformLoad | StripLoad | GroundLineLoad | LineLoad | PressureLoad | MomentLoad | AxialLoad,
    Field(discriminator="type"),
]
