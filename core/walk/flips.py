"""One try of a walk: pick a false clause, choose one of its literals, make it true.

Whether a flip changes a given clause is as good as random, so the loops over clauses add up
comparisons where a textbook would branch on them.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from core.clauses import ClauseIndex, Indices
from core.jit import helper, kernel
from core.rng import next_below, next_uniform, next_word
from core.walk.rules import EXPONENTIAL, GREEDY, UNIFORM, Rule

_COUNTERS = np.dtype(
    [("random", np.uint64)]
    + [(name, np.int64) for name in ("step", "false", "fewest", "listed", "clause", "literal")]
)
_ONE = uint64(1)
_LISTED, _TRUE_LITERAL = 1, 2


class Try(NamedTuple):
    """An assignment, a bit a variable, and what is known about its clauses.

    `maybe_false` lists every false clause once, and some that have since come true. A clause's
    tally is twice its true literals, plus 1 while it is listed. `true_xors` has the XOR of its true
    variables, and so the variable itself when there is just one. Those and the break counts are
    kept only for the rules that read them.

    `counters[0]` has the flips made (`step`), the false clauses now and at their `fewest`, and the
    last `clause` picked and `literal` made true.
    """

    values: NDArray[np.uint64]
    tallies: NDArray[np.int32]
    maybe_false: Indices
    true_xors: Indices
    breaks: NDArray[np.int32]
    counters: NDArray[Any]


def new_try(clauses: ClauseIndex) -> Try:
    counters = np.zeros(1, _COUNTERS)
    counters["fewest"] = clauses.m
    return Try(
        np.zeros(-(-clauses.n // 64), np.uint64),
        np.zeros(clauses.m, np.int32),
        np.zeros(clauses.m + 1, np.uint32),
        np.zeros(clauses.m, np.uint32),
        np.zeros(1 << clauses.n.bit_length(), np.int32),
        counters,
    )


@helper
def toss(state: Try, random: uint64) -> uint64:
    for word in range(len(state.values)):
        random, state.values[word] = next_word(random)
    return random


@helper
def value_of(values: NDArray[np.uint64], variable: Any) -> uint64:
    return (values[uint64(variable) >> uint64(6)] >> (uint64(variable) & uint64(63))) & _ONE


@helper
def invert(values: NDArray[np.uint64], variable: Any) -> None:
    values[uint64(variable) >> uint64(6)] ^= _ONE << (uint64(variable) & uint64(63))


@kernel
def begin(clauses: ClauseIndex, rule: Rule, state: Try, random: uint64) -> None:
    """Start a try from `state.values`."""
    guided = rule.choice != UNIFORM
    if guided:
        for variable in range(clauses.n):
            state.breaks[variable] = 0
    listed = uint64(0)
    for clause in range(uint64(len(state.tallies))):
        true_literals = true_xor = uint64(0)
        first, end = _extent(clauses, clause)
        for at in range(first, end):
            literal = uint64(clauses.literals[at])
            is_true = value_of(state.values, literal >> _ONE) ^ (literal & _ONE)
            true_literals += is_true
            if guided:
                true_xor ^= is_true * (literal >> _ONE)
        state.tallies[clause] = _TRUE_LITERAL * np.int64(true_literals) + (true_literals == 0)
        state.maybe_false[listed] = clause
        listed += uint64(true_literals == 0)
        if guided:
            state.true_xors[clause] = true_xor
            state.breaks[true_xor] += true_literals == 1
    now = state.counters[0]
    now.random, now.step, now.false, now.listed = random, 0, listed, listed
    now.fewest = min(now.fewest, now.false)


@kernel
def walk(clauses: ClauseIndex, rule: Rule, state: Try, flips: int) -> None:
    """Make so many flips, or fewer if every clause comes true."""
    now = state.counters[0]
    random, false, fewest, listed = now.random, now.false, now.fewest, uint64(now.listed)
    made, clause, literal = 0, uint64(0), uint64(0)
    while made < flips and false > 0:
        random, listed, clause = _pick_false_clause(state, listed, random)
        random, literal = _choose_literal(clauses, rule, state, clause, random)
        listed, change = _flip(clauses, state, literal, listed, rule.choice != UNIFORM)
        false += change
        fewest = min(fewest, false)
        made += 1
    now.random, now.false, now.fewest, now.listed = random, false, fewest, listed
    now.step, now.clause, now.literal = now.step + made, clause, literal


@helper
def _pick_false_clause(state: Try, listed: uint64, random: uint64) -> tuple[uint64, uint64, uint64]:
    """Take listed clauses at random until one is false: every false clause is as likely."""
    while True:
        random, place = next_below(random, np.int64(listed))
        clause = uint64(state.maybe_false[uint64(place)])
        listed -= _ONE
        state.maybe_false[uint64(place)] = state.maybe_false[listed]
        state.tallies[clause] -= _LISTED
        if state.tallies[clause] == 0:
            return random, listed, clause


@helper
def _choose_literal(
    clauses: ClauseIndex, rule: Rule, state: Try, clause: uint64, random: uint64
) -> tuple[uint64, uint64]:
    first, end = _extent(clauses, clause)
    row = clauses.literals[first:end]
    if rule.choice == UNIFORM:
        random, place = next_below(random, len(row))
    elif rule.choice == GREEDY:
        random, place = _choose_greedily(row, state.breaks, rule.noise, random)
    else:
        random, place = _choose_by_weight(row, state.breaks, rule, random)
    return random, uint64(row[uint64(place)])


@helper
def _break_count(breaks: NDArray[np.int32], literal: Any) -> int:
    return breaks[uint64(literal) >> _ONE]


@helper
def _least_break_count(row: Indices, breaks: NDArray[np.int32]) -> int:
    least = _break_count(breaks, row[0])
    for literal in row:
        least = min(least, _break_count(breaks, literal))
    return least


@helper
def _choose_greedily(
    row: Indices, breaks: NDArray[np.int32], noise: float, random: uint64
) -> tuple[uint64, Any]:
    """Choose as WalkSAT: a least break count, or now and then any if every flip does harm."""
    least = _least_break_count(row, breaks)
    random, coin = next_uniform(random)
    if least > 0 and coin < noise:
        return next_below(random, len(row))
    ties = 0
    for literal in row:
        ties += _break_count(breaks, literal) == least
    random, skipped = next_below(random, ties)
    place = 0
    for literal in row:
        skipped -= _break_count(breaks, literal) == least
        place += skipped >= 0
    return random, place


@helper
def _choose_by_weight(
    row: Indices, breaks: NDArray[np.int32], rule: Rule, random: uint64
) -> tuple[uint64, Any]:
    """Choose as probSAT: each literal in proportion to the weight of its break count."""
    # Counting from the least keeps exponential weights in proportion, and not all 0.
    least = _least_break_count(row, breaks) if rule.choice == EXPONENTIAL else 0
    total = 0.0
    for literal in row:
        total += rule.weights[uint64(_break_count(breaks, literal) - least)]
    random, share = next_uniform(random)
    left, place = share * total, 0
    for literal in row:
        left -= rule.weights[uint64(_break_count(breaks, literal) - least)]
        place += left >= 0
    return random, min(place, len(row) - 1)


@helper
def _true_literals(tally: int) -> int:
    return tally >> 1


@helper
def _flip(
    clauses: ClauseIndex, state: Try, literal: uint64, listed: uint64, guided: bool
) -> tuple[uint64, int]:
    """Make a false literal true. Return the number listed and the change in false clauses."""
    variable = literal >> _ONE
    invert(state.values, variable)
    mended = broken = 0
    for at in _occurrences_of(clauses, literal):
        clause = clauses.occurrences[at]
        before = state.tallies[clause]
        state.tallies[clause] = before + _TRUE_LITERAL
        mended += _true_literals(before) == 0
        if guided:
            state.breaks[state.true_xors[clause]] -= _true_literals(before) == 1
            state.true_xors[clause] ^= variable
    for at in _occurrences_of(clauses, literal ^ _ONE):
        clause = clauses.occurrences[at]
        after = state.tallies[clause] - _TRUE_LITERAL
        state.tallies[clause] = after + _LISTED * (after == 0)
        state.maybe_false[listed] = clause
        listed += uint64(after == 0)
        broken += _true_literals(after) == 0
        if guided:
            state.true_xors[clause] ^= variable
            state.breaks[state.true_xors[clause]] += _true_literals(after) == 1
    if guided:
        state.breaks[variable] += mended - broken
    return listed, broken - mended


@helper
def _extent(clauses: ClauseIndex, clause: uint64) -> tuple[uint64, uint64]:
    """Return where a clause's literals are. A common width saves a wait for memory."""
    width = uint64(clauses.common_width)
    if width:
        return clause * width, clause * width + width
    return uint64(clauses.starts[clause]), uint64(clauses.starts[clause + _ONE])


@helper
def _occurrences_of(clauses: ClauseIndex, literal: uint64) -> range:
    starts = clauses.occurrence_starts
    return range(uint64(starts[literal]), uint64(starts[literal + _ONE]))
