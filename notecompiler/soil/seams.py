"""What is left of a rough wall's passive pressure where weaker ground lies under the soil that gives it.

Rankine's pressure needs no shear on any horizontal plane, so it holds whatever lies below. What wall friction adds to
it must be handed down as shear. The ground in front of the wall is therefore taken as a block as wide as Rankine's
wedge, which slides on a horizontal plane and pushes ground in Rankine's state ahead of it.
"""

import math
from dataclasses import dataclass

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.soil.coefficients import PASSIVE, cohesion_coefficient, earth_coefficient
from notecompiler.soil.ground import Ground, Stratum

_TYPED_FRICTION = 2 / 3  # δ/φ: the most that a typed coefficient is taken to owe to wall friction
_CELLS_BELOW = 40  # under the wall, over as much again as its embedment


@dataclass(frozen=True)
class _Cells:
    """The ground from its surface to well under the wall. Pressures are those under level ground."""

    heights: Array
    stress: Array  # σ'_v at the bottom of each cell
    cohesion: Array
    friction: Array  # tan φ
    wall_friction: Array  # tan δ
    wedge_slope: Array  # the run of Rankine's passive slip line, for each metre of rise
    active: Array
    smooth: Array  # the passive pressure without wall friction
    gain: Array  # what wall friction adds to it


def share_left(ground: Ground, levels: Array) -> Array:
    """Return the share of the passive pressure that each cell between `levels` keeps. It is 1 in uniform ground."""
    shares = np.ones(len(levels) - 1)
    is_buried = (levels[1:] + levels[:-1]) / 2 < ground.surface.level
    count = int(is_buried.sum())
    if not count or len({(stratum.phi, stratum.c) for stratum in ground.strata}) == 1:
        return shares
    on_wall = levels[-count - 1 :]
    cells = _cells(ground, np.concatenate((on_wall, _levels_below(ground, on_wall))))

    # A plane lies under each cell. It slides on that cell's soil, or on the next one's.
    next_cell = np.minimum(np.arange(len(cells.heights)) + 1, len(cells.heights) - 1)
    on_own = _gain_held(cells, count, cells.cohesion, cells.friction)
    on_next = _gain_held(cells, count, cells.cohesion[next_cell], cells.friction[next_cell])
    # The block is a little cautious even on a plane as strong as the ground above it, and that error is taken out.
    depths = cells.heights.cumsum()
    mean_cohesion = (cells.cohesion * cells.heights).cumsum() / depths
    mean_friction = (cells.friction * cells.heights).cumsum() / depths
    on_mean = _gain_held(cells, count, mean_cohesion, mean_friction)
    held = np.minimum(np.minimum(on_own, on_next) / np.maximum(on_mean, 1e-9), 1)

    weakest_below = np.minimum.accumulate(held[::-1])[::-1]
    lost = (1 - weakest_below) * cells.gain
    shares[is_buried] = (1 - lost / np.maximum(cells.smooth + cells.gain, 1e-9))[:count]
    return shares


def smooth_share(ground: Ground, levels: Array) -> Array:
    """Return the share of its passive pressure that each cell would keep with no wall friction."""
    cells = _cells(ground, levels)
    left = (cells.smooth + cells.gain) * share_left(ground, levels)
    return np.asarray(cells.smooth / np.maximum(left, 1e-9))


def _gain_held(cells: _Cells, on_wall: int, cohesion: Array, friction: Array) -> Array:
    """Return the share of the gain, 1 at most, that the block can hold on the plane under each cell.

    The wall pushes on the first `on_wall` cells, and its friction presses the block onto the plane. Under the wall, the
    block is pushed by the active pressure.
    """
    is_on_wall = np.arange(len(cells.heights)) < on_wall

    def down_to_plane(pressure: Array) -> Array:
        return (pressure * cells.heights).cumsum()

    on_base = (cohesion + friction * cells.stress) * down_to_plane(cells.wedge_slope)
    on_base += friction * down_to_plane(cells.smooth * cells.wall_friction * is_on_wall)
    from_below = down_to_plane((cells.smooth - cells.active) * ~is_on_wall)
    gain = cells.gain * is_on_wall
    to_hold = down_to_plane(gain) - friction * down_to_plane(gain * cells.wall_friction)
    holding = on_base + from_below
    return np.asarray(np.where(to_hold > holding, holding / np.maximum(to_hold, 1e-9), 1.0))


def _levels_below(ground: Ground, on_wall: Array) -> Array:
    """Return falling edges of cells under the wall, with one at every change of layer."""
    toe = on_wall[-1]
    bottom = toe - (on_wall[0] - toe)
    tops = [stratum.top for stratum in ground.strata[1:] if bottom < stratum.top < toe]
    return np.unique(np.concatenate((np.linspace(toe, bottom, _CELLS_BELOW + 1)[1:], tops)))[::-1]


def _cells(ground: Ground, levels: Array) -> _Cells:
    z = (levels[1:] + levels[:-1]) / 2
    table = np.array([_of_stratum(ground, stratum) for stratum in ground.strata])
    cohesion, friction, wall_friction, wedge_slope, smooth_k, smooth_k_c, gain_k, gain_k_c = table[
        ground.stratum_at(z)
    ].T
    stress = ground.effective_stress(z)
    return _Cells(
        heights=-np.diff(levels),
        stress=ground.effective_stress(levels[1:]),
        cohesion=cohesion,
        friction=friction,
        wall_friction=wall_friction,
        wedge_slope=wedge_slope,
        active=np.clip(stress / wedge_slope**2 - 2 * cohesion / wedge_slope, 0, smooth_k * stress),
        smooth=smooth_k * stress + smooth_k_c * cohesion,
        gain=gain_k * stress + gain_k_c * cohesion,
    )


def _of_stratum(ground: Ground, stratum: Stratum) -> tuple[float, ...]:
    """Return a stratum's row for `_cells`: its strength, then its K and K_c as a smooth part and a gain."""
    friction = ground.friction(stratum, PASSIVE)
    is_typed = stratum.kp is not None or stratum.kpc is not None
    rough = max(friction, _TYPED_FRICTION) if is_typed else friction
    k = earth_coefficient(PASSIVE, stratum.phi, friction) if stratum.kp is None else stratum.kp
    k_c = cohesion_coefficient(PASSIVE, stratum.phi, friction) if stratum.kp is None else 2 * math.sqrt(k)
    k_c = k_c if stratum.kpc is None else stratum.kpc
    wedge_slope = math.tan(math.radians(45 + stratum.phi / 2))
    gain_k = max(min(k, earth_coefficient(PASSIVE, stratum.phi, rough)) - wedge_slope**2, 0.0)
    gain_k_c = max(min(k_c, cohesion_coefficient(PASSIVE, stratum.phi, rough)) - 2 * wedge_slope, 0.0)
    tan_phi = math.tan(math.radians(stratum.phi))
    tan_delta = math.tan(math.radians(stratum.phi * rough))
    return stratum.c, tan_phi, tan_delta, wedge_slope, k - gain_k, k_c - gain_k_c, gain_k, gain_k_c
