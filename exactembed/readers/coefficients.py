"""From counts of types to the Brainerd–Robinson coefficient of each two items."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from exactembed.errors import quote
from exactembed.model.numbers import over_common_denominator, spell
from exactembed.progress import tick
from exactembed.readers.cells import Codes, used_codes
from exactembed.readers.numbers import Ratios
from exactembed.readers.values import Table

__all__ = ["brainerd_robinson"]


def brainerd_robinson(table: Table) -> Table:
    """200 − Σ|p − q| over the row percentages p and q, exactly."""
    counts = _integers(table)
    n, sizes = len(counts), counts.sum(axis=1)
    tops, bottoms = [np.full(1, 200, counts.dtype)], [np.ones(1, counts.dtype)]  # the diagonal
    for i in range(n):
        tick("Comparing the counts", i, n)
        shared = np.minimum(counts[:i] * sizes[i], counts[i] * sizes[:i, None]).sum(axis=1)
        tops.append(200 * shared)
        bottoms.append(sizes[i] * sizes[:i])
    numbers, found = _distinct(np.concatenate(tops), np.concatenate(bottoms))
    codes = np.full((n, n), found[0], np.int32)
    below = np.tri(n, k=-1, dtype=bool)
    codes[below] = codes.T[below] = found[1:]
    return Table(replace(table.cells, codes=codes, columns=table.cells.rows), numbers)


def _integers(table: Table) -> Codes:
    """The counts times a common denominator; as int64 if every number to come is below 2⁵³."""
    cells, numbers = table.cells, table.numbers
    used = np.flatnonzero(used_codes(table.codes, len(numbers)))
    integers = np.zeros(len(numbers), object)
    integers[used] = over_common_denominator([Fraction(numbers[c]) for c in used.tolist()])[0]
    counts: Codes = integers[table.codes]
    for i, j in np.argwhere(counts < 0)[:1]:
        name = f"column {j + 1}" if cells.columns is None else cells.columns[j]
        raise cells.error(
            f"the count {spell(numbers[table.codes[i, j]])} is negative. Correct it; or, if the "
            f"column holds no counts, use --ignore {quote(name)}.",
            (i, j),
        )
    sizes = counts.sum(axis=1).tolist()
    if 0 in sizes:
        i = sizes.index(0)
        name = f"row {i + 1}" if cells.rows is None else cells.rows[i]
        raise cells.error(
            f"{cells.name(0, i)} sums to zero, so it has no percentages. Leave it out with "
            f"--ignore {quote(name)}."
        )
    return counts.astype(np.int64) if 200 * max(sizes) ** 2 < 2**53 else counts


def _distinct(tops: Codes, bottoms: Codes) -> tuple[Ratios, Codes]:
    """The ratios with most repeats removed, and the code of each among those."""
    common = np.gcd(tops, bottoms)
    tops //= common
    bottoms //= common
    doubles = (tops / bottoms).astype(float)  # Both kinds of integer divide with one rounding.
    order = doubles.argsort()
    tops, bottoms = tops[order], bottoms[order]
    new = np.concatenate(([True], (tops[1:] != tops[:-1]) | (bottoms[1:] != bottoms[:-1])))
    codes = np.empty(len(order), np.int32)
    codes[order] = new.cumsum() - 1
    return Ratios(doubles[order[new]], tops[new], bottoms[new]), codes
