import pytest

from validation import closed_forms, opensees, published, random_walls


@pytest.mark.parametrize("section", [*published.SECTIONS, *closed_forms.SECTIONS], ids=lambda section: section.__name__)
def test_our_figures_agree_with_their_references(section):
    comparisons = list(section())
    assert comparisons
    assert [one for one in comparisons if not one.holds] == []


def test_the_staged_solver_agrees_with_opensees():
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    assert [one for one in opensees.against_opensees() if not one.holds] == []


@pytest.mark.parametrize("first", range(0, 60, 15))
def test_random_walls_stand_or_truly_collapse(first):
    counts = [random_walls.examine(seed) for seed in range(first, first + 15)]
    assert sum(count["standing"] for count in counts) > 50
    assert any(count["collapses"] for count in counts)
