"""The axial force along a wall: each downward force, from the level at which it enters.

Nothing that lifts the wall is taken off: neither the friction of the passive soil, nor a raking strut.
"""

import math
from collections.abc import Mapping

import numpy as np

from notecompiler.analysis.combinations import Combination
from notecompiler.analysis.model import WallModel
from notecompiler.formulas.kinds import Array
from notecompiler.project.loads import AxialLoad
from notecompiler.project.phasing import Phase
from notecompiler.project.supports import Prop, Tendon
from notecompiler.soil.coefficients import ACTIVE
from notecompiler.soil.pressures import Pressures, wall_friction
from notecompiler.soil.site import Site
from notecompiler.wall.mesh import Mesh
from notecompiler.wall.staged import Equilibrium

_LEAST = 1e-3  # kN/m: a critical force is a multiple of the compression, which must then never be nothing


def compression(
    model: WallModel, phase: Phase, combination: Combination, supports: Mapping[str, float], friction: Array
) -> Array:
    """Return the force at the bottom of each cell, before γ_E.

    `supports` are their forces along their axes, and `friction` is what the soil drags down in each cell.
    """
    mesh = model.mesh
    structure = model.structure
    loads = [load for load in model.loads(phase.state) if isinstance(load, AxialLoad)]
    on_head = structure.capping_weight + sum(load.force * combination.factor(load) for load in loads)
    weights = structure.along(structure.unit_weights, mesh.middles) * mesh.heights
    forces = on_head + np.cumsum(weights + friction)
    for name, force in supports.items():
        support = model.wall.supports[name]
        if isinstance(support, Tendon | Prop):
            dip = support.inclination if isinstance(support, Tendon) else -support.inclination
            downward = force / support.spacing * math.sin(math.radians(dip))
            forces += max(downward, 0.0) * (mesh.middles < support.level)
    return np.asarray(np.maximum(forces, _LEAST))


def active_friction(mesh: Mesh, site: Site, pressures: Pressures, equilibrium: Equilibrium) -> Array:
    """Return the downward force of the soil on each cell. It grows from nothing at rest to its value at the limit."""
    friction = np.zeros_like(mesh.heights)
    for ground, face, pressure, is_front in (
        (site.back, pressures.back, equilibrium.back, False),
        (site.front, pressures.front, equilibrium.front, True),
    ):
        design = site.quake.weakened(ground, is_front) if site.quake else ground
        mobilised = np.clip((face.rest - pressure) / np.maximum(face.rest - face.active, 1e-9), 0, 1)
        friction += mobilised * wall_friction(design, ACTIVE, mesh.middles) * pressure * mesh.heights
    return friction
