"""The network with its flow and its minimum cut."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import plotly.graph_objects as go

from boolflow.figures.flow.labels import CUT, SINK_SIDE, SOURCE_SIDE, amount
from boolflow.figures.layout import positions
from boolflow.figures.network import Group, draw_network
from boolflow.figures.style import GREY
from core.flow import FlowResult
from core.flow.checker import crossing_edges
from core.graph import Graph

_IN_CUT = Group("Minimum cut", CUT, width=4)
_UNBOUNDED = Group("Path without a limit", CUT, width=4)
_CARRYING = Group("Carries flow", GREY, width=2)
_EMPTY = Group("No flow", GREY, dash="dot", width=1.2)
_SOURCE_SIDE = Group("Source side", SOURCE_SIDE, symbol="square")
_SINK_SIDE = Group("Sink side", SINK_SIDE)


def draw_flow(figure: go.Figure, result: FlowResult, axes: tuple[str, str] = ("x", "y")) -> None:
    details, graph = result.details, result.details.graph
    capacities = [amount(graph.capacity(edge)) for edge in range(len(graph.tails))]
    if details.flow_units is None:
        on_path = set(pairwise(details.infinite_path))
        edge_groups = [
            _UNBOUNDED
            if infinite and ((u, v) in on_path or (both and (v, u) in on_path))
            else Group()
            for u, v, infinite, both in zip(
                graph.tails, graph.heads, graph.infinite, graph.undirected, strict=True
            )
        ]
        labels = capacities
    else:
        flows = [graph.capacities.value(abs(units)) for units in details.flow_units]
        edge_groups = [_CARRYING if flow else _EMPTY for flow in flows]
        labels = [f"{amount(flow)}/{most}" for flow, most in zip(flows, capacities, strict=True)]
    vertex_groups = None
    if details.on_source_side is not None:
        vertex_groups = [
            _SOURCE_SIDE if inside else _SINK_SIDE for inside in details.on_source_side
        ]
        crossing = crossing_edges(graph, details.on_source_side)
        edge_groups = [
            _IN_CUT if cut else group for cut, group in zip(crossing, edge_groups, strict=True)
        ]
    roles = {graph.source: "source", graph.sink: "sink"}
    notes = [roles.get(vertex, "") for vertex in range(graph.n)]
    draw_network(
        figure,
        _pointing_with_flow(result),
        places=positions(graph),
        vertex_groups=vertex_groups,
        edge_groups=edge_groups,
        vertex_notes=["" if note == graph.name(v) else note for v, note in enumerate(notes)],
        edge_labels=labels,
        axes=axes,
    )


def _pointing_with_flow(result: FlowResult) -> Graph:
    """The network with each two-way edge that carries flow turned into an arc that way."""
    graph, units = result.details.graph, result.details.flow_units
    if units is None:
        return graph
    return replace(
        graph,
        tails=np.where(units < 0, graph.heads, graph.tails),
        heads=np.where(units < 0, graph.tails, graph.heads),
        undirected=graph.undirected & (units == 0),
    )
