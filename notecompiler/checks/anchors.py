"""The tendon and the bond of a grouted anchor (TA 2020), from charts or from failure tests (CNJOG note of 2016)."""

import math
from dataclasses import dataclass
from itertools import pairwise

from notecompiler.catalog.bars import Bar
from notecompiler.catalog.ground import BondCurve, bond_curve, bond_widening
from notecompiler.checks.check import Check, Reason, missing
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import FORCE, LENGTH, PRESSURE, WIDTH
from notecompiler.project.design import Factors
from notecompiler.project.soils import Layer
from notecompiler.project.supports import Anchor

TENDON_CLAUSE = "TA 2020, 5.3.2.1"
BOND_CLAUSE = "TA 2020, 5.3.3.3"
CREEP_CLAUSE = "TA 2020"
TESTS_CLAUSE = "Note CNJOG du 30 août 2016"
BELOW_CHART = Reason("below_chart", "p_l along the bond is below the chart of q_s; missing input", ("qs",))

TENDON = Formula("R_t_d = F_yk / (gamma_s * gamma_Rd_STR)", R_t_d=FORCE, F_yk=FORCE)
TENDON_IN_SERVICE = Formula("F_adm = 0.6 * F_yk", F_adm=FORCE, F_yk=FORCE)
FRICTION = Formula("R_s = pi * D * alpha_s * q_s * L_s", R_s=FORCE, D=WIDTH, q_s=PRESSURE, L_s=LENGTH)
BOND = Formula("R_d = R_s / (gamma_Rd * gamma_a_ELU)", R_d=FORCE, R_s=FORCE)
CREEP = Formula("R_cr_d = R_d / gamma_serv", R_cr_d=FORCE, R_d=FORCE)
MEASURED_BOND = Formula("R_ELU_d = R_ELU_k / gamma_a_ELU", R_ELU_d=FORCE, R_ELU_k=FORCE)
MEASURED_CREEP = Formula("R_ELS_d = R_ELS_k / gamma_a_ELS", R_ELS_d=FORCE, R_ELS_k=FORCE)

Lines = tuple[Worked, ...]


@dataclass(frozen=True)
class BondPart:
    """A length of bond with one skin friction. `layer` is None where both q_s and α_s are typed."""

    layer: Layer | None
    curve: BondCurve | None
    friction: Worked


@dataclass(frozen=True)
class Resistances:
    """Each is the lines that lead to a design resistance, or the reason why there is none."""

    tendon: Lines | Reason
    tendon_in_service: Lines | Reason
    bond: Lines | Reason
    creep: Lines | Reason
    parts: tuple[BondPart, ...]
    measured: bool


def layers_along_bond(anchor: Anchor, layers: tuple[Layer, ...]) -> list[tuple[Layer, float]]:
    """Each layer that the bond crosses, with the length in it."""
    if anchor.free_length is None or anchor.bond_length is None:
        return []
    start, end = anchor.free_length, anchor.free_length + anchor.bond_length
    drop = math.sin(math.radians(anchor.inclination))
    cuts = sorted(
        {start, end, *(s for layer in layers if drop and start < (s := (anchor.level - layer.top) / drop) < end)}
    )
    found = []
    for near, far in pairwise(cuts):
        level = anchor.level - drop * (near + far) / 2
        found.append((next((layer for layer in reversed(layers) if layer.top >= level), layers[0]), far - near))
    return found


def bond_parts(anchor: Anchor, layers: tuple[Layer, ...]) -> tuple[BondPart, ...] | Reason:
    drill, length = anchor.drill, anchor.bond_length
    untyped = missing(drill=drill, bond_length=length, qs=anchor.qs, alpha_s=anchor.alpha_s)
    if drill and length and anchor.qs and anchor.alpha_s:
        return (BondPart(None, None, FRICTION(D=drill, alpha_s=anchor.alpha_s, q_s=anchor.qs, L_s=length)),)
    assert untyped is not None
    if drill is None or anchor.injection is None:
        return untyped
    parts = []
    for layer, length in layers_along_bond(anchor, layers):
        if layer.bond_soil is None or (anchor.qs is None and layer.pl is None):
            return missing(bond_soil=layer.bond_soil, pl=anchor.qs or layer.pl) or untyped
        curve = None if anchor.qs else bond_curve(layer.bond_soil, anchor.injection)
        qs = curve.at(layer.pl) if curve and layer.pl else anchor.qs
        if qs is None:
            return BELOW_CHART
        alpha_s = anchor.alpha_s or bond_widening(layer.bond_soil, anchor.injection)
        parts.append(BondPart(layer, curve, FRICTION(D=drill, alpha_s=alpha_s, q_s=qs, L_s=length)))
    return tuple(parts) or missing(free_length=anchor.free_length, bond_length=anchor.bond_length) or untyped


def resistances(anchor: Anchor, bar: Bar | None, layers: tuple[Layer, ...], factors: Factors) -> Resistances:
    tendon: Lines | Reason = Reason("missing", "missing input", ("bar",))
    in_service = tendon
    if bar:
        yield_force = bar.yield_force * anchor.strands
        tendon = (TENDON(F_yk=yield_force, gamma_s=factors.tendon, gamma_Rd_STR=factors.tendon_model),)
        in_service = (TENDON_IN_SERVICE(F_yk=yield_force),)
    if anchor.tests:
        bond = MEASURED_BOND(R_ELU_k=min(anchor.tests.pull_out), gamma_a_ELU=factors.bond)
        creep = MEASURED_CREEP(R_ELS_k=min(anchor.tests.creep), gamma_a_ELS=1.2 if anchor.permanent else 1.1)
        return Resistances(tendon, in_service, (bond,), (creep,), (), measured=True)
    parts = bond_parts(anchor, layers)
    if isinstance(parts, Reason):
        return Resistances(tendon, in_service, parts, parts, (), measured=False)
    frictions = tuple(part.friction for part in parts)
    bond = BOND(R_s=sum(part.value for part in frictions), gamma_Rd=factors.bond_model, gamma_a_ELU=factors.bond)
    creep = CREEP(R_d=bond, gamma_serv=factors.creep)
    return Resistances(tendon, in_service, (*frictions, bond), (creep,), parts, measured=False)


def against(name: str, clause: str, demand: Value, lines: Lines | Reason) -> Check:
    if isinstance(lines, Reason):
        return Check(name, clause, reason=lines)
    return Check(name, clause, demand, lines[-1], lines)


def ultimate(anchor: Resistances, force: float) -> list[Check]:
    demand = Value("E_d", force, FORCE)
    return [
        against("tendon_uls", TENDON_CLAUSE, demand, anchor.tendon),
        against("bond_uls", TESTS_CLAUSE if anchor.measured else BOND_CLAUSE, demand, anchor.bond),
    ]


def in_service(anchor: Resistances, force: float) -> list[Check]:
    demand = Value("F_k", force, FORCE)
    return [
        against("tendon_sls", TENDON_CLAUSE, demand, anchor.tendon_in_service),
        against("creep", TESTS_CLAUSE if anchor.measured else CREEP_CLAUSE, demand, anchor.creep),
    ]
