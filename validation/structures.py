"""Rolled sections, struts and concrete, against a section table and other programs."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from structuralcodes.codes import ec2_2004
from structuralcodes.geometry import CircularGeometry, RectangularGeometry, add_reinforcement, add_reinforcement_circle
from structuralcodes.materials.basic import ElasticMaterial, GenericMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import BeamSection

from notecompiler.analysis.heads import ALONG_TENDON
from notecompiler.bodies.soldier_piles import SoldierPiles
from notecompiler.bodies.tube_walls import Ring, TubeWall
from notecompiler.catalog.materials import CONCRETES
from notecompiler.catalog.rolled import sections
from notecompiler.checks import concrete, concrete_shear, h_struts, punching, tubes
from notecompiler.checks.check import Check
from notecompiler.checks.cracked import Circle, Strip
from notecompiler.checks.effects import Demands, Effects
from notecompiler.project.anchorages import Plate
from notecompiler.project.design import Factors
from notecompiler.project.piles import Reinforcement
from notecompiler.project.supports import Strut, Tube
from validation.buckling import buckling
from validation.common import Comparison

FACTORS = Factors.model_construct()
# A, I_y, I_z, W_el and W_pl, in cm.
_TABLE = {
    "IPE 200": (28.5, 1_940, 142, 194, 221),
    "IPE 400": (84.5, 23_100, 1_320, 1_160, 1_310),
    "IPE 600": (156, 92_100, 3_390, 3_070, 3_510),
    "HEA 200": (53.8, 3_690, 1_340, 389, 430),
    "HEB 300": (149, 25_200, 8_560, 1_680, 1_870),
    "HEM 600": (364, 237_000, 19_000, 7_660, 8_770),
}


def demands(shear: float = 0.0, moment: float = 0.0, compression: float = 0.0, **others: Any) -> Demands:
    """At one station."""
    return Demands(
        Effects(np.zeros(1), np.array([float(shear)]), np.array([float(moment)]), compression), FACTORS, **others
    )


def step(check: Check, symbol: str) -> float:
    return next(line.value for line in check.steps if line.symbol == symbol)


def rolled_sections() -> Iterator[Comparison]:
    """Rolled sections

    Our properties come from the nominal dimensions. The table, of three figures, is that of steelsnakes 0.0.1a11.
    Each row is the worst of six IPE and HE sections.
    """
    properties = {"area": ("A (cm²)", 1e4), "inertia": ("I (cm⁴)", 1e8), "weak_inertia": ("I about the web (cm⁴)", 1e8)}
    properties |= {"w_el": ("W_el (cm³)", 1e6), "w_pl": ("W_pl (cm³)", 1e6)}
    for at, (key, (label, scale)) in enumerate(properties.items()):
        rows = (
            Comparison(f"{label}, {name}", getattr(sections()[name], key) * scale, listed[at], 0.005)
            for name, listed in _TABLE.items()
        )
        yield max(rows, key=lambda row: abs(row.gap))
    for name, listed in (("UPN 200", 191), ("UPN 300", 535)):
        yield Comparison(f"W_el (cm³), {name}", sections()[name].w_el * 1e6, listed, 0.005)


def steel_members() -> Iterator[Comparison]:
    """Soldier piles, tubes and struts (EN 1993-1-1)

    The references were worked out once with metku 0.1.20 and Blueprints 0.8.0. Our M_cr leaves the fillets out of the
    torsion constant, and is lower for it.
    """
    pile = SoldierPiles(sections()["IPE 400"], "S355", 1.0)
    shear, bending, *_ = pile.checks(demands(1, 1))
    yield Comparison("IPE 400, S355: V_pl,Rd (kN)", shear.resistance.value, 875.07, 0.001, "metku")
    yield Comparison("M_pl,Rd (kN·m)", bending.resistance.value, 464.04, 0.001, "metku")
    _, sheared, *_ = pile.checks(demands(0.75 * 875.07, 1))
    yield Comparison("under 0.75 V_pl,Rd", sheared.resistance.value, 437.44, 0.001, "Blueprints, (6.30)")
    _, _, pressed, _ = SoldierPiles(sections()["HEB 300"], "S355", 1.0).checks(demands(1, 1, compression=2_000))
    yield Comparison(
        "HEB 300, S355: M_N,Rd under 2 000 kN", pressed.resistance.value, 467.71, 0.001, "Blueprints, (6.36)"
    )
    shear, bending, *_ = TubeWall(Ring(0.508, 0.010), "S235", 1.0).checks(demands(1, 1))
    yield Comparison("tube 508 × 10, S235: V_pl,Rd (kN)", shear.resistance.value, 2_041.4 * 235 / 355, 0.001, "metku")
    yield Comparison("M_pl,Rd (kN·m)", bending.resistance.value, 2_480.4 * 0.235, 0.001, "metku")
    tube = Tube.model_construct(diameter=0.508, thickness=0.010)
    check = tubes.buckling(Strut.model_construct(steel="S355", buckling_length=15.0), tube, 1_000, FACTORS)
    yield Comparison("as a strut of 15 m, S355: N_b,Rd (kN)", step(check, "N_b_Rd"), 2_646.3, 0.001, "metku")
    for name, steel, span, upright, sideways, twisting in (
        ("HEB 300", "S355", 10.0, 3_135.1, 1_329.3, 577.96),
        ("HEA 200", "S355", 6.0, 1_204.3, 556.06, 133.75),
        ("IPE 200", "S235", 3.0, 640.08, 247.50, 53.08),
    ):
        free = h_struts.buckling(Strut.model_construct(steel=steel, buckling_length=span), name, 200, FACTORS)
        braced = Strut.model_construct(steel=steel, buckling_length=span, lateral_length=0.1)
        held = h_struts.buckling(braced, name, 200, FACTORS)
        yield Comparison(f"{name}, {steel}, {span:g} m: N_b,y,Rd (kN)", step(held, "N_b_Rd"), upright, 0.001, "metku")
        yield Comparison("N_b,z,Rd (kN)", step(free, "N_b_Rd"), sideways, 0.001, "metku")
        yield Comparison("M_cr (kN·m)", step(free, "M_cr"), twisting, 0, "metku", only_above=True)


def member(is_round: bool = False, **steel: float) -> concrete.Member:
    """800 mm of C30/37 at its full strength, with bars 100 mm from the face."""
    shape = (Circle if is_round else Strip)(0.8, 0.1)
    return concrete.Member(shape, 1.0, CONCRETES["C30/37"], Reinforcement.model_construct(**steel), casting_factor=1.0)


def _theirs(is_round: bool, area: float, matrix: Any, bars: Any) -> Any:
    """The same section in structuralcodes, in N and mm. `area` is in cm²."""
    if is_round:
        outline = CircularGeometry(800, matrix, n_points=180, concrete=True)
        geometry = add_reinforcement_circle(outline, (0, 0), 300, math.sqrt(400 * area / 24 / math.pi), bars, n=24)
    else:
        outline = RectangularGeometry(1_000, 800, matrix, concrete=True)
        geometry = add_reinforcement(outline, (0, -300), math.sqrt(400 * area / math.pi), bars)
    return BeamSection(geometry).section_calculator


def concrete_sections() -> Iterator[Comparison]:
    """Concrete (EN 1992-1-1)

    Against structuralcodes, which integrates the parabola-rectangle law. Our rectangular block loses a tenth of its
    strength in a round pile, which comes out a little weaker for it. The sections are 800 mm of C30/37.
    """
    grade, matrix = CONCRETES["C30/37"], ConcreteEC2_2004(30, alpha_cc=1.0)
    bars = ReinforcementEC2_2004(500, 200_000, 500, 1.0, constitutive_law="elasticperfectlyplastic")
    yield Comparison("E_cm (MPa)", grade.modulus / 1e3, matrix.Ecm, 0.001)
    yield Comparison("f_ctm (MPa)", grade.f_ctm / 1e3, matrix.fctm, 0.001)
    for is_round, area, axial in (
        (0, 15, 0),
        (0, 40, 0),
        (0, 150, 0),
        (0, 40, -500),
        (0, 40, 2_000),
        (1, 40, 0),
        (1, 120, 0),
        (1, 60, 1_500),
        (1, 120, 5_000),
        (1, 60, -800),
    ):
        ours = concrete.resistance(member(is_round), area / 1e4, axial, FACTORS)[-1].value
        theirs = _theirs(is_round, area, matrix, bars).calculate_bending_strength(n=-axial * 1e3).m_y
        label = f"M_Rd (kN·m), {'pile' if is_round else 'wall'} with {area} cm² under {axial} kN"
        yield Comparison(label, ours, abs(theirs) / 1e6, 0 if is_round else 0.012, only_above=bool(is_round))
    yield from _stresses()
    yield from _in_an_accident()
    yield from _punching()
    for area, tension in ((10, 0), (40, 0), (160, 0), (40, 400)):
        ours = concrete_shear.without_links(member(), area / 1e4, tension, FACTORS)[-1].value
        theirs = ec2_2004.VRdc(30, 700, area * 100, 1_000, -tension * 1e3, 8e5, 20) / 1e3
        yield Comparison(f"V_Rd,c (kN), {area} cm² under a pull of {tension} kN", ours, theirs, 0.001)
    for links in (15, 80):
        of_links, _, of_struts, _ = concrete_shear.with_links(member(), links / 1e4, FACTORS)
        angle = of_links.inputs["theta"]
        yield Comparison(
            f"V_Rd,s (kN), {links} cm²/m²",
            of_links.value,
            ec2_2004.VRds(links * 100, 1_000, 630, angle, 500) / 1e3,
            0.001,
        )
        yield Comparison(
            "V_Rd,max (kN)", of_struts.value, ec2_2004.VRdmax(1_000, 630, 30, angle, 0, 8e5, 20) / 1e3, 0.001
        )


def _in_an_accident() -> Iterator[Comparison]:
    factors = FACTORS.of_materials("accidental")
    matrix = ConcreteEC2_2004(30, alpha_cc=1.0, gamma_c=1.2)
    bars = ReinforcementEC2_2004(500, 200_000, 500, 1.0, gamma_s=1.0, constitutive_law="elasticperfectlyplastic")
    theirs = _theirs(False, 40, matrix, bars).calculate_bending_strength().m_y
    ours = concrete.resistance(member(), 40e-4, 0.0, factors)[-1].value
    yield Comparison("M_Rd (kN·m), wall with 40 cm² in an accident", ours, abs(theirs) / 1e6, 0.012)
    theirs = ec2_2004.VRdc(30, 700, 4_000, 1_000, 0, 8e5, 25, gamma_c=1.2) / 1e3
    yield Comparison(
        "its V_Rd,c (kN)", concrete_shear.without_links(member(), 40e-4, 0.0, factors)[-1].value, theirs, 0.001
    )


def _punching() -> Iterator[Comparison]:
    seat = punching.Seat(Plate.model_construct(width=0.35, length=0.35), spacing=2.5, depth=2.5, hole=0.16)
    check = punching.punching(member(back=40e-4, front=40e-4), seat, ALONG_TENDON(q_Ed=400, e=2.5), FACTORS)
    theirs = ec2_2004.VRdc(30, 700, 2 * 2.5 * 4_000, 2 * 2_500, 0, 4e6, 20) / 1e3
    assert check.resistance
    yield Comparison("punching along a row of plates 2.5 m apart (kN)", check.resistance.value, theirs, 0.001)


def _stresses() -> Iterator[Comparison]:
    modulus = 200_000 / 15
    matrix = GenericMaterial(2_500, UserDefined([-0.01, 0, 1], [-0.01 * modulus, 0, 0]))
    for is_round, axial in ((False, 0), (False, 600), (True, 0)):
        calculator = _theirs(is_round, 40, matrix, ElasticMaterial(200_000, 7_850))
        strains = calculator.calculate_strain_profile(-axial * 1e3, -300e6, 0, max_iter=100)
        at_centre, curvature = strains.eps_a, abs(strains.chi_y)
        section, forces = member(is_round, back=40e-4, front=40e-4, total=40e-4), demands(0, 300, compression=axial)
        name = f"{'pile' if is_round else 'wall'} with 40 cm² under 300 kN·m and {axial} kN"
        ours = concrete.concrete_stress(section, forces).demand.value / 1e3
        yield Comparison(
            f"σ_c (MPa), {name}", ours, modulus * (400 * curvature - at_centre), 0.002 if is_round else 0.001
        )
        if not axial:
            ours = concrete.steel_stress(section, forces).demand.value / 1e3
            yield Comparison("σ_s (MPa)", ours, 200_000 * (300 * curvature + at_centre), 0.002 if is_round else 0.001)


SECTIONS = rolled_sections, steel_members, concrete_sections, buckling
