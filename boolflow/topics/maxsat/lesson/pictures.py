"""The pictures of the MAX-SAT lesson."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.sketch import (
    NOWHERE,
    axis,
    bars,
    box,
    dots,
    line,
    note,
    paths,
    rule,
    sketch,
    ticks,
    ticks_at,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, VERMILION, faded
from boolflow.topics.maxsat.figures.summary import look_of
from boolflow.words import text
from core.maxsat import theory
from core.maxsat.clauses import Clauses
from core.maxsat.proof import Proof, fractional_units

MOST_BARS = 16
_LONGEST = 7
_COIN, _LP, _BOTH = (look_of(name).colour for name in ("coin", "lp", "best-of-two"))
_HALVES = ticks_at({0: "0", 0.5: "½", 1: "1"})
_SQUARE = {"scaleanchor": "x", "constrain": "domain"}


def fractions(proof: Proof, darts: NDArray[np.float64] | None = None) -> go.Figure:
    """Draw x̂ as bars, with the random number drawn for each variable if `darts` is given."""
    x = proof.relaxation.x[:MOST_BARS]
    places = np.arange(len(x))
    names = [text.plotly(text.literal(proof.formula, v + 1, 6)) for v in range(len(x))]
    parts = [box((place - 0.36, place + 0.36), (0, 1), GREY, 0.12) for place in places]
    parts.append(bars(places, x, faded(_LP, 0.45), "The LP's value", width=0.72))
    if darts is not None:
        darts = darts[:MOST_BARS]
        inside = darts < x
        parts += [
            dots(places[inside], darts[inside], _LP, "In the bar: true", size=12),
            dots(places[~inside], darts[~inside], GREY, "Above it: false", symbol="x", size=11),
        ]
    return sketch(parts, axis("", **ticks(names)), axis("", -0.04, 1.04, **_HALVES), 280)


def expectations(shares: Sequence[float], promises: Sequence[float], whole: str) -> go.Figure:
    names, colours = ["Fair coin", "LP rounding", "Their average"], [_COIN, _LP, _BOTH]
    words = [f"<b>{share:.1%}</b>" for share in shares]
    parts = [
        bars(names, shares, [faded(colour, 0.7) for colour in colours], text=words, width=0.6),
    ]
    for place, (promise, label) in enumerate(zip(promises, ("½", "1 − 1/e", "¾"), strict=True)):
        parts += [
            box((place - 0.3, place + 0.3), (0, promise), colours[place], 1, layer="above"),
            note(place, promise, f"promised:<br><b>{label}</b>", "#ffffff", yanchor="top"),
        ]
    y = axis(f"Expected weight ÷ {whole}", 0, 1.1, tickformat=".0%", dtick=0.25)
    return sketch(parts, axis(""), y)


def two_literals(first: float, second: float) -> go.Figure:
    """Draw two tosses as a point in the unit square, where the clause fails in one corner."""
    even, fails = (first + second) / 2, (1 - first) * (1 - second)
    outline = {"line": {"color": VERMILION, "dash": "dash", "width": 2}}
    splits = np.linspace(0, first + second, 30)
    parts = [
        box((0, first), (0, 1), _LP, 0.25),
        box((first, 1), (0, second), _LP, 0.25),
        box((first, 1), (second, 1), VERMILION, 0.4),
        box((even, 1), (even, 1), VERMILION, 0, **outline),
        line(splits, splits[::-1], GREY, "Same sum", dash="dot", width=1.5),
        line(*NOWHERE, VERMILION, "Equal chances", dash="dash"),
        dots([first], [second], VERMILION, size=11),
        note(1, 1, f"fails:<br><b>{fails:.3g}</b>", xanchor="right", yanchor="top"),
    ]
    x = axis("Chance of the first literal", 0, 1, constrain="domain", showgrid=False, **_HALVES)
    y = axis("Chance of the second", 0, 1, showgrid=False, **_HALVES, **_SQUARE)
    return sketch(parts, x, y, 350)


def concave(proof: Proof, width: int) -> go.Figure:
    z, beta = np.linspace(0, 1, 41), theory.beta(width)
    curve = [theory.least_chance(width, each) for each in z]
    own = proof.clauses.widths == width
    spots = Counter(
        zip(proof.relaxation.z[own].round(3), proof.lp_chances[own].round(3), strict=True)
    )
    parts = [
        line([0, 1], [0, beta], GREY, "Chord", dash="dash"),
        line(z, curve, _LP, "Curve", width=3, fill="tonexty", fillcolor=faded(_LP, 0.15)),
        note(1, beta, f"β<sub>{width}</sub> = {beta:.3g}", xanchor="left", xshift=10),
        dots(
            [spot[0] for spot in spots],
            [spot[1] for spot in spots],
            GREEN,
            f"Clauses with k = {width}",
            size=[min(22, 7 + 3 * count**0.5) for count in spots.values()],
            hovertext=[text.counted(count, "clause") for count in spots.values()],
        ),
    ]
    x = axis("The clause's value ẑ in the LP", -0.02, 1.02, dtick=0.25)
    y = axis("Chance that it is satisfied", -0.02, 1.04, dtick=0.25)
    return sketch(parts, x, y, margin={"r": 76})


def guarantees(proof: Proof) -> go.Figure:
    """Draw both promises for each clause length, with their average halfway between them."""
    widths = range(1, _LONGEST + 1)
    coin, lp = ([chance(k) for k in widths] for chance in (theory.coin_chance, theory.beta))
    rods = [((k, coin[k - 1]), (k, lp[k - 1])) for k in widths]
    parts = [
        paths(rods, faded(GREY, 0.6), width=3),
        dots(widths, coin, _COIN, "Fair coin", symbol="square", size=15),
        dots(widths, lp, _LP, "LP rounding", size=14),
        dots(
            widths, map(theory.average_chance, widths), _BOTH, "Average", symbol="diamond", size=12
        ),
        *rule("¾", "y", 0.75),
    ]
    counts = np.bincount(proof.clauses.widths, minlength=_LONGEST + 1)
    under = ticks([f"{k}<br>({counts[k]:,})" for k in widths], 1)
    x = axis("Literals k (clauses of that length)", 0.5, _LONGEST + 0.7, **under)
    return sketch(parts, x, axis("Promised chance", 0.45, 1.04, tickformat=".0%"))


def gap(clauses: Clauses, point: tuple[float, float]) -> go.Figure:
    """Draw the LP's objective over both variables of a formula that has just two."""

    def worth(x: float, y: float) -> Fraction:
        return fractional_units(clauses, np.array([x, y]))

    grid = np.linspace(0, 1, 21)
    heights = {
        "type": "contour",
        "x": grid,
        "y": grid,
        "z": [[round(float(worth(x, y)), 9) for x in grid] for y in grid],
        "colorscale": [[0, faded(BLUE, 0.1)], [1, faded(BLUE, 0.35)]],
        "contours": {"start": 3.199, "end": 4, "size": 0.2},
        "line": {"color": faded(BLUE, 0.6), "width": 1, "smoothing": 0},
        "showscale": False,
        "hovertemplate": "%{z:.3g} at (%{x}, %{y})<extra></extra>",
    }
    corners = [(x, y) for x in (0, 1) for y in (0, 1)]
    parts = [
        heights,
        dots([0, 0, 1, 1], [0, 1, 0, 1], GREEN, "Assignments", symbol="square", size=13),
        dots([point[0]], [point[1]], VERMILION, "Your point", size=14),
    ]
    for x, y in (*corners, point):
        words = f"<b>{text.number(worth(x, y), 3)}</b>"
        parts.append(note(x, y, words, size=15, xshift=20 if x > 0.4 else -20))
    x_axis = axis("x₁", -0.15, 1.15, constrain="domain", showgrid=False, **_HALVES)
    return sketch(parts, x_axis, axis("x₂", -0.07, 1.07, showgrid=False, **_HALVES, **_SQUARE), 360)
