"""Results as plain data: results.json and the CSV profiles. Numbers are rounded so that noise does not show."""

import csv
import io
import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from notecompiler.analysis.results import (
    AnchorageResults,
    Programme,
    Results,
    Run,
    StageResults,
    SupportResults,
    WallResults,
)
from notecompiler.bodies.reinforcement import Curves
from notecompiler.checks.anchorage import Connection
from notecompiler.checks.check import Check
from notecompiler.formulas.formula import Value, Worked
from notecompiler.messages import english, local, msg
from notecompiler.paths import slug

FORMAT = 1
PROFILE_COLUMNS = (
    *("stage", "level_m", "sls_displacement_mm", "sls_shear_kN_m", "sls_moment_kNm_m", "uls_shear_kN_m"),
    *("uls_moment_kNm_m", "sls_back_pressure_kPa", "sls_front_pressure_kPa", "sls_other_pressure_kPa"),
)


_UNITS = {"moment": "kN.m/m", "shear": "kN/m", "displacement": "mm", "mass": "kg/m", "stiffness": "kN/m/m"}
_UNITS |= {"pile_length": "m", "embedment": "m", "drilling": "m/m", "total_mass": "kg", "concrete": "m3/m"}
_UNITS |= dict.fromkeys(("r_lock", "r_flange", "r_web"), "kN")


def unit_of(path: Sequence[str], beside: Mapping[str, Any]) -> str:
    """Of a number of results.json. `beside` is the block that holds it."""
    if path[-1] in ("demand", "resistance"):
        return beside.get("unit") or ""
    if path[-1] == "least_constant":
        return beside.get("least_unit") or "mm"
    if "reinforcement_needed" in path[-3:-1]:
        return {"top": "m", "bottom": "m", "total": "cm2"}.get(path[-1], "cm2/m")
    is_force = tuple(path[-3:-1]) in (("sls", "supports"), ("uls", "supports")) or "_forces" in "".join(path[-2:-1])
    return "kN" if is_force else _UNITS.get(path[-1], "")


def rounded(value: float, decimals: int = 3) -> float:
    return round(float(value), decimals) + 0.0


def rounded_utilisation(check: Check) -> float | None:
    """An excess never rounds down to 1."""
    utilisation = check.utilisation
    if utilisation is None:
        return None
    return rounded(utilisation, 4) if check.verdict == "pass" else max(rounded(utilisation, 4), 1.0001)


def to_json(data: Any) -> str:
    return json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def csv_text(text: str) -> str:
    """A spreadsheet reads a cell that starts with one of these signs as a formula, unless an apostrophe leads."""
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") or text[:1] in ("\t", "\r") else text


def document(results: Results) -> dict[str, Any]:
    data: dict[str, Any] = {"format": FORMAT, "verdict": results.verdict}
    if results.seismic:
        data["seismic"] = {"kh": rounded(results.seismic[0].value, 5), "kv": rounded(results.seismic[1].value, 5)}
    data["walls"] = {name: _wall(wall) for name, wall in results.walls.items()}
    data["anchorages"] = {name: _anchorage(anchorage) for name, anchorage in results.anchorages.items()}
    if programme := results.programme:
        data["test_programme"] = {
            "anchors": programme.count,
            "failure_tests": _failure_tests(programme),
            "control_tests": programme.control_tests,
            "acceptance_tests": programme.count,
        }
    data["warnings"] = [{"path": warning.path, "message": english(warning.cause)} for warning in results.warnings]
    return data


def _failure_tests(programme: Programme) -> dict[str, int | None]:
    """By soil and technique: the sum over the bonded layers, or null where the rule gives no number for one."""
    counts: dict[str, list[int | None]] = {}
    for group in programme.groups:
        counts.setdefault("-".join(filter(None, (group.soil, group.injection))), []).append(group.failure_tests)
    return {name: None if None in tests else sum(filter(None, tests)) for name, tests in counts.items()}


def _printed(value: Value | None) -> float | None:
    return None if value is None else rounded(value.value * value.kind.scale)


