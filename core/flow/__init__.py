"""Maximum flow and minimum cut, by push–relabel and by augmenting paths."""

import math
from functools import partial
from typing import Any

from core.exact import exact_text
from core.flow.augmenting import DINIC, EDMONDS_KARP
from core.flow.result import FlowResult
from core.flow.runs import solve
from core.flow.selection import FIFO, HIGHEST, RELABEL_TO_FRONT
from core.flow.solver import AUTO, Strategy, check_terminals
from core.graph import Graph
from core.parameters import TIME_LIMIT, Parameter
from core.problem import Measure, Method, Problem, method_table
from core.run import Clock, Run, finish, warned

__all__ = ["PROBLEM", "FlowResult", "max_flow"]

# Each function takes the two switches and gives the Strategy that the solver follows.
METHODS = method_table(
    Method(
        "relabel-to-front",
        "Relabel-to-front",
        "Exact, in O(n³) steps.",
        partial(Strategy, RELABEL_TO_FRONT),
    ),
    Method("fifo", "FIFO", "Exact, in O(n³) steps.", partial(Strategy, FIFO)),
    Method("highest", "Highest first", "Exact, in O(n²√m) steps.", partial(Strategy, HIGHEST)),
    Method(
        "auto",
        "Auto",
        "Exact: highest first, with both switches on, looking a few arcs ahead.",
        lambda **_: AUTO,
    ),
    Method(
        "edmonds-karp",
        "Edmonds–Karp",
        "Exact, in O(nm²) steps.",
        lambda **_: Strategy(EDMONDS_KARP),
    ),
    Method("dinic", "Dinic", "Exact, in O(n²m) steps.", lambda **_: Strategy(DINIC)),
)

GAP = Parameter(
    "gap",
    "Gap rule",
    bool,
    False,
    help="When a height is left empty, lift every vertex above it past the source.",
)
GLOBAL_RELABEL = Parameter(
    "global_relabel",
    "Global relabelling",
    bool,
    False,
    help="Now and then, set every height to the true distance by a breadth-first search.",
)
_ALL_ASSUMED = "The input gives no capacities, so every edge has capacity 1."


def _start(graph: Graph, method: Method, clock: Clock, **switches: bool) -> Run[FlowResult]:
    check_terminals(graph)
    run = solve(graph, method.name, method.function(**switches), clock)
    return warned(run, [_ALL_ASSUMED] * graph.capacities_assumed)


def _report(result: FlowResult) -> dict[str, Any]:
    return {
        "value": "inf" if isinstance(result.value, float) else exact_text(result.value),
        "source_side": None if result.source_side is None else list(result.source_side),
        "unbounded": result.value == math.inf,
        "verified": result.verified,
    }


PROBLEM: Problem[FlowResult] = Problem(
    name="flow",
    label="Max flow",
    function_name="max_flow",
    kinds=("flow", "graph"),
    methods=METHODS,
    options=(GAP, GLOBAL_RELABEL, TIME_LIMIT),
    runner=_start,
    report=_report,
    measures=(
        Measure("arc_scans", "Arcs scanned", lambda result: result.arc_scans, True),
        Measure("pushes", "Pushes", lambda result: result.pushes, True),
        Measure(
            "saturating_pushes", "Saturating pushes", lambda result: result.saturating_pushes, True
        ),
        Measure("relabels", "Relabels", lambda result: result.relabels, True),
        Measure("greatest_height", "Greatest height", lambda result: result.greatest_height),
    ),
)


def max_flow(
    graph: Any,
    method: str = "auto",
    *,
    source: Any = None,
    sink: Any = None,
    gap: bool = GAP.default,
    global_relabel: bool = GLOBAL_RELABEL.default,
    time_limit: float = TIME_LIMIT.default,
) -> FlowResult:
    """A maximum flow and a minimum cut of a `Graph`, or of text or an object that holds one.

    `source` and `sink` are vertex names. The two switches apply to `relabel-to-front`, `fifo` and
    `highest`; `auto` always has both on.

    >>> network = Graph.from_edges([("s", "a", 3), ("a", "t", 2), ("s", "t", 1)])
    >>> result = max_flow(network, source="s", sink="t")
    >>> result.value, result.source_side, result.flows, result.verified
    (3, ('s', 'a'), (2, 2, 1), True)
    """
    from core.formats.objects import as_graph

    options = {"gap": gap, "global_relabel": global_relabel, "time_limit": time_limit}
    return finish(PROBLEM.start(as_graph(graph, source, sink, PROBLEM.kinds), method, **options))
