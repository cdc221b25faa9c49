"""Relative errors shrinking as 1/√T."""

import math

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import data
from boolflow.drawing.sketch import NOWHERE, Part, Parts, band, line, plot, rule
from boolflow.drawing.style import GREY, faded
from boolflow.topics.counting.figures.subject import Counted, Subject, sampled
from boolflow.words import text
from core.counting.ratios import ratio
from core.counting.result import CountResult

# Anything smaller is rounding.
_NO_ERROR = 1e-10


def relative_errors(subject: Subject, outcome: Counted) -> go.Figure:
    """Draw the root mean square error over the seeds, beside what the variance predicts."""
    truth, runs, epsilon = subject.best_value(outcome), sampled(outcome), outcome.options["epsilon"]
    parts = rule(f"ε = {text.number(epsilon)}", "y", epsilon, log=True)
    least, any_error = epsilon / 10, False
    for name, result in runs.items():
        look, label = subject.look(name), subject.label(name)
        expansion = ratio(result.details.universe, truth)
        variance = result.details.relative_variance
        variance = expansion - 1 if variance is None else variance
        if variance > _NO_ERROR:
            any_error = True
            least = min(least, 0.3 * math.sqrt(variance / result.samples))
            parts += _prediction(result, variance, look.colour, label)
        else:
            label += ": no error at all"
        errors = _root_mean_square(result, expansion)
        shown = np.where(errors > _NO_ERROR, errors, np.nan)
        meta = None if errors.min() > _NO_ERROR else data(y=errors * (errors > _NO_ERROR))
        hover = "off by %{y:.3~%} after %{x:,} samples"
        style: Part = {"dash": look.dash, "legendgroup": name, "hovertemplate": hover, "meta": meta}
        parts.append(line(result.details.course.draws, shown, look.colour, label, **style))
    if any_error:
        parts.append(line(*NOWHERE, GREY, "predicted σ/√T", width=1))
        parts.append(line(*NOWHERE, faded(GREY, 0.25), "95% band from the variance σ²", width=12))
    longest = max(10, *(result.samples for result in runs.values()))
    x = log_axis("Samples T, log scale", 0, math.log10(longest) * 1.08)
    y = log_axis("Relative error (RMS over seeds)", max(math.log10(least), -9), 1.1)
    return plot(parts, x, y)


def _prediction(result: CountResult, variance: float, colour: str, label: str) -> Parts:
    from scipy.special import chdtri

    ends = np.array([1, max(result.samples, 2)], np.float64)
    predicted = line(ends, np.sqrt(variance / ends), colour, width=1, legendgroup=result.method)
    yield predicted | {"name": f"{label}, σ/√T"}
    # Errors are near normal, and their mean square near χ², only once a hit is to be expected.
    ends = np.array([max(1.0, variance), ends[1]])
    if ends[0] < ends[1]:
        seeds = 1 + len(result.other_seeds)
        low, high = (np.sqrt(variance * chdtri(seeds, p) / seeds / ends) for p in (0.975, 0.025))
        name = f"{label}, predicted band"
        yield band(ends.tolist(), low, high, faded(colour, 0.13), name, legendgroup=result.method)


def _root_mean_square(result: CountResult, expansion: float) -> NDArray[np.float64]:
    """Return the error at each of the first seed's checkpoints, over the seeds that got there."""
    draws, runs = result.details.course.draws, (result, *result.other_seeds)
    means = [
        np.interp(draws, run.details.course.draws, run.details.course.means, right=np.nan)
        for run in runs
    ]
    errors = np.minimum(np.array(means) * expansion, 1e100) - 1
    return np.sqrt(np.nanmean(errors**2, axis=0))
