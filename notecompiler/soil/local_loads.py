"""The elastic stresses of strip and line loads at the wall: Boussinesq's, doubled by the load's reflection in it.

Times a limit coefficient they can miss a limit state, so `layered` holds the thrust against mechanisms.
"""

import math

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.soil.ground import Ground, Surcharge


def stresses(load: Surcharge, depth: Array) -> tuple[Array, Array]:
    """(vertical, horizontal) at depths below the load. Both tend to q under a very wide strip."""
    z = np.maximum(depth, 1e-9)
    if load.start == load.end:
        common = 4 * load.q / math.pi * z / (load.start**2 + z**2) ** 2
        vertical, horizontal = common * z**2, common * load.start**2
    else:
        near, far = np.arctan2(load.start, z), np.arctan2(load.end, z)
        bulge = (np.sin(2 * far) - np.sin(2 * near)) / 2
        vertical, horizontal = (2 * load.q / math.pi * (far - near + sign * bulge) for sign in (1, -1))
    return np.where(depth > 0, vertical, 0.0), np.where(depth > 0, horizontal, 0.0)


def local_stresses(ground: Ground, z: Array) -> tuple[Array, Array]:
    """The vertical stress of all strip and line loads, and the stress from which they push.

    A load away from the wall pushes at shallow depths, where its vertical stress has not yet spread. The second array
    therefore takes the larger of the two elastic stresses.
    """
    vertical, pushing = np.zeros_like(z), np.zeros_like(z)
    for load in ground.local_loads:
        down, across = stresses(load, ground.level_of(load) - z)
        vertical += down
        pushing += np.maximum(down, across)
    return vertical, pushing
