"""The `walls` block: one justified section each."""

from typing import Annotated, Literal

from pydantic import Field

from notecompiler.project.design import WallCorrosion
from notecompiler.project.fields import (
    Flag,
    Level,
    Millimetres,
    Model,
    Name,
    Text,
    Unit,
)
from notecompiler.project.loads import Load
from notecompiler.project.note import Prose, WallPicture, WallPlace
from notecompiler.project.piles import Pile
from notecompiler.project.stability import Aquifer, Erosion, Stability
from notecompiler.project.stages import Relief, Side, Stage
from notecompiler.project.supports import Support

DigWidth = Annotated[float, Unit("m", ge=0.5, le=100_000)] | Literal["endless"]


class Limits(Model):
    """The project's own limits."""

    displacement: Millimetres | None = None
    """The largest displacement allowed outside earthquakes."""
    steel_stress: Annotated[float, Unit("MPa", ge=50, le=600)] | None = None
    """The largest stress in the reinforcement in service, which limits cracks; 0.8 f_yk at most, and by default."""


class Wall(Model):
    """One justified section."""

    title: Text = ""
    """Its name in the note."""
    soil: Name
    """The entry of `soils` on both sides."""
    ground: Relief
    """The ground on both sides before stage one."""
    water: Level | None = None
    """The water level on both sides before stage one; dry without it."""
    front: Side = Field(default_factory=Side)
    """What differs on the dug side before stage one."""
    back: Side = Field(default_factory=Side)
    """What differs on the retained side before stage one."""
    overdig: Annotated[float, Unit("m", ge=0, le=5)] = 0.0
    """Lowers the front ground in the ULS run, in the stages where it is below the back ground."""
    dig_width: DigWidth | None = None
    """The whole width of the dig, which bounds the flow of water in it; `endless` for a quay or a river bank."""
    pressures: Literal["stress_field", "culmann"] = "stress_field"
    """How the limit pressures are found. Culmann's wedges take no earthquake, and no typed coefficient but `k0`."""
    second_order: Flag = False
    """The axial force acts on the deflected wall, in every run. A stage with no stable equilibrium then fails."""
    length: Annotated[float, Unit("m", ge=0.1, le=100_000)] | None = None
    """The length of wall in plan, for quantities and the number of anchors."""
    pile: Pile
    """The wall itself."""
    corrosion: WallCorrosion | None = None
    """In place of `design.corrosion`, for the whole wall or by zone."""
    supports: dict[Name, Support] = Field(default_factory=dict, max_length=200)
    """By id; a stage brings each into play."""
    loads: dict[Name, Load] = Field(default_factory=dict, max_length=200)
    """By id; a stage brings each into play."""
    stages: Annotated[tuple[Stage, ...], Field(min_length=1, max_length=200)]
    """In order."""
    support_loss: tuple[Name, ...] = ()
    """Stages in which each row of anchors, tie rods or struts is lost in turn, as an accident."""
    limits: Limits = Field(default_factory=Limits)
    """The project's own limits."""
    reservations: dict[Name, Text] = Field(default_factory=dict)
    """By check id: why a check that is not made is left aside, or why a displacement above its limit is accepted."""
    stability: Stability | None = None
    """The factors of overall stability, in place of the usual ones."""
    aquifer: Aquifer | None = None
    """A confined aquifer under the dig."""
    erosion: Erosion | None = None
    """Asks for the internal erosion checks."""
    text: dict[WallPlace, Prose] = Field(default_factory=dict)
    """The engineer's text, by place."""
    figures: tuple[WallPicture, ...] = ()
    """The engineer's figures."""
