"""Tendons of grouted anchors."""

from dataclasses import dataclass
from functools import cache

from notecompiler.catalog.tables import rows


@dataclass(frozen=True)
class Bar:
    """One bar or one strand. Forces are characteristic; the mass is in kg/m."""

    name: str
    diameter: float
    area: float
    mass: float
    yield_force: float
    ultimate_force: float
    modulus: float


@cache
def bars() -> dict[str, Bar]:
    return {
        row["name"]: Bar(
            name=row["name"],
            diameter=float(row["diameter_mm"]) / 1e3,
            area=float(row["area_mm2"]) / 1e6,
            mass=float(row["mass_kg_m"]),
            yield_force=float(row["Fyk_kN"]),
            ultimate_force=float(row["Ftk_kN"]),
            modulus=float(row["E_MPa"]) * 1e3,
        )
        for row in rows("bars.csv")
    }
