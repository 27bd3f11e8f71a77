"""Rows of unequal length: a triangle is padded to a square, and anything else is ragged."""

from collections import Counter
from dataclasses import replace

import numpy as np

from exactembed.errors import note, quote
from exactembed.model import Options
from exactembed.readers.cells import ABSENT, EMPTY, Cells
from exactembed.readers.shapes.labels import is_numbering

__all__ = ["pad_triangle", "require_even"]


def require_even(cells: Cells) -> None:
    """Refuse rows of unequal length, naming one that differs from most."""
    height, width = cells.codes.shape
    lengths = (cells.codes != ABSENT).sum(axis=1).tolist()
    if min(lengths) < width:
        counts = Counter(lengths)
        usual = max(counts, key=lambda length: (counts[length], length == height))
        row = next((i for i, length in enumerate(lengths) if length != usual), 0)
        rest = f"the others have {usual}" if len(counts) > 1 else f"there are {width} columns"
        raise cells.error(
            f"the rows are ragged: row {row + 1 if cells.rows is None else quote(cells.rows[row])} "
            f"has {lengths[row]} values, and {rest}. Give every row a value in every column."
        )


def pad_triangle(cells: Cells, options: Options) -> Cells:
    """A triangle with each value in its own row and column; any other table as it is."""
    filled = cells.codes > EMPTY
    height, width = filled.shape
    counts = filled.sum(axis=1).tolist()
    rising = counts[0] <= 1 and counts == list(range(counts[0], counts[0] + height))
    falling = counts[-1] <= 1 and counts == list(range(counts[0], counts[0] - height, -1))
    strict = options.layout == "strict-triangle"
    if not (rising or falling) or (filled.size == 1 and not strict) or width > height + 1:
        require_even(cells)
        return cells
    codes = np.maximum(cells.codes, EMPTY)
    if not rising and (filled == (np.arange(width) < np.array(counts)[:, None])).all():
        # An upper triangle whose rows have lost the space before them.
        codes = np.array(
            [np.roll(row, width - count) for row, count in zip(codes, counts, strict=True)]
        )
    if cells.rows is not None and cells.columns is not None:
        return replace(cells, codes=codes)
    labels = cells.rows or cells.columns
    n = height if labels is None else len(labels)
    if labels is None and 0 not in counts and height == width:
        strict = strict or (options.layout is None and _lacks_diagonal(cells, codes, options))
        n += strict
        if options.layout is None:
            note(
                f"{cells.source} was read as a triangle of {n} items, "
                f"{'without' if strict else 'with'} its diagonal. If not, use --layout."
            )
    if not (0 <= n - height <= 1 and 0 <= n - width <= 1):
        return replace(cells, codes=codes)
    lower = ((n - height, 0), (0, n - width))
    padding = lower if rising else (lower[0][::-1], lower[1][::-1])
    return replace(cells, codes=np.pad(codes, padding, constant_values=EMPTY))


def _lacks_diagonal(cells: Cells, codes: np.ndarray, options: Options) -> bool:
    """Without labels only the values can tell: a diagonal is constant, and 0 for distances."""
    edge = {
        text.rstrip("0").rstrip(".,") if "." in text or "," in text else text
        for text in cells.read(codes.diagonal())
    }
    if len(edge) > 1:
        sides = (cells.read(side) for side in (codes[0], codes[:, 0]))
        if options.headers is None and len(codes) > 3 and any(map(is_numbering, sides)):
            raise cells.error(
                "the numbers along this triangle's side may be labels or values. Settle it with "
                "--headers left, top or none."
            )
        return True
    if options.dissimilarity:
        return any(digit in "123456789" for digit in edge.pop().lower().partition("e")[0])
    if options.similarity and all(
        text.isdecimal() and len(text) < 3 for text in cells.read(np.unique(codes)) if text
    ):
        raise cells.error(
            "this triangle may or may not include the diagonal. Settle it with "
            "--layout triangle (it does) or --layout strict-triangle (it does not)."
        )
    return False
