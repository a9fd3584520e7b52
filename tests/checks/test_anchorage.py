import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from notecompiler import analyse, load
from notecompiler.checks.anchorage import at_anchor, in_span, span_reduction
from notecompiler.checks.steel import Effects
from tests.helpers import ROOT, edited, refusal, results_of, write

EXAMPLE = (ROOT / "projects" / "az36-anchorage" / "project.yaml").read_text(encoding="utf-8")
PLATE = "plate: {width: 160, length: 300, thickness: 40, steel: S355GP, hole: 41, nut: 60}, hole: 60"
betas = st.floats(0.5, 1)


def on_wall(keys=""):
    return "alpha_s: 1.1", f"alpha_s: 1.1\n        anchorage: {{{PLATE}{keys}}}"


def lone(tmp_path, *pairs):
    return analyse(load(write(tmp_path, edited(*pairs, text=EXAMPLE)))).anchorages["example"]


@given(betas, betas, st.floats(1, 10), st.sampled_from([0.5, 1.0]))
def test_beta_is_continuous_across_the_three_cases_of_spacing(lower, upper, l_ex, boundary):
    def along(spacing):
        return span_reduction([(0, lower), (spacing, upper)], l_ex, np.linspace(-1, 2, 301) * spacing)

    before, after = along(l_ex * (boundary - 1e-7)), along(l_ex * (boundary + 1e-7))
    assert before == pytest.approx(after, abs=1e-5)
    assert np.abs(np.diff(after)).max() <= 0.0101
    assert (after[100], after[200]) == pytest.approx((lower, upper))


def test_beta_in_each_case():
    z = np.array([1.0, 2.0])
    assert span_reduction([(0, 0.8)], 4, z) == pytest.approx([0.9, 1])
    assert span_reduction([(0, 0.8), (6, 0.6)], 4, z) == pytest.approx([0.9, 1])
    assert span_reduction([(0, 0.8), (3, 0.6)], 4, z) == pytest.approx([0.9, 0.8])
    assert span_reduction([(0, 0.8), (2, 0.6)], 4, z) == pytest.approx([0.7, 0.6])
    assert span_reduction([(0, 0.8), (1.5, 0.9), (3, 1)], None, z) == pytest.approx([0.8, 0.9])


def test_the_brochures_plates_are_accepted(tmp_path):
    checks = lone(tmp_path).checks
    assert {
        checks[prefix + name].verdict
        for prefix in ("", "bolt_")
        for name in ("plate_bending", "plate_bearing", "plate_thickness")
    } == {"pass"}


@pytest.mark.parametrize(("support", "loaded"), [("washer: {width: 160}", 0.050), ("nut: 110", 0.0955)])
@pytest.mark.parametrize("piles", [1, 2])
def test_the_four_layouts_reach_the_plastic_limit_of_their_strip(tmp_path, support, loaded, piles):
    force = (
        lone(tmp_path, "washer: {width: 160}", support, "spacing: 2.52", f"spacing: {1.26 * piles}")
        .checks["plate_bending"]
        .resistance.value
    )
    moment = force / piles * 0.220 / 8 + force * (piles - 1) / piles * 0.160 / 4 - force * loaded / 8
    strip = 0.059 * 0.085 * 355e3
    assert moment / (strip * 0.085 / 4) + (force / 2 / (strip / math.sqrt(3))) ** 2 == pytest.approx(1)


def test_a_waling_is_a_continuous_beam(tmp_path):
    checks = lone(tmp_path, "gap: 160", "gap: 160\n      w_el: 500\n      shear_area: 60\n      fy: 355").checks
    # Four equal spans: 0.107 q l² and 0.607 q l at the second support.
    assert checks["waling_bending"].demand.value == pytest.approx(0.107 * 366 * 2.52**2, rel=2e-3)
    assert checks["waling_shear"].demand.value == pytest.approx(0.607 * 366 * 2.52, rel=2e-3)
    assert checks["waling_bending"].resistance.value == pytest.approx(2 * 500 * 0.355)


def test_near_the_head_the_system_is_softer(tmp_path):
    length, system, _ = lone(tmp_path, "depth: 3.0", "depth: 1.0").connection.eccentricity
    assert system.value == pytest.approx(80_000 * (0.5 * length.value + 1.5))


