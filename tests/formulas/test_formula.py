import pickle

import pytest

from notecompiler.formulas.formula import Formula
from notecompiler.formulas.kinds import LENGTH


def test_a_formula_gives_its_value_and_keeps_its_numbers():
    worked = Formula("c = sqrt(a ** 2 + b ** 2)", c=LENGTH)(a=3, b=4)
    assert (worked.symbol, worked.value, worked.kind, worked.inputs) == ("c", 5, LENGTH, {"a": 3, "b": 4})
    assert pickle.loads(pickle.dumps(worked)).formula(a=5, b=12).value == 13


def test_angles_are_in_degrees():
    assert Formula("s = sin(alpha)")(alpha=30).value == pytest.approx(0.5)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("definition", ["y = 1 / x", "y = sqrt(x - 1)"])
def test_a_failed_calculation_never_becomes_a_number(definition):
    with pytest.raises(ArithmeticError):
        Formula(definition)(x=0)


def test_a_misspelt_symbol_is_refused():
    with pytest.raises(TypeError, match="takes"):
        Formula("y = a * b")(a=1, c=2)
