"""A path between braces that leads nowhere stops nothing, and is never passed over."""

import pytest

from notecompiler import analyse, load
from notecompiler.pipeline import writing
from tests.helpers import edited, line_of, write


def with_purpose(text):
    return edited("design:", f"  text:\n    purpose: '{text}'\ndesign:")


@pytest.mark.parametrize(
    ("path", "meant"),
    [("note.titre", "note.title"), ("wall.w.pile.toe", "walls.w.pile.toe"), ("walls.w.pile", "walls.w.pile.")],
)
def test_it_is_printed_as_typed_with_its_place_and_a_suggestion(tmp_path, path, meant):
    text = with_purpose(f"Soit {{{{ {path} }}}}.")
    results = analyse(load(write(tmp_path, text)))
    (warning,) = [warning for warning in results.warnings if path in warning.cause]
    assert warning.line == line_of(text, "Soit")
    assert meant in warning.remedy
    assert f"Soit \\{{\\{{ {path} \\}}\\}}." in writing.note(results).tex


def test_one_in_a_title_or_an_equation_stops_nothing(tmp_path):
    text = edited("title: Tirant", "title: Tirant {{ mur.nom }}", text=with_purpose("Soit $z = {{ walls.w.pied }}$."))
    results = analyse(load(write(tmp_path, text)))
    assert sum("leads to no value" in warning.cause for warning in results.warnings) == 2
    assert "mur.nom" in writing.note(results).tex


def test_the_braces_of_an_equation_ask_for_no_value(tmp_path):
    results = analyse(load(write(tmp_path, with_purpose("Soit $x^{{2}} + y_{{a}}$."))))
    assert [warning for warning in results.warnings if "leads to no value" in warning.cause] == []
