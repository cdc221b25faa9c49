"""The layers against brute force: how much work each takes, and what that work has proved."""

import math
from itertools import accumulate
from typing import NamedTuple

import plotly.graph_objects as go

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import data
from boolflow.drawing.sketch import Part, Parts, axes, axis, bars, dots, line, note, panel, plot
from boolflow.drawing.style import GREY, faded, look
from boolflow.topics.layers.figures.common import (
    OUTLINE,
    LayersOutcome,
    roughly,
    two_to_the,
    work_of,
)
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
    panels = [panel(1, (0, 0.42), _totals(outcome)), panel(2, (0.55, 1), _bounds(outcome))]
    return plot(panels, barmode="overlay", bargap=0.55)


def _totals(outcome: LayersOutcome) -> Parts:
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
        style: Part = {"orientation": "h", "hovertext": [words]}
        if result is not None:
            done, colour = math.log10(max(result.work, 1)), look(METHODS, method).colour
            meta = data(x=result.work, y=None)
            yield bars([done], [-row], colour, label, legendgroup=method, meta=meta, **style)
        if result is None or not result.complete:
            outline = bars([whole], [-row], GREY, marker=OUTLINE, meta=data(y=None), **style)
            yield outline | {"name": f"{label}, all"}
        words = f"<b>{label}</b><br>{words}"
        yield note(0, 0.25 - row, words, xanchor="left", yanchor="bottom", align="left")
    y = axis(None, -1.5, 0.7, tickvals=[], showgrid=False)
    yield axes(exponent_axis("Work, log scale", 0, 1.04 * longest), y)


def _bounds(outcome: LayersOutcome) -> Parts:
    n, furthest = outcome.instance.n, 1.0
    everything = 1 << n
    for method, result in outcome.results.items():
        if work_of(result) is None:
            continue
        own, name = look(METHODS, method), METHODS[method].label
        works, lowers, uppers = zip(*_brackets(result), strict=True)
        x = list(map(math.log10, works))
        furthest = max(furthest, x[-1])
        # The layers learn nothing until a whole layer is finished.
        shape = "linear" if work_of(result) is Work.ASSIGNMENTS else "hv"
        shared = {
            "legendgroup": method,
            "meta": data(x=works),
            "fillcolor": faded(own.colour, 0.14),
        }
        for side, bounds, written, fill in (
            ("at least", lowers, text.lower, None),
            ("at most", uppers, text.upper, "tonexty"),
        ):
            y = [bound / everything for bound in bounds]
            hover = [f"{side} {written(bound)} models" for bound in bounds]
            edge = line(x, y, own.colour, dash=own.dash, shape=shape, hovertext=hover, fill=fill)
            yield edge | shared | {"name": f"{name}, {side}"}
        if result.models is not None:
            y, hover = [result.models / everything], [text.counted(result.models, "model")]
            count = dots(x[-1:], y, own.colour, symbol=own.marker, size=12, hovertext=hover)
            yield count | {
                "name": f"{name}, count",
                "legendgroup": method,
                "meta": data(x=works[-1:]),
            }
    shares = axis(f"Bounds on the models, of 2{text.superscript(n)}", -0.05, 1.05, tickformat=".0%")
    yield axes(exponent_axis("Work done, log scale", 0, 1.05 * furthest), shares)


def _whole_run(method: str, n: int, result: LayersResult | None) -> tuple[float, str]:
    """Return the logarithm of all the work that a method needs, and that work in words."""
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
