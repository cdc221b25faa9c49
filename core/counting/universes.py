"""The two universes of a DNF: all assignments, and the pairs of a term and an assignment of it."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.assignments import signed_variables
from core.counting import kernels
from core.counting.kernels import LANES, Block, Odds
from core.counting.ratios import as_bound, ratio
from core.counting.sampling import Sampler
from core.counting.terms import Terms, terms_of
from core.exact import Exact
from core.formula import Formula
from core.generators.draws import Draws
from core.limits import Limit
from core.run import SLICE_SECONDS, Clock, Progress, Run, finish, stage

_FAIR = np.zeros(0, np.uint64)
# Converting so many probabilities takes some hundredths of a second.
_CHANCES_A_STEP = 20_000
SAMPLED_VALUES = Limit(10_000_000, "values in the sampled assignments")


class TestedDraw(NamedTuple):
    """One draw of KLM. `literals` are the true ones that a test read, numbered as written."""

    picked: int
    tested: list[int]
    literals: set[int]


@dataclass(frozen=True)
class Universes:
    """A DNF's sizes: `pairs` is |U| = Σ|Hᵢ| and `largest` max|Hᵢ|, or probabilities if weighted."""

    terms: Terms
    odds: Odds
    pairs: Exact
    largest: Exact

    @property
    def smaller_mode(self) -> int:
        return kernels.FIRST_TERM if self.pairs <= self.terms.everything else kernels.ANY_TERM

    def sampler(self, mode: int, **rest: Any) -> Sampler:
        """Return a sampler of all assignments in the mode ANY_TERM, and else of the pairs."""
        terms = self.terms

        def fill(seed: int, first: int, scores: NDArray[np.float64]) -> Block:
            block = Block(np.empty(terms.used, np.uint64), np.zeros(LANES, np.int64))
            kernels.draw_blocks(terms.rows, self.odds, block, mode, seed, first, scores)
            return block

        size: Exact = self.pairs
        expansion: float = terms.m
        if mode == kernels.ANY_TERM and self.pairs:
            size = terms.everything
            # Some term alone is true that often.
            expansion = as_bound(ratio(size, self.largest))
        cost = 1000 + terms.used + 10 * terms.m + LANES * len(terms.rows.codes) // max(terms.m, 1)
        graded = mode == kernels.COVERAGE
        return Sampler(size=size, expansion=expansion, fill=fill, cost=cost, graded=graded, **rest)

    def _test(
        self, seed: int, first: int, tests: NDArray[np.float64], logged: int = 0
    ) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        known, log = np.zeros(self.terms.used, np.int64), np.zeros(1 + logged, np.int64)
        kernels.draw_until_covered(self.terms.rows, self.odds, known, log, seed, first, tests)
        return known, log

    def klm_draw(self, seed: int, draw: int) -> TestedDraw:
        """Repeat a draw of `klm_sampler`, once to count its tests and again to list them."""
        tests = np.zeros((1, 1))
        self._test(seed, draw, tests)
        known, log = self._test(seed, draw, tests, logged=int(tests[0, 0]))
        literals = np.where(known & 1, -self.terms.variables, self.terms.variables)[known > 0]
        return TestedDraw(int(log[0]), log[1:].tolist(), set(literals.tolist()))

    def klm_sampler(self) -> Sampler:
        terms = self.terms
        return Sampler(
            size=self.pairs,
            expansion=terms.m,
            fill=self._test,
            cost=100 + 50 * terms.m + 20 * len(terms.rows.codes) // max(terms.m, 1),
            lanes=1,
            tests_among=terms.m,
        )


def universes_of(terms: Terms) -> Universes:
    universes = finish(measure_universes(terms, Clock()))
    assert universes is not None
    return universes


