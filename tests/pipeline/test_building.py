import errno
import os
import random
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image

from notecompiler import ToolError
from notecompiler.note import tex
from notecompiler.paths import write_files
from notecompiler.pipeline import quick, stamps
from notecompiler.pipeline.output import Output
from notecompiler.studies import sensitivity
from notecompiler.workers import Pool
from tests.helpers import COMMAND, ROOT, SMALL, contents, edited, pdf_text, run, write

SHORTER = edited("toe: 500", "toe: 500.5")


def build(folder, out):
    return quick.build(folder / "project.yaml", out)


def visible(folder):
    return {name: content for name, content in contents(folder).items() if not name.startswith(".")}


def test_two_builds_are_byte_identical_across_folders_time_zones_and_locales(tmp_path):
    places = {
        "one": {"TZ": "Asia/Tokyo", "LC_ALL": "C", "PYTHONHASHSEED": "1"},
        "deux été": {"TZ": "America/Lima", "LC_ALL": "C.UTF-8", "PYTHONHASHSEED": "2"},
    }
    for name, environment in places.items():
        assert run("build", write(tmp_path / name / "p"), cwd=tmp_path / name, **environment).returncode == 0
    one, other = (contents(tmp_path / name / "build" / "p") for name in places)
    assert {"note.pdf", "note.tex", "results.json", "profiles/w.csv", "figures/w_final.pdf"} <= one.keys()
    assert one == other


def test_a_cached_build_is_a_clean_one_whatever_changed(tmp_path, monkeypatch):
    project, cached = (
        write(tmp_path / "p", edited("  revisions:", "  logo: logo.png\n  revisions:")),
        tmp_path / "cached",
    )
    changes = (
        lambda: Image.new("RGB", (9, 9), "red").save(project / "logo.png"),
        lambda: Image.new("RGB", (9, 9), "blue").save(project / "logo.png"),
        lambda: write_files(project, {"templates/erosion.tex.j2": b"\\section{Autre}\\clearpage\n"}),
        lambda: (cached / "figures" / "w_final.pdf").write_bytes(b"damaged"),
        lambda: write(project, SHORTER.replace("id: final", "id: last")),
        lambda: monkeypatch.setattr(stamps, "program", lambda: "a newer one"),
    )
    for number, change in enumerate(changes):
        change()
        assert not build(project, cached).up_to_date
        assert build(project, cached).up_to_date
        build(project, tmp_path / f"clean{number}")
        assert contents(cached) == contents(tmp_path / f"clean{number}")


def test_a_text_edit_takes_one_pass_of_tex_and_draws_nothing(tmp_path, monkeypatch):
    build(write(tmp_path / "p"), tmp_path / "out")
    started, original = [], subprocess.Popen.__init__
    monkeypatch.setattr(
        subprocess.Popen,
        "__init__",
        lambda self, command, **keys: started.append(command) or original(self, command, **keys),
    )
    build(write(tmp_path / "p", edited("Quai de", "Mur de")), tmp_path / "out")
    assert [Path(command[0]).name for command in started] == ["pdflatex"]
    assert "-no-shell-escape" in started[0]


def test_faults_leave_the_last_note_and_the_users_files(tmp_path):
    project, out = write(tmp_path / "p"), tmp_path / "out"
    write_files(out, {"mine.txt": b"mine", "figures/mine.pdf": b"mine"})
    build(project, out)
    before = contents(out)
    assert before["mine.txt"] == before["figures/mine.pdf"] == b"mine"
    assert run("build", write(project, edited("phi: 30", "phi: 95")), "--out", out).returncode == 2
    write_files(write(project, SHORTER), {"templates/cover.tex.j2": b"\\input{absent.sty}"})
    done = run("build", project, "--out", out)
    assert (done.returncode, "absent.sty" in done.stderr, "Traceback" in done.stderr) == (3, True, False)
    assert contents(out) == before


def test_without_tex_the_rest_is_written_but_never_beside_an_old_pdf(tmp_path):
    project, out = write(tmp_path / "p"), tmp_path / "out"
    done = run("build", project, "--out", out, "--engine", "latex", PATH="")
    assert (done.returncode, "pdflatex" in done.stderr) == (3, True)
    assert {"note.tex", "results.json", "figures/w_final.pdf"} <= visible(out).keys()
    build(project, out)
    before = visible(out)
    assert run("build", write(project, SHORTER), "--out", out, "--engine", "latex", PATH="").returncode == 3
    assert before.items() < visible(out).items()


