"""The chapter of the method: the formulas and the constants that the checks use, and where each rule comes from."""

from dataclasses import dataclass
from types import ModuleType

from notecompiler.analysis import creep, embedment, factors, piles
from notecompiler.analysis.results import Results
from notecompiler.bodies import body
from notecompiler.catalog.reductions import least_water_head
from notecompiler.checks import (
    anchor_tests,
    anchorage,
    anchors,
    axial,
    basal,
    beams,
    concrete,
    concrete_shear,
    cracked,
    deadmen,
    displacement,
    h_struts,
    kranz,
    lagging,
    passive,
    plates,
    punching,
    section,
    shells,
    steel,
    tie_rods,
    tubes,
    vertical,
    walings,
    water,
)
from notecompiler.formulas.formula import Formula
from notecompiler.project.note import Confirmation, Note
from notecompiler.soil import earthquake, evening, layers

_MODULES: tuple[ModuleType, ...] = (anchorage, anchors, axial, basal, earthquake, kranz, layers, passive, plates, steel)
_MODULES += (beams, concrete, concrete_shear, deadmen, h_struts, lagging, punching, shells, tie_rods, tubes, vertical)
_MODULES += (walings, water)
FORMULAS = {
    module.__name__.rsplit(".", 1)[1]: {
        name.lower(): one for name, one in vars(module).items() if isinstance(one, Formula)
    }
    for module in _MODULES
} | {"displacement": displacement.LIMITS}
CONSTANTS = {
    "extra_length": passive.EXTRA_LENGTH,
    "no_buckling_below": axial.NO_BUCKLING_BELOW,
    "further_movement": embedment.FURTHER_MOVEMENT,
    "evened_over": evening.EVENED_OVER,
    "full_buckling_from": axial.FULL_BUCKLING_FROM,
    "amplification": axial.AMPLIFICATION,
    "buckling_probe": piles.BUCKLING_PROBE,
    "class_limits": section.CLASS_LIMITS,
    "spread": body.SPREAD[False],
    "spread_in_clay": body.SPREAD[True],
    "shell_limits": shells.CLASS_LIMITS,
    "thinnest_infill": lagging.THINNEST_INFILL,
    "widest_infill": lagging.WIDEST_INFILL,
    "infill_water": lagging.GREATEST_WATER_PRESSURE,
    "creep_during_works": creep.DURING_WORKS,
    "long_term_creep": creep.LONG_TERM,
    "modular_ratio": cracked.MODULAR_RATIO,
    "flattest_strut": concrete_shear.FLATTEST_STRUT,
    "most_steel": concrete.MOST_STEEL,
    "tube_limit": tubes.CLASS_3_LIMIT,
    "least_water_head": least_water_head(),
    "notch_factor": tie_rods.NOTCH_FACTORS[False],
    "notch_factor_without_bending": tie_rods.NOTCH_FACTORS[True],
    "centred_length": anchorage.CENTRED_LENGTH,
    "seismic_undrained_factor": earthquake.UNDRAINED_FACTOR,
    "permanent_proof": anchor_tests.PROOF_FACTORS[True],
    "temporary_proof": anchor_tests.PROOF_FACTORS[False],
    "loading_steps": anchor_tests.LOADING_STEPS,
    "anchors_a_control_test": anchor_tests.ANCHORS_A_CONTROL_TEST,
    "fewest_control_tests": anchor_tests.FEWEST_CONTROL_TESTS,
    "fines_bound": water.FINES_BOUNDS[False],
    "uniform_fines_bound": water.FINES_BOUNDS[True],
    "uniform_up_to": water.UNIFORM_UP_TO,
}
# Each rule, with the topic that brings it in and its standing. An unconfirmed one is a key of `note.confirmed`.
RULES = {
    "least_pressure": ("walls", "unconfirmed"),
    "weak_seam": ("layered", "statics"),
    "relief": ("relief", "mechanisms"),
    "culmann": ("culmann", "wedges"),
    "local_loads": ("local_loads", "boussinesq"),
    "seismic_clay": ("cohesive_quake", "unconfirmed"),
    "seismic_increment": ("seismic", "unconfirmed"),
    "accidental": ("accidental", "unconfirmed"),
    "front_water": ("seismic", "cautious"),
    "counter_passive": ("embedment", "unconfirmed"),
    "rotation": ("passive", "statics"),
    "idle_support": ("supports", "cautious"),
    "kranz": ("kranz", "unconfirmed"),
    "vertical_friction": ("vertical", "unconfirmed"),
    "buckling": ("steel_axial", "unconfirmed"),
    "class_4": ("class_4", "unconfirmed"),
    "water_index": ("rho_p", "unconfirmed"),
    "acting_width": ("open", "unconfirmed"),
    "open_ground": ("open_ground", "statics"),
    "held_sideways": ("soldier", "unconfirmed"),
    "lagging": ("lagging", "unconfirmed"),
    "shell": ("tubes", "unconfirmed"),
    "infill": ("infill", "unconfirmed"),
    "cast_concrete": ("concrete", "unconfirmed"),
    "concrete_creep": ("concrete", "unconfirmed"),
    "round_shear": ("secant", "cautious"),
    "punching": ("concrete_bearing", "unconfirmed"),
    "uplift": ("uplift", "unconfirmed"),
    "basal_heave": ("basal_heave", "unconfirmed"),
    "overall_stability": ("overall_stability", "unconfirmed"),
    "exit_gradient": ("exit_gradient", "from_heave"),
    "active_wedge": ("anchor", "unconfirmed"),
    "temporary_anchors": ("temporary", "cautious"),
    "charts": ("chart", "digitised"),
    "proof_load": ("proof_tendon", "cautious"),
    "tube": ("tube", "unconfirmed"),
    "h_strut": ("h_strut", "unconfirmed"),
    "bolts": ("bolts", "cautious"),
    "thread_notch": ("tie_rod", "unconfirmed"),
    "deadman": ("tie_rod", "statics"),
    "off_centre": ("off_centre", "manufacturer"),
    "off_centre_plate": ("off_centre", "unconfirmed"),
    "centred_plate": ("centred", "unconfirmed"),
    "plate_bending": ("anchorage", "not_the_manufacturers"),
    "plate": ("plate", "statics"),
    "waling": ("waling_bending", "statics"),
}
_CLAUSES = {plates.UNCONFIRMED: "off_centre_plate", plates.CENTRED: "centred_plate", lagging.INFILL_CLAUSE: "infill"}


@dataclass(frozen=True)
class Origin:
    rule: str
    standing: str
    confirmation: Confirmation | None


def confirmed_clause(note: Note, clause: str) -> str | None:
    """The rule behind a clause that calls itself unconfirmed, once the engineer has confirmed it."""
    return next((rule for rule in note.confirmed if _CLAUSES.get(clause) == rule), None)


def facts(results: Results, topics: set[str]) -> dict[str, object]:
    confirmed = dict[str, Confirmation](results.project.note.confirmed.items())
    situations = ["durable", "transient", *(name for name in ("accidental", "seismic") if name in topics)]
    return {
        "by_situation": {name: factors.of_situation(results.project, name) for name in situations},
        "origins": [
            Origin(rule, standing, confirmed.get(rule)) for rule, (topic, standing) in RULES.items() if topic in topics
        ],
    }
