"""The `pile` of a wall: what it is made of, from its head to its toe."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from notecompiler.errors import Key
from notecompiler.project.fields import (
    AnySteel,
    Factor,
    Flag,
    Length,
    Level,
    Lookup,
    Model,
    ProfileName,
    Unit,
)
from notecompiler.project.supports import Tube

BodyType = Literal["sheet", "soldier", "diaphragm", "secant", "tubes", "combined"]
Rigidity = Annotated[float, Unit("kN.m2/m", ge=1, le=1e10, usual=(1_000, 1e8))]
FaceSteel = Annotated[float, Unit("cm2/m", ge=1, le=1_000, usual=(5, 250))]
Thickness = Annotated[float, Unit("mm", ge=200, le=3_000, usual=(400, 2_000))]
# The keys that each type needs, and those that it may have.
BODY_KEYS: dict[BodyType, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "sheet": (("profile", "steel"), ("welded",)),
    "soldier": (("profile", "steel", "spacing"), ("drill", "lagging")),
    "diaphragm": (("thickness", "concrete", "cover"), ("reinforcement", "casting_factor")),
    "secant": (("diameter", "spacing", "concrete", "cover"), ("reinforcement", "casting_factor", "auger")),
    "tubes": (("tube", "steel", "spacing"), ()),
    "combined": (("tube", "steel", "spacing", "infill"), ()),
}


class Lagging(Model):
    """What spans between soldier piles: timber boards of a `thickness`, or anything else of a typed `resistance`."""

    thickness: Annotated[float, Unit("mm", ge=10, le=500)] | None = None
    """Of the boards."""
    timber: Literal["C18", "C24", "C30"] = "C24"
    """Their strength class."""
    k_mod: Annotated[float, Unit(ge=0.1, le=1.1, usual=(0.5, 0.7))] = 0.5
    """For wet timber: 0.5 under a permanent load, 0.55 for up to ten years, and 0.65 for up to six months."""
    resistance: Annotated[float, Unit("kN.m/m", gt=0, le=1e4)] | None = None
    """The design moment resistance of concrete or steel lagging, whose shear is then the project's to check."""


class Reinforcement(Model):
    """The steel in concrete: `back` and `front` for a diaphragm wall, or `total` for secant piles."""

    back: FaceSteel | None = None
    """The vertical bars of the retained face."""
    front: FaceSteel | None = None
    """Those of the dug face."""
    total: Annotated[float, Unit("cm2", ge=1, le=5_000, usual=(8, 800))] | None = None
    """The vertical bars of one pile, evenly spread round it."""
    horizontal: FaceSteel | None = None
    """The horizontal bars of the retained face of a diaphragm wall, which count against punching."""
    shear: Annotated[float, Unit("cm2/m", ge=0, le=1_000)] = 0.0
    """The legs of the links in one metre of height: for a metre of diaphragm wall, or for one pile."""
    bar_diameter: Annotated[float, Unit("mm", ge=6, le=150)] = 0.032
    """Of the vertical bars; with two layers, their depth together."""
    link_diameter: Annotated[float, Unit("mm", ge=0, le=50)] = 0.012
    """Of the bars that lie outside the vertical ones."""
    fyk: Annotated[float, Unit("MPa", ge=200, le=600)] = 500e3
    """The yield strength."""


class Infill(Model):
    """The sheet piles between the tubes of a combined wall."""

    profile: ProfileName
    """From the catalogue."""
    toe: Level | None = None
    """Their bottom; that of the tubes by default."""


class Capping(Model):
    """A concrete beam whose top is the wall's head. It weighs on the wall, and is not checked."""

    width: Thickness
    """Across the wall."""
    height: Thickness
    """Under the head."""


