"""Making a reduction that takes a while, such as a tree's cut sets, under a run's time limit."""

import threading
from collections.abc import Callable, Generator, Hashable
from typing import Any

from core.errors import InputError
from core.run import SLICE_SECONDS, Clock, Progress, Run

# After each slice of work, it yields the error to raise if there is no time for another.
Encoding = Generator[InputError, None, Any]


class OutOfTime(InputError):
    """The time ended before all the rows of a reduction were found. It has at least `found`."""

    def __init__(self, noun: str, found: int) -> None:
        known = f", and there are at least {found:,}" * (found > 1)
        super().__init__(f"the {noun} were not all found within the time limit{known}")
        self.found = found


class Reduction:
    """What `encode` returns or refuses. If it is an `Encoding`, the runs that wait share its work.

    `key` says what it was made for.
    """

    def __init__(self, encode: Callable[[], Any], key: Hashable = None) -> None:
        self.key, self._encode, self._lock = key, encode, threading.Lock()
        self._begin()

    def _begin(self) -> None:
        try:
            self._made = self._encode()
        except InputError as refusal:
            self._made = refusal.with_traceback(None)

    def __reduce__(self) -> tuple[Any, ...]:
        # It is kept with its subject, which must still pickle; the copy makes its own.
        return type(None), ()

    @property
    def is_pending(self) -> bool:
        return isinstance(self._made, Generator)

    def wait(self, clock: Clock) -> Run[Any]:
        """Work on it until it is made. One that takes less than a slice is made under any limit."""
        next_report = clock.seconds + SLICE_SECONDS
        while shortfall := self._step():
            if clock.seconds > next_report:
                if clock.expired:
                    raise shortfall
                yield Progress(None, "Finding the cut sets")
                next_report = clock.seconds + SLICE_SECONDS
        if isinstance(self._made, InputError):
            raise self._made.with_traceback(None)
        return self._made

    def _step(self) -> InputError | None:
        with self._lock:
            try:
                return next(self._made) if self.is_pending else None
            except StopIteration as end:
                self._made = end.value
            except InputError as refusal:
                # Its traceback would keep the diagrams alive.
                self._made = refusal.with_traceback(None)
            except BaseException:
                # Ctrl-C ends a generator for good, and the caller may well try again.
                self._begin()
                raise
            return None
