"""Local search with penalties on edges, after NuMVC (Cai, Su, Luo and Sattar, 2013).

The search keeps a set of vertices that is lighter than a *limit*, the weight of a cover it has had,
and so leaves some edges *open*. A step drops a vertex, adds ends of random open edges while the set
stays light enough, and raises the penalty of each edge still open. An edge that stays open thus
comes to matter more than its neighbours, which moves the search on.

A vertex's *stake* is the penalty of its edges whose other end is outside the set: what dropping it
would open, or what adding it would close. Choices go by stake per weight, then to the vertex that
has been still for longest.

On a large graph the set gains in one place while it loses in another, and seldom closes all edges
at once. So the steps come in *outings*: after each, the best cover takes over every connected
change that does no harm, and the set returns to it. Outings grow longer while they bring nothing.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.cover.simple import Mask, SimpleGraph
from core.jit import helper, kernel
from core.rng import next_below, stream

_NEVER = 2**63 - 1
OUTSIDE = 2**62

_SET = ("weight", "limit", "open", "penalty", "moved", "last_added")
_COURSE = ("steps", "work", "best", "last_news", "outing", "first_outing", "outing_ends")
_COUNTERS = np.dtype([*((name, np.int64) for name in _SET + _COURSE), ("random", np.uint64)])
# In steps for each vertex: how long outings may bring nothing before they double, and the longest.
_PATIENCE, _LONGEST_OUTING = 24, 1024
_KEPT_ON_FORGETTING = 0.3


class Search(NamedTuple):
    """The state of the local search.

    Each edge is two arcs, which are each other's `twins`. `open_arcs` has one of each open edge.

    `tree` is a tournament of the set's vertices, by stake per weight. A rising stake is entered
    only when its vertex wins, so `listed` is at most the stake, or `OUTSIDE` outside the set.
    A dropped vertex `may_enter` again once a neighbour has moved. `moved` lists at least the
    vertices where the set and the `best` cover differ. `differs` and `change` are scratch space.
    """

    starts: NDArray[np.uint32]
    neighbours: NDArray[np.uint32]
    twins: NDArray[np.uint32]
    weights: NDArray[np.int64]
    lightness: NDArray[np.float32]
    penalties: NDArray[np.int32]
    stakes: NDArray[np.int64]
    listed: NDArray[np.int64]
    stamps: NDArray[np.int64]
    may_enter: Mask
    tree: NDArray[np.int64]
    open_arcs: NDArray[np.uint32]
    places: NDArray[np.uint32]
    best: Mask
    moved: NDArray[np.uint32]
    has_moved: Mask
    differs: Mask
    change: NDArray[np.uint32]
    counters: NDArray[Any]


def begin(graph: SimpleGraph, cover: Mask, seed: int) -> Search:
    starts, neighbours = graph.adjacency
    weights, arcs, n = np.maximum(graph.rough_weights[0], 1), len(neighbours), graph.n
    counters = np.zeros(1, _COUNTERS)
    counters["weight"] = counters["best"] = counters["limit"] = weights[cover].sum()
    counters["outing"] = counters["first_outing"] = counters["outing_ends"] = 64 + n // 400
    counters["random"], counters["last_added"] = stream(seed, 0), -1
    search = Search(
        starts.astype(np.uint32),
        neighbours.view(np.uint32),
        # Every list is in order, so sorting the arcs by their heads reverses each.
        np.argsort(neighbours, kind="stable").astype(np.uint32),
        weights,
        (1 / weights).astype(np.float32),
        np.ones(arcs, np.int32),
        np.zeros(n, np.int64),
        np.where(cover, 0, OUTSIDE),
        np.zeros(n, np.int64),
        np.ones(n, np.bool_),
        np.full(2 << (n - 1).bit_length(), _NEVER),
        np.empty(arcs // 2, np.uint32),
        np.empty(arcs, np.uint32),
        cover.copy(),
        np.empty(n, np.uint32),
        np.zeros(n, np.bool_),
        np.zeros(n, np.bool_),
        np.empty(n, np.uint32),
        counters,
    )
    rescale(search, 1.0)
    return search


@helper
def add(search: Search, v: int) -> None:
    now = search.counters[0]
    now.weight += search.weights[v]
    _note_move(search, v)
    for arc in range(search.starts[v], search.starts[v + 1]):
        u = search.neighbours[arc]
        search.stakes[u] -= search.penalties[arc]
        if search.stakes[u] < search.listed[u]:
            if search.listed[u] == OUTSIDE:
                search.may_enter[u] = True
                now.open -= 1
                place, last = search.places[arc], search.open_arcs[now.open]
                search.open_arcs[place] = last
                search.places[last] = search.places[search.twins[last]] = place
            else:
                _list(search, u)
    _list(search, v)
    now.last_added = v


@helper
def drop(search: Search, v: int) -> None:
    now = search.counters[0]
    now.weight -= search.weights[v]
    _note_move(search, v)
    search.listed[v], search.may_enter[v] = OUTSIDE, False
    _rank(search, v, _NEVER)
    for arc in range(search.starts[v], search.starts[v + 1]):
        u = search.neighbours[arc]
        search.stakes[u] += search.penalties[arc]
        if search.listed[u] == OUTSIDE:
            search.may_enter[u] = True
            search.open_arcs[now.open] = arc
            search.places[arc] = search.places[search.twins[arc]] = now.open
            now.open += 1


@helper
def _note_move(search: Search, v: int) -> None:
    now = search.counters[0]
    search.stamps[v] = now.steps
    now.work += 40 + search.starts[v + 1] - search.starts[v]
    if not search.has_moved[v]:
        search.has_moved[v] = True
        search.moved[now.moved] = v
        now.moved += 1


@kernel
def rescale(search: Search, share: float) -> None:
    total = 0
    for v in range(len(search.weights)):
        search.stakes[v] = 0
        for arc in range(search.starts[v], search.starts[v + 1]):
            search.penalties[arc] = max(1, int(share * search.penalties[arc]))
            total += search.penalties[arc]
            if search.listed[search.neighbours[arc]] == OUTSIDE:
                search.stakes[v] += search.penalties[arc]
        if search.listed[v] != OUTSIDE:
            _list(search, v)
    search.counters[0].penalty = total // 2


@helper
def worth(search: Search, v: int) -> np.float32:
    return np.float32(search.stakes[v]) * search.lightness[v]


@helper
def _list(search: Search, v: int) -> None:
    """Enter v in the tournament. Floats that are not negative compare as their bits do."""
    search.listed[v] = search.stakes[v]
    bits = np.int64(np.float32(worth(search, v)).view(np.int32))
    _rank(search, v, bits << 32 | search.stamps[v] & 0xFFFFFFFF)


@helper
def _rank(search: Search, v: int, key: int) -> None:
    node = np.uint64(len(search.tree) // 2 + v)
    one = np.uint64(1)
    while node:
        search.tree[node] = key
        key = min(key, search.tree[node ^ one])
        node >>= one


@helper
def cheapest(search: Search) -> int:
    """Return the vertex to drop next, or -1. The one just added is spared if it is needed."""
    tree, leaves = search.tree, len(search.tree) // 2
    barred = -1
    while True:
        node = 1
        while node < leaves:
            node = 2 * node + (tree[np.uint64(2 * node + 1)] < tree[np.uint64(2 * node)])
        v = node - leaves
        if tree[1] == _NEVER:
            return barred
        if v == search.counters[0].last_added and search.stakes[v] > 0:
            barred = v
            _rank(search, v, _NEVER)
        elif search.listed[v] == search.stakes[v]:
            if barred >= 0:
                _list(search, barred)
            return v
        else:
            _list(search, v)


@kernel
def advance(search: Search, until: int, floor: int) -> None:
    """Step until `work` reaches that much, or the best cover weighs only `floor`."""
    now, n = search.counters[0], len(search.weights)
    while now.work < until and now.best > floor:
        now.steps += 1
        if now.steps > now.outing_ends:
            _merge_into_best(search)
            _begin_outing(search)
            continue
        v, was_cover = cheapest(search), now.open == 0
        if was_cover and search.stakes[v] > 0 and now.weight < now.limit:
            now.limit = now.weight
            if now.limit < now.best:
                _merge_into_best(search)
        if v >= 0:
            drop(search, v)
        if not was_cover:
            _close_edges(search)
            _raise_penalties(search)
        if now.penalty > (8 + n // 2) * len(search.open_arcs):
            rescale(search, _KEPT_ON_FORGETTING)


@helper
def _close_edges(search: Search) -> None:
    now = search.counters[0]
    while now.open > 0:
        v = _end_of_open_edge(search)
        if now.weight + search.weights[v] >= now.limit:
            return
        add(search, v)


@helper
def _end_of_open_edge(search: Search) -> int:
    now = search.counters[0]
    now.random, place = next_below(now.random, now.open)
    arc = search.open_arcs[place]
    u, v = search.neighbours[arc], search.neighbours[search.twins[arc]]
    if search.may_enter[u] != search.may_enter[v]:
        return u if search.may_enter[u] else v
    gain_u, gain_v = worth(search, u), worth(search, v)
    if gain_u != gain_v:
        return u if gain_u > gain_v else v
    return u if search.stamps[u] < search.stamps[v] else v


@helper
def _raise_penalties(search: Search) -> None:
    now = search.counters[0]
    for arc in search.open_arcs[: now.open]:
        for side in (arc, search.twins[arc]):
            search.penalties[side] += 1
            search.stakes[search.neighbours[side]] += 1
    now.penalty += now.open
    now.work += 2 * now.open


@helper
def _merge_into_best(search: Search) -> None:
    """Close the open edges as the best cover does, and give it each change that does no harm."""
    now, differs = search.counters[0], search.differs
    moved = search.moved[: now.moved]
    for v in moved:
        differs[v] = search.best[v] == (search.listed[v] == OUTSIDE)
    for arc in search.open_arcs[: now.open]:
        u, v = search.neighbours[arc], search.neighbours[search.twins[arc]]
        if search.best[u] == differs[u] and search.best[v] == differs[v]:
            if not search.best[u] or (search.best[v] and search.weights[v] < search.weights[u]):
                u = v
            differs[u] = False
    for v in moved:
        if differs[v]:
            _try_change(search, v)
    now.work += 5 * now.moved
    now.moved = 0
    for v in moved:
        search.has_moved[v] = search.best[v] == (search.listed[v] == OUTSIDE)
        search.moved[now.moved] = v
        now.moved += search.has_moved[v]


@helper
def _try_change(search: Search, root: int) -> None:
    """Apply the connected change around `root` to the best cover, unless it adds weight.

    A vertex may leave the best cover only if those of its neighbours that are out come in.
    """
    now, change = search.counters[0], search.change
    change[0], search.differs[root] = root, False
    size, seen, gain = 1, 0, 0
    while seen < size:
        v = change[seen]
        seen += 1
        gain += search.weights[v] if search.best[v] else -search.weights[v]
        now.work += 10 + search.starts[v + 1] - search.starts[v]
        for u in search.neighbours[search.starts[v] : search.starts[v + 1]]:
            if search.differs[u]:
                change[size], search.differs[u] = u, False
                size += 1
    if gain >= 0:
        for v in change[:size]:
            search.best[v] = not search.best[v]
    if gain > 0:
        now.best -= gain
        now.last_news = now.steps


@helper
def _begin_outing(search: Search) -> None:
    now, n = search.counters[0], len(search.weights)
    for v in search.moved[: now.moved]:
        if search.best[v]:
            add(search, v)
    for v in search.moved[: now.moved]:
        if not search.best[v]:
            drop(search, v)
        search.has_moved[v] = False
    if now.steps - now.last_news > _PATIENCE * n:
        now.outing = now.first_outing if now.outing > _LONGEST_OUTING * n else 2 * now.outing
        now.last_news = now.steps
    now.moved, now.limit, now.outing_ends = 0, now.best, now.steps + now.outing
