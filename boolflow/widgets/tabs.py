"""Step through | Guarantee | Instance | Theory. Only the open tab is computed."""

from functools import partial

import streamlit as st

from boolflow.slides.lesson import Lesson
from boolflow.state.setup import TABS, Setup
from boolflow.state.sources import Typed
from boolflow.widgets.inputs import bound
from boolflow.widgets.instance_panel import show_instance
from boolflow.widgets.lesson import show_lesson
from boolflow.widgets.present import present_plots
from boolflow.widgets.results import Runs
from boolflow.widgets.source_picker import choose
from boolflow.widgets.stepping import step_through


def show_tabs(setup: Setup, runs: Runs, ended: bool, theory: Lesson) -> None:
    view, instance = setup.view, runs.instance
    stepping, guarantee, about_instance, about_theory = st.tabs(
        TABS, **bound(f"{view.key}-tab", setup.tab, partial(setattr, setup, "tab"))
    )
    if stepping.open:
        with stepping:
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
    if about_theory.open:
        with about_theory:
            show_lesson(theory, setup, runs, ended)
    elif setup.presenting:
        present_plots(setup, runs)
