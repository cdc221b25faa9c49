"""The promise on trial: repeated answers, the rules' demands, and the median against the mean."""

import math
from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import data
from boolflow.drawing.style import (
    BLUE,
    GREY,
    ORANGE,
    VERMILION,
    Look,
    faded,
    framed,
    reference_line,
)
from boolflow.words import text
from core.counting.repeats import Verdict

_HEIGHT = 290
_BINS_IN_EPSILON = 8
_FURTHEST = 4

RULE_LABELS = {
    "chebyshev": "Chebyshev (δ = ¼ only)",
    "chernoff": "Chernoff, constant 3",
    "chernoff-4": "Chernoff, constant 4",
    "amplified": "Amplified Chebyshev",
    "stopping": "Stopping rule (on average)",
    "successes": "Fixed successes (on average)",
    "budget": "Budget of tests (on average)",
}


def _band(epsilon: float, low: float, high: float) -> go.Figure:
    figure = framed(
        height=_HEIGHT,
        barmode="overlay",
        showlegend=True,
        xaxis={"title": "Answer ÷ true value", "range": [low, high], "zeroline": False},
        yaxis={"title": "Runs"},
    )
    figure.add_vrect(
        1 - epsilon, 1 + epsilon, fillcolor=faded(GREY, 0.18), line_width=0, layer="below"
    )
    figure.add_annotation(
        text=f"±{text.percent(epsilon)}",
        x=1 - epsilon,
        y=1,
        yref="y domain",
        xanchor="left",
        yanchor="top",
        showarrow=False,
    )
    return figure


def _add_histogram(
    figure: go.Figure, ratios: NDArray[np.float64], width: float, name: str, look: tuple[str, str]
) -> None:
    bins, counts = np.unique(np.floor((ratios - 1) / width * (1 - 1e-9)), return_counts=True)
    colour, pattern = look
    figure.add_bar(
        x=1 + (bins + 0.5) * width,
        y=counts,
        width=width * 0.9,
        marker={"color": colour, "pattern": {"shape": pattern, "fillmode": "overlay"}},
        name=name,
        hovertemplate="%{y} runs near %{x:.4~g}",
    )


def answers_histogram(verdict: Verdict, epsilon: float, look: Look) -> go.Figure:
    ratios, missed = np.minimum(verdict.ratios, _FURTHEST), verdict.missed
    low, high = min(1 - 1.4 * epsilon, ratios.min()), max(1 + 1.4 * epsilon, ratios.max())
    # Unless the answers are far apart, bins meet at 1±ε: each is all hits or all misses.
    width = (
        epsilon / _BINS_IN_EPSILON * 2 ** max(0, math.ceil(math.log2((high - low) / (6 * epsilon))))
    )
    figure = _band(epsilon, low - width, high + width)
    if high >= _FURTHEST:
        figure.update_xaxes(title=f"Answer ÷ true value (the last bar is {_FURTHEST} or more)")
    _add_histogram(
        figure, ratios[~missed], width, f"Within ε: {np.sum(~missed)}", (look.colour, "")
    )
    _add_histogram(figure, ratios[missed], width, f"Missed: {np.sum(missed)}", (VERMILION, "x"))
    return figure


def demands_chart(
    demands: Mapping[str, float], verdict: Verdict, used: str | None, look: Look
) -> go.Figure:
    finite = {rule: draws for rule, draws in demands.items() if math.isfinite(draws)}
    logs = [math.log10(draws) for draws in finite.values()]
    needed = math.log10(max(verdict.needed or verdict.watched, 1))
    span = max(1.0, max([needed, *logs]) - min([needed, *logs]))
    left = max(min([needed, *logs]) - 0.5 * span, -0.3)
    figure = framed(
        height=_HEIGHT,
        xaxis=exponent_axis("Samples, log scale", left, max([needed, *logs]) + 0.55 * span),
        yaxis={"autorange": "reversed", "ticksuffix": "  "},
    )
    figure.add_bar(
        y=[f"<b>{RULE_LABELS[rule]}</b>" if rule == used else RULE_LABELS[rule] for rule in finite],
        x=[value - left for value in logs],
        meta=data(x=finite.values()),
        base=left,
        orientation="h",
        marker={"color": [look.colour if rule == used else faded(GREY, 0.55) for rule in finite]},
        text=[text.number(round(draws)) for draws in finite.values()],
        textposition="outside",
        cliponaxis=False,
        name="Samples demanded",
        hovertemplate="%{text} samples<extra></extra>",
    )
    words = f"{verdict.needed:,}" if verdict.needed else f"over {verdict.watched:,}"
    reference_line(figure, f"needed: {words}", x=needed, colour=VERMILION)
    return figure.update_annotations(xanchor="center", yanchor="bottom")


def median_against_mean(
    medians: NDArray[np.float64], means: NDArray[np.float64], epsilon: float
) -> go.Figure:
    figure = _band(
        epsilon, 1 - 1.5 * epsilon, max(1 + epsilon, means.max(), medians.max()) + epsilon / 2
    )
    for name, ratios, colour, pattern in (
        ("Median", medians, BLUE, ""),
        ("Mean", means, ORANGE, "/"),
    ):
        misses = int(np.sum(np.abs(ratios - 1) > epsilon))
        label = f"{name}: {misses} of {len(ratios)} miss"
        _add_histogram(figure, ratios, epsilon / _BINS_IN_EPSILON, label, (colour, pattern))
    return figure
