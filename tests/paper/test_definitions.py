"""The boundary cases of the paper's definitions."""

import pytest
import sympy

from exactembed import InputError, paper
from tests.support import B

d1, d2 = sympy.symbols("d1 d2")


@pytest.mark.parametrize(
    ("walk", "cycle"),
    [((1, 2, 1), True), ((1, 2, 3), False), ((1,), False), ((1, 2, 3, 2, 1), False)],
)
def test_a_cycle_is_closed_and_repeats_nothing_else(walk, cycle):
    assert paper.is_upper_bound_cycle(B, walk) == cycle


def test_a_lower_bound():
    assert paper.beta_minus(B, (1, 4, 6)) == (1, 1)


def test_a_walk_splits_at_any_of_its_places():
    assert paper.split((1, 2), 0) == ((1,), (1, 2))
    for place in (-1, 2):
        with pytest.raises(InputError, match=f"no place {place}. Choose one from 0 to 1"):
            paper.split((1, 2), place)


@pytest.mark.parametrize("walks", [((), (1, 2)), ((1, 2), ())])
def test_an_empty_walk_meets_none(walks):
    with pytest.raises(InputError, match=r"^The walks do not meet"):
        paper.concatenate(*walks)


@pytest.mark.parametrize("ends", [(1, 7), (7, 1)])
def test_paths_end_at_items(ends):
    with pytest.raises(InputError, match="no item 7"):
        paper.upper_bound_paths(B, *ends)
    with pytest.raises(InputError, match="no item 7"):
        paper.bound_generation(B).upper(*ends)


def test_the_bound_graph_has_labels_and_levels():
    graph = paper.bound_graph("21/12")
    assert list(graph.nodes(data="label")) == [(1, 1), (2, 2)]
    assert list(graph.edges(data="level")) == [(1, 2, 1), (2, 1, 1)]


def test_a_buffer_and_separating_thresholds_exclude_each_other():
    with pytest.raises(InputError, match="does not precede"):
        paper.buffer_vector((1, 0), (0, 1))
    with pytest.raises(InputError, match="so no thresholds make it greater"):
        paper.separating_thresholds((0, 1), (1, 0))


def test_the_systems_are_whole_unless_asked():
    assert {i.lhs for i in paper.cycle_system("220/222/022")} == {d2, 2 * d2 - d1}
    assert {(i.lhs, i.rhs) for i in paper.path_system("220/222/022")} == {
        (0, d2),
        (d1 - d2, d2),
        (0, 2 * d2),
        (d1, 2 * d2),
    }


def test_a_system_keeps_an_inequality_that_cannot_hold():
    assert any(i.lhs == i.rhs for i in paper.path_system("2200/2211/0121/0112"))
