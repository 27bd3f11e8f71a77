import itertools
import random

import pytest

from exactembed import InputError, LimitError, RobinsonMatrix, paper
from proofs.oracles import brute_paths, rows_of
from tests.support import B, planted


def precedes(a, b):
    return all(sum(a[:t]) <= sum(b[:t]) for t in range(1, len(a) + 1))


@pytest.mark.parametrize(
    "rows",
    [
        rows_of(B),
        *(planted(random.Random(k), 6, k) for k in (1, 3, 30)),
        planted(random.Random(12), 6, 13),
    ],
    ids=["B", "k=1", "k=3", "k=30", "equal bounds in two words"],
)
def test_the_search_finds_each_minimal_bound_by_a_shortest_path(rows):
    matrix = paper.robinson(rows)
    for u, v in itertools.product((1, 4), (2, 3, 6)):
        paths = brute_paths(rows, u, v)
        bounds = set(paths.values())
        minimal = [b for b in sorted(bounds) if not any(precedes(a, b) for a in bounds - {b})]
        found = paper.minimal_upper_bound_paths(matrix, u, v)
        assert list(found) == minimal
        for bound, path in found.items():
            assert paths[path] == bound
            assert len(path) == min(len(p) for p in paths if paths[p] == bound)


def test_maximal_lower_bounds():
    found = paper.maximal_lower_bound_paths("220/222/022", 1, 3)
    assert found == {(1, 0): (1, 3)}


def test_the_searchs_limits():
    with pytest.raises(InputError, match="Both ends are the item 2"):
        paper.minimal_upper_bound_paths(B, 2, 2)
    for ends in ((1, 7), (7, 1)):
        with pytest.raises(InputError, match="no item 7"):
            paper.minimal_upper_bound_paths(B, *ends)
    with pytest.raises(LimitError, match="limit of 3 paths"):
        paper.maximal_lower_bound_paths(B, 1, 6, max_paths=3)
    with pytest.raises(LimitError, match="limited to 60 items"):
        paper.minimal_upper_bound_paths(RobinsonMatrix.from_reach([[0] * 61]), 1, 2)


def test_the_limit_counts_the_paths_of_all_steps():
    """Each step to an item adds one path at most, and the only path to the end has five."""
    chain = [[int(abs(u - v) <= 1) for v in range(6)] for u in range(6)]
    with pytest.raises(LimitError, match="limit of 4 paths"):
        paper.minimal_upper_bound_paths(chain, 1, 6, max_paths=4)
    assert paper.minimal_upper_bound_paths(chain, 1, 6, max_paths=5) == {(5,): (1, 2, 3, 4, 5, 6)}
