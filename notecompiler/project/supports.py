"""The supports of a wall."""

from typing import Annotated, Literal

from pydantic import Field

from notecompiler.project.anchorages import Anchorage, FrontWaling, Plate
from notecompiler.project.fields import (
    Count,
    Factor,
    Flag,
    Force,
    Length,
    Level,
    Lookup,
    Millimetres,
    Model,
    Modulus,
    SectionName,
    Strength,
    StructuralSteel,
    Unit,
)

Prestress = Annotated[float, Unit("kN", ge=0, le=1e6)]
RotationalStiffness = Annotated[float, Unit("kN.m/rad/m", gt=0, le=1e12)]


class AxialSupport(Model):
    """What anchors, tie rods, struts and slabs have in common."""

    level: Level
    """Where it meets the wall."""
    inclination: Annotated[float, Unit("deg", ge=-75, le=75)] = 0.0
    """Below the horizontal, going away from the wall."""
    spacing: Annotated[float, Unit("m", ge=0.1, le=100, usual=(0.4, 15))] = 1.0
    """Along the wall."""
    prestress: Prestress = 0.0
    """Per support, along its axis."""
    stiffness: Annotated[float, Unit("kN/m/m", ge=1e-3, le=1e12, usual=(200, 1e12))] | None = None
    """Per metre of wall and along the axis, in place of the computed one."""
    yield_force: Force | None = None
    """Per support: the force at which it yields in the staged model."""


class Tendon(AxialSupport):
    """What anchors and tie rods have in common."""

    anchorage: Anchorage | None = None
    """Its plate on sheet piles, and any waling behind them. With neither it nor `plate`, the head is not checked."""
    waling: FrontWaling | None = None
    """A waling in front of the wall, in place of `anchorage`."""
    plate: Plate | None = None
    """Its bearing plate on that waling, or on a concrete wall."""


class FailureTests(Model):
    """The results of failure tests on anchors like this one, a value for each test."""

    pull_out: Annotated[tuple[Force, ...], Field(min_length=1)]
    """The measured pull-out resistances."""
    creep: Annotated[tuple[Force, ...], Field(min_length=1)]
    """The measured creep loads."""


class Anchor(Tendon):
    """A grouted anchor. It only pulls."""

    type: Literal["anchor"]
    bar: Annotated[str, Lookup("bar")] | None = None
    """The bar or strand, from the catalogue."""
    strands: Count = 1
    """How many of them make one tendon."""
    free_length: Length | None = None
    """From the wall to the bond."""
    bond_length: Length | None = None
    """The grouted length."""
    drill: Annotated[float, Unit("mm", ge=0.001, le=10_000, usual=(50, 400))] | None = None
    """The diameter of the bore."""
    qs: Annotated[float, Unit("kPa", gt=0, le=1e6, usual=(10, 1_500))] | None = None
    """The limit skin friction; by default, from the charts for each layer along the bond."""
    alpha_s: Factor | None = None
    """The widening of the bore by grouting; by default, the low end of the charts' range."""
    injection: Literal["IGU", "IRS"] | None = None
    """The grouting technique, for the charts."""
    permanent: Flag = True
    """Sets the proof load, and the factor on a measured creep load."""
    count: Count | None = None
    """How many such anchors the job has; by default, from the wall's `length`. It brings the test programme."""
    tests: FailureTests | None = None
    """Measured resistances, which replace the charts."""


class Deadman(Model):
    """The anchor wall or plate of a tie rod."""

    top: Level
    """Its upper edge."""
    bottom: Level
    """Its lower edge."""
    width: Length | None = None
    """Of a separate plate for each rod; a continuous wall by default."""


class TieRod(Tendon):
    """A rod to a deadman. It only pulls."""

    type: Literal["tie_rod"]
    length: Length | None = None
    """From the wall to the deadman."""
    diameter: Millimetres | None = None
    """Of the shaft."""
    thread_area: Annotated[float, Unit("mm2", gt=0, le=1e6)] | None = None
    """The tensile stress area A_s of the thread."""
    fy: Strength | None = None
    """The yield strength."""
    fu: Strength | None = None
    """The tensile strength."""
    corrosion: Annotated[float, Unit("mm", ge=0, le=50)] | None = None
    """The loss on the radius. By default the shaft takes that of the back, and the head that of the worse face."""
    bending_prevented: Flag = False
    """Whether the connection keeps bending out of the thread, which raises k_t from 0.6 to 0.9."""
    deadman: Deadman | None = None
    """What holds the far end."""


class Prop(AxialSupport):
    """What struts and slabs have in common."""

    area: Annotated[float, Unit("cm2", gt=0, le=1e7)] | None = None
    """The cross-section of one member."""
    length: Length | None = None
    """The length that shortens: half the span between two like walls."""
    modulus: Modulus | None = None
    """Young's modulus; that of steel by default for a strut."""
    resistance: Force | None = None
    """The design resistance of one member, buckling included. Without it the member is not checked."""


class Tube(Model):
    """A round steel tube."""

    diameter: Annotated[float, Unit("mm", ge=20, le=4_000)]
    """The outside diameter."""
    thickness: Annotated[float, Unit("mm", ge=1, le=40)]
    """Of its wall; for a strut, less any allowance for corrosion. The grades hold up to 40 mm."""


class Strut(Prop):
    """A strut. It only pushes."""

    type: Literal["strut"]
    tube: Tube | None = None
    """Has the member checked, and gives its `area`."""
    profile: SectionName | None = None
    """An H section with its web upright, in place of `tube`."""
    steel: StructuralSteel | None = None
    """The grade of the tube or of the section."""
    buckling_length: Length | None = None
    """The span between its pins, over which it also carries its own weight."""
    lateral_length: Length | None = None
    """Between the braces that hold an H section sideways and against twisting; `buckling_length` by default."""
    heating: Annotated[float, Unit(ge=0, le=100)] | None = None
    """The rise of its temperature after it is set, in degrees. All of its expansion is taken as restrained."""
    waling: FrontWaling | None = None
    """The waling that it bears on. It is asked for where some piles have no strut."""


class Slab(Prop):
    """A slab tied to the wall. It pushes and pulls."""

    type: Literal["slab"]
    tension_resistance: Force | None = None
    """The design resistance of one member and of its ties to a pull; needed if it pulls."""


class RotationalSpring(Model):
    """A restraint against rotation, such as a slab's fixed end."""

    type: Literal["rotation"]
    level: Level
    """Where it meets the wall."""
    stiffness: RotationalStiffness
    """Per metre of wall."""
    resistance: Annotated[float, Unit("kN.m/m", gt=0, le=1e6)] | None = None
    """The design resistance to its couple. Without it the restraint is not checked."""


Support = Annotated[Anchor | TieRod | Strut | Slab | RotationalSpring, Field(discriminator="type")]
