"""The LP's x̂ and ẑ beside what each method's best answer made of them."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.data import data
from boolflow.drawing.sketch import (
    Part,
    Parts,
    axes,
    axis,
    bars,
    dots,
    layout,
    panel,
    plot,
    ticks_at,
)
from boolflow.drawing.style import GREY, PLOT_HEIGHT, faded
from boolflow.topics.maxsat.figures.summary import MaxSatOutcome, label_of, look_of, summarise
from boolflow.words import text
from core.maxsat.clauses import by_literal

_MOST_COLUMNS = 48
_BAR_WIDTH = 0.8


def has_fractions(outcome: MaxSatOutcome) -> bool:
    relaxation = summarise(outcome).relaxation
    return relaxation.clauses.m > 0 and relaxation.bound is not None


def fractional_figure(outcome: MaxSatOutcome) -> go.Figure:
    relaxation, formula = summarise(outcome).relaxation, outcome.instance
    clauses = relaxation.clauses
    values = {
        method: result.details.values
        for method, result in outcome.results.items()
        if result.details.values is not None
    }
    truths = {
        method: clauses.over_literals(np.logical_or, by_literal(each))
        for method, each in values.items()
    }

    def variable_name(index: int) -> str:
        return text.plotly(text.literal(formula, index + 1, 10))

    def clause_name(index: int) -> str:
        return str(clauses.origins[index] + 1)

    own = {method: each[: formula.own_n] for method, each in values.items()}
    top = panel(1, (0, 1), _row("variable", "x̂", relaxation.x[: formula.own_n], own, variable_name))
    bottom = panel(2, (0, 1), _row("clause", "ẑ", relaxation.z, truths, clause_name))
    heights = layout(yaxis={"domain": (0.635, 1)}, yaxis2={"domain": (0, 0.365)})
    return plot([top, bottom, heights], height=PLOT_HEIGHT + 20)


def _row(
    noun: str,
    symbol: str,
    fractions: NDArray[np.float64],
    rounded: Mapping[str, NDArray[np.bool_]],
    name_of: Callable[[int], str],
) -> Parts:
    """Draw a column for each variable or clause, or for each tenth of the range if many."""
    if len(fractions) <= _MOST_COLUMNS:
        column_of = np.arange(len(fractions))
        names, title, ends = list(map(name_of, range(len(fractions)))), noun, ("false", "true")
    else:
        tenths, column_of = np.unique(np.rint(fractions * 10), return_inverse=True)
        counts = np.bincount(column_of).tolist()
        names = [f"{tenth / 10:g} ({count:,})" for tenth, count in zip(tenths, counts, strict=True)]
        title, ends = f"{noun}s grouped by {symbol} (how many)", ("none true", "all true")

    def means(values: NDArray[Any]) -> NDArray[np.float64]:
        return np.bincount(column_of, values) / np.bincount(column_of)

    places, name = np.arange(len(names)), "LP solution"
    shared = {
        "showlegend": noun == "variable",
        "hovertext": names,
        "meta": data(x=names, note=None),
    }
    hover = f"%{{hovertext}}: {symbol} = %{{y:.4~f}}<extra></extra>"
    style: Part = {
        "marker": {"line": {"color": GREY, "width": 1}},
        "hovertemplate": hover,
        **shared,
    }
    yield bars(
        places,
        means(fractions),
        faded(GREY, 0.35),
        name,
        width=_BAR_WIDTH,
        legendgroup=name,
        **style,
    )
    style = {
        "size": 7 + 3 * (len(names) < 20),
        "hovertemplate": "%{hovertext}: %{y:.4~f}",
        **shared,
    }
    for order, (method, truth) in enumerate(rounded.items()):
        look, name = look_of(method), label_of(method) + ", best answer" * (len(rounded) < 4)
        x = places + _BAR_WIDTH * ((order + 0.5) / len(rounded) - 0.5)
        yield dots(
            x, means(truth), look.colour, name, symbol=look.marker, legendgroup=method, **style
        )
    levels = ticks_at({0: f"{ends[0]} 0", 0.5: "½", 1: f"{ends[1]} 1"})
    yield axes(
        axis(text.capitalised(title), -0.6, len(names) - 0.4, **ticks_at(dict(enumerate(names)))),
        axis(f"Value of {symbol}", -0.12, 1.12, **levels),
    )
    yield axes({"title": {"standoff": 4}})
