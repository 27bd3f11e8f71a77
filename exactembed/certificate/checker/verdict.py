"""The checker. Every answer passes through it, and it shares no code with any solver.

A yes is compared with Definition 1. A no rests on Theorem 1: if the matrix embeds, then it embeds
strictly increasing in any Robinson order, so that every closed upper-bound-walk has β⁺·d > 0.
A triple shows that there is no Robinson order, and sorting an embedding would give one.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from operator import ge, gt
from typing import Any, TypeVar

from exactembed.certificate.answers import Answer, AsteroidalTriple, Embedding, Refutation
from exactembed.errors import InputError, InternalError, printable
from exactembed.model import Matrix, NotRobinsonError, RobinsonMatrix, beta_plus, dot
from exactembed.model.bounds import combine, thresholds_fault
from exactembed.model.numbers import over_common_denominator, spell
from exactembed.model.points import Points
from exactembed.model.spelling import Spelling
from exactembed.progress import tick

__all__ = ["checked", "find_fault"]

A = TypeVar("A", bound=Answer)


def find_fault(answer: Answer, *, strict: bool = False) -> str | None:
    """The first reason why the answer does not prove its verdict, or None if it does.

    With `strict`, an embedding must also have Theorem 1's form: no two items at one point, and
    no distance equal to a threshold.
    """
    if isinstance(answer, Embedding):
        return _embedding_fault(answer, strict)
    if isinstance(answer, Refutation):
        return _refutation_fault(answer)
    if isinstance(answer, AsteroidalTriple):
        return _triple_fault(answer)
    return "it is no known kind of answer"


def checked(answer: A) -> A:
    """A solver's answer, once the checker has accepted it."""
    if fault := find_fault(answer, strict=True):
        raise InternalError(f"The checker rejected the answer that was found: {fault}.")
    return answer


def _embedding_fault(answer: Embedding, strict: bool) -> str | None:
    matrix, k = answer.matrix, answer.matrix.k
    if fault := thresholds_fault(answer.thresholds, k):
        return fault
    if len(answer.points) != matrix.n:
        return f"there are {len(answer.points)} positions for {matrix.n} items"
    d, x = _on_one_scale(answer.thresholds, answer.points)
    if strict and len(set(x)) < matrix.n:
        return "two items share a position"
    runs = _pairs(matrix)
    if isinstance(matrix, RobinsonMatrix) and sorted(x) in (x, x[::-1]):
        runs = matrix.runs()  # Of a run at one level, `first` is nearest to u and `last` farthest.
    x, d = [None, *x], [None, *d]  # to count from 1
    beyond = ge if strict else gt
    for u, first, last, t in runs:
        if t < k and abs(x[first] - x[u]) <= d[t + 1]:
            return _pair_fault(answer, u, first, "more than", t + 1)
        if t > 0 and beyond(abs(x[last] - x[u]), d[t]):
            return _pair_fault(answer, u, last, "less than" if strict else "at most", t)
    return None


def _on_one_scale(d: Sequence[Fraction], x: Sequence[Fraction]) -> tuple[list[Any], list[Any]]:
    """Both times one positive number that makes them integers, unless that would be huge."""
    if not isinstance(x, Points) and len({value.denominator for value in (*d, *x)}) > 1000:
        return list(d), list(x)
    (tops, p), (numerators, q) = over_common_denominator(d), over_common_denominator(x)
    return [top * abs(q) for top in tops], [numerator * p for numerator in numerators]


def _pairs(matrix: Matrix) -> Iterator[tuple[int, int, int, int]]:
    """Every pair, as a run of its own."""
    for gap in range(1, matrix.n):  # Near pairs first: a misplaced item shows there.
        tick("Checking every pair", gap, matrix.n)
        for u in range(1, matrix.n - gap + 1):
            yield u, u + gap, u + gap, matrix.level(u, u + gap)


def _pair_fault(answer: Embedding, u: int, v: int, relation: str, t: int) -> str:
    matrix = answer.matrix
    (level,) = _levels(matrix, (u, v))
    return (
        f"items {matrix.name(u)} and {matrix.name(v)} are at level {level}, so their "
        f"distance{' on the line' * matrix.scale.options.dissimilarity} must be "
        f"{relation} d{t} = {spell(answer.thresholds[t - 1])}, "
        f"but it is {spell(abs(answer.points[v - 1] - answer.points[u - 1]))}"
    )


