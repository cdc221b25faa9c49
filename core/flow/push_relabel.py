"""Push–relabel, with the gap rule, global relabelling and the look-ahead of `auto`.

    saturate every arc out of the source
    while some vertex is active: discharge it

A vertex is *active* while it holds excess. An arc is *admissible* if it has residual capacity and
goes down exactly one level. `selection.py` says which active vertex goes next.

With either heuristic on, the run has two phases. In the first, `ceiling` is n: a vertex that high
cannot reach the sink, so it waits. In the second, the waiting excess goes back to the source.
"""

from core.bits import prefetch
from core.flow.recording import (
    GAP,
    PUSH,
    RELABEL,
    RETURN,
    must_pause,
    record,
    record_heights,
    sample_if_due,
    take_sample,
)
from core.flow.residual import label_by_distance, send
from core.flow.selection import RELABEL_TO_FRONT, activate, collect_active, move_to_front, take_next
from core.flow.state import NO_VERTEX, State, Vertex, call, helper, wide
from core.jit import kernel

PATH_ARCS = 4


@helper
def push(state: State, vertex: int, at: int, amount: int) -> None:
    arc = state.arcs[at]
    send(state, arc, amount)
    state.vertices[vertex].excess -= amount
    state.vertices[arc.head].excess += amount
    state.now.steps += 1
    record(state, PUSH, at, amount)


@helper
def lowest_residual_neighbour(state: State, own: Vertex) -> tuple[int, int]:
    """Return the height of the lowest residual neighbour, and the first arc to one so low."""
    # A word holds "is full", the height and the arc, in falling order of weight. A plain minimum
    # then finds all three without a branch.
    least = 1 << 62
    for at in range(own.first, own.end):
        arc = state.arcs[at]
        least = min(least, (arc.residual == 0) << 62 | wide(state.height[arc.head]) << 32 | at)
    return least >> 32, least & 0xFFFFFFFF


@helper
def relabel(state: State, vertex: int) -> None:
    """Rise to one above the lowest residual neighbour, and apply the gap rule if it is on."""
    now, own, old = state.now, state.vertices[vertex], wide(state.height[vertex])
    lowest, own.current = lowest_residual_neighbour(state, own)
    state.height[vertex] = height = lowest + 1
    now.scans += own.end - own.first
    now.relabels += 1
    now.greatest_height = max(now.greatest_height, height)
    now.steps += 1
    record(state, RELABEL, vertex, height)
    if now.use_gap and old < now.n:
        leave_level(state, vertex, old)
        if height < now.n:
            enter_level(state, vertex)
        if state.levels[old].member == now.sentinel:
            lift_above_gap(state, old)


@helper
def push_downhill(state: State, vertex: int) -> bool:
    """Push along admissible arcs until they or the excess run out. Say if the excess did."""
    own, below = state.vertices[vertex], state.height[vertex] - 1
    for at in range(own.current, own.end):
        arc = state.arcs[at]
        if (arc.residual > 0) & (state.height[arc.head] == below):
            was_idle = state.vertices[arc.head].excess == 0
            push(state, vertex, at, min(own.excess, arc.residual))
            if was_idle and arc.head != state.now.sink:
                activate(state, wide(arc.head))
            if own.excess == 0:
                state.now.scans += at + 1 - own.current
                own.current = at
                return True
    state.now.scans += own.end - own.current
    return False


@helper
def discharge(state: State, vertex: int, stop: int) -> None:
    """Push and relabel until the vertex has no excess, or must wait for the second phase.

    If a pause falls due first, the vertex stays in `now.vertex`, and the next call goes on.
    """
    now = state.now
    while not push_downhill(state, vertex):
        relabel(state, vertex)
        if now.rule == RELABEL_TO_FRONT:
            move_to_front(state, vertex)
        if state.height[vertex] >= now.ceiling:
            break
        if must_pause(state, stop):
            return
        sample_if_due(state)
    now.vertex = NO_VERTEX


@kernel
def discharge_active(state: State, stop: int) -> bool:
    """Discharge active vertices until a pause is due. Return True if none is left."""
    now = state.now
    while not must_pause(state, stop):
        sample_if_due(state)
        if now.vertex == NO_VERTEX and not take_next(state):
            return now.relabels < now.next_global
        discharge(state, now.vertex, stop)
    return False


@kernel
def saturate_source(state: State) -> None:
    now = state.now
    source = state.vertices[now.source]
    sample_if_due(state)
    for at in range(source.first, source.end):
        if state.arcs[at].residual > 0:
            push(state, now.source, at, state.arcs[at].residual)
    now.scans += source.end - source.first
    sample_if_due(state)


# The gap rule. Vertices below height n are listed by level, so that a gap is seen at once.


