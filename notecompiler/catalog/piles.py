"""Sheet-pile profiles, new and corroded. Section properties are per metre of wall."""

import math
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal

from notecompiler.catalog.tables import rows

Shape = Literal["Z", "U"]
_U_INTERLOCK = 0.04  # m of outline on the neutral axis: an allowance that keeps the corroded area on the safe side


@dataclass(frozen=True)
class Profile:
    """A profile; the optional figures are those that the catalogue does not give for every one."""

    name: str
    shape: Shape
    width: float
    height: float
    t_f: float
    t_w: float
    area: float
    inertia: float
    w_el: float
    w_pl: float
    mass: float  # kg/m² of wall
    web_angle: float | None = None
    flange_width: float | None = None  # b of the classification: the mean of the inner and outer flats
    flat_width: float | None = None  # b_c of a Z pile: the flat of a half flange, between fillets
    classes: dict[str, int] = field(default_factory=dict, compare=False)  # the catalogue's, by steel grade


# The profile of the manufacturer's off-centre anchoring example. Its web angle and flange width are not confirmed.
_AZ_36 = Profile(
    "AZ 36",
    "Z",
    0.630,
    0.460,
    0.018,
    0.014,
    247e-4,
    82_800e-8,
    3_600e-6,
    4_196e-6,
    247e-4 * 7_850,
    classes={"S270GP": 2},
)


@cache
def profiles() -> dict[str, Profile]:
    table = rows("sheet-piles.csv")
    return {row["name"]: _profile(row, table) for row in table} | {_AZ_36.name: _AZ_36}


def _profile(row: dict[str, str], table: list[dict[str, str]]) -> Profile:
    return Profile(
        name=row["name"],
        shape="Z" if row["shape"] == "Z" else "U",
        width=float(row["b_mm"]) / 1e3,
        height=float(row["h_mm"]) / 1e3,
        t_f=float(row["tf_mm"]) / 1e3,
        t_w=float(row["tw_mm"]) / 1e3,
        area=float(row["A_cm2_m"]) / 1e4,
        inertia=float(row["I_cm4_m"]) / 1e8,
        w_el=float(row["Wel_cm3_m"]) / 1e6,
        w_pl=float(row["Wpl_cm3_m"]) / 1e6,
        mass=float(row["mass_wall_kg_m2"]),
        web_angle=float(row["alpha_deg"]),
        flange_width=_flange_width(row, table) / 1e3,
        flat_width=float(row["bc_mm_computed"]) / 1e3 if row["bc_mm_computed"] else None,
        classes={f"{key[6:]}GP": int(value) for key, value in row.items() if key.startswith("class_") and value},
    )


def _flange_width(row: dict[str, str], table: list[dict[str, str]]) -> float:
    """The measured width, or else the inner flat scaled as in the nearest measured profile of the same series."""
    if row["b_class_mm_computed"]:
        return float(row["b_class_mm_computed"])
    series = [
        other
        for other in table
        if other["b_class_mm_computed"] and other["name"][:2] == row["name"][:2] and other["b_mm"] == row["b_mm"]
    ]
    nearest = min(series, key=lambda other: sum(abs(float(other[key]) - float(row[key])) for key in ("h_mm", "tf_mm")))
    return float(row["bf_inner_flat_mm"]) * float(nearest["b_class_mm_computed"]) / float(nearest["bf_inner_flat_mm"])


def corroded(profile: Profile, loss: float) -> Profile:
    """The profile after a total loss of thickness, taken off a thin-walled outline of flanges and webs.

    With no web angle the webs are taken as vertical, which gives the longest outline and so the largest loss.
    """
    if loss >= min(profile.t_f, profile.t_w):
        raise ValueError(f"a loss of {loss * 1e3:g} mm goes through {profile.name}")
    if loss == 0:
        return profile
    depth = profile.height - profile.t_f
    angle = math.radians(profile.web_angle or 90.0)
    web = depth / math.sin(angle)
    flange = profile.width - web * math.cos(angle)
    interlock = _U_INTERLOCK if profile.shape == "U" else 0.0
    skin = loss / profile.width
    inertia = profile.inertia - skin * depth**2 * (flange / 4 + web / 12)
    return replace(
        profile,
        height=profile.height - loss,
        t_f=profile.t_f - loss,
        t_w=profile.t_w - loss,
        area=profile.area - skin * (flange + web + interlock),
        inertia=inertia,
        w_el=profile.w_el * inertia / profile.inertia,
        w_pl=profile.w_pl - skin * depth * (flange / 2 + web / 4),
    )


@dataclass(frozen=True)
class OffCentreConstants:
    """The manufacturer's K_L (m), C_Ant (kN/m²), C_Ex (m) and L_Ex (m); None where unknown."""

    k_l: float | None = None
    c_ant: float | None = None
    c_ex: float | None = None
    l_ex: float | None = None


OFF_CENTRE_CONSTANTS = {"AZ 36": OffCentreConstants(k_l=2.37e-3, c_ant=153.15e3, c_ex=9.60e-3)}
