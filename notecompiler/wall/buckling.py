"""The critical axial force of a wall on its springs: the first eigenvalue of its stiffness against its compression."""

import math

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.wall.lapack import dpbtrf
from notecompiler.wall.solver import Beam
from notecompiler.wall.staged import Hold

LEAST_FACTOR = 1e-3
GREATEST_FACTOR = 1e6
_HALVINGS = 28  # of the range between those two, which leaves a ten-millionth of the factor


def critical_factor(beam: Beam, hold: Hold, compression: Array) -> float:
    """Return α_cr, by which the compression of every cell must be multiplied for the wall to buckle.

    The wall is stable as long as its matrix has a Cholesky factor. Bisection on that finds the lowest mode, however
    close the next one is, as it is on a long bed of springs.
    """
    stiffness = beam.band + beam.of_springs(hold.points, hold.stiffness)
    softening = beam.of_springs(beam.mesh.slopes, compression * beam.mesh.heights)
    stable = LEAST_FACTOR
    unstable = GREATEST_FACTOR
    for _ in range(_HALVINGS):
        factor = math.sqrt(stable * unstable)
        _, failure = dpbtrf(np.asfortranarray(stiffness - factor * softening), lower=1, overwrite_ab=1)
        if failure:
            unstable = factor
        else:
            stable = factor
    return stable
