"""Figures, tables, LaTeX and PDF. Nothing here computes a result."""
