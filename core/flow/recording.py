"""What a kernel leaves for the pictures: events on request, and always a bounded history."""

from core.flow.state import HISTORY_ROWS, State, helper, rare_helper

# Kinds of event, each with its subject and amount.
PUSH = 0  # an arc, the flow sent along it
RELABEL = 1  # a vertex, its new height
GAP = 2  # the height left empty
SEARCH = 3  # the root of a breadth-first search that set all heights
AUGMENT = 4  # the number of arcs in a path, the flow sent along it
HEIGHT = 5  # a vertex, its height after the GAP or SEARCH that follows
PATH = 6  # an arc of the AUGMENT that follows
CHOOSE = 7  # the vertex to discharge
TO_FRONT = 8  # the vertex moved to the front of the list
WAIT = 9  # a vertex that becomes active
RESTART = 10  # the waiting vertices are collected afresh
RETURN = 11  # the sink can get no more, and the excess left starts back


@helper
def record(state: State, kind: int, subject: int, amount: int) -> None:
    """Events past the end of the log are counted but not kept."""
    if len(state.events):
        if state.now.recorded < len(state.events):
            event = state.events[state.now.recorded]
            event.kind, event.subject, event.amount = kind, subject, amount
        state.now.recorded += 1


@helper
def count_step(state: State, kind: int, subject: int, amount: int) -> None:
    record(state, kind, subject, amount)
    state.now.steps += 1
    if state.now.steps == state.now.next_sample:
        take_sample(state)


@rare_helper
def count_lift(state: State, kind: int, subject: int) -> None:
    """A step that may have changed any height."""
    if len(state.events):
        for vertex in range(state.now.n):
            record(state, HEIGHT, vertex, state.height[vertex])
    count_step(state, kind, subject, 0)


@rare_helper
def take_sample(state: State) -> None:
    """Row r holds step r × stride. A full history drops every other row and doubles the stride."""
    now, history, heights = state.now, state.history, state.watched_heights
    if now.samples == HISTORY_ROWS:
        now.samples //= 2
        now.stride *= 2
        for row in range(now.samples):
            history[row].scans = history[2 * row].scans
            history[row].delivered = history[2 * row].delivered
            for place in range(len(state.watched)):
                heights[row, place] = heights[2 * row, place]
    history[now.samples].scans = now.scans
    history[now.samples].delivered = state.vertices[now.sink].excess
    for place in range(len(state.watched)):
        heights[now.samples, place] = state.height[state.watched[place]]
    now.samples += 1
    now.next_sample = now.samples * now.stride
