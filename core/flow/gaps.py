"""The gap rule. Vertices below height n are listed by level, so that a gap is seen at once."""

from core.flow.recording import GAP, record, record_heights
from core.flow.state import State, helper
from core.jit import kernel


@helper
def enter_level(state: State, vertex: int) -> None:
    height = state.height[vertex]
    level = state.levels[height]
    state.vertices[vertex].before = state.now.n
    state.vertices[vertex].after = level.member
    state.vertices[level.member].before = vertex
    level.member = vertex
    state.now.top_level = max(state.now.top_level, height)


@helper
def leave_level(state: State, vertex: int, height: int) -> None:
    before, after = state.vertices[vertex].before, state.vertices[vertex].after
    state.vertices[after].before = before
    state.vertices[before].after = after
    if before == state.now.n:
        state.levels[height].member = after


@kernel
def list_levels(state: State, low: int) -> None:
    """List the levels from `low` up afresh."""
    now = state.now
    for height in range(low, now.top_level + 1):
        state.levels[height].member = now.n
    now.top_level = low - 1
    for vertex in range(now.n):
        if low <= state.height[vertex] < now.n:
            enter_level(state, vertex)


@helper
def lift_above_gap(state: State, gap: int) -> None:
    """Flow descends one level at a time, so nothing above an empty level can reach the sink."""
    now, lifted = state.now, False
    for height in range(gap + 1, now.top_level + 1):
        vertex = state.levels[height].member
        state.levels[height].member = state.levels[height].active = now.n
        while vertex != now.n:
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
