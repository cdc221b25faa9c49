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
from boolflow.drawing.sketch import (
    NOWHERE,
    Part,
    Parts,
    axis,
    dots,
    line,
    plot,
    pointer,
    rule,
    strip,
)
from boolflow.drawing.style import GREY, faded
from boolflow.topics.counting.figures.subject import Counted, Subject, sampled
from boolflow.words import text
from core.counting.ratios import ratio
from core.counting.result import CountResult, answer
from core.exact import Exact, log10

Floats = NDArray[np.float64]
XValues = Callable[[CountResult], Floats]

# Far enough off the plot to look vertical, and near enough for a browser to draw.
_OFF_THE_PLOT = 1e3
_SHORTEST_SECONDS = 1e-6
_MOST_HEADROOM = 12


class _Scale:
    """A scale gives heights as multiples of a power of ten near the `centre`."""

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


def estimates(subject: Subject, outcome: Counted, by_time: bool = False) -> go.Figure:
    """Draw each method's estimate against its samples, or its solving time."""
    x_of, title, hover = _draws, "Samples", "%{x:,} samples"
    if by_time:
        x_of, title, hover = _seconds, "Solving time in seconds", "%{x:.3~g} s"
    scale, runs = _Scale(subject.best_value(outcome)), sampled(outcome)
    low = min((math.log10(x_of(result)[0]) for result in runs.values()), default=0.0)
    high = max((math.log10(x_of(result)[-1]) for result in runs.values()), default=3.0)
    high = max(high, low + 1) + 0.13 * max(high - low, 1)
    parts = _truth(subject, outcome, scale)
    for name, result in outcome.results.items():
        label, look = subject.label(name), subject.look(name)
        words = f"%{{y:,.6~g}}{scale.suffix}" + (f"<br>after {hover}" if result.samples else "")
        if result.samples:
            xs, ys, meta = x_of(result), scale.course(result), scale.data([result])
        elif (value := answer(result)) is not None:
            xs, ys, meta = np.logspace(low, high, 12), np.full(12, scale(value)), data(x=[None])
        else:
            continue
        if others := result.other_seeds:
            all_x, all_y = _end_to_end(map(x_of, others)), _end_to_end(map(scale.course, others))
            faint = line(all_x, all_y, faded(look.colour, 0.3), width=1, meta=scale.data(others))
            parts.append(faint | {"name": f"{label}, other seeds", "legendgroup": name})
        own = line(xs, ys, look.colour, label, dash=look.dash, hovertemplate=words, meta=meta)
        parts.append(own | {"legendgroup": name, "mode": "lines" if len(xs) > 1 else "markers"})
    if any(result.other_seeds for result in runs.values()):
        parts.append(line(*NOWHERE, faded(GREY, 0.6), "other seeds", width=1))
    answers = [scale(answer(result) or 0) for result in outcome.results.values()]
    top = min(max(2 * scale.middle, 1.15 * max(answers)), _MOST_HEADROOM * scale.middle)
    unit = f" ({scale.suffix})" if scale.suffix else ""
    y = axis(f"{subject.quantity(outcome)}{unit}", -0.05 * top, top, tickformat=",~g")
    x = log_axis(f"{title}, log scale", low, high)
    return plot([parts, _promises(subject, outcome, x_of, scale)], x, y)


def _truth(subject: Subject, outcome: Counted, scale: _Scale) -> list[Part]:
    truth, epsilon = subject.truth(outcome), outcome.options["epsilon"]
    if truth is None:
        return []
    level = scale(truth.value)
    low, high = level * (1 - epsilon), level * (1 + epsilon)
    words = f"true value ±{text.percent(epsilon)}" if level else "true value"
    return [strip("y", low, high, GREY, 0.18), *rule(words, "y", level, y=high)]


def _promises(subject: Subject, outcome: Counted, x_of: XValues, scale: _Scale) -> Parts:
    """Point at where each run reached its promise, or say at its end that it did not."""
    runs = sorted(sampled(outcome).values(), key=lambda result: x_of(result)[-1])
    marked = [
        (place, result)
        for place, result in enumerate(runs)
        if result.details.promised_at is not None or outcome.ended
    ]
    for place, result in marked:
        look, reached = subject.look(result.method), result.details.promised_at
        at = reached or result.samples
        x, y = (
            np.interp(at, _draws(result), each) for each in (x_of(result), scale.course(result))
        )
        symbol = look.marker + ("" if reached else "-open")
        hover = f"{text.number(answer(result) or 0, 6)} at the end"
        mark = dots([x], [y], look.colour, symbol=symbol, size=11, stroke=1, hovertemplate=hover)
        name = "Guarantee reached" if reached else "No guarantee"
        yield mark | {"name": name, "legendgroup": result.method}
        has_one = subject.methods[result.method].guarantee
        words = "guarantee not reached" if has_one else "no guarantee"
        words = f"guarantee reached: {text.counted(at, 'sample')}" if reached else words
        rise = 30 if y < 0.6 * scale.middle else (48 + 22 * (place // 2)) * (-1 if place % 2 else 1)
        # The last mark is near the right edge. Among many, words on the left cross no arrow.
        side = "right" if len(runs) > 2 or place == marked[-1][0] else None
        yield pointer(
            math.log10(x), y, words, look.colour, standoff=6, ax=0, ay=-rise, xanchor=side
        )


def _end_to_end(courses: Iterable[Floats]) -> NDArray[np.float32]:
    """Join several lines into one array, with a gap after each."""
    return np.concatenate([np.append(course, np.nan) for course in courses]).astype(np.float32)
