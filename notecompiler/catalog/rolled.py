"""Rolled I and H sections, and channels. Properties are those of one section, about its strong axis."""

import math
from dataclasses import dataclass, replace
from functools import cache

from notecompiler.catalog.steels import DENSITY
from notecompiler.catalog.tables import rows

_FILLET = 1 - math.pi / 4  # its area, over r²
_FILLET_CENTRE = (10 - 3 * math.pi) / (12 - 3 * math.pi)  # from its corner, over r
_FILLET_INERTIA = 1 - 5 * math.pi / 16 - _FILLET * _FILLET_CENTRE**2  # about that centre, over r⁴


@dataclass(frozen=True)
class Rolled:
    """`taper` is what the sloping flanges of a channel leave of the modulus of parallel ones."""

    name: str
    height: float
    width: float
    t_w: float
    t_f: float
    radius: float
    taper: float = 1.0

    @property
    def is_channel(self) -> bool:
        return self.name.startswith("U")

    @property
    def web_height(self) -> float:
        return self.height - 2 * self.t_f

    @property
    def web_flat(self) -> float:
        """c of the web, between the fillets."""
        return self.web_height - 2 * self.radius

    @property
    def outstand(self) -> float:
        """c of a flange, beyond the fillet."""
        return (self.width - self.t_w) / (1 if self.is_channel else 2) - self.radius

    @property
    def area(self) -> float:
        return 2 * self.width * self.t_f + self.web_height * self.t_w + self._fillets

    @property
    def mass(self) -> float:
        """In kg/m."""
        return DENSITY * self.area

    @property
    def inertia(self) -> float:
        plates = (self.width * self.height**3 - (self.width - self.t_w) * self.web_height**3) / 12
        return self.taper * (plates + self._inertia_of_fillets(self._fillet_lever))

    @property
    def weak_inertia(self) -> float:
        """Of an I or H section."""
        plates = (2 * self.t_f * self.width**3 + self.web_height * self.t_w**3) / 12
        return plates + self._inertia_of_fillets(self.t_w / 2 + _FILLET_CENTRE * self.radius)

    @property
    def torsion_constant(self) -> float:
        """Of thin plates, without the fillets, which is on the safe side."""
        return (2 * (self.width - 0.63 * self.t_f) * self.t_f**3 + self.web_height * self.t_w**3) / 3

    @property
    def w_el(self) -> float:
        return 2 * self.inertia / self.height

    @property
    def w_pl(self) -> float:
        plates = self.width * self.t_f * (self.height - self.t_f) + self.t_w * self.web_height**2 / 4
        return self.taper * (plates + self._fillets * self._fillet_lever)

    @property
    def web_modulus(self) -> float:
        """The plastic modulus of the web alone, which is what a full shear force takes (NF EN 1993-1-1, 6.2.8)."""
        return self.t_w * self.web_height**2 / 4

    @property
    def shear_area(self) -> float:
        """NF EN 1993-1-1, 6.2.6."""
        roots = self.radius if self.is_channel else 2 * self.radius
        return self.area - 2 * self.width * self.t_f + (self.t_w + roots) * self.t_f

    @property
    def _fillets(self) -> float:
        return (2 if self.is_channel else 4) * _FILLET * self.radius**2

    @property
    def _fillet_lever(self) -> float:
        return self.web_height / 2 - _FILLET_CENTRE * self.radius

    def _inertia_of_fillets(self, lever: float) -> float:
        return self._fillets * (_FILLET_INERTIA / _FILLET * self.radius**2 + lever**2)

    def is_corroded_through(self, loss: float) -> bool:
        return 2 * loss >= self.t_w - 1e-4

    def corroded(self, loss: float) -> "Rolled":
        """With `loss` taken off every face."""
        sizes = {key: getattr(self, key) - 2 * loss for key in ("height", "width", "t_w", "t_f")}
        return replace(self, radius=self.radius + loss, **sizes)


@cache
def sections() -> dict[str, Rolled]:
    table = {}
    for row in rows("rolled-sections.csv"):
        section = Rolled(row["name"], *(float(row[f"{key}_mm"]) / 1e3 for key in ("h", "b", "tw", "tf", "r")))
        if row["Wel_cm3_computed"]:
            section = replace(section, taper=float(row["Wel_cm3_computed"]) / 1e6 / section.w_el)
        table[section.name] = section
    return table
