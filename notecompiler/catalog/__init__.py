"""Catalogue data and its look-ups. `data/README.md` gives the origin of every figure."""
