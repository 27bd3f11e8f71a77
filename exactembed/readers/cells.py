"""A rectangle of cells as text. Every kind of input is brought to this form."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactembed.errors import InputError, quote
from exactembed.model import Label
from exactembed.model.account import Account
from exactembed.model.matrix import MAX_DENSE_ITEMS
from exactembed.model.numbers import as_text
from exactembed.progress import tick

__all__ = ["ABSENT", "EMPTY", "MARGIN", "Cells", "Codes", "require_size"]

Codes = NDArray[Any]

ABSENT, EMPTY = 0, 1
"""The codes of a cell beyond the end of its row, and of one with nothing in it."""

MARGIN = 30
"""Room for labels, titles and notes around a table."""
_PAIR_COLUMNS = 4


@dataclass(frozen=True)
class Cells:
    """Cell (i, j) holds `texts[codes[i, j]]`, so each distinct text is stored and read once."""

    source: str
    codes: Codes
    texts: list[str]
    rows: Sequence[Label] | None = None
    columns: Sequence[Label] | None = None
    semicolons: bool = False
    """Whether the file is in the style where 1.234 may mean over a thousand."""
    account: Account = Account()

    @classmethod
    def of(cls, rows: Iterable[Sequence[str]], source: str) -> "Cells":
        """From rows of any lengths, refused as soon as they are too many or too long."""
        index: defaultdict[str | None, int] = defaultdict(
            count(2).__next__, {None: ABSENT, "": EMPTY}
        )
        flat, lengths, width = array("i"), array("i"), 0
        for row in rows:
            lengths.append(len(row))
            width = max(width, len(row))
            require_size(source, width - MARGIN)
            if width > _PAIR_COLUMNS:
                require_size(source, len(lengths) - MARGIN)
            elif len(lengths) > MAX_DENSE_ITEMS**2:
                require_size(source, len(lengths))
            flat.extend(map(index.__getitem__, map(str.strip, row)))
            if width > _PAIR_COLUMNS or not len(lengths) % 4096:
                tick("Reading rows", len(lengths))
        codes = np.zeros((len(lengths), width), np.int32)
        codes[np.arange(width) < np.array(lengths)[:, None]] = flat
        return cls(source, codes, [text or "" for text in index])

    @classmethod
    def of_array(cls, values: NDArray[Any], source: str) -> "Cells":
        """From a NumPy array of numbers, each as its shortest repr in the array's own type."""
        distinct, codes = np.unique(values, return_inverse=True)
        texts = ["", "", *map(as_text, distinct)]
        return cls(source, codes.reshape(values.shape).astype(np.int32) + 2, texts)

    def read_as(self, **facts: Any) -> "Cells":
        """With these fields of the account set, such as `format` and `shape`."""
        return replace(self, account=replace(self.account, **facts))

    def skipping(self, parts: Iterable[str], names: Iterable[str] = ()) -> "Cells":
        """With the account saying that these parts were left out, and why."""
        return replace(self, account=self.account.skipping(parts, names))

    def noting(self, sentence: str) -> "Cells":
        """With the account saying what was assumed."""
        return replace(self, account=self.account.noting(sentence))

    def part(self, rows: Any, columns: Any = slice(None)) -> "Cells":
        """Some rows and columns of cells that have no labels yet."""
        return replace(self, codes=self.codes[rows][:, columns])

    def read(self, codes: Codes) -> list[str]:
        """The texts of a row or a column of codes."""
        return [self.texts[code] for code in codes.tolist()]

    def place(self, i: int, j: int) -> str:
        """A cell, as messages name it."""
        row = i + 1 if self.rows is None else quote(self.rows[i])
        return f"row {row}, column {j + 1 if self.columns is None else quote(self.columns[j])}"

    def error(self, cause: str, cell: Sequence[int] | Codes | None = None) -> InputError:
        """An error about the table, or one of its cells."""
        place = "" if cell is None else f", {self.place(*cell)}"
        return InputError(f"{self.source}{place}: {cause}")


def require_size(source: str, items: int) -> None:
    """Refuse a table with too many rows or columns."""
    if items > MAX_DENSE_ITEMS:
        raise InputError(
            f"{source}: it is beyond the limit of {MAX_DENSE_ITEMS:,} items in a table. "
            'Give a larger matrix by its staircases, as {"reach": [...]}.'
        )
