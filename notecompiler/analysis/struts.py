"""The checks of struts, slabs and fixed ends in one stage."""

from notecompiler.analysis.situation import Situation
from notecompiler.analysis.tendons import about, in_place
from notecompiler.checks import h_struts, props, tubes
from notecompiler.checks.check import Check
from notecompiler.project.supports import Prop, RotationalSpring, Strut


def struts_and_slabs(situation: Situation) -> list[Check]:
    checks = []
    for name, member in in_place(situation, Prop):
        forces = situation.candidate_forces(name)
        push, factors, designed = max(*forces, 0.0), situation.model.design.factors, []
        if isinstance(member, Strut) and member.tube:
            designed.append(tubes.buckling(member, member.tube, push, factors))
        if isinstance(member, Strut) and member.profile:
            designed.append(h_struts.buckling(member, member.profile, push, factors))
        checks += about(name, designed)
        if not designed or member.resistance is not None:
            checks += about(name, props.prop(member, push, pull=max(-min(forces), 0.0)))
    for name, spring in in_place(situation, RotationalSpring):
        checks += about(name, [props.fixed_end(spring, situation.design_forces[name])])
    return checks
