"""Places for a graph's vertices that leave room for their names and weights."""

import numpy as np
from numpy.typing import NDArray

from boolflow.drawing.layout import Drawn, positions
from core.graph import Graph

_ROUNDS = 40


def roomy_positions(graph: Graph) -> NDArray[np.float64]:
    """Return the usual places in the unit square, with vertices that would overlap pushed apart."""
    if isinstance(graph, Drawn):
        return positions(graph)
    turns = np.arange(graph.n)
    # Vertices on the very same spot would have no direction to part in.
    places = positions(graph) + 1e-6 * np.column_stack((np.cos(turns), np.sin(turns)))
    room = min(0.19, 0.75 / np.sqrt(max(graph.n, 1)))
    for _ in range(_ROUNDS):
        apart = places[:, None] - places
        distance = np.maximum(np.linalg.norm(apart, axis=2, keepdims=True), 1e-9)
        push = apart / distance * np.maximum(room - distance, 0)
        places = np.clip(places + 0.3 * push.sum(axis=1), 0, 1)
    return places
