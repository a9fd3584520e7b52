"""Hydraulic failure: the flow that its checks read, uplift and internal erosion."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from notecompiler.catalog.ground import lane_ratios
from notecompiler.checks.check import Check, Reason, lacking, missing
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import COEFFICIENT, FACTOR, LENGTH, PRESSURE, UNIT_WEIGHT, WIDTH, Array
from notecompiler.messages import msg
from notecompiler.project.stability import Aquifer, Erosion
from notecompiler.soil import sealing
from notecompiler.soil.ground import Ground
from notecompiler.soil.permeability import tightness, with_tight_bed
from notecompiler.soil.site import Site

HYDRAULIC = "NF EN 1997-1, état limite HYD"
UPLIFT_CLAUSE = "NF EN 1997-1, état limite UPL"
LANE_CLAUSE = "Règle de Lane"
GRADING_CLAUSE = "Critère de Kenney et Lau"
NO_GRADING = lacking("grading")
SHORT_GRADING = Reason("short_grading", msg("the grading curve does not run from 10 % passing or less to 60 % or more"))
LEAKS = Reason(
    "leaks", msg("water stands above the dig behind a wall that is not watertight, and may wash the soil out: lower it")
)
UNIFORM_UP_TO = 3  # the coefficient of uniformity
FINES_BOUNDS = {False: 0.2, True: 0.3}  # by whether the soil is uniform
NARROWEST_DIG = 0.5  # m: the least width that can be typed

SEEPAGE_FORCE = Formula("S_d = 1.35 * gamma_w * Delta_h", S_d=PRESSURE, gamma_w=UNIT_WEIGHT, Delta_h=WIDTH)
SUBMERGED_WEIGHT = Formula("G_prime_d = 0.9 * sigma_prime_v0", G_prime_d=PRESSURE, sigma_prime_v0=PRESSURE)
UPLIFT = Formula("u_d = gamma_w * (z_h - z_t)", u_d=PRESSURE, gamma_w=UNIT_WEIGHT, z_h=LENGTH, z_t=LENGTH)
COVER = Formula("G_d = 0.9 * sigma_v", G_d=PRESSURE, sigma_v=PRESSURE)
SAFE_GRADIENT = Formula(
    "i_adm = (gamma_sat - gamma_w) / (1.5 * gamma_w)", i_adm=COEFFICIENT, gamma_sat=UNIT_WEIGHT, gamma_w=UNIT_WEIGHT
)
CREEP_RATIO = Formula("C = (L_h / 3 + L_v) / Delta_H", L_h=LENGTH, L_v=LENGTH, Delta_H=LENGTH)
FINES_RATIO = Formula("r_min = H / F", H=COEFFICIENT, F=COEFFICIENT)


def flowing(site: Site) -> Site | None:
    """Return the site with water flowing under the toe, whatever its pressures assume.

    There is none where nothing drives the water, nor where undrained clay leaves it no way.
    """
    if not site.can_flow or not sealing.lets_water_through(site):
        return None
    site = replace(site, toe=site.cutoff, back=site.back.whole_layers(), front=site.front.whole_layers())
    return site if site.flows else site.with_seepage()


def at_worst(judge: Callable[[Site], Check], site: Site) -> Check:
    """A check on the flow net, which depends on data that may not be typed.

    It fails if it does on the usual assumptions, and passes if it does on the worst ones. Otherwise it names the keys.
    """
    usual = judge(site)
    doubts = [replace(judge(trial), assumed=keys) for trial, keys in _worst_cases(site)]
    if usual.verdict != "pass" or not doubts:
        return usual
    worst = max([usual, *doubts], key=lambda check: check.severity)
    if worst.verdict == "pass":
        return worst
    keys = min((check.assumed for check in doubts if check.verdict != "pass"), key=len)
    return Check(usual.name, usual.clause, reason=lacking(*keys))


def _worst_cases(site: Site) -> Iterator[tuple[Site, tuple[str, ...]]]:
    """Yield the narrowest dig; and, with no permeability, each bed of soil as tight as it looks."""
    keys: tuple[str, ...] = ()
    if site.dig_width is None and site.flows_into_dig:
        site = replace(site, dig_width=NARROWEST_DIG)
        keys = ("dig_width",)
        yield site.with_seepage(), keys
    low = site.ground(site.downstream)
    if low.strata[0].permeability is not None:
        return
    beds = [stratum for stratum, _, bottom in low.bands if bottom < low.surface.level and not stratum.undrained]
    trials = dict.fromkeys(
        (with_tight_bed(bed, site.back.strata, tightness(bed)), with_tight_bed(bed, site.front.strata, tightness(bed)))
        for bed in beds
    )
    for behind, in_front in trials:
        if len({*behind, *in_front}) > 1:
            back = _with_permeabilities(site.back, behind)
            front = _with_permeabilities(site.front, in_front)
            yield replace(site, back=back, front=front).with_seepage(), (*keys, "permeability")


def _with_permeabilities(ground: Ground, values: tuple[float, ...]) -> Ground:
    strata = (replace(stratum, permeability=value) for stratum, value in zip(ground.strata, values, strict=True))
    return replace(ground, strata=tuple(strata))


def confined_heads(site: Site, aquifer: Aquifer | None) -> list[tuple[float, float]]:
    """(level, piezometric level) wherever water under the dig stands higher than the dig's own."""
    ground = site.front
    profiles = ground.pore_water.confined + ground.pore_water.typed_excess
    z = np.array([level for level, _ in profiles if level < ground.surface.lowest])
    heads = [(aquifer.top, aquifer.head)] if aquifer else []
    for side_of_jump in (z + 1e-9, z - 1e-9):
        raised = ground.excess_pressure(side_of_jump) > 1e-6
        piezometric = z + ground.pore_pressure(side_of_jump) / ground.gamma_w
        heads += zip(z[raised].tolist(), piezometric[raised].tolist(), strict=True)
    return heads


