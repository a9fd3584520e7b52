"""Struts, slabs and fixed ends, against the design resistances that the project gives."""

from notecompiler.checks.check import Check, lacking
from notecompiler.formulas.formula import Value
from notecompiler.formulas.kinds import FORCE, LINE_MOMENT
from notecompiler.project.supports import Prop, RotationalSpring, Slab

CLAUSE = "Résistance donnée par le projet"


def prop(member: Prop, push: float, pull: float) -> list[Check]:
    """`push` and `pull` are its largest design forces each way. A resistance to one says nothing of the other."""
    checks = [_against("resistance", Value("N_Ed", push, FORCE), "N_Rd", member.resistance, "resistance")]
    if isinstance(member, Slab) and pull > 1e-3:
        demand = Value("N_t_Ed", pull, FORCE)
        checks.append(_against("tension", demand, "N_t_Rd", member.tension_resistance, "tension_resistance"))
    return checks


def fixed_end(spring: RotationalSpring, couple: float) -> Check:
    return _against("resistance", Value("M_Ed", abs(couple), LINE_MOMENT), "M_Rd", spring.resistance, "resistance")


def _against(name: str, demand: Value, symbol: str, resistance: float | None, key: str) -> Check:
    if resistance is None:
        return Check(name, CLAUSE, reason=lacking(key))
    return Check(name, CLAUSE, demand, Value(symbol, resistance, demand.kind))
