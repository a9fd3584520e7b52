"""Rules that hold between the values of a wall."""

import math
from collections.abc import Mapping
from functools import partial
from itertools import pairwise

from notecompiler.errors import Key, Problem
from notecompiler.messages import msg
from notecompiler.project import pile_rules, rules, support_rules
from notecompiler.project.loads import LineLoad, MomentLoad, PressureLoad
from notecompiler.project.phasing import Phase, SideState, initial_state, phases
from notecompiler.project.root import Project
from notecompiler.project.rules import Findings, bearing, each
from notecompiler.project.spreadsheet import Base
from notecompiler.project.stages import Relief, Side
from notecompiler.project.supports import Anchor, RotationalSpring
from notecompiler.project.values import suggestion
from notecompiler.project.walls import Wall

LONGEST_WALL = 200
_SHORTEST_WALL = 0.5


def walls(project: Project) -> Findings:
    checks = (
        _length,
        pile_rules.pile,
        _wedges,
        _supports,
        _loads,
        _start,
        _stages,
        _support_loss,
        _earthquakes,
        _unused,
        _extras,
    )
    yield from each(
        *(partial(rule, project, ("walls", name), wall) for name, wall in project.walls.items() for rule in checks)
    )


def toes_below_bases(project: Project, bases: Mapping[str, Base]) -> Findings:
    """Warn of each wall that reaches the level at which a table of layers ends the last of them."""
    for name, wall in project.walls.items():
        for soil in (soil for soil in _soils(wall) if soil in bases and bases[soil].level >= wall.pile.toe):
            base = bases[soil].level
            cause = msg(
                "the base of the last layer of '{soil}', {base:g}, is not below the toe, {toe:g}: "
                "that layer is carried on downwards",
                soil=soil,
                base=base,
                toe=wall.pile.toe,
            )
            remedy = msg("add the layer below it, or lower its base")
            yield bearing(("walls", name, "pile", "toe"), cause, remedy, "below_last_layer", soil, base, wall.pile.toe)


def _soils(wall: Wall) -> list[str]:
    """Return the names of the soils that stand on either side of the wall at some stage."""
    sides = [wall.back, wall.front, *(side for stage in wall.stages for side in (stage.back, stage.front))]
    return list(dict.fromkeys([wall.soil, *(side.soil for side in sides if side.soil)]))


def _length(project: Project, key: Key, wall: Wall) -> Findings:
    head, toe = wall.pile.head, wall.pile.toe
    if head - toe < _SHORTEST_WALL:
        cause = msg(
            "the toe, {toe:g}, must be at least {shortest_wall} m below the head, {head:g}",
            toe=toe,
            shortest_wall=_SHORTEST_WALL,
            head=head,
        )
        yield Problem((*key, "pile", "toe"), cause, msg("give levels, which rise upwards, not depths"))
    elif head - toe > LONGEST_WALL:
        cause = msg(
            "from the head, {head:g}, to the toe, {toe:g}, the wall is over the limit of {longest_wall} m",
            head=head,
            toe=toe,
            longest_wall=LONGEST_WALL,
        )
        yield Problem((*key, "pile", "toe"), cause, msg("give both as levels on one datum"))


def _wedges(project: Project, key: Key, wall: Wall) -> Findings:
    if wall.pressures != "culmann":
        return
    key = (*key, "pressures")
    if any(stage.seismic for stage in wall.stages):
        yield Problem(key, msg("Culmann's wedges are not calculated in an earthquake"), msg("use stress_field"))
    for soil in _soils(wall):
        if any({layer.ka, layer.kp, layer.kac, layer.kpc} != {None} for layer in project.soils.get(soil, ())):
            cause = msg(
                "Culmann's wedges would ignore the typed coefficients (`ka`, `kp`, `kac`, `kpc`) of '{soil}'", soil=soil
            )
            yield Problem(key, cause, msg("remove them, or use stress_field"))


def _on_wall(key: Key, wall: Wall, level: float) -> Findings:
    head, toe = wall.pile.head, wall.pile.toe
    if toe < head and not toe <= level <= head:
        yield Problem(
            key,
            msg(
                "the level {level:g} is off the wall, which runs from {head:g} to {toe:g}",
                level=level,
                head=head,
                toe=toe,
            ),
            msg("move it onto the wall"),
        )


def _supports(project: Project, key: Key, wall: Wall) -> Findings:
    checks = _level, support_rules.stiffness, support_rules.strut, support_rules.head, support_rules.waling
    for name in wall.supports:
        yield from each(*(partial(rule, project, (*key, "supports", name), wall, name) for rule in checks))