def _levels(matrix: Matrix, *pairs: tuple[int, int]) -> list[str]:
    """For a message: each pair's level, with its value in the table if that is another."""
    if matrix.scale.pairs is None:
        return [str(matrix.level(*pair)) for pair in pairs]
    spelling = Spelling(matrix, pairs)
    noun = "distance" if matrix.scale.options.dissimilarity else "value"
    noun = f"rounded {noun}" if spelling.rounded else noun
    return [f"{matrix.level(*pair)} ({noun} {printable(spelling.text(*pair))})" for pair in pairs]


def _refutation_fault(answer: Refutation) -> str | None:
    matrix, d = answer.matrix, answer.thresholds
    if d is not None and (fault := thresholds_fault(d, matrix.k)):
        return fault
    if sorted(answer.order) != list(matrix.items):
        return f"the order does not list each of the items 1 to {matrix.n} once"
    try:
        ordered = answer.ordered
    except NotRobinsonError as error:
        (u, _, w), given = error.items, matrix.submatrix(answer.order)
        levels = _levels(given, (u, w), error.near) if matrix.scale.pairs else ()
        values = " In the table, those are {} and {}".format(*levels) if levels else ""
        return f"the order is not a Robinson order: {error.cause}{'.' * bool(levels)}{values}"
    if not answer.cycles:
        return "there is no cycle"
    for number, cycle in enumerate(answer.cycles, 1):
        if strays := [u for u in cycle.walk if u not in matrix.items]:
            return f"cycle {number} visits item {strays[0]}, but the items are 1 to {matrix.n}"
        if len(cycle.walk) < 3 or cycle.walk[0] != cycle.walk[-1]:
            return f"cycle {number} is not a closed walk: it must leave its first item and return"
        if cycle.multiplier <= 0:
            return f"cycle {number} has the multiplier {cycle.multiplier}, which is not positive"
    bounds = []
    for number, walk in enumerate(answer.ordered_walks, 1):
        try:
            bounds.append(beta_plus(ordered, walk))
        except InputError as error:
            return f"cycle {number} is not an upper-bound-walk. {error}".rstrip(".")
    multipliers, unit = over_common_denominator([cycle.multiplier for cycle in answer.cycles])
    if d is not None:
        value = dot(combine(multipliers, bounds), d) / unit
        return f"the bound is {value} at these thresholds, which is positive" if value > 0 else None
    for t, total in enumerate(accumulate(combine(multipliers, bounds)), 1):
        if total > 0:
            return (
                f"the cycles do not contradict each other: in the weighted sum of their bounds, "
                f"the coefficients up to d{t} add up to {Fraction(total, unit)}, not to 0 or less"
            )
    return None


def _triple_fault(answer: AsteroidalTriple) -> str | None:
    matrix, a = answer.matrix, answer.matrix.level
    if not len(answer.triple) == len(set(answer.triple)) == len(answer.paths) == 3:
        return "there must be three different items, and three paths"
    for number, ((start, end, w), path) in enumerate(
        zip(answer.rotations, answer.paths, strict=True), 1
    ):
        if strays := [u for u in (*path, w) if u not in matrix.items]:
            return f"it names item {strays[0]}, but the items are 1 to {matrix.n}"
        if not path or (path[0], path[-1]) != (start, end):
            return f"path {number} does not run from item {start} to item {end}"
        if w in path:
            return f"path {number} visits {matrix.name(w)}, which it must avoid"
        for u, v in pairwise(path):
            if a(u, v) <= min(a(u, w), a(v, w)):
                step, first, second = _levels(matrix, (u, v), (u, w), (v, w))
                level = "" if matrix.scale.pairs is None else "level "
                return (
                    f"the step of path {number} from {matrix.name(u)} to {matrix.name(v)} does not "
                    f"avoid {matrix.name(w)}: {level}{step} is not above {first} or {second}"
                )
    return None
