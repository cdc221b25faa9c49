"""Covers' weights against the lower bound, the optimum and twice the bound."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import data
from boolflow.drawing.style import VERMILION, faded, framed, look, reference_line
from boolflow.topics.cover.figures.standing import CoverOutcome, Standing
from boolflow.words import text
from core.cover import METHODS
from core.cover.result import ratio
from core.exact import DOWN, UP, Exact, log10


def weight_axis(greatest: Exact) -> tuple[str, Callable[[Exact], float]]:
    """The title, and a weight's place. Floats cannot hold every weight, so very large and very
    small ones are counted in a power of ten."""
    power = 0 if greatest == 0 or -4 < log10(greatest) < 9 else math.floor(log10(greatest))
    unit = f" (× 10{text.superscript(power)})" if power else ""
    return f"Weight of the cover{unit}", lambda weight: float(weight / Fraction(10) ** power)


def add_weight_bars(figure: go.Figure, outcome: CoverOutcome, left: float = 0.0) -> None:
    """Draw on the first pair of axes, from `left` to the figure's right edge."""
    standing, results = Standing.of(outcome), outcome.results
    twice = 2 * standing.bound if any(METHODS[name].promise for name in results) else None
    greatest = max(twice or 0, *(result.weight for result in results.values())) or 1
    title, place = weight_axis(greatest)
    for row, (name, result) in enumerate(results.items()):
        style = look(METHODS, name)
        size = text.counted(result.details.size, "vertex", "vertices")
        figure.add_bar(
            x=[place(result.weight)],
            y=[row],
            meta=data(y=METHODS[name].label),
            orientation="h",
            width=0.56,
            marker={"color": faded(style.colour, 0.8)},
            name=METHODS[name].label,
            showlegend=False,
            hovertext=f"{METHODS[name].label}: weight {text.exact_number(result.weight)}, {size}",
            hoverinfo="text",
        )
    figure.update_layout(
        xaxis={
            "domain": [left, 1],
            "title": title,
            "range": [0, 1.04 * place(greatest)],
            "showgrid": False,
        },
        yaxis={
            "range": [len(results) - 0.25, -0.75],
            "tickvals": list(range(len(results))),
            "ticktext": [
                f"{METHODS[name].label} <b>{text.number(result.weight)}</b> "
                for name, result in results.items()
            ],
            "showgrid": False,
            "zeroline": False,
        },
    )
    if standing.bound == 0:
        return
    # The lines may coincide, so each label has a place of its own.
    for words, weight, towards, options, anchors in (
        ("lower bound", standing.bound, DOWN, {}, {"xanchor": "right"}),
        ("twice the bound", twice, UP, {"at_start": True}, {"xanchor": "right"}),
        (
            "best known" if standing.optimum is None else "optimum",
            standing.most,
            0,
            {"colour": VERMILION, "dash": "solid"},
            {
                "xanchor": "right" if 1.2 * place(standing.most) > place(greatest) else "center",
                "yanchor": "bottom",
            },
        ),
    ):
        if weight is None:
            continue
        label = f"{words} {text.number(weight, 4, towards)}"
        reference_line(figure, label, x=place(weight), **options)
        figure.layout.annotations[-1].update(anchors)


def ratios_figure(outcome: CoverOutcome, ratios: Mapping[str, list[float]]) -> go.Figure:
    """A dot for each random weighting, and a ring for the weights as given."""
    figure = framed(height=320)
    for row, (name, found) in enumerate(ratios.items()):
        style = look(METHODS, name)
        spread = (np.arange(len(found)) * 0.618 % 1 - 0.5) * 0.55
        figure.add_scatter(
            x=list(found),
            y=row + spread,
            meta=data(y=METHODS[name].label),
            mode="markers",
            marker={"color": faded(style.colour, 0.6), "symbol": style.marker, "size": 7},
            name=METHODS[name].label,
            showlegend=False,
            hovertemplate="%{x:.4f} times the bound",
        )
    labels = [METHODS[name].label for name in ratios]
    given = {
        row: ratio(outcome.results[name].weight, outcome.results[name].details.cut_bound)
        for row, name in enumerate(ratios)
        if name in outcome.results
    }
    figure.add_scatter(
        x=list(given.values()),
        y=list(given),
        meta=data(y=[labels[row] for row in given]),
        mode="markers",
        marker={"symbol": "circle-open", "size": 20, "color": VERMILION, "line": {"width": 3}},
        name="This graph with its own weights",
        showlegend=True,
        hovertemplate="%{x:.4f} times the bound<extra></extra>",
    )
    reference_line(figure, "lower bound", x=1)
    reference_line(figure, "twice the bound", x=2)
    figure.layout.annotations[-1].update(xanchor="right")
    return figure.update_layout(
        xaxis={"title": "Weight of the cover ÷ lower bound"},
        yaxis={
            "tickvals": list(range(len(labels))),
            "ticktext": labels,
            "range": [len(labels) - 0.5, -0.9],
            "showgrid": False,
            "zeroline": False,
        },
    )
