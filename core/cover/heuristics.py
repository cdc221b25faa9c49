"""The parts that need no cut: dropping redundant vertices, local ratio, and greedy."""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from core.cover import limbs
from core.cover.limbs import add, compare, compare_multiples
from core.cover.simple import Adjacency, Mask, SimpleGraph
from core.jit import kernel
from core.run import Clock, Progress, Run


def heaviest_first(graph: SimpleGraph, cover: Mask) -> NDArray[np.int64]:
    """Order the vertices that might be dropped: heaviest first, then by fewest edges."""
    members = np.flatnonzero(cover & ~graph.forced)
    return members[np.lexsort((graph.degrees[members], -graph.ranks[members]))]


def pruned(graph: SimpleGraph, cover: Mask) -> Mask:
    """Drop each vertex whose neighbours are all in the cover when its turn comes."""
    kept = cover.copy()
    _drop_redundant(graph.adjacency, heaviest_first(graph, cover), kept)
    return kept


@kernel
def _drop_redundant(graph: Adjacency, order: NDArray[np.int64], cover: Mask) -> None:
    for v in order:
        needed = False
        for at in range(graph.starts[v], graph.starts[v + 1]):
            if not cover[graph.neighbours[at]]:
                needed = True
                break
        cover[v] = needed


class Pricing(NamedTuple):
    """Local ratio's cover, and what its edges paid.

    An edge takes the whole rest of one end's weight, which then stays in `rests`, with the edge's
    number in `paid_by`. That is −1 for the other vertices.
    """

    cover: Mask
    rests: limbs.Limbs
    paid_by: NDArray[np.int64]

    @property
    def total(self) -> int:
        """Return the sum of the edges' prices."""
        sums = self.rests[self.paid_by >= 0].sum(axis=0).tolist()
        return sum(limb << limbs.BITS * place for place, limb in enumerate(sums))


def price_edges(graph: SimpleGraph) -> Pricing:
    is_wide = graph.weights.dtype == object
    rests = graph.weight_limbs if is_wide else graph.weights.reshape(-1, 1)
    pricing = Pricing(graph.forced.copy(), rests.copy(), np.full(graph.n, -1))
    limbs.kernel_for(_pay_edges, rests)(graph.tails, graph.heads, pricing)
    return pricing


def local_ratio(graph: SimpleGraph) -> tuple[Mask, NDArray[Any]]:
    """Return a cover, and the price that each edge took from both of its ends."""
    cover, rests, paid_by = price_edges(graph)
    prices = np.zeros(len(graph.tails), dtype=graph.weights.dtype)
    prices[paid_by[paid_by >= 0]] = limbs.joined(rests[paid_by >= 0])
    return cover, prices


@kernel
def _pay_edges(tails: NDArray[np.int32], heads: NDArray[np.int32], pricing: Pricing) -> None:
    cover, rests, paid_by = pricing
    for edge in range(len(tails)):
        u, v = tails[edge], heads[edge]
        if not (cover[u] or cover[v]):
            order = compare(rests, u, v)
            light, heavy = (u, v) if order <= 0 else (v, u)
            add(rests, heavy, light, -1)
            cover[light], cover[heavy], paid_by[light] = True, order == 0, edge


class _Greedy(NamedTuple):
    """The candidates are a heap in `queue[:size[0]]`, and those taken pile up at its far end.

    `costs` are weights for each of `priced` open edges. They only rise, so one is updated when it
    comes first. `exact` has the weights as limbs, unless floats can tell all costs apart.
    """

    weights: NDArray[np.float64]
    exact: limbs.Limbs
    costs: NDArray[np.float64]
    priced: NDArray[np.int64]
    open_edges: NDArray[np.int64]
    queue: NDArray[np.int64]
    size: NDArray[np.int64]
    # How many of the first places have yet to be put in heap order.
    unsifted: NDArray[np.int64]
    cover: Mask


def greedy(graph: SimpleGraph, clock: Clock) -> Run[Any]:
    """Return the vertices taken, in order, or None if time ran out."""
    # Floats put the costs in the right order while a weight times a degree fits their mantissa.
    is_wide = int(graph.weights.max(initial=0)) * int(graph.degrees.max(initial=1)) >= 2**52
    priced, queue = np.maximum(graph.degrees, 1), np.arange(graph.n)
    cover = np.zeros(graph.n, dtype=np.bool_)
    state = _Greedy(
        graph.float_weights,
        graph.weight_limbs if is_wide else np.empty((0, 1), np.int64),
        graph.float_weights / priced,
        priced,
        graph.degrees.copy(),
        queue,
        np.array([graph.n]),
        np.array([graph.n // 2]),
        cover,
    )
    take = limbs.kernel_for(_take_cheapest, state.exact)
    for work in clock.slices():
        take(graph.adjacency, state, work)
        if state.size[0] == 0:
            return queue[cover[queue]][::-1]
        yield Progress(1 - state.size[0] / graph.n, "Taking the cheapest vertices")
    return None


@kernel
def _take_cheapest(graph: Adjacency, state: _Greedy, work: int) -> None:
    queue, open_edges = state.queue, state.open_edges
    while work > 0 and state.unsifted[0] > 0:
        work -= 1
        state.unsifted[0] -= 1
        _sift_down(state, state.unsifted[0])
    while work > 0 and state.size[0] > 0:
        v = queue[0]
        # A step down the heap costs far more than a pass over a list, which is read in order.
        work -= 1 + open_edges[v] // 64
        if 0 < open_edges[v] < state.priced[v]:
            state.costs[v], state.priced[v] = state.weights[v] / open_edges[v], open_edges[v]
        else:
            if open_edges[v] > 0:
                state.cover[v] = True
                for at in range(graph.starts[v], graph.starts[v + 1]):
                    open_edges[graph.neighbours[at]] -= 1
            state.size[0] -= 1
            queue[0], queue[state.size[0]] = queue[state.size[0]], v
        _sift_down(state, 0)


@register_jitable(_nrt=False, forceinline=True)
def _sift_down(state: _Greedy, place: int) -> None:
    queue, size = state.queue, state.size[0]
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size and _before(state, queue[child + 1], queue[child]):
            child += 1
        if not _before(state, queue[child], queue[place]):
            return
        queue[place], queue[child] = queue[child], queue[place]
        place = child


@register_jitable(_nrt=False, forceinline=True)
def _before(state: _Greedy, u: int, v: int) -> bool:
    lead = state.costs[u] - state.costs[v]
    # A cost is off by its roundings, and by less than 1 for the bits that its weight lost.
    if len(state.exact) and abs(lead) <= 1 + 1e-14 * state.costs[u]:
        lead = compare_multiples(state.exact, u, state.priced[v], v, state.priced[u])
    return lead < 0 or (lead == 0 and u < v)
