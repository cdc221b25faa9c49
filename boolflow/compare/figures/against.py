"""A measure against a parameter, an option or the files' size: runs, means, spread and theory."""

import re
from functools import cache, partial
from statistics import fmean, median
from typing import NamedTuple

import plotly.graph_objects as go

from boolflow.compare.figures.dots import (
    DASHES,
    MOST_DOTS,
    UNFADED,
    hollow_key,
    marker_of,
    run_dots,
    thinned,
)
from boolflow.compare.figures.outcome import SweepOutcome
from boolflow.compare.figures.scales import Labeller, Scale
from boolflow.drawing.data import data
from boolflow.drawing.sketch import Part, Parts, across, band, line, plot, ticks_at
from boolflow.drawing.style import GREY, faded
from boolflow.words import text
from core.experiments.curves import Curve, curves_for, threshold_for
from core.experiments.files import File
from core.experiments.rows import DONE
from core.experiments.summary import SHARES, Cell, Series
from core.experiments.sweep import Case, Settings

MOST_SERIES = 14
_MOST_MEANS = 1_200
_MOST_CURVE_POINTS = 40
_MOST_TICKS = 14
# How far beyond the runs a log axis stretches to show a curve.
_HEADROOM, _FOOTROOM = 1e4, 4
_NUMBER = re.compile(r"[0-9][0-9,.e-]*")


class _Line(NamedTuple):
    label: str
    xs: list[float]
    ys: list[float]
    below: bool = False


