"""A few labelled bars, one under another, beside the drawing that they are about."""

from collections.abc import Sequence
from typing import Any

from plotly.graph_objects import Figure

from boolflow.drawing.sketch import Parts, axes, bars, hidden, note, panel, plot
from boolflow.drawing.style import INK
from boolflow.words import text


def ranking(
    labels: Sequence[str], shares: Sequence[float], rows: int, room: float, **look: Any
) -> Parts:
    """Draw bars of length up to 1, on axes for at least `rows` of them and as wide as `room`."""
    yield bars(shares, range(0, -len(labels), -1), orientation="h", width=0.34, **look)
    for place, label in enumerate(map(text.plotly, labels)):
        yield note(0, 0.17 - place, label, INK, xanchor="left", yanchor="bottom", size=13)
    yield axes(hidden(0, room), hidden(0.6 - max(len(labels), rows), 0.7))


def beside(drawing: Parts | None, ranked: Parts, title: str, start: float) -> Figure:
    """Put the bars from `start` of the width on, or across it all if there is no drawing."""
    title = f"<b>{title}</b>"
    if drawing is None:
        return plot(panel(1, (0, 1), ranked, title))
    return plot(
        [panel(1, (0, round(start - 0.04, 2)), drawing), panel(2, (start, 1), ranked, title)]
    )
