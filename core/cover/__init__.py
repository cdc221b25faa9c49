"""Weighted vertex cover through a minimum cut, beside two heuristics, a search and the optimum."""

from functools import partial
from typing import Any

import numpy as np

from core.cover import methods, theory
from core.cover.methods import CoverMethod, Steps
from core.cover.optimum import optimum_ratio
from core.cover.result import CoverResult, exact_ratio
from core.parameters import KEEP_SEARCHING, SEED, TIME_LIMIT
from core.problem import Measure, Problem, Role, method_table, reporting
from core.run import Clock, Run

__all__ = ["PROBLEM", "CoverResult", "vertex_cover"]

_factor_two = partial(
    CoverMethod,
    promise=theory.TWICE,
    curves=theory.factor_two_curves,
    worst_cases=theory.TWICE_WORST,
)
_searching = partial(_factor_two, searches=True, trace=Steps.SEARCH)
_TWICE = "At most twice the lower bound."

METHODS = method_table(
    _factor_two("cut", "Cut", methods.by_cut, _TWICE, trace=Steps.CUT),
    _factor_two(
        "pruned",
        "Pruned",
        methods.by_cut_and_pruning,
        "The cut's cover without its redundant vertices: at most twice the lower bound.",
        trace=Steps.CUT_AND_PRUNING,
    ),
    _factor_two(
        "local-ratio", "Local ratio", methods.by_local_ratio, _TWICE, trace=Steps.LOCAL_RATIO
    ),
    CoverMethod(
        "greedy",
        "Greedy",
        methods.by_greedy,
        "At most 1 + 1/2 + … + 1/Δ times the lower bound, where Δ is the greatest degree.",
        promise=theory.HARMONIC,
        trace=Steps.GREEDY,
        worst_cases=theory.HARMONIC_WORST,
    ),
    _searching(
        "auto",
        "Auto",
        methods.by_search,
        "Reduction rules, then local search: no heavier than pruned, and often proved lightest.",
        role=Role.AUTO,
        scales=True,
    ),
    _searching(
        "exact",
        "Exact",
        partial(methods.by_search, proves=True),
        "A lightest cover, if time allows.",
        role=Role.EXACT,
    ),
)


def _start(graph: Any, method: CoverMethod, clock: Clock, **options: Any) -> Run[CoverResult]:
    return (yield from method.function(methods.Attempt(graph, method, clock, **options)))


def _share_undecided(result: CoverResult) -> float | None:
    labels = result.details.labels
    return None if labels is None or len(labels) == 0 else float(np.mean(labels == 1))


PROBLEM: Problem[CoverResult] = Problem(
    name="cover",
    label="Vertex cover",
    answer_label="Cover weight",
    function_name="vertex_cover",
    kinds=("graph", "flow"),
    uses=("weights",),
    methods=METHODS,
    options=(SEED, TIME_LIMIT, KEEP_SEARCHING),
    runner=_start,
    report=reporting("cover", "weight*", "lower_bound*", "proved_bound*", "optimal", "verified"),
    measures=(
        Measure(
            "ratio",
            "Weight ÷ lower bound",
            lambda result: exact_ratio(result.weight, result.details.cut_bound),
        ),
        Measure("size", "Vertices in the cover", lambda result: result.details.size),
        Measure("undecided", "Share of vertices labelled 1", _share_undecided),
        Measure("optimum_ratio", "Weight ÷ optimum", optimum_ratio),
    ),
    curves=theory.bound_curves,
)


def vertex_cover(
    graph: Any,
    method: str = "auto",
    *,
    seed: int = SEED.default,
    time_limit: float = TIME_LIMIT.default,
    keep_searching: bool = False,
) -> CoverResult:
    """Find a light set of vertices that touches every edge of a `Graph` or a NetworkX graph.

    Directions and capacities are ignored. NetworkX nodes weigh their `weight` attribute, or 1.

    >>> result = vertex_cover([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    >>> result.cover, result.weight, result.lower_bound, result.optimal
    (('b', 'c'), 2, 2, True)
    """
    from core.formats.objects import as_graph

    return PROBLEM.solve(as_graph(graph), locals())
