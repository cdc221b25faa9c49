"""Capacities as the kernels take them: finite whole numbers of the narrowest type that is safe."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.exact import MACHINE_SUM
from core.graph import Graph
from core.limits import Limit

# Python integers and objects take far more memory than the compiled arcs.
_UNCOMPILED_SIZE = Limit(
    2_000_000, "vertices or edges in a network whose capacities add up past 62 bits"
)


def infinite_path(graph: Graph) -> tuple[int, ...]:
    """A path of infinite edges from the source to the sink, if there is one."""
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
    while before[path[-1]] >= 0:
        path.append(int(before[path[-1]]))
    return tuple(reversed(path)) if path[-1] == graph.source else ()


def terminals(graph: Graph) -> tuple[int, int]:
    assert graph.source is not None and graph.sink is not None
    return graph.source, graph.sink


def edges_out_of_source(graph: Graph) -> NDArray[np.bool_]:
    return (graph.tails == graph.source) | ((graph.heads == graph.source) & graph.undirected)


def stand_in_for_infinity(graph: Graph) -> int:
    """More units than all finite capacities together, so that no minimum cut uses it."""
    return int(graph.capacities.total * graph.capacities.scale) + 1


def finite_capacities(graph: Graph) -> NDArray[Any]:
    """Each edge's capacity in units, 0 for a loop: int64, or objects if a sum could overflow."""
    units = graph.capacities.units
    if graph.infinite.any():
        plenty = stand_in_for_infinity(graph)
        from_source = int(np.count_nonzero(graph.infinite & edges_out_of_source(graph)))
        units = units.astype(np.int64 if plenty * (1 + from_source) < MACHINE_SUM else object)
        units[graph.infinite] = plenty
    loops = graph.tails == graph.heads
    return np.where(loops, 0, units) if loops.any() else units


def residual_type(n: int, capacities: NDArray[Any]) -> Any:
    """With 32-bit residuals an arc takes 16 bytes. An undirected edge holds twice its capacity."""
    if capacities.dtype == object:
        _UNCOMPILED_SIZE.check(max(len(capacities), n))
        return object
    return np.int32 if capacities.max(initial=0) < 2**30 else np.int64
