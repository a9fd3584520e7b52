"""A project's own templates, of this release or of an earlier one: the note builds, and tells what it left out."""

import zipfile
from pathlib import Path

import pytest

import notecompiler
from notecompiler import ProjectError, analyse, load
from notecompiler.note.words import project_words
from notecompiler.paths import TEMPLATES, write_files
from notecompiler.pipeline import writing
from notecompiler.pipeline.options import Engine
from tests.helpers import edited, write


def released_templates(version):
    """The whole `templates/` folder of a release."""
    with zipfile.ZipFile(Path(__file__).parent / f"templates-{version}.zip") as archive:
        return {name.removeprefix("templates/"): archive.read(name).decode() for name in archive.namelist()}


def written(folder, templates):
    """The note's LaTeX without its preamble, and its warnings by their file under `templates/`."""
    write_files(write(folder), {f"templates/{name}": text.encode() for name, text in templates.items()})
    note = writing.note(analyse(load(folder)))
    warnings = {
        Path(warning.file).relative_to(folder / "templates").as_posix(): warning
        for warning in note.warnings(Engine.latex, False)
    }
    return note.tex.partition("\\begin{document}")[2], warnings


@pytest.fixture(scope="module")
def plain_note(tmp_path_factory):
    return written(tmp_path_factory.mktemp("plain"), {})[0]


@pytest.mark.parametrize(("version", "others"), [("0.1.0", {"words.yaml"}), ("0.2.0", set())])
def test_a_full_copy_of_a_releases_templates_gives_todays_note(tmp_path, plain_note, version, others):
    text, warnings = written(tmp_path, released_templates(version))
    assert text == plain_note
    assert warnings.keys() == {".", *others}
    assert "unedited copies" in warnings["."].cause


def test_a_copy_of_todays_templates_needs_no_warning(tmp_path, plain_note):
    copies = {
        path.relative_to(TEMPLATES).as_posix(): path.read_text(encoding="utf-8").replace("\n", "\r\n")
        for path in TEMPLATES.rglob("*.j2")
    }
    assert written(tmp_path, copies) == (plain_note, {})


@pytest.mark.parametrize("version", ["0.1.0", "0.2.0"])
def test_a_releases_templates_build_with_every_one_edited_and_each_is_used_or_named(tmp_path, version):
    templates = {name: text for name, text in released_templates(version).items() if name.endswith(".j2")}
    marks = {name: f"Marque{number}x" for number, name in enumerate(templates)}
    text, warnings = written(tmp_path, {name: f"{text}\n{marks[name]}\n" for name, text in templates.items()})
    unseen = {name for name, mark in marks.items() if mark not in text and name not in warnings}
    # Macros and a preamble are used without being printed, and the others serve the comparison and the page.
    elsewhere = {"fr/report.md.j2", "fr/changes_tables.md.j2", "fr/one_check.md.j2"}
    assert unseen <= {"macros.tex.j2", "preamble.tex.j2", "fr/macros.md.j2", *elsewhere}
    assert "Moment fléchissant" in text


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("introduction.tex.j2", "<<results.walls|length>>"),
        ("introduction.tex.j2", "<<note.title|gone>>"),
        ("cover.tex.j2", "<<project.design.life>>"),
        ("fr/introduction.md.j2", "{{ results.gone }}"),
        ("fr/method/ground.md.j2", "{{ formulas.gone.away|formula }}"),
        ("fr/wall/data.md.j2", '{% include "gone.md.j2" %}'),
    ],
)
def test_a_template_that_fails_gives_way_with_a_warning_at_its_line(tmp_path, plain_note, name, line):
    text, warnings = written(tmp_path, {name: f"Titre\n{line}\n"})
    assert text == plain_note
    assert [(file, warning.line, warning.excerpt) for file, warning in warnings.items()] == [(name, 2, line)]


