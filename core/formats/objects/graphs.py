"""Python objects as graphs."""

import os
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from core.errors import InputError
from core.formats.graphs.attributes import unused_keys
from core.formats.graphs.structures import Collection, graph_of_structure
from core.formats.objects.expressions import class_in
from core.formats.objects.matrices import from_array, from_data_frame, from_sparse
from core.formats.reading import for_job, parse, read, with_terminals
from core.formats.text.places import described, quoted
from core.formula import Formula
from core.graph import Graph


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
        return from_array(np.asarray(given))
    if class_in(given, "scipy") and hasattr(given, "tocoo"):
        return from_sparse(given)
    if class_in(given, "pandas") == "DataFrame":
        return from_data_frame(given)
    if class_in(given, "networkx") and hasattr(given, "is_directed"):
        return _from_networkx(given)
    if "Edge" in (class_in(given, "networkx") or ""):
        return _from_edge_view(given)
    if isinstance(given, list) and _is_square(given):
        return from_array(np.array(given, dtype=object))
    if class_in(given, "sympy", "igraph", "rustworkx"):
        raise InputError(f"found {described(given)}, expected a graph or a list of its edges")
    return graph_of_structure(given)


def _is_square(rows: list[Any]) -> bool:
    """Lists of numbers that could be a matrix. Two pairs are far more often two edges."""
    is_square = all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    are_numbers = is_square and all(isinstance(x, int | float) for row in rows for x in row)
    return (
        len(rows) > 2 and are_numbers and (len(rows) > 3 or not any(rows[i][i] for i in range(3)))
    )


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
