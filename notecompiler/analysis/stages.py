"""One stage: its runs, and every limit state that applies to it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import combinations

from notecompiler.analysis.combinations import SERVICE, Group
from notecompiler.analysis.limit_states import LIMIT_STATES, LimitState, Reads
from notecompiler.analysis.piles import EQUILIBRIUM_CLAUSE, ultimate_demands
from notecompiler.analysis.results import StageResults, SupportResults
from notecompiler.analysis.runs import Runner, guarded
from notecompiler.analysis.sites import still_site
from notecompiler.analysis.situation import Situation
from notecompiler.analysis.tendons import in_place, resistances
from notecompiler.analysis.vertical import vertical_balance, vertical_forces
from notecompiler.checks.check import COLLAPSE, Check, Reason, governing
from notecompiler.errors import MethodError
from notecompiler.project.phasing import Phase
from notecompiler.project.supports import Anchor, AxialSupport


def analyse_stage(runner: Runner, phase: Phase, supports: dict[str, SupportResults], quick: bool) -> StageResults:
    """A stage that the method cannot solve still gets the checks that read its ground alone."""
    states = [state for state in LIMIT_STATES if not (quick and state.is_slow)]
    bare = Situation(runner, phase, supports)
    checks: list[Check] = []
    try:
        with guarded():
            checks += _evaluate(bare, [state for state in states if state.reads == "ground"])
            results = _solved(bare, states)
    except MethodError as error:
        model = runner.model
        loads = [(load, 1.0) for load in model.loads(phase.state)]
        site = still_site(model.project, model.wall, model.structure, phase, loads, 0.0)
        unsolved = Check("equilibrium", EQUILIBRIUM_CLAUSE, reason=Reason(error.code, error.cause))
        results = StageResults(phase, site, None, None, (unsolved,), unsolved=error)
    staged = (replace(check, stage=phase.stage.id) for check in (*results.checks, *checks))
    return replace(results, checks=tuple(governing(staged).values()), circle=bare.details.circle)


def _evaluate(situation: Situation, states: list[LimitState]) -> list[Check]:
    return [check for state in states if state.applies(situation) for check in state.evaluate(situation)]


@dataclass(frozen=True)
class _Case:
    """A stage's two runs with the same variable loads. Each run's label names them, unless they are its usual ones."""

    situation: Situation
    ultimate_label: tuple[Group, ...] | None
    service_label: tuple[Group, ...] | None


def _cases(bare: Situation) -> list[_Case]:
    """Return a case for each choice of the groups of variable loads, the usual ultimate one first.

    A load that drives one check may help another, so each group is tried in and out. The wall remembers the loads of
    the stages before, so their groups count too. Where concrete creeps, the state before it is a case of its own.
    """
    runner = bare.runner
    phase = bare.phase
    present = runner.groups_so_far(phase)
    driving = tuple(name for name in present if name != "resisting")
    choices = [chosen for count in range(len(present) + 1) for chosen in combinations(present, count)]
    cases = []
    for chosen in sorted(choices, key=lambda chosen: chosen != driving):
        uls = runner.run(phase, replace(runner.usual, groups=chosen))
        sls = runner.run(phase, replace(SERVICE, groups=chosen))
        situation = Situation(runner, phase, bare.supports, uls, sls)
        cases.append(_Case(situation, None if chosen == driving else chosen, None if chosen == present else chosen))
    early = (replace(case, situation=case.situation.before_creep()) for case in cases)
    return [*cases, *(case for case in early if case.situation.uls and case.situation.sls)]


def _solved(bare: Situation, states: list[LimitState]) -> StageResults:
    runner = bare.runner
    phase = bare.phase
    sls = runner.run(phase, SERVICE)
    cases = _cases(bare)
    usual = cases[0].situation
    follows_collapse = usual.uls is None and runner.follows_collapse(phase)

    def reading(run: Reads) -> list[LimitState]:
        return [state for state in states if state.reads == run]

    checks = _evaluate(usual, reading("pressures"))
    for case in cases:
        situation = case.situation
        if situation.sls:
            checks += _labelled(_evaluate(situation, reading("sls")), case.service_label)
        if follows_collapse:
            continue
        of_ultimate = _evaluate(situation, reading("uls")) if situation.uls else _collapse(situation)
        checks += _labelled(of_ultimate, case.ultimate_label)
        if situation.sls is None:
            checks += _labelled([Check("equilibrium", EQUILIBRIUM_CLAUSE, reason=COLLAPSE)], case.service_label)

    situations = [case.situation for case in cases]
    results = StageResults(
        phase=phase,
        site=runner.model.site(phase),
        sls=sls,
        uls=None,
        checks=tuple(checks),
        balance=usual.details.balance,
        follows_collapse=follows_collapse,
        service_demands=tuple(filter(None, (situation.details.service_demands for situation in situations))),
    )
    return _with_details(results, situations) if all(situation.uls for situation in situations) else results


def _labelled(checks: list[Check], groups: tuple[Group, ...] | None) -> list[Check]:
    return [replace(check, variable_loads=groups) for check in checks]


def _collapse(situation: Situation) -> list[Check]:
    checks = [Check("equilibrium", EQUILIBRIUM_CLAUSE, reason=COLLAPSE)]
    return checks + _evaluate(situation, [state for state in LIMIT_STATES if state.checks == ("passive",)])


def _with_details(results: StageResults, situations: list[Situation]) -> StageResults:
    """Add what the note prints and draws, each from the case that is worst for it. The usual one wins among equals."""
    usual = situations[0]
    drawn = max(situations, key=lambda case: round(case.ultimate.peak("moment"), 6))
    sliding = max(situations, key=lambda case: _worst(block.check for block in case.details.blocks))
    sinking = max(situations, key=lambda case: _worst(vertical_balance(case)))
    forces = {name: max((case.design_forces[name] for case in situations), key=abs) for name in usual.design_forces}
    inclined = {name: support.inclination for name, support in in_place(usual, AxialSupport) if support.inclination}
    shortest_bond = {
        name: min(situations, key=lambda case: round(case.bonds[name].counted_length, 6)) for name in usual.bonds
    }
    return replace(
        results,
        uls=drawn.uls,
        ultimate_runs=tuple(case.ultimate for case in situations),
        blocks=sliding.details.blocks,
        vertical=vertical_forces(sinking),
        design_forces=forces,
        vertical_forces={name: forces[name] * math.sin(math.radians(angle)) for name, angle in inclined.items()},
        demands=tuple(map(ultimate_demands, situations)),
        bonds={name: case.bonds[name] for name, case in shortest_bond.items()},
        resistances={
            name: resistances(shortest_bond.get(name, usual), name, anchor) for name, anchor in in_place(usual, Anchor)
        },
    )


def _worst(checks: Iterable[Check]) -> list[tuple[int, float]]:
    """Return a key by which sets of checks compare, the empty set being the least severe."""
    return sorted((check.severity for check in checks), reverse=True)[:1]
