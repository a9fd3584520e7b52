"""Limit thrust under broken ground, from curved trial surfaces.

Each trial is a wedge against the wall, a log-spiral fan and a wedge that reaches the surface, all in translation.
The work of the soil's weight, inertia and cohesion gives the thrust; the search keeps the worst trial.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.soil.coefficients import PASSIVE, Limit
from notecompiler.soil.ground import Surface

_FAN_RAYS = 8
_FAR = 1e5
_SHORT = (np.arange(4) + 0.5) / 4
_LONG = (np.arange(24) + 0.5) / 24


@dataclass(frozen=True)
class Mass:
    """Soil of one strength. `overburden(top, z)` is the weight of the column from the level `top` down to `z`."""

    surface: Surface
    overburden: Callable[[Array, Array], Array]
    surcharge: float
    phi: float
    c: float
    friction: float
    tilt: float = 0.0  # tan θ of an earthquake


def limit_thrust(mass: Mass, limit: Limit, levels: Array) -> Array:
    """The horizontal thrust on the wall, from the ground down to each level."""
    thrust = _search(mass, limit, levels, mass.surface.level, 0.0)
    foot, reach = min((z, x) for x, z in mass.surface.points)
    below = levels < foot
    if foot < mass.surface.level and below.any():  # a small berm rides on a fan centred at its foot
        on_berm = limit * _search(mass, limit, np.array([foot]), mass.surface.level, 0.0)[0]
        gain = np.minimum(_search(mass, limit, levels[below], foot, on_berm) - thrust[below], 0)
        # It fades out as the berm widens, since level ground, the reference, has no such trial.
        thrust[below] += gain / (1 + (reach / (2 * (mass.surface.level - levels[below]))) ** 2)
    return limit * thrust


def _search(mass: Mass, limit: Limit, levels: Array, apex: float, above: float) -> Array:
    """The least of limit × thrust over the last wedge's slope and the fan's opening, on ever finer grids.

    The fan is centred on the wall at the level `apex`; `above` is the thrust on the wall above it.
    """
    rows = np.arange(len(levels))
    slopes = np.arange(-46.0, 80.0, 4.0) if limit == PASSIVE else np.arange(2.0, 89.0, 4.0)
    slope, opening = (
        np.tile(grid.ravel(), (len(levels), 1)) for grid in np.meshgrid(slopes, np.arange(0.0, 120.0, 22.0))
    )
    slope_steps, opening_steps = (grid.ravel() for grid in np.meshgrid((-1, -0.5, 0, 0.5, 1), (-1, 0, 1)))
    for zoom in (1.0, 0.5, 0.2, 0.07, 0.0):
        thrust = _trials(mass, limit, levels[:, None], apex, above, np.radians(slope), np.radians(opening))
        best = thrust.argmin(axis=1)
        slope = np.minimum(slope[rows, best, None] + 4 * zoom * slope_steps, 89.0)
        opening = np.maximum(opening[rows, best, None] + 12 * zoom * opening_steps, 0.0)
    return np.asarray(thrust[rows, best])


def _trials(mass: Mass, limit: Limit, level: Array, apex: float, above: float, slope: Array, opening: Array) -> Array:
    phi = limit * math.radians(mass.phi)
    turn = opening / _FAN_RAYS
    heading = slope - opening + phi  # of the block against the wall, whose speed is 1
    tan_delta = math.tan(mass.friction * phi)
    on_wall = np.cos(heading) - tan_delta * np.sin(heading)
    valid = (on_wall > 0.02) & (heading + turn / 2 >= 0)
    adhesion = tan_delta / math.tan(phi) if phi else mass.friction
    work = limit * mass.c * adhesion * (apex - level) * np.sin(heading)
    x, z, speed = np.zeros_like(slope), level + np.zeros_like(slope), np.ones_like(slope)

    def along(start: tuple[Array, Array], end: tuple[Array, Array], jump: Array, way: Array, at: Array) -> Array:
        """The work across one slip line, where the soil above moves by `jump` towards `way`."""
        xs, zs = (a[..., None] + (b - a)[..., None] * at for a, b in zip(start, end, strict=True))
        top = mass.surface.at(xs)
        run, length = end[0] - start[0], np.hypot(end[0] - start[0], end[1] - start[1])
        buried = np.clip((top - zs) / (np.abs(end[1] - start[1])[..., None] / len(at) + 1e-9) + 0.5, 0, 1).mean(-1)
        weight = (mass.overburden(top, np.minimum(zs, top)).mean(-1) + mass.surcharge * buried) * run
        body = np.sin(way) - limit * mass.tilt * np.cos(way)
        return np.asarray(jump * (weight * body + limit * mass.c * math.cos(phi) * length * buried))

    with np.errstate(divide="ignore", invalid="ignore"):
        for _ in range(_FAN_RAYS):
            ray, base = heading + turn / 2 - math.pi / 2, heading - phi
            reach = ((z - apex) * np.cos(base) - x * np.sin(base)) / np.sin(ray - base)
            corner = reach * np.cos(ray), apex + reach * np.sin(ray)
            work += along((x, z), corner, speed, heading, _SHORT)
            way = ray + math.pi - phi
            jump = speed * np.sin(turn) / np.sin(way - heading - turn)
            work += along((np.zeros_like(x), np.full_like(x, apex)), corner, jump, way, _SHORT)
            speed = speed * np.sin(way - heading) / np.sin(way - heading - turn)
            valid &= (reach > 0) & (corner[0] >= x - 1e-9)
            (x, z), heading = corner, heading + turn
        exit_x = _exit(mass.surface, x, z, np.tan(slope))
        valid &= np.isfinite(exit_x)
        exit_x = np.where(valid, exit_x, x)
        work += along((x, z), (exit_x, z + (exit_x - x) * np.tan(slope)), speed, heading, _LONG)
        work += limit * mass.c * adhesion * (mass.surface.level - apex) * speed * np.sin(heading)
        work -= above * speed * (np.cos(heading) - tan_delta * np.sin(heading))
        return np.where(valid & np.isfinite(work), limit * (above + work / on_wall), np.inf)


def _exit(surface: Surface, x: Array, z: Array, slope: Array) -> Array:
    """Where each line first comes out of the ground; infinite where it never does."""
    near, depth = x, surface.at(x) - z
    found = np.where(depth <= 0, x, np.inf)
    for vertex in (*(px for px, _ in surface.points[1:]), _FAR):
        far = np.maximum(vertex, x)
        far_depth = surface.at(far) - z - (far - x) * slope
        crossing = near + (far - near) * depth / (depth - far_depth)
        found = np.where(np.isinf(found) & (far_depth <= 0), crossing, found)
        near, depth = far, far_depth
    return found
