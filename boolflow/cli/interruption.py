"""Ending a command promptly on Ctrl-C or SIGTERM, with what it knows."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

if TYPE_CHECKING:
    from core.run import Progress, Run

R = TypeVar("R")

# The MaxSAT Evaluation kills a solver one second after SIGTERM.
_SECONDS_TO_WIND_UP = 0.6
_SECONDS_BETWEEN_LOOKS = 0.05


class _Interruption:
    """A signal ends the command at once until a run has begun, as there is nothing to save."""

    status = 0
    deadline = float("inf")
    is_solving = False
    last_words = ""

    def note(self, number: int, _frame: Any) -> None:
        if not self.status:
            self.status, self.deadline = 128 + number, time.monotonic() + _SECONDS_TO_WIND_UP
            if not self.is_solving:
                self.give_up()

    def give_up(self) -> NoReturn:
        # Not through the streams, whose lock the interrupted code may hold.
        with suppress(OSError):
            os.write(1, self.last_words.encode())
            os.write(2, b"Interrupted.\n")
        os._exit(self.status)


_now = _Interruption()


def interrupted() -> bool:
    return bool(_now.status)


def if_nothing_is_known(words: str) -> None:
    _now.last_words = words


@contextmanager
def handling_signals(handler: Callable[[int, Any], Any] | None = None) -> Iterator[None]:
    """Handle signals, except one that the caller ignores, as a shell does for a background job."""
    ours = threading.current_thread() is threading.main_thread()
    before = {
        number: signal.signal(number, handler or _now.note)
        for number in (signal.SIGINT, signal.SIGTERM)
        if ours and signal.getsignal(number) != signal.SIG_IGN
    }
    try:
        yield
    finally:
        for number, old in before.items():
            signal.signal(number, old)


def leave(status: int | None = None) -> NoReturn:
    """Exit at once. Python's own exit would wait for a thread that is compiling or solving."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    os._exit(_now.status if status is None else status)


def until_interrupted(run: "Run[R]") -> "Run[R]":
    """End the run after a signal as if its time were up, or else with its latest partial result.

    It works on another thread, so that this one can answer whatever the run is busy with.
    """
    inbox: SimpleQueue[Progress[R] | BaseException] = SimpleQueue()
    threading.Thread(target=_advance, args=(run, inbox), daemon=True).start()
    known = None
    _now.is_solving = True
    try:
        while time.monotonic() < _now.deadline:
            with suppress(Empty):
                news = inbox.get(timeout=_SECONDS_BETWEEN_LOOKS)
                if isinstance(news, StopIteration):
                    return news.value
                if isinstance(news, BaseException):
                    raise news
                known = known if news.partial is None else news.partial
                yield news
    finally:
        _now.is_solving = False
    return _now.give_up() if known is None else known


def _advance(run: "Run[R]", inbox: "SimpleQueue[Progress[R] | BaseException]") -> None:
    from core.run import TimeIsUp

    try:
        inbox.put(next(run))
        while True:
            inbox.put(run.throw(TimeIsUp) if interrupted() else next(run))
    except BaseException as end:
        inbox.put(end)
