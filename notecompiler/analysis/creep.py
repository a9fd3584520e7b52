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

    Changes are carried at the value of the works, and a durable stage lets them creep to the long-term value. A typed
    value replaces the first; it replaces the second only if a durable stage typed it. An earthquake or an accident is
    too brief for any creep, and leaves the wall's own as it was.
    """
    reached: dict[str | None, float] = {None: DURING_WORKS}
    is_lasting: dict[str | None, bool] = {None: False}  # whether a durable stage has typed the value reached
    creeps = {}
    for phase in phases:
        name = phase.stage.id
        typed = phase.stage.creep
        before = reached[name] = reached[phase.parent]
        is_lasting[name] = is_lasting[phase.parent]
        if phase.is_exceptional:
            creeps[name] = Creep(typed or 0.0, typed or 0.0)
        elif typed is not None:
            creeps[name] = Creep(min(before, typed), typed)
            reached[name] = typed if phase.parent is None else max(typed, before)
            is_lasting[name] = is_lasting[name] or phase.situation == "durable"
        elif phase.situation == "durable" and not is_lasting[name]:
            creeps[name] = Creep(before, max(before, LONG_TERM), is_final=True)
        else:
            creeps[name] = Creep(before, before)
    return creeps
