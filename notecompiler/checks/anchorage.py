"""The piles at an anchorage: ArcelorMittal's procedure for off-centre plates on AZ piles, and centred plates."""

import math
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from notecompiler.catalog.piles import OFF_CENTRE_CONSTANTS, OffCentreConstants
from notecompiler.catalog.steels import YOUNG_MODULUS
from notecompiler.checks import plates, steel, walings
from notecompiler.checks.check import Check, Reason, lacking, missing, rounded_up
from notecompiler.checks.effects import Demands, Effects, first_peak
from notecompiler.checks.section import Section
from notecompiler.formulas.formula import Formula, Value, Worked
from notecompiler.formulas.kinds import (
    COEFFICIENT,
    FORCE,
    LENGTH,
    LINE_FORCE,
    LINE_MOMENT,
    LOSS,
    RIGIDITY,
    SECTION_MODULUS,
    SIZE,
    STRENGTH,
    STRESS,
    SUBGRADE,
    WIDTH,
    Array,
    Kind,
)
from notecompiler.messages import msg
from notecompiler.project.anchorages import Anchorage, Plate

MAKER = "Méthode du fabricant"
HOLED = "Section percée, règle du fabricant"
OVERLOADED_FLANGE = Reason("overloaded_flange", msg("transverse bending takes the flange's whole strength"), fails=True)
_PLATE_CHECKS = ("plate_width", "plate_length", "plate_thickness", "plate_hole", "plate_bending", "plate_bearing")
CHECKS = (
    *_PLATE_CHECKS,
    *(f"bolt_{name}" for name in _PLATE_CHECKS),
    *(
        "flange",
        "web",
        "interlock",
        "waling_shear",
        "waling_bending",
        "waling_bolts",
        "shear_at_anchor",
        "bending_at_anchor",
    ),
)
CENTRED_LENGTH = 1.5  # the most of a centred plate's length that counts, against its width
_SPRING = Kind("MN/m2", 2, 1e-3)

