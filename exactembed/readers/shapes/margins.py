"""What surrounds a table: empty rows and columns, titles, notes, and columns of remarks."""

import numpy as np

from exactembed.errors import note, quote
from exactembed.model import Options
from exactembed.readers.cells import EMPTY, MARGIN, Cells
from exactembed.readers.shapes.labels import is_numbering
from exactembed.readers.values import is_value, is_word

__all__ = ["without_margins"]


def without_margins(cells: Cells, options: Options) -> Cells:
    """The table's own cells, with its labels. Any text that is left out is reported."""
    filled = cells.codes > EMPTY
    if not filled.any():
        raise cells.error("it is empty. Give a square table of similarities.")
    if filled.shape[0] == filled.shape[1] and not filled.diagonal().any():
        apart = ~np.eye(len(filled), dtype=bool)
        if ((filled | filled.T) == apart).all():
            return cells  # An empty row and column belong to a triangle without its diagonal.
    cells = _compact(cells)
    start, stop = _table_rows(cells, options)
    for row in (*range(start), *range(stop, len(cells.codes))):
        text = " ".join(_filled(cells, row))
        note(f"{cells.source}: {quote(text)} was skipped, as a title or a note.")
    return _without_text_columns(_compact(cells.part(slice(start, stop))))


def _without_text_columns(cells: Cells) -> Cells:
    """Bring the column of labels to the front, and drop row numbers before it and remarks."""
    if min(cells.codes.shape) < 3:
        return cells
    header = cells.read(cells.codes[0])
    columns = [cells.read(column) for column in cells.codes[1:MARGIN].T]
    wordy = [j for j, texts in enumerate(columns) if any(texts) and not any(map(is_value, texts))]
    kept = [j for j in range(len(columns)) if j not in wordy]
    if 1 in wordy and is_numbering(columns[0]):
        return _without_text_columns(cells.part(slice(None), slice(1, None)))
    if len(kept) < 2 or wordy in ([], [0]):  # Two columns of text beside one of numbers are pairs.
        return cells
    named = [j for j in wordy if j == 0 or set(columns[j]) <= set(header)]
    if not named and header[0] and not any(map(is_word, columns[0])):
        named = [j for j in wordy if len(set(columns[j])) == len(columns[j])]
    for j in set(wordy) - set(named[:1]):
        note(f"{cells.source}: the column {quote(header[j])} holds no numbers, and was skipped.")
    return cells.part(slice(None), named[:1] + kept)


def _compact(cells: Cells) -> Cells:
    filled = cells.codes > EMPTY
    return cells.part(filled.any(axis=1), filled.any(axis=0))


def _filled(cells: Cells, row: int) -> list[str]:
    return [text for text in cells.read(cells.codes[row]) if text]


def _table_rows(cells: Cells, options: Options) -> tuple[int, int]:
    """The table is the run of rows that are mostly numbers, and a header of the same width."""
    height = len(cells.codes)
    outer = sorted({*range(min(MARGIN, height)), *range(max(0, height - MARGIN), height)})
    texts = {row: _filled(cells, row) for row in outer}
    values = {row: sum(map(is_value, texts[row])) for row in outer}
    fullest = max(outer, key=lambda row: (values[row], -len(texts[row])))
    if not values[fullest]:
        raise cells.error("it holds no numbers. Give a square table of similarities.")
    labels = len(texts[fullest]) - values[fullest]

    def is_data(row: int) -> bool:
        if row not in texts:
            return True
        words = len(texts[row]) - values[row]
        return values[row] > words or (values[row] > 0 and words <= labels)

    full = [row for row in outer if 2 * values[row] > values[fullest] and is_data(row)]
    start, stop = full[0], full[-1] + 1
    while start > 0 and is_data(start - 1):
        start -= 1
    width = max(len(texts[row]) for row in full)
    while stop < height and (is_data(stop) or len(texts[stop]) == width > 1):
        stop += 1

    def is_lone_label(row: int, beside: int, header: int, edge: int) -> bool:
        """The first or last row of a triangle without its diagonal holds only a label."""
        if row not in texts or len(texts[row]) != 1 or len(texts.get(beside, ())) > 2:
            return False
        if header in texts and len(texts[header]) > 1 and texts[row][0] in texts[header]:
            return True
        varies = len({texts[r][edge % len(texts[r])] for r in texts if start <= r < stop}) > 1
        strict = options.layout == "strict-triangle" or (varies and width > 2)
        return labels == 1 and strict and not options.counts

    start -= is_lone_label(start - 1, start, start - 2, -1)
    stop += is_lone_label(stop, stop - 1, start - 1, 1)
    if start - 1 in texts:
        above = texts[start - 1]
        named = {texts[row][0] for row in texts if start <= row < stop and is_word(texts[row][0])}
        if len(above) == 1:
            fits = set(above) == named or values[fullest] == stop - start == 1
        else:
            fits = abs(len(above) - width) <= 1 or 2 * len(named.intersection(above)) > len(above)
        start -= fits or options.headers in ("top", "both")
    return start, stop
