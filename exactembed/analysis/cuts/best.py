"""The most cut points under which a table embeds."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import Any

from exactembed import progress
from exactembed.analysis.cuts.search import CutSearch
from exactembed.analysis.hitting import members
from exactembed.api import decide
from exactembed.certificate import Answer
from exactembed.certificate.explain import phrases
from exactembed.certificate.explain.answer import explain
from exactembed.certificate.explain.summary import with_summary
from exactembed.errors import InputError, LimitError, note
from exactembed.model import Matrix, RobinsonMatrix
from exactembed.model.digits import ratio_text
from exactembed.model.numbers import short_cut, spell
from exactembed.readers import read
from exactembed.typeset.document import Advice, Argument, Document, Heading, say
from exactembed.typeset.report import Report

__all__ = ["TIME_LIMIT", "BestCuts", "cuts"]

TIME_LIMIT = 60


@dataclass(frozen=True, repr=False)
class BestCuts(Report):
    """Cut points, and the embedding under them. It is false if even one cut is too many."""

    answer: Answer
    cuts: tuple[Fraction, ...]
    largest: bool
    """Whether it is proved that no larger set embeds."""
    candidates: int
    """The number of cuts that differ in their effect."""
    conflicts: tuple[tuple[Fraction, ...], ...]
    """The minimal sets of cuts that were found not to embed."""

    @property
    def argument(self) -> str:
        """The cuts as `--cuts` takes them."""
        return ",".join(map(spell, self.cuts))

    def to_dict(self) -> dict[str, Any]:
        return self.answer.to_dict() | {
            "cuts": list(map(ratio_text, self.cuts)),
            "largest": self.largest,
            "candidates": self.candidates,
            "conflicts": [list(map(ratio_text, conflict)) for conflict in self.conflicts],
        }

    def document(self, full: bool = True) -> Document:
        return with_summary(self._explanation(full), self.answer.matrix)

    def _explanation(self, full: bool) -> Document:
        proof = explain(self.answer, full)
        if not self:
            return [Heading(("The table embeds under no cut, not even one alone.",), "no"), *proof]
        if not self.cuts:
            return [Heading(("No two pairs differ, so there is nothing to cut.",), "yes"), *proof]
        size, total = len(self.cuts), self.candidates
        share = f"{size:,} of its {total:,}" if size < total else "all of its"
        document: Document = [
            Heading((f"The table embeds under {share} possible cuts.",), "yes"),
            Argument(f"--cuts {self.argument}"),
        ]
        if not self.largest:
            document += [
                say("This is the best set found within the time limit. A larger one may exist."),
                Advice(("Raise --time-limit, or give fewer candidates with --cuts.",)),
            ]
        elif size < total:
            document.append(
                say(
                    "No larger set does: the search refuted {} of cuts, and every larger set "
                    "holds one. Other sets of this size may embed too.",
                    phrases.count(len(self.conflicts), "combination"),
                )
            )
        return [*document, *(block for block in proof[1:] if not isinstance(block, Argument))]

    def __bool__(self) -> bool:
        return bool(self.answer)

    def __repr__(self) -> str:
        return f"<BestCuts: {len(self.cuts)} of {self.candidates}, largest={self.largest}>"


def cuts(data: Any, *, time_limit: float | None = TIME_LIMIT, **options: Any) -> BestCuts:
    """A largest set of cut points under which the table embeds, or the best found in time.

    With the option `cuts`, the choice is among those.

    >>> found = cuts("221000/222111/122211/012221/011222/011122")
    >>> len(found.cuts), found.candidates, found.largest
    (1, 2, True)
    """
    with progress.time_limit(time_limit):
        matrix = read(data, **options)
        used = _used_levels(matrix)
        below = {high: low for low, high in pairwise(used)}
        _require_effect(matrix, len(below))
        search, largest = CutSearch(matrix, used[1:]), True
        try:
            search.run()
        except LimitError:
            if search.embedding is None:
                raise
            largest = False
        answer: Answer = search.embedding or decide(matrix)

    def points(levels: int) -> tuple[Fraction, ...]:
        return tuple(sorted(_cut_point(matrix, below[t], t) for t in members(levels)))

    if chosen := points(search.best):
        reading = replace(matrix.scale.options, cuts=chosen)
        scale = replace(matrix.scale, rule="cuts", options=reading, values=())
        answer = replace(answer, matrix=answer.matrix.rescaled(scale))
    return BestCuts(answer, chosen, largest, len(below), tuple(map(points, search.conflicts)))


def _require_effect(matrix: Matrix, candidates: int) -> None:
    if not (given := matrix.scale.options.cuts):
        return
    if not candidates:
        raise InputError(
            "cuts: every pair gets the same level, so none of these cuts separates anything. "
            "Give cuts that lie among the table's values, or leave the option out."
        )
    if idle := len(given) - candidates:
        note(f"Left out {idle} of the {len(given)} given cuts: they separate no further pairs.")


def _used_levels(matrix: Matrix) -> list[int]:
    if isinstance(matrix, RobinsonMatrix):
        return sorted({level for *_, level in matrix.runs()})
    return sorted({level for u in matrix.items for level in matrix.row(u)[u:]})


def _cut_point(matrix: Matrix, low: int, high: int) -> Fraction:
    """A short number that the values at level `high` reach, and those at level `low` do not."""
    scale = matrix.scale
    if given := scale.options.cuts:
        return given[-high if scale.options.dissimilarity else high - 1]
    if not scale.values:
        return Fraction(high)
    return short_cut(scale.values[high], scale.values[low])
