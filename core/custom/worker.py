"""What the child process does with a user's file. Everything that it reports is a `News`."""

import io
import math
import os
import random
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any, NamedTuple

from core.custom.calling import Batch, Caller, Order, batches
from core.custom.functions import Source, UserFunction, described_in

RECORDING_SECONDS = 6.0
_PULSE_SECONDS = 0.1
_MOST_PRINTED = 4_000
_MOST_BYTES = 4 * 2**30


class News(NamedTuple):
    """`seconds` count from the first call. `line` is where the function is in the user's file."""

    seconds: float
    batch: Batch | None = None
    line: int | None = None
    printed: str = ""


class _Printed(io.StringIO):
    """Keeps the beginning of what is printed, and drops the rest."""

    def __init__(self) -> None:
        super().__init__()
        self._room, self._pieces = _MOST_PRINTED, list[str]()

    def write(self, text: str) -> int:
        if self._room > 0:
            ending = "\n… and more, which is not shown.\n" * (len(text) >= self._room)
            self._pieces.append(text[: self._room] + ending)
            self._room -= len(text)
        return len(text)

    def take(self) -> str:
        pieces, self._pieces = self._pieces, []
        return "".join(pieces)


def confine() -> _Printed:
    """Keep a user's code from waiting for input, flooding the output or filling the memory."""
    printed = sys.stdout = sys.stderr = _Printed()
    sys.stdin = io.StringIO()
    if sys.platform == "linux":
        import resource

        most = min(_MOST_BYTES, os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 2)
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_DATA, (most, most))
    return printed


def describe(source: Source) -> list[UserFunction]:
    confine()
    return described_in(source)


def serve(user: UserFunction, order: Order, report: Callable[[News], None]) -> None:
    printed = confine()
    # A function that draws from the `random` module then repeats with its seed too.
    random.seed(f"module {order.seeds.start}")
    loaded = user.loaded()
    if "graph" in user.asks:
        import_module("networkx")
    began, thread = time.perf_counter(), threading.get_ident()

    def tell(batch: Batch | None = None) -> None:
        line = line_of(thread, user.file)
        report(News(time.perf_counter() - began, batch, line, printed.take()))

    tell()
    pulse(tell)
    # The parent ends a run that hangs. A recording is interrupted here, so that its steps are kept.
    with Caller(loaded, RECORDING_SECONDS / 2 if order.records_steps else math.inf) as caller:
        for batch in batches(caller, order):
            tell(batch)


def pulse(tell: Callable[[], None]) -> None:
    """Call this ten times a second from now on, whatever the user's function is doing."""

    def beat() -> None:
        while True:
            time.sleep(_PULSE_SECONDS)
            tell()

    threading.Thread(target=beat, daemon=True).start()


def line_of(thread: int, file: str) -> int | None:
    """Return the innermost line of this file that a thread is in."""
    frame: Any = sys._current_frames().get(thread)
    while frame is not None and frame.f_code.co_filename != file:
        frame = frame.f_back
    return None if frame is None else frame.f_lineno
