"""Covers' weights against the lower bound, the optimum and twice the bound."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import data
from boolflow.drawing.sketch import Part, Parts, axes, axis, bars, dots, plot, rule, ticks_at
from boolflow.drawing.style import VERMILION, faded, look
from boolflow.topics.cover.figures.standing import CoverOutcome, Standing
from boolflow.words import text
from core.cover import METHODS
from core.cover.result import ratio
from core.exact import DOWN, UP, Exact, log10


def weight_axis(greatest: Exact) -> tuple[str, Callable[[Exact], float]]:
    """Return an axis's title and a weight's place on it. Extreme weights get a power of ten."""
    power = 0 if greatest == 0 or -4 < log10(greatest) < 9 else math.floor(log10(greatest))
    unit = f" (× 10{text.superscript(power)})" if power else ""
    return f"Weight of the cover{unit}", lambda weight: float(weight / Fraction(10) ** power)


def weight_bars(outcome: CoverOutcome) -> Parts:
    standing, results = Standing.of(outcome), outcome.results
    twice = 2 * standing.bound if any(METHODS[name].promise for name in results) else None
    greatest = max(twice or 0, *(result.weight for result in results.values())) or 1
    (title, place), rows = weight_axis(greatest), {}
    for row, (name, result) in enumerate(results.items()):
        label, colour = METHODS[name].label, faded(look(METHODS, name).colour, 0.8)
        size = text.counted(result.details.size, "vertex", "vertices")
        hover = f"{label}: weight {text.exact_number(result.weight)}, {size}"
        bar = bars(
            [place(result.weight)], [row], colour, orientation="h", width=0.56, hovertext=hover
        )
        yield bar | {"name": label, "meta": data(y=label)}
        rows[row] = f"{label} <b>{text.number(result.weight)}</b> "
    x = axis(title, 0, 1.04 * place(greatest), showgrid=False, zeroline=True)
    yield axes(x, axis(None, len(rows) - 0.25, -0.75, showgrid=False, **ticks_at(rows)))
    if standing.bound == 0:
        return
    # The lines may coincide, so each label has a place of its own.
    words = f"lower bound {text.number(standing.bound, 4, DOWN)}"
    yield rule(words, "x", place(standing.bound), xanchor="right")
    if twice is not None:
        words = f"twice the bound {text.number(twice, 4, UP)}"
        yield rule(words, "x", place(twice), at_start=True, xanchor="right")
    words = (
        f"{'best known' if standing.optimum is None else 'optimum'} {text.number(standing.most, 4)}"
    )
    side = "right" if 1.2 * place(standing.most) > place(greatest) else "center"
    yield rule(words, "x", place(standing.most), VERMILION, "solid", xanchor=side, yanchor="bottom")


def ratios_figure(outcome: CoverOutcome, ratios: Mapping[str, list[float]]) -> go.Figure:
    """Draw a dot for each random weighting, and a ring for the weights as given."""
    labels, hover = [METHODS[name].label for name in ratios], "%{x:.4f} times the bound"
    parts = [*rule("lower bound", "x", 1), *rule("twice the bound", "x", 2, xanchor="right")]
    given = {}
    for row, (name, found) in enumerate(ratios.items()):
        own, y = look(METHODS, name), row + (np.arange(len(found)) * 0.618 % 1 - 0.5) * 0.55
        cloud = dots(
            found, y, faded(own.colour, 0.6), symbol=own.marker, size=7, hovertemplate=hover
        )
        parts.append(cloud | {"name": labels[row], "meta": data(y=labels[row])})
        if result := outcome.results.get(name):
            given[row] = ratio(result.weight, result.details.cut_bound)
    ring: Part = {
        "symbol": "circle-open",
        "size": 20,
        "stroke": 3,
        "hovertemplate": hover + "<extra></extra>",
    }
    ring["meta"] = data(y=[labels[row] for row in given])
    parts.append(dots(given.values(), given, VERMILION, "This graph with its own weights", **ring))
    rows = axis(None, len(labels) - 0.5, -0.9, showgrid=False, **ticks_at(dict(enumerate(labels))))
    return plot(parts, axis("Weight of the cover ÷ lower bound"), rows, 320)
