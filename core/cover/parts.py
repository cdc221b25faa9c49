"""The remaining graph as parts that share no edge, each with its own cover and bound."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.cover.shrink import Remainder
from core.cover.simple import Adjacency, Mask, SimpleGraph, components
from core.engines.optimum import Proof
from core.engines.task import Task
from core.guard import Bound, Guarded, guard
from core.jit import helper, kernel
from core.run import Clock, Progress, Run

RULES = "the reduction rules"
# Small components go together, up to about this many edges, to save on calls of the engines.
_BATCH_EDGES = 60


class Parts:
    """Parts are numbered from the smallest, so that a hard one cannot use up the others' time.

    `floors` are the parts' bounds from cliques or from the cut. `proofs` holds the parts that an
    engine has been asked about.
    """

    def __init__(self, left: Remainder, cover: Mask) -> None:
        self.graph = graph = left.graph
        self._cover, self._paid = cover, left.paid
        self.proofs: dict[int, Proof] = {}
        roots = components(graph.n, graph.tails, graph.heads)
        self.owners = _batches(roots, np.bincount(roots[graph.tails], minlength=graph.n))
        self.count = int(self.owners.max(initial=-1)) + 1
        self.edge_counts = np.bincount(self.owners[graph.tails], minlength=self.count)
        self._vertices = _grouped(self.owners, self.count)
        self._edges = _grouped(self.owners[graph.tails], self.count)
        self._roots = roots
        # Each component's bound, at its root.
        self._least = (_sums(roots, graph.weights, graph.n) + 1) // 2 * left.halved
        self.floors = _sums(self.owners, self._least, self.count)

    def pack_cliques(self, clock: Clock) -> Run[Any]:
        """Raise the floors to what cliques prove."""
        graph = self.graph
        # A file often lists a clique's vertices together, so its own order is worth a try.
        for order in (np.arange(graph.n), np.argsort(graph.degrees, kind="stable")):
            shares = yield from clique_shares(graph, order, clock)
            self._least = np.maximum(self._least, _sums(self._roots, shares, graph.n))
        self.floors = _sums(self.owners, self._least, self.count)

    @property
    def cover(self) -> Mask:
        for part, proof in self.proofs.items():
            self._cover[self._vertices[part]] = proof.values
        return self._cover

    def offer(self, cover: Mask) -> None:
        """Keep this cover in the parts where it is lighter."""
        lighter = self._costs(cover) < self._costs(self.cover)
        self._cover = np.where(lighter[self.owners], cover, self._cover)
        for part, proof in self.proofs.items():
            if lighter[part]:
                proof.offer(cover[self._vertices[part]])

    def bounds(self) -> NDArray[Any]:
        """Return each part's bound. A source that one part refutes is believed on none."""
        bounds, refuted = self.floors.copy(), self._refuted()
        for part, proof in self.proofs.items():
            bounds[part] = max([0, *(cost for name, cost in proof.bounds if name not in refuted)])
        return bounds

    def unsettled(self) -> Mask:
        return self._costs(self.cover) > self.bounds()

    def claims(self) -> tuple[Bound, ...]:
        """Return the lower bounds for the whole graph."""
        own = Bound(RULES, self._paid + int(self.floors.sum()))
        return (own, Bound("the search", self._paid + int(self.bounds().sum())))

    def warnings(self) -> tuple[str, ...]:
        notes = [warning for proof in self.proofs.values() for warning in proof.warnings]
        return Guarded(0, tuple(sorted(self._refuted()))).warnings + tuple(dict.fromkeys(notes))

    def proof(self, part: int) -> Proof:
        """Pose a part as MAX-SAT: a hard clause for each edge, a soft "not v" for each vertex."""
        if part not in self.proofs:
            graph, vertices, edges = self.graph, self._vertices[part], self._edges[part]
            ends = np.searchsorted(vertices, np.c_[graph.tails[edges], graph.heads[edges]])
            weights = graph.weights[vertices]
            costly, m = np.flatnonzero(weights), len(edges)
            task = Task(
                len(weights),
                np.concatenate((ends.ravel() + 1, -costly - 1)),
                np.concatenate((2 * np.arange(m), 2 * m + np.arange(len(costly) + 1))),
                np.concatenate((np.zeros(m, weights.dtype), weights[costly])),
            )
            floor = Bound(RULES, int(self.floors[part]))
            self.proofs[part] = Proof.starting_from(task, self._cover[vertices], [floor])
        return self.proofs[part]

    def _costs(self, cover: Mask) -> NDArray[Any]:
        return _sums(self.owners[cover], self.graph.weights[cover], self.count)

    def _refuted(self) -> set[str]:
        guarded = (guard(proof.bounds, proof.cost) for proof in self.proofs.values())
        return {name for each in guarded for name in each.refuted}


