"""From a square table of values to levels."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

import numpy as np

from exactembed.errors import InputError
from exactembed.model import DenseMatrix, Label, Options, Scale
from exactembed.model.account import PairValues
from exactembed.model.numbers import Number, spell
from exactembed.progress import tick
from exactembed.readers.cells import Codes
from exactembed.readers.values import Table

__all__ = ["to_levels"]

_MAX_PLAIN_LEVEL = 99
_CHOOSE = "Use --dissimilarity if smaller values are closer, or --similarity if larger ones are."


def to_levels(table: Table, options: Options, labels: Iterable[Label] | None) -> DenseMatrix:
    """The matrix of levels, by the rule that the table and the options call for."""
    if options.symmetrize:
        table = _symmetrized(table, options.symmetrize)
    apart = ~np.eye(len(table.codes), dtype=bool)
    used = np.flatnonzero(np.bincount(table.codes[apart]))
    values = [table.values[code] for code in used.tolist()]
    top = None if options.directed else _diagonal(table, values)
    tick("Turning values into levels")
    if options.cuts:
        scale, k = Scale("cuts", options), len(options.cuts)
        ranks = _cuts_reached(values, options.cuts, options.dissimilarity)
    elif (
        top is not None
        and 1 <= top <= _MAX_PLAIN_LEVEL
        and all(v >= 0 and v == int(v) for v in (top, *values))
    ):
        scale, k, ranks = Scale("levels", options), int(top), list(map(int, values))
    else:
        distinct, ranks = _ranked(values, options.dissimilarity)
        scale, k = Scale("ranked", options, distinct), max(1, len(distinct) - 1)
    level = np.zeros(len(table.values) + 1, np.int32)
    level[used] = ranks
    levels = np.where(apart, level[table.codes], k).astype(np.int32)
    for i, j in np.argwhere(levels != levels.T)[:1]:
        raise _asymmetry(table, i, j)
    rows = [array("i", row.tobytes()) for row in levels]
    matrix = DenseMatrix(rows, k, table.cells.rows if labels is None else labels, scale)
    pairs = _Entries({str(x): i for i, x in enumerate(matrix.labels)}, table, options.counts)
    matrix.scale = replace(
        scale, pairs=None if scale.rule == "levels" else pairs, account=table.cells.account
    )
    return matrix


@dataclass(frozen=True)
class _Entries(PairValues):
    index: dict[str, int]
    table: Table
    computed: bool

    def number(self, a: Label, b: Label) -> Number:
        return self.table.values[int(self.table.codes[self.index[str(a)], self.index[str(b)]])]

    def written(self, a: Label, b: Label) -> str | None:
        return None if self.computed else str(self.number(a, b))

    def relabelled(self, old: Sequence[Label], new: Sequence[Label]) -> PairValues:
        pairs = zip(old, new, strict=True)
        return replace(self, index={str(b): self.index[str(a)] for a, b in pairs})


def _diagonal(table: Table, values: list[Number]) -> Number:
    """The value all along the diagonal, which says that these are similarities."""
    codes = table.codes.diagonal().tolist()
    if min(codes) < 0:
        raise table.cells.error(f"there is no diagonal to tell which values are close. {_CHOOSE}")
    diagonal = [table.values[code] for code in codes]
    top = max(*diagonal, max(values, default=diagonal[0]))
    for i, value in enumerate(diagonal):
        if value != top:
            raise table.cells.error(
                f"the diagonal holds {spell(value)}, not the largest value, {spell(top)}. "
                + _CHOOSE,
                (i, i),
            )
    return top


def _cuts_reached(values: list[Number], cuts: Sequence[Fraction], falling: bool) -> list[int]:
    # Comparing Decimals with Decimals is many times quicker than with Fractions.
    marks = [cut if "/" in (text := spell(cut)) else Decimal(text) for cut in cuts]
    if values and isinstance(values[-1], Fraction):
        marks = list(cuts)
    if falling:
        return [len(marks) - bisect_left(marks, value) for value in values]
    return [bisect_right(marks, value) for value in values]


def _ranked(values: list[Number], falling: bool) -> tuple[list[Number], list[int]]:
    """The distinct values, the least similar first, and each value's place among them."""
    keys: Sequence[Number | int] = values
    if not all(type(value) is Decimal for value in values):
        # Two fractions differ by at least 1/q², so these integers sort as they do, and faster.
        ratios = [value.as_integer_ratio() for value in values]
        shift = 2 * max(q for _, q in ratios).bit_length()
        keys = [(p << shift) // q for p, q in ratios]
    distinct: list[Number] = []
    ranks, last = [0] * len(values), None
    for i in sorted(range(len(values)), key=keys.__getitem__, reverse=falling):
        if keys[i] != last:
            last = keys[i]
            distinct.append(values[i])
        ranks[i] = len(distinct) - 1
    return (distinct, ranks) if len(distinct) > 1 else ([], [1] * len(values))


def _symmetrized(table: Table, how: str) -> Table:
    codes, values = table.codes.copy(), table.values.copy()
    merged: dict[tuple[int, int], int] = {}
    for i in range(len(codes)):
        tick()
        for j in np.flatnonzero(codes[i, :i] != codes[:i, i]).tolist():
            pair = p, q = int(codes[i, j]), int(codes[j, i])
            if how != "mean":
                code = p if (values[p] < values[q]) == (how == "min") else q
            elif (code := merged.setdefault(pair, len(values))) == len(values):
                values.append((Fraction(values[p]) + Fraction(values[q])) / 2)
            codes[i, j] = codes[j, i] = code
    return replace(table, codes=codes, values=values)


def _asymmetry(table: Table, i: int, j: int) -> InputError:
    codes: Codes = table.codes
    a, b = Fraction(table.values[codes[i, j]]), Fraction(table.values[codes[j, i]])
    close = ", perhaps by rounding" if 100 * abs(a - b) < abs(a) else ""
    return table.cells.error(
        f"it is not symmetric: {table.cells.place(i, j)} holds {spell(a)}, but "
        f"{table.cells.place(j, i)} holds {spell(b)}. They land on different levels{close}. "
        "Correct one, or use --symmetrize min, max or mean."
    )
