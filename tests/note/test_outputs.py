"""The three outputs say the same."""

import re
import shutil
import unicodedata
import zipfile
from collections import Counter
from xml.etree import ElementTree

import docx
import pypdfium2
import pytest
from PIL import Image

from notecompiler import analyse, load
from notecompiler.document import storage
from notecompiler.document.blocks import Equation, with_texts
from notecompiler.note.typeset import draw
from notecompiler.paths import TEMPLATES, write_files
from notecompiler.pipeline import quick, writing
from notecompiler.pipeline.memory import Memory
from notecompiler.pipeline.options import Engine, Options
from notecompiler.workers import RENDERER, Pool
from tests.helpers import ROOT, contents, edited, pdf_text, run, squeezed, write

FIGURE = re.compile(r"\d+(?:,\d+)?")
AWKWARD = r'#let x = 1 @a <b> // c \input{note} & 50 % "d" ]} <w:p/> =SUM(A1)'
CHAPTER = f"""# Sondages

Voir [le site](https://example.org/a_b?c=1&d=%20#e) et la note[^1]. <!-- SECRET -->
H~2~O, m^2^ et $\\sigma'_v = \\gamma h$.

[^1]: Texte du renvoi.

Le moment vaut {{{{ walls.w.checks.bending.demand }}}} et la fiche {{{{ walls.w.quantities.embedment }}}}.

$$K_a = \\tan^2\\left(\\frac{{\\pi}}{{4}} - \\frac{{\\varphi}}{{2}}\\right) \\leq \\sqrt[3]{{1,75}}$$

Sondage\tCote\tpl*
SP1\t100,25\t
SP2\t99,75\t1,35

•\tPremier ;
o\tsecond.

`{AWKWARD}`

![Vue du site](vue.png){{width=40%}}
"""
OWN = """  chapters: [{title: Reconnaissances, file: sol.md, after: geometry}]
  annexes: [{title: Plans, file: plans.pdf}]
  confirmed: {kranz: {by: Bureau de contrôle, date: 2024-07-01, source: Annexe G}}
  revisions:"""


def own_project(folder):
    write(
        folder,
        edited("  revisions:", OWN, "2024-07-18", "2024-07-18\n      approver: Direction\n      status: Bon pour avis"),
    )
    (folder / "sol.md").write_text(CHAPTER, encoding="utf-8")
    Image.new("RGB", (40, 30), "grey").save(folder / "vue.png")
    Image.new("RGB", (40, 60), "red").save(
        folder / "plans.pdf", save_all=True, append_images=[Image.new("RGB", (90, 30))]
    )
    return folder


def read_pdf(content):
    return "".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content))


def read_word(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if re.fullmatch(r"word/(document|footnotes)\.xml", name)]
        roots = [ElementTree.fromstring(archive.read(name)) for name in names]
    return "".join(node.text or "" for root in roots for node in root.iter() if node.tag.endswith("}t"))


def outputs(project, folder):
    """The document, and the text of each output."""
    written = writing.note(analyse(project))
    with Pool(RENDERER) as pool:
        figures = draw(written.scenes, written.pictures, pool, {})
        texts = {engine.value: read_pdf(written.pdf(figures, Options(engine=engine)).content) for engine in Engine}
        (folder / "note.docx").write_bytes(written.word(figures))
    texts["word"] = read_word(folder / "note.docx")
    return written.document, {name: squeezed(unicodedata.normalize("NFKC", text)) for name, text in texts.items()}


def numbers_of(document):
    found = Counter()

    def count(text):
        for span in text:
            found.update(FIGURE.findall(squeezed(span.text)))
            count(span.note)
        return text

    for block in document.blocks:
        with_texts(block, count)
        if isinstance(block, Equation):
            found.update(FIGURE.findall(squeezed(" ; ".join(block.parts))))
    return found


def assert_same_numbers(document, texts):
    expected = numbers_of(document)
    assert len(expected) > 50
    for name, text in texts.items():
        assert {number: times for number, times in expected.items() if text.count(number) < times} == {}, name


@pytest.mark.parametrize("folder", sorted((ROOT / "projects").iterdir()), ids=lambda folder: folder.name)
def test_every_number_of_an_example_is_in_every_output(folder, tmp_path):
    assert_same_numbers(*outputs(load(folder), tmp_path))


@pytest.mark.parametrize("toe", ["503", "504.2"], ids=["fails", "collapses"])
def test_every_number_of_a_failing_wall_is_in_every_output(tmp_path, toe):
    document, texts = outputs(load(write(tmp_path, edited("toe: 500", f"toe: {toe}"))), tmp_path)
    assert_same_numbers(document, texts)
    assert all(squeezed("Le projet n’est pas justifié") in text for text in texts.values())


