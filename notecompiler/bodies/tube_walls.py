"""Walls of tubes, interlocked or with sheet piles between them. The tubes alone carry the wall's forces."""

import math
from dataclasses import dataclass
from functools import cached_property

from notecompiler.bodies.body import CORRODED_PILES, NEW_PILES, SPREAD, Age, Body
from notecompiler.catalog.piles import Profile, corroded
from notecompiler.catalog.steels import DENSITY, STRUCTURAL_STRENGTHS, YOUNG_MODULUS
from notecompiler.checks import axial, beams, lagging, shells
from notecompiler.checks.check import Check
from notecompiler.checks.effects import Demands
from notecompiler.checks.section import REFERENCE_STRENGTH
from notecompiler.formulas.formula import Value


@dataclass(frozen=True)
class Ring:
    diameter: float
    thickness: float

    @property
    def radius(self) -> float:
        """Of the middle of its wall."""
        return (self.diameter - self.thickness) / 2

    @property
    def area(self) -> float:
        return 2 * math.pi * self.radius * self.thickness

    @property
    def inertia(self) -> float:
        return math.pi * (self.diameter**4 - (self.diameter - 2 * self.thickness) ** 4) / 64

    @property
    def w_el(self) -> float:
        return 2 * self.inertia / self.diameter

    @property
    def w_pl(self) -> float:
        return (self.diameter**3 - (self.diameter - 2 * self.thickness) ** 3) / 6


@dataclass(frozen=True)
class TubeWall(Body):
    """The outside of a tube loses the greater of `losses`, and the infill both. `stand_alone` is under the infill."""

    new: Ring
    steel: str
    spacing: float
    losses: tuple[float, float] = (0.0, 0.0)
    infill: Profile | None = None
    stand_alone: bool = False

    kind = "tubes"
    clause = beams.BENDING_CLAUSE

    @property
    def loss(self) -> float:
        return max(self.losses)

    @cached_property
    def corroded(self) -> Ring:
        return Ring(self.new.diameter - 2 * self.loss, self.new.thickness - self.loss)

    @property
    def f_y(self) -> float:
        return STRUCTURAL_STRENGTHS[self.steel]

    def slenderness(self, ring: Ring) -> float:
        """d/t over ε²."""
        return ring.diameter / ring.thickness * self.f_y / REFERENCE_STRENGTH

    def class_of(self, ring: Ring) -> int:
        return 2 + sum(self.slenderness(ring) > limit for limit in shells.CLASS_LIMITS[:2])

    def rigidity(self, age: Age) -> Value:
        formula, ring = (NEW_PILES, self.new) if age.ultimate else (CORRODED_PILES, self.corroded)
        return formula(E=YOUNG_MODULUS, I=ring.inertia, e=self.spacing)

    def checks(self, demands: Demands) -> list[Check]:
        checks = self._of_tubes(demands)
        if self.infill:
            worn = corroded(self.infill, sum(self.losses))
            checks.append(lagging.infill(worn, self.spacing, self.new.diameter, demands.water_pressure))
        return checks

    def _of_tubes(self, demands: Demands) -> list[Check]:
        ring, factors, design_class = self.corroded, demands.factors, self.class_of(self.corroded)
        if self.slenderness(ring) > shells.CLASS_LIMITS[-1]:
            return beams.unchecked(shells.BEYOND_RANGE)
        modulus = ring.w_pl if design_class == 2 else ring.w_el
        plastic_shear = beams.plastic_shear(2 * ring.area / math.pi, self.f_y, self.spacing, factors.m0)
        beam = beams.Beam(self.spacing, plastic_shear, modulus, modulus, self.f_y)
        if design_class == 4:
            shell = ring.radius, ring.thickness, self.f_y
            strength = shells.bending_strength(*shell, factors.m1)
            in_shear = shells.shear_resistance(*shell, plastic_shear[0], self.spacing, factors.m1)
            beam = beams.Beam(self.spacing, in_shear, modulus, modulus, strength[-1].value, strength)
        bending = beams.bending(
            beam, demands.effects, factors.m0, {2: "plastic", 3: "elastic", 4: "shell"}[design_class]
        )
        area, inertia = ring.area / self.spacing, ring.inertia / self.spacing
        column = axial.Column(area, inertia, beam.f_y, 1.0, section_clause=beams.AXIAL_CLAUSE)
        resistances = beams.resistances(beam, demands.effects, factors.m0)
        return [beams.shear(beam, demands.effects), bending, *axial.checks(column, resistances, demands)]

    @property
    def mass(self) -> float:
        between = self.infill.mass * (self.spacing - self.new.diameter) if self.infill else 0.0
        return (DENSITY * self.new.area + between) / self.spacing

    @property
    def is_open(self) -> bool:
        return self.stand_alone

    @property
    def pile_spacing(self) -> float:
        return self.spacing

    def acting_width(self, is_lagged: bool, in_clay: bool) -> float:
        return min(SPREAD[in_clay] * self.new.diameter / self.spacing, 1.0) if self.stand_alone else 1.0
