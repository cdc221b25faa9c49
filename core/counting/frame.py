"""Counting anything by sampling: a set inside a universe, or a union of sets."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate
from numbers import Integral, Real
from random import Random
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.counting.result import CountResult
from core.counting.rules import OPTIONS, SELF_STOPPING, Settings
from core.counting.sampling import Sampler, estimate, without_sampling
from core.errors import InputError
from core.exact import Exact, simplified
from core.parameters import check_all
from core.run import Clock, finish, timed

# Callers' functions may be slow, so the first batch is one short block.
_LANES, _COST = 16, 10**9


@dataclass(frozen=True)
class SampledSet:
    """A set of known `size`. `sample(random)` draws a uniform member, using only that
    `random.Random`, and `contains(item)` says whether an item belongs to the set."""

    size: Exact | float
    sample: Callable[[Random], Any]
    contains: Callable[[Any], bool]


class Draw(NamedTuple):
    """One scored item. It came from set `picked`, and KLM then tried the sets `tested`."""

    score: float
    item: Any
    picked: int | None = None
    tested: Sequence[int] = ()


def count_subset(
    size: Exact | float,
    sample: Callable[[Random], Any],
    contains: Callable[[Any], bool],
    method: str = "naive",
    *,
    expansion: float | None = None,
    **options: Any,
) -> CountResult:
    """Estimate how many members of a universe pass the test `contains`.

    The universe has `size` members, and `sample(random)` draws one uniformly. `expansion` is an
    upper bound on size/count: the method `bound` and the rules that fix the number of draws need
    it. The default rule is `successes`. The options are `count_models`'s, less `assignments`.

    >>> from math import isqrt
    >>> squares = count_subset(900, lambda r: r.randrange(900), lambda x: isqrt(x) ** 2 == x)
    >>> squares.guaranteed, 27 < squares.count < 33
    (True, True)
    """
    _check_method(method, ("naive", "bound"))
    settings, clock = _checked(options)
    universe = _checked_size(size)
    if expansion is None:
        fixes_draws = settings.samples is None and settings.rule not in ("default", *SELF_STOPPING)
        if method == "bound" or fixes_draws:
            raise InputError("this method or rule needs expansion, an upper bound on size/count")
    elif not isinstance(expansion, Real) or not 1 <= expansion <= 1e250:
        raise InputError("expansion must be a number from 1 to 1e250")
    bound = math.inf if expansion is None else float(expansion)
    if method == "bound":
        return without_sampling(universe, bound, method, settings.epsilon)
    sampler = subset_sampler(universe, sample, contains, bound)
    return finish(timed(estimate(sampler, method, settings, clock), clock))


def subset_sampler(
    size: Exact, sample: Callable[[Random], Any], contains: Callable[[Any], bool], expansion: float
) -> Sampler:
    def draw(random: Random) -> Draw:
        item = sample(random)
        return Draw(bool(contains(item)), item)

    return _sampler(size, expansion, draw)


def count_union(sets: Iterable[SampledSet], method: str = "auto", **options: Any) -> CountResult:
    """Estimate the size of a union by `karp-luby`, `coverage`, `klm`, `bound` or `auto`.

    The options are those of `count_models`, less `assignments`.

    >>> def multiples(step):
    ...     members = range(0, 3000, step)
    ...     return SampledSet(len(members), lambda r: r.choice(members), members.__contains__)
    >>> union = count_union([multiples(2), multiples(3), multiples(5)], epsilon=0.05)
    >>> union.guaranteed, abs(union.count - 2200) < 110
    (True, True)
    """
    _check_method(method, ("karp-luby", "coverage", "klm", "bound", "auto"))
    settings, clock = _checked(options)
    union = Union(sets)
    if method == "bound":
        return without_sampling(union.size, len(union.sets), method, settings.epsilon)
    return finish(timed(estimate(union.sampler(method), method, settings, clock), clock))


class Union:
    """Karp and Luby's universe, the pairs of a set and a member of it, and the scores of a draw."""

    def __init__(self, sets: Iterable[SampledSet]) -> None:
        listed = list(sets)
        if not all(isinstance(one, SampledSet) for one in listed):
            raise InputError("each set of a union must be a SampledSet")
        self.sets = [one for one in listed if _checked_size(one.size)]
        sizes = [_checked_size(one.size) for one in self.sets]
        self.size, self.largest = sum(sizes), max(sizes, default=0)
        self._cumulative = [float(part / self.size) for part in accumulate(sizes)]

    def sampler(self, method: str) -> Sampler:
        over_pairs = partial(_sampler, self.size, len(self.sets))
        if method == "auto":
            return over_pairs(self._is_first, limits=(self.largest, self.size))
        if method == "karp-luby":
            return over_pairs(self._is_first, rule="chernoff")
        if method == "coverage":
            return over_pairs(self._coverage, rule="chernoff", graded=True)
        return over_pairs(self._tests_until_covered, tests_among=len(self.sets))

    def _draw(self, random: Random) -> tuple[int, Any]:
        index = bisect_right(self._cumulative, random.random())
        item = self.sets[index].sample(random)
        # Such a set would bias every score, and KLM's tests would never end.
        if not self.sets[index].contains(item):
            raise InputError("a set's sampler drew an item that the set does not contain")
        return index, item

    def _is_first(self, random: Random) -> Draw:
        index, item = self._draw(random)
        return Draw(not any(earlier.contains(item) for earlier in self.sets[:index]), item, index)

    def _coverage(self, random: Random) -> Draw:
        index, item = self._draw(random)
        return Draw(1 / sum(bool(one.contains(item)) for one in self.sets), item, index)

    def _tests_until_covered(self, random: Random) -> Draw:
        index, item = self._draw(random)
        tested: list[int] = []
        while not tested or not self.sets[tested[-1]].contains(item):
            tested.append(random.randrange(len(self.sets)))
        return Draw(len(tested), item, index, tested)


def _sampler(size: Exact, expansion: float, draw: Callable[[Random], Draw], **rest: Any) -> Sampler:
    """Wrap a function that makes one draw. The sampler's `fill` returns its last block's draws."""

    def fill(seed: int, first: int, scores: NDArray[np.float64]) -> list[Draw]:
        draws: list[Draw] = []
        for block, row in enumerate(scores, first):
            random = Random(seed << 64 | block)
            draws = [draw(random) for _ in range(len(row))]
            row[:] = [each.score for each in draws]
        return draws

    return Sampler(size=size, expansion=expansion, fill=fill, cost=_COST, lanes=_LANES, **rest)


def first_draws(sampler: Sampler, seed: int, count: int) -> list[Draw]:
    """Return the draws with which a run begins, for a sampler made in this module."""
    blocks = range(math.ceil(count / _LANES))
    made = (sampler.fill(seed, block, np.zeros((1, _LANES))) for block in blocks)
    return [draw for block in made for draw in block][:count]


def _check_method(method: str, known: tuple[str, ...]) -> None:
    if method not in known:
        raise InputError(f"unknown method {method!r}; use {', '.join(known)}")


def _checked(options: dict[str, Any]) -> tuple[Settings, Clock]:
    checked = check_all(OPTIONS, options)
    clock = Clock(checked.pop("time_limit"))
    return Settings(**checked), clock


def _checked_size(size: Any) -> Exact:
    if not isinstance(size, Real) or size < 0 or not size < math.inf:
        raise InputError("a size must be a finite number that is not negative")
    if isinstance(size, Integral):
        return int(size)
    return simplified(size if isinstance(size, Fraction) else Fraction(float(size)))
