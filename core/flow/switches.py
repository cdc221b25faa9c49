"""An experiment: what the gap rule and global relabelling save on one network."""

from core.flow import PROBLEM, FlowResult
from core.graph import Graph
from core.run import Clock, Progress, Run, stage

RULES = ("relabel-to-front", "fifo", "highest")
SETTINGS = {
    "Neither": (False, False),
    "Gap rule": (True, False),
    "Global relabelling": (False, True),
    "Both": (True, True),
}


def compare_switches(graph: Graph, clock: Clock) -> Run[dict[str, list[FlowResult]]]:
    """Run every selection rule under every setting, each with an equal share of the time."""
    share = max(0.001, clock.limit / (len(RULES) * len(SETTINGS)))
    runs: dict[str, list[FlowResult]] = {}
    for setting, (gap, global_relabel) in SETTINGS.items():
        results = []
        for rule in RULES:
            run = PROBLEM.start(
                graph, rule, gap=gap, global_relabel=global_relabel, time_limit=share
            )
            results.append((yield from stage(run, setting, runs or None)))
        runs = runs | {setting: results}
        yield Progress(len(runs) / len(SETTINGS), setting, runs)
    return runs
