"""Rules that shrink a graph and keep its lightest cover within reach.

N(v) is the set of v's neighbours and w(v) its weight. Each rule removes vertices and *pays* some
weight, so that the old graph's optimum is what was paid plus the new graph's optimum. `undo` turns
any cover of the new graph into one of the old graph that weighs at most that much more.

Weights are rows of limbs, so the rules are exact at any size.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from core.cover import limbs
from core.cover.limbs import add, compare, is_negative, subtract
from core.cover.simple import Mask, SimpleGraph
from core.exact import Exact
from core.jit import kernel

_plain = register_jitable(_nrt=False)
# The rows of `weights` that follow the vertices'.
_PAID, _SPARE, _ZERO = -3, -2, -1


class Rule(IntEnum):
    """Why a vertex was removed. `ALONG` means as a part of the removal before."""

    SIMPLICIAL = 0
    FOLDED = 1
    DOMINATED = 2
    FREE = 3
    ALONG = 4


class Queue(NamedTuple):
    """A ring of distinct vertices. `ends` counts those that have left and those that have come."""

    ring: NDArray[np.int32]
    waiting: Mask
    ends: NDArray[np.int64]


class Shrinking(NamedTuple):
    """v's list is `pool[starts[v]:starts[v] + sizes[v]]`, and may still name removed vertices.

    `log` has a row (rule, v, x, y) for each removal. The last three fields hold one number each.
    """

    pool: NDArray[np.int32]
    starts: NDArray[np.int64]
    sizes: NDArray[np.int64]
    rooms: NDArray[np.int64]
    degrees: NDArray[np.int64]
    weights: limbs.Limbs
    alive: Mask
    marks: NDArray[np.int64]
    changed: Queue
    near_change: Queue
    log: NDArray[np.int32]
    logged: NDArray[np.int64]
    pool_end: NDArray[np.int64]
    work: NDArray[np.int64]


def begin(graph: SimpleGraph) -> Shrinking:
    def everyone() -> Queue:
        ring = np.argsort(graph.degrees, kind="stable").astype(np.int32)
        return Queue(ring, np.ones(graph.n, np.bool_), np.array([0, graph.n]))

    starts, neighbours = graph.adjacency
    weights = np.concatenate((graph.weights, np.zeros(3, graph.weights.dtype)))
    pool = np.empty(4 * len(neighbours) + 1024, np.int32)
    pool[: len(neighbours)] = neighbours
    return Shrinking(
        pool,
        starts[:-1].copy(),
        graph.degrees.copy(),
        graph.degrees.copy(),
        graph.degrees.copy(),
        limbs.split(weights) if weights.dtype == object else weights.reshape(-1, 1),
        np.ones(graph.n, np.bool_),
        np.full(graph.n, -1),
        everyone(),
        everyone(),
        np.empty((graph.n, 4), np.int32),
        np.array([0]),
        np.array([len(neighbours)]),
        np.array([0]),
    )


@kernel
def apply_rules(graph: Shrinking, until: int) -> bool:
    """Go on until `work` reaches that much. True once no rule applies."""
    while graph.work[0] < until:
        graph.work[0] += 1
        if not _is_empty(graph.changed):
            _try_neighbourhood(graph, _pop(graph.changed))
        elif not _is_empty(graph.near_change):
            _try_domination(graph, _pop(graph.near_change))
        else:
            return True
    return False


@_plain
def _try_neighbourhood(graph: Shrinking, v: int) -> None:
    if not graph.alive[v]:
        return
    around = graph.pool[_around(graph, v)]
    if compare(graph.weights, v, _ZERO) == 0 and len(around):
        _take(graph, Rule.FREE, v, -1)
    elif _is_clique(graph, around):
        _remove_simplicial(graph, v)
    elif len(around) != 2 or not _fold(graph, v, around[0], around[1]):
        _push(graph.near_change, v)
        for u in around:
            _push(graph.near_change, u)


@_plain
def _remove_simplicial(graph: Shrinking, v: int) -> None:
    """Remove v, where N(v) is a clique, so that a cover omits at most one of v and N(v).

    Omitting v beats omitting a neighbour that is no heavier. Omitting a heavier one brings v in,
    which saves only the difference.
    """
    around = graph.pool[_around(graph, v)]
    _remove(graph, Rule.SIMPLICIAL, v, -1, -1)
    for u in around:
        if compare(graph.weights, u, v) <= 0:
            _take(graph, Rule.ALONG, u, v)
        else:
            add(graph.weights, u, v, -1)
            add(graph.weights, _PAID, v, 1)


@_plain
def _fold(graph: Shrinking, v: int, x: int, y: int) -> bool:
    """Fold away v, whose only neighbours x and y have no edge, if the weights allow it.

    Let x be no heavier than v or y. Omitting x alone is no better than omitting v, so x is omitted
    only along with y, and may as well have y's edges. If y too is no heavier than v, the same holds
    for y: they become one.
    """
    weights = graph.weights
    order = compare(weights, x, y)
    if order > 0 or (order == 0 and graph.sizes[x] < graph.sizes[y]):
        x, y = y, x
    # The fold needs w(x) ≤ w(v) < w(x) + w(y).
    subtract(weights, _SPARE, v, x)
    if is_negative(weights, _SPARE) or compare(weights, _SPARE, y) >= 0:
        return False
    if not _share_edges(graph, y, x):
        return False
    _remove(graph, Rule.FOLDED, v, x, y)
    add(weights, _PAID, v, 1)
    if compare(weights, y, v) > 0:
        add(weights, y, v, -1)
    else:
        subtract(weights, x, y, _SPARE)
        _remove(graph, Rule.ALONG, y, x, -1)
    return True


@_plain
def _try_domination(graph: Shrinking, u: int) -> None:
    """Take u if a neighbour v weighs as much as u and all of N(v) that is not next to u.

    A cover without u holds v and can trade it for those, so some optimum holds u.
    """
    if not graph.alive[u]:
        return
    around = graph.pool[_around(graph, u)]
    mark = _mark(graph, around)
    graph.marks[u] = mark
    for v in around:
        subtract(graph.weights, _SPARE, v, u)
        at, end = graph.starts[v], graph.starts[v] + graph.sizes[v]
        while not is_negative(graph.weights, _SPARE) and at < end:
            other = graph.pool[at]
            if graph.marks[other] != mark and graph.alive[other]:
                add(graph.weights, _SPARE, other, -1)
            at += 1
        graph.work[0] += at - graph.starts[v]
        if not is_negative(graph.weights, _SPARE):
            _take(graph, Rule.DOMINATED, u, v)
            return


@kernel
def undo(graph: Shrinking, cover: Mask) -> None:
    """Extend a cover of the living vertices to all, last removal first."""
    for row in range(graph.logged[0] - 1, -1, -1):
        rule, v, x, y = graph.log[row]
        if rule == Rule.FOLDED and not cover[x]:
            cover[y] = False
        cover[v] = rule != Rule.SIMPLICIAL and rule != Rule.FOLDED
        # A removed vertex keeps the list that it had then.
        for at in range(graph.starts[v], graph.starts[v] + graph.sizes[v]):
            if not cover[graph.pool[at]]:
                cover[v] = True


@_plain
def _around(graph: Shrinking, v: int) -> slice:
    """Clear the removed vertices out of v's list, and return where N(v) lies in the pool."""
    start = graph.starts[v]
    graph.work[0] += 1 + graph.sizes[v]
    if graph.sizes[v] > graph.degrees[v]:
        end = start
        for at in range(start, start + graph.sizes[v]):
            graph.pool[end] = graph.pool[at]
            end += graph.alive[graph.pool[at]]
        graph.sizes[v] = graph.degrees[v]
    return slice(start, start + graph.sizes[v])


