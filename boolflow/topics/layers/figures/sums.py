"""The partial sums closing in on the number of falsifying assignments."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import plotly.graph_objects as go

from boolflow.drawing.axes import power_text
from boolflow.drawing.data import data, line_data
from boolflow.drawing.style import GREEN, faded, reference_line
from boolflow.topics.layers.figures.common import (
    COLOUR,
    LayersOutcome,
    layer_axis,
    note,
    result_of,
)
from boolflow.words import text
from core.exact import log10
from core.layers.sums import model_bracket

_AXES = ("x2", "y2")
_PANEL = {"xaxis": "x2", "yaxis": "y2"}
_TITLE = "Partial sum"

# Where a count is drawn, and the axis that says so.
Scale = tuple[Callable[[int], float], dict[str, Any]]


def _linear(values: Sequence[int]) -> Scale:
    largest = max(map(abs, values))
    exponent = int(log10(largest)) if largest >= 10**6 else 0
    # Dropping low bits first avoids a power of ten with millions of digits.
    shift = max(0, largest.bit_length() - 64)
    factor = 10 ** (shift * math.log10(2) - exponent)

    def height(value: int) -> float:
        return (value >> shift) * factor

    least, greatest = height(min(values)), height(max(values))
    room = max((greatest - least) / 8, greatest * 1e-9) if least < greatest else max(greatest, 1)
    title = _TITLE + (f", in units of {power_text(exponent)}" if exponent else "")
    axis = {"title": {"text": title}, "range": [least - room, greatest + room]}
    return height, axis | ({"dtick": 1} if exponent == 0 and room < 1 else {})


def _symmetric_log(n: int, values: Sequence[int]) -> Scale:
    """Linear from −2ⁿ to 2ⁿ, which keeps a fair share of the height, and logarithmic beyond."""
    everything = 1 << n
    decades = log10(max(map(abs, values))) - log10(everything)
    decade_height = min(1.0, 2 / decades)

    def height(value: int) -> float:
        if abs(value) <= everything:
            return value / everything
        beyond = 1 + decade_height * (log10(abs(value)) - log10(everything))
        return beyond if value > 0 else -beyond

    whole, step = f"2{text.superscript(n)}", math.ceil(decades / 3)
    ticks = {0.0: "0", 1.0: whole, -1.0: f"−{whole}"}
    for decade in range(step, math.ceil(decades) + 1, step):
        label = f"{power_text(decade)}·{whole}"
        ticks |= {1 + decade_height * decade: label, -1 - decade_height * decade: f"−{label}"}
    heights = [height(value) for value in values]
    return height, {
        "title": {"text": f"{_TITLE}, symmetric log scale"},
        "range": [min(heights) - 0.4, max(heights) + 0.4],
        "tickvals": list(ticks),
        "ticktext": list(ticks.values()),
    }


def draw_sums(figure: go.Figure, outcome: LayersOutcome) -> None:
    result, n = result_of(outcome), outcome.instance.n
    sums, everything = result.partial_sums, 1 << n
    models = result.models
    if models is None and "count" in outcome.references:
        models = outcome.references["count"].value
    falsifying = None if models is None else everything - models

    # Wide clauses rule out so little that showing 2ⁿ would flatten the sums.
    shows_all = not sums or 4 * sums[0] >= everything
    values = [*sums, *([] if falsifying is None else [falsifying])]
    values += [0, everything] if shows_all else []
    swings = max(map(abs, values)) > 4 * everything
    height, y_axis = _symmetric_log(n, values) if swings else _linear(values)
    layers = max(len(sums) + (not result.complete), 2)
    # The right end is kept clear for the labels of the two lines.
    x_axis = layer_axis(layers) | {"range": [0.4, 1.36 * layers + 0.6]}
    figure.update_layout(xaxis2=x_axis, yaxis2=y_axis | {"zeroline": False})

    if sums:
        _draw_bracket(figure, n, sums, len(sums) if result.complete else layers + 1, height)
    figure.add_scatter(
        name="Partial sum (▼ upper bound, ▲ lower bound)",
        x=list(range(1, len(sums) + 1)),
        y=[height(total) for total in sums],
        meta=data(y_axis=_TITLE, y=sums, note=None),
        mode="lines+markers",
        line={"color": COLOUR, "width": 2},
        marker={"symbol": ["triangle-down", "triangle-up"] * len(sums), "size": 11},
        hovertext=[_exact(total) for total in sums],
        hovertemplate="After layer %{x}: %{hovertext}<extra></extra>",
        **_PANEL,
    )
    if shows_all:
        label = f"All 2{text.superscript(n)} assignments"
        if falsifying == everything:
            label += " falsify"
        reference_line(figure, label, y=height(everything), axes=_AXES, dash="dot")
        line_data(figure, label, y_axis=_TITLE, y=everything)
    if falsifying is not None and (falsifying < everything or not shows_all):
        label = f"Falsifying: {text.number(falsifying)}"
        reference_line(figure, label, y=height(falsifying), axes=_AXES, colour=GREEN)
        line_data(figure, label, y_axis=_TITLE, y=falsifying)
        # The line for 2ⁿ may lie just above.
        figure.layout.annotations[-1].update(yanchor="top")
    if not sums and not result.complete:
        note(figure, "No layer is finished yet.", *_AXES)


def _exact(total: int) -> str:
    return text.exact_number(total).replace("-", "−")


def _draw_bracket(
    figure: go.Figure, n: int, sums: Sequence[int], end: int, height: Callable[[int], float]
) -> None:
    """From each layer on, the falsifying counts that the sums so far leave possible."""
    tops, bottoms, counts = [], [], []
    for k, until in pairwise([*range(1, len(sums) + 1), end]):
        counts += [(1 << n) - models for models in model_bracket(n, sums[:k])]
        most, least = map(height, counts[-2:])
        tops += [(k, most), (until, most)]
        bottoms += [(k, least), (until, least)]
    x, y = zip(*tops, *reversed(bottoms), strict=True)
    figure.add_scatter(
        name="Bracket",
        x=x,
        y=y,
        meta=data(
            x=[1 + place // 2 for place in range(len(counts))],
            y_axis=_TITLE,
            y=counts,
            note=["at most", "at least"] * len(sums),
        ),
        mode="none",
        fill="toself",
        fillcolor=faded(COLOUR, 0.16),
        hoverinfo="skip",
        **_PANEL,
    )
