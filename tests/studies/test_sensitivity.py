import csv

import pytest

from notecompiler import ProjectError, analyse, load
from notecompiler.studies import sensitivity
from notecompiler.workers import Pool
from tests.helpers import SMALL, run, write


def sweeps(folder, parameter):
    project = load(write(folder, f"{SMALL}study:\n  parameters:\n    - {parameter}\n"))
    with Pool(sensitivity.__name__) as pool:
        return sensitivity.study(project, project.study, pool)


def test_the_limit_of_q_s_is_where_the_bond_is_fully_used(tmp_path):
    (sweep,) = sweeps(tmp_path, "{path: walls.w.supports.t1.qs, values: [30, 300]}")
    # The bond's resistance is proportional to q_s, and nothing else depends on it.
    expected = 150 * analyse(load(tmp_path)).walls["w"].checks["t1.bond_uls"].utilisation
    assert sweep.limits == [(pytest.approx(expected, abs=0.25), "t1.bond_uls"), None]
    assert sensitivity.dumps(sensitivity.loads(sensitivity.dumps([sweep]))) == sensitivity.dumps([sweep])


def test_a_value_that_the_reader_refuses_is_said_to_be_so(tmp_path):
    (sweep,) = sweeps(tmp_path, "{path: walls.w.stages.final.front.ground, shift: [-6, 0]}")
    assert "not above the toe" in sweep.outcomes[0].refusal
    assert -4.5 < sweep.limits[0][0] < 0


def test_an_id_may_hold_a_dot():
    data = {"walls": {"pk1.5": {"stages": [{"id": "a.1", "dig": 2.0}]}, "pk1": {"stages": []}}}
    for path in ("walls.pk1.5.stages.a.1.dig", "walls.pk1.5.stages[0].dig", "walls.*.stages.*.dig"):
        assert [container[key] for container, key in sensitivity.targets(data, path)] == [2.0]


def test_an_unknown_path_gets_the_nearest(tmp_path):
    with pytest.raises(ProjectError, match=r"did you mean 'walls\.w\.pile\.toe'"):
        sweeps(tmp_path, "{path: walls.w.pile.too, shift: [-1, 1]}")


def test_the_command_writes_a_table_and_a_chart(tmp_path):
    done = run("study", write(tmp_path), "--vary", "soils.site[*].phi+=-4..2", "--steps", 2, "--out", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    with (tmp_path / "out" / "study.csv").open() as file:
        rates = {
            float(row["value"]): float(row["utilisation"]) for row in csv.DictReader(file) if row["check"] == "passive"
        }
    assert list(rates) == [-4, -2, 0, 1, 2]
    assert list(rates.values()) == sorted(rates.values(), reverse=True)
    assert (tmp_path / "out" / "tornado_w.pdf").read_bytes().startswith(b"%PDF")
