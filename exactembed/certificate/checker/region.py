"""The check that some inequalities are exactly the thresholds that work, and all needed.

Each inequality must come from a cycle or from d₁ > … > d_k > 0, so nothing outside works. Each
extreme ray of their cone must have positions that meet Theorem 1's system with ≤ for <. A point
inside is a sum of such rays and a little of one strict embedding, so it works too.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from exactembed.errors import InputError
from exactembed.model import Bound, RobinsonMatrix, Walk, beta_plus, dot
from exactembed.model.bounds import combine, ordering_bounds
from exactembed.model.numbers import primitive
from exactembed.progress import tick

__all__ = ["Inequality", "find_region_fault"]

Vector = tuple[int, ...]


@dataclass(frozen=True)
class Inequality:
    """bound·d > 0, by an upper-bound-cycle; or by the order of the thresholds, if that is None."""

    bound: Bound
    cycle: Walk | None


def find_region_fault(
    matrix: RobinsonMatrix, inequalities: Sequence[Inequality], rays: Mapping[Vector, Sequence[int]]
) -> str | None:
    """The first flaw, for a matrix that is known to embed. `rays` gives each ray its positions."""
    bounds = [inequality.bound for inequality in inequalities]
    for inequality in inequalities:
        if not _follows(matrix, inequality):
            return f"the bound {inequality.bound} is not derived"
    corners = _generators(bounds, matrix.k)
    for done, ray in enumerate(corners):
        tick("Checking the region's corners", done, len(corners))
        if ray not in rays or not _nearly_embeds(matrix, ray, rays[ray]):
            return f"the ray {ray} has no positions"
    # A bound is needed exactly if, in the middle of its face, all the others are positive.
    for bound in {*bounds, *ordering_bounds(matrix.k)}:
        face = [ray for ray in corners if dot(bound, ray) == 0] or [(0,) * matrix.k]
        middle = combine([1] * len(face), face)
        needed = all(dot(other, middle) > 0 for other in bounds if other != bound)
        if bounds.count(bound) != needed:
            return f"the bound {bound} is {'redundant' if bound in bounds else 'missing'}"
    return None


def _follows(matrix: RobinsonMatrix, inequality: Inequality) -> bool:
    if (walk := inequality.cycle) is None:
        return inequality.bound in ordering_bounds(matrix.k)
    try:
        return len(walk) > 2 and walk[0] == walk[-1] and beta_plus(matrix, walk) == inequality.bound
    except InputError:
        return False


def _nearly_embeds(matrix: RobinsonMatrix, ray: Vector, x: Sequence[int]) -> bool:
    d = (*ray, 0)
    return all(
        x[first - 1] - x[u - 1] >= d[t] and (t == 0 or x[last - 1] - x[u - 1] <= d[t - 1])
        for u, first, last, t in matrix.runs()
    )


def _generators(bounds: Sequence[Bound], k: int) -> list[Vector]:
    """The extreme rays where d₁ ≥ … ≥ d_k ≥ 0 and every bound is at least 0.

    Each bound cuts the edges that cross it. Two rays span an edge if the bounds that are 0 on both
    have rank k − 2.
    """
    seen = ordering_bounds(k)
    steps = [(1,) * t + (0,) * (k - t) for t in range(1, k + 1)]
    tight = {ray: {i for i, b in enumerate(seen) if dot(b, ray) == 0} for ray in steps}
    for done, bound in enumerate(bounds):
        value = {ray: dot(bound, ray) for ray in tight}
        new = {
            r: on | {len(seen)} if not value[r] else on for r, on in tight.items() if value[r] >= 0
        }
        inside = [(ray, on) for ray, on in tight.items() if value[ray] > 0]
        for out in tight.keys() - new.keys():
            tick("Checking the region", done, len(bounds))
            for ray, on in inside:
                shared = on & tight[out]
                if len(shared) >= k - 2 and _rank([seen[i] for i in shared]) == k - 2:
                    crossing = primitive(combine((value[ray], -value[out]), (out, ray)))
                    new[crossing] = shared | {len(seen)}
        seen, tight = [*seen, bound], new
    return list(tight)


def _rank(rows: list[Vector]) -> int:
    rank = 0
    while rows := [row for row in rows if any(row)]:
        pivot, rank = rows.pop(), rank + 1
        t, p = next((t, p) for t, p in enumerate(pivot) if p)
        rows = [tuple(p * a - row[t] * b for a, b in zip(row, pivot, strict=True)) for row in rows]
    return rank
