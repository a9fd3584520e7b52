"""The one interface of a length of wall, and the wall that has nothing but a stiffness."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from notecompiler.checks import steel
from notecompiler.checks.check import Check
from notecompiler.checks.effects import Demands
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import BEAM_INERTIA, RIGIDITY, STRENGTH, WIDTH

SPREAD = {False: 3, True: 2}  # the width of ground that a lone pile engages, over its own: by whether it is a clay
_PILES = {"E": STRENGTH, "I": BEAM_INERTIA, "e": WIDTH}
NEW_PILES = Formula("EI_ELU = E * I / e", EI_ELU=RIGIDITY, **_PILES)
CORRODED_PILES = Formula("EI_ELS = E * I / e", EI_ELS=RIGIDITY, **_PILES)


@dataclass(frozen=True)
class Age:
    """What a rigidity depends on. Steel is new in an ultimate run, and corroded in the others."""

    ultimate: bool
    support_levels: float = 0  # those that bear
    creep: float = 0.0


class Body(ABC):
    """Per metre of wall. The note words and draws it by its `kind`."""

    kind: ClassVar[str]
    clause: ClassVar[str]  # of its bending check

    @abstractmethod
    def rigidity(self, age: Age) -> Value: ...

    def buckling_rigidity(self, support_levels: float) -> float:
        """Return the rigidity that counts against buckling: for steel, what corrosion and slipping interlocks leave."""
        return self.rigidity(Age(ultimate=False, support_levels=support_levels)).value

    @abstractmethod
    def checks(self, demands: Demands) -> list[Check]:
        """`shear` and `bending` at least."""

    def service_checks(self, demands: Demands) -> list[Check]:
        return []

    @property
    @abstractmethod
    def mass(self) -> float | None:
        """In kg/m²."""

    @property
    def concrete_area(self) -> float:
        """In m² for each metre of wall."""
        return 0.0

    @property
    def shift(self) -> float:
        """How far beyond its ends a length must carry the moment."""
        return 0.0

    @property
    def is_open(self) -> bool:
        """Whether water passes through it, and soil too under the dig."""
        return False

    @property
    def pile_spacing(self) -> float | None:
        """Where it bears on a waling at points."""
        return None

    def acting_width(self, is_lagged: bool, in_clay: bool) -> float:
        """The share of the wall's length on which soil and water act."""
        return 1.0


@dataclass(frozen=True)
class Bare(Body):
    ei: float
    width: float = 1.0

    kind = "bare"
    clause = steel.CLAUSE

    def rigidity(self, age: Age) -> Value:
        return Value("EI", self.ei, RIGIDITY)

    def checks(self, demands: Demands) -> list[Check]:
        return [Check(name, self.clause, reason=steel.BARE_STIFFNESS) for name in ("shear", "bending")]

    @property
    def mass(self) -> None:
        return None

    def acting_width(self, is_lagged: bool, in_clay: bool) -> float:
        return self.width
