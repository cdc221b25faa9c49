"""Compiling and loading the kernels in the background, before visitors need them."""

import asyncio
import os
import threading
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from typing import Any

from boolflow.site.address import announce, ask_no_outside_service
from boolflow.site.loading import load_modules
from boolflow.site.sessions import raise_descriptor_limit, release_closed_tabs
from boolflow.topics.table import TOPICS


@asynccontextmanager
async def lifespan(_app: Any) -> AsyncIterator[None]:
    ask_no_outside_service()
    raise_descriptor_limit()
    announce()
    threading.Thread(target=_warm_up, name="warm-up", daemon=True).start()
    releasing = asyncio.create_task(release_closed_tabs())
    try:
        yield
    finally:
        releasing.cancel()


def _warm_up() -> None:
    load_modules()
    if os.environ.get("BOOLFLOW_WARM_UP") == "0":
        return
    from boolflow.slides.markup import markup
    from core.engines.child import in_child
    from core.run import Clock, finish

    # A child fills Numba's disk cache without holding the compiler lock that visitors need.
    # It starts from the last page, since the home page's cards start from the first.
    finish(in_child(Clock(), "Compiling", _compile_kernels, list(TOPICS.views)[::-1]))
    run_first_examples(TOPICS.views)
    # This loads the typesetter, for which the first lesson would otherwise wait.
    markup("$n$")


def _compile_kernels(view_keys: Iterable[str]) -> None:
    # First, so that even the imports give way to a page that is opening.
    if hasattr(os, "nice"):
        os.nice(19)
    from core.jit import ALWAYS_COMPILE

    os.environ[ALWAYS_COMPILE] = "1"
    run_first_examples(view_keys)


def run_first_examples(view_keys: Iterable[str]) -> None:
    """Run each view's first example with every method, then the start of its last example.

    Only a harder instance, such as that one, reaches a method's later phases.
    """
    from boolflow.site.opening import opening_outcome
    from boolflow.state.examples import samples
    from boolflow.state.outcome import exhibits
    from boolflow.state.setup import Setup
    from boolflow.state.sources import Example, read_source
    from core.errors import InputError
    from core.run import finish

    opened = [
        (view, opening_outcome(view.key)) for view in map(TOPICS.views.__getitem__, view_keys)
    ]
    for view, outcome in opened:
        for method in view.problem.methods:
            with suppress(InputError):
                finish(view.problem.start(outcome.instance, method, **outcome.options))
                view.trace_or_reason(outcome.instance, method, outcome.options)
        exhibits(view.plots, outcome)
    for view, _ in opened:
        setup, last = Setup.opening(view), Example(samples(view.key)[-1])
        setup.pick_example(last)
        instance, options = read_source(last, view), setup.options | {"time_limit": 1.0}
        for method in setup.methods:
            with suppress(InputError):
                finish(view.problem.start(instance, method, **options))
