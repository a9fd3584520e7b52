"""Against figures that we worked out ourselves, apart from the program. They are no outside confirmation."""

import csv
from fractions import Fraction

from notecompiler.catalog.piles import corroded, profiles
from notecompiler.soil.coefficients import ACTIVE, PASSIVE, earth_coefficient
from validation.common import DATA, Comparison
from validation.published import Comparisons, az36, magland, peak


def magland_earthquake() -> Comparisons:
    """Magland: how much the seismic options matter

    The original does not say how its program applied the earthquake. The project's options are the nearest, of several
    readings, to all of its conclusions. **With the program's defaults the cantilever exceeds its resistance of
    890 kN·m/m, and the anchor block of pt57 fails.** The reference is a separate trial solver, written from the
    same method. Kranz is compared with the ULS force, as it does; the check takes the service force where that is more.
    The trial shakes pt57 after the traffic has passed, and so does the row of its moment; the check also tries without.
    """
    defaults = {
        "friction_factor": 1.25,
        "effects_factor": 1.0,
        "passive_friction": False,
        "increment": "retained_height",
    }
    for label, options, (moment, shear, anchored, kranz) in (
        ("the project's options", {}, (772, 206, 72, 0.69)),
        ("with retained_height", {"increment": "retained_height"}, (573, 160, 64, 0.67)),
        ("the defaults", defaults, (919, 265, 125, 1.45)),
    ):
        cantilever, pt57 = (magland(**options).walls[name] for name in ("pt57-cantilever", "pt57"))
        yield Comparison(f"{label}: cantilever M (kN·m/m)", peak(cantilever, "moment", True), moment, 0.05)
        yield Comparison(f"{label}: cantilever V (kN/m)", peak(cantilever, "shear", True), shear, 0.05)
        after_traffic = max(stage.ultimate_runs[0].peak("moment") for stage in pt57.stages if stage.seismic)
        yield Comparison(f"{label}: pt57 M (kN·m/m)", after_traffic, anchored, 0.05)
        stage = pt57.stage(pt57.checks["kranz"].stage)
        with_uls_force = pt57.checks["kranz"].utilisation * stage.ultimate_force("t1") / stage.design_forces["t1"]
        yield Comparison(f"{label}: pt57 Kranz utilisation", with_uls_force, kranz, 0.05)


def magland_ground() -> Comparisons:
    """Magland: limit equilibrium and the anchor block

    The original publishes none of these. The reference is the same trial solver.
    """
    _, pt57, cantilever = magland().walls.values()
    service = cantilever.stage("service")
    least, _, provided = service.check("embedment").steps
    yield Comparison("cantilever: f_b/f_0", provided.value / least.value, 1.65, 0.01)
    yield Comparison("cantilever: MEL moment (kN·m/m)", service.balance.cantilever.peak_moment, 871, 0.01)
    yield Comparison("pt57: Kranz utilisation in service", pt57.stage("service").check("kranz").utilisation, 0.55, 0.02)


def coefficient_table() -> list[tuple[int, float, float, float, float]]:
    """(limit, φ, |δ|/φ, β, K) for each check value."""
    with (DATA / "earth-pressure.csv").open(newline="") as file:
        return [
            (
                PASSIVE if row["state"] == "passive" else ACTIVE,
                float(row["phi_deg"]),
                float(Fraction(row["abs_delta_over_phi"])),
                float(row["phi_deg"]) * float(row["beta_over_phi"]),
                float(row["K_horizontal"]),
            )
            for row in csv.DictReader(file)
        ]


def tables() -> Comparisons:
    """Earth-pressure coefficients and corroded sections

    The worst row of each table. A corroded section may be lower than its outline's, which is on the safe side.
    """
    rows = coefficient_table()
    for limit, name in ((ACTIVE, "K_a"), (PASSIVE, "K_p")):
        pairs = [(earth_coefficient(*row[:4]), row[4]) for row in rows if row[0] == limit]
        worst = max(pairs, key=lambda pair: abs(pair[0] / pair[1] - 1))
        yield Comparison(f"{name}, worst of {len(pairs)}, slopes included", *worst, 0.01, "method of characteristics")
    with (DATA / "sheet-piles-corroded.csv").open(newline="") as file:
        outlines = [
            (corroded(profiles()[row["name"]], float(row["total_loss_mm"]) / 1e3), row) for row in csv.DictReader(file)
        ]
    for key, column, scale in (
        ("area", "A_cm2_m", 1e4),
        ("inertia", "I_cm4_m", 1e8),
        ("w_el", "Wel_cm3_m", 1e6),
        ("w_pl", "Wpl_cm3_m", 1e6),
    ):
        ratios = sorted(
            (getattr(ours, key) * scale / float(row[column]), float(row[column]), ours.name) for ours, row in outlines
        )
        for word, (ratio, value, name) in (("highest", ratios[-1]), ("lowest", ratios[0])):
            yield Comparison(
                f"{column}, {word} of {len(ratios)} ({name})",
                ratio * value,
                value,
                0.02,
                "shrunk outlines",
                only_above=True,
            )


def derived_anchorage_figures() -> Comparisons:
    """The AZ 36 anchorage: figures that the brochure does not give

    The rule for the bending of a plate is our own derivation. The moments are worked with the pile's f_y of 270 MPa.
    """
    found = az36()
    yield Comparison("bending of the bolt plate (kN)", found.checks["bolt_plate_bending"].resistance.value, 521, 0.01)
    yield Comparison("moment at the anchor (kN·m/m)", found.checks["bending_at_anchor"].resistance.value, 829, 0.002)
    unknown_reach = found.anchorage.constants.model_copy(update={"l_ex": None})
    for label, changes, value in (
        ("W_el, β_F = 1", {}, 972),
        ("W_el, β_F = β", {"constants": unknown_reach}, 927),
        ("W_pl, β_F = 1", {"modulus": "by_class"}, 1133),
        ("W_pl, β_F = β", {"modulus": "by_class", "constants": unknown_reach}, 1081),
    ):
        resistance = az36(**changes).checks["bending_in_span"].resistance.value
        yield Comparison(f"in the span, {label} (kN·m/m)", resistance, value, 0.01)


SECTIONS = magland_earthquake, magland_ground, tables, derived_anchorage_figures
