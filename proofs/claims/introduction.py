"""Section 1."""

from fractions import Fraction
from itertools import combinations, pairwise, permutations
from typing import Any

import networkx as nx

import exactembed
from exactembed import paper
from proofs import oracles, spaces
from proofs.checks import Appendix, Check, Claim, Failure, Space
from proofs.oracles import Rows, notation
from proofs.spaces import as_matrix


def _is_proper_interval(graph: Any) -> bool:
    """Interval graphs are the chordal ones with no asteroidal triple; proper ones have no claw."""
    claws = (
        not any(graph.has_edge(*pair) for pair in combinations(leaves, 2))
        for centre in graph
        for leaves in combinations(graph[centre], 3)
    )
    return nx.is_chordal(graph) and nx.is_at_free(graph) and not any(claws)


def _recognises(is_robinson: Any, graph: Any) -> Failure | None:
    rows = [[int(u == v or graph.has_edge(u, v)) for v in graph] for u in graph]
    if (proper := _is_proper_interval(graph)) != is_robinson(rows):
        cases = ("is", "is not") if proper else ("is not", "is")
        return Failure(
            f"The graph of {notation(rows)} {cases[0]} a proper interval graph, "
            f"but the matrix {cases[1]} Robinson."
        )
    return None


PROPER_INTERVAL = Claim(
    "proper-interval",
    "holds-after-repair",
    "A symmetric 0/1 matrix is Robinson exactly if it is the adjacency matrix of a proper interval "
    "graph, with ones on the diagonal.",
    (
        Check(
            "Equation 1.1 agrees with networkx's tests for the graph class",
            Space(
                "exhaustive",
                lambda deep: f"graphs up to isomorphism, n≤{6 + deep}",
                lambda deep: (g for g in nx.graph_atlas_g() if 0 < len(g) <= 6 + deep),
            ),
            _recognises,
            oracles.is_robinson,
            repaired=(
                "Robinson in some order of the items",
                lambda rows: any(
                    oracles.is_robinson(rows, p) for p in permutations(range(len(rows)))
                ),
            ),
        ),
    ),
)


def _embeds_one_level(embed: Any, rows: Rows) -> Failure | None:
    if (found := embed(rows)) is None or oracles.levels_of(*found) != list(map(list, rows)):
        return Failure(f"{notation(rows)} gets no embedding.")
    return None


def _solved(rows: Rows) -> Any:
    answer = exactembed.solve(as_matrix(rows))
    return (answer.points, answer.thresholds) if isinstance(answer, exactembed.Embedding) else None


ONE_LEVEL = Claim(
    "k1-embeds",
    "holds",
    "Every Robinson matrix with k = 1 has a uniform embedding.",
    (
        Check(
            "The solver's embedding reproduces the matrix under Definition 1",
            spaces.matrices({1: 8}, {1: 10}),
            _embeds_one_level,
            _solved,
            wrong=(
                "equal spacing always works",
                lambda rows: (range(len(rows)), [sum(rows[0]) - 1]),
            ),
        ),
    ),
)


def _decomposes(decompose: Any, rows: Rows) -> Failure | None:
    graphs = decompose(rows)
    pairs = combinations(range(1, len(rows) + 1), 2)
    if not (
        all(sum(g.has_edge(u, v) for g in graphs) == rows[u - 1][v - 1] for u, v in pairs)
        and all(outer.has_edge(*edge) for outer, inner in pairwise(graphs) for edge in inner.edges)
        and all(map(_is_proper_interval, graphs))
    ):
        return Failure(f"The graphs of {notation(rows)} are not such a family.")
    return None


NESTED = Claim(
    "nested-decomposition",
    "holds",
    "A Robinson matrix is the sum of k nested indifference graphs, G^(t) joining levels t and up.",
    (
        Check(
            "The graphs add up to the matrix, are nested, and are proper interval graphs",
            spaces.SMALL,
            _decomposes,
            paper.nested_graphs,
            wrong=("they grow with t", lambda rows: paper.nested_graphs(as_matrix(rows))[::-1]),
        ),
    ),
)


def _embeds_a(d: Any, rows: Rows) -> Failure | None:
    x = [Fraction(text) for text in ("0", "5", "6.5", "11.75", "12.75")]
    if (levels := oracles.levels_of(x, d)) != rows:
        return Failure(f"With d = {d} the positions give {notation(levels)}.")
    return None


def _refutes(paths: Any, rows: Rows) -> Failure | None:
    if oracles.lower_bound(rows, paths[0]) != (1, 1) or oracles.upper_bound(rows, paths[1]) != (
        1,
        1,
    ):
        return Failure(f"The paths {paths} do not both have the bound d₁ + d₂.")
    return Failure("Z3 finds an embedding.") if oracles.embeds(rows) else None


EXAMPLE_1 = Claim(
    "example-1",
    "holds",
    "A is embedded by (0, 5, 6.5, 11.75, 12.75) with d = (8, 6). B has no embedding, since "
    "Π(6) − Π(1) would be both more than d₁ + d₂ and at most that.",
    (
        Check(
            "The printed positions reproduce A under Definition 1",
            spaces.listed("the matrix A", paper.A.rows()),
            _embeds_a,
            (8, 6),
            wrong=("d = (8, 5)", (8, 5)),
        ),
        Check(
            "Both paths have the bound d₁ + d₂, and Z3 finds no embedding of B in any order",
            spaces.listed("the matrix B", paper.B.rows()),
            _refutes,
            ((1, 4, 6), (1, 2, 6)),
            wrong=("the upper path runs through item 3", ((1, 4, 6), (1, 3, 6))),
        ),
    ),
    appendix=lambda _: Appendix(exactembed.solve(paper.B).document(), {}),
)
