"""networkx graphs as input. They are read through their methods, so networkx is not imported."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from exactembed.errors import InputError, quote
from exactembed.model import Label, Options
from exactembed.model.numbers import as_text
from exactembed.readers.cells import Cells, require_size

__all__ = ["graph_cells", "is_graph", "nested_levels"]


def is_graph(data: object) -> bool:
    """Whether this is a networkx graph."""
    return hasattr(data, "is_multigraph")


def nested_levels(graphs: Sequence[Any]) -> tuple[list[Label], list[list[int]]]:
    """The vertices and the levels of G^(1) ⊇ … ⊇ G^(k). A later graph may omit lone vertices."""
    if not graphs or not all(is_graph(graph) and not graph.is_directed() for graph in graphs):
        raise InputError("A nested family is a list of undirected networkx graphs. Give one.")
    index = {vertex: i for i, vertex in enumerate(graphs[0])}
    require_size("the graphs", len(index))
    rows = [[len(graphs) * (i == j) for j in index.values()] for i in index.values()]
    for t, graph in enumerate(graphs, 1):
        for vertex in graph:
            if vertex not in index:
                raise InputError(
                    f"Graph {t} has the vertex {quote(vertex)}, which graph 1 lacks. "
                    "Give all graphs the same vertices."
                )
        for u, v in graph.edges():
            i, j = index[u], index[v]
            if rows[i][j] < t - 1:
                raise InputError(
                    f"The graphs are not nested: graph {t} joins {quote(u)} and {quote(v)}, but "
                    f"graph {t - 1} does not. List them from the most edges to the fewest."
                )
            rows[i][j] = rows[j][i] = max(t, rows[i][j])
    return list(index), rows


def graph_cells(graph: Any, options: Options) -> Cells:
    """The weights of a graph. Vertices that are not joined have similarity 0."""
    index = {vertex: i for i, vertex in enumerate(graph)}
    require_size("the graph", len(index))
    rows = [[""] * len(index) for _ in index]
    for u, v, weight in graph.edges(data="weight"):
        i, j = index[u], index[v]
        if weight is None or rows[i][j]:
            fault = "has no weight" if weight is None else "is there twice"
            raise InputError(
                f"The edge from {quote(u)} to {quote(v)} {fault}. Give each pair one weight."
            )
        rows[i][j] = as_text(weight)
        if not graph.is_directed():
            rows[j][i] = rows[i][j]
    positive = not any(text.startswith("-") for row in rows for text in row)
    if positive and options.fill is None and not options.dissimilarity:
        rows = [[t or "0" * (i != j) for j, t in enumerate(row)] for i, row in enumerate(rows)]
    return replace(Cells.of(rows, "the graph"), rows=list(index), columns=list(index))
