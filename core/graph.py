"""Graphs and flow networks on flat arrays. Vertices are 0…n-1."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts, Exact, frozen
from core.instance import Instance, check_lengths


@dataclass(frozen=True, eq=False, repr=False)
class Graph(Instance):
    """Edge e runs from `tails[e]` to `heads[e]`, as given: repeats and loops stay.

    An edge marked `undirected` carries flow both ways. One marked `infinite` has no capacity
    limit, and 0 stands in `capacities`. `weights` belong to the vertices.

    >>> graph = Graph.from_edges([("s", "a", 2), ("a", "t", math.inf)], source="s", sink="t")
    >>> graph, graph.capacity(1)
    (Graph(flow, n=3, m=2), inf)
    """

    n: int
    tails: NDArray[np.int32]
    heads: NDArray[np.int32]
    capacities: Amounts
    infinite: NDArray[np.bool_]
    undirected: NDArray[np.bool_]
    weights: Amounts
    names: tuple[str, ...] | None = None
    source: int | None = None
    sink: int | None = None
    # Where its author would draw each vertex, as n rows of (x, y).
    positions: NDArray[np.float64] | None = field(default=None, compare=False)
    # The caller's own object for each vertex, if the graph was made from Python objects.
    nodes: tuple[Any, ...] | None = field(default=None, compare=False)
    # Whether its input gave no capacities, so that all are 1.
    capacities_assumed: bool = field(default=False, compare=False)

    def __post_init__(self) -> None:
        limits.VERTICES.check(self.n)
        limits.EDGES.check(len(self.tails))
        edges = ("heads", "capacities", "infinite", "undirected")
        check_lengths(len(self.tails), "edge", **{name: getattr(self, name) for name in edges})
        check_lengths(
            self.n, "vertex", weights=self.weights, names=self.names, positions=self.positions
        )
        terminals = [int(end) for end in (self.source, self.sink) if end is not None]
        # Kernels index by vertex without bounds checks, so none may be out of range.
        for ends in map(np.asarray, (self.tails, self.heads, terminals)):
            if len(ends) and not 0 <= ends.min() <= ends.max() < self.n:
                raise InputError(f"a vertex must be one of the graph's {self.n}")
        if self.source is not None and self.source == self.sink:
            raise InputError("the source and the sink must be different vertices")
        for name in ("n", "source", "sink"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, int(getattr(self, name)))
        for name in ("tails", "heads"):
            object.__setattr__(self, name, frozen(getattr(self, name), np.int32))
        for name in ("infinite", "undirected"):
            object.__setattr__(self, name, frozen(getattr(self, name), np.bool_))

    @classmethod
    def from_arrays(
        cls,
        n: int,
        tails: Any,
        heads: Any,
        capacities: Amounts | None = None,
        *,
        infinite: Any = False,
        undirected: Any = False,
        weights: Amounts | None = None,
        **rest: Any,
    ) -> "Graph":
        """Build a graph. Capacities and weights default to 1, and one flag serves all edges."""
        limits.VERTICES.check(n)
        count = len(tails)
        return cls(
            n,
            tails,
            heads,
            Amounts.ones(count) if capacities is None else capacities,
            np.full(count, infinite, np.bool_),
            np.full(count, undirected, np.bool_),
            Amounts.ones(n) if weights is None else weights,
            **rest,
        )

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Sequence[Any]],
        *,
        vertices: Iterable[Any] = (),
        source: Any = None,
        sink: Any = None,
        **rest: Any,
    ) -> "Graph":
        """Build from `(u, v)` or `(u, v, capacity)`; vertices are numbered as they appear."""
        index: dict[str, int] = {}

        def number(vertex: Any) -> int:
            return index.setdefault(str(vertex), len(index))

        for vertex in vertices:
            number(vertex)
        rows = [(number(u), number(v), more[0] if more else 1) for u, v, *more in edges]
        graph = cls.from_arrays(
            len(index),
            [row[0] for row in rows],
            [row[1] for row in rows],
            Amounts.of(0 if row[2] == math.inf else row[2] for row in rows),
            infinite=[row[2] == math.inf for row in rows],
            names=tuple(index),
            **rest,
        )
        return graph.with_terminals(source, sink)

    @property
    def kind(self) -> Literal["flow", "graph"]:
        return "graph" if self.source is None or self.sink is None else "flow"

    @cached_property
    def m(self) -> int:
        """Count the distinct arcs of a flow network, or the unordered pairs of another graph."""
        tails, heads = self.tails.astype(np.int64), self.heads.astype(np.int64)
        either_way = self.undirected | (self.kind == "graph")
        swap = either_way & (tails > heads)
        pairs = np.sort(np.where(swap, heads * self.n + tails, tails * self.n + heads))
        return int(np.count_nonzero(np.diff(pairs))) + (len(pairs) > 0)

    def capacity(self, edge: int) -> Exact | float:
        return math.inf if self.infinite[edge] else self.capacities[edge]

    def name(self, vertex: int) -> str:
        """Return the user's name for a vertex, or its DIMACS number where there is none."""
        return str(vertex + 1) if self.names is None else self.names[vertex]

    def node(self, vertex: int) -> Any:
        """Return the caller's own object for a vertex, or its name in a graph read from text."""
        return self.name(vertex) if self.nodes is None else self.nodes[vertex]

    def vertex(self, name: Any) -> int:
        if self.nodes is not None and isinstance(name, Hashable) and name in self.nodes:
            return self.nodes.index(name)
        text = str(name)
        if self.names is not None and text in self.names:
            return self.names.index(text)
        if self.names is None and text.isdecimal() and len(text) < 10 and 0 < int(text) <= self.n:
            return int(text) - 1
        raise InputError(f"there is no vertex named {text!r}")

    def with_terminals(self, source: Any = None, sink: Any = None) -> "Graph":
        """Return the same graph with its source or sink, given by name, changed."""
        if source is None and sink is None:
            return self
        return replace(
            self,
            source=self.source if source is None else self.vertex(source),
            sink=self.sink if sink is None else self.vertex(sink),
        )

    def __repr__(self) -> str:
        return f"Graph({self.kind}, n={self.n}, m={self.m})"
