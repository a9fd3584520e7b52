"""An earthquake that a wall is not checked for gets a warning."""

import pytest

from validation.common import project

UP = {"id": "up", "seismic": "up", "after": "s1"}
DOWN = {"id": "down", "seismic": "down", "after": "s1"}
ZONE = {"zone": 3, "soil_class": "B"}


@pytest.mark.parametrize(
    ("seismic", "stages", "codes"),
    [
        (ZONE, [], ["no_seismic_stage"]),
        (ZONE, [UP], ["no_seismic_down"]),
        ({"kh": 0.1}, [DOWN], ["no_seismic_up"]),
        (ZONE, [UP, DOWN], []),
        ({"kh": 0.1, "kv": 0}, [UP], []),
        ({"kh": 0.1, "kv": 0}, [], ["no_seismic_stage"]),
    ],
)
def test_each_vertical_direction_is_expected_unless_there_is_none(seismic, stages, codes):
    typed = project(top={"seismic": seismic}, stages=[{"id": "s1"}, *stages])
    assert [warning.code for warning in typed.source.warnings] == codes
