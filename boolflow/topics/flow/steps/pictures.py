"""The player's three linked pictures: the network, the residual graph and a row of vertices."""

from collections.abc import Iterable, Sequence

import numpy as np

from boolflow.player.graphs import FlowScene
from boolflow.player.scene import Look, soft
from boolflow.player.trace import Shape, Trace
from boolflow.topics.flow.figures.labels import CUT, SINK_SIDE, SOURCE_SIDE
from boolflow.topics.flow.steps.residual import ResidualPicture
from boolflow.topics.flow.steps.state import FlowState
from boolflow.words.names import vertex_name
from core.flow.checker import crossing_edges

_MOST_SIDE_BY_SIDE = 16
_ON_SOURCE_SIDE: Look = {"fill": soft(SOURCE_SIDE), "stroke": SOURCE_SIDE, "thickness": 3.5}
_ON_SINK_SIDE: Look = {"fill": "paper", "stroke": SINK_SIDE, "thickness": 1.5}
_IN_CUT: Look = {"stroke": CUT, "thickness": 4.5, "dash": "solid"}


class Pictures:
    """The three pictures of a flow run. After an event, call the method that redraws its kind."""

    def __init__(self, trace: Trace, state: FlowState, row_title: str) -> None:
        self._state, self._replay = state, state.replay
        beside = self._replay.graph.n <= _MOST_SIDE_BY_SIDE
        sizes = ((300, 320), (380, 320)) if beside else ((680, 170), (680, 230))
        panel = trace.panel("Network: flow/capacity", *sizes[0])
        self.network, self.is_roomy = FlowScene(panel, self._replay.graph), panel.roomy
        panel.legend("line", "minimum cut", **_IN_CUT)
        panel.legend("circle", "source side", **_ON_SOURCE_SIDE)
        title = "Residual graph: each vertex at its height"
        panel = trace.panel(title, *sizes[1], new_row=not beside)
        self.residual = ResidualPicture(panel, state, self.network)
        self.row = VertexRow(trace, row_title, state)
        self.redraw_all()

    def redraw_all(self) -> None:
        self.redraw(range(self._replay.graph.n))
        for edge in range(len(self._replay.graph.tails)):
            self._redraw_edge(edge)

    def redraw(self, vertices: Iterable[int]) -> None:
        """Redraw these vertices and their residual arcs."""
        for vertex in vertices:
            self._redraw_vertex(vertex)
            self.residual.redraw_arcs_at(vertex, incoming=True)
        self.residual.route()

    def redraw_push(self, arc: int) -> None:
        tail, head = self._replay.ends(arc)
        for vertex, other in ((tail, head), (head, tail)):
            self._redraw_vertex(vertex)
            self.residual.redraw_arc(vertex, other)
        self.residual.route()
        self._redraw_edge(self._state.edge_of[arc])

    def discharge(self, vertex: int | None) -> None:
        """Show which vertex is being discharged, if any is."""
        touched = (self._state.discharging, vertex)
        self._state.discharging = vertex
        for each in touched:
            if each is not None:
                self._redraw_vertex(each)
                self.residual.redraw_arcs_at(each, incoming=False)
        self.residual.route()

    def light(self, arc: int, label: str = "") -> None:
        """Show flow running along an arc, in both pictures, for one step."""
        edge = self._state.edge_of[arc]
        self.network.light(edge, forwards=self._replay.arc_of_edge[edge] == arc)
        self.residual.light(*self._replay.ends(arc), label)

    def discs(self, vertex: int) -> tuple[Shape, Shape]:
        return self.network.vertices[vertex], self.residual.discs[vertex]

    def show_cut(self) -> None:
        side = self._replay.source_side
        for vertex, inside in enumerate(side):
            self._paint(vertex, _ON_SOURCE_SIDE if inside else _ON_SINK_SIDE)
        for edge in np.flatnonzero(crossing_edges(self._replay.graph, side)).tolist():
            self.network.mark(edge, _IN_CUT)

    def _redraw_edge(self, edge: int) -> None:
        replay, arc = self._replay, self._replay.arc_of_edge[edge]
        flow, capacity = int(replay.capacity[arc] - replay.residual[arc]), replay.capacity[arc]
        self.network.show_flow(edge, replay.graph.capacities.value(flow), abs(flow) == capacity)

    def _redraw_vertex(self, vertex: int) -> None:
        self._paint(vertex, self._state.look(vertex))
        self.residual.redraw_vertex(vertex)

    def _paint(self, vertex: int, look: Look) -> None:
        for disc in self.discs(vertex):
            disc.set(**look)


class VertexRow:
    """A row of vertices in order, as chips that slide when the order changes."""

    def __init__(self, trace: Trace, title: str, state: FlowState) -> None:
        self._state = state
        graph = state.replay.graph
        names = [vertex_name(graph, vertex, 7) for vertex in range(graph.n)]
        self._pitch = max(30, 16 + 7 * max(map(len, names)))
        self._room = 660 // self._pitch
        panel = trace.panel(title, 680, 32, new_row=True)
        self.chips = [
            panel.rect(4, 4, self._pitch - 6, 24, r=5, text=name, visible=False, name=f"chip {v}")
            for v, name in enumerate(names)
        ]
        self._more = panel.text(670, 16, "…", visible=False)
        self._shown: dict[int, tuple[int, Look]] = {}

    def show(self, order: Sequence[int]) -> None:
        state = self._state
        # A long list turns pages, to keep the active vertex in view.
        page = order.index(state.discharging) // self._room if state.discharging in order else 0
        in_view = order[page * self._room :][: self._room]
        wanted = {vertex: (place, state.look(vertex)) for place, vertex in enumerate(in_view)}
        for vertex in self._shown.keys() - wanted.keys():
            self.chips[vertex].set(visible=False)
        for vertex, (place, look) in wanted.items():
            old_place, old_look = self._shown.get(vertex, (None, None))
            if old_look is not look:
                self.chips[vertex].set(visible=True, **look)
            if old_place != place:
                self.chips[vertex].set(x=4 + place * self._pitch)
        self._more.set(visible=len(order) > self._room)
        self._shown = wanted
