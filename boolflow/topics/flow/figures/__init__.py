"""The max-flow plots."""

import plotly.graph_objects as go

from boolflow.drawing.layout import drawable
from boolflow.drawing.sketch import Parts, axes, columns, panel, plot
from boolflow.state.outcome import Outcome, Plot
from boolflow.topics.flow.figures.cut import flow_and_cut
from boolflow.topics.flow.figures.heights import MOST_LINES, colour_bar, height_panel
from boolflow.topics.flow.figures.labels import leading, method_label, recorded
from boolflow.topics.flow.figures.work import delivery, work_figure
from core.flow import FlowResult
from core.graph import Graph

FlowOutcome = Outcome[Graph, FlowResult]

# Past this, the network needs the whole width.
_MOST_VERTICES_BESIDE = 60


def _recorded(outcome: FlowOutcome) -> list[FlowResult]:
    return list(recorded(outcome.results).values())


def _fits_beside(outcome: FlowOutcome) -> bool:
    return drawable(outcome.instance) and outcome.instance.n <= _MOST_VERTICES_BESIDE


def _panel(number: int, span: tuple[float, float], parts: Parts, title: str = "") -> Parts:
    roomy = axes({"automargin": True}, {"automargin": True})
    return panel(
        number, span, [roomy, parts], title and f"<b>{title}</b>", x=span[0], xanchor="left"
    )


def _leading_heights(outcome: FlowOutcome, end: float) -> Parts:
    result = leading(recorded(outcome.results))
    parts = [height_panel(result, [result]), colour_bar([result], x=end)]
    return _panel(1, (0, end), parts, f"{method_label(result)}: heights")


def heights_and_cut(outcome: FlowOutcome) -> go.Figure:
    left = _leading_heights(outcome, 0.45 if outcome.instance.n <= MOST_LINES else 0.37)
    right = _panel(2, (0.48, 1), flow_and_cut(leading(recorded(outcome.results))), "Flow/capacity")
    foot = {"x": 0.5, "xanchor": "center", "y": 0, "yanchor": "bottom", "yref": "container"}
    return plot([left, right], legend=foot)


def heights_and_delivery(outcome: FlowOutcome) -> go.Figure:
    right = _panel(2, (0.64, 1), delivery(_recorded(outcome)))
    return plot([_leading_heights(outcome, 0.45), right], legend={"x": 1, "xanchor": "right"})


def network(outcome: FlowOutcome) -> go.Figure:
    return plot(flow_and_cut(leading(outcome.results)))


def heights_side_by_side(outcome: FlowOutcome) -> go.Figure:
    results = _recorded(outcome)
    spans = columns(len(results), 0.035)
    panels = [
        _panel(place + 1, spans[place], height_panel(result, results), method_label(result))
        for place, result in enumerate(results)
    ]
    return plot([panels, colour_bar(results)])


PLOTS = (
    Plot(
        "Heights and cut",
        "Each vertex's height over the steps, beside the network with its flow and minimum cut.",
        heights_and_cut,
        lambda outcome: bool(_recorded(outcome)) and _fits_beside(outcome),
    ),
    Plot(
        "Heights and flow",
        "A heatmap of heights over the steps, beside the flow that has reached the sink.",
        heights_and_delivery,
        lambda outcome: bool(_recorded(outcome)) and not _fits_beside(outcome),
    ),
    Plot(
        "Heights side by side",
        "The heights of the vertices over the steps, in a panel for each method.",
        heights_side_by_side,
        lambda outcome: len(_recorded(outcome)) > 1,
    ),
    Plot(
        "Network",
        "The network with flow and capacity on each arc, and the minimum cut marked.",
        network,
        lambda outcome: drawable(outcome.instance),
    ),
    Plot(
        "Flow at the sink",
        "The flow that has reached the sink against the arcs scanned, for each method.",
        lambda outcome: plot(delivery(_recorded(outcome))),
        lambda outcome: bool(_recorded(outcome)) and _fits_beside(outcome),
    ),
    Plot(
        "Work done",
        "Bars of the arcs scanned, pushes, relabels and searches of each method.",
        lambda outcome: work_figure(_recorded(outcome)),
        lambda outcome: bool(_recorded(outcome)),
    ),
)
