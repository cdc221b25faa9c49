"""The layers against brute force: how much work each takes, and what that work has proved."""

import math
from itertools import accumulate
from typing import NamedTuple

import plotly.graph_objects as go

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import data
from boolflow.drawing.style import GREY, faded, framed, look
from boolflow.topics.layers.figures.common import LayersOutcome, roughly, two_to_the, work_of
from boolflow.words import text
from core.layers import METHODS, LayersResult, Work
from core.layers.sums import model_bracket


class _Known(NamedTuple):
    """After so much work, the number of models is known to lie between these two."""

    work: int
    lower: int
    upper: int


def _brackets(result: LayersResult) -> list[_Known]:
    n, sums = result.details.n, result.partial_sums
    if work_of(result) is Work.ASSIGNMENTS:
        everything = 1 << n
        course = result.details.course
        return [_Known(tried, found, everything - tried + found) for tried, found in course]
    known = [
        _Known(sets, *model_bracket(n, sums[:layers]))
        for layers, sets in enumerate(accumulate(result.layer_sizes), 1)
    ]
    now = _Known(max(result.work, 1), result.models_lower, result.models_upper)
    return [_Known(1, 0, 1 << n), *known, now]


def work_compared(outcome: LayersOutcome) -> go.Figure:
    figure = framed(
        showlegend=True,
        barmode="overlay",
        bargap=0.55,
        xaxis={"domain": [0, 0.42]},
        xaxis2={"domain": [0.55, 1], "anchor": "y2"},
        yaxis={"showticklabels": False, "showgrid": False, "zeroline": False},
        yaxis2={"anchor": "x2"},
    )
    _draw_totals(figure, outcome)
    _draw_brackets(figure, outcome)
    return figure


def _whole_run(method: str, n: int, result: LayersResult | None) -> tuple[float, str]:
    """The logarithm of all the work that a method needs, and its words."""
    if METHODS[method].work is Work.ASSIGNMENTS:
        whole = f"{two_to_the(n)} assignment{'s' * (n > 0)}"
        if result is not None and not result.complete:
            whole = f"{text.number(result.work, 3)} of {whole}"
        return n * math.log10(2), whole + ", not run" * (result is None)
    assert result is not None
    forecast, sets = result.details.forecast, text.counted(result.work, "independent set")
    if result.complete or forecast.sets <= result.work:
        return math.log10(max(result.work, 1)), sets + " so far" * (not result.complete)
    about = f"{'over' if forecast.cut_off else 'about'} {roughly(forecast.sets)}"
    return math.log10(forecast.sets), f"{text.number(result.work, 3)} of {about} sets"


def _draw_totals(figure: go.Figure, outcome: LayersOutcome) -> None:
    # Brute force's total is known without running it.
    methods = [
        name
        for name, method in METHODS.items()
        if method.work is Work.ASSIGNMENTS or (method.work and name in outcome.results)
    ]
    longest = 1.0
    for row, method in enumerate(methods):
        result, label = outcome.results.get(method), METHODS[method].label
        whole, words = _whole_run(method, outcome.instance.n, result)
        longest = max(longest, whole)
        bar = {"y": [-row], "orientation": "h", "hovertext": [words], "hoverinfo": "text"}
        if result is not None:
            marker = {"color": look(METHODS, method).colour}
            done = math.log10(max(result.work, 1))
            figure.add_bar(
                x=[done],
                name=label,
                legendgroup=method,
                marker=marker,
                meta=data(x=result.work, y=None),
                **bar,
            )
        if result is None or not result.complete:
            outline = {"color": "rgba(0,0,0,0)", "line": {"color": GREY, "width": 1.4}}
            figure.add_bar(
                x=[whole],
                name=f"{label}, all",
                marker=outline,
                showlegend=False,
                meta=data(y=None),
                **bar,
            )
        figure.add_annotation(
            text=f"<b>{label}</b><br>{words}",
            x=0,
            y=0.25 - row,
            xanchor="left",
            yanchor="bottom",
            align="left",
            showarrow=False,
        )
    figure.update_layout(
        xaxis=exponent_axis("Work, log scale", 0, 1.04 * longest), yaxis_range=[-1.5, 0.7]
    )


def _draw_brackets(figure: go.Figure, outcome: LayersOutcome) -> None:
    n, furthest = outcome.instance.n, 1.0
    everything = 1 << n
    for method, result in outcome.results.items():
        if work_of(result) is None:
            continue
        known, style = _brackets(result), look(METHODS, method)
        xs = [math.log10(each.work) for each in known]
        furthest = max(furthest, xs[-1])
        name = METHODS[method].label
        shared = {"x": xs, "xaxis": "x2", "yaxis": "y2", "legendgroup": method, "showlegend": False}
        works = [each.work for each in known]
        # The layers learn nothing until a whole layer is finished.
        line = style.line | {
            "shape": "linear" if METHODS[method].work is Work.ASSIGNMENTS else "hv"
        }
        for side, bounds in (
            ("at least", [(each.lower, text.lower(each.lower)) for each in known]),
            ("at most", [(each.upper, text.upper(each.upper)) for each in known]),
        ):
            figure.add_scatter(
                name=f"{name}, {side}",
                y=[bound / everything for bound, _ in bounds],
                meta=data(x=works),
                mode="lines",
                line=line,
                fill="tonexty" if side == "at most" else None,
                fillcolor=faded(style.colour, 0.14),
                hovertext=[f"{side} {words} models" for _, words in bounds],
                hoverinfo="text",
                **shared,
            )
        if result.models is not None:
            figure.add_scatter(
                name=f"{name}, count",
                y=[result.models / everything],
                meta=data(x=works[-1:]),
                mode="markers",
                marker={"color": style.colour, "symbol": style.marker, "size": 12},
                hovertext=[text.counted(result.models, "model")],
                hoverinfo="text",
                **(shared | {"x": xs[-1:]}),
            )
    figure.update_layout(
        xaxis2=exponent_axis("Work done, log scale", 0, 1.05 * furthest),
        yaxis2={
            "title": {"text": f"Bounds on the models, of 2{text.superscript(n)}"},
            "range": [-0.05, 1.05],
            "tickformat": ".0%",
            "zeroline": False,
        },
    )
