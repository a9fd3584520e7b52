"""Rules that hold between the keys of a wall's `pile`, and between them and its corrosion."""

import math
from functools import partial

from notecompiler.catalog import piles, rolled, steels
from notecompiler.errors import Key, Problem
from notecompiler.messages import msg
from notecompiler.project import rules
from notecompiler.project.phasing import phases
from notecompiler.project.piles import BODY_KEYS, Body, Pile, Reinforcement, Stretch, keys_of, stretches
from notecompiler.project.root import Project
from notecompiler.project.rules import Findings, bearing, each
from notecompiler.project.values import suggestion
from notecompiler.project.walls import Wall

_WIDEST_INTERLOCK = 0.3  # m, between two tubes
_MOST_STEEL = 0.04  # of the concrete's section


def pile(project: Project, key: Key, wall: Wall) -> Findings:
    yield from each(partial(_zones, (*key, "corrosion", "zones"), wall), partial(_bodies, project, key, wall))


def _zones(key: Key, wall: Wall) -> Findings:
    for number, zone in enumerate(wall.corrosion.zones if wall.corrosion else ()):
        if zone.top <= zone.bottom:
            cause = msg("the top, {top:g}, is not above the bottom, {bottom:g}", top=zone.top, bottom=zone.bottom)
            yield Problem((*key, number, "top"), cause, msg("swap them"))
        elif zone.bottom >= wall.pile.head or (zone.back is None and zone.front is None):
            yield Problem(
                (*key, number), msg("this zone changes nothing"), msg("give levels on the wall, and `back` or `front`")
            )


def _bodies(project: Project, wall_key: Key, wall: Wall) -> Findings:
    key = (*wall_key, "pile")
    if wall.pile.sections:
        problems = list(_sections(key, wall.pile))
        yield from problems
        if any(not isinstance(problem, rules.Advice) for problem in problems):
            return
    for stretch in stretches(wall.pile):
        yield from each(partial(_body, project, (*key, *stretch.key), wall, stretch))
    if wall.pile.assembly == "double" and all(stretch.pile.type != "sheet" for stretch in stretches(wall.pile)):
        yield Problem((*key, "assembly"), msg("`assembly` is for sheet piles"), msg("remove it"))


def _sections(key: Key, pile: Pile) -> Findings:
    sections, at = pile.sections or (), (*key, "sections")
    inherits = any(section.ei is None and section.type in (None, pile.type) for section in sections)
    for name in Body.model_fields:
        if getattr(pile, name) is not None and not (inherits and name in keys_of(pile.type)):
            yield Problem(
                (*key, name), msg("no section takes this `{name}`, so it would not count", name=name), msg("remove it")
            )
    if sections[0].top != pile.head:
        yield Problem(
            (*at, 0, "top"),
            msg("the first section must start at the head, {head:g}", head=pile.head),
            msg("move its top"),
        )
    if any(section.width < 1 for section in sections):
        cause = msg(
            "soil and water may pass through this wall, and the checks of slips and of water take it as continuous"
        )
        yield bearing(at, cause, msg("check those apart"), "open_wall")
    for number in range(1, len(sections)):
        if not pile.toe < sections[number].top < sections[number - 1].top:
            cause = msg("this top, {top:g}, is not between the one before and the toe", top=sections[number].top)
            yield Problem((*at, number, "top"), cause, msg("list the sections from the head down"))


def _body(project: Project, key: Key, wall: Wall, stretch: Stretch) -> Findings:
    pile = stretch.pile
    problems = list(_keys(key, stretch)) or list(_names(project, key, pile))
    yield from problems
    if problems or pile.ei:
        return
    if pile.type in ("diaphragm", "secant"):
        yield from _concrete(key, pile)
        return
    yield from _soldier(key, pile) if pile.type == "soldier" else _tubes(key, wall, pile) if pile.tube else ()
    if pile.welded:
        cause = msg("the wall is checked as if every interlock were welded before it is loaded, buried ones too")
        remedy = msg("limit `welded` to a section, and design the welds")
        yield bearing((*key, "welded"), cause, remedy, "welded", pile.head, pile.toe)
    if rules.has_losses(project, wall):
        yield from _corroded_through(project, key, wall, pile)


