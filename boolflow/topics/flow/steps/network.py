"""The player's picture of the network, with flow and capacity on each edge."""

from typing import NamedTuple

import numpy as np

from boolflow.drawing.layout import positions
from boolflow.drawing.network import twin_bends
from boolflow.player.routing import Routes, label_spot
from boolflow.player.trace import Panel, Shape, soft
from boolflow.topics.flow.figures.labels import amount
from boolflow.topics.flow.steps.looks import (
    CARRYING,
    EMPTY,
    FULL,
    IN_CUT,
    MOVING,
    ON_SOURCE_SIDE,
    Stage,
    pill,
)

_TWINS_APART = 20
# A tag would hide a level edge shorter than this, so it goes above.
_SHORT = 70


class _Edge(NamedTuple):
    forth: Shape
    # The same curve the other way, for flow that runs from head to tail.
    back: Shape
    tag: Shape
    spot: tuple[float, float]
    capacity: str


class NetworkPicture:
    def __init__(self, panel: Panel, stage: Stage) -> None:
        self._stage, graph = stage, stage.replay.graph
        size = np.array([panel.width - 44, panel.height - 56])
        places = (22, 28) + (positions(graph) * (1, -1) + (0, 1)) * size
        panel.roomy = stage.roomy
        lines, tags, discs = panel.group(), panel.group(), panel.group()
        self.discs = [
            stage.disc(discs, x, y, vertex, f"vertex {vertex}")
            for vertex, (x, y) in enumerate(places)
        ]
        ends = zip(graph.tails, graph.heads, twin_bends(graph, _TWINS_APART), strict=True)
        links = {
            edge: lines.link(self.discs[tail], self.discs[head], bend=bend, name=f"edge {edge}")
            for edge, (tail, head, bend) in enumerate(ends)
            if tail != head
        }
        routes = Routes(panel, self.discs, links.values())
        routes.bend_links()
        if stage.labelled:
            routes.place_labels(list(links.values()))
        self._edges: dict[int, _Edge] = {}
        for edge, forth in links.items():
            tail, head = graph.tails[edge], graph.heads[edge]
            x, y = label_spot(forth)
            across, down = abs(places[head] - places[tail])
            if across < _SHORT and down < _SHORT / 2:
                y -= stage.radius + 4
            back = {"bend": -forth.get("bend"), "arrow": graph.undirected[edge]}
            self._edges[edge] = _Edge(
                forth,
                lines.link(self.discs[head], self.discs[tail], **back),
                tags.rect(0, 0, 0, 0, r=3, fill="paper", size=12, name=f"flow {edge}"),
                (x, y),
                amount(graph.capacity(edge)),
            )
        panel.legend("line", "full", **FULL)
        panel.legend("line", "empty", **EMPTY)
        panel.legend("line", "minimum cut", **IN_CUT)
        panel.legend("circle", "source side", **ON_SOURCE_SIDE)

    def redraw(self, edge: int) -> None:
        if edge not in self._edges:
            return
        stage, replay, drawn = self._stage, self._stage.replay, self._edges[edge]
        arc = replay.arc_of_edge[edge]
        flow = replay.capacity[arc] - replay.residual[arc]
        looks = EMPTY if flow == 0 else FULL if abs(flow) == replay.capacity[arc] else CARRYING
        label = f"{stage.amount(abs(flow))}/{drawn.capacity}"
        pointed = flow > 0 or not replay.graph.undirected[edge]
        drawn.forth.set(**looks, visible=flow >= 0, arrow=pointed, tip=label)
        drawn.back.set(**looks, visible=flow < 0, tip=label)
        drawn.tag.set(**pill(*drawn.spot, label, 12), visible=stage.labelled)

    def light(self, arc: int) -> None:
        edge = self._stage.edge_of[arc]
        drawn = self._edges[edge]
        if self._stage.replay.arc_of_edge[edge] == arc:
            drawn.forth.flash(**MOVING)
        else:
            drawn.forth.flash(stroke="violet", thickness=1)
            drawn.back.flash(**MOVING)
        drawn.tag.flash(fill=soft("violet"), bold=True, visible=True)

    def mark_in_cut(self, edge: int) -> None:
        drawn = self._edges[edge]
        drawn.forth.set(**IN_CUT)
        drawn.back.set(**IN_CUT)
        drawn.tag.set(bold=True)