def test_macros_that_lack_one_give_way_in_the_whole_note_and_take_no_sound_template_with_them(tmp_path):
    macros = (TEMPLATES / "fr" / "macros.md.j2").read_text(encoding="utf-8")
    wall = (TEMPLATES / "fr" / "wall.md.j2").read_text(encoding="utf-8")
    templates = {
        "fr/macros.md.j2": edited(
            "macro by_stage", "macro other", "%% if results.verdict", "Maison\n%% if results.verdict", text=macros
        ),
        "fr/wall.md.j2": wall + "\nMot du bureau.\n",
    }
    text, warnings = written(tmp_path, templates)
    assert list(warnings) == ["fr/macros.md.j2"]
    assert "Maison" not in text
    assert "Mot du bureau." in text


def test_a_preamble_that_fails_takes_with_it_the_latex_that_may_call_its_macros(tmp_path, plain_note):
    text, warnings = written(tmp_path, {"preamble.tex.j2": "<<results.verdict>>", "cover.tex.j2": "\\firm"})
    assert (text, warnings.keys()) == (plain_note, {"preamble.tex.j2", "cover.tex.j2"})


def test_bad_syntax_which_no_release_built_is_still_refused(tmp_path):
    with pytest.raises(ProjectError) as caught:
        written(tmp_path, {"fr/introduction.md.j2": "# Objet\n{% if %}\n"})
    assert caught.value.problems[0].line == 2


def test_a_firms_chapter_on_erosion_is_printed_wherever_there_is_water(tmp_path):
    text, warnings = written(tmp_path, {"erosion.tex.j2": "\\section{Renard selon le bureau}"})
    assert ("Renard selon le bureau" in text, warnings) == (True, {})


def test_every_file_that_is_not_used_is_named(tmp_path):
    unused = {
        "fr/erosion.md.j2": "use `note.chapters`",
        "programme.tex.j2": "use `note.chapters`",
        "wall/data.tex.j2": "templates/fr/wall/data.md.j2",
        "introduction.md.j2": "move it to templates/fr/introduction.md.j2",
        "latex/cover.tex.j2": "move it to templates/cover.tex.j2",
        "fr/words.yaml": "move it to templates/words.yaml",
        "typst/look.typ": "customising",
        "fr/introduction (1).md.j2": "keep one",
    }
    used = {"fr/Introduction.md.j2": '# Objet\n{% include "bureau.md.j2" %}', "fr/bureau.md.j2": "Mot du bureau."}
    text, warnings = written(tmp_path, dict.fromkeys(unused, "Texte") | used)
    assert "Mot du bureau." in text
    assert warnings.keys() == unused.keys()
    assert [name for name, remedy in unused.items() if remedy not in warnings[name].remedy and "(1)" not in name] == []


def test_an_edited_copy_is_called_outdated_only_if_the_programs_template_has_changed_since(tmp_path):
    name = "fr/assumptions.md.j2"
    old = released_templates("0.2.0")[name]
    current = (TEMPLATES / name).read_text(encoding="utf-8")
    text, warnings = written(tmp_path, {name: old + "\nMot du bureau.\n"})
    assert "Mot du bureau." in text
    assert "copied from an earlier release" in warnings[name].cause
    assert written(tmp_path, {name: current + "\nMot du bureau.\n"})[1] == {}


def test_a_copy_of_released_words_keeps_its_edits_and_takes_todays_wording_for_the_rest(tmp_path):
    todays = project_words(load(write(tmp_path)))
    copy = edited("Effort tranchant", "Cisaillement", text=released_templates("0.2.0")["fr/words.yaml"])
    write_files(tmp_path, {"templates/words.yaml": copy.encode()})
    words = project_words(load(tmp_path))
    assert words["modes"] == todays["modes"]
    assert words["checks"]["shear"] == "Cisaillement"


def test_a_former_word_that_a_firm_types_alone_is_its_choice(tmp_path):
    word = "Seuil sous lequel un appui ne compte pas"
    write_files(write(tmp_path), {"templates/words.yaml": f"rules: {{idle_support: {word}}}".encode()})
    assert project_words(load(tmp_path))["rules"]["idle_support"] == word


def test_a_build_from_python_warns_too(tmp_path):
    write_files(write(tmp_path), {"templates/introduction.tex.j2": b"<<results.verdict>>"})
    with pytest.warns(UserWarning, match="introduction.tex.j2:1"):
        notecompiler.build(load(tmp_path), tmp_path / "out")
