"""The main plot: a row for each method on one axis, under the total, the LP and the optimum."""

import math
from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.sketch import (
    NOWHERE,
    Part,
    Parts,
    across,
    axis,
    bars,
    dots,
    layout,
    line,
    note,
    plot,
    strip,
    ticks_at,
)
from boolflow.drawing.style import GREY, PLOT_HEIGHT, faded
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
_MARKS: dict[str, Part] = {
    "guarantee": {"symbol": "line-ns-open", "size": 13, "stroke": 2.5},
    "exact expectation": {"symbol": "diamond", "size": 9},
    "expectation is at least": {"symbol": "triangle-right", "size": 10},
    "sampled mean": {"symbol": "circle-open", "size": 15, "stroke": 1.5},
    "best found": {"symbol": "star", "size": 13},
}
_LAYOUT = layout(
    barmode="overlay",
    hovermode="closest",
    font={"size": 13},
    yaxis={"tickfont": {"size": 13}},
    legend={"yref": "container", "y": 1, "yanchor": "top", "traceorder": "normal"}
    | {"itemclick": False, "itemdoubleclick": False},
)


class _Landmark(NamedTuple):
    place: float
    words: str
    dash: str


def spread_figure(outcome: MaxSatOutcome) -> go.Figure:
    summary, results = summarise(outcome), list(outcome.results.values())
    scale, landmarks = summary.axis, _landmarks(summary)
    left, right = _range(outcome, scale, landmarks)
    is_magnified = 0 < _widest_spread(outcome, scale) < _LEAST_SPREAD * (right - left)
    rows = [
        part for row, each in enumerate(results) for part in _row(-row, each, scale, is_magnified)
    ]
    parts = [
        rows,
        _legend({part.get("legendgroup") for part in rows}),
        _landmark_lines(landmarks, summary),
    ]
    plain = {"showgrid": False, "ticks": "outside"}
    if is_magnified:
        # The words left of the lines need as much room as before.
        left -= 0.12 * (right - left)
        magnifier = axis(
            "Magnified: distance from the mean", tickformat=",~r", zeroline=True, **plain
        )
        magnifier |= {"domain": (0.72, 1), "anchor": "y", "zerolinecolor": faded(GREY, 0.45)}
        parts.append([layout(xaxis={"domain": (0, 0.68)}, xaxis2=magnifier)])
    whole = scale.units_a_step == 1 and right - left < 10
    x = axis(scale.title, left, right, dtick=1 if whole else None, **plain)
    y = axis(
        None, 1 - len(results) - 2.2 * _STRIP, _BAR_HEIGHT + 0.06, showgrid=False, fixedrange=True
    )
    y |= ticks_at({0.2 - row: _row_words(each, scale) for row, each in enumerate(results)})
    parts.append([_LAYOUT, layout(margin={"t": 30 + _TIER_PIXELS * len(landmarks)})])
    return plot(parts, x, y, max(PLOT_HEIGHT + 20, 130 + 48 * len(results)))


def _row(base: int, result: MaxSatResult, scale: Axis, is_magnified: bool) -> Iterator[Part]:
    findings, label, colour = result.details, label_of(result.method), look_of(result.method).colour
    roundings, top = findings.roundings, base + _BAR_HEIGHT
    yield across("y", base, faded(GREY, 0.45), "solid", 1, xref="paper")
    post: Exact | None = findings.units
    if roundings is not None:
        yield from _histogram(base, result.method, roundings, scale, is_magnified)
        post = roundings.mean_units if is_magnified else None
    if post is not None:
        yield line([scale.place(post)] * 2, [base, top], colour, width=6, meta=DECORATION)
    marks = {
        "exact expectation": findings.expected,
        "expectation is at least": None if findings.expected else findings.expected_at_least,
        "sampled mean": None if roundings is None else roundings.mean_units,
        "best found": findings.units,
    }
    for mark, units in marks.items():
        if units is not None:
            words = scale.exact_words(units) if mark == "best found" else scale.words(units, 8)
            if mark == "sampled mean" and scale.clauses.has_hard:
                words += ", with the roundings that break a hard clause"
            hover = f"{label}: {mark} {words}<extra></extra>"
            dot = dots(
                [scale.place(units)], [base - _STRIP], colour, hovertemplate=hover, **_MARKS[mark]
            )
            yield dot | {"name": f"{label}: {mark}", "legendgroup": mark, "meta": data(y=None)}
    if findings.guarantee is not None:
        x, words = scale.place(findings.guarantee), scale.guarantee_words(result)
        hover, meta = f"Guarantee: {words}<extra></extra>", data(y=[None], note=words)
        upright = line([x, x], [base - 1.8 * _STRIP, top], colour, width=2.5, hovertemplate=hover)
        yield upright | {"name": f"{label}: guarantee", "legendgroup": "guarantee", "meta": meta}
        # Every mark lies right of the guarantee, so its words go on the left.
        yield note(x, base - _STRIP, words, xanchor="right", xshift=-11)


