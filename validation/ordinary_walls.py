"""Seeded everyday designs: every kind of wall, in layered ground, with usual supports and a usual toe."""

import random
from typing import Any

from validation.random_bodies import KINDS

Data = dict[str, Any]
_CAST = {"concrete": "C30/37", "cover": 75}
_TUBES = {"tube": {"diameter": 813, "thickness": 14}, "steel": "S355"}
_BODIES: dict[str, Data] = {
    "soldier": {"profile": "HEB 360", "steel": "S355", "spacing": 1.4, "drill": 600, "lagging": {"resistance": 60}},
    "diaphragm": {"thickness": 800, "reinforcement": {"back": 50, "front": 50, "shear": 15}} | _CAST,
    "secant": {"diameter": 920, "spacing": 1.4, "reinforcement": {"total": 120, "shear": 15}} | _CAST,
    "tubes": {"spacing": 1.0} | _TUBES,
    "combined": {"spacing": 2.25, "infill": {"profile": "AZ 26-700"}} | _TUBES,
}
_PLATE = {"width": 260, "length": 260, "thickness": 60, "steel": "S355", "hole": 80, "nut": 130}
_HEAD = {"waling": {"profile": "UPN 320", "steel": "S355", "gap": 100}, "plate": _PLATE}


def ordinary_data(seed: int) -> Data:
    """Return a project with one wall, `w`. Its last dig is the stage `final`, and the stage `use` adds the load `q`."""
    draw = random.Random(f"ordinary {seed}")
    kind = KINDS[seed % len(KINDS)]
    rows = draw.choice((0, 1, 1, 2))
    depth = round(draw.uniform(*((2.5, 4.5), (5, 7.5), (7.5, 10))[rows]), 2)
    is_wet = kind != "soldier" and draw.random() < 0.6
    toe = -round(depth * (draw.uniform(*((2.4, 3) if rows == 0 else (1.7, 2.2))) + 0.6 * is_wet), 2)
    layers = _layers(draw, toe)
    has_clay = any("cu" in layer for layer in layers)

    levels = [-1.0, -round(depth / 2 + 0.5, 2)][:rows]
    supports = {f"s{number}": _support(draw, level, depth) for number, level in enumerate(levels, start=1)}
    water = -round(depth * draw.uniform(0.4, 0.9), 2)
    stages: list[Data] = [{"id": "set", "situation": "transient"}]
    for name, level in zip(supports, levels, strict=True):
        stages.append(_dig(f"dig-{name}", level - 0.5, water if is_wet else None))
        stages.append({"id": name, "situation": "transient", "add": [name]})
    stages.append(_dig("final", -depth, water if is_wet else None))
    stages.append({"id": "use", "add": ["q"]} | ({"drainage": "drained"} if has_clay else {}))
    if draw.random() < 0.7:  # the others leave these unsaid
        stages[0] |= ({"flow": "seepage"} if is_wet else {}) | ({"drainage": "undrained"} if has_clay else {})
    has_quake = draw.random() < 0.2
    stages += [{"id": way, "seismic": way, "after": "use"} for way in ("up", "down") if has_quake]

    sheet = {"profile": draw.choice(("AZ 26-700", "PU 28")), "steel": "S355GP"}
    pile = {"type": kind, "head": 0, "toe": toe} | _BODIES.get(kind, sheet)
    surcharge = {"type": "uniform", "q": 10}
    footing = {"type": "strip", "q": draw.randrange(30, 120), "distance": draw.randrange(1, 5), "width": 2}
    wall = {
        "soil": "s",
        "ground": 0,
        "dig_width": draw.choice((6, 15, 40)),
        "pile": pile | ({"bearing": 800} if draw.random() < 0.6 else {}),
        "supports": supports,
        "loads": {"q": draw.choice((surcharge, footing)) | {"nature": draw.choice(("permanent", "variable"))}},
        "stages": stages,
    }
    return {
        "format": 1,
        "note": {"title": f"Écran courant {seed}"},
        "design": {"corrosion": {"back": 0.5, "front": 0.5}}
        | ({"wall_friction": "rough_active"} if draw.random() < 0.25 else {}),
        "soils": {"s": layers},
        "walls": {"w": wall | ({"water": water} if is_wet else {})},
    } | ({"seismic": {"zone": 2, "soil_class": "B"}} if has_quake else {})


def _layers(draw: random.Random, toe: float) -> list[Data]:
    tops = [0.0, *sorted({round(draw.uniform(toe - 2, -2), 1) for _ in range(draw.randrange(3))}, reverse=True)]
    has_permeability = draw.random() < 0.6
    layers = []
    for number, top in enumerate(tops, start=1):
        layer = {"name": f"Couche {number}", "top": top, "gamma": 19, "gamma_sat": 20.5, "alpha": 0.5}
        if number > 1 and draw.random() < 0.35:
            layer |= {"phi": draw.randrange(22, 28), "c": draw.randrange(5, 20), "cu": draw.randrange(60, 140)}
        else:
            layer |= {"phi": draw.randrange(28, 38)}
        layer |= {"em": draw.randrange(6, 35)}
        layers.append(layer | ({"permeability": 1e-8 if "cu" in layer else 1e-4} if has_permeability else {}))
    return layers


def _dig(name: str, level: float, water: float | None) -> Data:
    front = {"ground": level} | ({} if water is None else {"water": min(water, level)})
    return {"id": name, "situation": "transient", "front": front}


def _support(draw: random.Random, level: float, depth: float) -> Data:
    kind = draw.choice(("anchor", "strut", "tie_rod" if level == -1 else "anchor"))
    common = {"type": kind, "level": level, "spacing": 2.8}
    if kind == "strut":
        member = {"tube": {"diameter": 508, "thickness": 10}, "steel": "S355", "buckling_length": 12, "heating": 10}
        return common | member | {"length": 6, "waling": {"profile": "HEB 400", "steel": "S355"}}
    if kind == "tie_rod":
        rod = {"diameter": 72, "thread_area": 3_460, "fy": 500, "fu": 660, "deadman": {"top": -0.2, "bottom": -3.2}}
        return common | rod | _HEAD | {"length": round(2 * depth + 6), "inclination": 3}
    lengths = {"free_length": round(depth + 3), "bond_length": 8}
    grouted = {"bar": "T15.7", "strands": 6, "drill": 160, "qs": 220, "alpha_s": 1.3, "inclination": 20}
    return common | lengths | grouted | _HEAD | {"prestress": draw.choice((0, 250))}
