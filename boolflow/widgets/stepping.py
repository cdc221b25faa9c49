"""The Step through tab."""

from functools import partial
from typing import Any

import streamlit as st

from boolflow.player.component import player
from boolflow.player.payload import Packed, payload
from boolflow.player.recording import Recorded, recording
from boolflow.state.jobs import Job, advance
from boolflow.state.setup import Setup
from boolflow.state.variants import variant
from boolflow.widgets.deck import cue
from boolflow.widgets.inputs import bound, dropdown, labels_of, segments
from boolflow.widgets.live import FRAME_SECONDS, watch_jobs
from boolflow.widgets.own_methods import show_textbook_code
from boolflow.widgets.visitor import visitor


def step_through(setup: Setup, instance: Any) -> None:
    with st.container(gap=None):
        with st.container(horizontal=True, vertical_alignment="center"):
            _method_pickers(setup)
        _player(setup, instance)
    show_textbook_code(setup)


def _player(setup: Setup, instance: Any) -> None:
    own = _recording(setup, instance, setup.method_to_step)
    beside = [_recording(setup, instance, method) for method in setup.stepped_methods[1:]]
    number = _exercise_number(setup)
    further = [_recording(setup, instance, setup.method_to_step, number)] if number else []
    with st.container(gap=None):
        watch_jobs("steps", [own, *beside, *further], lambda: None)
        for job in (own, *beside):
            if isinstance(job.value, str):
                st.info(job.value)
        # Or the player would fill the window unasked, once there are steps again.
        if isinstance(own.value, str) and "present" in setup.stage:
            del setup.stage["present"]
            st.toast(own.value, icon=":material/slideshow:")
    if not isinstance(first := own.value, Packed) or (first.partial and setup.step >= first.steps):
        return
    traces = [first, *(job.value for job in beside if isinstance(job.value, Packed))]
    variants = {}
    if further and further[0].done:
        variants[number] = further[0].value if isinstance(further[0].value, Packed) else first
    player(
        payload(traces, setup.step, setup.stage, variants) | {"subject": setup.subject},
        key=f"{setup.view.key}-player",
        cue=cue(setup),
        on_stage=partial(_take_stage, setup),
    )


def recorded_steps(setup: Setup, instance: Any) -> Packed | None:
    """Return the player's steps, recorded as far as the first exercise, or None if it has none."""
    job = _recording(setup, instance, setup.method_to_step)
    with st.spinner("Recording the steps…"):
        while job.active and not (isinstance(job.value, Packed) and job.value.has_exercise):
            advance([job], FRAME_SECONDS, between=visitor)
    return job.value if isinstance(job.value, Packed) else None


def _exercise_number(setup: Setup) -> int:
    number = setup.stage.get("practise", "")
    return int(number) if number.isdecimal() and len(number) < 10 else 0


def _take_stage(setup: Setup, told: dict[str, str]) -> None:
    setup.stage = _with_beside(told, setup.stage.get("beside", ""))


def _with_beside(stage: dict[str, str], method: str) -> dict[str, str]:
    return {name: value for name, value in (stage | {"beside": method}).items() if value}


def _method_pickers(setup: Setup) -> None:
    key, methods = setup.view.key, setup.view.problem.methods
    first, beside = [*setup.stepped_methods, ""][:2]

    def show(method: str, other: str | None) -> None:
        setup.stepped_method, setup.step = method, 0
        setup.stage = _with_beside(setup.stage, first if other == method else other or "")

    if len(setup.methods) > 1:
        choice = bound(f"{key}-stepped", first, lambda method: show(method, beside))
        segments("Method to step through", labels_of(setup.methods, methods.__getitem__), **choice)
    if len(methods) > 1:
        # Its key and its labels stay the same after a choice, or it would lose the focus.
        others = {name: f"Beside {each.label}" for name, each in methods.items() if name != first}
        dropdown(
            "Side by side",
            {"": "One method only", **others} if beside else others,
            labelled=False,
            index=None,
            placeholder="Side by side with…",
            width=230,
            **bound(f"{key}-beside-{first}", beside or None, partial(show, first), optional=True),
        )


def _recording(setup: Setup, instance: Any, method: str, number: int = 0) -> Job[Recorded]:
    view, options = setup.view, dict(setup.options)

    def build() -> Any:
        changed, its_options = variant(instance, options, number, view.vary)
        return view.trace_or_reason(changed, method, its_options)

    key = (
        "trace",
        view.key,
        instance,
        view.problem.methods[method],
        tuple(options.items()),
        number,
    )
    return visitor().job(key, "Recording the steps", partial(recording, build))
