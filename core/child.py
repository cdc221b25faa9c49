"""Library calls that cannot be sliced, run in a child process so that they can be stopped."""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from core.run import Clock, Run

T = TypeVar("T")


def in_child(
    clock: "Clock", status: str, function: Callable[..., T], *arguments: Any, grace: float = 0.0
) -> "Run[T | None]":
    """The call's value, or None if it outlasts the clock by `grace` seconds or its process dies.

    The function must be importable. Keep its module light: the child imports it afresh.
    """
    # Imported here so that the child, which runs this module, does not load Numba.
    from core.run import SLICE_SECONDS, Progress

    began = time.monotonic()
    # The child works on while its run is suspended or abandoned, so its limit is wall time.
    allowed = min(clock.remaining + grace, threading.TIMEOUT_MAX)
    answer: Future[Any] = Future()
    with _child_process() as child:
        backstop = threading.Timer(allowed, child.kill)
        backstop.daemon = True
        backstop.start()
        try:
            # A daemon, where a pool's thread would hold up the interpreter's exit.
            call = (child, pickle.dumps((function, arguments)), answer)
            threading.Thread(target=_exchange, args=call, daemon=True).start()
            while not wait([answer], SLICE_SECONDS).done:
                yield Progress(status=status)
        finally:
            backstop.cancel()
    if answer.result() is None:
        if time.monotonic() - began >= allowed:
            clock.expire()
        return None
    failure, value = answer.result()
    if failure is not None:
        raise failure
    return value


@contextmanager
def _child_process() -> Iterator["subprocess.Popen[bytes]"]:
    # Nothing is written to this pipe: the child only waits for it to close.
    lifeline, held = os.pipe()
    try:
        child = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(lifeline)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            pass_fds=[lifeline] if sys.platform == "linux" else [],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
        with suppress(BrokenPipeError), child:
            try:
                yield child
            finally:
                child.kill()
    finally:
        os.close(lifeline)
        os.close(held)


def _exchange(child: "subprocess.Popen[bytes]", call: bytes, answer: "Future[Any]") -> None:
    assert child.stdin is not None and child.stdout is not None
    try:
        child.stdin.write(call)
        child.stdin.flush()
        answer.set_result(pickle.load(child.stdout))
    except (OSError, ValueError, EOFError, pickle.UnpicklingError):
        answer.set_result(None)
    except Exception as failure:
        answer.set_exception(failure)


def _end_with_parent() -> None:
    """Never outlive the parent, even one that was killed."""
    if sys.platform == "linux":
        import fcntl
        import signal

        # A library that holds the interpreter lock would starve the thread below. The kernel's
        # signal for a closed pipe needs no lock, and its default action ends the process.
        lifeline = int(sys.argv[1])
        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)

    def exit_when_input_closes() -> None:
        os.read(0, 1)
        os._exit(1)

    threading.Thread(target=exit_when_input_closes, daemon=True).start()


def _serve() -> None:
    # Solvers print; keep that out of the answer.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    function, arguments = pickle.load(sys.stdin.buffer)
    _end_with_parent()
    answer: tuple[Exception | None, Any]
    try:
        answer = (None, function(*arguments))
    except Exception as failure:
        answer = (failure, None)
    pickle.dump(answer, answers)
    answers.flush()


if __name__ == "__main__":
    _serve()
