"""The equilibrium of an elastic beam on elasto-plastic springs.

The energy is convex and piecewise quadratic, so Newton steps with a line search reach its minimum. It has
no minimum, and the wall collapses, exactly when some rigid movement yields the springs and still releases work.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from notecompiler.errors import MethodError
from notecompiler.formulas.kinds import Array
from notecompiler.messages import msg
from notecompiler.wall.lapack import dpbsv
from notecompiler.wall.mesh import Mesh, Points

UNBOUNDED = 1e9  # kN/m: the bound of a spring that never yields
_TOLERANCE = 1e-9
_MOST_ITERATIONS = 300
_ROW, _COLUMN = np.tril_indices(4)


@dataclass(frozen=True)
class Springs:
    """Each gives the force `clip(rest − stiffness × movement, low, high)` towards the front, `at` one of the points.

    Every point has a spring at least, and a constant `load`.
    """

    points: Points
    load: Array
    at: NDArray[np.intp]
    rest: Array
    stiffness: Array
    low: Array
    high: Array


@dataclass(frozen=True)
class Solution:
    dofs: Array
    movement: Array
    forces: Array
    iterations: int
    residual: float  # what is left of the total force, and of the moment over the wall's length, in kN/m


class Beam:
    """Euler-Bernoulli elements on a mesh, with one rigidity or one each."""

    def __init__(self, mesh: Mesh, rigidity: Array | float) -> None:
        self.mesh = mesh
        self.size = 2 * len(mesh.nodes)
        self._span = np.diff(mesh.nodes)
        self._stiffness = -2 * rigidity / self._span
        inverse, zero, one = 1 / self._span, np.zeros_like(self._span), np.ones_like(self._span)
        ends = np.array(((inverse, one, -inverse, zero), (inverse, zero, -inverse, one)))
        matrices = np.einsum("aie,ab,bje,e->eij", ends, ((2.0, 1.0), (1.0, 2.0)), ends, self._stiffness)
        self.band = self.banded(self.places(np.arange(len(self._span))), matrices[:, _ROW, _COLUMN].T)

    def places(self, element: np.ndarray) -> np.ndarray:
        """Where the lower triangle of each element's matrix goes in the flattened band."""
        return np.asarray((8 * element + (3 * _COLUMN + _ROW)[:, None]).ravel())

    def banded(self, places: np.ndarray, entries: Array) -> Array:
        return np.asarray(np.bincount(places, entries.ravel(), 4 * self.size).reshape(self.size, 4).T, dtype=float)

    def of_springs(self, points: Points, stiffness: Array) -> Array:
        """Return the banded matrix of one linear spring at each point."""
        return self.banded(self.places(points.element), points.shape[_ROW] * points.shape[_COLUMN] * stiffness)

    def forces(self, dofs: Array) -> Array:
        """Nodal forces, through the end moments: their rounding errors then stay in equilibrium."""
        chord = (dofs[2::2] - dofs[:-2:2]) / self._span
        upper, lower = dofs[1:-2:2] - chord, dofs[3::2] - chord
        first, second = self._stiffness * (2 * upper + lower), self._stiffness * (upper + 2 * lower)
        shear = (first + second) / self._span
        forces = np.zeros(self.size)
        forces[:-2:2], forces[1:-2:2] = shear, first
        forces[2::2] -= shear
        forces[3::2] += second
        return forces


