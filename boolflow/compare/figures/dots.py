"""Single runs as points that can be selected."""

from collections.abc import Sequence
from typing import TypeVar

from boolflow.compare.figures.outcome import SweepOutcome
from boolflow.drawing.sketch import NOWHERE, Part, Parts, dots, trace
from boolflow.drawing.style import GREY, Look
from boolflow.words import text
from core.experiments.rows import TIMED_OUT, UNSOLVED, Row

T = TypeVar("T")

# Keeps a figure well under 1 MB.
MOST_DOTS = 2_000
# Streamlit would otherwise fade the rest of the plot once a point is selected.
UNFADED = {"marker": {"opacity": 1}}
# These tell one method's settings apart, since its colour stays the same.
DASHES = ("solid", "8px,3px", "2px,3px", "10px,3px,2px,3px")
_MARKERS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "star", "x")
_SHORTFALLS = {TIMED_OUT: "ran out of time", UNSOLVED: "found no solution"}


def thinned(items: Sequence[T], most: int) -> list[T]:
    """Keep at most `most` evenly spaced items, among them the first and the last."""
    if len(items) <= most:
        return list(items)
    return [items[round(step * (len(items) - 1) / max(1, most - 1))] for step in range(most)]


def shortfalls(rows: Sequence[Row]) -> str:
    """Say how some of these runs fell short, such as "ran out of time". Empty if none did."""
    statuses = {row.status for row in rows}
    return " or ".join(words for status, words in _SHORTFALLS.items() if status in statuses)


def marker_of(look: Look, rank: int) -> str:
    """Return the marker for a method's setting of this rank. The first has the method's own."""
    markers = list(dict.fromkeys((look.marker, *_MARKERS)))
    return markers[rank % len(markers)]


def run_dots(
    outcome: SweepOutcome,
    x: Sequence[float],
    rows: Sequence[Row],
    measure: str,
    size: int,
    rank: int = 0,
) -> Part:
    """Draw one method's runs. One that ran out of time or found no solution is large and hollow."""
    look, label = outcome.look(rows[0].case.method), outcome.measures[measure].label
    symbol = marker_of(look, rank)
    values = [row.value(measure) or 0.0 for row in rows]
    hover = [
        f"{outcome.method_label(row.case.method)}<br>"
        f"{text.plotly(outcome.instance_text(row.case))}, seed {row.case.seed}<br>"
        f"{label}: {text.number(value, 6)}"
        + (f"; it {_SHORTFALLS[row.status]}" if row.fell_short else "")
        for row, value in zip(rows, values, strict=True)
    ]
    marker: Part = {"color": look.colour, "symbol": symbol, "size": size}
    if any(late := [row.fell_short for row in rows]):
        marker["symbol"] = [symbol + "-open" * each for each in late]
        marker["size"] = [12 if each else size for each in late]
        marker["line"] = {"width": [1.5 * each for each in late]}
    name, places = (
        outcome.method_label(rows[0].case.method),
        [outcome.places[row.case] for row in rows],
    )
    style = {"mode": "markers", "marker": marker, "unselected": UNFADED}
    return trace("scatter", x, values, name, hovertext=hover, customdata=places, **style)


def hollow_key(rows: Sequence[Row], measure: str) -> Parts:
    """Yield the legend entry for hollow dots, if there are any."""
    if how := shortfalls([row for row in rows if row.value(measure) is not None]):
        yield dots(*NOWHERE, GREY, f"hollow: {how}", symbol="circle-open", size=11, stroke=1.5)