@pytest.mark.parametrize(
    ("method", "error", "said"),
    [
        ("replace", PermissionError(errno.EACCES, "denied", "a", None, "note.pdf"), "PDF viewer"),
        ("write_bytes", OSError(errno.ENOSPC, "full"), "disk is full"),
    ],
)
def test_a_locked_pdf_or_a_full_disk_changes_nothing(tmp_path, monkeypatch, method, error, said):
    Output(tmp_path).publish({"note.tex": b"old", "note.pdf": b"old"})
    before = contents(tmp_path)

    def fail(*arguments):
        raise error

    monkeypatch.setattr(Path, method, fail)
    with pytest.raises(ToolError, match=said):
        Output(tmp_path).publish({"note.tex": b"new", "note.pdf": b"new"})
    assert contents(tmp_path) == before


@pytest.mark.parametrize("locked", ["note.pdf", "profiles/a.csv", "profiles/gone.csv", ".cache/build.json"])
def test_one_locked_file_leaves_every_file_as_it_was(tmp_path, monkeypatch, locked):
    Output(tmp_path).publish(dict.fromkeys(("note.pdf", "results.json", "profiles/a.csv", "profiles/gone.csv"), b"old"))
    before = contents(tmp_path)

    def guarded(method):
        def call(*paths):
            if tmp_path / locked in paths:
                raise PermissionError(errno.EACCES, "denied", str(tmp_path / locked))
            return method(*paths)

        return call

    for name in ("replace", "unlink"):
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name)))
    with pytest.raises(ToolError, match="Excel" if locked.endswith(".csv") else locked):
        Output(tmp_path).publish(dict.fromkeys(("note.pdf", "results.json", "study.csv", "profiles/a.csv"), b"new"))
    assert contents(tmp_path) == before


def test_a_build_under_jupyters_backend(tmp_path):
    done = run("build", write(tmp_path), "--out", tmp_path / "out", MPLBACKEND="inline-absent")
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("module", "call", "said"),
    [("absent_module", ("f", [()]), "cannot start.*absent_module"), ("os", ("_exit", [(7,)]), "status 7")],
)
def test_a_worker_that_stops_gives_its_true_cause(module, call, said):
    with Pool(module) as pool, pytest.raises(ToolError, match=said):
        list(pool.map(*call))


def test_a_log_that_is_not_utf_8_and_an_endless_run(tmp_path, monkeypatch):
    (tmp_path / "bad.tex").write_bytes(b"\\documentclass{article}\\begin{document}\\errmessage{\xe9t\xe9}")
    with pytest.raises(ToolError, match="pdflatex failed"):
        tex.Job(tmp_path, "bad", None).compile()
    (tmp_path / "loop.tex").write_text("\\def\\a{\\a}\\a")
    monkeypatch.setattr(tex, "TIME_LIMIT", 1)
    with pytest.raises(ToolError, match="stopped after"):
        tex.Job(tmp_path, "loop", None).compile()


@pytest.fixture
def two_notes(tmp_path):
    projects = [write(tmp_path / name, text) for name, text in (("one", SMALL), ("two", SHORTER))]
    for project in projects:
        build(project, project / "out")
    return projects, [visible(project / "out") for project in projects]


def start(project, out):
    command = [*COMMAND, "build", project, "--out", out]
    return subprocess.Popen(
        command,
        cwd=ROOT,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"TMPDIR": str(project)},
    )


def test_two_builds_at_once_do_not_mix(tmp_path, two_notes):
    projects, notes = two_notes
    assert [process.wait() for process in [start(project, tmp_path / "out") for project in projects]] == [0, 0]
    assert visible(tmp_path / "out") in notes


def test_a_build_killed_at_any_moment_leaves_a_whole_note(tmp_path, two_notes):
    (projects, notes), out, draw = two_notes, tmp_path / "out", random.Random(0)
    build(projects[0], out)
    for _ in range(20):
        process = start(projects[1 - notes.index(visible(out))], out)
        time.sleep(draw.uniform(0, 2.5))
        process.kill()
        process.wait()
        assert visible(out) in notes


def test_the_annex_is_kept_through_a_text_edit(tmp_path, monkeypatch):
    study = "study: {steps: 1, parameters: [{path: walls.w.supports.t1.qs, values: [40, 200]}]}\n"
    build(write(tmp_path / "p", SMALL + study), tmp_path / "out")
    monkeypatch.delattr(sensitivity, "study")
    build(write(tmp_path / "p", edited("title: Tirant", "title: Mur") + study), tmp_path / "out")
    assert "Annexe" in pdf_text(tmp_path / "out" / "note.pdf")
