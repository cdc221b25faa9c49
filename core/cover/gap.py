"""Closing the gap: shrink the graph, search for lighter covers, and raise the bound.

Until the engines race, all work is counted and none is timed, so a seed repeats its run.
"""

import math
from contextlib import closing
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.cover import heuristics, search
from core.cover.parts import Parts
from core.cover.reduction import RENUMBERED_EDGES
from core.cover.shrink import SHRINKING, Remainder, shrink
from core.cover.simple import Mask, SimpleGraph
from core.engines import optimum
from core.guard import Bound
from core.run import Clock, Progress, Run, stage

RULES, SEARCH, CORES = "reduction", "local search", "cores"

# The search's work for each edge: before the first try at a proof, and in all.
_FIRST_WORK, _WORK = 300, 40_000
# About four seconds. A graph of `_SLOW_EDGES` overflows the caches, and work takes twice as long.
_MOST_WORK, _SLOW_EDGES = 1_200_000_000, 250_000
_LEAST_PIECE, _GREATEST_PIECE = 2_000, 12_000_000
# A report rebuilds and checks the whole cover, so it waits for this much work for each edge.
_WORK_A_REPORT = 20
# The quick tries at a proof end after this many edges, or this many parts that resist.
_MOST_EDGES_TRIED, _MOST_FAILURES = 20_000, 2
# Out of time, a larger remainder is dropped: covering and bounding it would take too long.
_MOST_EDGES_IN_OVERTIME = 100_000
_PROVING = "Proving the optimum"


class News(NamedTuple):
    """A cover of the whole graph and bounds on it. `left` counts the remainder's vertices."""

    phase: str
    cover: Mask
    bounds: tuple[Bound, ...]
    warnings: tuple[str, ...]
    left: int


# A step has `News` as its partial result, or nothing.
Steps = Run[Any]


@dataclass
class Gap:
    """An `endless` search has no budget. One that `proves` ends with a race of the engines."""

    clock: Clock
    seed: int
    endless: bool = False
    proves: bool = False

    def close(self, graph: SimpleGraph, labels: NDArray[np.int8]) -> Steps:
        self._size = graph.n + len(graph.tails)
        self.left: Remainder = yield from stage(shrink(graph, labels, self.clock))
        rest = self.left.graph
        if len(rest.tails) > _MOST_EDGES_IN_OVERTIME and self.clock.expired:
            return
        start = yield from stage(first_cover(rest, self.clock))
        yield Progress(status=SHRINKING)
        self.parts = Parts(self.left, start)
        yield from self.parts.pack_cliques(self.clock)
        yield Progress(None, SHRINKING, self._news(RULES))
        yield from self._search(_FIRST_WORK, endless=False, most=_MOST_WORK // 100)
        yield from self._try_quickly(_MOST_EDGES_TRIED, _MOST_FAILURES)
        yield from self._search(_WORK, self.endless, _MOST_WORK)
        if self.proves:
            yield from self._try_quickly(math.inf, math.inf)
            yield from self._race()

    def _news(self, phase: str) -> News:
        parts, cover = self.parts, self.left.whole(self.parts.cover)
        cover = heuristics.pruned(self.left.layers[0].before, cover)
        return News(phase, cover, parts.claims(), parts.warnings(), self.left.graph.n)

    def _search(self, work_an_edge: int, endless: bool, most: int) -> Steps:
        parts, unsettled = self.parts, self.parts.unsettled()
        if self.clock.expired or not unsettled.any():
            return
        chosen, cover = unsettled[parts.owners], parts.cover.copy()
        graph, vertices = _compact(parts.graph, chosen)
        m = len(graph.tails)
        budget = min(work_an_edge * m, most * _SLOW_EDGES // (_SLOW_EDGES + m))
        # A search on rough weights cannot tell when it has reached the bound.
        floor = 0 if graph.rough_weights[1] else int(parts.bounds()[unsettled].sum())
        state = search.begin(graph, cover[vertices], self.seed)
        now = state.counters[0]
        reported, reported_at, ended = now["best"], 0, False
        while not ended:
            piece = min(max(now["work"] // 4, _LEAST_PIECE), _GREATEST_PIECE)
            search.advance(state, now["work"] + piece, floor)
            ended = now["best"] <= floor or self.clock.expired
            ended |= now["work"] >= budget and not endless
            is_due = ended or now["work"] >= reported_at + _WORK_A_REPORT * self._size
            news = None
            if is_due and now["best"] < reported:
                reported, reported_at, cover[vertices] = now["best"], now["work"], state.best
                parts.offer(cover)
                news = self._news(SEARCH)
            is_last = work_an_edge == _WORK and not (endless or self.proves)
            share = min(1.0, float(now["work"] / budget)) if is_last else None
            yield Progress(share, "Searching for a lighter cover", news)

    def _try_quickly(self, edges: float, failures: float) -> Steps:
        parts, tried = self.parts, False
        for part in np.flatnonzero(parts.unsettled()).tolist():
            edges -= parts.edge_counts[part]
            if self.clock.expired or edges < 0 or failures == 0:
                break
            if part not in parts.proofs:
                optimum.try_quickly(proof := parts.proof(part))
                failures -= not proof.settled
                tried = True
                yield Progress(status=_PROVING)
        if tried:
            yield Progress(None, _PROVING, self._news(CORES))

    def _race(self) -> Steps:
        for part in np.flatnonzero(self.parts.unsettled()).tolist():
            if self.clock.expired:
                return
            proof = self.parts.proof(part)
            reported = proof.cost, proof.bound
            with closing(optimum.race(proof, self.clock, _PROVING)) as race:
                for _ in race:
                    before, reported = reported, (proof.cost, proof.bound)
                    news = self._news(_phase(proof)) if reported != before else None
                    yield Progress(None, _PROVING, news)
            yield Progress(None, _PROVING, self._news(_phase(proof)))


def first_cover(graph: SimpleGraph, clock: Clock) -> Run[Any]:
    """Prune greedy's cover, or the set of all vertices if greedy runs out of time."""
    taken = yield from heuristics.greedy(graph, clock)
    cover = np.full(graph.n, taken is None)
    if taken is not None:
        cover[taken] = True
    return heuristics.pruned(graph, cover)


def _compact(graph: SimpleGraph, chosen: Mask) -> tuple[SimpleGraph, NDArray[np.int64]]:
    """Return the chosen vertices' graph, with neighbours close in memory, and the old numbers."""
    graph, vertices = graph.among(chosen), np.flatnonzero(chosen)
    if len(graph.tails) < RENUMBERED_EDGES:
        return graph, vertices
    near, numbers = graph.breadth_first()
    vertices[numbers] = vertices.copy()
    return SimpleGraph.joining(near.tails, near.heads, near.weights, near.unit), vertices


def _phase(proof: optimum.Proof) -> str:
    return optimum.CP_SAT if proof.finder == optimum.CP_SAT else CORES
