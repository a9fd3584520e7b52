import numpy as np
import pytest

from notecompiler import load
from notecompiler.analysis.walls import analyse_wall
from validation.common import DATA, NO_FACTORS, RANKINE, ROOT, SAND, dig, wall

PROJECTS = [
    DATA / "magland.yaml",
    DATA / "cases" / "dsheet-tutorial-3a",
    ROOT / "projects" / "quay",
    ROOT / "projects" / "excavation",
]


def runs(found):
    return [run for stage in found.stages for run in (stage.sls, stage.uls)]


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.name)
def test_every_stage_is_in_equilibrium_and_halving_the_mesh_moves_no_peak(path):
    project = load(path)
    for name in project.walls:
        coarse, fine = analyse_wall(project, name), analyse_wall(project, name, refinement=2)
        for run, finer in zip(runs(coarse), runs(fine), strict=True):
            assert (run.shear[-1], run.moment[-1]) == pytest.approx((0, 0), abs=1e-3)
            for quantity, noise in (("displacement", 1e-6), ("shear", 0.01), ("moment", 0.01)):
                assert run.peak(quantity) == pytest.approx(finer.peak(quantity), rel=0.005, abs=noise)
            assert run.supports == pytest.approx(finer.supports, rel=0.005, abs=0.01)


def test_a_shifted_datum_changes_nothing():
    def peaks(shift):
        pile = {"ei": 60_000, "head": shift, "toe": shift - 12}
        run = (
            wall([SAND | {"top": shift}], ground=shift, water=shift - 5, pile=pile, stages=[dig(shift - 3.3)])
            .stages[0]
            .sls
        )
        return [run.peak(name) for name in ("displacement", "shear", "moment")]

    assert peaks(2_345.67) == pytest.approx(peaks(0), rel=1e-6)


def test_levels_a_hair_apart_do_no_harm():
    def moment(gap):
        return wall([SAND, SAND | {"top": -3 - gap}], water=-3 - 2 * gap, stages=[dig(-3)]).stages[0].sls.peak("moment")

    assert moment(1e-5) == pytest.approx(moment(0), rel=1e-4)


def test_a_propped_wall_collapses_at_the_free_earth_depth():
    # Moments about a prop at the head, under Rankine's pressures, for a dig of 6 m.
    depth = max(np.roots(np.polysub(np.poly1d([1, 6]) ** 3 / 9, np.poly1d([1, 9, 0, 0]))).real)
    prop = {"b": {"type": "strut", "level": 0, "stiffness": 1e5}}

    def collapses(embedment):
        pile = {"ei": 1e5, "head": 0, "toe": -6 - embedment}
        return wall(
            None, {"design": RANKINE | NO_FACTORS}, pile=pile, supports=prop, stages=[dig(-6, add=["b"])]
        ).collapsed

    assert collapses(0.995 * depth)
    assert not collapses(1.005 * depth)


def test_slip_is_kept_when_a_load_is_taken_off_and_a_branch_starts_from_its_parent():
    stages = [dig(-3), {"id": "on", "add": ["q"]}, {"id": "off", "remove": ["q"]}, {"id": "again", "after": "dig"}]
    found = wall(loads={"q": {"type": "uniform", "q": 30, "nature": "permanent"}}, stages=stages)
    dug, loaded, unloaded, again = (stage.sls.peak("displacement") for stage in found.stages)
    assert 1.2 * dug < unloaded < loaded
    assert again == pytest.approx(dug)


def test_new_fill_starts_at_rest_where_the_wall_stands():
    found = wall(stages=[dig(-3), {"id": "refill", "front": {"ground": 0}}])
    dug, refilled = (stage.sls for stage in found.stages)
    fill = found.mesh.middles > -3
    moved = np.interp(-found.mesh.middles, -found.mesh.stations, refilled.displacement - dug.displacement)
    face = refilled.pressures.front
    assert refilled.equilibrium.front[fill] == pytest.approx(
        np.clip(face.rest + 20_000 * moved, face.active, face.passive)[fill], abs=0.02
    )
