"""One pass of one method over a network: set the state up, drive its kernel, read the result."""

from collections.abc import Generator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.errors import InputError
from core.exact import Exact
from core.flow.augmenting import DINIC, EDMONDS_KARP, ShortestPaths
from core.flow.capacities import Residuals, finite_capacities, residual_type, terminals
from core.flow.push_relabel import PushRelabel
from core.flow.recording import thin_history
from core.flow.residual import lay_out_arcs, make_room, mark_source_side, read_flows
from core.flow.result import Details, FlowResult, History
from core.flow.selection import HIGHEST
from core.flow.state import HISTORY_ROWS, WATCHED_VERTICES, allocate, call, column
from core.graph import Graph
from core.run import Clock

# It pauses now and then, and says in the end whether it finished before time ran out.
Work = Generator[None, None, bool]

# An unfinished result carries the flow on each edge only up to this many.
_LIVE_EDGES = 2_000
_EDGES_AT_ONCE = 300_000


@dataclass(frozen=True)
class Strategy:
    rule: int
    gap: bool = False
    global_relabel: bool = False
    # Only for the highest-first rule with both switches on.
    looks_ahead: bool = False

    @property
    def augments(self) -> bool:
        return self.rule in (EDMONDS_KARP, DINIC)

    @property
    def two_phases(self) -> bool:
        return self.gap or self.global_relabel


AUTO = Strategy(HIGHEST, gap=True, global_relabel=True, looks_ahead=True)


class Solver:
    """The graph must have a source, a sink and no infinite path between them.

    `residuals`, if given, stand in for its capacities.
    """

    def __init__(
        self,
        graph: Graph,
        strategy: Strategy,
        *,
        events: int = 0,
        cut_only: bool = False,
        residuals: Residuals | None = None,
    ) -> None:
        self.graph, self.strategy = graph, strategy
        residuals = residuals or finite_capacities(graph)
        self.capacities = residuals.forth
        edges = len(self.capacities)
        self.state = allocate(graph.n, edges, residual_type(residuals), events)
        now = self.state.now
        now.n = now.sentinel = graph.n
        now.rule, now.use_gap = strategy.rule, strategy.gap
        now.source, now.sink = terminals(graph)
        now.spacing = -(-graph.n // WATCHED_VERTICES)
        now.watched = -(-graph.n // now.spacing)
        # Augmenting methods take few steps; push–relabel on a large network takes many.
        now.stride = 1 if strategy.augments else max(1, graph.n // 64)
        self.arc_of_edge = np.empty(edges, np.uint32)
        columns: list[Any] = [graph.tails, graph.heads, *residuals]
        if self.capacities.dtype == object:
            columns = [values.tolist() for values in columns]
        call(make_room, self.state, *columns[:2])
        self._unplaced, self._cut_only = [*columns, self.arc_of_edge], cut_only
        self.lay_out(_EDGES_AT_ONCE)

    def lay_out(self, most: int | None = None) -> None:
        """Build the arcs of so many more edges, or of all that are left."""
        if most := min(len(self._unplaced[0]), most or len(self.capacities)):
            call(lay_out_arcs, self.state, *(values[:most] for values in self._unplaced))
            self._unplaced = [values[most:] for values in self._unplaced]

    @cached_property
    def _method(self) -> ShortestPaths | PushRelabel:
        if self.strategy.augments:
            return ShortestPaths(self.state)
        strategy = self.strategy
        return PushRelabel(
            self.state, strategy.global_relabel, strategy.looks_ahead, not self._cut_only
        )

    def run(self, clock: Clock) -> Work:
        while len(self._unplaced[0]) and not clock.expired:
            yield
            self.lay_out(_EDGES_AT_ONCE)
        for work in clock.slices(20_000 if self.capacities.dtype == object else 1_000_000):
            if self.advance(work):
                return True
            yield
        return False

    def advance(self, work: int) -> bool:
        """Scan about `work` arcs; say whether the run is over."""
        self.lay_out()
        now = self.state.now
        stop = now.scans + work
        while now.scans < stop:
            if now.samples == HISTORY_ROWS:
                thin_history(self.state)
            if self._method.advance(stop):
                return True
        return False

    @property
    def delivered(self) -> int:
        """Return the units that have reached the sink."""
        return int(self.state.vertices[self.state.now.sink].excess)

    @property
    def value(self) -> Exact:
        return self.graph.capacities.value(self.delivered)

    def flow_units(self) -> NDArray[Any]:
        flows = np.empty_like(self.capacities)
        call(read_flows, self.state, self.capacities, self.arc_of_edge, flows)
        return flows

    def source_side(self) -> NDArray[np.bool_]:
        reached = np.zeros(self.graph.n, np.bool_)
        call(mark_source_side, self.state, reached)
        return reached

    def history(self) -> History:
        now, taken = self.state.now, self.state.now.samples

        def samples(name: str) -> list[int]:
            return column(self.state.history, name)[:taken].tolist()

        watched = np.arange(0, now.n, now.spacing)
        heights = np.empty((taken + 1, len(watched)), np.int32)
        heights[:-1] = column(self.state.history, "heights")[:taken, : len(watched)]
        heights[-1] = np.asarray(self.state.height)[watched]
        return History(
            np.array([*samples("steps"), now.steps], np.int64),
            np.array([*samples("scans"), now.scans], np.int64),
            [*samples("delivered"), self.delivered],
            watched,
            heights,
        )

    def result(self, method: str, finished: bool) -> FlowResult:
        now = self.state.now
        with_flows = finished or len(self.capacities) <= _LIVE_EDGES
        return FlowResult(
            method=method,
            value=self.value,
            pushes=int(now.pushes),
            saturating_pushes=int(now.saturating_pushes),
            relabels=int(now.relabels),
            augmentations=int(now.augmentations),
            arc_scans=int(now.scans),
            greatest_height=int(now.greatest_height),
            details=Details(
                self.graph,
                self.history(),
                self.flow_units() if with_flows else None,
                self.source_side() if finished else None,
                augments=self.strategy.augments,
                gaps=int(now.gaps),
                searches=int(now.searches),
            ),
        )


def check_terminals(graph: Graph) -> None:
    if graph.source is None or graph.sink is None:
        ends = [name for name in ("source", "sink") if getattr(graph, name) is None]
        raise InputError(f"this graph has no {' and no '.join(ends)}", choices=ends)
