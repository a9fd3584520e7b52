"""Overall stability by Bishop's simplified method, on circles that pass under the toe.

`x` is positive behind the wall. Supports are left out, on the safe side.
"""

from dataclasses import dataclass, replace

import numpy as np

from notecompiler.checks.check import Check, Reason
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import LINE_MOMENT, Array, Kind
from notecompiler.project.loads import SideName
from notecompiler.project.stability import Stability
from notecompiler.soil.earthquake import UNDRAINED_FACTOR
from notecompiler.soil.site import Site
from notecompiler.wall.staged import Action

CLAUSE = "NF EN 1997-1, approche 3 ; méthode de Bishop"
NO_CIRCLE = Reason("no_circle", "nothing drives a slip on any circle under the toe")
_SLICES = 40  # on each side of the wall
_LEAST_M_ALPHA = 0.2  # Whitman and Bailey's bound, below which a slice's normal force has no meaning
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


def critical_circle(site: Site, actions: tuple[Action, ...], rules: Stability) -> Circle | None:
    """The worse of the slips towards the front and, outside an earthquake, towards the back."""
    circles = [_towards_front(site, actions, rules)]
    if site.quake is None:
        reversed_actions = tuple(replace(action, value=-action.value) for action in actions)
        found = _towards_front(replace(site, back=site.front, front=site.back), reversed_actions, rules)
        circles.append(found and replace(found, x=-found.x, front=-found.back, back=-found.front))
    return min(filter(None, circles), key=lambda circle: circle.safety, default=None)


def _towards_front(site: Site, actions: tuple[Action, ...], rules: Stability) -> Circle | None:
    """Search the centre and the depth under the toe, on ever finer grids. None where no circle is valid."""
    top = max(site.back.surface.level, site.front.surface.level)
    size = top - site.toe
    reach = max(size, *(x for ground in (site.back, site.front) for x, _ in ground.surface.points if x < 4 * size))
    axes = [
        np.linspace(-1.2, 1.0, 12) * reach,
        top + np.geomspace(0.02, 3, 8) * size,
        np.array([0, 0.1, 0.25, 0.5, 1]) * size,
    ]
    steps = np.array([0.2 * reach, 0.4 * size, 0.15 * size])
    for _ in range(6):
        x, z, under = (grid.ravel() for grid in np.meshgrid(*axes))
        radius = np.hypot(x, z - site.toe + under)
        safety, driving, ends = factors_of_safety(site, actions, rules, x, z, radius)
        best = int(np.argmin(safety))
        if not np.isfinite(safety[best]):
            return None
        around = np.array([x[best], z[best], under[best]])[:, None] + steps[:, None] * np.linspace(-1, 1, 5)
        axes, steps = [around[0], around[1], np.unique(np.maximum(around[2], 0))], steps / 2
    resistance = RESISTANCE(
        M_stb=float(safety[best] * driving[best]), gamma_R_d=1.0 if site.quake else rules.model_factor
    )
    check = Check(
        "overall_stability", CLAUSE, Value("M_dst_d", float(driving[best]), _MOMENT), resistance, (resistance,)
    )
    figures = x[best], z[best], radius[best], -ends["front"][best], ends["back"][best], safety[best]
    centre_x, centre_z, found_radius, front, back, least = map(float, figures)
    return Circle(centre_x, centre_z, found_radius, front, back, least, check)


def factors_of_safety(
    site: Site, actions: tuple[Action, ...], rules: Stability, x: Array, z: Array, radius: Array
) -> tuple[Array, Array, dict[SideName, Array]]:
    """For each circle: Bishop's factor on the design strength (infinite if invalid), the driving moment, its ends."""
    # The mass turns its base towards the front, which tips the head of the wall backwards.
    driving = sum((-one.value if one.turning else one.value * (z - one.level) for one in actions), np.zeros_like(x))
    sides: tuple[SideName, ...] = ("back", "front")
    ends = {side: _end(site, side, x, z, radius) for side in sides}
    valid = np.isfinite(ends["back"] + ends["front"])
    parts = [_slices(site, side, rules, x, z, radius, np.where(valid, ends[side], 1e-3)) for side in sides]
    strength, cosine, friction = (np.hstack([part[index] for part in parts]) for index in range(3))
    driving = driving + parts[0][3] + parts[1][3]
    valid &= driving > 1e-6
    safety = np.full_like(x, 2.0)
    for _ in range(40):
        m_alpha = np.maximum(cosine + friction / safety[:, None], np.minimum(cosine, _LEAST_M_ALPHA))
        previous, safety = (
            safety,
            np.maximum(radius * (strength / m_alpha).sum(axis=1) / np.where(valid, driving, 1), 1e-3),
        )
        if np.abs(safety / previous - 1)[valid].max(initial=0) < 1e-6:
            break
    return np.where(valid, safety, np.inf), driving, ends


