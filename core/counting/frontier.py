"""The exact probability of a DNF, by deciding its variables one at a time.

All that matters about the variables decided so far is which of the terms they touch can still come
true, so assignments that agree on that are merged. It is quick when few terms are open at once,
as with disjoint terms or the paths of a narrow network, and it takes literal probabilities.
"""

from collections import defaultdict
from fractions import Fraction

import numpy as np

from core.counting.terms import HALF, Terms
from core.run import SLICE_SECONDS, Clock, Progress, Run

_MOST_STATE_BYTES = 2**26
_MOST_LITERALS = 1_000_000


def probability_by_frontier(terms: Terms, clock: Clock, budget: float) -> Run[Fraction | None]:
    """None if it needs more than `budget` steps, too much memory or too much time.

    No term may be empty.
    """
    if len(terms.rows.codes) > min(budget, _MOST_LITERALS):
        return None
    codes, starts = terms.rows.codes, terms.rows.starts[:-1].astype(np.int64)
    holders = _grouped(codes, np.repeat(np.arange(terms.m), terms.widths))
    opened = _grouped(np.minimum.reduceat(codes, starts) // 2, np.arange(terms.m))
    closed = _grouped(np.maximum.reduceat(codes, starts) // 2, np.arange(terms.m))

    # A set of open terms, as bits, and its probability times `scale`.
    states = {0: 1}
    true, scale = 0, 1
    next_report = clock.seconds + SLICE_SECONDS
    for variable in range(terms.used):
        chance = HALF if terms.chances is None else terms.chances[variable]
        opening, closing = _as_bits(opened[variable]), _as_bits(closed[variable])
        branches = (
            (chance.numerator, ~_as_bits(holders[2 * variable + 1])),
            (chance.denominator - chance.numerator, ~_as_bits(holders[2 * variable])),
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
    return Fraction(true, scale)


def _grouped(keys: np.ndarray, members: np.ndarray) -> dict[int, list[int]]:
    groups = defaultdict(list)
    for key, member in zip(keys.tolist(), members.tolist(), strict=True):
        groups[key].append(member)
    return groups


def _as_bits(members: list[int]) -> int:
    return sum(1 << member for member in members)
