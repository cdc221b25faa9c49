"""The two operations of push–relabel."""

from core.flow.gaps import enter_level, leave_level, lift_above_gap
from core.flow.recording import PUSH, RELABEL, record
from core.flow.residual import send
from core.flow.state import State, helper, wide


@helper
def push(state: State, vertex: int, at: int, amount: int) -> None:
    arc = state.arcs[at]
    send(state, arc, amount)
    state.vertices[vertex].excess -= amount
    state.vertices[arc.head].excess += amount
    state.now.steps += 1
    record(state, PUSH, at, amount)


@helper
def relabel(state: State, vertex: int) -> None:
    """Rise to one above the lowest residual neighbour, and apply the gap rule if it is on."""
    now, own, old = state.now, state.vertices[vertex], wide(state.height[vertex])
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
    now.steps += 1
    record(state, RELABEL, vertex, height)
    if now.use_gap and old < now.n:
        leave_level(state, vertex, old)
        if height < now.n:
            enter_level(state, vertex)
        if state.levels[old].member == now.n:
            lift_above_gap(state, old)
