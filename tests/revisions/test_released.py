"""What users stored with earlier releases, under this program and under one whose defaults and rules have changed."""

import json
import shutil

import pytest

from notecompiler import load
from notecompiler.document.blocks import plain
from notecompiler.project.dump import fingerprint, plain_data
from notecompiler.revisions import first_release, latex_reader, resolved
from notecompiler.revisions.frozen import frozen_revisions
from tests.helpers import ROOT, SMALL, contents, edited, git, pdf_text, run, squeezed, write

REVISION_C = "  text:", "    - {index: C, date: 2025-01-06}\n  text:"


def edit(project, *pairs):
    write(project, edited(*pairs, text=(project / "project.yaml").read_text(encoding="utf-8")))


@pytest.fixture
def upgraded(tmp_path):
    """Runs a later program: it has another default, a stricter bound, another catalogue figure and one more macro."""
    site = tmp_path / "site"
    for name in ("notecompiler", "templates"):
        shutil.copytree(ROOT / name, site / name)
    for name, old, new in (
        ("notecompiler/project/design.py", "effects: Factor = 1.35", "effects: Factor = 1.5"),
        ("notecompiler/project/supports.py", 'Unit("deg", ge=-75, le=75)', 'Unit("deg", ge=-12, le=12)'),
        ("notecompiler/catalog/data/bars.csv", ",525,580,", ",520,580,"),
        ("templates/latex/constructs.tex", "\\makeatother", "\\providecommand{\\ncnew}{}\\makeatother"),
        ("templates/latex/constructs.tex", "{\\nclead}{", "{\\nclead}{\\ncnew"),
    ):
        (site / name).write_text(edited(old, new, text=(site / name).read_text(encoding="utf-8")), encoding="utf-8")
    return lambda *arguments: run(*arguments, cwd=tmp_path, PYTHONPATH=str(site))


def test_released_inputs_are_read_exactly_as_they_were(released):
    revisions = [*frozen_revisions(released).values(), *frozen_revisions(ROOT / "projects" / "magland").values()]
    assert [fingerprint(one.project) for one in revisions] == [one.manifest["fingerprint"] for one in revisions]
    assert [one.damage() for one in revisions] == [[]] * 4


@pytest.mark.parametrize("folder", sorted((ROOT / "projects").iterdir()), ids=lambda folder: folder.name)
def test_stored_inputs_give_the_project_back(folder):
    project = load(folder)
    revived = resolved.revive(json.loads(json.dumps(resolved.resolved(project))), project.source)
    assert plain_data(revived, defaults=True) == plain_data(project, defaults=True)


def test_what_the_first_release_misread_stays_as_it_read_it():
    text = SMALL[: SMALL.index("  site:")] + "  site: {file: c.csv}\n" + SMALL[SMALL.index("walls:") :]
    files = {
        "project.yaml": edited("ground: 504.5", "ground: -4.00 CM", text=text),
        "c.csv": 'nom;toit;gamma;phi;remarques\nGrave;510;20;35;"\nArgile;505;17;18;"\n',
    }
    inputs = first_release.resolved("project.yaml", lambda name: files[name].encode())["inputs"]
    assert inputs["walls"]["w"]["stages"][1]["front"]["ground"] == -0.04
    assert [layer["name"] for layer in inputs["soils"]["site"]] == ["Grave"]


def test_every_command_runs_on_a_released_project(released, tmp_path):
    before = contents(released / "revisions")
    for command in (
        ("check",),
        ("build",),
        ("freeze",),
        ("verify", "--intact"),
        ("diff", "--from", "A", "--to", "B", "--pdf"),
        ("size", "--profile", "AZ 18-700", "--length", "10..12"),
        ("study", "--vary", "soils.site[0].phi=28..32", "--steps", "1"),
    ):
        done = run(command[0], released, *command[1:], cwd=tmp_path)
        assert done.returncode == 0, (command, done.stdout, done.stderr)
    assert run("verify", released).stdout.count(": intact, ") == 2
    text = pdf_text(tmp_path / "build" / "ecluse" / "note.pdf")
    own = "Couverture du Bureau des quais", "Avant-propos du bureau", "sous le mot Conforme"
    assert [part for part in own if squeezed(part) not in text] == []
    assert contents(released / "revisions") == before


def test_the_second_releases_inputs_are_read_exactly_as_they_were(second_released):
    revisions = frozen_revisions(second_released).values()
    assert [fingerprint(one.project) for one in revisions] == [one.manifest["fingerprint"] for one in revisions]
    assert fingerprint(load(second_released)) == frozen_revisions(second_released)["B"].manifest["fingerprint"]


