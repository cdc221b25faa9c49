"""What the theorems promise."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from core.cover.result import CoverResult
from core.curves import Chart, Curve
from core.exact import Exact

_MOST_TERMS_KEPT_EXACT = 200


def greedy_factor(greatest_degree: int) -> Fraction:
    """Return 1 + 1/2 + … + 1/Δ, the most that greedy's cover weighs over the lower bound.

    A long sum is rounded up, since a cover can weigh exactly that much.

    >>> greedy_factor(1), greedy_factor(4)
    (Fraction(1, 1), Fraction(25, 12))
    """
    terms = range(2, greatest_degree + 1)
    if greatest_degree <= _MOST_TERMS_KEPT_EXACT:
        return sum((Fraction(1, term) for term in terms), Fraction(1))
    return Fraction((1 + math.fsum(1 / term for term in terms)) * (1 + 1e-12))


class Promise(NamedTuple):
    """A cover weighs at most `factor(result)` times half the minimum cut. `words` say so."""

    words: str
    factor: Callable[[CoverResult], Exact]


def _greedy_factor_of(result: CoverResult) -> Exact:
    degree = int(result.details.simple.degrees.max(initial=0))
    # Out of time, the bound is local ratio's, which can be as little as half the cut's.
    return greedy_factor(degree) * (1 + result.timed_out)


TWICE = Promise("twice the lower bound", lambda _: 2)
HARMONIC = Promise("greedy's factor × the bound", _greedy_factor_of)


# The optimum is at least the lower bound, so a factor over the one holds over the other.
_RATIOS = ("ratio", "optimum_ratio")
TWICE_WORST = dict.fromkeys(_RATIOS, Curve("2", lambda _: 2))
HARMONIC_WORST = dict.fromkeys(
    _RATIOS, Curve("1 + 1/2 + … + 1/(n − 1)", lambda at: greedy_factor(at["n"] - 1))
)


def factor_two_curves(chart: Chart) -> Iterator[Curve]:
    if chart.measure in _RATIOS:
        yield Curve("guarantee: 2", lambda _: 2)


def bound_curves(chart: Chart) -> Iterator[Curve]:
    if chart.measure == "ratio":
        yield Curve("lower bound", lambda _: 1, floor=True)
