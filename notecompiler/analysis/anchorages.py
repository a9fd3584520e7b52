"""Anchorages: those that hang on a wall's supports, and those that stand alone."""

from dataclasses import replace

import numpy as np

from notecompiler.analysis.model import WallModel
from notecompiler.analysis.results import AnchorageResults
from notecompiler.catalog.ground import BEARING_SOILS
from notecompiler.catalog.steels import STEELS
from notecompiler.checks import anchorage
from notecompiler.checks.anchorage import Connection
from notecompiler.checks.section import Section
from notecompiler.checks.steel import Effects
from notecompiler.project.phasing import SideState
from notecompiler.project.root import Project
from notecompiler.project.soils import Layer
from notecompiler.project.supports import Tendon


def connection(model: WallModel, support: Tendon, back: SideState) -> Connection | None:
    if support.anchorage is None or model.section is None:
        return None
    layers = model.project.soils[back.soil]
    return Connection(
        anchorage=support.anchorage,
        section=model.section,
        depth=model.wall.pile.head - support.level,
        spacing=support.spacing,
        inclination=support.inclination,
        subgrade=support.anchorage.subgrade or _mean_subgrade(model.section, layers, support.level, back.ground.level),
        gamma_m0=model.design.factors.m0,
    )


def _mean_subgrade(section: Section, layers: tuple[Layer, ...], level: float, ground: float) -> float | None:
    """The manufacturer's k_s, averaged over the soil within one elastic length of the anchor, which depends on it."""
    subgrade = max(BEARING_SOILS.values())
    for _ in range(30):
        reach = anchorage.elastic_length(section, subgrade).value
        tops = [min(level + reach, ground), *(layer.top for layer in layers[1:]), level - reach]
        heights = -np.diff(np.clip(tops, level - reach, max(tops[0], level - reach)))
        crossed = [(layer.bearing_soil, height) for layer, height in zip(layers, heights, strict=True) if height > 0]
        if not crossed or any(soil is None for soil, _ in crossed):
            return None
        subgrade = float(sum(BEARING_SOILS[soil] * height for soil, height in crossed if soil) / heights.sum())
    return subgrade


def lone_anchorage(project: Project, name: str) -> AnchorageResults:
    typed = project.anchorages[name]
    profile, forces = project.profile(typed.pile.profile), typed.forces
    section = Section(profile, STEELS[typed.pile.steel], project.design.total_loss)
    spacing = typed.spacing or 2 * profile.width
    found = Connection(typed, section, typed.depth, spacing, 0.0, typed.subgrade, project.design.factors.m0)

    def effects(level: float, shear: float, moment: float) -> Effects:
        return Effects(np.array([level]), np.array([shear]), np.array([moment]))

    shear = forces.horizontal if forces.shear_at_anchor is None else forces.shear_at_anchor
    checks = anchorage.local_checks(found, forces.horizontal)
    checks += anchorage.at_anchor(found, forces.horizontal, effects(0.0, shear, forces.moment_at_anchor), 1)
    if found.off_centre:
        span = anchorage.in_span(
            [(0.0, found, forces.horizontal)], effects(-forces.span_distance, 0.0, forces.moment_in_span)
        )
        checks.append(replace(span, level=None))
    return AnchorageResults(name, typed, found, {check.id: check for check in checks})
