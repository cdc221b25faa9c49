"""The pictures of the lesson on the walk."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.sketch import (
    Part,
    arrow,
    axis,
    bars,
    dots,
    hidden,
    line,
    note,
    paths,
    rule,
    sketch,
    strip,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, VERMILION, faded
from boolflow.words import text
from core.walk import proof, theory

Floats = NDArray[np.float64]


def number_line(distances: Sequence[int], flip: int, closer: int, further: int) -> go.Figure:
    """Draw the walker on a line of distances, with its choices above and its past flips below."""
    here, farthest = distances[flip], max(distances) + 1
    hop, depth = max(1.0, farthest / 7), -np.linspace(1.5, 0, flip + 1) * min(1, flip / 8)
    parts = [
        line([0, farthest], [0, 0], GREY),
        line(distances[: flip + 1], depth, faded(BLUE, 0.6), "The flips so far" * (flip > 0)),
        dots(range(1, farthest + 1), [0] * farthest, GREY, size=7),
        dots([0], [0], GREEN, "The solution", symbol="star", size=22),
        dots([here], [0], BLUE, "Now", size=20),
    ]
    for count, way, colour, words in (
        (closer, -1, GREEN, "closer"),
        (further, 1, VERMILION, "away"),
    ):
        if count:
            parts.append(arrow((here, 0.3), (here + way * hop, 0.3), colour, 1.5 + count))
            label = f"<b>{count} of {closer + further}</b><br>{words}"
            side = "left" if way > 0 else "right"
            parts.append(
                note(here, 0.42, label, colour, yanchor="bottom", xanchor=side, xshift=8 * way)
            )
    x = axis("Distance from the solution", -0.8, farthest + hop, dtick=1 + farthest // 16)
    return sketch(parts, x, hidden(-1.6, 1.1), 300)


def tries(counts: Mapping[str, float], most: float) -> go.Figure:
    words = [f"<b>{text.number(each, 3)}</b>" for each in counts.values()]
    exponents, colours = map(math.log10, counts.values()), [GREY, faded(BLUE, 0.5), BLUE]
    part = bars(counts, exponents, colours, text=words, width=0.55, hoverinfo="skip")
    return sketch([part], axis(""), exponent_axis("Mean tries", 0, 1.12 * math.log10(most)))


def lattice(ways: Mapping[tuple[int, int], int], chosen: Sequence[int]) -> go.Figure:
    joins = [
        ((step, height), (step + 1, height + move))
        for step, height in ways
        for move in (-1, 1)
        if (step + 1, height + move) in ways
    ]
    *inner, end = ways
    look: Part = {"size": 22, "textfont": {"color": "#ffffff", "size": 11}}
    parts = [
        paths(joins, faded(GREY, 0.6), width=1.3),
        line(range(len(chosen)), chosen, ORANGE, "One of the paths", width=5),
    ]
    for places, colour in ((inner, BLUE), ([end], GREEN)):
        x, y = ([place[way] for place in places] for way in (0, 1))
        parts.append(dots(x, y, colour, text=[str(ways[place]) for place in places], **look))
    top = max(height for _, height in ways)
    x_axis = axis("Flips", -0.5, end[0] + 0.5, dtick=1, showgrid=False)
    return sketch(parts, x_axis, axis("Distance", -0.5, top + 0.5, dtick=1))


def terms(distance: int) -> go.Figure:
    """Draw each term of the sum for the chance of success, as a multiple of 2⁻ʲ."""
    others = [away for away in range(2 * distance + 8) if away != distance]

    def scaled(away: int) -> float:
        return theory.line_arrival_chance(distance, distance + 2 * away) * 2.0**distance

    parts = [
        bars(others, map(scaled, others), faded(GREY, 0.55), "Other terms"),
        bars([distance], [scaled(distance)], BLUE, "i = j"),
        *rule("1/(9j + 3)", "y", proof.least_term(distance) * 2**distance),
    ]
    y = axis("Chance, as a share of 2⁻ʲ", tickformat=".0%")
    return sketch(parts, axis("Steps away, i"), y, barmode="overlay")


def lucky_starts(start: Floats, success: Floats, logarithmic: bool) -> go.Figure:
    n = len(start) - 1
    parts = [*rule("n/3", "x", n / 3, xanchor="right"), *rule("n/2", "x", n / 2)]
    for name, chances, colour, dash in (
        ("Q(j)", start, ORANGE, "dash"),
        ("P(j)", success, GREEN, "dot"),
        ("Q(j)·P(j)", start * success, BLUE, "solid"),
    ):
        heights = np.log10(chances) if logarithmic else chances / chances.max()
        filled: Part = {"fill": "tozeroy", "fillcolor": faded(colour, 0.2)}
        look = filled if colour == BLUE and not logarithmic else {}
        hover = [f"{name} = {text.number(each, 3)}" for each in chances.tolist()]
        parts.append(line(range(n + 1), heights, colour, name, dash=dash, hovertext=hover, **look))
    y = axis("Share of its own peak", 0, 1.15, tickformat=".0%", dtick=0.25)
    if logarithmic:
        y = exponent_axis("Chance", -0.32 * n, 0.03 * n)
    return sketch(parts, axis("Distance at the start, j", 0, n), y)


def restarts(chance: float, delta: float, least_delta: float) -> go.Figure:
    needed, most = (theory.tries_needed(chance, each) for each in (delta, least_delta))
    counts = np.linspace(0, 1.1 * most, 60)

    def exponent(count: float) -> float:
        return count * math.log1p(-chance) / math.log(10)

    parts = [
        line(counts, map(exponent, counts), BLUE, "(1 − P)ʳ", width=3, hoverinfo="skip"),
        dots([needed], [exponent(needed)], BLUE, size=13),
        *rule("δ", "y", math.log10(delta)),
    ]
    y = exponent_axis("Chance that all of them fail", 1.15 * math.log10(least_delta), 0.2)
    return sketch(parts, axis("Tries r", 0, 1.1 * most), y)


def longer_tries(n: int, by_width: Mapping[int, Floats]) -> go.Figure:
    flips = np.unique(np.linspace(0, n * n, 120).astype(int))
    parts = [strip("x", 0, 3 * n, GREY), *rule("3n", "x", 3 * n)]
    for (width, chances), colour in zip(by_width.items(), (BLUE, ORANGE), strict=True):
        dash = "solid" if width == 2 else "dash"
        parts.append(line(flips, chances[flips], colour, f"k = {width}", width=3, dash=dash))
    y = axis("Chance of success", -0.02, 1, tickformat=".0%")
    return sketch(parts, axis("Flips in one try, up to n²", 0, n * n), y)
