"""The max-flow plots."""

import plotly.graph_objects as go

from boolflow.drawing.layout import drawable
from boolflow.drawing.style import framed
from boolflow.state.outcome import Outcome, Plot
from boolflow.topics.flow.figures.cut import draw_flow
from boolflow.topics.flow.figures.heights import MOST_LINES, draw_heights
from boolflow.topics.flow.figures.labels import leading, method_label, recorded
from boolflow.topics.flow.figures.work import draw_delivery, work_figure
from core.flow import FlowResult
from core.graph import Graph

FlowOutcome = Outcome[Graph, FlowResult]

# Past this, the network needs the whole width.
_MOST_VERTICES_BESIDE = 60


def _recorded(outcome: FlowOutcome) -> list[FlowResult]:
    return list(recorded(outcome.results).values())


def _fits_beside(outcome: FlowOutcome) -> bool:
    return drawable(outcome.instance) and outcome.instance.n <= _MOST_VERTICES_BESIDE


def _titled_panels(titles: list[str], domains: list[tuple[float, float]]) -> go.Figure:
    figure = framed()
    for place, (title, domain) in enumerate(zip(titles, domains, strict=True)):
        suffix = str(place + 1) if place else ""
        figure.update_layout(
            {
                f"xaxis{suffix}": {"domain": domain, "anchor": f"y{suffix}", "automargin": True},
                f"yaxis{suffix}": {"anchor": f"x{suffix}", "automargin": True},
            }
        )
        at = {"xref": "paper", "yref": "paper", "x": domain[0], "y": 1}
        anchors = {"xanchor": "left", "yanchor": "bottom"}
        figure.add_annotation(text=f"<b>{title}</b>", showarrow=False, **at, **anchors)
    return figure


def heights_and_cut(outcome: FlowOutcome) -> go.Figure:
    result = leading(recorded(outcome.results))
    end = 0.45 if outcome.instance.n <= MOST_LINES else 0.37
    figure = _titled_panels(
        [f"{method_label(result)}: heights", "Flow/capacity"], [(0, end), (0.48, 1)]
    )
    draw_heights(figure, [result], {"x": end})
    draw_flow(figure, result, ("x2", "y2"))
    under_network = {"x": 0.74, "xanchor": "center", "y": 0, "yanchor": "top"}
    return figure.update_layout(legend={**under_network, "itemsizing": "constant"})


def heights_and_delivery(outcome: FlowOutcome) -> go.Figure:
    result = leading(recorded(outcome.results))
    figure = _titled_panels([f"{method_label(result)}: heights", ""], [(0, 0.45), (0.64, 1)])
    draw_heights(figure, [result], {"x": 0.45})
    draw_delivery(figure, _recorded(outcome), ("x2", "y2"))
    return figure.update_layout(legend={"x": 1, "xanchor": "right"})


def network(outcome: FlowOutcome) -> go.Figure:
    figure = framed(legend_itemsizing="constant")
    draw_flow(figure, leading(outcome.results))
    return figure


def heights_side_by_side(outcome: FlowOutcome) -> go.Figure:
    results = _recorded(outcome)
    gap = 0.035
    width = (1 + gap) / len(results)
    domains = [(place * width, min(1, (place + 1) * width - gap)) for place in range(len(results))]
    figure = _titled_panels(list(map(method_label, results)), domains)
    draw_heights(figure, results)
    return figure


def delivery(outcome: FlowOutcome) -> go.Figure:
    figure = framed()
    draw_delivery(figure, _recorded(outcome))
    return figure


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
        delivery,
        lambda outcome: bool(_recorded(outcome)) and _fits_beside(outcome),
    ),
    Plot(
        "Work done",
        "Bars of the arcs scanned, pushes, relabels and searches of each method.",
        lambda outcome: work_figure(_recorded(outcome)),
        lambda outcome: bool(_recorded(outcome)),
    ),
)