def _end(site: Site, side: SideName, x: Array, z: Array, radius: Array) -> Array:
    """How far from the wall the lower half of each circle comes out of the ground; infinite if it does not."""
    centre = x if side == "back" else -x
    surface = site.ground(side).surface

    def buried(distance: Array) -> np.ndarray:
        return np.asarray(surface.at(distance) > z - np.sqrt(np.maximum(radius**2 - (distance - centre) ** 2, 0)))

    near, far = np.zeros_like(x), centre + radius
    closed = ~buried(far) & buried(near)
    for _ in range(24):
        middle = (near + far) / 2
        inside = buried(middle)
        near, far = np.where(inside, middle, near), np.where(inside, far, middle)
    return np.where(closed, near, np.inf)


def _slices(
    site: Site, side: SideName, rules: Stability, x: Array, z: Array, radius: Array, end: Array
) -> tuple[Array, Array, Array, Array]:
    """One side's slices: c b + W' tan φ, cos α, sin α tan φ, and their driving moment.

    Below the lower of the two water levels the soil weighs γ', which takes care of the free water there.
    """
    ground, quake, sign = site.ground(side), site.quake, 1 if side == "back" else -1
    x, z, radius, end = x[:, None], z[:, None], radius[:, None], end[:, None]
    first, last = (np.arcsin(np.clip((sign * distance - x) / radius, -1, 1)) for distance in (0 * end, end))
    angles = first + (last - first) * np.linspace(0, 1, _SLICES + 1)
    edges, alpha = np.abs(x + radius * np.sin(angles)), (angles[:, 1:] + angles[:, :-1]) / 2
    edges[:, 0] = 0
    width, lever, base = np.diff(edges), radius * np.sin(alpha), z - radius * np.cos(alpha)
    distance = np.abs(x + lever)
    top = np.maximum(ground.surface.at(distance), base)

    effective = ground.weight(top, base)
    lower = min(site.back.water_table, site.front.water_table)
    raised = ground.gamma_w * np.maximum(ground.water_table - np.maximum(base, lower), 0)
    flow = site.flow
    excess = ground.gamma_w * (flow.at(side, distance, base) - ground.water_table) if flow else 0.0
    loads = np.zeros_like(width)
    for load in ground.surcharges:
        force = np.diff(load.force_within(edges))
        loads += force * ((lever > 0) * (1.0 if quake else rules.variable_factor) if load.variable else 1.0)
    weight = (effective * width + loads) * (1 + (quake.kv if quake else 0.0))
    driving = ((weight + raised * width) * lever).sum(axis=1)
    # Free water above the lower level presses on the vertical through the circle's end.
    shore = np.maximum(ground.surface.at(end[:, 0]), lower)
    if ground.water is not None:
        deep, shallow = np.maximum(ground.water - shore, 0), np.maximum(lower - ground.surface.at(end[:, 0]), 0)
        driving += sign * ground.gamma_w * deep**2 / 2 * (z[:, 0] - shore - deep / 3)
        driving += sign * ground.gamma_w * deep * shallow * (z[:, 0] - shore + shallow / 2)
    if quake:
        for part in range(4):
            upper, under = top - (top - base) * part / 4, top - (top - base) * (part + 1) / 4
            driving += quake.kh * (ground.inertial_weight(upper, under) * width * (z - (upper + under) / 2)).sum(axis=1)
        driving += quake.kh * (loads * (z - top)).sum(axis=1)

    drained = quake.friction_factor if quake else rules.friction_factor
    undrained = UNDRAINED_FACTOR if quake else rules.undrained_factor
    index = ground.stratum_at(base)
    tangent = np.tan(np.radians([stratum.phi for stratum in ground.strata]))[index] / drained
    cohesion = np.array([one.c / (undrained if one.undrained else drained) for one in ground.strata])[index]
    strength = cohesion * width + np.maximum(weight - excess * width, 0) * tangent
    return strength, np.cos(alpha), np.sin(alpha) * tangent, driving
