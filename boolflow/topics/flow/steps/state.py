"""The state of a flow run as its pictures, sentences and questions all show it."""

from boolflow.player.graphs import amount
from boolflow.player.scene import Look, soft
from boolflow.words.names import vertex_name
from core.flow.capacities import edges_out_of_source
from core.flow.replay import Replay

IDLE: Look = {"fill": "paper", "stroke": "ink", "thickness": 1.5}
ACTIVE: Look = {"fill": soft("sky"), "stroke": "ink", "thickness": 1.5}
DISCHARGING: Look = {"fill": soft("violet"), "stroke": "violet", "thickness": 3.5}


class FlowState:
    """A replay and the vertex being discharged, with the words for their names and amounts."""

    def __init__(self, replay: Replay) -> None:
        self.replay, graph = replay, replay.graph
        self.discharging: int | None = None
        self.edge_of = {
            int(arc): edge
            for edge, forth in enumerate(replay.arc_of_edge)
            for arc in (forth, replay.reverse[forth])
        }
        # An infinite arc out of the source gets saturated, so then its stand-in has to show.
        self.shows_stand_in = bool((graph.infinite & edges_out_of_source(graph)).any())
        self._amounts: dict[int, str] = {}

    def name(self, vertex: int) -> str:
        """Return the vertex's name, with "#" before a number so that it reads as no amount."""
        name = vertex_name(self.replay.graph, vertex, 18)
        return f"#{name}" if name.isdecimal() else name

    def amount(self, units: int) -> str:
        if units not in self._amounts:
            self._amounts[units] = amount(self.replay.graph.capacities.value(units))
        return self._amounts[units]

    def room(self, arc: int) -> str:
        """Write an arc's residual capacity."""
        replay = self.replay
        endless = replay.capacity[arc] > 0 and replay.graph.infinite[self.edge_of[arc]]
        return "∞" if endless and not self.shows_stand_in else self.amount(replay.residual[arc])

    def look(self, vertex: int) -> Look:
        if vertex == self.discharging:
            return DISCHARGING
        return ACTIVE if self.replay.holds_excess(vertex) else IDLE
