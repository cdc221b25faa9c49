"""The count beside the universes that it can be sampled from."""

import plotly.graph_objects as go

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import data
from boolflow.drawing.sketch import bars, note, plot
from boolflow.drawing.style import GREY, faded
from boolflow.topics.counting.figures.subject import Counted, Subject
from boolflow.words import text
from core.counting.theory import fixed_successes
from core.exact import log10


def _from_log(digits: float) -> str:
    if digits < 300:
        return text.number(10**digits, 3)
    return f"{10 ** (digits % 1):.2f}×10{text.superscript(int(digits))}"


def universe_sizes(subject: Subject, outcome: Counted) -> go.Figure:
    """Draw the sizes on a log axis, where a universe passes the count by its expansion ξ."""
    count, known = subject.best_value(outcome), subject.truth(outcome) is not None
    universes, middle = subject.universes(outcome), log10(count)
    span = max(0.5, *(log10(universe.size) - middle for universe in universes))
    left = middle - 0.3 * span
    hits = fixed_successes(outcome.options["epsilon"], outcome.options["delta"])
    equals = "=" if known else "≈"
    counted = f"<b>{subject.quantity(outcome)}</b><br>{'' if known else '≈ '}{text.number(count)}"
    rows = [f"<b>{universe.label}</b><br>{text.number(universe.size)}" for universe in universes]

    hover = text.exact_number(count) if known else f"≈ {text.number(count, 6)}"
    lengths, meta = [middle - left] * (len(rows) + 1), data(x=[count], y=subject.quantity(outcome))
    style = {"base": left, "orientation": "h", "meta": meta, "hovertemplate": hover}
    parts = [bars(lengths, [*rows, counted], faded(GREY, 0.75), "What is counted", **style)]
    for row, (method, label, size) in zip(rows, universes, strict=True):
        look, excess = subject.look(method), max(0.0, log10(size) - middle)
        hover = f"{text.exact_number(size)}<extra>{label}</extra>"
        style |= {
            "base": middle,
            "hovertemplate": hover,
            "marker": {"pattern": {"shape": look.pattern}},
        }
        style["meta"] = data(series="Universe", x=size, y=label)
        words = (
            f"<b>ξ {equals} {_from_log(excess)}</b> draws for each hit<br>"
            f"{_from_log(excess + log10(hits))} for the {hits:,} hits needed"
        )
        parts += [
            bars([excess], [row], look.colour, f"Misses: {subject.label(method)}", **style),
            note(left, row, words, xanchor="left", align="left", yanchor="bottom", yshift=16),
        ]
    x = exponent_axis("Size, log scale", left, middle + 1.05 * span)
    y = {"categoryarray": [counted, *rows[::-1]], "type": "category", "ticksuffix": "  "}
    return plot(parts, x, y, barmode="overlay", bargap=0.66)
