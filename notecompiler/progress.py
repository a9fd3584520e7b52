"""How long work tells its caller where it stands."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]  # the task, how much of it is done, and its size (0 if unknown)


def silent(task: str, done: int, total: int) -> None:
    """For callers that show nothing."""
