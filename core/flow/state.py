"""Everything a flow kernel knows, in arrays, so that it can stop and go on.

Each edge is a pair of opposite residual arcs, and the arcs out of a vertex lie side by side.
Vertex number n is a *sentinel*: it ends linked lists, and heads the list of waiting vertices.

The kernels read `arcs[a].residual` and the like. Compiled, those are fields of NumPy records.
When a small network's sums pass 64 bits, the same source runs uncompiled on lists of objects.
"""

from functools import cache
from operator import itemgetter
from types import SimpleNamespace
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

# Like core.jit's helper, but still a plain function when Python calls it.
helper = register_jitable(_nrt=False, forceinline=True)
# Widens a number read from an array, so that a helper is compiled for one type only.
wide: Any = np.int64

# The value of `now.vertex` while no vertex is being discharged.
NO_VERTEX = -1
WATCHED_VERTICES = 96
HISTORY_ROWS = 512

_INDEX = np.uint32
T = TypeVar("T")


class Table(Protocol[T]):
    """A NumPy array when compiled, and a list otherwise."""

    def __getitem__(self, index: int, /) -> T: ...
    def __setitem__(self, index: int, value: T, /) -> None: ...
    def __len__(self) -> int: ...


class Arc(Protocol):
    head: int
    reverse: int
    residual: int
    # The constant sum of this arc's residual and its reverse's.
    span: int


class Vertex(Protocol):
    excess: int
    # Its arcs are `first`…`end`, and those before `current` are not admissible.
    first: int
    end: int
    current: int
    # The next vertex that waits, and its neighbours in the list of its level.
    next: int
    before: int
    after: int


class Level(Protocol):
    """The first active vertex at a height, and the first of all."""

    active: int
    member: int


class Event(Protocol):
    kind: int
    subject: int
    amount: int


class Sample(Protocol):
    """The work so far, the flow at the sink, and every `spacing`-th vertex's height."""

    steps: int
    scans: int
    delivered: int
    heights: Table[int]


class Now(Protocol):
    # The problem and the method.
    n: int
    sentinel: int
    source: int
    sink: int
    rule: int
    use_gap: int
    # The vertex being discharged, and the height from which a vertex waits for the second phase.
    vertex: int
    ceiling: int
    # The place in relabel-to-front's list, the end of the queue, and the length of a path.
    previous: int
    last: int
    depth: int
    # No level above these has an active vertex, or any vertex below height n.
    top_active: int
    top_level: int
    # Global relabelling: when it is due, where it must start, and how far the last one got.
    next_global: int
    lowest_changed: int
    reached: int
    # Work done.
    steps: int
    scans: int
    pushes: int
    saturating_pushes: int
    relabels: int
    greatest_height: int
    gaps: int
    searches: int
    augmentations: int
    # Events and history.
    recorded: int
    samples: int
    stride: int
    next_sample: int
    watched: int
    spacing: int


class State(NamedTuple):
    now: Now
    arcs: Table[Arc]
    vertices: Table[Vertex]
    # Apart from `vertices`, because every arc scan reads a height and nothing else.
    height: Table[int]
    levels: Table[Level]
    # A search's queue, or the arcs of an augmenting path.
    scratch: Table[int]
    # Empty unless a trace was asked for.
    events: Table[Event]
    history: Table[Sample]


@cache
def _record_type(**columns: Any) -> np.dtype[Any]:
    """Return a record type whose fields Python reads as attributes, faster than a recarray's.

    Numba knows a type by its identity, so each is made only once.
    """

    def attribute(name: str) -> property:
        return property(itemgetter(name), lambda record, value: record.__setitem__(name, value))

    record = type("Record", (np.void,), {name: attribute(name) for name in columns})
    return np.dtype((record, np.dtype(list(columns.items()), align=True)))


def allocate(n: int, edges: int, amount: Any, events: int) -> State:
    """Return a zeroed state. `amount` is the type of a residual: int32, int64 or object."""
    exact = amount is object
    total = object if exact else np.int64

    def table(rows: int, **columns: Any) -> Any:
        records = np.zeros(rows, _record_type(**columns))
        if exact:
            named = (dict(zip(columns, row, strict=True)) for row in records.tolist())
            return [SimpleNamespace(**fields) for fields in named]
        return records

    def numbers(rows: int, dtype: Any) -> Any:
        return [0] * rows if exact else np.zeros(rows, dtype)

    links = dict.fromkeys(("first", "end", "current", "next", "before", "after"), _INDEX)
    sample: dict[str, Any] = {"steps": np.int64, "scans": np.int64, "delivered": total}
    sample["heights"] = (np.int32, WATCHED_VERTICES)
    return State(
        now=table(1, **dict.fromkeys(Now.__annotations__, np.int64))[0],
        arcs=table(2 * edges, head=_INDEX, reverse=_INDEX, residual=amount, span=amount),
        vertices=table(n + 1, excess=total, **links),
        height=numbers(n + 1, np.int32),
        levels=table(2 * n, active=_INDEX, member=_INDEX),
        scratch=numbers(n + 1, _INDEX),
        events=table(events, kind=np.int64, subject=np.int64, amount=total),
        history=table(HISTORY_ROWS, **sample),
    )


def call(compiled: Any, state: State, *arguments: Any) -> Any:
    """Run a kernel, uncompiled if the state holds Python integers."""
    return (compiled.py_func if isinstance(state.arcs, list) else compiled)(state, *arguments)


def column(table: Table[Any], name: str) -> NDArray[Any]:
    if isinstance(table, list):
        return np.array([getattr(row, name) for row in table], dtype=object)
    return np.asarray(table)[name]
