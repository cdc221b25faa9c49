"""Holding a function's answers on one small instance against the truth, found by brute force.

A wrong answer is its own evidence. A wrong mean is found exactly, by `listing`, or else by a bet.

The bet: if values are at most `top` and their mean is at least μ, then for 0 ≤ λ < 1/(top − μ)
each factor 1 + λ(μ − value) is positive with a mean of at most 1. So is the average over several λ
of the product of the factors, and by Ville's inequality it ever reaches 1/RISK with probability at
most RISK, however long we go on and whenever we look. A tight bound is no exception.
"""

import math
from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.assignments import every_assignment, truth_table
from core.custom.contracts import CONTRACTS, Fault, number_words
from core.custom.functions import UserFunction
from core.custom.running import given_of, lp_of
from core.search.forms import Form

# The chance that one trial wrongs a right function.
RISK = 1e-8
# The stakes λ, as shares of the greatest that is allowed.
_STAKES = 0.9 * 0.5 ** np.arange(12)
# Floats and the LP's solver are off by less than these shares.
_ROUNDING, _LP_ROUNDING = 1e-9, 1e-6


def log_wealth(shortfalls: NDArray[Any], times: NDArray[Any], headroom: float) -> float:
    """Return the logarithm of the bet's wealth. `shortfalls` are μ − value; `headroom` is top − μ.

    >>> log_wealth(np.array([0.75, -0.25]), np.array([500, 500]), 0.25) > -math.log(RISK)
    True
    """
    logarithms = np.log1p(np.outer(_STAKES / headroom, shortfalls)) @ times
    return float(np.logaddexp.reduce(logarithms)) - math.log(len(_STAKES))


class Trial:
    """One function on one instance. This plain kind asks only what the problem's contract does.

    `values` has how often each value came up, or its probability if the trial is `exact`.
    """

    kind = "flow"
    # The most ways that are worth listing, and the calls to make where there are more.
    most_ways, first_calls = 24, 6

    def __init__(self, user: UserFunction, form: Form) -> None:
        instance = form.instance()
        self.form, self.promise, self._judge = form, user.promise, CONTRACTS[user.problem].judge
        self.given = given_of(instance, user.problem, lp_of(user, instance))
        self.truth = self._truth(instance)
        self.values: Counter[Any] = Counter()
        self.exact = False
        self.fault: Fault | None = None

    def take(self, answer: Any, chance: Any = 1) -> None:
        value = self._value(answer)
        self.values[value] += chance
        self.fault = self.fault or self._judge(self.given, answer) or self._fault_of(value)

    def conclude(self) -> Fault | None:
        """Return what is wrong with the values taken together."""
        return None

    @property
    def is_open(self) -> bool:
        """Say whether it needs more calls before it can pass."""
        return False

    @property
    def suspicion(self) -> float:
        """Return the standard errors by which a sampled mean is off."""
        return -math.inf

    @property
    def ratio(self) -> float | None:
        """Return the ratio to the optimum, if the problem has one."""
        return None

    def _truth(self, instance: Any) -> int:
        return 0

    def _value(self, answer: Any) -> Any:
        return None

    def _fault_of(self, value: Any) -> Fault | None:
        return None


class _Layers(Trial):
    kind = "cnf"

    def _truth(self, instance: Any) -> int:
        return int(truth_table(instance).all(axis=1).sum())

    def _value(self, answer: int) -> int:
        return answer

    def _fault_of(self, value: int) -> Fault | None:
        if value == self.truth:
            return None
        return Fault("wrong count", f"it answers {value}, and the count is {self.truth}")


class _Walk(_Layers):
    """A right try is taken to succeed at least a quarter as often as a blind guess at one model."""

    most_ways, first_calls = 0, 8

    def _value(self, answer: Any) -> bool:
        return answer is not None

    def _fault_of(self, value: int) -> None:
        return None

    @property
    def is_open(self) -> bool:
        return bool(self.truth) and not self.values[True]

    def conclude(self) -> Fault | None:
        tries = self.values[False]
        if not self.is_open or tries < -math.log(RISK) * 4 * 2**self.form.n:
            return None
        share = f"{self.truth} of the {2**self.form.n} assignments would do"
        return Fault("finds nothing", f"{tries:,} tries returned None, and {share}")


class _Cover(Trial):
    kind = "graph"

    def _truth(self, instance: Any) -> int:
        sets = every_assignment(instance.n)
        is_cover = (sets[:, instance.tails] | sets[:, instance.heads]).all(axis=1)
        return int((sets[is_cover] @ instance.weights.units).min())

    def _value(self, answer: frozenset[int]) -> int:
        return sum(self.form.numbers[place] for place in answer)

    def _fault_of(self, value: int) -> Fault | None:
        if self.promise is None or value <= self.promise * self.truth * (1 + _ROUNDING):
            return None
        most = f"{number_words(self.promise)} × the optimum, {self.truth}"
        return Fault("too heavy", f"its cover weighs {value}, which is over {most}")

    @property
    def ratio(self) -> float | None:
        return max(self.values) / self.truth if self.truth and self.values else None


