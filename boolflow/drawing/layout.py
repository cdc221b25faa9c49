"""Where to draw a graph's vertices."""

from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.exact import frozen
from core.graph import Graph

# Past these a drawing is a hairball, and a summary plot says more.
MOST_VERTICES_DRAWN = 150
MOST_EDGES_DRAWN = 600
# A drawing fills a plot, but is not stretched so far that a row of vertices becomes a zigzag.
_FLATTEST = 3.0
_SPOTS_A_SIDE = 21


@dataclass(frozen=True, eq=False, repr=False)
class Drawn(Graph):
    """A graph whose positions count in comparisons, so no cache shows a vertex where it was."""

    positions: NDArray[np.float64] | None = None

    @classmethod
    def of(cls, graph: Graph) -> "Drawn":
        return cls(**{field.name: getattr(graph, field.name) for field in fields(graph)})


def drawable(graph: Graph) -> bool:
    return graph.n <= MOST_VERTICES_DRAWN and len(graph.tails) <= MOST_EDGES_DRAWN


def positions(graph: Graph) -> NDArray[np.float64]:
    """Return n rows of (x, y) in the unit square. A flow network runs from left to right."""
    if graph.positions is None or np.isnan(graph.positions).all():
        return _computed(graph)
    places = given_places(graph)
    if not isinstance(graph, Drawn):
        return _unit_square(places)
    width, height = np.ptp(places, axis=0)
    frame = np.array([max(width, height) or 1, max(height, width / _FLATTEST) or 1])
    return 0.5 + (places - (places.min(axis=0) + places.max(axis=0)) / 2) / frame


def given_places(graph: Graph) -> NDArray[np.float64]:
    """Return the author's positions. A vertex with none takes a free spot near its neighbours."""
    assert graph.positions is not None
    places = graph.positions.copy()
    placed = np.isfinite(places.sum(axis=1))
    low, high = places[placed].min(axis=0), places[placed].max(axis=0)
    span = np.maximum(high - low, (high - low).max() / _FLATTEST or 1 + np.abs(low).max() / 2)
    side = np.linspace(-0.5, 0.5, _SPOTS_A_SIDE)
    spots = (low + high) / 2 + span * np.dstack(np.meshgrid(side, side)).reshape(-1, 2)
    for vertex in np.flatnonzero(~placed):
        linked = np.zeros(graph.n, np.bool_)
        linked[graph.heads[graph.tails == vertex]] = True
        linked[graph.tails[graph.heads == vertex]] = True
        apart = np.linalg.norm((spots[:, None] - places[placed]) / span, axis=2)
        pull = apart[:, linked[placed]].sum(axis=1) / max(linked[placed].sum(), 1)
        places[vertex] = spots[np.argmax(apart.min(axis=1) - 0.5 * pull)]
        placed[vertex] = True
    return places


@lru_cache(maxsize=32)
def _computed(graph: Graph) -> NDArray[np.float64]:
    import networkx as nx

    links = nx.Graph()
    links.add_nodes_from(range(graph.n))
    links.add_edges_from(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    links.remove_edges_from(list(nx.selfloop_edges(links)))
    if graph.n == 0:
        return np.zeros((0, 2))
    places = _in_columns(graph, links) if graph.kind == "flow" else _by_distance(links)
    return frozen(_unit_square(places))


def _in_columns(graph: Graph, links: Any) -> NDArray[np.float64]:
    """Make a column for each distance from the source, ordered to keep neighbours level."""
    import networkx as nx

    arcs = nx.DiGraph()
    arcs.add_nodes_from(links)
    for tail, head, both in zip(
        graph.tails.tolist(), graph.heads.tolist(), graph.undirected, strict=True
    ):
        arcs.add_edges_from([(tail, head), (head, tail)] if both else [(tail, head)])
    arcs.remove_node(graph.sink)
    depth = nx.single_source_shortest_path_length(arcs, graph.source)
    # What the source cannot reach stands just before a vertex it feeds, or after one feeding it.
    reached = list(depth)
    for vertex in reached:
        for neighbour in links[vertex]:
            if neighbour not in depth and neighbour != graph.sink:
                step = -1 if arcs.has_edge(neighbour, vertex) else 1
                depth[neighbour] = max(1, depth[vertex] + step)
                reached.append(neighbour)
    last = max(1, *depth.values())
    column_of = np.array([depth.get(vertex, last) for vertex in range(graph.n)])
    column_of[graph.sink] = last + 1
    columns = [np.flatnonzero(column_of == column).tolist() for column in np.unique(column_of)]

    places = np.zeros((graph.n, 2))
    tallest = max(map(len, columns))
    for sweep in range(5):
        for x, column in enumerate(columns):
            if sweep:
                column.sort(key=lambda v: -np.mean(places[list(links[v]) or [v], 1]))
            spread = (len(column) / tallest) ** 0.5 * (len(column) > 1)
            places[column, 0] = x
            places[column, 1] = np.linspace(spread, -spread, len(column))
    return places


def _by_distance(links: Any) -> NDArray[np.float64]:
    """Lay out by Kamada–Kawai, with separate components held a little apart."""
    import networkx as nx

    if len(links) <= 2:
        return np.array([(vertex, 0.0) for vertex in links])
    lengths = dict(nx.shortest_path_length(links))
    apart = max(max(row.values()) for row in lengths.values()) * 0.75 + 1.25
    distances = {u: {v: lengths[u].get(v, apart) for v in links} for u in links}
    placed = nx.kamada_kawai_layout(links, dist=distances)
    places = np.array([placed[vertex] for vertex in links])
    # Turn the long side to the horizontal, as plots are wider than tall.
    centred = places - places.mean(axis=0)
    return centred @ np.linalg.svd(centred, full_matrices=False).Vh.T


def _unit_square(places: NDArray[np.float64]) -> NDArray[np.float64]:
    if len(places) == 0:
        return places
    span = np.ptp(places, axis=0)
    flat = span <= 1e-2 * span.max()
    return np.where(flat, 0.5, (places - places.min(axis=0)) / np.where(flat, 1, span))
