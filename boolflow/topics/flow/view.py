"""What the max-flow page shows."""

import math

import numpy as np

from boolflow.player.graphs import amount
from boolflow.slides.lesson import Page
from boolflow.state.view import NO_PROMISE, Fact, Preset, View
from boolflow.topics.flow import lesson
from boolflow.topics.flow.figures import PLOTS, FlowOutcome, network
from boolflow.topics.flow.figures.labels import bounded_counts, leading, method_label
from boolflow.topics.flow.guarantee import show_guarantee
from boolflow.topics.flow.output import answers
from boolflow.topics.flow.steps import flow_trace
from boolflow.topics.flow.worksheet import WORKSHEET
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.exact import DOWN
from core.flow import PROBLEM, FlowResult
from core.flow.checker import crossing_edges


def _cut_edges(result: FlowResult) -> list[int]:
    side = result.details.on_source_side
    assert side is not None
    return np.flatnonzero(crossing_edges(result.details.graph, side)).tolist()


def facts(outcome: FlowOutcome) -> list[Fact]:
    result = leading(outcome.results)
    if result.value == math.inf:
        return [
            Fact("Maximum flow", "Unbounded", "a path has no limit"),
            Fact("Minimum cut", "∞", "every cut has an infinite arc"),
            Fact("Greatest height", "–", "nothing to run"),
            Fact("Work done", "1 search", "along the infinite arcs"),
        ]
    value, capacity = text.stated(result.value), result.details.cut_capacity
    if capacity is None:
        state = "time ran out" if result.timed_out else "no cut proves it"
        if not outcome.ended:
            state = "stopped" if outcome.stopped else "still running"
        answer = [
            Fact("Maximum flow", f"≥ {text.stated(result.value, DOWN)}", state),
            Fact("Minimum cut", "–", "not found yet"),
        ]
    else:
        agreeing = sum(other.verified for other in outcome.results.values())
        who = method_label(result) if agreeing <= 1 else f"{agreeing} methods agree"
        verdict = "verified equal to the flow" if result.verified else "CHECK FAILED"
        arcs = text.counted(len(_cut_edges(result)), "arc")
        answer = [
            Fact("Maximum flow", value, who),
            Fact("Minimum cut", text.stated(capacity), f"{arcs}, {verdict}"),
        ]
    if not (counts := bounded_counts(result)):
        return [*answer, NO_PROMISE, Fact("Work done", "not counted")]
    promise = counts[0]
    relation = "≤" if promise.holds else "ABOVE"
    bound = f"{relation} {promise.formula} = {text.upper(promise.bound)}"
    if result.details.augments:
        work = text.counted(result.details.searches, "search", "searches")
    else:
        work = text.counted(result.relabels, "relabel")
    by = f", {method_label(result)}" if len(outcome.results) > 1 else ""
    return [
        *answer,
        Fact(promise.label, text.number(promise.seen), bound),
        Fact("Pushes", text.number(result.pushes), f"and {work}{by}"),
    ]


def _name(result: FlowResult, vertex: int) -> str:
    return text.markdown(vertex_name(result.details.graph, vertex, 16))


def _cut_in_words(result: FlowResult) -> str:
    graph, edges = result.details.graph, _cut_edges(result)
    if len(edges) > 4:
        return f"{len(edges):,} full arcs"
    return ", ".join(
        f"{_name(result, graph.tails[edge])} {'–' if graph.undirected[edge] else '→'} "
        f"{_name(result, graph.heads[edge])} ({amount(graph.capacity(edge))})"
        for edge in edges
    )


def reading(outcome: FlowOutcome) -> str:
    result = leading(outcome.results)
    if path := result.details.infinite_path:
        names = " → ".join(_name(result, vertex) for vertex in path[:8]) + " …" * (len(path) > 8)
        return f"The flow is **unbounded**: no arc of the path {names} has a limit."
    value = text.exact_number(result.value, 30)
    if result.details.on_source_side is None:
        value = text.exact_number(result.value, 30, DOWN)
        if not outcome.ended:
            return f"So far **{value}** has reached the sink."
        if not result.timed_out:
            return f"**{value}** reaches the sink, but no cut proves that this is the maximum."
        is_fastest = any(PROBLEM.methods[name].scales for name in outcome.results)
        advice = "Allow more time." if is_fastest else "Try Auto on large networks."
        return (
            f"Time ran out with **{value}** at the sink, so the maximum is at least that. {advice}"
        )
    if not result.verified:
        return f"**The check failed**, so {value} may not be the maximum flow."
    if result.value == 0:
        return "The maximum flow is **0**: no path with spare capacity leads to the sink."
    late = [method_label(other) for other in outcome.results.values() if other.timed_out]
    return (
        f"**{value}** reaches the sink, and no more can: every path crosses the cut of "
        f"{_cut_in_words(result)}, whose capacity is the same."
    ) + (f" Time ran out for {', '.join(late)}." if late else "")


_RULES = ("relabel-to-front", "fifo", "highest")

VIEW = View(
    key="flow",
    problem=PROBLEM,
    methods=("relabel-to-front",),
    controls=("gap", "global_relabel", "time_limit"),
    presets={
        "03-gap.txt": Preset(("relabel-to-front",), {"gap": True}),
        "05-matching.txt": Preset(("highest", "dinic")),
        "07-grid.txt": Preset(_RULES),
        "08-washington.max": Preset((*_RULES, "auto")),
        "09-rmf.max": Preset(("highest", "auto", "edmonds-karp", "dinic")),
    },
    families={
        "layered-network": {},
        "random-network": {"m": 16},
        "grid-network": {},
        "rmf-network": {},
        "matching-network": {},
        "cubic-network": {},
    },
    typed_example="s -> a 10\ns -> b 5\na -> b inf\na -> t 4\nb -> t 8.5\n",
    typed_help=(
        "One arc a line: `s -> a 10`, or `a - b 10` for both ways. A capacity may be a decimal or "
        "`inf`. The flow goes from `s` to `t`, unless you choose other vertices."
    ),
    facts=facts,
    plots=PLOTS,
    reading=reading,
    answers=answers,
    thumbnail=network,
    trace=flow_trace,
    worksheet=WORKSHEET,
    guarantee=show_guarantee,
)
PAGE = Page(
    VIEW,
    "Maximum flow",
    "Vertices rise and flow runs downhill, until a cut proves that no more gets through.",
    lesson.THEORY,
    name="Flow",
)
