"""Python objects as graphs. NetworkX, SciPy and pandas are not imported."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.formats.graphs.attributes import unused_keys
from core.formats.graphs.layouts import is_undirected, layout_under
from core.formats.graphs.matrices import graph_of_entries
from core.formats.graphs.structures import Collection, graph_of_structure
from core.formats.objects.formulas import class_in
from core.formats.reading import for_job, parse, read, with_terminals
from core.formats.text.account import Account
from core.formats.text.numbers import amounts_of, ratio_of
from core.formats.text.places import described, quoted
from core.formats.text.tables import Row
from core.formula import Formula
from core.graph import Graph

_SAMPLE_ROWS = 200


def as_graph(
    given: Any, source: Any = None, sink: Any = None, kinds: Sequence[str] = ("graph", "flow")
) -> Graph:
    """Convert text, a path, a NetworkX graph, a matrix, a table or lists to a graph.

    `kinds` is as for `parse`: capacities are judged only with "flow" first.

    >>> as_graph([("s", "a", 0.1), ("a", "t", 2)]).capacity(0)
    Fraction(1, 10)
    """
    if isinstance(given, str | bytes):
        given = parse(given, source=source, sink=sink, kinds=kinds)
    elif isinstance(given, os.PathLike):
        given = read(given, source=source, sink=sink, kinds=kinds)
    if isinstance(given, Formula) or class_in(given, "pysat"):
        raise InputError("this is a formula, but a graph is needed")
    if not isinstance(given, Graph):
        # It may be read twice.
        given = list(given) if isinstance(given, Iterator) else given
        given = for_job(partial(_from_object, given), kinds)
    return with_terminals(given, source, sink)


def _from_object(given: Any) -> Graph:
    if isinstance(given, np.ndarray):
        return _from_array(np.asarray(given))
    if class_in(given, "scipy") and hasattr(given, "tocoo"):
        return _from_sparse(given)
    if class_in(given, "pandas") == "DataFrame":
        return _from_data_frame(given)
    if class_in(given, "networkx") and hasattr(given, "is_directed"):
        return _from_networkx(given)
    if "Edge" in (class_in(given, "networkx") or ""):
        return _from_edge_view(given)
    if isinstance(given, list) and _is_square(given):
        return _from_array(np.array(given, dtype=object))
    if class_in(given, "sympy", "igraph", "rustworkx"):
        raise InputError(f"found {described(given)}, expected a graph or a list of its edges")
    return graph_of_structure(given)


def _is_square(rows: list[Any]) -> bool:
    """Lists of numbers that could be a matrix. Two pairs are far more often two edges."""
    is_square = all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    are_numbers = is_square and all(isinstance(x, int | float) for row in rows for x in row)
    is_hollow = are_numbers and not any(row[at] for at, row in enumerate(rows))
    return are_numbers and len(rows) > 3 - is_hollow


def _from_networkx(given: Any) -> Graph:
    collection = Collection()
    for index, (vertex, weight) in enumerate(given.nodes(data="weight", default=1)):
        if collection.add_vertex(vertex, weight) != index:
            raise InputError(f"two different vertices are both written {quoted(str(vertex))}")
    left = unused_keys(list(given.nodes.values()), "weight")
    collection.builder.account.leave("vertex attribute", *left)
    undirected = not given.is_directed()
    for tail, head, attributes in given.edges(data=True):
        collection.add_edge(tail, head, attributes, undirected)
    return collection.graph()


def _from_edge_view(view: Any) -> Graph:
    """Read a NetworkX edge view with its attributes and direction, skipping multigraph keys."""
    name = type(view).__name__
    undirected = not name.startswith(("Out", "In"))
    # `G.edges()` has no attributes to give, but the view that it came from has.
    whole = getattr(view, "_viewer", view)
    has_keys = "Multi" in name and getattr(view, "keys", False) is not False
    collection = Collection()
    for edge in view:
        ends, rest = edge[: 2 + has_keys], edge[2 + has_keys :]
        if not rest and "Multi" in name and not has_keys:
            return _from_edge_view(whole(getattr(view, "_nbunch", None), data=True))
        collection.add_edge(ends[0], ends[1], rest[0] if rest else whole[ends], undirected)
    return collection.graph()


def _from_array(given: NDArray[Any]) -> Graph:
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


def _from_sparse(given: Any) -> Graph:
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
    """Build a graph from a matrix's nonzero entries, which are Python's or NumPy's numbers."""
    limits.EDGES.check(len(values) // 2)
    distinct, places = (
        (values, np.arange(len(values)))
        if values.dtype == object
        else np.unique(values, return_inverse=True)
    )
    amounts, endless = amounts_of([ratio_of(value, "capacity") for value in distinct])
    nodes, taken = tuple(nodes or range(n)), Amounts(amounts.units[places], amounts.scale)
    names = tuple(map(str, nodes))
    return graph_of_entries(n, tails, heads, taken, endless[places], names=names, nodes=nodes)


def _from_data_frame(table: Any) -> Graph:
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
    sample = [Row(0, list(map(str, row))) for row in table.head(_SAMPLE_ROWS).astype(object).values]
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