def test_a_project_of_the_second_release_is_verified_compared_and_issued_again(second_released, tmp_path):
    project = second_released
    built = tmp_path / "build" / "berge"
    before = contents(project / "revisions")
    assert run("verify", project, "--intact").stdout == "A: intact\nB: intact\n"
    assert run("verify", project).stdout.count(": intact, ") == 2
    changes = json.loads(run("diff", project, "--from", "B", "--json").stdout)
    assert [change for change in changes["inputs"] if not change.get("by_program")] == []
    assert [change for change in changes["results"] if "plate_width" in change["path"]] == []  # it was a ratio
    edit(project, "toe: 499.5", "toe: 499", *REVISION_C)
    done = run("freeze", project, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "fr/method/ground.md.j2" in done.stderr
    text = pdf_text(built / "note.pdf")
    own = "Couverture du Bureau des quais", "Avant-propos du bureau", "le mot Conforme", "Rideau battu", "est à 499 m"
    assert [part for part in own if squeezed(part) not in text] == []
    for old, new in (("A", "B"), ("B", "C")):
        assert run("diff", project, "--from", old, "--to", new, "--pdf", cwd=tmp_path).returncode == 0
        assert squeezed("Version comparée") in pdf_text(built / "diff" / "redline.pdf")
    assert "C: intact, and" in run("verify", project).stdout
    after = contents(project / "revisions")
    assert [name for name in before if after[name] != before[name]] == ["frozen.json"]


def test_a_released_project_outlives_a_changed_default_and_a_stricter_bound(released, upgraded, tmp_path):
    assert upgraded("check", released).returncode == 2  # its anchor is now too steep
    edit(released, "inclination: 15", "inclination: 12", *REVISION_C)
    assert upgraded("build", released).returncode == 0
    inputs = json.loads(upgraded("diff", released, "--from", "B", "--json").stdout)["inputs"]
    assert {"path": "design.factors.effects", "from": 1.35, "to": 1.5, "by_program": True} in inputs
    assert {"path": "walls.aux.supports.t1.inclination", "from": 15, "to": 12} in inputs
    assert upgraded("freeze", released).returncode == 0
    for sides in (("--from", "B"), ("--from", "A", "--to", "B"), ("--from", "C", "--to", "A")):
        assert upgraded("diff", released, *sides, "--pdf").returncode == 0
        assert squeezed("Version comparée") in pdf_text(tmp_path / "build" / "ecluse" / "diff" / "redline.pdf")
    assert upgraded("verify", released, "--intact").returncode == 0
    done = upgraded("verify", released)
    assert (done.returncode, done.stdout.count("not recalculated"), "C: intact, and" in done.stdout) == (1, 2, True)


def test_a_changed_default_or_catalogue_figure_marks_the_note_and_blames_the_program(tmp_path, upgraded):
    project = write(tmp_path / "p", edited("inclination: 15", "inclination: 10"))
    assert run("freeze", project, cwd=tmp_path).returncode == 0
    assert "this program gets other results" in upgraded("build", project).stdout
    inputs = json.loads(upgraded("diff", project, "--from", "A", "--json").stdout)["inputs"]
    assert [(one["path"], one["to"], one["by_program"]) for one in inputs] == [
        ("design.factors.effects", 1.5, True),
        ("catalogue.DYWIDAG 26.5.yield_force", 520, True),
    ]


def test_a_draft_is_marked_under_a_firms_own_cover_and_preamble(released, tmp_path):
    preamble = released / "templates" / "preamble.tex.j2"
    preamble.write_text(preamble.read_text(encoding="utf-8").replace("BROUILLON", ""), encoding="utf-8")
    run("build", released, "--out", tmp_path / "out")
    assert squeezed("BROUILLON – les données ont changé") in pdf_text(tmp_path / "out" / "note.pdf")


def test_a_deleted_released_revision_is_known_from_the_next_one_or_from_git(released):
    for command in (["init"], ["add", "."], ["commit", "-m", "B"]):
        git(released, *command)
    shutil.move(released / "revisions" / "B", released.parent / "B")
    assert "git has it in its history" in run("verify", released, "--intact").stdout
    shutil.move(released.parent / "B", released / "revisions" / "B")
    for name in (".git", "revisions/A"):
        shutil.rmtree(released / name)
    done = run("verify", released, "--intact")
    assert (done.returncode, "revision B was compared with it" in done.stdout) == (1, True)


def test_files_that_git_ignored_are_named_as_such(released, tmp_path):
    (released / ".gitignore").write_text("*.pdf\n")
    for command in (["init"], ["add", "."], ["commit", "-m", "B"], ["clone", ".", str(tmp_path / "clone")]):
        git(released, *command)
    assert "git add -f" in run("freeze", released, cwd=tmp_path).stderr
    assert "the rule *.pdf" in run("verify", tmp_path / "clone", "--intact").stdout


def test_a_firms_macro_in_released_latex_keeps_its_words():
    (paragraph,) = latex_reader.blocks("Voir \\firm{le plan} ici.\n")
    assert plain(paragraph.text) == "Voir le plan ici."
