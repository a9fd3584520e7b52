"""Struts, slabs and fixed ends, against the design resistances that the project gives."""

from dataclasses import replace

from notecompiler.checks.check import Check, lacking
from notecompiler.formulas.formula import Value, Worked
from notecompiler.formulas.kinds import FORCE, LINE_MOMENT
from notecompiler.project.supports import Prop, RotationalSpring, Slab

CLAUSE = "Résistance donnée par le projet"
_NOISE = 1e-3  # kN


def prop(member: Prop, push: float, pull: float, heated: tuple[Worked, ...] = ()) -> list[Check]:
    """Check a member against its typed resistances. A resistance to a push says nothing of a pull.

    `push` and `pull` are the largest design forces that the wall gives it, and `heated` adds its heating to the first.
    """
    pushed = heated[-1] if heated else Value("N_Ed", push, FORCE)
    checks = [replace(_against("resistance", pushed, "N_Rd", member.resistance, "resistance"), steps=heated)]
    if isinstance(member, Slab) and (member.tension_resistance is not None or pull > _NOISE):
        demand = Value("N_t_Ed", pull, FORCE)
        checks.append(_against("tension", demand, "N_t_Rd", member.tension_resistance, "tension_resistance"))
    return checks


def fixed_end(spring: RotationalSpring, couple: float) -> Check:
    return _against("resistance", Value("M_Ed", abs(couple), LINE_MOMENT), "M_Rd", spring.resistance, "resistance")


def _against(name: str, demand: Value, symbol: str, resistance: float | None, key: str) -> Check:
    if resistance is None:
        return Check(name, CLAUSE, reason=lacking(key))
    return Check(name, CLAUSE, demand, Value(symbol, resistance, demand.kind))