def _level(project: Project, key: Key, wall: Wall, name: str) -> Findings:
    yield from _on_wall((*key, "level"), wall, wall.supports[name].level)
    if name in wall.loads:
        yield Problem(key, msg("'{name}' names both a support and a load", name=name), msg("rename one"))


def _loads(project: Project, key: Key, wall: Wall) -> Findings:
    yield from each(*(partial(_load, (*key, "loads", name), wall, name) for name in wall.loads))


def _load(key: Key, wall: Wall, name: str) -> Findings:
    load = wall.loads[name]
    if isinstance(load, LineLoad | MomentLoad):
        yield from _on_wall((*key, "level"), wall, load.level)
    if isinstance(load, PressureLoad):
        yield from _on_wall((*key, "top"), wall, load.top)
        yield from _on_wall((*key, "bottom"), wall, load.bottom)
        if load.top <= load.bottom:
            yield Problem(
                (*key, "top"),
                msg("the top, {top:g}, is not above the bottom, {bottom:g}", top=load.top, bottom=load.bottom),
                msg("swap them"),
            )


def _known_soil(project: Project, key: Key, name: str | None) -> Findings:
    if name is not None and name not in project.soils:
        yield Problem(key, msg("unknown soil '{name}'", name=name), suggestion(name, project.soils))


def _relief(key: Key, relief: Relief | None) -> Findings:
    if relief is None or not relief.points:
        return
    if relief.slope:
        yield Problem(key, msg("`slope` and `points` do not go together"), msg("keep one"))
    if relief.points[0] != (0, relief.level) or any(near[0] > far[0] for near, far in pairwise(relief.points)):
        yield Problem(
            key,
            msg("the points must start at the wall and move away from it"),
            msg("write [[0, level], [distance, level]]"),
        )
    elif any(distance == 0 for distance, _ in relief.points[1:]):
        yield Problem(key, msg("two points are at the wall"), msg("keep the one at the level of the ground against it"))


def _side(project: Project, key: Key, wall: Wall, side: SideState, lowered: float) -> Findings:
    """`key` is that of the ground that was typed."""
    level, toe = side.ground.level, wall.pile.toe
    if toe < wall.pile.head and level - lowered <= toe:
        dug = (
            msg("{level:g} less the overdig of {lowered:g} m", level=level, lowered=lowered)
            if lowered
            else msg("{level:g}", level=level)
        )
        yield Problem(
            key,
            msg("the ground, {dug}, is not above the toe, {toe:g}", dug=dug, toe=toe),
            msg("lengthen the wall, or dig less"),
        )
    if side.soil not in project.soils:
        return
    layers = project.soils[side.soil]
    highest = max([level, *(z for _, z in side.ground.points)])
    if highest > layers[0].top:
        cause = msg(
            "the ground, {highest:g}, is above the top of the first layer of '{soil}', {top:g}",
            highest=highest,
            soil=side.soil,
            top=layers[0].top,
        )
        yield Problem(key, cause, msg("raise that layer, or add one above it"))
    bottoms = [*(layer.top for layer in layers[1:]), -math.inf]
    for number, (layer, bottom) in enumerate(zip(layers, bottoms, strict=True)):
        if layer.subgrade is None and (layer.em is None or layer.alpha is None) and layer.top > toe and bottom < level:
            yield Problem(
                ("soils", side.soil, number),
                msg("the layer has no subgrade modulus"),
                msg("give `em` and `alpha`, or `subgrade`"),
            )


def _start(project: Project, key: Key, wall: Wall) -> Findings:
    yield from _known_soil(project, (*key, "soil"), wall.soil)
    yield from _relief((*key, "ground"), wall.ground)
    state = initial_state(wall)
    for name, typed, side in (("back", wall.back, state.back), ("front", wall.front, state.front)):
        yield from _typed_side(project, (*key, name), typed)
        lowered = wall.overdig * (name == "front" and state.retained_height > 0)
        yield from _side(project, (*key, name, "ground") if typed.ground else (*key, "ground"), wall, side, lowered)
    highest = max(one.back.ground.level for one in (state, *(phase.state for phase in phases(wall))))
    if highest > wall.pile.head + 1e-9 > wall.pile.toe:
        cause = msg(
            "the ground, {highest:g}, is above the head, {head:g}: its thrust is carried to the head",
            highest=highest,
            head=wall.pile.head,
        )
        yield bearing((*key, "ground"), cause, msg("something must retain it, or type a bank"), "above_head", highest)


