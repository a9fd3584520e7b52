"""Brute-force references for passive resistance and slip circles on random layered sites.

Nothing here comes from the product: it reads plain project data, and searches dense grids of mechanisms.

Levels z point up, and x runs from the wall towards the front. The ground must never rise towards the front, the toe
must lie under all of it, and the water must stand at one level on both sides.
"""

import math
import random
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Data = dict[str, Any]

GAMMA_WATER = 10.0
FAR = 1000.0  # m: where the ground and the last layer end
HAIR = 1e-6  # m: puts a surface on one side of a boundary
PASSIVE_FRICTION = {"none": 0.0, "smooth_active": 2 / 3, "rough_active": 1 / 2}
FRICTION_FACTOR = 1.25
UNDRAINED_FACTOR = 1.4


# Random sites


def random_site(seed: int) -> Data:
    """Return the project data of one strutted wall in layered ground that has a weak layer."""
    rng = random.Random(seed)
    dig = _draw(rng, 3, 9)
    embedment = _draw(rng, 0.5 * dig + 0.01, 1.3 * dig - 0.01)
    toe = round(-dig - embedment, 2)
    layers = _random_layers(rng, -dig, toe)
    wall: Data = {
        "soil": "s",
        "ground": 0,
        "pile": {"ei": 150000, "head": 0, "toe": toe},
        "supports": {"strut": {"type": "strut", "level": -0.5, "stiffness": 50000}},
    }

    front: float | list[list[float]] = -dig
    foot = -dig
    if rng.random() < 0.75:
        foot = round(-dig - _draw(rng, 0.5, min(3, 0.8 * embedment)), 2)
        crest = _draw(rng, 0.5, 6)
        front = [[0, -dig], [crest, -dig], [round(crest + _random_run(rng, layers, foot, -dig), 2), foot]]
    if rng.random() < 0.4:
        start, height = _draw(rng, 0.5, 6), _draw(rng, 1, 5)
        end = round(start + _random_run(rng, layers, 0, height), 2)
        wall["back"] = {"ground": [[0, 0], [start, 0], [end, height]]}

    loads = {}
    if rng.random() < 0.5:
        loads["behind"] = _random_strip(rng, 150)
    if rng.random() < 0.2:
        loads["ahead"] = {**_random_strip(rng, 60), "side": "front"}
    if loads:
        wall["loads"] = loads
    if rng.random() < 0.4:
        wall["water"] = foot if rng.random() < 0.3 else _draw(rng, toe - 1, foot)

    stage = {"id": "dig", "situation": "transient", "add": ["strut", *loads], "front": {"ground": front}}
    if any("cu" in layer for layer in layers):
        stage["drainage"] = "undrained"
    wall["stages"] = [stage]
    return {
        "format": 1,
        "note": {"title": f"Random site {seed}"},
        "design": {"wall_friction": rng.choice(["none", "smooth_active"])},
        "soils": {"s": layers},
        "walls": {"w": wall},
    }


def _draw(rng: random.Random, low: float, high: float) -> float:
    """Return a uniform draw with two decimals."""
    return round(rng.uniform(low, high), 2)


def _random_layers(rng: random.Random, dig_level: float, toe: float) -> list[Data]:
    """Return two to five layers, one of them weak: the lower of two, or else a seam 0.3 to 2.5 m thick."""
    count = rng.randint(2, 5)
    weak_top = _draw(rng, toe - 4, dig_level - 0.2)
    weak_bottom = round(weak_top - _draw(rng, 0.3, 2.5), 2)
    tops = [10.0, weak_top, weak_bottom][:count]
    while len(tops) < count:
        top = _draw(rng, toe - 6, -1)
        if not weak_bottom < top < weak_top and all(abs(top - other) >= 0.3 for other in tops):
            tops.append(top)

    layers = []
    for top in sorted(tops, reverse=True):
        if top != weak_top:
            strength = {"phi": _draw(rng, 26, 38), "c": rng.choice([0, _draw(rng, 2, 20)])}
        elif rng.random() < 0.5:
            strength = {"phi": _draw(rng, 12, 22), "c": 0}
        else:
            strength = {"phi": _draw(rng, 20, 26), "c": 0, "cu": _draw(rng, 15, 50)}
        layers.append({"top": top, "gamma": _draw(rng, 17, 21), **strength, "subgrade": 20000})
    return layers


