"""NumPy and SciPy matrices and pandas tables as graphs. Only NumPy is imported."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.formats.graphs.building import only_edges
from core.formats.graphs.columns import is_undirected
from core.formats.graphs.layouts import layout_under
from core.formats.graphs.structures import Collection, graph_of_structure
from core.formats.text.account import Account
from core.formats.text.numbers import amounts_of, ratio_of
from core.formats.text.tables import Row
from core.graph import Graph

_SAMPLE_ROWS = 200


def from_array(given: NDArray[Any]) -> Graph:
    """Read a square as a matrix, and two or three columns as edges."""
    if given.ndim != 2 and given.size:
        if given.dtype.names:
            return graph_of_structure(given.tolist())
        raise InputError(f"found an ndarray of shape {given.shape}, expected a matrix or edges")
    if given.size == 0:
        return graph_of_structure([])
    rows, columns = given.shape
    is_square = rows == columns and given.dtype.kind in "biufcO"
    if is_square and (columns not in (2, 3) or _is_hollow(given)):
        tails, heads = np.nonzero(given)
        return _from_entries(rows, tails, heads, given[tails, heads])
    if columns not in (2, 3):
        raise InputError(
            f"found an ndarray of shape {given.shape}, expected a square matrix or a row of two "
            "or three columns for each edge"
        )
    graph = graph_of_structure(given.tolist())
    note = "The rows of this square were read as edges; pass a SciPy sparse array for a matrix."
    return replace(graph, warnings=(note,) * is_square + graph.warnings)


def _is_hollow(given: NDArray[Any]) -> bool:
    return not given.diagonal().any() or set(given.flat) <= {0, 1}


def from_sparse(given: Any) -> Graph:
    if given.ndim != 2 or given.shape[0] != given.shape[1]:
        raise InputError(
            f"found a {type(given).__name__} of shape {given.shape}, expected a square"
        )
    limits.VERTICES.check(given.shape[0])
    entries = given.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    return _from_entries(given.shape[0], entries.row, entries.col, entries.data)


def _from_entries(n: int, tails: Any, heads: Any, values: Any, nodes: Any = None) -> Graph:
    """Build a graph from a matrix's nonzero entries, undirected if it is symmetric."""
    limits.EDGES.check(len(values) // 2)
    distinct, places = (
        (values, np.arange(len(values)))
        if values.dtype == object
        else np.unique(values, return_inverse=True)
    )
    amounts, endless = amounts_of([ratio_of(value, "capacity") for value in distinct])
    units, infinite = amounts.units[places], endless[places]
    mirrored = np.lexsort((tails, heads))
    pairs = ((tails, heads), (heads, tails), (units, units), (infinite, infinite))
    symmetric = all(np.array_equal(ours, theirs[mirrored]) for ours, theirs in pairs)
    nodes = tuple(range(n) if nodes is None else nodes)
    rest: Any = {"undirected": symmetric, "names": tuple(map(str, nodes)), "nodes": nodes}
    graph = Graph.from_arrays(
        n, tails, heads, Amounts(units, amounts.scale), infinite=infinite, **rest
    )
    return only_edges(graph, tails <= heads) if symmetric else graph


def from_data_frame(table: Any) -> Graph:
    """Read a matrix if both axes have the same labels, and else a row for each edge."""
    labels, headings = table.index.tolist(), table.columns.tolist()
    are_same = len(set(map(str, labels))) == len(labels) == len(headings) > 0
    if are_same and set(map(str, labels)) == set(map(str, headings)):
        places = {str(heading): place for place, heading in enumerate(headings)}
        ordered = table.iloc[:, [places[str(label)] for label in labels]]
        cells = ordered.astype(object).where(ordered.notna(), 0).to_numpy()
        if labels != list(range(len(labels))) or len(labels) not in (2, 3) or _is_hollow(cells):
            tails, heads = np.nonzero(cells)
            return _from_entries(len(labels), tails, heads, cells[tails, heads], labels)
    if len(headings) < 2:
        raise InputError(
            "found a DataFrame with fewer than two columns, expected the ends of edges"
        )
    return _from_edge_table(table, headings)


def _from_edge_table(table: Any, headings: list[Any]) -> Graph:
    limits.EDGES.check(len(table))
    header = Row(0, list(map(str, headings)))
    sample = [
        Row(0, list(map(str, row))) for row in table.head(_SAMPLE_ROWS).itertuples(index=False)
    ]
    columns, _, _, account = layout_under(header, sample, Account())

    def column(place: int | None) -> list[Any]:
        if place is None:
            return [None] * len(table)
        cells = table.iloc[:, place]
        # NumPy's own numbers, as a float32 would gain digits by becoming a Python float.
        values = list(cells.to_numpy()) if place == columns.capacity else cells.tolist()
        return [None if gap else value for value, gap in zip(values, cells.isna(), strict=True)]

    collection = Collection(account)
    for tail, head, capacity, kind, directed in zip(*map(column, columns[:5]), strict=True):
        both = is_undirected(str(kind or ""), None if directed is None else str(directed))
        collection.add_edge(tail, head, capacity, bool(both))
    return collection.graph()
