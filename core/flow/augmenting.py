"""Edmonds–Karp and Dinic, to compare with push–relabel.

Both search backwards from the sink, so a vertex's distance is its height, as in push–relabel,
and the shortest augmenting paths are the paths of admissible arcs. Edmonds–Karp searches again
after one path; Dinic only when none is left.
"""

from core.flow.recording import AUGMENT, PATH, must_pause, record, sample_if_due, take_sample
from core.flow.residual import label_by_distance, send
from core.flow.state import State, call, helper, wide
from core.jit import kernel

EDMONDS_KARP, DINIC = 3, 4
# In `depth`, which otherwise counts the arcs of the path so far.
_STALE = -1


@helper
def end_of_path(state: State) -> int:
    now = state.now
    return wide(state.arcs[state.scratch[now.depth - 1]].head) if now.depth else now.source


@helper
def advance(state: State, vertex: int) -> bool:
    """Extend the path by an admissible arc, if the vertex still has one."""
    now, own = state.now, state.vertices[vertex]
    while own.current < own.end:
        arc = state.arcs[own.current]
        now.scans += 1
        if arc.residual > 0 and state.height[arc.head] == state.height[vertex] - 1:
            state.scratch[now.depth] = own.current
            now.depth += 1
            return True
        own.current += 1
    return False


@helper
def augment(state: State) -> None:
    now, path = state.now, state.scratch
    amount = state.arcs[path[0]].residual
    for place in range(now.depth):
        amount = min(amount, state.arcs[path[place]].residual)
    for place in range(now.depth):
        send(state, state.arcs[path[place]], amount)
        record(state, PATH, path[place], 0)
    state.vertices[now.source].excess -= amount
    state.vertices[now.sink].excess += amount
    now.augmentations += 1
    now.steps += 1
    record(state, AUGMENT, now.depth, amount)


@kernel
def follow_admissible_paths(state: State, stop: int) -> None:
    """Augment until the heights are stale, or pause with a part of a path in hand."""
    now = state.now
    while now.depth != _STALE and not must_pause(state, stop):
        sample_if_due(state)
        vertex = end_of_path(state)
        if vertex == now.sink:
            augment(state)
            now.depth = 0 if now.rule == DINIC else _STALE
        elif not advance(state, vertex):
            # A dead end: step back, and never try the arc that led here again.
            now.depth -= 1
            if now.depth != _STALE:
                state.vertices[end_of_path(state)].current += 1


class ShortestPaths:
    """The driver of the kernels: it searches and augments in turn."""

    def __init__(self, state: State) -> None:
        self.state = state
        state.now.depth = _STALE

    def advance(self, stop: int) -> bool:
        """Work towards `stop` arc scans in all; say whether the flow is finished."""
        state, now = self.state, self.state.now
        if now.depth == _STALE:
            call(take_sample, state)
            call(label_by_distance, state, now.sink, 0, now.n - 1, now.n)
            if state.height[now.source] >= now.n:
                return True
            now.depth = 0
        call(follow_admissible_paths, state, stop)
        return False
