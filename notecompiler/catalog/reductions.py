"""Reduction factors of NF EN 1993-5: slipping interlocks of U piles, and water pressure on Z piles."""

from functools import cache

import numpy as np

from notecompiler.catalog.tables import rows

# (β_B, β_D) for no support, one level, and two or more.
_SINGLE = ((0.6, 0.4), (0.7, 0.5), (0.8, 0.6))
_DOUBLE_IN_LOOSE_SOIL = ((0.7, 0.6), (0.8, 0.7), (0.9, 0.8))
_DOUBLE = ((0.8, 0.7), (0.9, 0.8), (1.0, 0.9))


def interlock_factors(shape: str, assembly: str, loose_soil: bool, support_levels: float) -> tuple[float, float]:
    """Return (β_B, β_D), which reduce the moment resistance and the inertia.

    A level of supports that bears only in part counts as a fraction, and the table is read linearly between its rows.
    """
    if shape == "Z":
        return 1.0, 1.0
    table = _SINGLE if assembly == "single" else _DOUBLE_IN_LOOSE_SOIL if loose_soil else _DOUBLE
    on_resistance, on_inertia = (
        float(np.interp(support_levels, (0, 1, 2), column)) for column in zip(*table, strict=True)
    )
    return on_resistance, on_inertia


@cache
def _water_table() -> tuple[list[float], list[float], list[list[float]]]:
    table = rows("rho-p.csv")
    columns = [key for key in table[0] if key.startswith("ratio_")]
    heads = [float(row["head_m"]) for row in table]
    return heads, [float(key[6:]) for key in columns], [[float(row[key]) for key in columns] for row in table]


GREATEST_HEAD_ON_U = 20.0  # m: above it, the transverse bending of U piles counts too


def least_water_head() -> float:
    """Under it, ρ_P is 1."""
    return _water_table()[0][0]


def water_pressure_factor(head: float, ratio: float) -> float | None:
    """ρ_P for a differential head in m and the ratio (b/t_min)·ε; None beyond the table."""
    heads, ratios, factors = _water_table()
    if head <= heads[0]:
        return 1.0
    if head > heads[-1] or ratio > ratios[-1]:
        return None
    return float(np.interp(head, heads, [np.interp(ratio, ratios, row) for row in factors]))
