"""Evening out a pressure that is found as the growth of a mechanism's thrust from one level to the next.

The worst mechanism changes abruptly where it meets a weak layer or the edge of a load. Its thrust then jumps, which
would put a spike of pressure in one cell. The ground spreads that force over some height of the wall.
"""

import numpy as np

from notecompiler.formulas.kinds import Array

EVENED_OVER = 1.5  # m


def evened(pressure: Array, levels: Array, ground_level: float) -> Array:
    """Return the pressure of the buried cells averaged twice over `EVENED_OVER`. Its resultant does not change."""
    count = int(((levels[1:] + levels[:-1]) / 2 < ground_level).sum())
    if not count:
        return pressure
    depths = levels[-count - 1] - levels[-count - 1 :]
    length = depths[-1]
    half = min(EVENED_OVER, length) / 2
    thrust = np.concatenate(([0.0], (pressure[-count:] * np.diff(depths)).cumsum()))
    # What would spread beyond either end is folded back, as in a mirror.
    mirrored_depths = np.concatenate((-depths[:0:-1], depths, 2 * length - depths[-2::-1]))
    for _ in range(2):
        mirrored = np.concatenate((-thrust[:0:-1], thrust, 2 * thrust[-1] - thrust[-2::-1]))
        thrust = integral(mirrored_depths, mirrored, depths - half, depths + half) / (2 * half)
    return np.concatenate((pressure[:-count], np.diff(thrust) / np.diff(depths)))


def integral(points: Array, values: Array, start: Array, end: Array) -> Array:
    """Return the integral, from each `start` to its `end`, of the function that runs linearly between the points."""
    steps = np.diff(points)
    running = np.concatenate(([0.0], (steps * (values[1:] + values[:-1]) / 2).cumsum()))

    def up_to(limit: Array) -> Array:
        at = np.clip(np.searchsorted(points, limit) - 1, 0, len(steps) - 1)
        return np.asarray(running[at] + (limit - points[at]) * (values[at] + np.interp(limit, points, values)) / 2)

    return up_to(end) - up_to(start)