ELASTIC_LENGTH = Formula("L = (4 * EI / k_s) ** (1 / 4)", L=WIDTH, EI=RIGIDITY, k_s=SUBGRADE)
SYSTEM = Formula("C_Sym = 2 * k_s * L", C_Sym=_SPRING, k_s=SUBGRADE, L=WIDTH)
SYSTEM_NEAR_HEAD = Formula("C_Sym = k_s * L * (0.5 + 1.5 * h_A / L)", C_Sym=_SPRING, k_s=SUBGRADE, L=WIDTH, h_A=LENGTH)
ECCENTRICITY = Formula("alpha_ex = 1 / (1 + C_Sym / C_Ant)", alpha_ex=COEFFICIENT, C_Sym=_SPRING, C_Ant=_SPRING)
ON_PILE = Formula("F_Ed = F_prime_Ed * B", F_Ed=FORCE, F_prime_Ed=LINE_FORCE, B=WIDTH)
ON_TENDON = Formula("F_Ed = F_prime_Ed * e", F_Ed=FORCE, F_prime_Ed=LINE_FORCE, e=WIDTH)
_PLATE = {"h_a": SIZE, "alpha_ex": COEFFICIENT}
INTERLOCK = Formula(
    "R_Lock = (h_a + 2 * b_a) * K_L * f_u / ((1 - alpha_ex) * gamma_M0)",
    R_Lock=FORCE,
    b_a=SIZE,
    K_L=LOSS,
    f_u=STRENGTH,
    **_PLATE,
)
FLANGE = Formula(
    "R_Vf = (h_a + b_a) * t_f * f_y * (1 + alpha_ex) / (sqrt(3) * gamma_M0)",
    R_Vf=FORCE,
    b_a=SIZE,
    t_f=SIZE,
    f_y=STRENGTH,
    **_PLATE,
)
WEB = Formula("R_tw = h_a * t_w * f_y * (1 + alpha_ex) / gamma_M0", R_tw=FORCE, t_w=SIZE, f_y=STRENGTH, **_PLATE)
LEAST_INTERLOCK = Formula(
    "K_L_min = F_Ed * (1 - alpha_ex) * gamma_M0 / ((h_a + 2 * b_a) * f_u)",
    K_L_min=LOSS,
    F_Ed=FORCE,
    b_a=SIZE,
    f_u=STRENGTH,
    **_PLATE,
)
_TRANSVERSE = {"alpha_ex": COEFFICIENT, "F_prime_Ed": LINE_FORCE, "f_y": STRENGTH}
REDUCTION = Formula(
    "beta_ex = sqrt(1 - (1 - alpha_ex) * F_prime_Ed / (C_Ex * f_y))", beta_ex=COEFFICIENT, C_Ex=LOSS, **_TRANSVERSE
)
LEAST_TRANSVERSE = Formula(
    "C_Ex_min = (1 - alpha_ex) * F_prime_Ed / (f_y * (1 - (M_Ed / M_Rd) ** 2))",
    C_Ex_min=LOSS,
    M_Ed=LINE_MOMENT,
    M_Rd=LINE_MOMENT,
    **_TRANSVERSE,
)
NET_MODULUS = Formula(
    "W_net = (1 - 1.3 * phi_p / B_0) * W", W_net=SECTION_MODULUS, phi_p=WIDTH, B_0=LENGTH, W=SECTION_MODULUS
)
_BENDING = {"M_Rd": LINE_MOMENT, "W_V": SECTION_MODULUS, "f_y": STRESS}
AT_ANCHOR = Formula(
    "M_Rd = beta_ex * (beta_B * W_net - W_V) * f_y / gamma_M0", beta_ex=COEFFICIENT, W_net=SECTION_MODULUS, **_BENDING
)
THROUGH = Formula("M_Rd = (beta_B * W_net - W_V) * f_y / gamma_M0", W_net=SECTION_MODULUS, **_BENDING)
IN_SPAN = Formula("M_Rd = beta_ex_F * (W - W_V) * f_y / gamma_M0", beta_ex_F=COEFFICIENT, W=SECTION_MODULUS, **_BENDING)


@dataclass(frozen=True)
class Connection:
    """An anchorage with its pile. `subgrade` is k_s, where it is known."""

    anchorage: Anchorage
    section: Section
    depth: float
    spacing: float
    inclination: float
    subgrade: float | None
    gamma_m0: float
    front_loss: float = 0.0  # of the face that the plates are on
    tendon: Value | None = None  # its width
    back_loss: float = 0.0
    gamma_m2: float = 1.25

    @property
    def off_centre(self) -> bool:
        return self.anchorage.type == "off_centre"

    @property
    def module(self) -> float:
        """B, the width of a double pile."""
        return 2 * self.section.new.width

    @property
    def needs_waling(self) -> bool:
        return self.spacing > 1.005 * self.module

    @cached_property
    def constants(self) -> OffCentreConstants:
        known = OFF_CENTRE_CONSTANTS.get(self.section.new.name, OffCentreConstants())
        typed = self.anchorage.constants
        return OffCentreConstants(**{key: getattr(typed, key) or value for key, value in asdict(known).items()})

    @property
    def flat(self) -> float | None:
        """The width of flange that a plate sits on."""
        return (
            (self.anchorage.constants.b_c or self.section.new.flat_width)
            if self.off_centre
            else self.section.flange_width
        )

    @cached_property
    def eccentricity(self) -> tuple[Worked, ...]:
        """The lines that give α; none for a centred plate, or where a constant is missing."""
        if not self.off_centre or self.subgrade is None or self.constants.c_ant is None:
            return ()
        length = elastic_length(self.section, self.subgrade)
        if self.depth >= length.value:
            system = SYSTEM(k_s=self.subgrade, L=length)
        else:
            system = SYSTEM_NEAR_HEAD(k_s=self.subgrade, L=length, h_A=self.depth)
        return length, system, ECCENTRICITY(C_Sym=system, C_Ant=self.constants.c_ant)

    @property
    def is_near_head(self) -> bool:
        return bool(self.eccentricity) and self.depth < self.eccentricity[0].value

    @property
    def reach(self) -> float | None:
        """Of the reduction of the moment, on each side."""
        return self.constants.l_ex and self.constants.l_ex / 2

    @property
    def alpha(self) -> float:
        """1 for a centred plate. Where it is unknown, 0: every resistance is least there."""
        return self.eccentricity[-1].value if self.eccentricity else 0.0 if self.off_centre else 1.0

    def reduction(self, force: float) -> Worked | Reason:
        """β at an off-centre anchorage, under a horizontal force per metre."""
        c_ex, f_y = self.constants.c_ex, self.section.steel.f_y
        if c_ex is None:
            return lacking("c_ex")
        if (1 - self.alpha) * force >= c_ex * f_y:
            return OVERLOADED_FLANGE
        return REDUCTION(alpha_ex=self.alpha, F_prime_Ed=force, C_Ex=c_ex, f_y=f_y)


