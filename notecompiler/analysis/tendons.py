"""The checks of a wall's supports in one stage, from the pile's plate to the ground."""

import math
from dataclasses import replace

import numpy as np

from notecompiler.analysis import anchorages, ground, programme
from notecompiler.analysis.model import WallModel
from notecompiler.analysis.results import Run, StageResults, SupportResults, Wedge
from notecompiler.analysis.supports import horizontal_share
from notecompiler.checks import anchor_tests, anchorage, anchors, kranz, tie_rods
from notecompiler.checks.check import Check
from notecompiler.checks.steel import Effects
from notecompiler.formulas.formula import Value
from notecompiler.formulas.kinds import FORCE
from notecompiler.project.phasing import Phase
from notecompiler.project.supports import Anchor, AxialSupport, Prop, Tendon, TieRod

PROP_CLAUSE = "Résistance donnée par le projet"


def support_results(model: WallModel) -> dict[str, SupportResults]:
    """What does not depend on the stage, for the supports that some stage adds."""
    backs = {name: phase.state.back for phase in model.phases for name in phase.state.supports}
    found = {}
    for name, support in model.wall.supports.items():
        if name not in backs:
            continue
        results = SupportResults(support, model.stiffnesses[name])
        if isinstance(support, AxialSupport):
            results = replace(results, count=programme.count(model.wall, support))
        if isinstance(support, Tendon):
            results = replace(results, connection=anchorages.connection(model, support, backs[name]))
        if isinstance(support, Anchor):
            bar = model.project.bar(support.bar) if support.bar else None
            layers = model.project.soils[backs[name].soil]
            results = replace(results, resistances=anchors.resistances(support, bar, layers, model.design.factors))
        found[name] = results
    return found


def ultimate(model: WallModel, phase: Phase, uls: Run, supports: dict[str, SupportResults]) -> list[Check]:
    design, z = model.design, model.mesh.stations
    effects, head = Effects(z, uls.shear, uls.moment), uls.site.head_difference(model.mesh.levels)
    checks: list[Check] = []
    held: list[tuple[float, anchorage.Connection | None, float]] = []
    for name, force in uls.supports.items():
        results, own = supports[name], []
        support, connection = results.support, results.connection
        if not isinstance(support, AxialSupport):
            continue
        if results.resistances:
            own = anchors.ultimate(results.resistances, force)
        elif isinstance(support, TieRod):
            own = tie_rods.ultimate(support, force, design.loss("back"), design.factors)
            factors = uls.factor, model.passive_factor(phase)
            own += tie_rods.deadman(support, force, uls.site, ground.pivot(model, uls), factors)
        elif isinstance(support, Prop) and support.resistance:
            own = [
                Check(
                    "resistance",
                    PROP_CLAUSE,
                    Value("N_Ed", abs(force), FORCE),
                    Value("N_Rd", support.resistance, FORCE),
                )
            ]
        horizontal = force * horizontal_share(support)
        if connection:
            at = np.abs(z - support.level) < 1e-6
            local = Effects(z[at], uls.shear[at], uls.moment[at])
            own += anchorage.local_checks(connection, horizontal)
            own += anchorage.at_anchor(connection, horizontal, local, len(model.support_levels(phase.state)), head)
        held.append((support.level, connection if connection and connection.off_centre else None, horizontal))
        checks += [replace(check, subject=name) for check in own]
    if any(connection for _, connection, _ in held):
        checks.append(anchorage.in_span(held, effects, head))
    return checks


def in_service(model: WallModel, phase: Phase, sls: Run, supports: dict[str, SupportResults]) -> list[Check]:
    """An earthquake is no service situation."""
    checks = []
    for name, force in ({} if phase.stage.seismic else sls.supports).items():
        results, own = supports[name], []
        support = results.support
        if results.resistances and isinstance(support, Anchor):
            own = anchors.in_service(results.resistances, force)
            if results.count:
                own += anchor_tests.proof(results.resistances, anchor_tests.proof_load(force, support.permanent))
        elif isinstance(support, TieRod):
            own = tie_rods.in_service(support, force, model.design.loss("back"), model.design.factors)
        checks += [replace(check, subject=name) for check in own]
    return checks


def wedge(name: str, results: SupportResults, stages: tuple[StageResults, ...]) -> Wedge | None:
    """The static stage in which Rankine's wedge, drawn from the foot of the anchor block, reaches furthest."""
    anchor = results.support
    if not isinstance(anchor, Anchor) or anchor.free_length is None:
        return None
    slope = math.radians(anchor.inclination)
    distance, level = anchor.free_length * math.cos(slope), anchor.level - anchor.free_length * math.sin(slope)
    wedges = (
        Wedge(stage.id, block.pivot, kranz.wedge_width(stage.site.back, block.pivot, level), distance)
        for stage in stages
        for block in stage.blocks
        if block.support == name and not stage.seismic
    )
    return max(wedges, key=lambda found: round(found.wedge, 6), default=None)
