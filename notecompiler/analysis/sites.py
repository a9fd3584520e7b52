"""From a stage's typed state to the ground on each side, with its loads and its water."""

import math
from collections.abc import Iterable
from dataclasses import replace

from notecompiler.bodies.structure import Structure
from notecompiler.project.loads import GroundLineLoad, Load, SideName, StripLoad, UniformLoad
from notecompiler.project.phasing import Phase, SideState
from notecompiler.project.root import Project
from notecompiler.project.soils import Layer
from notecompiler.project.stages import Relief
from notecompiler.project.walls import Wall
from notecompiler.soil import layers
from notecompiler.soil.confined import Confined, piezometric_profile
from notecompiler.soil.earthquake import quake
from notecompiler.soil.ground import Ground, Stratum, Surcharge, Surface, Wedges
from notecompiler.soil.permeability import is_same_soil
from notecompiler.soil.pore_water import PoreWater
from notecompiler.soil.site import Site

Factored = Iterable[tuple[Load, float]]
_STEP_WIDTH = 0.01  # m


def still_site(
    project: Project,
    wall: Wall,
    structure: Structure,
    phase: Phase,
    loads: Factored,
    overdig: float,
    ultimate: bool = False,
) -> Site:
    """Before any seepage under the toe."""
    seismic, direction, factored = project.seismic, phase.stage.seismic, list(loads)
    wedges = Wedges(wall.pile.head - wall.pile.toe, cautious=ultimate) if wall.pressures == "culmann" else None
    front = replace(_ground(project, wall, phase, "front", factored, overdig), wedges=wedges)
    return Site(
        back=replace(_ground(project, wall, phase, "back", factored, 0.0), wedges=wedges),
        front=front,
        widths=structure.widths(min(phase.deepest, front.surface.level), front),
        openings=structure.openings,
        toe=wall.pile.toe,
        quake=quake(seismic, direction) if seismic and direction else None,
        dig_width=math.inf if isinstance(wall.dig_width, str) else wall.dig_width,
    )


def _ground(project: Project, wall: Wall, phase: Phase, name: SideName, loads: Factored, lowered: float) -> Ground:
    state, design = phase.state, project.design
    side = state.back if name == "back" else state.front
    column = project.soils[side.soil]
    surcharges = (_surcharge(load, name, factor) for load, factor in loads if factor)
    active_friction, passive_friction = design.friction_ratios
    undrained = state.drainage == "undrained"
    ground = Ground(
        strata=layers.strata(column, undrained, design.water_unit_weight, wall.pile.head, wall.pile.toe),
        surface=_surface(side.ground).lowered(lowered),
        water=_water(side, lowered),
        surcharges=tuple(load for load in surcharges if load),
        gamma_w=design.water_unit_weight,
        active_friction=active_friction,
        passive_friction=passive_friction,
        ka_min=design.ka_min,
    )
    drained = tuple(layers.stratum(layer, False, design.water_unit_weight) for layer in column)
    zones = _layer_heads(column, drained, side)
    only_aquifer = not zones
    if wall.aquifer:
        zones = [
            replace(zone, bottom=max(zone.bottom, wall.aquifer.top)) for zone in zones if zone.top > wall.aquifer.top
        ]
        zones.append(Confined(wall.aquifer.top, -math.inf, wall.aquifer.head))
    if not zones and not side.excess_pressure:
        return ground
    confined = piezometric_profile(replace(ground, strata=drained), zones, side.is_dry)
    return replace(ground, pore_water=PoreWater(None, confined, only_aquifer, side.excess_pressure))


def _water(side: SideState, overdig: float) -> float | None:
    """Return the side's water level. A dig that is kept dry is dry down to its overdig."""
    if side.is_dry and side.water is not None:
        return min(side.water, side.floor - overdig)
    return side.water


def _surface(relief: Relief) -> Surface:
    """A step leans by a hair, so that the ground has one level at each distance."""
    points = [(0.0, relief.level)]
    for distance, level in relief.points[1:]:
        points.append((distance if distance > points[-1][0] else points[-1][0] + _STEP_WIDTH, level))
    return Surface(tuple(points), relief.slope)


def _layer_heads(column: tuple[Layer, ...], strata: tuple[Stratum, ...], side: SideState) -> list[Confined]:
    """Return a zone for each soil that has a head of its own, however many layers it is typed as."""
    changed = dict(side.heads)
    bottoms = [*(layer.top for layer in column[1:]), -math.inf]
    zones: list[Confined] = []
    for number, (layer, bottom) in enumerate(zip(column, bottoms, strict=True)):
        head = changed.get(layer.name, layer.head)
        if head is None:
            continue
        follows_same_head = zones and zones[-1].bottom == layer.top and zones[-1].head == head
        if follows_same_head and is_same_soil(strata[number - 1], strata[number]):
            zones[-1] = replace(zones[-1], bottom=bottom)
        else:
            zones.append(Confined(layer.top, bottom, head))
    return zones


def _surcharge(load: Load, side: SideName, factor: float) -> Surcharge | None:
    if not isinstance(load, UniformLoad | StripLoad | GroundLineLoad) or load.side != side:
        return None
    variable = load.nature == "variable"
    if isinstance(load, UniformLoad):
        return Surcharge(factor * load.q, 0.0, math.inf, None, variable)
    if isinstance(load, StripLoad):
        return Surcharge(factor * load.q, load.distance, load.distance + load.width, load.level, variable)
    return Surcharge(factor * load.force, load.distance, load.distance, load.level, variable)
