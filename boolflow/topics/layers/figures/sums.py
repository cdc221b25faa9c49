"""The partial sums closing in on the number of falsifying assignments."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from boolflow.drawing.axes import power_text
from boolflow.drawing.data import data, line_data
from boolflow.drawing.sketch import Part, Parts, axes, axis, band, caption, line, rule, ticks_at
from boolflow.drawing.style import GREEN, faded
from boolflow.topics.layers.figures.common import COLOUR, LayersOutcome, layer_axis, result_of
from boolflow.words import text
from core.exact import log10
from core.layers.sums import model_bracket

_TITLE = "Partial sum"

# Where a count is drawn, and the axis that says so.
Scale = tuple[Callable[[int], float], Part]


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
    step = 1 if exponent == 0 and room < 1 else None
    return height, axis(title, least - room, greatest + room, dtick=step)


def _symmetric_log(n: int, values: Sequence[int]) -> Scale:
    """Return a scale that is linear from −2ⁿ to 2ⁿ and logarithmic beyond."""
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
    return height, axis(
        f"{_TITLE}, symmetric log scale", min(heights) - 0.4, max(heights) + 0.4
    ) | ticks_at(ticks)


def partial_sums(outcome: LayersOutcome) -> Parts:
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
    yield axes(layer_axis(layers) | {"range": [0.4, 1.36 * layers + 0.6]}, y_axis)
    if sums:
        yield _bracket(n, sums, len(sums) if result.complete else layers + 1, height)
    yield line(
        range(1, len(sums) + 1),
        map(height, sums),
        COLOUR,
        "Partial sum (▼ upper bound, ▲ lower bound)",
        width=2,
        meta=data(y_axis=_TITLE, y=sums, note=None),
        marker={"symbol": ["triangle-down", "triangle-up"] * len(sums), "size": 11},
        hovertext=[text.exact_number(total).replace("-", "−") for total in sums],
        hovertemplate="After layer %{x}: %{hovertext}<extra></extra>",
    )
    if shows_all:
        label = f"All 2{text.superscript(n)} assignments" + " falsify" * (falsifying == everything)
        yield rule(label, "y", height(everything), dash="dot")
        yield line_data(label, y_axis=_TITLE, y=everything)
    if falsifying is not None and (falsifying < everything or not shows_all):
        label = f"Falsifying: {text.number(falsifying)}"
        # The label hangs below, because the line for 2ⁿ may lie just above.
        yield rule(label, "y", height(falsifying), GREEN, yanchor="top")
        yield line_data(label, y_axis=_TITLE, y=falsifying)
    if not sums and not result.complete:
        yield caption(0.5, 0.5, "No layer is finished yet.")


def _bracket(n: int, sums: Sequence[int], end: int, height: Callable[[int], float]) -> Part:
    """Shade, from each layer on, the falsifying counts that the sums so far leave possible."""
    x, tops, bottoms, counts = [], [], [], []
    for k, until in pairwise([*range(1, len(sums) + 1), end]):
        most, least = ((1 << n) - models for models in model_bracket(n, sums[:k]))
        x += [k, until]
        tops += [height(most)] * 2
        bottoms += [height(least)] * 2
        counts += [most, least]
    layers = [1 + place // 2 for place in range(len(counts))]
    meta = data(x=layers, y_axis=_TITLE, y=counts, note=["at most", "at least"] * len(sums))
    return band(x, tops, bottoms, faded(COLOUR, 0.16), "Bracket", meta=meta, showlegend=True)
