"""Diaphragm walls and secant piles. Their rigidity is that of the uncracked concrete, and falls as it creeps."""

from dataclasses import dataclass

import numpy as np

from notecompiler.bodies.body import Age, Body
from notecompiler.catalog.materials import CONCRETE_DENSITY
from notecompiler.checks import concrete, concrete_shear
from notecompiler.checks.check import Check
from notecompiler.checks.concrete import Member
from notecompiler.checks.effects import Demands
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import INERTIA, RIGIDITY, STRENGTH

CREPT_RIGIDITY = Formula("EI = E_cm * I / (1 + phi_c)", EI=RIGIDITY, E_cm=STRENGTH, I=INERTIA)


@dataclass(frozen=True)
class ConcreteWall(Body):
    member: Member

    clause = concrete.BENDING_CLAUSE

    def rigidity(self, age: Age) -> Value:
        return CREPT_RIGIDITY(E_cm=self.member.concrete.modulus, I=self.member.inertia, phi_c=age.creep)

    def buckling_rigidity(self, support_levels: float) -> float:
        return self.member.nominal_rigidity.value

    def checks(self, demands: Demands) -> list[Check]:
        member = self.member
        checks = [concrete_shear.shear(member, demands), concrete.bending(member, demands)]
        return [*checks, concrete.axial(member, demands), *concrete.least_steel(member)]

    def service_checks(self, demands: Demands) -> list[Check]:
        return [concrete.concrete_stress(self.member, demands), concrete.steel_stress(self.member, demands)]

    @property
    def mass(self) -> float:
        return CONCRETE_DENSITY * self.concrete_area

    @property
    def shift(self) -> float:
        """A crack runs aslant, so the bars carry the moment of a section up to d away."""
        return self.member.shape.depth


class Diaphragm(ConcreteWall):
    kind = "diaphragm"

    @property
    def concrete_area(self) -> float:
        return self.member.shape.area


class SecantPiles(ConcreteWall):
    """The plain piles between the reinforced ones only close the wall."""

    kind = "secant"

    @property
    def has_plain_piles(self) -> bool:
        return self.member.spacing >= self.member.shape.height

    @property
    def concrete_area(self) -> float:
        """Each pile counts for the strip that it has to itself."""
        radius, pitch = self.member.shape.height / 2, self.member.spacing / (2 if self.has_plain_piles else 1)
        overlap = self.member.shape.compressed(np.array(radius - pitch / 2))[0]
        return (self.member.shape.area - 2 * float(overlap)) / pitch

    @property
    def pile_spacing(self) -> float:
        return self.member.spacing
