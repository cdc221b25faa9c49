"""The shape of every run: a generator that yields progress and returns a frozen result.

    def solve(instance, clock) -> Run[MyResult]:
        state = prepare(instance)
        for work in clock.slices():
            if kernel(state, work):
                break
            yield Progress(share_done(state), "Pushing", snapshot(state))
        return snapshot(state)

Stopping a run means not asking for more.
"""

import math
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from html import escape
from typing import Any, Generic, TypeVar

# Numba imports this on a kernel's first call, where it would count as solving time.
import numpy.ma  # noqa: F401
from numba.core import event

from core.exact import exact_text, rounded_text

R = TypeVar("R")
T = TypeVar("T")

SLICE_SECONDS = 0.05
_MOST_ITEMS_SHOWN = 20
_DIGITS_SHOWN = 6


@dataclass(frozen=True, kw_only=True)
class Result:
    """The end of a run. `seconds` is solving time, without reading, compiling or drawing.

    `warnings` say what a caller should know before trusting the result.
    """

    method: str
    seconds: float = 0.0
    timed_out: bool = False
    warnings: tuple[str, ...] = field(default=(), repr=False)

    def __init_subclass__(cls) -> None:
        # A dataclass keeps a repr that it finds; its own would fail on a count of 4,300 digits.
        cls.__repr__ = _brief_repr  # type: ignore[method-assign,assignment]

    def _repr_html_(self) -> str:
        """Return a table for a notebook, with the warnings and without the empty fields."""
        shown = (pair for pair in _brief_fields(self).items() if pair[1] not in ("None", "()"))
        rows = "".join(
            f'<tr><th>{name}</th><td style="text-align: left">{escape(words)}</td></tr>'
            for name, words in (*shown, *(("warning", each) for each in self.warnings))
        )
        # MathJax would take `$` in a name for the start of a formula.
        return f'<table class="mathjax_ignore tex2jax_ignore">{rows}</table>'


def _brief_repr(result: Result) -> str:
    values = ", ".join(f"{name}={words}" for name, words in _brief_fields(result).items())
    return f"{type(result).__name__}({values})"


def _brief_fields(result: Result) -> dict[str, str]:
    is_exact = getattr(result, "exact", True)
    shown = (each.name for each in fields(result) if each.repr)
    brief = {name: _brief(getattr(result, name), is_exact) for name in shown}
    return brief | {"seconds": f"{result.seconds:.3g}"}


def _brief(value: Any, is_exact: bool = True) -> str:
    """Write a value to be read. An estimate is a decimal, and a long fraction has one beside it."""
    if isinstance(value, Fraction) and not is_exact:
        return f"≈{rounded_text(value, _DIGITS_SHOWN)}"
    if isinstance(value, tuple):
        items = [*map(_brief, value[:_MOST_ITEMS_SHOWN]), *["…"] * (len(value) > _MOST_ITEMS_SHOWN)]
        return f"({', '.join(items)}{',' * (len(items) == 1)})"
    if isinstance(value, Fraction) or (isinstance(value, int) and value.bit_length() > 64):
        short = max(value.numerator.bit_length(), value.denominator.bit_length()) <= 200
        if not short or len(exact := exact_text(value)) > 40:
            return f"≈{rounded_text(value)}"
        is_obscure = "/" in exact and value.denominator > 12
        return exact + f" (≈{rounded_text(value, _DIGITS_SHOWN)})" * is_obscure
    return repr(value)


@dataclass(frozen=True)
class Progress(Generic[R]):
    """A run's report: the share done, if the end is known, and the result so far, if any."""

    fraction: float | None = None
    status: str = ""
    partial: R | None = None


Run = Generator[Progress[R], None, R]


class _CompileTimer(event.Listener, threading.local):
    """The seconds that each thread has spent compiling or loading kernels, or waiting to."""

    depth = 0
    began = 0.0
    seconds = 0.0

    def on_start(self, _: Any) -> None:
        if self.depth == 0:
            self.began = time.perf_counter()
        self.depth += 1

    def on_end(self, _: Any) -> None:
        self.depth -= 1
        if self.depth == 0:
            self.seconds += time.perf_counter() - self.began


