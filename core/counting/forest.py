"""A graph in breadth-first order, which is the order in which its vertices are coloured."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.graph import Graph


class Forest(NamedTuple):
    """Vertices go by their place in `order`. A root's parent is -1.

    The neighbours that come before vertex v are `earlier[starts[v]:starts[v + 1]]`.
    """

    order: NDArray[np.int32]
    parents: NDArray[np.int32]
    earlier: NDArray[np.int32]
    starts: NDArray[np.int32]


def spanning_forest(graph: Graph) -> Forest:
    """Direction, repeated edges and loops are ignored.

    >>> forest = spanning_forest(Graph.from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("d", "e")]))
    >>> int((forest.parents < 0).sum()), len(forest.earlier)
    (2, 4)
    """
    from scipy.sparse import csgraph, csr_array

    def matrix(size: int, rows: NDArray[np.int32], columns: NDArray[np.int32]) -> csr_array:
        return csr_array((np.ones(len(rows)), (rows, columns)), shape=(size, size))

    n, proper = graph.n, graph.tails != graph.heads
    tails, heads = graph.tails[proper], graph.heads[proper]
    _, components = csgraph.connected_components(matrix(n + 1, tails, heads), directed=False)
    roots = np.unique(components[:n], return_index=True)[1]
    # One search from an extra vertex n, joined to every root, visits the whole forest.
    joined = matrix(n + 1, np.append(tails, np.full(len(roots), n)), np.append(heads, roots))
    visited, before = csgraph.breadth_first_order(joined, n, directed=False)
    # Keep each tree together, so that few vertices wait for a neighbour at any one time.
    order = visited[1:][np.argsort(components[visited[1:]], kind="stable")]
    place = np.full(n + 1, -1, np.int32)
    place[order] = np.arange(n)
    ends = place[tails], place[heads]
    backwards = matrix(n, np.maximum(*ends), np.minimum(*ends))
    arrays = order, place[before[order]], backwards.indices, backwards.indptr
    return Forest(*(array.astype(np.int32) for array in arrays))
