"""One search for a worst case: anneal for most of the time, then shrink what was found."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from random import Random

from core.errors import InputError
from core.run import SLICE_SECONDS, Clock, Progress, Result, Run
from core.search.forms import Form
from core.search.shrinking import shrink
from core.worst.annealing import anneal, score_of
from core.worst.question import OutOfTimeError, Question, Value

# The share of the time limit that is kept for shrinking, and the most that one run may take.
_SHRINKING_SHARE, _RUN_SHARE = 0.12, 0.1
_LEAST_RUN_SECONDS = 1.0
# After so many instances without a value, the method is taken not to have the measure.
_PATIENCE = 100


@dataclass(frozen=True, kw_only=True)
class WorstResult(Result):
    """The worst instance found, with its `value`. Worse ones may exist unless it is `tight`.

    `bound` is what theory proves for the size that was asked, or None. `tight` says that the two
    are equal in exact arithmetic. `records` has the number of instances `tried` and the value at
    each improvement. `form` is not public.
    """

    problem: str
    measure: str
    value: Value
    bound: Value | None
    tight: bool
    tried: int
    records: tuple[tuple[int, Value], ...] = field(repr=False)
    form: Form = field(repr=False)

    @cached_property
    def instance(self) -> str:
        """Return the instance as a text that `core.parse` reads."""
        return self.form.text


class _Search:
    def __init__(self, question: Question, clock: Clock) -> None:
        self.question, self.clock = question, clock
        self.form: Form | None = None
        self.records: list[tuple[int, Value]] = []
        self.tried, self.is_tight = 0, False
        self._late: Form | None = None
        self._seconds = max(_LEAST_RUN_SECONDS, min(clock.limit * _RUN_SHARE, 60.0))
        # A walk often steps back to where it has just been.
        self._value = lru_cache(4096)(self._measured)

    def _measured(self, form: Form) -> Value | None:
        try:
            return self.question.value(form.instance(), self._seconds)
        except OutOfTimeError:
            self._late = min(self._late or form, form, key=lambda each: each.size)
            return None
        except InputError as error:
            raise InputError(f"on {form.words}: {error}") from None

    def score(self, form: Form) -> float:
        self.tried += 1
        if (value := self._value(form)) is None:
            return -math.inf
        if not self.records or self.question.is_worse(value, self.records[-1][1]):
            self.records.append((self.tried, value))
            self.form, self.is_tight = form, self.question.is_tight(value)
        return score_of(float(value), self.question.lowest)

    def keeps(self, form: Form) -> bool:
        """Take a smaller form as the find if it is at least as bad."""
        if max(form.numbers, default=0) > self.question.space.top:
            return False
        self.score(form)
        value = self._value(form)
        if value is not None and not self.question.is_worse(self.records[-1][1], value):
            self.form = form
        return self.form is form

    def steps(self, seed: int, tries: float) -> Iterator[str]:
        """Yield what is being done after each instance, until the search is over."""
        for _ in anneal(self.question.space, self.score, Random(seed)):
            yield "Searching"
            if self.is_tight or self.tried >= (tries if self.records else min(tries, _PATIENCE)):
                break
            if self.clock.seconds >= self.clock.limit * (1 - _SHRINKING_SHARE):
                break
        for _ in shrink(self.form, self.keeps) if self.form else ():
            yield "Tidying"
            if self.clock.expired:
                break

    def result(self) -> WorstResult:
        question, warnings = self.question, []
        label, name = question.method.label, question.measure.name
        if self._late is not None:
            warnings.append(
                f"Runs that took over {self._seconds:g} s were passed over, such as the one on "
                f"{self._late.words}."
            )
        if self.form is None:
            reason = warnings[0] if warnings else "It may not have that measure at this size."
            raise InputError(f"no run of {label} gave a value for {name}. {reason}")
        value, bound = self.records[-1][1], question.bound
        if bound is not None and question.is_worse(value, bound) and not math.isclose(value, bound):
            warnings.append("This value is past the proved bound, which is a fault in boolflow.")
            bound = None
        return WorstResult(
            method=question.method.name,
            warnings=tuple(warnings),
            problem=question.problem.name,
            measure=name,
            value=value,
            bound=bound,
            tight=self.is_tight,
            tried=self.tried,
            records=tuple(self.records),
            form=self.form,
        )


def search(
    question: Question,
    clock: Clock,
    seed: int = 0,
    tries: int | None = None,
    start: Form | None = None,
) -> Run[WorstResult]:
    """Search until the bound is met, the time is up, or so many instances have been tried.

    `start` is an earlier find that fits the question, and sets the record to beat.
    """
    state, report_at = _Search(question, clock), 0.0
    if start is not None:
        state.score(start)
    for status in state.steps(seed, tries or math.inf):
        if (now := clock.seconds) >= report_at:
            so_far = state.result() if state.records else None
            yield Progress(min(1.0, now / clock.limit), status, so_far)
            report_at = clock.seconds + SLICE_SECONDS
    return replace(state.result(), timed_out=clock.expired)
