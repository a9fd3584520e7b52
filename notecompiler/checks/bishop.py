"""Overall stability by Bishop's simplified method, on circles that pass under the toe.

`x` is positive behind the wall. Supports are left out, and so is the wall on the far side of a dig, on the safe side.
"""

import itertools
import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from notecompiler.checks.check import Check
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import LINE_MOMENT, Array, Kind
from notecompiler.project.stability import Stability
from notecompiler.soil.earthquake import UNDRAINED_FACTOR
from notecompiler.soil.ground import Ground, Surface
from notecompiler.soil.site import Site
from notecompiler.wall.staged import Action

CLAUSE = "NF EN 1997-1, approche 3 ; méthode de Bishop"
_SLICES = 14  # on each side of the wall, before the cuts at the layers and at the corners of the ground
_LEAST_M_ALPHA = 0.2  # Whitman and Bailey's bound, below which a slice's normal force has no meaning
_DEEPEST = 2.5  # under the toe, in heights of the wall. In endless soft clay, the deepest circle is the worst
_BANK_RUN = 0.01  # m: the far side of a dig leans by this much, so that the ground has one level at each distance
_STARTS, _REFINEMENTS = 4, 7
_STENCIL = np.array(list(itertools.product((0, -1, 1), repeat=3)), dtype=float)
_MOMENT = Kind(LINE_MOMENT.unit, 0)

RESISTANCE = Formula("M_stb_d = M_stb / gamma_R_d", M_stb_d=_MOMENT, M_stb=_MOMENT)


@dataclass(frozen=True)
class Circle:
    """The critical circle, with the two points at which it comes out of the ground."""

    x: float
    z: float
    radius: float
    front: float
    back: float
    safety: float
    check: Check


@dataclass(frozen=True)
class Trials:
    """For each circle: Bishop's factor on the design strength (infinite if invalid), and how far it reaches."""

    safety: Array
    driving: Array
    behind: Array
    in_front: Array


@lru_cache(maxsize=512)
def critical_circle(
    site: Site, actions: tuple[Action, ...], rules: Stability, far_bank: float = -math.inf
) -> Circle | None:
    """Return the worse of the slips towards the front and, outside an earthquake, towards the back.

    `far_bank` is the level of the ground across a dig of known width. There is no circle where nothing drives a slip.
    """
    circles = _in_the_dig(site, actions, rules, far_bank)
    if site.quake is None and _may_slip_backwards(site, actions):
        reversed_actions = tuple(replace(action, value=-action.value) for action in actions)
        for circle in _in_the_dig(site.mirrored(), reversed_actions, rules, far_bank):
            circles.append(circle and replace(circle, x=-circle.x, front=-circle.back, back=-circle.front))
    return min(filter(None, circles), key=lambda circle: circle.safety, default=None)


def _in_the_dig(site: Site, actions: tuple[Action, ...], rules: Stability, far_bank: float) -> list[Circle | None]:
    """Return the slips towards the front: one that comes out in the dig, and one that lifts the ground beyond it."""
    width = site.dig_width or math.inf
    free = _towards_front(site, actions, rules)
    if free is None or -free.front <= width or site.is_dug_behind:
        return [free]
    floor = site.front.surface
    foot = float(floor.at(width))
    if far_bank <= foot:
        return [free]
    points = (*(point for point in floor.points if point[0] < width), (width, foot), (width + _BANK_RUN, far_bank))
    loads = (replace(load, end=min(load.end, width)) for load in site.front.surcharges if load.start < width)
    with_bank = replace(site.front, surface=Surface(points), surcharges=tuple(loads))
    return [_towards_front(site, actions, rules, width), _towards_front(replace(site, front=with_bank), actions, rules)]


def _may_slip_backwards(site: Site, actions: tuple[Action, ...]) -> bool:
    """False only where the front is lower than the back, no wetter, no heavier, and bears no load."""
    back, front = site.back, site.front
    return (
        max(z for _, z in front.surface.points) > back.surface.lowest
        or front.surface.slope > 0
        or back.surface.slope < 0
        or front.water_table > back.water_table
        or front.strata != back.strata
        or bool(front.surcharges)
        or any(action.turning or action.value < 0 for action in actions)
    )


