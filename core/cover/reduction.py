"""From a graph to a network, and from its minimum cut to the labels 0, 1 and 2.

With k vertices that have edges, the network's vertices are their k first copies, their k second
copies, s and t. Its arcs are s→v₁, then u₁→v₂ and v₁→u₂ for each edge uv, then v₂→t.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.cover.simple import Mask, SimpleGraph
from core.errors import InputError
from core.exact import Amounts
from core.flow.runs import minimum_cut, solve
from core.flow.solver import AUTO
from core.graph import Graph
from core.run import Clock, Progress, Run, stage

CUT = "the minimum cut"
BUILDING = "Building the network"
_STATUS = "Finding the minimum cut"
# From here on the network outgrows the processor's cache, and the order of its vertices matters.
RENUMBERED_EDGES = 20_000
# With fewer of its edges at leaves, merging those saves less than it costs.
_LEAST_SHARE_OF_LEAVES = 0.1


@dataclass(frozen=True, eq=False)
class Reduction:
    """The minimum cut of a graph's network, and the labels that it gives.

    `flow` is in the simple graph's units. If time ran out it may be short of the maximum, and there
    are no `labels` and no `source_side`.
    """

    flow: int
    labels: NDArray[np.int8] | None
    source_side: Mask | None
    pushes: int
    relabels: int


_UNSTARTED = Reduction(0, None, None, 0, 0)


def _places(graph: SimpleGraph) -> NDArray[np.int32]:
    """Return each vertex's place among those that have an edge."""
    return np.cumsum(graph.degrees > 0, dtype=np.int32) - 1


def cut_network(graph: SimpleGraph) -> Graph:
    copied = graph.linked
    k, m = len(copied), len(graph.tails)
    if 2 * k + 2 > limits.VERTICES.most or 2 * (k + m) > limits.EDGES.most:
        raise InputError(
            f"this graph's cut network, which is twice its size, is above the limit of "
            f"{limits.VERTICES.most:,} vertices or {limits.EDGES.most:,} edges"
        )
    place = _places(graph)
    u, v, copies = place[graph.tails], place[graph.heads], np.arange(k, dtype=np.int32)
    source, sink = 2 * k, 2 * k + 1
    weights = graph.weights[copied]
    return Graph.from_arrays(
        2 * k + 2,
        np.concatenate((np.full_like(copies, source), u, v, k + copies)),
        np.concatenate((copies, k + v, k + u, np.full_like(copies, sink))),
        Amounts(np.concatenate((weights, np.zeros(2 * m, dtype=weights.dtype), weights))),
        infinite=np.repeat([False, True, False], [k, 2 * m, k]),
        source=source,
        sink=sink,
    )


def named_network(given: Graph) -> Graph:
    """Return the cut network with real weights, and with `a₁` and `a₂` as the copies of `a`."""
    graph = SimpleGraph.of(given)
    network = cut_network(graph)
    names = [given.name(vertex) for vertex in graph.linked.tolist()]
    units = network.capacities.units.astype(object) * graph.unit.numerator
    return replace(
        network,
        names=(*(name + copy for copy in "₁₂" for name in names), "s", "t"),
        capacities=Amounts(units, graph.unit.denominator),
    )


def _with_leaves_merged(graph: SimpleGraph) -> tuple[SimpleGraph, NDArray[np.int32]]:
    """Return the graph with each vertex's leaves made one, and each vertex's number there.

    The leaves of one vertex fall on the same side of the cut, so one with all their weight will do.
    """
    stand_ins, is_leaf = np.arange(graph.n, dtype=np.int32), graph.degrees == 1
    tail_is_leaf = is_leaf[graph.tails]
    edges = np.flatnonzero(tail_is_leaf != is_leaf[graph.heads])
    if len(edges) < _LEAST_SHARE_OF_LEAVES * len(graph.tails):
        return graph, stand_ins
    tails, heads, tail_is_leaf = graph.tails[edges], graph.heads[edges], tail_is_leaf[edges]
    leaves, hubs = np.where(tail_is_leaf, tails, heads), np.where(tail_is_leaf, heads, tails)
    first_leaves = np.full(graph.n, graph.n, np.int32)
    np.minimum.at(first_leaves, hubs, leaves)
    stand_ins[leaves] = first_leaves[hubs]
    kept, weights = stand_ins == np.arange(graph.n), graph.weights.copy()
    np.add.at(weights, stand_ins[~kept], graph.weights[~kept])
    numbers = np.cumsum(kept, dtype=np.int32) - 1
    return replace(graph, weights=weights).among(kept), numbers[stand_ins]


def reduce_by_cut(graph: SimpleGraph, clock: Clock) -> Run[Any]:
    """Label each vertex with the number of its copies whose arc to s or t is in a minimum cut."""
    numbered, numbers = graph, np.arange(graph.n, dtype=np.int32)
    is_large = len(graph.tails) >= RENUMBERED_EDGES
    if is_large:
        merged, stand_ins = _with_leaves_merged(graph)
        yield Progress(status=BUILDING)
        if clock.expired:
            return _UNSTARTED
        numbered, numbers = merged.breadth_first()
        numbers = numbers[stand_ins]
        yield Progress(status=BUILDING)
    network = cut_network(numbered)
    if is_large:
        yield Progress(status=BUILDING)
    if clock.expired:
        return _UNSTARTED
    cut = yield from stage(minimum_cut(network, clock), _STATUS)
    if cut.source_side is None:
        return Reduction(int(cut.value), None, None, cut.pushes, cut.relabels)
    places = _places(numbered)[numbers[graph.linked]]
    first, second = cut.source_side[:-2].reshape(2, -1)[:, places]
    # The source cannot reach a first copy that weighs nothing, even if it reaches its stand-in.
    first &= graph.weights.astype(np.bool_)[graph.linked]
    labels = 2 * graph.forced.astype(np.int8)
    labels[graph.linked] = (~first).astype(np.int8) + second
    source_side = np.concatenate((first, second, cut.source_side[-2:]))
    return Reduction(int(cut.value), labels, source_side, cut.pushes, cut.relabels)


def edge_flows(graph: SimpleGraph, clock: Clock) -> Run[Any]:
    """Return a maximum flow as a row for the arcs u₁→v₂ and one for v₁→u₂, or None out of time."""
    result = yield from stage(solve(cut_network(graph), "auto", AUTO, clock), _STATUS)
    units, k = result.details.flow_units, len(graph.linked)
    return None if result.timed_out or units is None else units[k : len(units) - k].reshape(2, -1)


def bound_from_flow(graph: SimpleGraph, flow: int) -> Fraction:
    """Return half the flow plus the forced vertices' weight, in the simple graph's units."""
    return Fraction(flow, 2) + graph.weigh(graph.forced)