def elastic_length(section: Section, subgrade: float) -> Worked:
    """With the new pile's inertia, which gives the lower α."""
    return ELASTIC_LENGTH(EI=YOUNG_MODULUS * section.new.inertia, k_s=subgrade)


def local_checks(connection: Connection, force: float) -> list[Check]:
    """Plates, waling, and the pile under the plates, for a horizontal design force per metre."""
    anchorage, gamma_m0 = connection.anchorage, connection.gamma_m0
    waling = anchorage.waling
    on_pile = ON_PILE(F_prime_Ed=force, B=connection.module)
    on_tendon = ON_TENDON(F_prime_Ed=force, e=connection.spacing) if connection.needs_waling else on_pile
    piles = connection.spacing / connection.module
    loss, gap = connection.front_loss, waling.gap if waling else 0.0
    checks = _sizes(connection, anchorage.plate) + plates.hole(anchorage.plate, connection.tendon, anchorage.hole)
    checks += plates.strength(anchorage.plate, on_tendon, gamma_m0, loss, piles, gap)
    # With no waling to take the rest, the anchored pile gets its tendon's whole force.
    bearing = [_under_plate(connection, anchorage.plate, on_pile if waling else on_tendon)]
    if waling and waling.bolt_plate:
        checks += plates.of_bolts(_sizes(connection, waling.bolt_plate) + plates.hole(waling.bolt_plate, None))
        checks += plates.of_bolts(plates.strength(waling.bolt_plate, on_pile, gamma_m0, loss))
        bearing.append(_under_plate(connection, waling.bolt_plate, on_pile))
    elif waling and connection.needs_waling:
        checks.append(Check("bolt_plate_bending", plates.DERIVED, reason=missing(bolt_plate=None)))
    checks += [max(alike, key=lambda check: check.severity) for alike in zip(*bearing, strict=True)]
    if waling or connection.needs_waling:
        along = force / math.cos(math.radians(connection.inclination))
        checks += walings.behind(waling, along, connection.spacing, gamma_m0, connection.back_loss)
    if waling and waling.bolts:
        checks.append(walings.bolts(waling.bolts, on_pile, max(loss, connection.back_loss), connection.gamma_m2))
    return checks


def _sizes(connection: Connection, plate: Plate) -> list[Check]:
    section = connection.section
    if connection.off_centre:
        return plates.off_centre_sizes(plate, section.new.t_f, connection.flat)
    return plates.centred_sizes(plate, section.new.t_f, section.flange_width)