class Body(Model):
    """What a wall is made of."""

    profile: Annotated[str, Lookup("profile", also="section")] | None = None
    """A sheet pile; or the IPE, HEA, HEB or HEM section of soldier piles."""
    steel: AnySteel | None = None
    """The grade: S355GP for sheet piles, S355 for soldier piles and tubes."""
    welded: Flag | None = None
    """For sheet piles: every interlock is welded before it is loaded. β_B, β_D and ρ_P are then 1."""
    ei: Rigidity | None = None
    """A bare bending stiffness, taken as it is in every run. The strength is then not checked."""
    spacing: Annotated[float, Unit("m", ge=0.2, le=10, usual=(0.4, 4))] | None = None
    """Between the axes of soldier piles, of tubes, or of the reinforced piles of a secant wall."""
    drill: Thickness | None = None
    """The diameter of the bore, for soldier piles that are set in concrete. Without it they are driven."""
    lagging: Lagging | None = None
    """Between soldier piles. Without it, the note gives the thickness of timber that is needed."""
    thickness: Thickness | None = None
    """Of a diaphragm wall."""
    diameter: Thickness | None = None
    """Of secant piles."""
    concrete: Annotated[str, Lookup("concrete")] | None = None
    """The strength class."""
    cover: Annotated[float, Unit("mm", ge=10, le=300, usual=(40, 150))] | None = None
    """From the face to the outermost bar."""
    reinforcement: Reinforcement | None = None
    """Without it, the note gives what is needed."""
    casting_factor: Factor | None = None
    """k_1 k_2, which divides the strength of concrete cast in the ground; 1.3 × 1.05 or more by default."""
    auger: Flag | None = None
    """For secant piles bored with a continuous flight auger: k_1 is then 1.35, and f_ck counts up to 30 MPa."""
    tube: Tube | None = None
    """Of a wall of tubes, or of a combined wall."""
    infill: Infill | None = None
    """Of a combined wall."""


class PileSection(Body):
    """A length of wall, down to the next one. It takes the keys of `pile` that it does not give, unless it has `ei`."""

    top: Level
    """The level of its top."""
    type: BodyType | None = None
    """That of `pile` by default. With another type, it takes none of its keys."""
    width: Annotated[float, Unit(ge=0.001, le=10, usual=(0.02, 1))] = 1.0
    """With `ei`: the share of the wall's length on which soil and water act."""


class Pile(Body):
    """The wall itself: the keys of its `type`, a bare `ei`, or `sections`."""

    type: BodyType = "sheet"
    """Sheet piles, soldier piles, a diaphragm wall, secant piles, interlocked tubes, or tubes and sheet piles."""
    head: Level
    """The top of the wall."""
    toe: Level
    """Its bottom."""
    assembly: Literal["single", "double"] = "single"
    """For U piles: driven singly, or as crimped or welded pairs."""
    loose_soil: Flag = True
    """For double U piles: take β_B and β_D from the rows for loose soil."""
    sections: Annotated[tuple[PileSection, ...], Field(min_length=1, max_length=20)] | None = None
    """From the head down, for a wall that changes along its height."""
    capping: Capping | None = None
    """A beam on the head."""
    buckling_length: Length | None = None
    """Gives Euler's critical force, in place of that of the wall on its soil and its supports."""
    bearing: Annotated[float, Unit("kN/m", ge=0, le=1e6)] | None = None
    """The design resistance of the toe to a vertical force."""


@dataclass(frozen=True)
class Stretch:
    """One section as a pile of its own, with the keys that it inherits. `key` leads to it from `pile`."""

    pile: Pile
    width: float
    key: Key


def keys_of(kind: BodyType) -> tuple[str, ...]:
    needed, optional = BODY_KEYS[kind]
    return *needed, *optional


def stretches(pile: Pile) -> list[Stretch]:
    if pile.sections is None:
        return [Stretch(pile, 1.0, ())]
    listed = []
    bottoms = [*(section.top for section in pile.sections[1:]), pile.toe]
    for index, (section, bottom) in enumerate(zip(pile.sections, bottoms, strict=True)):
        kind = section.type or ("sheet" if section.ei else pile.type)
        inherited = keys_of(kind) if kind == pile.type and section.ei is None else ()
        keys = {
            name: getattr(pile if name in inherited and getattr(section, name) is None else section, name)
            for name in Body.model_fields
        }
        own = pile.model_copy(update=keys | {"type": kind, "head": section.top, "toe": bottom, "sections": None})
        listed.append(Stretch(own, section.width, ("sections", index)))
    return listed


def pile_at(pile: Pile, level: float) -> Pile:
    """The section at a level; the upper one where two meet."""
    return next((stretch.pile for stretch in stretches(pile) if level >= stretch.pile.toe), pile)
