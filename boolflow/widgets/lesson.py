"""The Theory tab: a lesson of short steps, each a few sentences beside a picture to play with."""

import re
from functools import partial
from textwrap import dedent
from typing import Any

import streamlit as st

from boolflow.sharing.envelope import link_query
from boolflow.sharing.state import state_of
from boolflow.slides.lesson import (
    IDEA,
    PROBLEM,
    PROOF,
    THEOREM,
    TRAP,
    Basis,
    Control,
    Given,
    Lesson,
    Step,
    subject_of,
)
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed
from boolflow.state.view import View
from boolflow.widgets.chart import chart
from boolflow.widgets.download import download_button

# A diagram needs no zoom buttons, and on a phone they would cover its legend.
# KaTeX clips the foot of a fraction that has no room under it.
_STYLE = """<style>
[class*="st-key-lesson-step-"] .modebar { display: none; }
[class*="st-key-lesson-step-"] .katex-display { padding-bottom: 3px; }
</style>"""
_BADGE_COLOURS = {PROBLEM: "gray", IDEA: "green", THEOREM: "blue", PROOF: "violet", TRAP: "orange"}


def show_lesson(lesson: Lesson, view: View, given: Given) -> None:
    st.html(_STYLE)
    subjects: dict[Basis, tuple[Any, bool]] = {}
    for number, step in enumerate(lesson.steps, 1):
        with st.container(key=f"lesson-step-{number}"):
            words, picture = (
                (st.container(), st.container()) if step.wide else st.columns([4, 6], gap="medium")
            )
            badge = f":{_BADGE_COLOURS[step.role]}-badge[{step.role}]"
            words.markdown(f"### {number}. {step.title} &nbsp;{badge}\n{dedent(step.text)}")
            if step.basis not in subjects:
                subjects[step.basis] = subject_of(step.basis, view, given)
            subject, is_own = subjects[step.basis]
            with picture, st.container(gap="xsmall"):
                # A fragment, so that moving a control redraws this picture alone.
                st.fragment(partial(_show_picture, view.key, step, subject))()
                if not is_own:
                    st.caption(_stand_in(step.basis, view))
                if (file := step.download) is not None:
                    write = partial(file.write, given.instance)
                    download_button(file.label, write, file.file_name, "text/plain")
        st.divider()
    with st.container(key="lesson-end"):
        _show_ending(lesson, view)


def _show_picture(view_key: str, step: Step, subject: Any) -> None:
    controls, values = step.controls(subject), []
    with st.container(gap="xsmall"):
        places = st.columns(len(controls), gap="medium") if controls else ()
        for place, control in zip(places, controls, strict=True):
            with place:
                values.append(_ask(control, f"lesson-{view_key}-{step.title}"))
        picture = step.show(subject, *values)
        if isinstance(picture.body, str):
            st.markdown(picture.body)
        else:
            # Dragging would zoom, where a finger means to scroll.
            picture.body.layout.dragmode = False
            chart(picture.body, step.title, step.description)
        st.markdown(picture.reading)


def _ask(control: Control, prefix: str) -> Any:
    options = dict(control.options)
    if len(options) < 2 and control.kind != "picks":
        return control.start
    # The browser tells options apart by their words, and users' shortened names can be alike.
    if len(set(options.values())) < len(options):
        options = {value: f"{options[value]} ({place})" for place, value in enumerate(options, 1)}
    # Another instance brings other options, and with them a fresh control.
    key = f"{prefix}-{control.label}-{hash(repr((options, control.start)))}"
    if control.kind == "slider":
        # It moves over the words, because a value that is a tuple would be taken for a range.
        values = {words: value for value, words in options.items()}
        return values[st.select_slider(control.label, [*values], options[control.start], key=key)]
    shared: dict[str, Any] = {"format_func": options.__getitem__, "key": key}
    shared |= {"default": control.start, "wrap": True}
    if control.kind == "choice":
        return st.segmented_control(control.label, list(options), required=True, **shared)
    return sorted(st.pills(control.label, list(options), selection_mode="multi", **shared))


def _link(words: str, setup: Setup) -> str:
    return f"[{words}](?{link_query(state_of(setup))})"


def _stand_in(basis: Basis, view: View) -> str:
    setup = Setup.opening(view)
    setup.use(Typed(basis.example))
    example = _link("the lesson's own example", setup)
    return f"This is {example}. Yours is used when {basis.needs}."


def _show_ending(lesson: Lesson, view: View) -> None:
    tries = (
        f"- {_link(each.link, each.setup(view))}. {_one_line(each.question)}"
        for each in lesson.tries
    )
    left, right = st.columns(2, gap="medium")
    left.markdown("### Try this\nEach link opens in a new tab.\n\n" + "\n".join(tries))
    right.markdown(f"### Also on this page\n{dedent(lesson.beside)}")
    st.markdown(
        "### The original papers\n" + "\n".join(f"- {_one_line(paper)}" for paper in lesson.papers)
    )


def _one_line(words: str) -> str:
    return re.sub(r"\s+", " ", words).strip()
