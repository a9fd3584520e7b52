"""Quantities with their unit, and formulas that are written once for value, symbols and numbers."""
