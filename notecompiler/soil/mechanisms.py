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

Point = tuple[Array, Array]  # (x, z)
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
    """limit × thrust for each trial, from the work equation; infinite for a trial that cannot move.

    The block against the wall moves at speed 1, towards `heading`. Each ray of the fan turns the movement a little, and
    speeds it up, until the last wedge leaves on a base at `slope`. Movement makes the angle φ with every slip line.
    """
    phi = limit * math.radians(mass.phi)
    turn = opening / _FAN_RAYS
    heading, speed = slope - opening + phi, np.ones_like(slope)
    tan_delta = math.tan(mass.friction * phi)
    adhesion = limit * mass.c * (tan_delta / math.tan(phi) if phi else mass.friction)

    def wall_work(towards: Array) -> Array:
        """Of a unit horizontal thrust with its friction, on a block that moves at speed 1."""
        return np.asarray(np.cos(towards) - tan_delta * np.sin(towards))

    work_of_thrust = wall_work(heading)
    is_valid = (work_of_thrust > 0.02) & (heading + turn / 2 >= 0)
    work = adhesion * (apex - level) * np.sin(heading)
    centre = np.zeros_like(slope), np.full_like(slope, apex)
    x, z = np.zeros_like(slope), level + np.zeros_like(slope)
    with np.errstate(divide="ignore", invalid="ignore"):
        for _ in range(_FAN_RAYS):
            # The block's base runs from (x, z) to where it meets the next ray.
            ray, base = heading + turn / 2 - math.pi / 2, heading - phi
            reach = ((z - apex) * np.cos(base) - x * np.sin(base)) / np.sin(ray - base)
            corner = reach * np.cos(ray), apex + reach * np.sin(ray)
            is_valid &= (reach > 0) & (corner[0] >= x - 1e-9)
            work += speed * _work_across(mass, limit, (x, z), corner, heading, _SHORT)

            # The triangle of speeds gives the slip along that ray, and the next block's speed.
            slip_heading = ray + math.pi - phi
            slip = speed * np.sin(turn) / np.sin(slip_heading - heading - turn)
            work += slip * _work_across(mass, limit, centre, corner, slip_heading, _SHORT)
            speed = speed * np.sin(slip_heading - heading) / np.sin(slip_heading - heading - turn)
            (x, z), heading = corner, heading + turn

        exit_x = _exit(mass.surface, x, z, np.tan(slope))
        is_valid &= np.isfinite(exit_x)
        exit_x = np.where(is_valid, exit_x, x)
        exit_z = z + (exit_x - x) * np.tan(slope)
        work += speed * _work_across(mass, limit, (x, z), (exit_x, exit_z), heading, _LONG)
        # Above the fan's centre, it is the last wedge that touches the wall.
        work += speed * (adhesion * (mass.surface.level - apex) * np.sin(heading) - above * wall_work(heading))
        return np.where(is_valid & np.isfinite(work), limit * (above + work / work_of_thrust), np.inf)


def _work_across(mass: Mass, limit: Limit, start: Point, end: Point, heading: Array, samples: Array) -> Array:
    """Against weight, inertia and cohesion, where the soil above a slip line moves by 1 towards `heading`."""
    run, rise = end[0] - start[0], end[1] - start[1]
    x = start[0][..., None] + run[..., None] * samples
    z = start[1][..., None] + rise[..., None] * samples
    top = mass.surface.at(x)
    sample_height = np.abs(rise)[..., None] / len(samples) + 1e-9
    buried_share = np.clip((top - z) / sample_height + 0.5, 0, 1).mean(-1)
    weight = (mass.overburden(top, np.minimum(z, top)).mean(-1) + mass.surcharge * buried_share) * run
    against_gravity = weight * (np.sin(heading) - limit * mass.tilt * np.cos(heading))
    against_cohesion = limit * mass.c * math.cos(math.radians(mass.phi)) * np.hypot(run, rise) * buried_share
    return np.asarray(against_gravity + against_cohesion)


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
