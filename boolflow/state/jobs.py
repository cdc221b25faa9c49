"""Runs that outlive one pass of a page's script, so that a rerun resumes them."""

import threading
import time
from collections.abc import Callable, Hashable, Iterable
from typing import Any, Generic, TypeVar

from boolflow.state.recent import Recent
from core.engines.child import ChildGroup
from core.errors import InputError
from core.run import Progress, Run

T = TypeVar("T")

_MOST_RECENT = 32


class Job(Generic[T]):
    """`value` is the result, or the latest partial one. `error` is set if the input was refused."""

    def __init__(self, label: str, start: Callable[[], Run[T]]) -> None:
        self.label = label
        self.value: T | None = None
        self.error: InputError | None = None
        self.progress: Progress[T] = Progress()
        self.done = False
        self.paused = False
        self.broken = False
        self._start = start
        self._run: Run[T] | None = None
        self._children = ChildGroup()
        # A rerun starts on a new thread while the old one may still be inside a slice.
        self._lock = threading.Lock()

    @property
    def active(self) -> bool:
        return not (self.done or self.paused)

    def step(self) -> None:
        with self._lock, self._children.collect_children():
            if not self.active:
                return
            try:
                self._run = self._run or self._start()
                self.progress = next(self._run)
            except StopIteration as end:
                self.value, self.done = end.value, True
            except InputError as error:
                self.value, self.error, self.done = None, error.with_traceback(None), True
            except BaseException:
                self.done = self.broken = True
                raise
            else:
                if self.progress.partial is not None:
                    self.value = self.progress.partial

    def set_paused(self, paused: bool) -> None:
        self.paused = paused
        if paused:
            self.halt_solvers()

    def halt_solvers(self) -> None:
        """End the solvers in child processes, which cannot wait. Their findings so far are kept."""
        with self._lock:
            self._children.halt()

    def close(self) -> None:
        with self._lock:
            self.done = True
            if self._run is not None:
                self._run.close()


class Jobs:
    """One visitor's runs: all that each page last showed, and the most recent of the others."""

    def __init__(self) -> None:
        self._recent = Recent(_MOST_RECENT)
        self._by_page: dict[Hashable, dict[Hashable, Job[Any]]] = {}
        self._asked: dict[Hashable, Job[Any]] = {}

    def get(self, key: Hashable, label: str, start: Callable[[], Run[T]]) -> Job[T]:
        """Return the job with this key, which is made if there is none or if it has crashed."""
        job = self._all().get(key)
        if job is None or job.broken:
            job = Job(label, start)
        self._recent.forget(key)
        self._asked[key] = self._recent.get(key, lambda: job)
        return job

    def begin_page(self) -> None:
        self._asked = {}

    def end_page(self, page: Hashable) -> None:
        """Suspend the other pages' runs, and end those that this page has replaced.

        A run that the visitor stopped is kept even then, or it would start again by itself.
        """
        known = self._all()
        shown = self._by_page[page] = dict(self._asked)
        for key, job in known.items():
            if key in shown or not job.active:
                continue
            if any(key in jobs for jobs in self._by_page.values()):
                job.halt_solvers()
            else:
                self._recent.forget(key)
                job.close()

    def _all(self) -> dict[Hashable, Job[Any]]:
        known: dict[Hashable, Job[Any]] = {}
        for jobs in (*self._by_page.values(), dict(self._recent.items())):
            known |= jobs
        return known


def advance(jobs: Iterable[Job[T]], seconds: float, between: Callable[[], object]) -> None:
    """Give the jobs a slice each in turn, for about this long."""
    waiting = list(jobs)
    deadline = time.monotonic() + seconds
    while waiting := [job for job in waiting if job.active]:
        for job in waiting:
            job.step()
            between()
        if time.monotonic() >= deadline:
            return
