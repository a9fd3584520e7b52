import json
import re
import shutil

import pytest
import yaml

from notecompiler import load
from notecompiler.document.blocks import Span
from notecompiler.note.words import project_words
from notecompiler.pipeline.reporting import change_report
from notecompiler.project.annotations import Shape, shapes
from notecompiler.project.root import Project
from notecompiler.project.schema import _models
from notecompiler.revisions.diff import compare
from notecompiler.revisions.redline import changed_text
from notecompiler.revisions.snapshots import Snapshot
from tests.helpers import ROOT, SMALL, contents, edited, git, pdf_text, run, squeezed, write

ADDITIONS = {
    "soils.site.Limon": edited(
        "    - {name: Grave",
        "    - {name: Limon, top: 507, gamma: 19, phi: 26, c: 5, em: 6, alpha: 0.5}\n    - {name: Grave",
    ),
    "walls.w.stages.pause": edited("      - id: final", "      - {id: pause, front: {water: 502}}\n      - id: final"),
    "walls.w.supports.b1": edited(
        "    loads:", "      b1: {type: strut, level: 506, stiffness: 9000}\n    loads:", "[t1, road]", "[t1, road, b1]"
    ),
    "walls.v": edited("  w:\n", "  w: &w\n") + "  v: {<<: *w, title: Second, water: 502}\n",
}


def diff_of(folder, old, new):
    return compare(Snapshot("old", load(write(folder / "old", old))), Snapshot("new", load(write(folder / "new", new))))


def test_a_shorter_magland_bond_is_one_change_from_a_and_from_head(tmp_path):
    magland = ROOT / "projects" / "magland"
    project = shutil.copytree(magland / "revisions" / "A" / "inputs", tmp_path / "études" / "magland")
    shutil.copytree(magland / "revisions" / "A", project / "revisions" / "A")
    for command in (["init"], ["add", "."], ["commit", "-m", "A"]):
        git(tmp_path, *command)
    write(
        project,
        edited(
            "free_length: 5.0\n        bond_length: 7.0",
            "free_length: 5.0\n        bond_length: 3",
            text=(project / "project.yaml").read_text(),
        ),
    )
    before = contents(tmp_path)
    from_a, from_head = (json.loads(run("diff", project, "--from", name, "--json").stdout) for name in ("A", "HEAD"))
    assert from_a["inputs"] == from_head["inputs"]
    assert from_a["inputs"] == [{"path": "walls.pt57.supports.t1.bond_length", "from": 7, "to": 3}]
    assert {"path": "walls.pt57.checks.t1.bond_uls.verdict", "from": "pass", "to": "fail"} in from_a["verdicts"]
    assert contents(tmp_path) == before
    done = run("diff", project, "--from", "Z")
    assert (done.returncode, "are: A" in done.stderr, "HEAD" in done.stderr) == (2, True, True)


def test_layout_is_no_change(tmp_path):
    again = yaml.safe_dump(yaml.safe_load(edited("[t1, road]", "[road, t1]")), indent=6, sort_keys=True)
    assert diff_of(tmp_path, SMALL, again).to_dict() == {"verdicts": [], "inputs": [], "results": []}


@pytest.mark.parametrize("path", ["soils.site.Limon", "walls.w.stages.pause", "walls.v"])
def test_an_insertion_is_one_change(tmp_path, path):
    (change,) = diff_of(tmp_path, SMALL, ADDITIONS[path]).inputs
    assert (change.path, change.old) == (path, None)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("name: Sable", "name: Sablon", ("soils.site.Sablon.name", "Sable", "Sablon")),
        ("em: 10", "em: 12 000 kPa", ("soils.site.Sable.em", 10, 12)),
    ],
)
def test_a_layer_keeps_its_identity(tmp_path, old, new, expected):
    assert [(one.path, one.old, one.new) for one in diff_of(tmp_path, SMALL, edited(old, new)).inputs] == [expected]


def test_outputs_for_people(frozen, tmp_path):
    other = write(tmp_path / "other", edited("title: Tirant", "title: '[red]a|b[/x]'", "qs: 150", "qs: 30"))
    shown = run("diff", frozen, "--from", "A", "--to", other).stdout
    assert shown.index("Verdicts") < shown.index("Inputs") < shown.index("Results")
    assert "[red]a|b[/x]" in shown
    assert "-80.0 %" in shown
    assert (
        r"| walls.w.title | Tirant | \[red\]a\|b\[/x\] |"
        in run("diff", frozen, "--from", "A", "--to", other, "--markdown").stdout
    )


@pytest.mark.parametrize("removed", [False, True], ids=["added", "removed"])
@pytest.mark.parametrize("path", ADDITIONS)
def test_the_redline_compiles(tmp_path, path, removed):
    found = diff_of(tmp_path, *((ADDITIONS[path], SMALL) if removed else (SMALL, ADDITIONS[path])))
    changes, marked = map(pdf_text, change_report(found, tmp_path / "out"))
    assert squeezed("Rapport des modifications") in changes
    assert "??" not in marked
    assert {
        "soils.site.Limon": "Limon",
        "walls.w.stages.pause": "502,00",
        "walls.w.supports.b1": "b1",
        "walls.v": "Second",
    }[path] in marked
    assert re.search("Figure(modifiée|supprimée|ajoutée)", marked)


def marks(old, new):
    return [(span.text, *span.styles) for span in changed_text((Span(old),), (Span(new),)) if span.styles]


def test_the_redline_marks_numbers_whole():
    old, new = "1\u202f234,5", "1\u202f234,6"
    assert marks(f"Il vaut {old} kN.", f"Il vaut {new} kN.") == [(old, "removed"), (new, "added")]


@pytest.mark.parametrize("start", "[\"'<#%_~")
def test_the_redline_marks_a_sentence_that_starts_with_a_sign(start):
    old, new = (f"{start}1 Le rapport donne {depth} m." for depth in (11, 22))
    assert marks(old, new) == [("11", "removed"), ("22", "added")]


def test_every_key_has_a_french_name(tmp_path):
    words = project_words(load(write(tmp_path)))
    keys = {key for model in _models(Shape(Project), {}).values() for key in shapes(model)}
    assert keys - {*words["keys"], *words["checks"], "format"} == set()
