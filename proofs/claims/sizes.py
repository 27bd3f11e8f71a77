"""How many bounds there are, and what the algorithms cost (Sections 5.1 to 5.3)."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, groupby, product
from random import Random
from typing import Any

import networkx as nx

import exactembed
from exactembed import paper
from exactembed.typeset.document import Table
from proofs import oracles, printed, spaces
from proofs.checks import Appendix, Check, Claim, Failure, Space
from proofs.claims.algorithms import repaired_table
from proofs.oracles import Rows, Vector, brute_cycles, notation, prefixes_below


@cache
def _ball(n: int, k: int) -> list[Vector]:
    """ℤᵏₙ."""
    return [b for b in product(range(-n, n + 1), repeat=k) if sum(map(abs, b)) <= n]


@cache
def _width(n: int, k: int) -> int:
    """The largest antichain of ℤᵏₙ, by Dilworth's theorem and a maximum matching."""
    ball = _ball(n, k)
    graph = nx.Graph(
        (("below", a), ("above", b)) for a, b in combinations(ball, 2) if prefixes_below(a, b)
    )
    matching = nx.bipartite.maximum_matching(graph, [node for node in graph if node[0] == "below"])
    return len(ball) - len(matching) // 2


def _at_most(quantity: str) -> Any:
    """A test that a version's (count, limit) are in that order."""

    def test(measure: Any, case: Any) -> Failure | None:
        count, limit = measure(case)
        if count <= limit:
            return None
        where = f"n = {case[0]}, k = {case[1]}" if isinstance(case[0], int) else notation(case)
        return Failure(f"For {where}, {quantity} is {count}, which is more than {limit}.")

    return test


def _bounds(rows: Rows) -> set[Vector]:
    return set(brute_cycles(rows).values())


def _norm(rows: Rows) -> int:
    return max((sum(map(abs, bound)) for bound in _bounds(rows)), default=0)


def _balls(*levels: int) -> Space:
    return Space(
        "exhaustive",
        lambda deep: f"k={', '.join(map(str, levels))}; n≤{12 if deep else 7}",
        lambda deep: product(range(1, 13 if deep else 8), levels),
    )


SIZE_BOUNDS = Claim(
    "size-bounds",
    "holds-after-repair",
    "Cycle bounds lie in ℤᵏₙ, so there are at most (2n)ᵏ cycles and inequalities; and the minimal "
    "ones number at most the minimal elements of ℤᵏₙ.",
    (
        Check(
            "The minimal cycle bounds are no more than the minimal elements of ℤᵏₙ",
            spaces.SMALL,
            _at_most("the number of minimal cycle bounds"),
            lambda r: (
                len(oracles.minimal(_bounds(r))),
                printed.minimal_count(_ball(len(r), r[0][0])),
            ),
            repaired=(
                "no more than its width, the size of its largest antichain",
                lambda r: (len(oracles.minimal(_bounds(r))), _width(len(r), r[0][0])),
            ),
        ),
        Check(
            "There are at most (2n)ᵏ cycles",
            spaces.SMALL,
            _at_most("their number"),
            lambda r: (len(brute_cycles(r)), (2 * len(r)) ** r[0][0]),
            repaired=(
                "count distinct bounds",
                lambda r: (len(_bounds(r)), (2 * len(r)) ** r[0][0]),
            ),
        ),
        Check(
            "Each cycle bound lies in ℤᵏₙ",
            spaces.SMALL,
            _at_most("a bound's 1-norm"),
            lambda rows: (_norm(rows), len(rows)),
            wrong=("its 1-norm is below n", lambda rows: (_norm(rows), len(rows) - 1)),
        ),
        Check(
            "ℤᵏₙ has at most (2n)ᵏ elements",
            _balls(1, 2, 3),
            _at_most("its size"),
            lambda size: (len(_ball(*size)), (2 * size[0]) ** size[1]),
            repaired=("(2n + 1)ᵏ", lambda size: (len(_ball(*size)), (2 * size[0] + 1) ** size[1])),
            about="proof",
        ),
    ),
)


def _partitions(chains: Any, size: Any) -> Failure | None:
    found = chains(size[0])
    if missing := set(_ball(*size)).difference(*found):
        return Failure(f"For n = {size[0]} no set holds {min(missing)}.")
    if sum(map(len, found)) != len(_ball(*size)) or not all(
        prefixes_below(a, b) for chain in found for a, b in combinations(sorted(chain), 2)
    ):
        return Failure(f"For n = {size[0]} the sets overlap, or one is no chain.")
    return None


