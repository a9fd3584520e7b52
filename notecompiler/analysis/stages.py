"""One stage: its runs, and every limit state that applies to it."""

import math
from dataclasses import replace

from notecompiler.analysis.combinations import SERVICE
from notecompiler.analysis.limit_states import LIMIT_STATES, LimitState
from notecompiler.analysis.piles import EQUILIBRIUM_CLAUSE, ultimate_demands
from notecompiler.analysis.results import StageResults, SupportResults
from notecompiler.analysis.runs import Runner, guarded
from notecompiler.analysis.sites import still_site
from notecompiler.analysis.situation import Situation
from notecompiler.analysis.tendons import in_place, resistances
from notecompiler.analysis.vertical import vertical_forces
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


def _solved(bare: Situation, states: list[LimitState]) -> StageResults:
    runner, phase = bare.runner, bare.phase
    sls = runner.run(phase, SERVICE)
    usual = Situation(runner, phase, bare.supports, runner.run(phase, runner.usual), sls)
    checks = _evaluate(usual, [state for state in states if state.reads == "pressures"])
    in_service = [situation for situation in (usual, usual.before_creep()) if situation.sls]
    for situation in in_service:
        checks += _evaluate(situation, [state for state in states if state.reads == "sls"])
    service_demands = tuple(filter(None, (situation.details.service_demands for situation in in_service)))
    site, balance = runner.model.site(phase), usual.details.balance
    results = StageResults(phase, site, sls, None, (), balance, service_demands=service_demands)
    if usual.uls is None and runner.follows_collapse(phase):
        return replace(results, checks=tuple(checks), follows_collapse=True)

    others = runner.other_combinations(phase)
    situations = [usual, *(Situation(runner, phase, bare.supports, runner.run(phase, one)) for one in others)]
    in_play = [None, *(one.groups for one in others)]
    for situation, groups in list(zip(situations, in_play, strict=True)):
        if (early := situation.before_creep()).uls:
            situations.append(early)
            in_play.append(groups)
    ultimate = [state for state in states if state.reads == "uls"]
    for situation, groups in zip(situations, in_play, strict=True):
        own = _evaluate(situation, ultimate) if situation.uls else _collapse(situation)
        checks += [replace(check, variable_loads=groups) for check in own]
    if sls is None:
        checks.append(Check("equilibrium", EQUILIBRIUM_CLAUSE, reason=COLLAPSE))
    results = replace(results, checks=tuple(checks))
    return _with_details(results, situations) if all(one.uls for one in situations) else results


def _collapse(situation: Situation) -> list[Check]:
    checks = [Check("equilibrium", EQUILIBRIUM_CLAUSE, reason=COLLAPSE)]
    return checks + _evaluate(situation, [state for state in LIMIT_STATES if state.checks == ("passive",)])


def _with_details(results: StageResults, situations: list[Situation]) -> StageResults:
    """The run that is drawn is the one with the largest moment. The usual one comes first among equals."""
    usual = situations[0]
    drawn = max(situations, key=lambda one: round(one.ultimate.peak("moment"), 6))
    sliding = max(
        situations,
        key=lambda one: [max(block.check.severity for block in one.details.blocks)] if one.details.blocks else [],
    )
    forces = {name: max((one.design_forces[name] for one in situations), key=abs) for name in usual.design_forces}
    inclined = {name: support.inclination for name, support in in_place(usual, AxialSupport) if support.inclination}
    return replace(
        results,
        uls=drawn.uls,
        blocks=sliding.details.blocks,
        vertical=vertical_forces(usual),
        design_forces=forces,
        vertical_forces={name: forces[name] * math.sin(math.radians(angle)) for name, angle in inclined.items()},
        demands=tuple(map(ultimate_demands, situations)),
        bonds=usual.bonds,
        resistances={name: resistances(usual, name, anchor) for name, anchor in in_place(usual, Anchor)},
    )