def _random_run(rng: random.Random, layers: list[Data], low: float, high: float) -> float:
    """Return the width of a slope between two levels, flatter than the phi of every cohesionless layer in it."""
    bottoms = [layer["top"] for layer in layers[1:]] + [-FAR]
    cut = [layer for layer, bottom in zip(layers, bottoms, strict=True) if layer["top"] >= low and bottom <= high]
    steepest = min((layer["phi"] for layer in cut if layer["c"] == 0), default=40)
    return (high - low) / math.tan(math.radians(steepest * rng.uniform(0.55, 0.95)))


def _random_strip(rng: random.Random, heaviest: float) -> Data:
    """Return a permanent strip load."""
    q, distance, width = _draw(rng, 10, heaviest), _draw(rng, 0, 6), _draw(rng, 1, 6)
    return {"type": "strip", "q": q, "distance": distance, "width": width, "nature": "permanent"}


# The cross-section


@dataclass(frozen=True)
class _Section:
    """A site in its last stage. The water table cuts its layer in two, so that each layer has one effective weight."""

    head: float
    toe: float
    ratio: float  # passive wall friction over phi
    levels: Array  # the top of each layer, then the bottom of the last
    phi: Array  # radians
    c: Array
    undrained: NDArray[np.bool_]
    gamma: Array
    gamma_effective: Array
    ground_x: Array  # with a point wherever a slope crosses a layer's top
    ground_z: Array
    strips: list[tuple[float, float, float]]  # from x, to x, pressure

    def ground(self, x: Array) -> Array:
        """Return the level of the ground; at the wall, the level in front."""
        return np.interp(x, self.ground_x, self.ground_z)

    def layer(self, z: Array) -> NDArray[np.intp]:
        """Return the index of the layer at each level."""
        return np.searchsorted(-self.levels[1:-1], -z)

    def from_top(self, z: Array, per_metre: Array) -> Array:
        """Integrate a quantity that is constant in each layer, from the first layer's top down to z."""
        sums = np.append(0, np.cumsum(per_metre * -np.diff(self.levels)))
        return np.interp(-z, -self.levels, sums)

    def load(self, left: Array, right: Array) -> Array:
        """Return the surface load between two verticals."""
        total = np.zeros_like(left)
        for start, end, q in self.strips:
            total += q * (np.clip(right, start, end) - np.clip(left, start, end))
        return total

    def dug_weight(self, x: Array) -> Array:
        """Integrate along x the effective weight that is missing between the first layer's top and the ground."""
        stress = self.from_top(self.ground_z, self.gamma_effective)
        widths = np.diff(self.ground_x)
        sums = np.append(0, np.cumsum(widths * (stress[:-1] + stress[1:]) / 2))
        piece = np.searchsorted(self.ground_x[1:-1], x)
        into = x - self.ground_x[piece]
        return sums[piece] + into * (stress[piece] + into * (np.diff(stress) / widths / 2)[piece])

    def breaks(self) -> Array:
        """Return every x at which the ground or its load changes."""
        return np.unique([*self.ground_x[1:-1], *(x for strip in self.strips for x in strip[:2])])


def _read(site: Data) -> _Section:
    """Return the section of the site's only wall, with all its strip loads."""
    (wall,) = site["walls"].values()
    state = dict(wall)
    for stage in wall["stages"]:
        state.update(stage)

    soil = site["soils"][wall["soil"]]
    water = state.get("water", -FAR)
    tops = sorted({layer["top"] for layer in soil} | ({water} if -FAR < water < soil[0]["top"] else set()))[::-1]
    layers = [[layer for layer in soil if layer["top"] >= top][-1] for top in tops]
    undrained = np.array([state.get("drainage") == "undrained" and "cu" in layer for layer in layers])
    gamma = np.array([layer["gamma"] for layer in layers], dtype=float)

    back = _profile(state.get("back", {}).get("ground", wall["ground"]), tops)
    front = _profile(state["front"]["ground"], tops)
    ground = np.array([(-x - HAIR, z) for x, z in reversed(back)] + front)

    strips = []
    for load in wall.get("loads", {}).values():
        near, far = load["distance"], load["distance"] + load["width"]
        strips.append((near, far, load["q"]) if load.get("side") == "front" else (-far, -near, load["q"]))

    return _Section(
        head=wall["pile"]["head"],
        toe=wall["pile"]["toe"],
        ratio=PASSIVE_FRICTION[site.get("design", {}).get("wall_friction", "smooth_active")],
        levels=np.array([*tops, -FAR]),
        phi=np.where(undrained, 0, np.radians([layer["phi"] for layer in layers])),
        c=np.where(undrained, [layer.get("cu", 0.0) for layer in layers], [layer["c"] for layer in layers]),
        undrained=undrained,
        gamma=gamma,
        gamma_effective=gamma - GAMMA_WATER * (np.array(tops) <= water),
        ground_x=ground[:, 0],
        ground_z=ground[:, 1],
        strips=strips,
    )


