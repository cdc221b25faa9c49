"""The method that the layers are measured against: try all 2ⁿ assignments, 64 to a machine word.

Assignment a makes variable v true if bit v − 1 of a is set. Its lowest 6 bits are its *lane* in a
word, and the rest number the word. This shares nothing with the truth table in `core.counting`,
which the page checks it against.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.assignments import satisfies, signed_variables
from core.bits import lowest_bit, popcount
from core.formula import Formula
from core.jit import kernel
from core.layers.result import Details, LayersResult, bracketed
from core.problem import Options
from core.run import SLICE_SECONDS, Clock, Progress, Run
from core.tidy import tidy_rows

_LANE_BITS, _LANES = 6, 64
# No run gets as far as assignment 2⁶², so any later variable is false in all that it tries.
_BITS = 62
_ALL = np.uint64(2**64 - 1)
_TRUE_LANES = np.array(
    [sum(1 << lane for lane in range(_LANES) if lane >> bit & 1) for bit in range(_LANE_BITS)],
    np.uint64,
)
_FIRST_SLICE_TESTS = 5_000_000
_WORTH_SHARING = 2**16


class Tests(NamedTuple):
    """Clause j is false in `lanes[j]` of each word w with `w & mask[j] == pattern[j]`."""

    lanes: NDArray[np.uint64]
    mask: NDArray[np.int64]
    pattern: NDArray[np.int64]


def clause_tests(formula: Formula) -> Tests:
    literals, starts, origins = tidy_rows(formula)
    m = len(origins)
    tests = Tests(np.full(m, _ALL), np.zeros(m, np.int64), np.zeros(m, np.int64))
    _describe(literals, starts, tests)
    return tests


@kernel
def _describe(literals: NDArray[np.int32], starts: NDArray[np.int64], tests: Tests) -> None:
    for clause in range(len(starts) - 1):
        for at in range(starts[clause], starts[clause + 1]):
            bit, negated = abs(literals[at]) - 1, literals[at] < 0
            if bit < _LANE_BITS:
                tests.lanes[clause] &= _TRUE_LANES[bit] if negated else ~_TRUE_LANES[bit]
            elif bit < _BITS:
                tests.mask[clause] |= 1 << (bit - _LANE_BITS)
                tests.pattern[clause] |= np.int64(negated) << (bit - _LANE_BITS)
            elif negated:
                tests.lanes[clause] = 0


@kernel
def models_among(tests: Tests, first: int, end: int) -> tuple[int, int]:
    """Count the models among assignments `first` to `end` − 1, and give the earliest, or −1."""
    models, earliest = 0, -1
    for word in range(first // _LANES, (end + _LANES - 1) // _LANES):
        base = word * _LANES
        alive = _ALL << np.uint64(max(first - base, 0))
        alive &= _ALL >> np.uint64(max(base + _LANES - end, 0))
        for clause in range(len(tests.mask)):
            applies = np.uint64(word & tests.mask[clause] == tests.pattern[clause])
            alive &= ~(tests.lanes[clause] * applies)
            if not alive:
                break
        if alive and not models:
            earliest = base + lowest_bit(alive)
        models += popcount(alive)
    return models, earliest


def assignment_numbered(number: int, n: int) -> NDArray[np.bool_]:
    """Return the assignment that a number spells in binary, first variable lowest.

    >>> assignment_numbered(6, 4).tolist()
    [False, True, True, False]
    """
    values = np.zeros(n, np.bool_)
    values[: number.bit_length()] = [number >> bit & 1 for bit in range(number.bit_length())]
    return values


def brute_force(formula: Formula, _: Any, clock: Clock, options: Options) -> Run[LayersResult]:
    """Count the models by trying every assignment, or bracket them if time runs out."""
    search, last = _Search(formula), 1 << min(formula.n, _BITS)
    workers, last_report = options["workers"], clock.seconds
    with ThreadPoolExecutor(workers) as pool:
        # One more word after time is up, so that even the shortest run has tried something.
        for words in chain(clock.slices(1 + _FIRST_SLICE_TESTS // (formula.m + 1)), [1]):
            search.try_until(min(last, search.tried + words * _LANES), pool, workers)
            if search.tried == last:
                break
            if clock.seconds - last_report > SLICE_SECONDS / 2:
                done = max(search.tried / last, clock.seconds / clock.limit)
                yield Progress(min(done, 1.0), "Trying assignments", search.result())
                last_report = clock.seconds
    return search.result(timed_out=search.tried < 1 << formula.n)


class _Search:
    def __init__(self, formula: Formula) -> None:
        self.formula, self.count = formula, partial(models_among, clause_tests(formula))
        self.tried = self.models = 0
        self.assignment: tuple[int, ...] | None = None
        self.verified = False
        self.course: list[tuple[int, int]] = []
        self.checkpoint = 1

    def try_until(self, end: int, pool: ThreadPoolExecutor, workers: int) -> None:
        while self.tried < end:
            size = min(end, self.checkpoint) - self.tried
            parts = workers if size >= _WORTH_SHARING else 1
            cuts = [self.tried + size * part // parts for part in range(parts + 1)]
            each = pool.map if parts > 1 else map
            for models, earliest in each(lambda span: self.count(*span), pairwise(cuts)):
                if models and not self.models:
                    model = assignment_numbered(earliest, self.formula.n)
                    self.assignment = signed_variables(model[: self.formula.own_n])
                    self.verified = satisfies(self.formula, model)
                self.models += models
            self.tried += size
            if self.tried == self.checkpoint:
                self.course.append((self.tried, self.models))
                self.checkpoint += 1 + self.checkpoint // 8

    def result(self, timed_out: bool = False) -> LayersResult:
        untried = (1 << self.formula.n) - self.tried
        course = dict.fromkeys([*self.course, (self.tried, self.models)])
        return bracketed(
            self.models,
            min(self.models + untried, 1 << self.formula.own_n),
            complete=not untried,
            method="brute-force",
            timed_out=timed_out,
            assignment=self.assignment,
            verified=self.verified,
            assignments_tried=self.tried,
            details=Details(self.formula.n, course=tuple(course)),
        )
