"""Checks of a flow and its cut. They share no code with the solvers."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.exact import Exact
from core.graph import Graph


def flow_value(graph: Graph, units: NDArray[Any]) -> Exact | None:
    """Return what the sink gains, or None if a capacity or conservation is broken."""
    used = np.flatnonzero(units != 0)
    units = units[used]
    backwards = units < 0
    sizes = np.abs(units) if backwards.any() else units
    if (backwards & ~graph.undirected[used]).any():
        return None
    if ((sizes > graph.capacities.units[used]) & ~graph.infinite[used]).any():
        return None
    if units.dtype != object and int(sizes.max(initial=0)) * len(units) >= 2**63:
        units = units.astype(object)
    gain = np.zeros(graph.n, units.dtype)
    np.add.at(gain, graph.heads[used], units)
    np.subtract.at(gain, graph.tails[used], units)
    if not set(np.flatnonzero(gain.astype(np.bool_)).tolist()) <= {graph.source, graph.sink}:
        return None
    return graph.capacities.value(int(gain[graph.sink]))


def crossing_edges(graph: Graph, on_source_side: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Return the edges that can carry flow out of the source side."""
    from_inside, to_inside = on_source_side[graph.tails], on_source_side[graph.heads]
    return (from_inside != to_inside) & (from_inside | graph.undirected)


def cut_capacity(graph: Graph, on_source_side: NDArray[np.bool_]) -> Exact | None:
    """Return the cut's capacity, or None if it is infinite or does not separate the terminals."""
    crossing = crossing_edges(graph, on_source_side)
    separates = on_source_side[graph.source] and not on_source_side[graph.sink]
    if not separates or graph.infinite[crossing].any():
        return None
    return graph.capacities.value(graph.capacities.units[crossing].sum())


def is_infinite_path(graph: Graph, path: Sequence[int]) -> bool:
    both_ways = graph.infinite & graph.undirected
    tails = np.concatenate((graph.tails[graph.infinite], graph.heads[both_ways])).astype(np.int64)
    heads = np.concatenate((graph.heads[graph.infinite], graph.tails[both_ways]))
    # The largest code is one that no arc has, so that every search ends inside the array.
    arcs = np.sort(np.append(tails * graph.n + heads, graph.n**2))
    vertices = np.array(path, np.int64)
    steps = vertices[:-1] * graph.n + vertices[1:]
    has_arcs = (arcs[np.searchsorted(arcs, steps)] == steps).all()
    return (path[0], path[-1]) == (graph.source, graph.sink) and bool(has_arcs)
