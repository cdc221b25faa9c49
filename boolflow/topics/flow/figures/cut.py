"""The network with its flow and its minimum cut."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from boolflow.drawing.layout import positions
from boolflow.drawing.network import Group, network
from boolflow.drawing.sketch import Parts, layout
from boolflow.drawing.style import GREY
from boolflow.player.graphs import amount
from boolflow.topics.flow.figures.labels import CUT, SINK_SIDE, SOURCE_SIDE
from boolflow.words import text
from core.exact import Exact
from core.flow import FlowResult
from core.flow.checker import crossing_edges
from core.graph import Graph

_IN_CUT = Group("Minimum cut", CUT, width=4)
_UNBOUNDED = Group("Path without a limit", CUT, width=4)
_CARRYING = Group("Carries flow", GREY, width=2)
_EMPTY = Group("No flow", GREY, dash="dot", width=1.2)
_SOURCE_SIDE = Group("Source side", SOURCE_SIDE, symbol="square")
_SINK_SIDE = Group("Sink side", SINK_SIDE)


def flow_and_cut(result: FlowResult) -> Parts:
    graph, side = result.details.graph, result.details.on_source_side
    roles = {graph.source: "source", graph.sink: "sink"}
    notes = [roles.get(vertex, "") for vertex in range(graph.n)]
    yield layout(legend={"itemsizing": "constant"})
    yield network(
        _pointing_with_flow(result),
        None if side is None else [_SOURCE_SIDE if inside else _SINK_SIDE for inside in side],
        _edge_groups(result),
        places=positions(graph),
        vertex_notes=["" if role == graph.name(v) else role for v, role in enumerate(notes)],
        edge_labels=_edge_texts(result, amount, "/"),
        edge_hovers=_edge_texts(result, text.exact_number, " of "),
    )


def _edge_groups(result: FlowResult) -> list[Group]:
    details, graph = result.details, result.details.graph
    if details.flow_units is None:
        path = set(pairwise(details.infinite_path))
        ends = zip(graph.tails, graph.heads, graph.undirected, strict=True)
        on_path = [(u, v) in path or (both and (v, u) in path) for u, v, both in ends]
        return [
            _UNBOUNDED if endless else Group() for endless in graph.infinite & np.array(on_path)
        ]
    groups = [_CARRYING if units else _EMPTY for units in details.flow_units]
    if details.on_source_side is not None:
        for edge in np.flatnonzero(crossing_edges(graph, details.on_source_side)):
            groups[edge] = _IN_CUT
    return groups


def _edge_texts(
    result: FlowResult, written: Callable[[Exact | float], str], between: str
) -> list[str]:
    graph, units = result.details.graph, result.details.flow_units
    capacities = [written(graph.capacity(edge)) for edge in range(len(graph.tails))]
    if units is None:
        return capacities
    flows = (written(graph.capacities.value(abs(each))) for each in units)
    return [flow + between + most for flow, most in zip(flows, capacities, strict=True)]


def _pointing_with_flow(result: FlowResult) -> Graph:
    """Return the network with each two-way edge that carries flow turned into an arc that way."""
    graph, units = result.details.graph, result.details.flow_units
    if units is None:
        return graph
    return replace(
        graph,
        tails=np.where(units < 0, graph.heads, graph.tails),
        heads=np.where(units < 0, graph.tails, graph.heads),
        undirected=graph.undirected & (units == 0),
    )
