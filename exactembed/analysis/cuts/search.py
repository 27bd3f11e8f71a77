"""The search for the most levels that embed together.

Level t stands for the cut between the levels t − 1 and t, and a set of cuts is a bit mask. Dropping
a cut from an embedding leaves an embedding. So each set that fails holds a minimal one, a
*conflict*, and a set that beats the best so far must leave out part of every conflict.
"""

from itertools import pairwise

from exactembed.analysis.hitting import hitting_set, mask_of, members
from exactembed.api import decide
from exactembed.certificate import Answer, AsteroidalTriple, Embedding, Refutation
from exactembed.model import Matrix, RobinsonMatrix
from exactembed.model.walks import step_term
from exactembed.progress import reporting, tick

__all__ = ["CutSearch"]


class CutSearch:
    """It may be stopped at any time: `best` and `conflicts` hold what the checker has accepted."""

    def __init__(self, matrix: Matrix, candidates: list[int]) -> None:
        self.best = 0
        self.embedding: Embedding | None = None
        self.conflicts: list[int] = []
        self._matrix = matrix
        self._all = mask_of(candidates)
        # Evenly spread cuts come first, since an early stop should leave a useful set.
        ranked = sorted(enumerate(candidates, 1), key=lambda pair: -(pair[0] & -pair[0]))
        self._spread = [t for _, t in ranked]
        self._embeddable: list[int] = [0]

    def run(self) -> None:
        """Return once no set is larger than `best`."""
        self._grow(0)
        while True:
            spare = self._all.bit_count() - self.best.bit_count() - 1
            if (dropped := hitting_set(self.conflicts, spare)) is None:
                return
            kept = self._all & ~dropped
            while conflict := self._conflict(kept):
                kept &= ~(1 << max(members(conflict), key=self._blame))
            self._grow(kept)

    def _grow(self, kept: int) -> None:
        """Add cuts until none fits, more at a time while that goes well."""
        present = set(members(kept))
        waiting, step = [t for t in self._spread if t not in present], 1
        while waiting:
            more = kept | mask_of(waiting[:step])
            if not self._conflict(more):
                kept, waiting, step = more, waiting[step:], 2 * step
            elif step == 1:
                del waiting[0]
            else:
                step = 1

    def _blame(self, t: int) -> int:
        return sum(conflict >> t & 1 for conflict in self.conflicts)

    def _conflict(self, kept: int) -> int:
        """A conflict among these cuts, or 0 if they embed."""
        if known := next((c for c in self.conflicts if c & kept == c), 0):
            return known
        if not (conflict := self._culprits(kept)):
            return 0
        for t in members(conflict):
            if conflict >> t & 1:
                conflict = self._culprits(conflict & ~(1 << t)) or conflict
        self.conflicts.append(conflict)
        return conflict

    def _culprits(self, kept: int) -> int:
        """The cuts that the proof against these rests on, or 0 if they embed."""
        if any(kept & other == kept for other in self._embeddable):
            return 0
        tick("Cuts that embed together, so far", self.best.bit_count(), self._all.bit_count())
        levels = list(members(kept))
        with reporting(None):
            answer = decide(RobinsonMatrix.if_ordered(self._matrix.coarsened(levels)))
        if not isinstance(answer, Embedding):
            return mask_of([levels[t - 1] for t in _cited_levels(answer)])
        self._embeddable = [kept, *(other for other in self._embeddable if other & kept != other)]
        if kept.bit_count() > self.best.bit_count():
            self.best, self.embedding = kept, answer
        return 0


def _cited_levels(answer: Answer) -> set[int]:
    """With only these cuts, each step of the proof holds as it did."""
    if isinstance(answer, AsteroidalTriple):
        return {answer.matrix.level(u, v) for path in answer.paths for u, v in pairwise(path)}
    assert isinstance(answer, Refutation)
    steps = (step for walk in answer.ordered_walks for step in pairwise(walk))
    return {abs(term) for u, v in steps if (term := step_term(answer.ordered, u, v))}