def _towards_front(site: Site, actions: tuple[Action, ...], rules: Stability, width: float = math.inf) -> Circle | None:
    """Search for the worst circle that comes out within `width` of the wall.

    A circle is its centre and its lowest level. It is widened if it would not pass under the toe.

    A grid of centres is tried for each of several lowest levels, among them the bottom of every layer, since a thin
    soft one is only felt by the circles that run along it. The best few are then refined.
    """
    top = max(site.back.surface.level, site.front.surface.level)
    size = top - site.toe
    marks = [x for ground in (site.back, site.front) for x, _ in ground.surface.points]
    marks += [load.start for load in site.back.local_loads]
    reach = max(size, *(x for x in marks if x < 4 * size))
    deepest = site.toe - _DEEPEST * size
    boundaries = {stratum.top for ground in (site.back, site.front) for stratum in ground.strata[1:]}
    bottoms = [site.toe - size * share for share in (0, 0.25, 0.6, 1.3, _DEEPEST)]
    bottoms += [level + 1e-6 for level in sorted(boundaries) if deepest < level < site.toe]

    def evaluate(circles: Array) -> tuple[Trials, Array]:
        """Also move back, in place, the centres of the circles that would come out too far."""
        if width < math.inf:
            circles[..., 0] = np.maximum(circles[..., 0], _foremost_centre(site, width, circles))
        x, z, bottom = circles.reshape(-1, 3).T
        radius = np.maximum(z - bottom, np.hypot(x, z - site.toe))
        return factors_of_safety(site, actions, rules, x, z, radius), radius

    centres = list(
        itertools.product(np.linspace(-1.0, 1.0, 9) * reach, top + np.array((0.02, 0.3, 0.7, 1.4, 2.8)) * size)
    )
    grid = np.array([[(x, z, bottom) for x, z in centres] for bottom in bottoms])
    safety = evaluate(grid)[0].safety.reshape(grid.shape[:2])
    if not np.isfinite(safety).any():
        return None
    families = np.argsort(safety.min(axis=1), kind="stable")[:_STARTS]
    best = grid[families, safety[families].argmin(axis=1)]
    steps = np.tile((0.16 * reach, 0.25 * size, 0.12 * size), (len(best), 1))
    for _ in range(_REFINEMENTS):
        around = best[:, None] + steps[:, None] * _STENCIL
        around[..., 2] = np.clip(around[..., 2], deepest, site.toe)
        trials, radius = evaluate(around)
        chosen = trials.safety.reshape(around.shape[:2]).argmin(axis=1)
        best = around[np.arange(len(best)), chosen]
        steps *= np.where(_STENCIL[chosen] == 0, 0.5, 0.8)  # a step that still gains shrinks less
    at = int(trials.safety.argmin())
    least, driving = float(trials.safety[at]), float(trials.driving[at])
    resistance = RESISTANCE(M_stb=least * driving, gamma_R_d=1.0 if site.quake else rules.model_factor)
    check = Check("overall_stability", CLAUSE, Value("M_dst_d", driving, _MOMENT), resistance, (resistance,))
    x, z, _ = map(float, around.reshape(-1, 3)[at])
    return Circle(x, z, float(radius[at]), -float(trials.in_front[at]), float(trials.behind[at]), least, check)


def _foremost_centre(site: Site, width: float, circles: Array) -> Array:
    """Return the x of the centre with which each circle comes out of the floor at `width` from the wall."""
    z = circles[..., 1]
    above_floor = z - site.front.surface.at(width)
    by_bottom = np.sqrt(np.maximum((z - circles[..., 2]) ** 2 - above_floor**2, 0)) - width
    by_toe = ((z - site.toe) ** 2 - above_floor**2 - width**2) / (2 * width)
    return np.asarray(np.maximum(by_bottom, by_toe))