def against_parameter(outcome: SweepOutcome, measure: str) -> go.Figure:
    shown = outcome.series(measure)[:MOST_SERIES]
    curves = _curves(outcome, shown, measure)
    planned = dict(outcome.sweep.parameters + outcome.sweep.compared).get(outcome.axis)
    x_values = sorted(planned or {cell.x for series in shown for cell in series.cells} or [0])
    x = Scale.over(x_values, _is_logarithmic(outcome.lines.x_scale, x_values), margin=0.03)
    y = _y_scale(outcome, shown, curves, measure)
    labeller, to_label = Labeller(x, y), []
    parts: list[Part] = []
    settings = sorted({series.held for series in shown}, reverse=True)
    for series in shown:
        series = Series(
            series.method, series.held, thinned(series.cells, _MOST_MEANS // len(shown))
        )
        rank = settings.index(series.held)
        parts += _runs(outcome, series, measure, y, labeller, MOST_DOTS // len(shown), rank)
        cells = [cell for cell in series.cells if y.shows(outcome.lines.middle(cell))]
        xs, ys = [cell.x for cell in cells], [outcome.lines.middle(cell) or 0.0 for cell in cells]
        means = _Line(outcome.settings_text(series.held), xs, ys)
        parts += _means(outcome, series, cells, means, y, rank)
        labeller.avoid_line(xs, ys)
        # With several methods, the same label would stand on many lines. The legend has them all.
        to_label += [means] if series.held and len(shown) == len(settings) else []
    for curve in curves:
        points = [point for point in zip(curve.xs, curve.ys, strict=True) if y.shows(point[1])]
        curve = curve._replace(xs=[x for x, _ in points], ys=[y for _, y in points])
        parts.append(_theory(curve))
        labeller.avoid_line(curve.xs, curve.ys)
        to_label.append(curve)
    parts += hollow_key(outcome.rows, measure)
    threshold = threshold_for(outcome.sweep, outcome.axis)
    if threshold is not None and x.shows(threshold[1]) and 0 < x.share(threshold[1]) < 1:
        words, place = threshold
        parts += [across("x", place, dash="dot", name=words), *labeller.label_upright(words, place)]
    for each in to_label[: 2 * MOST_SERIES]:
        parts += labeller.label(*each)
    x_axis = x.axis(outcome.axis_label)
    if planned and len(x_values) <= _MOST_TICKS:
        x_axis |= ticks_at({value: text.number(value) for value in x_values})
    return plot(parts, x_axis, y.axis(outcome.measures[measure].label), hovermode="closest")


def _runs(
    outcome: SweepOutcome,
    series: Series,
    measure: str,
    y: Scale,
    labeller: Labeller,
    most: int,
    rank: int,
) -> Parts:
    runs = [(cell.x, row) for cell in series.cells for row in cell.rows]
    if runs := thinned([(x, row) for x, row in runs if y.shows(row.value(measure))], most):
        part = run_dots(outcome, [x for x, _ in runs], [row for _, row in runs], measure, 5, rank)
        labeller.avoid_points(part["x"], part["y"])
        name, faint = outcome.series_label(series), {"opacity": 0.45}
        part |= {"marker": part["marker"] | faint, "unselected": {"marker": faint}}
        yield part | {"name": f"{name}, runs", "legendgroup": name, "showlegend": False}


def _means(
    outcome: SweepOutcome, series: Series, cells: list[Cell], means: _Line, y: Scale, rank: int
) -> Parts:
    look, name = outcome.look(series.method), outcome.series_label(series)
    lows, highs = [cell.spread[0] for cell in cells], [cell.spread[1] for cell in cells]
    floor = 10**y.low if y.log else y.low
    low, high = ([max(edge, floor) for edge in edges] for edges in (lows, highs))
    spread = band(
        means.xs, low, high, faded(look.colour, 0.13), f"{name}, spread", legendgroup=name
    )
    if outcome.lines.bands:
        yield spread | {"meta": data(y=lows + highs[::-1])}
    yield line(
        means.xs or [None],
        means.ys or [None],
        look.colour,
        name,
        dash=DASHES[rank % len(DASHES)] if series.held else look.dash,
        marker={"symbol": marker_of(look, rank), "size": 9, "color": look.colour},
        unselected=UNFADED,
        customdata=[outcome.places[_typical(cell)] for cell in cells],
        hovertext=[
            f"{name}<br>{outcome.settings_text(((outcome.axis, cell.x),))}<br>"
            f"{outcome.lines.middle_of(cell.measure)} of {text.counted(len(cell.values), 'run')}: "
            f"{text.number(mean, 6)}"
            for cell, mean in zip(cells, means.ys, strict=True)
        ],
        legendgroup=name,
    )


def _theory(curve: _Line) -> Part:
    # Broad and pale, so that it still shows where the means lie exactly on it.
    return line(curve.xs, curve.ys, faded(GREY, 0.38), curve.label, width=7, showlegend=False) | {
        "mode": "lines" if len(curve.xs) > 1 else "markers",
        "marker": {"symbol": "line-ew-open", "size": 30, "color": GREY},
        "hovertemplate": f"{curve.label}: %{{y:.6~g}}<extra></extra>",
        # Beneath the runs, so that it never takes a click that was meant for one.
        "zorder": -1,
    }


def _is_logarithmic(scale: str, values: list[float]) -> bool:
    """Say whether the axis is logarithmic: if asked for, or if the values would bunch up."""
    bunch_up = values[-1] >= 16 * values[0] and median(values) < values[-1] / 3
    return values[0] > 0 and (bunch_up if scale == "auto" else scale == "log")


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
    """Return the theory's curves, one for each setting of the other parameters that differs."""
    stated = cache(partial(curves_for, outcome.sweep, measure))
    distinct: dict[str, dict[tuple[float, ...], tuple[_Line, Settings]]] = {}
    for held, series in {series.held: series for series in shown}.items():
        own: dict[str, _Line] = {}
        for cell in thinned(series.cells, _MOST_CURVE_POINTS):
            for curve in stated(cell.rows[0].case.options):
                if (value := _value(curve, cell)) is None:
                    continue
                # Along an option, a label such as "ε = 0.1" changes, and loses its number.
                is_along_option = outcome.axis in outcome.sweep.option_values
                key = _NUMBER.sub("", curve.label) if is_along_option else curve.label
                so_far = own.setdefault(key, _Line(curve.label, [], [], curve.floor))
                if so_far.label != curve.label:
                    own[key] = so_far._replace(label=re.split(":| =", curve.label)[0])
                so_far.xs.append(cell.x)
                so_far.ys.append(value)
        for each in own.values():
            distinct.setdefault(each.label, {})[*each.xs, *each.ys] = each, held
    return [
        each._replace(label=f"{label}, {outcome.settings_text(held)}") if len(lines) > 1 else each
        for label, lines in distinct.items()
        for each, held in lines.values()
    ]


def _value(curve: Curve, cell: Cell) -> float | None:
    """Return a curve's value for a cell. For several files, it is the bound that holds for all."""
    case = cell.rows[0].case
    built = [(row.n, row.m) for row in cell.rows if row.n is not None and row.m is not None]
    if built and not isinstance(case.instance, File):
        built = [(round(fmean(n for n, _ in built)), round(fmean(m for _, m in built)))]
    values = (curve.at(case.settings | {"n": n, "m": m}) for n, m in set(built))
    known = [value for value in values if value is not None]
    return (min if curve.floor else max)(known, default=None)


def _typical(cell: Cell) -> Case:
    """Return the run nearest to a cell's mean, which selecting that mean opens."""
    mean = cell.mean or 0.0
    valued = [
        row for row in cell.rows if row.status == DONE and row.value(cell.measure) is not None
    ]
    return min(valued, key=lambda row: abs((row.value(cell.measure) or 0.0) - mean)).case
