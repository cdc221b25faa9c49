"""A vertex-cover run as a trace for the player."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from boolflow.player.narrator import Narrator, too_large
from boolflow.player.trace import Trace
from boolflow.topics.cover.steps.cut import CutNarrator
from boolflow.topics.cover.steps.heuristics import GreedyNarrator, LocalRatioNarrator
from boolflow.topics.cover.steps.searching import SearchNarrator
from core.cover import METHODS, PROBLEM, CoverResult
from core.cover.methods import Steps
from core.graph import Graph
from core.parameters import SEED
from core.run import finish

# The page waits for a trace, and one small graph never needs this long unless its weights are huge.
_SECONDS = 5.0
_NARRATORS: dict[object, Callable[[CoverResult], Narrator]] = {
    Steps.CUT: partial(CutNarrator, prunes=False),
    Steps.CUT_AND_PRUNING: partial(CutNarrator, prunes=True),
    Steps.LOCAL_RATIO: LocalRatioNarrator,
    Steps.GREEDY: GreedyNarrator,
    # A search stops here when the cut has settled the graph.
    Steps.SEARCH: partial(CutNarrator, prunes=True),
}


def cover_trace(graph: Graph, method: str, options: Mapping[str, Any]) -> Trace | str:
    if len(graph.tails) == 0:
        return "This graph has no edges, so the empty set covers it and there are no steps."
    if reason := too_large(vertices=(graph.n, 40), edges=(graph.m, 150)):
        return reason
    seed = options.get("seed", SEED.default)
    result = finish(PROBLEM.start(graph, method, seed=seed, time_limit=_SECONDS))
    if result.details.left is not None:
        return SearchNarrator(result, seed, _SECONDS).narrate()
    return _NARRATORS[METHODS[method].trace](result).narrate()
