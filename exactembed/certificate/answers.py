"""The kinds of answer. Each carries its matrix and all that the checker needs."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from exactembed.certificate.explain.summary import summary_fields, with_summary
from exactembed.model import Bound, Label, Matrix, RobinsonMatrix, Walk, beta_plus

if TYPE_CHECKING:
    from exactembed.typeset.document import Document

__all__ = ["FORMAT", "Answer", "AsteroidalTriple", "Cycle", "Embedding", "Refutation", "Report"]

FORMAT = "exactembed/1"


class Report(ABC):
    """A result that has a JSON form and a form for people."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The JSON object, as Python values."""

    @abstractmethod
    def document(self, full: bool = True) -> "Document":
        """The explanation as data, for a writer. Unless `full`, long parts are cut."""

    def to_json(self) -> str:
        """The JSON object, as text."""
        return json.dumps(self.to_dict())

    def explain(self, *, full: bool = True, width: int = 80, encoding: str = "utf-8") -> str:
        """The explanation as plain text that fits the width and the encoding."""
        from exactembed.typeset.text import plain_text

        return plain_text(self.document(full), width, encoding)

    def to_latex(self) -> str:
        """The whole explanation, to paste into a LaTeX document. It needs no package."""
        from exactembed.typeset.latex import latex

        return latex(self.document())

    def _repr_html_(self) -> str:
        from exactembed.typeset.html import html

        return html(self.document(full=False))


@dataclass(frozen=True, repr=False)
class Answer(Report):
    """A verdict on a matrix, with its certificate. It is true only if it is an embedding."""

    matrix: Matrix
    trace: "Callable[[bool], Document] | None" = field(default=None, kw_only=True, compare=False)
    """If the method keeps a record of its steps: that record, cut short unless given True."""

    @property
    @abstractmethod
    def verdict(self) -> str:
        """The verdict, as the JSON spells it."""

    @property
    def positions(self) -> dict[Label, Fraction] | None:
        """Each label's position; None unless this is an embedding."""
        return None

    def to_dict(self) -> dict[str, Any]:
        scale = self.matrix.scale
        return {
            "format": FORMAT,
            "verdict": self.verdict,
            "n": self.matrix.n,
            "k": self.matrix.k,
            "labels": list(map(str, self.matrix.labels)),
            "values": {"rule": scale.rule, **scale.options.to_dict()},
            **summary_fields(self.matrix),
        }

    def document(self, full: bool = True) -> "Document":
        from exactembed.certificate.explain.answer import explain

        return with_summary(explain(self, full), self.matrix)

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.verdict}, n={self.matrix.n} k={self.matrix.k}>"


@dataclass(frozen=True, repr=False)
class Embedding(Answer):
    """Thresholds, and a point for each item: `points[u-1]` is Π(u)."""

    thresholds: tuple[Fraction, ...]
    points: Sequence[Fraction]

    @property
    def verdict(self) -> str:
        return "embeddable"

    @cached_property
    def positions(self) -> dict[Label, Fraction]:
        """Each label's position, in the matrix's order."""
        return dict(zip(self.matrix.labels, self.points, strict=True))

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {
            "thresholds": list(map(str, self.thresholds)),
            "positions": list(map(str, self.points)),
        }

    def to_sympy(self) -> dict[Any, Any]:
        """The symbols d1, d2, … and Pi1, Pi2, … with their sympy rationals, ready for `subs`."""
        from exactembed.model.symbolic import position, rational, threshold

        return {threshold(t): rational(d) for t, d in enumerate(self.thresholds, 1)} | {
            position(u): rational(x) for u, x in enumerate(self.points, 1)
        }

    def __bool__(self) -> bool:
        return True


@dataclass(frozen=True)
class Cycle:
    """A closed upper-bound-walk, and its weight in a refutation."""

    walk: Walk
    multiplier: Fraction = Fraction(1)


@dataclass(frozen=True, repr=False)
class Refutation(Answer):
    """Cycles that rule out every threshold vector, or the given `thresholds`.

    The walks name items by their numbers in `matrix`; "upper-bound" refers to the Robinson `order`.
    """

    order: Sequence[int]
    cycles: tuple[Cycle, ...]
    thresholds: tuple[Fraction, ...] | None = None

    @property
    def verdict(self) -> str:
        return "not-embeddable" if self.thresholds is None else "not-embeddable-at-thresholds"

    @cached_property
    def ordered(self) -> RobinsonMatrix:
        """The matrix with its items in `order`."""
        return RobinsonMatrix.of(self.matrix, self.order)

    @cached_property
    def ordered_walks(self) -> tuple[Walk, ...]:
        """The walks, by the item numbers of `ordered`."""
        place = {u: i for i, u in enumerate(self.order, 1)}
        return tuple(tuple(place[u] for u in cycle.walk) for cycle in self.cycles)

    @property
    def bounds(self) -> tuple[Bound, ...]:
        """β⁺ of each cycle."""
        return tuple(beta_plus(self.ordered, walk) for walk in self.ordered_walks)

    def to_dict(self) -> dict[str, Any]:
        given = {} if self.thresholds is None else {"thresholds": list(map(str, self.thresholds))}
        cycles = [{"walk": list(c.walk), "multiplier": str(c.multiplier)} for c in self.cycles]
        return super().to_dict() | given | {"order": list(self.order), "cycles": cycles}

    def to_sympy(self) -> list[Any]:
        """Each cycle's inequality β⁺·d > 0, in the symbols d1, d2, …"""
        from exactembed.model.symbolic import positive

        return [positive(bound) for bound in self.bounds]


@dataclass(frozen=True, repr=False)
class AsteroidalTriple(Answer):
    """Items x, y, z and paths x→y, y→z, z→x, each avoiding the third: no order is Robinson."""

    triple: Walk
    paths: tuple[Walk, ...]

    @property
    def verdict(self) -> str:
        return "not-robinsonian"

    @property
    def thresholds(self) -> None:
        """None, as for a refutation of all thresholds."""

    @property
    def rotations(self) -> list[Walk]:
        """For each path: its start, its end, and the item that it avoids."""
        return [self.triple[i:] + self.triple[:i] for i in range(3)]

    def to_dict(self) -> dict[str, Any]:
        paths = [list(path) for path in self.paths]
        return super().to_dict() | {"triple": list(self.triple), "paths": paths}
