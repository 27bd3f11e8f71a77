"""The kinds of claim about a matrix, as plain data."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from exactembed.model import Matrix, RobinsonMatrix, Walk

__all__ = ["Change", "Claim", "Cycle", "CyclesClaim", "EmbeddingClaim", "FitClaim", "TripleClaim"]


@dataclass(frozen=True, repr=False)
class Claim:
    """Something said about a matrix, with its evidence."""

    matrix: Matrix


@dataclass(frozen=True, repr=False)
class EmbeddingClaim(Claim):
    """Thresholds, and a point for each item: `points[u-1]` is Π(u)."""

    thresholds: tuple[Fraction, ...]
    points: Sequence[Fraction]


@dataclass(frozen=True)
class Cycle:
    """A closed upper-bound-walk, and its weight in a refutation."""

    walk: Walk
    multiplier: Fraction = Fraction(1)


@dataclass(frozen=True, repr=False)
class CyclesClaim(Claim):
    """Cycles that rule out every threshold vector, or the given `thresholds`.

    The walks name items by their numbers in `matrix`; "upper-bound" refers to the Robinson `order`.
    """

    order: Sequence[int]
    cycles: tuple[Cycle, ...]
    thresholds: tuple[Fraction, ...] | None = None

    @cached_property
    def ordered(self) -> RobinsonMatrix:
        """The matrix with its items in `order`."""
        return RobinsonMatrix.of(self.matrix, self.order)

    @cached_property
    def ordered_walks(self) -> tuple[Walk, ...]:
        """The walks, by the item numbers of `ordered`."""
        place = {u: i for i, u in enumerate(self.order, 1)}
        return tuple(tuple(place[u] for u in cycle.walk) for cycle in self.cycles)


@dataclass(frozen=True, repr=False)
class TripleClaim(Claim):
    """Items x, y, z and paths x→y, y→z, z→x, each avoiding the third: no order is Robinson."""

    triple: Walk
    paths: tuple[Walk, ...]

    @property
    def rotations(self) -> list[Walk]:
        """For each path: its start, its end, and the item that it avoids."""
        return [self.triple[i:] + self.triple[:i] for i in range(3)]


class Change(NamedTuple):
    """Items u < v, their level in the table or None if it is missing, and their fitted level."""

    u: int
    v: int
    old: int | None
    new: int


@dataclass(frozen=True, repr=False)
class FitClaim(Claim):
    """An embedding of the table with some `changes`, or else without the `dropped` items."""

    by: str
    thresholds: tuple[Fraction, ...]
    points: Sequence[Fraction | None]
    changes: tuple[Change, ...]
    dropped: tuple[int, ...]
    distance: int
    lower_bound: int
    optimal: bool

    @cached_property
    def order(self) -> tuple[int, ...]:
        """The items that are kept, along the line."""
        placed = sorted((x, u) for u, x in enumerate(self.points, 1) if x is not None)
        return tuple(u for _, u in placed)

    def changed_pairs(self) -> Counter[int]:
        """For each item, the number of its values that were changed."""
        return Counter(w for u, v, old, _ in self.changes if old is not None for w in (u, v))
