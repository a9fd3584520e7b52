"""The checks of struts, slabs and fixed ends in one stage."""

from notecompiler.analysis.piles import member_factors
from notecompiler.analysis.situation import Situation
from notecompiler.analysis.tendons import about, in_place
from notecompiler.checks import h_struts, props, tubes
from notecompiler.checks.check import Check
from notecompiler.project.supports import Prop, RotationalSpring, Strut


def struts_and_slabs(situation: Situation) -> list[Check]:
    """Check each member, under the largest force that the wall gives it and under its own heating."""
    factors = member_factors(situation)
    checks = []
    for name, member in in_place(situation, Prop):
        forces = situation.candidate_forces(name)
        push = max(*forces, 0.0)
        designed = []
        if isinstance(member, Strut) and member.tube:
            designed.append(tubes.buckling(member, member.tube, push, factors))
        if isinstance(member, Strut) and member.profile:
            designed.append(h_struts.buckling(member, member.profile, push, factors))
        checks += about(name, designed)
        if not designed or member.resistance is not None:
            heated = tubes.design_force(member, push, factors) if isinstance(member, Strut) else ()
            checks += about(name, props.prop(member, push, pull=max(-min(forces), 0.0), heated=heated))
    for name, spring in in_place(situation, RotationalSpring):
        checks += about(name, [props.fixed_end(spring, situation.design_forces[name])])
    return checks
