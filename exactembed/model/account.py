"""What a matrix remembers of its table: how it was understood, and the value of each pair."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from exactembed.model.numbers import Number

__all__ = ["Account", "PairValues"]


@dataclass(frozen=True)
class Account:
    """What became of every cell of an input. Its texts may quote the user."""

    format: str = ""
    """Such as "comma-separated text" or "PHYLIP"."""
    shape: str = ""
    """Such as "a lower triangle" or "a list of pairs"."""
    types: tuple[str, ...] = ()
    """In a table of counts, the columns that were used."""
    value: str | None = None
    """In a list of pairs, the column that was used."""
    skipped: tuple[str, ...] = ()
    """Each part that was left out, and why: 'the row "Total": it is the sum of the other rows'."""
    notes: tuple[str, ...] = ()
    """Sentences on what was assumed, each with the way to change it."""
    warnings: tuple[str, ...] = ()
    """Sentences on what was read as asked, but looks wrong."""
    names: frozenset[str] = frozenset()
    """The names of the skipped rows and columns, which `--ignore` may name too."""

    def skipping(self, parts: Iterable[str], names: Iterable[str] = ()) -> "Account":
        """With more parts left out."""
        return replace(self, skipped=(*self.skipped, *parts), names=self.names.union(names))

    def noting(self, sentence: str) -> "Account":
        """With one more assumption."""
        return replace(self, notes=(*self.notes, sentence))

    def warning(self, sentence: str) -> "Account":
        """With one more warning."""
        return replace(self, warnings=(*self.warnings, sentence))


class PairValues(ABC):
    """The table's value for each pair. Items go by their labels, which reordering keeps."""

    @abstractmethod
    def number(self, a: Hashable, b: Hashable) -> Number | None:
        """The exact value, or None if it is missing."""

    @abstractmethod
    def written(self, a: Hashable, b: Hashable) -> str | None:
        """The text of its cell, or None if the value was computed or is missing."""

    @abstractmethod
    def relabelled(self, old: Sequence[Hashable], new: Sequence[Hashable]) -> "PairValues":
        """The same values, for the items `old` under the labels `new`."""
