"""Calling a user's function in this process: its arguments, its steps, its crashes and hangs."""

import ctypes
import reprlib
import sys
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from numbers import Real
from random import Random
from typing import Any, NamedTuple, Self

from core.custom.contracts import CONTRACTS, Fault, Given, Malformed
from core.custom.functions import UserFunction, explained, last_line, place_words
from core.errors import one_line

MOST_STEPS = 2_000
HANGS = "does not end"
_BATCH_SECONDS = 0.05
_WATCH_SECONDS = 0.02


class Failure(Exception):
    """A call crashed, hung, or returned something that is no answer at all."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault


class Interruption(BaseException):
    """Our own way out of a user's function, which its `except Exception` does not catch."""


class _Overtime(Interruption):
    pass


class _EnoughSteps(Interruption):
    pass


class Step(NamedTuple):
    """`state` is read as an answer is. A state of any other shape is `shown` as text instead.

    The last step of each call `is_answer`. `place` says where in the user's file a step is taken.
    """

    sentence: str
    state: Any = None
    heights: Mapping[Any, int] | None = None
    shown: str = ""
    is_answer: bool = False
    place: str = "return"


class Caller:
    """Within a `with`, a call that takes over `patience` seconds by `now` is interrupted.

    That works on Python code. Only ending the process gets a function out of a stuck library.
    """

    def __init__(
        self, user: UserFunction, patience: float, now: Callable[[], float] = time.monotonic
    ) -> None:
        assert user.function is not None
        self.user, self.patience, self.calls = user, patience, 0
        self.steps: list[Step] | None = None
        self._function, self._contract, self._now = user.function, CONTRACTS[user.problem], now
        self._makers = [each for each in self._contract.arguments.items() if each[0] in user.asks]
        self._inside, self._lock, self._left = False, threading.Lock(), threading.Event()
        self._thread = ctypes.c_ulong(0)

    def __enter__(self) -> Self:
        threading.Thread(target=self._watch, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._left.set()

    def call(self, given: Given, rng: Random) -> Any:
        """Return the function's answer, read into built-in values, or raise a Failure."""
        arguments = {name: make(given) for name, make in self._makers}
        if "rng" in self.user.asks:
            arguments["rng"] = rng
        if "step" in self.user.asks:
            arguments["step"] = _ignore if self.steps is None else self._recorder(given, self.steps)
        self.calls += 1
        self._thread.value = threading.get_ident()
        try:
            try:
                self._inside = True
                # A generator runs as it is read, so reading is watched too.
                return self._contract.read(given, self._function(**arguments))
            finally:
                with self._lock:
                    self._inside = False
        except Malformed as error:
            raise Failure(Fault("no answer", one_line(f"it returned {error}"))) from None
        except _Overtime as error:
            raise Failure(hang_at(self.user.file, last_line(error, self.user.file))) from None
        except (Interruption, KeyboardInterrupt):
            raise
        except BaseException as error:
            raise Failure(Fault("crashes", explained(error, self.user.file))) from None

    def _watch(self) -> None:
        seen, since = 0, self._now()
        while not self._left.wait(_WATCH_SECONDS):
            with self._lock:
                if seen != self.calls or not self._inside:
                    seen, since = self.calls, self._now()
                elif self._now() - since > self.patience:
                    overtime = ctypes.py_object(_Overtime)
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(self._thread, overtime)
                    # If the function swallows it, it gets another a little later.
                    since = self._now() - max(0.0, self.patience - 0.2)

    def _recorder(self, given: Given, steps: list[Step]) -> Callable[..., None]:
        def step(sentence: Any, state: Any = None, heights: Any = None) -> None:
            if len(steps) >= MOST_STEPS:
                raise _EnoughSteps
            frame = sys._getframe(1)
            place = f"line {frame.f_lineno}, in {frame.f_code.co_name}"
            told = Step(one_line(str(sentence)[:300]), place=place)
            if isinstance(heights, Mapping):
                known = (v for v in given.nodes if isinstance(heights.get(v), Real))
                with suppress(OverflowError, ValueError):
                    told = told._replace(heights={v: int(heights[v]) for v in known})
            try:
                # Reading would use up an iterator that the function may still need.
                if state is not None and not isinstance(state, Iterator):
                    told = told._replace(state=self._contract.read_state(given, state))
            except Malformed:
                told = told._replace(shown=one_line(reprlib.repr(state)))
            steps.append(told)

        return step


def _ignore(sentence: Any, state: Any = None, heights: Any = None) -> None:
    """Take a step that nobody watches."""


def hang_at(file: str, line: int | None) -> Fault:
    return Fault(HANGS, one_line(f"it was still running in {place_words(file, line)}"))


def death_at(file: str, line: int | None) -> Fault:
    seen = f"it ended its whole process, and was last seen in {place_words(file, line)}"
    return Fault("crashes", one_line(seen))


class Order(NamedTuple):
    """So many `calls` for each of the `seeds`, with one random generator a seed.

    `until_answer` ends at the first answer that is not None.
    """

    given: Given
    seeds: range
    calls: int = 1
    until_answer: bool = False
    records_steps: bool = False


class Batch(NamedTuple):
    """The answers since the last batch. A `fault` or the `steps` come only with the last one."""

    answers: list[Any]
    fault: Fault | None = None
    steps: list[Step] | None = None
    is_last: bool = False


def batches(caller: Caller, order: Order) -> Iterator[Batch]:
    caller.steps = [] if order.records_steps else None
    answers: list[Any] = []
    sent, fault = time.monotonic(), None
    generators = (rng for rng in map(Random, order.seeds) for _ in range(order.calls))
    try:
        for rng in generators:
            answers.append(caller.call(order.given, rng))
            if caller.steps is not None:
                caller.steps.append(Step("", answers[-1], is_answer=True))
            if order.until_answer and answers[-1] is not None:
                break
            if time.monotonic() - sent > _BATCH_SECONDS:
                yield Batch(answers)
                answers, sent = [], time.monotonic()
    except Failure as failure:
        fault = failure.fault
    except _EnoughSteps:
        pass
    yield Batch(answers, fault, caller.steps, is_last=True)
