"""A wall's own pages: which stage is shown, which case governs, and what each stage changes."""

from dataclasses import dataclass

from notecompiler.analysis import doubts, heads, soils
from notecompiler.analysis.results import StageResults, WallResults
from notecompiler.checks import anchor_tests
from notecompiler.checks.anchors import BondPart
from notecompiler.checks.check import Check, is_detailing
from notecompiler.checks.kranz import Block
from notecompiler.note.chapters.scope import wall_topics
from notecompiler.note.names import ground_change
from notecompiler.project.phasing import SideState
from notecompiler.project.root import Project
from notecompiler.soil import layers

_STABILITY_FACTORS = {"friction_factor", "undrained_factor", "variable_factor", "model_factor"}


def is_staged(check: Check) -> bool:
    """Whether the stage of a check tells the reader anything: it does not for a size, nor for a missing input."""
    is_unfigured = check.reason and check.reason.keys and check.demand is None
    is_unfigured = is_unfigured and check.clause != doubts.CLAUSE  # a doubt names the stage in which to type its key
    return bool(check.stage and not is_detailing(check.id) and not is_unfigured)


def is_checked_for(stage: StageResults, name: str) -> bool:
    return stage.check(name) is not None


@dataclass(frozen=True)
class SideChange:
    """What a stage changes on one side. `ground` is dug, filled or reshaped."""

    side: str
    state: SideState
    ground: str
    soil: bool
    water: bool
    pore_water: bool


def side_changes(stage: StageResults) -> list[SideChange]:
    changes = []
    for side in ("front", "back"):
        old, new = getattr(stage.phase.before, side), getattr(stage.phase.state, side)
        ground = ground_change(old.ground.level, new.ground.level) if new.ground != old.ground else ""
        pore_water = (new.heads, new.excess_pressure) != (old.heads, old.excess_pressure)
        changes.append(SideChange(side, new, ground, new.soil != old.soil, new.water != old.water, pore_water))
    return changes


def branches_from(wall: WallResults, stage: StageResults) -> StageResults | None:
    """The stage that it follows, where that is not the one before it."""
    parent = wall.stage(stage.phase.parent) if stage.phase.parent else None
    return parent if parent and parent.phase.number != stage.phase.number - 1 else None


def sequences(wall: WallResults) -> list[list[StageResults]]:
    """The works in sheets of sketches; none for a single stage."""
    works = [stage for stage in wall.stages if not stage.phase.is_exceptional]
    size = 8 if len(works) in (7, 8) else 6
    return [works[start : start + size] for start in range(0, len(works), size)] if len(works) > 1 else []


def _pore_water(wall: WallResults) -> list[tuple[StageResults, SideChange]]:
    return [
        (stage, change)
        for stage in wall.stages
        for change in side_changes(stage)
        if change.pore_water or (stage.phase.number == 1 and (change.state.heads or change.state.excess_pressure))
    ]


def _governing_stage(wall: WallResults, name: str) -> StageResults | None:
    return wall.stage(wall.checks[name].stage) if name in wall.checks else None


def governing_block(wall: WallResults) -> Block | None:
    """None where the check that governs is no block's, as when a length is not typed."""
    stage = _governing_stage(wall, "kranz")
    blocks = [block for block in stage.blocks if block.check.reason == wall.checks["kranz"].reason] if stage else []
    return max(blocks, key=lambda block: block.check.severity, default=None)


def _moduli(project: Project, wall: WallResults) -> list[tuple[str, int, soils.Moduli]]:
    """Of the layers that the wall crosses."""
    return [
        (soil, number, row)
        for soil in soils.soils_of(wall)
        for number, row in enumerate(soils.moduli(project, wall, soil), start=1)
        if row.by_rigidity[0] is not None and row.layer.top > wall.wall.pile.toe
    ]


def facts(project: Project, wall: WallResults) -> dict[str, object]:
    loaded = [stage for stage in wall.stages if not stage.phase.is_exceptional and stage.phase.state.loads]
    applied = {name for stage in wall.stages for name in stage.phase.state.loads}
    moduli = _moduli(project, wall)
    solved = [stage for stage in wall.stages if stage.uls or stage.sls]
    bending = _governing_stage(wall, "bending") if "bending" in wall.checks and wall.checks["bending"].demand else None
    return {
        "wall": wall,
        "checks": wall.checks,
        "here": wall_topics(wall),
        "soils": soils.soils_of(wall),
        "loads": [(name, load) for name, load in wall.wall.loads.items() if name in applied],
        "pore_water": _pore_water(wall),
        "shown_stage": loaded[-1] if loaded else wall.final,
        "moduli": moduli,
        "parts": list(enumerate(wall.structure.parts, start=1)),
        "rigidities": soils.rigidities(wall),
        "bent": wall.structure.parts[wall.checks["bending"].part or 0].body,
        "creeping": [stage for stage in wall.stages if stage.sls and stage.sls.before_creep],
        "branched": [row for row in moduli if layers.breaks(row[2].layer)],
        "seismic_coefficients": [(stage, row) for stage in solved for row in soils.seismic_coefficients(stage.site)],
        "embedment_stage": _governing_stage(wall, "embedment"),
        "blocks": [(stage, block) for stage in wall.stages for block in stage.blocks],
        "kranz_stage": _governing_stage(wall, "kranz"),
        "block": governing_block(wall),
        "slip_stage": _governing_stage(wall, "overall_stability"),
        "stability_is_typed": bool(wall.stability.model_fields_set & _STABILITY_FACTORS),
        "has_envelopes": any(stage.uls for stage in wall.stages),
        "has_every_stage": all(stage.uls for stage in wall.stages),
        "earthquake_governs": bending.seismic if bending else None,
        "supports": [support_facts(wall, name) for name in wall.supports],
        "first_connection": next((name for name, support in wall.supports.items() if support.connection), None),
    }


@dataclass(frozen=True)
class SupportFacts:
    """Its checks, but for those of the test programme, which has its own chapter."""

    name: str
    stages: list[StageResults]
    checks: list[Check]
    connection_checks: list[Check]
    charted: list[BondPart]


def support_facts(wall: WallResults, name: str) -> SupportFacts:
    checks = [check for check in wall.checks.values() if check.subject == name and not check.name.startswith("proof_")]
    resistances = wall.supports[name].resistances
    return SupportFacts(
        name=name,
        stages=[stage for stage in wall.stages if name in stage.phase.state.supports],
        checks=[check for check in checks if check.name not in heads.CHECKS],
        connection_checks=[check for check in checks if check.name in heads.CHECKS],
        charted=[part for part in resistances.parts if part.layer] if resistances else [],
    )


def proof_loads(wall: WallResults) -> list[tuple[WallResults, Check, Check, list[float]]]:
    """For each anchor that has them: its two checks, and the loading steps of its control tests."""
    tendons = [check for check in wall.checks.values() if check.name == "proof_tendon"]
    return [
        (
            wall,
            check,
            wall.checks[f"{check.subject}.proof_bond"],
            anchor_tests.loading_steps(check.demand) if check.demand else [],
        )
        for check in tendons
    ]
