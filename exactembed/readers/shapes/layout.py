"""From all the cells of a file to a table of values with its labels."""

from exactembed.model import Options
from exactembed.readers.cells import Cells
from exactembed.readers.shapes.headers import split_headers
from exactembed.readers.shapes.margins import without_margins
from exactembed.readers.shapes.pairs import is_pair_list, pair_table
from exactembed.readers.shapes.triangles import pad_triangle, require_even

__all__ = ["find_table"]


def find_table(cells: Cells, options: Options) -> Cells:
    """The values, with `rows` and `columns` set where the table has labels."""
    cells = without_margins(cells, options)
    undecided = options.layout is None and options.headers is None and not options.counts
    if options.layout == "pairs" or (undecided and is_pair_list(cells)):
        return pair_table(cells)
    cells = split_headers(cells, options)
    if options.counts:
        require_even(cells)
        return cells
    return pad_triangle(cells, options)