def uplift(site: Site, heads: list[tuple[float, float]]) -> Check:
    """The total weight of the soil, the water and the permanent ballast left above each confined level."""
    ground = site.front.without_variable_loads()
    checks = []
    for level, head in heads:
        soil_and_water = ground.weight(ground.surface.lowest, level) + ground.still_pressure(np.array(level))
        demand = UPLIFT(gamma_w=ground.gamma_w, z_h=head, z_t=level)
        resistance = COVER(sigma_v=float(soil_and_water) + ground.uniform_surcharge)
        checks.append(Check("uplift", UPLIFT_CLAUSE, demand, resistance, (demand, resistance), level=level))
    return max(checks, key=lambda check: check.severity)


def _exit(site: Site) -> tuple[float, float]:
    """Return the top and the bottom of the first tenth of the embedment, where the water comes out along the wall."""
    ground = site.ground(site.downstream)
    top = min(ground.surface.level, ground.water_table)
    return top, top - (top - site.toe) / 10


def share_at_exit(site: Site) -> float:
    """Return the share of the steady flow that undrained clay lets through to the exit: 1 with no such clay."""
    return float(sealing.open_share(site, np.array(_exit(site)[:1]))[0])


def _seal_mode(share: float) -> str:
    return "thin_seal" if share < 1 else ""


def exit_gradient(site: Site) -> Check:
    """Check the mean gradient at the exit, against the mean weight of the soil there."""
    ground = site.ground(site.downstream)
    top, bottom = _exit(site)
    share = share_at_exit(site)
    excess = share * max(float(ground.excess_pressure(np.array([bottom]))[0]), 0.0)
    gradient = Value("i", excess / ground.gamma_w / (top - bottom), COEFFICIENT)
    weight = float(ground.total_weight(top, bottom)) / (top - bottom)
    allowed = SAFE_GRADIENT(gamma_sat=weight, gamma_w=ground.gamma_w)
    return Check("exit_gradient", HYDRAULIC, gradient, allowed, (allowed,), mode=_seal_mode(share))


def lane(site: Site, erosion: Erosion) -> Check:
    """Check the length of the water's path, down one face and up the other, through saturated soil alone."""
    if erosion.lane_soil is None:
        return Check("lane", LANE_CLAUSE, reason=missing(lane_soil=None))
    path = sum(min(ground.surface.level, ground.water_table) - site.toe for ground in (site.back, site.front))
    share = share_at_exit(site)
    head = share * abs(site.back.water_table - site.front.water_table)
    ratio = CREEP_RATIO(L_h=erosion.horizontal_path, L_v=path, Delta_H=head)
    required = Value("C_w", lane_ratios()[erosion.lane_soil], FACTOR)
    return Check("lane", LANE_CLAUSE, required, ratio, (ratio,), mode=_seal_mode(share))


@dataclass(frozen=True)
class Grading:
    """Kenney and Lau's shape curve: F is the share finer than D, and H the share between D and 4 D."""

    diameters: Array
    passing: Array
    finer: Array
    between: Array
    uniformity: float | None
    bound: float
    check: Check


def kenney_lau(curve: tuple[tuple[float, float], ...]) -> Grading:
    """The curve is read linearly in log D, and is not extended beyond its points."""
    diameters, passing = (np.array(column) for column in zip(*sorted(curve), strict=True))
    passing, logs = passing / 100, np.log(diameters)
    if passing[0] > 0.1 or passing[-1] < 0.6:
        check = Check("kenney_lau", GRADING_CLAUSE, reason=SHORT_GRADING)
        return Grading(diameters, passing, np.array([]), np.array([]), None, FINES_BOUNDS[False], check)
    uniformity = math.exp(np.interp(0.6, passing, logs) - np.interp(0.1, passing, logs))
    bound = FINES_BOUNDS[uniformity <= UNIFORM_UP_TO]
    # H/F is monotonic between the corners of the two curves, so its least value is at one of them or at the bound.
    at = np.unique(np.concatenate((logs, logs - math.log(4), [np.interp(bound, passing, logs)])))
    at = at[at >= logs[0]]
    finer = np.interp(at, logs, passing)
    between = np.interp(at + math.log(4), logs, passing) - finer
    counted = np.flatnonzero((finer > 0) & (finer <= bound + 1e-9))
    least = counted[np.argmin(between[counted] / finer[counted])]
    ratio = FINES_RATIO(H=float(between[least]), F=float(finer[least]))
    check = Check("kenney_lau", GRADING_CLAUSE, Value("r_lim", 1.0, FACTOR), ratio, (ratio,))
    return Grading(diameters, passing, finer, between, uniformity, bound, check)
