"""Plates, walings and the pile under them, with γ_M0 = 1.1 and 2 mm lost on the front."""

import math
from pathlib import Path

import pytest
from pytest import approx

from notecompiler import analyse
from notecompiler.analysis.export import check_data
from notecompiler.project.reader import from_data

PLATE = {"width": 140, "length": 220, "thickness": 45, "steel": "S355GP", "hole": 60, "nut": 90}
WALING = {"gap": 160, "w_el": 500, "shear_area": 20, "fy": 275, "bolt_plate": PLATE | {"length": 150}}
OFF_CENTRE = {"constants": {"k_l": 2, "c_ant": 150, "c_ex": 6, "l_ex": 8}, "subgrade": 80_000}
FORCES = {"horizontal": 200, "moment_at_anchor": -120, "moment_in_span": -400, "span_distance": 1}
LENGTH = (4 * 210e6 * 59_720e-8 / 80_000) ** 0.25
ALPHA = 1 / (1 + 2 * 80 * LENGTH / 150)
BETA = math.sqrt(1 - (1 - ALPHA) * 200 / (6 * 355))


def lone(plate=None, forces=None, **keys):
    anchorage = {"pile": {"profile": "AZ 26-700", "steel": "S355GP"}, "depth": 3, "hole": 70} | keys
    anchorage |= {"plate": {key: value for key, value in (PLATE | (plate or {})).items() if value}}
    anchorage |= {"forces": FORCES | (forces or {})}
    design = {"corrosion": {"back": 0, "front": 2}, "factors": {"m0": 1.1}}
    data = {"format": 1, "note": {"title": "Essai"}, "design": design, "anchorages": {"a": anchorage}}
    return analyse(from_data(data, Path("project.yaml"))).anchorages["a"]


def resistances(found, *names):
    return [found.checks[name].resistance.value for name in names]


def plastic_use(force, lever, width, thickness=43):
    """M/M_pl + (V/V_pl)² of a strip, in kN and mm."""
    strip = width * thickness * 0.355 / 1.1
    return force * lever / 8 / (strip * thickness / 4) + (force / 2 / (strip / math.sqrt(3))) ** 2


def test_a_plate_is_bent_the_worse_way():
    long, wide = (lone(plate).checks["plate_bending"] for plate in ({}, {"width": 300, "length": 120}))
    assert (long.mode, plastic_use(long.resistance.value, 220 - 75, 80)) == ("along", approx(1))
    assert (wide.mode, plastic_use(wide.resistance.value, 300 - 75, 60)) == ("across", approx(1))


def test_bearing_under_a_nut_and_under_a_washer():
    assert resistances(lone(), "plate_bearing") == approx([math.pi / 4 * (90**2 - 60**2) * 0.355 / 1.1])
    for width, counted in ((120, 60), (160, 80)):
        washer = {"nut": None, "washer": {"width": width}}
        assert resistances(lone(washer), "plate_bearing") == approx([50 * counted * 0.355 / 1.1])
    across = lone({"nut": None, "washer": {"width": 100}, "width": 400, "length": 100}).checks["plate_bending"]
    assert plastic_use(across.resistance.value, 300, 40) == approx(1)


@pytest.mark.parametrize(
    ("plate", "name", "use"),
    [
        ({"width": 120}, "plate_width", 0.9 * 140 / 120),
        ({"width": 150}, "plate_width", 150 / 140),
        ({}, "plate_length", 220 / 350),
        ({}, "plate_thickness", 40 / 45),
        ({"hole": 150, "diameter": 144, "nut": 200, "width": 250}, "plate_thickness", 48 / 45),
        ({"diameter": 64}, "plate_hole", 64 / 60),
        ({"diameter": 75, "hole": 80}, "plate_hole", 75 / 70),
    ],
)
def test_the_sizes_of_an_off_centre_plate(plate, name, use):
    assert lone(plate).checks[name].utilisation == approx(use)


def test_a_plate_is_twice_as_thick_as_a_heavy_flange():
    assert lone(pile={"profile": "AZ 52-700", "steel": "S355GP"}).checks["plate_thickness"].demand.value == approx(
        0.048
    )


@pytest.mark.parametrize(("width", "use"), [(250, 0.8 * 370.5 / 250), (400, 400 / 370.5)])
def test_a_centred_plate_fits_its_flange(width, use):
    found = lone({"width": width, "length": 700}, type="centred")
    counted = min(width, 370.5)
    assert (found.checks["plate_width"].utilisation, found.checks["plate_thickness"].demand.value) == approx(
        (use, 0.0244)
    )
    assert resistances(found, "flange", "web") == approx(
        [2 * 2.5 * counted * 10.2 * 0.355 / math.sqrt(3) / 1.1, 2 * 1.5 * counted * 10.2 * 0.355 / 1.1]
    )


@pytest.mark.parametrize(
    ("width", "demand", "resistance", "verdict"),
    [(250, 296.4, 250, "fail"), (300, 296.4, 300, "pass"), (370, 370, 370.5, "pass"), (400, 400, 370.5, "fail")],
)
def test_the_width_of_a_centred_plate_is_given_in_millimetres(width, demand, resistance, verdict):
    data = check_data(lone({"width": width, "length": 700}, type="centred").checks["plate_width"])
    assert (data["demand"], data["resistance"]) == approx((demand, resistance))
    assert (data["unit"], data["verdict"]) == ("mm", verdict)


