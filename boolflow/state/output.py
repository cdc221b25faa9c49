"""What a topic gives the command line."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from core.problem import Problem
from core.run import Result

R = TypeVar("R", bound=Result)
Rows = Sequence[tuple[str, str]]

BAD_INPUT = 2
OUT_OF_TIME = 3


@dataclass(frozen=True)
class Output(Generic[R]):
    problem: Problem[R]
    # The labelled lines for people, from the instance and the result.
    describe: Callable[[Any, R], Rows]
    # Any of the options "form", "source" and "sink".
    reading: tuple[str, ...] = ()
    # For instances that are neither formulas nor graphs: their own reader, in place of --format.
    parse: Callable[[str], Any] | None = None
    # The solver competitions' lines and exit status, for an instance that `admit` has not refused.
    competition: Callable[[Any, R], tuple[list[str], int]] | None = None
    # Completes a partial result, when a signal ends a run that cannot wind up in time.
    complete: Callable[[Any, R], R] = lambda _, result: result
    admit: Callable[[Any], None] = lambda _: None
