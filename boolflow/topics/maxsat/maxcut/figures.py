"""A graph's two sides, beside what the coin, the methods and the LP say of its cuts."""

from fractions import Fraction

from plotly.graph_objects import Figure

from boolflow.drawing.data import data
from boolflow.drawing.layout import drawable
from boolflow.drawing.network import Group, network
from boolflow.drawing.ranking import beside, ranking
from boolflow.drawing.sketch import Parts
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, faded
from boolflow.state.models import reduced
from boolflow.state.outcome import Outcome, Plot
from boolflow.topics.maxsat.figures.summary import label_of, look_of, summarise
from boolflow.words import text
from core.exact import Exact
from core.formats.text.numbers import all_ones
from core.graph import Graph
from core.models.maxcut import MODEL, MaxCutResult, on_first_side

Cuts = Outcome[Graph, MaxCutResult]

_SIDES = Group("The other side", ORANGE, "square"), Group("One side", BLUE)
_EDGES = Group("Not cut", GREY, dash="dot"), Group("Cut", GREEN, width=3)


def best(outcome: Cuts) -> MaxCutResult:
    return max(outcome.results.values(), key=lambda r: -1 if r.weight is None else r.weight)


def bound(outcome: Cuts) -> tuple[Exact, bool]:
    """Return a weight that no cut exceeds, and whether some cut is known to reach it."""
    summary, total = summarise(reduced(MODEL, outcome)), best(outcome).total
    return summary.axis.clauses.value(summary.bound or 0) - total, summary.optimum is not None


def sides_parts(result: MaxCutResult) -> Parts:
    graph, _, solved = result.details
    side = on_first_side(solved)
    assert side is not None
    weights = [text.number(graph.capacity(edge)) for edge in range(len(graph.tails))]
    return network(
        graph,
        [_SIDES[flag] for flag in side.tolist()],
        [_EDGES[flag] for flag in (side[graph.tails] != side[graph.heads]).tolist()],
        edge_labels=None if all_ones(graph.capacities) else weights,
        arrows=False,
    )


def can_draw(result: MaxCutResult) -> bool:
    return result.side is not None and drawable(result.details.subject)


def _ladder(outcome: Cuts) -> Parts:
    total, (most, is_reached) = best(outcome).total, bound(outcome)
    rungs: list[tuple[str, Exact, str]] = [
        ("The coin or the LP's rounding, on average", Fraction(total) / 2, GREY)
    ]
    for name, result in outcome.results.items():
        if result.weight is not None:
            rungs.append((f"{label_of(name)}, at best", result.weight, look_of(name).colour))
    rungs.append(("The heaviest cut" if is_reached else "No cut is heavier", most, GREY))
    rungs.append(("The LP's bound: every edge", total, faded(GREY, 0.4)))
    labels, weights, colours = zip(*rungs, strict=True)
    return ranking(
        labels,
        [float(Fraction(weight) / (total or 1)) for weight in weights],
        rows=6,
        room=1.25,
        colour=list(colours),
        text=[text.stated(weight) for weight in weights],
        meta=data(series="Cut weight", x=weights, y=labels),
    )


def _figure(outcome: Cuts) -> Figure:
    drawing = sides_parts(result) if can_draw(result := best(outcome)) else None
    return beside(drawing, _ladder(outcome), "Weight of the cut", 0.67)


SIDES = Plot(
    "Two sides",
    "The graph with its two sides and the cut edges, beside bars for the coin's average, each "
    "method's best cut, the heaviest cut and the LP's bound.",
    _figure,
)
