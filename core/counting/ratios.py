"""Comparing counts that may be far beyond floats."""

import math

from core.exact import Exact

_LARGEST_RATIO = 10**300


def ratio(top: Exact, bottom: Exact) -> float:
    """A quotient of numbers of any size, held within the range of floats."""
    upper, lower = top.numerator * bottom.denominator, top.denominator * bottom.numerator
    return upper / lower if upper < lower * _LARGEST_RATIO else float(_LARGEST_RATIO)


def relative_error(estimate: Exact, truth: Exact) -> float:
    return abs(ratio(estimate, truth) - 1) if truth else float(estimate != 0)


def as_bound(expansion: float) -> float:
    """A bound on ξ so large that the draws it demands would overflow is no bound at all."""
    return expansion if expansion <= 1e250 else math.inf
