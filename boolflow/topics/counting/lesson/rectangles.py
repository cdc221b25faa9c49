"""The lesson on counting the points in a union of rectangles."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.sketch import NOWHERE, Part, box, dots, hidden, line, sketch
from boolflow.drawing.style import BLUE, ORANGE
from boolflow.slides.lesson import Basis, Lesson, Picture, Step, Try, slider
from boolflow.topics.counting.figures.subject import RECTANGLES
from boolflow.topics.counting.lesson import exercises, proofs, sampling
from boolflow.words import text
from core.counting.proof import Floats
from core.counting.rectangles import exact_points
from core.rectangles import Rectangle, Rectangles

_MOST = 9
_EXAMPLE = "(0, 0) (39, 24)\n(25, 10) (59, 39)\n(10, 18) (32, 34)\n(50, 0) (69, 15)"

_FEW = Basis(
    lambda given: given.instance if 0 < given.instance.m <= _MOST else None,
    _EXAMPLE,
    f"it has at most {_MOST} rectangles",
)
_SIZED = sampling.sized(RECTANGLES, _EXAMPLE)


def _sizes(union: Rectangles) -> tuple[int, int]:
    return sum(each.size for each in union.members), int(exact_points(union).value)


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


def _overlaps(union: Rectangles, count: int) -> Picture:
    added, covered = map(text.number, _sizes(Rectangles(union.members[:count])))
    shown, edge = union.members[:count], {"color": BLUE, "width": 1.5}
    x, y = np.array(list(map(_middle, shown))).T
    numbers = line(x, y, mode="text", text=[f"<b>{place + 1}</b>" for place in range(count)])
    areas = [_area(each, (0, 0), BLUE, 0.25, line=edge) for each in shown]
    return Picture(
        _plane([*areas, numbers], [_area(union.box, (0, 0), BLUE, 0)]),
        f"Their sizes add up to **{added}**, and they cover **{covered}** points.",
    )


def _apart(union: Rectangles, share: float) -> Picture:
    """Move each rectangle `share` of the way to its own cell of a grid, the earlier on top."""
    pairs, hits = _sizes(union)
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
    return Picture(
        _plane([*areas, *parts], areas),
        f"Of **{text.number(pairs)}** pairs, **{text.number(hits)}** are hits. So ξ = "
        f"**{text.number(pairs / hits)}**, and m = {union.m}.",
    )


_STEPS = (
    Step(
        "Problem",
        "How much do they cover?",
        """
        There are $m$ rectangles of grid points. Their *union* is the set of points that lie in at
        least one. Adding up the sizes counts each overlap again.

        In the plane the union can be counted exactly, which lets us check. The method below needs
        only three things of each set: its size, a random member, and a test of membership. So it
        works as well for boxes in a thousand dimensions, or for the terms of a DNF.
        """,
        _overlaps,
        "The rectangles, darker where they overlap.",
        _FEW,
        lambda union: [slider("Rectangles", range(1, union.m + 1), union.m)],
    ),
    sampling.FRAME,
    sampling.estimator(_SIZED),
    sampling.chebyshev(_SIZED, proofs.CHERNOFF),
    sampling.costs(
        _SIZED,
        "A box can be nearly empty",
        r"""
        The obvious universe is the *bounding box*, the least rectangle around them all. But move
        two rectangles apart, and its $\xi$ grows without limit.

        Karp and Luby's universe, in the next step, has no empty space at all. It pays for the
        overlaps instead.
        """,
    ),
    Step(
        "Idea",
        "Pull the sets apart",
        r"""
        Give each rectangle its own copy of its points. The universe holds the *pairs* of a
        rectangle and a point in it, so $|U|$ is the sum of the sizes. To draw uniformly, pick a
        rectangle in proportion to its size, and then a point in it.

        Call a pair a hit if no earlier rectangle holds its point. Every point of the union is then
        in exactly one hit, and in at most $m$ pairs. So $\boldsymbol{\xi\le m}$, wherever the
        rectangles lie.
        """,
        _apart,
        "The rectangles moved apart, each with the part that an earlier one covers marked.",
        _FEW,
        lambda _: [sampling.PULL_APART],
        folds=(proofs.RECTANGLE_PAIRS,),
    ),
    exercises.RECTANGLES,
)

THEORY = Lesson(
    _STEPS,
    sampling.OTHER_SCORES + sampling.RULES,
    (
        Try("Thin streets", "How many draws from the box are wasted?", "02-thin-streets.txt"),
        Try(
            "A pile",
            "Now the pairs are the wasteful ones. What does Coverage gain?",
            "03-a-pile.txt",
        ),
    ),
    (sampling.KARP_LUBY, sampling.KARP_LUBY_MADRAS),
)
