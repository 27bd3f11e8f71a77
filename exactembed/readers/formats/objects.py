"""Python objects and parsed JSON as cells. pandas, SciPy and sympy are known by their methods."""

from collections.abc import Iterable, Mapping, Sequence, Set, Sized
from dataclasses import replace
from math import isqrt
from typing import Any

import numpy as np

from exactembed.errors import InputError, quote
from exactembed.model import DenseMatrix, Label, Matrix, Options, RobinsonMatrix
from exactembed.model.numbers import as_text
from exactembed.readers.cells import EMPTY, Cells, require_size
from exactembed.readers.formats.graphs import graph_cells, is_graph, nested_levels
from exactembed.readers.shapes.labels import is_numbering
from exactembed.readers.shapes.layout import find_table
from exactembed.readers.values import is_word

__all__ = ["read_object"]

_DATA_KEYS = ("matrix", "rows", "data", "values")


def read_object(data: Any, source: str, options: Options) -> Cells | Matrix:
    """The cells of any object, or its matrix if it holds levels by its nature."""
    if is_graph(data) and any("weight" in edge[2] for edge in data.edges(data=True)):
        return graph_cells(data, options)
    family = [data] if is_graph(data) else data
    if isinstance(family, list | tuple) and any(map(is_graph, family)):
        names, rows = nested_levels(family)
        return DenseMatrix(rows, len(family), names)
    if not isinstance(data, Mapping) or "reach" not in data:
        return _cells(data, source, options)
    try:
        return RobinsonMatrix.from_reach(data["reach"], data.get("labels"))
    except InputError as error:
        raise InputError(f"{source}, {error}") from None


def _cells(data: Any, source: str, options: Options) -> Cells:
    """Rows, an array, a frame, condensed distances, a mapping or records, with any labels."""
    if hasattr(data, "columns") and hasattr(data, "to_numpy"):
        return _frame(data, source, options)
    if isinstance(data, Mapping):
        return _mapping(data, source, options)
    if hasattr(data, "shape"):
        if len(data.shape) > 1:
            require_size(source, max(data.shape))
        data = data.toarray() if hasattr(data, "toarray") else data
        if type(data) is np.ndarray and data.ndim == 2 and data.dtype.kind in "biuf":
            return find_table(_array(data, source), _unlabelled(options))
        if not isinstance(data, np.ndarray) or data.dtype.kind != "f" or np.ma.is_masked(data):
            data = data.tolist() if hasattr(data, "tolist") else data
        else:
            data = list(np.asarray(data))  # tolist would widen a float32, and lengthen its repr.
    if not _is_row(data):
        raise InputError(f"{source}: {quote(data)} is not a table. Give a list of rows.")
    rows = list(data)
    if rows and all(isinstance(row, Mapping) for row in rows):
        names = list(dict.fromkeys(name for row in rows for name in row))
        rows = [names, *([row.get(name) for name in names] for row in rows)]
        return find_table(_rows(rows, source), options)
    if rows and not any(map(_is_row, rows)):
        return _condensed(rows, source)
    cells = _rows(rows, source)
    labelled = cells.codes.size and any(map(is_word, cells.read(cells.codes[:2, 0])))
    return find_table(cells, options if labelled else _unlabelled(options))


def _is_row(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Set | Mapping)


def _unlabelled(options: Options) -> Options:
    return replace(options, headers=options.headers or "none")


def _rows(rows: Sequence[Any], source: str) -> Cells:
    def texts(number: int, row: Any) -> list[str]:
        if not _is_row(row):
            raise InputError(
                f"{source}, row {number}: {quote(row)} is not a list. Give a list of rows."
            )
        require_size(source, len(row) // 2 if isinstance(row, Sized) else 0)
        return list(map(as_text, row))

    return Cells.of((texts(number, row) for number, row in enumerate(rows, 1)), source)


def _array(array: Any, source: str) -> Cells:
    distinct, codes = np.unique(array, return_inverse=True)
    texts = ["", "", *map(as_text, distinct)]
    return Cells(source, codes.reshape(array.shape).astype(np.int32) + 2, texts)


def _labelled(cells: Cells, rows: Any, columns: Any) -> Cells:
    if not cells.codes.size:
        raise cells.error("it is empty. Give a square table of similarities.")
    sides: list[list[Label] | None] = []
    for labels, size in zip((rows, columns), cells.codes.shape, strict=True):
        sides.append(list(labels) if _is_row(labels) else None)
        if labels is not None and len(sides[-1] or ()) != size:
            raise cells.error(f"the labels are not a list of {size}. Give one for each item.")
    return replace(cells, rows=sides[0], columns=sides[1])


def _frame(frame: Any, source: str, options: Options) -> Cells:
    names = list(frame.columns)
    index = list(frame.index) if hasattr(frame, "index") else list(range(len(frame)))
    array = frame.to_numpy()
    named = array.size and isinstance(array[0, 0], str) and is_word(array[0, 0])
    if named or options.layout == "pairs" or (len(names) == 3 != len(index) and not options.counts):
        # The labels are in columns of the frame, as they would be in a file.
        columns = [list(frame[name]) for name in names]
        if (
            not is_numbering(list(map(str, sorted(index, key=str))))
            and not named
            and len(names) != 3
        ):
            names, columns = ["", *names], [index, *columns]
        return find_table(_rows([names, *zip(*columns, strict=True)], source), options)
    require_size(source, max(array.shape))
    uniform = array.dtype.kind in "biuf" and len(set(frame.dtypes)) == 1
    if uniform:
        return _labelled(_array(array, source), index, names)
    columns = [frame.iloc[:, j].array for j in range(len(names))]
    return _labelled(_rows(list(zip(*columns, strict=True)), source), index, names)


def _mapping(data: Mapping[Any, Any], source: str, options: Options) -> Cells:
    if data and all(isinstance(row, Mapping) for row in data.values()):
        names = list(dict.fromkeys(name for row in data.values() for name in row))
        require_size(source, max(len(names), len(data)))
        cells = _rows([[row.get(name) for name in names] for row in data.values()], source)
        if options.counts:
            raise cells.error("either level of keys could be the items. Give the counts as rows.")
        return _labelled(cells, list(data), names)
    for key in _DATA_KEYS:
        if _is_row(rows := data.get(key, 0)) and all(map(_is_row, rows)):
            labels = data.get("labels", data.get("index"))
            if labels is None and "columns" not in data:
                return _cells(rows, source, options)
            return _labelled(_rows(list(rows), source), labels, data.get("columns"))
    if data and all(map(_is_row, data.values())):
        return _labelled(_rows(list(data.values()), source), list(data), None)
    raise InputError(
        f'{source}: it holds no table. Give a list of rows, {{"labels": [...], "matrix": [...]}} '
        'or {"reach": [...]}.'
    )


def _condensed(values: Sequence[Any], source: str) -> Cells:
    """The upper triangle row by row, without the diagonal, as SciPy's pdist returns it."""
    n = (1 + isqrt(1 + 8 * len(values))) // 2
    if n * (n - 1) != 2 * len(values):
        raise InputError(
            f"{source}: {len(values)} values are neither rows nor the n(n-1)/2 pairs of n items. "
            "Give a list of rows."
        )
    require_size(source, n)
    cells = Cells.of(([as_text(value)] for value in values), source)
    codes = np.full((n, n), EMPTY, np.int32)
    upper = np.triu_indices(n, 1)
    codes[upper] = codes.T[upper] = cells.codes[:, 0]
    return replace(cells, codes=codes)