@_plain
def _mark(graph: Shrinking, vertices: NDArray[np.int32]) -> int:
    """Give the vertices a mark that no other has."""
    graph.work[0] += 1
    for v in vertices:
        graph.marks[v] = graph.work[0]
    return graph.work[0]


@_plain
def _is_clique(graph: Shrinking, vertices: NDArray[np.int32]) -> bool:
    largest = -1
    for v in vertices:
        if graph.degrees[v] < len(vertices):
            return False
        if largest < 0 or graph.degrees[v] > graph.degrees[largest]:
            largest = v
    mark = _mark(graph, vertices)
    for v in vertices:
        # If all the others have their edges, so has this one, whose list would take longest.
        if v != largest:
            inside = 0
            for u in graph.pool[_around(graph, v)]:
                inside += graph.marks[u] == mark
            if inside < len(vertices) - 1:
                return False
    return True


@_plain
def _take(graph: Shrinking, rule: int, v: int, reason: int) -> None:
    add(graph.weights, _PAID, v, 1)
    _remove(graph, rule, v, reason, -1)


@_plain
def _remove(graph: Shrinking, rule: int, v: int, x: int, y: int) -> None:
    for u in graph.pool[_around(graph, v)]:
        graph.degrees[u] -= 1
        _push(graph.changed, u)
    graph.alive[v] = False
    row = graph.log[graph.logged[0]]
    row[0], row[1], row[2], row[3] = rule, v, x, y
    graph.logged[0] += 1


