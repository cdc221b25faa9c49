"""Push–relabel.

A vertex is active while it holds excess. An arc is admissible if it has residual capacity and
goes down exactly one level.

With either heuristic on, the run has two phases. In the first, `ceiling` is n: a vertex that high
cannot reach the sink, so it waits. In the second, the waiting excess goes back to the source.
"""

from core.flow.gaps import list_levels
from core.flow.look_ahead import discharge_along_paths
from core.flow.operations import push, relabel
from core.flow.recording import RETURN, record, sample_if_due
from core.flow.residual import label_by_distance
from core.flow.selection import (
    RELABEL_TO_FRONT,
    activate,
    collect_active,
    move_to_front,
    take_next,
)
from core.flow.state import HISTORY_ROWS, State, call, helper, wide
from core.jit import kernel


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
                activate(state, wide(arc.head))
            if own.excess == 0:
                state.now.scans += at + 1 - own.current
                own.current = at
                return True
    state.now.scans += own.end - own.current
    return False


@kernel
def discharge_active(state: State, stop: int) -> bool:
    """Discharge vertices until none is active, and say so; or pause with `vertex` in hand."""
    now = state.now
    while now.scans < stop and now.samples < HISTORY_ROWS:
        sample_if_due(state)
        if now.vertex == now.n and not take_next(state):
            return now.relabels < now.next_global
        vertex = now.vertex
        if push_downhill(state, vertex):
            now.vertex = now.n
            continue
        relabel(state, vertex)
        if now.rule == RELABEL_TO_FRONT:
            move_to_front(state, vertex)
        if state.height[vertex] >= now.ceiling:
            now.vertex = now.n
    return False


@kernel
def saturate_source(state: State) -> None:
    now = state.now
    source = state.vertices[now.source]
    for at in range(source.first, source.end):
        if state.arcs[at].residual > 0:
            push(state, now.source, at, state.arcs[at].residual)
    now.scans += source.end - source.first


class PushRelabel:
    """What happens between the kernel's spells of discharging."""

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
        sample_if_due(state)
        call(saturate_source, state)
        sample_if_due(state)
        self._regroup()

    def advance(self, stop: int) -> bool:
        """Work towards `stop` arc scans in all; say whether the flow is finished."""
        now, vertices = self.now, self.state.vertices
        if now.vertex == now.n and now.relabels >= now.next_global:
            sample_if_due(self.state)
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
