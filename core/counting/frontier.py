"""The exact probability of a DNF, by deciding its variables one at a time.

All that matters about the variables decided so far is which of the terms they touch can still come
true, so assignments that agree on that are merged. It is quick when few terms are open at once,
as with disjoint terms or the paths of a narrow network, and it takes literal probabilities.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.counting.terms import HALF, Terms
from core.run import SLICE_SECONDS, Clock, Progress, Run

_MOST_STATE_BYTES = 2**26
_MOST_LITERALS = 1_000_000
# Up to this many members, shifting is the quicker way to make a set of bits.
_FEW_MEMBERS = 32


def probability_by_frontier(terms: Terms, clock: Clock, budget: float) -> Run[Fraction | None]:
    """Return the probability, or None if it needs over `budget` steps, or too much memory or time.

    No term may be empty.
    """
    if len(terms.rows.codes) > min(budget, _MOST_LITERALS):
        return None
    codes, starts = terms.rows.codes, terms.rows.starts[:-1].astype(np.int64)
    terms_with = _grouped(codes, np.repeat(np.arange(terms.m), terms.widths), 2 * terms.used)
    opened = _grouped(np.minimum.reduceat(codes, starts) // 2, np.arange(terms.m), terms.used)
    closed = _grouped(np.maximum.reduceat(codes, starts) // 2, np.arange(terms.m), terms.used)

    # A set of open terms, as bits, and its probability times `scale`.
    states = {0: 1}
    true, scale = 0, 1
    next_report = clock.seconds + SLICE_SECONDS
    chances = [HALF] * terms.used if terms.chances is None else terms.chances
    for variable, chance in enumerate(chances):
        opening, closing = opened(variable), closed(variable)
        branches = (
            (chance.numerator, ~terms_with(2 * variable + 1)),
            (chance.denominator - chance.numerator, ~terms_with(2 * variable)),
        )
        true, scale = true * chance.denominator, scale * chance.denominator
        state_bytes = 100 + (terms.m + scale.bit_length()) // 8
        budget -= len(states) * (1 + state_bytes // 1000)
        if budget < 0 or len(states) * state_bytes > _MOST_STATE_BYTES:
            return None
        following: dict[int, int] = defaultdict(int)
        for index, (state, mass) in enumerate(states.items()):
            for share, survivors in branches:
                alive = (state | opening) & survivors
                if alive & closing:
                    true += mass * share
                else:
                    following[alive] += mass * share
            if index % 4096 == 0 and clock.seconds > next_report:
                if clock.expired:
                    return None
                yield Progress(variable / terms.used, "Deciding one variable at a time")
                next_report = clock.seconds + SLICE_SECONDS
        states = following
    return (yield from _divided(true, [chance.denominator for chance in chances], clock))


def _divided(top: int, factors: list[int], clock: Clock) -> Run[Fraction | None]:
    """Divide by the factors' product, a few at a time, or return None if time runs out.

    Reducing the fraction at once takes quadratic time, during which Python ignores signals.
    """
    quotient, done = Fraction(top), 0
    for count in clock.slices(first=100):
        quotient /= math.prod(factors[done : done + count])
        done += count
        if done >= len(factors):
            return quotient
        yield Progress(done / len(factors), "Reducing the fraction")
    return None


def _grouped(keys: NDArray[Any], members: NDArray[np.int64], count: int) -> Callable[[int], int]:
    """Return a function that gives the members with a key, as bits. Keys are below `count`."""
    packed = np.sort(keys.astype(np.int64) << 32 | members)
    ordered = packed & 0xFFFFFFFF
    starts = [0, *np.bincount(keys, minlength=count).cumsum().tolist()]

    def as_bits(key: int) -> int:
        group = ordered[starts[key] : starts[key + 1]]
        if len(group) <= _FEW_MEMBERS:
            return sum(1 << member for member in group.tolist())
        flags = np.zeros(group[-1] + 1, np.bool_)
        flags[group] = True
        return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")

    return as_bits
