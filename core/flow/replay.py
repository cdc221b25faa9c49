"""A recorded run of a small network, played back event by event without the kernels."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.flow import recording as kinds
from core.flow.capacities import terminals
from core.flow.selection import HIGHEST, RELABEL_TO_FRONT
from core.flow.solver import Solver, Strategy
from core.flow.state import column
from core.graph import Graph

MOST_EVENTS = 200_000


class Event(NamedTuple):
    """One step of a run. `arcs` were pushed along, and `heights` has each new height."""

    kind: int
    subject: int
    amount: int
    arcs: tuple[int, ...]
    heights: dict[int, int]


class Replay:
    """The state after the events applied so far. Amounts are in the capacities' units."""

    def __init__(self, graph: Graph, strategy: Strategy, most_events: int = MOST_EVENTS) -> None:
        self.graph, self.strategy = graph, strategy
        self.source, self.sink = terminals(graph)
        # A first run counts the events, so that the log is no longer than it need be.
        counting = Solver(graph, strategy, events=1)
        counting.advance(2**60)
        recorded = int(counting.state.now.recorded)
        self.complete = recorded <= most_events
        self._solver = solver = Solver(graph, strategy, events=min(recorded, most_events))
        solver.lay_out()
        arcs = solver.state.arcs
        self.heads = column(arcs, "head").astype(np.int64)
        self.reverse = column(arcs, "reverse").astype(np.int64)
        self.tails = self.heads[self.reverse]
        self.capacity = column(arcs, "residual").astype(solver.capacities.dtype)
        self.arc_of_edge = solver.arc_of_edge.astype(np.int64)
        solver.advance(2**60)
        self.result = solver.result("", finished=True)
        self.source_side = solver.source_side()

        self.residual = self.capacity.copy()
        self.excess = [0] * graph.n
        self.height = np.zeros(graph.n, np.int64)
        self.height[self.source] = 0 if strategy.augments else graph.n
        self.pushes = self.saturating_pushes = self.relabels = self.augmentations = 0
        self.ceiling = graph.n if strategy.two_phases else 2 * graph.n
        self._collect()

    def heights_visited(self) -> NDArray[np.int64]:
        """Return, in order, every height that a vertex has in the log or at the end."""
        state = self._solver.state
        sets_height = np.isin(column(state.events, "kind"), (kinds.RELABEL, kinds.HEIGHT))
        logged = column(state.events, "amount")[sets_height]
        return np.unique(np.append(logged, np.asarray(state.height)).astype(np.int64))

    def events(self) -> Iterator[Event]:
        """Yield the events in order. Apply each before asking for the next."""
        log = self._solver.state.events
        columns = (column(log, name).tolist() for name in ("kind", "subject", "amount"))
        path: list[int] = []
        heights: dict[int, int] = {}
        for kind, subject, amount in zip(*columns, strict=True):
            if kind == kinds.PATH:
                path.append(subject)
                continue
            if kind in (kinds.HEIGHT, kinds.RELABEL) and amount != self.height[subject]:
                heights[subject] = amount
            if kind != kinds.HEIGHT:
                arcs = (subject,) if kind == kinds.PUSH else tuple(path)
                yield Event(kind, subject, amount, arcs, heights)
                path, heights = [], {}

    def apply(self, event: Event) -> None:
        for arc in event.arcs:
            self._push(arc, event.amount)
        for vertex, height in event.heights.items():
            self.height[vertex] = height
        self.relabels += event.kind == kinds.RELABEL
        self.augmentations += event.kind == kinds.AUGMENT
        if event.kind == kinds.RETURN:
            self.ceiling = 2 * self.graph.n
        from_source = event.kind == kinds.PUSH and self.tails[event.subject] == self.source
        if from_source or event.kind in (kinds.SEARCH, kinds.RETURN):
            self._collect()
        elif event.kind == kinds.CHOOSE and self.strategy.rule != RELABEL_TO_FRONT:
            self._order.remove(event.subject)

    def skip_to_end(self) -> None:
        """Take the solver's final state, for a run whose trace was cut."""
        state, result = self._solver.state, self.result
        self.residual = column(state.arcs, "residual").astype(self.capacity.dtype)
        self.excess = column(state.vertices, "excess")[:-1].tolist()
        self.height = np.array(state.height, np.int64)[:-1]
        self.pushes, self.saturating_pushes = result.pushes, result.saturating_pushes
        self.relabels, self.augmentations = result.relabels, result.augmentations
        self._collect()

    def ends(self, arc: int) -> tuple[int, int]:
        return int(self.tails[arc]), int(self.heads[arc])

    def holds_excess(self, vertex: int) -> bool:
        return self.excess[vertex] > 0 and vertex != self.sink

    def is_active(self, vertex: int) -> bool:
        return self.holds_excess(vertex) and self.height[vertex] < self.ceiling

    def waiting(self) -> list[int]:
        """Return relabel-to-front's whole list, or else the active vertices, next first."""
        if self.strategy.rule == RELABEL_TO_FRONT:
            return list(self._order)
        active = list(filter(self.is_active, self._order))
        if self.strategy.rule == HIGHEST:
            return sorted(active, key=self.height.__getitem__)[::-1]
        return active

    def move_to_front(self, vertex: int) -> None:
        self._order.remove(vertex)
        self._order.insert(0, vertex)

    def _collect(self) -> None:
        inner = [vertex for vertex in range(self.graph.n) if vertex not in (self.source, self.sink)]
        listed = self.strategy.rule == RELABEL_TO_FRONT
        self._order = inner if listed else list(filter(self.is_active, inner))

    def _push(self, arc: int, amount: int) -> None:
        tail, head = self.ends(arc)
        joins = self.strategy.rule != RELABEL_TO_FRONT and not self.strategy.augments
        if joins and self.excess[head] == 0 and head != self.sink:
            self._order.append(head)
        self.residual[arc] -= amount
        self.residual[self.reverse[arc]] += amount
        self.excess[tail] -= amount
        self.excess[head] += amount
        if joins and self.excess[tail] == 0 and tail in self._order:
            self._order.remove(tail)
        self.pushes += 1
        self.saturating_pushes += int(self.residual[arc] == 0)
