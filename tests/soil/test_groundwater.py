import math

import numpy as np
import pytest
from pytest import approx
from scipy.sparse import coo_array, diags_array
from scipy.sparse.linalg import spsolve

from validation.common import SAND, dig, wall

COVER = [SAND | {"name": "a"}, SAND | {"name": "b", "top": -6}, SAND | {"name": "c", "top": -8}]
LEVELS = np.array([-3.0, -5, -7, -9, -11])


def heads(layers, side="back", stages=None, **keys):
    ground = wall(layers, stages=stages or [{"id": "s1"}], **{"water": -2} | keys).stages[-1].site.ground(side)
    return LEVELS + ground.pore_pressure(LEVELS) / 10


def with_keys(*changes):
    return [layer | change for layer, change in zip(COVER, changes, strict=True)]


def test_an_aquifers_excess_is_lost_evenly_through_its_cover():
    assert heads(COVER, aquifer={"top": -8, "head": 1}) == approx([-1.5, -0.5, 0.5, 1, 1])


def test_it_is_lost_in_the_tight_layer_where_permeabilities_are_known():
    layers = with_keys({"permeability": 1e-4}, {"permeability": 1e-4 / 4}, {"permeability": 1e-3})
    assert heads(layers, aquifer={"top": -8, "head": 1}) == approx([-1.75, -1.25, 0, 1, 1])


def test_an_aquifer_is_never_a_relief():
    assert heads(COVER, aquifer={"top": -8, "head": -6}) == approx([-2] * 5)


def test_a_layers_lower_head_relieves_the_soil_above_it_alone():
    assert heads(with_keys({}, {"c": 10}, {"head": -4})) == approx([-2, -2, -3, -4, -4])


@pytest.mark.parametrize("phi", [30, 29.9])
def test_a_relief_crosses_one_soil_however_it_is_cut(phi):
    assert heads(with_keys({}, {"phi": phi}, {"head": -5})) == approx([-2.5, -3.5, -4.5, -5, -5])


def test_a_dry_cover_is_not_filled_by_the_lower_head_under_it():
    layers = with_keys({}, {"c": 10}, {"head": -8})
    assert heads(layers, water=None) == approx([-3, -5, -7, -8, -8])


def test_the_pressure_in_a_cover_holds_still_as_its_water_sinks_into_the_aquifer():
    above, below = (heads(COVER, water=water, aquifer={"top": -8, "head": -1}) for water in (-7.999, -8.001))
    assert above == approx(below, abs=0.02)


def test_a_millimetre_of_seepage_does_not_undo_a_relief():
    stage = {"id": "s", "flow": "seepage", "front": {"water": -2.001}}
    assert heads(with_keys({}, {"c": 10}, {"head": -4}), "front", [stage]) == approx([-2, -2, -3, -4, -4], abs=0.002)


def test_each_layer_keeps_its_own_head_and_a_stage_may_change_it():
    layers = with_keys({}, {"head": 0}, {"head": -3})
    assert heads(layers) == approx([-1.5, -0.5, 0, -3, -3])
    assert heads(layers, "front", [{"id": "pump", "front": {"heads": {"c": -7}}}]) == approx([-1.5, -0.5, 0, -7, -7])
    assert heads(layers, aquifer={"top": -10, "head": 2}) == approx([-1.5, -0.5, 0, -3, 2])


@pytest.mark.parametrize(("water", "head"), [(-6.5, -6.5), ("dry", -6.5), (-5, -5)])
def test_a_confined_layer_that_is_dug_into_stands_at_the_digs_water(water, head):
    stages = [{"id": "dig", "front": {"ground": -6.5, "water": water}}]
    assert heads(with_keys({}, {"head": 0}, {}), "front", stages)[2:] == approx([head] * 3)


def test_under_dry_ground_the_head_starts_from_the_surface():
    ground = wall(COVER, aquifer={"top": -8, "head": 0}, stages=[dig(-4)]).stages[0].site.front
    assert ground.pore_pressure(np.array([-6.0])) == approx(40)


