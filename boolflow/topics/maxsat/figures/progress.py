"""Two things that improve with work: the best rounding so far, and the bounds on the LP."""

import math
from fractions import Fraction

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.axes import log_axis
from boolflow.drawing.sketch import Part, Parts, across, axis, layout, line, note, plot, pointer
from boolflow.drawing.style import BLUE, GREY, VERMILION, faded
from boolflow.topics.maxsat.figures.summary import (
    MaxSatOutcome,
    Summary,
    label_of,
    look_of,
    summarise,
)
from boolflow.words import text


def has_solutions_by_rounding(outcome: MaxSatOutcome) -> bool:
    found = (result.details for result in outcome.results.values())
    return any(each.roundings is not None and each.units is not None for each in found)


def best_so_far_figure(outcome: MaxSatOutcome) -> go.Figure:
    summary = summarise(outcome)
    scale, parts = summary.axis, []
    made = [each.details.roundings for each in outcome.results.values()]
    last = max(2, *(len(roundings.units) for roundings in made if roundings is not None))
    for method, result in outcome.results.items():
        roundings, best = result.details.roundings, result.details.units
        if best is None:
            continue
        if roundings is None:
            numbers, records = [1, last], [best, best]
        else:
            so_far = np.maximum.accumulate(np.where(roundings.feasible, roundings.units, -1))
            at = np.flatnonzero(np.diff(so_far, prepend=-1))
            numbers, records = [*(at + 1).tolist(), len(so_far)], [*so_far[at].tolist(), best]
        look, y = look_of(method), map(scale.place, records)
        marker = {"symbol": look.marker, "size": [9] * (len(numbers) - 1) + [0]}
        hover = "%{text}" + ("" if roundings is None else " after rounding %{x:,}")
        style: Part = {"dash": look.dash, "shape": "hv", "marker": marker, "hovertemplate": hover}
        words = list(map(scale.exact_words, records))
        parts.append(line(numbers, y, look.colour, label_of(method), text=words, **style))
    return plot([parts, _ceilings(summary)], _log_axis("Roundings", last), axis(scale.title))


def _ceilings(summary: Summary) -> Parts:
    """Draw the LP's value, labelled above its line, and the optimum, labelled below its own."""
    name = "optimum" if summary.optimum is not None else "best known"
    ceilings = [(summary.relaxation.bound, summary.lp_words, "dash", "bottom")]
    if summary.found is not None:
        words = f"{name} {summary.axis.words(summary.found)}"
        ceilings.append((Fraction(summary.found), words, "solid", "top"))
    for units, words, dash, anchor in ceilings:
        if units is not None:
            yield across("y", summary.axis.place(units), GREY, dash, 1.2, name=words, layer="below")
            yield note(
                1, summary.axis.place(units), words, xref="x domain", xanchor="left", yanchor=anchor
            )
    yield layout(margin={"r": 16 + 7 * max(len(words) for _, words, *_ in ceilings)})


def was_iterated(outcome: MaxSatOutcome) -> bool:
    return bool(summarise(outcome).relaxation.history)


def lp_bounds_figure(outcome: MaxSatOutcome) -> go.Figure:
    summary = summarise(outcome)
    scale, clauses = summary.axis, summary.axis.clauses
    steps, lowers, uppers = zip(*summary.relaxation.history, strict=True)
    reached = "Value of x̂, hard clauses aside" if clauses.has_hard else "Value reached by x̂"
    shared: Part = {"mode": "lines" if len(steps) > 1 else "markers", "width": 2}
    shared["hovertemplate"] = "%{text} at step %{x:,}"
    parts = []
    for name, weights, colour, dash, written in (
        ("Upper bound, from the dual", uppers, VERMILION, "dash", scale.upper),
        (reached, lowers, BLUE, "solid", scale.lower),
    ):
        units = list(map(clauses.units_of, weights))
        y, words = map(scale.place, units), [written(each, 8) for each in units]
        parts.append(line(steps, y, colour, name, dash=dash, text=words, **shared))
    parts[-1] |= {"fill": "tonexty", "fillcolor": faded(GREY, 0.15)}
    gap = abs(uppers[-1] - lowers[-1]) / max(abs(uppers[-1]), 1e-9)
    apart = f"{text.number(100 * gap, 2)}% apart after {text.counted(steps[-1], 'step')}"
    end = math.log10(steps[-1]), scale.place(clauses.units_of(uppers[-1]))
    parts.append(pointer(*end, apart, xanchor="right", ax=-12, ay=-44))
    x = _log_axis("Steps of the iteration", steps[-1])
    return plot(parts, x, axis(scale.title), legend={"traceorder": "normal"})


def _log_axis(title: str, last: int) -> dict[str, object]:
    return log_axis(f"{title}, log scale", -0.04, math.log10(max(2, last)) + 0.02)
