"""What a project holds, so that the note leaves out every part that does not apply."""

from collections.abc import Iterator

from notecompiler.analysis.results import Results, WallResults
from notecompiler.bodies.body import Body
from notecompiler.bodies.sheet_piles import SheetPiles
from notecompiler.bodies.soldier_piles import SoldierPiles
from notecompiler.bodies.tube_walls import TubeWall
from notecompiler.checks.anchorage import Connection
from notecompiler.note import bodies
from notecompiler.project.supports import Anchor, Strut, Tendon


def wall_topics(wall: WallResults) -> set[str]:
    """The names of its checks, the types of its supports and loads, and what else its stages bring."""
    topics = {check.name for stage in wall.stages for check in stage.checks} | {
        one.name for one in wall.checks.values()
    }
    topics |= {"walls", wall.wall.pressures}
    topics |= {topic for part in wall.structure.parts for topic in _body_topics(part.body)}
    flags: dict[str, object] = {
        "overdig": wall.wall.overdig,
        "capping": wall.wall.pile.capping,
        "steel_axial": any(check.name == "buckling" and not check.subject for check in wall.checks.values()),
    }
    topics |= {name for name, present in flags.items() if present}
    for stage in wall.stages:
        state, site = stage.phase.state, stage.site
        topics |= {wall.wall.loads[name].type for name in state.loads}
        flags = {
            "seismic": stage.seismic,
            "cohesive_quake": stage.seismic
            and any(stratum.is_cohesive for stratum in site.back.strata + site.front.strata),
            "layered": len(site.front.whole_layers().strata) > 1,
            "accidental": stage.phase.situation == "accidental",
            "support_loss": stage.phase.lost,
            "growing_cu": any(stratum.growth for stratum in site.back.strata + site.front.strata),
            "undrained": state.drainage == "undrained",
            "seepage": site.flows,
            "water": site.back.water is not None or site.front.water is not None,
            "watertight_toe": not site.flows and site.head_difference(wall.mesh.levels) > 0,
            "slope": site.back.surface.slope or site.front.surface.slope,
            "relief": not (site.back.surface.is_level and site.front.surface.is_level),
            "confined": site.front.pore_water.confined or site.back.pore_water.confined,
            "excess": site.front.pore_water.typed_excess or site.back.pore_water.typed_excess,
            "above_head": site.back.surface.level > wall.wall.pile.head,
            "restress": stage.phase.stage.restress,
            "rho_p": any("rho_P" in step.inputs for check in stage.checks for step in check.steps),
        }
        topics |= {name for name, present in flags.items() if present}
    if topics & {"strip", "ground_line"}:
        topics.add("local_loads")
    for results in wall.supports.values():
        support, resistances = results.support, results.resistances
        flags = {
            support.type: True,
            "supports": True,
            "tube": getattr(support, "tube", None),
            "h_strut": getattr(support, "profile", None),
            "front_waling": getattr(support, "waling", None),
            "strut_waling": isinstance(support, Strut) and support.waling,
            "bare_strut": isinstance(support, Strut) and not support.waling,
            "plate": getattr(support, "plate", None),
            "prestress": getattr(support, "prestress", 0),
            "yield": getattr(support, "yield_force", None),
            "temporary": isinstance(support, Anchor) and not support.permanent,
            "inclined": isinstance(support, Tendon) and support.inclination,
            "untested": isinstance(support, Anchor) and not support.tests,
            "uncounted": isinstance(support, Anchor) and not results.count,
            "chart": resistances and any(part.layer for part in resistances.parts),
        }
        topics |= {name for name, present in flags.items() if present}
        topics |= set(_connection_topics(results.connection)) if results.connection else set()
    return topics


def _body_topics(body: Body) -> Iterator[str]:
    yield body.kind
    flags: dict[str, object] = {
        "corroded": bodies.loss(body),
        "bare_steel": bodies.loss(body) is not None,
        "concrete": body.concrete_area,
        "beams": isinstance(body, SoldierPiles | TubeWall),
        "open": body.is_open,
        "shell": isinstance(body, TubeWall) and body.class_of(body.corroded) == 4,
    }
    if isinstance(body, SheetPiles):
        section = body.section
        flags |= {"steel": True, "u_pile": section.new.shape == "U", "class_4": section.design_class == 4}
    yield from (name for name, present in flags.items() if present)


def _connection_topics(connection: Connection) -> Iterator[str]:
    yield from ("anchorage", connection.anchorage.type)
    if connection.anchorage.waling:
        yield "waling"
        yield "bolts" if connection.anchorage.waling.bolts else "unknown_bolts"


def topics(results: Results) -> set[str]:
    found = {topic for wall in results.walls.values() for topic in wall_topics(wall)}
    for anchorage in results.anchorages.values():
        found |= {
            *_body_topics(SheetPiles(anchorage.connection.section)),
            *_connection_topics(anchorage.connection),
        } - {"u_pile"}
    return found
