"""Checking a function from a file in a child process, which may crash or hang beyond recall."""

import random
import threading
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from core.custom import worker
from core.custom.calling import death_at, hang_at
from core.custom.checking import SEARCH_SECONDS, Check, Verdict, check
from core.custom.functions import UserFunction
from core.custom.running import STARTING_SECONDS
from core.engines.child import Child
from core.errors import InputError
from core.run import SLICE_SECONDS, Progress, Run
from core.search.forms import Form

# The check interrupts a call well before this, unless the call is stuck outside Python.
_STUCK_SECONDS = 15.0


class _Pulse(NamedTuple):
    calls: int
    line: int | None


def _serve(user: UserFunction, seed: int, report: Callable[[Any], None]) -> Verdict:
    worker.confine()
    random.seed(f"module {seed}")
    checking, thread = Check(user.loaded(), seed, tell=report), threading.get_ident()
    worker.pulse(lambda: report(_Pulse(checking.caller.calls, worker.line_of(thread, user.file))))
    return checking.verdict()


def checked(user: UserFunction, seed: int = 0) -> Run[Verdict]:
    if user.source is None:
        return check(user, seed=seed)
    form, found, pulse = None, None, _Pulse(0, None)
    began = heard = time.monotonic()
    with Child(partial(_serve, user, seed), 10 * STARTING_SECONDS, reports=True) as child:
        while True:
            kind, until = "report", time.monotonic() + SLICE_SECONDS
            while kind == "report" and (wait := until - time.monotonic()) > 0:
                if (message := child.receive(wait)) is None:
                    break
                _, kind, value = message
                if not isinstance(value, _Pulse) or value.calls != pulse.calls:
                    heard = time.monotonic()
                pulse = value if isinstance(value, _Pulse) else pulse
                form = value if isinstance(value, Form) else form
                found = value if isinstance(value, Verdict) else found
            if kind != "report" or (form and time.monotonic() - heard > _STUCK_SECONDS):
                break
            share = min((time.monotonic() - began) / SEARCH_SECONDS, 1.0)
            yield Progress(share, "Shrinking" if found else f"{pulse.calls:,} calls")
    if kind == "death" and child.halted:
        return (yield from checked(user, seed))
    if found is not None:
        return found
    if form is None:
        raise InputError(f"the process that was to check {user.name} ended before it began")
    fault = (death_at if kind == "death" else hang_at)(user.file, pulse.line)
    return Verdict.failure(user, form, fault)
