"""What every way of counting returns."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.exact import Exact, simplified
from core.formula import Formula
from core.run import Result


class Course(NamedTuple):
    """A run at its checkpoints: the draws made, their mean score and the solving time."""

    draws: NDArray[np.int64]
    means: NDArray[np.float64]
    seconds: NDArray[np.float64]


NO_COURSE = Course(np.zeros(0, np.int64), np.zeros(0), np.zeros(0))


@dataclass(frozen=True)
class Details:
    """The data behind plots and sweeps. An estimate is `universe` times a mean score."""

    universe: Exact = 0
    # The bound on ξ that was known beforehand.
    expansion: float = math.inf
    # An answer made without sampling is always within this factor of the count.
    factor: float | None = None
    course: Course = NO_COURSE
    # The variance of one score over the square of its mean, if scores are not just 0 and 1.
    relative_variance: float | None = None
    # The draws that the rule asks for, if it says so beforehand, and those that kept the promise.
    demanded: float | None = None
    promised_at: int | None = None
    # Whether the answer is the median of several runs.
    by_median: bool = False
    # The mean score of each finished run of the amplified rule.
    run_means: tuple[float, ...] = ()
    # The cap on draws, if the rule stops by what it draws.
    cap: int | None = None
    # The seconds before the first draw.
    preparing: float = 0.0
    # How an exact count was found.
    way: str = ""
    formula: Formula | None = None


@dataclass(frozen=True, kw_only=True)
class CountResult(Result):
    """A count, exact or estimated. An estimate is a fraction, never rounded to a whole number.

    `count` is None for a weighted formula, and `probability` for anything but a formula. Both are
    None if time ran out before there was any answer. `guaranteed` says that the answer is exact, or
    within a factor 1±ε with probability at least 1−δ for the ε and δ that were asked for.

    That probability is over all runs. Under `max_samples`, a run is both `guaranteed` and wrong
    with probability at most δ; but where few runs beat the cap, those few are too high.
    """

    count: Exact | None
    probability: Exact | None = None
    exact: bool = False
    guaranteed: bool = False
    samples: int = 0
    rule: str | None = None
    assignments: tuple[tuple[int, ...], ...] = ()
    other_seeds: tuple["CountResult", ...] = field(default=(), repr=False)
    details: Details = field(default=Details(), repr=False, compare=False)

    @property
    def trace(self) -> list[tuple[int, Exact]]:
        """Return (samples so far, estimate) at checkpoints spaced evenly on a log axis."""
        draws, means, _ = self.details.course
        return [
            (count, simplified(self.details.universe * Fraction(mean)))
            for count, mean in zip(draws.tolist(), means.tolist(), strict=True)
        ]


def answer(result: CountResult) -> Exact | None:
    """Return the count, or a weighted formula's probability."""
    return result.probability if result.count is None else result.count


def exact_result(method: str, count: Exact, way: str) -> CountResult:
    return CountResult(
        method=method, count=count, exact=True, guaranteed=True, details=Details(way=way)
    )