_compile_timer = _CompileTimer()
event.register("numba:compiler_lock", _compile_timer)


_uncompiled_seconds = 0.0


def count_as_compiling(seconds: float) -> None:
    """Leave a kernel's time as Python off the clock: a limit must not depend on the cache."""
    global _uncompiled_seconds
    _uncompiled_seconds += seconds
    _compile_timer.seconds += seconds


def _solving_time() -> float:
    return time.perf_counter() - _compile_timer.seconds


class Clock:
    """A run's solving time against its limit. `timed` stops it while the run is suspended."""

    def __init__(self, limit: float = math.inf) -> None:
        self.limit = limit
        self._banked = 0.0
        self._resumed: float | None = _solving_time()

    @property
    def seconds(self) -> float:
        return self._banked + (0.0 if self._resumed is None else _solving_time() - self._resumed)

    @property
    def remaining(self) -> float:
        return max(0.0, self.limit - self.seconds)

    @property
    def expired(self) -> bool:
        return self.remaining == 0

    def slices(self, first: int = 10_000) -> Iterator[int]:
        """Yield amounts of work, in any unit, that take about SLICE_SECONDS, until time is up."""
        work = first
        while not self.expired:
            began = self.seconds + _uncompiled_seconds
            yield work
            wanted = min(SLICE_SECONDS, self.remaining)
            growth = min(4.0, wanted / max(self.seconds + _uncompiled_seconds - began, 1e-6))
            work = max(1, min(int(work * growth), 2**50))

    def charge(self, seconds: float) -> None:
        """Count work that was done elsewhere, such as a stage shared with another run."""
        self._banked += seconds

    def expire(self) -> None:
        self.limit = min(self.limit, self.seconds)

    def pause(self) -> None:
        self._banked, self._resumed = self.seconds, None

    def resume(self) -> None:
        self._banked, self._resumed = self.seconds, _solving_time()


class TimeIsUp(Exception):
    """Thrown into a timed run, it makes the run end as at its time limit."""


def timed(run: Run[R], clock: Clock) -> Run[R]:
    """Charge the clock only while the run works, and stamp its results with the seconds used."""

    def resumed() -> Progress[R]:
        clock.resume()
        try:
            return next(run)
        finally:
            clock.pause()

    clock.pause()
    return _amended(run, resumed, lambda result: {"seconds": clock.seconds}, clock)


def warned(run: Run[R], warnings: Sequence[str]) -> Run[R]:
    """Put these before the warnings of each of the run's results."""
    if not warnings:
        return run
    return _amended(run, run.__next__, lambda result: {"warnings": (*warnings, *result.warnings)})


def _amended(
    run: Run[R],
    step: Callable[[], Progress[R]],
    changes: Callable[[Result], dict[str, Any]],
    clock: Clock | None = None,
) -> Run[R]:
    def amended(result: Any) -> Any:
        return replace(result, **changes(result)) if isinstance(result, Result) else result

    try:
        while True:
            try:
                progress = step()
            except StopIteration as end:
                return amended(end.value)
            try:
                yield replace(progress, partial=amended(progress.partial))
            except TimeIsUp:
                if clock is None:
                    raise
                clock.expire()
    finally:
        run.close()


def relay(
    run: Generator[Any, None, T], report: Callable[[Any], Progress[R]]
) -> Generator[Progress[R], None, T]:
    """Yield `report(step)` for each step of a run, and return the run's value."""
    try:
        while True:
            yield report(next(run))
    except StopIteration as end:
        return end.value
    finally:
        run.close()


def stage(
    run: Run[T], status: str = "", partial: R | None = None
) -> Generator[Progress[R], None, T]:
    """Run one stage of a larger run: `value = yield from stage(inner, "Solving the LP")`."""
    return relay(run, lambda step: Progress(step.fraction, status or step.status, partial))


def finish(run: Run[R]) -> R:
    """Run to the end without watching."""
    try:
        while True:
            next(run)
    except StopIteration as end:
        return end.value
    finally:
        run.close()
