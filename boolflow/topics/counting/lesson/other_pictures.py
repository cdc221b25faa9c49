"""The pictures of knapsacks, colourings and rectangles."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import data
from boolflow.drawing.network import Group, network
from boolflow.drawing.sketch import (
    HEIGHT,
    NOWHERE,
    Part,
    across,
    axis,
    bars,
    box,
    dots,
    hidden,
    line,
    note,
    plot,
    rule,
    sketch,
    strip,
    ticks,
)
from boolflow.drawing.style import (
    BLUE,
    GREEN,
    GREY,
    OLIVE,
    ORANGE,
    PINK,
    SKY,
    VERMILION,
    VIOLET,
    faded,
)
from core.counting.proof import Floats, Subsets
from core.graph import Graph
from core.rectangles import Rectangle, Rectangles

PAINTS = (BLUE, ORANGE, GREEN, PINK, VIOLET, OLIVE, SKY)
_SHAPES = ("circle", "square", "diamond", "hexagon", "pentagon", "octagon", "hexagon2")
_BINS_A_CAPACITY = 20


def loads(subsets: Subsets, rounded: bool) -> go.Figure:
    """Draw a histogram of the sets' weights. `rounded` zooms in on those that rounding admits."""
    let_in = subsets.let_in & rounded
    # A set that fills the knapsack exactly must not slip into the next bin by a float's error.
    bins = np.ceil(subsets.loads * _BINS_A_CAPACITY).astype(int)
    bins = np.where(subsets.fits, bins.clip(1, _BINS_A_CAPACITY), bins.clip(_BINS_A_CAPACITY + 1))
    parts = rule("Capacity", "x", 1)
    for name, some, colour in (
        ("Fits", subsets.fits, BLUE),
        ("Fits once rounded", let_in, ORANGE),
        ("Too heavy", ~subsets.fits & ~let_in, faded(GREY, 0.5)),
    ):
        places, counts = np.unique(bins[some], return_counts=True)
        middles = (places - 0.5) / _BINS_A_CAPACITY
        parts.append(bars(middles, counts, colour, name, width=0.9 / _BINS_A_CAPACITY))
    x = axis("Weight ÷ capacity", *((0, 1.6) if rounded else ()), tickformat=".0%")
    return sketch(parts, x, axis("Sets of items"), barmode="stack")


def heaviest_out(weights: Floats, n: int) -> go.Figure:
    """Draw a set of items with and without its heaviest. The weights are in rising order."""
    starts, look = weights.cumsum() - weights, {"orientation": "h", "width": 0.55}
    lengths, light = (weights - 0.004).clip(0), len(weights) - 1
    twice = {"base": [*starts[:-1]] * 2, "hoverinfo": "skip", "meta": data(x=[*weights[:-1]] * 2)}
    heaviest = data(x=weights[-1:])
    parts = [
        strip("x", 1, 1 + 1 / n, VERMILION),
        note(1 + 0.5 / n, 1, "C/n"),
        bars([*lengths[:-1]] * 2, [0] * light + [1] * light, BLUE, "Other items", **twice | look),
        bars(lengths[-1:], [0], ORANGE, "The heaviest", base=starts[-1:], meta=heaviest, **look),
        across("x", 1),
    ]
    x = axis("Weight ÷ capacity", 0, 1.02 + 1 / n, tickformat=".0%", dtick=0.25)
    return sketch(
        parts, x, axis("", 1.5, -0.5, **ticks(["Let in", "Fits"])), 240, barmode="overlay"
    )


def colouring(graph: Graph, colour_of: dict[int, int], parents: dict[int, int]) -> go.Figure:
    def edge(u: int, v: int) -> Group:
        if colour_of[u] == colour_of[v]:
            return Group("Clash", VERMILION, dash="dash", width=3.5)
        return Group("Forest", width=5) if parents[u] == v or parents[v] == u else Group()

    vertices = [Group("", PAINTS[colour_of[v]], _SHAPES[colour_of[v]]) for v in range(graph.n)]
    edges = list(map(edge, graph.tails.tolist(), graph.heads.tolist()))
    return plot(network(graph, vertices, edges, arrows=False), height=HEIGHT)


def _area(
    rectangle: Sequence[int], move: Sequence[float], colour: str, opacity: float, **rest: Any
) -> Part:
    """Return a box half a step wider than the rectangle, so that its area counts its points."""
    left, bottom, right, top = rectangle
    across = (left - 0.5 + move[0], right + 0.5 + move[0])
    return box(across, (bottom - 0.5 + move[1], top + 0.5 + move[1]), colour, opacity, **rest)


def _plane(parts: list[Part], around: Sequence[Part]) -> go.Figure:
    x, y = (
        (min(each[f"{way}0"] for each in around), max(each[f"{way}1"] for each in around))
        for way in "xy"
    )
    room = 0.03 * max(x[1] - x[0], y[1] - y[0])
    return sketch(
        parts, hidden(x[0] - room, x[1] + room), hidden(y[0] - room, y[1] + room, scaleanchor="x")
    )


def _middle(rectangle: Rectangle) -> Floats:
    return np.array([rectangle.left + rectangle.right, rectangle.bottom + rectangle.top]) / 2


def overlapping(union: Rectangles, count: int) -> go.Figure:
    shown, edge = union.members[:count], {"color": BLUE, "width": 1.5}
    x, y = np.array(list(map(_middle, shown))).T
    numbers = line(x, y, mode="text", text=[f"<b>{place + 1}</b>" for place in range(count)])
    areas = [_area(each, (0, 0), BLUE, 0.25, line=edge) for each in shown]
    return _plane([*areas, numbers], [_area(union.box, (0, 0), BLUE, 0)])


def rectangles_apart(union: Rectangles, share: float) -> go.Figure:
    """Move each rectangle `share` of the way to its own cell of a grid, the earlier on top."""
    members, columns = union.members, math.ceil(math.sqrt(union.m))
    cell = 1.12 * np.max(
        [(each.right - each.left + 1, each.top - each.bottom + 1) for each in members], axis=0
    )
    areas, middles = [], []
    for place, each in reversed(list(enumerate(members))):
        move = share * (cell * (place % columns, -(place // columns)) - _middle(each))
        areas.append(_area(each, move, BLUE, 1, line={"color": "#ffffff", "width": 1}))
        for earlier in members[:place]:
            low, high = np.maximum(each[:2], earlier[:2]), np.minimum(each[2:], earlier[2:])
            if (low <= high).all():
                areas.append(_area((*low, *high), move, ORANGE, 1))
        middles.append(_middle(each) + move)
    x, y = np.array(middles[::-1]).T
    words = [f"<b>{place + 1}</b>" for place in range(union.m)]
    parts = [
        dots(*NOWHERE, BLUE, "Hits", symbol="square"),
        dots(*NOWHERE, ORANGE, "In an earlier one", symbol="square"),
        line(x, y, mode="text", text=words, textfont={"color": "#ffffff"}),
    ]
    return _plane([*areas, *parts], areas)