def _profile(ground: float | list[list[float]], tops: list[float]) -> list[tuple[float, float]]:
    """Return one side's ground as (distance, level) points, with those where it crosses the given levels."""
    points = [(x, z) for x, z in ground] if isinstance(ground, list) else [(0.0, ground)]
    crossings = [
        (x0 + (x1 - x0) * (top - z0) / (z1 - z0), top)
        for (x0, z0), (x1, z1) in pairwise(points)
        for top in tops
        if min(z0, z1) < top < max(z0, z1)
    ]
    return sorted([*points, *crossings, (FAR, points[-1][1])])


# Passive resistance


def least_passive(site: Data, density: int = 2) -> float:
    """Return the least characteristic effective horizontal passive force down to the toe, in kN/m.

    The mechanisms are plane wedges from the toe, and horizontal blocks between two wedges. Blocks are tried in every
    layer, so nothing has to be named as weak. `density` multiplies every grid, to check convergence.
    """
    section = _read(site)
    toe, surface = section.toe, float(section.ground(np.zeros(1))[0])
    plane = _least_exit(section, np.zeros(1), toe, 2000 * density)[0]

    deepest = toe - (section.head - toe)
    marks = np.concatenate([section.levels, section.ground_z])
    levels = np.concatenate([[toe], marks - HAIR, marks + HAIR, np.linspace(deepest, surface, 20 * density)])
    levels = np.unique(levels[(levels >= deepest) & (levels < surface - 2 * HAIR)])
    rough = [_least_block(section, level, 30 * density, 24 * density) for level in levels]

    # Look between the best level and its neighbours, then take the best few again on a fine grid.
    best = int(np.argmin(rough))
    between = np.linspace(levels[max(best - 1, 0)], levels[min(best + 1, len(levels) - 1)], 10 * density)[1:-1]
    rough += [_least_block(section, level, 30 * density, 24 * density) for level in between]
    finalists = np.append(levels, between)[np.argsort(rough)[:4]]
    fine = [_least_block(section, level, 150 * density, 60 * density) for level in finalists]
    return max(0.0, float(min(plane, *rough, *fine)))


def _least_block(section: _Section, level: float, points: int, angles: int) -> float:
    """Return the least force of a first wedge from the toe, a block at this level, and an exit wedge.

    The three forces add up, so a running minimum finds the best start of the block for each of its ends.
    """
    rise = level - section.toe
    breaks = section.breaks()
    breaks = breaks[breaks >= 0]
    depth = float(section.ground(np.zeros(1))[0]) - min(level, section.toe)
    daylight = float(_daylight(section, np.zeros(1), level, np.zeros(1))[0])
    reach = min(daylight, breaks.max() + 4 * depth)
    x = np.concatenate([reach * np.linspace(0, 1, points) ** 2, breaks, [abs(rise)]])
    x = np.unique(x[x <= reach])

    first = np.full_like(x, np.inf)
    if abs(rise) <= 2 * HAIR:
        first[0] = 0.0
    allowed = (x > 0) & (x >= -rise)  # no fall steeper than 45 degrees; a vertical rise has no positive divisor
    first[allowed] = _base_force(section, np.zeros(1), section.toe, x[allowed], rise / x[allowed])
    block = _base_force(section, np.zeros(1), level, x, np.zeros(1))
    last = np.where(x < daylight - HAIR, _least_exit(section, x, level, angles), 0.0)
    return float(np.min(np.minimum.accumulate(first - block) + block + last))


def _least_exit(section: _Section, x: Array, level: float, angles: int) -> Array:
    """Return the least force of a plane wedge from each point (x, level) to the ground."""
    start = x[:, None]
    lowest = -45 if level > section.ground_z[-1] else 0.5  # a falling plane can only come out in a slope
    fan = np.tan(np.radians(np.linspace(lowest, 65, angles)))
    targets = section.breaks()
    targets = targets[targets > 0]
    aimed = (section.ground(targets) + HAIR - level) / np.maximum(targets - start, HAIR)
    slope = np.hstack([np.broadcast_to(fan, (len(x), angles)), np.clip(aimed, -1, 100)])
    end = _daylight(section, start, level, slope)
    found = np.isfinite(end)
    force = _base_force(section, start, level, np.where(found, end, start), slope)
    return np.where(found, force, np.inf).min(axis=1)


