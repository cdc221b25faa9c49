"""The plots of a vertex-cover run."""

import plotly.graph_objects as go

from boolflow.drawing.closing import DESCRIPTION
from boolflow.drawing.layout import drawable
from boolflow.drawing.sketch import Parts, panel, plot
from boolflow.state.outcome import Plot
from boolflow.topics.cover.figures import drawings
from boolflow.topics.cover.figures.closing import closing, searches
from boolflow.topics.cover.figures.standing import CoverOutcome, Standing
from boolflow.topics.cover.figures.weights import weight_bars
from core.cover import METHODS

_MOST_IN_REDUCTION = 13
_MOST_SIDE_BY_SIDE = 20


def _labelled(outcome: CoverOutcome) -> bool:
    return outcome.instance.n > 0 and Standing.of(outcome).bounded.details.labels is not None


def _weights(outcome: CoverOutcome) -> go.Figure:
    """Draw the weights as bars, beside the lightest cover or, on a large graph, the labels."""
    graph = outcome.instance
    beside: Parts = []
    if graph.n and drawable(graph):
        best = Standing.of(outcome).best
        title = f"{METHODS[best.method].label}'s cover"
        if drawings.has_weights(graph):
            title += ", with the vertices' weights"
        beside = [
            panel(2, (0, 0.48), drawings.cover(best, legend=True), title),
            drawings.LEGEND_BELOW,
        ]
    elif _labelled(outcome):
        beside = panel(2, (0, 0.45), drawings.labels_by_degree(outcome))
    return plot([beside, weight_bars(outcome)], {"domain": (0.61 if beside else 0, 1)})


def _shows_reduction(outcome: CoverOutcome) -> bool:
    graph = outcome.instance
    if graph.n > _MOST_IN_REDUCTION or not drawable(graph) or not _labelled(outcome):
        return False
    return len(Standing.of(outcome).best.details.simple.tails) > 0


def thumbnail(outcome: CoverOutcome) -> go.Figure:
    return plot(drawings.cover(Standing.of(outcome).best, weights=False))


PLOTS = (
    Plot(
        "Weights",
        "Each method's cover as a bar, against the lower bound, the optimum and twice the bound.",
        _weights,
    ),
    Plot(
        "Reduction",
        "The graph, its bipartite double, the network with its minimum cut, and the labels that "
        "give the cover.",
        drawings.reduction_pictures,
        _shows_reduction,
    ),
    Plot("Closing in", DESCRIPTION, closing, lambda outcome: bool(searches(outcome))),
    Plot(
        "Labels",
        "The graph with each vertex labelled 0, 1 or 2 by the minimum cut.",
        drawings.labelled_graph,
        lambda outcome: drawable(outcome.instance) and _labelled(outcome),
    ),
    Plot(
        "Side by side",
        "Each method's cover, drawn as squares on its own copy of the graph.",
        drawings.side_by_side,
        lambda outcome: (
            len(outcome.results) > 1
            and 0 < outcome.instance.n <= _MOST_SIDE_BY_SIDE
            and drawable(outcome.instance)
        ),
    ),
)
