"""What a wall asks for beyond its own equilibrium: overall stability, uplift and internal erosion."""

from typing import Annotated

from notecompiler.project.fields import Distance, Factor, Level, Lookup, Model, Name


class Stability(Model):
    """Overall stability by Bishop's circles."""

    stages: tuple[Name, ...] = ()
    """The stages to check; by default, all in which the two sides differ."""
    friction_factor: Factor = 1.25
    """Divides tan φ' and c' outside earthquakes."""
    undrained_factor: Factor = 1.40
    """Divides c_u."""
    variable_factor: Factor = 1.30
    """Multiplies variable loads where they drive, outside earthquakes."""
    model_factor: Factor = 1.10
    """Divides the resisting moment, outside earthquakes."""


class Aquifer(Model):
    """A confined aquifer under the dig, for the uplift check."""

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