def _batches(roots: NDArray[np.int32], edge_counts: NDArray[np.int64]) -> NDArray[np.int64]:
    """Return each vertex's part. `edge_counts` has each component's edges at its root."""
    order = np.argsort(edge_counts, kind="stable")
    places = np.empty_like(order)
    places[order] = np.cumsum(edge_counts[order]) // _BATCH_EDGES
    return np.unique(places[roots], return_inverse=True)[1]


def _grouped(owners: NDArray[Any], count: int) -> list[NDArray[np.int64]]:
    ends = np.cumsum(np.bincount(owners, minlength=count))
    return np.split(np.argsort(owners, kind="stable"), ends[:-1])


def _sums(owners: NDArray[Any], amounts: NDArray[Any], count: int) -> NDArray[Any]:
    sums = np.zeros(count, amounts.dtype)
    np.add.at(sums, owners, amounts)
    return sums


def clique_shares(graph: SimpleGraph, order: NDArray[np.int64], clock: Clock) -> Run[Any]:
    """Return what the cliques grown in time from each vertex, in this order, add to the bound.

    A clique takes the same price off the weight of each of its k vertices. Every cover holds at
    least k − 1 of them, and so pays that price k − 1 times. On a graph with many triangles this
    beats the linear program's bound.
    """
    weights, shift = graph.rough_weights
    shares = np.zeros(graph.n, np.int64)
    left, clique, done = weights.copy(), np.empty(graph.n, np.int32), 0
    for work in clock.slices(100_000):
        done += _price_cliques(graph.adjacency, order[done:], left, clique, shares, work)
        if done == len(order):
            break
        yield Progress(status="Packing cliques")
    return shares.astype(graph.weights.dtype) << shift


@kernel
def _price_cliques(
    graph: Adjacency,
    order: NDArray[np.int64],
    left: NDArray[np.int64],
    clique: NDArray[np.int32],
    shares: NDArray[np.int64],
    work: int,
) -> int:
    """Grow cliques from the first vertices in the order until the work is done, and count those."""
    for done, v in enumerate(order):
        if work <= 0:
            return done
        first, end = graph.starts[v], graph.starts[v + 1]
        # A hub's cliques are kept to a few, since each takes a pass over its list.
        for _ in range(16):
            size, price = 0, left[v]
            for u in graph.neighbours[first:end]:
                if price > 0 and left[u] > 0 and _joins_all(graph, u, clique[:size]):
                    clique[size], price = u, min(price, left[u])
                    size += 1
            work -= (1 + size) * (1 + end - first)
            if size == 0:
                break
            left[v] -= price
            for u in clique[:size]:
                left[u] -= price
            shares[v] += size * price
    return len(order)


@helper
def _joins_all(graph: Adjacency, v: int, others: NDArray[np.int32]) -> bool:
    around = graph.neighbours[graph.starts[v] : graph.starts[v + 1]]
    for u in others:
        low, high = 0, len(around) - 1
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if around[middle] < u else (low, middle)
        if around[low] != u:
            return False
    return True
