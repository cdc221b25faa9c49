"""Draws from a DNF's two universes. Each kernel writes one score a draw.

A *block* is 64 draws made at once: `values[v]` holds variable v in all of them, a bit for each
*lane*, so one AND tests a literal 64 times. Block b takes stream b of the seed.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.bits import lowest_bit, without_lowest_bit
from core.counting.terms import Rows
from core.jit import helper, kernel
from core.jit.uncompiled import wraps_around
from core.rng import next_below, next_uniform, next_word, stream, word_at

LANES = 64
# What a draw scores: 1 if any term is true; 1 if its own is the first true one; 1/(true terms).
ANY_TERM, FIRST_TERM, COVERAGE = 0, 1, 2

_NONE, _ONE, _ALL = np.uint64(0), np.uint64(1), np.uint64(2**64 - 1)
# So many literals clear a word more often than not, and testing them blindly beats branching.
_HEAD = 8


class Odds(NamedTuple):
    """The chances with which a draw picks its term and tosses its variables.

    `cumulative` adds up the terms' weights. `thresholds` is each variable's chance times 2⁶⁴, or
    empty if all are fair.
    """

    cumulative: NDArray[np.float64]
    thresholds: NDArray[np.uint64]


class Block(NamedTuple):
    """The latest 64 draws: their assignments, and the term that each lane picked."""

    values: NDArray[np.uint64]
    picked: NDArray[np.int64]


@kernel
def draw_blocks(
    rows: Rows,
    odds: Odds,
    block: Block,
    mode: int,
    seed: int,
    first: int,
    scores: NDArray[np.float64],
) -> None:
    """Fill `scores`, a row of zeros for each block."""
    for index in range(len(scores)):
        state = _toss_variables(stream(seed, first + index), odds.thresholds, block.values)
        if mode == ANY_TERM:
            _score_naively(rows, block, scores[index])
            continue
        _pick_terms_and_fix_their_literals(state, rows, odds, block)
        if mode == FIRST_TERM:
            _score_by_karp_luby(rows, block, scores[index])
        else:
            _score_by_coverage(rows, block, scores[index])


@helper
def _pick_terms_and_fix_their_literals(
    state: np.uint64, rows: Rows, odds: Odds, block: Block
) -> None:
    for lane in range(LANES):
        state, term = _pick_term(state, odds.cumulative)
        block.picked[lane] = term
        _fix_literals(rows, term, _ONE << np.uint64(lane), block.values)


@helper
def _score_naively(rows: Rows, block: Block, scores: NDArray[np.float64]) -> None:
    """Score 1 for each draw that makes some term true."""
    undecided = _ALL
    for term in range(len(rows.starts) - 1):
        lanes = _where_true(rows, term, undecided, block.values)
        if lanes:
            undecided &= ~lanes
            if not undecided:
                break
    hits = ~undecided
    while hits:
        scores[lowest_bit(hits)] = 1
        hits = without_lowest_bit(hits)


@helper
def _score_by_karp_luby(rows: Rows, block: Block, scores: NDArray[np.float64]) -> None:
    """Score 1 for each draw whose first true term is the one that it picked."""
    undecided = _ALL
    for term in range(len(rows.starts) - 1):
        first_true_in = _where_true(rows, term, undecided, block.values)
        if first_true_in:
            undecided &= ~first_true_in
            while first_true_in:
                lane = lowest_bit(first_true_in)
                scores[lane] = block.picked[lane] == term
                first_true_in = without_lowest_bit(first_true_in)
            if not undecided:
                break


@helper
def _score_by_coverage(rows: Rows, block: Block, scores: NDArray[np.float64]) -> None:
    """Score each draw 1/c, where c is the number of terms that it makes true."""
    for term in range(len(rows.starts) - 1):
        true_in = _where_true(rows, term, _ALL, block.values)
        while true_in:
            scores[lowest_bit(true_in)] += 1
            true_in = without_lowest_bit(true_in)
    for lane in range(LANES):
        scores[lane] = 1 / scores[lane]


@helper
def _toss_variables(
    state: np.uint64, thresholds: NDArray[np.uint64], values: NDArray[np.uint64]
) -> np.uint64:
    if len(thresholds) == 0:
        for variable in range(len(values)):
            values[variable] = word_at(state, variable)
        return state
    for variable in range(len(values)):
        # Compare 64 random numbers with the threshold, top bit first, until none is still tied.
        below, tied, digits = _NONE, _ALL, thresholds[variable]
        while tied and digits:
            state, bits = next_word(state)
            if digits >> np.uint64(63):
                below |= tied & bits
            tied &= ~bits
            digits <<= _ONE
        values[variable] = below
    return state


@helper
def _pick_term(state: np.uint64, cumulative: NDArray[np.float64]) -> tuple[np.uint64, int]:
    """Pick a term in proportion to its weight, by a binary search without branches."""
    state, share = next_uniform(state)
    target = share * cumulative[len(cumulative) - 1]
    term, span = 0, len(cumulative)
    while span > 1:
        half = span >> 1
        term += half * (cumulative[np.uint64(term + half - 1)] <= target)
        span -= half
    return state, term


@helper
@wraps_around
def _literal(code: np.uint32, values: NDArray[np.uint64]) -> np.uint64:
    """Return the lanes in which a literal is true."""
    return values[np.uint64(code) >> _ONE] ^ (_NONE - (np.uint64(code) & _ONE))


@helper
def _fix_literals(rows: Rows, term: int, lane: np.uint64, values: NDArray[np.uint64]) -> None:
    for at in range(rows.starts[term], rows.starts[term + 1]):
        code = rows.codes[at]
        values[np.uint64(code) >> _ONE] ^= lane & ~_literal(code, values)


@helper
def _where_true(rows: Rows, term: int, lanes: np.uint64, values: NDArray[np.uint64]) -> np.uint64:
    """Return those of the given lanes in which the term is true."""
    at, end = rows.starts[term], rows.starts[term + 1]
    if at + np.uint64(_HEAD) <= end:
        for offset in range(_HEAD):
            lanes &= _literal(rows.codes[at + np.uint64(offset)], values)
        at += np.uint64(_HEAD)
    while lanes and at < end:
        lanes &= _literal(rows.codes[at], values)
        at += _ONE
    return lanes


@kernel
def draw_until_covered(
    rows: Rows,
    odds: Odds,
    known: NDArray[np.int64],
    log: NDArray[np.int64],
    seed: int,
    first: int,
    tests: NDArray[np.float64],
) -> None:
    """Count the random terms that each draw tests until one is true (Karp, Luby and Madras).

    Draws cannot share their tests, so they go one at a time, and toss a variable only when a test
    reads it. `known[v]` is twice the draw that last set v, plus 1 if it set it false. `log` gets
    the last draw's picked term and then those that it tested, as far as it has room.
    """
    codes, starts = rows
    for draw in range(1, len(tests) + 1):
        state, term = _pick_term(stream(seed, first + draw - 1), odds.cumulative)
        for at in range(starts[term], starts[term + 1]):
            known[codes[at] >> 1] = 2 * draw + (codes[at] & 1)
        log[0], made, is_true = term, 0, False
        while not is_true:
            made += 1
            state, term = next_below(state, len(starts) - 1)
            if made < len(log):
                log[made] = term
            is_true = True
            for at in range(starts[term], starts[term + 1]):
                variable = codes[at] >> 1
                if known[variable] >> 1 != draw:
                    state, bits = next_word(state)
                    fair = len(odds.thresholds) == 0
                    threshold = _ONE << np.uint64(63) if fair else odds.thresholds[variable]
                    known[variable] = 2 * draw + (bits >= threshold)
                if (known[variable] ^ codes[at]) & 1:
                    is_true = False
                    break
        tests[draw - 1, 0] = made
