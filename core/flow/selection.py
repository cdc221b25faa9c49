"""Which active vertex goes next: the three rules differ in nothing else."""

from core.bits import prefetch
from core.flow.recording import CHOOSE, record
from core.flow.state import NO_VERTEX, State, helper, wide
from core.jit import kernel

RELABEL_TO_FRONT, FIFO, HIGHEST = range(3)


@helper
def is_active(state: State, vertex: int) -> bool:
    now = state.now
    holds_excess = state.vertices[vertex].excess > 0
    return holds_excess and state.height[vertex] < now.ceiling and vertex != now.sink


@helper
def activate(state: State, vertex: int) -> None:
    """Queue a vertex that has gained excess. Relabel-to-front has it in its list already."""
    now, vertices = state.now, state.vertices
    if now.rule == HIGHEST:
        height = state.height[vertex]
        vertices[vertex].next = state.levels[height].active
        state.levels[height].active = vertex
        now.top_active = max(now.top_active, height)
    elif now.rule == FIFO:
        vertices[now.last].next, vertices[vertex].next = vertex, now.sentinel
        now.last = vertex


@helper
def next_active(state: State) -> int:
    """Return the vertex to discharge next, or NO_VERTEX."""
    now, vertices = state.now, state.vertices
    sentinel = now.sentinel
    if now.rule == HIGHEST:
        for height in range(now.top_active, -1, -1):
            vertex = wide(state.levels[height].active)
            if vertex != sentinel:
                state.levels[height].active = vertices[vertex].next
                now.top_active = height
                following = vertices[vertices[vertex].next]
                prefetch(vertices, following.next)
                prefetch(state.arcs, following.first)
                prefetch(state.arcs, wide(following.end) - 1)
                return vertex
    elif now.rule == FIFO:
        while vertices[sentinel].next != sentinel:
            vertex = wide(vertices[sentinel].next)
            vertices[sentinel].next = vertices[vertex].next
            if vertex == now.last:
                now.last = sentinel
            if is_active(state, vertex):
                return vertex
    else:
        # The plain rule could stop at the end of the list. A gap or global relabelling can
        # leave excess behind the current place, so the search goes once round.
        for _ in range(now.n):
            vertex = wide(vertices[now.previous].next)
            if is_active(state, vertex):
                return vertex
            now.previous = vertex
            now.scans += 1
    return NO_VERTEX


@helper
def take_next(state: State) -> bool:
    """Take the next active vertex in hand, unless there is none or global relabelling is due."""
    now = state.now
    if now.relabels >= now.next_global:
        return False
    now.vertex = next_active(state)
    if now.vertex == NO_VERTEX:
        return False
    now.lowest_changed = min(now.lowest_changed, state.height[now.vertex])
    record(state, CHOOSE, now.vertex, 0)
    return True


@helper
def move_to_front(state: State, vertex: int) -> None:
    now, vertices = state.now, state.vertices
    vertices[now.previous].next = vertices[vertex].next
    vertices[vertex].next = vertices[now.sentinel].next
    vertices[now.sentinel].next = vertex
    now.previous = now.sentinel


@kernel
def collect_active(state: State) -> None:
    """Start the list, the queue or the levels afresh."""
    now, vertices = state.now, state.vertices
    for height in range(now.top_active + 1):
        state.levels[height].active = now.sentinel
    now.top_active = 0
    now.previous = now.last = vertices[now.sentinel].next = now.sentinel
    now.vertex = NO_VERTEX
    for vertex in range(now.n):
        if now.rule != RELABEL_TO_FRONT:
            if is_active(state, vertex):
                activate(state, vertex)
        elif vertex != now.source and vertex != now.sink:
            vertices[now.last].next, vertices[vertex].next = vertex, now.sentinel
            now.last = vertex
