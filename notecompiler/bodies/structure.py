"""A whole wall: its bodies from the head down, cut wherever the section or the corrosion changes."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from notecompiler.bodies.body import Age, Bare, Body
from notecompiler.bodies.concrete_walls import Diaphragm, SecantPiles
from notecompiler.bodies.sheet_piles import SheetPiles
from notecompiler.bodies.soldier_piles import SoldierPiles
from notecompiler.bodies.tube_walls import Ring, TubeWall
from notecompiler.catalog import materials, rolled, steels
from notecompiler.checks.concrete import Member, casting_factor
from notecompiler.checks.cracked import Circle, Strip
from notecompiler.checks.section import Section
from notecompiler.formulas.formula import Value
from notecompiler.formulas.kinds import Array
from notecompiler.project.piles import Capping, Pile, Reinforcement, Stretch, stretches
from notecompiler.project.root import Project
from notecompiler.project.walls import Wall
from notecompiler.soil.earthquake import GRAVITY
from notecompiler.soil.ground import Ground


@dataclass(frozen=True)
class Part:
    top: float
    bottom: float
    body: Body

    @property
    def length(self) -> float:
        return self.top - self.bottom


@dataclass(frozen=True)
class Structure:
    parts: tuple[Part, ...]
    capping: Capping | None = None

    def at(self, level: float) -> Part:
        """The upper one, where two meet."""
        return next((part for part in self.parts if level >= part.bottom), self.parts[-1])

    def rigidities(self, age: Age) -> tuple[Value, ...]:
        return tuple(part.body.rigidity(age) for part in self.parts)

    def along(self, by_part: tuple[float, ...], z: Array) -> Array:
        """The first part's value holds above the head, and the last one's under the toe."""
        values = np.full_like(z, by_part[0])
        for part, value in zip(self.parts, by_part, strict=True):
            values[z < part.top] = value
        return values

    @property
    def mass(self) -> float | None:
        """In kg per metre of wall, without the capping; None where a part has only a stiffness."""
        masses = [part.body.mass * part.length for part in self.parts if part.body.mass is not None]
        return sum(masses) if len(masses) == len(self.parts) else None

    @property
    def steel_mass(self) -> float:
        """Of the parts that are of steel."""
        return sum((part.body.mass or 0.0) * part.length for part in self.parts if not part.body.concrete_area)

    @property
    def concrete_volume(self) -> float:
        """In m³ per metre of wall, with the capping."""
        capping = self.capping.width * self.capping.height if self.capping else 0.0
        return capping + sum(part.body.concrete_area * part.length for part in self.parts)

    @property
    def capping_weight(self) -> float:
        area = self.capping.width * self.capping.height if self.capping else 0.0
        return area * materials.CONCRETE_DENSITY * GRAVITY / 1e3

    @property
    def unit_weights(self) -> tuple[float, ...]:
        """Of each part, per m² of wall; nothing for a bare stiffness."""
        return tuple((part.body.mass or 0.0) * GRAVITY / 1e3 for part in self.parts)

    @property
    def weight(self) -> float:
        """Per metre of wall."""
        of_parts = (weight * part.length for weight, part in zip(self.unit_weights, self.parts, strict=True))
        return sum(of_parts) + self.capping_weight

    @property
    def openings(self) -> tuple[tuple[float, float], ...]:
        """The top and the bottom of each height through which water passes."""
        return tuple((part.top, part.bottom) for part in self.parts if part.body.is_open)

    def widths(self, lagged_to: float, front: Ground) -> tuple[tuple[float, float], ...]:
        """Falling levels, each with the acting width under it; none for a wall that acts whole."""
        head, toe = self.parts[0].top, self.parts[-1].bottom
        marks = {lagged_to, *(part.top for part in self.parts), *(stratum.top for stratum in front.strata)}
        widths = []
        for top, bottom in pairwise([*sorted((mark for mark in marks if toe < mark <= head), reverse=True), toe]):
            middle = (top + bottom) / 2
            in_clay = front.strata[int(front.stratum_at(np.array(middle)))].is_cohesive
            widths.append((top, self.at(middle).body.acting_width(middle > lagged_to, in_clay)))
        return tuple(widths) if any(width != 1 for _, width in widths) else ()


def structure(project: Project, wall: Wall) -> Structure:
    parts: list[Part] = []
    for stretch in stretches(wall.pile):
        for top, bottom in _heights(wall, stretch.pile):
            body = _body(project, wall, stretch, (top + bottom) / 2)
            if parts and parts[-1].body == body:
                top = parts.pop().top
            parts.append(Part(top, bottom, body))
    return Structure(tuple(parts), wall.pile.capping)


def _heights(wall: Wall, pile: Pile) -> Iterator[tuple[float, float]]:
    cuts = {edge for zone in (wall.corrosion.zones if wall.corrosion else ()) for edge in (zone.top, zone.bottom)}
    if pile.infill and pile.infill.toe is not None:
        cuts.add(pile.infill.toe)
    return pairwise([pile.head, *sorted((cut for cut in cuts if pile.toe < cut < pile.head), reverse=True), pile.toe])


def _body(project: Project, wall: Wall, stretch: Stretch, level: float) -> Body:
    """The reader has made sure that the keys of its type are there."""
    pile = stretch.pile
    if pile.ei is not None:
        return Bare(pile.ei, stretch.width)
    if pile.type in ("diaphragm", "secant"):
        return (Diaphragm if pile.type == "diaphragm" else SecantPiles)(_member(pile, wall))
    losses = project.design.losses(wall.corrosion, level)
    assert pile.steel
    if pile.tube and pile.spacing:
        ends_above = bool(pile.infill and pile.infill.toe is not None and pile.infill.toe > level)
        infill = project.profile(pile.infill.profile) if pile.infill and not ends_above else None
        ring = Ring(pile.tube.diameter, pile.tube.thickness)
        return TubeWall(ring, pile.steel, pile.spacing, losses, infill, stand_alone=ends_above)
    assert pile.profile
    if pile.type == "soldier" and pile.spacing:
        section = rolled.sections()[pile.profile]
        return SoldierPiles(section, pile.steel, pile.spacing, max(losses), pile.drill, pile.lagging)
    profile, grade = project.profile(pile.profile), steels.STEELS[pile.steel]
    return SheetPiles(Section(profile, grade, sum(losses), pile.assembly, pile.loose_soil, bool(pile.welded)))


def _member(pile: Pile, wall: Wall) -> Member:
    steel, height = pile.reinforcement or Reinforcement.model_construct(), pile.thickness or pile.diameter
    assert height and pile.cover and pile.concrete
    shape = (Strip if pile.thickness else Circle)(height, pile.cover + steel.link_diameter + steel.bar_diameter / 2)
    by_auger = bool(pile.auger)
    casting = pile.casting_factor or casting_factor(height, wall.pile.head - wall.pile.toe, by_auger)
    grade = materials.CONCRETES[pile.concrete]
    return Member(shape, pile.spacing or 1.0, grade, steel, casting, wall.limits.steel_stress, by_auger)
