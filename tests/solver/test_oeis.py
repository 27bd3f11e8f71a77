"""OEIS A237749: the orderings of the distances among n points on a line, with no two equal.

They are the Robinson matrices with a level for each pair that embed.
"""

import random
from functools import cache
from itertools import combinations
from math import comb, factorial, prod

import pytest

import exactembed
from proofs.oracles import embeds
from tests import support

PUBLISHED = {3: 2, 4: 10, 5: 114, 6: 2608}


def due(n, start):
    """The pairs that may be the next nearest: each comes after those that it encloses."""
    left = [pair for pair in combinations(range(n), 2) if pair not in start]
    return [(u, v) for u, v in left if (u + 1, v) not in left and (u, v - 1) not in left]


def rankings(n, hopeful=lambda start: True, start=()):
    """Every Robinson order of the pairs, the nearest first."""
    if len(start) == comb(n, 2):
        yield start
    for pair in due(n, start):
        if hopeful(longer := (*start, pair)):
            yield from rankings(n, hopeful, longer)


def random_ranking(rng, n):
    ranking = ()
    while pairs := due(n, ranking):
        ranking += (rng.choice(pairs),)
    return ranking


def rows_of(n, ranking):
    rows = [[len(ranking)] * n for _ in range(n)]
    for level, (u, v) in enumerate(reversed(ranking)):
        rows[u][v] = rows[v][u] = level
    return rows


@cache
def solved(n, ranking):
    return bool(exactembed.solve(rows_of(n, ranking)))


def candidates(n):
    """The rankings of which the solver refutes no deletion. The others cannot embed."""
    smaller = [ranking for ranking in rankings(n - 1) if solved(n - 1, ranking)]
    starts = []  # For each deleted item, how the ranking of the others may start.
    for w in range(n):
        spread = [tuple((u + (u >= w), v + (v >= w)) for u, v in ranking) for ranking in smaller]
        starts.append({ranking[:end] for ranking in spread for end in range(len(ranking) + 1)})

    def hopeful(start):
        return all(tuple(pair for pair in start if w not in pair) in starts[w] for w in range(n))

    return list(rankings(n, hopeful))


@pytest.mark.parametrize("n", [3, 4, 5])
def test_the_rankings_that_embed_number_as_published(n):
    everything = list(rankings(n))
    hooks = prod(2 * (v - u) - 1 for u, v in combinations(range(n), 2))
    assert len(set(everything)) == factorial(comb(n, 2)) // hooks  # the staircase's Young tableaux
    found = [ranking for ranking in everything if solved(n, ranking)]
    assert len(found) == PUBLISHED[n]
    assert set(found) <= set(candidates(n))


def test_six_items():
    """Z3 judges a slice, pruned rankings included. The count takes a minute, and needs --wide."""
    rng, hopeful = random.Random(0), candidates(6)
    chosen = rng.sample(hopeful, 10) + [random_ranking(rng, 6) for _ in range(10)]
    verdicts = [solved(6, ranking) for ranking in chosen]
    assert verdicts == [embeds(rows_of(6, ranking)) for ranking in chosen]
    assert set(verdicts) == {False, True}
    if support.WIDE:
        assert sum(solved(6, ranking) for ranking in hopeful) == PUBLISHED[6]
