"""The lesson on counting the fillings of a knapsack."""

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import data
from boolflow.drawing.sketch import across, axis, bars, note, rule, sketch, strip, ticks
from boolflow.drawing.style import BLUE, GREY, ORANGE, VERMILION, faded
from boolflow.slides.lesson import Basis, Control, Given, Lesson, Picture, Step, Try, slider
from boolflow.topics.counting.figures.subject import KNAPSACK
from boolflow.topics.counting.lesson import exercises, proofs, sampling
from boolflow.words import text
from core.counting.proof import Subsets

_MOST_ITEMS, _MOST_FOLLOWED = 14, 30
_EXAMPLE = "capacity 200\nweights 19 23 31 43 47 59 71 83 95 107"
_BINS_A_CAPACITY = 20


def _subsets(given: Given) -> Subsets | None:
    if given.instance.n > _MOST_ITEMS or not given.instance.capacity:
        return None
    subsets = Subsets.of(given.instance)
    return subsets if subsets.let_in.any() else None


_SMALL = Basis(
    _subsets, _EXAMPLE, f"it has at most {_MOST_ITEMS} items, and some set fits only once rounded"
)
_SIZED = sampling.sized(KNAPSACK, _EXAMPLE)


def _loads(subsets: Subsets, rounded: bool) -> go.Figure:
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


def _all_sets(subsets: Subsets) -> Picture:
    return Picture(
        _loads(subsets, rounded=False),
        f"Of the {len(subsets.fits):,} sets, leaving out items that are too heavy alone, "
        f"**{subsets.fits.sum():,}** are fillings.",
    )


def _rounded(subsets: Subsets) -> Picture:
    universe, count = subsets.fits_rounded.sum(), subsets.fits.sum()
    return Picture(
        _loads(subsets, rounded=True),
        f"Rounding lets in **{subsets.let_in.sum():,}** more, so |U| = **{universe:,}** and "
        f"ξ = **{text.number(float(universe / count))}**.",
    )


def _followed(subsets: Subsets) -> list[Control]:
    count = min(_MOST_FOLLOWED, int(subsets.let_in.sum()))
    return [slider("A set that was let in", range(1, count + 1), 1)]


def _heaviest(subsets: Subsets, number: int) -> Picture:
    """Draw a set of items with and without its heaviest."""
    weights = np.sort(subsets.weights[subsets.members[subsets.let_in][number - 1]])
    n = len(subsets.weights)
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
    return Picture(
        sketch(parts, x, axis("", 1.5, -0.5, **ticks(["Let in", "Fits"])), 240, barmode="overlay"),
        f"This set weighs **{weights.sum():.1%}** of the capacity. Without its heaviest item it "
        f"weighs **{weights[:-1].sum():.1%}**.",
    )


_STEPS = (
    Step(
        "Problem",
        "How many sets fit?",
        """
        There are $n$ items, each with a weight. A *filling* is a set of items whose weights add up
        to at most the *capacity* $C$.

        Finding one is trivial: take nothing. But no fast way is known to count them exactly, and
        there are $2^n$ sets to try. So we estimate.
        """,
        _all_sets,
        "A histogram of all sets by their weight, with those within the capacity marked.",
        _SMALL,
    ),
    sampling.FRAME,
    sampling.estimator(_SIZED),
    sampling.chebyshev(_SIZED, proofs.CHERNOFF),
    sampling.costs(
        _SIZED,
        "All subsets are too many",
        r"""
        The obvious universe is all $2^n$ sets: toss a coin for each item. In a tight knapsack
        nearly all of them are too heavy, and $\xi$ is exponential in $n$.

        We need a universe that is not much larger than the set of fillings, and that we can still
        count and draw from. The next step builds Dyer's.
        """,
    ),
    Step(
        "Idea",
        "Round the weights down",
        r"""
        Drop the items that do not fit alone. Measure the rest in units of $C/n^2$, and round each
        weight down. **Dyer's universe** is the set of fillings of this rounded knapsack.

        Rounding down keeps every true filling. And the capacity is now only $n^2$, so a table can
        hold, for each $i$ and $c$, how many sets of the first $i$ items weigh at most $c$. Its last
        entry is $|U|$, and walking back through it draws a set uniformly.
        """,
        _rounded,
        "The same histogram, with the sets that fit only once rounded just past the capacity.",
        _SMALL,
        folds=(proofs.KNAPSACK_TABLE,),
    ),
    Step(
        "Proof",
        "Take out the heaviest item",
        r"""
        Rounding hides less than $C/n^2$ of each item. So a set that fits only once rounded
        exceeds the capacity by less than $C/n$.

        It has at most $n$ items and weighs more than $C$, so its heaviest weighs more than $C/n$.
        Take that one out, and a true filling is left.

        Each filling arises in this way from at most $n$ sets, one for each item. So
        $\boldsymbol{\xi\le n+1}$, and the draws are polynomial in $n$ and $1/\varepsilon$. ∎
        """,
        _heaviest,
        "A set's items laid end to end, just past the capacity, and again without the heaviest.",
        _SMALL,
        _followed,
    ),
    exercises.KNAPSACK,
)

THEORY = Lesson(
    _STEPS,
    sampling.RULES,
    (
        Try("A tight knapsack", "How many more draws do all subsets need?", "01-tight.txt"),
        Try("A roomy knapsack", "Half of all sets fit. Does rounding still pay?", "02-roomy.txt"),
        Try(
            "Just too heavy",
            "Rounding lets in every set of four items. How near is ξ to n + 1?",
            "03-just-too-heavy.txt",
        ),
    ),
    (
        sampling.KARP_LUBY,
        """M. Dyer, “Approximate counting by dynamic programming”, *35th ACM Symposium on Theory of
        Computing*, 2003.""",
    ),
)
