"""A graph's edges, where their direction does not count."""

import numpy as np
from numpy.typing import NDArray

from core.graph import Graph

_TWICE = "Every edge is listed from both of its ends, so each was taken once."


def links(graph: Graph) -> tuple[NDArray[np.int64], tuple[str, ...]]:
    """Return the edges that are not loops, and a warning if half of them only repeat the others."""
    tails, heads = graph.tails, graph.heads
    up, down = np.flatnonzero(tails < heads), np.flatnonzero(tails > heads)

    def listed(edges: NDArray[np.int64], *ends: NDArray[np.int32]) -> list[tuple[int, ...]]:
        columns = (column[edges].tolist() for column in (*ends, graph.capacities.units))
        return sorted(zip(*columns, strict=True))

    if len(up) == len(down) > 0 and listed(up, tails, heads) == listed(down, heads, tails):
        return up, (_TWICE,)
    return np.flatnonzero(tails != heads), ()