class _Mean(Trial):
    """The values' mean should not be below `level`, nor above it if the trial is `two_sided`."""

    most_ways, first_calls, two_sided = 512, 64, False
    level: float

    def _reach(self) -> float:
        """Return a bound on the size of a right function's values."""
        return self.truth

    def _complaint(self, mean: float) -> Fault:
        raise NotImplementedError

    def _shortfalls(self) -> tuple[NDArray[Any], NDArray[Any]]:
        values, times = np.array(list(self.values), float), np.array(list(self.values.values()))
        return self.level - values, times

    @property
    def is_open(self) -> bool:
        return self.suspicion > 2.5 and self.values.total() < 100_000

    @property
    def mean(self) -> float:
        return math.fsum(v * times for v, times in self.values.items()) / self.values.total()

    def conclude(self) -> Fault | None:
        (shortfalls, times), reach = self._shortfalls(), self._reach()
        if self.exact:
            gap, noise = float(shortfalls @ times), _ROUNDING * max(map(abs, [1, *self.values]))
            is_wrong = (abs(gap) if self.two_sided else gap) > noise
        else:
            # Half the money is bet on each side.
            wealth = log_wealth(shortfalls, times, max(reach - self.level, _ROUNDING))
            if self.two_sided:
                wealth = max(wealth, log_wealth(-shortfalls, times, reach + self.level))
            is_wrong = wealth > -math.log(RISK / 2)
        return self._complaint(self.mean) if is_wrong else None

    @property
    def suspicion(self) -> float:
        if self.exact or not self.values or not (self.level or self.two_sided):
            return -math.inf
        shortfalls, times = self._shortfalls()
        total = float(shortfalls @ times)
        # One more value, at the far end, stands for those that are too rare to have come up.
        spread = math.sqrt(float(shortfalls**2 @ times) + max(self._reach(), 1) ** 2 / 16)
        return (abs(total) if self.two_sided else total) / spread


def _apart(found: float, wanted: float, least: int) -> str:
    """Write a number with enough digits to tell it from another."""
    texts = (f"{found:.{digits}g}" for digits in range(least, 13))
    return next((text for text in texts if abs(float(text) - found) < abs(wanted - found) / 9), "")


class _Count(_Mean):
    kind, two_sided = "dnf", True

    def _truth(self, instance: Any) -> int:
        self.level = count = int(truth_table(instance).any(axis=1).sum())
        return count

    def _value(self, answer: Any) -> float:
        return float(min(max(answer, -1e100), 1e100))

    def _reach(self) -> float:
        """Karp–Luby's universe has at most m·2ⁿ members. A larger draw widens the bound."""
        return max(4 * max(len(self.form.parts), 1) * 2**self.form.n, *map(abs, self.values))

    def _complaint(self, mean: float) -> Fault:
        what = "the mean" if self.exact else f"the mean of {self.values.total():,} draws"
        shown = _apart(mean, self.truth, 4 if self.exact else 3)
        return Fault("biased", f"{what} is {shown}, and the count is {self.truth}")


class _MaxSat(_Mean):
    kind = "wcnf"

    def _truth(self, instance: Any) -> int:
        optimum = int((truth_table(instance) @ instance.weights.units).max())
        self.level = (self.promise or 0) * optimum * (1 - _LP_ROUNDING)
        return optimum

    def _value(self, literals: frozenset[int]) -> int:
        """Only a tautology can be true without any of the listed literals."""
        return sum(
            weight
            for row, weight in zip(self.form.parts, self.form.numbers, strict=True)
            if not literals.isdisjoint(row) or any(-literal in row for literal in row)
        )

    def _complaint(self, mean: float) -> Fault:
        what = "it expects" if self.exact else f"{self.values.total():,} runs average"
        least = f"{number_words(self.promise or 0)} × the optimum, {self.truth}"
        shown = _apart(mean, self.level, 4)
        return Fault("below its promise", f"{what} {shown}, which is under {least}")

    @property
    def ratio(self) -> float | None:
        return self.mean / self.truth if self.truth and self.values else None


TRIALS: dict[str, type[Trial]] = {
    "count": _Count,
    "layers": _Layers,
    "maxsat": _MaxSat,
    "walk": _Walk,
    "flow": Trial,
    "cover": _Cover,
}
