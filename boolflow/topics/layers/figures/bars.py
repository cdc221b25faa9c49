"""Layer sizes and running times, as outlines of the forecast that real bars fill."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from boolflow.drawing.sketch import (
    Part,
    Parts,
    axes,
    axis,
    bars,
    caption,
    layout,
    plot,
    rule,
    ticks_at,
)
from boolflow.drawing.style import faded
from boolflow.topics.layers.figures.common import (
    COLOUR,
    LAYER_SIZE,
    OUTLINE,
    LayersOutcome,
    bar_axis,
    duration,
    layer_axis,
    result_of,
    roughly,
)
from boolflow.words import text
from core.layers import LayersResult

_MOST_BARS = 48
_MOST_LABELLED_BARS = 10
_LANDMARKS = {1e-3: "1 ms", 1: "1 s", 60: "1 minute", 3600: "1 hour", 86_400: "1 day"}
_YEAR = 31_557_600

_GROWING = {"color": faded(COLOUR, 0.25), "pattern": {"shape": "/", "fgcolor": COLOUR, "size": 6}}


def _layers_shown(result: LayersResult) -> int:
    """Return how many layers to draw. A long forecast would dwarf the real bars, so it is cut."""
    real = len(result.layer_sizes) + len(result.details.growing)
    forecast = len(result.details.forecast.sizes)
    return max(real, forecast) if forecast <= _MOST_BARS else max(16, real + 8)


def _bars(
    name: str,
    heights: Sequence[float],
    hovers: Sequence[str],
    marker: Part,
    first: int = 1,
    **rest: Any,
) -> Parts:
    yield layout(barmode="overlay")
    if heights:
        layers = range(first, first + len(heights))
        hover = "Layer %{x}: %{hovertext}<extra></extra>"
        yield bars(
            layers,
            heights,
            COLOUR,
            name,
            marker=marker,
            hovertext=hovers,
            hovertemplate=hover,
            **rest,
        )


def _forecast(name: str, heights: Sequence[float], hovers: list[str], real: Sequence[str]) -> Parts:
    """Draw the outlines. They lie on top, so their hover texts tell the real values too."""
    hovers[: len(real)] = map("; ".join, zip(real, hovers, strict=False))
    return _bars(name, heights, hovers, OUTLINE)


def layer_sizes(result: LayersResult) -> Parts:
    shown = _layers_shown(result)
    sizes, growing = result.layer_sizes, result.details.growing
    forecast = result.details.forecast.sizes[:shown]
    greatest = max((*sizes, *growing, *forecast, 1))
    labels = (
        list(map(text.number, sizes)) if shown <= _MOST_LABELLED_BARS and greatest < 10**5 else None
    )
    real = [text.counted(size, "set") for size in sizes]
    yield _bars("Finished layer", sizes, real, {}, text=labels, constraintext="both")
    so_far = [f"{text.counted(size, 'set')} so far" for size in growing]
    yield _bars("Unfinished", growing, so_far, _GROWING, first=len(sizes) + 1)
    yield _forecast(
        "Forecast", forecast, [f"forecast {roughly(size)} sets" for size in forecast], real
    )
    title = f"Independent sets {LAYER_SIZE}"
    if greatest > 300:
        y = bar_axis(f"{title}, log scale", 0.5, greatest)
    else:
        y = axis(title, 0, 1.15 * greatest, dtick=1 if greatest < 6 else None, zeroline=True)
    yield axes(layer_axis(shown), y)
    if not (sizes or growing or forecast):
        # Plotly leaves out a panel without a trace.
        yield bars([], [], COLOUR)
    if result.complete and not sizes:
        yield caption(0.5, 0.5, "No clause can be false,<br>so there are no layers.")
    yield _note_on_the_rest(result, shown)


def _note_on_the_rest(result: LayersResult, shown: int) -> Parts:
    forecast = result.details.forecast
    if len(forecast.sizes) > shown:
        reach = "past" if forecast.cut_off else "to"
        words = f"The forecast goes on {reach} layer {len(forecast.sizes)}."
        yield caption(0.02, 0.9, words, xanchor="left")


def running_time(outcome: LayersOutcome) -> go.Figure:
    result, limit = result_of(outcome), outcome.options["time_limit"]
    shown = _layers_shown(result)
    real, forecast = result.details.layer_seconds, result.details.forecast_seconds[:shown]
    took, about = list(map(duration, real)), [f"forecast {duration(time)}" for time in forecast]
    parts = [_bars("Finished after", real, took, {})]
    if not result.complete:
        so_far = [f"unfinished after {duration(result.seconds)}"]
        parts.append(_bars("Unfinished", [result.seconds], so_far, _GROWING, first=len(real) + 1))
    parts.append(_forecast("Forecast, at the pace so far", forecast, about, took))
    times = (*real, *forecast)
    least, greatest = min(*times, 0.002) / 4, max(*times, min(limit, _YEAR))
    if limit <= greatest:
        parts.append(rule(f"Time limit, {duration(limit)}", "y", limit, log=True, at_start=True))
    y = bar_axis("Time from the start, log scale", least, greatest)
    y |= _time_ticks(*y["range"])
    return plot([parts, _note_on_the_rest(result, shown)], layer_axis(shown), y)


def _time_ticks(low: float, high: float) -> Part:
    """Return ticks at familiar lengths of time, dropping any that would crowd the one below."""
    years = {_YEAR * 10.0**power: f"10{text.superscript(power)} years" for power in range(3, 250)}
    ticks: dict[float, str] = {}
    crowded_below = 10.0**low
    for seconds, label in (_LANDMARKS | {_YEAR: "1 year"} | years).items():
        if crowded_below <= seconds <= 10.0**high:
            ticks[seconds] = label
            crowded_below = seconds * 10 ** ((high - low) / 9)
    return ticks_at(ticks)
