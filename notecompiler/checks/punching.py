"""Concrete under the plate of a tendon: bearing and punching (NF EN 1992-1-1, 6.4 and 6.7).

The plate is on the front, so the bars that count are those of the back.
"""

import math
from dataclasses import dataclass, replace

from notecompiler.checks import concrete_shear
from notecompiler.checks.check import Check, lacking
from notecompiler.checks.concrete import DEPTH, FINE_STRESS, NO_STEEL, Member
from notecompiler.formulas.formula import Formula, Worked
from notecompiler.formulas.kinds import COEFFICIENT, FORCE, LINE_FORCE, LINKS, SIZE, STRENGTH, STRESS, WIDTH, Kind
from notecompiler.project.anchorages import Plate
from notecompiler.project.design import Factors

PUNCHING_CLAUSE = "NF EN 1992-1-1, 6.4"
BEARING_CLAUSE = "NF EN 1992-1-1, 6.7"
_OFF_CENTRE = 1.15  # β, on the force that punches
_PLATE = {"b_a": SIZE, "h_a": SIZE}

SPREAD = Formula(
    "k_A = max(min(1 + h / max(b_a, h_a), e / b_a, 2 * h_A / h_a, 3), 1)", h=DEPTH, e=WIDTH, h_A=WIDTH, **_PLATE
)
BEARING = Formula(
    "F_Rd = k_A * (b_a * h_a - pi * phi_p ** 2 / 4) * f_cd", F_Rd=FORCE, phi_p=SIZE, f_cd=FINE_STRESS, **_PLATE
)
PUNCHING_FORCE = Formula(f"V_Ed = {_OFF_CENTRE} * F_Ed", V_Ed=FORCE, F_Ed=FORCE)
# A perimeter either closes round the plate, or opens onto the head of the wall.
PERIMETER = Formula(
    "u_1 = min(2 * (b_a + h_a) + 4 * pi * d, b_a + h_a + 2 * h_A + 2 * pi * d)", u_1=WIDTH, h_A=WIDTH, d=DEPTH, **_PLATE
)
ROUND_PLATE = Formula("V_Rd_c = v_Rd_c * u_1 * d", V_Rd_c=FORCE, v_Rd_c=Kind("MPa", 4, 1e-3), u_1=WIDTH, d=DEPTH)
# The links that count stand from 0.3 d to 1.5 d away from the plate: a band 1.2 d wide, whose middle is u_s long.
LINKS_PERIMETER = Formula(
    "u_s = min(2 * (b_a + h_a) + 1.8 * pi * d, b_a + h_a + 2 * h_A + 0.9 * pi * d)",
    u_s=WIDTH,
    h_A=WIDTH,
    d=DEPTH,
    **_PLATE,
)
LINKS_STRENGTH = Formula(
    "f_ywd_ef = min((250 + 50 * d / d_0) * f_0, f_yd)", f_ywd_ef=STRESS, d=DEPTH, d_0=DEPTH, f_0=STRENGTH, f_yd=STRESS
)
WITH_LINKS = Formula(
    "V_Rd_cs = min(0.75 * V_Rd_c + 1.2 * d * u_s * A_sw * f_ywd_ef, 1.5 * V_Rd_c)",
    V_Rd_cs=FORCE,
    V_Rd_c=FORCE,
    d=DEPTH,
    u_s=WIDTH,
    A_sw=LINKS,
    f_ywd_ef=STRESS,
)
ALONG_ROW = Formula("V_Rd_e = 2 * e * V_Rd", V_Rd_e=FORCE, e=WIDTH, V_Rd=LINE_FORCE)
AT_PLATE = Formula(
    "V_Rd_max = 0.4 * nu * f_cd * 2 * (b_a + h_a) * d",
    V_Rd_max=FORCE,
    nu=COEFFICIENT,
    f_cd=FINE_STRESS,
    d=DEPTH,
    **_PLATE,
)


@dataclass(frozen=True)
class Seat:
    """Where a plate bears: `depth` is that of its tendon under the head, and `hole` the bore through the concrete."""

    plate: Plate
    spacing: float
    depth: float
    hole: float

    @property
    def sizes(self) -> dict[str, float]:
        return {"b_a": self.plate.width, "h_a": self.plate.length}


