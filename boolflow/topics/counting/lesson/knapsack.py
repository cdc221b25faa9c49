"""The lesson on counting the fillings of a knapsack."""

import numpy as np

from boolflow.slides.lesson import (
    IDEA,
    PROBLEM,
    PROOF,
    Basis,
    Control,
    Given,
    Lesson,
    Picture,
    Step,
    Try,
    slider,
)
from boolflow.topics.counting.figures.subject import KNAPSACK
from boolflow.topics.counting.lesson import exercises, proofs, sampling
from boolflow.topics.counting.lesson import other_pictures as pictures
from boolflow.words import text
from core.counting.proof import Subsets

_MOST_ITEMS, _MOST_FOLLOWED = 14, 30
_EXAMPLE = "capacity 200\nweights 19 23 31 43 47 59 71 83 95 107"


def _subsets(given: Given) -> Subsets | None:
    if given.instance.n > _MOST_ITEMS or not given.instance.capacity:
        return None
    subsets = Subsets.of(given.instance)
    return subsets if subsets.let_in.any() else None


_SMALL = Basis(
    _subsets, _EXAMPLE, f"it has at most {_MOST_ITEMS} items, and some set fits only once rounded"
)
_SIZED = sampling.sized(KNAPSACK, _EXAMPLE)


def _all_sets(subsets: Subsets) -> Picture:
    return Picture(
        pictures.loads(subsets, rounded=False),
        f"Of the {len(subsets.fits):,} sets, leaving out items that are too heavy alone, "
        f"**{subsets.fits.sum():,}** "
        "are fillings.",
    )


def _rounded(subsets: Subsets) -> Picture:
    universe, count = subsets.fits_rounded.sum(), subsets.fits.sum()
    return Picture(
        pictures.loads(subsets, rounded=True),
        f"Rounding lets in **{subsets.let_in.sum():,}** more, so |U| = **{universe:,}** and "
        f"ξ = **{text.number(float(universe / count))}**.",
    )


def _followed(subsets: Subsets) -> list[Control]:
    count = min(_MOST_FOLLOWED, int(subsets.let_in.sum()))
    return [slider("A set that was let in", range(1, count + 1), 1)]


def _heaviest(subsets: Subsets, number: int) -> Picture:
    weights = np.sort(subsets.weights[subsets.members[subsets.let_in][number - 1]])
    return Picture(
        pictures.heaviest_out(weights, len(subsets.weights)),
        f"This set weighs **{weights.sum():.1%}** of the capacity. Without its heaviest item it "
        f"weighs **{weights[:-1].sum():.1%}**.",
    )


_STEPS = (
    Step(
        PROBLEM,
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
        IDEA,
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
        PROOF,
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
