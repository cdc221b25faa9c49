"""Estimates closing in on the true value."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import data
from boolflow.drawing.style import GREY, Look, faded, framed, reference_line
from boolflow.topics.counting.figures.subject import Counted, Subject, sampled
from boolflow.words import text
from core.counting.ratios import ratio
from core.counting.result import CountResult, answer
from core.exact import Exact, log10

Floats = NDArray[np.float64]
Across = Callable[[CountResult], Floats]

# Far enough off the plot to look vertical, and near enough for a browser to draw.
_OFF_THE_PLOT = 1e3
_SHORTEST_SECONDS = 1e-6
_MOST_HEADROOM = 12


class _Scale:
    """Plots values as multiples of a power of ten near the `centre`."""

    def __init__(self, centre: Exact) -> None:
        self.centre = centre or 1
        digits = log10(self.centre)
        self.exponent = 0 if -3 <= digits < 6 else math.floor(digits)
        self.middle = 10 ** (digits - self.exponent)
        self.suffix = f"×10{text.superscript(self.exponent)}" if self.exponent else ""

    def __call__(self, value: Exact) -> float:
        return self.middle * min(ratio(value, self.centre), _OFF_THE_PLOT)

    def course(self, result: CountResult) -> Floats:
        shares = result.details.course.means * ratio(result.details.universe, self.centre)
        values = self.middle * np.minimum(shares, _OFF_THE_PLOT)
        values[-1] = self(answer(result) or 0)
        return values

    def data(self, results: Sequence[CountResult]) -> dict[str, Any] | None:
        """Give the true heights of courses laid end to end, if some are too high to be drawn."""
        if all(self.course(each).max() < self.middle * _OFF_THE_PLOT for each in results):
            return None
        heights: list[Fraction | None] = []
        for result in results:
            unit = result.details.universe / Fraction(10) ** self.exponent
            heights += [Fraction(mean) * unit for mean in result.details.course.means[:-1]]
            heights += [(answer(result) or 0) / Fraction(10) ** self.exponent, None]
        return data(y=heights)


def _draws(result: CountResult) -> Floats:
    return result.details.course.draws.astype(np.float64)


def _seconds(result: CountResult) -> Floats:
    return np.maximum(result.details.course.seconds, _SHORTEST_SECONDS)


def estimate_by_samples(subject: Subject, outcome: Counted) -> go.Figure:
    return _estimates(subject, outcome, _draws, "Samples", "%{x:,} samples")


def estimate_by_time(subject: Subject, outcome: Counted) -> go.Figure:
    return _estimates(subject, outcome, _seconds, "Solving time in seconds", "%{x:.3~g} s")


def _estimates(
    subject: Subject, outcome: Counted, across: Across, title: str, hover: str
) -> go.Figure:
    scale, runs = _Scale(subject.best_value(outcome)), sampled(outcome)
    low = min((math.log10(across(result)[0]) for result in runs.values()), default=0.0)
    high = max((math.log10(across(result)[-1]) for result in runs.values()), default=3.0)
    high = max(high, low + 1) + 0.13 * max(high - low, 1)
    answers = [scale(answer(result) or 0) for result in outcome.results.values()]
    top = min(max(2 * scale.middle, 1.15 * max(answers)), _MOST_HEADROOM * scale.middle)
    unit = f" ({scale.suffix})" if scale.suffix else ""
    figure = framed(
        showlegend=True,
        xaxis=log_axis(f"{title}, log scale", low, high),
        yaxis={
            "title": f"{subject.quantity(outcome)}{unit}",
            "range": [-0.05 * top, top],
            "tickformat": ",~g",
            "zeroline": False,
        },
    )
    _add_truth(figure, subject, outcome, scale)
    for name, result in outcome.results.items():
        label, look = subject.label(name), subject.look(name)
        if result.samples:
            xs, ys, meta = across(result), scale.course(result), scale.data([result])
            if others := result.other_seeds:
                figure.add_scatter(
                    x=_end_to_end(map(across, others)),
                    y=_end_to_end(map(scale.course, others)),
                    meta=scale.data(others),
                    mode="lines",
                    line={"color": faded(look.colour, 0.3), "width": 1},
                    name=f"{label}, other seeds",
                    legendgroup=name,
                    showlegend=False,
                    hoverinfo="skip",
                )
        elif (value := answer(result)) is not None:
            xs, ys = np.logspace(low, high, 12), np.full(12, scale(value))
            meta = data(x=[None])
        else:
            continue
        when = f"<br>after {hover}" if result.samples else ""
        figure.add_scatter(
            x=xs,
            y=ys,
            meta=meta,
            mode="lines" if len(xs) > 1 else "markers",
            line=look.line,
            name=label,
            legendgroup=name,
            hovertemplate=f"%{{y:,.6~g}}{scale.suffix}{when}",
        )
    if any(result.other_seeds for result in runs.values()):
        line = {"color": faded(GREY, 0.6), "width": 1}
        figure.add_scatter(x=[None], y=[None], mode="lines", line=line, name="other seeds")
    for place, (name, result) in enumerate(
        sorted(runs.items(), key=lambda run: across(run[1])[-1])
    ):
        _mark_end(figure, result, subject.look(name), across, scale, place, not outcome.ended)
    if len(runs) > 2:
        # Later marks reach further, so words to the left of each arrow cross no other.
        figure.update_annotations(xanchor="right", selector={"ax": 0})
    elif figure.layout.annotations and figure.layout.annotations[-1].ax == 0:
        # The last mark is near the right edge.
        figure.layout.annotations[-1].xanchor = "right"
    return figure


def _end_to_end(courses: Iterable[Floats]) -> NDArray[np.float32]:
    """Several lines as one trace, with a gap after each."""
    return np.concatenate([np.append(course, np.nan) for course in courses]).astype(np.float32)


def _add_truth(figure: go.Figure, subject: Subject, outcome: Counted, scale: _Scale) -> None:
    truth, epsilon = subject.truth(outcome), outcome.options["epsilon"]
    if truth is None:
        return
    level = scale(truth.value)
    figure.add_shape(
        type="rect",
        xref="x domain",
        x0=0,
        x1=1,
        y0=level * (1 - epsilon),
        y1=level * (1 + epsilon),
        fillcolor=faded(GREY, 0.18),
        line_width=0,
        layer="below",
    )
    reference_line(
        figure, f"true value ±{text.percent(epsilon)}" if level else "true value", y=level
    )
    figure.layout.annotations[-1].y = level * (1 + epsilon)


def _mark_end(
    figure: go.Figure,
    result: CountResult,
    look: Look,
    across: Across,
    scale: _Scale,
    place: int,
    running: bool,
) -> None:
    """Point at where the promise was reached, or say at the end of the line that it was not."""
    promised_at = result.details.promised_at
    if promised_at is None and running:
        return
    at = promised_at or result.samples
    x, y = (np.interp(at, _draws(result), each) for each in (across(result), scale.course(result)))
    figure.add_scatter(
        x=[x],
        y=[y],
        mode="markers",
        marker={
            "color": look.colour,
            "size": 11,
            "symbol": look.marker + ("" if promised_at else "-open"),
        },
        name="Promise reached" if promised_at else "No promise",
        legendgroup=result.method,
        showlegend=False,
        hovertemplate=f"{text.number(answer(result) or 0, 6)} at the end",
    )
    is_low = y < 0.6 * scale.middle
    rise = 30 if is_low else (48 + 22 * (place // 2)) * (-1 if place % 2 else 1)
    figure.add_annotation(
        x=math.log10(x),
        y=y,
        text=f"promise reached: {text.counted(at, 'sample')}"
        if promised_at
        else "promise not reached",
        font={"color": look.colour},
        arrowcolor=look.colour,
        arrowwidth=1,
        standoff=6,
        ax=0,
        ay=-rise,
    )
