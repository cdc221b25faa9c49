"""The tabs under a page's plot. Only the open one is computed."""

from functools import partial

import streamlit as st

from boolflow.challenges.table import challenges_of
from boolflow.slides.lesson import Lesson
from boolflow.state.setup import CHALLENGES_TAB, TABS, Setup
from boolflow.state.sources import Typed
from boolflow.widgets.challenges import show_challenges
from boolflow.widgets.deck import give_cue
from boolflow.widgets.inputs import bound
from boolflow.widgets.instance_panel import show_instance
from boolflow.widgets.lesson import hurry_lesson, show_lesson
from boolflow.widgets.present import present_plots
from boolflow.widgets.results import Runs
from boolflow.widgets.scripts import mount_script
from boolflow.widgets.source_picker import choose
from boolflow.widgets.stepping import step_through

STEP_THROUGH, PRACTISE, LESSON = TABS[0], "Practise", "Theory lesson"
# Each tab's label, and its name in links. Practise is the player in one of its modes.
_NAMES = {STEP_THROUGH: STEP_THROUGH, PRACTISE: STEP_THROUGH} | {
    LESSON if name == "Theory" else name: name for name in TABS
}
_SCROLLS = "scrolls-to-tabs"


def open_tab(setup: Setup, label: str, *, scroll: bool = False) -> None:
    """Open a tab by its label. A click on one scrolls to it anyway."""
    if label in (STEP_THROUGH, PRACTISE):
        number = setup.stage.pop("practise", "0")
        setup.stage |= {"practise": number} if label == PRACTISE else {}
        give_cue()
    setup.tab = _NAMES[label]
    st.session_state[_SCROLLS] = st.session_state.get(_SCROLLS, 0) + scroll


def _click_tab(setup: Setup, label: str) -> None:
    open_tab(setup, label)
    if label == LESSON:
        hurry_lesson()


def _open_label(setup: Setup, key: str) -> str:
    # The player's own Practise button must not move it to another tab, which would restart it.
    if _NAMES.get(shown := st.session_state.get(key, "")) == setup.tab:
        return shown
    if setup.tab == STEP_THROUGH and "practise" in setup.stage:
        return PRACTISE
    return next(label for label, name in _NAMES.items() if name == setup.tab)


def show_tabs(setup: Setup, runs: Runs, ended: bool, theory: Lesson) -> None:
    view, instance = setup.view, runs.instance
    key = f"{view.key}-tab"
    labels = [label for label in _NAMES if label != CHALLENGES_TAB or challenges_of(view.key)]
    shown = label if (label := _open_label(setup, key)) in labels else STEP_THROUGH
    stepping, practising, guarantee, about_instance, *challenges, about_theory = st.tabs(
        labels, **bound(key, shown, partial(_click_tab, setup))
    )
    with about_theory:
        show_lesson(theory, setup, runs, ended)
    mount_script("tab_scroller", data={"asked": st.session_state.get(_SCROLLS, 0)})
    for tab in (stepping, practising):
        if tab.open and runs.outcome() is None and view.is_preparing(instance, runs.options):
            tab.info("The steps follow once the runs above have made the formula.")
        elif tab.open:
            with tab:
                step_through(setup, instance)
    if guarantee.open:
        with guarantee:
            if not ended:
                st.info("The guarantee is checked when the runs above have ended.")
            elif (outcome := runs.outcome()) is None:
                st.info("There is no result to check.")
            else:
                view.guarantee(outcome)
    if about_instance.open:
        with about_instance:
            if view.show_instance is not None:
                view.show_instance(instance)
            else:
                show_instance(instance, lambda edited: choose(setup, Typed(edited)))
    if challenges and challenges[0].open:
        with challenges[0]:
            show_challenges(setup, instance)
    if setup.presenting and not about_theory.open:
        present_plots(setup, runs)
