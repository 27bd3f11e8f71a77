"""Bounds derived from the matrix's entries, step by step, as in the paper's Example 1."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

from exactembed.errors import InputError
from exactembed.model import Bound, RobinsonMatrix, Walk, beta_minus, beta_plus
from exactembed.model.walks import step_term

__all__ = [
    "CycleDerivation",
    "PathDerivation",
    "Step",
    "derive_cycle",
    "derive_lower_path",
    "derive_upper_path",
]


@dataclass(frozen=True)
class Step:
    """The entry a(u, v) = level, and the bound that it puts on Π(v) − Π(u).

    The bound is d_term if `term` is positive, and −d_(−term) if it is negative. If it is 0, the
    bound is 0 and comes from the order of the items alone.
    """

    u: int
    v: int
    level: int
    term: int


@dataclass(frozen=True)
class PathDerivation:
    """Steps that add up to Π(end) − Π(start) < bound·d, or > bound·d for a lower-bound-path."""

    kind: Literal["upper", "lower"]
    path: Walk
    steps: tuple[Step, ...]
    bound: Bound

    def to_sympy(self) -> Any:
        """The inequality in the symbols d1, d2, … and Pi1, Pi2, …"""
        from exactembed.model.symbolic import expression, position

        distance = position(self.path[-1]) - position(self.path[0])
        bound = expression(self.bound)
        return distance < bound if self.kind == "upper" else distance > bound


@dataclass(frozen=True)
class CycleDerivation:
    """An upper-bound-cycle, as a lower and an upper bound on one distance."""

    lower: PathDerivation
    upper: PathDerivation

    @property
    def bound(self) -> Bound:
        """β⁺ of the cycle: the two paths together say that bound·d > 0."""
        return tuple(b - a for a, b in zip(self.lower.bound, self.upper.bound, strict=True))


def derive_upper_path(matrix: RobinsonMatrix, path: Sequence[int]) -> PathDerivation:
    """Derive β⁺ of an upper-bound-path.

    >>> matrix = RobinsonMatrix.from_reach([[2, 1, 0], [1, 1, 0]])
    >>> derive_upper_path(matrix, (1, 2, 3)).to_sympy()
    -Pi1 + Pi3 < 2*d2
    """
    bound = beta_plus(matrix, path)
    steps = (
        Step(u, v, matrix.level(u, v), step_term(matrix, u, v) or 0) for u, v in pairwise(path)
    )
    return PathDerivation("upper", tuple(path), tuple(steps), bound)


def derive_lower_path(matrix: RobinsonMatrix, path: Sequence[int]) -> PathDerivation:
    """Derive β⁻ of a lower-bound-path."""
    back = derive_upper_path(matrix, path[::-1])
    steps = (Step(step.v, step.u, step.level, -step.term) for step in reversed(back.steps))
    return PathDerivation("lower", tuple(path), tuple(steps), beta_minus(matrix, path))


def derive_cycle(matrix: RobinsonMatrix, cycle: Sequence[int]) -> CycleDerivation:
    """Split a closed upper-bound-walk at its least and greatest items, and derive both parts."""
    if len(cycle) < 3 or cycle[0] != cycle[-1]:
        raise InputError("The walk is not closed. Repeat its first item at its end.")
    start = list(cycle).index(min(cycle))
    walk = (*cycle[start:-1], *cycle[: start + 1])
    turn = walk.index(max(walk))
    return CycleDerivation(
        derive_lower_path(matrix, walk[turn:][::-1]), derive_upper_path(matrix, walk[: turn + 1])
    )
