"""The three kinds of claim about a matrix, as plain data."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactembed.model import Matrix, RobinsonMatrix, Walk

__all__ = ["Claim", "Cycle", "CyclesClaim", "EmbeddingClaim", "TripleClaim"]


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
