"""Sizing and sensitivity: many analyses of one project, in a pool of processes."""
