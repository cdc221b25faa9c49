"""The pictures of a DNF's truth table: a row for each assignment, a column for each term."""

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.sketch import HEIGHT, axis, bars, dots, hidden, paths, sketch, ticks, ticks_at
from boolflow.drawing.style import BLUE, GREY, ORANGE, faded
from core.counting import proof

Table = NDArray[np.bool_]


def _terms(table: Table) -> list[str]:
    return [f"H<sub>{term + 1}</sub>" for term in range(table.shape[1])]


def pulled_apart(table: Table, n: int, share: float) -> go.Figure:
    """Draw a column of (model, term) pairs for each model. At `share` 0 the pairs coincide."""
    models, m = np.flatnonzero(table.any(axis=1)), table.shape[1]
    pairs, hits = table[models], proof.first_terms(table)[models]
    size = float(np.clip(260 / len(models), 5, 17))
    lowest = [share * (np.flatnonzero(row)[-1] + 1) for row in pairs]
    strings = [((x, 0), (x, end)) for x, end in enumerate(lowest)]
    parts = [paths(strings, faded(GREY, 0.5), width=1, dash="dot", meta=DECORATION)]
    for name, some, colour, symbol in (
        ("A later true term", pairs & ~hits, ORANGE, "square-open"),
        ("The first: a hit", hits, BLUE, "square"),
    ):
        columns, terms = np.nonzero(some)
        meta = data(y_axis="Term", y=terms + 1)
        parts.append(
            dots(columns, share * (terms + 1), colour, name, symbol=symbol, size=size, meta=meta)
        )
    labels = ticks([f"{model:0{n}b}" for model in models])
    x = axis("The models", -0.6, len(models) - 0.4, side="top", **labels)
    rows = ticks_at({share * row: term for row, term in enumerate(_terms(table), 1)} | {0: "S"})
    below = {"y": 0, "yanchor": "top", "orientation": "h"}
    return sketch(parts, x, axis("", m + 0.5, -0.5, **rows), HEIGHT + 30, legend=below)


def mosaic(table: Table, chances: proof.Floats) -> go.Figure:
    """Draw each term as a column as wide as its chance, cut into its models: area is chance."""
    sizes, hits = table.sum(axis=0), proof.first_terms(table)
    middles, places = chances.cumsum() - chances / 2, table.cumsum(axis=0) - 1
    parts = []
    for name, some, colour in (
        ("A hit", hits, faded(BLUE, 0.7)),
        ("Not a hit", table & ~hits, faded(ORANGE, 0.35)),
    ):
        models, terms = np.nonzero(some)
        base = places[models, terms] / sizes[terms]
        heights, widths = 1 / sizes[terms] - 0.012, chances[terms] - 0.006
        meta = data(x_axis="Term", x=terms + 1, y_axis="Chance", y=chances[terms] / sizes[terms])
        look = {"base": base, "width": widths, "hoverinfo": "skip", "meta": meta}
        parts.append(bars(middles[terms], heights, colour, name, **look))
    labels = {"tickvals": middles[sizes > 0], "ticktext": np.array(_terms(table))[sizes > 0]}
    x = axis("First pick a column, then a cell in it", 0, 1, **labels)
    return sketch(parts, x, hidden(0, 1), barmode="overlay")
