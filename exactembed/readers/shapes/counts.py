"""From counts of types to the Brainerd–Robinson coefficient of each two items."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from exactembed.errors import note, quote
from exactembed.model import Options
from exactembed.model.numbers import Number, over_common_denominator, spell
from exactembed.progress import tick
from exactembed.readers.cells import Cells, require_size
from exactembed.readers.shapes.labels import key, require_labels
from exactembed.readers.values import Table, read_values

__all__ = ["brainerd_robinson"]

_TOTALS = ("total", "totals", "sum", "all", "grandtotal")


def brainerd_robinson(cells: Cells, options: Options) -> Table:
    """200 − Σ|p − q| over the row percentages p and q, exactly."""
    require_size(cells.source, max(cells.codes.shape))
    table = read_values(cells, options, skip_diagonal=False)
    integers, _ = over_common_denominator([Fraction(value) for value in table.values])
    counts = np.array(integers, object)[table.codes]
    for i, j in np.argwhere(counts < 0)[:1]:
        value = spell(table.values[table.codes[i, j]])
        raise cells.error(f"the count {value} is negative. Correct it, or drop --counts.", (i, j))
    labels = cells.rows
    for axis, names in enumerate((cells.rows, cells.columns)):
        lines = counts.swapaxes(0, axis)
        if (
            names
            and len(names) > 1
            and key(names[-1]) in _TOTALS
            and (lines[-1] == lines[:-1].sum(0)).all()
        ):
            note(
                f"{cells.source}: {quote(names[-1])} holds the sums of the others, and was skipped."
            )
            counts, labels = lines[:-1].swapaxes(0, axis), labels if axis else names[:-1]
    require_labels(cells, "row", labels or ())
    totals = counts.sum(axis=1).tolist()
    if 0 in totals:
        row = totals.index(0)
        raise cells.error(
            f"row {row + 1 if labels is None else quote(labels[row])} sums to zero, so it has no "
            "percentages. Remove that item."
        )
    if 2 * max(totals) ** 2 < 2**63:  # No sum below can then overflow.
        counts = counts.astype(np.int64)
    n, sizes = len(totals), counts.sum(axis=1, keepdims=True)
    values: list[Number] = [Fraction(200)]
    codes = np.zeros((n, n), np.int32)
    for i in range(n):
        tick("Comparing the counts", i, n)
        gaps = abs(counts[:i] * sizes[i] - counts[i] * sizes[:i]).sum(axis=1).tolist()
        codes[i, :i] = codes[:i, i] = np.arange(len(values), len(values) + i)
        products = (totals[i] * total for total in totals[:i])
        values += [Fraction(200 * p - 100 * gap, p) for gap, p in zip(gaps, products, strict=True)]
    return Table(replace(cells, codes=codes, texts=[], rows=labels, columns=labels), codes, values)
