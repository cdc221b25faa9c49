"""Push–relabel.

A vertex is active while it holds excess. An arc is admissible if it has residual capacity and
goes down exactly one level.

With either heuristic on, the run has two phases. In the first, `ceiling` is n: a vertex that high
cannot reach the sink, so it waits. In the second, the waiting excess goes back to the source.
"""

from core.flow.heuristics import (
    enter_level,
    leave_level,
    lift_above_gap,
    list_levels,
    relabel_globally,
)
from core.flow.recording import CHOOSE, PUSH, RELABEL, RETURN, count_step, record, take_sample
from core.flow.residual import send
from core.flow.selection import (
    RELABEL_TO_FRONT,
    activate,
    collect_active,
    move_to_front,
    next_active,
)
from core.flow.state import State, helper, kernel, rare_helper


@helper
def push(state: State, vertex: int, at: int, amount: int) -> None:
    send(state, at, amount)
    state.vertices[vertex].excess -= amount
    state.vertices[state.arcs[at].head].excess += amount
    count_step(state, PUSH, at, amount)


@helper
def relabel(state: State, vertex: int) -> None:
    """Rise to one above the lowest residual neighbour."""
    now, own = state.now, state.vertices[vertex]
    # Height and arc share one word, so that a plain minimum finds both without a branch.
    lowest = 1 << 62
    for at in range(own.first, own.end):
        arc = state.arcs[at]
        lowest = min(lowest, (arc.residual == 0) << 62 | state.height[arc.head] << 32 | at)
    height = (lowest >> 32) + 1
    state.height[vertex] = height
    own.current = lowest & 0xFFFFFFFF
    now.scans += own.end - own.first
    now.relabels += 1
    now.greatest_height = max(now.greatest_height, height)
    count_step(state, RELABEL, vertex, height)


@helper
def push_downhill(state: State, vertex: int) -> bool:
    """Push along admissible arcs until they or the excess run out; say if the excess did."""
    own, below = state.vertices[vertex], state.height[vertex] - 1
    for at in range(own.current, own.end):
        arc = state.arcs[at]
        if (arc.residual > 0) & (state.height[arc.head] == below):
            was_idle = state.vertices[arc.head].excess == 0
            push(state, vertex, at, min(own.excess, arc.residual))
            if was_idle and arc.head != state.now.sink:
                activate(state, arc.head)
            if own.excess == 0:
                state.now.scans += at + 1 - own.current
                own.current = at
                return True
    state.now.scans += own.end - own.current
    return False


@helper
def discharge(state: State, vertex: int) -> None:
    now = state.now
    while not push_downhill(state, vertex):
        old = state.height[vertex]
        relabel(state, vertex)
        if now.use_gap and old < now.n:
            leave_level(state, vertex, old)
            if state.height[vertex] < now.n:
                enter_level(state, vertex)
            if state.levels[old].member == now.n:
                lift_above_gap(state, old)
        if state.height[vertex] >= now.ceiling:
            return


@rare_helper
def saturate_source(state: State) -> None:
    now = state.now
    source = state.vertices[now.source]
    state.height[now.source] = now.greatest_height = now.n
    take_sample(state)
    for at in range(source.first, source.end):
        if state.arcs[at].residual > 0:
            push(state, now.source, at, state.arcs[at].residual)
    now.scans += source.end - source.first
    now.ceiling = now.n if now.use_gap or now.use_global else 2 * now.n
    now.top_active, now.top_level = 2 * now.n - 1, now.n


@rare_helper
def regroup(state: State) -> None:
    """Relabel globally if that is on, and find the active vertices again."""
    now = state.now
    returning = now.ceiling > now.n
    if now.use_global:
        # Without the gap rule, a vertex below height n may be cut off from the sink unnoticed.
        if not (returning and now.use_gap):
            relabel_globally(state, now.sink)
        if returning:
            relabel_globally(state, now.source)
    if now.use_gap and not returning:
        list_levels(state)
    collect_active(state)


@kernel
def push_relabel(state: State, work: int) -> bool:
    """Discharge vertices for about `work` arc scans; say whether the flow is finished."""
    now = state.now
    stop = now.scans + work
    if now.samples == 0:
        saturate_source(state)
        regroup(state)
    while now.scans < stop:
        vertex = next_active(state)
        if vertex != now.n:
            record(state, CHOOSE, vertex, 0)
            old = state.height[vertex]
            discharge(state, vertex)
            if now.rule == RELABEL_TO_FRONT and state.height[vertex] > old:
                move_to_front(state, vertex)
            if now.use_global and now.relabels >= now.next_global:
                regroup(state)
        elif now.return_excess and now.ceiling == now.n and is_excess_left(state):
            now.ceiling = 2 * now.n
            record(state, RETURN, 0, 0)
            regroup(state)
        else:
            return True
    return False


@helper
def is_excess_left(state: State) -> bool:
    return state.vertices[state.now.source].excess + state.vertices[state.now.sink].excess < 0
