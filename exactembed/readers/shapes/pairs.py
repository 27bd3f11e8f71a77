"""A list of pairs under a header: two columns of labels and one of values."""

from dataclasses import replace

import numpy as np

from exactembed.errors import quote
from exactembed.readers.cells import ABSENT, EMPTY, MARGIN, Cells, require_size
from exactembed.readers.shapes.labels import is_numbering, key
from exactembed.readers.values import is_value, is_word

__all__ = ["is_pair_list", "pair_table"]

_VALUE_WORDS = frozenset(
    [
        "correlation",
        "dissimilarity",
        "dist",
        "distance",
        "freq",
        "level",
        "score",
        "sim",
        "similarity",
        "value",
        "weight",
    ]
)


def is_pair_list(cells: Cells) -> bool:
    """Whether three columns are pairs, and not a table of two or three items."""
    cells = _without_index(cells)
    height, width = cells.codes.shape
    header = cells.read(cells.codes[0])
    if width != 3 or height < 2 or not all(header):
        return False
    sample = [cells.read(column) for column in cells.codes[1:MARGIN].T]
    if sum(all(map(is_word, column)) for column in sample) == 2:
        return True
    if not all(map(is_word, header)) or set(header[1:]) == set(sample[0]):
        return False
    if height > 5 or any(key(name) in _VALUE_WORDS for name in header):
        return True
    if height != 4:
        return False
    body = cells.codes[1:]
    pairs = {frozenset(pair) for pair in body[:, :2].tolist() if pair[0] != pair[1]}
    return len(pairs) == len(np.unique(body[:, :2])) == 3 and not (body == body.T).all()


def pair_table(cells: Cells) -> Cells:
    """The square table, with the items in order of appearance. One order of a pair serves both."""
    cells = _without_index(cells)
    if cells.codes.shape[1] != 3 or len(cells.codes) < 2:
        raise cells.error("a list of pairs has a header and three columns. Remove any others.")
    header = cells.read(cells.codes[0])
    body = cells.codes if any(map(is_value, header)) else cells.codes[1:]
    value = max(
        range(3),
        key=lambda j: (
            all(map(is_value, cells.read(body[:MARGIN, j]))),
            key(header[j]) in _VALUE_WORDS,
            j,
        ),
    )
    ends = np.delete(body, value, axis=1)
    for row in np.flatnonzero((ends <= EMPTY).any(axis=1))[:1]:
        raise cells.error(f"pair {row + 1} lacks a label. Name both of its items.")
    items, first = np.unique(ends, return_index=True)
    items = items[first.argsort()]
    require_size(cells.source, len(items))
    number = np.zeros(len(cells.texts), np.intp)
    number[items] = np.arange(len(items))
    labels, (u, v) = cells.read(items), number[ends].T
    codes = np.full((len(items), len(items)), ABSENT, np.int32)
    codes[u, v] = given = np.maximum(body[:, value], EMPTY)
    for row in np.flatnonzero(codes[u, v] != given)[:1]:
        pair = f"{quote(labels[u[row]])}, {quote(labels[v[row]])}"
        raise cells.error(f"the pair {pair} is listed twice, with different values. Keep one.")
    return replace(
        cells, codes=np.where(codes == ABSENT, codes.T, codes), rows=labels, columns=labels
    )


def _without_index(cells: Cells) -> Cells:
    """pandas and R number the pairs in a first column, under an empty name."""
    height, width = cells.codes.shape
    unnamed = width == 4 and height > 4 and cells.codes[0, 0] <= EMPTY
    if unnamed and is_numbering(cells.read(cells.codes[1:MARGIN, 0])):
        return cells.part(slice(None), slice(1, None))
    return cells
