"""The residual graph: building it, sending flow through it, and searching it."""

from typing import Any

from core.bits import prefetch
from core.flow.recording import SEARCH, record, record_heights
from core.flow.state import State, helper, wide
from core.jit import kernel


@kernel
def make_room(state: State, tails: Any, heads: Any) -> None:
    """Begin a counting sort of the arcs by tail: put each vertex's first place in `scratch`."""
    vertices = state.vertices
    # Counting in a dense array keeps the random accesses in cache.
    free = state.scratch
    for edge in range(len(tails)):
        free[tails[edge]] += 1
        free[heads[edge]] += 1
    placed = 0
    for number in range(state.now.n):
        vertex, degree = vertices[number], free[number]
        vertex.first = vertex.current = free[number] = placed
        placed += degree
        vertex.end = placed


@kernel
def lay_out_arcs(
    state: State, tails: Any, heads: Any, capacities: Any, backward: Any, arc_of_edge: Any
) -> None:
    """Put these edges' arcs in the next free places."""
    arcs, free = state.arcs, state.scratch
    for edge in range(len(tails)):
        tail, head, capacity = tails[edge], heads[edge], capacities[edge]
        prefetch(arcs, free[heads[min(edge + 12, len(tails) - 1)]])
        forth_at = free[tail]
        free[tail] += 1
        back_at = free[head]
        free[head] += 1
        back_capacity = backward[edge]
        forth, back = arcs[forth_at], arcs[back_at]
        forth.head, forth.reverse, forth.residual = head, back_at, capacity
        back.head, back.reverse, back.residual = tail, forth_at, back_capacity
        forth.span = back.span = capacity + back_capacity
        arc_of_edge[edge] = forth_at


@kernel
def read_flows(state: State, capacities: Any, arc_of_edge: Any, flows: Any) -> None:
    for edge in range(len(flows)):
        flows[edge] = capacities[edge] - state.arcs[arc_of_edge[edge]].residual


@helper
def send(state: State, arc: Any, amount: int) -> None:
    left = arc.residual - amount
    arc.residual = left
    # Working from `span` spares reading the reverse arc, which is rarely in cache.
    state.arcs[arc.reverse].residual = arc.span - left
    state.now.pushes += 1
    state.now.saturating_pushes += left == 0


@helper
def fetch_ahead(state: State, done: int, found: int) -> None:
    """Fetch what a search will soon need: far ahead the vertex, nearer its arcs."""
    prefetch(state.vertices, state.scratch[min(done + 16, found - 1)])
    soon = state.vertices[state.scratch[min(done + 8, found - 1)]]
    prefetch(state.arcs, soon.first)
    prefetch(state.arcs, (soon.first + soon.end) >> 1)
    prefetch(state.arcs, soon.end - 1)


@kernel
def label_by_distance(state: State, root: int, low: int, high: int, least_unreached: int) -> None:
    """Give each vertex at heights low…high the root's height plus its residual distance to it.

    Heights between the root's and `low` must be exact already; the search starts from the last
    of them. Vertices with no path rise to `least_unreached`, or to the last level if higher.
    """
    now, arcs, height, queue = state.now, state.arcs, state.height, state.scratch
    level, found = height[root], 0
    for vertex in range(now.n):
        if height[vertex] == low - 1 and low > level:
            queue[found] = vertex
            found += 1
    for vertex in range(now.n):
        # A complemented height marks a vertex as unseen and still remembers where it was.
        old = height[vertex]
        height[vertex] = ~old if low <= old <= high else old
    if found == 0:
        height[root], queue[0], found = level, root, 1
    done = scans = 0
    while done < found:
        fetch_ahead(state, done, found)
        own, level = state.vertices[queue[done]], height[queue[done]]
        done += 1
        own.current = own.first
        scans += wide(own.end - own.first)
        for at in range(own.first, own.end):
            arc = arcs[at]
            # Whether a vertex is new is too random to branch on.
            seen = height[arc.head]
            is_new = (seen < 0) & (arc.residual < arc.span)
            height[arc.head] = seen + is_new * (level + 1 - seen)
            queue[found] = arc.head
            found += is_new
    floor, greatest = max(level, least_unreached), max(level, now.greatest_height)
    for vertex in range(now.n):
        if height[vertex] < 0:
            height[vertex] = max(~height[vertex], floor)
            greatest = max(greatest, floor)
            state.vertices[vertex].current = state.vertices[vertex].first
    now.greatest_height, now.reached = greatest, found
    now.scans += scans
    now.searches += 1
    now.steps += 1
    record_heights(state)
    record(state, SEARCH, root, 0)


@kernel
def mark_source_side(state: State, reached: Any) -> None:
    """Mark the vertices that the source reaches in the residual graph of a maximum flow.

    Excess that has not gone back yet would open a path to its vertex, so those count as reached.
    """
    queue, found = state.scratch, 0
    for vertex in range(state.now.n):
        holds_excess = state.vertices[vertex].excess > 0 and vertex != state.now.sink
        if holds_excess or vertex == state.now.source:
            reached[vertex] = True
            queue[found] = vertex
            found += 1
    done = 0
    while done < found:
        fetch_ahead(state, done, found)
        tail = state.vertices[queue[done]]
        done += 1
        for at in range(tail.first, tail.end):
            arc = state.arcs[at]
            is_new = (arc.residual > 0) & (not reached[arc.head])
            reached[arc.head] |= is_new
            queue[found] = arc.head
            found += is_new