@helper
def enter_level(state: State, vertex: int) -> None:
    height = state.height[vertex]
    level = state.levels[height]
    state.vertices[vertex].before = state.now.sentinel
    state.vertices[vertex].after = level.member
    state.vertices[level.member].before = vertex
    level.member = vertex
    state.now.top_level = max(state.now.top_level, height)


@helper
def leave_level(state: State, vertex: int, height: int) -> None:
    before, after = state.vertices[vertex].before, state.vertices[vertex].after
    state.vertices[after].before = before
    state.vertices[before].after = after
    if before == state.now.sentinel:
        state.levels[height].member = after


@kernel
def list_levels(state: State, low: int) -> None:
    """List the levels from `low` up afresh."""
    now = state.now
    for height in range(low, now.top_level + 1):
        state.levels[height].member = now.sentinel
    now.top_level = low - 1
    for vertex in range(now.n):
        if low <= state.height[vertex] < now.n:
            enter_level(state, vertex)


@helper
def lift_above_gap(state: State, gap: int) -> None:
    """Lift every vertex above an empty level past the source: none can reach the sink."""
    now, lifted = state.now, False
    for height in range(gap + 1, now.top_level + 1):
        vertex = state.levels[height].member
        state.levels[height].member = state.levels[height].active = now.sentinel
        while vertex != now.sentinel:
            lifted = True
            state.height[vertex] = now.n + 1
            state.vertices[vertex].current = state.vertices[vertex].first
            vertex = state.vertices[vertex].after
    now.top_level = gap - 1
    if lifted:
        now.gaps += 1
        now.greatest_height = max(now.greatest_height, now.n + 1)
        now.steps += 1
        record_heights(state)
        record(state, GAP, gap, 0)


# The first phase of `auto` is Goldberg's partial augment–relabel. A push into a dead end only comes
# back, so a few admissible arcs are found before any push, and a vertex with no way down is
# relabelled while it is still empty. That halves the pushes.
#
# Such a vertex always has a residual arc: the one by which global relabelling reached it, or, if
# flow has passed through it since, the way back.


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
    """Discharge the active vertices below height n along short paths, until a pause is due."""
    now = state.now
    while not must_pause(state, stop):
        sample_if_due(state)
        if now.vertex == NO_VERTEX and not take_next(state):
            return now.relabels < now.next_global
        vertex = now.vertex
        length = find_path(state, vertex)
        if length > 0:
            push_along(state, length)
        if state.vertices[vertex].excess == 0 or state.height[vertex] >= now.n:
            now.vertex = NO_VERTEX
    return False


class PushRelabel:
    """The driver of the kernels: it relabels globally and begins the second phase."""

    def __init__(
        self, state: State, global_relabel: bool, looks_ahead: bool, return_excess: bool
    ) -> None:
        self._discharge = discharge_along_paths if looks_ahead else discharge_active
        self.state, self.now = state, state.now
        self.global_relabel, self.return_excess = global_relabel, return_excess
        now = state.now
        state.height[now.source] = now.greatest_height = now.n
        now.ceiling = now.n if now.use_gap or global_relabel else 2 * now.n
        now.top_active, now.top_level, now.next_global = 2 * now.n - 1, now.n, 2**62
        call(saturate_source, state)
        self._regroup()

    def advance(self, stop: int) -> bool:
        """Work towards `stop` arc scans in all; say whether the flow is finished."""
        now, vertices = self.now, self.state.vertices
        if now.vertex == NO_VERTEX and now.relabels >= now.next_global:
            call(take_sample, self.state)
            self._regroup()
        if not call(self._discharge, self.state, stop):
            return False
        is_excess_left = vertices[now.source].excess + vertices[now.sink].excess < 0
        if not (is_excess_left and self.return_excess):
            return True
        now.ceiling, self._discharge = 2 * now.n, discharge_active
        record(self.state, RETURN, 0, 0)
        self._regroup()
        return False

    def _regroup(self) -> None:
        """Relabel globally if that is on, and find the active vertices again."""
        state, now = self.state, self.now
        n, returning = now.n, now.ceiling > now.n
        low = min(n, now.lowest_changed)
        if self.global_relabel:
            # Without the gap rule, a vertex below height n may be cut off from the sink unnoticed.
            if not (returning and now.use_gap):
                call(label_by_distance, state, now.sink, low, n - 1, n + 1)
            if returning:
                call(label_by_distance, state, now.source, n, 2 * n - 1, n + 1)
            now.lowest_changed = n
            # Relabel for about as long as the search took; on a small network, n times.
            now.next_global = now.relabels + max(2 * now.reached // 3 + n // 16, min(n, 1000))
        if now.use_gap and not returning:
            call(list_levels, state, low)
        call(collect_active, state)
