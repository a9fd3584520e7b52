"""Runs a project. Its results are all that the note, the revisions and the studies may read."""
