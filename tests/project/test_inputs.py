"""Files as engineers type and save them."""

import datetime
import unicodedata

import pytest

from notecompiler import ProjectError, analyse, load
from notecompiler.project.dump import plain_data
from tests.helpers import SMALL, edited, line_of, refusal, write


def data(folder, text=SMALL, encoding="utf-8"):
    return plain_data(load(write(folder, text, encoding)))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    assert data(tmp_path, SMALL.replace("\n", line_end), encoding) == data(tmp_path)


def test_decomposed_accents(tmp_path):
    assert data(tmp_path, unicodedata.normalize("NFD", SMALL)) == data(tmp_path)


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("top: 509.9", "top: 509,90"),
        ("top: 509.9", "top: 509,90 NGF"),
        ("top: 509.9", "top: 5.099e2"),
        ("phi: 30", 'phi: "30"'),
        ("phi: 30", "phi: 30°"),
        ("phi: 30", "phi: 030"),
        ("q: 20", "q: 20 kPa"),
        ("q: 20", "q: 20\u00a0kN/m²"),
        ("qs: 150", "qs: 0,15 MPa"),
        ("drill: 100", "drill: 10 cm"),
        ("em: 10", "em: 10 000 kPa"),
        ("em: 10", "em: 10\u202f000 kPa"),
        ("life: 50", "life: 50 ans"),
        ("alpha: 0.5", "alpha: 1/2"),
        ("AZ 38-700N", "az38-700n"),
        ("AZ 38-700N", "AZ 38–700 N"),
        ("S240GP", "S240 GP"),
        ("DYWIDAG 26.5", "dywidag 26,5"),
        ("situation: durable", "situation: Durable"),
        ("fresh_water", "Fresh water"),
        ("2024-07-18", "18/07/2024"),
        ("2024-07-18", "18.07.2024"),
        ("2024-07-18", "18 juillet 2024"),
        ("2024-07-18", "18 JUIL. 2024"),
    ],
)
def test_values_as_they_are_typed(tmp_path, clean, typed):
    assert data(tmp_path, edited(clean, typed)) == data(tmp_path)


def test_signs_groups_and_days(tmp_path):
    text = edited("inclination: 15", "inclination: −3.5\n        stiffness: 6\u00a0858", "2024-07-18", "01/02/2024")
    project = load(write(tmp_path, text))
    assert (project.walls["w"].supports["t1"].inclination, project.walls["w"].supports["t1"].stiffness) == (-3.5, 6858)
    assert project.note.revision.date == datetime.date(2024, 2, 1)


@pytest.mark.parametrize("word", ["1.10", "010", "NO", "2024", "1", "1e3", "true"])
def test_text_is_never_guessed_to_be_something_else(tmp_path, word):
    text = edited(
        "index: A",
        f"index: {word}",
        "name: Sable",
        f"name: {word}",
        "id: final",
        f"id: {word}",
        "  revisions",
        "  reference: 3:2\n  revisions",
    )
    project = load(write(tmp_path, text))
    assert project.note.revision.index == project.soils["site"][0].name == project.walls["w"].stages[1].id == word
    assert project.note.reference == "3:2"


