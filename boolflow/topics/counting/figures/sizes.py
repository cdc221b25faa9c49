"""The count beside the universes that it can be sampled from."""

import plotly.graph_objects as go

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import data
from boolflow.drawing.style import GREY, faded, framed
from boolflow.topics.counting.figures.subject import Counted, Subject
from boolflow.words import text
from core.counting.theory import fixed_successes
from core.exact import log10


def _from_log(digits: float) -> str:
    if digits < 300:
        return text.number(10**digits, 3)
    return f"{10 ** (digits % 1):.2f}×10{text.superscript(int(digits))}"


def universe_sizes(subject: Subject, outcome: Counted) -> go.Figure:
    """On a log axis, the length by which a universe passes the count is its expansion ξ."""
    count, known = subject.best_value(outcome), subject.truth(outcome) is not None
    universes, middle = subject.universes(outcome), log10(count)
    span = max(0.5, *(log10(universe.size) - middle for universe in universes))
    left = middle - 0.3 * span
    hits = fixed_successes(outcome.options["epsilon"], outcome.options["delta"])
    equals = "=" if known else "≈"
    counted = f"<b>{subject.quantity(outcome)}</b><br>{'' if known else '≈ '}{text.number(count)}"
    rows = [f"<b>{universe.label}</b><br>{text.number(universe.size)}" for universe in universes]

    figure = framed(
        barmode="overlay",
        bargap=0.66,
        xaxis=exponent_axis("Size, log scale", left, middle + 1.05 * span),
        yaxis={"categoryarray": [counted, *rows[::-1]], "type": "category", "ticksuffix": "  "},
    )
    figure.add_bar(
        y=[*rows, counted],
        x=[middle - left] * (len(rows) + 1),
        meta=data(x=[count], y=subject.quantity(outcome)),
        base=left,
        orientation="h",
        marker={"color": faded(GREY, 0.75)},
        name="What is counted",
        hovertemplate=text.exact_number(count) if known else f"≈ {text.number(count, 6)}",
    )
    for row, universe in zip(rows, universes, strict=True):
        look, excess = subject.look(universe.method), max(0.0, log10(universe.size) - middle)
        figure.add_bar(
            y=[row],
            x=[excess],
            meta=data(series="Universe", x=universe.size, y=universe.label),
            base=middle,
            orientation="h",
            marker={"color": look.colour, "pattern": {"shape": look.pattern}},
            name=f"Misses: {subject.label(universe.method)}",
            hovertemplate=f"{text.exact_number(universe.size)}<extra>{universe.label}</extra>",
        )
        figure.add_annotation(
            x=left,
            y=row,
            text=f"<b>ξ {equals} {_from_log(excess)}</b> draws for each hit<br>"
            f"{_from_log(excess + log10(hits))} for the {hits:,} hits of a promise",
            showarrow=False,
            xanchor="left",
            align="left",
            yanchor="bottom",
            yshift=16,
        )
    return figure
