"""The pictures of sampling itself, whatever is counted."""

import math
from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import data
from boolflow.drawing.sketch import (
    axis,
    bars,
    box,
    dots,
    hidden,
    line,
    note,
    rule,
    sketch,
    strip,
    ticks_at,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, VERMILION, faded
from boolflow.words import text
from core.counting import proof
from core.counting.proof import Floats

_WIDEST_ANSWER = 2


def darts(points: Floats, inside: NDArray[np.bool_], expansion: float) -> go.Figure:
    radius, size = (math.pi * expansion) ** -0.5, 8 if len(points) <= 200 else 5
    across, (x, y) = (0.5 - radius, 0.5 + radius), points.T.round(3)
    hits, misses = (data(x=x[some], y=y[some]) for some in (inside, ~inside))
    parts = [
        box((0, 1), (0, 1), GREY, 0.12),
        box(across, across, BLUE, 0.25, type="circle", line={"color": BLUE, "width": 1.5}),
        dots(x[inside], y[inside], BLUE, "Hit: in S", size=size, meta=hits),
        dots(
            x[~inside], y[~inside], GREY, "In U only", symbol="x-thin", size=size - 2, meta=misses
        ),
    ]
    return sketch(parts, hidden(-0.02, 1.02), hidden(-0.02, 1.02, scaleanchor="x"))


def spread(expansion: float, draws: int, epsilon: float, colour: str) -> go.Figure:
    answers, chances = proof.answers_by_hits(expansion, draws), proof.hit_chances(expansion, draws)
    shown = (answers <= _WIDEST_ANSWER) & (chances > 1e-4 * chances.max())
    missed, step = proof.is_miss(answers, epsilon), expansion / draws
    # Bars thinner than a pixel would fade, so the narrowest overlap.
    width = min(max(0.8 * step, 0.006), 0.06)
    parts = [strip("x", 1 - epsilon, 1 + epsilon, GREEN)]
    for name, some, fill in (("Within ε", ~missed, colour), ("A miss", missed, VERMILION)):
        parts.append(bars(answers[shown & some], chances[shown & some], fill, name, width=width))
        parts[-1]["marker"]["line"] = {"width": 0}
    if (beyond := chances[answers > _WIDEST_ANSWER].sum()) >= 0.001:
        words = f"{beyond:.1%} further<br>to the right"
        parts.append(note(_WIDEST_ANSWER, 1, words, yref="y domain", xanchor="right"))
    x = axis("Answer ÷ true count", -0.05, _WIDEST_ANSWER + 0.05, dtick=0.5)
    return sketch(parts, x, axis("Chance", tickformat=".1~%"), barmode="overlay")


def chebyshev(expansion: float, epsilon: float, enough: int) -> go.Figure:
    draws = np.unique(np.linspace(0, 2 * enough, 41)[1:].round().astype(int).clip(1)).tolist()
    bounds = [proof.chebyshev_bound(expansion, each, epsilon) for each in draws]
    exact = [proof.miss_chance(expansion, each, epsilon) for each in draws]
    parts = [
        line(draws, bounds, ORANGE, "Chebyshev's bound", dash="dash"),
        line(draws, exact, BLUE, "Exact", fill="tozeroy", fillcolor=faded(BLUE, 0.15)),
        dots([enough], [proof.chebyshev_bound(expansion, enough, epsilon)], ORANGE, size=12),
        *rule("¼", "y", 0.25),
    ]
    y = axis("Chance of a miss", 0, 1.02, tickformat=".0%", dtick=0.25)
    return sketch(parts, axis("Draws T", 0, 2 * enough), y)


def risks(bound: int, epsilon: float, delta: float, enough: float) -> go.Figure:
    """Draw Chebyshev's and Chernoff's bounds on the chance of a miss, for ξ at most `bound`."""
    draws = np.linspace(0, 1.5 * enough, 61)[1:]
    slow = np.log10([min(1, proof.chebyshev_bound(bound, each, epsilon)) for each in draws])
    fast = np.log10(np.minimum(1, 2 * np.exp(-(epsilon**2) * draws / (3 * bound))))
    parts = [
        line(draws, slow, ORANGE, "Chebyshev's bound", dash="dash", hoverinfo="skip"),
        line(draws, fast, BLUE, "Chernoff's bound", width=3, hoverinfo="skip"),
        dots([enough], [math.log10(delta)], BLUE, size=13, hoverinfo="skip"),
        *rule("δ", "y", math.log10(delta)),
    ]
    y = exponent_axis("Chance of a miss", fast[-1], 0.1)
    return sketch(parts, axis("Draws T", 0, draws[-1]), y)


def costs(names: Sequence[str], draws: Sequence[float], colours: Sequence[str]) -> go.Figure:
    exponents = [math.log10(each) for each in draws]
    words = [f"<b>{text.number(each, 3)}</b>" for each in draws]
    # The axis stays put while ε moves the bars, or four times the draws would look the same.
    top = 4 * math.ceil(max(exponents) / 4 + 0.25)
    part = bars(names, exponents, list(colours), text=words, width=0.5, hoverinfo="skip")
    return sketch([part], axis(""), exponent_axis("Draws needed", 0, top), 280)


def qualities(bound: int, power: float, own: float) -> go.Figure:
    """Draw how far off the answer |U| / bound**power is, for each possible true count.

    `own` is this formula's expansion, which gets a marker.
    """
    places = sorted({*np.linspace(0, 1, 41).tolist(), 1 - power})
    answer = bound**-power

    def worth(place: float) -> float:
        return proof.quality(answer, bound ** (place - 1))

    truth = 1 - math.log(own, bound)
    parts = [
        line(places, map(worth, places), BLUE, "Quality of the answer", width=3),
        dots([truth], [worth(truth)], GREEN, "This formula", size=13, symbol="diamond"),
        *rule("√s", "y", math.sqrt(bound)),
    ]
    ends = ticks_at({0: "|U|/s", 0.5: "|U|/√s", 1: "|U|"})
    x = axis("The true count, on a log axis", -0.03, 1.03, **ends)
    return sketch(parts, x, axis("Relative quality", 0.9, bound + 0.1))


def bad_runs(runs: int) -> go.Figure:
    counts, chances = np.arange(runs + 1), proof.bad_run_chances(runs)
    few = 2 * counts < runs
    parts = [
        strip("x", runs / 2 - 0.5, runs + 0.5, VERMILION, 0.1),
        note(0.75 * runs, 0.9, "Only here can<br>the median miss", yref="y domain"),
        bars(counts[few], chances[few], BLUE, "Under half"),
        bars(counts[~few], chances[~few], VERMILION, "Half or more"),
    ]
    x = axis("Runs that miss", -0.5, runs + 0.5)
    return sketch(parts, x, axis("Chance", tickformat=".0%"), barmode="overlay")


def median_and_mean(answers: Floats, epsilon: float) -> go.Figure:
    order, missed = np.arange(1, len(answers) + 1), proof.is_miss(np.sort(answers), epsilon)
    ends, answers = [0.5, len(answers) + 0.5], np.sort(answers)
    parts = [
        box(ends, (1 - epsilon, 1 + epsilon), GREEN, 0.2),
        line(ends, [np.median(answers)] * 2, BLUE, "Median"),
        line(ends, [answers.mean()] * 2, ORANGE, "Mean", dash="dash"),
        dots(order[~missed], answers[~missed], GREEN, "Good run"),
        dots(order[missed], answers[missed], VERMILION, "Bad run", symbol="x"),
    ]
    return sketch(parts, axis("The runs, sorted", *ends), axis("Answer ÷ true count", -0.1, 4.1))
