"""Capacities as the kernels take them: finite whole numbers of the narrowest type that is safe."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.exact import MACHINE_SUM, frozen
from core.graph import Graph


class Residuals(NamedTuple):
    """Each edge's capacity from its tail to its head, and the other way."""

    forth: NDArray[Any]
    back: NDArray[Any]


def infinite_path(graph: Graph) -> tuple[int, ...]:
    """Return a path of infinite edges from the source to the sink, if there is one."""
    if not graph.infinite.any() or not graph.infinite[edges_out_of_source(graph)].any():
        return ()
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    both_ways = graph.infinite & graph.undirected
    tails = np.concatenate((graph.tails[graph.infinite], graph.heads[both_ways]))
    heads = np.concatenate((graph.heads[graph.infinite], graph.tails[both_ways]))
    arcs = csr_array((np.ones(len(tails)), (tails, heads)), shape=(graph.n, graph.n))
    _, before = breadth_first_order(arcs, graph.source)
    path = [terminals(graph)[1]]
    while (vertex := before.item(path[-1])) >= 0:
        path.append(vertex)
    return tuple(reversed(path)) if path[-1] == graph.source else ()


def terminals(graph: Graph) -> tuple[int, int]:
    assert graph.source is not None and graph.sink is not None
    return graph.source, graph.sink


def edges_out_of_source(graph: Graph) -> NDArray[np.bool_]:
    return (graph.tails == graph.source) | ((graph.heads == graph.source) & graph.undirected)


def stand_in_for_infinity(graph: Graph) -> int:
    """Return more units than all finite capacities together, which no minimum cut can use."""
    return int(graph.capacities.total * graph.capacities.scale) + 1


def fits_machine(graph: Graph) -> bool:
    """Say whether int64 holds every sum of capacities that a solver can form."""
    if not graph.infinite.any():
        return graph.capacities.fits_machine
    from_source = int(np.count_nonzero(graph.infinite & edges_out_of_source(graph)))
    return stand_in_for_infinity(graph) * (1 + from_source) < MACHINE_SUM


def finite_capacities(graph: Graph) -> Residuals:
    """Return the capacities in units, 0 for a loop: int64, or objects if a sum could overflow."""
    units = graph.capacities.units
    if graph.infinite.any():
        units = units.astype(np.int64 if fits_machine(graph) else object)
        units[graph.infinite] = stand_in_for_infinity(graph)
    loops = graph.tails == graph.heads
    units = np.where(loops, 0, units) if loops.any() else units
    # Zeros that are never written take no memory.
    back = np.zeros(len(units), units.dtype)
    np.copyto(back, units, where=graph.undirected)
    return Residuals(frozen(units), frozen(back))


def residual_type(residuals: Residuals) -> Any:
    """Return the narrowest type for an arc's capacity plus its reverse's, which it may hold."""
    if residuals.forth.dtype == object:
        return object
    return np.int32 if max(each.max(initial=0) for each in residuals) < 2**30 else np.int64
