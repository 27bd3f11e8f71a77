"""One door for every kind of input."""

import os
from collections.abc import Iterable
from typing import Any

from exactembed.model import Label, Matrix, Options, RobinsonMatrix
from exactembed.readers.cells import Cells, require_size
from exactembed.readers.files import decode, read_bytes, source_name
from exactembed.readers.formats.delimited import NOTATION, read_delimited
from exactembed.readers.formats.jsontext import is_json, parse_json
from exactembed.readers.formats.latex import is_latex, read_latex
from exactembed.readers.formats.objects import read_object
from exactembed.readers.formats.sheets import is_workbook, read_workbook
from exactembed.readers.levels import to_levels
from exactembed.readers.shapes.counts import brainerd_robinson
from exactembed.readers.shapes.labels import square_by_labels
from exactembed.readers.shapes.layout import find_table
from exactembed.readers.values import read_values

__all__ = ["read"]

_OBJECT = "the matrix"


def read(data: Any, *, labels: Iterable[Label] | None = None, **options: Any) -> Matrix:
    """The matrix of levels: a RobinsonMatrix if it is Robinson as given.

    `data` is a path, a file's bytes, the notation 221/222/122, rows, an array, a frame, condensed
    distances, a graph, a list of nested graphs, or a matrix. The options are the fields of
    `exactembed.model.Options`, and docs/input.md describes them.

    >>> read([[0, 1, 2.5], [1, 0, 1.5], [2.5, 1.5, 0]], dissimilarity=True, cuts=[1, 2]).notation()
    '220/221/012'
    """
    chosen = Options.of(options)
    found = _load(data, chosen)
    if isinstance(found, Matrix) and chosen.regroups and chosen != found.scale.options:
        require_size(_OBJECT, found.n)
        labels = found.labels if labels is None else labels
        found = read_object(found.rows(), _OBJECT, chosen)
    if isinstance(found, Matrix):
        matrix = found if labels is None else found.relabelled(labels)
    else:
        if chosen.counts:
            table = brainerd_robinson(found, chosen)
        else:
            found = square_by_labels(found)
            require_size(found.source, len(found.codes))
            table = read_values(found, chosen, skip_diagonal=chosen.directed)
        del found  # The texts of a large table take more memory than all that follows.
        matrix = to_levels(table, chosen, labels)
    return RobinsonMatrix.if_ordered(matrix)


def _load(data: Any, options: Options) -> Cells | Matrix:
    if isinstance(data, str) and NOTATION.fullmatch(data) and not os.path.exists(data):
        return _from_bytes(data.encode(), _OBJECT, options)
    if isinstance(data, str | os.PathLike):
        return _from_bytes(read_bytes(data), source_name(data), options)
    if isinstance(data, bytes):
        return _from_bytes(data, "the file", options)
    if isinstance(data, Matrix):
        return data
    return read_object(data, _OBJECT, options)


def _from_bytes(data: bytes, source: str, options: Options) -> Cells | Matrix:
    if is_workbook(data):
        return find_table(read_workbook(data, source, options.sheet), options)
    text = decode(data, source, options.encoding)
    del data
    if is_json(text):
        return read_object(parse_json(text, source), source, options)
    return find_table((read_latex if is_latex(text) else read_delimited)(text, source), options)
