"""The creep coefficient of a concrete wall in each stage."""

from dataclasses import dataclass

from notecompiler.project.phasing import Phase

DURING_WORKS, LONG_TERM = 0.5, 2.0


@dataclass(frozen=True)
class Creep:
    """A stage's changes are carried at `start`. Where `end` is greater, the wall then creeps under them.

    With `is_final`, the shape that the wall has reached by then creeps no more in later stages.
    """

    start: float
    end: float
    is_final: bool = False


def by_stage(phases: tuple[Phase, ...]) -> dict[str, Creep]:
    """Return the creep of each stage, which depends on that stage and on those that it follows, never on later ones.

    Until a stage types it, changes are carried at the value of the works, and every durable stage lets them creep to
    the long-term value. An earthquake or an accident is too brief for any creep, and leaves the wall's own as it was.
    """
    typed_so_far: dict[str | None, float | None] = {}
    creeps = {}
    for phase in phases:
        name = phase.stage.id
        typed = phase.stage.creep
        before = typed_so_far[name] = typed_so_far.get(phase.parent)
        if phase.is_exceptional:
            creeps[name] = Creep(typed or 0.0, typed or 0.0)
        elif typed is not None:
            creeps[name] = Creep(min(DURING_WORKS if before is None else before, typed), typed)
            typed_so_far[name] = max(typed, before or 0.0)
        elif before is not None:
            creeps[name] = Creep(before, before)
        elif phase.situation == "durable":
            creeps[name] = Creep(DURING_WORKS, LONG_TERM, is_final=True)
        else:
            creeps[name] = Creep(DURING_WORKS, DURING_WORKS)
    return creeps
