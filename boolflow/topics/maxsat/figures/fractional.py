"""The LP's x̂ and ẑ beside what each method's best answer made of them."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray
from plotly.subplots import make_subplots

from boolflow.drawing.data import data
from boolflow.drawing.style import GREY, PLOT_HEIGHT, faded, framed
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

    figure = framed(make_subplots(rows=2, cols=1, vertical_spacing=0.27), height=PLOT_HEIGHT + 20)
    _draw_panel(figure, 1, "variable", "x̂", relaxation.x, values, variable_name)
    _draw_panel(figure, 2, "clause", "ẑ", relaxation.z, truths, clause_name)
    return figure.update_layout(showlegend=True)


def _draw_panel(
    figure: go.Figure,
    row: int,
    noun: str,
    symbol: str,
    fractions: NDArray[np.float64],
    rounded: Mapping[str, NDArray[np.bool_]],
    name_of: Callable[[int], str],
) -> None:
    """A column for each variable or clause; where there are many, for each tenth of the range."""
    if len(fractions) <= _MOST_COLUMNS:
        columns = np.arange(len(fractions))
        names, title, ends = list(map(name_of, range(len(fractions)))), noun, ("false", "true")
    else:
        tenths, columns = np.unique(np.rint(fractions * 10), return_inverse=True)
        counts = np.bincount(columns).tolist()
        names = [f"{tenth / 10:g} ({count:,})" for tenth, count in zip(tenths, counts, strict=True)]
        title, ends = f"{noun}s grouped by {symbol} (how many)", ("none true", "all true")

    def means(values: NDArray[Any]) -> NDArray[np.float64]:
        return np.bincount(columns, values) / np.bincount(columns)

    places = np.arange(len(names))
    shared = {"row": row, "col": 1, "showlegend": row == 1, "hovertext": names}
    shared["meta"] = data(x=names, note=None)
    figure.add_bar(
        x=places,
        y=means(fractions),
        width=_BAR_WIDTH,
        marker={"color": faded(GREY, 0.35), "line": {"color": GREY, "width": 1}},
        name="LP solution",
        legendgroup="LP solution",
        hovertemplate=f"%{{hovertext}}: {symbol} = %{{y:.4~f}}<extra></extra>",
        **shared,
    )
    for order, (method, truth) in enumerate(rounded.items()):
        look = look_of(method)
        figure.add_scatter(
            x=places + _BAR_WIDTH * ((order + 0.5) / len(rounded) - 0.5),
            y=means(truth),
            mode="markers",
            marker={"color": look.colour, "symbol": look.marker, "size": 7 + 3 * (len(names) < 20)},
            name=f"{label_of(method)}, best answer" if len(rounded) < 4 else label_of(method),
            legendgroup=method,
            hovertemplate="%{hovertext}: %{y:.4~f}",
            **shared,
        )
    figure.update_xaxes(
        title={"text": text.capitalised(title), "standoff": 4},
        tickvals=places,
        ticktext=names,
        range=[-0.6, len(names) - 0.4],
        zeroline=False,
        row=row,
    )
    figure.update_yaxes(
        title=f"Value of {symbol}",
        range=[-0.12, 1.12],
        tickvals=[0, 0.5, 1],
        ticktext=[f"{ends[0]} 0", "½", f"{ends[1]} 1"],
        zeroline=False,
        row=row,
    )
