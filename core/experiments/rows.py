"""One run of a sweep, from making its instance to the row that records it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any
from uuid import uuid4

from core.custom.contracts import Refutation
from core.errors import InputError, one_line
from core.exact import exact_text, rounded_text
from core.experiments.files import File
from core.experiments.sweep import Case, Sweep
from core.formats import parse
from core.generators import generate
from core.problem import Measure, Problem
from core.registry import problem_named
from core.run import Progress, Run

DONE, TIMED_OUT, FAILED, UNSOLVED = STATUSES = ("done", "timed-out", "failed", "unsolved")
SECONDS: Measure[Any] = Measure("seconds", "Solving time (s)", lambda run: run.seconds, True)

# A result's headline is the first of these fields that it has a value for.
_ANSWER_FIELDS = ("count", "probability", "models", "satisfied_weight", "found", "value", "weight")
# About 1,000 digits. A count can have millions, which no CSV reader expects in a cell.
_MOST_EXACT_BITS = 3_300
_LONGEST_MESSAGE = 500
_PROCESS = uuid4().hex


@dataclass(frozen=True)
class Row:
    """A run that timed out holds what was known by then; one that failed says why in `message`.

    An unsolved run ended in time with neither an answer nor a proof that there is none. Unless a
    run failed, its message holds its result's warnings.
    """

    case: Case
    status: str
    n: int | None = None
    m: int | None = None
    answer: str = ""
    seconds: float | None = None
    measures: Mapping[str, float] = field(default_factory=dict)
    message: str = ""

    @property
    def fell_short(self) -> bool:
        """Tell whether the method ran, but did not get as far as an answer."""
        return self.status in (TIMED_OUT, UNSOLVED)

    def value(self, measure: str) -> float | None:
        return self.seconds if measure == SECONDS.name else self.measures.get(measure)


def measures_of(problem: Problem[Any]) -> dict[str, Measure[Any]]:
    return {measure.name: measure for measure in (*problem.measures, SECONDS)}


def failed(case: Case, error: BaseException, instance: Any = None) -> Row:
    reason = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    n, m = (None, None) if instance is None else (instance.n, instance.m)
    return Row(case, FAILED, n, m, message=one_line(reason[:_LONGEST_MESSAGE]))


def run_options(sweep: Sweep, case: Case) -> dict[str, Any]:
    """The options that repeat this run through the problem's library function or page."""
    seeded = any(option.name == "seed" for option in sweep.problem.options)
    return dict(sweep.options + case.options) | ({"seed": case.seed} if seeded else {})


def reading_of(sweep: Sweep) -> dict[str, Any]:
    """Return the arguments with which `core.parse` or `core.read` reads the sweep's files."""
    return {"form": sweep.problem.form, **dict(sweep.reading), "kinds": sweep.problem.kinds}


@dataclass(frozen=True)
class Task:
    """All that a worker needs for one run, and nothing of the other runs."""

    problem_name: str
    family: str | None
    case: Case
    options: Mapping[str, Any]
    reading: Mapping[str, Any]
    # A user's method, which a cluster's worker does not have yet.
    origin: Any = None
    sender: str = _PROCESS

    @classmethod
    def of(cls, sweep: Sweep, case: Case) -> "Task":
        loaded = case.instance.loaded() if isinstance(case.instance, File) else case.instance
        options, reading = run_options(sweep, case), reading_of(sweep)
        origin, case = sweep.problem.methods[case.method].origin, case._replace(instance=loaded)
        return cls(sweep.problem_name, sweep.family, case, options, reading, origin)

    def run(self) -> Run[Row]:
        """Whatever goes wrong in one run is that run's row, and the sweep goes on."""
        problem, case, instance = problem_named(self.problem_name), self.case, None
        if isinstance(case.instance, File):
            case = case._replace(instance=File(case.instance.name, case.instance.digest))
        try:
            if self.origin is not None and self.sender != _PROCESS:
                from core.custom.records import register

                register(self.origin)
            instance = self._instance()
            yield Progress(status="Starting")
            result = yield from problem.start(instance, case.method, **self.options)
            answer = _answer(result)
            status, notes = _verdict(result, answer)
            unseen = () if self.origin is None else self.origin.unseen
            counted = [m for m in problem.measures if status != FAILED and m.name not in unseen]
            read = {measure.name: _finite(measure.read(result)) for measure in counted}
            measures = {name: value for name, value in read.items() if value is not None}
            seconds = round(result.seconds, 6)
            message = one_line(" ".join([*notes, *result.warnings])[:_LONGEST_MESSAGE])
            return Row(case, status, instance.n, instance.m, answer, seconds, measures, message)
        except Exception as error:
            return failed(case, error, instance)

    def _instance(self) -> Any:
        source = self.case.instance
        if isinstance(source, File):
            assert isinstance(source.content, bytes)
            return parse(source.content, name=source.name, **self.reading)
        assert self.family is not None
        return generate(self.family, seed=self.case.seed, **dict(source))


def _verdict(result: Any, answer: str) -> tuple[str, list[str]]:
    """Return the run's status, with a sentence on why it has no answer if that needs one."""
    if any(isinstance(warning, Refutation) for warning in result.warnings):
        return FAILED, []
    if result.timed_out:
        return TIMED_OUT, []
    if getattr(result, "unsatisfiable", False):
        return DONE, ["No assignment keeps the hard clauses."]
    if not answer and hasattr(result, "satisfied_weight"):
        return UNSOLVED, ["It found no assignment that keeps the hard clauses."]
    return DONE if answer else UNSOLVED, []


def _finite(value: float | Fraction | None) -> float | None:
    try:
        return float(value) if value is not None and math.isfinite(value) else None
    except OverflowError:
        return None


def _answer(result: Any) -> str:
    fields = (getattr(result, name, None) for name in _ANSWER_FIELDS)
    value = next((value for value in fields if value is not None), "")
    if isinstance(value, bool) or not isinstance(value, int | Fraction):
        return str(value).lower()
    bits = max(value.numerator.bit_length(), value.denominator.bit_length())
    is_exact = getattr(result, "exact", True) and bits <= _MOST_EXACT_BITS
    return exact_text(value) if is_exact else rounded_text(value)
