"""Trying again what the system refuses for a moment. Nothing here is slow to import."""

import time
from collections.abc import Callable
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)  # seconds


def retried(action: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
    """Call `action`, and call it again for about a second and a half while it is denied permission.

    Windows refuses to replace, rename or remove a file while an antivirus, an indexer or a sync folder has it open,
    which they do just after it is written. A refusal that lasts is raised as it is.
    """
    for pause in _PAUSES:
        try:
            return action(*args, **kwargs)
        except PermissionError:
            time.sleep(pause)
    return action(*args, **kwargs)
