"""A cover against the optimum of a small graph, which is found by listing every set of vertices."""

from fractions import Fraction

import numpy as np

from core.cover.result import CoverResult, exact_ratio
from core.cover.simple import SimpleGraph

# Up to here, listing takes about as long as one run of a method.
MOST_LISTED = 16


def lightest_units(graph: SimpleGraph) -> int:
    """Return the weight of a lightest cover, in the graph's units."""
    earlier = np.zeros(graph.n, np.int64)
    np.bitwise_or.at(earlier, graph.heads, 1 << graph.tails)
    # What a cover leaves out is an independent set. These are all of them, as bits, with weights.
    sets, weights = np.zeros(1, np.int64), np.zeros(1, graph.weights.dtype)
    for vertex in np.flatnonzero(~graph.forced).tolist():
        free = sets & earlier[vertex] == 0
        sets = np.concatenate((sets, sets[free] | 1 << vertex))
        weights = np.concatenate((weights, weights[free] + graph.weights[vertex]))
    return int(graph.weights.sum() - weights.max())


def optimum_ratio(result: CoverResult) -> Fraction | None:
    """Return the cover's weight over the optimum, or None if the graph is too large to list.

    >>> from core import vertex_cover
    >>> optimum_ratio(vertex_cover([("a", "b"), ("b", "c"), ("c", "a")], "cut"))
    Fraction(3, 2)
    """
    graph = result.details.simple
    if graph.n > MOST_LISTED:
        return None
    return exact_ratio(result.weight, graph.value(lightest_units(graph)))