def bearing(member: Member, seat: Seat, force: Worked, factors: Factors) -> Check:
    """Check the pressure under the plate."""
    width = min(seat.spacing, member.shape.height) if member.is_round else seat.spacing
    spread = SPREAD(h=member.shape.height, e=width, h_A=seat.depth, **seat.sizes)
    resistance = BEARING(k_A=spread, phi_p=seat.hole, f_cd=member.design_strengths(factors)[0], **seat.sizes)
    return Check("concrete_bearing", BEARING_CLAUSE, force, resistance, (force, spread, resistance))


def punching(member: Member, seat: Seat, force: Worked, factors: Factors) -> Check:
    """Check a diaphragm wall for punching. Where its bars are not typed and some would be enough, ask for them."""
    demand = PUNCHING_FORCE(F_Ed=force)
    check = _weakest(member, seat, demand, factors)
    if check.verdict == "pass":
        return check
    most = member.most_steel
    if member.steel.back is not None:
        crossed = replace(member, steel=member.steel.model_copy(update={"horizontal": most}))
        would_pass = member.steel.horizontal is None and _weakest(crossed, seat, demand, factors).verdict == "pass"
        return Check("punching", PUNCHING_CLAUSE, demand, reason=lacking("horizontal")) if would_pass else check
    strongest = member.steel.model_copy(update={"back": most, "horizontal": most, "shear": most})
    if _weakest(replace(member, steel=strongest), seat, demand, factors).verdict == "pass":
        return Check("punching", PUNCHING_CLAUSE, demand, reason=NO_STEEL)
    return check


def _weakest(member: Member, seat: Seat, demand: Worked, factors: Factors) -> Check:
    ways = {
        "round_plate": _round_plate(member, seat, factors),
        "along_row": _along_row(member, seat, factors),
        "at_plate": _at_plate(member, seat, factors),
    }
    mode = min(ways, key=lambda name: ways[name][-1].value)
    return Check("punching", PUNCHING_CLAUSE, demand, ways[mode][-1], (demand, *ways[mode]), mode=mode)


def _round_plate(member: Member, seat: Seat, factors: Factors) -> tuple[Worked, ...]:
    """Return the lines of a cone, which counts on the bars of both directions, and on the links where they help."""
    depth = member.shape.depth
    bars = math.sqrt((member.steel.back or 0.0) * (member.steel.horizontal or 0.0))
    *stresses, _ = concrete_shear.without_links(member, bars, 0.0, factors)
    perimeter = PERIMETER(d=depth, h_A=seat.depth, **seat.sizes)
    plain = ROUND_PLATE(v_Rd_c=stresses[-1], u_1=perimeter, d=depth)
    steps = (perimeter, *stresses, plain)
    if member.steel.shear < concrete_shear.least_links(member):
        return steps
    band = LINKS_PERIMETER(d=depth, h_A=seat.depth, **seat.sizes)
    strength = LINKS_STRENGTH(
        d=depth, d_0=concrete_shear.SIZE_EFFECT, f_0=concrete_shear.MEGAPASCAL, f_yd=member.design_strengths(factors)[1]
    )
    linked = WITH_LINKS(V_Rd_c=plain, d=depth, u_s=band, A_sw=member.steel.shear, f_ywd_ef=strength)
    return (*steps, band, strength, linked) if linked.value > plain.value else steps


def _along_row(member: Member, seat: Seat, factors: Factors) -> tuple[Worked, ...]:
    """Return the lines of two cracks, above and under the row of plates. They cross the vertical bars alone."""
    steps = concrete_shear.resistance(member, member.steel.back or 0.0, 0.0, factors)
    return *steps, ALONG_ROW(e=seat.spacing, V_Rd=steps[-1])


def _at_plate(member: Member, seat: Seat, factors: Factors) -> tuple[Worked, ...]:
    """Return the lines of the struts that crush at the edge of the plate, whatever the steel."""
    nu = concrete_shear.strut_factor(member)
    return nu, AT_PLATE(nu=nu, f_cd=member.design_strengths(factors)[0], d=member.shape.depth, **seat.sizes)