def _typed_side(project: Project, key: Key, side: Side) -> Findings:
    yield from _known_soil(project, (*key, "soil"), side.soil)
    yield from _relief((*key, "ground"), side.ground)
    if any(upper[0] < lower[0] for upper, lower in pairwise(side.excess_pressure or ())):
        yield Problem(
            (*key, "excess_pressure"), msg("the levels must fall"), msg("write [[level, kPa], …] from the top down")
        )
    names = [layer.name for layers in project.soils.values() for layer in layers if layer.name]
    for name in side.heads:
        if name not in names:
            yield Problem((*key, "heads", name), msg("no layer is named '{name}'", name=name), suggestion(name, names))


def _stages(project: Project, key: Key, wall: Wall) -> Findings:
    earlier: list[str] = []
    for number, stage in enumerate(wall.stages):
        if stage.id in earlier:
            cause = msg("the stage id '{id}' is used twice", id=stage.id)
            yield Problem(
                (*key, "stages", number, "id"),
                cause,
                msg("choose one that is not among: {names}", names=", ".join(earlier)),
            )
        if stage.after is not None and stage.after not in earlier:
            cause = msg("unknown stage '{after}': it must be an earlier one", after=stage.after)
            yield Problem((*key, "stages", number, "after"), cause, suggestion(stage.after, earlier))
        if stage.seismic and project.seismic is None:
            yield Problem(
                (*key, "stages", number, "seismic"),
                msg("the project has no earthquake"),
                msg("add the `seismic` block"),
            )
        if stage.seismic and number and stage.after is None and wall.stages[number - 1].seismic:
            cause = msg("this earthquake starts from the wall as the one before left it")
            yield bearing(
                (*key, "stages", number, "seismic"),
                cause,
                msg("add `after` to start both from the same stage"),
                "quake_after_quake",
                number + 1,
            )
        follows_accident = number and stage.after is None and wall.stages[number - 1].situation == "accidental"
        if follows_accident:
            cause = msg("this stage starts from the wall as the accident before it left it")
            remedy = msg("add `after` to start from another stage")
            yield bearing((*key, "stages", number, "id"), cause, remedy, "after_accident", number + 1)
        earlier.append(stage.id)
    for phase in phases(wall)[: len(wall.stages)]:
        at = (*key, *phase.key)
        yield from each(*(partial(rule, project, at, wall, phase) for rule in (_items, _earthworks, _placing)))


def _support_loss(project: Project, key: Key, wall: Wall) -> Findings:
    typed = {phase.stage.id: phase for phase in phases(wall) if phase.lost is None}
    for index, name in enumerate(wall.support_loss):
        at = (*key, "support_loss", index)
        losses = [phase.stage.id for phase in phases(wall) if phase.key == at[-2:]]
        if name not in typed:
            yield Problem(at, msg("unknown stage '{name}'", name=name), suggestion(name, typed))
        elif typed[name].is_exceptional:
            yield Problem(
                at, msg("'{name}' is already an earthquake or an accident", name=name), msg("name the stage before it")
            )
        elif name in wall.support_loss[:index]:
            yield Problem(at, msg("'{name}' is given twice", name=name), msg("keep one"))
        elif not losses:
            yield Problem(
                at, msg("no anchor, tie rod or strut is in place in '{name}'", name=name), msg("name a later stage")
            )
        elif taken := next((loss for loss in losses if loss in typed), None):
            yield Problem(at, msg("the stage id '{id}' is used twice", id=taken), msg("rename the typed stage"))


def _earthquakes(project: Project, key: Key, wall: Wall) -> Findings:
    """Warn where the project has an earthquake that the wall is not checked for, or not in both vertical directions."""
    seismic = project.seismic
    if seismic is None or seismic.kh == 0 or seismic.agr == 0:
        return
    directions = {stage.seismic for stage in wall.stages if stage.seismic}
    if not directions:
        cause = msg("the project has an earthquake, but no stage of this wall is checked for it")
        remedy = msg("add a stage with `seismic: up`, and one with `seismic: down`")
        yield bearing((*key, "stages"), cause, remedy, "no_seismic_stage")
    elif len(directions) == 1 and seismic.kv != 0:
        absent = "down" if "up" in directions else "up"
        cause = msg("no stage has `seismic: {absent}`, and either vertical direction may govern", absent=absent)
        remedy = msg("add one, with `after` to start both from the same stage")
        yield bearing((*key, "stages"), cause, remedy, f"no_seismic_{absent}")


