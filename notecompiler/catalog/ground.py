"""Tables by type of soil: grouted bonds, the reaction behind an anchor plate, and Lane's ratios."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from notecompiler.catalog.tables import rows

# Table 2 of ArcelorMittal's brochure on off-centre anchoring, in kN/m³.
BEARING_SOILS = {
    "peat": 2e3,
    "clay": 5e3,
    "silt": 10e3,
    "loose_sand": 40e3,
    "medium_dense_sand": 80e3,
    "dense_sand": 150e3,
    "gravel": 100e3,
}


@dataclass(frozen=True)
class BondCurve:
    """q_s against p_l for one family of soils and one grouting technique, in kPa."""

    name: str
    pl: tuple[float, ...]
    qs: tuple[float, ...]

    def at(self, pl: float) -> float | None:
        """None below the chart; above it, its last value."""
        return None if pl < self.pl[0] else float(np.interp(pl, self.pl, self.qs))


@cache
def bond_soils() -> dict[str, dict[str, str]]:
    return {row["soil"].replace(" ", "_"): row for row in rows("anchor-bond-alpha.csv")}


def bond_widening(soil: str, injection: str) -> float:
    """α_s, at the low end of the table's range."""
    return float(bond_soils()[soil][f"{injection}_min"])


@cache
def bond_curve(soil: str, injection: str) -> BondCurve:
    family = bond_soils()[soil]["family"]
    points = [
        row for row in rows("anchor-bond-qs.csv") if row["curve"][:-1] == family and row["injection"] == injection
    ]
    pl, qs = (tuple(float(row[key]) * 1e3 for row in points) for key in ("pl_MPa", "qs_MPa"))
    return BondCurve(points[0]["curve"], pl, qs)


@cache
def lane_ratios() -> dict[str, float]:
    return {row["soil"].replace(" ", "_"): float(row["Cw_min"]) for row in rows("lane-creep-ratio.csv")}
