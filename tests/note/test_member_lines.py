"""The printed lines of the second order, of punching and of class 4 add up."""

import pytest

from notecompiler import analyse
from tests.bodies.common import DIAPHRAGM, SOLDIER, TYPED_SAND
from tests.bodies.test_situations import ANCHOR, PLATE, TUBE
from tests.note.test_printed_lines import assert_lines_add_up
from validation.common import dig, project

LAGGED = SOLDIER | {"lagging": {"thickness": 120}}
BARS = {"reinforcement": {"back": 20, "front": 20, "shear": 10}}
H_STRUT = {key: value for key, value in TUBE.items() if key != "tube"} | {"profile": "IPE 400", "resistance": 900}


@pytest.mark.parametrize(
    ("body", "support", "symbol"),
    [
        (DIAPHRAGM | BARS, ANCHOR | {"spacing": 6, "plate": PLATE | {"width": 450, "length": 450}}, "V_Rd_cs"),
        (LAGGED, H_STRUT, "A_eff"),
        (LAGGED, TUBE | {"tube": {"diameter": 610, "thickness": 8}}, "f_y_red"),
    ],
)
def test_every_line_of_a_loaded_wall_in_the_second_order(body, support, symbol):
    keys = {
        "pile": body | {"head": 0, "toe": -10},
        "second_order": True,
        "supports": {"b": support},
        "loads": {"n": {"type": "axial", "force": 250, "nature": "permanent"}},
        "stages": [dig(-5, add=["b", "n"])],
    }
    results = analyse(project([TYPED_SAND], **keys))
    assert symbol in {line.symbol for check in results.walls["w"].checks.values() for line in check.steps}
    assert assert_lines_add_up(results) > 15
