"""The cut's labels and the rules, in turns, until what remains of the graph resists both.

Some lightest cover holds every vertex labelled 2 and none labelled 0 (Nemhauser and Trotter).
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.cover import rules
from core.cover.limbs import kernel_for
from core.cover.reduction import reduce_by_cut
from core.cover.simple import Mask, SimpleGraph, components
from core.run import Clock, Progress, Run, stage

SHRINKING = "Applying the reduction rules"
# For each vertex and edge. The rules can take quadratic time, though real graphs need about 30.
_RULE_WORK = 200
# Another turn must be earned by shrinking to this share of the edges, so the total stays linear.
_WORTH_A_TURN = 0.9


class Layer(NamedTuple):
    """One round of shrinking keeps the vertices `kept` of the graph `before`.

    Labels put those `taken` in the cover, and rules leave a record that `rules.undo` follows.
    """

    before: SimpleGraph
    kept: NDArray[np.int64]
    taken: Mask
    record: rules.Shrinking | None = None


@dataclass(frozen=True, eq=False)
class Remainder:
    """The whole graph's optimum is `paid` more than that of `graph`.

    If `halved`, a minimum cut has labelled every vertex here 1.
    """

    graph: SimpleGraph
    paid: int = 0
    layers: tuple[Layer, ...] = ()
    halved: bool = False

    def whole(self, cover: Mask) -> Mask:
        """Extend a cover of the remainder to the whole graph, adding at most `paid`."""
        for layer in reversed(self.layers):
            inner, cover = cover, layer.taken.copy()
            cover[layer.kept] = inner
            if layer.record is not None:
                kernel_for(rules.undo, layer.record.weights)(layer.record, cover)
        return cover


def shrink(graph: SimpleGraph, labels: NDArray[np.int8], clock: Clock) -> Run[Any]:
    """Reduce the graph until nothing applies or time runs out, and return the `Remainder`."""
    left = _by_labels(Remainder(graph), labels)
    while left.graph.n:
        yield Progress(status=SHRINKING)
        if clock.expired:
            break
        before = left
        left = yield from _by_rules(left, clock)
        if left.graph.n == before.graph.n:
            return before
        if left.graph.n == 0 or clock.expired:
            break
        reduction = yield from stage(reduce_by_cut(left.graph, clock), SHRINKING)
        if reduction.labels is None:
            break
        left = _by_labels(left, reduction.labels)
        if len(left.graph.tails) > _WORTH_A_TURN * len(before.graph.tails):
            break
    return left


def _by_labels(left: Remainder, labels: NDArray[np.int8]) -> Remainder:
    """Keep only the vertices labelled 1 that lie in a component with an odd cycle.

    Halves are optimal on the 1s, so the sides of a bipartite component weigh the same, and either
    is a lightest cover of it.
    """
    graph, ones = left.graph, labels == 1
    inside = ones[graph.tails] & ones[graph.heads]
    first, second = _components_of_double(graph.n, graph.tails[inside], graph.heads[inside])
    taken, kept = (labels == 2) | (ones & (first > second)), ones & (first == second)
    layers = (*left.layers, Layer(graph, np.flatnonzero(kept), taken))
    return Remainder(graph.among(kept), left.paid + graph.weigh(taken), layers, halved=True)


def _components_of_double(n: int, tails: NDArray[Any], heads: NDArray[Any]) -> NDArray[np.int32]:
    """Return the components of each vertex's two copies, which only an odd cycle joins."""
    ends = np.concatenate((tails, heads)), n + np.concatenate((heads, tails))
    return components(2 * n, *ends).reshape(2, n)


def _by_rules(left: Remainder, clock: Clock) -> Run[Any]:
    graph = left.graph
    record, most = rules.begin(graph), _RULE_WORK * (graph.n + len(graph.tails))
    apply_rules = kernel_for(rules.apply_rules, record.weights)
    for work in clock.slices():
        if apply_rules(record, min(most, record.work[0] + work)) or record.work[0] >= most:
            break
        yield Progress(status=SHRINKING)
    smaller, kept = rules.remainder(record, graph.unit)
    layer = Layer(graph, kept, np.zeros(graph.n, np.bool_), record)
    return Remainder(smaller, left.paid + rules.paid(record), (*left.layers, layer))
