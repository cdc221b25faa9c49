"""Everything a flow kernel knows, in arrays, so that it can stop and go on.

Each edge is a pair of opposite residual arcs, and the arcs out of a vertex lie side by side.
Vertex number n is a dummy: it ends linked lists, and heads the list of waiting vertices.

The kernels read `arcs[a].residual` and the like. Compiled, those are fields of NumPy records.
When sums pass 64 bits, the same source runs uncompiled on lists of Python objects.
"""

from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

# Like core.jit's helper, but still a plain function when Python calls it.
helper = register_jitable(_nrt=False, forceinline=True)
# Widens a number read from an array, so that a helper is compiled for one type only.
wide: Any = np.int64

WATCHED_VERTICES = 96
HISTORY_ROWS = 512

_INDEX = np.uint32
_SCALARS = (
    # The problem and the method.
    *("n", "source", "sink", "rule", "use_gap"),
    # The vertex being discharged, and the height from which a vertex waits for the second phase.
    *("vertex", "ceiling"),
    # The place in relabel-to-front's list, the end of the queue, and the length of a path.
    *("previous", "last", "depth"),
    # No level above these has an active vertex, or any vertex below height n.
    *("top_active", "top_level"),
    # Global relabelling: when it is due, where it must start, and how far the last one got.
    *("next_global", "lowest_changed", "reached"),
    # Work done.
    *("steps", "scans", "pushes", "saturating_pushes", "relabels", "greatest_height"),
    *("gaps", "searches", "augmentations"),
    # Events and history.
    *("recorded", "samples", "stride", "next_sample", "watched", "spacing"),
)


class State(NamedTuple):
    # Scalars: the settings, where the run stands, and counts of its work.
    now: Any
    # head, reverse, residual; `span` is the constant sum of the pair's two residuals.
    arcs: Any
    # excess; arcs `first`…`end`, of which those before `current` are not admissible;
    # `next` waiting vertex; neighbours `before` and `after` in the list of its level.
    vertices: Any
    # Apart from `vertices`, because every arc scan reads a height and nothing else.
    height: Any
    # For each height, the first `active` vertex and the first `member`.
    levels: Any
    # A search's queue, or the arcs of an augmenting path.
    scratch: Any
    # kind, subject, amount. Empty unless a trace was asked for.
    events: Any
    # Samples: steps and scans so far, flow `delivered`, and every `spacing`-th vertex's height.
    history: Any


def allocate(n: int, edges: int, amount: Any, events: int) -> State:
    """A zeroed state. `amount` is the type of a residual capacity: int32, int64 or object."""
    exact = amount is object
    total = object if exact else np.int64

    def table(rows: int, **columns: Any) -> Any:
        records = np.zeros(rows, np.dtype(list(columns.items()), align=True))
        if exact:
            named = (dict(zip(columns, row, strict=True)) for row in records.tolist())
            return [SimpleNamespace(**fields) for fields in named]
        return records.view(np.recarray)

    def numbers(rows: int, dtype: Any) -> Any:
        return [0] * rows if exact else np.zeros(rows, dtype)

    links = dict.fromkeys(("first", "end", "current", "next", "before", "after"), _INDEX)
    sample: dict[str, Any] = {"steps": np.int64, "scans": np.int64, "delivered": total}
    sample["heights"] = (np.int32, WATCHED_VERTICES)
    return State(
        now=table(1, **dict.fromkeys(_SCALARS, np.int64))[0],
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


def column(table: Any, name: str) -> NDArray[Any]:
    if isinstance(table, list):
        return np.array([getattr(row, name) for row in table], dtype=object)
    return table[name]
