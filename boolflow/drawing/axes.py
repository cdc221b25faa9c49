"""Axes for numbers that may be far beyond floats."""

import math

from boolflow.drawing.data import EXPONENTS, standing_for
from boolflow.drawing.sketch import Part, axis, ticks_at
from boolflow.words import text


def power_text(exponent: int, mantissa: int = 1) -> str:
    """Write mantissa × 10^exponent, in full if that is short.

    >>> power_text(3), power_text(-2, 5), power_text(4515), power_text(12, 2)
    ('1,000', '0.05', '10⁴⁵¹⁵', '2×10¹²')
    """
    if -3 <= exponent <= 4:
        return text.number(mantissa * 10**exponent)
    return f"{f'{mantissa}×' if mantissa > 1 else ''}10{text.superscript(exponent)}"


def _ticks(low: float, high: float) -> dict[float, str]:
    """Return round numbers, keyed by their logarithms, between these two logarithms."""
    wanted = max(1.0, (high - low) / 9)
    scale = 10 ** math.floor(math.log10(wanted))
    step = next(scale * factor for factor in (1, 2, 5, 10) if scale * factor >= wanted)
    mantissas = range(1, 10) if high - low < 0.8 else (1, 2, 5) if high - low < 2.2 else (1,)
    return {
        exponent + math.log10(mantissa): power_text(exponent, mantissa)
        for exponent in range(math.floor(low / step) * step, math.ceil(high) + 1, step)
        for mantissa in mantissas
    }


def _labelled(title: str, low: float, high: float) -> Part:
    return axis(title, low, high, **ticks_at(_ticks(low, high)))


def exponent_axis(title: str, low: float, high: float) -> Part:
    """Return an axis for plotting logarithms, labelled with the numbers that they stand for."""
    return _labelled(title, low, high) | standing_for(EXPONENTS)


def log_axis(title: str, low: float, high: float) -> Part:
    """Return Plotly's own log axis from 10^low to 10^high, labelled with round numbers."""
    labelled = _labelled(title, low, high)
    return labelled | {"type": "log", "tickvals": [10**value for value in labelled["tickvals"]]}
