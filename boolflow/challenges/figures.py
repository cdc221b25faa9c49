"""The plots of a challenge: the scale of scores, a search's records, and growth with n."""

import numpy as np
from plotly.graph_objects import Figure

from boolflow.challenges.challenge import Challenge, Growth
from boolflow.drawing.sketch import Part, axis, dots, line, plot, ticks
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, VERMILION
from boolflow.words import text
from core.worst import WorstResult
from core.worst.question import Question, Value

_HEIGHT = 300


def _measure_axis(question: Question, values: list[float]) -> Part:
    """Return an axis that is logarithmic where the values are far apart."""
    is_wide = min(values) > 0 and max(values) > 12 * min(values)
    scale = {"type": "log", "dtick": 1, "tickformat": ",~r"} if is_wide else {}
    return axis(question.measure.label, **scale)


def scale_figure(challenge: Challenge, yours: Value | None) -> Figure:
    question = challenge.question
    rows = {
        "Proved bound": (question.bound, VERMILION, "diamond"),
        "Best known": (challenge.best_known, GREEN, "square"),
        "Yours": (yours, BLUE, "star"),
        "Random": (challenge.random, GREY, "circle"),
    }
    words = {"Proved bound": text.lower if question.lowest else text.upper}
    marks = [
        dots(
            [float(value)],
            [row],
            colour,
            symbol=symbol,
            size=15,
            textposition="middle right",
            text=[f" {words.get(name, text.number)(value)}"],
        )
        for row, (name, (value, colour, symbol)) in enumerate(rows.items())
        if value is not None
    ]
    x = _measure_axis(question, [mark["x"][0] for mark in marks])
    x |= {"autorange": "reversed" if question.lowest else True, "showgrid": False}
    y = axis(None, -0.5, 3.5, **ticks(list(rows)))
    return plot(marks, x, y, 190, margin={"t": 6, "r": 70})


def records_figure(challenge: Challenge, found: WorstResult) -> Figure:
    tried, values = zip(*found.records, (found.tried, found.value), strict=True)
    heights, known = list(map(float, values)), float(challenge.best_known)
    y = _measure_axis(challenge.question, [*heights, known])
    parts = [
        line(tried, heights, ORANGE, "The search's record", shape="hv"),
        line((1, found.tried), (known, known), GREEN, "Best known", dash="dash", width=1.5),
    ]
    return plot(parts, axis("Instances tried", type="log", dtick=1), y, _HEIGHT)


def growth_figure(challenge: Challenge, growth: Growth) -> Figure:
    sizes, random, worst = zip(*growth, strict=True)
    bounds = [challenge.question_at(n).bound for n in sizes]
    series = (
        ("Random", random, GREY, "dot"),
        ("Worst found", worst, ORANGE, "solid"),
        ("Proved bound", bounds, VERMILION, "dash"),
    )
    parts = [
        line(sizes, [each and float(each) for each in values], colour, name, dash=dash, marker={})
        for name, values, colour, dash in series
    ]
    y = _measure_axis(challenge.question, [each for part in parts for each in part["y"] if each])
    known = dots([challenge.n], [float(challenge.best_known)], GREEN, "Best known", symbol="square")
    return plot([parts, known], axis("n", dtick=1), y, _HEIGHT)


def family_figure(challenge: Challenge, values: dict[int, Value]) -> tuple[Figure, float]:
    """Return the measure against n on log axes, and the exponent of the line that fits best."""
    sizes, heights = np.array(list(values)), np.array(list(values.values()), float)
    exponent, offset = np.polyfit(np.log(sizes), np.log(heights), 1)
    fitted = np.exp(offset) * sizes**exponent
    parts = [
        dots(sizes, heights, ORANGE, challenge.question.method.label),
        line(sizes, fitted, GREY, f"Fit, with exponent {exponent:.2f}", dash="dash", width=1.5),
    ]
    x = axis("n", type="log", tickvals=sizes.tolist())
    return plot(parts, x, _measure_axis(challenge.question, heights.tolist()), _HEIGHT), exponent
