"""The guarantee put to the test: a certificate for the bound, and many random weightings."""

import math
from dataclasses import replace
from fractions import Fraction

from core.cover import METHODS, PROBLEM
from core.cover.check import bound_from_prices
from core.cover.reduction import edge_flows
from core.cover.result import Details, ratio
from core.errors import InputError
from core.exact import Amounts, Exact
from core.generators import generate
from core.generators.draws import Draws
from core.graph import Graph
from core.run import SLICE_SECONDS, Clock, Progress, Run, finish

TRIALS, GREATEST_WEIGHT, STAND_IN_VERTICES = 100, 20, 100
APPROXIMATIONS = tuple(name for name, each in METHODS.items() if each.promise and not each.searches)
_MOST_REWEIGHTED = 3_000


def certified_bound(details: Details, clock: Clock) -> Run[Exact]:
    """Return the lower bound that the checker proves from the flow, or 0 if it refuses it."""
    flows = yield from edge_flows(details.simple, clock)
    if flows is None:
        raise InputError("time ran out before the lower bound could be checked")
    simple = details.simple
    prices, half = flows.sum(axis=0), Fraction(simple.unit, 2)
    return bound_from_prices(details.graph, simple.tails, simple.heads, prices, half) or 0


def can_reweight(graph: Graph) -> bool:
    return len(graph.tails) > 0 and graph.n + len(graph.tails) <= _MOST_REWEIGHTED


def _trial_graph(graph: Graph, seed: int) -> Graph:
    if can_reweight(graph):
        return replace(graph, weights=Amounts(Draws(seed).integers(1, GREATEST_WEIGHT, graph.n)))
    degree = min(max(2 * graph.m / max(graph.n, 1), 1), STAND_IN_VERTICES / 2)
    return generate(
        "random-graph", seed=seed, n=STAND_IN_VERTICES, degree=degree, max_weight=GREATEST_WEIGHT
    )


def random_ratios(graph: Graph, clock: Clock) -> Run[dict[str, list[float]]]:
    """Measure weight ÷ bound under random weights, on this graph or small ones as dense."""
    ratios: dict[str, list[float]] = {name: [] for name in APPROXIMATIONS}
    reported = clock.seconds
    for seed in range(TRIALS):
        trial = _trial_graph(graph, seed)
        for name, found in ratios.items():
            result = finish(PROBLEM.start(trial, name))
            times = ratio(result.weight, result.lower_bound)
            found.append(math.inf if times is None else times)
        if clock.expired:
            break
        if clock.seconds > reported + SLICE_SECONDS:
            reported = clock.seconds
            yield Progress((seed + 1) / TRIALS, "Drawing new weights", ratios)
    return ratios
