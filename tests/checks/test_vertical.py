import pytest
from pytest import approx

from notecompiler.checks import vertical


def test_the_downward_balance():
    forces = vertical.VerticalForces(axial=100, weight=15, supports=40, active_friction=25, passive_friction=70)
    (check,) = vertical.downward(forces, 200, 1.35, 1.4)
    assert (check.demand.value, check.resistance.value, forces.at_toe) == approx((1.35 * 180, 250, 110))
    assert vertical.downward(forces, None, 1.35, 1.4)[0].reason.keys == ("bearing",)
    assert vertical.downward(vertical.VerticalForces(0, 15, 5, 0, 70), None, 1.35, 1.4)[0].utilisation == approx(
        27 / 50
    )
    assert vertical.downward(vertical.VerticalForces(0, 15, 0, 0, 0), None, 1.35, 1.4) == []


def test_the_upward_balance():
    raked = vertical.VerticalForces(80, 15, -40, 0, 30, permanent_axial=50, holding_friction=70)
    (check,) = vertical.upward(raked, 1.35, 1.4)
    assert (check.demand.value, check.resistance.value) == approx((1.35 * 40 + 30, 15 + 50 + 50))


@pytest.mark.parametrize(("friction", "verdicts"), [(139, []), (141, ["not_checked"])])
def test_passive_friction_needs_something_to_hold_the_wall_down(friction, verdicts):
    forces = vertical.VerticalForces(80, 15, 5, 0, friction, permanent_axial=50, holding_friction=70)
    assert [check.verdict for check in vertical.upward(forces, 1.35, 1.4)] == verdicts
