"""One vertical slice of a mechanism: the horizontal force that it hands on, sliding on its own layer.

`limit` is +1 in the passive state and −1 in the active one, and α is the slope of the slice's base, rising away from
the wall. With V the vertical load, H the inertia and L the length of the base:

    Q = [V sin(α ± φ) ∓ H cos(α ± φ) ± c L cos φ] cos δ / cos(α ± φ ± δ)
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.soil.coefficients import PASSIVE, Limit, earth_coefficient, mononobe_okabe
from notecompiler.soil.ground import Ground, Stratum

_LEAST_DIVISOR = 0.02
_STEEPEST_FRICTION = 85.0  # degrees


@dataclass(frozen=True)
class Strength:
    """Angles are in radians. `delta` and `adhesion` act on the slice's vertical sides."""

    phi: float
    cohesion: float
    delta: float
    adhesion: float


@dataclass(frozen=True)
class Row:
    """What stands on one level, summed from the wall to each distance `x`. The ground is the same beyond the last."""

    x: Array
    vertical: Array  # effective weight and loads
    horizontal: Array  # inertia, towards the front
    buried: Array  # the length that is in the ground

    def between(self, near: Array, far: Array) -> tuple[Array, Array, Array]:
        """The vertical load, the inertia and the buried length of the slices between two distances."""
        vertical, horizontal, buried = (
            np.interp(far, self.x, sums) - np.interp(near, self.x, sums) if sums[-1] else np.zeros(np.shape(far))
            for sums in (self.vertical, self.horizontal, self.buried)
        )
        return vertical, horizontal, buried


def thrust(limit: Limit, strength: Strength, slope: Array | float, loads: tuple[Array, Array, Array]) -> Array:
    """Q of each slice, times `limit`, so that the worst is the least. Infinite for a slice that cannot move."""
    vertical, horizontal, run = loads
    lean = slope + limit * strength.phi
    divisor = np.cos(lean + limit * strength.delta)
    carried = vertical + limit * strength.adhesion * run * np.tan(slope)
    on_base = strength.cohesion * run / np.cos(slope) * math.cos(strength.phi)
    force = limit * carried * np.sin(lean) - horizontal * np.cos(lean) + on_base
    scaled = force * math.cos(strength.delta) / np.maximum(divisor, _LEAST_DIVISOR)
    return np.where(divisor > _LEAST_DIVISOR, scaled, np.inf)


def strength(ground: Ground, stratum: Stratum, limit: Limit) -> Strength:
    """The wall friction with which a plane wedge under level ground gives the layer's own K.

    With the true friction, planes overrate the passive pressure, and would bound nothing.
    """
    friction = ground.friction(stratum, limit)
    typed = stratum.kp if limit == PASSIVE else stratum.ka
    if stratum.phi == 0 and typed is None:
        cohesion = _matching_cohesion(stratum, limit, 2 * math.sqrt(1 + friction))
        return Strength(0.0, cohesion, 0.0, friction * cohesion)
    k = earth_coefficient(limit, stratum.phi, friction) if typed is None else typed
    phi, delta = _matching_angles(limit, stratum.phi, k)
    if not phi:
        return Strength(0.0, _matching_cohesion(stratum, limit, 2.0), 0.0, 0.0)
    plane = mononobe_okabe(limit, math.degrees(phi), math.degrees(delta), 0.0, 0.0) * math.cos(delta)
    cohesion = _matching_cohesion(stratum, limit, abs(plane - 1) / math.tan(phi))
    return Strength(phi, cohesion, delta, cohesion * math.tan(delta) / math.tan(phi))


def _matching_cohesion(stratum: Stratum, limit: Limit, of_plane: float) -> float:
    """Return the cohesion, raised where a typed K_c is above `of_plane`, which is the K_c of the worst plane."""
    typed = stratum.kpc if limit == PASSIVE else stratum.kac
    return stratum.c * max((typed or 0.0) / of_plane, 1.0)


@lru_cache(maxsize=1024)
def _matching_angles(limit: Limit, phi: float, k: float) -> tuple[float, float]:
    """δ rises from 0 to φ until Coulomb's K is `k`. For a typed K beyond even that, φ then rises too."""

    def angles(step: float) -> tuple[float, float]:
        return phi + max(step - 1, 0) * (_STEEPEST_FRICTION - phi), min(step, 1) * phi

    def is_too_strong(step: float) -> bool:
        trial_phi, delta = angles(step)
        if limit == PASSIVE and trial_phi + delta >= 89:
            return True
        coulomb = mononobe_okabe(limit, trial_phi, delta, 0.0, 0.0) * math.cos(math.radians(delta))
        return limit * coulomb > limit * k

    low, high = 0.0, 2.0
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (low, middle) if is_too_strong(middle) else (middle, high)
    matched_phi, delta = angles(low)
    return math.radians(matched_phi), math.radians(delta)
