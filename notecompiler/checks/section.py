"""The steel section of a wall, new and corroded, and its class (NF EN 1993-5)."""

import math
from dataclasses import dataclass
from functools import cached_property

from notecompiler.catalog.piles import Profile, corroded
from notecompiler.catalog.reductions import interlock_factors
from notecompiler.catalog.steels import Steel
from notecompiler.formulas.formula import Formula, Worked
from notecompiler.formulas.kinds import COEFFICIENT, SIZE, SLENDERNESS, STRENGTH

REFERENCE_STRENGTH = 235e3
EPSILON = Formula("epsilon = sqrt(f_ref / f_y)", epsilon=COEFFICIENT, f_ref=STRENGTH, f_y=STRENGTH)
FLANGE_SLENDERNESS = Formula(
    "lambda_f = b_f / t_f / epsilon", lambda_f=SLENDERNESS, b_f=SIZE, t_f=SIZE, epsilon=COEFFICIENT
)
CLASS_LIMITS = {"Z": (45, 66), "U": (37, 49)}


@dataclass(frozen=True)
class Section:
    new: Profile
    steel: Steel
    loss: float = 0.0
    assembly: str = "single"
    loose_soil: bool = True
    welded: bool = False

    @cached_property
    def corroded(self) -> Profile:
        return corroded(self.new, self.loss)

    @cached_property
    def epsilon(self) -> Worked:
        return EPSILON(f_ref=REFERENCE_STRENGTH, f_y=self.steel.f_y)

    @property
    def web_angle(self) -> float:
        """Where the catalogue has none, the flattest web that fits the pile, which is on the safe side."""
        return self.new.web_angle or math.degrees(math.atan((self.new.height - self.new.t_f) / self.new.width))

    @property
    def flange_width(self) -> float:
        """Where the catalogue has none, the whole width of a pile, which is on the safe side."""
        return self.new.flange_width or self.new.width

    def slenderness(self, profile: Profile) -> Worked:
        return FLANGE_SLENDERNESS(b_f=self.flange_width, t_f=profile.t_f, epsilon=self.epsilon)

    def class_of(self, profile: Profile) -> int:
        """2 (which stands for 1 too), 3 or 4; never better than the catalogue's class."""
        slenderness = self.slenderness(profile).value
        plastic, elastic = CLASS_LIMITS[profile.shape]
        computed = 2 if slenderness <= plastic else 3 if slenderness <= elastic else 4
        return max(computed, profile.classes.get(self.steel.name, 2))

    @cached_property
    def design_class(self) -> int:
        return self.class_of(self.corroded)

    def modulus(self, elastic: bool = False) -> tuple[str, float]:
        """The symbol and value of the corroded section modulus that the class allows."""
        return ("W_el", self.corroded.w_el) if elastic or self.design_class > 2 else ("W_pl", self.corroded.w_pl)

    def betas(self, support_levels: float) -> tuple[float, float]:
        """β_B and β_D."""
        if self.welded:
            return 1.0, 1.0
        return interlock_factors(self.new.shape, self.assembly, self.loose_soil, support_levels)
