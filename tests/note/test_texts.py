"""The engineer's texts in a project: live values, faults, and what a chapter or a title is made of."""

import json

import pytest

from notecompiler import ProjectError, analyse, load
from notecompiler.analysis.project import read
from notecompiler.document.blocks import Heading, plain
from notecompiler.note.chapters.method import RULES
from notecompiler.note.words import project_words
from notecompiler.pipeline import writing
from notecompiler.project.note import Rule
from tests.helpers import edited, write


def with_purpose(folder, text, *edits):
    write(folder, edited("  revisions:", "  text: {purpose: {file: objet.md}}\n  revisions:", *edits))
    (folder / "objet.md").write_text(text, encoding="utf-8")
    return folder


def purpose(results):
    chapter = next(one for one in writing.note(results).document.chapters if one.name == "introduction")
    return " ".join(plain(chapter.blocks[2].text).split())


@pytest.mark.parametrize(
    ("path", "printed"),
    [
        ("walls.w.pile.toe", "500 m"),
        ("walls.w.supports.t1.drill", "100 mm"),
        ("soils.site.Grave.phi", "33°"),
        ("walls.w.quantities.pile_length", "10,00 m"),
        ("walls.w.pile.profile", "AZ 38-700N"),
    ],
)
def test_a_live_value_has_its_unit(tmp_path, path, printed):
    assert purpose(analyse(load(with_purpose(tmp_path, f"Soit {{{{ {path} }}}}.")))) == f"Soit {printed}."


def test_a_value_that_is_not_calculated_is_no_number(tmp_path):
    folder = with_purpose(tmp_path, "Soit {{ walls.w.stages.final.uls.moment }}.", "toe: 500", "toe: 504.2")
    results = analyse(load(folder))
    assert purpose(results) == "Soit (non calculé)."
    assert any("is not calculated" in warning.cause for warning in results.warnings)


def test_every_fault_of_a_text_is_reported_in_one_run_with_its_line(tmp_path):
    with pytest.raises(ProjectError) as caught:
        read(with_purpose(tmp_path, "a ☎ b\n\nc ✂ d\n"))
    assert [(problem.file[-8:], problem.line) for problem in caught.value.problems] == [
        ("objet.md", 1),
        ("objet.md", 3),
    ]


@pytest.mark.parametrize(
    "typed", ["![Plan](absent.png)", "![Plan](../dehors.png)", "[^1]: Seule.", "a[^2]", "<!-- sans fin"]
)
def test_what_would_be_left_out_gets_a_warning(tmp_path, typed):
    warnings = load(with_purpose(tmp_path, f"Un.\n\n{typed}\n")).source.warnings
    assert [warning.line for warning in warnings if warning.file.endswith("objet.md")] == [3]


def test_titles_say_what_changes_and_no_chapter_is_empty(tmp_path):
    document = writing.note(analyse(load(write(tmp_path)))).document
    titles = [" ".join(plain(block.text).split()) for block in document.blocks if isinstance(block, Heading)]
    assert "Phase 1 : terrassement aval à 507,50" in titles
    assert "Phase 2 : pose du tirant t1, terrassement aval à 504,50, surcharge uniforme « road »" in titles
    assert "Érosion interne" not in titles


def test_each_of_twenty_layers_has_its_label_in_order(tmp_path):
    layers = [{"name": f"Sol {at}", "top": 509.9 - at / 2, "gamma": 20, "phi": 32, "subgrade": 2e4} for at in range(20)]
    text = edited("soil: site", "soil: many", "soils:", f"soils:\n  many: {json.dumps(layers)}")
    scenes = writing.note(analyse(load(write(tmp_path, text)))).scenes
    for name in ("final", "model"):
        scene = scenes[f"figures/w_{name}.pdf"]
        assert scene.dropped == []
        assert all(f"Sol {at}" in repr(scene.content) for at in range(20))


def test_every_rule_has_its_words_and_each_unconfirmed_one_can_be_confirmed(tmp_path):
    words = project_words(load(write(tmp_path)))
    assert set(words["rules"]) == set(RULES)
    assert {standing for _, standing in RULES.values()} == set(words["standings"])
    assert {rule for rule, (_, standing) in RULES.items() if standing == "unconfirmed"} == set(Rule.__args__)
