"""Running a sweep on any `concurrent.futures` executor."""

import time
from collections.abc import Container, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass
from math import inf
from typing import Any

from core.engines.child import ChildGroup, on_halt
from core.errors import InputError
from core.experiments.rows import Row, Task, failed
from core.experiments.sweep import Case, Sweep
from core.run import SLICE_SECONDS, Run

# How long a thread works on after the sweep was last asked for rows.
LEASE_SECONDS = 0.2


class ExecutorError(RuntimeError):
    """The executor broke down. That is no run's fault, so no row records it."""


@dataclass(frozen=True)
class Pool:
    """An executor, and how many runs to hand it at a time.

    `run_faults` are the errors by which it says that one run keeps destroying its workers.
    """

    executor: Executor
    width: int
    run_faults: tuple[type[Exception], ...] = ()


def run_sweep(
    sweep: Sweep, pool: Pool, skip: Container[Case] = ()
) -> Generator[list[Row], None, None]:
    """Yield the rows that have finished since last time, at least every 50 ms, until all have.

    As with a run, stopping means not asking for more: threads then put their runs down.
    """
    waiting = (case for case in sweep.cases() if case not in skip)
    dispatch = _Dispatch(pool)
    on_halt(dispatch.halt)
    try:
        while True:
            refused = dispatch.fill(sweep, waiting)
            if not (refused or dispatch.running):
                return
            yield refused or dispatch.collect()
    finally:
        dispatch.stop()


class _Lease:
    """Permission to work until some moment. Another process sees no renewals, so needs none."""

    def __init__(self, until: float = -inf) -> None:
        self.until, self.is_revoked = until, False

    def renew(self) -> None:
        self.until, self.is_revoked = time.monotonic() + LEASE_SECONDS, False

    def revoke(self) -> None:
        self.until, self.is_revoked = -inf, True

    def __reduce__(self) -> tuple[Any, ...]:
        return _Lease, (inf,)


class _Attempt:
    """A run that one thread can put down and another take up."""

    def __init__(self, task: Task) -> None:
        self.task = task
        self.children = ChildGroup()
        self._run: Run[Row] | None = None

    def advance(self, lease: _Lease) -> Row | None:
        """Advance the run, and return its row, or None if the lease lapsed first."""
        self._run = self._run or self.task.run()
        try:
            with self.children.collect_children():
                while time.monotonic() < lease.until:
                    next(self._run)
        except StopIteration as end:
            return end.value
        if lease.is_revoked:
            # The last slice may have started a child after the others were halted.
            self.children.halt()
        return None

    def close(self, _: object) -> None:
        if self._run is not None:
            self._run.close()


class _Dispatch:
    """The runs that the executor has in hand."""

    def __init__(self, pool: Pool) -> None:
        self.running: dict[Future[Row | None], _Attempt] = {}
        self._pool = pool
        self._lease = _Lease()
        self._breakdown: Exception | None = None

    def fill(self, sweep: Sweep, waiting: Iterator[Case]) -> list[Row]:
        """Hand over as many runs as there is room for, or give the row of one with no input."""
        self._lease.renew()
        while not self._breakdown and len(self.running) < self._pool.width:
            if (case := next(waiting, None)) is None:
                break
            try:
                task = Task.of(sweep, case)
            except InputError as error:
                return [failed(case, error)]
            self._submit(_Attempt(task))
        if self._breakdown:
            reason = str(self._breakdown) or "its runs were cancelled"
            raise ExecutorError(f"{type(self._breakdown).__name__}: {reason}") from self._breakdown
        return []

    def collect(self) -> list[Row]:
        """Return the finished rows.

        The next `fill` raises a breakdown, so that these are not lost.
        """
        wait(self.running, SLICE_SECONDS, FIRST_COMPLETED)
        rows = []
        for future in [future for future in self.running if future.done()]:
            attempt = self.running.pop(future)
            try:
                row = future.result()
            except self._pool.run_faults:
                row = failed(attempt.task.case, InputError("every worker that tried it died"))
            except Exception as error:
                self._breakdown = error
                continue
            if row is None:
                self._submit(attempt)
            else:
                rows.append(row)
        return rows

    def halt(self) -> None:
        """End the runs' child processes, which cannot be put down. A later `fill` restarts them."""
        self._lease.revoke()
        for attempt in list(self.running.values()):
            attempt.children.halt()

    def stop(self) -> None:
        self.halt()
        for future, attempt in self.running.items():
            future.cancel()
            future.add_done_callback(attempt.close)

    def _submit(self, attempt: _Attempt) -> None:
        self._lease.renew()
        try:
            self.running[self._pool.executor.submit(attempt.advance, self._lease)] = attempt
        except Exception as error:
            self._breakdown = error
