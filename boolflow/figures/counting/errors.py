"""Relative errors shrinking as 1/√T."""

import math

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow import text
from boolflow.figures.counting.axes import log_axis
from boolflow.figures.counting.subject import Counted, Subject, sampled
from boolflow.figures.style import GREY, faded, framed, reference_line
from core.counting.measures import ratio
from core.counting.result import CountResult

Floats = NDArray[np.float64]


def relative_errors(subject: Subject, outcome: Counted) -> go.Figure:
    """The RMS error over the seeds, and the band that should hold it 95% of the time."""
    from scipy.special import chdtri

    truth, runs = subject.best_value(outcome), sampled(outcome)
    longest = max(10, *(result.samples for result in runs.values()))
    figure = framed(showlegend=True)
    least, most, any_error = outcome.options["epsilon"] / 10, 2.0, False
    for name, result in runs.items():
        look, label = subject.look(name), subject.label(name)
        expansion = ratio(result.details.universe, truth)
        draws, errors, seeds = _root_mean_square(result, expansion)
        variance = result.details.relative_variance
        spread = math.sqrt(max(0.0, expansion - 1 if variance is None else variance))
        any_error |= spread > 0
        if spread > 0:
            ends = np.array([1.0, max(result.samples, 2)])
            low, high = (
                spread * np.sqrt(chdtri(seeds, tail) / seeds / ends) for tail in (0.975, 0.025)
            )
            least, most = min(least, float(low[-1])), max(most, min(float(high[0]), 30.0))
            shared = {
                "mode": "lines",
                "legendgroup": name,
                "showlegend": False,
                "hoverinfo": "skip",
            }
            figure.add_scatter(
                x=[*ends, *ends[::-1]],
                y=[*low, *high[::-1]],
                fill="toself",
                fillcolor=faded(look.colour, 0.16),
                line={"width": 0},
                name=f"{label}, predicted band",
                **shared,
            )
            line = {"color": look.colour, "width": 1}
            figure.add_scatter(
                x=ends, y=spread / np.sqrt(ends), line=line, name=f"{label}, σ/√T", **shared
            )
        figure.add_scatter(
            x=draws,
            y=np.where(errors > 1e-12, errors, np.nan),
            mode="lines",
            line=look.line,
            name=label,
            legendgroup=name,
            hovertemplate="off by %{y:.3~%} after %{x:,} samples",
        )
    _explain_errors(figure, any_error)
    reference_line(
        figure,
        f"ε = {text.number(outcome.options['epsilon'])}",
        y=outcome.options["epsilon"],
        log=True,
    )
    return figure.update_layout(
        xaxis=log_axis("Samples T (log scale)", 0, math.log10(longest) * 1.08),
        yaxis=log_axis(
            "Relative error (RMS over the seeds)", max(math.log10(least), -9), math.log10(most)
        ),
    )


def _root_mean_square(
    result: CountResult, expansion: float
) -> tuple[NDArray[np.int64], Floats, int]:
    """Over the seeds that have reached each checkpoint of the first one."""
    draws, runs = result.details.course.draws, (result, *result.other_seeds)
    means = [
        np.interp(draws, run.details.course.draws, run.details.course.means, right=np.nan)
        for run in runs
    ]
    errors = np.minimum(np.array(means) * expansion, 1e100) - 1
    return draws, np.sqrt(np.nanmean(errors**2, axis=0)), len(runs)


def _explain_errors(figure: go.Figure, any_error: bool) -> None:
    if not any_error:
        words = "Every draw scores the same, so there is no error to plot."
        figure.add_annotation(text=words, showarrow=False, xref="paper", yref="paper", x=0.5, y=0.8)
        return
    nowhere = {"x": [None], "y": [None], "mode": "lines"}
    figure.add_scatter(name="predicted σ/√T", line={"color": GREY, "width": 1}, **nowhere)
    band = {"color": faded(GREY, 0.25), "width": 12}
    figure.add_scatter(name="95% band from the variance σ²", line=band, **nowhere)
