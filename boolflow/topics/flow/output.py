"""`boolflow flow`."""

from collections.abc import Sequence

from boolflow.state.outcome import Plot
from boolflow.state.output import Output, Rows
from boolflow.words import text
from core.exact import exact_text
from core.flow import PROBLEM, FlowResult
from core.graph import Graph

_MOST_NAMES = 20


def _describe(graph: Graph, result: FlowResult) -> Rows:
    if isinstance(result.value, float):
        path = result.details.infinite_path
        names = " → ".join(map(graph.name, path[:_MOST_NAMES])) + " …" * (len(path) > _MOST_NAMES)
        return [("maximum flow", "unbounded"), ("infinite path", names)]
    work = [text.counted(result.pushes, "push", "pushes"), text.counted(result.relabels, "relabel")]
    if result.details.augments:
        work = [text.counted(result.augmentations, "augmenting path")]
    rows = [("work", ", ".join([*work, f"{text.counted(result.arc_scans, 'arc')} scanned"]))]
    if result.details.history is None:
        rows = []
    if result.source_side is None:
        return [("maximum flow", f"at least {exact_text(result.value)}"), *rows]
    side = result.source_side
    more = f" and {len(side) - _MOST_NAMES:,} more" if len(side) > _MOST_NAMES else ""
    return [
        ("maximum flow", exact_text(result.value)),
        ("source side", ", ".join(side[:_MOST_NAMES]) + more),
        ("check", "the flow equals the cut" if result.verified else "FAILED"),
        *rows,
    ]


def _plots() -> Sequence[Plot]:
    from boolflow.topics.flow.figures import PLOTS

    return PLOTS


OUTPUT = Output(PROBLEM, describe=_describe, load_plots=_plots, reading=("source", "sink"))
