"""Sheet piles."""

from dataclasses import dataclass

from notecompiler.bodies.body import Age, Body
from notecompiler.catalog.steels import YOUNG_MODULUS
from notecompiler.checks import axial, steel
from notecompiler.checks.check import Check, Reason
from notecompiler.checks.effects import Demands
from notecompiler.checks.section import Section
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import INERTIA, RIGIDITY, STRENGTH

NEW_RIGIDITY = Formula("EI_ELU = E * I", EI_ELU=RIGIDITY, E=STRENGTH, I=INERTIA)
CORRODED_RIGIDITY = Formula("EI_ELS = beta_D * E * I", EI_ELS=RIGIDITY, E=STRENGTH, I=INERTIA)


@dataclass(frozen=True)
class SheetPiles(Body):
    section: Section

    kind = "sheet"
    clause = steel.CLAUSE

    def rigidity(self, age: Age) -> Value:
        if age.ultimate:
            return NEW_RIGIDITY(E=YOUNG_MODULUS, I=self.section.new.inertia)
        _, beta_d = self.section.betas(age.support_levels)
        return CORRODED_RIGIDITY(beta_D=beta_d, E=YOUNG_MODULUS, I=self.section.corroded.inertia)

    def checks(self, demands: Demands) -> list[Check]:
        section, effects, gamma_m0 = self.section, demands.effects, demands.factors.m0
        bending = steel.bending(section, effects, demands.support_levels, demands.water_head, gamma_m0)
        column = axial.sheet_piles(section, section.betas(demands.support_levels)[1])
        checks = [steel.shear(section, effects, gamma_m0), bending]
        strength = steel.bending_strength(section, demands.water_head)
        if isinstance(strength, Reason):
            return checks + axial.unchecked(column, bending)
        moduli = steel.moduli_left(section, effects, demands.support_levels, gamma_m0)
        return checks + axial.checks(column, moduli * strength[0] / gamma_m0, demands)

    @property
    def mass(self) -> float:
        return self.section.new.mass