def test_anchors_and_merge_keys(tmp_path):
    project = load(write(tmp_path, edited("  w:\n", "  w: &first\n") + "  v:\n    water: 502\n    <<: *first\n"))
    assert project.walls["v"] == project.walls["w"].model_copy(update={"water": 502})


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("phi: 30", "phii: 30", ["did you mean 'phi'"]),
        ("AZ 38-700N", "AZ 38-70N", ["did you mean 'AZ 38-700N'"]),
        ("top: 505.6", "top: 505,6", ["decimal comma", "quote"]),
        ("ground: 504.5", "ground: [[0, 504,5], [3, 504]]", ["decimal points"]),
        ("name: Grave", "name: Sables, graves", ["comma inside braces"]),
        ("title: Tirant", "title: Phase 1 : fouille", ["double quotes"]),
        ("title: Tirant", r'title: "C:\temp\note"', ["backslash", "single quotes"]),
        ("title: Tirant", "title: 'L'Arve'", ["apostrophe", "double quotes"]),
        ("title: Tirant", 'title: "Lot" 2', ["closing quote"]),
        ("gamma: 20, phi: 33", "gamma:\u00a020, phi: 33", ["no-break space"]),
        ("title: Tirant", "title: !important", ["double quotes"]),
        ("title: Tirant", "title: [a] b", ["quoted"]),
        ("      phi: 30", "\tphi: 30", ["tab", "spaces"]),
        ("phi: 30", "phi:\u00a030", ["no-break space"]),
        ("phi: 30", "phi: .nan", ["expected a number"]),
        ("phi: 30", "phi: yes", ["expected a number"]),
        ("phi: 30", "phi:  ", ["from 0 to 50", "empty"]),
        ("phi: 30", "phi: 95", ["from 0 to 50"]),
        ("phi: 30", "phi: 3 0", ["expected a number"]),
        ("water: 503", "water:  ", ["empty"]),
        ("q: 20", "q: 20 kN", ["in kPa"]),
        ("2024-07-18", "2024-02-30", ["date that exists"]),
        ("2024-07-18", "18/07/24", ["four-digit year"]),
        ("toe: 500", "toe: 511", ["511", "510"]),
        ("toe: 500", "toe: 300", ["limit of 200 m"]),
        ("top: 505.6", "top: 512", ["512", "509.9"]),
        ("ground: 509.5", "ground: 510", ["510", "509.9"]),
        ("ground: 504.5", "ground: 499", ["499", "500"]),
        ("level: 508", "level: 511", ["511", "510", "500"]),
        ("soil: site", "soil: sit", ["'sit'", "site"]),
        ("[t1, road]", "[t1, rod]", ["'rod'", "t1, road"]),
        ("add: [t1, road]", "remove: [road]", ["'road' is not in place"]),
        ("situation: durable", "after: dug", ["'dug'", "dig"]),
        ("situation: durable", "seismic: up", ["no earthquake"]),
        ("- id: final", "- id: 'dig'", ["used twice"]),
        ("format: 1", "format: 2", ["newer program"]),
        ("title: Tirant", "title: Tirant 中", ["'中'", "U+4E2D"]),
        ("  revisions:", "  logo: logo.png\n  revisions:", ["'logo.png' is missing"]),
        ("  revisions:", "  logo: ../logo.png\n  revisions:", ["'../logo.png' is outside"]),
        ("  revisions:", "  logo: project.yaml\n  revisions:", ["not a PDF, PNG or JPEG"]),
        ("  revisions:", "  text: {purpose: {file: /etc/hosts}}\n  revisions:", ["outside"]),
        ("index: A", "index: ../A", ["folder"]),
        ("index: A", "index: [A]", ["single value"]),
        ("    stages:", "    reservations: {bendng: Non}\n    stages:", ["bending"]),
    ],
)
def test_refusals_give_the_place_and_the_cause(tmp_path, old, new, said):
    text = edited(old, new)
    (problem,) = refusal(tmp_path, text).problems
    assert problem.line == line_of(SMALL, old)
    assert problem.file.endswith("project.yaml")
    assert problem.remedy
    assert [part for part in said if part not in str(problem)] == []


def test_a_key_given_twice_names_both_lines(tmp_path):
    line = line_of(SMALL, "phi: 30")
    assert f"on line {line} and on line {line + 1}" in str(
        refusal(tmp_path, edited("phi: 30", "phi: 30\n      phi: 31"))
    )


def test_all_faults_come_at_once(tmp_path):
    text = edited(
        "phi: 30", "phii: 30", "toe: 500", "toe: 511", "q: 20", "q: 20 kN", "[t1, road]", "[t2, road]", "S240GP", "S1"
    )
    paths = [problem.path for problem in refusal(tmp_path, text).problems]
    assert paths == [
        "soils.site[0].phii",
        "walls.w.pile.steel",
        "walls.w.pile.toe",
        "walls.w.loads.road.q",
        "walls.w.stages[1].add[0]",
    ]


