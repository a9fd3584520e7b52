"""Frozen revisions, and the comparison of two revisions."""
