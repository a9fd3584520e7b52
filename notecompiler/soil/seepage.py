"""Steady flow under the toe: a finite-volume flow net around a watertight wall.

The ground has no end behind the wall. In front it stops at the middle of the dig, which no water crosses.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from notecompiler.errors import MethodError
from notecompiler.formulas.kinds import Array
from notecompiler.messages import msg
from notecompiler.soil.ground import Ground, Surface, layer_at
from notecompiler.soil.permeability import TIGHTNESS
from notecompiler.soil.pore_water import Flow

_GROWTH = 1.25
_EXTENT = 2_500.0  # m: it sets how much water a tight cover lets in, and so must not follow the wall's length
_OPEN_WATER = 1e-9  # its resistivity, against 1 for the most pervious layer
FULL_SEAL = 0.5  # m: a toe that is keyed less deep than this into a tight layer does not quite stop the water
_LEAK_HEIGHT = 0.05  # m of wall, just above that layer, through which the water then passes
_LEAK_RESISTANCE = 4.0  # what half a key adds to the water's path, in resistivities of the soil


@dataclass(frozen=True)
class Medium:
    """One side of the wall as the water sees it. Neighbouring layers of one permeability are one layer."""

    surface: Surface
    water: float
    tops: tuple[float, ...]
    permeabilities: tuple[float, ...]

    def permeability(self, z: Array) -> Array:
        return np.array(self.permeabilities)[layer_at(list(self.tops), z)]

    @property
    def plug_bases(self) -> list[float]:
        """The levels at which a layer lies on a more pervious one."""
        pairs = zip(self.tops[1:], pairwise(self.permeabilities), strict=True)
        return [level for level, (upper, lower) in pairs if upper < lower]


def media(back: Ground, front: Ground) -> tuple[Medium, Medium]:
    """Return both sides as the water sees them.

    Downstream, undrained clay is tight whatever its permeability, so that the head builds up under it. Upstream it is
    left as it is: in the short term, the layers under it still hold all their water.
    """
    drained = [stratum.permeability or 1.0 for stratum in back.strata + front.strata if not stratum.undrained]
    of_clay = TIGHTNESS * max(drained, default=math.inf)
    if front.water_table <= back.water_table:
        return _medium(back, math.inf), _medium(front, of_clay)
    return _medium(back, of_clay), _medium(front, math.inf)


def _medium(ground: Ground, of_clay: float) -> Medium:
    tops: list[float] = []
    permeabilities: list[float] = []
    for stratum in ground.strata:
        permeability = min(stratum.permeability or 1.0, of_clay if stratum.undrained else math.inf)
        if not permeabilities or permeability != permeabilities[-1]:
            tops.append(stratum.top)
            permeabilities.append(permeability)
    return Medium(ground.surface, ground.water_table, tuple(tops), tuple(permeabilities))


@lru_cache(maxsize=128)
def flow_net(back: Medium, front: Medium, toe: float, dig_width: float = math.inf) -> tuple[Flow, Flow]:
    """Return the heads behind the wall, and those in front of it."""
    waters = [ground.water for ground in (back, front) if ground.water > toe]
    if len(waters) < 2:
        cause = msg("seepage needs a water level above the toe on both sides")
        raise MethodError("dry_seepage", cause, msg("give the level that pumping keeps, or set flow: hydrostatic"))
    tops = [min(back.surface.level, waters[0]), min(front.surface.level, waters[1])]
    finest = (min(tops) - toe) / 4000
    layer_tops = [top for ground in (back, front) for top in ground.tops[1:]]
    keys = _short_keys(back, front, toe, min(tops))
    layer_tops += [edge for key in keys for edge in (key.top, key.top - _LEAK_HEIGHT / 2)]
    z_edges = _rows([toe, *tops], [level for level in layer_tops if toe - _EXTENT < level < max(tops)], finest)
    z, heights = (z_edges[1:] + z_edges[:-1]) / 2, -np.diff(z_edges)[:, None]
    most_pervious = max(ground.permeability(z).max() for ground in (back, front))

    links: list[tuple[np.ndarray, np.ndarray, Array]] = []  # two cells, and the resistance between their centres
    cells: list[np.ndarray] = []
    centres, fixed, at_wall = [], [], []
    for ground, reach in ((back, _EXTENT), (front, min(_EXTENT, dig_width / 2))):
        x_edges = _graded(reach, finest)
        x, widths = (x_edges[1:] + x_edges[:-1]) / 2, np.diff(x_edges)
        is_fixed = z[:, None] > np.minimum(ground.surface.at(x), ground.water)
        resistivity = np.where(is_fixed, _OPEN_WATER, most_pervious / ground.permeability(z)[:, None])
        across, down = resistivity * widths / heights / 2, resistivity * heights / widths / 2
        cell = sum(numbers.size for numbers in cells) + np.arange(is_fixed.size).reshape(is_fixed.shape)
        links.append((cell[:, 1:], cell[:, :-1], across[:, 1:] + across[:, :-1]))
        links.append((cell[1:], cell[:-1], down[1:] + down[:-1]))
        centres.append(x)
        cells.append(cell)
        fixed.append(is_fixed.ravel())
        at_wall.append(across[:, 0])
    under = z < toe
    links.append((cells[0][under, 0], cells[1][under, 0], (at_wall[0] + at_wall[1])[under]))
    for key in keys:
        leaks = (z > max(key.bottom, toe)) & (z < key.top)
        added = most_pervious * key.resistance * _LEAK_HEIGHT / heights[:, 0]
        links.append((cells[0][leaks, 0], cells[1][leaks, 0], (at_wall[0] + at_wall[1] + added)[leaks]))

    imposed: Array = np.concatenate((fixed[0] * (waters[0] - waters[1]), np.zeros(len(fixed[1]))))
    heads = _solve(links, np.concatenate(fixed), imposed) + waters[1]
    return Flow(centres[0], z, heads[cells[0]]), Flow(centres[1], z, heads[cells[1]])


@dataclass(frozen=True)
class _Leak:
    """A height of wall that stands for an imperfect key, with the resistance that is left to the water there."""

    top: float
    bottom: float
    resistance: float


def _short_keys(back: Medium, front: Medium, toe: float, highest: float) -> list[_Leak]:
    """Return a leak for each tight layer that the toe only just reaches.

    In theory one centimetre of key stops all the flow. The leak makes it fade over `FULL_SEAL` instead.
    """
    leaks = []
    for level in sorted({*back.tops[1:], *front.tops[1:]}):
        top = min(level + _LEAK_HEIGHT, highest)
        if not (toe < top and level < min(toe + FULL_SEAL, highest)):
            continue
        around = np.array((level + 1e-9, level - 1e-9))
        above, below = np.minimum(back.permeability(around), front.permeability(around)).tolist()
        keyed = max(level - toe, 0.0) / FULL_SEAL
        opening = (1 - keyed) * (1 - below / above)
        if opening > 0:
            resistivity = (above / below) ** (keyed**2) / above  # from that of the soil above to the tight layer's
            leaks.append(_Leak(top, level, _LEAK_RESISTANCE * resistivity * (1 - opening) / opening))
    return leaks


def _solve(links: list[tuple[np.ndarray, np.ndarray, Array]], fixed: np.ndarray, imposed: Array) -> Array:
    """The heads at which as much water leaves each free cell as enters it."""
    from scipy.sparse import coo_array, diags_array  # slow to import, and most walls have no seepage
    from scipy.sparse.linalg import spsolve

    first, second, resistance = (np.concatenate([link[part].ravel() for link in links]) for part in range(3))
    half = coo_array((1 / resistance, (first, second)), shape=(fixed.size, fixed.size)).tocsr()
    conductance = half + half.T
    matrix = (diags_array(conductance.sum(axis=1)) - conductance).tocsr()
    free, heads = np.flatnonzero(~fixed), imposed.copy()
    heads[free] = spsolve(matrix[free][:, free].tocsc(), -(matrix @ imposed)[free], permc_spec="MMD_AT_PLUS_A")
    return heads


def _graded(length: float, finest: float) -> Array:
    """Edges from 0 to `length`, growing from `finest`."""
    count = max(int(np.ceil(np.log1p(length * (_GROWTH - 1) / finest) / np.log(_GROWTH))), 1)
    edges = _GROWTH ** np.arange(count + 1) - 1
    return np.asarray(edges * length / edges[-1])


def _rows(corners: list[float], layers: list[float], finest: float) -> Array:
    """Falling edges, fine at the corners of the flow and at every change of layer."""
    corners = sorted(set(corners))
    edges = [corners[0] - _graded(_EXTENT, finest), np.array([corners[-1] + finest])]
    edges += [level + np.array((finest, 0, -finest)) for level in layers]  # the head has a kink there
    for low, high in pairwise(corners):
        half = _graded((high - low) / 2, finest)
        edges += [low + half, high - half]
    return np.unique(np.concatenate(edges).round(7))[::-1]
