"""How the player draws vertices and arcs, and how it writes names and amounts."""

from typing import Any

from boolflow.player.trace import Group, Shape, soft
from boolflow.topics.flow.figures.labels import CUT, SINK_SIDE, SOURCE_SIDE, amount
from boolflow.words.names import vertex_letters, vertex_name
from core.flow.capacities import edges_out_of_source
from core.flow.replay import Replay

Looks = dict[str, Any]

IDLE: Looks = {"fill": "paper", "stroke": "ink", "thickness": 1.5}
HOLDING: Looks = {"fill": soft("sky"), "stroke": "ink", "thickness": 1.5}
IN_HAND: Looks = {"fill": soft("violet"), "stroke": "violet", "thickness": 3.5}
ON_SOURCE_SIDE: Looks = {"fill": soft(SOURCE_SIDE), "stroke": SOURCE_SIDE, "thickness": 3.5}
ON_SINK_SIDE: Looks = {"fill": "paper", "stroke": SINK_SIDE, "thickness": 1.5}

MOVING: Looks = {"stroke": "violet", "thickness": 3.5, "dash": "moving", "visible": True}
EMPTY: Looks = {"stroke": "muted", "thickness": 1, "dash": "dotted"}
CARRYING: Looks = {"stroke": "muted", "thickness": 1.6, "dash": "solid"}
FULL: Looks = {"stroke": "ink", "thickness": 2.8, "dash": "solid"}
IN_CUT: Looks = {"stroke": CUT, "thickness": 4.5, "dash": "solid"}
ADMISSIBLE: Looks = {"stroke": "green", "thickness": 2.4, "dash": "solid", "opacity": 1}
NEARBY: Looks = {"stroke": "ink", "thickness": 1.2, "dash": "dashed", "opacity": 1}
RESIDUAL: Looks = {"stroke": "muted", "thickness": 1, "dash": "dashed", "opacity": 0.55}

_MOST_EDGES_LABELLED = 26


def pill(x: float, y: float, label: str, size: float = 11) -> Looks:
    """The attributes that centre a rectangle on a point and fit it to its text."""
    width, height = 7 + 0.56 * size * len(label), size + 4
    return {
        "x": x - width / 2,
        "y": y - height / 2,
        "width": width,
        "height": height,
        "text": label,
    }


class Stage:
    """What all pictures of one replay share. `in_hand` is the vertex being discharged."""

    def __init__(self, replay: Replay) -> None:
        self.replay, graph = replay, replay.graph
        self.in_hand: int | None = None
        self.labelled = len(graph.tails) <= _MOST_EDGES_LABELLED
        self.roomy = self.labelled and graph.n <= 11
        self.radius = 13 if graph.n <= 11 else 10 if graph.n <= 30 else 7
        self.edge_of = {
            int(arc): edge
            for edge, forth in enumerate(replay.arc_of_edge)
            for arc in (forth, replay.reverse[forth])
        }
        # An infinite arc out of the source gets saturated, so then its stand-in has to show.
        self.shows_stand_in = bool((graph.infinite & edges_out_of_source(graph)).any())
        self._amounts: dict[int, str] = {}

    def name(self, vertex: int) -> str:
        """In a sentence, a vertex named by a number must not read as an amount."""
        name = vertex_name(self.replay.graph, vertex, 18)
        return f"#{name}" if name.isdecimal() else name

    def amount(self, units: int) -> str:
        if units not in self._amounts:
            self._amounts[units] = amount(self.replay.graph.capacities.value(units))
        return self._amounts[units]

    def room(self, arc: int) -> str:
        """An arc's residual capacity."""
        replay = self.replay
        endless = replay.capacity[arc] > 0 and replay.graph.infinite[self.edge_of[arc]]
        return "∞" if endless and not self.shows_stand_in else self.amount(replay.residual[arc])

    def looks(self, vertex: int) -> Looks:
        if vertex == self.in_hand:
            return IN_HAND
        return HOLDING if self.replay.holds_excess(vertex) else IDLE

    def disc(self, layer: Group, x: float, y: float, vertex: int, name: str = "") -> Shape:
        letters = vertex_letters(self.replay.graph, vertex, 3 if self.radius > 10 else 2)
        size = 9 if self.radius < 10 else 13 if len(letters) < 3 and self.radius > 10 else 11
        tip = vertex_name(self.replay.graph, vertex, 200)
        words = {"text": letters, "size": size, "bold": True, "tip": tip}
        return layer.circle(x, y, self.radius, name=name, **words)