def test_an_excess_presses_on_the_wall_and_comes_off_the_effective_stress():
    found = wall(water=0, back={"excess_pressure": [[-2, 0], [-6, 20], [-6, 0]]})
    face, depth = found.stages[0].sls.pressures.back, -found.mesh.middles
    excess = 5 * (depth - 2) * ((depth > 2) & (depth < 6))
    assert (face.water, face.vertical) == (approx(10 * depth + excess), approx(10 * depth - excess))
    assert found.stages[0].site.head_difference(found.mesh.middles) == approx(2, 0.01)


def test_a_narrow_dig_takes_almost_the_whole_head_in_front():
    stage = {"id": "dig", "front": {"ground": -4, "water": -4}, "flow": "seepage"}
    narrow, wide = (heads(None, "front", [stage], dig_width=width)[-1] + 4 for width in (0.5, 4_000))
    assert narrow == approx(2 * 7 / 8, 0.1)
    assert wide == approx(heads(None, "front", [stage], dig_width="endless")[-1] + 4, 0.01)


def test_away_from_a_cut_off_the_head_follows_the_conformal_map():
    flood = [{"id": "flood", "back": {"water": 2}, "flow": "seepage"}]
    ground = wall(water=0, pile={"ei": 1e5, "head": 3, "toe": -6}, stages=flood).stages[0].site.front
    x, depth = np.array([2.0, 5, 12]), np.array([3.0, 6, 6])
    exact = 20 * np.abs(np.arcsin((depth + 1j * x) / 6).real) / math.pi
    assert ground.excess_pressure(-depth, x) == approx(exact, 0.08)


def test_the_difference_of_head_across_the_wall_counts_an_excess_and_no_relief():
    def difference(back, front, **keys):
        sides = {
            side: {"excess_pressure": [[-2, excess], [-12, excess]]}
            for side, excess in (("back", back), ("front", front))
        }
        sides["back"] |= keys
        return wall(water=-1, **sides).stages[0].site.head_difference(LEVELS)

    assert (difference(30, 10, water=0), difference(0, 10, water=0)) == approx((3, 1))
    assert wall(water=-4, back={"water": -2}).stages[0].site.head_difference(LEVELS) == approx(2)
    assert wall(water=-6, back={"water": -2, "excess_pressure": [[-2, 0], [-12, -50]]}).stages[0].site.head_difference(
        LEVELS
    ) == approx(4)


def test_a_dig_of_finite_width_against_a_plain_square_grid():
    """Half a dig 4 m wide, with walls 4 m into it and 2 m of head. The grid's cells are 0.1 m, in a box of 16 m."""
    rows, behind, in_front = 160, 160, 20
    cell = np.arange(rows * (behind + in_front)).reshape(rows, -1)
    is_open = np.ones((rows, behind + in_front - 1), dtype=bool)
    is_open[:40, behind - 1] = False
    first = np.concatenate((cell[:, :-1][is_open], cell[:-1].ravel()))
    second = np.concatenate((cell[:, 1:][is_open], cell[1:].ravel()))
    links = coo_array((np.ones(len(first)), (first, second)), shape=(cell.size, cell.size))
    at_surface, inflow = np.zeros((2, cell.size))
    at_surface[cell[0]], inflow[cell[0, :behind]] = 2, 2 * 2
    links = links + links.T
    head = spsolve((diags_array(links.sum(axis=1) + at_surface) - links).tocsc(), inflow).reshape(cell.shape)
    flood = [{"id": "flood", "back": {"water": 2}, "flow": "seepage"}]
    ground = wall(water=0, dig_width=4, pile={"ei": 1e5, "head": 3, "toe": -4}, stages=flood).stages[0].site.front
    assert ground.excess_pressure(np.array([-2.05]))[0] / 10 == approx(head[20, behind], 0.04)