def test_a_link_cannot_lead_out_of_the_project(tmp_path):
    (tmp_path / "outside.md").write_text("Texte")
    (write(tmp_path / "p") / "text.md").symlink_to(tmp_path / "outside.md")
    assert "outside" in str(
        refusal(tmp_path / "p", edited("  revisions:", "  text: {purpose: {file: text.md}}\n  revisions:"))
    )


def test_a_character_that_the_font_lacks_is_found_in_a_text_file(tmp_path):
    (write(tmp_path) / "text.md").write_text("Un\ndeux ☃", encoding="utf-8")
    (problem,) = refusal(tmp_path, edited("  revisions:", "  text: {purpose: {file: text.md}}\n  revisions:")).problems
    assert (problem.file[-7:], problem.line, problem.column) == ("text.md", 2, 6)


def test_mixed_encodings_are_not_guessed(tmp_path):
    (tmp_path / "project.yaml").write_bytes(SMALL.encode() + "# été".encode("cp1252"))
    with pytest.raises(ProjectError, match="mixes encodings"):
        load(tmp_path)


LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{f'*a{n - 1}, ' * 10}]\n" for n in range(1, 10)
)
OVER_LIMITS = {
    "2 MB": SMALL + "#" * 2_000_000,
    "50 levels": SMALL + "x: " + "[" * 100_000,
    "200 000 nodes": SMALL + LAUGHS,
    "201 walls": edited("  w:\n", "  w: &w\n") + "".join(f"  w{n}: *w\n" for n in range(200)),
    "201 stages": SMALL + "".join(f"      - {{id: s{n}}}\n" for n in range(199)),
}


@pytest.mark.parametrize("limit", OVER_LIMITS)
def test_limits(tmp_path, limit):
    assert limit in str(refusal(tmp_path, OVER_LIMITS[limit]))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("title: Tirant", "title: Tirant #2", "became a comment"),
        ("title: Tirant", "title: &Tirant deux", "anchor"),
        ("title: Tirant", r'title: "a\temp"', "backslash"),
        ("front: {ground: 504.5}", "front:", "empty"),
        ("em: 10", "em: 15000", "another unit"),
        ("gamma: 20", "gamma: 2", "another unit"),
        ("free_length: 7", "free_length: 1", "inside the active wedge"),
        ("level: 508", "level: 504", "below the present dig"),
        ("spacing: 1.4", "spacing: 1.5", "no multiple"),
        ("[t1, road]", "[road]", "no stage adds 't1'"),
        ("  corrosion: {back: undisturbed_soil, front: fresh_water}\n", "", "no corrosion"),
    ],
)
def test_warnings_reach_the_results(tmp_path, old, new, said):
    assert analyse(load(write(tmp_path))).warnings == ()
    warnings = analyse(load(write(tmp_path, edited(old, new)))).to_dict()["warnings"]
    assert any(said in warning["message"] for warning in warnings)


def test_a_project_may_declare_its_own_profile_and_bar(tmp_path):
    own = """catalog:
  profiles:
    Maison: {shape: Z, width: 700, height: 500, t_f: 16, t_w: 12.2, web_angle: 63.2, flange_width: 444.8, area: 230,
             inertia: 94840, w_el: 3795, w_pl: 4360}
  bars:
    Barre: {diameter: 26.5, area: 552, yield_force: 525, ultimate_force: 580, modulus: 205000}
"""
    ours = analyse(load(write(tmp_path, edited("AZ 38-700N", "maison", "DYWIDAG 26.5", "Barre") + own))).to_dict()
    assert ours["walls"]["w"]["checks"] == analyse(load(write(tmp_path))).to_dict()["walls"]["w"]["checks"]
