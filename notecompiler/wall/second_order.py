"""One stage of a wall whose axial force acts on its deflected shape.

The energy is then no longer convex. The stage is solved again and again under the forces that the last shape gives to
the compression. Each round lowers the energy, so the wall either settles at the nearest stable shape or runs away.
"""

from collections.abc import Callable

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.wall.buckling import critical_factor
from notecompiler.wall.mesh import Mesh
from notecompiler.wall.solver import Beam
from notecompiler.wall.staged import Equilibrium, Loading, Memory, advance, hold

_TOLERANCE = 1e-7  # of the largest thrust
_SMALLEST_THRUST = 1e-6  # kN/m
_MOST_ROUNDS = 200
_ROUNDS_BETWEEN_LEAPS = 4
_LONGEST_LEAP = 50.0  # rounds
_TANGENT_PROBE = 1e-6  # m


def advance_deflected(
    beam: Beam, loading: Loading, memory: Memory, compression_of: Callable[[Equilibrium], Array]
) -> Equilibrium | None:
    """Return the stable equilibrium of a stage, or None where the wall collapses or buckles.

    `compression_of` gives the axial force of each cell, which follows the supports' forces and the soil's friction.
    """
    mesh = beam.mesh
    thrust = np.zeros_like(mesh.heights)
    last_change = thrust
    for number in range(1, _MOST_ROUNDS + 1):
        equilibrium = advance(beam, loading, memory, sway=np.diff(thrust, prepend=0.0, append=0.0))
        if equilibrium is None or np.abs(equilibrium.displacement).max() > mesh.levels[0] - mesh.levels[-1]:
            return None
        compression = compression_of(equilibrium)
        change = _thrust(mesh, equilibrium, compression) - thrust
        if np.abs(change).max() < _TOLERANCE * np.abs(thrust).max() + _SMALLEST_THRUST:
            tangent = hold(mesh, loading, equilibrium, _TANGENT_PROBE)
            return equilibrium if critical_factor(beam, tangent, compression) > 1 else None
        leap = _leap(last_change, change) if number % _ROUNDS_BETWEEN_LEAPS == 0 else 1.0
        thrust = thrust + leap * change
        last_change = change
    return None


def _thrust(mesh: Mesh, equilibrium: Equilibrium, compression: Array) -> Array:
    """Return the force with which each leaning cell pushes its top towards the front, and its bottom the other way."""
    tops = equilibrium.displacement[::2]
    bottoms = equilibrium.displacement[1::2]
    return np.asarray(compression * (tops - bottoms) / mesh.heights)


def _leap(last_change: Array, change: Array) -> float:
    """Return the sum of the changes still to come, over this one, if they go on shrinking at the same rate."""
    rate = float(change @ last_change / (last_change @ last_change))
    return min(1 / (1 - rate), _LONGEST_LEAP) if 0 < rate < 1 else 1.0
