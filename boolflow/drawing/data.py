"""What a figure's marks stand for, where that differs from where they are drawn.

A figure moves marks apart, draws a count as a share of a row, or plots a logarithm. It says so
with the helpers here, and `boolflow/export/plot_data.py` then exports the data, not the drawing.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np

from core.exact import exact_text, rounded_text

# A trace's `meta` if it only repeats or adorns other traces.
DECORATION = {"decoration": True}
# Stands for a trace's own `customdata`, so that those values reach the browser only once.
CUSTOMDATA = {"attribute": "customdata"}
# What an axis's places stand for: their powers of ten, or the words at their ticks.
EXPONENTS, LABELS = "exponents", "labels"

_MOST_EXACT_BITS = 3_300


def data(**columns: Any) -> dict[str, Any]:
    """Return a trace's `meta`, which replaces some columns of its export.

    The columns are `series`, `x_axis`, `x`, `y_axis`, `y`, `value` and `note`. Each is a value for
    all points, or a sequence. The export ends with the shortest sequence, which drops any points
    that only carry a line on. A heatmap's `y` has an entry for each row, and its other columns
    one for each cell. Text is Plotly's markup.

    >>> data(x=[1, Fraction(1, 4), 2**70], y="Greedy")
    {'x': [1, '0.25', '1180591620717411303424'], 'y': 'Greedy'}
    """
    return {
        name: [_portable(each) for each in column]
        if isinstance(column, Iterable) and not isinstance(column, str | dict)
        else _portable(column)
        for name, column in columns.items()
    }


def line_data(label: str, **columns: Any) -> dict[str, Any]:
    """Return a part that replaces some columns of a reference line's export."""
    # A shape has no `meta` of its own, so the layout's holds it under the line's label.
    return {"layout": {"meta": {label: data(**columns)}}}


def _portable(value: Any) -> Any:
    """Turn a number that JSON cannot hold into text."""
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, int) and abs(value) < 2**53:
        return value
    if isinstance(value, int) and value.bit_length() <= _MOST_EXACT_BITS:
        return exact_text(value)
    return rounded_text(value) if isinstance(value, int | Fraction) else value


def standing_for(meaning: str) -> dict[str, Any]:
    """Return the part of an axis that says what its places stand for."""
    # An axis has no `meta`, but a disabled tick format can carry a name and draws nothing.
    return {"tickformatstops": [{"name": meaning, "enabled": False}]}


def meant_by(axis: Any, place: Any) -> Any:
    """Return what a place on this axis stands for; None if the axis is only a drawing's frame."""
    if axis.visible is False or place is None or place != place:
        return None
    meanings = [stop.name for stop in axis.tickformatstops]
    if EXPONENTS in meanings:
        return _power_of_ten(float(place))
    if LABELS in meanings:
        return dict(zip(axis.tickvals, axis.ticktext, strict=True)).get(place, place)
    return place


def _power_of_ten(exponent: float) -> float | str:
    """Return 10 to this power, with only the digits that the exponent's float can vouch for."""
    if math.isinf(exponent):
        return 10.0**exponent
    whole = math.floor(exponent)
    mantissa = f"{10 ** (exponent - whole):.{14 - len(str(abs(whole)))}g}"
    written = f"{mantissa}e{whole}"
    return float(written) if abs(whole) < 300 else written