def _classes(rule: Any) -> Any:
    return lambda n: [list(chain) for _, chain in groupby(sorted(_ball(n, 2), key=rule), rule)]


LEMMA_6 = Claim(
    "lemma-6",
    "holds",
    "For k = 2, the cycle system has at most 2n minimal bounds.",
    (
        Check(
            "The width of ℤ²ₙ, found by matching, is at most 2n",
            _balls(2),
            _at_most("the width"),
            lambda size: (_width(*size), 2 * size[0]),
            wrong=("it is below n", lambda size: (_width(*size), size[0] - 1)),
        ),
        Check(
            "The minimal bounds of all cycles are at most 2n",
            spaces.TWO_LEVELS,
            _at_most("their number"),
            lambda rows: (len(oracles.minimal(_bounds(rows))), 2 * len(rows)),
            wrong=("all bounds are", lambda rows: (len(_bounds(rows)), 2 * len(rows))),
        ),
        Check(
            "The printed chains partition ℤ²ₙ",
            _balls(2),
            _partitions,
            printed.chains,
            repaired=("add the zero vector", lambda n: list(paper.chains(n).values())),
            about="proof",
        ),
        Check(
            "The printed lookup rule, which moves (−t, 0) to the other chain, still yields chains",
            _balls(2),
            _partitions,
            _classes(printed.chain_rule),
            wrong=("t alone does", _classes(lambda bound: printed.chain_rule(bound)[0])),
            about="remark",
        ),
    ),
)


def _planted(deep: bool) -> Iterator[Rows]:
    rng = Random(0)
    for n in (5, 10, 20, 40, 80)[: 4 + deep]:
        x = sorted(rng.randrange(100 * n) for _ in range(n))
        yield tuple(map(tuple, oracles.levels_of(x, (700, 300))))


_GROWING = Space(
    "seeded random", lambda deep: f"k=2, n doubling up to {80 if deep else 40}", _planted
)


@cache
def _counts(rows: Rows) -> tuple[int, int]:
    """The steps of Algorithm 1, and the bounds that the midpoint construction evaluates."""
    table = paper.bound_generation(rows)
    midpoints = paper.midpoint_construction(table, exactembed.solve(rows).thresholds)  # type: ignore[attr-defined]
    return table.steps, sum(step.compared for step in midpoints)


def _growth(which: int, power: int) -> Any:
    def appendix(deep: bool) -> Appendix:
        counts = {len(rows): _counts(rows)[which] for rows in _planted(deep)}
        lines = [[(str(n),), (f"{c:,}",), (f"{c / n**power:.3f}",)] for n, c in counts.items()]
        header = [("n",), ("operations",), (f"÷ n^{power}",)]
        return Appendix(
            [Table(("Counted operations",), "rrr", lines, header)], {"operations": counts}
        )

    return appendix


def _cells(generate: Any) -> Any:
    return lambda rows: (max(map(len, generate(rows).values())), 2 * len(rows))


GENERATION_COST = Claim(
    "generation-cost",
    "holds-after-repair",
    "For k = 2 a cell of Algorithm 1 holds at most 2n bounds, so it takes O(n⁵) steps.",
    (
        Check(
            "No cell ends with more than 2n bounds",
            spaces.TWO_LEVELS,
            _at_most("the size of a cell"),
            _cells(printed.algorithm_1),
            repaired=(
                "keep only paths and cycles, whose bounds stay in ℤ²ₙ",
                _cells(repaired_table),
            ),
        ),
        Check(
            "Repaired, it makes at most n³(2n + 1)² concatenations and comparisons",
            _GROWING,
            _at_most("the count"),
            lambda rows: (_counts(rows)[0], len(rows) ** 3 * (2 * len(rows) + 1) ** 2),
            wrong=("at most n³", lambda rows: (_counts(rows)[0], len(rows) ** 3)),
        ),
    ),
    "Algorithm 1 is read as under algorithm-1. Testing whether two paths meet counts as one step.",
    _growth(0, 5),
)

MIDPOINT_COST = Claim(
    "midpoint-cost",
    "holds",
    "For k = 2, given the table and d, the construction of Π takes O(n³) steps.",
    (
        Check(
            "It evaluates at most 2n³ bounds",
            _GROWING,
            _at_most("the count"),
            lambda rows: (_counts(rows)[1], 2 * len(rows) ** 3),
            wrong=("at most n²", lambda rows: (_counts(rows)[1], len(rows) ** 2)),
        ),
    ),
    "A step is an operation on rationals, which grow to about n bits.",
    _growth(1, 3),
)
