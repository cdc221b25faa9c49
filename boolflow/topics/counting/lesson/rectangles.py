"""The lesson on counting the points in a union of rectangles."""

from boolflow.slides.lesson import (
    IDEA,
    PROBLEM,
    Basis,
    Control,
    Lesson,
    Picture,
    Step,
    Try,
    slider,
)
from boolflow.topics.counting.figures.subject import RECTANGLES
from boolflow.topics.counting.lesson import exercises, proofs, sampling
from boolflow.topics.counting.lesson import other_pictures as pictures
from boolflow.words import text
from core.counting.rectangles import exact_points
from core.rectangles import Rectangles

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


def _how_many(union: Rectangles) -> list[Control]:
    return [slider("Rectangles", range(1, union.m + 1), union.m)]


def _overlaps(union: Rectangles, count: int) -> Picture:
    added, covered = map(text.number, _sizes(Rectangles(union.members[:count])))
    return Picture(
        pictures.overlapping(union, count),
        f"Their sizes add up to **{added}**, and they cover **{covered}** points.",
    )


def _apart(union: Rectangles, share: float) -> Picture:
    pairs, hits = _sizes(union)
    return Picture(
        pictures.rectangles_apart(union, share),
        f"Of **{text.number(pairs)}** pairs, **{text.number(hits)}** are hits. So ξ = "
        f"**{text.number(pairs / hits)}**, and m = {union.m}.",
    )


_STEPS = (
    Step(
        PROBLEM,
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
        _how_many,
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
        IDEA,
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