def reason(check: Check) -> str | None:
    """Why a check has no figures; for one that has, the engineer's reservation."""
    if check.needs:
        value, unit = _printed(check.needs), check.needs.kind.unit
        least = msg("{symbol} = {value} {unit}", symbol=check.needs.symbol, value=value, unit=unit)
        return msg("{reason}; the least value that would pass is {least}", reason=check.reason, least=least)
    return str(check.reason or check.reservation) if check.reason or check.verdict == "reserved" else None


def local_reasons(results: Results) -> dict[str, str]:
    """Each reason of results.json, which is in English, in the user's language."""
    parts: list[WallResults | AnchorageResults] = [*results.walls.values(), *results.anchorages.values()]
    reasons = (reason(check) for part in parts for check in part.checks.values())
    return {english(why): english(local(why)) for why in reasons if why}


def check_data(check: Check) -> dict[str, Any]:
    data: dict[str, Any] = {
        "stage": check.stage,
        "demand": _printed(check.demand),
        "resistance": _printed(check.resistance),
        "unit": check.demand.kind.unit if check.demand else None,
        "utilisation": rounded_utilisation(check),
        "verdict": check.verdict,
        "clause": check.clause,
    }
    if why := reason(check):
        data["reason"] = english(why)
    if check.needs:
        data["least_constant"] = _printed(check.needs)
        data |= {} if check.needs.kind.unit == "mm" else {"least_unit": check.needs.kind.unit}
    if check.reason and check.verdict == "reserved":
        data["reason"], data["not_checked"] = check.reservation, data["reason"]
    if check.reason and check.reason.keys:
        data["missing"] = list(check.reason.keys)
    if check.variable_loads is not None:
        data["variable_loads"] = list(check.variable_loads)
    return data


def _service(run: Run | None) -> dict[str, Any]:
    if run is None:
        return {"collapse": True}
    return {
        "moment": rounded(run.peak("moment")),
        "shear": rounded(run.peak("shear")),
        "displacement": rounded(run.peak("displacement") * 1e3),
        "supports": {name: rounded(abs(force)) for name, force in run.supports.items()},
    }


def _ultimate(stage: StageResults) -> dict[str, Any]:
    """Return each figure at its worst over the stage's combinations."""
    if stage.uls is None:
        return {"collapse": True}
    return {
        "moment": rounded(stage.ultimate_peak("moment")),
        "shear": rounded(stage.ultimate_peak("shear")),
        "supports": {name: rounded(abs(stage.ultimate_force(name))) for name in stage.uls.supports},
    }


def _stage(stage: StageResults) -> dict[str, Any]:
    if stage.unsolved:
        return {"sls": {"unsolved": True}, "uls": {"unsolved": True}, "unsolved": english(stage.unsolved.cause)}
    data: dict[str, Any] = {"sls": _service(stage.sls), "uls": _ultimate(stage)}
    if stage.design_forces:
        data["design_forces"] = {name: rounded(abs(force)) for name, force in stage.design_forces.items()}
    if stage.vertical_forces:
        data["vertical_forces"] = {name: rounded(force) for name, force in stage.vertical_forces.items()}
    if stage.collapsed:
        data["collapse"] = True
    if stage.balance and (moment := stage.balance.cantilever.peak_moment) is not None:
        data["limit_equilibrium"] = {"moment": rounded(moment)}
    return data


def _support(support: SupportResults) -> dict[str, Any]:
    data: dict[str, Any] = {"stiffness": _printed(support.stiffness)}
    return data | ({"count": support.count} if support.count else {})


