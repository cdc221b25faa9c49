"""Maximum flow and minimum cut, by push–relabel and by augmenting paths."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum
from functools import partial
from typing import Any

from core.exact import exact_text
from core.flow import theory
from core.flow.augmenting import DINIC, EDMONDS_KARP
from core.flow.result import FlowResult
from core.flow.runs import solve
from core.flow.selection import FIFO, HIGHEST, RELABEL_TO_FRONT
from core.flow.solver import AUTO, Strategy, check_terminals
from core.flow.theory import Bounded
from core.graph import Graph
from core.parameters import SEED, TIME_LIMIT, Parameter
from core.problem import Measure, Method, Options, Problem, Role, method_table
from core.run import Clock, Run, warned

__all__ = ["PROBLEM", "FlowResult", "max_flow"]

Steps = Enum("Steps", "PUSH_RELABEL AUGMENTING")


@dataclass(frozen=True, eq=False, kw_only=True)
class FlowMethod(Method[Callable[[Graph, "FlowMethod", Clock, Options], Run[FlowResult]]]):
    """The record of a flow method.

    `strategy` takes the two switches and says what our solver is to do. `bounds` lists the counts
    of a run that theory bounds.
    """

    strategy: Callable[..., Strategy] | None = None
    bounds: Callable[[FlowResult], list[Bounded]] = lambda _: []

    def strategy_for(self, options: Options) -> Strategy:
        assert self.strategy is not None
        return self.strategy(gap=options[GAP.name], global_relabel=options[GLOBAL_RELABEL.name])


def _solve(graph: Graph, method: FlowMethod, clock: Clock, options: Options) -> Run[FlowResult]:
    return solve(graph, method.name, method.strategy_for(options), clock)


_push_relabel = partial(
    FlowMethod,
    function=_solve,
    bounds=theory.push_relabel_counts,
    trace=Steps.PUSH_RELABEL,
    curves=theory.push_relabel_curves,
    worst_cases=theory.PUSH_RELABEL_WORST,
)
_augmenting = partial(
    FlowMethod,
    function=_solve,
    bounds=theory.path_counts,
    trace=Steps.AUGMENTING,
    curves=theory.path_curves,
    worst_cases=theory.PATHS_WORST,
)

METHODS = method_table(
    _push_relabel(
        "relabel-to-front",
        "Relabel-to-front",
        guarantee="Exact, in O(n³) steps.",
        strategy=partial(Strategy, RELABEL_TO_FRONT),
    ),
    _push_relabel(
        "fifo", "FIFO", guarantee="Exact, in O(n³) steps.", strategy=partial(Strategy, FIFO)
    ),
    _push_relabel(
        "highest",
        "Highest first",
        guarantee="Exact, in O(n²√m) steps.",
        strategy=partial(Strategy, HIGHEST),
    ),
    _push_relabel(
        "auto",
        "Auto",
        guarantee="Exact: highest first, with both switches on, looking a few arcs ahead.",
        strategy=lambda **_: AUTO,
        role=Role.AUTO,
        scales=True,
    ),
    _augmenting(
        "edmonds-karp",
        "Edmonds–Karp",
        guarantee="Exact, in O(nm²) steps.",
        strategy=lambda **_: Strategy(EDMONDS_KARP),
    ),
    _augmenting(
        "dinic", "Dinic", guarantee="Exact, in O(n²m) steps.", strategy=lambda **_: Strategy(DINIC)
    ),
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
_SEED = replace(
    SEED, help="Seeds the `rng` of your own function. Our methods make no random choice."
)
_ALL_ASSUMED = "The input gives no capacities, so every edge has capacity 1."


def _start(graph: Graph, method: FlowMethod, clock: Clock, **options: Any) -> Run[FlowResult]:
    check_terminals(graph)
    run = method.function(graph, method, clock, options)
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
    answer_label="Flow value",
    function_name="max_flow",
    kinds=("flow", "graph"),
    uses=("capacities", "terminals"),
    methods=METHODS,
    options=(GAP, GLOBAL_RELABEL, _SEED, TIME_LIMIT),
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
        Measure("augmentations", "Augmenting paths", lambda result: result.augmentations, True),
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
    seed: int = SEED.default,
    time_limit: float = TIME_LIMIT.default,
) -> FlowResult:
    """Find a maximum flow and a minimum cut of a `Graph`, or of text or an object with one.

    `source` and `sink` are vertex names. The two switches apply to `relabel-to-front`, `fifo` and
    `highest`; `auto` always has both on. Only a user's own function uses the `seed`.

    >>> network = Graph.from_edges([("s", "a", 3), ("a", "t", 2), ("s", "t", 1)])
    >>> result = max_flow(network, source="s", sink="t")
    >>> result.value, result.source_side, result.flows, result.verified
    (3, ('s', 'a'), (2, 2, 1), True)
    """
    from core.formats.objects import as_graph

    return PROBLEM.solve(as_graph(graph, source, sink, PROBLEM.kinds), locals())
