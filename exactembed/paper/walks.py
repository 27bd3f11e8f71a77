"""Walks, paths and cycles, and their bounds (Sections 3 and 4.1)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from exactembed import model
from exactembed.errors import InputError
from exactembed.model import Bound, Walk
from exactembed.model.walks import step_term
from exactembed.paper.graphs import bound_graph
from exactembed.paper.matrices import robinson

__all__ = [
    "beta_minus",
    "beta_plus",
    "concatenate",
    "is_lower_bound_walk",
    "is_path",
    "is_upper_bound_cycle",
    "is_upper_bound_walk",
    "lower_bound_paths",
    "reverse",
    "shorten_to_path",
    "split",
    "upper_bound_cycles",
    "upper_bound_paths",
]


def beta_plus(matrix: Any, walk: Sequence[int]) -> Bound:
    """β⁺ of a pair (Definition 3) or an upper-bound-walk (Definition 4); InputError if undefined.

    >>> beta_plus("210/121/012", (1, 2)), beta_plus("210/121/012", (1, 2, 3, 1))
    ((1, 0), (1, 0))
    """
    return model.beta_plus(robinson(matrix), walk)


def beta_minus(matrix: Any, walk: Sequence[int]) -> Bound:
    """β⁻ of a pair (Definition 3) or a lower-bound-walk (Definition 4); InputError if undefined."""
    return model.beta_minus(robinson(matrix), walk)


def is_upper_bound_walk(matrix: Any, walk: Sequence[int]) -> bool:
    """Whether null-edges are crossed only from larger to smaller items (Definition 4)."""
    a = robinson(matrix)
    return all(step_term(a, u, v) is not None for u, v in pairwise(walk))


def is_lower_bound_walk(matrix: Any, walk: Sequence[int]) -> bool:
    """Whether null-edges are crossed only from smaller to larger items (Definition 4)."""
    return is_upper_bound_walk(matrix, reverse(walk))


def is_path(walk: Sequence[int]) -> bool:
    """Whether no item is repeated (Section 4)."""
    return len(set(walk)) == len(walk)


def is_upper_bound_cycle(matrix: Any, walk: Sequence[int]) -> bool:
    """Whether it is a closed upper-bound-walk that repeats no other item (Section 4.1)."""
    closed = len(walk) > 2 and walk[0] == walk[-1]
    return closed and is_path(walk[1:]) and is_upper_bound_walk(matrix, walk)


def concatenate(first: Sequence[int], second: Sequence[int]) -> Walk:
    """W₁ + W₂ (Definition 4).

    >>> concatenate((1, 2, 6), reverse((1, 4, 6)))
    (1, 2, 6, 4, 1)
    """
    if not len(first) or not len(second) or first[-1] != second[0]:
        raise InputError("The walks do not meet. The second must start where the first ends.")
    return (*first, *second[1:])


def split(walk: Sequence[int], s: int) -> tuple[Walk, Walk]:
    """⟨w₀, …, w_s⟩ and ⟨w_s, …, w_p⟩, whose bounds add up to the walk's (Lemma 9)."""
    if not 0 <= s < len(walk):
        raise InputError(f"The walk has no place {s}. Choose one from 0 to {len(walk) - 1}.")
    return tuple(walk[: s + 1]), tuple(walk[s:])


def reverse(walk: Sequence[int]) -> Walk:
    """W←. It turns upper-bound-walks into lower-bound-walks, with β⁺(W) = −β⁻(W←) (Section 3)."""
    return tuple(reversed(walk))


def shorten_to_path(walk: Sequence[int]) -> Walk:
    """The walk without its cycles: for a d that meets Theorem 2, a bound no weaker (Lemma 3).

    >>> shorten_to_path((1, 2, 3, 2, 4))
    (1, 2, 4)
    """
    path: list[int] = []
    for u in walk:
        if u in path:
            del path[path.index(u) :]
        path.append(u)
    return tuple(path)


def upper_bound_paths(matrix: Any, u: int, v: int) -> Iterator[Walk]:
    """The set U(u, v) of Section 4, one path at a time. It grows like (n − 2)!."""
    import networkx as nx

    a = robinson(matrix)
    a.require(u, v)
    return map(tuple, nx.all_simple_paths(bound_graph(a), u, v))


def lower_bound_paths(matrix: Any, u: int, v: int) -> Iterator[Walk]:
    """The set L(u, v) of Section 4, one path at a time."""
    return map(reverse, upper_bound_paths(matrix, v, u))


def upper_bound_cycles(matrix: Any) -> Iterator[Walk]:
    """The set C of Section 5.1, one cycle at a time, each from its least item."""
    import networkx as nx

    for cycle in nx.simple_cycles(bound_graph(matrix)):
        start = cycle.index(min(cycle))
        yield (*cycle[start:], *cycle[: start + 1])
