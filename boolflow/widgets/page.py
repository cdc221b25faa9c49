"""The shape that every algorithm page shares."""

from functools import partial

import streamlit as st

from boolflow.sharing.state import state_of
from boolflow.slides.lesson import Page
from boolflow.widgets.answer import answer_button
from boolflow.widgets.canvas import show_canvas
from boolflow.widgets.chart import learn_screen_width, let_plot_go_first
from boolflow.widgets.inputs import bound, segments
from boolflow.widgets.instance_line import instance_error, instance_line, instance_warnings
from boolflow.widgets.own_methods import check_button, how_to_add, show_checks
from boolflow.widgets.page_export import page_export_button
from boolflow.widgets.present import present_button
from boolflow.widgets.problems import show_wrong_kind
from boolflow.widgets.results import Runs, show_results
from boolflow.widgets.share import share_button
from boolflow.widgets.sidebar import method_picker, option_inputs
from boolflow.widgets.source_picker import source_picker
from boolflow.widgets.tabs import STEP_THROUGH, show_tabs
from boolflow.widgets.visitor import visitor
from core.errors import InputError


def show_page(*pages: Page) -> None:
    with st.sidebar:
        page = _problem_picker(pages)
        setup = visitor().setup(page.view)
        setup.take_own_methods()
        instance = source_picker(setup)
        if not isinstance(instance, InputError | None) and setup.fit_methods(instance):
            # The address was written before the instance was read, and must learn the methods.
            st.rerun()
        methods = page.view.problem.methods
        method_picker(page.view.key, methods, setup.methods, setup.choose_methods)
        if setup.added_method:
            st.caption(f"{methods[setup.added_method].label} runs too, as this instance is large.")
        check_button(setup)
        option_inputs(setup)
        how_to_add(setup)

    with st.container(gap="xsmall"):
        actions = page_header(page.title, page.sentence)
        with st.container(gap=None):
            show_checks(setup)
        on_canvas = setup.is_drawing and show_canvas(setup, instance)
        if instance is None:
            st.info("Choose a file in the sidebar.", icon=":material/upload:")
        elif isinstance(instance, InputError):
            instance_error(setup, instance)
        elif not page.view.takes(instance.kind):
            show_wrong_kind(instance.kind)
        else:
            if not on_canvas:
                instance_line(setup, instance)
            instance_warnings(setup, instance)
            runs = Runs(visitor(), setup, instance)
            ended = show_results(setup, runs)
            with st.container():
                if ended and page.view.below_plot and (outcome := runs.outcome()):
                    page.view.below_plot(outcome)
            # A link to another tab, or to Present, is not for the plot's sake.
            if setup.tab == STEP_THROUGH and not (setup.presenting or setup.stage):
                let_plot_go_first()
            show_tabs(setup, runs, ended, page.theory)
            with actions:
                answer_button(page.view, runs)
                present_button(setup)
                share_button(partial(state_of, setup), setup, instance)
                page_export_button(page.title, setup, runs)


def page_header(title: str, sentence: str) -> st.delta_generator.DeltaGenerator:
    """Draw the title and its sentence; return the place for Share and Export."""
    with st.container(horizontal=True, vertical_alignment="center", key="page-header"):
        with st.container(gap=None):
            learn_screen_width()
            st.title(title, anchor=False)
            st.markdown(sentence)
        return st.container(horizontal=True, width="content", gap="xsmall")


def _problem_picker(pages: tuple[Page, ...]) -> Page:
    by_key = {page.view.key: page for page in pages}
    path, open_views = visitor().topics.route_of(pages[0].view.key).path, visitor().open_views
    current = open_views.setdefault(path, pages[0].view.key)
    if len(pages) > 1:
        choice = bound(f"{path}-topic", current, partial(open_views.__setitem__, path))
        names = {key: page.name for key, page in by_key.items()}
        segments("Problem", names, width="stretch", wrap=True, **choice)
    return by_key[current]
