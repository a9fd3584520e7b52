"""How the force of each support enters the wall, in one stage: its plate, its waling, and the wall under them."""

from dataclasses import replace

from notecompiler.analysis.anchorages import tendon_width
from notecompiler.analysis.piles import member_factors, on_part
from notecompiler.analysis.situation import Situation
from notecompiler.analysis.supports import horizontal_share
from notecompiler.analysis.tendons import in_place
from notecompiler.bodies.concrete_walls import ConcreteWall
from notecompiler.bodies.sheet_piles import SheetPiles
from notecompiler.checks import anchorage, plates, punching, tubes, walings
from notecompiler.checks.check import Check, lacking
from notecompiler.formulas.formula import Formula
from notecompiler.formulas.kinds import FORCE, LINE_FORCE, WIDTH
from notecompiler.project.anchorages import FrontWaling
from notecompiler.project.supports import Anchor, AxialSupport, Strut, Tendon

SHEET_CLAUSE, CONCRETE_CLAUSE = "NF EN 1993-5", "NF EN 1992-1-1"
CHECKS = (*anchorage.CHECKS, "concrete_bearing", "punching")
_SAME_SPACING = 1.01  # the ratio up to which supports and piles are taken to go one for one
ALONG_TENDON = Formula("F_Ed = q_Ed * e", F_Ed=FORCE, q_Ed=LINE_FORCE, e=WIDTH)


def heads(situation: Situation) -> list[Check]:
    checks = []
    for name, support in in_place(situation, AxialSupport):
        own = []
        if isinstance(support, Tendon | Strut) and support.waling:
            own += _waling(situation, name, support, support.waling)
        elif isinstance(support, Tendon | Strut) and _leaves_piles_unheld(situation, support):
            own += walings.unchecked(walings.UNHELD_PILES)
        if isinstance(support, Tendon):
            own += _tendon(situation, name, support)
        checks += [replace(check, subject=name) for check in own]
    return checks + _spans(situation)


def _leaves_piles_unheld(situation: Situation, support: Tendon | Strut) -> bool:
    """Tell whether a waling must be asked for, to hold the piles that stand between two supports.

    A tendon on steel asks for its own, with its plate. On sheet piles, a strut that only has a typed resistance is
    designed outside the note, and its waling with it. A diaphragm wall spans by its horizontal bars.
    """
    body = situation.model.structure.at(support.level).body
    if isinstance(support, Tendon) and not isinstance(body, ConcreteWall):
        return False
    pitch = body.pile_spacing
    if isinstance(body, SheetPiles) and isinstance(support, Strut) and (support.tube or support.profile):
        pitch = 2 * body.section.new.width
    return pitch is not None and support.spacing > _SAME_SPACING * pitch


def _waling(situation: Situation, name: str, support: Tendon | Strut, waling: FrontWaling) -> list[Check]:
    """A heated strut pushes its waling as hard as it is pushed itself."""
    model, force = situation.model, abs(situation.design_forces[name])
    if isinstance(support, Strut) and (heated := tubes.design_force(support, force, member_factors(situation))):
        force = heated[-1].value
    between_piles, (_, loss) = model.structure.at(support.level).body.pile_spacing, model.losses(support.level)
    return walings.in_front(
        waling, force / support.spacing, support.spacing, between_piles, model.design.factors.m0, loss
    )


def _tendon(situation: Situation, name: str, tendon: Tendon) -> list[Check]:
    model, connection = situation.model, situation.supports[name].connection
    part, factors = model.structure.at(tendon.level), member_factors(situation)
    body, local = part.body, on_part(situation, part, tendon.level, tendon.level)
    if connection:
        horizontal = situation.design_forces[name] * horizontal_share(tendon)
        at_anchor = anchorage.at_anchor(connection, horizontal, local.effects, local.support_levels, local.water_head)
        return anchorage.local_checks(connection, horizontal) + at_anchor
    if tendon.plate is None:
        if tendon.waling or isinstance(body, ConcreteWall):
            return [Check("anchorage", walings.CLAUSE if tendon.waling else CONCRETE_CLAUSE, reason=lacking("plate"))]
        if body.pile_spacing:
            return [Check("anchorage", walings.CLAUSE, reason=lacking("waling", "plate"))]
        return [Check("anchorage", SHEET_CLAUSE, reason=lacking("anchorage"))]

    force = ALONG_TENDON(q_Ed=situation.design_forces[name] / tendon.spacing, e=tendon.spacing)
    span, (_, loss) = walings.plate_span(tendon.waling) if tendon.waling else 0.0, model.losses(tendon.level)
    checks = plates.hole(tendon.plate, tendon_width(model.project, tendon))
    checks += plates.strength(tendon.plate, force, factors.m0, loss, span=span)
    bore = max(tendon.plate.hole, tendon.drill or 0.0) if isinstance(tendon, Anchor) else tendon.plate.hole
    if isinstance(body, SheetPiles):
        checks.append(anchorage.holed(body.section, bore, local))
    if isinstance(body, ConcreteWall) and not tendon.waling:
        seat = punching.Seat(tendon.plate, tendon.spacing, model.wall.pile.head - tendon.level, bore)
        checks.append(punching.bearing(body.member, seat, force, factors))
        if not body.member.is_round:
            checks.append(punching.punching(body.member, seat, force, factors))
    return checks


def _spans(situation: Situation) -> list[Check]:
    """What off-centre plates take from the moment resistance of each length of sheet piles."""
    held = []
    for name, support in in_place(situation, AxialSupport):
        connection = situation.supports[name].connection
        off_centre = connection if connection and connection.off_centre else None
        held.append((support.level, off_centre, situation.design_forces[name] * horizontal_share(support)))
    if not any(connection for _, connection, _ in held):
        return []
    checks = []
    for index, part in enumerate(situation.model.structure.parts):
        if isinstance(part.body, SheetPiles):
            demands = on_part(situation, part, part.top, part.bottom)
            span = anchorage.in_span(held, demands.effects, demands.water_head, part.body.section)
            checks.append(replace(span, part=index))
    return checks
