"""Soldier piles with lagging. The lagging and the ground hold them sideways; concrete round them does not count."""

from dataclasses import dataclass
from functools import cached_property

from notecompiler.bodies.body import CORRODED_PILES, NEW_PILES, SPREAD, Age, Body
from notecompiler.catalog.rolled import Rolled
from notecompiler.catalog.steels import STRUCTURAL_STRENGTHS, YOUNG_MODULUS
from notecompiler.checks import axial, beams, lagging
from notecompiler.checks.check import Check
from notecompiler.checks.effects import Demands
from notecompiler.formulas.formula import Value
from notecompiler.project.piles import Lagging


@dataclass(frozen=True)
class SoldierPiles(Body):
    """`loss` comes off every face."""

    new: Rolled
    steel: str
    spacing: float
    loss: float = 0.0
    drill: float | None = None
    lagging: Lagging | None = None

    kind = "soldier"
    clause = beams.BENDING_CLAUSE

    @cached_property
    def corroded(self) -> Rolled:
        return self.new.corroded(self.loss)

    @property
    def f_y(self) -> float:
        return STRUCTURAL_STRENGTHS[self.steel]

    @property
    def breadth(self) -> float:
        """B, that meets the ground under the dig."""
        return self.drill or self.new.width

    def class_of(self, section: Rolled) -> int:
        """Return its class in pure bending."""
        return beams.class_of(section, self.f_y)

    def rigidity(self, age: Age) -> Value:
        formula, section = (NEW_PILES, self.new) if age.ultimate else (CORRODED_PILES, self.corroded)
        return formula(E=YOUNG_MODULUS, I=section.inertia, e=self.spacing)

    def checks(self, demands: Demands) -> list[Check]:
        checks = self._of_piles(demands)
        if demands.on_lagging:
            load, gamma_m = demands.on_lagging, demands.factors.timber
            checks.append(lagging.boards(self.lagging, self.spacing, self.new.width, load, gamma_m))
        return checks

    def _of_piles(self, demands: Demands) -> list[Check]:
        section, gamma_m0 = self.corroded, demands.factors.m0
        on_pile = demands.compression * self.spacing
        if self.class_of(section) == 4 or beams.web_buckles(section, self.f_y):
            return beams.unchecked(beams.TOO_SLENDER)
        plastic = beams.plastic_share(section, self.f_y, on_pile)
        beam = beams.Beam(
            spacing=self.spacing,
            shear_steps=beams.plastic_shear(section.shear_area, self.f_y, self.spacing, gamma_m0),
            modulus=section.w_el + plastic * (section.w_pl - section.w_el),
            shear_modulus=section.web_modulus,
            f_y=self.f_y,
        )
        mode = "plastic" if plastic == 1 else "partly_plastic" if plastic else "elastic"
        bending = beams.bending(beam, demands.effects, gamma_m0, mode)
        in_web = min(1 - 2 * section.width * section.t_f / section.area, 0.5)
        k_n = 1 / (1 - plastic * in_web / 2)
        area = beams.compressed_area(section, self.f_y, on_pile) / self.spacing
        inertia = section.inertia / self.spacing
        column = axial.Column(area, inertia, self.f_y, k_n, section_clause=beams.AXIAL_CLAUSE)
        resistances = beams.resistances(beam, demands.effects, gamma_m0)
        return [beams.shear(beam, demands.effects), bending, *axial.checks(column, resistances, demands)]

    @property
    def mass(self) -> float:
        return self.new.mass / self.spacing

    @property
    def is_open(self) -> bool:
        return True

    @property
    def pile_spacing(self) -> float:
        return self.spacing

    def acting_width(self, is_lagged: bool, in_clay: bool) -> float:
        return 1.0 if is_lagged else min(SPREAD[in_clay] * self.breadth / self.spacing, 1.0)
