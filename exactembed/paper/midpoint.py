"""The construction of Π from thresholds that meet Theorem 2 (Section 4.2)."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exactembed.errors import InputError
from exactembed.model import Walk, dot
from exactembed.model.bounds import read_thresholds
from exactembed.model.digits import represent
from exactembed.paper.generation import BoundTable, bound_generation

__all__ = ["Midpoint", "midpoint_construction"]


@dataclass(frozen=True)
class Midpoint:
    """How one item was placed. None stands for an infinite lb or ub, which no path attains."""

    item: int
    position: Fraction
    lb: Fraction | None = None
    lb_path: Walk | None = None
    ub: Fraction | None = None
    ub_path: Walk | None = None
    compared: int = 0
    """How many bounds were evaluated."""

    __repr__ = represent


def midpoint_construction(matrix: Any, thresholds: object) -> list[Midpoint]:
    """Π(1) = 0 and Π(v) = (lb_v + ub_v)/2 (equations 4.2 and 4.3), from a matrix or its table.

    Repair: where no upper-bound-path reaches v, Π(v) = lb_v + d_k.

    >>> [str(step.position) for step in midpoint_construction("220/220/002", (8, 6))]
    ['0', '3', '17']
    """
    table = matrix if isinstance(matrix, BoundTable) else bound_generation(matrix)
    d = read_thresholds(thresholds, table.matrix.k)
    for bound, cycle in table.cycles().items():
        if dot(bound, d) <= 0:
            raise InputError(
                f"thresholds: the cycle {cycle} rules them out. Choose some that meet Theorem 2."
            )
    placed = [Midpoint(1, Fraction(0))]
    for v in table.matrix.items[1:]:
        lower, upper = (
            [
                (i.position + dot(bound, d), path)
                for i in placed
                for bound, path in paths(i.item, v).items()
            ]
            for paths in (table.lower, table.upper)
        )
        lb, lb_path = max(lower, key=lambda end: (end[0], -len(end[1])))
        ub, ub_path = min(upper, key=lambda end: (end[0], len(end[1]))) if upper else (None, None)
        position = lb + d[-1] if ub is None else (lb + ub) / 2
        placed.append(Midpoint(v, position, lb, lb_path, ub, ub_path, len(lower) + len(upper)))
    return placed
