"""A vertex cover of at most twice the least weight, from a minimum cut of the bipartite double."""

from collections.abc import Callable
from typing import Any

import networkx as nx

import boolflow


@boolflow.method("cover", promise=2, label="My cut")
def cover_by_cut(graph: nx.Graph, step: Callable[..., None]) -> set[Any]:
    """Return the vertices of a cover."""
    cover = set(nx.nodes_with_selfloops(graph))
    step("Take every vertex that has a loop.", cover)
    rest = graph.subgraph(v for v in graph if v not in cover)

    # Each vertex v has the copies (v, 1) and (v, 2). An arc with no capacity is infinite.
    network = nx.DiGraph()
    network.add_nodes_from("st")
    for v, w in rest.nodes(data="weight"):
        network.add_edge("s", (v, 1), capacity=w)
        network.add_edge((v, 2), "t", capacity=w)
    for u, v in rest.edges:
        network.add_edge((u, 1), (v, 2))
        network.add_edge((v, 1), (u, 2))

    # S is all that s can still reach after a maximum flow.
    residual = nx.flow.preflow_push(network, "s", "t")
    unfilled = [(u, v) for u, v, arc in residual.edges(data=True) if arc["flow"] < arc["capacity"]]
    reachable = nx.DiGraph(unfilled)
    reachable.add_node("s")
    S = nx.descendants(reachable, "s")

    # A vertex's label is the number of its two arcs that leave S.
    for v in graph:
        if v in rest:
            label = ((v, 1) not in S) + ((v, 2) in S)
            if label >= 1:
                cover.add(v)
            step(f"{v} has label {label}, so it is {'in' if label else 'out'}.", cover)
    return cover