def solve(beam: Beam, springs: Springs, start: Array, locked: Array | float = 0.0) -> Solution | None:
    """None where there is no equilibrium. `locked` are nodal forces in the beam beside those of its deformation."""
    points, at, low, high, stiffness = springs.points, springs.at, springs.low, springs.high, springs.stiffness
    top, length = beam.mesh.nodes[0], beam.mesh.nodes[0] - beam.mesh.nodes[-1]
    if _collapses(springs, top):
        return None
    rigid = np.array((~points.turning, np.where(points.turning, 1.0, points.z - top) / length))
    places, products = beam.places(points.element), points.shape[_ROW] * points.shape[_COLUMN]
    noise, dof_of, yielding = 1e-14 * beam.band[0].max(), points.dofs.ravel(), low < high
    dofs, movement = start, points.movement(start)[at]
    for iteration in range(_MOST_ITERATIONS):
        trial = springs.rest - stiffness * movement
        forces = np.minimum(np.maximum(trial, low), high)
        total = np.bincount(at, forces) + springs.load
        pull = np.bincount(dof_of, (points.shape * total).ravel(), beam.size) - beam.forces(dofs) - locked
        residual, tolerance = np.abs(rigid @ total).max(), _TOLERANCE * (np.abs(forces).sum() + 1)
        if residual < tolerance and np.abs(pull).max() < tolerance + noise * np.abs(dofs).max():
            return Solution(dofs, movement, forces, iteration, float(residual))
        elastic = (forces == trial) & yielding
        for softness in (1e-9, 1e-6, 1e-3, 1.0):  # yielded springs keep a trace of stiffness, or the matrix is singular
            tangent = stiffness * np.where(elastic, 1.0, softness)
            band = beam.band + beam.banded(places, products * np.bincount(at, tangent))
            _, step, singular = dpbsv(band, pull, lower=1, overwrite_ab=1)
            if not singular:
                break
        else:
            break
        change, descent = points.movement(step)[at], pull @ step
        share = _step_length(springs, trial, forces, change, descent, max(descent - tangent @ change**2, 0.0))
        dofs, movement = dofs + share * step, movement + share * change
    raise MethodError(
        "no_solution",
        msg("the staged model does not converge"),
        msg("check the orders of magnitude of the stiffnesses"),
    )


def _step_length(springs: Springs, trial: Array, forces: Array, change: Array, descent: float, bending: float) -> float:
    """Where the energy's slope, which is piecewise linear along the step, comes to zero.

    `descent` is that slope's opposite at the start, and `bending` the beam's own curvature. The whole step is taken
    without a search when it ends downhill and has used up most of the slope.
    """
    rate = springs.stiffness * change
    at_end = (forces - np.minimum(np.maximum(trial - rate, springs.low), springs.high)) @ change + bending - descent
    if -0.5 * descent < at_end < 1e-6 * descent:
        return 1.0
    moving = rate != 0
    rate, trial = rate[moving], trial[moving]
    one, other = (trial - springs.low[moving]) / rate, (trial - springs.high[moving]) / rate
    times = np.maximum(np.concatenate(([0.0], np.minimum(one, other), np.maximum(one, other))), 0)
    curvature = rate * change[moving]
    order = times.argsort()
    times = times[order]
    curvatures = np.maximum(np.concatenate(([0.0], curvature, -curvature))[order].cumsum(), 0) + bending
    slopes = np.concatenate(([0.0], (curvatures[:-1] * (times[1:] - times[:-1])).cumsum()))
    last = max(int(slopes.searchsorted(descent)) - 1, 0)
    return float(times[last] + (descent - slopes[last]) / curvatures[last]) if curvatures[last] > 0 else 1.0


def _collapses(springs: Springs, top: float) -> bool:
    """Try every rigid movement at which the work has a corner: a turn about each spring, and a translation."""
    turning = springs.points.turning
    order = np.argsort(-springs.points.z[~turning], kind="stable")
    height = springs.points.z[~turning][order] - top
    low, high = (np.bincount(springs.at, bound) + springs.load for bound in (springs.low, springs.high))
    # A spring that moves towards the front ends at its low bound, and one that moves away at its high bound.
    for forward, backward, sign in ((low, high, 1), (high, low, -1)):
        above, below = forward[~turning][order], backward[~turning][order]
        work = (above * height).cumsum() - height * above.cumsum() + forward[turning].sum()
        work += (below * height)[::-1].cumsum()[::-1] - height * below[::-1].cumsum()[::-1]
        if max((sign * work).max(), sign * above.sum()) > -1e-5:
            return True
    return False
