"""Single runs as points that can be selected."""

from collections.abc import Sequence
from typing import Any, TypeVar

import plotly.graph_objects as go

from boolflow.compare.figures.outcome import SweepOutcome
from boolflow.drawing.style import GREY
from boolflow.words import text
from core.experiments.rows import TIMED_OUT, UNSOLVED, Row

T = TypeVar("T")

# Keeps a figure well under 1 MB.
MOST_DOTS = 2_000
# Streamlit would otherwise fade the rest of the plot once a point is selected.
UNFADED = {"marker": {"opacity": 1}}
_SHORTFALLS = {TIMED_OUT: "ran out of time", UNSOLVED: "found no solution"}


def thinned(items: Sequence[T], most: int) -> list[T]:
    """At most so many, evenly spaced, with the first and the last."""
    if len(items) <= most:
        return list(items)
    return [items[round(step * (len(items) - 1) / max(1, most - 1))] for step in range(most)]


def run_points(outcome: SweepOutcome, rows: Sequence[Row], measure: str) -> dict[str, Any]:
    """The part of a trace that gives each run its height, its hover text and its place."""
    label = outcome.measures[measure].label
    values = [row.value(measure) or 0.0 for row in rows]
    return {
        "y": values,
        "customdata": [outcome.places[row.case] for row in rows],
        "hoverinfo": "text",
        "hovertext": [
            f"{outcome.method_label(row.case.method)}<br>"
            f"{text.plotly(outcome.instance_text(row.case))}, seed {row.case.seed}<br>"
            f"{label}: {text.number(value, 6)}"
            + (f"; it {_SHORTFALLS[row.status]}" if row.fell_short else "")
            for row, value in zip(rows, values, strict=True)
        ],
    }


def dot_marker(outcome: SweepOutcome, rows: Sequence[Row], size: int) -> dict[str, Any]:
    """A run that ran out of time or found no solution is a larger, hollow mark."""
    look = outcome.look(rows[0].case.method)
    late = [row.fell_short for row in rows]
    if not any(late):
        return {"color": look.colour, "symbol": look.marker, "size": size}
    return {
        "color": look.colour,
        "symbol": [look.marker + "-open" * each for each in late],
        "size": [12 if each else size for each in late],
        "line": {"width": [1.5 * each for each in late]},
    }


def shortfalls(rows: Sequence[Row]) -> str:
    """Say how some of these runs fell short, such as "ran out of time". Empty if none did."""
    statuses = {row.status for row in rows}
    return " or ".join(words for status, words in _SHORTFALLS.items() if status in statuses)


def explain_hollow(figure: go.Figure, rows: Sequence[Row], measure: str) -> None:
    if how := shortfalls([row for row in rows if row.value(measure) is not None]):
        marker = {"symbol": "circle-open", "size": 11, "color": GREY, "line": {"width": 1.5}}
        figure.add_scatter(x=[None], y=[None], mode="markers", marker=marker, name=f"hollow: {how}")
