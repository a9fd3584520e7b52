"""Strip and line loads on the ground.

Their stresses at the wall are Boussinesq's, doubled by the load's reflection in the wall. Elastic stresses times a
limit coefficient can miss a limit state, so the thrust that they add is held, at every depth, against that of the
worst plane wedge: never less in the active state, and never more in the passive one.
"""

import math
from functools import lru_cache

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.soil.coefficients import ACTIVE, Limit
from notecompiler.soil.ground import Ground, Stratum, Surcharge

_DEPTHS = np.concatenate((np.arange(0.0, 10.0, 0.25), 10.0 * 1.025 ** np.arange(180)))
_SLOPES = np.radians(np.arange(0.5, 90.0, 0.5))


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


def added_pressure(ground: Ground, stratum: Stratum, limit: Limit, k: float, theta: float, z: Array) -> Array | float:
    """What the loads add to a limit pressure of coefficient `k`, with gravity tilted by θ."""
    if not ground.local_loads:
        return 0.0
    depth = ground.surface.level - z
    count = int(np.searchsorted(_DEPTHS, depth.max())) + 2
    return np.interp(
        depth, (_DEPTHS[1:] + _DEPTHS[:-1])[: count - 1] / 2, _gradient(ground, stratum, limit, k, theta, count)
    )


@lru_cache(maxsize=512)
def _gradient(ground: Ground, stratum: Stratum, limit: Limit, k: float, theta: float, count: int) -> Array:
    depths, top = _DEPTHS[:count], ground.surface.level
    middles, heights = top - (depths[1:] + depths[:-1]) / 2, np.diff(depths)
    elastic = k * (local_stresses(ground, middles)[limit == ACTIVE] * heights).cumsum()
    weight = ((ground.weight(top, middles) + ground.uniform_surcharge) * heights).cumsum()[:, None]

    # The worst wedge often ends at the edge of a load, so those slopes are tried exactly.
    rises = [np.maximum(ground.level_of(load) - top + depths[1:, None], 0) for load in ground.local_loads]
    edges = [
        np.arctan2(rise, min(x, 1e6) * (1 - limit * 1e-9))
        for load, rise in zip(ground.local_loads, rises, strict=True)
        for x in (load.start, load.end)
    ]
    slopes = np.clip(np.hstack((np.tile(_SLOPES, (count - 1, 1)), *edges)), _SLOPES[0], _SLOPES[-1])
    loads = sum(load.force_within(rise / np.tan(slopes)) for load, rise in zip(ground.local_loads, rises, strict=True))
    phi = limit * math.radians(stratum.phi)
    delta = phi * (ground.active_friction if limit == ACTIVE else ground.passive_friction)
    possible = slopes + phi + delta < math.radians(89)
    lean = np.where(possible, slopes + phi, 0.0)
    cohesion = limit * stratum.c * depths[1:, None] / np.sin(slopes) * math.cos(phi) / np.cos(lean)

    def thrust(carried: Array | float) -> Array:
        pushed = (weight / np.tan(slopes) + carried) * (np.tan(lean) - limit * math.tan(math.radians(theta))) + cohesion
        horizontal = pushed / (1 - np.tan(lean) * math.tan(delta))
        return np.asarray(limit * np.where(possible, limit * horizontal, np.inf).min(axis=1))

    bounded = limit * np.minimum(limit * elastic, limit * (thrust(loads) - thrust(0.0)))
    return np.asarray(np.maximum(np.diff(bounded, prepend=0.0), 0 if limit == ACTIVE else -np.inf) / heights)
