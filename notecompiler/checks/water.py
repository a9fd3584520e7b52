"""Hydraulic failure: heave, uplift and internal erosion."""

import math
from dataclasses import dataclass

import numpy as np

from notecompiler.catalog.ground import lane_ratios
from notecompiler.checks.check import Check, Reason, missing
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import COEFFICIENT, FACTOR, LENGTH, PRESSURE, UNIT_WEIGHT, WIDTH, Array
from notecompiler.project.loads import SideName
from notecompiler.project.stability import Aquifer, Erosion
from notecompiler.soil.site import Site

HYDRAULIC = "NF EN 1997-1, état limite HYD"
UPLIFT_CLAUSE = "NF EN 1997-1, état limite UPL"
LANE_CLAUSE = "Règle de Lane"
GRADING_CLAUSE = "Critère de Kenney et Lau"
NO_FLOW_NET = Reason(
    "no_flow_net", "the stage is hydrostatic, so it has no gradient; missing input", ("flow: seepage",)
)
NO_GRADING = Reason("missing", "missing input", ("grading",))
SHORT_GRADING = Reason("short_grading", "the grading curve does not run from 10 % passing or less to 60 % or more")

SEEPAGE_FORCE = Formula("S_d = 1.35 * gamma_w * Delta_h", S_d=PRESSURE, gamma_w=UNIT_WEIGHT, Delta_h=WIDTH)
SUBMERGED_WEIGHT = Formula("G_prime_d = 0.9 * sigma_prime_v0", G_prime_d=PRESSURE, sigma_prime_v0=PRESSURE)
UPLIFT = Formula("u_d = gamma_w * (z_h - z_t)", u_d=PRESSURE, gamma_w=UNIT_WEIGHT, z_h=LENGTH, z_t=LENGTH)
COVER = Formula("G_d = 0.9 * sigma_v", G_d=PRESSURE, sigma_v=PRESSURE)
SAFE_GRADIENT = Formula(
    "i_adm = (gamma_sat - gamma_w) / (1.5 * gamma_w)", i_adm=COEFFICIENT, gamma_sat=UNIT_WEIGHT, gamma_w=UNIT_WEIGHT
)
CREEP_RATIO = Formula("C = (L_h / 3 + L_v) / Delta_H", L_h=LENGTH, L_v=LENGTH, Delta_H=LENGTH)
FINES_RATIO = Formula("r_min = H / F", H=COEFFICIENT, F=COEFFICIENT)


def downstream(site: Site) -> SideName:
    return "front" if site.front.water_table <= site.back.water_table else "back"


def heave(site: Site) -> Check:
    """The column of soil against the downstream face, at the depth where it is nearest to lifting."""
    side = downstream(site)
    ground = site.ground(side).without_variable_loads()
    top = min(ground.surface.level, ground.water_table)
    z = np.linspace(top, site.toe, 41)[1:]
    z = np.append(z, [stratum.top for stratum in ground.strata if site.toe < stratum.top < top])
    # A berm is no weight to count on: the lowest ground within the embedment's reach sets the column's top.
    lowest = float(ground.surface.at(np.linspace(0, (ground.surface.level - site.toe) / 2, 21)).min())
    z = z[z < lowest] if (z < lowest).any() else z
    excess, weight = site.excess_head(side, z), ground.weight(lowest, z) + ground.uniform_surcharge
    at = int(np.argmax(excess / np.maximum(weight, 1e-9)))
    demand = SEEPAGE_FORCE(gamma_w=ground.gamma_w, Delta_h=float(excess[at]))
    resistance = SUBMERGED_WEIGHT(sigma_prime_v0=float(weight[at]))
    return Check("heave", HYDRAULIC, demand, resistance, (demand, resistance), level=float(z[at]))


def uplift(site: Site, aquifer: Aquifer) -> Check:
    """The total weight of the soil and water left above a confined aquifer, in front of the wall."""
    ground = site.front
    lowest = min(z for _, z in ground.surface.points)
    cover = ground.weight(lowest, aquifer.top) + ground.gamma_w * max(ground.water_table - aquifer.top, 0)
    demand = UPLIFT(gamma_w=ground.gamma_w, z_h=aquifer.head, z_t=aquifer.top)
    resistance = COVER(sigma_v=float(cover))
    return Check("uplift", UPLIFT_CLAUSE, demand, resistance, (demand, resistance), level=aquifer.top)


def exit_gradient(site: Site) -> Check:
    """The mean gradient over the first tenth of the embedment, where the water comes out along the wall."""
    if site.flow is None:
        return Check("exit_gradient", HYDRAULIC, reason=NO_FLOW_NET)
    side = downstream(site)
    ground = site.ground(side)
    top = min(ground.surface.level, ground.water_table)
    z = np.array([top - (top - site.toe) / 10])
    gradient = Value("i", float(site.excess_head(side, z)[0] / (top - z[0])), COEFFICIENT)
    allowed = SAFE_GRADIENT(gamma_sat=ground.strata[int(ground.stratum_at(z)[0])].gamma_sat, gamma_w=ground.gamma_w)
    return Check("exit_gradient", HYDRAULIC, gradient, allowed, (allowed,))


def lane(site: Site, erosion: Erosion) -> Check:
    """The path runs down one face and up the other, through saturated soil alone."""
    if erosion.lane_soil is None:
        return Check("lane", LANE_CLAUSE, reason=missing(lane_soil=None))
    waters = [max(ground.water_table, site.toe) for ground in (site.back, site.front)]
    path = sum(
        min(ground.surface.level, water) - site.toe
        for ground, water in zip((site.back, site.front), waters, strict=True)
    )
    ratio = CREEP_RATIO(L_h=erosion.horizontal_path, L_v=path, Delta_H=abs(waters[0] - waters[1]))
    return Check("lane", LANE_CLAUSE, Value("C_w", lane_ratios()[erosion.lane_soil], FACTOR), ratio, (ratio,))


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
        return Grading(diameters, passing, np.array([]), np.array([]), None, 0.2, check)
    uniformity = math.exp(np.interp(0.6, passing, logs) - np.interp(0.1, passing, logs))
    bound = 0.3 if uniformity <= 3 else 0.2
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