def test_the_pile_under_an_off_centre_plate():
    assert resistances(lone(**OFF_CENTRE), "interlock", "flange", "web") == approx(
        [
            500 * 2 * 0.480 / (1 - ALPHA) / 1.1,
            360 * 10.2 * 0.355 * (1 + ALPHA) / math.sqrt(3) / 1.1,
            220 * 10.2 * 0.355 * (1 + ALPHA) / 1.1,
        ]
    )


def test_the_moments_beside_an_off_centre_plate_under_a_high_shear():
    plastic = 10.2 * (458 - 10.2) * 0.355 / math.sqrt(3) / 1.1 / 0.7
    found = lone(forces={"shear_at_anchor": 0.75 * plastic}, **OFF_CENTRE)
    modulus = found.connection.section.corroded.w_pl * 1e6
    web = 0.25 * 10.2 * (458 - 10.2) ** 2 / (4 * math.sin(math.radians(55.2))) / 700
    assert resistances(found, "bending_at_anchor", "bending_in_span") == approx(
        [BETA * ((1 - 1.3 * 0.07) * modulus - web) * 0.355 / 1.1, (BETA + (1 - BETA) / 4) * modulus * 0.355 / 1.1]
    )
    demands = [found.checks[name].demand.value for name in ("bending_at_anchor", "bending_in_span", "shear_at_anchor")]
    assert demands == approx([120, 400, 0.75 * plastic])


def test_a_centred_plate_on_a_u_pile_keeps_the_slip_of_its_interlocks():
    found = lone({"width": 280}, type="centred", pile={"profile": "PU 22", "steel": "S355GP"})
    moment = 0.7 * found.connection.section.corroded.w_el * 355e3 / 1.1  # of class 3, once corroded
    assert resistances(found, "bending_at_anchor", "bending_in_span") == approx([(1 - 1.3 * 0.07) * moment, moment])


@pytest.mark.parametrize(("horizontal", "spent"), [(0.99, False), (1.01, True)])
def test_transverse_bending_may_take_the_whole_flange(horizontal, spent):
    check = lone(forces={"horizontal": horizontal * 6 * 355 / (1 - ALPHA)}, **OFF_CENTRE).checks["bending_at_anchor"]
    assert (check.reason is not None, check.verdict) == (spent, "fail")


def test_the_least_constants_are_those_that_just_pass():
    known = {"c_ant": 150}
    asked = lone(constants=known, subgrade=80_000).checks
    least = {"k_l": asked["interlock"].needs.value * 1e3, "c_ex": asked["bending_in_span"].needs.value * 1e3}
    checks = lone(constants=known | least, subgrade=80_000).checks
    assert 0.99 < checks["interlock"].utilisation <= 1
    assert 0.97 < checks["bending_in_span"].utilisation <= 1


def test_a_moment_that_fails_without_its_reduction_fails():
    assert lone(forces={"moment_in_span": 2_000}).checks["bending_in_span"].verdict == "fail"


def test_a_waling_shares_the_force_and_the_weaker_plate_governs_the_pile():
    found = lone(spacing=4.2, waling=WALING, **OFF_CENTRE)
    shear, in_shear = 17 / 28 * 200 * 4.2, 2 * 2_000 * 0.275 / math.sqrt(3) / 1.1
    in_bending = 2 * (1 - (2 * shear / in_shear - 1) ** 2) * 500 * 0.275 / 1.1
    assert resistances(found, "waling_shear", "waling_bending") == approx([in_shear, in_bending])
    assert resistances(found, "web") == approx([150 * 10.2 * 0.355 * (1 + ALPHA) / 1.1])
    demands = [found.checks[name].demand.value for name in ("plate_bending", "bolt_plate_bending", "web")]
    assert demands == approx([840, 280, 280])
    assert plastic_use(found.checks["plate_bending"].resistance.value, (220 + 4 * 160) / 3 - 75, 80) == approx(1)


def test_with_no_waling_the_anchored_pile_takes_the_whole_force():
    found = lone(spacing=1.5)
    assert (found.checks["web"].demand.value, found.checks["waling_shear"].reason.keys) == (approx(300), ("waling",))
    assert "waling_shear" not in lone(spacing=1.405).checks
    assert lone(spacing=2.8, waling={"gap": 160}).checks["bolt_plate_bending"].reason.keys == ("bolt_plate",)


def test_each_double_pile_is_anchored_unless_a_spacing_is_typed():
    found = lone(waling=WALING | {"gap": 300})
    assert found.checks["plate_bending"].demand.value == approx(200 * 1.4)
    assert plastic_use(lone(spacing=2.8).checks["plate_bending"].resistance.value, 220 - 75, 80) == approx(1)


def test_the_elastic_modulus_is_taken_on_request():
    found = lone(type="centred", modulus="elastic")
    assert resistances(found, "bending_in_span") == approx([found.connection.section.corroded.w_el * 355e3 / 1.1])


def test_a_least_constant_is_rounded_up_to_its_printed_decimals():
    least = 280 * 1.1 / (500 * 0.480)
    assert lone().checks["interlock"].needs.value * 1e3 == approx(math.ceil(100 * least) / 100)
