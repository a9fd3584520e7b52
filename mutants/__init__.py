"""Mutation testing of the calculation: `make mutants`."""
