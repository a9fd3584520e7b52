"""The checks of anchors and tie rods in one stage, from the wall to the ground."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from notecompiler.analysis import anchorages, programme
from notecompiler.analysis.model import WallModel
from notecompiler.analysis.results import SupportResults
from notecompiler.analysis.situation import Situation
from notecompiler.checks import anchor_tests, anchors, deadmen, tie_rods
from notecompiler.checks.check import Check
from notecompiler.project.supports import Anchor, AxialSupport, Tendon, TieRod

Kind = TypeVar("Kind")


def support_results(model: WallModel) -> dict[str, SupportResults]:
    """What does not depend on the stage, for the supports that some stage adds."""
    backs = {name: phase.state.back for phase in model.phases for name in phase.state.supports}
    described = {}
    for name, support in model.wall.supports.items():
        if name in backs:
            count = programme.count(model.wall, support) if isinstance(support, AxialSupport) else None
            connection = anchorages.connection(model, support, backs[name]) if isinstance(support, Tendon) else None
            described[name] = SupportResults(support, model.stiffnesses[name], connection=connection, count=count)
    return described


def in_place(situation: Situation, kind: type[Kind]) -> Iterator[tuple[str, Kind]]:
    for name in situation.phase.state.supports:
        if isinstance(support := situation.model.wall.supports[name], kind):
            yield name, support


def has(*kinds: type) -> Callable[[Situation], bool]:
    """Whether a stage has a support of one of these kinds."""
    return lambda situation: any(any(in_place(situation, kind)) for kind in kinds)


def about(name: str, checks: list[Check]) -> list[Check]:
    return [replace(check, subject=name) for check in checks]


def resistances(situation: Situation, name: str, anchor: Anchor) -> anchors.Resistances:
    """With the part of the bond that counts in this stage."""
    project = situation.model.project
    bar, layers = project.bar(anchor.bar) if anchor.bar else None, project.soils[situation.phase.state.back.soil]
    return anchors.resistances(anchor, bar, situation.bonds.get(name), layers, project.design.factors)


def anchors_ultimate(situation: Situation) -> list[Check]:
    checks = []
    for name, anchor in in_place(situation, Anchor):
        bar = situation.model.project.bar(anchor.bar) if anchor.bar else None
        strength = anchors.ultimate(resistances(situation, name, anchor), situation.design_forces[name])
        checks += about(name, strength + anchors.bore(anchor, bar))
    return checks


def anchors_in_service(situation: Situation) -> list[Check]:
    """From the charts, the service limits already cover the proof load, which is then only shown for the programme."""
    checks = []
    for name, anchor in in_place(situation, Anchor):
        own, force = resistances(situation, name, anchor), situation.service.supports[name]
        checks += about(name, anchors.in_service(own, force))
        if situation.supports[name].count or anchor.tests:
            checks += about(name, anchor_tests.proof(own, anchor_tests.proof_load(force, anchor.permanent)))
    return checks


def rods_ultimate(situation: Situation) -> list[Check]:
    model, uls, checks = situation.model, situation.ultimate, []
    factors = uls.factor, model.passive_factor(situation.phase)
    pulls = {name: deadmen.Pull(rod, situation.design_forces[name]) for name, rod in in_place(situation, TieRod)}
    for name, rod in in_place(situation, TieRod):
        force = situation.design_forces[name]
        checks += about(name, tie_rods.ultimate(rod, force, model.losses(rod.level), model.design.factors))
        others = [pull for other, pull in pulls.items() if other != name]
        checks += about(name, deadmen.checks(pulls[name], others, uls.site, situation.wedge_foot, factors))
    return checks


def rods_in_service(situation: Situation) -> list[Check]:
    checks, factors = [], situation.model.design.factors
    for name, rod in in_place(situation, TieRod):
        losses = situation.model.losses(rod.level)
        checks += about(name, tie_rods.in_service(rod, situation.service.supports[name], losses, factors))
    return checks
