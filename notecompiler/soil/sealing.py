"""Where undrained clay keeps the water from flowing round the toe.

An undrained stage is too short for a steady flow to cross the clay. The water still reaches every drained layer that
lies under the toe, or that the toe stands in. A thin seal is not trusted in full: its effect grows with its thickness.
"""

import numpy as np

from notecompiler.formulas.kinds import Array
from notecompiler.soil.seepage import FULL_SEAL
from notecompiler.soil.site import Site


def open_share(site: Site, z: Array) -> Array:
    """Return the share of the steady flow that reaches each level of the downstream face, from 0 to 1."""
    ground = site.ground(site.downstream)
    clay = np.full(np.shape(z), _clay_before_toe(site))
    for stratum, top, bottom in ground.bands:
        if stratum.undrained:
            clay += np.maximum(np.minimum(top, z) - max(bottom, site.cutoff), 0)
    is_drained = np.array([not stratum.undrained for stratum in ground.strata])[ground.stratum_at(z)]
    return np.where(z < site.cutoff, is_drained, np.maximum(1 - clay / FULL_SEAL, 0))


def is_toe_sealed(site: Site) -> bool:
    """Say whether the toe is so deep in undrained clay that no water passes it."""
    return _clay_before_toe(site) >= FULL_SEAL


def lets_water_through(site: Site) -> bool:
    """Say whether the water can reach the ground downstream: round the toe, or through a drained layer under it."""
    bands = site.ground(site.downstream).bands
    is_drained_below = any(not stratum.undrained and bottom < site.cutoff for stratum, _, bottom in bands)
    return is_drained_below or not is_toe_sealed(site)


def _clay_before_toe(site: Site) -> float:
    """Return the distance from the toe to the nearest drained layer upstream, or else to the surface."""
    ground = site.back if site.downstream == "front" else site.front
    toe = site.cutoff
    distances = [max(bottom - toe, toe - top, 0.0) for stratum, top, bottom in ground.bands if not stratum.undrained]
    return min([ground.surface.level - toe, *distances])
