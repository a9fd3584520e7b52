"""Bearing plates.

The bending rules are derived, not the manufacturer's: a strip as wide as the plate less its hole carries
M = F X / 8 and V = F / 2, with M/M_pl + (V/V_pl)² = 1.
"""

from dataclasses import replace

from notecompiler.catalog.steels import plate_strength
from notecompiler.checks.check import Check, missing
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    COEFFICIENT,
    FORCE,
    LOSS,
    SIZE,
    STRENGTH,
)
from notecompiler.project.anchorages import Plate

DERIVED = "Règle établie par la statique"
UNCONFIRMED = "Règle du fabricant, non confirmée"
CENTRED = "NF EN 1993-5, règle non confirmée"
GEOMETRY = "Géométrie"
_THINNEST_PLATE = 0.040  # m, off centre

NUT_LOAD = Formula("d_prime = (d_SW + phi_a) / 2", d_prime=SIZE, d_SW=SIZE, phi_a=SIZE)
LEVER = Formula("X = h_a - d_prime", X=SIZE, h_a=SIZE, d_prime=SIZE)
# Of the n shares of the tendon's force, the pile brings one along the plate, and the two channels the others.
LEVER_ON_WALING = Formula("X = (h_a + 2 * (n - 1) * s) / n - d_prime", X=SIZE, h_a=SIZE, s=SIZE, d_prime=SIZE)
LEVER_OVER_GAP = Formula("X = 2 * l_a - d_prime", X=SIZE, l_a=SIZE, d_prime=SIZE)
BENDING = Formula(
    "F_Rd = (b_a - phi_a) * (sqrt(X ** 2 + 12 * t_a ** 2) - X) * f_y / (3 * gamma_M0)",
    F_Rd=FORCE,
    f_y=STRENGTH,
    **dict.fromkeys(("b_a", "phi_a", "X", "t_a"), SIZE),
)
LEVER_ACROSS = Formula("X = b_a - d_prime", X=SIZE, b_a=SIZE, d_prime=SIZE)
BENDING_ACROSS = Formula(
    "F_Rd = (h_a - phi_a) * (sqrt(X ** 2 + 12 * t_a ** 2) - X) * f_y / (3 * gamma_M0)",
    F_Rd=FORCE,
    f_y=STRENGTH,
    **dict.fromkeys(("h_a", "phi_a", "X", "t_a"), SIZE),
)
CORRODED = Formula("t_a = t_a_0 - Delta_t", t_a=SIZE, t_a_0=SIZE, Delta_t=LOSS)
UNDER_NUT = Formula(
    "F_Rd = pi * (d_SW ** 2 - phi_a ** 2) * f_y / (4 * gamma_M0)", F_Rd=FORCE, d_SW=SIZE, phi_a=SIZE, f_y=STRENGTH
)
UNDER_WASHER = Formula(
    "F_Rd = d_S * (min(b_S, b_a) - phi_a) * f_y / gamma_M0",
    F_Rd=FORCE,
    f_y=STRENGTH,
    **dict.fromkeys(("d_S", "b_S", "b_a", "phi_a"), SIZE),
)
WIDTH_RANGE = Formula("eta = max(0.9 * b_c / b_a, b_a / b_c)", eta=COEFFICIENT, b_c=SIZE, b_a=SIZE)
LONGEST = Formula("h_a_max = 2.5 * b_a", h_a_max=SIZE, b_a=SIZE)
THINNEST = Formula("t_a_min = max(t_0, 2 * t_f, d_A / 3)", **dict.fromkeys(("t_a_min", "t_0", "t_f", "d_A"), SIZE))
NARROWEST_CENTRED = Formula("b_a_min = 0.8 * b_f", b_a_min=SIZE, b_f=SIZE)
THINNEST_CENTRED = Formula("t_a_min = 2 * t_f", t_a_min=SIZE, t_f=SIZE)


def off_centre_sizes(plate: Plate, t_f: float, flat: float | None) -> list[Check]:
    """`flat` is b_c, where it is known."""
    width = Check("plate_width", UNCONFIRMED, reason=missing(b_c=flat))
    if flat:
        fit = WIDTH_RANGE(b_c=flat, b_a=plate.width)
        width = Check("plate_width", UNCONFIRMED, fit, Value("eta_lim", 1.0, COEFFICIENT), (fit,))
    longest = LONGEST(b_a=plate.width)
    thinnest = THINNEST(t_0=_THINNEST_PLATE, t_f=t_f, d_A=plate.diameter or plate.hole)
    return [
        width,
        Check("plate_length", UNCONFIRMED, Value("h_a", plate.length, SIZE), longest, (longest,)),
        Check("plate_thickness", UNCONFIRMED, thinnest, Value("t_a", plate.thickness, SIZE), (thinnest,)),
    ]


