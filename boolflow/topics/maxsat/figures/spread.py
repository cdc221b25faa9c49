"""The main plot: a row for each method on one axis, under the total, the LP and the optimum."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.style import GREY, PLOT_HEIGHT, faded, framed
from boolflow.topics.maxsat.figures.summary import (
    Axis,
    MaxSatOutcome,
    Summary,
    label_of,
    look_of,
    summarise,
)
from boolflow.words import text
from core.exact import Exact
from core.maxsat import MaxSatResult
from core.maxsat.result import Roundings

_MOST_BARS = 48
# If no histogram is wider than this share of the axis, they get a panel of their own.
_LEAST_SPREAD = 0.07
# A row is 1 high. Bars stand on its baseline; marks and their words hang in a strip below.
_BAR_HEIGHT, _STRIP = 0.56, 0.19
_TIER_PIXELS = 18
_BROKEN = "breaks a hard clause"
_BROKEN_LOOK = {"color": faded(GREY, 0.12), "pattern": {"shape": "/", "fgcolor": GREY, "size": 5}}
_MARKS = {
    "exact expectation": {"symbol": "diamond", "size": 9},
    "expectation is at least": {"symbol": "triangle-right", "size": 10},
    "sampled mean": {"symbol": "circle-open", "size": 15, "line": {"width": 1.5}},
    "best found": {"symbol": "star", "size": 13},
}


class _Landmark(NamedTuple):
    place: float
    words: str
    dash: str


def spread_figure(outcome: MaxSatOutcome) -> go.Figure:
    summary = summarise(outcome)
    figure = framed(height=max(PLOT_HEIGHT + 20, 130 + 48 * len(outcome.results)))
    landmarks = _landmarks(summary)
    rows, (left, right) = len(outcome.results), _range(outcome, summary.axis, landmarks)
    is_magnified = 0 < _widest_spread(outcome, summary.axis) < _LEAST_SPREAD * (right - left)
    for row, result in enumerate(outcome.results.values()):
        _draw_row(figure, -row, result, summary.axis, is_magnified)
    _explain_marks(figure)
    _draw_landmarks(figure, landmarks, summary)
    if is_magnified:
        # The words left of the lines need as much room as before.
        left -= 0.12 * (right - left)
        _add_magnifier(figure)
    return figure.update_layout(
        barmode="overlay",
        hovermode="closest",
        font={"size": 13},
        margin={"t": 30 + _TIER_PIXELS * len(landmarks)},
        legend={
            "yref": "container",
            "y": 1,
            "yanchor": "top",
            "traceorder": "normal",
            "itemclick": False,
            "itemdoubleclick": False,
        },
        xaxis={
            "title": summary.axis.title,
            "range": [left, right],
            "dtick": 1 if summary.axis.units_a_step == 1 and right - left < 10 else None,
            "showgrid": False,
            "zeroline": False,
            "ticks": "outside",
        },
        yaxis={
            "tickvals": [0.2 - row for row in range(rows)],
            "ticktext": [_row_words(result, summary.axis) for result in outcome.results.values()],
            "range": [1 - rows - 2.2 * _STRIP, _BAR_HEIGHT + 0.06],
            "showgrid": False,
            "zeroline": False,
            "fixedrange": True,
            "tickfont": {"size": 13},
        },
    )


def _widest_spread(outcome: MaxSatOutcome, axis: Axis) -> float:
    made = (each.details.roundings for each in outcome.results.values())
    spreads = (int(each.units.max() - each.units.min()) for each in made if each is not None)
    return axis.place(max(spreads, default=0))


def _add_magnifier(figure: go.Figure) -> None:
    figure.update_layout(
        xaxis={"domain": [0, 0.68]},
        xaxis2={
            "domain": [0.72, 1],
            "anchor": "y",
            "title": "Magnified: distance from the mean",
            "tickformat": ",~r",
            "showgrid": False,
            "zerolinecolor": faded(GREY, 0.45),
            "ticks": "outside",
        },
    )


def _row_words(result: MaxSatResult, axis: Axis) -> str:
    findings = result.details
    if findings.roundings is not None and axis.clauses.has_hard:
        below = f"{findings.roundings.feasible.mean():.0%} are solutions"
    elif findings.expected is not None:
        below = f"expects {axis.words(findings.expected)}"
    elif findings.roundings is not None:
        below = f"averages {axis.words(findings.roundings.mean_units)}"
    else:
        below = "no solution" if findings.units is None else f"finds {axis.words(findings.units)}"
    return f"<b>{label_of(result.method)}</b><br>{below}"


def _draw_row(
    figure: go.Figure, base: int, result: MaxSatResult, axis: Axis, is_magnified: bool
) -> None:
    findings, label, colour = result.details, label_of(result.method), look_of(result.method).colour
    rule = {"color": faded(GREY, 0.45), "width": 1}
    figure.add_shape(type="line", xref="paper", x0=0, x1=1, y0=base, y1=base, line=rule)
    if findings.roundings is not None:
        _draw_bars(figure, base, result.method, findings.roundings, axis, is_magnified)
    post: Exact | None = findings.units
    if findings.roundings is not None:
        post = findings.roundings.mean_units if is_magnified else None
    if post is not None:
        figure.add_scatter(
            x=[axis.place(post)] * 2,
            y=[base, base + _BAR_HEIGHT],
            mode="lines",
            line={"color": colour, "width": 6},
            name=label,
            meta=DECORATION,
            hoverinfo="skip",
            showlegend=False,
        )
    marks = {
        "exact expectation": findings.expected,
        "expectation is at least": None if findings.expected else findings.expected_at_least,
        "sampled mean": None if findings.roundings is None else findings.roundings.mean_units,
        "best found": findings.units,
    }
    for mark, units in marks.items():
        if units is not None:
            words = axis.exact_words(units) if mark == "best found" else axis.words(units, 8)
            if mark == "sampled mean" and axis.clauses.has_hard:
                words += ", with the roundings that break a hard clause"
            figure.add_scatter(
                x=[axis.place(units)],
                y=[base - _STRIP],
                meta=data(y=None),
                mode="markers",
                marker={**_MARKS[mark], "color": colour},
                name=f"{label}: {mark}",
                legendgroup=mark,
                hovertemplate=f"{label}: {mark} {words}<extra></extra>",
                showlegend=False,
            )
    if findings.guarantee is not None:
        words = axis.guarantee_words(result)
        _draw_guarantee(figure, base, axis.place(findings.guarantee), words, result.method)


def _draw_guarantee(figure: go.Figure, base: int, place: float, words: str, method: str) -> None:
    """Every mark lies right of the guarantee, so its words go on the left."""
    colour = look_of(method).colour
    figure.add_scatter(
        x=[place, place],
        y=[base - 1.8 * _STRIP, base + _BAR_HEIGHT],
        meta=data(y=[None], note=words),
        mode="lines",
        line={"color": colour, "width": 2.5},
        name=f"{label_of(method)}: guarantee",
        legendgroup="guarantee",
        hovertemplate=f"Guarantee: {words}<extra></extra>",
        showlegend=False,
    )
    figure.add_annotation(
        x=place, y=base - _STRIP, text=words, xanchor="right", xshift=-11, showarrow=False
    )


def _draw_bars(
    figure: go.Figure, base: int, method: str, roundings: Roundings, axis: Axis, is_magnified: bool
) -> None:
    """Bins hold equally many possible values, so that whole weights make no false peaks."""
    least = int(roundings.units.min())
    offsets = roundings.units - least
    step = int(np.gcd.reduce(offsets)) or math.gcd(*axis.clauses.units[:1000].tolist()) or 1
    size = step * (int(offsets.max()) // step // _MOST_BARS + 1)
    bins = (offsets // size).astype(np.int64)
    counts, kept = np.bincount(bins), np.bincount(bins, roundings.feasible).astype(np.int64)
    lows = [least + index * size for index in range(len(counts))]
    spans = [
        " to ".join(dict.fromkeys(map(axis.exact_words, (low, low + size - step)))) for low in lows
    ]
    colour, tall = look_of(method).colour, _BAR_HEIGHT / counts.max()
    origin = roundings.mean_units if is_magnified else 0
    layers: list[tuple[str, Any, Any, dict[str, Any]]] = [
        ("", kept, 0 * kept, {"color": faded(colour, 0.55), "line": {"color": colour, "width": 1}}),
        (_BROKEN, counts - kept, kept, _BROKEN_LOOK),
    ]
    for group, shown, under, marker in layers:
        if len(at := np.flatnonzero(shown)):
            middles = [axis.place(lows[i] + Fraction(size - step, 2)) for i in at]
            figure.add_bar(
                meta=data(x_axis=axis.title, x=middles, y_axis="Roundings", y=shown[at]),
                x=[axis.place(lows[i] - origin) + axis.place(size - step) / 2 for i in at],
                xaxis="x2" if is_magnified else "x",
                y=shown[at] * tall,
                base=base + under[at] * tall,
                width=min(0.86 * axis.place(size), axis.place(axis.clauses.total) / 30) or 0.1,
                marker=marker,
                name=f"{label_of(method)}: {group or 'roundings'}",
                legendgroup=group,
                hovertext=[f"{spans[i]}: {text.counted(int(shown[i]), 'rounding')}" for i in at],
                hoverinfo="text+name",
                showlegend=False,
            )


def _explain_marks(figure: go.Figure) -> None:
    """One grey legend entry for each kind of mark that was drawn."""
    drawn = {trace.legendgroup for trace in figure.data}
    keys: dict[str, dict[str, Any]] = {
        "guarantee": {"symbol": "line-ns-open", "size": 13, "line": {"width": 2.5}},
        **_MARKS,
    }
    for name, marker in keys.items():
        if name in drawn:
            figure.add_scatter(
                x=[None], y=[None], mode="markers", marker={**marker, "color": GREY}, name=name
            )
    if _BROKEN in drawn:
        figure.add_bar(x=[None], y=[None], marker=_BROKEN_LOOK, name=_BROKEN)


def _landmarks(summary: Summary) -> list[_Landmark]:
    """From left to right. Those at the same place share a line and a label."""
    axis, lp = summary.axis, summary.relaxation.bound
    wanted: list[tuple[Exact, str, str]] = []
    if summary.found is not None:
        wanted.append((summary.found, f"optimum {summary.optimum_words}", "solid"))
    if lp is not None:
        wanted.append((lp, summary.lp_words, "6px,4px"))
    wanted.append((axis.clauses.total, f"total {axis.words(axis.clauses.total)}", "2px,3px"))
    merged: list[_Landmark] = []
    for units, words, dash in wanted:
        place = axis.place(units)
        if merged and math.isclose(merged[-1].place, place, rel_tol=1e-7):
            merged[-1] = merged[-1]._replace(words=f"{merged[-1].words}  ·  {words}")
        else:
            merged.append(_Landmark(place, words, dash))
    return merged


def _draw_landmarks(figure: go.Figure, landmarks: list[_Landmark], summary: Summary) -> None:
    """Each line rises above the one before it and has its label on the left, so none can clash."""
    for tier, (place, words, dash) in enumerate(landmarks):
        line = {"color": GREY, "dash": dash, "width": 2}
        upright = {"type": "line", "x0": place, "x1": place, "yref": "paper", "line": line}
        figure.add_shape(**upright, y0=0, y1=1, name=words, layer="below")
        figure.add_shape(
            **upright, ysizemode="pixel", yanchor=1, y0=0, y1=_TIER_PIXELS * (tier + 1)
        )
        figure.add_annotation(
            x=place,
            y=1,
            yref="paper",
            yshift=_TIER_PIXELS * tier,
            text=words,
            xanchor="right",
            yanchor="bottom",
            xshift=-4,
            borderpad=0,
            showarrow=False,
        )
    if summary.found is not None and summary.bound is not None and summary.optimum is None:
        ends = {"x0": summary.axis.place(summary.found), "x1": summary.axis.place(summary.bound)}
        figure.add_vrect(**ends, fillcolor=faded(GREY, 0.2), line_width=0, layer="below")


def _range(outcome: MaxSatOutcome, axis: Axis, landmarks: list[_Landmark]) -> list[float]:
    """Wide enough for every bar, and for the words left of each line."""
    high = landmarks[-1].place
    labelled, bars = [landmarks[0].place], [high]
    for result in outcome.results.values():
        if result.details.guarantee is not None:
            labelled.append(axis.place(result.details.guarantee))
        if result.details.roundings is not None:
            bars.append(axis.place(int(result.details.roundings.units.min())))
        elif result.details.units is not None:
            bars.append(axis.place(result.details.units))
    span = max(high - min(*labelled, *bars), high / 5) or 1.0
    return [min(min(labelled) - 0.24 * span, min(bars) - 0.05 * span), high + 0.04 * span]
