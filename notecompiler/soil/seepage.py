"""Steady flow under the toe: a finite-volume flow net around a watertight wall, in ground without end."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from notecompiler.errors import MethodError
from notecompiler.formulas.kinds import Array
from notecompiler.soil.ground import Ground

_GROWTH = 1.25
_EXTENT = 200  # of the net, in wetted heights of the wall


@dataclass(frozen=True)
class FlowNet:
    """Piezometric levels at cell centres, `heads[side][row, column]`; rows fall and columns leave the wall."""

    x: Array
    z: Array
    heads: dict[str, Array]

    def on_wall(self, side: str, z: Array) -> Array:
        return np.interp(-z, -self.z, self.heads[side][:, 0])

    def at(self, side: str, x: Array, z: Array) -> Array:
        row = np.searchsorted(-(self.z[1:] + self.z[:-1]) / 2, -z)
        return self.heads[side][row, np.searchsorted((self.x[1:] + self.x[:-1]) / 2, x)]


@lru_cache(maxsize=32)
def flow_net(back: Ground, front: Ground, toe: float) -> FlowNet:
    from scipy.sparse import coo_array, diags_array  # slow to import, and most walls have no seepage
    from scipy.sparse.linalg import spsolve

    grounds = (back, front)
    waters = [ground.water for ground in grounds if ground.water is not None and ground.water > toe]
    if len(waters) < 2:
        raise MethodError("seepage needs a water level above the toe on both sides", "set flow: hydrostatic")
    tops = [min(ground.surface.level, water) for ground, water in zip(grounds, waters, strict=True)]
    finest, extent = (min(tops) - toe) / 4000, _EXTENT * (max(tops) - toe)
    x_edges = _graded(extent, finest)
    layers = (stratum.top for ground in grounds for stratum in ground.strata[1:])
    z_edges = _rows([toe, *tops], [level for level in layers if toe - extent < level < max(tops)], finest, extent)
    x, z = (x_edges[1:] + x_edges[:-1]) / 2, (z_edges[1:] + z_edges[:-1]) / 2
    dx, dz = np.diff(x_edges), -np.diff(z_edges)[:, None]

    shape = (2, len(z), len(x))
    water = np.broadcast_to(np.array(waters)[:, None, None], shape)
    fixed = (z[:, None] > np.stack([ground.surface.at(x) for ground in grounds])[:, None, :]) | (z[:, None] > water)
    permeability = np.stack([_permeability(ground, z) for ground in grounds])[:, :, None]
    resistivity = np.where(fixed, 1e-9, permeability.max() / permeability)
    across, down = resistivity * dx / dz / 2, resistivity * dz / dx / 2
    cell, under = np.arange(fixed.size).reshape(shape), z < toe
    links = (
        (cell[:, :, 1:], cell[:, :, :-1], across[:, :, 1:] + across[:, :, :-1]),
        (cell[:, 1:], cell[:, :-1], down[:, 1:] + down[:, :-1]),
        (cell[0, under, 0], cell[1, under, 0], across[0, under, 0] + across[1, under, 0]),
    )
    one, other, resistance = (np.concatenate([link[part].ravel() for link in links]) for part in range(3))
    half = coo_array((1 / resistance, (one, other)), shape=(fixed.size, fixed.size)).tocsr()
    conductance = half + half.T
    matrix = (diags_array(conductance.sum(axis=1)) - conductance).tocsr()
    free = np.flatnonzero(~fixed)
    rise = np.where(fixed, water - waters[1], 0.0).ravel()
    rise[free] = spsolve(matrix[free][:, free].tocsc(), -(matrix @ rise)[free])
    return FlowNet(x, z, dict(zip(("back", "front"), rise.reshape(shape) + waters[1], strict=True)))


def _permeability(ground: Ground, z: Array) -> Array:
    return np.array([stratum.permeability or 1.0 for stratum in ground.strata])[ground.stratum_at(z)]


def _graded(length: float, finest: float) -> Array:
    """Edges from 0 to `length`, growing from `finest`."""
    count = max(int(np.ceil(np.log1p(length * (_GROWTH - 1) / finest) / np.log(_GROWTH))), 1)
    edges = _GROWTH ** np.arange(count + 1) - 1
    return np.asarray(edges * length / edges[-1])


def _rows(corners: list[float], layers: list[float], finest: float, extent: float) -> Array:
    """Falling edges, fine at the corners of the flow and cut at every layer."""
    corners = sorted(set(corners))
    edges = [corners[0] - _graded(extent, finest), np.array([corners[-1] + finest, *layers])]
    for low, high in pairwise(corners):
        half = _graded((high - low) / 2, finest)
        edges += [low + half, high - half]
    return np.unique(np.concatenate(edges).round(7))[::-1]
