"""The checks, one module a subject: formulas in, Check records out."""
