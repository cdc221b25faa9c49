"""A measure against a family's parameter: runs, means, spread and theory."""

from statistics import fmean, median
from typing import NamedTuple

import plotly.graph_objects as go

from boolflow.compare.figures.dots import (
    MOST_DOTS,
    UNFADED,
    dot_marker,
    explain_hollow,
    run_points,
    thinned,
)
from boolflow.compare.figures.outcome import SweepOutcome
from boolflow.compare.figures.scales import Labeller, Scale
from boolflow.drawing.data import data
from boolflow.drawing.style import GREY, faded, framed
from boolflow.words import text
from core.experiments.curves import Curve, curves_for, threshold_for
from core.experiments.files import File
from core.experiments.rows import DONE
from core.experiments.summary import SHARES, Cell, Series
from core.experiments.sweep import Case

MOST_SERIES = 14
_MOST_MEANS = 1_200
_MOST_CURVE_POINTS = 40
_MOST_TICKS = 14
# How far beyond the runs a log axis stretches to show a curve.
_HEADROOM, _FOOTROOM = 1e4, 4
_DASHES = ("solid", "8px,3px", "2px,3px", "10px,3px,2px,3px")


class _Line(NamedTuple):
    label: str
    xs: list[float]
    ys: list[float]
    below: bool = False


