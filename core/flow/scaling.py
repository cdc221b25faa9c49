"""Capacity scaling: an exact flow for capacities of any size, in phases that fit machine numbers.

The first phase solves on the capacities' leading bits. Its cut bounds the flow that is still
missing, the *gap*. No minimum cut uses an arc with more room than the gap, so the next phase may
cap each residual capacity just above it, and spend the bits that this saves on lower digits. The
last phase rounds nothing: its minimum cuts are those of the network as given.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.exact import frozen
from core.flow.capacities import Residuals, edges_out_of_source, stand_in_for_infinity
from core.flow.result import Details, FlowResult, History
from core.flow.solver import Solver, Strategy, Work
from core.flow.state import HISTORY_ROWS
from core.graph import Graph
from core.run import Clock

# A phase pushes less than 2**_PHASE_BITS from the source, and so along any edge. A residual of
# _AMPLE is therefore still ample after the phase and one doubling, and its size need not be known.
_PHASE_BITS = 60
_AMPLE = 2 << _PHASE_BITS
_BITS_AT_ONCE = 8_000_000
# For so few edges, the temporary Python integers reuse memory that is still in the cache.
_EDGES_IN_CACHE = 1_024
_COUNTS = ("pushes", "saturating_pushes", "relabels", "augmentations", "arc_scans")


class ScalingSolver:
    """Runs a strategy once for each phase, and adds up the flows and the counts.

    `_forth` and `_back` are the edges' residual capacities in units of 2**`_shift`, rounded down
    and held at `_AMPLE`. `_sent` and `_flows` are in the capacities' own units.
    """

    def __init__(self, graph: Graph, strategy: Strategy, *, cut_only: bool = False) -> None:
        self.graph, self.strategy, self._cut_only = graph, strategy, cut_only
        is_loop = graph.tails == graph.heads
        self._finite = ~graph.infinite & ~is_loop
        self._forth = np.where(graph.infinite & ~is_loop, _AMPLE, 0)
        self._back = self._forth * graph.undirected
        self._flows = np.zeros(0 if cut_only else len(is_loop), object)
        self._gap = stand_in_for_infinity(graph)
        self._bits = self._gap.bit_length()
        self._sent, self._shift = 0, self._bits
        self._phase: Solver | None = None
        self._ended: FlowResult | None = None

    def run(self, clock: Clock) -> Work:
        from_source = edges_out_of_source(self.graph)
        # At first the finite arcs from the source hold at most the gap together; later, each may.
        outlets = 1 + np.count_nonzero(from_source & self.graph.infinite)
        while True:
            shift = max(0, ((self._gap + 1) * int(outlets)).bit_length() - _PHASE_BITS + 1)
            if not (yield from self._take_in_bits(shift, clock)):
                return False
            yield
            cap = (self._gap >> shift) + 1
            residuals = Residuals(*(frozen(np.minimum(r, cap)) for r in (self._forth, self._back)))
            cut_only = self._cut_only and shift == 0
            self._phase = Solver(self.graph, self.strategy, cut_only=cut_only, residuals=residuals)
            if not (yield from self._phase.run(clock)):
                return False
            if not cut_only and not (yield from self._keep_flow(self._phase.flow_units(), clock)):
                return False
            if shift == 0:
                return True
            if not (yield from self._end_phase(self.source_side(), clock)):
                return False
            outlets = 1 + np.count_nonzero(from_source)

    def _take_in_bits(self, shift: int, clock: Clock) -> Work:
        """Refine the residual capacities to units of 2**shift."""
        bits, self._shift = self._shift - shift, shift
        step, mask = min(bits, _PHASE_BITS + 1), (1 << bits) - 1
        for residual in (self._forth, self._back):
            np.minimum(residual, _AMPLE >> step, out=residual)
            residual <<= step
        has_undirected = self.graph.undirected.any()

        def take_in(edges: NDArray[np.int64]) -> None:
            digits = self.graph.capacities.units[edges].astype(object, copy=False)
            digits = digits >> shift if shift else digits
            digits = digits & mask if self._ended else digits
            is_wide = self._ended and bits > _PHASE_BITS
            small = (np.minimum(digits, _AMPLE) if is_wide else digits).astype(np.int64)
            self._forth[edges] += small
            if has_undirected:
                self._back[edges] += small * self.graph.undirected[edges]

        # More digits change nothing on an edge that will be capped in every phase to come.
        enough = _AMPLE if shift else self._gap + 1
        is_tight = (self._forth < enough) | (self.graph.undirected & (self._back < enough))
        return (yield from self._in_pieces(take_in, np.flatnonzero(self._finite & is_tight), clock))

    def _keep_flow(self, flows: NDArray[np.int64], clock: Clock) -> Work:
        self._forth -= flows
        self._back += flows

        def add(edges: NDArray[np.int64]) -> None:
            more = flows[edges].astype(object)
            more = more << self._shift if self._shift else more
            self._flows[edges] = self._flows[edges] + more if self._ended else more

        used = np.flatnonzero(flows != 0)
        return self._cut_only or (yield from self._in_pieces(add, used, clock))

    def _end_phase(self, side: NDArray[np.bool_], clock: Clock) -> Work:
        """Bank the phase's work, and find the gap that its cut leaves."""
        graph = self.graph
        self._ended, self._sent, self._phase = self.result("", False), self._delivered, None
        self._gap = -self._sent
        tail_in, head_in = side[graph.tails], side[graph.heads]
        cut = np.flatnonzero((tail_in != head_in) & (tail_in | graph.undirected))

        def add(edges: NDArray[np.int64]) -> None:
            self._gap += int(graph.capacities.units[edges].sum())

        return (yield from self._in_pieces(add, cut, clock))

    def _in_pieces(
        self, act: Callable[[NDArray[np.int64]], None], edges: NDArray[np.int64], clock: Clock
    ) -> Work:
        """Act on all the edges, a slice at a time: arithmetic on Python integers is slow."""
        done = 0
        for count in clock.slices(1 + _BITS_AT_ONCE // self._bits):
            piece = edges[done : done + count]
            for start in range(0, len(piece), _EDGES_IN_CACHE):
                act(piece[start : start + _EDGES_IN_CACHE])
            done += count
            if done >= len(edges):
                return True
            yield
        return False

    @property
    def _delivered(self) -> int:
        return self._sent + (self._phase.delivered << self._shift if self._phase else 0)

    def source_side(self) -> NDArray[np.bool_]:
        assert self._phase is not None
        return self._phase.source_side()

    def result(self, method: str, finished: bool) -> FlowResult:
        if self._phase is None:
            return replace(self._ended or self._unstarted(), method=method)
        latest = self._phase.result(method, finished=False)
        before = self._ended or self._unstarted()
        old, new = before.details, latest.details
        assert old.history is not None and new.history is not None
        delivered = [self._sent + (units << self._shift) for units in new.history.delivered]
        history = replace(new.history, delivered=delivered)
        counts: dict[str, Any] = {
            name: getattr(before, name) + getattr(latest, name) for name in _COUNTS
        }
        return FlowResult(
            method=method,
            value=self.graph.capacities.value(self._delivered),
            **counts,
            greatest_height=max(before.greatest_height, latest.greatest_height),
            details=replace(
                new,
                history=_joined(old.history, history) if self._ended else history,
                flow_units=self._flows if finished and not self._cut_only else None,
                on_source_side=self.source_side() if finished else None,
                gaps=old.gaps + new.gaps,
                searches=old.searches + new.searches,
                scaling_phases=old.scaling_phases + 1 if self._ended else 1,
            ),
        )

    def _unstarted(self) -> FlowResult:
        zero = np.zeros(1, np.int64)
        history = History(zero, zero, [0], zero, np.zeros((1, 1), np.int32))
        details = Details(self.graph, history, augments=self.strategy.augments)
        return FlowResult(method="", value=0, details=details)


def _joined(first: History, second: History) -> History:
    """Return one history after the other, thinned to evenly spaced steps if it is long."""
    steps = np.concatenate((first.steps, first.steps[-1] + second.steps))
    scans = np.concatenate((first.scans, first.scans[-1] + second.scans))
    rows = np.arange(len(steps))
    if len(rows) > HISTORY_ROWS:
        spaced = np.searchsorted(steps, np.linspace(0, steps[-1], HISTORY_ROWS - 1))
        rows = np.union1d(spaced, rows[-1:])
    delivered = first.delivered + second.delivered
    heights = np.vstack((first.heights, second.heights))[rows]
    return History(steps[rows], scans[rows], [delivered[i] for i in rows], second.watched, heights)
