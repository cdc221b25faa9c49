"""One run of one method: choose its solver, report its progress, and check its answer."""

import math
from collections.abc import Generator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.exact import Exact
from core.flow import checker
from core.flow.capacities import fits_machine, infinite_path
from core.flow.result import Details, FlowResult
from core.flow.scaling import ScalingSolver
from core.flow.solver import AUTO, Solver, Strategy, check_terminals
from core.graph import Graph
from core.run import Clock, Progress, Run, relay

# Up to this many vertices and edges together, capacities of any size are solved in one phase, as
# Python. That takes in every network that is drawn or stepped through.
MOST_UNSCALED = 1_000


def solve(graph: Graph, method: str, strategy: Strategy, clock: Clock) -> Run[FlowResult]:
    if path := infinite_path(graph):
        verified = checker.is_infinite_path(graph, path)
        details = Details(graph, infinite_path=path)
        return FlowResult(method=method, value=math.inf, verified=verified, details=details)
    solver = solver_for(graph, strategy)
    finished = yield from relay(
        solver.run(clock), lambda _: Progress(None, "Sending flow", solver.result(method, False))
    )
    result = solver.result(method, finished)
    if not finished:
        return replace(result, timed_out=True)
    # Checking is not solving.
    clock.pause()
    return _checked(result)


def solver_for(graph: Graph, strategy: Strategy, cut_only: bool = False) -> Solver | ScalingSolver:
    is_direct = graph.n + len(graph.tails) <= MOST_UNSCALED or fits_machine(graph)
    return (Solver if is_direct else ScalingSolver)(graph, strategy, cut_only=cut_only)


def _checked(result: FlowResult) -> FlowResult:
    details = result.details
    assert details.flow_units is not None and details.on_source_side is not None
    cut = checker.cut_capacity(details.graph, details.on_source_side)
    return replace(
        result,
        verified=checker.flow_value(details.graph, details.flow_units) == cut == result.value,
        details=replace(details, cut_capacity=cut),
    )


class Cut(NamedTuple):
    """A minimum cut. It has no side if `value` is inf, or only a lower bound as time ran out."""

    value: Exact | float
    source_side: NDArray[np.bool_] | None
    pushes: int = 0
    relabels: int = 0
    arc_scans: int = 0


def minimum_cut(graph: Graph, clock: Clock) -> Generator[Progress[Any], None, Cut]:
    """Find the minimum cut nearest to the source, by `auto` without sending excess back."""
    check_terminals(graph)
    if infinite_path(graph):
        return Cut(math.inf, None)
    solver = solver_for(graph, AUTO, cut_only=True)
    finished = yield from relay(
        solver.run(clock), lambda _: Progress(None, "Finding the minimum cut")
    )
    side, counts = solver.source_side() if finished else None, solver.result("", finished=False)
    return Cut(counts.value, side, counts.pushes, counts.relabels, counts.arc_scans)
