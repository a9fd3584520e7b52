import json
import random
import re
import unicodedata
from itertools import combinations

import matplotlib
import pytest
from fontTools.ttLib import TTFont
from PIL import Image
from pypdf import PdfReader

import notecompiler
from notecompiler import ProjectError, analyse, glyphs, load
from notecompiler.checks.check import Reason
from notecompiler.note import tex
from notecompiler.note.figures.scene import text_width
from notecompiler.note.typeset import draw
from notecompiler.note.words import project_words
from notecompiler.paths import write_files
from notecompiler.pipeline import building, writing
from notecompiler.workers import RENDERER, Pool
from tests.helpers import ROOT, edited, pdf_text, squeezed, write
from validation.random_walls import random_project

AWKWARD = (
    r"Lot #2 & 50 % _x_ {a} ~ ^ $ \input{note}",
    "φ' ≥ 30°, γ ≈ 20 kN/m³, Ø 26,5, œ, €, « … », l’Arve",
    '[a] $x$ -- << >> !` ,, 3:2 1\u202f000 "b" <|>',
)


def compiled(folder, project, sweeps=None):
    """The text of the PDF, once TeX has nothing to complain of."""
    document = writing.note(analyse(project), sweeps)
    with Pool(RENDERER) as pool:
        write_files(
            folder, draw(document.scenes, document.pictures, pool, {}).all() | {"note.tex": document.tex.encode()}
        )
    job = tex.Job(folder, "note", None)
    job.compile()
    assert re.findall(r"(?m)^(?:Overfull|Missing character|.*Warning).*", job.log) == []
    text = pdf_text(folder / "note.pdf")
    assert "??" not in text
    return text


def plain(text):
    return squeezed(unicodedata.normalize("NFKC", text))


def test_maglands_note(tmp_path):
    project = load(ROOT / "projects" / "magland")
    text = compiled(tmp_path, project, building.annex(project, None)[0])
    reader = PdfReader(tmp_path / "note.pdf")
    assert 45 <= len(reader.pages) <= 70
    assert len(list((tmp_path / "figures").iterdir())) >= 35
    assert reader.outline
    for found in project.walls.values():
        assert all(text.count(squeezed(reason)[-25:]) >= 2 for reason in found.reservations.values())
    for said in (
        "Modifications depuis l’indice B",
        "serrure mâle",
        "Programme d’essais",
        "Annexe",
        f"page 2 / {len(reader.pages)}",
    ):
        assert squeezed(said) in text
    assert not re.search(r"(?<![0-9)])[−-]0,0+(?![0-9])", text)  # but for subtractions
    assert not re.search(r"\\textminus\{\}0,0+(?![0-9])", writing.note(analyse(project)).tex)


@pytest.mark.parametrize("name", ["quay", "excavation", "az36-anchorage"])
def test_the_other_examples(tmp_path, name):
    assert "Synthèse" in compiled(tmp_path, load(ROOT / "projects" / name))


@pytest.mark.parametrize("seed", range(200, 206))
def test_random_walls_get_their_note(tmp_path, seed):
    assert "Synthèse" in compiled(tmp_path, random_project(seed))


def test_a_wall_that_collapses_says_so(tmp_path):
    text = compiled(tmp_path, load(write(tmp_path, edited("toe: 500", "toe: 504.2"))))
    assert text.count(squeezed("Le projet n’est pas justifié")) == 2
    assert "Ruine" in text
    assert "Mononobe" not in text


def test_users_text_is_printed_as_typed(tmp_path):
    one, two, three = (json.dumps(text) for text in AWKWARD)
    long = " ".join(["Très long titre"] * 19) + " " + "W" * 40
    purpose = json.dumps(f"- {AWKWARD[2]}\n\n{AWKWARD[0]}")
    block = f"  subtitle: {one}\n  reference: {three}\n  text: {{purpose: {purpose}}}\n  logo: coupe été.v2.png\n"
    block += f"  figures: [{{place: location, file: coupe été.v2.png, caption: {two}}}]\n  revisions:"
    text = edited(
        "title: Quai de l’Écluse",
        f"title: {long}",
        "  revisions:",
        block,
        "title: Tirant",
        f"title: {two}",
        "name: Sable",
        f"name: {three}",
    )
    text = edited(
        "name: Grave",
        f"name: {'W' * 60}",
        "id: final",
        f"id: {one}\n        title: {one}",
        "      t1:",
        '      "$t_1%":',
        "[t1,",
        '["$t_1%",',
        text=text,
    )
    folder = write(tmp_path / "Étude n°3 (digue)", text)
    Image.new("RGB", (40, 30), "grey").save(folder / "coupe été.v2.png")
    printed = plain(compiled(tmp_path, load(folder)))
    assert [typed for typed in (*AWKWARD, long) if plain(typed) not in printed] == []
    assert "$x$" in PdfReader(tmp_path / "figures" / "w_final.pdf").pages[0].extract_text()