def _keys(key: Key, stretch: Stretch) -> Findings:
    pile = stretch.pile
    if pile.ei is not None and pile.type != "sheet":
        yield Problem(
            (*key, "ei"),
            msg("a wall of type {type} has its own stiffness", type=pile.type),
            msg("remove `ei`, or `type`"),
        )
        return
    if stretch.width != 1 and pile.ei is None:
        yield Problem((*key, "width"), msg("`width` goes with `ei`"), msg("remove it"))
    allowed = ("ei", "profile", "steel") if pile.ei else keys_of(pile.type)
    foreign = [name for name in Body.model_fields if getattr(pile, name) is not None and name not in allowed]
    for name in foreign:
        kinds = ", ".join(kind for kind in BODY_KEYS if name in keys_of(kind))
        yield Problem(
            (*key, name),
            msg("`{name}` is for a wall of another type: {kinds}", name=name, kinds=kinds),
            msg("remove it, or set `type`"),
        )
    if foreign:
        return
    if pile.type != "sheet":
        for name in BODY_KEYS[pile.type][0]:
            if getattr(pile, name) is None:
                yield Problem((*key, name), msg("the key '{name}' is missing", name=name), msg("add it"))
    elif (pile.profile is None) == (pile.ei is None):
        yield Problem(key, msg("expected either `profile` or `ei`"), msg("give exactly one"))
    elif (pile.profile is None) != (pile.steel is None):
        yield Problem(key, msg("`profile` and `steel` go together"), msg("give both, or `ei` alone"))


def _names(project: Project, key: Key, pile: Pile) -> Findings:
    """The keys `profile` and `steel` each read two catalogues."""
    if pile.type == "sheet":
        if pile.profile and pile.profile not in (*project.catalog.profiles, *piles.profiles()):
            yield Problem(
                (*key, "profile"),
                msg("{profile} is no sheet pile", profile=pile.profile),
                msg("add `type: soldier` and `spacing`"),
            )
        elif pile.steel and pile.steel not in steels.STEELS:
            remedy = suggestion(pile.steel, steels.STEELS)
            yield Problem((*key, "steel"), msg("{steel} is no grade of sheet piles", steel=pile.steel), remedy)
        return
    if pile.profile and (pile.profile not in rolled.sections() or rolled.sections()[pile.profile].is_channel):
        yield Problem(
            (*key, "profile"),
            msg("{profile} is no I or H section", profile=pile.profile),
            msg("choose an IPE, HEA, HEB or HEM"),
        )
    if pile.steel and pile.steel not in steels.STRUCTURAL_STRENGTHS:
        remedy = suggestion(pile.steel, steels.STRUCTURAL_STRENGTHS)
        yield Problem((*key, "steel"), msg("{steel} is a grade of sheet piles", steel=pile.steel), remedy)


def _soldier(key: Key, pile: Pile) -> Findings:
    assert pile.profile and pile.spacing
    section = rolled.sections()[pile.profile]
    if pile.drill and pile.drill < (diagonal := math.hypot(section.height, section.width)):
        cause = msg(
            "{name} is {diagonal:.0f} mm across, and does not go into this bore",
            name=section.name,
            diagonal=diagonal * 1e3,
        )
        yield Problem((*key, "drill"), cause, msg("widen the bore"))
    if pile.spacing <= (pile.drill or section.width):
        yield Problem(
            (*key, "spacing"), msg("the piles would touch each other"), msg("give the distance between their axes")
        )
    if pile.lagging and pile.lagging.thickness and pile.lagging.resistance:
        yield Problem((*key, "lagging"), msg("expected either `thickness` or `resistance`"), msg("give exactly one"))