def centred_sizes(plate: Plate, t_f: float, flange: float) -> list[Check]:
    """Check the sizes of a centred plate.

    It must be wide enough to reach the webs, and no wider than the flange that it sits on. The check of its width is
    that of the bound with the greater utilisation.
    """
    width = Value("b_a", plate.width, SIZE)
    narrowest = NARROWEST_CENTRED(b_f=flange)
    wide_enough = Check("plate_width", CENTRED, narrowest, width, (narrowest,))
    narrow_enough = Check("plate_width", CENTRED, width, Value("b_f", flange, SIZE), (narrowest,))
    thinnest = THINNEST_CENTRED(t_f=t_f)
    return [
        max(wide_enough, narrow_enough, key=lambda check: check.severity),
        Check("plate_thickness", CENTRED, thinnest, Value("t_a", plate.thickness, SIZE), (thinnest,)),
    ]


def hole(plate: Plate, tendon: Value | None, in_pile: float | None = None) -> list[Check]:
    """Whether the tendon, or else the plate's typed bolt, passes through the plate and the pile."""
    widths = [tendon] if tendon else []
    widths += [Value("d_A", plate.diameter, SIZE)] if plate.diameter else []
    if not widths:
        return []
    holes = [Value("phi_a", plate.hole, SIZE), *([Value("phi_p", in_pile, SIZE)] if in_pile else [])]
    return [Check("plate_hole", GEOMETRY, max(widths, key=float), min(holes, key=float))]


def strength(
    plate: Plate, force: Worked, gamma_m0: float, loss: float, piles: float = 1.0, gap: float = 0.0, span: float = 0.0
) -> list[Check]:
    """Bending both ways, and bearing under the nut or washer, of a plate that holds `piles` double piles.

    `loss` is the corrosion of its exposed face, and `gap` that between the channels of its waling. A plate
    on a waling in front of the wall has a `span`, between the two webs.
    """
    common = {"phi_a": plate.hole, "f_y": plate_strength(plate.steel, plate.thickness), "gamma_M0": gamma_m0}
    steps: tuple[Worked, ...] = (force,)
    thickness = plate.thickness
    if loss:
        steps += (CORRODED(t_a_0=plate.thickness, Delta_t=min(loss, plate.thickness)),)
        thickness = steps[-1].value
    if plate.washer:
        loaded_along, loaded_across = plate.washer.diameter, min(plate.washer.width, plate.width)
        bearing = UNDER_WASHER(d_S=plate.washer.diameter, b_S=plate.washer.width, b_a=plate.width, **common)
    else:
        assert plate.nut is not None, "the reader asks for a nut or a washer"
        steps += (NUT_LOAD(d_SW=plate.nut, phi_a=plate.hole),)
        loaded_along = loaded_across = steps[-1].value
        bearing = UNDER_NUT(d_SW=plate.nut, **common)

    lever = LEVER(h_a=plate.length, d_prime=loaded_along)
    if piles > 1 and gap:
        lever = LEVER_ON_WALING(h_a=plate.length, n=piles, s=gap, d_prime=loaded_along)
    if span:
        lever = LEVER_OVER_GAP(l_a=span, d_prime=loaded_along)
    resistance = BENDING(b_a=plate.width, X=max(lever.value, 0.0), t_a=thickness, **common)
    along = Check("plate_bending", DERIVED, force, resistance, (*steps, lever, resistance), mode="along")
    lever = LEVER_ACROSS(b_a=plate.width, d_prime=loaded_across)
    resistance = BENDING_ACROSS(h_a=plate.length, X=max(lever.value, 0.0), t_a=thickness, **common)
    across = Check("plate_bending", DERIVED, force, resistance, (*steps, lever, resistance), mode="across")
    weaker = min((along, across), key=lambda check: float(check.resistance or 0))
    return [weaker, Check("plate_bearing", DERIVED, force, bearing, (bearing,))]


def of_bolts(checks: list[Check]) -> list[Check]:
    return [replace(check, name=f"bolt_{check.name}") for check in checks]
