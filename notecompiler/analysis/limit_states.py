"""The one list of a wall's limit states: when each applies, what it needs, and which run it reads.

One that applies is always checked. With its data it is calculated; without, its check is `not_checked` and names the
key to type. The order of the list is that of the results.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from notecompiler.analysis import displacements, embedment, ground, heads, hydraulics, piles, struts, tendons, vertical
from notecompiler.analysis.situation import Situation
from notecompiler.checks.check import Check
from notecompiler.project.supports import Anchor, Prop, RotationalSpring, Tendon, TieRod

# The ground alone; the limit pressures, which outlive a collapse; each ULS run; or the service runs.
Reads = Literal["ground", "pressures", "uls", "sls"]


@dataclass(frozen=True)
class LimitState:
    """`when` says in words what `applies` tests, with what `evaluate` then finds to be the case."""

    checks: tuple[str, ...]
    when: str
    needs: tuple[str, ...]
    reads: Reads
    applies: Callable[[Situation], bool]
    evaluate: Callable[[Situation], list[Check]]
    is_slow: bool = False  # a search leaves it for the walls that pass all the others


def _always(situation: Situation) -> bool:
    return True


def _in_service(kind: type) -> Callable[[Situation], bool]:
    return lambda situation: situation.is_in_service and tendons.has(kind)(situation)


LIMIT_STATES = (
    LimitState(
        checks=("embedment", "counter_passive"),
        when="No support can hold the wall the way that it is pushed",
        needs=(),
        reads="pressures",
        applies=embedment.may_stand_free,
        evaluate=embedment.limit_equilibrium,
    ),
    LimitState(
        checks=("passive",),
        when="A support is in place",
        needs=(),
        reads="uls",
        applies=tendons.has(Tendon, Prop),
        evaluate=embedment.passive_resistance,
    ),
    LimitState(
        checks=("open_ground",),
        when="Soldier piles, or tubes under their infill, let the soil through",
        needs=(),
        reads="uls",
        applies=embedment.stands_apart,
        evaluate=embedment.open_ground,
    ),
    LimitState(
        checks=("kranz",),
        when="An anchor or a tie rod is in place",
        needs=("free_length", "bond_length", "length", "deadman"),
        reads="uls",
        applies=tendons.has(Tendon),
        evaluate=ground.anchor_blocks,
    ),
    LimitState(
        checks=("vertical",),
        when="A load, an inclined support or wall friction pushes the wall down or lifts it",
        needs=("bearing",),
        reads="uls",
        applies=_always,
        evaluate=vertical.vertical_balance,
    ),
    LimitState(
        checks=("heave",),
        when="A difference of head or confined water makes water rise through drained soil, or under a plug",
        needs=("dig_width", "permeability"),
        reads="ground",
        applies=hydraulics.brings_new_ground,
        evaluate=hydraulics.heave,
    ),
    LimitState(
        checks=("uplift",),
        when="An aquifer, a layer's head or an excess of pressure stands under the dig",
        needs=(),
        reads="ground",
        applies=hydraulics.brings_new_ground,
        evaluate=hydraulics.uplift,
    ),
    LimitState(
        checks=("basal_heave",),
        when="A dig stands on undrained clay that goes on under the toe",
        needs=(),
        reads="ground",
        applies=ground.stands_on_clay,
        evaluate=ground.basal_heave,
    ),
    LimitState(
        checks=("overall_stability",),
        when="Anything drives a slip",
        needs=(),
        reads="ground",
        applies=_always,
        evaluate=ground.overall_stability,
        is_slow=True,
    ),
    LimitState(
        checks=("shear", "bending", "axial", "buckling", "least_steel", "lagging", "infill"),
        when="The first two always; the others for the walls that have them",
        needs=("profile", "steel", "reinforcement", "lagging"),
        reads="uls",
        applies=_always,
        evaluate=piles.strength,
    ),
    LimitState(
        checks=("concrete_stress", "steel_stress"),
        when="The wall is of concrete, in service",
        needs=("reinforcement",),
        reads="sls",
        applies=lambda situation: situation.is_in_service and piles.is_of_concrete(situation),
        evaluate=piles.service_stresses,
    ),
    LimitState(
        checks=("displacement_permanent", "displacement_total", "displacement_limit"),
        when="In service",
        needs=(),
        reads="sls",
        applies=lambda situation: situation.is_in_service,
        evaluate=displacements.displacements,
    ),
    LimitState(
        checks=("lane", "exit_gradient"),
        when="The wall has `erosion`, and the two sides differ in head",
        needs=("lane_soil", "dig_width", "permeability"),
        reads="ground",
        applies=lambda situation: situation.model.wall.erosion is not None and hydraulics.brings_new_ground(situation),
        evaluate=hydraulics.erosion,
    ),
    LimitState(
        checks=("tendon_uls", "bond_uls", "bore"),
        when="An anchor is in place",
        needs=("bar", "free_length", "bond_length", "drill", "qs", "alpha_s"),
        reads="uls",
        applies=tendons.has(Anchor),
        evaluate=tendons.anchors_ultimate,
    ),
    LimitState(
        checks=("tendon_sls", "creep", "proof_tendon", "proof_bond"),
        when="An anchor is in place, in service",
        needs=("bar", "free_length", "bond_length", "drill", "qs", "alpha_s"),
        reads="sls",
        applies=_in_service(Anchor),
        evaluate=tendons.anchors_in_service,
    ),
    LimitState(
        checks=("shaft", "thread", "deadman", "deadman_distance"),
        when="A tie rod is in place",
        needs=("diameter", "thread_area", "fy", "fu", "length", "deadman"),
        reads="uls",
        applies=tendons.has(TieRod),
        evaluate=tendons.rods_ultimate,
    ),
    LimitState(
        checks=("rod_sls",),
        when="A tie rod is in place, in service",
        needs=("diameter", "thread_area", "fy", "fu"),
        reads="sls",
        applies=_in_service(TieRod),
        evaluate=tendons.rods_in_service,
    ),
    LimitState(
        checks=("resistance", "tension", "buckling"),
        when="A strut, a slab or a fixed end is in place",
        needs=("resistance", "tension_resistance", "steel", "buckling_length"),
        reads="uls",
        applies=tendons.has(Prop, RotationalSpring),
        evaluate=struts.struts_and_slabs,
    ),
    LimitState(
        checks=("anchorage", *heads.CHECKS, "bending_in_span"),
        when="An anchor or a tie rod is in place, or a strut with its waling",
        needs=("anchorage", "plate", "waling", "constants"),
        reads="uls",
        applies=tendons.has(Tendon, Prop),
        evaluate=heads.heads,
    ),
)

READS: dict[str, Reads] = {name: state.reads for state in LIMIT_STATES for name in state.checks}
# With those that concern the whole wall, and are not read from one stage.
CHECK_NAMES = ("equilibrium", *READS, "seepage", "short_term", "long_term", "failure_tests", "kenney_lau")
