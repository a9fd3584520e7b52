"""What can be told of the permeability of the ground when the project gives none.

Nothing here counts layers or reads their names. A layer that is cut in two is still one soil, and two soils grow apart
by degrees as their properties do.
"""

from collections.abc import Sequence

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.soil.ground import Stratum, layer_at

TIGHTNESS = 1e-4  # the permeability of a layer that holds all the head, against the others'
_TIGHT_COHESION = 3.0  # kPa: from here on, a soil may be as tight as a clay

# Two soils have nothing in common once they differ by one of these. Up to a quarter of each, they are the same soil.
_OTHER_FRICTION = 0.8  # degrees
_OTHER_WEIGHT = 0.5  # kN/m³
_OTHER_COHESION = 1.0  # kPa, to which a tenth of the greater cohesion is added
_SAME_UP_TO = 0.25


def _ramp(value: float) -> float:
    """Rise smoothly from 0 to 1 as the value does."""
    share = min(max(value, 0.0), 1.0)
    return share**2 * (3 - 2 * share)


def tightness(stratum: Stratum) -> float:
    """Say how much a soil looks like one that holds water back, from 0 for a clean sand to 1 for a clay."""
    if stratum.undrained or not stratum.pervious:
        return 1.0
    return _ramp(stratum.c / _TIGHT_COHESION)


def likeness(first: Stratum, second: Stratum) -> float:
    """Say how far two strata are one soil, from 0 to 1."""
    if first.undrained != second.undrained or first.pervious != second.pervious:
        return 0.0
    difference = max(
        abs(first.phi - second.phi) / _OTHER_FRICTION,
        abs(first.gamma_sat - second.gamma_sat) / _OTHER_WEIGHT,
        abs(first.c - second.c) / (_OTHER_COHESION + max(first.c, second.c) / 10),
    )
    return 1 - _ramp((difference - _SAME_UP_TO) / (1 - _SAME_UP_TO))


def is_same_soil(first: Stratum, second: Stratum) -> bool:
    """Say whether water can tell no difference between two strata."""
    return first.permeability == second.permeability and likeness(first, second) == 1


def bed_of(reference: Stratum, strata: Sequence[Stratum]) -> Array:
    """Return how far each stratum belongs to the unbroken bed of soil that holds `reference`, from 0 to 1."""
    alike = np.array([likeness(reference, stratum) for stratum in strata])
    start = int(layer_at([stratum.top for stratum in strata], np.array(reference.top)))
    upwards = np.minimum.accumulate(alike[start::-1])
    downwards = np.minimum.accumulate(alike[start:])
    return np.concatenate((upwards[:0:-1], downwards))


def with_tight_bed(reference: Stratum, strata: Sequence[Stratum], degree: float = 1.0) -> tuple[float, ...]:
    """Return the relative permeability of each stratum, if the bed of `reference` is tight to the given degree."""
    return tuple((TIGHTNESS ** (degree * bed_of(reference, strata))).tolist())
