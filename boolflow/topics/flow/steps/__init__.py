"""The player's trace of a max-flow run."""

from collections.abc import Mapping
from typing import Any

from boolflow.player.narrator import too_large
from boolflow.player.trace import Trace
from boolflow.topics.flow.steps.augmenting import AugmentingNarrator
from boolflow.topics.flow.steps.push_relabel import PushRelabelNarrator
from core.flow import METHODS, Steps
from core.flow.capacities import infinite_path
from core.flow.replay import Replay
from core.flow.solver import check_terminals
from core.graph import Graph


def flow_trace(graph: Graph, method: str, options: Mapping[str, Any]) -> Trace | str:
    check_terminals(graph)
    if reason := too_large(vertices=(graph.n, 64), arcs=(len(graph.tails), 300)):
        return f"{reason} The plots above show the heights over the whole run."
    if infinite_path(graph):
        return "A path of infinite arcs joins the source to the sink, so there is nothing to run."
    row = METHODS[method]
    switches = {name: options.get(name, False) for name in ("gap", "global_relabel")}
    replay = Replay(graph, row.strategy_for(switches))
    narrator = AugmentingNarrator if row.trace is Steps.AUGMENTING else PushRelabelNarrator
    return narrator(row.label, replay).narrate()
