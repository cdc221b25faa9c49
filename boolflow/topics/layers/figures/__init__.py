"""Plots of a run of the layers."""

import plotly.graph_objects as go

from boolflow.drawing.sketch import panel, plot
from boolflow.state.outcome import Plot
from boolflow.topics.layers.figures.bars import layer_sizes, running_time
from boolflow.topics.layers.figures.common import LayersOutcome, result_of, run_over, work_of
from boolflow.topics.layers.figures.sums import partial_sums
from boolflow.topics.layers.figures.work import work_compared
from core.layers import Work


def layers_and_sums(outcome: LayersOutcome) -> go.Figure:
    sizes = panel(1, (0, 0.44), layer_sizes(result_of(outcome)))
    return plot([sizes, panel(2, (0.57, 1), partial_sums(outcome))])


PLOTS = (
    Plot(
        "Layers and sums",
        "Left: a bar for the number of independent sets in each layer, inside the outline of its "
        "forecast. Right: the partial sums closing in on the number of falsifying assignments.",
        layers_and_sums,
        lambda outcome: run_over(outcome, Work.SETS) is not None,
    ),
    Plot(
        "Work",
        "Left: the independent sets that the layers need, beside the 2ⁿ assignments of brute "
        "force. Right: each method's bounds on the number of models, closing as its work grows.",
        work_compared,
        lambda outcome: any(map(work_of, outcome.results.values())),
    ),
    Plot(
        "Running time",
        "The seconds until each layer is finished: real bars inside the outlines of the forecast, "
        "beside the time limit.",
        running_time,
        lambda outcome: bool(result_of(outcome).details.forecast_seconds),
    ),
)