def test_the_engineers_own_chapter_is_in_every_output(tmp_path):
    project = load(own_project(tmp_path))
    document, texts = outputs(project, tmp_path)
    assert_same_numbers(document, texts)
    assert storage.loads(storage.dumps(document)) == document
    moment = f"{analyse(project).walls['w'].checks['bending'].demand.value:.1f}".replace(".", ",")
    said = [
        AWKWARD,
        f"Le moment vaut {moment} kN·m/m et la fiche 4,50 m",
        "Texte du renvoi",
        "Vue du site",
        "Annexe : Plans",
    ]
    said += ["Confirmée par Bureau de contrôle le 01/07/2024", "Direction", "Bon pour avis"]
    for name, text in texts.items():
        assert [one for one in said if squeezed(one) not in text] == [], name
        assert "SECRET" not in text
    names = [chapter.name for chapter in document.chapters]
    assert names[names.index("geometry") + 1] == "chapter_1"
    assert len(document.chapters[-1].blocks) == 3  # a title and two pages


def test_the_word_file_can_be_edited_and_takes_a_firms_template(tmp_path):
    firm = docx.Document()
    firm.sections[0].header.paragraphs[0].text = "En-tête du bureau"
    firm.styles["Heading 1"].font.name = "Georgia"
    firm.add_paragraph("À effacer")
    (write(tmp_path) / "templates").mkdir()
    firm.save(tmp_path / "templates" / "note.docx")
    assert run("build", tmp_path, "--word", "--engine", "typst", "--out", tmp_path / "out").returncode == 0
    note = docx.Document(tmp_path / "out" / "note.docx")
    assert note.sections[0].header.paragraphs[0].text == "En-tête du bureau"
    assert note.styles["Heading 1"].font.name == "Georgia"
    assert "Synthèse" in [one.text for one in note.paragraphs if one.style.name == "Heading 1"]
    xml = note.element.xml
    assert "À effacer" not in xml
    assert [
        mark for mark in ("TOC \\o", "SEQ Tableau", "SEQ Figure", " REF ", "<m:oMath", "<m:f>") if mark not in xml
    ] == []
    assert xml.count("<w:tblHeader/>") == len(note.tables)


def test_with_no_tex_typst_makes_the_same_files_twice_and_says_so(tmp_path):
    folder = write(tmp_path / "quai")
    for out in ("one", "two"):
        done = run("build", folder, "--word", "--out", tmp_path / out, PATH=str(tmp_path))
        assert (done.returncode, "Typst" in done.stdout) == (0, True)
    assert [
        contents(tmp_path / "one")[name] == contents(tmp_path / "two")[name] for name in ("note.pdf", "note.docx")
    ] == [True] * 2


def test_with_no_tex_a_revision_is_frozen_and_compared(tmp_path):
    folder, nothing = write(tmp_path / "quai"), {"PATH": str(tmp_path), "cwd": tmp_path}
    assert run("freeze", folder, **nothing).returncode == 0
    assert (folder / "revisions" / "A" / storage.FILE).is_file()
    write(folder, edited("toe: 500", "toe: 499.5"))
    assert run("diff", folder, "--from", "A", "--pdf", "--out", tmp_path / "diff", **nothing).returncode == 0
    assert "500,00499,50" in pdf_text(tmp_path / "diff" / "redline.pdf")


def test_watch_gives_what_a_clean_build_gives_after_any_edit(tmp_path):
    folder, options = tmp_path / "quai", Options(engine=Engine.typst)
    edits = [(), ("title: Tirant", "title: Autre\n    text: {pile: Un mot.}"), ("toe: 500", "toe: 499")]
    with Memory() as memory:
        for edit in edits:
            file = write(folder, edited(*edit)) / "project.yaml"
            quick.build(file, tmp_path / "kept", options, memory=memory)
            shutil.rmtree(tmp_path / "clean", ignore_errors=True)
            quick.build(file, tmp_path / "clean", options)
            kept, clean = contents(tmp_path / "kept"), contents(tmp_path / "clean")
            assert [name for name in clean if not name.startswith(".") and kept[name] != clean[name]] == []


def test_a_firm_rewrites_a_chapter_for_every_output(tmp_path):
    write_files(write(tmp_path), {"templates/fr/introduction.md.j2": "# Objet\nÉtude de {{ note.title }}.\n".encode()})
    _, texts = outputs(load(tmp_path), tmp_path)
    assert all(squeezed("Étude de Quai de l’Écluse.") in text for text in texts.values())


def test_no_line_of_a_template_is_over_160_characters():
    files = [path for path in TEMPLATES.rglob("*") if path.is_file() and path.suffix != ".pyc"]
    assert len(files) > 25
    assert [path.name for path in files if max(map(len, path.read_text(encoding="utf-8").split("\n"))) > 160] == []
