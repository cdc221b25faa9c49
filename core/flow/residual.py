"""The residual graph: building it, sending flow through it, and searching it."""

from typing import Any

from core.flow.recording import SEARCH, record, record_heights
from core.flow.state import State, helper, kernel


@kernel
def lay_out_arcs(
    state: State, tails: Any, heads: Any, capacities: Any, undirected: Any, arc_of_edge: Any
) -> None:
    """Group the arcs by tail with a counting sort."""
    arcs, vertices = state.arcs, state.vertices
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
    for edge in range(len(tails)):
        tail, head, capacity = tails[edge], heads[edge], capacities[edge]
        forth_at = free[tail]
        free[tail] += 1
        back_at = free[head]
        free[head] += 1
        back_capacity = capacity if undirected[edge] else 0
        forth, back = arcs[forth_at], arcs[back_at]
        forth.head, forth.reverse, forth.residual = head, back_at, capacity
        back.head, back.reverse, back.residual = tail, forth_at, back_capacity
        forth.span = back.span = capacity + back_capacity
        arc_of_edge[edge] = forth_at


@helper
def send(state: State, arc: Any, amount: int) -> None:
    left = arc.residual - amount
    arc.residual = left
    # Working from `span` spares reading the reverse arc, which is rarely in cache.
    state.arcs[arc.reverse].residual = arc.span - left
    state.now.pushes += 1
    state.now.saturating_pushes += left == 0


@kernel
def label_by_distance(state: State, root: int, low: int, high: int, least_unreached: int) -> None:
    """Give each vertex at heights low…high the root's height plus its residual distance to it.

    Those with no path rise to `least_unreached`, or to the last level found if that is higher.
    """
    now, arcs, height, queue = state.now, state.arcs, state.height, state.scratch
    level = height[root]
    for vertex in range(now.n):
        # A complemented height marks a vertex as unseen and still remembers where it was.
        old = height[vertex]
        height[vertex] = ~old if low <= old <= high else old
    height[root] = level
    queue[0] = root
    done, found, scans = 0, 1, 0
    while done < found:
        vertex = queue[done]
        done += 1
        level = height[vertex]
        first, end = state.vertices[vertex].first, state.vertices[vertex].end
        scans += end - first
        for at in range(first, end):
            # No branch here: it would be mispredicted about every other time.
            arc = arcs[at]
            neighbour = arc.head
            old = height[neighbour]
            is_new = (old < 0) & (arc.residual < arc.span)
            height[neighbour] = old + is_new * (level + 1 - old)
            queue[found] = neighbour
            found += is_new
    floor, greatest = max(level, least_unreached), now.greatest_height
    for vertex in range(now.n):
        if height[vertex] < 0:
            height[vertex] = max(~height[vertex], floor)
        greatest = max(greatest, height[vertex])
        state.vertices[vertex].current = state.vertices[vertex].first
    now.greatest_height = greatest
    now.scans += scans
    now.searches += 1
    now.steps += 1
    record_heights(state)
    record(state, SEARCH, root, 0)


@kernel
def mark_source_side(state: State, reached: Any) -> None:
    """What the source reaches in the residual graph of a maximum flow.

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
        tail = state.vertices[queue[done]]
        done += 1
        for at in range(tail.first, tail.end):
            arc = state.arcs[at]
            is_new = (arc.residual > 0) & (not reached[arc.head])
            reached[arc.head] |= is_new
            queue[found] = arc.head
            found += 1 if is_new else 0