def test_any_printable_text_comes_out_as_typed_or_is_refused_by_name(tmp_path):
    draw_one, alphabet = random.Random(1), sorted(char for char in glyphs.PRINTABLE if char.isprintable())
    samples = ["".join(alphabet[at : at + 12]) for at in range(0, len(alphabet), 12)]
    samples += ["".join(draw_one.choices(alphabet[:95], k=12)) for _ in range(60)]
    revisions = "".join(
        f"    - {{index: r{at}, date: 2024-01-01, comment: {json.dumps(sample)}}}\n"
        for at, sample in enumerate(samples)
    )
    printed = plain(compiled(tmp_path, load(write(tmp_path, edited("  revisions:\n", f"  revisions:\n{revisions}")))))
    alike = str.maketrans(glyphs.LOOK_ALIKES)
    assert [sample for sample in samples if plain(sample.translate(alike)) not in printed.translate(alike)] == []
    for char in (chr(draw_one.randrange(0x400, 0x3000)) for _ in range(60)):
        if unicodedata.normalize("NFKC", char) == char and glyphs.unprintable(glyphs.normalised(char)):
            with pytest.raises(ProjectError, match=f"U\\+{ord(char):04X}"):
                load(write(tmp_path, edited("title: Tirant", f"title: {json.dumps(char)}")))


def test_measured_tests_are_printed(tmp_path):
    keys = "alpha_s: 1.1\n        count: 10\n        tests: {pull_out: [401, 423], creep: [305, 317]}"
    printed = plain(compiled(tmp_path, load(write(tmp_path, edited("alpha_s: 1.1", keys)))))
    assert "401" in printed
    assert "305" in printed


def test_no_label_overlaps_another_or_is_lost():
    for seed in range(300, 325):
        for name, scene in writing.note(analyse(random_project(seed))).scenes.items():
            assert scene.dropped == [], (seed, name)
            for one, other in combinations(scene.boxes, 2):
                assert min(one[2], other[2]) <= max(one[0], other[0]) or min(one[3], other[3]) <= max(one[1], other[1])


def test_the_table_of_widths_is_the_fonts():
    font = TTFont(f"{matplotlib.get_data_path()}/fonts/ttf/DejaVuSans.ttf")
    for char in filter(str.isprintable, glyphs.PRINTABLE):
        advance = font["hmtx"][font.getBestCmap()[ord(char)]][0] / font["head"].unitsPerEm
        assert text_width(char, 72 / 25.4) == pytest.approx(advance, abs=0.011), char


def test_every_reason_has_its_french(tmp_path):
    words = project_words(load(write(tmp_path)))
    modules = [module for name, module in vars(notecompiler.checks).items() if not name.startswith("_")]
    reasons = [value for module in modules for value in vars(module).values() if isinstance(value, Reason)]
    assert len(reasons) > 15
    assert [one for one in reasons if one.code not in words["reasons"] or set(one.keys) - set(words["inputs"])] == []


def own_template(folder, name, text):
    write_files(write(folder), {f"templates/{name}": text.encode("cp1252")})
    return writing.note(analyse(load(folder))).tex


def test_a_word_given_twice_is_refused(tmp_path):
    with pytest.raises(ProjectError, match="given twice"):
        own_template(tmp_path, "words.yaml", "verdicts: {pass: Conforme, pass: Bon}")


def test_a_firm_overrides_one_chapter_and_one_word(tmp_path):
    write_files(tmp_path, {"templates/words.yaml": b"verdicts: {pass: Conforme}"})
    text = own_template(tmp_path, "cover.tex.j2", "Société <<note.title>>\\clearpage\n")
    assert "Société Quai de l’Écluse" in text
    assert "{Conforme}" in text


@pytest.mark.parametrize("line", ["<<note.__class__.__mro__>>", "<% if %>", "<<words.clear()>>"])
def test_a_faulty_or_prying_template_is_stopped_at_its_line(tmp_path, line):
    with pytest.raises(ProjectError) as caught:
        own_template(tmp_path, "cover.tex.j2", f"Titre\n{line}\n")
    assert (caught.value.problems[0].file[-12:], caught.value.problems[0].line) == ("cover.tex.j2", 2)