def factors_of_safety(
    site: Site, actions: tuple[Action, ...], rules: Stability, x: Array, z: Array, radius: Array
) -> Trials:
    behind, in_front = _end(site.back, x, z, radius), _end(site.front, -x, z, radius)
    valid = np.isfinite(behind + in_front)
    back = _slices(site, +1, rules, x, z, radius, np.where(valid, behind, 1e-3))
    front = _slices(site, -1, rules, x, z, radius, np.where(valid, in_front, 1e-3))
    driving = back.driving + front.driving
    for action in actions:  # the mass turns its base towards the front, which tips the head of the wall backwards
        driving += -action.value if action.turning else action.value * (z - action.level)
    valid &= driving > 1e-6 * radius**3

    strength = np.hstack((back.strength, front.strength)) * (radius / np.where(valid, driving, 1.0))[:, None]
    cosine, friction = np.hstack((back.cosine, front.cosine)), np.hstack((back.friction, front.friction))
    least_m_alpha = np.minimum(cosine, _LEAST_M_ALPHA)
    safety = np.full_like(x, 2.0)
    for _ in range(40):
        m_alpha = np.maximum(cosine + friction / safety[:, None], least_m_alpha)
        previous, safety = safety, np.maximum((strength / m_alpha).sum(axis=1), 1e-3)
        if np.abs(safety / previous - 1)[valid].max(initial=0) < 2e-4:
            break
    return Trials(np.where(valid, safety, np.inf), driving, behind, in_front)


def _end(ground: Ground, centre: Array, z: Array, radius: Array) -> Array:
    """How far from the wall the lower half of each circle first comes out of the ground; infinite if it does not."""
    points = ground.surface.points
    end = np.full_like(centre, np.inf)
    for (near, level), (far, far_level) in zip(points, [*points[1:], (math.inf, 0.0)], strict=True):
        slope = (far_level - level) / (far - near) if far < math.inf else math.tan(math.radians(ground.surface.slope))
        height = level + slope * (centre - near) - z  # of this line above the centre, on the centre's vertical
        discriminant = radius**2 * (1 + slope**2) - height**2
        run = (np.sqrt(np.maximum(discriminant, 0)) - slope * height) / (1 + slope**2)
        crosses = (discriminant > 0) & (centre + run >= near) & (centre + run <= far) & (height + slope * run <= 1e-9)
        end = np.where(crosses, np.minimum(end, centre + run), end)
    return end


@dataclass(frozen=True)
class _Slices:
    """One side's slices, a row for each circle."""

    strength: Array  # c b + W' tan φ
    cosine: Array  # cos α
    friction: Array  # sin α tan φ
    driving: Array  # their moment about the centre


def _angles(ground: Ground, sign: int, x: Array, z: Array, radius: Array, end: Array) -> Array:
    """The edges of the slices from the wall outwards, as angles from the vertical under the centre."""

    def at(distance: Array) -> Array:
        return np.arcsin(np.clip((sign * distance - x) / radius, -1, 1))

    first, last = at(np.zeros_like(end)), at(end)
    cuts = [first + (last - first) * np.linspace(0, 1, _SLICES + 1)]
    lowest = float((z - radius).min())
    if tops := [stratum.top for stratum in ground.strata[1:] if stratum.top > lowest]:
        crossing = np.arccos(np.clip((z - np.array(tops)) / radius, -1, 1))
        cuts += [crossing, -crossing]
    corners = [distance for distance, _ in ground.surface.points[1:]]
    corners += [edge for load in ground.local_loads for edge in (load.start - 1e-4, load.end + 1e-4)]
    if corners:
        cuts.append(at(np.array(corners)))
    inside = np.clip(np.hstack(cuts), np.minimum(first, last), np.maximum(first, last))
    return sign * np.sort(sign * inside, axis=1)