def _daylight(section: _Section, x: Array, level: float, slope: Array) -> Array:
    """Return where lines from (x, level) first meet the front ground, or infinity where they never do."""
    end = np.full(np.broadcast(x, slope).shape, np.inf)
    front = section.ground_x >= 0
    for (x0, z0), (x1, z1) in pairwise(zip(section.ground_x[front], section.ground_z[front], strict=True)):
        ground_slope = (z1 - z0) / (x1 - x0)
        with np.errstate(divide="ignore", invalid="ignore"):
            meet = x + (z0 + ground_slope * (x - x0) - level) / (slope - ground_slope)
        end = np.where((meet >= np.maximum(x, x0) - 1e-9) & (meet <= x1 + 1e-9), np.minimum(end, meet), end)
    return end


def _base_force(section: _Section, start: Array, level: float, end: Array, slope: Array) -> Array:
    """Return the horizontal force that pushes the soil over straight bases from (start, level) to x = end.

    There is one slice for each layer under the base, and its weight is exact. A rejected base gives infinity.
    """
    start, end, slope = np.broadcast_arrays(start, end, slope)
    slope = np.where(slope == 0, 1e-12, slope)
    force = np.zeros(start.shape)
    for (top, bottom), phi, c in zip(pairwise(section.levels), section.phi, section.c, strict=True):
        at_top = np.clip(start + (top - level) / slope, start, end)
        at_bottom = np.clip(start + (bottom - level) / slope, start, end)
        inside = np.abs(at_top - at_bottom) > 1e-9
        if not inside.any():
            continue
        left, right = np.minimum(at_top, at_bottom)[inside], np.maximum(at_top, at_bottom)[inside]
        width, tangent = right - left, slope[inside]
        middle = level + tangent * ((left + right) / 2 - start[inside])
        weight = width * section.from_top(middle, section.gamma_effective)
        weight += section.dug_weight(left) - section.dug_weight(right) + section.load(left, right)
        weight += section.ratio * c * width * tangent
        angle, delta = np.arctan(tangent), section.ratio * phi
        divisor = np.cos(angle + phi + delta)
        push = (weight * np.sin(angle + phi) + c * width / np.cos(angle) * math.cos(phi)) * math.cos(delta)
        force[inside] += np.where(divisor > 0, push / divisor, np.inf)
    return force


# Slip circles


def least_slip_factor(site: Data, kh: float = 0.0, kv: float = 0.0, density: int = 2) -> float:
    """Return the least Bishop factor, on design strengths, of the circles that pass under the toe.

    The centre is no lower than either end of the arc, and the arc goes at most two wall lengths under the toe.
    `kh` (towards the front) acts on the soil's total weight and `kv` (down) on its effective weight; the site's own
    seismic data are not read. `density` multiplies every grid, to check convergence.
    """
    section = _read(site)
    length = section.head - section.toe
    deepest = section.toe - 2 * length
    tangents = section.levels[(section.levels > deepest) & (section.levels < section.toe)] + HAIR
    bottoms = np.append(tangents, section.toe - 2 * length * np.linspace(0, 1, 7 * density) ** 2)
    across = length * np.sinh(np.linspace(-1.1, 1.6, 13 * density)) * 0.7
    behind = section.ground_z[section.ground_x < 0]
    heights = np.append(behind.min() + 4 * length * np.linspace(0, 1, 9 * density) ** 2, behind.max()) + HAIR

    # Rows of (centre x, centre z, lowest level): keep the best centre for each depth, then the best few depths.
    grid = np.stack(np.meshgrid(bottoms, across, heights, indexing="ij"), axis=-1)[..., [1, 2, 0]]
    grid = grid.reshape(len(bottoms), -1, 3)
    circles, factors = _best_of_each(section, grid, 20 * density, kh, kv)
    circles = circles[np.argsort(factors)[: 4 * density]]

    # Move each to the best of its neighbours, and halve its step when it is itself the best.
    offsets = np.stack(np.meshgrid(*[[0.0, -1.0, 1.0]] * 3), axis=-1).reshape(-1, 3) * [1, 1, 0.5]
    steps = np.full(len(circles), 0.15 * length)
    for _ in range(25 * density):
        near = circles[:, None] + steps[:, None, None] * offsets
        near[..., 2] = np.clip(near[..., 2], deepest, section.toe)
        moved, _ = _best_of_each(section, near, 40 * density, kh, kv)
        steps[(moved == circles).all(axis=1)] /= 2
        circles = moved
    return float(_bishop(section, circles, 600, kh, kv).min())