def _histogram(
    base: int, method: str, roundings: Roundings, scale: Axis, is_magnified: bool
) -> Parts:
    """Draw the roundings in bins of equally many possible values, which make no false peaks."""
    least = int(roundings.units.min())
    offsets = roundings.units - least
    step = int(np.gcd.reduce(offsets)) or math.gcd(*scale.clauses.units[:1000].tolist()) or 1
    size = step * (int(offsets.max()) // step // _MOST_BARS + 1)
    bins = (offsets // size).astype(np.int64)
    counts, kept = np.bincount(bins), np.bincount(bins, roundings.feasible).astype(np.int64)
    lows = [least + index * size for index in range(len(counts))]
    spans = [
        " to ".join(dict.fromkeys(map(scale.exact_words, (low, low + size - step)))) for low in lows
    ]
    colour, tall = look_of(method).colour, _BAR_HEIGHT / counts.max()
    origin = roundings.mean_units if is_magnified else 0
    layers: list[tuple[str, Any, Any, Part]] = [
        ("", kept, 0 * kept, {"line": {"color": colour, "width": 1}}),
        (_BROKEN, counts - kept, kept, _BROKEN_LOOK),
    ]
    for group, shown, under, marker in layers:
        if len(at := np.flatnonzero(shown)):
            middles = [scale.place(lows[i] + Fraction(size - step, 2)) for i in at]
            yield bars(
                [scale.place(lows[i] - origin) + scale.place(size - step) / 2 for i in at],
                shown[at] * tall,
                faded(colour, 0.55),
                f"{label_of(method)}: {group or 'roundings'}",
                meta=data(x_axis=scale.title, x=middles, y_axis="Roundings", y=shown[at]),
                xaxis="x2" if is_magnified else "x",
                base=base + under[at] * tall,
                width=min(0.86 * scale.place(size), scale.place(scale.clauses.total) / 30) or 0.1,
                marker=marker,
                legendgroup=group,
                hovertext=[f"{spans[i]}: {text.counted(int(shown[i]), 'rounding')}" for i in at],
                hoverinfo="text+name",
                showlegend=False,
            )


def _legend(drawn: Collection[str | None]) -> Parts:
    """Yield one grey legend entry for each kind of mark that was drawn."""
    yield [dots(*NOWHERE, GREY, name, **style) for name, style in _MARKS.items() if name in drawn]
    if _BROKEN in drawn:
        yield bars(*NOWHERE, GREY, _BROKEN, marker=_BROKEN_LOOK)


def _landmark_lines(landmarks: list[_Landmark], summary: Summary) -> Parts:
    """Draw each line higher than the one before it, labelled on its left, so that none clash."""
    for tier, (place, words, dash) in enumerate(landmarks):
        upright = across("x", place, GREY, dash, 2, yref="paper")
        yield upright | {"name": words, "layer": "below"}
        yield upright | {"ysizemode": "pixel", "yanchor": 1, "y1": _TIER_PIXELS * (tier + 1)}
        label = note(place, 1, words, yref="paper", xanchor="right", yanchor="bottom", borderpad=0)
        yield label | {"xshift": -4, "yshift": _TIER_PIXELS * tier}
    if summary.found is not None and summary.bound is not None and summary.optimum is None:
        place_of = summary.axis.place
        yield strip("x", place_of(summary.found), place_of(summary.bound), GREY, 0.2)


def _widest_spread(outcome: MaxSatOutcome, scale: Axis) -> float:
    made = (each.details.roundings for each in outcome.results.values())
    spreads = (int(each.units.max() - each.units.min()) for each in made if each is not None)
    return scale.place(max(spreads, default=0))


def _row_words(result: MaxSatResult, scale: Axis) -> str:
    findings = result.details
    if findings.roundings is not None and scale.clauses.has_hard:
        below = f"{findings.roundings.feasible.mean():.0%} are solutions"
    elif findings.expected is not None:
        below = f"expects {scale.words(findings.expected)}"
    elif findings.roundings is not None:
        below = f"averages {scale.words(findings.roundings.mean_units)}"
    else:
        below = "no solution" if findings.units is None else f"finds {scale.words(findings.units)}"
    return f"<b>{label_of(result.method)}</b><br>{below}"


def _landmarks(summary: Summary) -> list[_Landmark]:
    """List the optimum, the LP's value and the total. Any that coincide share a line."""
    scale, lp = summary.axis, summary.relaxation.bound
    wanted: list[tuple[Exact, str, str]] = []
    if (found := summary.found) is not None and (bound := summary.bound) is not None:
        words = f"{scale.lower(found)} to {scale.upper(bound)}"
        words = text.stated(scale.clauses.value(found)) if found == bound else words
        wanted.append((found, f"optimum {words}", "solid"))
    if lp is not None:
        wanted.append((lp, summary.lp_words, "6px,4px"))
    wanted.append((scale.clauses.total, f"total {scale.words(scale.clauses.total)}", "2px,3px"))
    merged: list[_Landmark] = []
    for units, words, dash in wanted:
        place = scale.place(units)
        if merged and math.isclose(merged[-1].place, place, rel_tol=1e-7):
            merged[-1] = merged[-1]._replace(words=f"{merged[-1].words}  ·  {words}")
        else:
            merged.append(_Landmark(place, words, dash))
    return merged


def _range(outcome: MaxSatOutcome, scale: Axis, landmarks: list[_Landmark]) -> list[float]:
    """Return a range wide enough for every bar, and for the words left of each line."""
    high = landmarks[-1].place
    labelled, starts = [landmarks[0].place], [high]
    for result in outcome.results.values():
        if result.details.guarantee is not None:
            labelled.append(scale.place(result.details.guarantee))
        if result.details.roundings is not None:
            starts.append(scale.place(int(result.details.roundings.units.min())))
        elif result.details.units is not None:
            starts.append(scale.place(result.details.units))
    span = max(high - min(*labelled, *starts), high / 5) or 1.0
    return [min(min(labelled) - 0.24 * span, min(starts) - 0.05 * span), high + 0.04 * span]