def _slices(site: Site, sign: int, rules: Stability, x: Array, z: Array, radius: Array, end: Array) -> _Slices:
    """`sign` is +1 behind the wall. Below the lower of the two water levels the soil weighs γ', for the free water."""
    ground, quake = site.back if sign > 0 else site.front, site.quake
    x, z, radius, end = x[:, None], z[:, None], radius[:, None], end[:, None]
    angles = _angles(ground, sign, x, z, radius, end)
    edges, alpha = np.abs(x + radius * np.sin(angles)), (angles[:, 1:] + angles[:, :-1]) / 2
    edges[:, 0] = 0
    sine, cosine = np.sin(alpha), np.cos(alpha)
    width, lever, base = np.maximum(np.diff(edges), 0), radius * sine, z - radius * cosine
    distance = np.abs(x + lever)
    top = np.maximum(ground.surface.at(distance), base)
    columns = _columns(ground)

    loads = np.zeros_like(width)
    for load in ground.surcharges:
        force = np.diff(load.force_within(edges))
        if load.variable:
            drives = lever > 0
            force = np.where(drives, force * (1.0 if quake else rules.variable_factor), 0.0)
        loads += force
    weight = columns.between(columns.effective, top, base) * width + loads
    driving = np.zeros(len(x))
    if quake:  # it shakes the whole mass: the grains, the water between them, and the loads
        total = columns.between(columns.total, top, base) * width
        weight += quake.kv * (total + loads)
        height_moment = columns.moment(top, base) * width + loads * top
        driving += quake.kh * ((total + loads) * z - height_moment).sum(axis=1)
    lower_water = min(site.back.water_table, site.front.water_table)
    raised_water = ground.gamma_w * np.maximum(ground.water_table - np.maximum(base, lower_water), 0)
    driving += ((weight + raised_water * width) * lever).sum(axis=1)
    driving += sign * _free_water_moment(ground, lower_water, z[:, 0], end[:, 0])

    drained = quake.friction_factor if quake else rules.friction_factor
    undrained = UNDRAINED_FACTOR if quake else rules.undrained_factor
    index = ground.stratum_at(base)
    tangent = np.tan(np.radians([stratum.phi for stratum in ground.strata]))[index] / drained
    cohesion = np.array([stratum.c / (undrained if stratum.undrained else drained) for stratum in ground.strata])[index]
    normal = np.maximum(weight - ground.excess_pressure(base, distance) * width, 0)
    return _Slices(cohesion * width + normal * tangent, cosine, sine * tangent, driving)


def _free_water_moment(ground: Ground, lower_water: float, z: Array, end: Array) -> Array | float:
    """Free water above the lower level presses on the vertical through the circle's end."""
    if ground.water is None or ground.water == lower_water:
        return 0.0
    bed = ground.surface.at(end)
    shore = np.maximum(bed, lower_water)
    deep, shallow = np.maximum(ground.water - shore, 0), np.maximum(lower_water - bed, 0)
    triangle = ground.gamma_w * deep**2 / 2 * (z - shore - deep / 3)
    rectangle = ground.gamma_w * deep * shallow * (z - shore + shallow / 2)
    return np.asarray(triangle + rectangle)


@dataclass(frozen=True)
class _Columns:
    """Weights from far above down to each of the rising `levels`, between which unit weights are constant."""

    levels: Array
    effective: Array
    total: Array

    def between(self, weights: Array, top: Array, bottom: Array) -> Array:
        return np.asarray(np.interp(bottom, self.levels, weights) - np.interp(top, self.levels, weights))

    def moment(self, top: Array, bottom: Array) -> Array:
        """The total weight of a column times the level of its centre of gravity."""
        moment = np.zeros_like(top)
        unit_weights = -np.diff(self.total) / np.diff(self.levels)
        for low, high, gamma in zip(self.levels, self.levels[1:], unit_weights, strict=False):
            upper, lower = np.clip(top, low, high), np.clip(bottom, low, high)
            moment += gamma * (upper - lower) * (upper + lower) / 2
        return moment


@lru_cache(maxsize=64)
def _columns(ground: Ground) -> _Columns:
    far = 1e4
    marks = {stratum.top for stratum in ground.strata[1:]} | ({ground.water} if ground.water is not None else set())
    levels = np.array(sorted(marks | {ground.surface.level - far, ground.surface.level + far}))
    return _Columns(levels, ground.weight(levels[-1], levels), ground.total_weight(levels[-1], levels))
