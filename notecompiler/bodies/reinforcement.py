"""The steel that a concrete wall needs along its height, for all its stages together."""

from dataclasses import dataclass, replace

import numpy as np

from notecompiler.bodies.concrete_walls import ConcreteWall
from notecompiler.bodies.structure import Part, Structure
from notecompiler.checks import concrete, concrete_shear
from notecompiler.checks.concrete import Member
from notecompiler.checks.cracked import Law
from notecompiler.checks.effects import Demands
from notecompiler.formulas.kinds import Array

_STEP = 0.25  # m, between two levels


@dataclass(frozen=True)
class Curves:
    """For one part. A round pile has the same total on both faces. Values are infinite where no steel is enough."""

    part: Part
    member: Member
    z: Array
    back: Array
    front: Array
    links: Array

    def greatest(self, name: str) -> float | None:
        """Of `back`, `front` or `links`, rounded up to 0.1 cm²; None where no steel is enough."""
        most = float(getattr(self, name).max())
        return float(np.ceil(most * 1e5 - 1e-6) / 1e5) if np.isfinite(most) else None


Needed = tuple[Curves, ...]


def needed(structure: Structure, ultimate: list[Demands], service: list[Demands]) -> Needed | None:
    curves = tuple(
        _curves(part, part.body.member, ultimate, service)
        for part in structure.parts
        if isinstance(part.body, ConcreteWall)
    )
    return curves or None


def _nearby(runs: list[Demands], values: list[Array], z: Array, reach: float) -> Array:
    """The greatest of all the runs' values, and of nothing, within `reach` of each level."""
    is_near = np.abs(runs[0].effects.z - z[:, None]) <= reach + 1e-6
    return np.asarray((is_near * np.maximum(np.max(values, axis=0), 0)).max(axis=1))


def _by_strength(runs: list[Demands]) -> list[list[Demands]]:
    """Group the runs that share their factors on concrete and steel: an accident has its own."""
    groups: dict[tuple[float, float], list[Demands]] = {}
    for run in runs:
        groups.setdefault((run.factors.concrete, run.factors.rebar), []).append(run)
    return list(groups.values())


def _curves(part: Part, member: Member, ultimate: list[Demands], service: list[Demands]) -> Curves:
    z = np.linspace(part.top, part.bottom, int(part.length / _STEP) + 2)
    reach = part.body.shift + _STEP / 2
    window = part.top + part.body.shift, part.bottom - part.body.shift
    ultimate, service = (
        [replace(run, effects=run.effects.between(*window)) for run in runs] for runs in (ultimate, service)
    )
    groups = _by_strength(ultimate)
    back, front = (_on_face(member, groups, service, z, reach, sign) for sign in (1, -1))
    if member.is_round:
        back = front = np.maximum(back, front)
    links = np.zeros_like(z)
    for face, steel, sign in (("back", back, 1), ("front", front, -1)):
        capped = np.clip(steel, member.typed(face) or 0.0, member.most_steel)
        for runs in groups:
            forces = _nearby(runs, [concrete_shear.on_face(member, run.effects, sign) for run in runs], z, reach)
            links = np.maximum(links, _links(member, runs, forces, capped))
    return Curves(part, member, z, back, front, links)


def _links(member: Member, runs: list[Demands], forces: Array, steel: Array) -> Array:
    """Return the links that each level needs under its shear force: none where the concrete and its bars are enough."""
    factors = runs[0].factors
    tension = max(run.tension for run in runs)
    plain = np.array(
        [concrete_shear.without_links(member, area, tension, factors)[-1].value for area in steel.tolist()]
    )
    return np.where(forces > plain, concrete_shear.links_for(member, forces, factors), 0.0)


def _on_face(
    member: Member, groups: list[list[Demands]], service: list[Demands], z: Array, reach: float, sign: int
) -> Array:
    """The most that any of the checks asks for. `sign` is that of the moments that pull on this face."""

    def pulling(runs: list[Demands], moments: list[Array] | None = None) -> Array:
        return _nearby(runs, moments or [sign * run.effects.moment for run in runs], z, reach)

    cases: list[tuple[Law, Array, Array | float]] = []
    for runs in groups:
        at_failure = member.at_failure(runs[0].factors)
        cases.append((at_failure, pulling(runs), -max(run.tension for run in runs)))
        magnified = [concrete.magnified(member, np.maximum(sign * run.effects.moment, 0), run) for run in runs]
        # Compression is taken at its least and at its greatest, since the moment of any run may meet either.
        forces = [run.effects.axial for run in runs]
        greatest = _nearby(runs, forces, z, reach)
        least = greatest.max() - _nearby(runs, [greatest.max() - force for force in forces], z, reach)
        cases += [(at_failure, pulling(runs, magnified), force) for force in (least, greatest)]
    if service:
        tension = max(run.tension for run in service)
        compression = max(run.compression for run in service)
        cases += [(member.at_steel_limit, pulling(service), -tension)]
        cases += [(member.at_concrete_limit, pulling(service), force) for force in (-tension, compression)]
    steel = np.max([member.steel_for(*case) for case in cases], axis=0)
    return np.where(steel > member.most_steel, np.inf, np.maximum(steel, member.least_steel.value))
