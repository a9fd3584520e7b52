"""Timings, as medians of ratios measured in one run: `make bench`."""
