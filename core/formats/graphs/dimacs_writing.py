"""Writing DIMACS graphs that other programs can read and that come back here unchanged."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from core.formats.text.dimacs import name_notes, note
from core.formats.text.numbers import all_ones, amount_texts
from core.graph import Graph

_RANGES_A_LINE = 12


def network(graph: Graph) -> Iterator[str]:
    """Write `p max`. An undirected edge becomes two arcs, which a note joins again."""
    returns = np.zeros(len(graph.tails) + int(graph.undirected.sum()), np.bool_)
    returns[(np.cumsum(1 + graph.undirected) - 1)[graph.undirected]] = True
    yield from name_notes(graph.names)
    yield from (note("weight", vertex, weight) for vertex, weight in _weights(graph))
    yield from _range_notes("returns", returns)
    yield f"p max {graph.n} {len(returns)}"
    for vertex, letter in ((graph.source, "s"), (graph.sink, "t")):
        if vertex is not None:
            yield f"n {vertex + 1} {letter}"
    for (tail, head, capacity), both in zip(_edges(graph), graph.undirected.tolist(), strict=True):
        yield f"a {tail} {head} {capacity}"
        if both:
            yield f"a {head} {tail} {capacity}"


def edges(graph: Graph) -> Iterator[str]:
    yield from name_notes(graph.names)
    for vertex, role in ((graph.source, "source"), (graph.sink, "sink")):
        if vertex is not None:
            yield note(role, vertex + 1)
    yield from _range_notes("directed", ~graph.undirected)
    yield f"p edge {graph.n} {len(graph.tails)}"
    yield from (f"n {vertex} {weight}" for vertex, weight in _weights(graph))
    plain = all_ones(graph.capacities)
    for tail, head, capacity in _edges(graph):
        yield f"e {tail} {head}" if plain else f"e {tail} {head} {capacity}"


def _edges(graph: Graph) -> Iterator[tuple[int, int, str]]:
    capacities = amount_texts(graph.capacities, graph.infinite)
    return zip((graph.tails + 1).tolist(), (graph.heads + 1).tolist(), capacities, strict=True)


def _weights(graph: Graph) -> Iterator[tuple[int, str]]:
    return enumerate(() if all_ones(graph.weights) else amount_texts(graph.weights), 1)


def _range_notes(key: str, chosen: NDArray[np.bool_]) -> Iterator[str]:
    bounds = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    ranges = [str(end) if end == begin + 1 else f"{begin + 1}-{end}" for begin, end in bounds]
    for first in range(0, len(ranges), _RANGES_A_LINE):
        yield note(key, *ranges[first : first + _RANGES_A_LINE])
