"""Relative errors shrinking as 1/√T."""

import math

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import data
from boolflow.drawing.style import GREY, Look, faded, framed, reference_line
from boolflow.topics.counting.figures.subject import Counted, Subject, sampled
from boolflow.words import text
from core.counting.ratios import ratio
from core.counting.result import CountResult

# Anything smaller is rounding.
_NO_ERROR = 1e-10


def relative_errors(subject: Subject, outcome: Counted) -> go.Figure:
    """The root mean square error over the seeds, beside what the variance predicts."""
    truth, runs, epsilon = subject.best_value(outcome), sampled(outcome), outcome.options["epsilon"]
    figure = framed(showlegend=True)
    least, any_error = epsilon / 10, False
    for name, result in runs.items():
        look, label = subject.look(name), subject.label(name)
        expansion = ratio(result.details.universe, truth)
        variance = result.details.relative_variance
        variance = expansion - 1 if variance is None else variance
        if variance > _NO_ERROR:
            any_error = True
            least = min(least, 0.3 * math.sqrt(variance / result.samples))
            _add_prediction(figure, result, variance, look, label)
        errors = _root_mean_square(result, expansion)
        figure.add_scatter(
            x=result.details.course.draws,
            y=np.where(errors > _NO_ERROR, errors, np.nan),
            meta=None if errors.min() > _NO_ERROR else data(y=errors * (errors > _NO_ERROR)),
            mode="lines",
            line=look.line,
            name=label if variance > _NO_ERROR else f"{label}: no error at all",
            legendgroup=name,
            hovertemplate="off by %{y:.3~%} after %{x:,} samples",
        )
    if any_error:
        nowhere = {"x": [None], "y": [None], "mode": "lines"}
        figure.add_scatter(name="predicted σ/√T", line={"color": GREY, "width": 1}, **nowhere)
        band = {"color": faded(GREY, 0.25), "width": 12}
        figure.add_scatter(name="95% band from the variance σ²", line=band, **nowhere)
    reference_line(figure, f"ε = {text.number(epsilon)}", y=epsilon, log=True)
    longest = max(10, *(result.samples for result in runs.values()))
    return figure.update_layout(
        xaxis=log_axis("Samples T, log scale", 0, math.log10(longest) * 1.08),
        yaxis=log_axis("Relative error (RMS over seeds)", max(math.log10(least), -9), 1.1),
    )


def _add_prediction(
    figure: go.Figure, result: CountResult, variance: float, look: Look, label: str
) -> None:
    from scipy.special import chdtri

    shared = {
        "mode": "lines",
        "legendgroup": result.method,
        "showlegend": False,
        "hoverinfo": "skip",
    }
    ends = np.array([1.0, max(result.samples, 2)])
    line = {"color": look.colour, "width": 1}
    figure.add_scatter(
        x=ends, y=np.sqrt(variance / ends), line=line, name=f"{label}, σ/√T", **shared
    )
    # Errors are near normal, and their mean square near χ², only once a hit is to be expected.
    ends[0] = max(1.0, variance)
    if ends[0] < ends[1]:
        seeds = 1 + len(result.other_seeds)
        low, high = (np.sqrt(variance * chdtri(seeds, p) / seeds / ends) for p in (0.975, 0.025))
        figure.add_scatter(
            x=[*ends, *ends[::-1]],
            y=[*low, *high[::-1]],
            fill="toself",
            fillcolor=faded(look.colour, 0.13),
            line={"width": 0},
            name=f"{label}, predicted band",
            **shared,
        )


def _root_mean_square(result: CountResult, expansion: float) -> NDArray[np.float64]:
    """Over the seeds that have reached each checkpoint of the first one."""
    draws, runs = result.details.course.draws, (result, *result.other_seeds)
    means = [
        np.interp(draws, run.details.course.draws, run.details.course.means, right=np.nan)
        for run in runs
    ]
    errors = np.minimum(np.array(means) * expansion, 1e100) - 1
    return np.sqrt(np.nanmean(errors**2, axis=0))
