"""The Theory tab: a lesson's slides, one under the other or in Present."""

from contextlib import suppress
from functools import partial

import streamlit as st
from streamlit.errors import StreamlitAPIException

from boolflow.slides.lesson import Given, Lesson
from boolflow.slides.steps import LessonSlides
from boolflow.state.outcome import Exhibit
from boolflow.state.setup import LessonPlace, Setup
from boolflow.widgets.deck import Deck, Place, cue
from boolflow.widgets.download import download_button
from boolflow.widgets.live import remembered
from boolflow.widgets.results import Runs
from boolflow.widgets.visitor import visitor

_FRAGMENT, _IS_AHEAD = "lesson-tab", "lesson-is-ahead"


def show_lesson(lesson: Lesson, setup: Setup, runs: Runs, ended: bool) -> None:
    """Draw the lesson if its tab is open. Call it even if not, so that `hurry_lesson` works."""

    def draw() -> None:
        is_ahead = st.session_state.pop(_IS_AHEAD, False)
        if setup.tab == "Theory":
            _draw(lesson, setup, runs, ended, is_ahead)

    st.fragment(draw, key=_FRAGMENT)()


def hurry_lesson() -> None:
    """End a callback by drawing only the lesson. The page follows once the first step shows."""
    st.session_state[_IS_AHEAD] = True
    # A page that was cut short has no such fragment yet, and is drawn whole.
    with suppress(StreamlitAPIException):
        st.rerun(_FRAGMENT)


def _draw(lesson: Lesson, setup: Setup, runs: Runs, ended: bool, is_ahead: bool) -> None:
    def build() -> tuple[LessonSlides, Deck, Setup]:
        given = Given(runs.instance, runs.options, runs.outcome() if ended else None, narrow)
        steps = LessonSlides(lesson, setup.view, given, for_file=False)
        # While the setup is held, no other can get its id.
        return steps, Deck(steps.slides(setup.lesson), steps.frame), setup

    def move(place: Place) -> bool:
        before = setup.lesson, setup.presenting
        setup.lesson = LessonPlace(place.at, deck.slides[place.at]["title"], place.keys[place.at])
        setup.presenting = place.is_presenting
        # The address is written when the whole page is drawn.
        return before != (setup.lesson, setup.presenting)

    narrow = visitor().narrow
    steps, deck, _ = remembered(("lesson", id(setup), ended, narrow, *runs.jobs), build)
    at = steps.number_at(setup.lesson)
    deck.show("lesson", move, cue=cue(setup), at=at, present=setup.presenting, is_ahead=is_ahead)
    with st.container(key="lesson-downloads"):
        for number, step in enumerate(lesson.steps):
            if (file := step.download) is not None:
                write, key = partial(file.write, runs.instance), f"lesson-download-{number}"
                download_button(file.label, write, file.file_name, "text/plain", key=key)
    # Drawing every picture again is worth its time only while Export is open.
    if st.session_state.get("export"):
        _offer_pictures(steps, deck)


def _offer_pictures(steps: LessonSlides, deck: Deck) -> None:
    for number, step in enumerate(steps.lesson.steps):
        key = deck.place.keys[number] if deck.place else deck.slides[number]["key"]
        if not isinstance(figure := steps.picture(number, key).body, str):
            visitor().exhibits[step.title] = Exhibit(step.title, step.description, figure)
