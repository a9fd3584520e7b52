"""A checker redoes every printed line with a pocket calculator."""

import math
import re

import pytest

from notecompiler import analyse, load
from notecompiler.checks.check import Check
from notecompiler.formulas.formula import Formula, Value
from notecompiler.formulas.kinds import FORCE
from notecompiler.note import maths, numbers
from notecompiler.pipeline import writing
from tests.checks.test_tubes import strutted
from tests.helpers import ROOT
from validation.random_walls import random_project

UNITS = {
    "mm": 1e-3,
    "mm²": 1e-6,
    "cm²": 1e-4,
    "cm²/m": 1e-4,
    "cm²/m²": 1e-4,
    "cm³": 1e-6,
    "cm³/m": 1e-6,
    "cm⁴/m": 1e-8,
    "cm⁴": 1e-8,
    "MPa": 1e3,
    "MN/m²": 1e3,
}
CALCULATOR = {name: lambda angle, name=name: getattr(math, name)(math.radians(angle)) for name in ("sin", "cos", "tan")}
CALCULATOR |= {"sqrt": math.sqrt, "pi": math.pi, "min": min, "max": max}
NUMBER = re.compile(r"\\num\{([^}]*)\}|\\qty\{([^}]*)\}\{([^}]*)\}")


def arguments(line):
    found, depth = [], 0
    for char in line:
        depth -= char == "}"
        if depth:
            found[-1] += char
        elif char == "{":
            found.append("")
        depth += char == "{"
    return found


def read(tex):
    """The printed expression as a function of its numbers, the numbers, and half their last digit."""
    values, halves = [], []

    def number(found):
        digits = (found[1] or found[2]).replace(r"\,", "").replace("−", "-").replace(",", ".").rstrip("°")
        scale = UNITS.get(found[3], 1)
        values.append(float(digits) * scale)
        halves.append(0.5 * 10.0 ** -len(digits.partition(".")[2]) * scale * ("." in digits or bool(found[3])))
        return f"x[{len(values) - 1}]"

    text = (
        re.sub(r"\\[dt]?frac", "", NUMBER.sub(number, tex))
        .replace("}{", ")/(")
        .replace(r"\times", "*")
        .replace(r"\,;\,", ",")
    )
    text = re.sub(r"\\left|\\right|\\", "", text).replace("^", "**").replace("{", "(").replace("}", ")")
    return (lambda x: eval(text, CALCULATOR, {"x": x})), values, halves


def assert_lines_add_up(results):
    lines = re.findall(r"\\ncstep\{.*", writing.note(results).tex.partition(r"\begin{document}")[2])
    for line in lines:
        _, _, in_numbers, result = arguments(line)[:4]
        (calculate, values, halves), (_, (printed,), (half,)) = read(in_numbers), read(result)
        value = calculate(values)
        rounding = sum(
            abs(calculate([*values[:at], values[at] + step, *values[at + 1 :]]) - value)
            for at, step in enumerate(halves)
        )
        assert abs(value - printed) <= 1.05 * (half + min(rounding, 0.03 * abs(printed) + 4 * half)) + 1e-9, line
    return len(lines)


@pytest.mark.parametrize("folder", sorted((ROOT / "projects").iterdir()), ids=lambda folder: folder.name)
def test_every_line_of_the_examples(folder):
    assert assert_lines_add_up(analyse(load(folder))) > 15


def test_every_line_of_random_walls():
    assert sum(assert_lines_add_up(analyse(random_project(seed))) for seed in range(100, 125)) > 200


def test_every_line_of_a_heated_tube(tmp_path):
    assert assert_lines_add_up(strutted(tmp_path, "steel: S355, buckling_length: 15, heating: 10")) > 15


def test_no_bracket_is_lost():
    worked = Formula("y = a - (b - c) * (a + b) ** 2 / (c * b) - (a - c)")(a=2, b=-3, c=5)
    calculate, values, _ = read(maths.in_numbers(worked))
    assert calculate(values) == pytest.approx(2 - (-8) * 1 / (-15) + 3)


def test_french_numbers():
    assert [numbers.decimal(*pair) for pair in ((-0.004, 2), (-12345.678, 1), (2.675, 2))] == [
        "0,00",
        "−12\u202f345,7",
        "2,68",
    ]
    excess = Check("x", "", Value("a", 100.01, FORCE), Value("b", 100, FORCE))
    assert (excess.verdict, numbers.rate(excess.utilisation), numbers.rate(0.9999)) == ("fail", "1,01", "1,00")
