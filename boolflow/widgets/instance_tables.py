"""A small graph as two tables of text, and edited tables as a graph again."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from core.errors import InputError
from core.formats.graphs.building import GraphBuilder
from core.formats.text.numbers import ONE, Ratio, SpelledNumbers, amount_texts
from core.formats.text.places import quoted
from core.graph import Graph

Row = dict[str, Any]
# What Streamlit reports of a table: `edited_rows`, `added_rows` and `deleted_rows`.
Changes = Mapping[str, Any]


def edge_rows(graph: Graph) -> list[Row]:
    capacities = amount_texts(graph.capacities, graph.infinite)
    return [
        {"From": graph.name(tail), "To": graph.name(head), "Capacity": capacity, "Both ways": both}
        for tail, head, capacity, both in zip(
            graph.tails, graph.heads, capacities, graph.undirected.tolist(), strict=True
        )
    ]


def vertex_rows(graph: Graph) -> list[Row]:
    weights = amount_texts(graph.weights)
    return [{"Vertex": graph.name(vertex), "Weight": weights[vertex]} for vertex in range(graph.n)]


def edited_graph(graph: Graph, edge_changes: Changes, vertex_changes: Changes) -> Graph:
    """Apply the tables' changes. A renamed vertex keeps its edges, and a deleted one loses them."""
    builder = GraphBuilder()
    new_names: dict[str, str | None] = {graph.name(vertex): None for vertex in range(graph.n)}
    for place, (index, row) in enumerate(_changed(vertex_rows(graph), vertex_changes).items()):
        name = _required(row, "Vertex")
        if builder.add_vertex(name, _amount(row, "Weight")) != place:
            raise InputError(f"there is already a vertex named {quoted(name)}")
        if index < graph.n:
            new_names[graph.name(index)] = name
    for row in _changed(edge_rows(graph), edge_changes).values():
        tail, head = (
            new_names.get(end, end) for end in (_required(row, "From"), _required(row, "To"))
        )
        if tail is not None and head is not None:
            builder.add_edge(
                tail, head, _amount(row, "Capacity"), undirected=bool(row.get("Both ways"))
            )
    for role, vertex in (("source", graph.source), ("sink", graph.sink)):
        if vertex is not None and (new_name := new_names[graph.name(vertex)]) is not None:
            builder.set_terminal(role, new_name)
    edited = builder.graph()
    if graph.positions is None:
        return edited
    places = dict(zip(new_names.values(), graph.positions, strict=True))
    rows = [places.get(edited.name(vertex), (np.nan, np.nan)) for vertex in range(edited.n)]
    return replace(edited, positions=np.array(rows).reshape(-1, 2))


def _changed(rows: list[Row], changes: Changes) -> dict[int, Row]:
    """Return the rows that remain, by their index before the change."""
    changed = dict(enumerate([*rows, *changes.get("added_rows", ())]))
    for index, cells in changes.get("edited_rows", {}).items():
        changed[int(index)] = changed[int(index)] | cells
    return {
        index: row for index, row in changed.items() if index not in changes.get("deleted_rows", ())
    }


def _required(row: Row, column: str) -> str:
    if row.get(column) is None:
        raise InputError(f"a row has nothing under '{column}'")
    return str(row[column]).strip() or str(row[column])


def _amount(row: Row, column: str) -> Ratio:
    written = str(row.get(column) or "").strip()
    return SpelledNumbers([]).read(written, column.lower()) if written else ONE