def measure_universes(terms: Terms, clock: Clock) -> Run[Universes | None]:
    """Work out the universes' sizes, or return None if time runs out on many probabilities.

    Weights are scaled by the largest, because 2⁻ᵏ underflows a float beyond k = 1074.
    """
    if terms.m == 0:
        return Universes(terms, Odds(np.zeros(0), _FAIR), 0, 0)
    if terms.chances is not None:
        return (yield from _weighted(terms, terms.chances, clock))
    widths = terms.widths
    least = int(widths.min())
    extra = widths - least
    of_width = np.bincount(extra)
    scaled = widest = 0
    for k in of_width.nonzero()[0].tolist():
        scaled, widest = (scaled << (k - widest)) + int(of_width[k]), k
    odds = Odds(np.exp2(-extra).cumsum(), _FAIR)
    return Universes(terms, odds, scaled << (terms.n - least - widest), 1 << (terms.n - least))


def _logarithms(top: int, bottom: int) -> tuple[float, float]:
    """Return log₁₀ of a probability and of its complement."""
    whole = math.log10(bottom)
    return (
        math.log10(top) - whole if top else -math.inf,
        math.log10(bottom - top) - whole if top < bottom else -math.inf,
    )


def _weighted(terms: Terms, chances: list[Fraction], clock: Clock) -> Run[Universes | None]:
    """Measure a weighted DNF in floats, because a product of many fractions is too long."""
    literal_logs, thresholds = np.empty((terms.used, 2)), np.empty(terms.used, np.uint64)
    for first in range(0, terms.used, _CHANCES_A_STEP):
        if first:
            yield Progress(status="Weighing the terms")
            if clock.expired:
                return None
        part = slice(first, first + _CHANCES_A_STEP)
        ratios = [chance.as_integer_ratio() for chance in chances[part]]
        literal_logs[part] = [_logarithms(top, bottom) for top, bottom in ratios]
        thresholds[part] = [min((top << 64) // bottom, 2**64 - 1) for top, bottom in ratios]
    owners = np.repeat(np.arange(terms.m), terms.widths)
    logs = np.bincount(owners, literal_logs.ravel()[terms.rows.codes], terms.m).astype(np.float64)
    top = float(logs.max())
    if top == -math.inf:
        return Universes(terms, Odds(np.zeros(terms.m), thresholds), 0, 0)
    cumulative = np.cumsum(10 ** (logs - top))
    largest = Fraction(10 ** (top % 1)) * Fraction(10) ** math.floor(top)
    pairs = largest * Fraction(float(cumulative[-1]))
    return Universes(terms, Odds(cumulative, thresholds), pairs, largest)


def sample_models(
    formula: Formula, wanted: int, seed: int, clock: Clock
) -> Run[tuple[tuple[int, ...], ...]]:
    """Draw independent models of a DNF: uniformly, or by their probability if it is weighted.

    Each model has one first true term, so each is hit equally often. There are fewer than
    `wanted` only if there is no model or time runs out.
    """
    universes = yield from stage(measure_universes(terms_of(formula), clock))
    if universes is None or universes.pairs == 0:
        return ()
    chances = np.full(formula.n, 0.5)
    for variable, chance in formula.probabilities:
        chances[variable - 1] = chance
    tosses = Draws(seed)
    models: list[tuple[int, ...]] = []
    next_report = clock.seconds + SLICE_SECONDS
    sampler, index = universes.sampler(universes.smaller_mode), 0
    while len(models) < wanted and not clock.expired:
        scores = np.zeros((1, sampler.lanes))
        block = sampler.fill(seed, index, scores)
        index += 1
        for lane in np.flatnonzero(scores)[: wanted - len(models)].tolist():
            assignment = tosses.uniforms(formula.n) < chances
            assignment[universes.terms.variables - 1] = block.values & np.uint64(1 << lane) != 0
            models.append(signed_variables(assignment))
        if clock.seconds > next_report:
            yield Progress(len(models) / wanted, "Sampling satisfying assignments")
            next_report = clock.seconds + SLICE_SECONDS
    return tuple(models)