def _under_plate(connection: Connection, plate: Plate, force: Worked) -> list[Check]:
    pile, grade = connection.section.corroded, connection.section.steel
    if connection.off_centre:
        clause, width, length = MAKER, plate.width, plate.length
    else:
        clause, width = plates.CENTRED, min(plate.width, connection.section.flange_width)
        length = min(plate.length, CENTRED_LENGTH * width)
    common = {"h_a": length, "alpha_ex": connection.alpha, "gamma_M0": connection.gamma_m0}
    flange = FLANGE(b_a=width, t_f=pile.t_f, f_y=grade.f_y, **common)
    web = WEB(t_w=pile.t_w, f_y=grade.f_y, **common)
    checks = [Check("flange", clause, force, flange, (force, flange)), Check("web", clause, force, web, (web,))]
    if not connection.off_centre:
        return checks
    if connection.constants.k_l is None:
        least = LEAST_INTERLOCK(F_Ed=force, b_a=plate.width, f_u=grade.f_u, **common)
        return [*checks, Check("interlock", MAKER, reason=missing(k_l=None), needs=rounded_up(least))]
    lock = INTERLOCK(b_a=plate.width, K_L=connection.constants.k_l, f_u=grade.f_u, **common)
    return [*checks, Check("interlock", MAKER, force, lock, (lock,))]


def at_anchor(
    connection: Connection, force: float, effects: Effects, support_levels: float, water_head: float = 0.0
) -> list[Check]:
    """Shear and bending of the holed section, under the largest of the effects just above and below the anchor."""
    section, gamma_m0 = connection.section, connection.gamma_m0
    shear = replace(steel.shear(section, effects, gamma_m0), name="shear_at_anchor", level=None)
    strength = steel.bending_strength(section, water_head)
    if isinstance(strength, Reason):
        return [shear, Check("bending_at_anchor", MAKER, reason=strength)]
    modulus = section.modulus(connection.anchorage.modulus == "elastic")[1]
    net = NET_MODULUS(phi_p=connection.anchorage.hole, B_0=1.0, W=modulus)
    loss = steel.shear_loss(section, float(np.abs(effects.shear).max()), gamma_m0)
    beta = connection.reduction(force) if connection.off_centre else None
    resistance = AT_ANCHOR(
        beta_ex=beta if isinstance(beta, Worked) else 1.0,
        beta_B=section.betas(support_levels)[0],
        W_net=net,
        W_V=loss[-1] if loss else 0.0,
        f_y=strength[0],
        gamma_M0=gamma_m0,
    )
    steps = *([beta] if isinstance(beta, Worked) else []), net, *loss, resistance
    demand = Value("M_Ed", float(np.abs(effects.moment).max()), LINE_MOMENT)
    check = Check("bending_at_anchor", MAKER if connection.off_centre else HOLED, demand, resistance, steps)
    return [shear, _without_reduction(check, beta, connection, force) if isinstance(beta, Reason) else check]


def holed(section: Section, hole: float, demands: Demands) -> Check:
    """Bending where a tendon passes through the piles to a waling in front of them."""
    effects, gamma_m0 = demands.effects, demands.factors.m0
    strength = steel.bending_strength(section, demands.water_head)
    if isinstance(strength, Reason):
        return Check("bending_at_anchor", HOLED, reason=strength)
    net = NET_MODULUS(phi_p=hole, B_0=1.0, W=section.modulus()[1])
    loss = steel.shear_loss(section, float(np.abs(effects.shear).max()), gamma_m0)
    beta_b, taken = section.betas(demands.support_levels)[0], loss[-1] if loss else 0.0
    resistance = THROUGH(beta_B=beta_b, W_net=net, W_V=taken, f_y=strength[0], gamma_M0=gamma_m0)
    demand = Value("M_Ed", float(np.abs(effects.moment).max()), LINE_MOMENT)
    return Check("bending_at_anchor", HOLED, demand, resistance, (net, *loss, resistance))


