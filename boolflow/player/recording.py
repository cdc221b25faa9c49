"""Recording a trace as a run, a slice at a time, so that a long one does not hold up a page."""

import math
import threading
import time
from collections.abc import Callable
from contextvars import copy_context
from queue import SimpleQueue

from boolflow.player.payload import OPENING_STEPS, Packed, pack
from boolflow.player.trace import Trace, on_step
from core.run import Progress, Run

# The first slice is long enough for most traces, which then arrive whole.
FIRST_SLICE_SECONDS, SLICE_SECONDS = 0.4, 0.1

Recorded = Packed | str


class _AbandonedError(Exception):
    pass


def recording(build: Callable[[], Trace | str]) -> Run[Recorded]:
    """Build and pack a trace as a run, whose partial result is the steps of the first slice.

    If `build` returns a sentence in place of a trace, that is the result.
    `build` is a plain function, so it runs on a thread that waits whenever this run does.
    """
    builder = _Builder(build)
    threading.Thread(target=copy_context().run, args=(builder.run,), daemon=True).start()
    beginning = None
    try:
        while isinstance(news := builder.news.get(), Trace):
            beginning = beginning or pack(news, partial=True)
            yield Progress(len(news) / news.limit, f"{len(news):,} steps so far", beginning)
            builder.go_on.put(True)
    finally:
        builder.go_on.put(False)
    if isinstance(news, BaseException):
        raise news
    return news


class _Builder:
    def __init__(self, build: Callable[[], Trace | str]) -> None:
        self.news: SimpleQueue[Trace | Recorded | BaseException] = SimpleQueue()
        self.go_on: SimpleQueue[bool] = SimpleQueue()
        self._build, self._deadline = build, math.inf

    def run(self) -> None:
        on_step.set(self._after_step)
        try:
            built = self._build()
            self.news.put(built if isinstance(built, str) else pack(built))
        except BaseException as error:
            self.news.put(error)

    def _after_step(self, trace: Trace) -> None:
        if len(trace) == 1:
            self._deadline = time.monotonic() + FIRST_SLICE_SECONDS
        if len(trace) >= OPENING_STEPS and time.monotonic() >= self._deadline:
            self.news.put(trace)
            if not self.go_on.get():
                raise _AbandonedError
            self._deadline = time.monotonic() + SLICE_SECONDS
