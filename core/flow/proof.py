"""The objects in the proofs about push–relabel, on a small network of finite, one-way arcs."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.assignments import every_assignment
from core.exact import Exact
from core.flow import recording as kinds
from core.flow.checker import crossing_edges
from core.flow.replay import Replay
from core.flow.solver import Strategy
from core.graph import Graph

Arc = tuple[int, int]


class Moment(NamedTuple):
    """The state after an event, in the capacities' units. Each array has an entry an edge.

    `moved` is the amount of a push or of a path, along `arcs`. `lifted` is a relabel's vertex.
    """

    flows: list[int]
    excess: list[int]
    heights: list[int]
    arcs: list[Arc]
    moved: int
    fills: bool
    lifted: int | None


@dataclass(frozen=True, eq=False)
class Record:
    """A whole run. For push–relabel it starts once the source has filled its arcs."""

    graph: Graph
    source: int
    sink: int
    moments: list[Moment]
    saturating_pushes: int

    @classmethod
    def of(cls, graph: Graph, rule: int) -> "Record":
        replay = Replay(graph, Strategy(rule))

        def now(along: Iterable[int] = (), moved: int = 0, lifted: int | None = None) -> Moment:
            flows = (replay.capacity - replay.residual)[replay.arc_of_edge].tolist()
            state = flows, list(replay.excess), replay.height.tolist()
            fills = any(replay.residual[arc] == 0 for arc in along)
            return Moment(*state, list(map(replay.ends, along)), moved, fills, lifted)

        moments = [now()]
        for event in replay.events():
            replay.apply(event)
            if event.kind == kinds.RELABEL:
                moments.append(now(lifted=event.subject))
            elif event.kind == kinds.PUSH and replay.tails[event.subject] == replay.source:
                moments = [now()]
            elif event.arcs:
                moments.append(now(event.arcs, event.amount))
        return cls(graph, replay.source, replay.sink, moments, replay.saturating_pushes)

    @property
    def arcs(self) -> list[Arc]:
        return list(zip(self.graph.tails.tolist(), self.graph.heads.tolist(), strict=True))

    @property
    def value(self) -> Exact:
        return self.graph.capacities.value(self.moments[-1].excess[self.sink])

    def full(self, moment: Moment) -> NDArray[np.bool_]:
        return np.array(moment.flows) == self.graph.capacities.units

    def residual_arcs(self, moment: Moment) -> list[Arc]:
        forth = {arc for arc, full in zip(self.arcs, self.full(moment), strict=True) if not full}
        back = {(v, u) for (u, v), flow in zip(self.arcs, moment.flows, strict=True) if flow}
        return sorted(forth | back)

    def reached(self, arcs: Collection[Arc]) -> NDArray[np.bool_]:
        """Mark the vertices that the source reaches along these arcs."""
        found = np.arange(self.graph.n) == self.source
        for _ in range(self.graph.n):
            found[[head for tail, head in arcs if found[tail]]] = True
        return found

    def blocks_every_path(self, edges: Collection[int]) -> bool:
        others = [arc for edge, arc in enumerate(self.arcs) if edge not in edges]
        return not self.reached(others)[self.sink]

    def capacity(self, edges: Iterable[int]) -> Exact:
        return sum(self.graph.capacities[edge] for edge in edges)

    def cut(self, side: NDArray[np.bool_]) -> list[int]:
        return list(np.flatnonzero(crossing_edges(self.graph, side)).tolist())

    def wrong_side(self) -> NDArray[np.bool_] | None:
        """Return the dearest cut of full arcs, none of them spare, unless it is a minimum cut."""
        full, best, most = self.full(self.moments[-1]), None, self.value
        for side in every_assignment(self.graph.n):
            if side[self.source] and not side[self.sink]:
                edges = set(self.cut(side))
                is_dearer = full[list(edges)].all() and self.capacity(edges) > most
                if is_dearer and not any(self.blocks_every_path(edges - {each}) for each in edges):
                    best, most = side, self.capacity(edges)
        return best

    def relabels(self) -> list[int]:
        """Count how often each vertex rose."""
        lifted = [moment.lifted for moment in self.moments]
        return [lifted.count(vertex) for vertex in range(self.graph.n)]

    def phases(self) -> list[int]:
        """Count the pushes that filled no arc: before the first relabel, and after each."""
        counts = [0]
        for moment in self.moments[1:]:
            if moment.lifted is not None:
                counts.append(0)
            else:
                counts[-1] += not moment.fills
        return counts


def empty_level(heights: Collection[int]) -> int:
    """Return the highest level between the sink's and the source's on which no vertex stands."""
    return max(set(range(1, len(heights))) - set(heights))
