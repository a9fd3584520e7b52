import json
import subprocess
import sys

import pytest

from notecompiler import load
from notecompiler.analysis.export import to_json
from notecompiler.paths import checksum
from notecompiler.revisions import store
from tests.helpers import ROOT, SMALL, contents, edited, pdf_text, run, squeezed, write

REVISION_B = "      date: 2024-07-18\n", "      date: 2024-07-18\n    - {index: B, date: 2024-09-02}\n"


def test_a_frozen_revision_holds_the_note_that_a_build_makes(frozen, tmp_path):
    assert run("build", frozen, "--out", tmp_path / "out").returncode == 0
    stored, built = contents(frozen / "revisions" / "A"), contents(tmp_path / "out")
    assert stored["inputs/project.yaml"] == SMALL.encode()
    assert all(stored[name] == content for name, content in built.items() if not name.startswith("."))
    assert run("verify", frozen).returncode == 0


def test_freezing_never_overwrites(frozen):
    before = contents(frozen / "revisions")
    assert run("freeze", write(frozen, f"# a comment\n{edited('phi: 30', 'phi: 30,0')}")).returncode == 0
    done = run("freeze", write(frozen, edited("phi: 30", "phi: 31")))
    assert (done.returncode, "other inputs" in done.stderr) == (2, True)
    assert contents(frozen / "revisions") == before


def test_changed_inputs_make_a_draft_and_a_new_index_a_summary(frozen, tmp_path):
    run("build", write(frozen, edited("bond_length: 7", "bond_length: 3")), "--out", tmp_path / "out")
    assert "BROUILLON" in pdf_text(tmp_path / "out" / "note.pdf")
    run("build", write(frozen, edited("bond_length: 7", "bond_length: 3", *REVISION_B)), "--out", tmp_path / "out")
    text = pdf_text(tmp_path / "out" / "note.pdf")
    assert "BROUILLON" not in text
    assert squeezed("Écran w – appui t1 – longueur scellée 7 m 3 m") in text


@pytest.mark.parametrize(
    "name", ["note.pdf", "results.json", "inputs/project.yaml", "manifest.json", "figures/new.pdf"]
)
def test_tampering_is_reported(frozen, name):
    path = frozen / "revisions" / "A" / name
    path.write_bytes(path.read_bytes().replace(b"0.1.0", b"0.0.9") + b" " if path.exists() else b"new")
    done = run("verify", frozen)
    assert (done.returncode, name in done.stdout) == (1, True)


def test_results_that_only_the_program_changed_are_shown_as_such(frozen):
    folder = frozen / "revisions" / "A"
    results, manifest = (json.loads((folder / name).read_bytes()) for name in ("results.json", "manifest.json"))
    results["walls"]["w"]["stages"]["final"]["uls"]["moment"] *= 2
    (folder / "results.json").write_bytes(to_json(results).encode())
    manifest["files"]["results.json"], manifest["program"] = checksum(to_json(results).encode()), "0.0.1"
    (folder / "manifest.json").write_text(to_json(manifest | {"seal": store._seal(manifest)}))
    assert "gets other results" in run("verify", frozen).stdout
    found = json.loads(run("diff", frozen, "--from", "A", "--json").stdout)
    assert (found["inputs"], [one["percent"] for one in found["results"]], found["program"]["from"]) == (
        [],
        [-50],
        "0.0.1",
    )


@pytest.mark.parametrize("written", [1, 4])
def test_a_freeze_killed_midway_leaves_no_partial_revision(tmp_path, written):
    script = f"""
import os, pathlib, sys
from notecompiler import load
from notecompiler.revisions import store
original, count = pathlib.Path.write_bytes, iter(range({written}))
pathlib.Path.write_bytes = lambda *arguments: os._exit(9) if next(count, None) is None else original(*arguments)
store.store(load(sys.argv[1]), "A", {{"note.pdf": b"pdf", "results.json": b"{{}}"}})
"""
    assert subprocess.run([sys.executable, "-c", script, write(tmp_path)], cwd=ROOT, check=False).returncode == 9
    assert not (tmp_path / "revisions").exists()
    assert store.store(load(tmp_path), "A", {"results.json": b"{}"}).damage() == []


def test_maglands_frozen_revisions_still_open_and_give_their_results():
    done = run("verify", ROOT / "projects" / "magland")
    assert (done.returncode, done.stdout.count("intact, and")) == (0, 2)
    assert not store.is_draft(load(ROOT / "projects" / "magland"))
