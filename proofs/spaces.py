"""The cases that checks run over. Each space lists its smallest cases first."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from random import Random
from typing import Any

from exactembed.model import RobinsonMatrix
from exactembed.model.enumeration import all_matrices
from exactembed.paper import robinson
from proofs.checks import Kind, Space
from proofs.oracles import (
    Rows,
    Vector,
    is_robinson,
    levels_of,
    path_gaps,
    prefixes_below,
    upper_bound,
    value,
)

Sizes = dict[int, int]
"""For each k, the most items."""

_MATRICES: dict[tuple[Vector, ...], RobinsonMatrix] = {}


def listed(scope: str, *cases: Any, kind: Kind = "one case") -> Space:
    return Space(kind, lambda _: scope, lambda _: cases)


def only(space: Space, restriction: str, keep: Callable[[Any], bool]) -> Space:
    """The cases that meet a condition."""
    return replace(
        space,
        scope=lambda deep: f"{space.scope(deep)}, {restriction}",
        cases=lambda deep: filter(keep, space.cases(deep)),
    )


@cache
def matrices_of(n: int, k: int) -> list[Rows]:
    found = {tuple(map(tuple, matrix.rows())): matrix for matrix in all_matrices(n, k)}
    _MATRICES.update(found)
    return list(found)


def as_matrix(rows: Rows) -> RobinsonMatrix:
    """The rows as the library's object, made once: reading costs more than most checks do."""
    key = tuple(map(tuple, rows))
    if key not in _MATRICES:
        _MATRICES[key] = robinson(key)
    return _MATRICES[key]


def matrices(usual: Sizes, wide: Sizes) -> Space:
    """Every Robinson matrix, by n and then by k."""

    def scope(deep: bool) -> str:
        return "; ".join(f"k={k}, n≤{n}" for k, n in (wide if deep else usual).items())

    def cases(deep: bool) -> Iterator[Rows]:
        sizes = wide if deep else usual
        for n, k in product(range(1, max(sizes.values()) + 1), sizes):
            if n <= sizes[k]:
                yield from matrices_of(n, k)

    return Space("exhaustive", scope, cases)


TINY = matrices({1: 4, 2: 4, 3: 4}, {1: 6, 2: 5, 3: 4})
SMALL = matrices({1: 5, 2: 5, 3: 4}, {1: 7, 2: 6, 3: 5})
TWO_LEVELS = matrices({2: 5}, {2: 6})


def random_matrices(n: int, k: int, usual: int, wide: int) -> Space:
    """Levels that fall at random away from the diagonal."""

    def cases(deep: bool) -> Iterator[Rows]:
        rng = Random(0)
        for _ in range(wide if deep else usual):
            rows = [[k] * n for _ in range(n)]
            for i, j in sorted(combinations(range(n), 2), key=lambda pair: pair[1] - pair[0]):
                level = min(rows[i][j - 1], rows[i + 1][j]) - (rng.randrange(5) < 2)
                rows[i][j] = rows[j][i] = max(0, level)
            yield rows

    return Space("seeded random", lambda _: f"k={k}, n={n}", cases)


def _thresholds(k: int, top: int) -> Iterator[Vector]:
    return (d[::-1] for d in combinations(range(1, top + 1), k))


@cache
def _good_thresholds(deep: bool) -> list[tuple[Rows, Vector]]:
    return [
        (rows, d)
        for rows in TINY.cases(deep)
        for gaps in [path_gaps(rows)]
        for d in _thresholds(rows[0][0], 5)
        if all(value(gap, d) > 0 for gap in gaps)
    ]


GOOD_THRESHOLDS = Space(
    "exhaustive",
    lambda deep: f"{TINY.scope(deep)}, with each integer d up to 5 that meets system 4.1",
    _good_thresholds,
)
"""(rows, d)."""


@cache
def _embeddings(deep: bool) -> list[tuple[Rows, Vector, tuple[Fraction, ...]]]:
    return [
        (rows, d, tuple(map(Fraction, x)))
        for n, k in product(range(1, 5 + deep), (1, 2))
        for x in sorted(product(range(7), repeat=n), key=max)
        if min(x) == 0
        for d in _thresholds(k, 4)
        if is_robinson(rows := levels_of(x, d))
    ]


EMBEDDINGS = Space(
    "exhaustive",
    lambda deep: f"k≤2, n≤{4 + deep}, positions in 0..6 in any order, integer d up to 4",
    _embeddings,
)
"""(rows, d, x) that meet Definition 1."""


@cache
def _vector_pairs(deep: bool) -> list[tuple[Vector, Vector]]:
    pairs: list[tuple[Vector, Vector]] = []
    for k in range(1, 4 + deep):
        vectors = list(product(range(-2, 3), repeat=k))
        pairs += sorted(product(vectors, vectors), key=lambda p: sum(map(abs, p[0] + p[1])))
    return pairs


VECTOR_PAIRS = Space("exhaustive", lambda deep: f"k≤{3 + deep}, entries in −2..2", _vector_pairs)
ORDERED_PAIRS = only(VECTOR_PAIRS, "a ⪯ b", lambda pair: prefixes_below(*pair))


def walks(rows: Rows, steps: int) -> dict[Vector, Vector]:
    """Every upper-bound-walk with 1 to `steps` steps, with its β⁺."""
    items = range(1, len(rows) + 1)
    found = (w for size in range(2, steps + 2) for w in product(items, repeat=size))
    return {walk: bound for walk in found if (bound := upper_bound(rows, walk)) is not None}
