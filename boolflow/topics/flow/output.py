"""The lines of `boolflow flow`, and the answers that its page gives away."""

from collections.abc import Iterator, Sequence

import numpy as np

from boolflow.state.answer import Answer, Cell, Solution
from boolflow.state.models import some
from boolflow.state.output import Output, Rows
from boolflow.words import text
from core.exact import Exact, exact_text
from core.flow import PROBLEM, FlowResult
from core.flow.checker import crossing_edges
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
    return [
        ("maximum flow", exact_text(result.value)),
        ("source side", some(result.source_side, _MOST_NAMES)),
        ("check", "the flow equals the cut" if result.verified else "FAILED"),
        *rows,
    ]


def answers(graph: Graph, result: FlowResult) -> list[Answer]:
    side, value = result.details.on_source_side, result.value
    if side is None or isinstance(value, float) or not result.verified:
        return []
    cut = np.flatnonzero(crossing_edges(graph, side)).tolist()

    def arcs(edges: Sequence[int]) -> Iterator[tuple[Cell, ...]]:
        for edge in edges:
            tail, head, flow = _as_it_flows(result, edge)
            yield graph.name(tail), graph.name(head), flow, graph.capacity(edge)

    columns = ("from", "to", "flow", "capacity")
    return [
        Answer(
            name="flow",
            summary=f"the flow of {text.stated(value)}, arc by arc",
            columns=columns,
            rows=lambda: arcs(range(len(graph.tails))),
            solution=Solution("Competition format", "sol", lambda: _dimacs_lines(result, value)),
        ),
        Answer(
            name="cut",
            summary=f"the minimum cut's {text.counted(len(cut), 'arc')}",
            columns=columns,
            rows=lambda: arcs(cut),
        ),
        Answer(
            name="sides",
            summary="each vertex's side of the cut",
            columns=("vertex", "side"),
            rows=lambda: ((graph.name(v), "source" if side[v] else "sink") for v in range(graph.n)),
        ),
    ]


def _as_it_flows(result: FlowResult, edge: int) -> tuple[int, int, Exact]:
    """Return an edge's ends and flow, turning an undirected edge the way that its flow runs."""
    graph, flows = result.details.graph, result.flows
    assert flows is not None
    tail, head, flow = int(graph.tails[edge]), int(graph.heads[edge]), flows[edge]
    return (tail, head, flow) if flow >= 0 else (head, tail, -flow)


def _dimacs_lines(result: FlowResult, value: Exact) -> Iterator[str]:
    """Yield a line for each arc of the network's DIMACS file, where an undirected edge is two."""
    graph = result.details.graph
    yield f"s {exact_text(value)}"
    ends = zip((graph.tails + 1).tolist(), (graph.heads + 1).tolist(), strict=True)
    for (tail, head), flow, both in zip(ends, result.flows or (), graph.undirected, strict=True):
        yield f"f {tail} {head} {exact_text(max(flow, 0))}"
        if both:
            yield f"f {head} {tail} {exact_text(max(-flow, 0))}"


OUTPUT = Output(PROBLEM, describe=_describe, reading=("source", "sink"))
