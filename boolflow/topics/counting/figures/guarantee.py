"""The Guarantee tab's plots: repeated answers, each rule's samples, and median against mean."""

import math
from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import data
from boolflow.drawing.sketch import Part, Parts, axis, bars, hatched, note, plot, rule, strip
from boolflow.drawing.style import BLUE, GREY, ORANGE, VERMILION, Look, faded
from boolflow.words import text
from core.counting.repeats import Verdict

_HEIGHT = 290
_BINS_IN_EPSILON = 8
_FURTHEST = 4
_RATIO = "Answer ÷ true value"

RULE_LABELS = {
    "chebyshev": "Chebyshev (δ = ¼ only)",
    "chernoff": "Chernoff, constant 3",
    "chernoff-4": "Chernoff, constant 4",
    "amplified": "Amplified Chebyshev",
    "stopping": "Stopping rule (on average)",
    "successes": "Fixed successes (on average)",
    "budget": "Budget of tests (on average)",
}


def _around_truth(parts: Parts, epsilon: float, x: Part) -> go.Figure:
    """Draw histograms of answers over the band of those within ε."""
    label = note(
        1 - epsilon, 1, f"±{text.percent(epsilon)}", yref="y domain", xanchor="left", yanchor="top"
    )
    within = strip("x", 1 - epsilon, 1 + epsilon, GREY, 0.18)
    return plot([within, label, parts], x, axis("Runs", zeroline=True), _HEIGHT, barmode="overlay")


def _histogram(
    ratios: NDArray[np.float64], width: float, name: str, colour: str, pattern: str = ""
) -> Part:
    bins, counts = np.unique(np.floor((ratios - 1) / width * (1 - 1e-9)), return_counts=True)
    style = {"marker": hatched(pattern), "hovertemplate": "%{y} runs near %{x:.4~g}"}
    return bars(1 + (bins + 0.5) * width, counts, colour, name, width=width * 0.9, **style)


def answers_histogram(verdict: Verdict, epsilon: float, look: Look) -> go.Figure:
    ratios, missed = np.minimum(verdict.ratios, _FURTHEST), verdict.missed
    low, high = min(1 - 1.4 * epsilon, ratios.min()), max(1 + 1.4 * epsilon, ratios.max())
    # Unless the answers are far apart, bins meet at 1±ε: each is all hits or all misses.
    doublings = max(0, math.ceil(math.log2((high - low) / (6 * epsilon))))
    width = epsilon / _BINS_IN_EPSILON * 2**doublings
    parts = [
        _histogram(ratios[~missed], width, f"Within ε: {np.sum(~missed)}", look.colour),
        _histogram(ratios[missed], width, f"Missed: {np.sum(missed)}", VERMILION, "x"),
    ]
    title = _RATIO + (f" (the last bar is {_FURTHEST} or more)" if high >= _FURTHEST else "")
    return _around_truth(parts, epsilon, axis(title, low - width, high + width))


def demands_chart(
    demands: Mapping[str, float], verdict: Verdict, used: str | None, look: Look
) -> go.Figure:
    finite = {name: draws for name, draws in demands.items() if math.isfinite(draws)}
    logs = [math.log10(draws) for draws in finite.values()]
    needed = math.log10(max(verdict.needed or verdict.watched, 1))
    least, most = min([needed, *logs]), max([needed, *logs])
    span = max(1.0, most - least)
    left = max(least - 0.5 * span, -0.3)
    demanded = bars(
        [value - left for value in logs],
        [f"<b>{RULE_LABELS[name]}</b>" if name == used else RULE_LABELS[name] for name in finite],
        [look.colour if name == used else faded(GREY, 0.55) for name in finite],
        "Samples demanded",
        meta=data(x=finite.values()),
        base=left,
        orientation="h",
        text=[text.number(round(draws)) for draws in finite.values()],
        hovertemplate="%{text} samples<extra></extra>",
    )
    words = f"{verdict.needed:,}" if verdict.needed else f"over {verdict.watched:,}"
    mark = rule(f"needed: {words}", "x", needed, VERMILION, xanchor="center", yanchor="bottom")
    x = exponent_axis("Samples, log scale", left, most + 0.55 * span)
    y = {"autorange": "reversed", "ticksuffix": "  "}
    return plot([demanded, mark], x, y, _HEIGHT, showlegend=False)


def median_against_mean(
    medians: NDArray[np.float64], means: NDArray[np.float64], epsilon: float
) -> go.Figure:
    parts = []
    for name, ratios, colour, pattern in (
        ("Median", medians, BLUE, ""),
        ("Mean", means, ORANGE, "/"),
    ):
        label = f"{name}: {np.sum(np.abs(ratios - 1) > epsilon)} of {len(ratios)} miss"
        parts.append(_histogram(ratios, epsilon / _BINS_IN_EPSILON, label, colour, pattern))
    high = max(1 + epsilon, means.max(), medians.max()) + epsilon / 2
    return _around_truth(parts, epsilon, axis(_RATIO, 1 - 1.5 * epsilon, high))
