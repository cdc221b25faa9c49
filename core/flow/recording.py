"""What a kernel leaves for the pictures: events on request, and always a bounded history."""

from copy import deepcopy

from core.flow.state import HISTORY_ROWS, State, helper, wide
from core.jit import kernel

# Kinds of event, each with its subject and amount.
PUSH = 0  # an arc, the flow sent along it
RELABEL = 1  # a vertex, its new height
GAP = 2  # the height left empty
SEARCH = 3  # the root of a breadth-first search that set all heights
AUGMENT = 4  # the number of arcs in a path, the flow sent along it
HEIGHT = 5  # a vertex, its height after the GAP or SEARCH that follows
PATH = 6  # an arc of the AUGMENT that follows
CHOOSE = 7  # the vertex to discharge
RETURN = 8  # the sink can get no more, and the excess left starts back


@helper
def record(state: State, kind: int, subject: int, amount: int) -> None:
    """Log an event, if a trace was asked for. Past the log's end it is only counted."""
    if len(state.events):
        if state.now.recorded < len(state.events):
            event = state.events[state.now.recorded]
            event.kind, event.subject, event.amount = kind, subject, amount
        state.now.recorded += 1


@helper
def record_heights(state: State) -> None:
    if len(state.events):
        for vertex in range(state.now.n):
            record(state, HEIGHT, vertex, wide(state.height[vertex]))


@helper
def must_pause(state: State, stop: int) -> bool:
    """Say whether a kernel has made `stop` arc scans in all, or has filled the history."""
    return state.now.scans >= stop or state.now.samples >= HISTORY_ROWS


@helper
def sample_if_due(state: State) -> None:
    """Add a row to the history if one is due. The caller must pause once that is full."""
    now = state.now
    if now.steps >= now.next_sample:
        sample = state.history[now.samples]
        sample.steps, sample.scans = now.steps, now.scans
        sample.delivered = state.vertices[now.sink].excess
        heights, spacing = sample.heights, now.spacing
        for place in range(now.watched):
            heights[place] = state.height[place * spacing]
        now.samples += 1
        now.next_sample = now.steps + now.stride


@kernel
def take_sample(state: State) -> None:
    """Do `sample_if_due` for a driver, which would be slow at it as Python."""
    sample_if_due(state)


def thin_history(state: State) -> None:
    """Drop every other sample, and take them half as often from now on."""
    now, kept = state.now, HISTORY_ROWS // 2
    now.samples, now.stride = kept, max(2 * now.stride, state.history[-1].steps // kept)
    for row in range(1, kept):
        state.history[row] = deepcopy(state.history[2 * row])
