"""The parts that need no cut: dropping redundant vertices, local ratio, and greedy.

Kernels that compute with weights run uncompiled when machine numbers cannot hold those.
"""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from core.cover.simple import Adjacency, Mask, SimpleGraph
from core.jit import kernel
from core.run import Clock, Progress, Run


def heaviest_first(graph: SimpleGraph, cover: Mask) -> NDArray[np.int64]:
    """The vertices that might be dropped. Among equals, one with few edges pins few others."""
    members = np.flatnonzero(cover & ~graph.forced)
    return members[np.lexsort((graph.degrees[members], -graph.weights[members]))]


def pruned(graph: SimpleGraph, cover: Mask) -> Mask:
    """The cover without the vertices whose neighbours are all in it when their turn comes."""
    kept = cover.copy()
    _drop_redundant(graph.adjacency, heaviest_first(graph, cover), kept)
    return kept


@kernel
def _drop_redundant(graph: Adjacency, order: NDArray[np.int64], cover: Mask) -> None:
    for v in order:
        needed = False
        for at in range(graph.starts[v], graph.starts[v + 1]):
            if not cover[graph.neighbours[at]]:
                needed = True
                break
        cover[v] = needed


def local_ratio(graph: SimpleGraph) -> tuple[Mask, NDArray[Any]]:
    """A cover, and the price that each edge took from both of its ends."""
    cover = graph.forced.copy()
    prices = np.zeros(len(graph.tails), dtype=graph.weights.dtype)
    pay = _pay_edges.py_func if prices.dtype == object else _pay_edges
    pay(graph.tails, graph.heads, graph.weights.copy(), prices, cover)
    return cover, prices


@kernel
def _pay_edges(
    tails: NDArray[np.int32],
    heads: NDArray[np.int32],
    left: NDArray[Any],
    prices: NDArray[Any],
    cover: Mask,
) -> None:
    for edge in range(len(tails)):
        u, v = tails[edge], heads[edge]
        if not (cover[u] or cover[v]):
            prices[edge] = min(left[u], left[v])
            left[u] -= prices[edge]
            left[v] -= prices[edge]
            cover[u], cover[v] = left[u] == 0, left[v] == 0


class _Greedy(NamedTuple):
    """The candidates are a heap in `queue[:size[0]]`, and those taken pile up at its far end.

    `costs` are weights for each open edge. They only rise, so one is updated when it comes first.
    """

    weights: NDArray[Any]
    costs: NDArray[Any]
    open_edges: NDArray[np.int64]
    queue: NDArray[np.int64]
    size: NDArray[np.int64]
    cover: Mask


def greedy(graph: SimpleGraph, clock: Clock) -> Run[Any]:
    """The vertices taken, in order, or None if time ran out."""
    # Floats put the costs in the right order while a weight times a degree fits their mantissa.
    exact = int(graph.weights.max(initial=0)) * int(graph.degrees.max(initial=1)) >= 2**52
    weights = graph.weights * Fraction(1) if exact else graph.weights.astype(np.float64)
    costs = weights / np.maximum(graph.degrees, 1)
    queue = np.argsort(costs, kind="stable")
    cover = np.zeros(graph.n, dtype=np.bool_)
    state = _Greedy(weights, costs, graph.degrees.copy(), queue, np.array([graph.n]), cover)
    take = _take_cheapest.py_func if exact else _take_cheapest
    for work in clock.slices():
        take(graph.adjacency, state, work)
        if state.size[0] == 0:
            return queue[cover[queue]][::-1]
        yield Progress(1 - state.size[0] / graph.n, "Taking the cheapest vertices")
    return None


@kernel
def _take_cheapest(graph: Adjacency, state: _Greedy, work: int) -> None:
    queue, open_edges = state.queue, state.open_edges
    while work > 0 and state.size[0] > 0:
        v = queue[0]
        work -= 1 + open_edges[v]
        if open_edges[v] > 0 and state.weights[v] / open_edges[v] > state.costs[v]:
            state.costs[v] = state.weights[v] / open_edges[v]
        else:
            if open_edges[v] > 0:
                state.cover[v] = True
                for at in range(graph.starts[v], graph.starts[v + 1]):
                    open_edges[graph.neighbours[at]] -= 1
            state.size[0] -= 1
            queue[0], queue[state.size[0]] = queue[state.size[0]], v
        _sift_down(queue, state.size[0], state.costs)


@register_jitable(_nrt=False)
def _sift_down(queue: NDArray[np.int64], size: int, costs: NDArray[Any]) -> None:
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size and _before(queue[child + 1], queue[child], costs):
            child += 1
        if not _before(queue[child], queue[place], costs):
            return
        queue[place], queue[child] = queue[child], queue[place]
        place = child


@register_jitable(_nrt=False)
def _before(u: int, v: int, costs: NDArray[Any]) -> bool:
    return costs[u] < costs[v] or (costs[u] == costs[v] and u < v)