@_plain
def _share_edges(graph: Shrinking, giver: int, taker: int) -> bool:
    """Join the taker to all the giver's neighbours, unless the pool has too little room."""
    mark = _mark(graph, graph.pool[_around(graph, taker)])
    given = graph.pool[_around(graph, giver)]
    needed = 4 * (graph.sizes[taker] + len(given))
    for u in given:
        needed += 2 * (graph.sizes[u] + 1) * (graph.sizes[u] == graph.rooms[u])
    if graph.pool_end[0] + needed > len(graph.pool):
        return False
    for u in given:
        if graph.marks[u] != mark:
            _append(graph, taker, u)
            _append(graph, u, taker)
            _push(graph.changed, u)
    return True


@_plain
def _append(graph: Shrinking, v: int, neighbour: int) -> None:
    if graph.sizes[v] == graph.rooms[v]:
        _around(graph, v)
    if graph.sizes[v] == graph.rooms[v]:
        old = graph.pool[_around(graph, v)]
        graph.starts[v], graph.rooms[v] = graph.pool_end[0], 2 * len(old) + 1
        graph.pool_end[0] += graph.rooms[v]
        for place in range(len(old)):
            graph.pool[graph.starts[v] + place] = old[place]
    graph.pool[graph.starts[v] + graph.sizes[v]] = neighbour
    graph.sizes[v] += 1
    graph.degrees[v] += 1


@_plain
def _push(queue: Queue, v: int) -> None:
    if not queue.waiting[v]:
        queue.waiting[v] = True
        queue.ring[queue.ends[1] % len(queue.ring)] = v
        queue.ends[1] += 1


@_plain
def _is_empty(queue: Queue) -> bool:
    return queue.ends[0] == queue.ends[1]


@_plain
def _pop(queue: Queue) -> int:
    v = queue.ring[queue.ends[0] % len(queue.ring)]
    queue.ends[0] += 1
    queue.waiting[v] = False
    return v


def paid(graph: Shrinking) -> int:
    """Return the weight that the rules have paid so far."""
    return int(limbs.joined(graph.weights[[_PAID]])[0])


def remainder(graph: Shrinking, unit: Exact) -> tuple[SimpleGraph, NDArray[np.int64]]:
    """Return the living vertices as a graph of their own, and their old numbers."""
    living = np.flatnonzero(graph.alive)
    sizes = graph.sizes[living]
    tails = np.repeat(np.arange(len(living)), sizes)
    offsets = graph.starts[living] - (np.cumsum(sizes) - sizes)
    listed = graph.pool[offsets[tails] + np.arange(len(tails))]
    heads = (np.cumsum(graph.alive) - 1)[listed]
    kept = graph.alive[listed] & (tails < heads)
    weights = limbs.joined(graph.weights[living])
    return SimpleGraph.joining(tails[kept], heads[kept], weights, unit), living