def _items(project: Project, key: Key, wall: Wall, phase: Phase) -> Findings:
    stage, known, present = phase.stage, [*wall.supports, *wall.loads], [*phase.before.supports, *phase.before.loads]
    for action, names in (("add", stage.add), ("remove", stage.remove)):
        for number, name in enumerate(names):
            at = (*key, action, number)
            if name not in known:
                yield Problem(at, msg("unknown support or load '{name}'", name=name), suggestion(name, known))
            elif action == "add" and name in [*present, *names[:number]]:
                yield Problem(at, msg("'{name}' is already in place", name=name), msg("add it once"))
            elif action == "remove" and name not in present:
                yield Problem(
                    at, msg("'{name}' is not in place, so it cannot be removed", name=name), suggestion("", present)
                )
    held = [
        name
        for name in phase.state.supports
        if name in present and not isinstance(wall.supports[name], RotationalSpring)
    ]
    for name, force in stage.restress.items():
        if name not in held:
            yield Problem(
                (*key, "restress", name),
                msg("'{name}' is no support already in place", name=name),
                suggestion(name, held),
            )
        elif force > (limit := getattr(wall.supports[name], "yield_force", None) or math.inf):
            yield Problem(
                (*key, "restress", name),
                msg("{force:g} kN is above the yield force, {limit:g} kN", force=force, limit=limit),
                msg("lower it"),
            )


def _earthworks(project: Project, key: Key, wall: Wall, phase: Phase) -> Findings:
    stage, state = phase.stage, phase.state
    for name, typed, side in (("back", stage.back, state.back), ("front", stage.front, state.front)):
        yield from _typed_side(project, (*key, name), typed)
        lowered = wall.overdig * (name == "front" and state.retained_height > 0)
        if typed.ground or typed.soil or (lowered and phase.before.retained_height <= 0):
            yield from _side(project, (*key, name, "ground"), wall, side, lowered)
    layers = [layer for side in (state.back, state.front) for layer in project.soils.get(side.soil, ())]
    if (
        state.flow == "seepage"
        and state.back.soil != state.front.soil
        and len({one.permeability is None for one in layers}) > 1
    ):
        yield Problem(
            key, msg("only one side's layers have a permeability"), msg("give it for both soils, or for neither")
        )
    if stage.drainage == "undrained" and layers and all(layer.cu is None for layer in layers):
        yield Problem((*key, "drainage"), msg("no layer has an undrained strength"), msg("give `cu` for the clays"))


def _placing(project: Project, key: Key, wall: Wall, phase: Phase) -> Findings:
    dig = max(phase.before.front.ground.level, phase.state.front.ground.level)  # it is in place before the stage digs
    for number, name in enumerate(phase.stage.add):
        support = wall.supports.get(name)
        if support and support.level < dig - 1e-9:
            cause = msg(
                "'{name}', at {level:g}, is added below the present dig, {dig:g}",
                name=name,
                level=support.level,
                dig=dig,
            )
            yield bearing(
                (*key, "add", number),
                cause,
                msg("dig down to it first, in a stage of its own"),
                "buried_support",
                name,
                support.level,
                dig,
            )
        if isinstance(support, Anchor) and support.free_length and support.bond_length:
            drop, ground = math.sin(math.radians(support.inclination)), phase.state.back.ground
            top = support.level - min(support.free_length * drop, (support.free_length + support.bond_length) * drop)
            if ground.slope <= 0 and top > max([ground.level, *(z for _, z in ground.points)]):
                cause = msg(
                    "the bond of '{name}' reaches {top:.2f}, above the ground, {level:g}",
                    name=name,
                    top=top,
                    level=ground.level,
                )
                yield Problem((*key, "add", number), cause, msg("the inclination is positive downwards"))


def _unused(project: Project, key: Key, wall: Wall) -> Findings:
    added = {name for stage in wall.stages for name in stage.add}
    for block, names in (("supports", wall.supports), ("loads", wall.loads)):
        for name in names:
            if name not in added:
                cause = msg("no stage adds '{name}', so it has no effect", name=name)
                yield bearing((*key, block, name), cause, msg("list it under a stage's `add`"), "unused", name)


def _extras(project: Project, key: Key, wall: Wall) -> Findings:
    yield from rules.reservations(key, wall.reservations)
    stages = [stage.id for stage in wall.stages]
    for number, stage in enumerate(wall.stability.stages if wall.stability else ()):
        if stage not in stages:
            yield Problem(
                (*key, "stability", "stages", number),
                msg("unknown stage '{name}'", name=stage),
                suggestion(stage, stages),
            )
    if wall.aquifer and wall.aquifer.head <= wall.aquifer.top:
        cause = msg(
            "the head, {head:g}, is not above the aquifer's top, {top:g}", head=wall.aquifer.head, top=wall.aquifer.top
        )
        yield Problem((*key, "aquifer", "head"), cause, msg("give the piezometric level"))
