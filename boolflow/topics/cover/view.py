"""What the vertex-cover page shows."""

from dataclasses import replace
from operator import itemgetter

import numpy as np

from boolflow.slides.lesson import Page
from boolflow.state.sources import Uploaded
from boolflow.state.view import NO_PROMISE, Fact, Preset, View
from boolflow.topics.cover import lesson
from boolflow.topics.cover.figures import PLOTS, thumbnail
from boolflow.topics.cover.figures.standing import CoverOutcome, Standing
from boolflow.topics.cover.guarantee import show_guarantee
from boolflow.topics.cover.output import answers
from boolflow.topics.cover.steps import cover_trace
from boolflow.topics.cover.worksheet import WORKSHEET
from boolflow.widgets.handover import open_on_page_button
from boolflow.words import text
from core.cover import METHODS, PROBLEM, CoverResult
from core.cover.reduction import named_network
from core.cover.result import ratio
from core.formats import write
from core.graph import Graph
from core.run import Clock, Run

# Writing a larger network out and reading it back would hold the page up.
_MOST_EDGES_HANDED_OVER = 200_000
# A search for the optimum takes much memory, so on a larger graph the visitor must ask for it.
_MOST_EDGES_SEARCHED = 200_000


def _optimum(graph: Graph, clock: Clock) -> Run[CoverResult]:
    method = "exact" if len(graph.tails) <= _MOST_EDGES_SEARCHED else "pruned"
    return PROBLEM.runner(graph, METHODS[method], clock)


def _judged(outcome: CoverOutcome, result: CoverResult) -> CoverResult:
    optimum = Standing.of(outcome).optimum
    return replace(result, optimal=result.verified and result.weight == optimum)


def _promise(outcome: CoverOutcome, standing: Standing) -> Fact:
    """State the firmest promise that a chosen method makes."""
    made = [
        (promise.factor(result), promise.words)
        for name, result in outcome.results.items()
        if (promise := METHODS[name].promise)
    ]
    if not made:
        return NO_PROMISE
    (factor, words), bound = min(made, key=itemgetter(0)), standing.bound
    return Fact("Guarantee", f"≤ {text.upper(factor * bound)}", f"{words} of {text.lower(bound)}")


def _facts(outcome: CoverOutcome) -> list[Fact]:
    standing = Standing.of(outcome)
    best, reduction = standing.best, standing.bounded.details.reduction
    size = f"{best.details.size:,} of {text.counted(outcome.instance.n, 'vertex', 'vertices')}"
    checked = "verified" if best.verified else "NOT a cover"
    if standing.optimum is not None:
        optimum = Fact("Optimum", text.stated(standing.optimum), "proved")
    else:
        at_least = f"not proved; at least {text.lower(standing.least)}"
        optimum = Fact("Optimum", f"≤ {text.upper(standing.most)}", at_least)
    pushes, relabels = (reduction.pushes, reduction.relabels) if reduction else (0, 0)
    return [
        Fact(
            f"Cover by {METHODS[best.method].label}", text.stated(best.weight), f"{size}, {checked}"
        ),
        optimum,
        _promise(outcome, standing),
        Fact(
            "Work for the cut",
            text.counted(pushes, "push", "pushes")
            if pushes < 10**6
            else f"{pushes / 1e6:.1f}M pushes",
            f"and {text.counted(relabels, 'relabel')}",
        ),
    ]


def _reading(outcome: CoverOutcome) -> str:
    standing = Standing.of(outcome)
    labels = standing.bounded.details.labels
    if len(outcome.instance.tails) == 0:
        return "This graph has no edges, so the empty set covers it."
    if not all(result.verified for result in outcome.results.values()):
        return "**A cover failed its check**, so do not rely on it."
    if labels is None:
        return (
            "Time ran out before the minimum cut was found. The covers are valid, and none can "
            f"weigh less than {text.lower(standing.bound)}."
        )
    halves = int(np.count_nonzero(labels == 1))
    settled = f"The minimum cut leaves {halves:,} of {len(labels):,} vertices undecided"
    if halves in (0, len(labels)):
        settled = f"The minimum cut leaves {'every' if halves else 'no'} vertex undecided"
    lefts = [run.details.left for run in outcome.results.values() if run.details.left is not None]
    if lefts and min(lefts) < 0.9 * halves:
        rest = f"bring that down to {min(lefts):,}" if min(lefts) else "settle them all"
        settled += f", and the reduction rules {rest}"
    base, name = standing.optimum, "the optimum"
    if base is None and lefts:
        base, name = standing.least, "the best proved bound"
    elif base is None:
        base, name = standing.bound, "the lower bound"
    worst = max(outcome.results.values(), key=lambda result: result.weight)

    def verdict(result: CoverResult) -> str:
        label, times = METHODS[result.method].label, ratio(result.weight, base)
        if times == 1 or times is None:
            return f"**{label}** reaches {name}"
        return f"**{label}** weighs {text.number(times, 3 if times > 1.01 else 6)} times {name}"

    shown = [standing.best] if worst.weight == standing.best.weight else [standing.best, worst]
    return f"{settled}; {', and '.join(map(verdict, shown))}."


def _offer_network(outcome: CoverOutcome) -> None:
    if 0 < len(Standing.of(outcome).best.details.simple.tails) <= _MOST_EDGES_HANDED_OVER:
        open_on_page_button(
            "Open the cut network on the flow page",
            "flow",
            lambda: Uploaded("cut-network", write(named_network(outcome.instance)).encode()),
        )


VIEW = View(
    key="cover",
    problem=PROBLEM,
    methods=("cut", "pruned", "local-ratio", "greedy", "auto"),
    presets={
        "02-even-cycle.txt": Preset(("cut", "pruned", "auto")),
        "03-windmill.txt": Preset(("pruned", "auto")),
        "04-greedy-star.txt": Preset(("pruned", "local-ratio", "greedy")),
        "05-greedy-decoys.txt": Preset(("pruned", "greedy")),
        "09-search.txt": Preset(("auto",)),
    },
    families={
        "random-graph": {"n": 12, "m": 18, "max_weight": 9},
        "geometric-graph": {"n": 24, "max_weight": 9},
        "scale-free-graph": {"n": 24, "max_weight": 9},
        "complete-graph": {},
        "windmill-graph": {},
        "greedy-trap-graph": {},
    },
    typed_example="a - b\nb - c\nc - a\nc - d\nvertex c 5\nvertex d 2.5\n",
    typed_help="One edge a line, as `a - b`. `vertex a 5` gives a weight; others weigh 1.",
    references={"optimum": _optimum},
    warnings=lambda outcome: Standing.of(outcome).warnings,
    facts=_facts,
    plots=PLOTS,
    reading=_reading,
    answers=answers,
    judged=_judged,
    thumbnail=thumbnail,
    trace=cover_trace,
    worksheet=WORKSHEET,
    guarantee=show_guarantee,
    below_plot=_offer_network,
)
PAGE = Page(
    VIEW,
    "Vertex cover",
    "Choose cheap vertices that touch every edge. One minimum cut pays at most double.",
    lesson.THEORY,
)
