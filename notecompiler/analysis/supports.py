"""Supports as springs: their stiffness, their bounds, and their force along their own axis."""

import math

import numpy as np

from notecompiler.catalog.steels import YOUNG_MODULUS
from notecompiler.checks import tubes
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import AREA, LENGTH, ROTATIONAL_STIFFNESS, STIFFNESS, STRENGTH
from notecompiler.project.root import Project
from notecompiler.project.stages import Stage
from notecompiler.project.supports import Anchor, AxialSupport, RotationalSpring, Slab, Strut, Support, TieRod
from notecompiler.soil.site import Site
from notecompiler.wall.mesh import Mesh
from notecompiler.wall.solver import UNBOUNDED
from notecompiler.wall.staged import Equilibrium, Loading, Restraint

# Each pair is the value at which a level starts to count, and the one from which it counts wholly.
FIRST_LEVEL = 0.05, 0.15  # the force of all the supports, over the thrust on the free height
SECOND_LEVEL = 0.10, 0.20  # the force of the other supports, over that of the most loaded level
_APART = 0.4, 0.6  # m, from the most loaded level

_MEMBER = {"K": STIFFNESS, "E": STRENGTH, "A": AREA, "e": LENGTH}
GROUTED = Formula("K = E * A / ((L_l + L_s / 2) * e)", L_l=LENGTH, L_s=LENGTH, **_MEMBER)
PLAIN = Formula("K = E * A / (L * e)", L=LENGTH, **_MEMBER)


def stiffness(project: Project, support: Support) -> Value:
    """Per metre of wall, along the axis. The reader has made sure that it is typed or can be computed."""
    if isinstance(support, RotationalSpring):
        return Value("K_theta", support.stiffness, ROTATIONAL_STIFFNESS)
    if support.stiffness is not None:
        return Value("K", support.stiffness, STIFFNESS)
    if isinstance(support, Anchor):
        assert support.bar and support.free_length and support.bond_length
        bar = project.bar(support.bar)
        area = bar.area * support.strands
        return GROUTED(E=bar.modulus, A=area, L_l=support.free_length, L_s=support.bond_length, e=support.spacing)
    assert support.length
    if isinstance(support, TieRod):
        assert support.diameter
        return PLAIN(E=YOUNG_MODULUS, A=math.pi * support.diameter**2 / 4, L=support.length, e=support.spacing)
    section = tubes.section_area(support) if isinstance(support, Strut) else support.area
    assert section
    return PLAIN(E=support.modulus or YOUNG_MODULUS, A=section, L=support.length, e=support.spacing)


def horizontal_share(support: AxialSupport) -> float:
    """From the axial force in one support to the horizontal force per metre of wall."""
    return math.cos(math.radians(support.inclination)) / support.spacing


def restraint(support: Support, axial_stiffness: float, name: str, stage: Stage) -> Restraint:
    """Anchors pull and struts push, both towards the back; a slab works both ways."""
    if isinstance(support, RotationalSpring):
        return Restraint(support.level, axial_stiffness, -UNBOUNDED, UNBOUNDED, turning=True)
    share = horizontal_share(support)
    bound = support.yield_force * share if support.yield_force else UNBOUNDED
    jack = stage.restress.get(name, support.prestress if name in stage.add and support.prestress else None)
    return Restraint(
        level=support.level,
        stiffness=axial_stiffness * math.cos(math.radians(support.inclination)) ** 2,
        low=-bound,
        high=bound if isinstance(support, Slab) else 0.0,
        jacked=None if jack is None else -jack * share,
    )


def axial_force(support: Support, reaction: float) -> float:
    """Positive where the support holds the wall back."""
    return -reaction / (1.0 if isinstance(support, RotationalSpring) else horizontal_share(support)) + 0.0


def bearing_levels(mesh: Mesh, site: Site, loading: Loading, equilibrium: Equilibrium) -> float:
    """Return how many levels of support hold the wall, from 0 to 2, for the factors of U piles.

    A level that carries little counts as a fraction, so that the factors do not jump as it takes up load.
    """
    holds = [
        (held.level, abs(equilibrium.reactions[name])) for name, held in loading.restraints.items() if not held.turning
    ]
    if not holds:
        return 0.0
    levels, forces = np.array(holds).T
    is_free = mesh.middles > site.dig
    net = equilibrium.back - equilibrium.front + loading.pressure
    thrust = abs(float(np.sum(net * mesh.heights, where=is_free)))
    thrust += sum(abs(action.value) for action in loading.actions if not action.turning)
    first = np.interp(forces.sum() / max(thrust, 1e-6), FIRST_LEVEL, (0, 1))

    is_apart = np.interp(np.abs(levels - levels[forces.argmax()]), _APART, (0, 1))
    second = np.interp((forces @ is_apart) / max(forces @ (1 - is_apart), 1e-6), SECOND_LEVEL, (0, 1))
    return round(float(first * (1 + second)), 2)
