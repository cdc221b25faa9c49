"""A library call that cannot return halfway, made to take turns with its caller."""

import threading
from collections.abc import Callable
from typing import TypeVar

from core.run import SLICE_SECONDS, Clock, Progress, Run

T = TypeVar("T")


class Turns:
    """The call runs on a thread of its own, but only from a `take` to its next `give`.

    The caller may stop waiting for a turn that is slow, so no library can hold it up. If the two
    sides share data only between turns, what they do repeats.

    >>> turns = Turns(lambda: [print("a"), turns.give(), print("b")])
    >>> turns.take()
    a
    True
    >>> turns.take()
    b
    True
    >>> turns.ended
    True
    """

    def __init__(self, call: Callable[[], object]) -> None:
        self.ended = self._closed = self._is_running = self._has_returned = False
        self._failure: Exception | None = None
        self._calls_turn, self._callers_turn = threading.Semaphore(0), threading.Semaphore(0)
        self._thread = threading.Thread(target=self._run, args=(call,), daemon=True)

    def take(self, seconds: float | None = None) -> bool:
        """Let the call run until it gives way or ends, and say whether it did so in time.

        If it did not, it runs on, and the next `take` waits for the same turn.
        """
        if self._thread.ident is None:
            self._thread.start()
        elif not self._is_running:
            self._calls_turn.release()
        self._is_running = not self._callers_turn.acquire(timeout=seconds)
        if self._is_running:
            return False
        self.ended = self._has_returned
        if self._failure is not None:
            raise self._failure
        return True

    def give(self) -> bool:
        """Give way to the caller until the next turn. Return False if the call should end."""
        if not self._closed:
            self._callers_turn.release()
            self._calls_turn.acquire()
        return not self._closed

    def close(self) -> None:
        self._closed = True
        self._calls_turn.release()

    def _run(self, call: Callable[[], object]) -> None:
        try:
            call()
        except Exception as failure:
            self._failure = failure
        finally:
            self._has_returned = True
            self._callers_turn.release()


def in_thread(clock: Clock, status: str, call: Callable[[], T]) -> Run[T | None]:
    """Return the call's value, or None if it outlasts the clock.

    The call cannot be killed, so it must end soon by itself, as a few passes of NumPy do.
    """
    values: list[T] = []
    turns = Turns(lambda: values.append(call()))
    while not turns.take(SLICE_SECONDS):
        if clock.expired:
            return None
        yield Progress(status=status)
    return values[0]
