"""Counting the grid points in a union of rectangles: Karp–Luby on sets that are not terms."""

from functools import partial
from typing import Any

import numpy as np

from core.counting.exact import ExactCount
from core.counting.frame import SampledSet, Union, subset_sampler
from core.counting.measures import counting_problem
from core.counting.method import CountMethod, Steps, sample
from core.counting.result import CountResult
from core.counting.sampling import Sampler
from core.problem import Options, method_table
from core.rectangles import Rectangles, as_rectangles
from core.run import finish


def _bounding_box(rectangles: Rectangles, _: Options) -> Sampler:
    box, members = rectangles.box, rectangles.members
    # The largest rectangle alone takes that share of the box.
    expansion = box.size / max((each.size for each in members), default=1)
    return subset_sampler(
        box.size, box.sample, lambda point: any(each.holds(point) for each in members), expansion
    )


def _pairs(method: str, rectangles: Rectangles, _: Options) -> Sampler:
    sets = (SampledSet(each.size, each.sample, each.holds) for each in rectangles.members)
    return Union(sets).sampler(method)


def exact_points(rectangles: Rectangles) -> ExactCount:
    """Cut the plane along every edge; each cell is then wholly inside or outside the union.

    >>> exact_points(as_rectangles([(0, 0, 2, 2), (2, 2, 3, 3)])).value
    12
    """
    ends = np.array(rectangles.members, np.int64).reshape(-1, 4) + np.array([0, 0, 1, 1])
    xs, ys = np.unique(ends[:, ::2]), np.unique(ends[:, 1::2])
    covered = np.zeros((len(xs), len(ys)), np.bool_)
    spans = zip(xs.searchsorted(ends[:, ::2]), ys.searchsorted(ends[:, 1::2]), strict=True)
    for across, up in spans:
        covered[slice(*across), slice(*up)] = True
    points = np.diff(xs) @ covered[:-1, :-1] @ np.diff(ys)
    return ExactCount(int(points), "cutting the plane into cells")


METHODS = method_table(
    CountMethod(
        "naive",
        "Bounding box",
        sample,
        "(ε, δ), but ξ grows with the empty space.",
        sampler=_bounding_box,
        universe="Bounding box",
        trace=Steps.NAIVE,
    ),
    CountMethod(
        "karp-luby",
        "Karp–Luby",
        sample,
        "(ε, δ) after 3m/ε² · ln(2/δ) draws, however far apart the rectangles are.",
        sampler=partial(_pairs, "karp-luby"),
        universe="Karp–Luby's pairs, |U|",
        trace=Steps.KARP_LUBY,
        scales=True,
    ),
    CountMethod(
        "coverage",
        "Coverage",
        sample,
        "Karp–Luby's guarantee, with less variance.",
        sampler=partial(_pairs, "coverage"),
        trace=Steps.COVERAGE,
    ),
    CountMethod(
        "klm",
        "Karp–Luby–Madras",
        sample,
        "(ε, δ) after 8(1+ε)m/ε² · ln(2/δ) tests of a rectangle.",
        sampler=partial(_pairs, "klm"),
        own_budget=True,
        trace=Steps.KLM,
    ),
)

PROBLEM = counting_problem(
    name="rectangles",
    label="Union of rectangles",
    function_name="count_rectangles",
    kinds=("rectangles",),
    methods=METHODS,
    default_method="karp-luby",
)


def count_rectangles(rectangles: Any, method: str = "karp-luby", **options: Any) -> CountResult:
    """Estimate how many grid points lie in some rectangle: `count_union` on sets that can be drawn.

    The rectangles are rows `(x, y, x′, y′)` of two opposite corners, their text, or generated. The
    methods are `naive`, `karp-luby`, `coverage` and `klm`, and the options those of `count_models`,
    less `assignments`.

    >>> result = count_rectangles([(0, 0, 9, 9), (5, 5, 14, 14)])
    >>> result.guaranteed, abs(result.count - 175) < 17.5
    (True, True)
    """
    return finish(PROBLEM.start(as_rectangles(rectangles), method, **options))