def in_span(
    anchors: list[tuple[float, Connection | None, float]],
    effects: Effects,
    water_head: float = 0.0,
    section: Section | None = None,
) -> Check:
    """`anchors` holds each support's level, its off-centre connection if it has one, and its horizontal force.

    `section` is that of the span, where it is not that of the first anchorage.
    """
    loaded = [(connection, force) for _, connection, force in anchors if connection]
    first = loaded[0][0]
    section, gamma_m0 = section or first.section, first.gamma_m0
    strength = steel.bending_strength(section, water_head)
    if isinstance(strength, Reason):
        return Check("bending_in_span", MAKER, reason=strength)
    betas = [connection.reduction(force) if connection else None for _, connection, force in anchors]
    unknown = next((beta for beta in betas if isinstance(beta, Reason)), None)
    values = [
        (level, beta.value if isinstance(beta, Worked) else 1.0)
        for (level, *_), beta in zip(anchors, betas, strict=True)
    ]
    reach = next((connection.constants.l_ex for connection, _ in loaded if connection.constants.l_ex), None)
    reduction = span_reduction(values, reach, effects.z)
    modulus = section.modulus(any(connection.anchorage.modulus == "elastic" for connection, _ in loaded))[1]
    left = reduction * np.maximum(modulus - steel.shear_losses(section, effects.shear, gamma_m0), 1e-12)
    at = first_peak(np.abs(effects.moment) / left)
    loss = steel.shear_loss(section, float(effects.shear[at]), gamma_m0)
    resistance = IN_SPAN(
        beta_ex_F=float(reduction[at]), W=modulus, W_V=loss[-1] if loss else 0.0, f_y=strength[0], gamma_M0=gamma_m0
    )
    demand = Value("M_Ed", abs(float(effects.moment[at])), LINE_MOMENT)
    check = Check("bending_in_span", MAKER, demand, resistance, (*loss, resistance), level=float(effects.z[at]))
    hardest = max(loaded, key=lambda item: (1 - item[0].alpha) * item[1])
    return _without_reduction(check, unknown, *hardest) if unknown else check


def centred_span(connection: Connection, effects: Effects) -> Check:
    """A centred plate takes nothing from the span, which has the pile's own resistance under one level of support."""
    elastic = connection.anchorage.modulus == "elastic"
    check = steel.bending(connection.section, effects, 1, 0.0, connection.gamma_m0, elastic)
    return replace(check, name="bending_in_span")


def _without_reduction(check: Check, reason: Reason, connection: Connection, force: float) -> Check:
    """`check` was made with β = 1. If it fails even so, it fails; otherwise, give the least C_Ex that would pass."""
    if reason.fails:
        return Check(check.name, check.clause, reason=reason)
    if check.demand is None or check.resistance is None or check.demand.value >= check.resistance.value:
        return check
    least = LEAST_TRANSVERSE(
        alpha_ex=connection.alpha,
        F_prime_Ed=force,
        f_y=connection.section.steel.f_y,
        M_Ed=check.demand,
        M_Rd=check.resistance,
    )
    return Check(check.name, check.clause, steps=check.steps, reason=reason, needs=rounded_up(least))


def span_reduction(anchors: list[tuple[float, float]], l_ex: float | None, z: Array) -> Array:
    """β along the wall, from (level, β) at each support. Without L_Ex, the least of the neighbouring values.

    Each β rises to 1 over L_Ex/2. Between two supports, each keeps its own line until the other's reach begins, and
    a straight line joins the two: this one rule gives the manufacturer's three cases of spacing.
    """
    anchors = sorted(anchors)
    levels, betas = (np.array(column) for column in zip(*anchors, strict=True))
    if l_ex is None:
        below = np.clip(np.searchsorted(levels, z) - 1, 0, len(levels) - 1)
        return np.asarray(np.minimum(betas[below], betas[np.minimum(np.searchsorted(levels, z), len(levels) - 1)]))
    reach = l_ex / 2
    knots = [(levels[0] - reach, 1.0), anchors[0]]
    for (low, beta_low), (high, beta_high) in pairwise(anchors):
        own = min(max(high - low - reach, 0.0), reach)
        knots += [
            (low + own, beta_low + (1 - beta_low) * own / reach),
            (high - own, beta_high + (1 - beta_high) * own / reach),
            (high, beta_high),
        ]
    knots.append((levels[-1] + reach, 1.0))
    return np.interp(z, [level for level, _ in knots], [beta for _, beta in knots])
