"""Writing graphs as typed edge lists and as CSV."""

import csv
import io
import re
from collections.abc import Iterator

import numpy as np

from core.formats.formulas.symbols import KINDS
from core.formats.graphs.building import numbers_in_order
from core.formats.graphs.positions import position_lines
from core.formats.graphs.typed_edges import KEYWORDS
from core.formats.text.cells import csv_cell
from core.formats.text.decoding import survives_cleaning
from core.formats.text.names import composed, quoted_name
from core.formats.text.numbers import all_ones, amount_texts
from core.graph import Graph


def typed(graph: Graph) -> Iterator[str]:
    names = [_typed_name(graph.name(vertex)) for vertex in range(graph.n)]
    if graph.n == 0:
        yield "directed"
    for role, vertex in _terminals(graph):
        yield f"{role}: {names[vertex]}"
    if _needs_vertex_rows(graph):
        for name, weight in zip(names, amount_texts(graph.weights), strict=True):
            yield f"vertex {name}" + f" {weight}" * (weight != "1")
    # Alone, `a -> b` could be an implication.
    plain = graph.kind != "flow" and all_ones(graph.capacities) and graph.undirected.all()
    for tail, head, capacity, undirected in _edges(graph):
        edge = f"{names[tail]} {'-' if undirected else '->'} {names[head]}"
        yield edge if plain else f"{edge} {capacity}"
    yield from position_lines(graph, names)


def _typed_name(name: str) -> str:
    is_plain = re.fullmatch(r"\w+", name) and name.lower() not in (*KEYWORDS, *KINDS)
    return name if is_plain and name == composed(name) else quoted_name(name)


def spreadsheet(graph: Graph) -> Iterator[str]:
    """Gephi's columns. What is not an edge goes in rows of type Vertex, Source and Sink."""
    names = [_name_cell(graph.name(vertex)) for vertex in range(graph.n)]
    weighted = not all_ones(graph.weights)
    rows = [[names[vertex], "", "", role.title(), ""] for role, vertex in _terminals(graph)]
    if [row[0] for row in rows] == ["s", "t"]:
        rows = []
    if _needs_vertex_rows(graph):
        weights = amount_texts(graph.weights)
        rows += [
            [name, "", "", "Vertex", weight] for name, weight in zip(names, weights, strict=True)
        ]
    width = 5 if weighted else 4 if rows or graph.undirected.any() else 3
    edges = [
        [names[tail], names[head], capacity, "Undirected" if undirected else "Directed", ""]
        for tail, head, capacity, undirected in _edges(graph)
    ]
    header = ["Source", "Target", "Capacity", "Type", "Vertex weight"]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(row[:width] for row in (header, *rows, *edges))
    yield text.getvalue().removesuffix("\n")


def _name_cell(name: str) -> str:
    fits = name and name == name.strip() and name[0] != '"' and all(map(survives_cleaning, name))
    return csv_cell(name) if fits and name == composed(name) else quoted_name(name)


def _terminals(graph: Graph) -> list[tuple[str, int]]:
    ends = (("source", graph.source), ("sink", graph.sink))
    return [(role, vertex) for role, vertex in ends if vertex is not None]


def _needs_vertex_rows(graph: Graph) -> bool:
    """Tell whether the edges alone would lose a vertex, a weight or the vertices' order."""
    _, first_places = np.unique(np.column_stack((graph.tails, graph.heads)), return_index=True)
    if len(first_places) < graph.n or not all_ones(graph.weights):
        return True
    names = tuple(map(graph.name, range(graph.n)))
    by_size = numbers_in_order(names)
    return by_size != names if by_size else bool((np.diff(first_places) < 0).any())


def _edges(graph: Graph) -> Iterator[tuple[int, int, str, bool]]:
    capacities = amount_texts(graph.capacities, graph.infinite)
    ends = graph.tails.tolist(), graph.heads.tolist()
    return zip(*ends, capacities, graph.undirected.tolist(), strict=True)