def _wall(wall: WallResults) -> dict[str, Any]:
    supports = {name: _support(support) for name, support in wall.supports.items()}
    for name, support in wall.supports.items():
        if support.connection:
            checks = {check.name: check for check in wall.checks.values() if check.subject == name}
            supports[name]["anchorage"] = _values(support.connection, checks)
    quantities = {name: getattr(wall, name) for name in ("pile_length", "embedment", "drilling", "total_mass")}
    quantities |= {"concrete": wall.structure.concrete_volume} if wall.structure.concrete_volume else {}
    needed = {str(number): _reinforcement(curves) for number, curves in enumerate(wall.reinforcement or (), start=1)}
    return {
        "verdict": wall.verdict,
        "mass": None if wall.mass is None else rounded(wall.mass),
        "quantities": {name: None if value is None else rounded(value) for name, value in quantities.items()},
        "supports": supports,
        "stages": {stage.id: _stage(stage) for stage in wall.stages},
        "checks": {name: check_data(check) for name, check in wall.checks.items()},
    } | ({"reinforcement_needed": needed} if needed else {})


def _reinforcement(curves: Curves) -> dict[str, float | None]:
    """In the keys and the units in which it is typed; null where no steel is enough."""
    keys = {"total": "back"} if curves.member.is_round else {"back": "back", "front": "front"}
    greatest = {key: curves.greatest(name) for key, name in (keys | {"shear": "links"}).items()}
    areas = {key: None if area is None else rounded(area * 1e4) for key, area in greatest.items()}
    return {"top": curves.part.top, "bottom": curves.part.bottom, **areas}


def _values(connection: Connection, checks: dict[str, Check]) -> dict[str, float | None]:
    """A value that a missing constant keeps unknown is null."""
    steps: tuple[Worked, ...] = checks["bending_at_anchor"].steps if "bending_at_anchor" in checks else ()
    beta = next((step for step in steps if step.symbol == "beta_ex"), None)
    resistances = {"r_lock": "interlock", "r_flange": "flange", "r_web": "web"}
    return {
        "alpha_ex": rounded(connection.alpha, 4) if connection.eccentricity else None,
        "beta_ex": rounded(beta.value, 4) if beta else None,
    } | {key: _printed(checks[name].resistance) if name in checks else None for key, name in resistances.items()}


def _anchorage(anchorage: AnchorageResults) -> dict[str, Any]:
    return {
        "verdict": anchorage.verdict,
        "values": _values(anchorage.connection, anchorage.checks),
        "checks": {name: check_data(check) for name, check in anchorage.checks.items()},
    }


def files(results: Results) -> dict[str, bytes]:
    """results.json, and a CSV profile for each wall."""
    found = {profile_path(name): profiles(wall).encode() for name, wall in results.walls.items()}
    return found | {"results.json": to_json(document(results)).encode()}


def profile_path(wall_id: str) -> str:
    return f"profiles/{slug(wall_id)}.csv"


def profiles(wall: WallResults) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(PROFILE_COLUMNS)
    names = {stage.id: csv_text(stage.id) for stage in wall.stages}
    writer.writerows((names[stage], *figures) for stage, *figures in profile_rows(wall))
    return text.getvalue()


def profile_rows(wall: WallResults) -> Iterator[tuple[Any, ...]]:
    """A row for each stage and each edge of the mesh; two rows where a force makes the shear jump."""
    z, middles = wall.mesh.stations, wall.mesh.middles
    for stage in wall.stages:
        sls, uls = stage.sls, stage.uls
        runs = [run for run in (sls, uls) if run]
        if not runs:
            continue
        kept = np.ones(len(z), dtype=bool)
        kept[2::2] = (np.diff(runs[0].shear)[1::2] != 0) | (np.diff(runs[0].moment)[1::2] != 0)
        cells = (sls.equilibrium.back, sls.equilibrium.front, sls.loading.pressure) if sls else ()
        columns = [
            z,
            *((sls.displacement * 1e3, sls.shear, sls.moment) if sls else (None,) * 3),
            *((uls.shear, uls.moment) if uls else (None,) * 2),
            *((np.interp(-z, -middles, values) for values in cells) if sls else (None,) * 3),
        ]
        lists = ([None] * int(kept.sum()) if one is None else (one[kept].round(3) + 0.0).tolist() for one in columns)
        yield from ((stage.id, *row) for row in zip(*lists, strict=True))
