"""The data of overall stability, of a confined aquifer, and of internal erosion."""

from typing import Annotated

from notecompiler.project.fields import Distance, Factor, Level, Lookup, Model, Name


class Stability(Model):
    """Overall stability by Bishop's circles."""

    stages: tuple[Name, ...] = ()
    """No longer needed: every stage in which something can drive a slip is checked."""
    friction_factor: Factor = 1.25
    """Divides tan φ' and c' outside earthquakes."""
    undrained_factor: Factor = 1.40
    """Divides c_u."""
    variable_factor: Factor = 1.30
    """Multiplies variable loads where they drive, outside earthquakes."""
    model_factor: Factor = 1.10
    """Divides the resisting moment, outside earthquakes."""


class Aquifer(Model):
    """A confined aquifer under the dig. Its head reaches the pressures and every check."""

    top: Level
    """The underside of the watertight layer above it."""
    head: Level
    """Its piezometric level."""


class Erosion(Model):
    """Internal erosion along the wall."""

    lane_soil: Annotated[str, Lookup("Lane soil")] | None = None
    """The soil in Lane's table."""
    horizontal_path: Distance = 0.0
    """The length of horizontal contact that the water must also follow."""