def against_parameter(outcome: SweepOutcome, measure: str) -> go.Figure:
    every = outcome.series(measure)
    shown = every[:MOST_SERIES]
    curves = _curves(outcome, shown, measure)
    x_values = sorted(dict(outcome.sweep.parameters)[outcome.axis])
    x = Scale.over(x_values, _is_geometric(x_values), margin=0.03)
    y = _y_scale(outcome, shown, curves, measure)
    labeller, figure = Labeller(x, y), framed(showlegend=True)

    helds = sorted({series.held for series in shown}, reverse=True)
    to_label = []
    for series in shown:
        series = Series(
            series.method, series.held, thinned(series.cells, _MOST_MEANS // len(shown))
        )
        _add_runs(figure, outcome, series, measure, y, labeller, MOST_DOTS // len(shown))
        means = _add_means(figure, outcome, series, measure, y, helds.index(series.held))
        labeller.avoid_line(means.xs, means.ys)
        to_label += [means] if series.held else []
    for curve in curves:
        points = [point for point in zip(curve.xs, curve.ys, strict=True) if y.shows(point[1])]
        curve = curve._replace(xs=[x for x, _ in points], ys=[y for _, y in points])
        _add_curve(figure, curve)
        labeller.avoid_line(curve.xs, curve.ys)
        to_label.append(curve)
    explain_hollow(figure, outcome.rows, measure)
    _add_labels(figure, labeller, to_label, threshold_for(outcome.sweep, outcome.axis), x)

    x_axis = x.axis(outcome.axis_label)
    if len(x_values) <= _MOST_TICKS:
        x_axis |= {"tickvals": x_values, "ticktext": [text.number(each) for each in x_values]}
    y_axis = y.axis(outcome.measures[measure].label)
    return figure.update_layout(xaxis=x_axis, yaxis=y_axis, hovermode="closest")


def _is_geometric(values: list[float]) -> bool:
    """Whether the values would bunch up at the left of a linear axis."""
    return values[0] > 0 and values[-1] >= 16 * values[0] and median(values) < values[-1] / 3


def _y_scale(
    outcome: SweepOutcome, shown: list[Series], curves: list[_Line], measure: str
) -> Scale:
    if measure in SHARES:
        return Scale(-0.08, 1.1, log=False)
    cells = [cell for series in shown for cell in series.cells]
    measured = [row.value(measure) for cell in cells for row in cell.rows]
    values = [value for value in (*measured, *(cell.mean for cell in cells)) if value is not None]
    predicted = [value for curve in curves for value in curve.ys]
    positive = [value for value in values if value > 0]
    if not (outcome.measures[measure].logarithmic and positive):
        return Scale.over(values + predicted, log=False, margin=0.1)
    least, most = min(positive) / _FOOTROOM, min(max(positive) * _HEADROOM, 1e300)
    near = [each for curve in curves if min(curve.ys) < most for each in curve.ys]
    return Scale.over(positive + [min(max(each, least), most) for each in near], log=True)


def _curves(outcome: SweepOutcome, shown: list[Series], measure: str) -> list[_Line]:
    """Where other parameters vary too, each setting of them has a curve, unless they coincide."""
    by_held = {series.held: series for series in shown}
    lines = []
    for curve in curves_for(outcome.sweep, measure):
        distinct = {_points(curve, series): held for held, series in by_held.items()}
        for points, held in distinct.items():
            label = curve.label + (f", {outcome.settings_text(held)}" if len(distinct) > 1 else "")
            xs, ys = [x for x, _ in points], [y for _, y in points]
            lines += [_Line(label, xs, ys, curve.floor)] if points else []
    return lines


def _points(curve: Curve, series: Series) -> tuple[tuple[float, float], ...]:
    points = []
    for cell in thinned(series.cells, _MOST_CURVE_POINTS):
        built = [(row.n, row.m) for row in cell.rows if row.n is not None and row.m is not None]
        settings = cell.rows[0].case.instance
        if built and not isinstance(settings, File):
            sizes = {"n": round(fmean(n for n, _ in built)), "m": round(fmean(m for _, m in built))}
            if (value := curve.at(dict(settings) | sizes)) is not None:
                points.append((cell.x, value))
    return tuple(points)


def _add_runs(
    figure: go.Figure,
    outcome: SweepOutcome,
    series: Series,
    measure: str,
    y: Scale,
    labeller: Labeller,
    most: int,
) -> None:
    runs = [(cell.x, row) for cell in series.cells for row in cell.rows]
    runs = thinned([(x, row) for x, row in runs if y.shows(row.value(measure))], most)
    if not runs:
        return
    xs, rows = [x for x, _ in runs], [row for _, row in runs]
    points = run_points(outcome, rows, measure)
    labeller.avoid_points(xs, points["y"])
    figure.add_scatter(
        x=xs,
        **points,
        name=f"{outcome.series_label(series)}, runs",
        mode="markers",
        marker=dot_marker(outcome, rows, 5) | {"opacity": 0.45},
        unselected={"marker": {"opacity": 0.45}},
        legendgroup=outcome.series_label(series),
        showlegend=False,
    )


def _add_means(
    figure: go.Figure, outcome: SweepOutcome, series: Series, measure: str, y: Scale, rank: int
) -> _Line:
    look, name = outcome.look(series.method), outcome.series_label(series)
    cells = [cell for cell in series.cells if y.shows(cell.mean)]
    xs, ys = [cell.x for cell in cells], [cell.mean or 0.0 for cell in cells]
    floor = 10**y.low if y.log else y.low
    edges = [cell.spread[0] for cell in cells] + [cell.spread[1] for cell in reversed(cells)]
    figure.add_scatter(
        x=xs + xs[::-1],
        y=[max(edge, floor) for edge in edges],
        meta=data(y=edges),
        name=f"{name}, spread",
        mode="none",
        fill="toself",
        fillcolor=faded(look.colour, 0.13),
        hoverinfo="skip",
        legendgroup=name,
        showlegend=False,
    )
    figure.add_scatter(
        x=xs if cells else [None],
        y=ys if cells else [None],
        name=name,
        mode="lines+markers",
        line=look.line | ({"dash": _DASHES[rank % len(_DASHES)]} if series.held else {}),
        marker={"symbol": look.marker, "size": 5 if rank else 9, "color": look.colour},
        unselected=UNFADED,
        customdata=[outcome.places[_typical(cell)] for cell in cells],
        hoverinfo="text",
        hovertext=[
            f"{name}<br>{outcome.settings_text(((outcome.axis, cell.x),))}<br>"
            f"mean of {text.counted(len(cell.values), 'run')}: {text.number(mean, 6)}"
            for cell, mean in zip(cells, ys, strict=True)
        ],
        legendgroup=name,
    )
    return _Line(outcome.settings_text(series.held), xs, ys)


def _typical(cell: Cell) -> Case:
    """The run that selecting a mean opens: the one nearest to it."""
    mean = cell.mean or 0.0
    valued = [
        row for row in cell.rows if row.status == DONE and row.value(cell.measure) is not None
    ]
    return min(valued, key=lambda row: abs((row.value(cell.measure) or 0.0) - mean)).case


def _add_curve(figure: go.Figure, curve: _Line) -> None:
    figure.add_scatter(
        x=curve.xs,
        y=curve.ys,
        name=curve.label,
        mode="lines" if len(curve.xs) > 1 else "markers",
        # Broad and pale, so that it still shows where the means lie exactly on it.
        line={"color": faded(GREY, 0.38), "width": 7},
        marker={"symbol": "line-ew-open", "size": 30, "color": GREY},
        hovertemplate=f"{curve.label}: %{{y:.6~g}}<extra></extra>",
        # Beneath the runs, so that it never takes a click that was meant for one.
        zorder=-1,
        showlegend=False,
    )


def _add_labels(
    figure: go.Figure,
    labeller: Labeller,
    lines: list[_Line],
    threshold: tuple[str, float] | None,
    x: Scale,
) -> None:
    labels = []
    if threshold is not None and x.shows(threshold[1]) and 0 < x.share(threshold[1]) < 1:
        words, place = threshold
        style = {"color": GREY, "dash": "dot", "width": 1.5}
        figure.add_shape(
            type="line", name=words, line=style, x0=place, x1=place, yref="y domain", y0=0, y1=1
        )
        labeller.avoid_upright(place)
        labels.append(labeller.label_upright(words, place))
    for line in lines[: 2 * MOST_SERIES]:
        labels.append(labeller.label(line.label, line.xs, line.ys, line.below))
    figure.update_layout(annotations=[label for label in labels if label])