def _tubes(key: Key, wall: Wall, pile: Pile) -> Findings:
    assert pile.tube and pile.spacing
    gap = pile.spacing - pile.tube.diameter
    if 2 * pile.tube.thickness >= pile.tube.diameter:
        yield Problem((*key, "tube"), msg("the wall of the tube is thicker than its radius"), msg("give both in mm"))
    if gap < 0:
        yield Problem(
            (*key, "spacing"), msg("the piles would touch each other"), msg("give the distance between their axes")
        )
    elif pile.infill is None and gap > _WIDEST_INTERLOCK:
        cause = msg("the tubes are {gap:.2f} m apart, which no interlock spans", gap=gap)
        yield Problem((*key, "spacing"), cause, msg("use `type: combined`, with `infill`"))
    if pile.infill and pile.infill.toe is not None:
        states = (phase.state for phase in phases(wall))
        dig = min(min(state.front.ground.level - wall.overdig, state.back.ground.level) for state in states)
        if not wall.pile.toe <= pile.infill.toe < dig:
            cause = msg(
                "the infill must end between the deepest dig, {dig:g}, and the toe, {toe:g}", dig=dig, toe=wall.pile.toe
            )
            yield Problem((*key, "infill", "toe"), cause, msg("check its level"))


def _concrete(key: Key, pile: Pile) -> Findings:
    height, steel, at = pile.thickness or pile.diameter, pile.reinforcement, (*key, "reinforcement")
    assert height and pile.cover
    steel = steel or Reinforcement.model_construct()
    if 3 * (pile.cover + steel.link_diameter + steel.bar_diameter / 2) > height:
        yield Problem(
            (*key, "cover"), msg("the cover and the bars leave too little concrete"), msg("check the sizes, in mm")
        )
    if pile.type == "diaphragm":
        if steel.total is not None or (steel.back is None) != (steel.front is None):
            yield Problem(at, msg("a diaphragm wall takes `back` and `front`, and no `total`"), msg("give both faces"))
        share = ((steel.back or 0) + (steel.front or 0)) / height
    else:
        if steel.back is not None or steel.front is not None or steel.horizontal is not None:
            yield Problem(at, msg("the bars of a round pile are not given by face"), msg("give `total`, in cm2"))
        if pile.spacing and not height / 2 <= pile.spacing < 2 * height:
            cause = msg("at this spacing, the piles do not cut into each other as those of a secant wall do")
            yield Problem((*key, "spacing"), cause, msg("give the distance between two reinforced piles"))
        share = (steel.total or 0) / (math.pi * height**2 / 4)
    if share > _MOST_STEEL:
        cause = msg(
            "the steel is {share:.1f} % of the section, over the limit of {limit:g} %",
            share=100 * share,
            limit=100 * _MOST_STEEL,
        )
        yield Problem(at, cause, msg("thicken the wall"))


def _corroded_through(project: Project, key: Key, wall: Wall, pile: Pile) -> Findings:
    edges = [edge for zone in (wall.corrosion.zones if wall.corrosion else ()) for edge in (zone.top, zone.bottom)]
    levels = [(pile.head + pile.toe) / 2, *(edge for edge in edges if pile.toe < edge < pile.head)]
    losses = [project.design.losses(wall.corrosion, level) for level in levels]
    total, worst_face = max(map(sum, losses)), max(map(max, losses))
    if pile.type == "sheet" and pile.profile:
        yield from rules.corroded_through(project, (*key, "profile"), pile.profile, total)
    if pile.infill:
        yield from rules.corroded_through(project, (*key, "infill", "profile"), pile.infill.profile, total)
    if pile.type == "soldier" and pile.profile:
        yield from rules.rolled_through((*key, "profile"), pile.profile, worst_face)
    if pile.tube and worst_face >= pile.tube.thickness - 1e-4:
        cause = msg("a loss of {worst_face:g} mm goes through the tube", worst_face=worst_face * 1e3)
        yield Problem((*key, "tube", "thickness"), cause, msg("choose a thicker tube"))
