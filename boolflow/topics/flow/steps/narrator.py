"""The part of a trace that all flow methods share, from the pictures to the closing cut."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence

import numpy as np

from boolflow.player.graphs import amount
from boolflow.player.narrator import Narrator
from boolflow.player.trace import Check, Trace
from boolflow.topics.flow.steps.invariants import Invariants
from boolflow.topics.flow.steps.pictures import Pictures
from boolflow.topics.flow.steps.questions import Questions
from boolflow.topics.flow.steps.state import FlowState
from boolflow.words import text
from core.flow import recording as kinds
from core.flow.checker import crossing_edges, cut_capacity
from core.flow.replay import Event, Replay

# An operation is a push, a relabel or the visit of a vertex in a search.
_WORK = "Operations so far"


class FlowNarrator(Narrator):
    """Tells a replay's events, each by `show_event`, and ends on the minimum cut."""

    reason_to_stop: str

    def __init__(
        self, title: str, replay: Replay, code: Mapping[str, str], checks: Sequence[str], row: str
    ) -> None:
        super().__init__(title, code, checks, _WORK)
        self.replay, self.state = replay, FlowState(replay)
        self.pictures = Pictures(self.trace, self.state, row)
        self.invariants = Invariants(replay)
        self.questions = Questions(self.trace, self.state, self.pictures)
        self.is_filling_source = False
        self._searches = 0
        self.name, self.amount = self.state.name, self.state.amount

    @abstractmethod
    def begin(self) -> None:
        """Record step 0."""

    @abstractmethod
    def show_event(self, event: Event) -> None:
        """Apply the event and record its steps."""

    def end_discharge(self) -> None:
        """Record the end of the discharge that is going on, if there is one."""

    def checks(self) -> list[Check]:
        return self.invariants.check(self.is_filling_source)

    def apply(self, event: Event) -> None:
        self._searches += event.kind == kinds.SEARCH
        self.replay.apply(event)

    def lift(self, event: Event) -> None:
        self.apply(event)
        self.pictures.redraw(event.heights)

    def redraw(self) -> None:
        replay = self.replay
        self.trace.work = replay.pushes + replay.relabels + self._searches * replay.graph.n

    def narrate(self) -> Trace:
        replay = self.replay
        self.begin()
        for event in replay.events():
            if self.trace.full:
                break
            self.show_event(event)
        if self.trace.full or not replay.complete:
            self.trace.cut("The run went on to the end, which the last step shows.")
            replay.skip_to_end()
            self._searches = replay.result.details.searches
        else:
            self.end_discharge()
        self.state.discharging, self.is_filling_source = None, False
        self.pictures.redraw_all()
        self.pictures.row.show([])
        self.pictures.show_cut()
        return self.finish("cut", self._ending())

    def names(self, vertices: Sequence[int], most: int = 5) -> str:
        names = [self.name(vertex) for vertex in vertices[:most]]
        if len(vertices) > most:
            names[-1] = f"{len(vertices) - most + 1} more"
        return text.listed(names)

    def _ending(self) -> str:
        replay, graph = self.replay, self.replay.graph
        side = replay.source_side
        capacity = cut_capacity(graph, side)
        assert capacity is not None
        edges = np.flatnonzero(crossing_edges(graph, side)).tolist()
        parts = " + ".join(amount(graph.capacity(edge)) for edge in edges) + " = "
        value = graph.capacities.value(replay.excess[replay.sink])
        source = self.name(replay.source)
        others = [vertex for vertex in np.flatnonzero(side).tolist() if vertex != replay.source]
        reach = f"only {self.names(others)}" if others else "no other vertex"
        verdict = "No flow can exceed a cut, so the flow of {} is a maximum."
        if value != capacity:
            verdict = "The flow of {} differs from that, so the run is at fault."
        return (
            f"{self.reason_to_stop} In the residual graph {source} reaches {reach}. "
            f"The minimum cut has {text.counted(len(edges), 'arc')} and capacity "
            f"{parts if 1 < len(edges) <= 5 else ''}{amount(capacity, 20)}. "
            f"{verdict.format(amount(value, 20))}"
        )
