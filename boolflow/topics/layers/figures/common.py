"""What the plots of the layers share."""

import math

from boolflow.drawing.axes import log_axis
from boolflow.drawing.sketch import Part, axis
from boolflow.drawing.style import GREY, look
from boolflow.state.outcome import Outcome
from boolflow.words import text
from core.formula import Formula
from core.layers import METHODS, LayersResult, Work

LayersOutcome = Outcome[Formula, LayersResult]

COLOUR = look(METHODS, "auto").colour
LAYER_SIZE = "|N<sub>k</sub>|"
OUTLINE = {"color": "rgba(0,0,0,0)", "line": {"color": GREY, "width": 1.4}}

_UNITS = ((31_557_600, "years"), (86_400, "days"), (3600, "hours"), (60, "minutes"), (1, "s"))


def result_of(outcome: LayersOutcome) -> LayersResult:
    """Return the first result, which is the layers' own if that method was run."""
    return next(iter(outcome.results.values()))


def work_of(result: LayersResult) -> Work | None:
    return METHODS[result.method].work


def run_over(outcome: LayersOutcome, work: Work) -> LayersResult | None:
    """Return the result of the method that does this kind of work, if it was run."""
    return next((each for each in outcome.results.values() if work_of(each) is work), None)


def best_of(outcome: LayersOutcome) -> LayersResult:
    """Return the result with the tightest bounds on the count, or the first if they tie."""
    results = outcome.results.values()
    trusted = [each for each in results if METHODS[each.method].guarantee]
    return min(trusted or results, key=lambda each: each.models_upper - each.models_lower)


def two_to_the(n: int) -> str:
    """Write 2ⁿ, with its value if that is short.

    >>> two_to_the(10), two_to_the(60)
    ('2¹⁰ = 1,024', '2⁶⁰')
    """
    return f"2{text.superscript(n)}" + (f" = {text.number(2**n)}" if n <= 29 else "")


def roughly(value: float) -> str:
    """Write a number with two digits, which is all that an estimate is good for.

    >>> roughly(123456), roughly(3.14e20)
    ('120,000', '3.1×10²⁰')
    """
    return text.number(float(f"{value:.2g}"), 2)


def duration(seconds: float) -> str:
    """Write a length of time in a unit that suits it.

    >>> duration(0.0314), duration(400), duration(1e20)
    ('31 ms', '6.7 minutes', '3.2×10¹² years')
    """
    for length, unit in _UNITS:
        if seconds >= 1.5 * length:
            return f"{roughly(seconds / length)} {unit}"
    return f"{roughly(seconds)} s" if seconds >= 0.1 else f"{roughly(1000 * seconds)} ms"


def layer_axis(layers: int) -> Part:
    step, last = next(step for step in (1, 2, 5, 10, 100) if layers <= 12 * step), max(layers, 2)
    places = list(range(step, last + 1, step))
    return axis("Layer k (clauses in a set)", 0.4, last + 0.6, tickvals=places, showgrid=False)


def bar_axis(title: str, least: float, greatest: float) -> Part:
    """Return a log axis with room above the greatest value for its label."""
    low, high = math.log10(least), math.log10(greatest)
    return log_axis(title, low, high + max(0.3, (high - low) / 8))
