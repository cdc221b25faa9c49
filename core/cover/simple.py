"""A graph as the cover methods see it: no directions, no repeated edges and no loops."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.cover import limbs
from core.exact import Amounts, Exact, simplified
from core.graph import Graph
from core.jit import kernel

Mask = NDArray[np.bool_]


class Adjacency(NamedTuple):
    """The neighbours of v are `neighbours[starts[v]:starts[v + 1]]`."""

    starts: NDArray[np.int64]
    neighbours: NDArray[np.int32]


@dataclass(frozen=True, eq=False)
class SimpleGraph:
    """A loop has `forced` its vertex into every cover, so that vertex's edges are left out.

    Edges are in order of `tails`, which are below `heads`. `weights` are whole numbers of `unit`
    with no common factor, so every cover weighs a whole number and a bound may be rounded up.
    """

    n: int
    tails: NDArray[np.int32]
    heads: NDArray[np.int32]
    weights: NDArray[Any]
    unit: Exact
    forced: Mask

    @classmethod
    def of(cls, graph: Graph) -> "SimpleGraph":
        forced = np.zeros(graph.n, dtype=np.bool_)
        forced[graph.tails[graph.tails == graph.heads]] = True
        codes = np.minimum(graph.tails, graph.heads).astype(np.int64) << 32
        codes |= np.maximum(graph.tails, graph.heads)
        if forced.any():
            codes = codes[~(forced[graph.tails] | forced[graph.heads])]
        codes.sort()
        codes = codes[np.diff(codes, prepend=-1) > 0]
        units = graph.weights.units
        factor = (math.gcd(*units) if units.dtype == object else int(np.gcd.reduce(units))) or 1
        return cls(
            graph.n,
            (codes >> 32).astype(np.int32),
            codes.astype(np.int32),
            units.copy() if factor == 1 else Amounts(units // factor).units.copy(),
            graph.weights.value(factor),
            forced,
        )

    @classmethod
    def joining(
        cls, tails: NDArray[Any], heads: NDArray[Any], weights: NDArray[Any], unit: Exact
    ) -> "SimpleGraph":
        """Build a graph from distinct edges in any order, each with its tail below its head."""
        codes = np.sort(tails.astype(np.int64) << 32 | heads)
        ends = (codes >> 32).astype(np.int32), codes.astype(np.int32)
        return cls(len(weights), *ends, weights, unit, np.zeros(len(weights), np.bool_))

    @cached_property
    def degrees(self) -> NDArray[np.int64]:
        return np.bincount(self.tails, minlength=self.n) + np.bincount(self.heads, minlength=self.n)

    @cached_property
    def linked(self) -> NDArray[np.int64]:
        """Return the vertices that have an edge."""
        return np.flatnonzero(self.degrees)

    @cached_property
    def adjacency(self) -> Adjacency:
        starts = np.concatenate(([0], np.cumsum(self.degrees)))
        neighbours = np.empty(2 * len(self.tails), dtype=np.int32)
        _list_neighbours(self.tails, self.heads, starts.copy(), neighbours)
        return Adjacency(starts, neighbours)

    @cached_property
    def rough_weights(self) -> tuple[NDArray[np.int64], int]:
        """Return the weights cut down to machine numbers, and how many low bits they lost."""
        shift = max(0, int(self.weights.sum()).bit_length() - 60)
        return (self.weights >> shift).astype(np.int64), shift

    @cached_property
    def float_weights(self) -> NDArray[np.float64]:
        """Return the weights as floats, without their low bits if they would overflow."""
        shift = max(0, int(self.weights.max(initial=0)).bit_length() - 1000)
        return (self.weights >> shift if shift else self.weights).astype(np.float64)

    @cached_property
    def weight_limbs(self) -> limbs.Limbs:
        return limbs.split(self.weights)

    @cached_property
    def ranks(self) -> NDArray[np.int64]:
        """Return machine numbers that compare just as the weights do."""
        if self.weights.dtype != object:
            return self.weights
        _, ranks, counts = np.unique(self.float_weights, return_inverse=True, return_counts=True)
        tied = counts[ranks] > 1
        weights = self.weights[tied].tolist()
        places = {weight: place for place, weight in enumerate(sorted(set(weights)))}
        ranks *= self.n
        ranks[tied] += np.array([places[weight] for weight in weights], np.int64)
        return ranks

    def among(self, kept: Mask) -> "SimpleGraph":
        """Return the graph on these vertices, none of them forced, renumbered in order."""
        numbers, inside = np.cumsum(kept, dtype=np.int32) - 1, kept[self.tails] & kept[self.heads]
        ends = numbers[self.tails[inside]], numbers[self.heads[inside]]
        weights = self.weights[kept]
        return SimpleGraph(len(weights), *ends, weights, self.unit, self.forced[kept])

    def breadth_first(self) -> tuple["SimpleGraph", NDArray[np.int32]]:
        """Renumber so that neighbours lie close in memory. Return the graph and the numbers."""
        order, numbers = np.empty(self.n, np.int32), np.full(self.n, -1, np.int32)
        tails, heads = np.empty_like(self.tails), np.empty_like(self.heads)
        _renumber(self.adjacency, order, numbers, tails, heads)
        weights, forced = self.weights[order], self.forced[order]
        return SimpleGraph(self.n, tails, heads, weights, self.unit, forced), numbers

    def weigh(self, chosen: Mask) -> int:
        return int(self.weights[chosen].sum())

    def value(self, units: Exact) -> Exact:
        """Convert units to a weight of the graph as given."""
        return simplified(units * self.unit)


def components(n: int, tails: NDArray[Any], heads: NDArray[Any]) -> NDArray[np.int32]:
    """Return each vertex's component, named by the least vertex in it."""
    roots = np.arange(n, dtype=np.int32)
    _unite(tails, heads, roots)
    return roots


@kernel
def _unite(tails: NDArray[np.int32], heads: NDArray[np.int32], roots: NDArray[np.int32]) -> None:
    for edge in range(len(tails)):
        u, v = tails[edge], heads[edge]
        while roots[u] != roots[v]:
            if roots[u] < roots[v]:
                u, v = v, u
            above, roots[u] = roots[u], roots[v]
            u = above
    for v in range(len(roots)):
        roots[v] = roots[roots[v]]


@kernel
def _list_neighbours(
    tails: NDArray[np.int32],
    heads: NDArray[np.int32],
    free: NDArray[np.int64],
    neighbours: NDArray[np.int32],
) -> None:
    for edge in range(len(tails)):
        u, v = tails[edge], heads[edge]
        neighbours[free[u]], neighbours[free[v]] = v, u
        free[u] += 1
        free[v] += 1


@kernel
def _renumber(
    graph: Adjacency,
    order: NDArray[np.int32],
    numbers: NDArray[np.int32],
    tails: NDArray[np.int32],
    heads: NDArray[np.int32],
) -> None:
    seen = edges = root = 0
    for place in range(len(order)):
        if place == seen:
            while numbers[root] >= 0:
                root += 1
            order[seen], numbers[root] = root, seen
            seen += 1
        for at in range(graph.starts[order[place]], graph.starts[order[place] + 1]):
            v = graph.neighbours[at]
            if numbers[v] < 0:
                order[seen], numbers[v] = v, seen
                seen += 1
            if numbers[v] > place:
                tails[edges], heads[edges] = place, numbers[v]
                edges += 1
