import pytest

from validation import closed_forms, layered_sites, opensees, published, random_walls, structures, trials

SECTIONS = *published.SECTIONS, *structures.SECTIONS, *closed_forms.SECTIONS, *trials.SECTIONS


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.__name__)
def test_our_figures_agree_with_their_references(section):
    comparisons = list(section())
    assert comparisons
    assert [one for one in comparisons if not one.holds] == []


@pytest.mark.parametrize("section", [opensees.against_opensees, opensees.changing_stiffness])
def test_the_staged_solver_agrees_with_opensees(section):
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    assert [one for one in section() if not one.holds] == []


@pytest.mark.parametrize("seed", [*range(24), 83, 143, 226])  # the last three stand on soft clay without end
def test_no_passive_resistance_or_slip_factor_is_above_a_brute_force_search(seed):
    ratios = layered_sites.compare(seed)
    assert (0.8 if ratios.smooth else 0.5) < ratios.passive < 1 + layered_sites.ALLOWED_ABOVE
    assert 0.88 < ratios.slip < 1.005
    assert not ratios.slip_wrongly_failed


@pytest.mark.parametrize("first", range(0, 60, 15))
def test_random_walls_stand_or_truly_collapse(first):
    counts = [random_walls.examine(seed) for seed in range(first, first + 15)]
    assert sum(count["standing"] for count in counts) > 50
    assert any(count["collapses"] for count in counts)
