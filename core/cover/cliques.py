"""A lower bound from cliques, which beats the linear program's on a graph with many triangles.

A clique takes the same price off the weight of each of its k vertices. Every cover holds at least
k − 1 of them, and so pays that price k − 1 times.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.cover.simple import Adjacency, SimpleGraph
from core.jit import helper, kernel
from core.run import Clock, Progress, Run


def clique_shares(graph: SimpleGraph, order: NDArray[np.int64], clock: Clock) -> Run[Any]:
    """Return what the cliques grown in time from each vertex, in this order, add to the bound."""
    weights, shift = graph.rough_weights
    shares = np.zeros(graph.n, np.int64)
    left, clique, done = weights.copy(), np.empty(graph.n, np.int32), 0
    for work in clock.slices(100_000):
        done += _price_cliques(graph.adjacency, order[done:], left, clique, shares, work)
        if done == len(order):
            break
        yield Progress(status="Packing cliques")
    return shares.astype(graph.weights.dtype) << shift


@kernel
def _price_cliques(
    graph: Adjacency,
    order: NDArray[np.int64],
    left: NDArray[np.int64],
    clique: NDArray[np.int32],
    shares: NDArray[np.int64],
    work: int,
) -> int:
    """Grow cliques from the first vertices in the order until the work is done, and count those."""
    for done, v in enumerate(order):
        if work <= 0:
            return done
        first, end = graph.starts[v], graph.starts[v + 1]
        # A hub's cliques are kept to a few, since each takes a pass over its list.
        for _ in range(16):
            size, price = 0, left[v]
            for u in graph.neighbours[first:end]:
                if price > 0 and left[u] > 0 and _joins_all(graph, u, clique[:size]):
                    clique[size], price = u, min(price, left[u])
                    size += 1
            work -= (1 + size) * (1 + end - first)
            if size == 0:
                break
            left[v] -= price
            for u in clique[:size]:
                left[u] -= price
            shares[v] += size * price
    return len(order)


@helper
def _joins_all(graph: Adjacency, v: int, others: NDArray[np.int32]) -> bool:
    around = graph.neighbours[graph.starts[v] : graph.starts[v + 1]]
    for u in others:
        low, high = 0, len(around) - 1
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if around[middle] < u else (low, middle)
        if around[low] != u:
            return False
    return True
