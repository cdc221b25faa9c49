"""Drawing a run while it goes on.

The browser asks for each frame, so the page stays responsive and a closed tab stops the work.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

import streamlit as st

from boolflow.state.jobs import Job, advance
from boolflow.state.own_files import OWN_FILES
from boolflow.state.setup import APP_TIME_LIMIT
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.run import Clock, Run, timed

T = TypeVar("T")

FIRST_FRAME_SECONDS = 0.15
FRAME_SECONDS = 0.25


def clocked(start: Callable[[Clock], Run[T]], time_limit: float) -> Callable[[], Run[T]]:
    def begin() -> Run[T]:
        clock = Clock(time_limit)
        return timed(start(clock), clock)

    return begin


def remembered(key: Hashable, compute: Callable[[], T]) -> T:
    """Compute a value, and keep it among the visitor's few most recent."""
    return visitor().memory.get(key, compute)


def watch(
    name: str,
    inputs: Hashable,
    start: Callable[[Clock], Run[T]],
    draw: Callable[[T, bool], None],
    *,
    time_limit: float = APP_TIME_LIMIT,
) -> T | None:
    """Run an experiment, calling `draw(value, running)` on each partial result and the last.

    `name` is shown beside the progress bar and is unique on the page. The run starts again when
    `inputs` change. Returns the result once there is one.
    """
    # An experiment may run a user's method, which changes when its file is saved.
    key = (name, inputs, time_limit, OWN_FILES.version)
    job = visitor().job(key, name, clocked(start, time_limit))

    def draw_job() -> None:
        if job.error is not None:
            st.warning(text.markdown(text.error(job.error)))
        elif job.value is not None:
            draw(job.value, not job.done)

    return job.value if watch_jobs(name, [job], draw_job) else None


def watch_jobs(name: str, jobs: Sequence[Job[Any]], draw: Callable[[], None]) -> bool:
    """Advance and draw the jobs frame by frame. Return whether all have ended."""
    with st.container(gap=None):
        status = st.empty()
        if any(job.active for job in jobs):
            with status, st.spinner("Getting ready. A first run compiles for a few seconds."):
                _advance(jobs, FIRST_FRAME_SECONDS)
        ended = all(job.done for job in jobs)
        running = any(job.active for job in jobs)
        first_frame = True

        def frame() -> None:
            nonlocal first_frame
            # Drawing comes before the work: when frames follow at once, Streamlit drops whatever
            # the last one had not yet sent.
            with st.container(gap="xsmall"):
                draw()
                if not ended:
                    _progress(name, [job for job in jobs if not job.done])
            if not first_frame:
                if running:
                    _advance(jobs, FRAME_SECONDS)
                if any(job.active for job in jobs) != running:
                    st.rerun()
            first_frame = False

        st.fragment(frame, run_every=FRAME_SECONDS if running else None)()
    return ended


def _advance(jobs: Sequence[Job[Any]], seconds: float) -> None:
    # Reading the session state lets Streamlit end this script between slices if it is stale.
    advance(jobs, seconds, between=visitor)


def _progress(name: str, unfinished: list[Job[Any]]) -> None:
    if not unfinished:
        return
    # A method that was added after Stop runs beside stopped ones, and needs a Stop of its own.
    job = min(unfinished, key=lambda job: job.paused)
    fractions = [job.progress.fraction or 0.0 for job in unfinished]
    state = "paused" if job.paused else "running"
    with st.container(key=f"{state}-{name}", horizontal=True, vertical_alignment="center"):
        status = "stopped" if job.paused else job.progress.status or "running"
        words = text.markdown(f"{job.label}: {status}")
        st.progress(min(1.0, max(0.0, min(fractions))), text=words)
        # A callback runs before the frame's work, so no interruption can lose the click.
        action = "Continue" if job.paused else "Stop"
        key = f"{action.lower()}-{name}"
        st.button(action, key=key, on_click=_set_paused, args=(unfinished, not job.paused))


def _set_paused(jobs: list[Job[Any]], paused: bool) -> None:
    for job in jobs:
        job.set_paused(paused)
