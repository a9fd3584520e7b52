"""Whether a note that is built today is the one that was issued under its index."""

from typing import Literal

from notecompiler.revisions import frozen
from notecompiler.revisions.diff import SAME_RESULTS, compare
from notecompiler.revisions.snapshots import Snapshot

Draft = Literal["inputs", "program"]


def draft(working: Snapshot) -> Draft | None:
    """What makes the note differ from the issued one. None where nothing does, or where its index is not frozen."""
    issued = frozen.current(working.project)
    if issued is None:
        return None
    diff = compare(Snapshot.of_frozen(issued), working, SAME_RESULTS)
    if diff.edited:
        return "inputs"
    return "program" if diff.inputs or diff.verdicts or diff.results or diff.lost else None
