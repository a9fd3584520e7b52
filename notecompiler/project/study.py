"""The `study` block: the inputs that a sensitivity study varies."""

from typing import Annotated

from pydantic import Field

from notecompiler.project.fields import Flag, Model, Text, Unit, Word

Amount = Annotated[float, Unit(ge=-1e12, le=1e12)]


class Parameter(Model):
    """An input and its range. Give one of `values`, `shift` and `scale`."""

    path: Annotated[str, Word("path")]
    """The key, as in `soils.th2[0].phi`; `*` stands for every id or item, and they all vary together."""
    title: Text = ""
    """Its name in the annex."""
    values: tuple[Amount, Amount] | None = None
    """The least and the greatest value, in the key's unit."""
    shift: tuple[Amount, Amount] | None = None
    """The least and the greatest amount added, in the key's unit."""
    scale: tuple[Amount, Amount] | None = None
    """The least and the greatest multiplier."""


class Study(Model):
    """Each input varies alone, the others keeping their values."""

    parameters: Annotated[tuple[Parameter, ...], Field(min_length=1, max_length=30)]
    """The inputs to vary."""
    steps: Annotated[int, Field(ge=1, le=50)] = 4
    """The number of values tried on each side of the project's own."""
    annex: Flag = True
    """Whether the note gets the study as an annex."""
