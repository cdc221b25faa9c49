"""Listing the minimal cuts between two vertices, by Provan and Shier's method.

A cut is the arcs that leave the source's side. It is minimal when the source reaches every vertex
of that side within it, and the head of every such arc reaches the sink outside it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.jit import helper, kernel

# A search's state: how many choices stand, which is 0 before it and 1 after, and the cuts so far.
DEPTH, COUNT = range(2)


class Arcs(NamedTuple):
    """Vertex v's arcs are `starts[v]` to `starts[v + 1]`, with their other ends and their edges."""

    starts: NDArray[np.int64]
    ends: NDArray[np.int64]
    edges: NDArray[np.int64]

    @classmethod
    def of(cls, n: int, own: NDArray[np.int64], *columns: NDArray[np.int64]) -> "Arcs":
        order = np.argsort(own, kind="stable")
        starts = np.append(0, np.bincount(own, minlength=n).cumsum())
        return cls(starts, *(column[order].astype(np.int64) for column in columns))


class Search(NamedTuple):
    """`side[v]` is d if choice d put v with the source, −d if it kept v from there, or else 0."""

    side: NDArray[np.int64]
    choices: NDArray[np.int64]
    reaches: NDArray[np.bool_]
    queue: NDArray[np.int64]
    state: NDArray[np.int64]


@helper
def _join(
    forward: Arcs, backward: Arcs, search: Search, sink: int, vertex: int, depth: int
) -> bool:
    """Put a vertex with the source, and all that it leads to and that then misses the sink.

    Return False if that would cut off a vertex that must reach the sink.
    """
    side, reaches, queue = search.side, search.reaches, search.queue
    side[vertex] = depth
    for other in range(len(side)):
        reaches[other] = other == sink
    queue[0], done, found = sink, 0, 1
    while done < found:
        for arc in range(backward.starts[queue[done]], backward.starts[queue[done] + 1]):
            tail = backward.ends[arc]
            if side[tail] <= 0 and not reaches[tail]:
                reaches[tail], queue[found], found = True, tail, found + 1
        done += 1
    for other in range(len(side)):
        if side[other] < 0 and not reaches[other]:
            return False
    # Every neighbour of the side so far may have lost its way to the sink.
    done = found = 0
    for other in range(len(side)):
        if side[other] > 0:
            queue[found], found = other, found + 1
    while done < found:
        for arc in range(forward.starts[queue[done]], forward.starts[queue[done] + 1]):
            head = forward.ends[arc]
            if side[head] == 0 and not reaches[head]:
                side[head], queue[found], found = depth, head, found + 1
        done += 1
    return True


@kernel
def list_cuts(
    forward: Arcs,
    backward: Arcs,
    search: Search,
    source: int,
    sink: int,
    edges: NDArray[np.int32],
    starts: NDArray[np.int64],
    work: int,
) -> bool:
    """Write each further cut's edges, for about `work` choices. Return False if they do not fit."""
    side, choices, state = search.side, search.choices, search.state
    if state[DEPTH] == 0:
        side[sink] = -1
        _join(forward, backward, search, sink, source, 1)
    depth = max(state[DEPTH], 1)
    while work > 0:
        count = state[COUNT]
        if count + 1 == len(starts):
            return False
        # Keeping all its open neighbours from the source's side always gives a minimal cut.
        filled = starts[count]
        for tail in range(len(side)):
            for arc in range(forward.starts[tail], forward.starts[tail + 1] * (side[tail] > 0)):
                head = forward.ends[arc]
                if side[head] == 0:
                    depth += 1
                    side[head], choices[depth] = -depth, head
                if side[head] < 0:
                    if filled == len(edges):
                        return False
                    edges[filled], filled = forward.edges[arc], filled + 1
        state[COUNT], starts[count + 1] = count + 1, filled
        while depth > 1:
            vertex, work = choices[depth], work - 1
            if side[vertex] < 0 and _join(forward, backward, search, sink, vertex, depth):
                break
            for other in range(len(side)):
                if side[other] == depth:
                    side[other] = 0
            depth -= 1
        if depth == 1:
            break
    state[DEPTH] = depth
    return True
