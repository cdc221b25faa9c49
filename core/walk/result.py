"""What a walk reports."""

from dataclasses import dataclass, field

from core.run import Result
from core.walk.path import Path


@dataclass(frozen=True)
class Details:
    """Private data for plots.

    `chance` is the least probability that a try solves a satisfiable formula, and `tries_needed`
    the tries that make a miss as unlikely as asked. Both are None where no bound is computed.
    """

    path: Path
    width: int
    try_length: int
    chance: float | None = None
    tries_needed: int | None = None
    fewest_false: int | None = None
    has_empty_clause: bool = False


@dataclass(frozen=True, kw_only=True)
class WalkResult(Result):
    """The outcome of a random walk.

    `assignment` is the model that was `found`, as signed variables, and `verified` says that it was
    checked against the formula. `tries` counts those begun.

    Finding nothing does not prove that there is nothing. `miss_probability` bounds the chance that
    the finished tries would all fail on a satisfiable formula. It is None after a find, and above
    1,000 variables. It is 0 only if no try could have missed, which does prove it.
    """

    found: bool = False
    assignment: tuple[int, ...] | None = None
    verified: bool = False
    flips: int = 0
    tries: int = 0
    miss_probability: float | None = None
    details: Details = field(repr=False, compare=False)
