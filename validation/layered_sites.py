"""The passive resistance and the slip factor on random layered sites, against a brute-force search."""

from dataclasses import dataclass
from pathlib import Path

from notecompiler.analysis.combinations import SERVICE
from notecompiler.analysis.model import WallModel
from notecompiler.checks.bishop import critical_circle
from notecompiler.project.reader import from_data
from notecompiler.soil.pressures import wall_pressures
from validation import brute_force

ALLOWED_ABOVE = 0.03


@dataclass(frozen=True)
class Ratios:
    """Ours over the search's. Planes and blocks are exact only on a smooth wall: they overrate a rough one."""

    passive: float
    slip: float
    smooth: bool
    slip_wrongly_failed: bool


def compare(seed: int) -> Ratios:
    data = brute_force.random_site(seed)
    project = from_data(data, Path("project.yaml"))
    model = WallModel(project, project.walls["w"])
    site = model.site(model.phases[0], SERVICE)
    passive = float(wall_pressures(site, model.mesh.levels).front.passive @ model.mesh.heights)
    slip = critical_circle(site, (), model.stability).safety
    least_passive, least_slip = brute_force.least_passive(data, 1), brute_force.least_slip_factor(data, density=1)
    return Ratios(
        passive=passive / least_passive,
        slip=slip / least_slip,
        smooth=project.design.wall_friction == "none",
        slip_wrongly_failed=slip < model.stability.model_factor <= least_slip / (1 + ALLOWED_ABOVE),
    )
