"""Calls for mypy. It must accept each, except where an `ignore` names the error that it must give.

An `ignore` that is not needed is an error in strict mode, so `mypy` alone tests both.
"""

from decimal import Decimal
from fractions import Fraction

import numpy as np

import exactembed

TABLE = [[0, 1, 2.5], [1, 0, 1.5], [2.5, 1.5, 0]]


def accepted() -> None:
    options: exactembed.ReadOptions = {"dissimilarity": True, "labels": "abc", "cuts": "1,2"}
    exactembed.read(TABLE, **options)
    exactembed.solve(TABLE, time_limit=9, **options)
    exactembed.solve(TABLE, dissimilarity=True, cuts=[1, 1.5, "7/4", Fraction(2), Decimal(3)])
    exactembed.region(TABLE, dissimilarity=True, cuts=np.array([1, 2]), labels=np.arange(3))
    exactembed.cuts(TABLE, dissimilarity=True, fill=np.float32(1), symmetrize="mean", cuts=None)
    exactembed.describe(TABLE, dissimilarity=True, quantiles=np.int64(2), ignore=3)
    exactembed.obstruction(TABLE, dissimilarity=True, counts=None, ignore=["3"], labels=range(1, 4))


def rejected() -> None:
    exactembed.read(TABLE, disimilarity=True)  # type: ignore[call-arg]
    exactembed.solve(TABLE, cut=[1, 2])  # type: ignore[call-arg]
    exactembed.check(TABLE, thresholds="1", positions="0,1,2", counts=1)  # type: ignore[arg-type]
    exactembed.robinson_order(TABLE, symmetrize="average")  # type: ignore[arg-type]
    exactembed.bounds(TABLE, 1, 2, cuts=2)  # type: ignore[arg-type]
    exactembed.export(TABLE, "coq", quantiles=2.5)  # type: ignore[arg-type]
