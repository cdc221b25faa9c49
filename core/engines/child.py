"""Library calls that cannot be sliced, run in a child process so that they can be stopped."""

import os
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import partial
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, TypeVar

from core.engines.process import Process
from core.limits import local_cores

if TYPE_CHECKING:
    from core.run import Clock, Run

T = TypeVar("T")

# All runs share these places, so a server's memory does not grow with its visitors' solvers.
MOST_CHILDREN = max(8, 2 * local_cores())
_places = threading.Semaphore(MOST_CHILDREN)
WAITING = "Waiting for other runs' solvers to end"


class Message(NamedTuple):
    """Any number of reports, then one of the other kinds: the call's end, or the process's."""

    child: "Child"
    kind: Literal["report", "value", "error", "death"]
    value: Any = None


class ChildGroup:
    """The children that one run has started, so that whoever watches it can halt them.

    A run that goes on after that starts them again.
    """

    def __init__(self) -> None:
        self.children: set[Child] = set()
        self.listeners: list[Callable[[], None]] = []

    @contextmanager
    def collect_children(self) -> Iterator[None]:
        """Add to this group every child that is started within the `with`."""
        token = _group.set(self)
        try:
            yield
        finally:
            _group.reset(token)

    def halt(self) -> None:
        for child in list(self.children):
            child.halt()
        for listener in self.listeners:
            listener()


_group: ContextVar[ChildGroup | None] = ContextVar("group", default=None)


def on_halt(listener: Callable[[], None]) -> None:
    """Call this whenever the present group is halted, for a run with children on other threads."""
    if (group := _group.get()) is not None:
        group.listeners.append(listener)


class Child:
    """One call in a process of its own, which lives within a `with` and at most `seconds`.

    Those seconds include any wait for a place. The function must be importable. If it `reports`,
    it gets a function that sends a value here. Several children may share an `inbox`.
    """

    def __init__(
        self,
        call: Callable[..., Any],
        seconds: float,
        inbox: SimpleQueue[Message] | None = None,
        *,
        reports: bool = False,
    ) -> None:
        self._request, self._inbox = pickle.dumps((call, reports)), inbox or SimpleQueue()
        # The child works on while its run is suspended or abandoned, so its limit is wall time.
        self._seconds = min(seconds, threading.TIMEOUT_MAX)
        self._stack = ExitStack()
        self._process: Process | None = None
        self._places, self._lock = _places, threading.Lock()
        self._ended = self.out_of_time = self.halted = self.waiting = False

    def __enter__(self) -> Self:
        self._stack.callback(self._end)
        backstop = threading.Timer(self._seconds, self._expire)
        backstop.daemon = True
        backstop.start()
        self._stack.callback(backstop.cancel)
        if (group := _group.get()) is not None:
            group.children.add(self)
            self._stack.callback(group.children.discard, self)
        # A daemon, where a pool's thread would hold up the interpreter's exit.
        threading.Thread(target=self._live, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def receive(self, seconds: float) -> Message | None:
        """Return the next message, or None if none comes in time. Raise the call's error."""
        try:
            message = self._inbox.get(timeout=seconds)
        except Empty:
            return None
        if message.kind == "error":
            raise message.value
        return message

    def halt(self) -> None:
        self.halted = True
        self._end()

    def _expire(self) -> None:
        self.out_of_time = not self.halted
        self._end()

    def _end(self) -> None:
        with self._lock:
            self._ended = True
            if self._process is not None:
                self._process.end()

    def _live(self) -> None:
        while not self._places.acquire(timeout=0.05):
            self.waiting = True
            if self._ended:
                return self._inbox.put(Message(self, "death"))
        self.waiting = False
        try:
            with self._lock:
                self._process = None if self._ended else Process(__name__)
            last = self._exchange(self._process) if self._process else Message(self, "death")
        except Exception as failure:
            last = Message(self, "error", failure)
        self._end()
        if self._process is not None:
            self._process.close()
        self._places.release()
        self._inbox.put(last)

    def _exchange(self, process: Process) -> Message:
        """Pass the reports on, and return the message that ends them."""
        try:
            process.input.write(self._request)
            process.input.flush()
            while (message := Message(self, *pickle.load(process.output))).kind == "report":
                self._inbox.put(message)
        except (OSError, ValueError, EOFError, pickle.UnpicklingError):
            return Message(self, "death")
        return message


def in_child(
    clock: "Clock", status: str, function: Callable[..., T], *arguments: Any
) -> "Run[T | None]":
    """Return the call's value, or None if it outlasts the clock or its process dies."""
    # Imported here so that the child, which runs this module, does not load Numba.
    from core.run import SLICE_SECONDS, Progress

    with Child(partial(function, *arguments), clock.remaining) as child:
        while (end := child.receive(SLICE_SECONDS)) is None:
            yield Progress(status=WAITING if child.waiting else status)
    if end.kind == "death" and child.halted:
        return (yield from in_child(clock, status, function, *arguments))
    if end.kind == "death" and child.out_of_time:
        clock.expire()
    return end.value


def _serve() -> None:
    # Solvers print; keep that out of the answer.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    call, reports = pickle.load(sys.stdin.buffer)
    turn = threading.Lock()

    def send(kind: str, value: Any) -> None:
        with turn:
            answers.write(pickle.dumps((kind, value)))
            answers.flush()

    try:
        send("value", call(partial(send, "report")) if reports else call())
    except Exception as failure:
        send("error", failure)


if __name__ == "__main__":
    _serve()
