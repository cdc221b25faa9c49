"""The objects in the proof of the factor 2, on a graph small enough to try every cover."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from core.cover import vertex_cover
from core.exact import Amounts, Exact
from core.graph import Graph

Labels = Sequence[int]


@dataclass(frozen=True)
class Proof:
    """A graph with the `labels` from a minimum cut, and a lightest cover, `best`."""

    graph: Graph
    edges: list[tuple[int, int]]
    labels: list[int]
    best: list[int]

    @classmethod
    def of(cls, graph: Graph) -> "Proof":
        """Work out the proof for a graph without loops, dropping directions and repeats."""
        ends = zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)
        edges = sorted({(min(edge), max(edge)) for edge in ends})
        tails, heads = zip(*edges, strict=True)
        same: dict[str, Any] = {
            "weights": graph.weights,
            "names": graph.names,
            "positions": graph.positions,
        }
        plain = Graph.from_arrays(graph.n, tails, heads, undirected=True, **same)
        labels = vertex_cover(plain, "cut").details.labels
        assert labels is not None
        subsets = ([v for v in range(graph.n) if bits >> v & 1] for bits in range(2**graph.n))
        covers = (each for each in subsets if all(u in each or v in each for u, v in edges))
        units = graph.weights.units.tolist()
        best = min(covers, key=lambda cover: sum(units[v] for v in cover))
        return cls(plain, edges, labels.tolist(), best)

    def weight(self, vertices: Collection[int]) -> Exact:
        return sum(self.graph.weights[vertex] for vertex in vertices)

    def uncovered(self, vertices: Collection[int]) -> list[bool]:
        return [u not in vertices and v not in vertices for u, v in self.edges]

    def double_weight(self, labels: Labels) -> Exact:
        return sum(label * self.graph.weights[vertex] for vertex, label in enumerate(labels))

    def doubled(self, cover: Collection[int]) -> list[int]:
        return [2 * (vertex in cover) for vertex in range(self.graph.n)]

    @property
    def cover(self) -> list[int]:
        return [vertex for vertex, label in enumerate(self.labels) if label]


def source_side(labels: Labels) -> list[bool]:
    """Return the cut of a labelling, over the first copies, the second copies, s and t.

    A 1 pays for its first copy, and a 2 for both.

    >>> source_side([0, 1, 2])
    [True, False, False, False, False, True, True, False]
    """
    return [*(label == 0 for label in labels), *(label == 2 for label in labels), True, False]


def complete_graph(n: int) -> Graph:
    return Graph.from_edges([(u + 1, v + 1) for u in range(n) for v in range(u + 1, n)])


def star(leaves: int, centre_weight: int) -> Graph:
    weights = Amounts.of([centre_weight, *[1] * leaves])
    names = tuple("zabcdefghijklmn"[: leaves + 1])
    return Graph.from_arrays(
        leaves + 1, [0] * leaves, range(1, leaves + 1), weights=weights, names=names
    )
