"""Comparing counts that may be far beyond floats."""

import math

from core.exact import Exact

_MOST_BITS = 990


def ratio(top: Exact, bottom: Exact) -> float:
    """Return a quotient of numbers of any size, held within the range of floats."""
    upper, lower = top.numerator * bottom.denominator, top.denominator * bottom.numerator
    too_large = upper.bit_length() - lower.bit_length() > _MOST_BITS
    return 2.0**_MOST_BITS if too_large else upper / lower


def relative_error(estimate: Exact, truth: Exact) -> float:
    return abs(ratio(estimate, truth) - 1) if truth else float(estimate != 0)


def as_bound(expansion: float) -> float:
    """Return the bound on ξ, or infinity if the draws that it demands would overflow."""
    return expansion if expansion <= 1e250 else math.inf