def _best_of_each(section: _Section, groups: Array, slices: int, kh: float, kv: float) -> tuple[Array, Array]:
    """Return the most critical circle of each group, and its factor."""
    factors = _bishop(section, groups.reshape(-1, 3), slices, kh, kv).reshape(groups.shape[:2])
    return groups[np.arange(len(groups)), factors.argmin(axis=1)], factors.min(axis=1)


def _bishop(section: _Section, circles: Array, slices: int, kh: float, kv: float) -> Array:
    """Return Bishop's simplified factor for rows of (centre x, centre z, lowest level); infinity if inadmissible.

    A circle that would cut the wall is enlarged to pass through the toe. Under a level water table the pore
    pressures, free water included, amount to buoyancy, so effective weights serve for the moment too.
    """
    xc, zc, bottom = circles.T[:, :, None]
    radius = np.maximum(zc - bottom, np.hypot(xc, zc - section.toe))
    left, right = _arc_ends(section, xc, zc, radius)
    deepest = section.toe - 2 * (section.head - section.toe)
    admissible = np.isfinite(left) & np.isfinite(right) & (zc - radius >= deepest - HAIR)

    # Slice edges, as angles from the downward vertical through the centre, positive towards the front.
    first, last = (np.arcsin(np.clip((x - xc) / radius, -1, 1)) for x in (left, right))
    at_layers = np.arccos(np.clip((zc - section.levels[1:-1]) / radius, -1, 1))
    at_breaks = np.arcsin(np.clip((section.breaks() - xc) / radius, -1, 1))
    even = first + (last - first) * np.linspace(0, 1, slices + 1)
    edges = np.sort(np.clip(np.hstack([even, at_layers, -at_layers, at_breaks]), first, last), axis=1)
    middle = (edges[:, 1:] + edges[:, :-1]) / 2
    sin_alpha, cos_alpha = -np.sin(middle), np.cos(middle)
    sides = xc + radius * np.sin(edges)
    width = np.diff(sides, axis=1)
    base, surface = zc - radius * cos_alpha, section.ground(xc - radius * sin_alpha)
    stress = section.from_top(base, section.gamma_effective) - section.from_top(surface, section.gamma_effective)
    weight = (1 + kv) * width * stress + section.load(sides[:, :-1], sides[:, 1:])
    driving = (weight * sin_alpha).sum(axis=1)
    if kh:
        for (top, under), gamma in zip(pairwise(section.levels), section.gamma, strict=True):
            high, low = np.clip(surface, under, top), np.clip(base, under, top)
            driving += (kh * gamma * width * (high - low) * (zc - (high + low) / 2) / radius).sum(axis=1)
    admissible = admissible[:, 0] & (driving > 1e-6)
    driving = np.where(admissible, driving, 1.0)

    layer = section.layer(base)
    tan_phi = (np.tan(section.phi) / FRICTION_FACTOR)[layer]
    cohesion = (section.c / np.where(section.undrained, UNDRAINED_FACTOR, FRICTION_FACTOR))[layer]
    strength = cohesion * width + weight * tan_phi
    floor, tilt = np.minimum(0.2, cos_alpha), sin_alpha * tan_phi
    factor = np.full(len(circles), 2.0)
    for iteration in range(200):
        m_alpha = np.maximum(cos_alpha + tilt / factor[:, None], floor)
        update = np.where(admissible, (strength / m_alpha).sum(axis=1) / driving, 1.0)
        if np.all(np.abs(update - factor) < 1e-5 * factor):
            break
        factor = update if iteration < 8 else (factor + update) / 2  # damped, because steep exits make it oscillate
    return np.where(admissible, update, np.inf)


def _arc_ends(section: _Section, xc: Array, zc: Array, radius: Array) -> tuple[Array, Array]:
    """Return the x at which each circle's lower half first meets the ground on each side, or infinity."""
    x0, x1, z0 = section.ground_x[:-1], section.ground_x[1:], section.ground_z[:-1]
    slope = np.diff(section.ground_z) / (x1 - x0)
    height = z0 + slope * (xc - x0) - zc  # of each piece's line above the centre
    with np.errstate(invalid="ignore"):
        root = np.sqrt(radius**2 * (1 + slope**2) - height**2)
    offset = (np.stack([-root, root]) - slope * height) / (1 + slope**2)
    x = xc + offset
    meets = (x >= x0) & (x <= x1) & (height + slope * offset <= 0)
    left = np.where(meets & (x < -HAIR), x, -np.inf).max(axis=(0, 2))
    right = np.where(meets & (x > 0), x, np.inf).min(axis=(0, 2))
    return left[:, None], right[:, None]
