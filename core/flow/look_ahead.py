"""The first phase of `auto`: Goldberg's partial augment–relabel.

A push into a dead end only comes back. So a few admissible arcs are found before any push, and a
vertex with no way down is relabelled while it is still empty. That halves the pushes.

Such a vertex always has a residual arc: the one by which global relabelling reached it, or, if
flow has passed through it since, the way back.
"""

from core.flow.operations import push, relabel
from core.flow.prefetch import prefetch
from core.flow.recording import sample_if_due
from core.flow.selection import activate, take_next
from core.flow.state import HISTORY_ROWS, State, helper, wide
from core.jit import kernel

PATH_ARCS = 4


@helper
def find_admissible(state: State, vertex: int) -> bool:
    """Move the vertex's current arc on to an admissible one, if there is any."""
    own, below = state.vertices[vertex], state.height[vertex] - 1
    for at in range(own.current, own.end):
        arc = state.arcs[at]
        if (arc.residual > 0) & (state.height[arc.head] == below):
            state.now.scans += at + 1 - own.current
            own.current = at
            # The head's own arcs, which come next, lie around the reverse of this one.
            for offset in range(-3, 4, 3):
                prefetch(state.arcs, wide(arc.reverse) + offset)
            return True
    state.now.scans += own.end - own.current
    return False


@helper
def find_path(state: State, start: int) -> int:
    """Put the tails of an admissible path in `scratch` and count them; 0 if `start` rose."""
    path, vertex, length = state.scratch, start, 0
    while True:
        if find_admissible(state, vertex):
            path[length] = vertex
            length += 1
            vertex = wide(state.arcs[state.vertices[vertex].current].head)
            if length == PATH_ARCS or vertex == state.now.sink or state.vertices[vertex].excess > 0:
                return length
        else:
            relabel(state, vertex)
            if length == 0 or state.height[start] >= state.now.n:
                return 0
            length -= 1
            vertex = wide(path[length])


@helper
def push_along(state: State, length: int) -> None:
    now, vertices, path = state.now, state.vertices, state.scratch
    last = path[length - 1]
    end = wide(state.arcs[vertices[last].current].head)
    if vertices[end].excess == 0 and end != now.sink:
        activate(state, end)
    now.lowest_changed = min(now.lowest_changed, state.height[last])
    for place in range(length):
        vertex = wide(path[place])
        own = vertices[vertex]
        push(state, vertex, wide(own.current), min(own.excess, state.arcs[own.current].residual))
        if place > 0 and own.excess > 0:
            activate(state, vertex)


@kernel
def discharge_along_paths(state: State, stop: int) -> bool:
    """As `discharge_active`, for vertices below height n."""
    now = state.now
    while now.scans < stop and now.samples < HISTORY_ROWS:
        sample_if_due(state)
        if now.vertex == now.n and not take_next(state):
            return now.relabels < now.next_global
        vertex = now.vertex
        length = find_path(state, vertex)
        if length > 0:
            push_along(state, length)
        if state.vertices[vertex].excess == 0 or state.height[vertex] >= now.n:
            now.vertex = now.n
    return False
