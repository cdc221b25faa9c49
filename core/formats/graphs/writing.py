"""Writing graphs as typed edge lists, CSV and DIMACS, which all read back unchanged."""

import csv
import io
import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from core.formats.formulas.symbols import KINDS
from core.formats.graphs.building import numbers_in_order
from core.formats.graphs.typed_edges import KEYWORDS
from core.formats.text.cells import csv_cell
from core.formats.text.decoding import survives_cleaning
from core.formats.text.dimacs import name_notes, note
from core.formats.text.names import composed, quoted_name
from core.formats.text.numbers import all_ones, amount_texts
from core.graph import Graph

_RANGES_A_LINE = 12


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
    if graph.positions is not None:
        for name, place in zip(names, graph.positions.round(9).tolist(), strict=True):
            if not np.isnan(place).any():
                yield f"# at {name} " + " ".join(str(each).removesuffix(".0") for each in place)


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
        rows += [[name, "", "", "Vertex", weights[at]] for at, name in enumerate(names)]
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


def dimacs_network(graph: Graph) -> Iterator[str]:
    """Write `p max`. An undirected edge becomes two arcs, which a note joins again."""
    returns = np.zeros(len(graph.tails) + int(graph.undirected.sum()), np.bool_)
    returns[(np.cumsum(1 + graph.undirected) - 1)[graph.undirected]] = True
    yield from name_notes(graph.names)
    yield from (note("weight", vertex, weight) for vertex, weight in _weights(graph))
    yield from _range_notes("returns", returns)
    yield f"p max {graph.n} {len(returns)}"
    for role, vertex in _terminals(graph):
        yield f"n {vertex + 1} {'s' if role == 'source' else 't'}"
    for tail, head, capacity, both in _edges(graph, first=1):
        yield f"a {tail} {head} {capacity}"
        if both:
            yield f"a {head} {tail} {capacity}"


def dimacs_edges(graph: Graph) -> Iterator[str]:
    yield from name_notes(graph.names)
    yield from (note(role, vertex + 1) for role, vertex in _terminals(graph))
    yield from _range_notes("directed", ~graph.undirected)
    yield f"p edge {graph.n} {len(graph.tails)}"
    yield from (f"n {vertex} {weight}" for vertex, weight in _weights(graph))
    plain = all_ones(graph.capacities)
    for tail, head, capacity, _ in _edges(graph, first=1):
        yield f"e {tail} {head}" if plain else f"e {tail} {head} {capacity}"


def _weights(graph: Graph) -> Iterator[tuple[int, str]]:
    return enumerate(() if all_ones(graph.weights) else amount_texts(graph.weights), 1)


def _range_notes(key: str, chosen: NDArray[np.bool_]) -> Iterator[str]:
    bounds = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    ranges = [str(end) if end == begin + 1 else f"{begin + 1}-{end}" for begin, end in bounds]
    for first in range(0, len(ranges), _RANGES_A_LINE):
        yield note(key, *ranges[first : first + _RANGES_A_LINE])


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


def _edges(graph: Graph, first: int = 0) -> Iterator[tuple[int, int, str, bool]]:
    capacities = amount_texts(graph.capacities, graph.infinite)
    ends = (graph.tails + first).tolist(), (graph.heads + first).tolist()
    return zip(*ends, capacities, graph.undirected.tolist(), strict=True)
