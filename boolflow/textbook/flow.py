"""A maximum flow by push and relabel, in the order of relabel-to-front: O(n^3) steps."""

from collections.abc import Callable
from typing import Any

from networkx import DiGraph

import boolflow


@boolflow.method("flow", label="My relabel-to-front")
def relabel_to_front(
    graph: DiGraph, source: Any, sink: Any, step: Callable[..., None]
) -> dict[tuple[Any, Any], int]:
    """Return the flow on each arc, as {(u, v): amount}."""
    capacity = {(u, v): c for u, v, c in graph.edges(data="capacity") if u != v}
    flow = dict.fromkeys(capacity, 0)
    excess = dict.fromkeys(graph, 0)
    height = dict.fromkeys(graph, 0) | {source: len(graph)}
    neighbours = {u: [v for v in {**graph.succ[u], **graph.pred[u]} if v != u] for u in graph}
    current = dict.fromkeys(graph, 0)

    def residual(u: Any, v: Any) -> int:
        """Return the room left on u -> v, plus the flow on v -> u that can be undone."""
        return capacity.get((u, v), 0) - flow.get((u, v), 0) + flow.get((v, u), 0)

    def push(u: Any, v: Any, amount: int) -> None:
        undone = min(amount, flow.get((v, u), 0))
        if undone:
            flow[v, u] -= undone
        if amount > undone:
            flow[u, v] += amount - undone
        excess[u] -= amount
        excess[v] += amount
        step(f"Push {amount} from {u} to {v}.", flow, height)

    def relabel(u: Any) -> None:
        height[u] = 1 + min(height[v] for v in neighbours[u] if residual(u, v) > 0)
        step(f"Relabel {u} to height {height[u]}.", flow, height)

    def discharge(u: Any) -> None:
        while excess[u] > 0:
            if current[u] == len(neighbours[u]):
                relabel(u)
                current[u] = 0
            elif residual(u, v := neighbours[u][current[u]]) > 0 and height[u] == height[v] + 1:
                push(u, v, min(excess[u], residual(u, v)))
            else:
                current[u] += 1

    for v in neighbours[source]:
        if residual(source, v) > 0:
            push(source, v, residual(source, v))

    L = [u for u in graph if u not in (source, sink)]
    place = 0
    while place < len(L):
        u, before = L[place], height[L[place]]
        discharge(u)
        if height[u] > before:
            L.insert(0, L.pop(place))
            place = 0
        place += 1
    return flow