def test_without_constants_the_least_that_would_pass_are_given(tmp_path):
    checks = results_of(tmp_path, *on_wall()).walls["w"].checks
    assert checks["t1.web"].resistance.value == pytest.approx(0.3 * (12.2 - 1.5) * 240)  # corroded, at α = 0
    assert {checks[name].verdict for name in ("t1.interlock", "t1.bending_at_anchor", "bending_in_span")} == {
        "not_checked"
    }
    k_l, c_ex = checks["t1.interlock"].needs.value * 1e3, checks["bending_in_span"].needs.value * 1e3
    for less, verdict in ((0, "pass"), (0.01, "fail")):
        typed = on_wall(f", constants: {{k_l: {k_l - less}, c_ex: {c_ex - less}}}")
        checks = results_of(tmp_path, *typed).walls["w"].checks
        assert checks["t1.interlock"].verdict == checks["bending_in_span"].verdict == verdict


def test_on_a_wall_the_force_comes_from_the_model_and_k_s_from_the_layers(tmp_path):
    soils = "alpha: 0.33", "alpha: 0.33\n      bearing_soil: loose_sand"
    found = results_of(tmp_path, *on_wall(", constants: {c_ant: 150}"), *soils).walls["w"]
    assert found.supports["t1"].connection.subgrade == pytest.approx(40_000)
    assert found.checks["t1.flange"].demand.value == pytest.approx(
        found.stages[1].uls.supports["t1"] * math.cos(math.radians(15))
    )


def test_a_centred_plate_on_a_u_pile(tmp_path):
    checks = results_of(tmp_path, *on_wall(", type: centred"), "AZ 38-700N", "PU 22").walls["w"].checks
    assert checks["t1.web"].resistance.value == pytest.approx(2 * 0.240 * (9.5 - 1.5) * 240)
    assert "t1.interlock" not in checks
    assert checks["t1.waling_bending"].verdict == "not_checked"


@pytest.mark.parametrize(
    ("change", "said"),
    [(("AZ 38-700N", "PU 22"), "is a U pile"), (("level: 508", "level: 509.2"), "1 m or more below the head")],
)
def test_an_off_centre_anchorage_is_refused_where_it_does_not_apply(tmp_path, change, said):
    assert said in str(refusal(tmp_path, edited(*on_wall(), *change)))


@pytest.mark.parametrize(("loss", "typed", "warned"), [(1, True, True), (0, True, False), (1, False, False)])
def test_the_manufacturers_constants_ignore_corrosion(tmp_path, loss, typed, warned):
    text = edited("front: 0", f"front: {loss}", text=EXAMPLE)
    if not typed:
        text = edited("profile: AZ 36", "profile: AZ 26-700", "k_l: 2.37, c_ant: 153.15, c_ex: 9.60, ", "", text=text)
    warnings = [one.values for one in analyse(load(write(tmp_path, text))).warnings if one.code == "new_constants"]
    assert warnings == [(1,)] * warned


def test_along_a_wall_the_span_is_checked_where_shear_and_the_plate_leave_the_least(tmp_path):
    connection = lone(tmp_path).connection
    plastic, beta = 14 * 442 * 0.270 / math.sqrt(3) / 0.63, 0.954
    web = 14 * 442**2 / (4 * math.sin(math.atan(442 / 630))) / 630

    def check(shears, moments, name=None):
        effects = Effects(np.array([0.0, -10]), np.array(shears), np.array(moments))
        return at_anchor(connection, 366, effects, 1)[1] if name else in_span([(0, connection, 366)], effects)

    assert [check((0, 0), (-moment, 1_000)).level for moment in (945, 965)] == [-10, 0]
    sheared = check((0, -0.75 * plastic), (900, -900))
    assert (sheared.level, sheared.demand.value) == (-10, 900)
    assert sheared.resistance.value == pytest.approx((3_600 - web / 4) * 0.270)
    holed = check((10, -0.75 * plastic), (5, -100), "at the anchor")
    assert holed.utilisation == pytest.approx(100 / (beta * (3_221 - web / 4) * 0.270), 1e-3)
