"""The displacement of the wall in one stage, against its limits."""

import numpy as np

from notecompiler.analysis.model import WallModel
from notecompiler.analysis.situation import Situation
from notecompiler.checks.check import Check
from notecompiler.checks.displacement import displacement
from notecompiler.checks.effects import first_peak
from notecompiler.project.phasing import Phase


def displacements(situation: Situation) -> list[Check]:
    """Check the service run, against the wider limit if it carries a variable load."""
    model = situation.model
    phase = situation.phase
    run = situation.service
    pushed_back = situation.runner.pushed_back(phase)
    variable = (load for load in model.loads(phase.state) if load.nature == "variable")
    is_loaded = any(run.combination.factor(load, pushed_back) for load in variable)
    level = float(model.mesh.stations[first_peak(np.abs(run.displacement))])
    height = _height(model, phase)
    return displacement(run.peak("displacement"), level, height, is_loaded, model.wall.limits.displacement)


def _height(model: WallModel, phase: Phase) -> float:
    """Return the greatest height that the wall retains from this stage on, outside earthquakes and accidents.

    An early stage is judged by the wall that it leads to, and a later backfill does not tighten its limit.
    """
    leads_to = {phase.stage.id}
    heights = [abs(phase.state.retained_height)]
    for later in model.phases[phase.number :]:
        if later.parent in leads_to:
            leads_to.add(later.stage.id)
            heights += [] if later.is_exceptional else [abs(later.state.retained_height)]
    return max(heights)
