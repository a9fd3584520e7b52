"""Loss of thickness on one face, by exposure and design life (NF EN 1993-5, 4.4)."""

import numpy as np

YEARS = (5, 25, 50, 75, 100)
_FILL = (0.18, 0.70, 1.20, 1.70, 2.20)
_AGGRESSIVE_FILL = (0.50, 2.00, 3.25, 4.50, 5.75)
EXPOSURES: dict[str, tuple[float, ...]] = {  # mm
    "undisturbed_soil": (0.00, 0.30, 0.60, 0.90, 1.20),
    "polluted_soil": (0.15, 0.75, 1.50, 2.25, 3.00),
    "aggressive_soil": (0.20, 1.00, 1.75, 2.50, 3.25),
    "loose_fill": _FILL,
    "loose_aggressive_fill": _AGGRESSIVE_FILL,
    "compacted_fill": tuple(loss / 2 for loss in _FILL),
    "compacted_aggressive_fill": tuple(loss / 2 for loss in _AGGRESSIVE_FILL),
    "fresh_water": (0.15, 0.55, 0.90, 1.15, 1.40),
    "polluted_fresh_water": (0.30, 1.30, 2.30, 3.30, 4.30),
    "sea_water_splash": (0.55, 1.90, 3.75, 5.60, 7.50),
    "sea_water_immersed": (0.25, 0.90, 1.75, 2.60, 3.50),
}


def loss(exposure: str, life: float) -> float:
    """In m, linear between the table's columns. A life under 5 years takes the 5-year value."""
    if life > YEARS[-1]:
        raise ValueError(f"the corrosion table stops at {YEARS[-1]} years")
    return float(np.interp(life, YEARS, EXPOSURES[exposure])) / 1e3
